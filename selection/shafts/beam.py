"""A shaft as a beam on two supports: its bending moments and its deflection, in N and mm."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from math import pi

from ..train.statics import Force, by_direction, load_on, radial_load, thrust_of

_MODULUS = 210_000  # MPa


class Beam:
    """Under forces whose directions are known."""

    def __init__(self, supports: tuple[float, float], forces: Sequence[Force]) -> None:
        first, second = self.supports = supports
        self.forces = [
            *forces,
            Force(first, -load_on(first, second, forces)),
            Force(second, -load_on(second, first, forces)),
        ]
        self._last = max(
            each.z for each in self.forces if each.across or each.tilt or each.z in supports
        )

    def moment(self, z: float) -> complex:
        """Past the last force it is just 0, since DIN 743 rates the least bending unlike none."""
        moment = 0j
        if z > self._last:
            return moment
        for place, across, _, tilt, _ in self.forces:
            if place < z:
                moment += across * (z - place) + tilt
        return moment

    def deflection(self, z: float, faces: Sequence[float], diameters: Sequence[float]) -> complex:
        """By virtual work. Simpson's rule is exact between two changes of load or diameter."""
        unit, total = Beam(self.supports, [Force(z, 1)]), 0j
        changes = sorted({z, *faces, *(each.z for each in self.forces)})
        index = 0
        for start, end in pairwise(changes):
            while index + 1 < len(diameters) and faces[index + 1] <= start:
                index += 1
            first, last = self.moment(start + 1e-9), self.moment(end)
            near, far = unit.moment(start), unit.moment(end)
            work = (first * (2 * near + far) + last * (near + 2 * far)) * (end - start) / 6
            total += work / (_MODULUS * pi / 64 * diameters[index] ** 4)
        return total


class Loaded:
    """One load case. A force that may point anywhere counts at its worst wherever one looks."""

    def __init__(
        self, supports: tuple[float, float], gears: Sequence[Force], outside: Sequence[Force]
    ) -> None:
        self.supports, self.gears, self.forces = supports, gears, [*gears, *outside]
        self.thrust, self.outside_thrust = thrust_of(self.forces), thrust_of(outside)

    @cached_property
    def radial(self) -> tuple[float, float]:
        """On each support."""
        first, second = self.supports
        return radial_load(first, second, self.forces), radial_load(second, first, self.forces)

    @cached_property
    def beams(self) -> list[Beam]:
        return [Beam(self.supports, group) for group in by_direction(self.forces)]

    def moment(self, z: float) -> float:
        total = 0.0
        for beam in self.beams:
            total += abs(beam.moment(z))
        return total

    def deflection(self, z: float, faces: Sequence[float], diameters: Sequence[float]) -> float:
        return sum(abs(beam.deflection(z, faces, diameters)) for beam in self.beams)
