"""The gears' moments of inertia in kg·cm², from their outlines. Half of the toothed ring counts."""

from functools import lru_cache

from .blanks import spur_blank, wheel_blanks, worm_blank
from .spur import SpurGear
from .standards import Material
from .turned import Turning
from .worm import WormSet


@lru_cache(maxsize=512)
def of_worm(gears: WormSet) -> float:
    return _between(
        worm_blank(gears), worm_blank(gears, toothed=False), gears.made_of(gears.worm_material)
    )


@lru_cache(maxsize=512)
def of_wheel(gears: WormSet) -> float:
    full, cores = wheel_blanks(gears), wheel_blanks(gears, toothed=False)
    return sum(
        _between(
            full[name],
            cores[name],
            gears.made_of(gears.hub_material if name == "hub" else gears.rim_material),
        )
        for name in full
    )


@lru_cache(maxsize=512)
def of_gear(gear: SpurGear) -> float:
    return _between(spur_blank(gear), spur_blank(gear, toothed=False), gear.made_of(gear.material))


def _between(full: Turning, core: Turning, made_of: Material) -> float:
    return (full.polar_moment + core.polar_moment) / 2 * made_of.density / 1e8
