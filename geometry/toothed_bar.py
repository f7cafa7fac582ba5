"""A round rack's solid."""

import math
from itertools import pairwise
from typing import Any

import cadquery as cq
import numpy as np
from OCP.Geom import Geom_Circle, Geom_CylindricalSurface, Geom_Ellipse, Geom_Plane
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TopoDS import TopoDS_Edge, TopoDS_Shape, TopoDS_Vertex

from . import topology
from .kernel import spline_trace
from .profiles.rack import Point
from .profiles.splines import Basis
from .topology import BUILDER, TOLERANCE

_TRACE, _SAMPLES = Basis.uniform(9), np.linspace(0, 1, 21)


class _Corner:
    """A corner of the toothed edge, which is a chord of the bar or, at its very top, a point."""

    def __init__(self, point: Point, axis: float, radius: float) -> None:
        self.x, self.y = point
        self.on_top = self.y > axis + radius - TOLERANCE
        self.angle = 0.0 if self.on_top else math.acos((self.y - axis) / radius)  # from the top
        z = radius * math.sin(self.angle)
        self.ends = {1: topology.vertex(self.x, self.y, z)}
        self.ends[-1] = self.ends[1] if self.on_top else topology.vertex(self.x, self.y, -z)
        self.chord = [] if self.on_top else [topology.line(self.ends[-1], self.ends[1])]


class ToothedBar:
    """Teeth cut into a round bar, face by face: a boolean takes ten times as long.

    The bar's surface is two halves, on the sides z < 0 and z > 0, so that it needs no seam.
    """

    def __init__(self, teeth: list[Point], axis: float, radius: float) -> None:
        self.axis, self.radius = axis, radius
        self.corners = [_Corner(point, axis, radius) for point in teeth]
        frame = gp_Ax3(gp_Pnt(0, axis, 0), gp_Dir(1, 0, 0), gp_Dir(0, 1, 0))
        self.halves = {
            side: topology.bare_face(Geom_CylindricalSurface(frame, radius)) for side in (-1, 1)
        }

    def solid(self) -> cq.Solid:
        """Its faces begin with the start, the end and the bar."""
        first, last = self.corners[0], self.corners[-1]
        teeth, halves, caps, borders = [], [], [], []
        for near, far in pairwise(self.corners):
            back, front = self._borders(near, far)
            borders.append({-1: back, 1: front})
            if not (near.on_top and far.on_top):
                plane = Geom_Plane(
                    gp_Pnt(near.x, near.y, 0), gp_Dir(near.y - far.y, far.x - near.x, 0)
                )
                teeth.append(
                    topology.bounded(
                        topology.bare_face(plane),
                        [*near.chord, front, *topology.backwards([back, *far.chord])],
                    )
                )
        keel = [topology.vertex(corner.x, self.axis - self.radius, 0) for corner in (first, last)]
        bottom = topology.line(*keel)
        starts, ends = self._end_arcs(first, keel[0]), self._end_arcs(last, keel[1])
        for side, half in self.halves.items():
            self._along_bar(bottom, side, math.pi, first.x)
            loop = [
                starts[side],
                bottom,
                *topology.backwards([*(each[side] for each in borders), ends[side]]),
            ]
            halves.append(topology.bounded(half, loop if side > 0 else topology.backwards(loop)))
        for corner, arcs, outwards in ((first, starts, -1), (last, ends, 1)):
            loop = [*corner.chord, arcs[1], arcs[-1].Reversed()]
            plane = Geom_Plane(gp_Pnt(corner.x, 0, 0), gp_Dir(outwards, 0, 0))
            caps.append(
                topology.bounded(
                    topology.bare_face(plane), loop if outwards > 0 else topology.backwards(loop)
                )
            )
        return topology.solid([*caps, *halves, *teeth])

    def _borders(self, near: _Corner, far: _Corner) -> tuple[TopoDS_Shape, TopoDS_Shape]:
        """Where a root, flank or tip meets the two halves, running along +X."""
        if near.angle != far.angle:
            return self._flank_border(near, far, -1), self._flank_border(near, far, 1)
        back = topology.line(near.ends[-1], far.ends[-1])
        front = back if near.on_top else topology.line(near.ends[1], far.ends[1])
        for side, edge in ((-1, back), (1, front)):
            self._along_bar(edge, side, near.angle, near.x)
        return back, front

    def _flank_border(self, near: _Corner, far: _Corner, side: int) -> TopoDS_Shape:
        """An arc of an ellipse, whose parameter is the angle from the bar's top."""
        high, low = sorted((near, far), key=lambda corner: corner.angle)
        slope = (far.x - near.x) / (far.y - near.y)
        centre = near.x + slope * (self.axis - near.y)
        frame = gp_Ax2(
            gp_Pnt(centre, self.axis, 0), gp_Dir(side, -side * slope, 0), gp_Dir(slope, 1, 0)
        )
        ellipse = Geom_Ellipse(frame, self.radius * math.hypot(1, slope), self.radius)
        edge = topology.arc(ellipse, high.ends[side], low.ends[side], high.angle, low.angle)
        angles = high.angle + _SAMPLES * (low.angle - high.angle)
        poles, _ = _TRACE.fit(
            np.c_[_u(side, angles), centre + slope * self.radius * np.cos(angles)]
        )
        trace = spline_trace(_TRACE, poles, low.angle, high.angle)
        BUILDER.UpdateEdge(edge, trace, self.halves[side], TOLERANCE)
        return edge if high is near else edge.Reversed()

    def _end_arcs(self, corner: _Corner, keel: TopoDS_Vertex) -> dict[int, TopoDS_Edge]:
        arcs = {}
        for side, half in self.halves.items():
            frame = gp_Ax2(gp_Pnt(corner.x, self.axis, 0), gp_Dir(side, 0, 0), gp_Dir(0, 1, 0))
            arcs[side] = topology.arc(
                Geom_Circle(frame, self.radius), corner.ends[side], keel, corner.angle, math.pi
            )
            trace = Geom2d_Line(gp_Pnt2d(_u(side, 0), corner.x), gp_Dir2d(side, 0))
            BUILDER.UpdateEdge(arcs[side], trace, half, TOLERANCE)
        return arcs

    def _along_bar(self, edge: TopoDS_Edge, side: int, angle: float, x: float) -> None:
        trace = Geom2d_Line(gp_Pnt2d(_u(side, angle), x), gp_Dir2d(0, 1))
        BUILDER.UpdateEdge(edge, trace, self.halves[side], TOLERANCE)


def _u(side: int, angle: Any) -> Any:
    """The cylinder's parameter at an angle from the top."""
    return angle if side > 0 else math.tau - angle
