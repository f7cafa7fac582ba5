"""Readings of the factor tables, each with the words that say where it stands."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from ...base.values import Origin, split_unit
from ...catalogs import tables


class Point(NamedTuple):
    x: float
    y: float
    origin: Origin = "printed"


@lru_cache(maxsize=4096)
def band(table: str, column: str, at: float) -> tuple[float, str]:
    row = tables.band(table, at)
    heading = next(iter(row.cells))
    return row[column], f"{_title(table, column)}: {_row(heading, row[heading])}"


@lru_cache(maxsize=4096)
def around(table: str, column: str, at: float) -> tuple[Point, Point, str]:
    heading, points = _points(table, column)
    low, high = neighbours(points, at)
    return low, high, f"{_title(table, column)}: {_row(heading, low.x, high.x)}"


def neighbours(points: Sequence[Point], at: float) -> tuple[Point, Point]:
    """The points on either side. On a point, or beyond the last at either end, that one twice."""
    index = min(bisect_left(points, (at,)), len(points) - 1)
    high = points[index]
    return (high, high) if index == 0 or high.x <= at else (points[index - 1], high)


@cache
def _points(table: str, column: str) -> tuple[str, list[Point]]:
    rows = tables.table(table)
    heading = next(iter(rows[0].cells))
    return heading, [Point(row[heading], row[column]) for row in rows]


def _title(table: str, column: str) -> str:
    name = table.replace("cavex", "CAVEX").replace("atlanta", "ATLANTA").replace("_", " ")
    if column == "factor":
        return f"Table of {name}"
    return f"Table of {name}, column {column.replace('_', ' ')}"


def _row(heading: str, *places: float) -> str:
    words, unit = split_unit(heading)
    numbers = " to ".join(dict.fromkeys(f"{place:g}" for place in places))
    if words.startswith("up_to_"):
        words, numbers = words.removeprefix("up_to_"), f"up to {numbers}"
    return f"{words.replace('_', ' ')} {numbers} {unit}".rstrip()
