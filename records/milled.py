"""A milled part is described once: the shapes that make its blank, and those that are cut away."""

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


class Round(NamedTuple):
    """A cylinder between two points, whose edges have the `radius`."""

    start: Vector
    end: Vector
    diameter: float
    radius: float = 0


Shape = Block | Round


class HoleGroup(NamedTuple):
    """Holes that are alike. The three texts are their line in the sheet's table."""

    title: str
    size: str
    where: str
    rounds: list[Round]


class Milling(NamedTuple):
    added: list[Shape]
    removed: list[Shape]


def heights(shape: Shape) -> Span:
    """Its least and greatest y."""
    if isinstance(shape, Block):
        return shape.y
    low, high = sorted((shape.start[1], shape.end[1]))
    return (low, high) if low != high else (low - shape.diameter / 2, low + shape.diameter / 2)


def step(point: Vector, direction: Vector, distance: float) -> Vector:
    x, y, z = (a + distance * b for a, b in zip(point, direction, strict=True))
    return x, y, z
