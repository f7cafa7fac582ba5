"""CAVEX's rating tables, with estimates where they are lost.

A set is compared with the sets at the same place in the ratio list of the nearest printed sizes.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ...records.worm import Rating
from ..tables import Row, interpolate
from .rows import require, require_near
from .worm_ratings import row_efficiency

F7_FLOOR = 0.53
_SPEEDS = (10, 60, 150, 300, 500, 750, 1000, 1200, 1500, 1800, 2400, 3000)
_WHOLE_TABLE = 7  # points; the largest size has no more


class Point(NamedTuple):
    """A rating in the terms that scale smoothly with size."""

    torque: float
    max_torque: float
    loss: float  # 1/η - 1
    f7: float


Curve = dict[float, Point]


def top_speed(size: float) -> int:
    """Of a lost table, from the speeds that the maker's oil chart lists for the size."""
    return 3000 if size <= 200 else 2400 if size <= 250 else 1800


def printed_curve(rows: Sequence[Row], ratio: float) -> Curve:
    """The rows that are complete. A blank f7 is the floor, which is one merged cell."""
    curve = {}
    for row in rows:
        speed = row["speed_rpm"]
        require_near(row, "output_speed_rpm", speed / ratio, 0.006 * speed / ratio)
        if all(row.get(column) for column in ("torque_Nm", "max_torque_Nm", "power_kW")):
            efficiency = row_efficiency(row["torque_Nm"], speed, ratio, row["power_kW"])
            require(row, efficiency < 1, "torque and power imply an efficiency above 1")
            f7 = row.get("f7") or F7_FLOOR
            curve[speed] = Point(row["torque_Nm"], row["max_torque_Nm"], 1 / efficiency - 1, f7)
    return curve


def is_whole(curve: Curve) -> bool:
    return len(curve) >= _WHOLE_TABLE and min(curve) <= _SPEEDS[0]


def estimate(size: float, printed: Mapping[float, Curve]) -> Curve:
    """A power law in size through the two nearest printed sizes, at each speed."""
    below = [s for s in sorted(printed) if s < size]
    above = [s for s in sorted(printed) if s > size]
    low, high = (below[-1], above[0]) if below and above else (below[-2:] or above[:2])
    share = math.log(size / low) / math.log(high / low)
    top = min(top_speed(size), max(printed[low]))
    curve: Curve = {}
    for speed in (s for s in _SPEEDS if s <= top):
        if speed <= max(printed[high]):
            near, far = _at(printed[low], speed), _at(printed[high], speed)
            curve[speed] = _each(lambda a, b: a * (b / a) ** share, near, far)
        elif share <= 1:
            curve[speed] = _one_step_on(curve, printed[low], speed)
    return curve


def ratings(rows: Sequence[Row], ratio: float, estimated: Curve) -> list[Rating]:
    """Every printed cell as printed, and `estimated` for the rest."""
    printed = printed_curve(rows, ratio)
    by_speed = {row["speed_rpm"]: row for row in rows}
    curve = (_anchored(estimated, printed) if estimated else {}) | printed
    for speed, row in by_speed.items():
        if speed not in curve:
            inside = bool(curve) and speed <= max(curve)
            require(row, inside, "power_kW, torque_Nm and max_torque_Nm are all needed here")
            curve[speed] = _at(curve, speed)
    return [_rating(speed, curve[speed], by_speed.get(speed), ratio) for speed in sorted(curve)]


def _rating(speed: float, point: Point, row: Row | None, ratio: float) -> Rating:
    def cell(column: str) -> float | None:
        return row.get(column) if row else None

    efficiency = 1 / (1 + point.loss)
    torque = cell("torque_Nm") or _three_digits(point.torque)
    return Rating(
        speed=speed,
        power=cell("power_kW") or _three_digits(torque * speed / ratio / (9550 * efficiency)),
        torque=torque,
        max_torque=cell("max_torque_Nm") or _three_digits(point.max_torque),
        efficiency=efficiency,
        f7=cell("f7") or round(max(point.f7, F7_FLOOR), 2),
        balancing=bool(row and row.flag("balancing")),
        origin="printed" if cell("torque_Nm") else "estimated",
        max_torque_origin="printed" if cell("max_torque_Nm") else "estimated",
        efficiency_origin="derived" if cell("power_kW") else "estimated",
        f7_origin=row.origin("f7") if row and (cell("f7") or cell("power_kW")) else "estimated",
    )


def _anchored(estimated: Curve, printed: Curve) -> Curve:
    """Where a stray point is printed, an estimate that lies above it is lowered to meet it."""
    shared = [speed for speed in printed if speed in estimated]
    scale = min([1.0] + [printed[speed].torque / estimated[speed].torque for speed in shared])
    return {
        speed: point._replace(torque=point.torque * scale, max_torque=point.max_torque * scale)
        for speed, point in estimated.items()
    }


def _one_step_on(curve: Curve, smaller: Curve, speed: float) -> Point:
    """Past the larger neighbour's table: the smaller one's step, steepened as the last one was."""
    before, last = sorted(curve)[-2:]
    step = _each(lambda a, b: a / b, _at(smaller, speed), _at(smaller, last))
    own = _each(lambda a, b: a / b, curve[last], curve[before])
    theirs = _each(lambda a, b: a / b, _at(smaller, last), _at(smaller, before))
    return _each(lambda value, a, b, c: value * a * b / c, curve[last], step, own, theirs)


def _at(curve: Curve, speed: float) -> Point:
    if speed in curve:
        return curve[speed]
    speeds = sorted(curve)
    return _each(lambda *values: interpolate(speed, speeds, values), *(curve[s] for s in speeds))


def _each(function: Callable[..., float], *points: Point) -> Point:
    return Point(*map(function, *points))


def _three_digits(value: float) -> float:
    return float(f"{value:.3g}")
