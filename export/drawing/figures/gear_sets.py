"""A bevel pair and a planetary set as assemblies, with their balloons and bearings."""

import cmath
import math
from collections.abc import Mapping

from ....records.bevel_pair import BevelPair
from ....records.planetary import PlanetarySet
from ...subject import Subject
from ..items import Item, number
from ..view import View, side_by_side
from . import balloons, bevel, drive, spur, turned


def bevel_views(
    pair: BevelPair, subject: Subject, items: Mapping[str, int], scale: float
) -> list[Item]:
    """The section through both axes, with the apex as its origin."""
    view, targets = View(scale), {}
    for (role, gear), angle in zip(pair.members.items(), (-pair.shaft_angle, 0), strict=True):
        with view.swung(angle) as turn, view.at(-gear.apex):
            bevel.section(view, gear, 135 if angle else 45)
            hub = complex((gear.back.z + gear.hub_end) / 2, (gear.bore + gear.hub_diameter) / 4)
            targets[items[role]] = turn * (hub - gear.apex)
    for bearing in subject.bearings:
        _, y, z = bearing.position
        drive.bearing_symbol(view, place := complex(z - pair.gear.apex, y), bearing.name)
        view.axis(0, place)
    reach = 0.3 * (pair.cone_distance - pair.face_width)
    view.angle(0, reach, -math.radians(pair.shaft_angle), 0, f"{number(pair.shaft_angle)}°")
    view.dimension(0, complex(pair.gear.mounting_distance, pair.gear.hub_diameter / 2), "above")
    if pair.shaft_angle == 90:
        end = complex(-pair.pinion.hub_diameter / 2, -pair.pinion.mounting_distance)
        view.dimension(0, end, "left")
    balloons.above_and_below(view, targets)
    view.caption("Section through both axes")
    return view.items


def planetary_views(
    gears: PlanetarySet, subject: Subject, items: Mapping[str, int], scale: float
) -> list[Item]:
    """The section runs through the first planet."""
    front, cut, carrier, distance = View(scale), View(scale), gears.carrier, gears.centre_distance
    spur.from_front(front, gears.ring)
    spur.from_front(front, gears.sun)
    front.circle(2 * distance, "centre")
    for index in range(gears.planets):
        with front.at(cmath.rect(distance, math.pi / 2 + math.tau * index / gears.planets)):
            spur.from_front(front, gears.planet)
    spur.section(cut, gears.sun)
    with cut.at(1j * distance):
        spur.section(cut, gears.planet, 135)
    spur.section(cut, gears.ring, with_bore=False)
    with cut.at(gears.carrier_face):
        turned.cut(cut, carrier.turning)
        turned.through(cut, carrier.turning)
        foot, end = (0.5j * (2 * distance + side * carrier.pin_diameter) for side in (-1, 1))
        cut.loop([foot, foot + carrier.pin_length, end + carrier.pin_length, end])
    for bearing in subject.bearings:
        drive.bearing_symbol(cut, bearing.position[2], bearing.name)
        cut.axis(0, bearing.position[2])
    cut.dimension(
        gears.planet.face_width / 2, complex(gears.planet.face_width / 2, distance), "right"
    )
    wall = (gears.ring.root_diameter + (gears.ring.outside_diameter or 0)) / 4
    balloons.in_a_row(
        front,
        {
            items["ring_gear"]: cmath.rect(wall, 2.4),
            items["planet"]: 1j * distance - 0.4 * gears.planet.root_diameter,
            items["sun"]: cmath.rect(0.4 * gears.sun.root_diameter, 0.5),
        },
    )
    plate = complex(gears.carrier_face - carrier.thickness / 2, 0.45 * carrier.outside_diameter)
    balloons.in_a_row(cut, {items["carrier"]: plate})
    cut.caption("Section through one planet")
    return side_by_side(front, cut)
