"""A bearing's life and static safety. The search and the report both work them out here."""

from collections.abc import Iterable
from typing import NamedTuple

from ...records.bearing import Bearing
from ..formulas import Values, Worksheet, plain
from ..standards import iso76, iso281


class BearingLoad(NamedTuple):
    """Nominal, in one load case. `thrust` is positive where it presses this bearing."""

    radial: float
    mates_radial: float
    thrust: float


class Life(Values):
    case_radial_N: float
    case_mate_N: float
    case_thrust_N: float
    running_radial_N: float
    running_axial_N: float
    cycle_factor: float
    equivalent_N: float
    mean_speed_rpm: float
    dynamic_rating_N: float
    life_h: float
    speed_limit_rpm: float


class StaticSafety(Values):
    peak_radial_N: float
    peak_axial_N: float
    static_load_N: float
    static_rating_N: float
    static_safety: float


def axial_load(bearing: Bearing, mate: Bearing, load: BearingLoad) -> float:
    """On one of an opposed pair, with what their radial loads induce."""
    own = iso281.induced(load.radial, iso281.thrust_factor(bearing))
    mates = iso281.induced(load.mates_radial, iso281.thrust_factor(mate))
    return iso281.axial_load(own, mates, load.thrust)


def enter_running_load(
    s: Worksheet,
    bearing: Bearing,
    mate: Bearing,
    load: BearingLoad,
    factor: float,
    of_cycle: float = 0,
) -> Life:
    """Enter the equivalent load of one case, at `factor` times the nominal loads.

    Under a cycle, its mean load is `of_cycle` times that.
    """
    life = s.new(Life)
    life.case_radial_N, life.case_mate_N, life.case_thrust_N = load
    named = BearingLoad(life.case_radial_N, life.case_mate_N, life.case_thrust_N)
    life.running_radial_N = factor * life.case_radial_N
    life.running_axial_N = factor * axial_load(bearing, mate, named)
    radial, axial = life.running_radial_N, life.running_axial_N
    factors = iso281.dynamic_factors(bearing, plain(radial), plain(axial))
    equivalent = iso281.equivalent_load(factors, radial, axial)
    if of_cycle:
        source = "The mean of the cycle's steps, each with its own forces, by the life's exponent"
        life.cycle_factor = s.read(of_cycle, source, origin="derived")
        equivalent *= life.cycle_factor
    life.equivalent_N = equivalent
    return life


def mean_load(bearing: Bearing, mate: Bearing, steps: Iterable[tuple[float, BearingLoad]]) -> float:
    """The steady load that wears it as much as these, each for its share of the turns."""
    exponent, wear = iso281.exponent(bearing), 0.0
    for share, load in steps:
        axial = axial_load(bearing, mate, load)
        factors = iso281.dynamic_factors(bearing, load.radial, axial)
        wear += share * iso281.equivalent_load(factors, load.radial, axial) ** exponent
    mean: float = wear ** (1 / exponent)
    return mean


def enter_life(s: Worksheet, life: Life, bearing: Bearing, speed: float) -> float:
    """Add the hours that it lasts under that equivalent load, and give them."""
    life.dynamic_rating_N = _rating(s, bearing, "dynamic_rating")
    exponent = iso281.exponent(bearing)
    life.life_h = iso281.life(life.dynamic_rating_N, life.equivalent_N, exponent, speed)
    return life.life_h


def enter_peak_load(
    s: Worksheet, bearing: Bearing, radial: float, axial: float, factor: float
) -> StaticSafety:
    """Enter the equivalent static load of one case, at `factor` times the nominal loads."""
    static = s.new(StaticSafety)
    static.peak_radial_N, static.peak_axial_N = factor * radial, factor * axial
    factors = iso76.static_factors(bearing)
    static.static_load_N = iso281.equivalent_load(
        factors, static.peak_radial_N, static.peak_axial_N
    )
    return static


def enter_static_safety(s: Worksheet, static: StaticSafety, bearing: Bearing) -> float:
    """Add its safety under that load, and give it."""
    static.static_rating_N = _rating(s, bearing, "static_rating")
    static.static_safety = static.static_rating_N / static.static_load_N
    return static.static_safety


def _rating(s: Worksheet, bearing: Bearing, name: str) -> float:
    """In N."""
    return s.read(
        1000 * getattr(bearing, name), f"Bearing {bearing.code}", origin=bearing.origins[name]
    )
