"""The gears' moments of inertia in kg·cm², from their outlines. Half of the toothed ring counts."""

from functools import lru_cache

from .bevel import BevelGear
from .blanks import gear_blank, wheel_blanks, worm_blank
from .carrier import Carrier
from .features import Sleeves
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
def of_gear(gear: SpurGear | BevelGear) -> float:
    return _between(gear_blank(gear), gear_blank(gear, toothed=False), gear.made_of(gear.material))


def of_carrier(carrier: Carrier) -> float:
    made_of, (pins,) = carrier.made_of(carrier.material), carrier.turning.each(Sleeves)
    of_pins = pins.volume * (pins.circle**2 / 4 + pins.diameter**2 / 8) * made_of.density / 1e8
    return _between(carrier.turning, carrier.turning, made_of) + of_pins


def _between(full: Turning, core: Turning, made_of: Material) -> float:
    return (full.polar_moment + core.polar_moment) / 2 * made_of.density / 1e8
