"""A shaft that is laid out: its steps, its bearings and what else sits on it."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import floor
from typing import Any, NamedTuple

from ...records.bearing import Bearing
from ...records.fittings import LockNut, ShaftSeal, SpacerRing
from ...records.shaft import Use
from .hubs import Fixing
from .requirements import Opening, ShaftRequirements


class Stretch(NamedTuple):
    """A step between two z. `more` holds its other fields."""

    start: float
    end: float
    diameter: float
    use: Use
    fillet: float
    more: dict[str, Any]


class BearingSeat(NamedTuple):
    """A bearing, whose inner ring's back lies at `z`, or a locating pair that begins there."""

    name: str
    bearing: Bearing
    z: float
    side: int
    is_pair: bool = False

    @property
    def width(self) -> float:
        return self.bearing.width * (2 if self.is_pair else 1)

    @property
    def centre(self) -> float:
        return self.z + self.side * (self.bearing.width if self.is_pair else self.bearing.centre)


class Placed(NamedTuple):
    """A part, or the dimensions of a ring that is yet to be made."""

    role: str
    part: ShaftSeal | LockNut | SpacerRing | dict[str, float]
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


@dataclass(frozen=True, eq=False)
class ShaftLayout:
    """There is a fixing for each of the required hubs. With `misfits` it cannot be made."""

    required: ShaftRequirements
    stretches: Sequence[Stretch]
    seats: Sequence[BearingSeat]
    fixings: Sequence[Fixing]
    placed: Sequence[Placed]
    end: Fixing | None
    pull_place: float
    overhung_place: float
    misfits: Sequence[Misfit]

    @property
    def pair(self) -> tuple[Bearing, Bearing]:
        return self.seats[0].bearing, self.seats[1].bearing

    @property
    def floats(self) -> bool:
        """Whether a pair locates its first end, and its second is free to slide."""
        return self.seats[0].is_pair

    @property
    def bore(self) -> float:
        """Of a hollow shaft, and else 0."""
        return self.end.bore if self.end and self.required.form == "hollow" else 0

    def opening(self, index: int) -> Opening:
        seat = self.seats[index]
        outer = abs(seat.z) + seat.width
        threads = (max(-e.start, e.end) for e in self.stretches if e.use == "nut" and seat.is_pair)
        return Opening(seat.bearing, seat.side, abs(seat.z), outer, max([outer, *threads]))

    @property
    def gear_places(self) -> list[float]:
        """The z of each gear, in the order of the shaft's seats."""
        required = self.required
        places = {hub.seat: hub.z for hub in required.inboard}
        places |= {required.overhung.seat: self.overhung_place} if required.overhung else {}
        return [places[seat] for seat in sorted(places)] or [0]


def fillet_of(stretches: Sequence[Stretch], index: int) -> float:
    """The radius that the shoulders of one stretch leave room for."""
    own, beside = stretches[index], stretches[max(0, index - 1) : index + 2]
    heights = [(e.diameter - own.diameter) / 2 for e in beside if e.diameter > own.diameter]
    room = min(0.8 * min(heights, default=0), (own.end - own.start) / 2.5)
    return min(own.fillet, floor(100 * room + 1e-9) / 100)
