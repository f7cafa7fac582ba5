"""A shaft as a beam on two supports: its bending moments and its deflection, in N and mm."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import pi

from ..train.statics import Force, by_direction, load_on, radial_load, thrust_of

_MODULUS = 210_000  # MPa
Weights = Sequence[tuple[float, float]]  # places, and the deflection that a moment there brings


class Beam:
    """Under forces whose directions are known."""

    def __init__(self, supports: tuple[float, float], forces: Sequence[Force]) -> None:
        first, second = self.supports = supports
        self.forces = [
            *forces,
            Force(first, -load_on(first, second, forces)),
            Force(second, -load_on(second, first, forces)),
        ]
        loaded = [first, second, *[each.z for each in forces if each.across or each.tilt]]
        self._first, self._last = min(loaded), max(loaded)

    def moment(self, z: float) -> complex:
        """Past the last force it is just 0, since DIN 743 rates the least bending unlike none."""
        moment = 0j
        if not self._first < z <= self._last:
            return moment
        for place, across, _, tilt, _ in self.forces:
            if place < z:
                moment += across * (z - place) + tilt
        return moment

    def deflection(self, weights: Weights) -> complex:
        return sum([weight * self.moment(z) for z, weight in weights], 0j)


def weights_for(
    z: float,
    supports: tuple[float, float],
    loaded: Iterable[float],
    faces: Sequence[float],
    diameters: Sequence[float],
) -> Weights:
    """For the deflection at `z` of a stepped shaft with forces at the `loaded` places.

    They follow from virtual work, and are exact between two changes of load or diameter.
    """
    unit, index, weights = Beam(supports, [Force(z, 1)]), 0, []
    for start, end in pairwise(sorted({z, *supports, *loaded, *faces})):
        while index + 1 < len(diameters) and faces[index + 1] <= start:
            index += 1
        near, far = unit.moment(start).real, unit.moment(end).real
        if near or far:
            share = (end - start) / (6 * _MODULUS * pi / 64 * diameters[index] ** 4)
            weights += [(start + 1e-9, share * (2 * near + far)), (end, share * (near + 2 * far))]
    return weights


class BeamCase:
    """One load case. A force that may point anywhere counts at its worst wherever one looks."""

    def __init__(
        self, supports: tuple[float, float], gears: Sequence[Force], outside: Sequence[Force]
    ) -> None:
        self.supports, self.gears, self.forces = supports, gears, [*gears, *outside]
        self.thrust, self.outside_thrust = thrust_of(self.forces), thrust_of(outside)
        self._beams: list[Beam] = []

    @property
    def radial(self) -> tuple[float, float]:
        """On each support."""
        first, second = self.supports
        return radial_load(first, second, self.forces), radial_load(second, first, self.forces)

    @property
    def beams(self) -> list[Beam]:
        """Made when they are first needed, since most layouts fail by their bearings."""
        if not self._beams:
            self._beams = [Beam(self.supports, group) for group in by_direction(self.forces)]
        return self._beams

    def moment(self, z: float) -> float:
        total = 0.0
        for beam in self._beams or self.beams:
            total += abs(beam.moment(z))
        return total

    def deflection(self, weights: Weights) -> float:
        return sum([abs(beam.deflection(weights)) for beam in self.beams])
