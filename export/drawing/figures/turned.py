"""The views of a turned part or a gear's blank. Along the axis, x is its z and y the radius."""

import cmath
import math
from collections.abc import Iterable, Sequence

from ....records.features import (
    BoreFlat,
    BoreKeyway,
    Hexagon,
    Holes,
    OnCircle,
    ScrewHeads,
    ShaftKeyway,
    Sleeves,
    Thread,
)
from ....records.outline import Cylinder, Fillet, Flat, Point
from ....records.turned import Turning
from ..view import Side, View, arc
from . import shaped

_BESIDE = (-1e-7, 1e-7)  # to look past a corner on both of its sides
_SAME = 1e-4


def half_section(points: Iterable[Point]) -> list[complex]:
    return [complex(z, radius) for radius, z in points]


def mirrored(points: Sequence[complex]) -> list[complex]:
    return [point.conjugate() for point in points]


def is_shaft(turning: Turning) -> bool:
    """With nothing inside to show, it is not cut along its axis."""
    return not (turning.each(OnCircle) or any(each.is_bore for each in turning.segments))


def from_front(view: View, turning: Turning) -> None:
    """Seen from +Z."""
    keyed = {keyway.bore / 2 for keyway in turning.each(BoreKeyway)}
    radii = {
        radius
        for radius, z in _edges(turning, smooth_beside=Flat)
        if any(max(turning.places_at(radius + d), default=z) < z + _SAME for d in _BESIDE)
    }
    for radius in sorted(radii - keyed - {0}):
        view.circle(2 * radius)
    view.cross(2 * turning.radius)
    features_from_front(view, turning)
    shaped.from_front(view, turning)


def features_from_front(view: View, turning: Turning) -> None:
    for keyway in turning.each(BoreKeyway):
        opening, corner = (
            math.asin(keyway.width / keyway.bore),
            complex(keyway.width / 2, keyway.reach),
        )
        last = math.pi / 2 + math.tau / keyway.count - opening
        wall = [corner, -corner.conjugate(), *arc(0, keyway.bore / 2, math.pi / 2 + opening, last)]
        sides = (1j,) if keyway.is_turned else (1, -1)[: keyway.count]
        view.loop([side * point for side in sides for point in wall])
    for pattern in turning.each(OnCircle):
        view.circle(pattern.circle, "centre")
    for holes in turning.each(Holes):
        for place in holes.places:
            view.circle(holes.diameter, centre=complex(*place))
    for pins in () if turning.each(Holes) else turning.each(Sleeves):
        for place in pins.places:
            view.circle(pins.diameter, centre=complex(*place))
    for heads in turning.each(ScrewHeads):
        hexagon = [cmath.rect(heads.across_corners / 2, k * math.pi / 3) for k in range(6)]
        for place in heads.places:
            view.loop([complex(*place) + corner for corner in hexagon])
    for thread in turning.each(Thread):
        if thread.span[1] > turning.span[1] - _SAME:  # three quarters of a circle, as in ISO 6410
            view.line(arc(0, _thread_root(turning, thread), 0.1, 1.5 * math.pi + 0.1), "thin")


def bore_from_front(view: View, turning: Turning) -> None:
    """A blank's bore, and its features."""
    for flat in turning.each(BoreFlat):
        opening = math.asin(flat.width / flat.bore)
        view.loop(arc(0, flat.bore / 2, math.pi / 2 + opening, 2.5 * math.pi - opening))
    for hexagon in turning.each(Hexagon):
        view.loop(hexagon.corners)
    if "bore" in turning.named and not [*turning.each(BoreKeyway), *turning.each(BoreFlat)]:
        view.circle(2 * turning.named["bore"].start.radius)
    features_from_front(view, turning)


def silhouette(turning: Turning) -> list[complex]:
    places = sorted({point.z for point in turning.polygon})
    outer = (
        complex(z, radii[-1]) for z in places for d in _BESIDE if (radii := turning.radii_at(z + d))
    )
    half = list(dict.fromkeys(outer))
    return [*half, *mirrored(half[::-1])]


def from_side(view: View, turning: Turning) -> None:
    """Uncut, and seen from the side of its keyways."""
    _outside(view, turning)
    for slot in turning.each(ShaftKeyway):
        radius, quarter = slot.key.width / 2, math.pi / 2
        reach = slot.length / 2 - radius
        ends = (arc(slot.centre + s * reach, s * radius, -quarter, quarter) for s in (1, -1))
        view.loop([point for end in ends for point in end])


def section(view: View, turning: Turning, angle: float = 45) -> None:
    """In the plane of its keyways. Shafts and screws are not cut."""
    if is_shaft(turning):
        _outside(view, turning)
    else:
        cut(view, turning, angle)
        _threads(view, turning, turning.each(Thread))
        shaped.behind_the_cut(view, turning)
    for slot in turning.each(ShaftKeyway):
        for side in (1, -1)[: slot.count]:
            _box(view, slot.span, side * slot.diameter / 2, side * slot.floor)
    for holes in turning.each(Holes):
        first, *_, last = holes.span or turning.places_at(holes.circle / 2)
        for y in (0.5j * holes.circle, -0.5j * holes.circle):
            view.axis(first + y, last + y)
    for heads in turning.each(ScrewHeads):
        heights = [y for _, y in heads.places]
        for y in (max(heights), min(heights)):  # only those nearest to the plane
            _box(view, (heads.base, heads.top), y - heads.width / 2, y + heads.width / 2)
            view.axis(complex(turning.span[0], y), complex(heads.top, y))


def cut(
    view: View,
    turning: Turning,
    angle: float = 45,
    half: Sequence[complex] | None = None,
    spacing: float = 2.2,
) -> None:
    """Both halves, hatched. `half` stands in for the outline where teeth change it."""
    plain = half or half_section(turning.polygon)
    upper, lower = _roofs(turning)
    for roof, flip, half_side in ((upper, list, 1), (lower, mirrored, -1)):
        gaps = [*turning.each(Holes), *shaped.in_the_plane(turning, half_side)]
        polygon = [complex(point.real, max(point.imag, roof)) for point in plain]
        pieces = _between_holes(polygon, gaps)
        for piece in pieces:
            view.hatch(flip(piece), angle, spacing)
        blind = [holes for holes in gaps if holes.span]
        for piece in [polygon] if blind else [*pieces, *([polygon] if len(pieces) > 1 else [])]:
            _off_the_axis(view, flip(piece))
        for holes in blind:
            walls = ((holes.circle + side * holes.diameter) / 2 for side in (-1, 1))
            first, second = (point.imag for point in flip([1j * wall for wall in walls]))
            _box(view, holes.span or (0, 0), first, second)


def through(view: View, turning: Turning) -> None:
    """What is seen behind the cut: the edges of the bore, and the axis."""
    upper, lower = _roofs(turning)
    for radius, z in _edges(turning, smooth_beside=Cylinder):
        inner = max(radii[0] for d in _BESIDE if (radii := turning.radii_at(z + d)))
        if 0 < radius < inner + _SAME:
            view.line((complex(z, -max(radius, lower)), complex(z, max(radius, upper))))
    for keyway in (each for each in turning.each(BoreKeyway) if not each.is_turned):
        edge = math.sqrt(keyway.bore**2 - keyway.width**2) / 2
        for side in (1, -1)[: keyway.count]:
            view.line(complex(z, side * edge) for z in turning.places_at(keyway.bore / 2 + _SAME))
    view.axis(*turning.span)


def keyway_dimensions(view: View, turning: Turning) -> None:
    """In the view from the front, and those of a flat or a hexagon too."""
    for flat in turning.each(BoreFlat):
        view.dimension(-0.5j * flat.bore, complex(-flat.width / 2, flat.height), "left")
    for hexagon in turning.each(Hexagon):
        view.dimension(hexagon.corners[4], hexagon.corners[2], "left")
    for keyway in turning.each(BoreKeyway):
        corner = complex(-keyway.width / 2, keyway.reach)
        turn = 1j if keyway.is_turned else 1
        across: Side = "left" if keyway.is_turned else "above"
        along: Side = "below" if keyway.is_turned else "left"
        view.dimension(turn * corner, turn * (corner + keyway.width), across, "<> JS9")
        far = corner.conjugate() if keyway.count > 1 else -0.5j * keyway.bore
        view.dimension(
            turn * far, turn * corner, along, f"<> +{keyway.count * depth_tolerance(keyway.bore):g}"
        )


def depth_tolerance(diameter: float) -> float:
    """Of a keyway, by DIN 6885-1."""
    return 0.1 if diameter <= 22 else 0.2 if diameter <= 130 else 0.3


def _roofs(turning: Turning) -> tuple[float, float]:
    """How far keyways or a hexagon reach from the axis, upwards and downwards."""
    for hexagon in turning.each(Hexagon):
        return hexagon.width / 2, hexagon.width / 2
    keyway = next(
        (each for each in turning.each(BoreKeyway) if not (each.span or each.is_turned)), None
    )
    return (keyway.reach, keyway.reach * (keyway.count - 1)) if keyway else (0, 0)


def _edges(turning: Turning, smooth_beside: type[Flat | Cylinder]) -> list[Point]:
    """The outline's corners. A fillet leaves none on the surface that one looks at."""
    seen = (s for s in turning.segments if not isinstance(s.surface, smooth_beside | Fillet))
    return sorted({point for segment in seen for point in (segment.start, segment.end)})


def _outside(view: View, turning: Turning) -> None:
    view.loop(silhouette(turning))
    tops = {}
    for radius, z in _edges(turning, smooth_beside=Cylinder):
        outer = [radii[-1] for d in _BESIDE if (radii := turning.radii_at(z + d))]
        if radius > min(outer) - _SAME:
            tops[z] = complex(z, max(outer))
    for top in tops.values():
        view.line((top, top.conjugate()))
    seen = [thread for thread in turning.each(Thread) if not turning.seat_of(thread).is_bore]
    _threads(view, turning, seen)


def _threads(view: View, turning: Turning, threads: Iterable[Thread]) -> None:
    """ISO 6410: a thin line at the roots, and a thick one where the thread ends on its seat."""
    for thread in threads:
        root, seat = _thread_root(turning, thread), turning.seat_of(thread)
        first, last = (_within(turning.places_at(root), z) for z in thread.span)
        for flip in (list, mirrored):
            view.line(flip([complex(first, root), complex(last, root)]), "thin")
        for z in thread.span:
            if seat.span[0] + _SAME < z < seat.span[1] - _SAME:
                view.line((complex(z, thread.diameter / 2), complex(z, -thread.diameter / 2)))


def _thread_root(turning: Turning, thread: Thread) -> float:
    return (thread.diameter if turning.seat_of(thread).is_bore else thread.minor_diameter) / 2


def _within(places: Sequence[float], z: float) -> float:
    return min(max(z, min(places, default=z)), max(places, default=z))


def _box(view: View, span: tuple[float, float], first: float, second: float) -> None:
    corners = ((span[0], first), (span[1], first), (span[1], second), (span[0], second))
    view.loop([complex(*corner) for corner in corners])


def _off_the_axis(view: View, polygon: list[complex]) -> None:
    """Where the halves of a closed part meet, there is no edge."""
    for index, point in enumerate(polygon):
        if point.imag == polygon[index - 1].imag == 0:
            view.line(polygon[index:] + polygon[:index])
            return
    view.loop(polygon)


def _between_holes(polygon: list[complex], patterns: Iterable[Holes]) -> list[list[complex]]:
    pieces = [polygon]
    for holes in patterns:
        walls = [((holes.circle + side * holes.diameter) / 2, side) for side in (-1, 1)]
        aside = []
        for z, side in zip(holes.span or (), (-1, 1), strict=False):
            aside += [_across(piece, z, side) for piece in pieces]
            pieces = [_across(piece, z, -side) for piece in pieces]
        pieces = [_beyond(piece, *wall) for piece in pieces for wall in walls] + aside
        pieces = [piece for piece in pieces if _has_area(piece)]
    return pieces


def _across(polygon: Sequence[complex], x: float, sign: int) -> list[complex]:
    """The part of a polygon to the right (+1) or to the left (-1) of a place."""
    return [point / 1j for point in _beyond([point * 1j for point in polygon], x, sign)]


def _has_area(polygon: Sequence[complex]) -> bool:
    return abs(sum((polygon[k - 1].conjugate() * p).imag for k, p in enumerate(polygon))) > _SAME


def _beyond(polygon: Sequence[complex], y: float, sign: int) -> list[complex]:
    """The part of a polygon above (+1) or below (-1) a level."""
    kept = []
    for a, b in zip(polygon, [*polygon[1:], *polygon[:1]], strict=True):
        kept += [a] if sign * (a.imag - y) >= 0 else []
        if (a.imag - y) * (b.imag - y) < 0:
            kept.append(a + (b - a) * (y - a.imag) / (b.imag - a.imag))
    return kept
