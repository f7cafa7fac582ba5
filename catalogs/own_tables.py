"""One table of a user's catalogue, read into the columns and units of the bundled one."""

import math
from collections.abc import Iterator
from pathlib import Path

from ..base.errors import InputError, did_you_mean
from ..base.values import split_unit
from ..reading.headings import Heading, Headings
from ..reading.quantities import has_unit, parse_flag
from ..reading.spreadsheet import Cell, is_remark, read_spreadsheet
from ..reading.unit_rows import BLANKS, data_rows
from ..reading.words import spelling
from .tables import TEXT_COLUMNS, Row

_FLAG_COLUMNS = {"self_locking", "balancing", "round_the_clock"}
_CHOICE_COLUMNS = {"catalog", "shape", "load_class"}


class _Columns:
    """Finds a column by its own name, as torque_Nm, or by a name and a unit, as Torque [kNm]."""

    def __init__(self, columns: list[str]) -> None:
        self._by_spelling = {spelling(column): column for column in columns}
        self._by_name = {split_unit(column)[0]: column for column in columns}
        self._names = Headings({name: _unit(c) for name, c in self._by_name.items()}, {}, {})

    def find(self, title: str) -> Heading | None:
        named = self._names.find(title)
        if named and named.typed_unit:
            return named._replace(key=self._by_name[named.key])
        if column := self._by_spelling.get(spelling(title)):
            return Heading(column, _unit(column), _unit(column) or "")
        return named._replace(key=self._by_name[named.key]) if named else None


def read_own_table(path: Path, columns: list[str]) -> Iterator[Row]:
    """Each row with all `columns`, of which those that the file leaves out are empty."""
    known = _Columns(columns)
    sheet = read_spreadsheet(path, lambda title: known.find(title) is not None)
    titled = [None if is_remark(title) else known.find(title) for title in sheet.header]
    for title, heading in zip(sheet.header, titled, strict=True):
        if title and not (heading or is_remark(title)):
            raise InputError(f"{path}: unknown column {title!r}.{did_you_mean(title, columns)}")
    keys = [heading.key for heading in titled if heading]
    if twice := [key for key in keys if keys.count(key) > 1]:
        raise InputError(f"{path} has the column {twice[0]} twice.")
    for number, cells, headings in data_rows(sheet, titled, path):
        row = Row(dict.fromkeys(columns, ""), f"{path} row {number}")
        if len(cells) > len(headings):
            raise InputError(f"{row.source} has more cells than the header.")
        for title, heading, cell in zip(sheet.header, headings, cells, strict=False):
            if cell in BLANKS or is_remark(title):
                continue
            if heading is None:
                raise InputError(f"{row.source} has {cell!r:.40} in a column with no heading.")
            try:
                row.cells[heading.key] = _clean(heading, cell, sheet.decimal_commas)
            except InputError as error:
                raise InputError(f"{row.source}, {error}") from error
            except ValueError as error:
                raise InputError(f"{row.source}, {heading.key}: {error}.") from error
        yield row


def _unit(column: str) -> str | None:
    """Nothing for a column of words, and the empty unit for pure numbers."""
    return None if column in TEXT_COLUMNS | _FLAG_COLUMNS else split_unit(column)[1]


def _clean(heading: Heading, cell: Cell, decimal_commas: bool) -> str:
    """The cell as the bundled table would hold it."""
    text = str(cell)
    if heading.key in _FLAG_COLUMNS:
        return "yes" if parse_flag(text) else "no"
    if heading.key_unit is None:
        return text.casefold() if heading.key in _CHOICE_COLUMNS else text
    if heading.key_unit and not (heading.typed_unit or has_unit(text)):
        raise ValueError(f"{text!r} has no unit. Head its column {heading.key}, or state the unit")
    number = heading.value(text, commas_nearby=decimal_commas)
    if not (isinstance(number, float) and math.isfinite(number) and number > 0):
        raise ValueError(f"{text!r} is not a positive number")
    return f"{number:.12g}"
