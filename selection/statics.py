"""A rigid shaft on two bearings."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ..base.values import Vector
from .formulas import hypot


class Load(NamedTuple):
    """A force in N at a point in mm. The point is measured from the shaft's axis at the mesh."""

    point: Vector
    force: Vector


class Support(NamedTuple):
    """A bearing at `place` on a shaft along X (0) or Z (2), whose other bearing is at `other`.

    Of an `opposed` pair, each takes the thrust that presses it.
    """

    axis: Literal[0, 2]
    place: float
    other: float
    locating: bool
    opposed: bool = False

    def radial(self, loads: Sequence[Load]) -> float:
        return hypot(*self._moments(loads)) / abs(self.other - self.place)

    def component(self, loads: Sequence[Load], direction: int) -> float:
        """What the shaft puts on the bearing along X (0), Y (1) or Z (2)."""
        if direction == self.axis:
            thrust = sum([force[direction] for _, force in loads])
            is_pressed = (thrust > 0) == (self.place > self.other)
            return thrust if (is_pressed if self.opposed else self.locating) else 0
        level, upright = self._moments(loads)
        return (upright if direction == 1 else level) / (self.other - self.place)

    def _moments(self, loads: Sequence[Load]) -> tuple[float, float]:
        """About the other bearing: of what acts level, and of what acts along Y."""
        axis, other = self.axis, self.other
        level: float = 0
        upright: float = 0
        for point, force in loads:
            lever = other - point[axis]
            level += force[2 - axis] * lever + force[axis] * point[2 - axis]
            upright += force[1] * lever + force[axis] * point[1]
        return level, upright
