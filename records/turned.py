"""A turned part is described once. Its solid, mass, mates and drawings follow from that."""

import math
from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Self, TypeVar

from pydantic import model_validator

from ..base.errors import GeometryError
from ..base.values import split_unit
from .features import BoreKeyway, Feature, Holes, ScrewHeads, ShaftKeyway, Sleeves, Thread
from .outline import (
    TOUCHING,
    Cylinder,
    Flat,
    Outline,
    Point,
    Segment,
    finished_segments,
    sharp_segments,
)
from .part import Part, at_least
from .standards import MaterialName

# These faces lead every solid that has them. Other named ones follow as the outline lists them.
_LEADING = ("bore", "back", "front", "long_end", "short_end", "long_seat", "short_seat")
_Edge = tuple[tuple[float, float], tuple[float, float]]
_Kind = TypeVar("_Kind")


class Turning:
    """A half outline about Z, and its features."""

    def __init__(self, outline: Outline, features: Sequence[Feature] = ()) -> None:
        self.outline, self.features = outline, features

    @cached_property
    def sharp(self) -> list[Segment]:
        return sharp_segments(self.outline)

    @cached_property
    def segments(self) -> list[Segment]:
        return finished_segments(self.outline)

    @cached_property
    def polygon(self) -> list[Point]:
        return [point for segment in self.segments for point in segment.points()]

    @cached_property
    def named(self) -> dict[str, Segment]:
        """The places to mate to, in the order of the solid's faces."""
        found = {
            own.name: segment
            for segment in self.sharp
            if isinstance(own := segment.surface, Flat | Cylinder) and own.name
        }
        return {name: found[name] for name in (*_LEADING, *found) if name in found}

    @property
    def radius(self) -> float:
        return max(point.radius for point in self.polygon)

    @property
    def span(self) -> tuple[float, float]:
        """Its least and greatest z."""
        places = [point.z for point in self.polygon]
        return min(places), max(places)

    @property
    def plain_volume(self) -> float:
        """Before its features."""
        edges = pairwise([*self.polygon, self.polygon[0]])
        return sum(math.pi / 3 * (r * r + r * s + s * s) * (w - z) for (r, z), (s, w) in edges)

    @property
    def polar_moment(self) -> float:
        """The integral of r² over its volume, before its features, in mm⁵."""
        edges = pairwise([*self.polygon, self.polygon[0]])
        powers = (sum(r**k * s ** (4 - k) for k in range(5)) * (w - z) for (r, z), (s, w) in edges)
        return math.pi / 10 * sum(powers)

    def each(self, kind: type[_Kind]) -> list[_Kind]:
        """Its features of one kind."""
        return [feature for feature in self.features if isinstance(feature, kind)]

    def radii_at(self, z: float) -> list[float]:
        """Where a ray from the axis enters and leaves the material."""
        heights, walls = self._slices
        return _crossings(walls[bisect(heights, z)], z)

    def places_at(self, radius: float) -> list[float]:
        """The z at which a parallel to the axis enters and leaves the material."""
        return _crossings(_edges([(z, r) for r, z in self.polygon]), radius)

    def seat_of(self, feature: ShaftKeyway | Thread) -> Segment:
        """The cylinder that carries it."""
        bore = feature.minor_diameter if isinstance(feature, Thread) else math.inf
        for segment in self.sharp:
            radius = (bore if segment.is_bore else feature.diameter) / 2
            if all(segment.holds(Point(radius, z)) for z in feature.span):
                return segment
        what = "thread" if isinstance(feature, Thread) else "keyway"
        raise GeometryError(
            f"The {what} from z = {feature.span[0]:g} to {feature.span[1]:g} "
            f"lies on no seat of Ø{feature.diameter:g}."
        )

    def check(self) -> None:
        if self.plain_volume <= 0 or min(point.radius for point in self.polygon) < 0:
            raise GeometryError("An outline runs out along its back, and never crosses its axis.")
        heights, slices = self._slices
        for (low, high), walls in zip(pairwise(heights), slices[1:], strict=False):
            if not _alternate(walls, (low + high) / 2):
                raise GeometryError(f"The bore breaks out between z = {low:g} and {high:g}.")
        names = [each.name for each in self.outline if isinstance(each, Flat | Cylinder)]
        if twice := [name for name in names if name and names.count(name) > 1]:
            raise GeometryError(f"Two surfaces have the name {twice[0]!r}.")
        for feature in self.features:
            self._check_feature(feature)

    @cached_property
    def _slices(self) -> tuple[list[float], list[list[_Edge]]]:
        """The heights of its corners, and the edges that run below, between and above them."""
        heights = sorted({point.z for point in self.polygon})
        walls: list[list[_Edge]] = [[] for _ in range(len(heights) + 1)]
        for edge in _edges(self.polygon):
            for passed in walls[slice(*sorted(bisect(heights, z) for _, z in edge))]:
                passed.append(edge)
        return heights, walls

    def _check_feature(self, feature: Feature) -> None:
        match feature:
            case BoreKeyway(span=None):
                if abs(min(each.radius for each in self.polygon) - feature.bore / 2) > TOUCHING:
                    raise GeometryError(f"The keyway needs a through bore of Ø{feature.bore:g}.")
                corner = math.hypot(feature.reach, feature.width / 2)
                at_least("The outer radius", self.radius, corner, "the keyway would break through")
            case ShaftKeyway():
                self.seat_of(feature)
                at_least("The keyway's length", feature.length, 1.1 * feature.key.width, "its ends")
            case Thread():
                self.seat_of(feature)
            case Holes() if not self.each(Sleeves):
                edges = ((feature.circle + side * feature.diameter) / 2 for side in (-1, 1))
                if not all(map(self.places_at, edges)):
                    raise GeometryError(f"The holes on Ø{feature.circle:g} leave the part.")
                if feature.count > 1:
                    pitch = math.dist(*feature.places[:2])
                    at_least("The holes' pitch", pitch, feature.diameter, "they would meet")
            case ScrewHeads():
                front = self.places_at(feature.circle / 2)
                if not front or abs(front[-1] - feature.base) > TOUCHING:
                    raise GeometryError(f"The screw heads on Ø{feature.circle:g} stand on no face.")


class Fact(NamedTuple):
    """A line of the data table on a part's sheet."""

    label: str
    value: float | str
    shows: str | None = None
    unit: str = ""


class TurnedPart(Part):
    """A part about Z. A subclass adds its `kind`, its dimensions, `description` and `turning`."""

    material: MaterialName = "steel"

    @property
    def turning(self) -> Turning:
        raise NotImplementedError

    @property
    def facts(self) -> list[Fact]:
        """What its sheet says beside the outline and the features."""
        return []

    @model_validator(mode="after")
    def _check_turning(self) -> Self:
        turning = self.turning
        turning.check()
        known = {*type(self).model_fields, *(split_unit(name)[0] for name in self._derived)}
        described = (*turning.outline, *turning.features, *self.facts)
        if unknown := set(_shown(described)) - known:
            raise GeometryError(f"{type(self).__name__} has no dimension {min(unknown)!r} to show.")
        return self


def _shown(described: Sequence[object]) -> Iterator[str]:
    names = (getattr(each, key, None) for each in described for key in ("shows", "circle_shows"))
    return filter(None, names)


def _edges(polygon: Sequence[tuple[float, float]]) -> Iterable[_Edge]:
    return pairwise([*polygon, polygon[0]])


def _crossings(edges: Iterable[_Edge], level: float) -> list[float]:
    """The first coordinate, wherever the second passes `level`."""
    return sorted(
        a + (c - a) * (level - b) / (d - b)
        for (a, b), (c, d) in edges
        if (b <= level) != (d <= level)
    )


def _alternate(walls: Iterable[_Edge], level: float) -> bool:
    """Whether a ray from the axis meets a bore, then an outside, and so on in turn."""
    met = sorted((r + (s - r) * (level - z) / (w - z), w > z) for (r, z), (s, w) in walls)
    return all(is_outside == index % 2 for index, (_, is_outside) in enumerate(met))
