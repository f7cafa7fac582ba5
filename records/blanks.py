"""The turned blanks of gears: over the tips of their teeth, or without `toothed` over the core."""

import math
from collections.abc import Sequence
from itertools import pairwise

from .bevel import BevelGear
from .features import BoreFlat, BoreKeyway, Feature, Hexagon, Holes, ShaftKeyway
from .hubs import set_screw_hole
from .outline import AXIS, Arc, Chamfer, Cone, Corner, Cylinder, Flat, Point, Surface
from .spur import SpurGear
from .standards import key_for
from .turned import Turning
from .worm import WormSet


def spur_blank(gear: SpurGear, *, toothed: bool = True) -> Turning:
    side = gear.face_width / 2
    teeth: list[Surface] = [Cylinder(gear.tip_diameter if toothed else gear.root_diameter)]
    if gear.gap:
        groove = Flat(-gear.gap / 2), Cylinder(gear.groove_diameter), Flat(gear.gap / 2)
        teeth = [*teeth, *groove, *teeth]
    if gear.outside_diameter:
        back, front = Flat(-side, name="back"), Flat(side, name="front")
        return Turning([back, Cylinder(gear.outside_diameter, name="outside"), front, *teeth[::-1]])
    hub: list[Surface] = [Flat(side), Cylinder(gear.hub_diameter)] if gear.hub_diameter else []
    outline: list[Surface | Corner] = [
        Flat(-side, name="back"),
        *teeth,
        *hub,
        Flat(gear.length - side, name="front"),
        *(_bore(gear) if gear.bore else [AXIS]),
    ]
    shaped: list[Feature] = [BoreFlat(gear.bore, gear.flat)] if gear.flat else []
    shaped += [Hexagon(gear.hexagon)] if gear.hexagon else []
    if gear.set_screw and gear.hub_diameter:
        span = side, gear.length - side
        shaped.append(set_screw_hole(gear.set_screw, gear.bore, gear.hub_diameter, span))
    return Turning(outline, [*_bore_keyway(gear), *shaped])


def bevel_blank(gear: BevelGear, *, toothed: bool = True) -> Turning:
    corners = [gear.toe_tip, gear.crown] if toothed else [gear.heel_root]
    return bevel_body(gear, [gear.toe_root, *corners, gear.back])


def bevel_body(gear: BevelGear, corners: Sequence[Point]) -> Turning:
    """With cones through these `corners`, from the roots at the toe to the gear's back."""
    outline: list[Surface | Corner] = [
        Flat(gear.toe_root.z, name="back"),
        *(Cone(start, end) for start, end in pairwise(corners)),
        Flat(gear.back.z),
        Cylinder(gear.hub_diameter),
        Flat(gear.hub_end, name="front"),
        *(_bore(gear) if gear.bore else [AXIS]),
    ]
    features: list[Feature] = [*_bore_keyway(gear)]
    if gear.set_screw:
        span = gear.back.z, gear.hub_end
        features.append(set_screw_hole(gear.set_screw, gear.bore, gear.hub_diameter, span))
    return Turning(outline, features)


def gear_blank(gear: SpurGear | BevelGear, *, toothed: bool = True) -> Turning:
    if isinstance(gear, BevelGear):
        return bevel_blank(gear, toothed=toothed)
    return spur_blank(gear, toothed=toothed)


def worm_blank(gears: WormSet, *, toothed: bool = True) -> Turning:
    """About Z, with its long end towards +Z."""
    short = _worm_end(gears, "short", -1, gears.short_step_diameter, gears.short_step_length)
    long = _worm_end(gears, "long", 1, gears.long_step_diameter, gears.long_step_length)
    inside = Cylinder(gears.worm_bore, name="bore") if gears.worm_bore else AXIS
    outline = [*short[::-1], *worm_middle(gears, toothed=toothed), *long, inside]
    return Turning(outline, [_shaft_keyway(gears)] if gears.shaft_keyway else [])


def worm_middle(gears: WormSet, *, toothed: bool) -> list[Surface]:
    """The thread between its necks."""
    tip, root = gears.worm_tip_diameter / 2, gears.worm_root_diameter / 2
    end, foot = gears.thread_length / 2, gears.thread_length / 2 + gears.run_out
    thread: list[Surface] = [
        Cone(Point(root, -foot), Point(tip, -end)),
        Cylinder(2 * tip),
        Cone(Point(tip, end), Point(root, foot)),
    ]
    neck = Cylinder(gears.neck_diameter)
    return [neck, Flat(-foot), *(thread if toothed else [Cylinder(2 * root)]), Flat(foot), neck]


def wheel_blanks(gears: WormSet, *, toothed: bool = True) -> dict[str, Turning]:
    """'wheel', or 'rim' and, unless it comes alone, 'hub'."""
    side, holes = gears.face_width / 2, _bolt_holes(gears)
    crown = _crown(gears) if toothed else [Cylinder(gears.wheel_root_diameter)]

    def on_hub(*outer: Surface) -> Turning:
        back, front = (
            Flat(-gears.hub_length / 2, name="back"),
            Flat(gears.hub_length / 2, name="front"),
        )
        hub, keyways = Cylinder(gears.hub_diameter), _bore_keyway(gears)
        return Turning([back, hub, *outer, hub, front, *_bore(gears)], [*keyways, *holes])

    def rim(*inner: Surface) -> Turning:
        return Turning([Flat(-side, name="back"), *crown, Flat(side, name="front"), *inner], holes)

    if gears.joint_diameter is None:
        return {"wheel": on_hub(Flat(-side), *crown, Flat(side))}
    joint = Cylinder(gears.joint_diameter)
    if gears.flange_diameter and gears.flange_width:
        far, near = Flat(-gears.flange_width / 2), Flat(gears.flange_width / 2)
        pieces = {
            "rim": rim(joint, near, Cylinder(gears.flange_diameter, name="bore"), far, joint),
            "hub": on_hub(far, Cylinder(gears.flange_diameter), near, joint, Flat(side)),
        }
    else:
        web = (gears.web_width or gears.face_width) / 2
        pieces = {
            "rim": rim(Cylinder(gears.joint_diameter, name="bore")),
            "hub": on_hub(Flat(-web), joint, Flat(web)),
        }
    return pieces if gears.with_hub else {"rim": pieces["rim"]}


def _worm_end(
    gears: WormSet, name: str, sign: int, step_diameter: float | None, step_length: float | None
) -> list[Surface]:
    """From the neck outwards."""
    end, neck = gears.long_end if sign > 0 else gears.short_end, gears.neck_length / 2
    surfaces: list[Surface] = [
        Flat(sign * neck),
        Cylinder(gears.shaft_diameter, at=sign * (neck + gears.module / 2), name=f"{name}_seat"),
    ]
    if step_diameter and step_length:
        surfaces += [Flat(sign * (end - step_length)), Cylinder(step_diameter)]
    return [*surfaces, Flat(sign * end, name=f"{name}_end")]


def _crown(gears: WormSet) -> list[Surface]:
    """On a narrow wheel the throat reaches the side faces."""
    end = min(gears.face_width / 2, gears.throat_end)
    radius = gears.centre_distance - math.sqrt(gears.throat_radius**2 - end**2)
    throat = Arc(Point(radius, -end), Point(gears.throat_diameter / 2, 0), Point(radius, end))
    return [Cylinder(2 * radius), throat, Cylinder(2 * radius)]


def _bore(part: SpurGear | BevelGear | WormSet) -> list[Surface | Corner]:
    edge = [Chamfer(part.bore_chamfer)] if part.bore_chamfer else []
    return [*edge, Cylinder(part.bore, name="bore"), *edge]


def _bore_keyway(part: SpurGear | BevelGear | WormSet) -> list[BoreKeyway]:
    return [BoreKeyway(part.bore, 2 if part.second_keyway else 1)] if part.keyway else []


def _shaft_keyway(gears: WormSet) -> ShaftKeyway:
    diameter, seat = gears.keyed_seat
    width = key_for(diameter).width
    length = math.floor(min(1.5 * diameter, seat - width))
    return ShaftKeyway(diameter, gears.long_end - (width + length) / 2, length)


def _bolt_holes(gears: WormSet) -> list[Holes]:
    if gears.bolt_circle and gears.bolts and gears.bolt_diameter:
        return [Holes(count=gears.bolts, circle=gears.bolt_circle, diameter=gears.bolt_diameter)]
    return []
