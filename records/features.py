"""What is cut into a turned part, or stands on it. `shows` names a field, as on a surface."""

import cmath
import math
from dataclasses import dataclass

from .standards import Key, key_for


@dataclass(frozen=True)
class BoreKeyway:
    """To DIN 6885-1, through the whole bore and towards +Y. A second one lies towards -Y."""

    bore: float
    count: int = 1

    @property
    def width(self) -> float:
        return key_for(self.bore).width

    @property
    def reach(self) -> float:
        """From the axis to its roof."""
        return self.bore / 2 + key_for(self.bore).hub_depth


@dataclass(frozen=True)
class BoreFlat:
    """Through the whole bore, towards +Y, and `across` from the bore's far side."""

    bore: float
    across: float

    @property
    def height(self) -> float:
        """From the axis."""
        return self.across - self.bore / 2

    @property
    def width(self) -> float:
        return 2 * math.sqrt(self.bore**2 / 4 - self.height**2)


@dataclass(frozen=True)
class Hexagon:
    """Right through, in place of a bore. One flat lies towards +Y."""

    width: float

    @property
    def corners(self) -> list[complex]:
        return [cmath.rect(self.width / math.sqrt(3), k * math.pi / 3) for k in range(6)]


@dataclass(frozen=True)
class ShaftKeyway:
    """To DIN 6885-1, with round ends and towards +Y. Its middle is at the z `centre`."""

    diameter: float
    centre: float
    length: float
    shows: str | None = None
    count: int = 1  # a second one lies towards -Y

    @property
    def key(self) -> Key:
        return key_for(self.diameter)

    @property
    def floor(self) -> float:
        """From the axis."""
        return self.diameter / 2 - self.key.shaft_depth

    @property
    def span(self) -> tuple[float, float]:
        return self.centre - self.length / 2, self.centre + self.length / 2


@dataclass(frozen=True)
class Thread:
    """An ISO metric thread between the two z of `span`. It is drawn, but not cut into the solid.

    It lies on a cylinder of its `diameter`, or in a bore of its `minor_diameter`.
    """

    diameter: float
    pitch: float
    span: tuple[float, float]
    shows: str | None = None

    @property
    def minor_diameter(self) -> float:
        return self.diameter - 5 / 8 * math.sqrt(3) * self.pitch


@dataclass(frozen=True, kw_only=True)
class OnCircle:
    """Evenly spaced on a circle of the diameter `circle`, from +Y on."""

    count: int
    circle: float
    circle_shows: str | None = None

    @property
    def places(self) -> list[tuple[float, float]]:
        angles = (k * math.tau / self.count for k in range(self.count))
        return [(-self.circle / 2 * math.sin(a), self.circle / 2 * math.cos(a)) for a in angles]


@dataclass(frozen=True, kw_only=True)
class Holes(OnCircle):
    """Along the axis, between the two z of `span`, or else through all that they meet."""

    diameter: float
    shows: str | None = None
    span: tuple[float, float] | None = None


@dataclass(frozen=True, kw_only=True)
class ScrewHeads(OnCircle):
    """Hexagons on the front, from the z `base` to `top`, which `shows` dimensions from z = 0."""

    size: float  # of the thread
    width: float  # across the flats
    base: float
    top: float
    shows: str | None = None

    @property
    def across_corners(self) -> float:
        return self.width / math.cos(math.pi / 6)


Feature = BoreKeyway | BoreFlat | Hexagon | ShaftKeyway | Thread | Holes | ScrewHeads
