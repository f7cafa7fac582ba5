"""The dimensions of a worm gearbox's housing, in the drive's frame. It is split at y = 0."""

import math
from dataclasses import dataclass
from typing import Literal

from ..base.values import Vector
from .standards import plug_size, screw_size

WormPosition = Literal["below", "above", "beside"]
SHIM = 0.5  # mm, before it is set


@dataclass(frozen=True)
class Bore:
    """A bearing's, with its cap. Distances run outwards from the mesh, along X or Z."""

    name: str
    axis: Literal[0, 2]
    side: Literal[1, -1]
    diameter: float
    shoulder: float  # inside the cap's spigot
    inner: float  # to the bearing and the cavity's wall
    outer: float  # to the bearing's other face
    face: float
    thickness: float  # of the cap's flange
    screw: float
    screws: int
    seal: tuple[float, float, float] | None = None  # its shaft, its outside and its width

    @property
    def circle(self) -> float:
        return screw_circle(self.diameter, self.screw)

    @property
    def radius(self) -> float:
        return cap_radius(self.diameter, self.screw)

    @property
    def phase(self) -> float:
        """Degrees from +Y to its first screw, such that none lies in the joint."""
        return 0 if self.screws % 4 else 180 / self.screws

    @property
    def screw_places(self) -> list[tuple[float, float]]:
        """Level and along Y, from its axis."""
        angles = (math.radians(self.phase + 360 * k / self.screws) for k in range(self.screws))
        return [(self.circle / 2 * math.sin(a), self.circle / 2 * math.cos(a)) for a in angles]


@dataclass(frozen=True)
class Port:
    """A tapped hole through a wall, on a pad whose face lies at `place`."""

    role: str
    size: float
    place: Vector
    outwards: Vector
    depth: float

    @property
    def on_side_wall(self) -> tuple[float, float]:
        """Its x and y."""
        x, y, _ = self.place
        return x, y


@dataclass(frozen=True)
class Rib:
    """On the side wall towards `side`, along Y."""

    x: float
    low: float
    high: float
    side: Literal[1, -1]


@dataclass(frozen=True)
class Motor:
    """Its B5 flange, whose face lies at the x `face`."""

    face: float
    flange: float
    spigot: float
    circle: float
    shaft: float


@dataclass(frozen=True)
class Casing:
    """`floor` and `bottom` are the y of the worm's trough, inside and outside. The `feet` stand on
    the plane `sole` mm under the origin, and like `screws` and `dowels` are given in their plane.
    """

    centre_distance: float
    position: WormPosition
    wall: float
    radius: float  # of the cavity about the wheel
    corner: float
    floor: float
    bottom: float
    bores: tuple[Bore, Bore, Bore, Bore]
    screw: float
    screws: tuple[tuple[float, float], ...]
    dowels: tuple[tuple[float, float], ...]
    foot_screw: float
    feet: tuple[tuple[float, float], ...]
    sole: float
    ports: tuple[Port, ...] = ()
    oil_level: float = 0  # upwards from the origin
    ribs: tuple[Rib, ...] = ()
    motor: Motor | None = None

    @property
    def outer_radius(self) -> float:
        return self.radius + self.wall

    @property
    def flange_width(self) -> float:
        return flange_width(self.screw)

    @property
    def flange_thickness(self) -> float:
        return flange_thickness(self.screw, self.wall)

    @property
    def foot_thickness(self) -> float:
        return foot_thickness(self.foot_screw)

    @property
    def dowel(self) -> float:
        return max(4, min(20, 2 * math.floor(0.4 * self.screw)))

    @property
    def rib_thickness(self) -> float:
        return max(4, round(0.55 * self.wall))

    @property
    def worm_bores(self) -> tuple[Bore, Bore]:
        """Towards -X, and towards the input."""
        return self.bores[:2]

    @property
    def wheel_bores(self) -> tuple[Bore, Bore]:
        """Towards -Z, and towards +Z."""
        return self.bores[2:]

    @property
    def input_bore(self) -> Bore:
        """The one through which the worm's drive end leaves."""
        return self.bores[1]

    def wheel_bore(self, side: float) -> Bore:
        """In the side wall towards +Z, or with a negative `side` towards -Z."""
        back, front = self.wheel_bores
        return front if side > 0 else back

    @property
    def length(self) -> tuple[float, float]:
        """The x of the worm's two faces."""
        blind, driven = self.worm_bores
        return -blind.face, driven.face

    @property
    def trough(self) -> tuple[float, float]:
        blind, driven = self.worm_bores
        return -blind.inner, driven.inner

    @property
    def inside(self) -> tuple[float, float]:
        """The z of the cavity's side walls."""
        back, front = self.wheel_bores
        return -back.inner, front.inner

    @property
    def sides(self) -> tuple[float, float]:
        return self.inside[0] - self.wall, self.inside[1] + self.wall

    @property
    def flange(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """Its extent along X and along Z."""
        left, right = (
            max(max(self.outer_radius, bore.inner + self.wall) + self.flange_width, bore.face)
            for bore in self.worm_bores
        )
        return (-left, right), (
            self.sides[0] - self.flange_width,
            self.sides[1] + self.flange_width,
        )

    def on_bore(self, bore: Bore, along: float, level: float = 0, height: float = 0) -> Vector:
        """A point so far outwards on its axis, or beside that."""
        if bore.axis == 0:
            return bore.side * along, height - self.centre_distance, level
        return level, height, bore.side * along


def screw_circle(bore: float, screw: float) -> float:
    return bore + 2 * math.ceil(1.1 * screw)


def cap_radius(bore: float, screw: float) -> float:
    return screw_circle(bore, screw) / 2 + math.ceil(1.1 * screw)


def tapped_depth(screw: float) -> float:
    return math.ceil(2.2 * screw)


def tap_drill(screw: float) -> float:
    return screw - screw_size(screw).pitch


def pad_diameter(plug: float) -> float:
    return plug_size(plug).collar + 2


def edge_distance(screw: float) -> float:
    """From its axis to the edge of a flange or a foot."""
    return math.ceil(1.2 * screw)


def flange_width(screw: float) -> float:
    return 2 * edge_distance(screw)


def flange_thickness(screw: float, wall: float) -> float:
    return max(wall, math.ceil(1.5 * screw))


def foot_thickness(screw: float) -> float:
    return math.ceil(1.3 * screw)
