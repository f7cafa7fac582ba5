"""What must be ordered for a drive."""

from collections import Counter
from collections.abc import Iterable
from functools import singledispatch
from typing import NamedTuple

from ..base.values import flat_name
from .assembled import GearSet
from .drives import Buildable, MountedDrive, RackDrive
from .line import Fitting
from .part import Part
from .stages import stages_of
from .worm import WormSet


class Line(NamedTuple):
    role: str
    code: str | None
    description: str
    quantity: int


def bill(subject: Buildable) -> list[Line]:
    """The gears stage by stage, then each shaft with what sits on it, and last the housing."""
    lines = [
        line._replace(role=flat_name(stage.label, line.role))
        for stage in stages_of(subject)
        for line in lines_of(stage.gears)
    ]
    if not isinstance(subject, MountedDrive):
        return lines
    for shaft in subject.lines:
        lines += [] if shaft.shaft.worm else [line_for(shaft.role, shaft.shaft)]
        lines += _counted(shaft.fittings)
    return lines + [line_for(each.role, each.part, len(each.places)) for each in subject.covers]


@singledispatch
def lines_of(gears: Buildable | GearSet) -> list[Line]:
    """Of one stage, or of a part that stands alone."""
    assert isinstance(gears, Part)
    return [line_for(role_of(gears), gears)]


@lines_of.register
def _(gears: WormSet) -> list[Line]:
    wheel = "Worm wheel" if gears.with_hub else "Wheel rim"
    mark = " (estimated)" if gears.origins["module"] == "estimated" else ""
    size = f"m = {gears.module:.4g}{mark}, z ="
    worm = f"Worm {size} {gears.starts}, {gears.flank_form}, {gears.hand} hand"
    lines = [
        Line("worm", gears.member_code("worm"), worm, 1),
        Line("wheel", gears.member_code("wheel"), f"{wheel} {size} {gears.teeth}", 1),
    ]
    return [line for line in lines if gears.member in ("set", line.role)]


@lines_of.register
def _(gears: GearSet) -> list[Line]:
    return [line_for(role, part, gears.count_of(role)) for role, part in gears.members.items()]


@lines_of.register
def _(gears: RackDrive) -> list[Line]:
    lines = [line_for("pinion", gears.pinion)]
    lines += [line_for("rack", rack, count) for rack, count in Counter(gears.racks).items()]
    if gears.bush:
        lines.append(line_for("bush", gears.bush, 2))
    if gears.shrink_disc:
        lines.append(line_for("shrink_disc", gears.shrink_disc))
    return lines


def role_of(part: Part) -> str:
    """Of a part that stands alone."""
    return part.kind.replace("spur", "gear").replace("-", "_")


def _counted(placed: Iterable[Fitting]) -> list[Line]:
    counts = Counter((each.role, each.part) for each in placed)
    return [line_for(role, part, count) for (role, part), count in counts.items()]


def line_for(role: str, part: Part, quantity: int = 1) -> Line:
    return Line(role, part.code, str(part) if part.code is None else part.description, quantity)
