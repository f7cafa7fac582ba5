"""What a housing asks of the shafts in it."""

from collections.abc import Sequence
from functools import partial
from math import sqrt

from ...catalogs.makers.standard_parts import roller_bearings
from ...records.casing import cap_radius
from ...records.drives import RackDrive, rack_drive_of
from ...records.fittings import ShaftSeal
from ..shafts.layout import ShaftLayout
from ..shafts.requirements import GAP, Exit, Opening, ShaftRequirements
from ..train.model import Train
from .rules import Rules, cap_screw

_IN_GREASE = 0.75  # of a bearing's limiting speed in oil


def housed_shaft(
    required: ShaftRequirements, rules: Rules, before: Sequence[ShaftLayout], train: Train
) -> ShaftRequirements:
    first, second = (rules.recess(side, of_worm=bool(required.worm)) for side in (-1, 1))
    required = required._replace(recesses=(first, second))
    if required.worm:
        return _housed_worm(required, rules)
    drive, angle = train.drive, train.shafts[-1].seats[-1].angle or 0
    return _housed_wheel(required, rules, before[0], rack_drive_of(drive) if drive else None, angle)


def _housed_worm(required: ShaftRequirements, rules: Rules) -> ShaftRequirements:
    """Its bores must lie whole beside the wheel's cavity, and its caps under the joint."""

    def clearance(diameter: float, _side: int) -> float:
        height = max(0, rules.centre_distance - diameter / 2)
        return sqrt(max(0, (rules.radius + 1) ** 2 - height**2))

    sizes = {each.outside_diameter for each in required.catalog.bearings}
    fitting = (size for size in sizes if cap_radius(size, cap_screw(size)) <= rules.cap_room)
    return required._replace(
        clearance=clearance,
        greatest_bearing=max(fitting, default=1),
        exit=partial(rules.exit, of_worm=True),
        fan_length=rules.fan_length,
        floating=roller_bearings() if rules.choices.floats else (),
        speed_share=_IN_GREASE if rules.position == "above" else 1,
    )


def _housed_wheel(
    required: ShaftRequirements,
    rules: Rules,
    worm: ShaftLayout,
    linear: RackDrive | None,
    rack_angle: float,
) -> ShaftRequirements:
    """The housing is as wide as the worm's caps, and a rack must pass all that is in its way."""
    ends = [(seat.bearing.outside_diameter, seat.side) for seat in worm.seats]
    least = max(
        max(rules.around_worm(size, side) - rules.wall, size / 2 + rules.corner + 1)
        for size, side in ends
    )
    widest = max(rules.outside_worm(*each) for each in ends)
    if motor := rules.outfit.motor:
        widest = max(widest, motor.flange / 2, motor.size.diameter / 2 if motor.size else 0)

    def way_out(opening: Opening, seal: ShaftSeal) -> Exit:
        at, free = rules.exit(opening, seal, of_worm=False, is_hollow=required.form == "hollow")
        if linear:
            reach = linear.mounting_distance + linear.half_width
            if rack_angle % 180 or reach > min(rules.centre_distance, rules.radius):
                free = max(free, rules.past_the_feet(opening.inner))
            free = max(free, widest + GAP)
        return Exit(at, free)

    return required._replace(
        clearance=lambda diameter, side: max(least, required.clearance(diameter, side)),
        exit=way_out,
    )
