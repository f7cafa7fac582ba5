"""A worm wheel's body: how thick its hub must be, and the bolts that hold its rim."""

from collections.abc import Iterator
from functools import lru_cache
from math import ceil, pi

from ...catalogs.makers.cavex import rim_bolt
from ...records.fittings import RimBolt
from ...records.line import Fitting
from ...records.part import designed
from ...records.standards import key_for, least_hub
from ...records.worm import WormSet

BOLT_PRESSURE = 140  # MPa on a hole in the rim at the peak, which is below the bronze's yield
BOLT_SHEAR = 250  # MPa on class 10.9
_STOCK_HUB, _ORDERED_HUB = 1.5, 1.6  # their least diameters, in bores
_BOLT_LENGTHS = (*range(20, 80, 5), *range(80, 300, 10))


def is_hub_free(gears: WormSet) -> bool:
    """Whether no table gives it, so that it is ordered or made as the design needs it."""
    return gears.origins["hub_diameter"] == "assumed"


def largest_hub(gears: WormSet) -> float:
    if not is_hub_free(gears):
        return gears.hub_diameter
    inside = bolted(gears).flange_diameter or gears.joint_diameter
    return (inside or gears.wheel_root_diameter - gears.module) - 1


def least_wheel_hub(gears: WormSet, bore: float) -> float:
    if is_hub_free(gears):
        return ceil(max(_ORDERED_HUB * bore, least_hub(bore, True)))
    return max(_STOCK_HUB * bore, least_hub(bore, True))


def wall_over_keyway(bore: float, hub: float) -> float:
    return (hub - bore) / 2 - key_for(bore).hub_depth


def bursting_torque(stress: float, bore: float, wall: float, depth: float, length: float) -> float:
    """In N·m for one key, at which the `wall` over a keyway of that `depth` has this stress.

    The key's whole force pulls across that wall. It acts off the wall's middle, and the closed ring
    shares the moment of that between both sides. The web's support is left out.
    """
    lever = (wall + depth) / 2
    return stress * wall * length / (1 + 3 * lever / wall) * bore / 2000


@lru_cache(maxsize=256)
def bolted(gears: WormSet) -> WormSet:
    """With holes for its rim's bolts, where the maker bolts the rim on but prints no holes."""
    if gears.bolt_circle or not (gears.catalog and gears.flange_width and gears.joint_diameter):
        return gears
    size = rim_bolt(gears.centre_distance)
    circle = gears.joint_diameter - 2 * ceil(1.1 * size)
    holes = {
        "bolt_circle": circle,
        "bolt_diameter": size,
        "bolts": next((n for n in (12, 8) if pi * circle / n >= 4 * size), 6),
        "flange_diameter": circle - 2 * ceil(1.1 * size),
    }
    origins = gears.origins | dict.fromkeys(holes, "assumed")
    return gears.model_copy(update={**holes, "origins": origins})


def bolts_torque(count: float, size: float, flange: float, circle: float) -> float:
    """In N·m, that the bolts carry in shear and on the rim's `flange`, without friction."""
    each = min(BOLT_SHEAR * pi / 4 * size**2, BOLT_PRESSURE * size * flange)
    return count * each * circle / 2000


def rim_bolts(gears: WormSet, role: str) -> Iterator[Fitting]:
    """They go in from the rim's side."""
    size, circle, flange = gears.bolt_diameter, gears.bolt_circle, gears.flange_width
    if not (size and circle and flange and gears.bolts):
        return
    grip = (flange + gears.face_width) / 2
    length = next(each for each in _BOLT_LENGTHS if each >= grip + 1.2 * size)
    code = f"DIN 610 M{size:g}x{length}-10.9"
    bolt = designed(RimBolt, code=code, size=size, length=length, grip=grip, radius=circle / 2)
    for index in range(gears.bolts):
        angle = 360 * index / gears.bolts
        yield Fitting.trusted(role=role, part=bolt, z=-flange / 2, sense=1, angle=angle)
