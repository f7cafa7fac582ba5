"""The oil level, and where plugs, breather and eyes find room for each position."""

from cmath import rect
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from math import ceil, dist, floor, hypot, inf, pi, radians, sqrt

from ...base.values import Vector
from ...records.casing import Casing, Port
from ...records.connections.mountings import mounting_of
from ...records.standards import eye_size, plug_size
from .lubrication import ROLLER_CIRCLE
from .rules import Rules

PORTS = ("plug_inspection", "plug_level", "plug_drain", "breather")
Option = tuple[Vector, Vector, float]  # its place, its direction and its depth
_DEEP_BATH = 4  # m/s at the worm's tips, up to which deep oil does not churn too much
_DIP = 2 / 3  # of the diameter of worm or wheel, at least


def with_ports(casing: Casing, rules: Rules, speed: float, level: float = -inf) -> Casing:
    """One that finds no room is left out. `speed` is the worm's, and `level` the oil's least."""
    placed: list[Port] = []
    for role, size, options in _wishes(casing, rules, speed, level):
        ports = (Port(role, size, *option) for option in options)
        placed += list(islice((port for port in ports if _is_clear(port, casing, placed)), 1))
    plug = next((port for port in placed if port.role == "plug_level"), None)
    height = sum(a * b for a, b in zip(plug.place, casing.up, strict=True)) if plug else 0
    return replace(casing, ports=tuple(placed), oil_level=height - _core(rules.plug) / 2)


def with_eyes(casing: Casing, size: float) -> Casing:
    """Two of this thread, if it is not 0, on whatever side is up."""
    if not size:
        return casing
    pad, depth = eye_size(size).collar + 2, ceil(eye_size(size).shank) + 6
    eyes = list(_eyes_on_side_wall(casing, size, depth)) if casing.position == "beside" else []
    if len(eyes) < 2:
        outside, inside = casing.outer_radius, casing.radius
        if casing.position == "above":
            outside, inside = casing.bottom, casing.floor
        depth, side = max(depth, ceil(abs(outside - inside)) + 1), 1 if inside > 0 else -1
        places = ceil(casing.sides[0] + pad / 2 + 1), floor(casing.sides[1] - pad / 2 - 1)
        eyes = [
            Port("eye", size, (0, inside + side * depth, z), (0, side, 0), depth) for z in places
        ]
        casing = replace(casing, ports=tuple(_aside(each, eyes, casing) for each in casing.ports))
    return replace(casing, eyes=tuple(eyes))


def _aside(port: Port, eyes: list[Port], casing: Casing) -> Port:
    """A breather between two eyes moves out of their plane, if their rings would hang over it."""
    (_, y, z), size = port.place, eyes[0].size
    room = min(abs(each.place[2] - z) for each in eyes) - eye_size(size).outside / 2
    if port.outwards != eyes[0].outwards or room > port.pad / 2:
        return port
    x = ceil((port.pad + size) / 2 + 3)
    drop = casing.radius - sqrt(casing.radius**2 - x**2) if y > 0 else 0  # of the lid's dome
    return replace(port, place=(x, y, z), depth=port.depth + ceil(drop))


def _eyes_on_side_wall(casing: Casing, size: float, depth: float) -> Iterator[Port]:
    """One on each half, on opposite sides of the wheel, where no flange or arm lies over them."""
    bore, reach = casing.wheel_bore(1), casing.outer_radius - eye_size(size).collar / 2 - 2
    if bore.carries:
        return
    if reach - eye_size(size).outside / 2 < bore.radius + 1:  # its ring hangs over the cap
        depth = max(depth, ceil(bore.front - bore.inner))
    for angles in (range(90, 20, -10), range(240, 190, -10)):
        places = (rect(reach, radians(each)) for each in angles)
        eyes = (
            Port("eye", size, (round(e.real), round(e.imag), bore.inner + depth), (0, 0, 1), depth)
            for e in places
        )
        yield from islice((each for each in eyes if _is_clear(each, casing, list(casing.ports))), 1)


def has_all_ports(casing: Casing) -> bool:
    return len(casing.ports) == len(PORTS)


def _wishes(
    casing: Casing, rules: Rules, speed: float, level: float
) -> Iterator[tuple[str, float, Iterable[Option]]]:
    """Each with its places, the best first. The oil stands at the level plug's lower edge."""
    gears = rules.gears
    a, tip, plug = gears.centre_distance, gears.worm_tip_diameter, rules.plug
    half, mesh = _core(plug) / 2, gears.wheel_reference_diameter / 2
    # The worm is best covered, so that a level which sinks a little does no harm.
    dips = range(ceil(tip / 2 + half), ceil((_DIP - 0.5) * tip + half) - 1, -1)
    looking = [(0.0, -y) for y in range(round(mesh), round(-casing.floor))]
    side = 1 if casing.position == "beside" else -1
    yield "plug_inspection", rules.inspection, _on_side(casing, rules.inspection, side, looking)
    if casing.position == "below":
        heights = [y - a for y in dips]
        if pi * tip * speed / 60_000 <= _DEEP_BATH:  # up to the wheel's bearings, so that they dip
            lowest = ROLLER_CIRCLE * min(each.diameter for each in casing.wheel_bores)
            heights.insert(0, ceil(half - lowest))
        yield "plug_level", plug, _on_side(casing, plug, 1, _along(casing, heights))
        yield "plug_drain", plug, _on_side(casing, plug, 1, _along(casing, [casing.floor + half]))
        yield "breather", plug, [_on_top(casing, plug, casing.outer_radius, casing.radius)]
    elif casing.position == "above":
        bottom = ((0, casing.radius - sunk) for sunk in range(ceil(half), -3, -1))
        least = ceil((_DIP - 0.5) * gears.outside_diameter + half)
        usable = sorted(range(least, ceil(a - tip / 2)), key=lambda y: max(0, level + half - y))
        levels = _along(casing, (-y for y in usable))
        yield "plug_level", plug, _on_side(casing, plug, 1, levels)
        yield "plug_drain", plug, _on_side(casing, plug, 1, bottom)
        yield "breather", plug, [_on_top(casing, plug, casing.bottom, casing.floor)]
    else:
        levels_z = (z for z in dips if z + half < casing.inside[1] - casing.corner)
        yield (
            "plug_level",
            plug,
            (_on_top(casing, plug, casing.bottom, casing.floor, z) for z in levels_z),
        )
        yield "plug_drain", plug, _on_side(casing, plug, -1, _along(casing, [-a]))
        lid = range(int(casing.radius - casing.corner), 0, -1)
        far = [*((0, y) for y in lid), *_along(casing, [casing.floor + plug])]
        yield "breather", plug, _on_side(casing, plug, 1, far)


def _along(casing: Casing, heights: Iterable[float]) -> Iterator[tuple[float, float]]:
    """From the middle outwards, wherever the cavity lies behind the wall."""
    for y in heights:
        reach = max(sqrt(max(0, casing.radius**2 - y**2)), casing.trough[1] if y < 0 else 0)
        yield from ((x, y) for x in range(int(reach - 2)))


def _on_side(
    casing: Casing, size: float, side: int, places: Iterable[tuple[float, float]]
) -> Iterator[Option]:
    depth = max(casing.wall + 1, plug_size(size).thread_length)
    z = side * (casing.wheel_bore(side).inner + depth)
    return (((x, y, z), (0, 0, side), depth) for x, y in places)


def _on_top(casing: Casing, size: float, outside: float, inside: float, z: float = 0) -> Option:
    """Through the lid's crown or the trough's floor."""
    depth, side = (
        max(abs(outside - inside) + 1, plug_size(size).thread_length),
        1 if inside > 0 else -1,
    )
    return (0, inside + side * depth, z), (0, side, 0), depth


def _is_clear(port: Port, casing: Casing, others: list[Port]) -> bool:
    (x, y, _), radius = port.place, port.pad / 2
    if not (side := port.outwards[2]):
        return True
    taken = [(p.on_side_wall, p.pad / 2) for p in others if p.outwards == port.outwards]
    taken.append(((0, 0), casing.wheel_bore(side).radius))
    taken += (mounting := mounting_of(casing)).on_side_wall(side)
    in_box = y < 0 and casing.length[0] + radius < x < casing.length[1] - radius
    in_dome = hypot(x, y) + radius < casing.outer_radius + 1
    is_on_wall = in_box or in_dome or mounting.adds_side_wall(((x, y), radius))
    is_free = all(dist((x, y), centre) > radius + other + 0.4 for centre, other in taken)
    return is_on_wall and is_free and abs(y) > casing.flange_thickness + radius + 0.4


def _core(size: float) -> float:
    return size - plug_size(size).pitch
