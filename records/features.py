"""What is cut into a turned part, or stands on it. `shows` names a field, as on a surface."""

import cmath
import math
from dataclasses import dataclass

from .standards import CentreHole, Key, key_for


@dataclass(frozen=True)
class BoreKeyway:
    """To DIN 6885-1, towards +Y. A second one lies towards -Y.

    It runs between the two z of `span`, or else through the whole bore. One that `is_turned` lies
    towards -X, clear of the keyways on a hollow shaft's outside.
    """

    bore: float
    count: int = 1
    span: tuple[float, float] | None = None
    is_turned: bool = False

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
    """Evenly spaced on a circle of the diameter `circle`, from `phase` degrees past +Y on."""

    count: int
    circle: float
    circle_shows: str | None = None
    phase: float = 0

    @property
    def places(self) -> list[tuple[float, float]]:
        angles = (math.radians(self.phase + 360 * k / self.count) for k in range(self.count))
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


@dataclass(frozen=True)
class TappedCentre:
    """In the end face at `z`, and from there towards the side `inwards`. It is cut as its core."""

    size: CentreHole
    z: float
    inwards: int

    @property
    def core(self) -> float:
        return self.size.thread - self.size.pitch

    @property
    def volume(self) -> float:
        return -math.pi / 4 * self.core**2 * self.size.depth


@dataclass(frozen=True, kw_only=True)
class Slots:
    """Milled with round ends through a tube's wall, between the diameters of `wall`.

    They lie evenly around it from `phase` degrees past +Y on. One as long as it is wide is a hole.
    """

    purpose: str
    count: int
    phase: float
    width: float
    span: tuple[float, float]
    wall: tuple[float, float]

    @property
    def length(self) -> float:
        return self.span[1] - self.span[0]

    @property
    def angles(self) -> list[float]:
        return [self.phase + 360 * k / self.count for k in range(self.count)]

    @property
    def volume(self) -> float:
        outer, inner = (under_arc(each / 2, self.width) for each in self.wall[::-1])
        return -self.count * (outer - inner) * (self.length - self.width * (1 - math.pi / 4))


@dataclass(frozen=True, kw_only=True)
class Blades:
    """Straight and radial, between the diameters of `reach` and the two z of `span`."""

    count: int
    thickness: float
    reach: tuple[float, float]
    span: tuple[float, float]

    @property
    def volume(self) -> float:
        (inner, outer), (back, front) = self.reach, self.span
        return self.count * self.thickness * (outer - inner) / 2 * (front - back)


@dataclass(frozen=True, kw_only=True)
class Sleeves(OnCircle):
    """Round spacers or pins along the axis, between the two z of `span`. `Holes` bore them."""

    diameter: float
    span: tuple[float, float]
    purpose: str = "Sleeves, welded in"

    @property
    def volume(self) -> float:
        return self.count * math.pi / 4 * self.diameter**2 * (self.span[1] - self.span[0])


@dataclass(frozen=True)
class Loop:
    """A ring of round section that stands in the plane x = 0, with its middle at `z`."""

    outside: float
    inside: float
    z: float

    @property
    def volume(self) -> float:
        return math.pi**2 / 32 * (self.outside + self.inside) * (self.outside - self.inside) ** 2


@dataclass(frozen=True, kw_only=True)
class Arm:
    """A flat bar towards +Y, between the two z of `span`. It tapers from the round part's
    `diameter` to an `eye`, whose `bore` lies `length` from the axis."""

    diameter: float
    length: float
    eye: float
    bore: float
    span: tuple[float, float]

    @property
    def flank(self) -> tuple[complex, complex]:
        """Where its side towards +X touches the round part and the eye."""
        normal = cmath.rect(1, math.asin((self.diameter - self.eye) / 2 / self.length))
        return self.diameter / 2 * normal, 1j * self.length + self.eye / 2 * normal

    @property
    def volume(self) -> float:
        (start, end), large, small = self.flank, self.diameter / 2, self.eye / 2
        turn = math.pi / 2 - cmath.phase(start)
        area = abs(end - start) * (large + small) - turn * (large**2 - small**2)
        return (area - math.pi / 4 * self.bore**2) * (self.span[1] - self.span[0])


def under_arc(radius: float, width: float) -> float:
    """The area of a centred strip of a half circle."""
    angle = math.asin(min(1, width / 2 / radius))
    return radius**2 * (angle + math.sin(2 * angle) / 2)


# Each of these knows the volume that it adds to a part, or takes from it.
Shaped = TappedCentre | Slots | Blades | Sleeves | Loop | Arm
Feature = BoreKeyway | BoreFlat | Hexagon | ShaftKeyway | Thread | Holes | ScrewHeads | Shaped
