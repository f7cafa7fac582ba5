"""The gaps between two gears as they turn, from the edges of their solids.

A point has a level, which is its radius or on a bevel gear its angle from the axis at the apex.
One end of a gear's teeth gives half a tooth's angle at each level. Its mate's points then show by
how much the gear could turn before it touches them.
"""

import math

import numpy as np
from gearwright.geometry.solids import location

from .solids import edge_points


class Teeth:
    """At one `end` of the face: -1 is the back or the toe, and 1 the front or the heel."""

    def __init__(self, body, solid, end):
        self.body, self.gear = body, body.part
        edges = (edge_points(e, 3) for e in solid.Edges() if e.geomType() == "BSPLINE")
        splines = (e for e in solid.Edges() if e.geomType() == "BSPLINE")
        at_end = [e for e, p in zip(splines, edges, strict=True) if self._is_at(p, end)]
        self.points = np.vstack([edge_points(edge, 60) for edge in at_end])
        levels = self._levels(self.points)
        outer = self.points[levels > levels.max() - 1e-7] @ (1, 1j, 0)
        self.middle = np.angle(((outer / abs(outer)) ** self.gear.teeth).sum()) / self.gear.teeth
        order = np.argsort(levels)
        self.levels, self.halves = levels[order], abs(self._angles(self.points))[order]

    def gaps_to(self, mate, input_angle, spoil=None):
        """The least on each side of its teeth, along the flanks' normal. `spoil` moves the mate."""
        there = location(mate.body.posed(input_angle))
        turn = location(self.body.posed(input_angle)).inverse * (spoil * there if spoil else there)
        matrix = turn.wrapped.Transformation()
        matrix = np.array([[matrix.Value(i, j) for j in range(1, 5)] for i in range(1, 4)])
        points = mate.points @ matrix[:, :3].T + matrix[:, 3]
        levels, angles = self._levels(points), self._angles(points)
        is_ring = getattr(self.gear, "internal", False)
        if levels.max() > self.levels[-1] if is_ring else levels.min() < self.levels[0]:
            return -math.inf, -math.inf  # a tip lies under the roots
        near = (self.levels[0] < levels) & (levels < self.levels[-1])
        free = abs(angles) - np.interp(levels, self.levels, self.halves)
        gaps = free * self._base_radius() * (-1 if is_ring else 1)
        return tuple(gaps[near & (side * angles > 0)].min(initial=math.inf) for side in (-1, 1))

    def _is_at(self, points, end):
        gear = self.gear
        if gear.kind == "spur":
            return np.allclose(points[:, 2], end * gear.face_width / 2, atol=1e-3)
        cone = math.radians(gear.pitch_angle)
        along = np.hypot(*points[:, :2].T) * math.sin(cone) + points[:, 2] * math.cos(cone)
        middle = gear.mean_diameter / 2 * math.sin(cone)
        return np.allclose(along - middle, end * gear.face_width / 2, atol=1e-3)

    def _levels(self, points):
        radii = np.hypot(*points[:, :2].T)
        return (
            radii if self.gear.kind == "spur" else np.arctan2(radii, points[:, 2] - self.gear.apex)
        )

    def _angles(self, points):
        turned = (points @ (1, 1j, 0)) * np.exp(-1j * self.middle)
        return np.angle((turned / abs(turned)) ** self.gear.teeth) / self.gear.teeth

    def _base_radius(self):
        """Which turns an angle into a normal gap, on a bevel gear at its heel."""
        gear = self.gear
        return gear.module * gear.teeth * math.cos(math.radians(gear.pressure_angle)) / 2
