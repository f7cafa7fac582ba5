"""The bundled tables, with their corrections."""

import csv
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ..base.errors import InputError
from ..base.values import Origin
from ..records.part import Correction

_DATA = Path(__file__).parent / "data"

# The columns that identify a row, in the tables that can be corrected or overridden.
ROW_KEYS = {
    "atlanta_worm_sets": ("catalog", "code"),
    "atlanta_worm_ratings": ("catalog", "code", "speed_rpm"),
    "cavex_sets": ("code",),
    "cavex_ratings": ("code", "speed_rpm"),
    "cavex_applications": ("industry", "machine"),
    "racks": ("code",),
    "rack_torques": ("module_mm", "teeth"),
    "spur_gears": ("code",),
    "guide_bushes": ("code",),
    "shrink_discs": ("code",),
    "shrink_disc_torques": ("code", "shaft_diameter_mm"),
    "motors": ("power_kW", "poles"),
    "servo_motors": ("code",),
    "bearings": ("code",),
    "lock_nuts": ("code",),
    "seals": ("code",),
}
TEXT_COLUMNS = {
    "catalog", "code", "industry", "machine", "load_class", "shape", "material", "quality", "fit",
    "shrink_disc", "type", "maker",
}  # fmt: skip


@dataclass
class Row:
    """One line of a table. `source` locates it for error messages."""

    cells: dict[str, str]
    source: str
    corrections: list[Correction] = field(default_factory=list)

    def __getitem__(self, column: str) -> float:
        return float(self.text(column))

    def get(self, column: str) -> float | None:
        return float(self.cells[column]) if self.cells[column] else None

    def text(self, column: str) -> str:
        if not self.cells[column]:
            raise InputError(f"{self.source}: {column} is empty.")
        return self.cells[column]

    def flag(self, column: str) -> bool:
        return self.cells[column] == "yes"

    def origin(self, column: str) -> Origin:
        return next((c.origin for c in self.corrections if c.field == column), "printed")


@cache
def table(name: str) -> tuple[Row, ...]:
    with (_DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        lines = enumerate(csv.DictReader(file), 2)
        rows = tuple(Row(cells, f"{name}.csv row {number}") for number, cells in lines)
    if name in ROW_KEYS:
        _correct(name, rows)
    return rows


def columns_of(name: str) -> list[str]:
    """Of a bundled table, which may have no rows."""
    with (_DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return next(csv.reader(file))


@cache
def corrections() -> tuple[Correction, ...]:
    return tuple(Correction.model_validate(row.cells) for row in table("corrections"))


def grouped(rows: Iterable[Row], *columns: str) -> dict[tuple[str, ...], list[Row]]:
    groups: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        groups.setdefault(tuple(row.text(column) for column in columns), []).append(row)
    return groups


def band(name: str, value: float) -> Row:
    """The first row whose first column, an upper limit, covers `value`; else the last row."""
    rows = table(name)
    return rows[min(bisect_left(_column(name), value), len(rows) - 1)]


def curve(name: str, column: str, x: float) -> float:
    """`column` interpolated over the table's first column."""
    return interpolate(x, _column(name), _column(name, column))


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear between the points and level beyond them: callers check the range."""
    if x <= xs[0] or x >= xs[-1]:
        return ys[0] if x <= xs[0] else ys[-1]
    i = bisect_left(xs, x)
    return ys[i] + (ys[i - 1] - ys[i]) * (xs[i] - x) / (xs[i] - xs[i - 1])


@cache
def _column(name: str, column: str | None = None) -> tuple[float, ...]:
    return tuple(row[column or next(iter(row.cells))] for row in table(name))


def _correct(name: str, rows: tuple[Row, ...]) -> None:
    key = [column for column in ROW_KEYS[name] if column != "catalog"]  # both editions alike
    by_part = grouped(rows, *key)
    for correction in corrections():
        if correction.table == name:
            for row in by_part[tuple(correction.part.split(" @ "))]:
                row.cells[correction.field] = correction.used
                row.corrections.append(correction)
