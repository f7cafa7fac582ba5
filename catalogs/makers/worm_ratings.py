"""What holds for every worm rating table."""

from collections.abc import Sequence
from itertools import pairwise

from ...base.errors import InputError
from ...records.worm import Rating
from ..tables import Row, grouped
from .rows import require


def row_efficiency(torque: float, speed: float, ratio: float, power: float) -> float:
    """η = T2 · n2 / (9550 · P1)"""
    return torque * speed / ratio / (9550 * power)


def rating_rows(sets: Sequence[Row], ratings: Sequence[Row], *key: str) -> list[list[Row]]:
    """The rating rows of each set, by rising speed."""
    groups = grouped(ratings, *key)
    found = [groups.pop(tuple(row.text(column) for column in key), []) for row in sets]
    for name, rows in groups.items():
        raise InputError(f"{rows[0].source}: no set is listed as {' '.join(name)}.")
    return [sorted(rows, key=lambda row: row["speed_rpm"]) for rows in found]


def check_ratings(rows: Sequence[Row], ratings: Sequence[Rating]) -> None:
    by_speed = {row["speed_rpm"]: row for row in rows}
    listed = [(by_speed[r.speed], r) for r in ratings if r.speed in by_speed]
    for row, rating in listed:
        require(row, rating.efficiency < 1, "torque and power imply an efficiency above 1")
        require(row, rating.torque <= rating.max_torque, "the torque exceeds the maximum torque")
    for (slow_row, slow), (row, fast) in pairwise(listed):
        # Rounding lets a torque that is level rise by a digit.
        rises = fast.torque > 1.01 * slow.torque and bool(slow_row.get("torque_Nm"))
        require(row, not rises, f"the torque rises with speed, from {slow_row.source}")
