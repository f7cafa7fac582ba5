"""Spur gears."""

import math

import cadquery as cq
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Vec
from OCP.TopoDS import TopoDS

from ..records.blanks import spur_blank
from ..records.spur import SpurGear
from . import sector
from .graft import graft
from .kernel import cylindrical
from .profiles.involute import flank
from .ring import Ring
from .sector import Edge, Vertex
from .turned import turned_solid

_INVOLUTE_FIT = 1e-4  # mm
_FILLET_FIT = 5e-4  # modules


def spur_solid(gear: SpurGear, *, exact: bool = True) -> cq.Solid:
    body = turned_solid(spur_blank(gear, toothed=not exact))
    if not exact:
        return body
    ring = Ring(gear.teeth, _INVOLUTE_FIT)
    rising, falling = _flank(gear, -1), _flank(gear, 1)
    tip = sector.arc(rising[1].end, falling[1].end)
    root = sector.arc(falling[0].start, rising[0].start, 1, ring.pitch)
    profile = ring.wire([*rising, tip, *falling[::-1], root])
    prism = BRepPrimAPI_MakePrism(profile, gp_Vec(0, 0, gear.face_width), True)
    teeth = [face.wrapped.Reversed() for face in cq.Shape.cast(prism.Shape()).Faces()]
    rims = TopoDS.Wire(prism.FirstShape()), TopoDS.Wire(prism.LastShape())
    return graft(body, gear.root_diameter / 2, teeth, rims)


def _flank(gear: SpurGear, side: int) -> list[Edge]:
    """Fillet and involute of the tooth on +Y, each from its lower end."""
    fillet, involute = (
        cylindrical(radius, math.pi / 2 + side * angle, -gear.face_width / 2)
        for radius, angle in flank(gear)
    )
    foot, joint, tip = Vertex(fillet[0]), Vertex(involute[0]), Vertex(involute[-1])
    return [
        sector.spline(fillet, foot, joint, _FILLET_FIT * gear.module),
        sector.spline(involute, joint, tip, _INVOLUTE_FIT),
    ]
