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


def rack_solid(rack: Rack, *, exact: bool = True) -> cq.Solid:
    """Its faces begin with the start, the end, and the back or the bar."""
    end, tip = rack.length / 2, rack.module
    teeth = rack_teeth(rack) if exact else [(-end, tip), (end, tip)]
    if rack.diameter is None:
        body = _prism(teeth, -rack.pitch_height, rack.face_width, -math.tan(rack.helix))
        return chamfered_rack(body, rack) if exact and rack.chamfer else body
    if not exact and rack.height == rack.diameter:
        return _bar(rack.diameter, rack.length, rack.axis_height)
    return ToothedBar(teeth, rack.axis_height, rack.diameter / 2).solid()


def _bar(diameter: float, length: float, axis: float) -> cq.Solid:
    plain = cq.Solid.makeCylinder(diameter / 2, length, (-length / 2, axis, 0), (1, 0, 0))
    bar, end, start = topology.faces(plain.wrapped)
    return topology.solid([start, end, bar])


def _prism(top: list[Point], bottom: float, width: float, slant: float) -> cq.Solid:
    polygon = BRepBuilderAPI_MakePolygon()
    for x, y in [(top[0][0], bottom), (top[-1][0], bottom), *reversed(top)]:
        polygon.Add(gp_Pnt(x - slant * width / 2, y, -width / 2))
    polygon.Close()
    plane = gp_Pln(gp_Pnt(0, 0, -width / 2), gp_Dir(0, 0, 1))
    side = BRepBuilderAPI_MakeFace(plane, polygon.Wire(), False)
    prism = BRepPrimAPI_MakePrism(side.Face(), gp_Vec(slant * width, 0, width), True).Shape()
    back, end, *teeth, start, near, far = topology.faces(prism)  # as the polygon runs
    return topology.solid([start, end, back, near, far, *teeth])
