"""The half outline of a turned part: its surfaces in order, each ending where it meets the next.

It runs outwards along the back, towards +Z along the outside, inwards along the front, and home
along the bore or the `AXIS`. A surface of no length drops out, so equal sizes need no special case.
"""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from ..base.errors import GeometryError
from .part import at_least

TOUCHING = 1e-6  # mm
_ARC_STEP = 0.05  # radians
_T = TypeVar("_T")


class Point(NamedTuple):
    radius: float
    z: float


@dataclass(frozen=True, kw_only=True)
class _Machined:
    name: str | None = None  # as a place to mate to
    shows: str | None = None  # the record's field that it is dimensioned by, for its origin
    fit: str | None = None
    finish: float | None = None  # Ra in µm
    datum: str | None = None  # its letter
    run_out: float | None = None  # against the part's datums


@dataclass(frozen=True)
class Flat(_Machined):
    """A face across the axis. Its dimension is measured from the z `since`."""

    z: float
    since: float = 0


@dataclass(frozen=True)
class Cylinder(_Machined):
    """Its place to mate to lies at the z `at`, or else as near to z = 0 as it reaches."""

    diameter: float
    at: float | None = None


@dataclass(frozen=True)
class Cone:
    start: Point
    end: Point


@dataclass(frozen=True)
class Arc:
    start: Point
    via: Point
    end: Point


@dataclass(frozen=True)
class Chamfer:
    """At 45°, between a flat and a cylinder."""

    size: float


@dataclass(frozen=True)
class Fillet:
    """Of the radius `size`, between a flat and a cylinder."""

    size: float


Surface = Flat | Cylinder | Cone | Arc
Corner = Chamfer | Fillet
Outline = Sequence[Surface | Corner]
AXIS = Cylinder(0)


class Segment(NamedTuple):
    """A surface between its neighbours. With `via` it is an arc."""

    surface: Surface | Corner
    start: Point
    end: Point
    via: Point | None = None

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def span(self) -> tuple[float, float]:
        """Its least and greatest z."""
        return min(self.start.z, self.end.z), max(self.start.z, self.end.z)

    @property
    def is_bore(self) -> bool:
        """Whether it faces the axis."""
        return self.end.z < self.start.z and self.surface != AXIS

    @property
    def is_marked(self) -> bool:
        own = self.surface
        return isinstance(own, _Machined) and any((own.name, own.shows, own.fit, own.finish))

    def at(self, distance: float) -> Point:
        """The point so far along a straight one."""
        (r, z), (s, w), share = self.start, self.end, distance / self.length
        return Point(r + share * (s - r), z + share * (w - z))

    def holds(self, point: Point) -> bool:
        """Whether the point lies on a straight one."""
        (r, z), (s, w) = self.start, self.end
        along = (point.radius - r) * (s - r) + (point.z - z) * (w - z)
        nearest = self.at(min(self.length, max(0, along / self.length)))
        return math.dist(point, nearest) < 10 * TOUCHING

    def points(self) -> list[Point]:
        """From its start to just before its end, with an arc in short chords."""
        if self.via is None:
            return [self.start]
        start, via, end = (complex(*point) for point in (self.start, self.via, self.end))
        sweep = 2 * cmath.phase((end - via) / (via - start))
        spoke = (end - start) / (cmath.rect(1, sweep) - 1)
        steps = math.ceil(abs(sweep) / _ARC_STEP)
        chords = (start + spoke * (cmath.rect(1, sweep * k / steps) - 1) for k in range(steps))
        return [Point(point.real, point.imag) for point in chords]


def sharp_segments(outline: Outline) -> list[Segment]:
    """Without chamfers and fillets: what dimensions and mates refer to."""
    return _tidy(_between_neighbours(outline))


def finished_segments(outline: Outline) -> list[Segment]:
    sharp = _between_neighbours(outline)
    corners = [
        after if isinstance(after, Corner) else None
        for each, after in _with_next(outline)
        if not isinstance(each, Corner)
    ]
    if sum(map(bool, corners)) != len(outline) - len(sharp):
        raise GeometryError("A corner has one chamfer or one fillet, not two.")
    sizes, finished = [corner.size if corner else 0 for corner in corners], []
    for index, (segment, after) in enumerate(_with_next(sharp)):
        first, last = sizes[index - 1], sizes[index]
        if first or last:
            why = "its chamfers and fillets need room"
            at_least(f"The length of {_label(segment.surface)}", segment.length, first + last, why)
            start, end = segment.at(first), segment.at(segment.length - last)
            finished.append(segment._replace(start=start, end=end))
        else:
            finished.append(segment)
        if corner := corners[index]:
            finished.append(_eased(corner, segment, after))
    return _tidy(finished)


def _with_next(ring: Sequence[_T]) -> Iterator[tuple[_T, _T]]:
    return zip(ring, [*ring[1:], *ring[:1]], strict=True)


def _between_neighbours(outline: Outline) -> list[Segment]:
    surfaces = [each for each in outline if not isinstance(each, Corner)]
    ends = [_meeting(surface, after) for surface, after in _with_next(surfaces)]
    return [
        Segment(each, ends[index - 1], ends[index], each.via if isinstance(each, Arc) else None)
        for index, each in enumerate(surfaces)
    ]


def _meeting(first: Surface, second: Surface) -> Point:
    match first, second:
        case (Flat(z), Cylinder(diameter)) | (Cylinder(diameter), Flat(z)):
            return Point(diameter / 2, z)
        case (Cone(end=point) | Arc(end=point), _) if _offset(second, point, 0) < TOUCHING:
            return point
        case (_, Cone(start=point) | Arc(start=point)) if _offset(first, point, 1) < TOUCHING:
            return point
    raise GeometryError(f"In this outline {_label(first)} does not meet {_label(second)}.")


def _offset(surface: Surface, point: Point, end: int) -> float:
    """From a flat or a cylinder, or else from the surface's start (0) or end (1)."""
    match surface:
        case Flat():
            return abs(point.z - surface.z)
        case Cylinder():
            return abs(point.radius - surface.diameter / 2)
    return math.dist(point, (surface.start, surface.end)[end])


def _eased(corner: Corner, before: Segment, after: Segment) -> Segment:
    if {type(before.surface), type(after.surface)} != {Flat, Cylinder}:
        raise GeometryError("A chamfer or a fillet lies between a flat and a cylinder.")
    at_least(f"The length of {_label(after.surface)}", after.length, corner.size, "its corner")
    start, end = before.at(before.length - corner.size), after.at(corner.size)
    if isinstance(corner, Chamfer):
        return Segment(corner, start, end)
    inset = 1 - math.sqrt(0.5)  # of a quarter circle's middle, from each side of its square
    via = (c + inset * (a + b - 2 * c) for a, b, c in zip(start, end, before.end, strict=True))
    return Segment(corner, start, end, Point(*via))


def _tidy(segments: Iterable[Segment]) -> list[Segment]:
    """Neighbours in one line become one, unless each has something of its own to say."""
    kept: list[Segment] = []
    for segment in segments:
        if segment.length < TOUCHING:
            if segment.is_marked:
                raise GeometryError(f"These dimensions leave nothing of {_label(segment.surface)}.")
        elif kept and _continues(kept[-1], segment):
            before = kept.pop()
            leading = segment if segment.is_marked else before
            kept.append(Segment(leading.surface, before.start, segment.end))
        else:
            kept.append(segment)
    return kept


def _continues(before: Segment, segment: Segment) -> bool:
    alike = isinstance(segment.surface, _Machined) and type(before.surface) is type(segment.surface)
    return alike and not (before.is_marked and segment.is_marked)


def _label(surface: Surface | Corner) -> str:
    match surface:
        case Flat():
            return f"the face at z = {surface.z:g}"
        case Cylinder():
            return f"the cylinder Ø{surface.diameter:g}"
    return f"the {type(surface).__name__.lower()}"
