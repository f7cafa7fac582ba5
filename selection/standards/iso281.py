"""The basic rating life of a rolling bearing, following ISO 281 as SKF, NSK and NTN quote it.

It holds for single-row deep groove, 40° angular contact, tapered and cylindrical roller
bearings, at 90 % reliability and without the factor a_ISO.
"""

from typing import NamedTuple

from ...catalogs.tables import curve
from ...records.bearing import Bearing
from ..formulas.functions import maximum

BALLS, ROLLERS = 3, 10 / 3  # the exponents of the life
_ANGULAR_Y = 0.57


class Factors(NamedTuple):
    """Of the radial and the axial load."""

    x: float
    y: float


def thrust_factor(bearing: Bearing) -> float | None:
    """Y, where a radial load induces a thrust."""
    return _ANGULAR_Y if bearing.type == "angular" else bearing.Y


def induced(radial: float, factor: float | None, k: float = 0.5) -> float:
    """The thrust that a radial load induces. SKF and NTN take k as 0.5, and NSK as 0.6."""
    return k * radial / factor if factor else 0


def axial_load(own: float, mates: float, thrust: float) -> float:
    """On one of an opposed pair, from what each induces. A thrust onto the mate is negative."""
    return maximum(own, mates + thrust)


def dynamic_factors(bearing: Bearing, radial: float, axial: float) -> Factors:
    """X and Y. The axial load counts once it is more than e times the radial one."""
    match bearing.type:
        case "tapered":
            limit, factors = bearing.e or 0, Factors(0.4, bearing.Y or 0)
        case "angular":
            limit, factors = 1.14, Factors(0.35, _ANGULAR_Y)
        case "cylindrical":  # its rings slide on each other, and take no thrust
            return Factors(1, 0)
        case "deep-groove":
            share = (bearing.f0 or 0) * axial / (1000 * bearing.static_rating)
            limit = curve("deep_groove_factors", "e", share)
            factors = Factors(0.56, curve("deep_groove_factors", "Y", share))
    return factors if axial > limit * radial else Factors(1, 0)


def equivalent_load(factors: Factors, radial: float, axial: float) -> float:
    """P, or with ISO 76's factors P0. It is never less than the radial load."""
    return maximum(radial, factors.x * radial + factors.y * axial)


def exponent(bearing: Bearing) -> float:
    return ROLLERS if bearing.has_rollers else BALLS


def life(rating: float, load: float, power: float, speed: float) -> float:
    """L10h, in hours."""
    hours: float = 1_000_000 / (60 * speed) * (rating / load) ** power
    return hours
