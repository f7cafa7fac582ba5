"""Vertices, edges, faces and solids that are joined by hand, so that nothing needs sewing."""

from collections.abc import Iterable, Iterator, Sequence

import cadquery as cq
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.Geom import Geom_Curve, Geom_Surface
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_VERTEX
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import (
    TopoDS,
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Shape,
    TopoDS_Shell,
    TopoDS_Solid,
    TopoDS_Vertex,
    TopoDS_Wire,
)

BUILDER = BRep_Builder()
TOLERANCE = 1e-6  # mm


def vertex(x: float, y: float, z: float) -> TopoDS_Vertex:
    made = TopoDS_Vertex()
    BUILDER.MakeVertex(made, gp_Pnt(x, y, z), TOLERANCE)
    return made


def line(start: TopoDS_Vertex, end: TopoDS_Vertex) -> TopoDS_Edge:
    return BRepBuilderAPI_MakeEdge(start, end).Edge()


def arc(
    curve: Geom_Curve, start: TopoDS_Vertex, end: TopoDS_Vertex, first: float, last: float
) -> TopoDS_Edge:
    return BRepBuilderAPI_MakeEdge(curve, start, end, first, last).Edge()


def backwards(path: Sequence[TopoDS_Shape]) -> list[TopoDS_Shape]:
    return [edge.Reversed() for edge in reversed(path)]


def wire(loop: Iterable[TopoDS_Shape]) -> TopoDS_Wire:
    made = TopoDS_Wire()
    BUILDER.MakeWire(made)
    return _closed(made, loop)


def bare_face(surface: Geom_Surface) -> TopoDS_Face:
    face = TopoDS_Face()
    BUILDER.MakeFace(face, surface, TOLERANCE / 10)
    return face


def bounded(face: TopoDS_Face, loop: Iterable[TopoDS_Shape]) -> TopoDS_Face:
    """`loop` runs anticlockwise about the surface's normal."""
    BUILDER.Add(face, wire(loop))
    return face


def faces(shape: TopoDS_Shape) -> Iterator[TopoDS_Shape]:
    """In the order by which other programs number them."""
    return _members(shape, TopAbs_FACE)


def edges(shape: TopoDS_Shape) -> Iterator[TopoDS_Shape]:
    return _members(shape, TopAbs_EDGE)


def corners(shape: TopoDS_Shape) -> Iterator[tuple[float, float, float]]:
    """Each vertex comes once for each use of it."""
    for each in _members(shape, TopAbs_VERTEX):
        yield BRep_Tool.Pnt_s(TopoDS.Vertex(each)).Coord()


def _members(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> Iterator[TopoDS_Shape]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def solid(boundary: Iterable[TopoDS_Shape]) -> cq.Solid:
    shell, made = TopoDS_Shell(), TopoDS_Solid()
    BUILDER.MakeShell(shell)
    BUILDER.MakeSolid(made)
    BUILDER.Add(made, _closed(shell, boundary))
    return cq.Solid(made)


def _closed(whole: TopoDS_Shape, members: Iterable[TopoDS_Shape]) -> TopoDS_Shape:
    for member in members:
        BUILDER.Add(whole, member)
    whole.Closed(True)
    return whole
