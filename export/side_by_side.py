"""The choice and its alternatives, with the figures by which a designer decides between them."""

from typing import NamedTuple

from ..base.frames import Frame, X, Z
from ..base.values import split_unit
from ..display.figures import label, margin, significant
from ..geometry.bodies import Cored, core_of
from ..geometry.layout import lay_out
from ..records.bevel import BevelGear
from ..records.drives import Drive
from ..records.milled import Round, extent, step
from ..records.spur import SpurGear
from ..records.worm import WormSet
from ..selection.preference import backlash_of, efficiency_of, mass_of
from ..selection.result import Candidate, Result

_OVERALL = ("overall_length_mm", "overall_width_mm", "overall_height_mm")


class SideBySide(NamedTuple):
    """A heading that starts with > is that of a column of numbers. The choice is the first row."""

    header: list[str]
    rows: list[list[str]]


def side_by_side(result: Result) -> SideBySide | None:
    """Without the columns that are empty for all."""
    if not result.alternatives:
        return None
    drives = [*filter(None, [result.selected]), *result.alternatives]
    cells = list(map(_cells, drives))
    header = [name for name in {k: 0 for e in cells for k in e} if any(e.get(name) for e in cells)]
    return SideBySide(header, [[each.get(name, "") for name in header] for each in cells])


def _cells(drive: Candidate) -> dict[str, str]:
    def shown(number: float | None) -> str:
        return significant(number, 3) if number else ""

    values, check = drive.values, (drive.failures or (drive.governing,))[0]
    name, backlash = backlash_of(values) or ("", 0)
    return {
        "Choice and alternatives": drive.title,
        ">Ratio": shown(values.get("overall_ratio", values.get("ratio"))),
        ">Mass kg": shown(mass_of(drive)),
        ">Size mm": " x ".join(f"{each:.0f}" for each in _size(drive)),
        ">Overall efficiency": shown(efficiency_of(values)),
        f">Backlash {split_unit(name)[1]}": shown(backlash),
        ">Inertia ratio": shown(values.get("inertia_ratio")),
        "Least margin": f"{margin(check.margin_percent)} {label(check.name)}".strip(),
    }


def _size(drive: Candidate) -> list[float]:
    if _OVERALL[0] in drive.values:
        return [drive.values[each] for each in _OVERALL]
    return _around(drive.drive) if drive.drive else []


def _around(drive: Drive) -> list[float]:
    """The box around all that turns, the longest side first. A rack is as long as its stroke."""
    shapes = []
    for body in lay_out(drive):
        part = body.part
        if not isinstance(part, Cored) or body.role == "bush":
            continue
        core, axis = core_of(part, body.piece), X if body.piece == "worm" else Z
        diameter = 2 * core.radius
        if isinstance(part, WormSet) and body.piece != "hub":
            tips = part.worm_tip_diameter if body.piece == "worm" else part.outside_diameter
            diameter = max(diameter, tips)
        elif isinstance(part, SpurGear | BevelGear):
            diameter = max(diameter, part.tip_diameter)
        own = Frame(body.position, body.axis, body.angle)
        ends = (body.frame.point(own.point(step((0, 0, 0), axis, z))) for z in core.span)
        start, end = ((round(x, 3), round(y, 3), round(z, 3)) for x, y, z in ends)
        shapes.append(Round(start, end, diameter))
    return sorted((high - low for low, high in extent(shapes)), reverse=True)
