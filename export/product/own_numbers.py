"""numbers.csv, in which a firm gives its own numbers to what it buys."""

from pathlib import Path

from ...base.errors import InputError
from ...reading.headings import Headings
from ...reading.spreadsheet import Cell, read_spreadsheet
from .numbering import spelled

_COLUMNS = Headings(
    {"order_code": None, "number": None},
    {
        "order_code": "code, designation, Bestellnummer",
        "number": "part number, own number, Sachnummer, Artikelnummer",
    },
    {},
)


def own_numbers(vault: Path) -> dict[str, str]:
    """By order codes as `spelled` gives them. Other columns are for people."""
    if not (path := vault / "numbers.csv").exists():
        return {}
    sheet = read_spreadsheet(path, lambda text: _COLUMNS.find(text) is not None)
    keys = [heading and heading.key for heading in map(_COLUMNS.find, sheet.header)]
    if keys.count("order_code") != 1 or keys.count("number") != 1:
        raise InputError(f"{path} needs one column 'order_code' and one column 'number'.")
    found: dict[str, str] = {}
    for row, cells in sheet.rows:
        code, number = (_text(cells, keys.index(key)) for key in ("order_code", "number"))
        if not (code and number):
            raise InputError(f"{path}, row {row}: give both an order code and your number for it.")
        if found.setdefault(spelled(code), number) != number:
            raise InputError(f"{path}, row {row}: {code} has another number further up.")
    return found


def _text(cells: list[Cell], index: int) -> str:
    return str(cells[index]).strip() if index < len(cells) else ""
