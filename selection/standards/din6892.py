"""What parallel keys to DIN 6885 carry, following the simple method C of DIN 6892.

It holds for one or two keys with round ends. The factors for rare peaks and for an interference
fit are cautious readings of its method B, from memory.
"""

from math import log10

from ..formulas.functions import maximum

_TWO_KEYS = 1.5  # times one, since they never share the load evenly


def key_torque(
    pressure: float, flank: float, straight: float, diameter: float, count: int
) -> float:
    """In N·m. A key bears on the height of its `flank`, and only along its `straight` part."""
    return (_TWO_KEYS if count > 1 else 1) * pressure * flank * straight * diameter / 2000


def peak_factor(greatest: float, peaks_per_hour: float) -> float:
    """f_L, by which peaks may press a key harder.

    Its `greatest` holds for one peak an hour, or 10,000 in a life. Nothing is left of it at ten.
    """
    rarity = max(0, 1 - log10(max(1, peaks_per_hour)))
    return 1 + (greatest - 1) * rarity


def beside_a_fit(torque: float, friction: float) -> float:
    """What is left for the keys once an interference fit takes its share. It is half or more."""
    return maximum(torque - friction, torque / 2)
