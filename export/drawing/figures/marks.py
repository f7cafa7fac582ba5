"""A record's dimensions on a sheet, each with the mark of its origin."""

from ....base.values import UNCERTAIN, Origin, split_unit
from ....records.features import ShaftKeyway
from ....records.part import Part
from ....records.rack import Rack
from ....records.spur import SpurGear
from ....records.toothed import Toothed
from ..items import number
from ..view import Side, View

MARKS: dict[Origin | None, str] = dict(zip(UNCERTAIN, ("†", "*"), strict=True))
LEGEND = "* assumed, † estimated: the catalogue does not give it. Check it before you rely on it."


def mark(part: Part, *names: str | None) -> str:
    """The sign for a dimension that rests on those of `names`."""
    known = part.origins | {
        split_unit(name)[0]: origin for name, (_, origin) in part.dimensions().items()
    }
    return max((MARKS.get(known.get(name), "") for name in names if name), key=bool, default="")


def row(label: str, part: Part, name: str, unit: str = "", decimals: int = 3) -> tuple[str, str]:
    """A line of a gear data table."""
    value = getattr(part, name)
    text = value if isinstance(value, str) else number(value, decimals)
    return label, f"{text}{unit}{mark(part, name)}"


def helix_rows(part: SpurGear | Rack) -> list[tuple[str, str]]:
    """And its chamfer's."""
    rows = [row("Helix angle", part, "helix_angle", "°"), row("Hand", part, "hand")]
    if part.herringbone:
        rows[1] = "Herringbone, the back half", f"{part.hand} hand"
        rows += [row("Gap between the halves", part, "gap")] if part.gap else []
    return (rows if part.helix_angle else []) + chamfer_rows(part)


def depth_rows(part: SpurGear | Rack) -> list[tuple[str, str]]:
    """Where they are not the standard ones."""
    depths = " and ".join(number(each, 3) for each in part.depths)
    return [("Addendum and dedendum in m", depths)] if part.addendum or part.dedendum else []


def chamfer_rows(part: Toothed) -> list[tuple[str, str]]:
    return [("Ends of the teeth", f"{number(part.chamfer)} × 45°")] if part.chamfer else []


def keyway_row(slot: ShaftKeyway) -> tuple[str, str]:
    size = f"{slot.key.width:g} N9, {slot.key.shaft_depth:g} deep"
    return "Keyway DIN 6885-1", ("2 × " if slot.count > 1 else "") + size


def diameter_form(part: Part, name: str, fit: str | None = None) -> str:
    return f"Ø<>{f' {fit}' if fit else ''}{mark(part, name)}"


def diameter(
    view: View, part: Part, name: str, x: float, side: Side, fit: str | None = None
) -> None:
    radius = getattr(part, name) / 2
    view.dimension(complex(x, -radius), complex(x, radius), side, diameter_form(part, name, fit))


def length(view: View, part: Part, name: str, start: float, y: float, side: Side = "below") -> None:
    ends = complex(start, y), complex(start + getattr(part, name), y)
    view.dimension(*ends, side, f"<>{mark(part, name)}", text_first=True)
