"""A gear or a rack as closed contours of lines and arcs, moved into the waste for a cutter."""

import cmath
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from shapely import Point, Polygon, box, get_parts

from ...base.errors import InputError
from ...records.blanks import spur_blank
from ...records.features import BoreFlat, BoreKeyway, Hexagon
from ...records.part import at_most
from ...records.rack import Rack
from ...records.spur import SpurGear
from .involute import flank
from .rack import rack_teeth

Points = NDArray[np.complex128]
_CHORD = 3e-4  # mm by which the dense polygon may miss its curve
_FIT = 1.5e-3  # mm by which an arc may miss that polygon


class Corner(NamedTuple):
    """`bulge` is the tangent of a quarter of the arc that leaves it; ccw is positive."""

    point: complex
    bulge: float


Contour = list[Corner]


def contours(part: SpurGear | Rack, kerf: float) -> list[Contour]:
    """The outer one comes first."""
    if part.helix_angle or getattr(part, "diameter", None):
        raise InputError(f"{part} cannot be cut from a plate, so it has no outline.")
    at_most("kerf", kerf, 0.7 * part.module, "the cut must enter the spaces between the teeth")
    plate = _rack(part) if isinstance(part, Rack) else _gear(part)
    (moved,) = (
        get_parts(plate.buffer(kerf / 2, quad_segs=_steps(kerf / 2, math.pi / 2)))
        if kerf
        else [plate]
    )
    if len(moved.interiors) != len(plate.interiors):
        raise InputError(f"A kerf of {kerf:g} mm is wider than the bore.", ("kerf",))
    return [_fitted(np.array(ring.coords) @ (1, 1j)) for ring in (moved.exterior, *moved.interiors)]


def _rack(rack: Rack) -> Polygon:
    end, back = rack.length / 2, -rack.pitch_height
    return Polygon([*rack_teeth(rack), (end, back), (-end, back)])


def _gear(gear: SpurGear) -> Polygon:
    inner, outer = flank(gear, round(120 * math.sqrt(1 + gear.module)))
    radius, angle = (np.r_[first, second[1:]] for first, second in zip(inner, outer, strict=True))
    pitch = math.tau / gear.teeth
    tooth = np.r_[
        radius * np.exp(-1j * angle),
        _arc(radius[-1], -angle[-1], angle[-1])[1:-1],
        (radius * np.exp(1j * angle))[::-1],
        _arc(radius[0], angle[0], pitch - angle[0])[1:-1],
    ]
    toothed = _polygon(np.outer(1j * np.exp(1j * pitch * np.arange(gear.teeth)), tooth).ravel())
    if gear.outside_diameter:
        return _disc(gear.outside_diameter).difference(toothed)
    hole = _disc(gear.bore) if gear.bore else Polygon()
    for feature in spur_blank(gear).features:
        match feature:
            case BoreKeyway(width=width, reach=reach):
                hole = hole.union(box(-width / 2, reach * (1 - feature.count), width / 2, reach))
            case BoreFlat():
                hole = hole.difference(box(-gear.bore, feature.height, gear.bore, gear.bore))
            case Hexagon():
                hole = _polygon(np.array(feature.corners))
    return toothed.difference(hole)


def _disc(diameter: float) -> Polygon:
    return Point(0, 0).buffer(diameter / 2, quad_segs=_steps(diameter / 2, math.pi / 2))


def _arc(radius: float, first: float, last: float) -> Points:
    angles = np.linspace(first, last, _steps(radius, last - first) + 1)
    return np.asarray(radius * np.exp(1j * angles))


def _steps(radius: float, angle: float) -> int:
    return max(2, math.ceil(angle * math.sqrt(radius / (8 * _CHORD))))


def _polygon(points: Points) -> Polygon:
    return Polygon(np.c_[points.real, points.imag])


def _fitted(points: Points) -> Contour:
    """Each arc reaches as far as it can. The last point repeats the first."""
    corners, start = [], 0
    while start < len(points) - 1:
        low, high, bulge, step = start + 1, start + 2, 0.0, 1
        while high < len(points) and (found := _bulge(points[start : high + 1])) is not None:
            low, bulge, step = high, found, 2 * step
            high = low + step
        high = min(high, len(points))
        while high - low > 1:
            middle = (low + high) // 2
            if (found := _bulge(points[start : middle + 1])) is None:
                high = middle
            else:
                low, bulge = middle, found
        corners.append(Corner(complex(points[start]), bulge))
        start = low
    return corners


def _bulge(points: Points) -> float | None:
    """Of the arc through their ends and their middle, if all else lies near it too."""
    start, via, end = points[0], points[len(points) // 2], points[-1]
    if min(abs(end - via), abs(via - start), abs(end - start)) < 1e-9:
        return None
    sweep = 2 * cmath.phase((end - via) / (via - start))
    local = (
        (np.r_[points, (points[1:] + points[:-1]) / 2] - start) * abs(end - start) / (end - start)
    )
    if np.abs(local.imag).max() < _FIT / 5:
        return 0
    if not 1e-9 < abs(sweep) < math.pi:
        return None
    centre = abs(end - start) / 2 * complex(1, 1 / math.tan(sweep / 2))
    return (
        math.tan(sweep / 4) if np.abs(np.abs(local - centre) - abs(centre)).max() < _FIT else None
    )
