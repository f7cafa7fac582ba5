"""The sections that solids and drawings share. A turned part's points are (radius, axial place)."""

import math
from typing import NamedTuple

from ...records.accessories import GuideBush, ShrinkDisc
from ...records.rack import Rack
from ...records.spur import DEDENDUM, SpurGear
from ...records.standards import key_for
from ...records.worm import WormSet

Point = tuple[float, float]


class Via(NamedTuple):
    """A point on the arc between its neighbours."""

    radius: float
    place: float


Outline = list[Point]  # closed; a Via among its points makes an arc


def worm_outline(gears: WormSet, *, threaded: bool = True) -> Outline:
    """Over the thread's tips, or without `threaded` over its core."""
    tip, root = gears.worm_tip_diameter / 2, gears.worm_root_diameter / 2
    neck, shaft = gears.neck_diameter / 2, gears.shaft_diameter / 2

    def half(end: float, step_diameter: float | None, step_length: float | None) -> Outline:
        thread, foot = gears.thread_length / 2, gears.thread_length / 2 + gears.run_out
        points = [(tip, thread)] if threaded else []
        points += [(root, foot), (neck, foot), (neck, gears.neck_length / 2)]
        points += [(shaft, gears.neck_length / 2), (shaft, end - (step_length or 0))]
        if step_diameter and step_length:
            points += [(step_diameter / 2, end - step_length), (step_diameter / 2, end)]
        return [*points, (0, end)]

    short = half(gears.short_end, gears.short_step_diameter, gears.short_step_length)
    long = half(gears.long_end, gears.long_step_diameter, gears.long_step_length)
    return _tidy(_mirrored(short) + long)


def wheel_outlines(gears: WormSet, *, toothed: bool = True) -> dict[str, Outline]:
    """'wheel', or 'rim' and 'hub'. Over the teeth's tips, or without `toothed` over the core."""
    side, hub_end = gears.face_width / 2, gears.hub_length / 2
    bore, hub = gears.bore / 2, gears.hub_diameter / 2
    core = gears.wheel_root_diameter / 2
    crown = _crown(gears) if toothed else [(core, -side), (core, side)]

    def around_bore(low: float, outer: Outline, high: float) -> Outline:
        below, above = (
            [(bore, -hub_end), (hub, -hub_end), (hub, low)],
            [(hub, high), (hub, hub_end)],
        )
        return _tidy([*below, *outer, *above, (bore, hub_end)])

    if gears.joint_diameter is None:
        return {"wheel": around_bore(-side, crown, side)}
    joint = gears.joint_diameter / 2
    if gears.flange_diameter and gears.flange_width:
        inner, face = gears.flange_diameter / 2, gears.flange_width / 2
        seat = [(inner, -face), (inner, face), (joint, face), (joint, side)]
        rim = [(joint, -face), (joint, -side), *crown, *seat[::-1]]
        body = around_bore(-face, seat, side)
    else:
        web = (gears.web_width or gears.face_width) / 2
        rim = [(joint, -side), *crown, (joint, side)]
        body = around_bore(-web, [(joint, -web), (joint, web)], web)
    return {"rim": _tidy(rim), "hub": body} if gears.with_hub else {"rim": _tidy(rim)}


def spur_outline(gear: SpurGear, *, toothed: bool = True) -> Outline:
    outer = (gear.tip_diameter if toothed else gear.root_diameter) / 2
    bore, side, end = gear.bore / 2, gear.face_width / 2, gear.length - gear.face_width / 2
    hub = [(gear.hub_diameter / 2, side), (gear.hub_diameter / 2, end)] if gear.hub_diameter else []
    return _tidy([(bore, -side), (outer, -side), (outer, side), *hub, (bore, end)])


def bush_outline(bush: GuideBush) -> Outline:
    bore, body, flange = bush.bore / 2, bush.body_diameter / 2, bush.flange_diameter / 2
    neck, end = bush.flange_width, bush.length
    return [(bore, 0), (flange, 0), (flange, neck), (body, neck), (body, end), (bore, end)]


def disc_outline(disc: ShrinkDisc) -> Outline:
    """Two thrust rings on their sleeve."""
    bore, outer = disc.bore / 2, disc.outside_diameter / 2
    sleeve, near, far = (
        (disc.bore + disc.bolt_circle) / 4,
        disc.ring_width,
        disc.length - disc.ring_width,
    )
    groove = [(outer, near), (sleeve, near), (sleeve, far), (outer, far)]
    return [(bore, 0), (outer, 0), *groove, (outer, disc.length), (bore, disc.length)]


def rack_teeth(rack: Rack) -> Outline:
    """The toothed edge as (x, y), from the rack's start to its end."""
    slope, thick = math.tan(math.radians(rack.pressure_angle)), rack.pitch / 4 - rack.allowance / 2
    tip, root = rack.module, -DEDENDUM * rack.module
    tooth = [(-thick + root * slope, root), (-thick + tip * slope, tip)]
    tooth += [(-x, y) for x, y in reversed(tooth)]
    start, end = -rack.length / 2, rack.length / 2
    centres = (start + (k + 0.5) * rack.pitch for k in range(rack.teeth + 2))
    points = [(start, root)] + [(centre + x, y) for centre in centres for x, y in tooth]
    kept = sum(x < end - 1e-3 for x, _ in points)
    (x0, y0), (x1, y1) = points[kept - 1 : kept + 1]
    return [*points[:kept], (end, y0 + (y1 - y0) * min(1, (end - x0) / (x1 - x0)))]


def shortened(rack: Rack, teeth: int) -> Rack:
    """With whole pitches taken out of its middle, to leave `teeth`."""
    return rack.model_copy(update={"length": rack.length - max(0, rack.teeth - teeth) * rack.pitch})


def on_circle(diameter: float, count: int) -> list[Point]:
    """Even places from +Y on."""
    angles = (k * math.tau / count for k in range(count))
    return [(-diameter / 2 * math.sin(a), diameter / 2 * math.cos(a)) for a in angles]


def hub_keyway(bore: float) -> tuple[float, float]:
    """Its width, and how far it reaches from the axis."""
    key = key_for(bore)
    return key.width, bore / 2 + key.hub_depth


class ShaftKeyway(NamedTuple):
    """A slot with round ends; `floor` is its distance from the axis."""

    centre: float
    length: float
    width: float
    floor: float


def shaft_keyway(gears: WormSet) -> ShaftKeyway:
    diameter, seat = gears.keyed_seat
    key = key_for(diameter)
    length = math.floor(min(1.5 * diameter, seat - key.width))
    centre = gears.long_end - (key.width + length) / 2
    return ShaftKeyway(centre, length, key.width, diameter / 2 - key.shaft_depth)


def _crown(gears: WormSet) -> Outline:
    side, outside, a = gears.face_width / 2, gears.outside_diameter / 2, gears.centre_distance
    end = min(side, gears.throat_end)
    half = [(a - math.sqrt(gears.throat_radius**2 - end**2), end)]
    half += [(outside, side)] if end < side else []
    return [*_mirrored(half), Via(gears.throat_diameter / 2, 0), *half]


def _mirrored(points: Outline) -> Outline:
    return [(radius, -place) for radius, place in reversed(points)]


def _tidy(points: Outline) -> Outline:
    """Without the points that repeat or lie on a straight run, as equal dimensions leave them."""
    points = [p for i, p in enumerate(points) if math.dist(p, points[i - 1]) > 1e-6]

    def turns(before: Point, point: Point, after: Point) -> bool:
        return not any(abs(before[i] - point[i]) + abs(after[i] - point[i]) < 1e-6 for i in (0, 1))

    return [
        p for i, p in enumerate(points) if turns(points[i - 1], p, points[(i + 1) % len(points)])
    ]
