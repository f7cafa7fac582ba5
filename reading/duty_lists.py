"""A spreadsheet with one duty in each row."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ..base.errors import InputError
from .duty_files import beside
from .headings import Heading, Headings
from .spreadsheet import Cell, is_remark, read_spreadsheet
from .unit_rows import BLANKS, data_rows


class DutyRow(NamedTuple):
    """`fault` says why the cells give no keys. `columns` locates each key for a message."""

    number: int
    keys: dict[str, Any]
    columns: Mapping[str, str]
    fault: str = ""

    @property
    def name(self) -> str:
        return self._text("name")

    @property
    def product(self) -> str:
        """Its product number."""
        return self._text("number")

    def _text(self, key: str) -> str:
        cell = self.keys.get(key, "")
        return cell if isinstance(cell, str) else str(cell).removesuffix(".0")

    def located(self, error: Exception) -> str:
        keys = error.keys if isinstance(error, InputError) else ()
        columns = " and ".join(self.columns[key] for key in keys if key in self.columns)
        return f"Row {self.number}{f', column {columns}' if columns else ''}: {error}"


def read_duty_list(
    path: Path, known: Headings, defaults: Mapping[str, Any], encoding: str | None = None
) -> list[DutyRow]:
    """`defaults` stand for the cells that are empty."""
    sheet = read_spreadsheet(path, lambda text: known.find(text) is not None, encoding)
    titled = [_heading(title, known, path) for title in sheet.header]
    columns: dict[str, str] = {}
    for index, (title, heading) in enumerate(zip(sheet.header, titled, strict=True)):
        if heading and heading.key in columns:
            raise InputError(f"{path} has two columns for {heading.key}.")
        if heading:
            columns[heading.key] = f"{_letters(index)} {title!r}"
    if not {"kind", "number"} & columns.keys() and "kind" not in defaults:
        raise InputError(f"{path} has no column 'kind'. Add one, or give the kind of all rows.")

    def read(number: int, cells: list[Cell], headings: list[Heading | None]) -> DutyRow:
        keys: dict[str, Any] = {}
        row, faults = DutyRow(number, keys, columns), []
        for index, cell in enumerate(cells):
            heading = headings[index] if index < len(headings) else None
            try:
                if heading and cell not in BLANKS:
                    keys[heading.key] = heading.value(cell, commas_nearby=sheet.decimal_commas)
                elif cell not in BLANKS and not "".join(sheet.header[index : index + 1]):
                    raise InputError(
                        f"{cell!r:.40} stands in column {_letters(index)}, which has no "
                        "heading. Is a comma unquoted?"
                    )
            except InputError as error:
                faults.append(row.located(error))
        return DutyRow(number, {**defaults, **beside(path, keys)}, columns, " ".join(faults))

    rows = [read(*row) for row in data_rows(sheet, titled, path)]
    if not rows:
        raise InputError(f"{path} has no rows below its header.")
    return rows


def _heading(title: str, known: Headings, path: Path) -> Heading | None:
    if not title or is_remark(title):
        return None
    try:
        return known.read(title, "column")
    except InputError as error:
        raise InputError(
            f"{path}: {error} Start its heading with # to pass over a column."
        ) from error


def _letters(index: int) -> str:
    """As a spreadsheet names its columns."""
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
