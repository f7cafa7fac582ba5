"""The solid to cut from a frame of one's own."""

import cadquery as cq

from ..base.errors import InputError
from ..geometry.bodies import Body, core_of
from ..geometry.milled import joined
from ..records import housing
from ..records.drives import MountedDrive
from ..records.line import ShaftLine
from ..records.milled import Round, Shape
from ..records.spur import SpurGear
from ..records.worm import WormSet
from .subject import Subject

_CLEARANCE = 3, 1 / 30  # mm, and shares of a gear's radius


def cavity_of(subject: Subject, reach: float | None) -> cq.Solid:
    drive = subject.drive
    if not isinstance(drive, MountedDrive):
        raise InputError('A cavity needs bearings: select with scope = "shafts".', ("scope",))
    if reach is not None and not 0 < reach <= 100_000:
        raise InputError(f"reach must be a positive length, not {reach!r}.", ("reach",))
    bodies = {body.name: body for body in subject.bodies}
    far = 1.5 * max(abs(z) for line in drive.lines for z in line.shaft.turning.span)
    shapes: list[Shape] = []
    for line in drive.lines:
        shapes += _along(line, bodies[line.role], reach or far, is_housed=bool(drive.casing))
    if casing := drive.casing:
        wheel, trough = housing.cavity(casing)
        return joined([wheel, trough, *housing.bores(casing), *shapes])
    gears = [
        b for b in subject.bodies if isinstance(b.part, WormSet | SpurGear) and b.piece != "hub"
    ]
    return joined([*map(_around, gears), *shapes])


def _along(line: ShaftLine, shaft: Body, reach: float, *, is_housed: bool) -> list[Shape]:
    """Both bores, and between them room for all that turns."""

    def between(start: float, end: float, diameter: float) -> Round:
        return Round(shaft.frame.point((0, 0, start)), shaft.frame.point((0, 0, end)), diameter)

    (first, one), *_, (last, other) = line.bearings  # of a locating pair, the outer one
    ends = [(first.z, first.sense, one), (last.z, last.sense, other)]
    shapes: list[Shape] = [
        between(z, sense * max(reach, sense * z + part.width), part.outside_diameter)
        for z, sense, part in ends
    ]
    rings = (each.part.turning.radius for each in line.fittings if each.part.kind == "ring")
    passage = 2 * max(line.shaft.turning.radius, *rings, 0) + 2 * _CLEARANCE[0]
    passage = max(passage, *(part.outside_diameter for *_, part in ends))
    return shapes if is_housed else [*shapes, between(ends[0][0], ends[1][0], passage)]


def _around(gear: Body) -> Round:
    part = gear.part
    assert isinstance(part, WormSet | SpurGear)
    radius = (part.outside_diameter if isinstance(part, WormSet) else part.tip_diameter) / 2
    low, high = core_of(part, "hub" if gear.piece == "rim" else gear.piece).span
    (x, y, z), gap = gear.position, _CLEARANCE[0]
    start, end = (gear.frame.point((x, y, z + along)) for along in (low - gap, high + gap))
    return Round(start, end, 2 * round(radius * (1 + _CLEARANCE[1]) + gap))
