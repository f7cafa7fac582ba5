"""A rigid shaft on two bearings, in N and mm. Its own Z is its axis, and z = 0 its first gear.

These functions serve the search in plain numbers, and the report in traced ones.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from ..formulas import plain, plain_vector, turned, vector


class Force(NamedTuple):
    """`tilt` is the moment of the force `along` the shaft, where that acts off the axis.

    One that `roams` may point anywhere across the shaft, and so counts at its worst everywhere.
    """

    z: float
    across: complex
    along: float = 0
    tilt: complex = 0
    roams: bool = False

    def in_plain_numbers(self) -> "Force":
        if type(self.across) is complex:  # a force is traced in all its parts or in none
            return self
        across, tilt = plain_vector(self.across), plain_vector(self.tilt)
        return Force(plain(self.z), across, plain(self.along), tilt, self.roams)


class Pull(NamedTuple):
    """What the machine puts on a shaft's drive end. What the user leaves out is none.

    `force` and `thrust` rise with the torque, and the weights do not. The `angle` runs from the
    shaft's own X towards its Y.
    """

    force: float | None = None
    weight: float | None = None
    place: float | None = None
    angle: float | None = None
    thrust: float | None = None
    axial_weight: float | None = None
    peak_force: float | None = None
    arm: float | None = None  # the length of a torque arm, if `force` is the reaction on that
    least: tuple[float, float] | None = None  # the other extremes of force and thrust, in a cycle

    @property
    def extremes(self) -> list["Pull"]:
        """Itself first. In a cycle, a lesser force may relieve a bearing less than the greatest."""
        if not self.least:
            return [self]
        forces, thrusts = (self.force or 0, self.least[0]), (self.thrust or 0, self.least[1])
        pairs = list(dict.fromkeys(product(forces, thrusts)))[1:]
        return [self, *(self._replace(force=force, thrust=thrust) for force, thrust in pairs)]

    @property
    def acts_across(self) -> bool:
        return bool(self.force or self.weight or self.peak_force)

    @property
    def acts_along(self) -> bool:
        return bool(self.thrust or self.axial_weight)

    def per_unit(self, factor: float, *, at_peak: bool = False) -> tuple[float, float]:
        """The loads across and along the shaft at `factor` times the torque, over that factor."""
        force, thrust = self.force or 0, self.thrust or 0
        if self.peak_force is not None:
            greatest = self.peak_force / factor
            force = greatest if at_peak else min(force, greatest)
        across = force + self.weight / factor if self.weight else force
        return across, thrust + self.axial_weight / factor if self.axial_weight else thrust

    def as_forces(self, z: float, across: float, along: float) -> list[Force]:
        """Those two loads on the shaft at `z`, or nothing if there are none."""
        if not across:
            return [Force(z, 0, along)] if along else []
        if self.angle is None:
            return [Force(z, vector(across, 0), along, roams=True)]
        return [Force(z, turned(vector(across, 0), self.angle), along)]


def moment_about(z: float, forces: Iterable[Force]) -> complex:
    moment: complex = 0
    for place, across, _, tilt, _ in forces:
        moment += across * (z - place) + tilt
    return moment


def load_on(place: float, other: float, forces: Iterable[Force]) -> complex:
    """What the shaft puts on the bearing at `place`, whose mate lies at `other`."""
    return moment_about(other, forces) / (other - place)


def radial_load(place: float, other: float, forces: Sequence[Force]) -> float:
    """The size of that load, with each roaming force at its worst."""
    span = abs(other - place)
    return sum([abs(moment_about(other, group)) / span for group in by_direction(forces)])


def by_direction(forces: Sequence[Force]) -> list[Sequence[Force]]:
    """All whose direction is known together, and then each roaming one by itself."""
    roaming = [[each] for each in forces if each.roams]
    return [[each for each in forces if not each.roams], *roaming] if roaming else [forces]


def thrust_of(forces: Iterable[Force]) -> float:
    """Towards +Z."""
    return sum([each.along for each in forces])
