"""The life and the static safety of a rolling bearing, by ISO 281 and ISO 76. Forces are in N."""

from typing import NamedTuple

from ...catalogs.tables import curve
from ...records.bearing import Bearing
from ..formulas import maximum

INDUCED = 0.5  # k, as SKF and NTN take it
_ANGULAR_Y = 0.57


class Factors(NamedTuple):
    """Of the radial and the axial load."""

    x: float
    y: float


def thrust_factor(bearing: Bearing) -> float | None:
    """Y, where a radial load induces a thrust."""
    return _ANGULAR_Y if bearing.type == "angular" else bearing.Y


def induced(radial: float, factor: float | None, k: float = INDUCED) -> float:
    return k * radial / factor if factor else 0


def axial_load(own: float, mates: float, thrust: float) -> float:
    """From what each of an opposed pair induces. A thrust that presses the mate is negative."""
    return maximum(own, mates + thrust)


def dynamic_factors(bearing: Bearing, radial: float, axial: float) -> Factors:
    match bearing.type:
        case "tapered":
            limit, factors = bearing.e or 0, Factors(0.4, bearing.Y or 0)
        case "angular":
            limit, factors = 1.14, Factors(0.35, _ANGULAR_Y)
        case "deep-groove":
            share = (bearing.f0 or 0) * axial / (1000 * bearing.static_rating)
            limit = curve("deep_groove_factors", "e", share)
            factors = Factors(0.56, curve("deep_groove_factors", "Y", share))
    return factors if axial > limit * radial else Factors(1, 0)


def static_factors(bearing: Bearing) -> Factors:
    if bearing.type == "tapered":
        return Factors(0.5, bearing.Y0 or 0)
    return Factors(0.5, 0.26) if bearing.type == "angular" else Factors(0.6, 0.5)


def equivalent_load(factors: Factors, radial: float, axial: float) -> float:
    return maximum(radial, factors.x * radial + factors.y * axial)


def exponent(bearing: Bearing) -> float:
    return 10 / 3 if bearing.type == "tapered" else 3


def life(rating: float, load: float, power: float, speed: float) -> float:
    """L10h, in hours."""
    hours: float = 1_000_000 / (60 * speed) * (rating / load) ** power
    return hours


def least_static_safety(bearing: Bearing, heavy_shocks: bool) -> float:
    balls, rollers = (1.5, 3) if heavy_shocks else (1, 1.5)
    return rollers if bearing.type == "tapered" else balls
