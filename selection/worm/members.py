"""The worm and the wheel as gears on shafts, and the room that they need."""

from functools import partial
from math import sqrt

from ...records import inertia
from ...records.worm import WormSet
from ..shafts.requirements import GAP
from ..train.stage import Gear, Neighbour, Room
from .makers import maker_of

_LARGEST_BEARINGS = (1.3, 1.6)  # centre distances, on the worm and beside the wheel


def members_of(gears: WormSet) -> tuple[Gear, Gear]:
    maker = maker_of(gears)
    on_worm, on_wheel = maker.usual_distances(gears)
    of_worm, of_wheel = partial(inertia.of_worm, gears), partial(inertia.of_wheel, gears)
    return (
        Gear("worm", gears, (on_worm, on_worm), axis="x", inertia=of_worm, steel=maker.worm_steel),
        Gear("wheel", gears, (on_wheel, on_wheel), inertia=of_wheel),
    )


def worm_room(gears: WormSet) -> Room:
    return Room(
        clearance=lambda diameter, _side: past_the_wheel(gears, diameter),
        least_bearing=gears.worm_tip_diameter + 1,  # it goes in through a bearing's bore
        greatest_bearing=_LARGEST_BEARINGS[0] * gears.centre_distance,
    )


def wheel_room(gears: WormSet, worm: Neighbour) -> Room:
    a, outside = gears.centre_distance, worm.bearing_diameter

    def past_the_worm(diameter: float, _side: int) -> float:
        meets = diameter / 2 > worm.nearest_bearing - GAP and (diameter + outside) / 2 > a - GAP
        in_the_way = outside if meets else 0
        return max(gears.worm_tip_diameter, gears.shaft_diameter, in_the_way) / 2 + GAP

    return Room(
        clearance=past_the_worm,
        least_span=maker_of(gears).least_wheel_span(gears),
        greatest_bearing=_LARGEST_BEARINGS[1] * a,
    )


def past_the_wheel(gears: WormSet, diameter: float) -> float:
    """How far from the mesh a bearing of this outside diameter must lie on the worm."""
    a = gears.centre_distance
    radius = gears.outside_diameter / 2 + GAP + a / 50
    return sqrt(max(0, radius**2 - max(0, a - diameter / 2) ** 2))
