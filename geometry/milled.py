"""The solids of milled parts."""

from collections.abc import Iterable
from functools import lru_cache

import cadquery as cq

from ..records.housing import HousingHalf
from ..records.milled import Block, Shape
from .turned import only_solid


@lru_cache(maxsize=4)
def housing_solid(half: HousingHalf) -> cq.Solid:
    added, removed = half.milling
    return only_solid(joined(added).cut(*map(solid_of, removed)).clean())


@lru_cache(maxsize=4)
def housing_volume(half: HousingHalf) -> float:
    return housing_solid(half).Volume()


def joined(shapes: Iterable[Shape]) -> cq.Solid:
    first, *others = map(solid_of, shapes)
    return only_solid(first.fuse(*others).clean())


def solid_of(shape: Shape) -> cq.Solid:
    if isinstance(shape, Block):
        return _block(shape)
    start, end = cq.Vector(shape.start), cq.Vector(shape.end)
    if shape.narrow:
        radii = shape.narrow / 2, shape.diameter / 2
        return cq.Solid.makeCone(*radii, (end - start).Length, start, end - start)
    made = cq.Solid.makeCylinder(shape.diameter / 2, (end - start).Length, start, end - start)
    rims = [edge for edge in made.Edges() if edge.geomType() == "CIRCLE"]
    return only_solid(made.fillet(shape.radius, rims)) if shape.radius else made


def _block(block: Block) -> cq.Solid:
    corner = [low for low, _ in block[:3]]
    x, y, z = (high - low for low, high in block[:3])
    if block.rounded == 2 and 2 * block.radius >= x:  # a rib, whose ends are half round
        middle = cq.Workplane(origin=(corner[0] + x / 2, corner[1] + y / 2, corner[2]))
        return only_solid(middle.slot2D(y, x, 90).extrude(z).findSolid())
    made = cq.Solid.makeBox(x, y, z, cq.Vector(*corner))
    if not block.radius:
        return made
    edges = made.edges(None if block.rounded is None else f"|{'XYZ'[block.rounded]}")
    return only_solid(made.fillet(block.radius, edges.Edges()))
