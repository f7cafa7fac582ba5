"""Where something lies in a drive."""

import math
from typing import NamedTuple

from .values import Vector

X: Vector = (1, 0, 0)
Y: Vector = (0, 1, 0)
Z: Vector = (0, 0, 1)


class Frame(NamedTuple):
    """Turned by `angle` degrees about `axis`, a unit vector, then moved to `position`."""

    position: Vector = (0, 0, 0)
    axis: Vector = Z
    angle: float = 0

    def direction(self, vector: Vector) -> Vector:
        turn, along = math.radians(self.angle), _dot(self.axis, vector)
        x, y, z = (
            round(a * along + (own - a * along) * math.cos(turn) + across * math.sin(turn), 12)
            + 0.0
            for a, own, across in zip(self.axis, vector, _cross(self.axis, vector), strict=True)
        )
        return x, y, z

    def point(self, vector: Vector) -> Vector:
        x, y, z = (a + b for a, b in zip(self.direction(vector), self.position, strict=True))
        return x, y, z

    def within(self, outer: "Frame") -> "Frame":
        """This frame in the drive, where it is given in the frame `outer`."""
        position = outer.point(self.position)
        if not (self.angle and outer.angle):
            return (self if self.angle else outer)._replace(position=position)
        # The product of the two turns as quaternions.
        (w1, v1), (w2, v2) = outer._quaternion(), self._quaternion()
        x, y, z = (w1 * b + w2 * a + c for a, b, c in zip(v1, v2, _cross(v1, v2), strict=True))
        size = math.hypot(x, y, z)
        if size < 1e-12:
            return Frame(position)
        angle = 2 * math.degrees(math.atan2(size, w1 * w2 - _dot(v1, v2)))
        return Frame(position, (x / size, y / size, z / size), angle)

    def _quaternion(self) -> tuple[float, Vector]:
        half = math.radians(self.angle) / 2
        x, y, z = (each * math.sin(half) for each in self.axis)
        return math.cos(half), (x, y, z)


def _dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
