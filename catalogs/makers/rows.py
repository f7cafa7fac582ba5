"""From a table's row to a record."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from ...base.errors import GeometryError, InputError
from ...base.values import Origin, split_unit
from ...records.part import Part
from ..tables import TEXT_COLUMNS, Row

P = TypeVar("P", bound=Part)


def record(kind: type[P], row: Row, marks: dict[str, Origin], **fields: Any) -> P:
    """A record of the row's columns that name its fields, and of `fields`.

    `fields` count as printed unless `marks` gives another origin.
    """
    fields.setdefault("code", row.text("code"))
    fields.setdefault("corrections", row.corrections)
    origins: dict[str, Origin] = {name: "printed" for name in fields if fields[name] is not None}
    known = kind.model_fields
    for column, text in row.cells.items():
        name = split_unit(column)[0]
        if text and name in known and name not in fields:
            fields[name] = text if column in TEXT_COLUMNS else float(text)
            origins[name] = row.origin(column)
    origins = {name: origin for name, origin in origins.items() if name not in _NO_ORIGIN}
    with located(row):
        return kind(**fields, origins=origins | marks)


_NO_ORIGIN = {*Part.model_fields, "ratings", "torques"} - {"mass"}


@contextmanager
def located(row: Row) -> Iterator[None]:
    """Name the row in whatever goes wrong with it."""
    try:
        yield
    except (InputError, GeometryError, ArithmeticError, ValueError) as error:
        if str(error).startswith(row.source):
            raise
        raise InputError(f"{row.source}: {error}") from error


def require(row: Row, holds: bool, invariant: str) -> None:
    if not holds:
        raise InputError(f"{row.source}: {invariant}.")


def require_near(row: Row, column: str, expected: float, tolerance: float) -> None:
    """A column that repeats what the others imply must agree with them."""
    value = row.get(column)
    if value is not None and abs(value - expected) > tolerance:
        raise InputError(
            f"{row.source}: {column} is {value:g}, but the row implies {expected:.5g}."
        )
