"""CSV, tab-separated text and xlsx as one kind of table."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from pathlib import Path
from typing import Any

from ..base.errors import InputError
from .text import decode, read_bytes

MAX_ROWS = 100_000
MAX_COLUMNS = 200
MAX_UNPACKED_BYTES = 300_000_000
_HEADER_WITHIN = 30
_REMARKS = re.compile(r"#.*|comments?|notes?|remarks?|bemerkung(en)?|kommentar", re.IGNORECASE)

Cell = str | float | bool
_Grid = list[list[Cell]]


@dataclass(frozen=True)
class Spreadsheet:
    """The rows below the header, numbered as a spreadsheet program shows them."""

    header: list[str]
    rows: list[tuple[int, list[Cell]]]
    decimal_commas: bool


def read_spreadsheet(
    path: Path, is_heading: Callable[[str], bool], encoding: str | None = None
) -> Spreadsheet:
    """Read the table whose header row holds the most cells that satisfy `is_heading`."""

    def headings(row: list[Cell]) -> int:
        return sum(isinstance(cell, str) and is_heading(cell) for cell in row)

    def best_header(grid: _Grid) -> int:
        return max(map(headings, grid[:_HEADER_WITHIN]), default=0)

    data = read_bytes(path)
    if is_workbook(data, path):
        grid, semicolons = _only_table(path, _worksheets(data, path), best_header), False
    else:
        grid, semicolons = _delimited(decode(data, path, encoding), path, best_header)
    most = best_header(grid)
    if most == 0:
        raise InputError(f"{path} has no header with known column names in its first rows.")
    top = next(index for index, row in enumerate(grid) if headings(row) == most)
    rows = [
        (number, row)
        for number, row in enumerate(grid[top + 1 :], top + 2)
        if any(cell != "" for cell in row) and row != grid[top]
    ]
    commas = any(re.match(r"-?\d+,\d{1,2}\b", str(cell)) for _, row in rows for cell in row)
    return Spreadsheet([str(cell) for cell in grid[top]], rows, semicolons or commas)


def is_remark(heading: str) -> bool:
    """Whether its column is for people alone."""
    return _REMARKS.fullmatch(heading) is not None


def is_workbook(data: bytes, path: Path) -> bool:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old or encrypted workbook. Save it as xlsx or CSV.")
    return data.startswith(b"PK\x03\x04")


def check_workbook(data: bytes, path: Path) -> None:
    """Refuse one that would fill the memory when it is unpacked."""
    from zipfile import ZipFile

    with ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(entry.file_size for entry in archive.infolist())
    if unpacked > MAX_UNPACKED_BYTES:
        raise InputError(f"{path} unpacks past the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB.")


def value_of(cell: Any) -> Cell:
    """Of a workbook's cell. A percentage keeps its sign, as on the screen."""
    value = cell.value
    if not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    return f"{value * 100:.6f}%" if "%" in cell.number_format else value


def _delimited(text: str, path: Path, score: Callable[[_Grid], int]) -> tuple[_Grid, bool]:
    def rows(delimiter: str, strict: bool) -> Iterator[list[Cell]]:
        lines = io.StringIO(re.sub(r'(?m)[ ]+$|(?<=")[ ]+(?=[,;\t])', "", text))
        for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict):
            yield [cell.strip() for cell in row]

    declared = re.match(r'"?sep=([,;\t|])', text, re.IGNORECASE)
    try:
        delimiter = max(
            declared[1] if declared else ",;\t|",
            key=lambda mark: score(list(islice(rows(mark, False), _HEADER_WITHIN))),
        )
        found = rows(delimiter, True)
        if delimiter == ",":
            header = max(
                islice(rows(",", False), _HEADER_WITHIN), key=lambda row: score([row]), default=[]
            )
            found = (_marked_if_split(row, len(header)) for row in found)
        return _bounded(found, path), delimiter == ";"
    except csv.Error as error:
        raise InputError(f"{path} is not valid CSV: {error}. Check its quotes.") from error


def _marked_if_split(row: list[Cell], width: int) -> list[Cell]:
    """An unquoted decimal comma shifts a row. That must show, even where empty cells end it."""
    split = any(f"{one}{other}".isdigit() and one and other for one, other in pairwise(row))
    return [*row[:width], *(cell or "," for cell in row[width:])] if split else row


def _bounded(rows: Iterator[list[Cell]], path: Path) -> _Grid:
    grid: _Grid = []
    for row in rows:
        while row and row[-1] == "":
            row.pop()
        if len(row) > MAX_COLUMNS:
            raise InputError(f"{path} has more than the limit of {MAX_COLUMNS} columns.")
        if len(grid) <= MAX_ROWS:
            grid.append(row)
        elif row:
            raise InputError(f"{path} has more than the limit of {MAX_ROWS} rows.")
    return grid


def _only_table(path: Path, sheets: dict[str, _Grid], score: Callable[[_Grid], int]) -> _Grid:
    tables = [name for name, grid in sheets.items() if score(grid) > 2]
    if len(tables) > 1:
        raise InputError(f"{path} has tables on several sheets ({', '.join(tables)}). Keep one.")
    return max(sheets.values(), key=score, default=[])


def _worksheets(data: bytes, path: Path) -> dict[str, _Grid]:
    from openpyxl import load_workbook

    try:
        check_workbook(data, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about styles, which are not read
            results, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
                for computed in (True, False)
            )
            return {
                sheet.title: _bounded(_cells(sheet, formulas[sheet.title]), path)
                for sheet in results.worksheets
                if sheet.sheet_state == "visible"
            }
    except InputError:
        raise
    except Exception as error:  # openpyxl reports damage with errors of a dozen types
        raise InputError(f"{path} is not a readable xlsx workbook: {error}") from error


def _cells(results: Any, formulas: Any) -> Iterator[list[Cell]]:
    for sheet in (results, formulas):
        sheet.reset_dimensions()  # some writers state a wrong extent
    for row, typed in zip(results.iter_rows(), formulas.iter_rows(values_only=True), strict=True):
        yield [_cell(cell, entry) for cell, entry in zip(row, typed, strict=True)]


def _cell(cell: Any, typed: object) -> Cell:
    if cell.value is None:  # a formula that was never calculated must not pass for an empty cell
        return "" if typed is None or cell.data_type == "str" else str(typed)
    return value_of(cell)
