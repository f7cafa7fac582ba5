"""The static safety of a rolling bearing, following ISO 76 as the bearing makers quote it.

It holds for the same types as `iso281`. The least safeties are the makers' guide values.
"""

from ...records.bearing import Bearing
from .iso281 import Factors


def static_factors(bearing: Bearing) -> Factors:
    """X0 and Y0."""
    if bearing.type == "cylindrical":
        return Factors(1, 0)
    if bearing.type == "tapered":
        return Factors(0.5, bearing.Y0 or 0)
    return Factors(0.5, 0.26) if bearing.type == "angular" else Factors(0.6, 0.5)


def least_static_safety(bearing: Bearing, heavy_shocks: bool) -> float:
    balls, rollers = (1.5, 3) if heavy_shocks else (1, 1.5)
    return rollers if bearing.has_rollers else balls
