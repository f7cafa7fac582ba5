"""A housing's ribs and its outer area."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from math import ceil, floor, sqrt

from ...records.casing import Casing, Rib, pad_diameter
from ...records.connections.mountings import mounting_of
from ...records.housing import blank


def with_ribs(casing: Casing, spacing: int) -> Casing:
    """On both side walls, `spacing` times as far apart as a cutter allows."""
    gap = max(6, round(0.8 * casing.wall))
    pitch = spacing * (casing.rib_thickness + gap)
    reach = floor(max(casing.outer_radius, *map(abs, casing.length)) / pitch) + 1
    places = (pitch * (k + 0.5) for k in range(-reach, reach))
    ribs = (rib for x in places for side in (-1, 1) for rib in _ribs_at(casing, x, side, gap))
    return replace(casing, ribs=tuple(ribs))


@lru_cache(maxsize=16)
def outer_area(casing: Casing) -> float:
    """In m², with the caps' faces and without the sole."""
    from ...records.measuring import free_area  # here, since NumPy would slow a plain selection

    return free_area(list(blank(casing)), mounting_of(casing).up, -casing.sole) / 1e6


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
    rounds += (mounting := mounting_of(casing)).on_side_wall(side)
    taken += mounting.across_ribs(x, gap)
    for (at, y), size in rounds:
        if (chord := (size + gap) ** 2 - max(0, abs(x - at) - half) ** 2) > 0:
            taken.append((y - sqrt(chord), y + sqrt(chord)))
    if any(abs(x - at) < half + casing.screw for at, z in casing.screws if side * z > 0):
        taken.append((0, high))
    for start, end in sorted([*taken, (high, high)]):
        if floor(min(start, high)) - ceil(low) >= 3 * casing.rib_thickness:
            yield Rib(x, ceil(low), floor(min(start, high)), 1 if side > 0 else -1)
        low = max(low, end)
