"""What milled shapes contain, their volume and the area of their outside, without the CAD kernel.

All shapes must lie along the axes. An area is counted in small patches, to about 0.5 %.
"""

from collections.abc import Iterator, Sequence
from math import pi
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base.values import Vector
from .milled import Round, Shape, extent

Numbers = NDArray[np.float64]
Points = Sequence[Numbers]  # their x, y and z, in arrays that broadcast together
_PATCHES = 16_000  # over all shapes
_LEAST_PATCHES = 24  # on each face
_SKIN = 1e-3  # mm
_GOLDEN = (5**0.5 - 1) / 2
_POINTS = 5000
_SPREADS = 1.2207440846 ** -np.arange(1.0, 4)  # the golden ratio's kin for three dimensions


class _Prism(NamedTuple):
    """A block, whose edges along `axis` have the `radius`. With the greatest, it is a cylinder."""

    centre: Numbers
    half: Numbers
    axis: int
    radius: float

    @property
    def across(self) -> tuple[int, int]:
        return (self.axis + 1) % 3, (self.axis + 2) % 3

    @property
    def area(self) -> float:
        """About; it only shares out the patches."""
        x, y, z = self.half
        return float(8 * (x * y + y * z + z * x))

    def contains(self, points: Points) -> NDArray[np.bool_]:
        offsets = [abs(points[k] - self.centre[k]) - self.half[k] for k in range(3)]
        along, first, second = offsets[self.axis], *(offsets[k] for k in self.across)
        return np.asarray((along < 0) & _within([first, second], self.radius))


def contains(shape: Shape, points: Points) -> NDArray[np.bool_]:
    """Whether each point lies inside it, with all its rounded edges."""
    prism = _prism(shape)
    offsets = [abs(points[k] - prism.centre[k]) for k in range(3)]
    if isinstance(shape, Round):
        out = np.hypot(*(offsets[k] for k in prism.across)) - shape.diameter / 2
        return _within([out, offsets[prism.axis] - prism.half[prism.axis]], shape.radius)
    if shape.rounded is None:
        return _within([offsets[k] - prism.half[k] for k in range(3)], shape.radius)
    return prism.contains(points)


def free_area(shapes: Sequence[Shape], up: Vector, sole: float) -> float:
    """Of the outside of all shapes together in mm², but for the faces at the height `sole`."""
    prisms = list(map(_prism, shapes))
    patch, area = sum(each.area for each in prisms) / _PATCHES, 0.0
    centres, halves = np.array([e.centre for e in prisms]), np.array([e.half for e in prisms])
    for index, prism in enumerate(prisms):
        points, normals, sizes = map(np.hstack, zip(*_faces(prism, patch), strict=True))
        outside, inside = points + _SKIN * normals, points - _SKIN * normals
        is_free = prism.contains(inside) & (abs(np.dot(up, points) - sole) > _SKIN)
        is_near = (abs(centres - prism.centre) <= halves + prism.half + _SKIN).all(axis=1)
        for other in np.flatnonzero(is_near):
            if other != index:
                is_free &= ~prisms[other].contains(outside)
            if other < index:  # a face that two shapes share counts for the first
                is_free &= ~prisms[other].contains(inside)
        area += sizes[is_free].sum()
    return float(area)


def volume(added: Sequence[Shape], removed: Sequence[Shape]) -> float:
    """In mm³, to about 2 %, by points that are spread evenly over the box around it."""
    low, high = np.array(extent(added), float).T
    points = (low + (high - low) * (np.arange(1, _POINTS + 1)[:, None] * _SPREADS % 1)).T
    is_solid = np.zeros(_POINTS, bool)
    for shape in added:
        is_solid |= contains(shape, points)
    inside = points[:, is_solid]
    is_cut = np.logical_or.reduce([contains(shape, inside) for shape in removed])
    return float(np.count_nonzero(~is_cut) / _POINTS * np.prod(high - low))


def _within(excesses: Sequence[Numbers], radius: float) -> NDArray[np.bool_]:
    """Whether points that lie so far past a box's faces are inside it, with its edges rounded."""
    squares = sum(np.maximum(each + radius, 0) ** 2 for each in excesses)
    return np.asarray(squares <= radius**2)


def _prism(shape: Shape) -> _Prism:
    if isinstance(shape, Round):
        start, end = np.array(shape.start, float), np.array(shape.end, float)
        axis, half = int(abs(end - start).argmax()), np.full(3, shape.diameter / 2)
        half[axis] = abs(end - start)[axis] / 2
        return _Prism((start + end) / 2, half, axis, shape.diameter / 2)
    low, high = np.array([shape.x, shape.y, shape.z], float).T
    radius = 0 if shape.rounded is None else shape.radius
    return _Prism((low + high) / 2, (high - low) / 2, shape.rounded or 0, radius)


def _faces(prism: _Prism, patch: float) -> Iterator[tuple[Numbers, Numbers, Numbers]]:
    """Each patch's middle, outward normal and area. The ends are whole rectangles."""
    axis, (first, second), radius = prism.axis, prism.across, prism.radius
    straight = prism.half - radius
    straight[axis] = prism.half[axis]
    for facing, u, v in ((axis, first, second), (first, second, axis), (second, axis, first)):
        half = prism.half if facing == axis else straight
        if (size := 8 * half[u] * half[v]) > 0:
            spread, turn = _lattice(size / patch / 2)
            points, normals = np.zeros((2, 3, 2 * len(spread)))
            normals[facing] = np.repeat((1, -1), len(spread))
            points[facing] = normals[facing] * prism.half[facing]
            points[u], points[v] = np.tile(spread * half[u], 2), np.tile(turn * half[v], 2)
            yield (
                points + prism.centre[:, None],
                normals,
                np.full(2 * len(spread), size / 2 / len(spread)),
            )
    if radius:  # the four rounded edges make one cylinder
        size = 4 * pi * radius * prism.half[axis]
        spread, turn = _lattice(size / patch)
        points, normals = np.zeros((2, 3, len(spread)))
        normals[first], normals[second] = np.cos(pi * spread), np.sin(pi * spread)
        points += np.sign(normals) * straight[:, None] + radius * normals
        points[axis] = turn * prism.half[axis]
        yield points + prism.centre[:, None], normals, np.full(len(spread), size / len(spread))


def _lattice(count: float) -> tuple[Numbers, Numbers]:
    """About so many points, spread evenly over the square from -1 to 1, and in no rows."""
    steps = np.arange(max(_LEAST_PATCHES, round(count))) + 0.5
    return 2 * steps / len(steps) - 1, 2 * (steps * _GOLDEN % 1) - 1
