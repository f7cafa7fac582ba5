"""Teeth grafted onto a turned blank, in place of one of its cylinders."""

import math
from collections.abc import Iterable

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.Geom import Geom_Plane
from OCP.gp import gp_Dir, gp_Pnt
from OCP.TopoDS import TopoDS_Face, TopoDS_Shape, TopoDS_Wire

from . import topology


def graft(
    blank: cq.Solid,
    radius: float,
    teeth: Iterable[TopoDS_Shape],
    rims: tuple[TopoDS_Wire, TopoDS_Wire],
    *,
    inside: bool = False,
) -> cq.Solid:
    """Replace the cylinder of `radius` that spans z = 0 by the faces `teeth`.

    `rims` are their lower and upper boundary, each running the positive way about Z. They become
    the outer edges of the blank's two side faces, or `inside` a ring the inner ones.
    The blank's other faces keep their order.
    """
    faces = blank.Faces()
    core = next(face for face in faces if _is_core(face, radius))
    kept, borders = [], list(topology.edges(core.wrapped))
    for face in faces:
        if not any(own.IsSame(each) for own in topology.edges(face.wrapped) for each in borders):
            kept.append(face.wrapped)
        elif face is not core:
            *_, z = next(topology.corners(face.wrapped))
            rim = rims[1] if z > 0 else rims[0].Reversed()
            outer, holes = face.outerWire().wrapped, [hole.wrapped for hole in face.innerWires()]
            kept.append(_side(z, [outer, rim.Reversed()] if inside else [rim, *holes]))
    return topology.solid([*kept, *teeth])


def _is_core(face: cq.Face, radius: float) -> bool:
    if face.geomType() != "CYLINDER":
        return False
    heights = [z for *_, z in topology.corners(face.wrapped)]
    same = abs(BRepAdaptor_Surface(face.wrapped).Cylinder().Radius() - radius) < 1e-6
    return same and min(heights) < 0 < max(heights)


def _side(z: float, wires: list[TopoDS_Shape]) -> TopoDS_Face:
    side = topology.bare_face(Geom_Plane(gp_Pnt(0, 0, z), gp_Dir(0, 0, math.copysign(1, z))))
    for wire in wires:
        topology.BUILDER.Add(side, wire)
    return side
