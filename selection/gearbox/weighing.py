"""A gearbox's mass and its outside size, without its solids."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import pi

from ...base.frames import X, Z
from ...records.casing import Casing
from ...records.connections.motor_flange import flange_on
from ...records.connections.output_flange import OutputFlange
from ...records.drives import MountedDrive
from ...records.features import Arm, Loop
from ...records.housing import blank, bores, cavity
from ...records.milled import Round, Shape, Span, extent, step
from ...records.turned import TurnedPart
from ...records.worm import WormSet
from ..shafts.assessment import Assessment
from ..shafts.layout import ShaftLayout

_IRON, _STEEL, _WHEEL = 7.2e-6, 7.85e-6, 7.9e-6  # kg/mm³; a wheel is bronze on iron
_SMALL_PARTS = 1.04  # for screws, keys, rings and plugs


def dry_mass(casing: Casing, shafts: Sequence[Assessment]) -> float:
    """In kg, without oil and motor."""
    layouts = [each.layout for each in shafts]
    gears = layouts[0].required.worm
    assert gears
    steel = sum(map(_shaft_volume, layouts)) + _closing_volume(casing)
    bearings = sum(_bearing_mass(each) for each in layouts)
    wheel = _WHEEL * _wheel_volume(gears, layouts[1])
    return _SMALL_PARTS * (_IRON * _housing_volume(casing) + _STEEL * steel + bearings + wheel)


@lru_cache(maxsize=16)
def _housing_volume(casing: Casing) -> float:
    from ...records.measuring import volume  # here, since NumPy would slow a plain selection

    about_wheel, trough = cavity(casing)
    return volume(list(blank(casing)), [about_wheel, trough, *bores(casing)])


def _shaft_volume(layout: ShaftLayout) -> float:
    return (
        pi / 4 * sum((e.diameter**2 - layout.bore**2) * (e.end - e.start) for e in layout.stretches)
    )


def _bearing_mass(layout: ShaftLayout) -> float:
    """A bearing fills about six tenths of its envelope."""
    rings = ((e.bearing.outside_diameter**2 - e.bearing.bore**2) * e.width for e in layout.seats)
    return 0.62 * _STEEL * pi / 4 * sum(rings)


def _wheel_volume(gears: WormSet, layout: ShaftLayout) -> float:
    fixing = layout.fixings[0]
    hub, body = fixing.wheel_hub or gears.hub_diameter, gears.joint_diameter or 0
    rim = (gears.wheel_reference_diameter**2 - max(body, hub) ** 2) * gears.face_width
    web = max(0, body**2 - hub**2) * (
        gears.web_width or (0.7 if gears.flange_width else 1) * gears.face_width
    )
    return pi / 4 * (rim + web + (hub**2 - fixing.bore**2) * fixing.length)


@lru_cache(maxsize=16)
def _closing_volume(casing: Casing) -> float:
    """Of the caps, and of what their screws hold."""
    total = sum(pi * bore.radius**2 * (bore.thickness + bore.shim) for bore in casing.bores)
    if lantern := flange_on(casing):
        (inner, outer), flange = lantern.radii, lantern.motor.flange / 2
        total += 0.75 * pi * (outer**2 - inner**2) * (lantern.reach - lantern.bore.front)
        total += pi * abs(flange**2 - inner**2) * max(1.3 * lantern.screw, 3 + casing.wall)
        total += pi * flange**2 * (lantern.motor.own.plate + 1) if lantern.motor.own else 0
    bore = casing.output_bore
    if size := casing.output_flange:
        total += OutputFlange.trusted(bore=bore, size=size, wall=casing.wall).turning.plain_volume
    if arm := casing.torque_arm:
        total += 1.4 * bore.radius * arm.length * bore.carries
    return total


def overall_size(drive: MountedDrive) -> tuple[Span, Span, Span]:
    """The box around a gearbox with its shafts and its motor."""
    assert drive.casing
    return extent([*blank(drive.casing), *_of_shafts(drive), *_of_covers(drive)])


def _of_shafts(drive: MountedDrive) -> Iterator[Shape]:
    assert drive.casing
    axes = ((0, -drive.casing.centre_distance, 0), X), ((0, 0, 0), Z)
    for line, (origin, axis) in zip(drive.lines, axes, strict=True):
        ends = (step(origin, axis, z) for z in line.shaft.turning.span)
        yield Round(next(ends), next(ends), line.shaft.steps[-1].diameter)


def _of_covers(drive: MountedDrive) -> Iterator[Shape]:
    for cover in drive.covers:
        if not isinstance(cover.part, TurnedPart):
            continue
        turning = cover.part.turning
        low, high = turning.span
        high = max([high, *(each.z + each.outside / 2 for each in turning.each(Loop))])
        for place in cover.places:
            start, end = (step(place.position, place.outwards, z) for z in (low, high))
            yield Round(start, end, 2 * turning.radius)
            for arm in turning.each(Arm):
                yield Round(
                    step(start, (0, 1, 0), arm.length), step(end, (0, 1, 0), arm.length), arm.eye
                )
