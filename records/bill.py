"""What must be ordered for a drive."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from .drives import Axis, Buildable, MountedDrive, RackDrive, SpurPair, WormStages
from .line import Fitting
from .part import Part
from .worm import WormSet


class Line(NamedTuple):
    role: str
    code: str | None
    description: str
    quantity: int


def bill(subject: Buildable) -> list[Line]:
    match subject:
        case WormSet():
            wheel = "Worm wheel" if subject.with_hub else "Wheel rim"
            mark = " (estimated)" if subject.origins["module"] == "estimated" else ""
            size = f"m = {subject.module:.4g}{mark}, z ="
            worm = f"Worm {size} {subject.starts}, {subject.flank_form}, {subject.hand} hand"
            lines = [
                Line("worm", subject.member_code("worm"), worm, 1),
                Line("wheel", subject.member_code("wheel"), f"{wheel} {size} {subject.teeth}", 1),
            ]
            return [line for line in lines if subject.member in ("set", line.role)]
        case SpurPair():
            return [_line("pinion", subject.pinion), _line("gear", subject.gear)]
        case RackDrive():
            lines = [_line("pinion", subject.pinion)]
            lines += [_line("rack", rack, count) for rack, count in Counter(subject.racks).items()]
            if subject.bush:
                lines.append(_line("bush", subject.bush, 2))
            if subject.shrink_disc:
                lines.append(_line("shrink_disc", subject.shrink_disc))
            return lines
        case WormStages():
            second = [line._replace(role=f"stage_2_{line.role}") for line in bill(subject.second)]
            return bill(subject.first) + second
        case Axis():
            return bill(subject.worm_set) + bill(subject.rack_drive)
        case MountedDrive():
            lines = bill(subject.gears)
            for line in subject.lines:
                lines += [] if line.shaft.worm else [_line(line.role, line.shaft)]
                lines += _counted(line.fittings)
            return lines + [_line(e.role, e.part, len(e.places)) for e in subject.covers]
    return [_line(role_of(subject), subject)]


def role_of(part: Part) -> str:
    """Of a part that stands alone."""
    return part.kind.replace("spur", "gear").replace("-", "_")


def _counted(placed: Iterable[Fitting]) -> list[Line]:
    counts = Counter((each.role, each.part) for each in placed)
    return [_line(role, part, count) for (role, part), count in counts.items()]


def _line(role: str, part: Part, quantity: int = 1) -> Line:
    return Line(role, part.code, str(part) if part.code is None else part.description, quantity)
