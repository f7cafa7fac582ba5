"""How far a worm grows between its bearings, and how much the shims must make up."""

from ...records.casing import Bore
from ...records.fits import CLOSE, general_tolerance
from ..shafts.layout import ShaftLayout

SETTING_RANGE = 0.03  # mm: a fitter cannot hit a narrower band of play with shims
PATTERN = 0.3  # mm either way, by which a wheel is moved to its contact pattern
_STEEL, _IRON = 11.5e-6, 10e-6  # 1/K
_WORM_ABOVE_OIL, _HOUSING_BELOW_OIL, _AT_ASSEMBLY = 15, 5, 20  # K, K and °C


def growth(span: float, oil_temperature: float) -> float:
    """Of a steel worm over that of its iron housing, in mm."""
    worm = _STEEL * (oil_temperature + (_WORM_ABOVE_OIL - _AT_ASSEMBLY))
    return span * (worm - _IRON * (oil_temperature - (_HOUSING_BELOW_OIL + _AT_ASSEMBLY)))


def span_of(layout: ShaftLayout) -> float:
    """Between the middles of its bearings."""
    return sum(abs(seat.z) + seat.width / 2 for seat in layout.seats)


def tolerance_sum(layout: ShaftLayout, bores: tuple[Bore, Bore]) -> float:
    """In mm either way, of all lengths that add to a shaft's play, and for a wheel its pattern.

    They are each cap's face and spigot, the bearings, the shaft's shoulders, rings and hub.
    """
    rings = sum(each.role.startswith("ring_") for each in layout.placed)
    bearings = sum(_width_tolerance(seat.bearing.bore) for seat in layout.seats)
    total = CLOSE * (2 * len(bores) + 1 + rings) + bearings
    for fixing in layout.fixings[: len(layout.required.inboard)]:
        total += general_tolerance(fixing.length) + 2 * PATTERN
    return total


def _width_tolerance(bore: float) -> float:
    """Over a tapered roller bearing of the normal class."""
    return 0.2 if bore <= 120 else 0.35
