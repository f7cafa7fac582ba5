"""What a housing asks of the shafts in it."""

from collections.abc import Sequence
from functools import partial
from math import sqrt

from ...records.bearing import Bearing
from ...records.drives import RackDrive, rack_drive_of
from ...records.fittings import ShaftSeal
from ..shafts.layout import ShaftLayout
from ..shafts.requirements import GAP, Exit, ShaftRequirements
from ..train.model import Train
from .rules import Rules, cap_radius


def housed_shaft(
    required: ShaftRequirements, rules: Rules, before: Sequence[ShaftLayout], train: Train
) -> ShaftRequirements:
    if required.worm:
        return _housed_worm(required, rules)
    drive, angle = train.drive, train.shafts[-1].seats[-1].angle or 0
    return _housed_wheel(required, rules, before[0], rack_drive_of(drive) if drive else None, angle)


def _housed_worm(required: ShaftRequirements, rules: Rules) -> ShaftRequirements:
    """Its bores must lie whole beside the wheel's cavity, and its caps under the joint."""

    def clearance(diameter: float, _side: int) -> float:
        height = max(0, rules.centre_distance - diameter / 2)
        return sqrt(max(0, (rules.radius + 1) ** 2 - height**2))

    sizes = (
        b.outside_diameter for b in required.catalog.bearings if cap_radius(b) <= rules.cap_room
    )
    way_out = partial(rules.exit, of_worm=True)
    return required._replace(
        clearance=clearance, greatest_bearing=max(sizes, default=1), exit=way_out
    )


def _housed_wheel(
    required: ShaftRequirements,
    rules: Rules,
    worm: ShaftLayout,
    linear: RackDrive | None,
    rack_angle: float,
) -> ShaftRequirements:
    """The housing is as wide as the worm's caps, and a rack must pass all that is in its way."""
    least = max(
        max(cap_radius(each) - rules.wall, each.outside_diameter / 2 + rules.corner + 1)
        for each in worm.pair
    )

    def way_out(bearing: Bearing, outer: float, seal: ShaftSeal) -> Exit:
        at, free = rules.exit(bearing, outer, seal, of_worm=False)
        if linear:
            reach = linear.mounting_distance + linear.half_width
            if rack_angle % 180 or reach > min(rules.centre_distance, rules.radius):
                free = max(free, rules.past_the_feet(outer - bearing.width))
            if rules.motor:
                free = max(free, max(rules.motor.flange / 2, least + 3 * rules.wall) + GAP)
        return Exit(at, free)

    return required._replace(
        clearance=lambda diameter, side: max(least, required.clearance(diameter, side)),
        exit=way_out,
    )
