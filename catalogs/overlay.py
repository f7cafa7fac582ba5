"""A user's catalogue folder, whose rows are laid over the bundled tables."""

import math
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from ..base.errors import InputError, did_you_mean
from ..base.values import split_unit
from ..reading.quantities import parse_flag, parse_quantity
from ..reading.spreadsheet import Cell, is_remark, read_spreadsheet
from ..reading.text import as_key
from .codes import tidy_code
from .tables import ROW_KEYS, TEXT_COLUMNS, Row, table

_FLAG_COLUMNS = {"self_locking", "balancing", "round_the_clock"}


def user_tables(folder: Path) -> list[Path]:
    """The tables in a user's catalogue folder. A misnamed one is an error, not ignored."""
    try:
        files = sorted(path for path in folder.iterdir() if path.suffix.casefold() == ".csv")
    except FileNotFoundError as error:
        message = f"The catalogue folder {folder} does not exist."
        raise InputError(message, ("catalog_folder",)) from error
    except (OSError, ValueError) as error:
        message = f"Cannot read the catalogue folder {folder}: {getattr(error, 'strerror', error)}."
        raise InputError(message, ("catalog_folder",)) from error
    # Excel and macOS leave files of their own beside a table.
    files = [path for path in files if not path.name.startswith(("~$", "._"))]
    for path in files:
        if path.stem.casefold() not in ROW_KEYS:
            raise InputError(f"{path} is no catalogue table.{did_you_mean(path.stem, ROW_KEYS)}")
    if not files:
        raise InputError(f"The catalogue folder {folder} holds no CSV file.", ("catalog_folder",))
    return files


@cache
def overlaid(name: str, folder: Path | None) -> tuple[Row, ...]:
    """A bundled table, with the rows of `folder` added or laid over it."""
    if folder is None:
        return table(name)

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
