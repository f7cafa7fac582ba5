"""What every way of mounting a housing must say."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from math import cos, sin, tau
from typing import ClassVar, NamedTuple

from ...base.values import Vector
from ..casing import Bore, Casing
from ..milled import HoleGroup, Shape, Span, step

Circle = tuple[tuple[float, float], float]  # its centre's x and y, and its radius


class Wish(NamedTuple):
    """The least height of the origin above the sole, and the feet of a forerunner, if they fit."""

    plug: float
    sole: float = 0
    feet: tuple[tuple[float, float], ...] = ()


class Bolts(NamedTuple):
    """Screws of one size at these `places`. `normal` points from what holds them to the gearbox."""

    places: list[Vector]
    normal: Vector
    size: float


@dataclass(frozen=True)
class Mounting(ABC):
    """What holds a `casing` on the user's machine."""

    casing: Casing

    name: ClassVar[str]  # of its mate

    @property
    def up(self) -> Vector:
        return self.casing.up

    @property
    @abstractmethod
    def face(self) -> tuple[Vector, Vector]:
        """The point by which it is mounted, and the direction out of the gearbox there."""

    @property
    @abstractmethod
    def row(self) -> tuple[str, str]:
        """Its line on the outline sheet."""

    @property
    @abstractmethod
    def bolts(self) -> Bolts:
        """Those with which the user fixes it."""

    def placed(self, wish: Wish) -> Casing:
        """The casing with its feet and its sole, which leave room for plugs."""
        return self.casing

    def shapes(self) -> Iterator[Shape]:
        """What it adds to the housing's blank."""
        yield from ()

    def holes(self, *, in_lid: bool) -> Iterator[HoleGroup]:
        """Those in one half of the housing."""
        yield from ()

    def on_side_wall(self, side: float) -> list[Circle]:
        """Where it stands on the wall towards +Z, or with a negative `side` towards -Z."""
        return []

    def across_ribs(self, x: float, gap: float) -> list[Span]:
        """The heights that a rib at `x` must leave free, with a `gap` for the cutter."""
        return []

    def adds_side_wall(self, circle: Circle) -> bool:
        """Whether it carries the side walls on, so far that a plug finds room there."""
        return False


class Feet(Mounting):
    """They stand on the plane that lies `casing.sole` under the origin."""

    name = "feet"

    @property
    def face(self) -> tuple[Vector, Vector]:
        down = step((0, 0, 0), self.up, -1)
        return step((0, 0, 0), down, self.casing.sole), down

    @property
    def bolts(self) -> Bolts:
        casing, (_, y, z) = self.casing, self.face[0]
        places = [(x, other, z) if self.up[2] else (x, y, other) for x, other in casing.feet]
        return Bolts(list(places), self.up, casing.foot_screw)

    @property
    def worm_height(self) -> float:
        """Of the worm's axis above the sole."""
        return self.casing.sole - self.up[1] * self.casing.centre_distance


def on_circle(
    casing: Casing, bore: Bore, along: float, circle: float, count: int, size: float
) -> Bolts:
    """Evenly about a bore's axis. What holds them lies further out."""
    angles = (tau * (k + 0.5) / count for k in range(count))
    places = [casing.on_bore(bore, along, circle / 2 * sin(a), circle / 2 * cos(a)) for a in angles]
    return Bolts(places, step((0, 0, 0), bore.outwards, -1), size)
