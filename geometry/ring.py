"""Sectors repeated about Z. Neighbours share their edges, so nothing needs sewing."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from OCP.Geom2d import Geom2d_Curve
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import TopoDS_Edge, TopoDS_Shape, TopoDS_Vertex, TopoDS_Wire

from . import topology
from .kernel import spline_trace, turn_about_z, turned
from .profiles.splines import Array, fit_within
from .sector import BASES, Edge, Face, Use, Vertex
from .topology import BUILDER, TOLERANCE


class _Step(NamedTuple):
    edge: Edge
    sector: int
    forward: bool


class Ring:
    """`count` copies of a sector, whose curves are fitted within `tolerance`."""

    def __init__(self, count: int, tolerance: float) -> None:
        self.count, self.tolerance, self.pitch = count, tolerance, math.tau / count
        self._turns = [turn_about_z(k * self.pitch) for k in range(count)]
        self._vertices: dict[Vertex, list[TopoDS_Vertex]] = {}
        self._edges: dict[Edge, list[TopoDS_Edge]] = {}

    def faces(self, face: Face) -> list[TopoDS_Shape]:
        """The face in every sector, its normal leaving the material."""
        steps = self._chain(face.loop)
        traces, seam = self._traces(face, steps)
        u, v = np.concatenate(
            [t if s.forward else t[::-1] for s, t in zip(steps, traces, strict=True)]
        ).T
        anticlockwise = u[:-1] @ v[1:] > v[:-1] @ u[1:]  # the loop ends where it began
        fitted = [self._fit(face, s.edge, trace) for s, trace in zip(steps, traces, strict=True)]
        surface, made = face.surface.geometry(seam), []
        for k, turn in enumerate(self._turns):
            copy = topology.bare_face(surface.Transformed(turn))
            for step, (trace, tolerance) in zip(steps, fitted, strict=True):
                BUILDER.UpdateEdge(self._edge(step.edge, k + step.sector), trace, copy, tolerance)
            BUILDER.Add(copy, self._wire(steps if anticlockwise else _reversed(steps), [k]))
            made.append(copy if face.faces_out else copy.Reversed())
        for step, (_, tolerance) in zip(steps, fitted, strict=True):
            for vertex in (*self._vertices[step.edge.start], *self._vertices[step.edge.end]):
                BUILDER.UpdateVertex(vertex, tolerance)
        return made

    def wire(self, loop: Sequence[Edge | Use]) -> TopoDS_Wire:
        """The closed wire of `loop` in all sectors. `loop` runs the positive way about Z."""
        return self._wire(self._chain(loop), range(self.count))

    def _chain(self, loop: Sequence[Edge | Use]) -> list[_Step]:
        """Each edge with the direction in which it leads to the next."""
        uses = [Use(each) if isinstance(each, Edge) else each for each in loop]
        ends = [self._placed(use.edge.points[[0, -1]], use.sector).tolist() for use in uses]
        if len(uses) == 1:
            return [_Step(*uses[0], True)]
        gaps = [min(math.dist(end, other) for other in ends[1]) for end in ends[0]]
        steps = [_Step(*uses[0], gaps[1] <= gaps[0] + TOLERANCE)]
        here = ends[0][int(steps[0].forward)]
        for use, (start, end) in zip(uses[1:], ends[1:], strict=True):
            steps.append(_Step(*use, math.dist(here, start) < math.dist(here, end)))
            here = end if steps[-1].forward else start
        return steps

    def _traces(self, face: Face, steps: list[_Step]) -> tuple[list[Array], float]:
        """Each edge in the surface's parameters, and where a turned surface has its seam."""
        traces = [
            face.traces[edge]
            if edge in face.traces
            else face.surface.uv(self._placed(edge.points, k))
            for edge, k, _ in steps
        ]
        if not face.surface.turned:
            return traces, 0
        views = [t[:, 0] if s.forward else t[::-1, 0] for s, t in zip(steps, traces, strict=True)]
        angles = np.unwrap(np.concatenate(views))
        seam = (angles.min() + angles.max()) / 2 - math.pi  # opposite the face
        for view, unwrapped in zip(views, (angles - seam).reshape(len(views), -1), strict=True):
            view[:] = unwrapped
        return traces, seam

    def _fit(self, face: Face, edge: Edge, trace: Array) -> tuple[Geom2d_Curve, float]:
        basis, poles, miss = fit_within(self.tolerance, trace * face.surface.scale, BASES)
        tolerance = 2.5 * (miss + edge.miss) + TOLERANCE
        return spline_trace(basis, poles / face.surface.scale, edge.last), tolerance

    def _placed(self, points: Array, sector: int) -> Array:
        return turned(points, sector * self.pitch) if sector else points

    def _wire(self, steps: list[_Step], sectors: Sequence[int]) -> TopoDS_Wire:
        edges = (
            (self._edge(edge, k + sector), forward)
            for k in sectors
            for edge, sector, forward in steps
        )
        return topology.wire(edge if forward else edge.Reversed() for edge, forward in edges)

    def _edge(self, edge: Edge, sector: int) -> TopoDS_Edge:
        if edge not in self._edges:
            starts, ends = self._copies(edge.start), self._copies(edge.end)
            self._edges[edge] = [TopoDS_Edge() for _ in self._turns]
            for k, made in enumerate(self._edges[edge]):
                BUILDER.MakeEdge(made, edge.curve.Transformed(self._turns[k]), TOLERANCE)
                BUILDER.Add(made, starts[k].Oriented(TopAbs_FORWARD))
                BUILDER.Add(
                    made, ends[(k + edge.end_sector) % self.count].Oriented(TopAbs_REVERSED)
                )
                BUILDER.Range(made, 0, edge.last)
        return self._edges[edge][sector % self.count]

    def _copies(self, vertex: Vertex) -> list[TopoDS_Vertex]:
        if vertex not in self._vertices:
            point = gp_Pnt(*vertex.point)
            self._vertices[vertex] = [
                topology.vertex(*point.Transformed(turn).Coord()) for turn in self._turns
            ]
        return self._vertices[vertex]


def _reversed(steps: list[_Step]) -> list[_Step]:
    return [step._replace(forward=not step.forward) for step in reversed(steps)]
