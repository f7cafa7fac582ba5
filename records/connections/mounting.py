"""What every way of mounting a housing must say."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

from ...base.values import Vector
from ..casing import Casing
from ..milled import HoleGroup, Shape, Span

Circle = tuple[tuple[float, float], float]  # its centre's x and y, and its radius


@dataclass(frozen=True)
class Mounting(ABC):
    """The feet of a `casing`. They stand on the plane that lies `casing.sole` under the origin."""

    casing: Casing

    up: ClassVar[Vector]

    @abstractmethod
    def placed(self, plug: float) -> Casing:
        """The casing with its feet and its sole, which leave room for plugs of this size."""

    @abstractmethod
    def shapes(self) -> Iterator[Shape]:
        """What it adds to the housing's blank."""

    @abstractmethod
    def holes(self, *, in_lid: bool) -> Iterator[HoleGroup]:
        """Those in one half of the housing."""

    @property
    @abstractmethod
    def row(self) -> tuple[str, str]:
        """Its line on the outline sheet."""

    @property
    def worm_height(self) -> float:
        """Of the worm's axis above the sole."""
        return self.casing.sole - self.up[1] * self.casing.centre_distance

    def on_side_wall(self, side: float) -> list[Circle]:
        """Where it stands on the wall towards +Z, or with a negative `side` towards -Z."""
        return []

    def across_ribs(self, x: float, gap: float) -> list[Span]:
        """The heights that a rib at `x` must leave free, with a `gap` for the cutter."""
        return []

    def adds_side_wall(self, circle: Circle) -> bool:
        """Whether it carries the side walls on, so far that a plug finds room there."""
        return False
