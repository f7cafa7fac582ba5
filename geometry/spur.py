"""Spur, helical and internal gears."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Vec
from OCP.TopoDS import TopoDS, TopoDS_Shape, TopoDS_Wire

from ..records.blanks import spur_blank
from ..records.outline import Point
from ..records.spur import SpurGear
from . import sector
from .chamfers import chamfered_gear
from .graft import graft
from .kernel import cylindrical, spline_surface
from .profiles.involute import flank
from .profiles.splines import Array, fit_within
from .ring import Ring
from .sector import BASES, SAMPLES, Edge, Face, Use, Vertex
from .turned import turned_solid

_INVOLUTE_FIT = 1e-4  # mm
_FILLET_FIT = 5e-4  # modules
Teeth = tuple[list[TopoDS_Shape], tuple[TopoDS_Wire, TopoDS_Wire]]  # faces, and their two rims


class _Helix(NamedTuple):
    """Teeth that run from the z `back` to `front`, and turn by `twist` from `angle` on."""

    back: float
    front: float
    angle: float
    twist: float


def spur_solid(gear: SpurGear, *, exact: bool = True) -> cq.Solid:
    """An internal gear's spaces are made as teeth would be, and then turned inside out."""
    body = turned_solid(spur_blank(gear, toothed=not exact))
    if not exact:
        return body
    for band in _bands(gear):
        ring = Ring(gear.teeth, _INVOLUTE_FIT)
        faces, rims = _helical(gear, ring, band) if gear.helix_angle else _straight(gear, ring)
        faces = [face.Reversed() for face in faces] if gear.internal else faces
        root = gear.root_diameter / 2
        seat = Point(root, band[0].back), Point(root, band[-1].front)
        body = graft(body, seat, faces, rims, inside=gear.internal)
    if gear.chamfer:
        return chamfered_gear(
            body, gear.tip_diameter / 2, gear.face_width, gear.chamfer, gear.outwards
        )
    return body


def _bands(gear: SpurGear) -> list[list[_Helix]]:
    """Each unbroken band of teeth. A herringbone's halves point at z = 0, even across a gap."""
    side, turn = gear.face_width / 2, gear.twist / 2
    if not gear.herringbone:
        return [[_Helix(-side, side, -turn, gear.twist)]]
    end = (gear.gap or 0) / 2
    twist = turn * (1 - end / side)
    halves = [_Helix(-side, -end, -turn, twist), _Helix(end, side, twist - turn, -twist)]
    return [[each] for each in halves] if gear.gap else [halves]


def _straight(gear: SpurGear, ring: Ring) -> Teeth:
    profile = ring.wire(_profile(gear, ring, -gear.face_width / 2, 0))
    prism = BRepPrimAPI_MakePrism(profile, gp_Vec(0, 0, gear.face_width), True)
    faces = [face.wrapped.Reversed() for face in cq.Shape.cast(prism.Shape()).Faces()]
    return faces, (TopoDS.Wire(prism.FirstShape()), TopoDS.Wire(prism.LastShape()))


def _helical(gear: SpurGear, ring: Ring, band: list[_Helix]) -> Teeth:
    ends = [(band[0].back, band[0].angle), *((e.front, e.angle + e.twist) for e in band)]
    profiles = [_profile(gear, ring, *each) for each in ends]
    faces = (
        face
        for helix, (back, front) in zip(band, pairwise(profiles), strict=True)
        for face in _between(gear, helix, back, front)
    )
    made = [each for face in list(faces) for each in ring.faces(face)]
    return made, (ring.wire(profiles[0]), ring.wire(profiles[-1]))


def _between(gear: SpurGear, helix: _Helix, back: list[Edge], front: list[Edge]) -> list[Face]:
    helices = {
        corner: sector.spline(_helix(helix, corner.point), corner, other, _INVOLUTE_FIT)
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
            faces.append(_swept(gear, helix, (low, last, high, first), faces_out=index < 2))
    return faces


def _profile(gear: SpurGear, ring: Ring, z: float, turn: float) -> list[Edge]:
    """One pitch at this z, turned by an angle: up one flank, over the top, down and on."""
    rising, falling = (list(_flank(gear, side, z, turn)) for side in (-1, 1))
    top = sector.arc(rising[1].end, falling[1].end)
    bottom = sector.arc(falling[0].start, rising[0].start, 1, ring.pitch)
    return [*rising, top, *falling[::-1], bottom]


def _flank(gear: SpurGear, side: int, z: float, turn: float) -> Iterator[Edge]:
    """Both pieces, each from its inner end."""
    middle = math.pi / 2 + turn
    inner, outer = (cylindrical(radius, middle + side * angle, z) for radius, angle in flank(gear))
    foot, joint, top = Vertex(inner[0]), Vertex(outer[0]), Vertex(outer[-1])
    fits = [_FILLET_FIT * gear.module, _INVOLUTE_FIT][:: gear.outwards]
    fits = [_INVOLUTE_FIT] * 2 if gear.helix_angle else fits
    yield sector.spline(inner, foot, joint, fits[0])
    yield sector.spline(outer, joint, top, fits[1])


def _helix(helix: _Helix, start: Array) -> Array:
    angles = math.atan2(start[1], start[0]) + helix.twist * SAMPLES
    return cylindrical(
        math.hypot(*start[:2]), angles, start[2] + (helix.front - helix.back) * SAMPLES
    )


def _swept(
    gear: SpurGear, helix: _Helix, loop: tuple[Edge, Edge, Edge, Edge], *, faces_out: bool
) -> Face:
    """Each pole of the back's curve runs along its own helix."""
    across, poles, _ = fit_within(_INVOLUTE_FIT, loop[0].points, BASES)
    radius = gear.root_diameter / 2 + 3 * gear.module
    along, path, miss = fit_within(
        _INVOLUTE_FIT / radius, cylindrical(1, helix.twist * SAMPLES, SAMPLES), BASES
    )
    turned = np.outer(poles[:, :2] @ (1, 1j), path[:, :2] @ (1, 1j))
    heights = np.broadcast_to(helix.back + (helix.front - helix.back) * path[:, 2], turned.shape)
    geometry = spline_surface(across, along, np.dstack([turned.real, turned.imag, heights]))
    return sector.patch(geometry, loop, 2 * _INVOLUTE_FIT + miss * radius, faces_out=faces_out)
