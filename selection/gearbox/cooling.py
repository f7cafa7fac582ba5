"""A housing's ribs and its outer area."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil, floor, pi, sqrt

from ...records.casing import Casing, Rib
from ...records.housing import POST, foot_plate, pad_diameter


def with_ribs(casing: Casing, spacing: int) -> Casing:
    """On both side walls, `spacing` times as far apart as a cutter allows."""
    gap = max(6, round(0.8 * casing.wall))
    pitch = spacing * (casing.rib_thickness + gap)
    reach = floor(max(casing.outer_radius, *map(abs, casing.length)) / pitch) + 1
    places = (pitch * (k + 0.5) for k in range(-reach, reach))
    ribs = (rib for x in places for side in (-1, 1) for rib in _ribs_at(casing, x, side, gap))
    return replace(casing, ribs=tuple(ribs))


def outer_area(casing: Casing) -> float:
    """In m², with the caps' faces and without the sole."""
    import numpy as np  # here, since it would double the time that plain gears take to select

    radius, thick, (left, right) = casing.outer_radius, casing.flange_thickness, casing.length
    width, (along, across) = casing.sides[1] - casing.sides[0], casing.flange
    top = casing.sole - casing.foot_thickness if casing.position == "above" else radius
    heights = np.r_[np.linspace(casing.bottom, -thick, 80), np.linspace(thick, top, 80)]
    ends = np.sqrt(np.maximum(0, radius**2 - heights**2))
    pedestal = 0.85 * foot_plate(casing).x[1] if casing.position == "above" else 0
    area = 0.0
    for end in (-left, right):
        outline = np.maximum(ends, np.where(heights < 0, end, pedestal)).reshape(2, -1)
        for x, y in zip(outline, heights.reshape(2, -1), strict=True):
            area += 2 * np.trapezoid(x, y) + width * np.hypot(np.diff(x), np.diff(y)).sum()
        area -= width * (outline[0, -1] + outline[1, 0])  # where the flange meets the walls
    length, breadth = along[1] - along[0], across[1] - across[0]
    area += 2 * length * breadth + 4 * thick * (length + breadth)
    for bore in casing.wheel_bores:
        proud = bore.face - bore.inner - casing.wall
        area += (2 * pi * bore.radius - 4 * thick) * proud - 4 * bore.radius * casing.flange_width
    ribs = sum(2 * (rib.high - rib.low) + (pi - 2) * casing.rib_thickness for rib in casing.ribs)
    return float(area + _feet_area(casing, pedestal) + ribs * casing.flange_width) / 1e6


def _feet_area(casing: Casing, pedestal: float) -> float:
    """With the trough's underside, where that is free."""
    width = casing.sides[1] - casing.sides[0]
    underside = width * (casing.length[1] - casing.length[0])
    if casing.position == "beside":
        return underside + 3 * pi * POST * casing.foot_screw * (casing.sole + casing.sides[0])
    long, _, wide = (high - low for low, high in foot_plate(casing)[:3])
    if casing.position == "below":
        return (long + 2 * casing.foot_thickness) * (wide - width)
    return (
        underside + long * wide - 2 * pedestal * width + 2 * (long + wide) * casing.foot_thickness
    )


def _ribs_at(casing: Casing, x: float, side: int, gap: float) -> Iterator[Rib]:
    """Each stands free by `gap`, so that the cutter passes, and keeps out of every screw's way."""
    half, radius = casing.rib_thickness / 2, casing.outer_radius
    dome = sqrt(max(0, (radius - 1) ** 2 - (abs(x) + half) ** 2))
    in_box = casing.length[0] + half + 1 < x < casing.length[1] - half - 1
    low, high = casing.bottom + 1 if in_box else -dome, dome
    taken = [(-casing.flange_thickness - gap, casing.flange_thickness + gap)]
    rounds = [((0.0, 0.0), casing.wheel_bore(side).radius)]
    rounds += [
        (p.on_side_wall, pad_diameter(p.size) / 2) for p in casing.ports if p.outwards[2] == side
    ]
    if casing.position == "beside":
        rounds += [(foot, POST * casing.foot_screw / 2) for foot in casing.feet if side < 0]
    else:
        first, last = foot_plate(casing).y
        is_bolted = any(abs(x - at) < half + 1.3 * casing.foot_screw for at, _ in casing.feet)
        clear = gap + 5 * casing.foot_screw if is_bolted else gap
        taken.append((first - clear, last + clear))
    for (at, y), size in rounds:
        if (chord := (size + gap) ** 2 - max(0, abs(x - at) - half) ** 2) > 0:
            taken.append((y - sqrt(chord), y + sqrt(chord)))
    if any(abs(x - at) < half + casing.screw for at, z in casing.screws if side * z > 0):
        taken.append((0, high))
    for start, end in sorted([*taken, (high, high)]):
        if floor(min(start, high)) - ceil(low) >= 3 * casing.rib_thickness:
            yield Rib(x, ceil(low), floor(min(start, high)), 1 if side > 0 else -1)
        low = max(low, end)
