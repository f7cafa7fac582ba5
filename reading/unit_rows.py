"""The rows of a duty list or catalogue table, among which a row may state the units."""

import re
from collections.abc import Iterator
from pathlib import Path

from ..base.errors import InputError
from .headings import Heading, converts
from .spreadsheet import Cell, Spreadsheet

BLANKS = ("", "-", "–", "—")
_NO_UNIT = (*BLANKS, "1", "1.0")
_FIGURE = re.compile(r"(?!1\s*/)[-+.,]*\d")


def data_rows(
    sheet: Spreadsheet, titled: list[Heading | None], path: Path
) -> Iterator[tuple[int, list[Cell], list[Heading | None]]]:
    """Each row of values with its number, and the headings with the units that hold for it."""
    headings = titled
    for number, cells in sheet.rows:
        is_comment = len(cells) == 1 and str(cells[0]).startswith("#")
        if holds_units(cells, titled):
            headings = with_units(titled, cells, f"{path} row {number}")
        elif not is_comment and not all(_bare(cell) in BLANKS for cell in cells):
            yield number, cells, headings


def holds_units(cells: list[Cell], headings: list[Heading | None]) -> bool:
    """No figure stands where one belongs, and a unit does."""
    typed = [
        (heading.key_unit, str(cell).strip())
        for heading, cell in zip(headings, cells, strict=False)
        if heading and heading.key_unit is not None and _bare(cell) not in _NO_UNIT
    ]
    if any(_FIGURE.match(_bare(text)) for _, text in typed):
        return False
    return any(text != _bare(text) or text == "%" or converts(text, unit) for unit, text in typed)


def with_units(headings: list[Heading | None], cells: list[Cell], row: str) -> list[Heading | None]:
    """They hold for the rows below."""
    changed = list(headings)
    for index, (heading, cell) in enumerate(zip(headings, cells, strict=False)):
        if heading is None or heading.key_unit is None or (unit := _bare(cell)) in _NO_UNIT:
            continue
        changed[index] = own = heading._replace(typed_unit=unit)
        try:
            size = own.value(1)
        except InputError as error:
            raise InputError(f"{row}, a row of units: {error}", error.keys) from error
        if heading.typed_unit and size != heading.value(1):
            message = f"{row} has {heading.key} in {unit}, but the header in {heading.typed_unit}."
            raise InputError(message, (heading.key,))
    return changed


def _bare(cell: Cell) -> str:
    """A unit without its brackets."""
    return re.sub(r"^in\s+(?=[^\W\d]{2}|[%°]|1/)", "", str(cell).strip().strip("[]()").strip())
