"""A bevel pair, a planetary set and a train as assemblies, with their balloons and bearings."""

import cmath
import math
from collections.abc import Mapping
from itertools import pairwise
from statistics import mean

from ....geometry.bodies import Body
from ....records.bevel import BevelGear
from ....records.bevel_pair import BevelPair
from ....records.carrier import Carrier
from ....records.planetary import PlanetarySet
from ....records.spur import SpurGear
from ....records.stages import stages_of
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
        _carrier(cut, carrier)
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


def train_views(subject: Subject, items: Mapping[str, int], scale: float) -> list[Item]:
    """The section through all axes."""
    view, targets, axes = View(scale), {}, {}
    for body in (each for each in subject.bodies if each.name == each.role):
        (_, y, z), (_, up, along) = body.frame.point(body.position), body.heading
        heading = complex(along, up)
        with view.swung(math.degrees(cmath.phase(heading))), view.at(complex(z, y) / heading):
            targets[items[body.name]] = complex(z, y) + heading * _section(view, body)
        if not (up or body.role.endswith("planet")):
            axes[round(y, 6)] = z
    for first, second in zip(subject.bearings[::2], subject.bearings[1::2], strict=True):
        ends = [complex(each.position[2], each.position[1]) for each in (first, second)]
        view.axis(*ends)
        for place, bearing in zip(ends, (first, second), strict=True):
            drive.bearing_symbol(view, place, bearing.name)
    for (low, z), (high, other) in pairwise(sorted(axes.items())):
        view.dimension(complex(z, low), complex(other, high), "left", new_row=False)
    middles = [each.frame.position for each in stages_of(subject.drive)]
    for (_, y, z), (_, other, further) in pairwise(middles):
        view.dimension(complex(z, y), complex(further, other), "below", new_row=False)
    balloons.above_and_below(view, targets, mean(each.imag for each in targets.values()))
    view.caption("Section through all axes")
    return view.items


def _section(view: View, body: Body) -> complex:
    """Returns a point for its balloon's leader."""
    hatching = 135 if body.role.endswith(("pinion", "planet")) else 45
    match part := body.part:
        case BevelGear():
            bevel.section(view, part, hatching)
            return complex(part.back.z, (part.bore + part.hub_diameter) / 4)
        case Carrier():
            _carrier(view, part)
            return complex(-part.thickness / 2, 0.45 * part.outside_diameter)
    assert isinstance(part, SpurGear)
    spur.section(view, part, hatching, with_bore=not part.internal)
    return 0.5j * (part.root_diameter - part.outwards * 2 * part.module)


def _carrier(view: View, carrier: Carrier) -> None:
    turned.cut(view, carrier.turning)
    turned.through(view, carrier.turning)
    foot, end = (0.5j * (carrier.pin_circle + side * carrier.pin_diameter) for side in (-1, 1))
    view.loop([foot, foot + carrier.pin_length, end + carrier.pin_length, end])
