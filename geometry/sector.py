"""One tooth's vertices, edges and faces, described once so that `Ring` can repeat them about Z."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from OCP.Geom import (
    Geom_Circle,
    Geom_ConicalSurface,
    Geom_Curve,
    Geom_CylindricalSurface,
    Geom_Line,
    Geom_Surface,
    Geom_ToroidalSurface,
)
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt

from .kernel import Z, cylindrical, spline_curve, turn_about_z, turned
from .profiles.splines import Array, Basis, fit_within

SAMPLES = np.linspace(0, 1, 65)
BASES = [
    Basis.uniform(d, n)
    for d, n in ((1, 1), (3, 1), (5, 1), (7, 1), (7, 2), (7, 4), (7, 8), (5, 24))
]


@dataclass(frozen=True, eq=False)
class Vertex:
    point: Array


@dataclass(eq=False)
class Edge:
    """`points` lie at even parameters from 0 to `last`. The end may belong to a later sector."""

    curve: Geom_Curve
    last: float
    points: Array
    start: Vertex
    end: Vertex
    end_sector: int = 0
    miss: float = 0  # how far the curve may lie from the faces that meet in it


class Use(NamedTuple):
    """An edge of a neighbouring sector."""

    edge: Edge
    sector: int = 0


class Surface(NamedTuple):
    """`geometry(u)` has its seam at the angle u, if it is turned; `uv` gives the parameters."""

    geometry: Callable[[float], Geom_Surface]
    uv: Callable[[Array], Array]
    scale: tuple[float, float]  # millimetres for one unit of each parameter
    turned: bool = True


@dataclass(frozen=True, eq=False)
class Face:
    """`loop` lists the edges in order, either way round. `traces` has uv where `surface` cannot."""

    surface: Surface
    loop: Sequence[Edge | Use]
    faces_out: bool = True  # whether the surface's own normal leaves the material
    traces: dict[Edge, Array] = field(default_factory=dict)


def spline(points: Array, start: Vertex, end: Vertex, tolerance: float) -> Edge:
    basis, poles, miss = fit_within(tolerance, points, BASES)
    return Edge(spline_curve(basis, poles), 1, points, start, end, miss=miss)


def screwed(edge: Edge, angle: float, rise: float, start: Vertex, end: Vertex) -> Edge:
    """A copy that is turned about Z and moved along it."""
    curve = edge.curve.Transformed(turn_about_z(angle, rise))
    points = turned(edge.points, angle) + np.array([0, 0, rise])
    return Edge(curve, edge.last, points, start, end, miss=edge.miss)


def line(start: Vertex, end: Vertex) -> Edge:
    step = end.point - start.point
    curve = Geom_Line(gp_Pnt(*start.point), gp_Dir(*step))
    return Edge(
        curve, float(np.linalg.norm(step)), start.point + np.outer(SAMPLES, step), start, end
    )


def arc(start: Vertex, end: Vertex, end_sector: int = 0, pitch: float = 0) -> Edge:
    """About Z, the positive way. `pitch` is the angle of one sector."""
    x, y, z = start.point
    first, radius = math.atan2(y, x), math.hypot(x, y)
    sweep = (math.atan2(end.point[1], end.point[0]) + end_sector * pitch - first) % math.tau
    circle = Geom_Circle(gp_Ax2(gp_Pnt(0, 0, z), Z, gp_Dir(x, y, 0)), radius)
    return Edge(
        circle, sweep, cylindrical(radius, first + sweep * SAMPLES, z), start, end, end_sector
    )


def cylinder(radius: float) -> Surface:
    return Surface(
        lambda seam: Geom_CylindricalSurface(_frame(0, seam), radius),
        lambda points: np.array([_angles(points), points[:, 2]]).T,
        (radius, 1),
    )


def cone(radius: float, z: float, slope: float) -> Surface:
    """Of `radius` at `z`, and wider by `slope` for each unit along Z."""
    angle = math.atan(slope)
    return Surface(
        lambda seam: Geom_ConicalSurface(_frame(z, seam), angle, radius),
        lambda points: np.array([_angles(points), (points[:, 2] - z) / math.cos(angle)]).T,
        (2 * radius, 1),
    )


def inner_torus(major: float, minor: float) -> Surface:
    """The half of a torus that faces its axis."""
    return Surface(
        lambda seam: Geom_ToroidalSurface(_frame(0, seam), major, minor),
        lambda points: np.array([_angles(points), math.pi - np.arcsin(points[:, 2] / minor)]).T,
        (major, minor),
    )


def patch(
    geometry: Geom_Surface, loop: tuple[Edge, Edge, Edge, Edge], miss: float, *, faces_out: bool
) -> Face:
    """A whole spline surface, whose `loop` begins with its edge at v = 0 and then that at u = 1."""
    zeros, ones = np.zeros_like(SAMPLES), np.ones_like(SAMPLES)
    sides = (SAMPLES, zeros), (ones, SAMPLES), (SAMPLES, ones), (zeros, SAMPLES)
    for edge in loop:
        edge.miss = max(edge.miss, miss)
    surface = Surface(lambda _: geometry, lambda points: points, (1, 1), turned=False)
    traces = {edge: np.column_stack(side) for edge, side in zip(loop, sides, strict=True)}
    return Face(surface, loop, faces_out, traces)


def _angles(points: Array) -> Array:
    return np.arctan2(points[:, 1], points[:, 0])


def _frame(z: float, seam: float) -> gp_Ax3:
    return gp_Ax3(gp_Pnt(0, 0, z), Z, gp_Dir(math.cos(seam), math.sin(seam), 0))
