"""The solids of bearings and keys."""

import cadquery as cq

from ..records.bearing import Bearing
from ..records.fittings import ParallelKey
from .turned import named_first, only_solid, turned_solid


def bearing_solid(bearing: Bearing, *, exact: bool = True) -> cq.Solid:
    """One solid. The elements meet only the flat cage, which a boolean cuts fast and surely."""
    if not exact:
        return turned_solid(bearing.turning)
    start, end, diameter, count = bearing.element
    first, last = (cq.Vector(0, *point) for point in (start, end))
    element: cq.Shape
    if bearing.has_rollers:
        element = cq.Solid.makeCylinder(diameter / 2, (last - first).Length, first, last - first)
    else:
        element = cq.Solid.makeSphere(diameter / 2, first, angleDegrees1=-90)
    elements = (element.rotate((0, 0, 0), (0, 0, 1), 360 * k / count) for k in range(count))
    rings = turned_solid(bearing.joined_rings)
    return named_first(only_solid(rings.fuse(*elements)), bearing.turning)


def key_solid(key: ParallelKey) -> cq.Solid:
    floor = cq.Workplane(cq.Plane((0, key.floor, 0), (0, 0, 1), (0, 1, 0)))
    return only_solid(floor.slot2D(key.length, key.width).extrude(key.height).findSolid())
