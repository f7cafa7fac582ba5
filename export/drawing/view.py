"""One view in the making: it takes a part's millimetres, and keeps those of the paper."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from .items import (
    ARROW,
    Box,
    Circle,
    Dimension,
    Hatch,
    Item,
    Layer,
    Line,
    Text,
    arrowhead,
    bounds,
    crossings,
)

Side = Literal["left", "right", "below", "above"]

_OVERRUN = 3  # of a centre line
_FIRST_ROW, _ROW = 9, 7  # from the part to its dimensions, and between them
_BETWEEN_VIEWS = 10


class View:
    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.items: list[Item] = []
        self._origin, self._turn, self._turned_round = 0j, 1 + 0j, False
        self._rows: dict[Side, float] = {}

    def paper(self, point: complex) -> complex:
        point = -point.conjugate() if self._turned_round else point
        return (point + self._origin) * self._turn * self.scale

    @contextmanager
    def at(self, origin: complex) -> Iterator[None]:
        """Draw in the frame of one body."""
        self._origin += origin
        yield
        self._origin -= origin

    @contextmanager
    def swung(self, angle: float) -> Iterator[complex]:
        """Draw turned about the view's origin by so many degrees."""
        self._turn = cmath.rect(1, math.radians(angle))
        yield self._turn
        self._turn = 1 + 0j

    @contextmanager
    def turned_round(self, turned: bool) -> Iterator[None]:
        """Draw a body whose own x runs to the left."""
        self._turned_round = turned
        yield
        self._turned_round = False

    def line(self, points: Iterable[complex], layer: Layer = "outline") -> None:
        self.items.append(Line(tuple(map(self.paper, points)), layer))

    def loop(self, points: Sequence[complex]) -> None:
        self.line([*points, points[0]])

    def circle(self, diameter: float, layer: Layer = "outline", centre: complex = 0j) -> None:
        self.items.append(Circle((self.paper(centre),), layer, diameter / 2 * self.scale))

    def hatch(self, polygon: Sequence[complex], angle: float = 45, spacing: float = 2.2) -> None:
        self.items.append(Hatch(tuple(map(self.paper, polygon)), "hatch", angle, spacing))

    def axis(self, start: complex, end: complex) -> None:
        more = _OVERRUN / self.scale * (end - start) / abs(end - start)
        self.line((start - more, end + more), "centre")

    def cross(self, diameter: float) -> None:
        for reach in (diameter / 2, diameter * 0.5j):
            self.axis(-reach, reach)

    def cover(self, polygon: Sequence[complex]) -> None:
        """Hide the edges that lie behind what is drawn next."""
        screen = [self.paper(point) for point in polygon]
        box, behind, self.items = Box.around(screen), self.items, []
        for item in behind:
            if (
                isinstance(item, Line | Circle)
                and item.layer != "centre"
                and item.box.grown(1e-6).meets(box)
            ):
                self.items += _outside(item, screen)
            else:
                self.items.append(item)

    def angle(self, corner: complex, radius: float, first: float, last: float, text: str) -> None:
        """Between two directions in radians, on an arc of this radius about the `corner`."""
        points = [self.paper(each) for each in arc(corner, radius, first, last)]
        middle, centre = points[len(points) // 2], self.paper(corner)
        outwards = (middle - centre) / abs(middle - centre)
        self.items += [
            Line(tuple(points), "thin"),
            arrowhead(points[0], points[0] - points[1], "thin", ARROW),
            arrowhead(points[-1], points[-1] - points[-2], "thin", ARROW),
            Text((middle + 2 * outwards - 1.2j,), "text", text, anchor=float(outwards.real < 0)),
        ]

    def dimension(
        self,
        start: complex,
        end: complex,
        side: Side,
        form: str = "<>",
        value: float | None = None,
        *,
        new_row: bool = True,
        text_first: bool = False,
    ) -> None:
        """In the next row on that side, so give the shortest first. `value` is for a break."""
        upright, sign = side in ("left", "right"), 1 if side in ("right", "above") else -1
        if side not in self._rows:
            box = bounds(item for item in self.items if item.layer in ("outline", "force"))
            edge = {"left": box.left, "right": box.right, "below": box.bottom, "above": box.top}[
                side
            ]
            self._rows[side] = edge + sign * _FIRST_ROW
        elif new_row:
            self._rows[side] += sign * _ROW
        a, b = self.paper(start), self.paper(end)
        low, high = sorted((a.imag, b.imag) if upright else (a.real, b.real))
        size = value or (high - low) / self.scale
        half = Dimension((a, b, a), "dimension", size, form, upright).label.width / 2
        along = (low + high) / 2
        if 2 * half + 1.5 > high - low:  # no room between the extension lines
            away = ARROW + 1.5 + half
            along = low - away if text_first or low + high < -1e-6 else high + away
        foot = complex(self._rows[side], along) if upright else complex(along, self._rows[side])
        self.items.append(Dimension((a, b, foot), "dimension", size, form, upright))

    def keep_clear(self, side: Side, edge: float) -> None:
        """The next row of dimensions on that side lies beyond this place of the paper."""
        self._rows[side] = edge

    def across(
        self, x: float, diameter: float, form: str, clear: float, *, within: bool = False
    ) -> None:
        """A shaft's diameter where it is measured, with its text above the radius `clear`,
        or `within` the shaft if there is room."""
        ends = self.paper(complex(x, -diameter / 2)), self.paper(complex(x, diameter / 2))
        made = Dimension((*ends, ends[0]), "dimension", diameter, form, upright=True)
        foot = self.paper(complex(x, clear)) + 1j * (ARROW + 2 + made.label.width / 2)
        if made.label.width + ARROW + 2 < diameter * self.scale / 2 and within:
            foot = ends[1] - 1j * (ARROW + 1 + made.label.width / 2)
        self.items.append(replace(made, points=(*ends, foot)))

    def arrow(self, start: complex, step: complex, layer: Layer) -> None:
        """From a point of the part; `step` is on the paper."""
        tail, length = self.paper(start), 1.4 * ARROW
        self.items += [
            Line((tail, tail + step * (1 - length / abs(step))), layer),
            arrowhead(tail + step, step, layer, length),
        ]

    def note(
        self, point: complex, offset: complex, text: str, anchor: float = 0, layer: Layer = "text"
    ) -> None:
        self.items.append(Text((self.paper(point) + offset,), layer, text, anchor=anchor))

    def caption(self, text: str) -> None:
        self.items.append(Text((1j * (bounds(self.items).top + 3),), "text", text, 3.5, 0.5))

    def cutting_plane(self, bottom: float, top: float) -> None:
        """The plane x = 0, seen from the left."""
        for y, sign in ((bottom, -1), (top, 1)):
            end = self.paper(1j * y) + sign * 8j
            self.items += [
                Line((end - sign * 4j, end), "outline"),
                Line((end - 8 - sign * 1j, end - sign * 1j), "thin"),
            ]
            self.items += [
                arrowhead(end - sign * 1j, 1, "thin", 3.5),
                Text((end - 9 - sign * 1j - 1.75j,), "text", "A", 3.5, 1),
            ]


def side_by_side(*views: View) -> list[Item]:
    """In first-angle projection: each next view is seen from the left, and keeps its heights."""
    items = list(views[0].items)
    for view in views[1:]:
        shift = bounds(items).right + _BETWEEN_VIEWS - bounds(view.items).left
        items += [item.moved(shift) for item in view.items]
    return items


def arc(centre: complex, radius: float, first: float = 0, last: float = math.tau) -> list[complex]:
    steps = max(8, math.ceil(abs(last - first) / 0.05))
    return [
        centre + cmath.rect(radius, first + (last - first) * k / steps) for k in range(steps + 1)
    ]


def _outside(item: Line | Circle, screen: list[complex]) -> list[Item]:
    points = arc(item.points[0], item.radius) if isinstance(item, Circle) else item.points
    pieces: list[list[complex]] = []
    for start, end in pairwise(points):
        if start == end:
            continue
        # In the segment's own frame it runs from 0 to 1.
        cuts = [
            0,
            *(
                min(1, max(0, x))
                for x in crossings([(p - start) / (end - start) for p in screen], 0)
            ),
            1,
        ]
        for first, last in zip(cuts[::2], cuts[1::2], strict=True):
            a, b = start + first * (end - start), start + last * (end - start)
            if last > first and pieces and abs(pieces[-1][-1] - a) < 1e-9:
                pieces[-1].append(b)
            elif last > first:
                pieces.append([a, b])
    untouched = len(pieces) == 1 and len(pieces[0]) == len(points) and isinstance(item, Circle)
    return [item] if untouched else [Line(tuple(piece), item.layer) for piece in pieces]
