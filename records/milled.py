"""A milled part is described once: the shapes that make its blank, and those that are cut away."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from ..base.values import Vector

Span = tuple[float, float]


class Block(NamedTuple):
    """Its edges along the axis `rounded`, or without one all of them, have the `radius`."""

    x: Span
    y: Span
    z: Span
    radius: float = 0
    rounded: Literal[0, 1, 2] | None = None
    name: str = ""  # on its sheet; holes and ribs have tables of their own


class Round(NamedTuple):
    """A cylinder between two points, whose edges have the `radius`.

    With a `narrow` diameter at its start, it is a cone.
    """

    start: Vector
    end: Vector
    diameter: float
    radius: float = 0
    narrow: float = 0
    name: str = ""


Shape = Block | Round


class HoleGroup(NamedTuple):
    """Holes that are alike. Each is drilled from the end of its round towards the start."""

    purpose: str
    size: str
    rounds: list[Round]


class Milling(NamedTuple):
    added: list[Shape]
    removed: list[Shape]


def axis_of(shape: Round) -> int:
    return next(axis for axis in range(3) if shape.start[axis] != shape.end[axis])


def heights(shape: Shape) -> Span:
    """Its least and greatest y."""
    return _along(shape, 1)


def extent(shapes: Iterable[Shape]) -> tuple[Span, Span, Span]:
    """The box around them all. Each round one lies along an axis."""
    spans = [[_along(shape, axis) for axis in range(3)] for shape in shapes]
    x, y, z = ((min(e[0] for e in own), max(e[1] for e in own)) for own in zip(*spans, strict=True))
    return x, y, z


def _along(shape: Shape, axis: int) -> Span:
    if isinstance(shape, Block):
        return (shape.x, shape.y, shape.z)[axis]
    low, high = sorted((shape.start[axis], shape.end[axis]))
    return (low, high) if low != high else (low - shape.diameter / 2, low + shape.diameter / 2)


def step(point: Vector, direction: Vector, distance: float) -> Vector:
    x, y, z = (a + distance * b for a, b in zip(point, direction, strict=True))
    return x, y, z
