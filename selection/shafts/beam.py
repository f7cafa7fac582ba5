"""A shaft as a beam on two supports. What acts across it is complex: level, and along Y."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import pi
from typing import NamedTuple

Forces = Sequence[tuple[float, complex]]  # each at its z
_MODULUS = 210_000  # MPa


class Beam:
    """In N and mm. `tilt` is the moment of a thrust that acts off the axis, at z = 0."""

    def __init__(self, supports: tuple[float, float], forces: Forces, tilt: complex = 0) -> None:
        first, second = supports
        on_first = (sum(force * (second - z) for z, force in forces) + tilt) / (second - first)
        self.on_supports = on_first, sum(force for _, force in forces) - on_first
        self.forces = [*forces, (first, -on_first), (second, -self.on_supports[1])]
        self.supports, self.tilt = supports, tilt

    def moment(self, z: float) -> complex:
        moment = self.tilt if z > 0 else 0j
        for place, force in self.forces:
            if place < z:
                moment += force * (z - place)
        return moment

    def deflection(self, z: float, faces: Sequence[float], diameters: Sequence[float]) -> complex:
        """By virtual work. Simpson's rule is exact between two changes of load or diameter."""
        unit, total = Beam(self.supports, [(z, 1)]), 0j
        changes = sorted({0, z, *faces, *(place for place, _ in self.forces)})
        index = 0
        for start, end in pairwise(changes):
            while index + 1 < len(diameters) and faces[index + 1] <= start:
                index += 1
            first, last = self.moment(start + 1e-9), self.moment(end)
            near, far = unit.moment(start), unit.moment(end)
            work = (first * (2 * near + far) + last * (near + 2 * far)) * (end - start) / 6
            total += work / (_MODULUS * pi / 64 * diameters[index] ** 4)
        return total


class Loaded(NamedTuple):
    """One load case: the beam under what has a known direction, and one for each force that
    may point anywhere, and so is taken at its worst wherever one looks."""

    beams: Sequence[Beam]
    thrust: float  # towards +Z
    outside_thrust: float  # that part of it which enters at the drive end

    def radial(self, support: int) -> float:
        return _worst(beam.on_supports[support] for beam in self.beams)

    def moment(self, z: float) -> float:
        return _worst([beam.moment(z) for beam in self.beams])

    def deflection(self, z: float, faces: Sequence[float], diameters: Sequence[float]) -> float:
        return _worst(beam.deflection(z, faces, diameters) for beam in self.beams)


def _worst(shares: Iterable[complex]) -> float:
    return sum(map(abs, shares))
