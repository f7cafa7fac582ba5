"""What the views of all turned parts share. In a section, x is the axis and y the radius."""

import math
from collections.abc import Sequence

from ....base.values import UNCERTAIN, Origin, split_unit
from ....geometry.profiles.outlines import Outline, hub_keyway
from ....records.part import Part
from ..items import number
from ..view import Side, View, arc

MARKS: dict[Origin | None, str] = dict(zip(UNCERTAIN, ("†", "*"), strict=True))
LEGEND = "* assumed, † estimated: the catalogue does not give it. Check it before you rely on it."


def mark(part: Part, *names: str) -> str:
    """The sign for a dimension that rests on those of `names`."""
    known = part.origins | {
        split_unit(name)[0]: origin for name, (_, origin) in part.dimensions().items()
    }
    return max((MARKS.get(known.get(name), "") for name in names), key=bool)


def row(label: str, part: Part, name: str, unit: str = "", decimals: int = 3) -> tuple[str, str]:
    """A line of a gear data table."""
    value = getattr(part, name)
    text = value if isinstance(value, str) else number(value, decimals)
    return label, f"{text}{unit}{mark(part, name)}"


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


def half_section(outline: Outline) -> list[complex]:
    return [complex(place, radius) for radius, place in outline]


def mirrored(points: Sequence[complex]) -> list[complex]:
    return [point.conjugate() for point in points]


def cut(
    view: View,
    half: Sequence[complex],
    angle: float = 45,
    *,
    keyway: bool = False,
    hole: tuple[float, float] | None = None,
) -> None:
    """Both halves of a ring, hatched. The keyway lies in the upper one; `hole` is two radii."""
    bore = min(point.imag for point in half)
    roof = hub_keyway(2 * bore)[1] if keyway else bore
    upper = [complex(point.real, max(point.imag, roof)) for point in half]
    for polygon, sign in ((upper, 1), (list(half), -1)):
        pieces = (
            [_beyond(polygon, hole[0], -1), _beyond(polygon, hole[1], 1)] if hole else [polygon]
        )
        for piece in pieces:
            view.hatch(piece if sign > 0 else mirrored(piece), angle)
            view.loop(piece if sign > 0 else mirrored(piece))
        if hole:
            view.loop(polygon if sign > 0 else mirrored(polygon))


def through(view: View, half: Sequence[complex], *, keyway: bool = False) -> None:
    """What is seen behind the cut: the edges of the bore, and the axis."""
    xs = [point.real for point in half]
    inner = {x: min(p.imag for p in half if p.real == x) for x in (min(xs), max(xs))}
    bore = min(point.imag for point in half)
    for point in half:
        if point.imag in (bore, inner.get(point.real)):
            top = hub_keyway(2 * bore)[1] if keyway else point.imag
            view.line((point.conjugate(), complex(point.real, top)))
    if keyway:
        edge = math.sqrt(bore**2 - hub_keyway(2 * bore)[0] ** 2 / 4)
        view.line(complex(x, edge) for x in inner)
    view.axis(min(xs), max(xs))


def bore_from_front(view: View, bore: float, keyway: bool) -> None:
    if not keyway:
        view.circle(bore)
        return
    width, reach = hub_keyway(bore)
    opening = math.asin(width / bore)
    wall = arc(0, bore / 2, math.pi / 2 + opening, 2.5 * math.pi - opening)
    view.loop([*wall, complex(width / 2, reach), complex(-width / 2, reach)])


def keyway_dimensions(view: View, bore: float) -> None:
    width, reach = hub_keyway(bore)
    view.dimension(complex(-width / 2, reach), complex(width / 2, reach), "above", "<> JS9")
    view.dimension(-0.5j * bore, complex(-width / 2, reach), "left")


def _beyond(polygon: Sequence[complex], y: float, sign: int) -> list[complex]:
    """The part of a polygon above (+1) or below (-1) a level."""
    kept = []
    for a, b in zip(polygon, [*polygon[1:], polygon[0]], strict=True):
        kept += [a] if sign * (a.imag - y) >= 0 else []
        if (a.imag - y) * (b.imag - y) < 0:
            kept.append(a + (b - a) * (y - a.imag) / (b.imag - a.imag))
    return kept
