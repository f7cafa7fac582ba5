"""An interference fit that relieves the keys of a steel hub, following DIN 7190 and DIN 6892.

The pressure is Lamé's, for a solid shaft and an elastic hub. The other figures are assumed.
Iron is too brittle to share a load in this way, and bronze and plastic come loose when warm.
"""

from math import pi, sqrt
from typing import NamedTuple

from ...records.fits import deviations
from ...records.standards import is_steel, key_for

_FITS = ("s6", "r6")  # of the shaft in an H7 bore, the tighter first
_MODULUS = 210_000  # MPa
_YIELD = 340  # MPa, of untreated C45
_SMOOTHING = 3  # µm of the interference are lost as the two ground surfaces flatten
_FRICTION = 0.1  # of a hub that is shrunk on
_SHARE = 0.8  # of the slip torque counts beside a key


class InterferenceFit(NamedTuple):
    """`torque` is what its friction takes off the keys, in N·m."""

    fit: str
    torque: float


def tightest_fit(material: str, bore: float, hub: float, length: float) -> InterferenceFit | None:
    """The tightest that leaves the hub's wall over the keyway elastic, if any does."""
    if not is_steel(material):
        return None
    wall = (bore + 2 * key_for(bore).hub_depth) / hub
    greatest_pressure = _YIELD * (1 - wall**2) / sqrt(3)
    for fit in _FITS:
        shaft = deviations(bore, fit)
        if shaft and _pressure(shaft[0], bore, hub) <= greatest_pressure:
            return interference_of(fit, bore, hub, length)
    return None


def interference_of(fit: str, bore: float, hub: float, length: float) -> InterferenceFit | None:
    """Of a shaft with this fit in an H7 bore, unless it may have no interference left."""
    shaft, hole = deviations(bore, fit), deviations(bore, "H7")
    if not (fit in _FITS and shaft and hole):
        return None
    least = _pressure(shaft[1] - hole[0] - _SMOOTHING, bore, hub)
    torque = _SHARE * _FRICTION * least * pi * bore**2 * length / 2000
    return InterferenceFit(fit, torque) if torque > 0 else None


def _pressure(interference: float, bore: float, hub: float) -> float:
    """In MPa, between a solid steel shaft and a steel hub. The interference is in µm."""
    return _MODULUS * interference / (1000 * bore) * (1 - (bore / hub) ** 2) / 2
