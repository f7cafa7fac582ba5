"""The file of a cycle, as what a duty keeps of it."""

import json
import os
from math import isnan
from pathlib import Path
from typing import TYPE_CHECKING

from ...base.errors import InputError
from .phases import Sample, Trace

if TYPE_CHECKING:
    from .recordings import Columns

_MOST_LISTED = 64  # rows of a file that is a list of phases, and no recording


def read_cycle(given: object) -> object:
    """From a file's name, or as a result stores it."""
    if isinstance(given, str) and given.lstrip().startswith("{"):
        try:
            return json.loads(given)
        except (ValueError, RecursionError) as error:
            raise InputError(f"cycle is not valid JSON: {error}.", ("cycle",)) from error
    if not isinstance(given, str | os.PathLike):
        return given
    try:
        return _read(Path(given))
    except InputError as error:
        raise InputError(f"cycle: {error}", ("cycle",)) from error


def _read(path: Path) -> Trace:
    from .recordings import classes_of, outline_of, recording_of, starts_in  # these need NumPy
    from .timing import timed_columns

    columns, is_stamped, remarks = timed_columns(path)
    rows = len(next(iter(columns.values())))
    if rows <= _MOST_LISTED and not is_stamped:
        return Trace(file=path.name, rows=rows, phases=_samples(columns, path), remarks=remarks)
    if "share" in columns:
        classes = _samples(classes_of(columns), path)
        return Trace(file=path.name, rows=rows, phases=classes, remarks=remarks)
    recording = recording_of(columns)
    return Trace(
        file=path.name,
        rows=rows,
        phases=_samples(classes_of(recording), path),
        starts=starts_in(recording),
        outline=_samples(outline_of(recording), path),
        remarks=remarks,
    )


def _samples(columns: "Columns", path: Path) -> tuple[Sample, ...]:
    """An empty cell is left out."""
    rows = zip(*(each.tolist() for each in columns.values()), strict=True)
    cells = (zip(columns, row, strict=True) for row in rows)
    try:
        return tuple(Sample(**{k: v for k, v in each if not isnan(v)}) for each in cells)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
