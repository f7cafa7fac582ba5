"""The solid of a turned part or a gear's blank."""

import math

import cadquery as cq
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp, gp_Pnt

from ..base.errors import GeometryError
from ..records.features import (
    BoreFlat,
    BoreKeyway,
    Feature,
    Hexagon,
    Holes,
    ScrewHeads,
    ShaftKeyway,
    Thread,
)
from ..records.outline import Flat, Point, Segment
from ..records.turned import Turning
from . import topology
from .shaped import shaped


def turned_solid(turning: Turning, *, exact: bool = True) -> cq.Solid:
    """With its named faces first. The envelope has a ring in place of screw heads."""
    body = _revolved(turning.segments)
    for feature in turning.features:
        body = only_solid(_with(feature, body, turning, exact=exact))
    return named_first(body, turning)


def named_first(body: cq.Solid, turning: Turning) -> cq.Solid:
    faces = body.Faces()
    named = [_face_on(segment, name, faces) for name, segment in turning.named.items()]
    return topology.solid(face.wrapped for face in dict.fromkeys([*named, *faces]))


def _revolved(segments: list[Segment]) -> cq.Solid:
    """About Z, with its seam towards +X."""
    wire = BRepBuilderAPI_MakeWire()
    for before, segment in zip([segments[-1], *segments], segments, strict=False):
        start, end = _in_space(before.end), _in_space(segment.end)
        if segment.via:
            arc = GC_MakeArcOfCircle(start, _in_space(segment.via), end).Value()
            wire.Add(BRepBuilderAPI_MakeEdge(arc).Edge())
        else:
            wire.Add(BRepBuilderAPI_MakeEdge(start, end).Edge())
    section = BRepBuilderAPI_MakeFace(wire.Wire(), True).Face()
    return cq.Solid(BRepPrimAPI_MakeRevol(section, gp.OZ_s(), True).Shape())


def _in_space(point: Point) -> gp_Pnt:
    return gp_Pnt(point.radius, 0, point.z)


def _with(feature: Feature, body: cq.Solid, turning: Turning, *, exact: bool) -> cq.Shape:
    below, through = turning.span[0] - 1, turning.span[1] - turning.span[0] + 2
    match feature:
        case BoreKeyway(width=width, span=span):
            below, through = (span[0], span[1] - span[0]) if span else (below, through)
            back = feature.reach * (feature.count - 1)
            corner = -width / 2, -back, below
            slot = cq.Solid.makeBox(width, back + feature.reach, through, corner)
            return body.cut(slot.rotate((0, 0, 0), (0, 0, 1), 90) if feature.is_turned else slot)
        case BoreFlat():
            low, high = turning.span
            corner = -feature.width / 2, feature.height, low
            filling = cq.Solid.makeBox(
                feature.width, feature.bore / 2 - feature.height, high - low, corner
            )
            return body.fuse(
                filling.intersect(cq.Solid.makeCylinder(feature.bore / 2, through, (0, 0, below)))
            ).clean()
        case Hexagon():
            points = [(corner.real, corner.imag) for corner in feature.corners]
            plan = cq.Workplane(origin=(0, 0, below)).polyline(points).close()
            return body.cut(plan.extrude(through).findSolid())
        case ShaftKeyway():
            floor = cq.Plane((0, feature.floor, feature.centre), (0, 0, 1), (0, 1, 0))
            plan = cq.Workplane(floor).slot2D(feature.length, feature.key.width)
            cutter = plan.extrude(feature.diameter).findSolid()
            turns = range(feature.count)
            return body.cut(*(cutter.rotate((0, 0, 0), (0, 0, 1), 180 * k) for k in turns))
        case Holes(diameter=size, span=span):
            below, through = (span[0], span[1] - span[0]) if span else (below, through)
            drills = (
                cq.Solid.makeCylinder(size / 2, through, (*xy, below)) for xy in feature.places
            )
            return body.cut(*drills)
        case ScrewHeads():
            return body.fuse(*_heads(feature, exact=exact).solids())
        case Thread():
            return body
    return shaped(feature, body)


def _heads(heads: ScrewHeads, *, exact: bool) -> cq.Workplane:
    base, corners = cq.Workplane(origin=(0, 0, heads.base)), heads.across_corners
    if exact:
        plan = base.pushPoints(heads.places).polygon(6, corners)
    else:
        plan = base.circle((heads.circle + corners) / 2).circle((heads.circle - corners) / 2)
    return plan.extrude(heads.top - heads.base, combine=False)


def only_solid(shape: cq.Shape) -> cq.Solid:
    """A boolean reports success whatever it made, so count."""
    solids = shape.Solids()
    if len(solids) != 1:
        raise GeometryError(f"These dimensions give {len(solids)} solids in place of one.")
    return solids[0]


def _face_on(segment: Segment, name: str, faces: list[cq.Face]) -> cq.Face:
    """The largest, where a feature has cut the surface in pieces."""
    kind = "PLANE" if isinstance(segment.surface, Flat) else "CYLINDER"
    pieces = [
        face
        for face in faces
        if face.geomType() == kind
        and all(
            segment.holds(Point(math.hypot(x, y), z))
            for x, y, z in topology.corners(face.outerWire().wrapped)
        )
    ]
    if not pieces:
        raise GeometryError(f"These dimensions leave nothing of the face {name!r}.")
    return max(pieces, key=cq.Face.Area) if len(pieces) > 1 else pieces[0]
