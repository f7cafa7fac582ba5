"""What a laid-out shaft consists of."""

from collections.abc import Sequence
from math import floor
from typing import Any, NamedTuple

from ...records.bearing import Bearing
from ...records.fittings import LockNut, ShaftSeal
from ...records.shaft import Use


class Stretch(NamedTuple):
    """A step between two z. `more` holds its other fields."""

    start: float
    end: float
    diameter: float
    use: Use
    fillet: float
    more: dict[str, Any]


class BearingSeat(NamedTuple):
    """A bearing, whose inner ring's back lies at `z`."""

    name: str
    bearing: Bearing
    z: float
    side: int

    @property
    def centre(self) -> float:
        return self.z + self.side * self.bearing.centre


class Placed(NamedTuple):
    """A listed part, or the dimensions of a ring."""

    role: str
    part: ShaftSeal | LockNut | dict[str, float]
    z: float
    side: int


class Misfit(NamedTuple):
    name: str
    needed: float
    room: float

    @property
    def excess(self) -> float:
        """What it needs over what it has. No room at all counts as a tenth of a millimetre."""
        return self.needed / max(self.room, 0.1)


def fillet_of(stretches: Sequence[Stretch], index: int) -> float:
    """The radius that the shoulders of one stretch leave room for."""
    own, beside = stretches[index], stretches[max(0, index - 1) : index + 2]
    heights = [(e.diameter - own.diameter) / 2 for e in beside if e.diameter > own.diameter]
    room = min(0.8 * min(heights, default=0), (own.end - own.start) / 2.5)
    return min(own.fillet, floor(100 * room + 1e-9) / 100)
