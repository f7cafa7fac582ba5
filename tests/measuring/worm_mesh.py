"""How a worm and its wheel mesh, measured on their solids.

Points on the worm's flanks must fall on one helicoid, which then gives any point's distance from
the worm. Points of the wheel's tooth spaces are turned through their whole engagement against it.
Of the record, only numbers that the catalogue prints are used. Results are in modules.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.interpolate import make_lsq_spline

from .solids import cylinders, edge_points, face_points, vertices

PENETRATION, UNEVENNESS = 0.003, 0.01


class Mesh(NamedTuple):
    penetration: float
    unevenness: float  # of the smallest flank gap, over the middle 70 % of what the worm reaches
    widest_gap: float  # there, less half the backlash

    @property
    def holds(self):
        return self.penetration <= PENETRATION and max(self[1:]) <= UNEVENNESS


class Worm:
    def __init__(self, solid, gears):
        seats = cylinders(solid)
        self.centre = np.array([0, *seats[0][1].Location().Coord()[1:]])
        sine = gears.starts * gears.module / gears.worm_reference_diameter
        self.pitch = math.pi * gears.module / math.sqrt(1 - sine**2)
        self.screw = {"right": 1, "left": -1}[gears.hand] * gears.starts * self.pitch / math.tau
        self.half_length = gears.thread_length / 2
        spans = [
            (c.Radius(), vertices(face)[:, 0])
            for face, c in seats
            if abs(c.Axis().Direction().X()) > 0.9
        ]
        beyond = self.half_length + gears.module
        self.shaft = [(r, xs.min(), xs.max()) for r, xs in spans if np.abs(xs).min() > beyond]
        flanks = [face for face in solid.Faces() if face.geomType() == "BSPLINE"]
        sampled = flanks[:: 1 + len(flanks) // 12]
        # A grid's outer rows may lie a hair outside their face, so the tips come from the edges.
        outlines = [edge_points(edge, 5) for face in sampled for edge in face.Edges()]
        self._fit(np.vstack([*outlines, *(face_points(face, 25, 5) for face in sampled)]))

    def _unwound(self, points):
        x, y, z = np.moveaxis(points - self.centre, -1, 0)
        return np.hypot(y, z), x - self.screw * np.arctan2(z, y)

    def _fit(self, points):
        radius, place = self._unwound(points)
        self.root, self.tip = radius.min(), radius.max()
        # Near the tip both flanks are close together, so the thread's middle lies between them.
        turns = np.exp(1j * math.tau * place[radius > self.tip - 1e-3 * self.pitch] / self.pitch)
        sides = np.angle(turns / turns[0])
        self.middle = (np.angle(turns[0]) + (sides.min() + sides.max()) / 2) / math.tau * self.pitch
        widths, order = np.abs(self._from_middle(place)), np.argsort(radius)
        knots = np.r_[[self.root] * 4, np.linspace(self.root, self.tip, 9)[1:-1], [self.tip] * 4]
        self.width = make_lsq_spline(radius[order], widths[order], knots)
        self.scatter = float(np.abs(self.width(radius) - widths).max())

    def _from_middle(self, place):
        return (place - self.middle + self.pitch / 2) % self.pitch - self.pitch / 2

    def gaps(self, points, angle):
        """The distance of each point when the worm is turned by `angle`, and the flank it faces."""
        radius, place = self._unwound(points)
        off, within = (
            self._from_middle(place + self.screw * angle),
            np.clip(radius, self.root, self.tip),
        )
        normal = np.sqrt(1 + self.width(within, 1) ** 2 + (self.screw / within) ** 2)
        gap = np.minimum(
            np.maximum((np.abs(off) - self.width(within)) / normal, radius - self.tip),
            radius - self.root,
        )
        threaded = np.abs(points[..., 0]) <= self.half_length
        return np.where(threaded, gap, np.inf), np.where(
            threaded & (radius < self.tip), np.sign(off), 0
        )

    def shaft_gap(self, points):
        radius, x = self._unwound(points)[0], points[..., 0]
        return min(
            np.min(radius[(first <= x) & (x <= last)] - size, initial=np.inf)
            for size, first, last in self.shaft
        )


def measure(worm_solid, wheel_solid, gears):
    worm, module = Worm(worm_solid, gears), gears.module
    spaces = [face for face in wheel_solid.Faces() if face.geomType() == "BSPLINE"]
    assert len(spaces) == gears.teeth
    space = spaces[len(spaces) // 3]
    inner = face_points(space, 101, 31)
    points = np.vstack([inner, *(edge_points(edge, 30) for edge in space.Edges())])
    reach = math.acos((gears.centre_distance - worm.tip) / np.hypot(*points[:, :2].T).max())
    to_mesh = -math.pi / 2 - math.atan2(*inner.mean(axis=0)[1::-1])
    turns = to_mesh + np.linspace(-1, 1, 181) * (reach + math.pi / gears.teeth)
    # A right-hand worm that turns ccw drives the wheel cw.
    angles = -np.sign(worm.screw) * turns * gears.teeth / gears.starts
    gaps, flanks = worm.gaps(_turned(points, turns), angles[:, None])
    corners = np.unique(
        np.c_[np.hypot(*vertices(wheel_solid)[:, :2].T), vertices(wheel_solid)[:, 2]].round(4),
        axis=0,
    )
    rim = _turned(
        np.c_[0 * corners[:, 0], -corners[:, 0], corners[:, 1]], np.linspace(-1.5, 1.5, 600)
    )
    deepest = -min(gaps.min(), worm.shaft_gap(rim)) + worm.scatter

    z = points[:, 2].round(6)
    middle = 0.7 * np.abs(z[flanks.any(axis=0)]).max(initial=0)
    planes = [plane for plane in np.unique(z[: len(inner)]) if abs(plane) <= middle]
    smallest = np.array([
        [gaps[:, z == plane][flanks[:, z == plane] == side].min(initial=np.inf) for plane in planes]
        for side in (-1, 1)
    ])  # fmt: skip
    widest = smallest.max() - gears.backlash / 2
    return Mesh(
        float(deepest / module),
        float(np.ptp(smallest, axis=1).max() / module),
        float(widest / module),
    )


def _turned(points, angles):
    flat = np.exp(1j * angles)[:, None] * (points[:, 0] + 1j * points[:, 1])
    return np.stack([flat.real, flat.imag, np.broadcast_to(points[:, 2], flat.shape)], axis=-1)
