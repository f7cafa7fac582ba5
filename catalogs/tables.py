"""The catalogue tables: bundled CSV with its corrections, and a user's rows laid over it."""

import csv
import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ..base.errors import InputError, did_you_mean
from ..base.values import Origin, split_unit
from ..reading.quantities import parse_flag, parse_quantity
from ..reading.spreadsheet import Cell, is_remark, read_spreadsheet
from ..reading.text import as_key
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
    "bearings": ("code",),
    "lock_nuts": ("code",),
    "seals": ("code",),
}
TEXT_COLUMNS = {
    "catalog", "code", "industry", "machine", "load_class", "shape", "material", "quality", "fit",
    "shrink_disc", "type",
}  # fmt: skip
_FLAG_COLUMNS = {"self_locking", "balancing", "round_the_clock"}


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
def table(name: str, folder: Path | None = None) -> tuple[Row, ...]:
    """A bundled table as it is used, with the rows of `folder` added or laid over it."""
    if folder is not None:
        return _overlaid(name, folder)
    with (_DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        lines = enumerate(csv.DictReader(file), 2)
        rows = tuple(Row(cells, f"{name}.csv row {number}") for number, cells in lines)
    if name in ROW_KEYS:
        _correct(name, rows)
    return rows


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


def user_tables(folder: Path) -> list[Path]:
    """The tables in a user's catalogue folder. A misnamed one is an error, not ignored."""
    if not folder.is_dir():
        raise InputError(f"The catalogue folder {folder} does not exist.", ("catalog_folder",))
    files = sorted(path for path in folder.iterdir() if path.suffix.casefold() == ".csv")
    for path in files:
        if path.stem.casefold() not in ROW_KEYS:
            raise InputError(f"{path} is no catalogue table.{did_you_mean(path.stem, ROW_KEYS)}")
    if not files:
        raise InputError(f"The catalogue folder {folder} holds no CSV file.", ("catalog_folder",))
    return files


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


def _overlaid(name: str, folder: Path) -> tuple[Row, ...]:
    from .codes import tidy_code

    def key(row: Row) -> tuple[str, ...]:
        return tuple(row.text(column) for column in ROW_KEYS[name])

    rows = {key(row): row for row in table(name)}
    columns = list(table(name)[0].cells)
    seen: set[tuple[str, ...]] = set()
    for path in user_tables(folder):
        if path.stem.casefold() != name:
            continue
        for own in _user_rows(path, columns):
            if "code" in own.cells:
                own.cells["code"] = tidy_code(own.text("code"))
            if key(own) in seen:
                raise InputError(f"{own.source} repeats {' at '.join(key(own))}.")
            seen.add(key(own))
            if base := rows.get(key(own)):
                own.corrections = [c for c in base.corrections if not own.cells[c.field]]
                own.cells = {column: own.cells[column] or base.cells[column] for column in columns}
            rows[key(own)] = own
    return tuple(rows.values())


def _user_rows(path: Path, columns: list[str]) -> Iterable[Row]:
    by_key = {as_key(column): column for column in columns}
    by_key |= {column.casefold(): column for column in columns}
    sheet = read_spreadsheet(path, lambda heading: as_key(heading) in by_key)
    for heading in sheet.header:
        if as_key(heading) not in by_key and not is_remark(heading):
            raise InputError(f"{path}: unknown column {heading!r}.{did_you_mean(heading, columns)}")
    header = ["" if is_remark(heading) else by_key[as_key(heading)] for heading in sheet.header]
    if any(header.count(column) > 1 for column in header if column):
        raise InputError(f"{path} has the same column twice.")
    for number, cells in sheet.rows:
        row = Row(dict.fromkeys(columns, ""), f"{path} row {number}")
        if len(cells) > len(header):
            raise InputError(f"{row.source} has more cells than the header.")
        for column, cell in zip(header, cells, strict=False):
            if not column:
                continue
            try:
                row.cells[column] = _clean(column, cell, sheet.decimal_commas)
            except ValueError as error:
                raise InputError(f"{row.source}, {column}: {error}.") from error
        yield row


def _clean(column: str, cell: Cell, decimal_commas: bool) -> str:
    text = str(cell)
    if not text or column in TEXT_COLUMNS:
        return text.casefold() if column in ("catalog", "shape", "load_class") else text
    if column in _FLAG_COLUMNS:
        return "yes" if parse_flag(text) else "no"
    number = parse_quantity(text, split_unit(column)[1], commas_nearby=decimal_commas)
    if not (math.isfinite(number) and number > 0):
        raise ValueError(f"{text!r} is not a positive number")
    return f"{number:.12g}"
