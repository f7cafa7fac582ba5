"""The dimensions of a worm gearbox's housing, in the drive's frame. It is split at y = 0."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ..base.values import Vector
from .standards import (
    FlangeSize,
    MotorSize,
    eye_size,
    motor_size,
    o_ring_size,
    plug_size,
    screw_size,
)

WormPosition = Literal["below", "above", "beside"]
OutputForm = Literal["solid", "double", "hollow"]
MountingKind = Literal["feet", "flange", "torque-arm"]
Elastomer = Literal["NBR", "FKM"]
UP: dict[WormPosition, Vector] = {"below": (0, 1, 0), "above": (0, -1, 0), "beside": (0, 0, 1)}
BETWEEN_SEALS = 2  # mm, for grease


@dataclass(frozen=True)
class Bore:
    """A bearing's, with its cap. Distances run outwards from the mesh, along X or Z.

    The defaults are those of a gearbox of version 0.2.
    """

    name: str
    axis: Literal[0, 2]
    side: Literal[1, -1]
    diameter: float
    shoulder: float  # inside the cap's spigot
    inner: float  # to the cavity's wall
    outer: float  # to the bearing's outer face
    face: float
    thickness: float  # of the cap's flange
    screw: float
    screws: int
    seal: tuple[float, float, float] | None = None  # its shaft, its outside and its width
    seals: int = 1  # how many of them lie one behind the other
    shim: float = 0.5  # under the cap, before it is set
    has_o_ring: bool = False
    recess: float = 0  # from the cavity's wall to the bearing
    ledge: float = 0  # the diameter in that recess, where it holds the bearing's outer ring
    baffle: float = 0  # the bore of a ring in that recess, which keeps grease in the bearing
    carries: float = 0  # the thickness of a flange or an arm that the cap's screws hold too

    @property
    def outwards(self) -> Vector:
        return (self.side, 0, 0) if self.axis == 0 else (0, 0, self.side)

    @property
    def front(self) -> float:
        """To the outside of its cap."""
        return self.face + self.shim + self.thickness

    @property
    def seal_places(self) -> tuple[float, ...]:
        """The outer seal is flush with its cap."""
        width = self.seal[2] if self.seal else 0
        return tuple(self.front - width - k * (width + BETWEEN_SEALS) for k in range(self.seals))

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
    """A tapped hole through a wall, on a pad whose face lies at `place`. An eye's is blind."""

    role: str
    size: float
    place: Vector
    outwards: Vector
    depth: float

    @property
    def pad(self) -> float:
        """Its diameter."""
        return eye_size(self.size).collar + 2 if self.role == "eye" else pad_diameter(self.size)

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
class OtherFlange:
    """A motor's flange that is no B5 one. A plate of the thickness `plate` joins it to the lantern.

    Its screws have the `thread`, and go into the motor if that `is_tapped`, else into the plate.
    """

    name: str
    flange: float
    spigot: float
    circle: float
    holes: int
    thread: str
    is_tapped: bool
    plate: float
    size: MotorSize

    @property
    def screw(self) -> float:
        """In mm, from a thread such as M6 or 3/8-16."""
        size = self.thread.partition("-")[0]
        return float(size[1:]) if size.startswith("M") else round(25.4 * float(Fraction(size)), 3)


@dataclass(frozen=True)
class Motor:
    """Its B5 flange, or that of the plate for its `own` one. The face lies at the x `face`.

    Its lantern has the diameter `inside`, and a drain `down` degrees from +Y towards +Z. An adapter
    of version 0.2 has neither, and no `frame`.
    """

    face: float
    flange: float
    spigot: float
    circle: float
    shaft: float
    shaft_length: float = 0
    frame: float = 0
    inside: float = 0
    down: float = 0
    coupling: float = 0  # its size
    own: OtherFlange | None = None

    @property
    def fitting(self) -> tuple[float, float, float]:
        """The motor's own spigot, bolt circle and shaft."""
        flange = self.own or self
        return flange.spigot, flange.circle, self.shaft

    @property
    def size(self) -> MotorSize | None:
        """It is none on an adapter of version 0.2."""
        return self.own.size if self.own else motor_size(self.frame) if self.frame else None

    @property
    def flange_name(self) -> str:
        return f"{self.own.name} Ø{self.own.flange:g}" if self.own else f"B5 Ø{self.flange:g}"


@dataclass(frozen=True)
class FanSize:
    """Its cowl stands on four screws on the `circle`, and ends `depth` from the housing."""

    circle: float
    screw: float
    depth: float = 0

    @property
    def places(self) -> list[tuple[float, float]]:
        """Level and along Y, from the worm's axis."""
        reach = self.circle / 8**0.5
        return [(level, height) for level in (-reach, reach) for height in (-reach, reach)]

    @property
    def sheet(self) -> float:
        return 1.5 if self.circle < 200 else 2 if self.circle < 450 else 3

    @property
    def radius(self) -> float:
        """Of its cowl."""
        return self.circle / 2 + self.screw + 1 + self.sheet


@dataclass(frozen=True)
class ArmSize:
    """From the output's axis to its eye, which takes a `bolt` of that size."""

    length: float
    bolt: float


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
    output_side: Literal[1, -1] = 1
    output_flange: FlangeSize | None = None  # with this or a torque arm, it has no feet
    torque_arm: ArmSize | None = None
    fan: FanSize | None = None
    eyes: tuple[Port, ...] = ()
    elastomer: Elastomer = "NBR"

    @property
    def up(self) -> Vector:
        return UP[self.position]

    @property
    def output_bore(self) -> Bore:
        """The one on whose side the machine lies."""
        return self.wheel_bore(self.output_side)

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


def bell_radius(circle: float, screw: float, wall: float) -> float:
    """Of a bell on a cap, which leaves room for the cap's screws within it."""
    return math.ceil((circle + screw_size(screw).head) / 2 + 1) + wall


def lead_in(bore: float) -> tuple[float, float]:
    """The length and the height of the 20° chamfer over which a cap's O-ring enters its bore."""
    length = o_ring_size(bore).cord
    return length, round(length * math.tan(math.radians(20)), 2)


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
