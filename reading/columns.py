"""The numbers of a very long table, such as a drive's trace, read row by row into columns."""

import re
from array import array
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import chain, islice
from math import inf, isfinite, nan
from pathlib import Path
from typing import NamedTuple

from ..base.errors import InputError
from .headings import Heading, Headings
from .long_tables import rows_of
from .spreadsheet import Cell, is_remark
from .unit_rows import BLANKS, holds_units, with_units

MAX_ROWS = 1_000_000
_SAMPLE = 2000  # rows that show which mark a file has for decimals
_FIGURE = re.compile(r"([-+−]?[\d.,]*\d(?:[eE][-+]?\d+)?)\s*(\D.*)?")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}([{mark}]\d{{3}})+([.,]\d+)?") for mark in ",."}
_CLOCK = re.compile(r"(?:(\d+) days?, )?(?:(\d+):)?(\d+):(\d+(?:[.,]\d+)?)")
_COMMENT = re.compile(r"//|#(?![A-Z/0]+[!?]?$|#+$)")  # but no spreadsheet's error, such as #N/A
_DATED = re.compile(r"(\d\d?)\.(\d\d?)\.(\d{4})\b")


class NumberColumns(NamedTuple):
    """Each column in its key's unit, with NaN for an empty cell.

    `rows` are their numbers in the file, and `unknown` the headings that were passed over.
    """

    columns: dict[str, Sequence[float]]
    titles: dict[str, str]
    rows: Sequence[int]
    unknown: Sequence[str]


def read_columns(path: Path, known: Headings) -> NumberColumns:
    header, has_semicolons, rows = rows_of(path, lambda text: known.find(text) is not None)
    titled, unknown = _headings(header, known, path)
    sample = list(islice(rows, _SAMPLE))
    mark = _decimal_mark([cells for _, cells in sample], titled, has_semicolons)
    found = {each.key: array("d") for each in titled if each}
    readers, numbers = _readers(titled, mark, path), array("l")
    for number, cells in chain(sample, rows):
        if len(cells) > len(header) and any(str(each).strip() for each in cells[len(header) :]):
            message = f"{path} row {number} has more cells than the header. Is a comma unquoted?"
            raise InputError(message)
        try:
            values = [reader.quickly(cells[reader.index]) for reader in readers]
        except (ValueError, IndexError):
            cells = [e.strip() if isinstance(e, str) else e for e in cells]
            if holds_units(cells, titled):
                readers = _readers(with_units(titled, cells, f"{path} row {number}"), mark, path)
            if holds_units(cells, titled) or _says_nothing(cells, header):
                continue
            values = [reader.carefully(cells, f"{path} row {number}") for reader in readers]
        if len(numbers) == MAX_ROWS:
            raise InputError(
                f"{path} has more than the limit of {MAX_ROWS:,} rows. Cut it to one cycle, or "
                "save it with fewer samples each second."
            )
        numbers.append(number)
        for column, value in zip(found.values(), values, strict=True):
            column.append(value)
    if not numbers:
        raise InputError(f"{path} has no rows below its header.")
    titles = {each.key: title for each, title in zip(titled, header, strict=True) if each}
    return NumberColumns(dict(found), titles, numbers, unknown)


class _Reader:
    """Of one column. A unit is converted once, since that takes longer than a thousand cells."""

    def __init__(self, index: int, heading: Heading, mark: str) -> None:
        self.index, self._heading, self._mark = index, heading, mark
        self._scales: dict[str, float] = {}
        self._scale = self._scale_of("")
        self._first_date: datetime | None = None

    def quickly(self, cell: Cell) -> float:
        """A bare number, as nearly all are. Raises ValueError for anything else."""
        if isinstance(cell, str) and self._mark != ".":
            if "." in cell or (not self._mark and "," in cell):
                raise ValueError(cell)
            cell = cell.replace(",", ".")
        number = float(cell)
        if not -inf < number < inf:
            raise ValueError(cell)
        return number * self._scale

    def carefully(self, cells: Sequence[Cell], place: str) -> float:
        cell = cells[self.index] if self.index < len(cells) else ""
        if cell in BLANKS:
            return nan
        try:
            number = self._read(cell) if isinstance(cell, str) else cell * self._scale
        except InputError as error:
            raise InputError(f"{place}, {error}") from error
        if not isfinite(number):
            raise InputError(f"{place}, {self._heading.key}: {cell!r:.40} is too large.")
        return number

    def _read(self, text: str) -> float:
        if self._heading.key_unit == "s" and ":" in text and (time := self._time(text)) is not None:
            return time
        if self._mark and len(text) < 80 and (figure := _FIGURE.fullmatch(text)):
            digits, other = figure[1].replace("−", "-"), "," if self._mark == "." else "."
            digits = digits.replace(other, "") if _GROUPED[other].fullmatch(digits) else digits
            is_plain = other not in digits and digits.count(self._mark) <= 1
            if is_plain and not re.search(r"\d{3}", figure[2] or ""):
                return float(digits.replace(",", ".")) * self._scale_of(figure[2] or "")
        number = self._heading.value(text, commas_nearby=self._mark != ".")
        assert isinstance(number, float)
        return number

    def _scale_of(self, unit: str) -> float:
        if unit not in self._scales:
            scale = self._heading.value(f"1 {unit}".strip())
            assert isinstance(scale, float)
            self._scales[unit] = scale
        return self._scales[unit]

    def _time(self, text: str) -> float | None:
        """In seconds, from a time of day with or without its date."""
        if clock := _CLOCK.fullmatch(text):
            days, hours, minutes = (int(each or 0) for each in clock.groups()[:3])
            return 60 * (60 * (24 * days + hours) + minutes) + float(clock[4].replace(",", "."))
        iso = _DATED.sub(lambda day: f"{day[3]}-{day[2]:0>2}-{day[1]:0>2}", text)
        try:
            date = datetime.fromisoformat(iso)
            self._first_date = self._first_date or date
            return (date - self._first_date).total_seconds()
        except (ValueError, TypeError):
            return None  # it is then refused as any other text is


def _headings(
    header: Sequence[str], known: Headings, path: Path
) -> tuple[list[Heading | None], list[str]]:
    """Those of numbers, and the titles that are not known."""
    titled: list[Heading | None] = []
    unknown = []
    for title in header:
        heading = None if is_remark(title) else known.find(title)
        if heading and any(each and each.key == heading.key for each in titled):
            raise InputError(f"{path} has two columns for {heading.key}.")
        if title and not (heading or is_remark(title)):
            unknown.append(title)
        titled.append(heading if heading and heading.key_unit is not None else None)
    for title in unknown:
        if (meant := known.meanings(title)) and not any(e and e.key in meant for e in titled):
            choices = " or ".join(map(repr, meant))
            raise InputError(f"{path}: the column {title!r} may mean {choices}. Write which.")
    return titled, unknown


def _readers(headings: Sequence[Heading | None], mark: str, path: Path) -> list[_Reader]:
    try:
        return [_Reader(index, each, mark) for index, each in enumerate(headings) if each]
    except InputError as error:
        raise InputError(f"{path}, in its header, {error}") from error


def _decimal_mark(
    rows: Sequence[Sequence[Cell]], titled: Sequence[Heading | None], has_semicolons: bool
) -> str:
    """It is empty where no figure shows it, as 1,250 does not."""
    figures = list(_figures(rows, titled))
    for mark, other in (",.", ".,"):
        decimal = (e for e in figures if mark in e and other not in e.rpartition(mark)[2])
        if any(other in each or not _GROUPED[mark].fullmatch(each) for each in decimal):
            return mark
    return "" if has_semicolons or any("," in each for each in figures) else "."


def _figures(rows: Sequence[Sequence[Cell]], titled: Sequence[Heading | None]) -> Iterator[str]:
    for cells in rows:
        for cell, heading in zip(cells, titled, strict=False):
            is_text = heading and isinstance(cell, str) and ":" not in cell
            if is_text and (figure := _FIGURE.match(str(cell).strip()[:80])):
                yield figure[1]


def _says_nothing(cells: Sequence[Cell], header: Sequence[str]) -> bool:
    """An empty row, a comment, or the header once more."""
    filled = [each for each in cells if each not in BLANKS]
    is_comment = filled and _COMMENT.match(str(filled[0]))
    return bool(is_comment) or not filled or filled == [each for each in header if each]
