"""Spur, helical and internal gears."""

import math
from collections.abc import Iterator

import cadquery as cq
import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Vec
from OCP.TopoDS import TopoDS, TopoDS_Shape, TopoDS_Wire

from ..records.blanks import spur_blank
from ..records.spur import SpurGear
from . import sector
from .chamfers import chamfered_gear
from .graft import graft
from .kernel import cylindrical, spline_surface
from .profiles.involute import flank
from .profiles.splines import Array, fit_within
from .ring import Ring
from .sector import BASES, SAMPLES, Edge, Face, Surface, Use, Vertex
from .turned import turned_solid

_INVOLUTE_FIT = 1e-4  # mm
_FILLET_FIT = 5e-4  # modules
Teeth = tuple[list[TopoDS_Shape], tuple[TopoDS_Wire, TopoDS_Wire]]  # faces, and their two rims


def spur_solid(gear: SpurGear, *, exact: bool = True) -> cq.Solid:
    """An internal gear's spaces are made as teeth would be, and then turned inside out."""
    body = turned_solid(spur_blank(gear, toothed=not exact))
    if not exact:
        return body
    faces, rims = (_helical if gear.helix_angle else _straight)(
        gear, Ring(gear.teeth, _INVOLUTE_FIT)
    )
    faces = [face.Reversed() for face in faces] if gear.internal else faces
    body = graft(body, gear.root_diameter / 2, faces, rims, inside=gear.internal)
    if gear.chamfer:
        return chamfered_gear(
            body, gear.tip_diameter / 2, gear.face_width, gear.chamfer, gear.outwards
        )
    return body


def _straight(gear: SpurGear, ring: Ring) -> Teeth:
    profile = ring.wire(_profile(gear, ring, -1))
    prism = BRepPrimAPI_MakePrism(profile, gp_Vec(0, 0, gear.face_width), True)
    faces = [face.wrapped.Reversed() for face in cq.Shape.cast(prism.Shape()).Faces()]
    return faces, (TopoDS.Wire(prism.FirstShape()), TopoDS.Wire(prism.LastShape()))


def _helical(gear: SpurGear, ring: Ring) -> Teeth:
    back, front = (_profile(gear, ring, end) for end in (-1, 1))
    helices = {
        corner: sector.spline(_helix(gear, corner.point), corner, other, _INVOLUTE_FIT)
        for low, high in zip(back, front, strict=True)
        for corner, other in ((low.start, high.start), (low.end, high.end))
        if low in back[:2] + back[3:5]
    }
    faces = []
    for index, (low, high) in enumerate(zip(back, front, strict=True)):
        first, last = helices[low.start], helices[low.end]
        if index in (2, 5):
            land = sector.cylinder(math.hypot(*low.start.point[:2]))
            faces.append(Face(land, [low, Use(last, low.end_sector), high, first]))
        else:
            faces.append(_swept(gear, (low, last, high, first), faces_out=index < 2))
    made = [each for face in faces for each in ring.faces(face)]
    return made, (ring.wire(back), ring.wire(front))


def _profile(gear: SpurGear, ring: Ring, end: int) -> list[Edge]:
    """One pitch at the back (-1) or the front: up one flank, over the top, down and on."""
    rising, falling = (list(_flank(gear, side, end)) for side in (-1, 1))
    top = sector.arc(rising[1].end, falling[1].end)
    bottom = sector.arc(falling[0].start, rising[0].start, 1, ring.pitch)
    return [*rising, top, *falling[::-1], bottom]


def _flank(gear: SpurGear, side: int, end: int) -> Iterator[Edge]:
    """Both pieces, each from its inner end."""
    middle, z = math.pi / 2 + end * gear.twist / 2, end * gear.face_width / 2
    inner, outer = (cylindrical(radius, middle + side * angle, z) for radius, angle in flank(gear))
    foot, joint, top = Vertex(inner[0]), Vertex(outer[0]), Vertex(outer[-1])
    fits = [_FILLET_FIT * gear.module, _INVOLUTE_FIT][:: gear.outwards]
    fits = [_INVOLUTE_FIT] * 2 if gear.helix_angle else fits
    yield sector.spline(inner, foot, joint, fits[0])
    yield sector.spline(outer, joint, top, fits[1])


def _helix(gear: SpurGear, start: Array) -> Array:
    angles = math.atan2(start[1], start[0]) + gear.twist * SAMPLES
    return cylindrical(math.hypot(*start[:2]), angles, start[2] + gear.face_width * SAMPLES)


def _swept(gear: SpurGear, loop: tuple[Edge, Edge, Edge, Edge], *, faces_out: bool) -> Face:
    """Each pole of the back's curve runs along its own helix."""
    across, poles, _ = fit_within(_INVOLUTE_FIT, loop[0].points, BASES)
    radius = gear.root_diameter / 2 + 3 * gear.module
    along, path, miss = fit_within(
        _INVOLUTE_FIT / radius, cylindrical(1, gear.twist * SAMPLES, SAMPLES), BASES
    )
    turned = np.outer(poles[:, :2] @ (1, 1j), path[:, :2] @ (1, 1j))
    heights = np.broadcast_to(gear.face_width * (path[:, 2] - 0.5), turned.shape)
    geometry = spline_surface(across, along, np.dstack([turned.real, turned.imag, heights]))
    zeros, ones = np.zeros_like(SAMPLES), np.ones_like(SAMPLES)
    sides = (SAMPLES, zeros), (ones, SAMPLES), (SAMPLES, ones), (zeros, SAMPLES)
    for edge in loop:
        edge.miss = max(edge.miss, 2 * _INVOLUTE_FIT + miss * radius)
    surface = Surface(lambda _: geometry, lambda points: points, (1, 1), turned=False)
    traces = {edge: np.column_stack(side) for edge, side in zip(loop, sides, strict=True)}
    return Face(surface, loop, faces_out, traces)
