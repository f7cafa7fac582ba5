"""Dimensions from one origin, as a milling machine takes them, and the tags of holes."""

import math
from collections.abc import Iterable
from typing import Literal, NamedTuple

from ....base.values import Vector
from ..items import TEXT, Circle, Leader, Line, Text, arrowhead, bounds, number, strokes
from ..view import View

_PITCH = 1.6 * TEXT  # between two figures
_ARROW = 9  # mm, the length of an axis at the origin
_TAG = 2  # mm high


class Direction(NamedTuple):
    """Which axis of the part runs to the right in a view and which upwards, each with its sign."""

    right: int
    right_sign: int
    up: int
    up_sign: int

    def of(self, point: Vector) -> complex:
        return complex(self.right_sign * point[self.right], self.up_sign * point[self.up])


def coordinate(axis: int, value: float) -> str:
    return f"{'XYZ'[axis]}{number(value).replace('-', '−')}"


def origin(view: View, direction: Direction) -> None:
    view.items.append(Circle((0j,), "thin", 1.2))
    for axis, way in (
        (direction.right, direction.right_sign),
        (direction.up, 1j * direction.up_sign),
    ):
        tip = _ARROW * way
        view.items += [Line((0j, tip), "thin"), arrowhead(tip, way, "thin")]
        view.items.append(Text((tip + 2.2 + 1.2j,), "text", "XYZ"[axis], anchor=0.5))


def in_a_row(
    view: View, points: Iterable[Vector], direction: Direction, side: Literal["left", "below"]
) -> None:
    """Each level once, from the point of it that lies nearest to that side."""
    is_below = side == "below"
    axis, turn = (direction.right, 1) if is_below else (direction.up, 1j)
    nearest: dict[float, complex] = {}
    for point in sorted(
        points, key=lambda e: -(direction.of(e).imag if is_below else direction.of(e).real)
    ):
        nearest[round(point[axis], 2)] = view.paper(direction.of(point))
    box = bounds(view.items)
    edge, away = (1j * box.bottom, -1j) if is_below else (box.left, -1)
    ordered = sorted(nearest.items(), key=lambda each: (each[1] / turn).real)
    places = _spread([(start / turn).real for _, start in ordered])
    for (value, start), place in zip(ordered, places, strict=True):
        knee, end = (start / turn).real * turn + edge + 2 * away, place * turn + edge + 7 * away
        view.items.append(Leader((start, knee, end, end + away), "dimension"))
        foot = end + 2 * away + (0.5 * TEXT if is_below else -0.5j * TEXT)
        view.items.append(
            Text((foot,), "dimension", coordinate(axis, value), anchor=1, upright=is_below)
        )


def tag(view: View, centre: complex, radius: float, name: str) -> None:
    """A cross on a hole, and its name beside it wherever no other text is."""
    middle, reach = view.paper(centre), radius * view.scale + 1
    view.items += [Line((middle - way, middle + way), "hatch") for way in (reach, 1j * reach)]
    taken = [each.box.grown(0.3) for each in strokes(view.items) if isinstance(each, Text)]
    for way in (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j):
        foot = middle + 0.75 * reach * way - (1j * _TAG if way.imag < 0 else 0)
        text = Text((foot,), "text", name, _TAG, anchor=0 if way.real > 0 else 1)
        if not any(map(text.box.meets, taken)):
            view.items.append(text)
            return


def _spread(places: list[float]) -> list[float]:
    """At least a pitch apart, and each crowd centred on where it wants to be."""
    crowds: list[list[float]] = []
    for place in places:
        crowds.append([place])
        while len(crowds) > 1 and _laid(crowds[-2])[-1] + _PITCH > _laid(crowds[-1])[0]:
            crowds[-2:] = [crowds[-2] + crowds[-1]]
    return [each for crowd in crowds for each in _laid(crowd)]


def _laid(crowd: list[float]) -> list[float]:
    first = math.fsum(crowd) / len(crowd) - _PITCH * (len(crowd) - 1) / 2
    return [first + _PITCH * index for index in range(len(crowd))]
