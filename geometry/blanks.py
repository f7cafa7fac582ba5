"""Turned bodies, their plain machining, and teeth grafted on in place of one cylinder."""

import math
from collections.abc import Iterable

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.GC import GC_MakeArcOfCircle
from OCP.Geom import Geom_Plane
from OCP.gp import gp, gp_Dir, gp_Pnt
from OCP.TopoDS import TopoDS_Face, TopoDS_Shape, TopoDS_Wire

from ..base.errors import GeometryError
from . import topology
from .profiles.outlines import Outline, Via, hub_keyway


def turned(outline: Outline) -> cq.Solid:
    """The outline revolved about Z, with its seam towards +X."""
    points, wire = [gp_Pnt(radius, 0, z) for radius, z in outline], BRepBuilderAPI_MakeWire()
    for index, point in enumerate(outline):
        before, here, after = points[index - 1], points[index], points[(index + 1) % len(points)]
        if isinstance(point, Via):
            wire.Add(
                BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(before, here, after).Value()).Edge()
            )
        elif not isinstance(outline[index - 1], Via):
            wire.Add(BRepBuilderAPI_MakeEdge(before, here).Edge())
    section = BRepBuilderAPI_MakeFace(wire.Wire(), True).Face()
    return cq.Solid(BRepPrimAPI_MakeRevol(section, gp.OZ_s(), True).Shape())


def only_solid(shape: cq.Shape) -> cq.Solid:
    """A boolean reports success whatever it made, so count."""
    solids = shape.Solids()
    if len(solids) != 1:
        raise GeometryError(f"These dimensions give {len(solids)} solids in place of one.")
    return solids[0]


def with_keyway(body: cq.Solid, bore: float) -> cq.Solid:
    """Through the bore, towards +Y."""
    (width, reach), box = hub_keyway(bore), body.BoundingBox()
    tool = cq.Solid.makeBox(width, reach, box.zlen + 2, (-width / 2, 0, box.zmin - 1))
    return only_solid(body.cut(tool))


def drilled(body: cq.Solid, places: Iterable[tuple[float, float]], diameter: float) -> cq.Solid:
    box = body.BoundingBox()
    holes = [
        cq.Solid.makeCylinder(diameter / 2, box.zlen + 2, (*xy, box.zmin - 1)) for xy in places
    ]
    return only_solid(body.cut(*holes))


def graft(
    blank: cq.Solid,
    radius: float,
    teeth: Iterable[TopoDS_Shape],
    rims: tuple[TopoDS_Wire, TopoDS_Wire],
) -> cq.Solid:
    """Replace the cylinder of `radius` that spans z = 0 by the faces `teeth`.

    `rims` are their lower and upper boundary, each running the positive way about Z. They become
    the outer edges of the blank's two side faces.
    """
    faces = blank.Faces()
    core = next(face for face in faces if _is_core(face, radius))
    kept, borders = [], set(core.Edges())
    for face in faces:
        if borders.isdisjoint(face.Edges()):
            kept.append(face.wrapped)
        elif face is not core:
            z = face.Vertices()[0].Z
            kept.append(_side(face, z, rims[1] if z > 0 else rims[0].Reversed()))
    return topology.solid([*kept, *teeth])


def _is_core(face: cq.Face, radius: float) -> bool:
    if face.geomType() != "CYLINDER":
        return False
    heights = [vertex.Z for vertex in face.Vertices()]
    same = abs(BRepAdaptor_Surface(face.wrapped).Cylinder().Radius() - radius) < 1e-6
    return same and min(heights) < 0 < max(heights)


def _side(old: cq.Face, z: float, rim: TopoDS_Shape) -> TopoDS_Face:
    side = topology.bare_face(Geom_Plane(gp_Pnt(0, 0, z), gp_Dir(0, 0, math.copysign(1, z))))
    for wire in (rim, *(hole.wrapped for hole in old.innerWires())):
        topology.BUILDER.Add(side, wire)
    return side
