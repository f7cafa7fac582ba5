"""What each screw of a flat joint gets. Both parts are rigid, and all screws equally stiff."""

from collections.abc import Sequence
from math import hypot, sqrt
from typing import NamedTuple

from ...base.values import Vector
from ...records.connections.mounting import Bolts
from ...records.standards import screw_size

WORKING_STRESS = 160  # MPa on class 8.8, a quarter of its yield
LEAST_PRELOAD = 300  # MPa that are left of the tabled tightening torque, after scatter and settling
FRICTION = 0.15  # between dry, machined iron or steel
LEAST_SLIP_SAFETY = 1.25
_LEAST_SHEAR = 10  # N, so that a joint which is only tilted still has a safety against slip
_NONE: Vector = (0, 0, 0)


class Load(NamedTuple):
    """A force in N at a place in mm, and a moment in N·mm."""

    force: Vector = _NONE
    at: Vector = _NONE
    moment: Vector = _NONE


class Loading(NamedTuple):
    """The `steady` loads act as they are. Each of the `turning` ones is two loads at right angles,
    and may point anywhere between them or against them; with an empty second, it only reverses."""

    steady: Sequence[Load]
    turning: Sequence[tuple[Load, Load]]


class ScrewLoad(NamedTuple):
    """In N, each in the case that is worst for it."""

    tension: float
    pressure: float
    shear: float


class JointLoads(NamedTuple):
    """`lift` is what pulls the whole joint open, in N."""

    bolts: Bolts
    screws: list[ScrewLoad]
    lift: float

    @property
    def tension(self) -> float:
        return max(each.tension for each in self.screws)

    @property
    def shear(self) -> float:
        return max(_LEAST_SHEAR, *(each.shear for each in self.screws))

    @property
    def stress_area(self) -> float:
        return screw_size(self.bolts.size).stress_area

    @property
    def share(self) -> float:
        """Of what it can take, against lifting or against slip."""
        grip = friction_grip(self.stress_area, self.lift, len(self.screws))
        slip = LEAST_SLIP_SAFETY * self.shear / max(grip, 1e-9)
        return max(self.tension / (WORKING_STRESS * self.stress_area), slip)


def friction_grip(stress_area: float, lift: float, count: int) -> float:
    """The shear that friction holds at each screw. A tilting moment takes nothing from the sum."""
    return FRICTION * (LEAST_PRELOAD * stress_area - lift / count)


def loads_on_joint(bolts: Bolts, loading: Loading) -> JointLoads:
    pattern = _Pattern(bolts)
    steady = [pattern.share_out(each) for each in loading.steady]
    turning = [(pattern.share_out(one), pattern.share_out(other)) for one, other in loading.turning]
    screws = []
    for index in range(len(bolts.places)):
        rest = sum(each[index][0] for each in steady)
        swing = sum(hypot(one[index][0], other[index][0]) for one, other in turning)
        shear = abs(sum(each[index][1] for each in steady))
        shear += sum(_longest(one[index][1], other[index][1]) for one, other in turning)
        screws.append(ScrewLoad(max(0, swing + rest), max(0, swing - rest), shear))
    lift = sum(_dot(each.force, bolts.normal) for each in loading.steady)
    lift += sum(hypot(*(_dot(e.force, bolts.normal) for e in pair)) for pair in loading.turning)
    return JointLoads(bolts, screws, max(0, lift))


class _Pattern:
    """The screws in their own plane, as complex numbers from their middle."""

    def __init__(self, bolts: Bolts) -> None:
        self._normal, count = bolts.normal, len(bolts.places)
        self._first: Vector = (0, 1, 0) if bolts.normal[0] else (1, 0, 0)
        self._second = _cross(bolts.normal, self._first)
        x, y, z = (sum(each) / count for each in zip(*bolts.places, strict=True))
        self._middle = x, y, z
        self._places = [self._flat(_less(each, self._middle)) for each in bolts.places]

    def share_out(self, load: Load) -> list[tuple[float, complex]]:
        """Each screw's tension, and its shear."""
        lever = _cross(_less(load.at, self._middle), load.force)
        x, y, z = (own + other for own, other in zip(lever, load.moment, strict=True))
        tilt, twist, places = self._flat((x, y, z)), _dot((x, y, z), self._normal), self._places
        uu, vv = sum(p.real**2 for p in places), sum(p.imag**2 for p in places)
        uv = sum(p.real * p.imag for p in places)
        # The tensions rise linearly over the plane, so that their moments balance the tilt.
        along_u = (-tilt.imag * vv - tilt.real * uv) / (uu * vv - uv**2)
        along_v = (tilt.real * uu + tilt.imag * uv) / (uu * vv - uv**2)
        pull, push = _dot(load.force, self._normal), self._flat(load.force)
        return [
            (
                pull / len(places) + along_u * p.real + along_v * p.imag,
                push / len(places) + 1j * p * twist / (uu + vv),
            )
            for p in places
        ]

    def _flat(self, vector: Vector) -> complex:
        return complex(_dot(vector, self._first), _dot(vector, self._second))


def _longest(one: complex, other: complex) -> float:
    """Of `one` cos φ + `other` sin φ, at any φ."""
    first, second, mixed = abs(one) ** 2, abs(other) ** 2, (one * other.conjugate()).real
    return sqrt((first + second) / 2 + hypot((first - second) / 2, mixed))


def _dot(one: Vector, other: Vector) -> float:
    return one[0] * other[0] + one[1] * other[1] + one[2] * other[2]


def _less(one: Vector, other: Vector) -> Vector:
    return one[0] - other[0], one[1] - other[1], one[2] - other[2]


def _cross(one: Vector, other: Vector) -> Vector:
    (a, b, c), (d, e, f) = one, other
    return b * f - c * e, c * d - a * f, a * e - b * d
