"""Flat and round racks."""

import math

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Vec

from ..records.rack import Rack
from . import topology
from .chamfers import chamfered_rack
from .profiles.rack import Point, rack_teeth
from .toothed_bar import ToothedBar
from .turned import only_solid


def rack_solid(rack: Rack, *, exact: bool = True) -> cq.Solid:
    """Its faces begin with the start, the end, and the back or the bar."""
    end, tip = rack.length / 2, rack.tip
    teeth = rack_teeth(rack) if exact else [(-end, tip), (end, tip)]
    if rack.diameter is None:
        side, slant = rack.face_width / 2, -math.tan(rack.helix)
        if rack.herringbone:
            body = _herringbone(rack, teeth)
        else:
            body = _prism(teeth, -rack.pitch_height, (-side, side), slant)
        return chamfered_rack(body, rack) if exact and rack.chamfer else body
    if not exact and rack.height == rack.diameter:
        return _bar(rack.diameter, rack.length, rack.axis_height)
    return ToothedBar(teeth, rack.axis_height, rack.diameter / 2).solid()


def _bar(diameter: float, length: float, axis: float) -> cq.Solid:
    plain = cq.Solid.makeCylinder(diameter / 2, length, (-length / 2, axis, 0), (1, 0, 0))
    bar, end, start = topology.faces(plain.wrapped)
    return topology.solid([start, end, bar])


def _herringbone(rack: Rack, teeth: list[Point]) -> cq.Solid:
    """Its ends are arrows too, so that two butt. One half of each is the face to mate to."""
    side, end, slant = rack.face_width / 2, (rack.gap or 0) / 2, -math.tan(rack.helix)
    floor = [(teeth[0][0], rack.groove), (teeth[-1][0], rack.groove)]
    strips = [(teeth, (-side, -end), slant), (teeth, (end, side), -slant)]
    strips += [(floor, (-end, 0), slant), (floor, (0, end), -slant)] if end else []
    first, *others = (_prism(top, -rack.pitch_height, span, way) for top, span, way in strips)
    faces = only_solid(first.fuse(*others, glue=True).clean()).Faces()
    walls = [each for each in faces if each.BoundingBox().ymin < 1e-6 - rack.pitch_height]
    ends = sorted((e for e in walls if abs(e.normalAt().x) > 0.1), key=lambda e: e.Center().x)
    back = next(each for each in walls if each.normalAt().y < -0.99)
    return topology.solid(each.wrapped for each in dict.fromkeys([ends[0], ends[-1], back, *faces]))


def _prism(top: list[Point], bottom: float, span: tuple[float, float], slant: float) -> cq.Solid:
    """Between two z. It has its `top` at z = 0, and moves along X by `slant` for each unit of z."""
    z, width = span[0], span[1] - span[0]
    polygon = BRepBuilderAPI_MakePolygon()
    for x, y in [(top[0][0], bottom), (top[-1][0], bottom), *reversed(top)]:
        polygon.Add(gp_Pnt(x + slant * z, y, z))
    polygon.Close()
    plane = gp_Pln(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1))
    side = BRepBuilderAPI_MakeFace(plane, polygon.Wire(), False)
    prism = BRepPrimAPI_MakePrism(side.Face(), gp_Vec(slant * width, 0, width), True).Shape()
    back, end, *teeth, start, near, far = topology.faces(prism)  # as the polygon runs
    return topology.solid([start, end, back, near, far, *teeth])
