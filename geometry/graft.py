"""Teeth grafted onto a turned blank, in place of one of its surfaces."""

import math
from collections.abc import Iterable
from itertools import islice

import cadquery as cq
from OCP.Geom import Geom_Plane
from OCP.gp import gp_Dir, gp_Pnt
from OCP.TopoDS import TopoDS_Face, TopoDS_Shape, TopoDS_Wire

from ..records.outline import Point
from . import topology


def graft(
    blank: cq.Solid,
    seat: tuple[Point, Point],
    teeth: Iterable[TopoDS_Shape],
    rims: tuple[TopoDS_Wire, TopoDS_Wire],
    *,
    inside: bool = False,
) -> cq.Solid:
    """Replace the cylinder or cone that runs between the two points of `seat` by the faces `teeth`.

    `rims` are their lower and upper boundary, each running the positive way about Z. They become
    the outer edges of the blank's two side faces, or `inside` a ring the inner ones.
    The blank's other faces keep their order.
    """
    faces = blank.Faces()
    core = next(face for face in faces if _is_core(face, seat))
    kept, borders = [], list(topology.edges(core.wrapped))
    for face in faces:
        if not any(own.IsSame(each) for own in topology.edges(face.wrapped) for each in borders):
            kept.append(face.wrapped)
        elif face is not core:
            *_, z = next(topology.corners(face.wrapped))
            side = 1 if 2 * z > seat[0].z + seat[1].z else -1
            rim = rims[1] if side > 0 else rims[0].Reversed()
            outer, holes = face.outerWire().wrapped, [hole.wrapped for hole in face.innerWires()]
            kept.append(_side(z, side, [outer, rim.Reversed()] if inside else [rim, *holes]))
    return topology.solid([*kept, *teeth])


def _is_core(face: cq.Face, seat: tuple[Point, Point]) -> bool:
    if face.geomType() not in ("CYLINDER", "CONE"):
        return False
    corners = [(math.hypot(x, y), z) for x, y, z in islice(topology.corners(face.wrapped), 20)]
    return all(any(math.dist(end, each) < 1e-6 for each in corners) for end in seat)


def _side(z: float, side: int, wires: list[TopoDS_Shape]) -> TopoDS_Face:
    side = topology.bare_face(Geom_Plane(gp_Pnt(0, 0, z), gp_Dir(0, 0, side)))
    for wire in wires:
        topology.BUILDER.Add(side, wire)
    return side
