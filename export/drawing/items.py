"""What a sheet is made of. Points are complex numbers x + yj, in mm from its lower left."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self

from . import lettering

Layer = Literal[
    "outline", "thin", "centre", "hatch", "dimension", "text", "frame", "pictorial", "force"
]
ARROW = 2.5
TEXT = 2.5
GAP = 0.9  # between a line and its text


class Pen(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()
    colour: str = "#000000"


PENS: dict[Layer, Pen] = {
    "outline": Pen(0.5),
    "thin": Pen(0.25),
    "centre": Pen(0.25, (6, 0.9, 0.3, 0.9)),
    "hatch": Pen(0.18),
    "dimension": Pen(0.18),
    "text": Pen(0.18),
    "frame": Pen(0.7),
    "pictorial": Pen(0.13),
    "force": Pen(0.5, colour="#b3261e"),
}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[complex]) -> "Box":
        points = list(points)
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[complex, ...]:
        left, bottom, right, top = self
        return (
            complex(left, bottom),
            complex(right, bottom),
            complex(right, top),
            complex(left, top),
        )

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


@dataclass(frozen=True)
class _Item:
    points: tuple[complex, ...]
    layer: Layer

    def moved(self, by: complex) -> Self:
        return replace(self, points=tuple(point + by for point in self.points))

    @cached_property
    def box(self) -> Box:
        return Box.around(self.points)


@dataclass(frozen=True)
class Line(_Item):
    filled: bool = False


@dataclass(frozen=True)
class Leader(Line):
    """From a part to a balloon, a note or a figure. It gives way to texts."""


@dataclass(frozen=True)
class Circle(_Item):
    radius: float

    @cached_property
    def box(self) -> Box:
        return Box.around(self.points).grown(self.radius)


@dataclass(frozen=True)
class Text(_Item):
    """Its point is on the baseline: at the start, middle or end, for `anchor` 0, 0.5 or 1."""

    text: str
    height: float = TEXT
    anchor: float = 0
    upright: bool = False  # read from the right

    @property
    def width(self) -> float:
        return lettering.width(self.text, self.height)

    @property
    def start(self) -> complex:
        return self.points[0] - self.anchor * self.width * (1j if self.upright else 1)

    @cached_property
    def box(self) -> Box:
        corners = (-0.25j * self.height, complex(self.width, self.height))
        return Box.around(self.start + corner * (1j if self.upright else 1) for corner in corners)


@dataclass(frozen=True)
class Hatch(_Item):
    """The inside of its polygon. `angle` is 45 or 135."""

    angle: float = 45
    spacing: float = 2.2

    def strokes(self) -> Iterator[Line]:
        turn = cmath.rect(1, math.radians(self.angle))
        polygon = [point / turn for point in self.points]
        box = Box.around(polygon)
        for row in range(math.ceil(box.bottom / self.spacing), math.ceil(box.top / self.spacing)):
            xs = crossings(polygon, y := row * self.spacing)
            for ends in zip(xs[::2], xs[1::2], strict=True):
                yield Line(tuple(complex(x, y) * turn for x in ends), self.layer)


@dataclass(frozen=True)
class Dimension(_Item):
    """Its points are the two that it measures, and the middle of its text's foot on its line."""

    value: float
    form: str  # of its text, in which <> stands for the value
    upright: bool

    @property
    def decimals(self) -> int:
        return 4 if "±" in self.form else 2

    @property
    def label(self) -> Text:
        text, along = (
            self.form.replace("<>", number(self.value, self.decimals)),
            1j if self.upright else 1,
        )
        return Text((self.points[2] + GAP * 1j * along,), self.layer, text, TEXT, 0.5, self.upright)

    @cached_property
    def box(self) -> Box:
        return bounds(self.strokes())

    def strokes(self) -> Iterator[Line | Text]:
        along, label = 1j if self.upright else 1, self.label
        *measured, foot = (point / along for point in self.points)
        first, last = sorted(point.real for point in measured)
        outwards = 1 if last - first >= 3 * ARROW else -1
        spare = ARROW + 1 if outwards < 0 else 0
        reach = [
            first - spare,
            last + spare,
            foot.real - label.width / 2,
            foot.real + label.width / 2,
        ]
        yield Line(
            tuple(complex(x, foot.imag) * along for x in (min(reach), max(reach))), self.layer
        )
        for point in measured:
            if abs(rise := foot.imag - point.imag) > 1e-6:
                yield Line(
                    (point * along, (point + 1j * (rise + math.copysign(1.5, rise))) * along),
                    self.layer,
                )
        for x, sense in ((first, -outwards), (last, outwards)):
            yield arrowhead(complex(x, foot.imag) * along, sense * along, self.layer)
        yield label


Stroke = Line | Circle | Text
Item = Stroke | Hatch | Dimension


class Sheet(NamedTuple):
    title: str
    width: float
    height: float
    frame: Box
    scale: float
    items: list[Item]
    key: str = ""  # what it shows: "assembly", or a part's role


def strokes(items: Iterable[Item]) -> Iterator[Stroke]:
    """For the formats that know neither hatches nor dimensions."""
    for item in items:
        yield from item.strokes() if isinstance(item, Hatch | Dimension) else (item,)


def bounds(items: Iterable[Item]) -> Box:
    left, bottom, right, top = zip(*(item.box for item in items), strict=True)
    return Box(min(left), min(bottom), max(right), max(top))


def rectangle(box: Box, layer: Layer) -> Line:
    return Line((*box.corners, box.corners[0]), layer)


def arrowhead(tip: complex, direction: complex, layer: Layer, length: float = ARROW) -> Line:
    back = -length * direction / abs(direction)
    return Line(
        (tip, tip + back * (1 + 0.165j), tip + back * (1 - 0.165j), tip), layer, filled=True
    )


def crossings(polygon: list[complex], y: float) -> list[float]:
    """Where its edges cross a level line, from left to right."""
    return sorted(
        a.real + (b.real - a.real) * (y - a.imag) / (b.imag - a.imag)
        for a, b in zip(polygon, polygon[1:] + polygon[:1], strict=True)
        if (a.imag <= y) != (b.imag <= y)
    )


def number(value: float, decimals: int = 2) -> str:
    return f"{value:z.{decimals}f}".rstrip("0").rstrip(".")
