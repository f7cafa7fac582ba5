"""Flat and round racks."""

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Vec

from ..records.rack import Rack
from .profiles.outlines import Outline, rack_teeth
from .toothed_bar import ToothedBar


def rack_solid(rack: Rack, *, exact: bool = True) -> cq.Solid:
    end, tip = rack.length / 2, rack.module
    teeth = rack_teeth(rack) if exact else [(-end, tip), (end, tip)]
    if rack.diameter is None:
        return _prism(teeth, -rack.pitch_height, rack.face_width)
    if not exact and rack.height == rack.diameter:
        start = (-end, rack.axis_height, 0)
        return cq.Solid.makeCylinder(rack.diameter / 2, rack.length, start, (1, 0, 0))
    return ToothedBar(teeth, rack.axis_height, rack.diameter / 2).solid()


def _prism(top: Outline, bottom: float, width: float) -> cq.Solid:
    polygon = BRepBuilderAPI_MakePolygon()
    for x, y in [(top[0][0], bottom), (top[-1][0], bottom), *reversed(top)]:
        polygon.Add(gp_Pnt(x, y, -width / 2))
    polygon.Close()
    plane = gp_Pln(gp_Pnt(0, 0, -width / 2), gp_Dir(0, 0, 1))
    side = BRepBuilderAPI_MakeFace(plane, polygon.Wire(), False)
    return cq.Solid(BRepPrimAPI_MakePrism(side.Face(), gp_Vec(0, 0, width), True).Shape())
