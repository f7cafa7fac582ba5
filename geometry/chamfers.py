"""Chamfers on the ends of teeth. They are cut as by a lathe or a mill, not rolled along edges."""

from collections.abc import Sequence

import cadquery as cq

from ..base.errors import GeometryError
from ..records.rack import Rack
from . import topology
from .turned import only_solid

_NAMED = 3  # at most so many faces lead a gear's solid


def chamfered_gear(
    body: cq.Solid, tip: float, width: float, size: float, outwards: int = 1
) -> cq.Solid:
    """`tip` is the radius of the teeth at their ends."""
    cutters = []
    for side in (-1, 1):
        corners = _wedge(tip, side * width / 2, size, outwards, side)
        plan = cq.Workplane("XZ").polyline(corners).close()
        cutters.append(plan.revolve(360, (0, 0), (0, 1)).findSolid())
    return _cut(body, cutters, 8 * tip * size**2)


def chamfered_rack(body: cq.Solid, rack: Rack) -> cq.Solid:
    size, reach = rack.chamfer or 0, rack.length / 2 + rack.face_width
    wedges = (_wedge(rack.tip, side * rack.face_width / 2, size, 1, side) for side in (-1, 1))
    plans = (cq.Workplane("YZ").polyline(corners).close() for corners in wedges)
    return _cut(
        body, [plan.extrude(reach, both=True).findSolid() for plan in plans], rack.length * size**2
    )


def _wedge(
    tip: float, end: float, size: float, outwards: int, side: int
) -> list[tuple[float, float]]:
    """A triangle over the corner, which overshoots both of its faces."""
    inner, outer = tip - 1.2 * outwards * size, tip + 0.2 * outwards * size
    beyond = end + 0.2 * side * size
    return [(inner, beyond), (outer, beyond), (outer, end - 1.2 * side * size)]


def _cut(body: cq.Solid, cutters: Sequence[cq.Shape], most: float) -> cq.Solid:
    """A boolean reports success whatever it made, so see that it took a little from each end."""
    cut = only_solid(body.cut(*cutters))
    faces, before = cut.Faces(), body.Faces()
    if len(faces) < len(before) + 2 or cut.Volume() < 0.995 * body.Volume() - 2 * most:
        raise GeometryError("chamfer: the kernel cannot cut this one. Try another size.")
    leading = [_same_surface(old, faces) for old in before[:_NAMED]]
    return topology.solid(face.wrapped for face in dict.fromkeys([*leading, *faces]))


def _same_surface(old: cq.Face, faces: list[cq.Face]) -> cq.Face:
    alike = [face for face in faces if face.geomType() == old.geomType()]
    return min(
        alike,
        key=lambda face: (
            (face.Center() - old.Center()).Length + abs(face.Area() - old.Area()) ** 0.5
        ),
    )
