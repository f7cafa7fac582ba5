"""Whether a file's times are those of a clock, or say how long each row lasts."""

from pathlib import Path

import numpy as np

from ...base.errors import InputError
from ...display.figures import listing
from ...reading.columns import NumberColumns, read_columns
from ...reading.words import CLOCK_WORDS, DURATION_WORDS, spelling
from .phases import phase_headings
from .recordings import Array, Columns

_FEW = 8  # rows, among which durations may rise by chance
_MOST_BLANKS = 64  # rows of a list of phases, whose empty cells stand for the duty's keys


def timed_columns(path: Path) -> tuple[Columns, bool, tuple[str, ...]]:
    """With each row's own time or share; whether a clock gave that; and what to tell the user."""
    table = read_columns(path, phase_headings())
    columns: Columns = {key: np.asarray(values) for key, values in table.columns.items()}
    remarks = []
    if table.unknown:
        names = listing([repr(each[:40]) for each in table.unknown[:10]])
        remarks.append(f"{path.name}: Gearwright does not know {names}, and passed over it.")
    if ("time" in columns) == ("share" in columns):
        raise InputError(f"{path} needs a column time or a column share, and only one of them.")
    if len(columns) == 1:
        hint = f" It passed over {listing(list(table.unknown[:10]))}." if table.unknown else ""
        raise InputError(f"{path} has no column of a load or a speed.{hint}")
    if not any(key.endswith("speed") for key in columns):
        remarks.append(f"{path.name} has no speed, so all its rows run at the duty's own.")
    length = "time" if "time" in columns else "share"
    _check_filled(table, columns, [length], path)
    is_stamped = length == "time" and _is_a_clock(table, columns["time"], path)
    if is_stamped or len(table.rows) > _MOST_BLANKS:
        _check_filled(table, columns, list(columns), path)
    if is_stamped:
        columns["time"] = _durations(table, columns["time"], path)
    elif (negative := np.flatnonzero(columns[length] < 0)).size:
        raise InputError(f"{path} row {table.rows[negative[0]]} has a negative {length}.")
    return columns, is_stamped, tuple(remarks)


def _check_filled(table: NumberColumns, columns: Columns, keys: list[str], path: Path) -> None:
    for key in keys:
        if (blank := np.flatnonzero(np.isnan(columns[key]))).size:
            raise InputError(f"{path} row {table.rows[blank[0]]} has no {key}.")


def _is_a_clock(table: NumberColumns, times: Array, path: Path) -> bool:
    """By its heading if that says it, and else by whether the times rise."""
    title = spelling(table.titles["time"])
    if title.startswith(CLOCK_WORDS + DURATION_WORDS):
        return title.startswith(CLOCK_WORDS)
    steps = np.diff(times)
    if not np.any(steps):
        return False
    if times[0] <= 0:
        return True
    if len(times) <= _FEW and np.all(steps > 0) and not (len(steps) > 1 and _is_even(steps)):
        raise InputError(
            f"The few times in {path} may be those of a clock, or how long each row lasts. Head "
            "their column timestamp or duration."
        )
    return bool(3 * np.count_nonzero(steps > 0) > 2 * np.count_nonzero(steps) and len(times) > 3)


def _durations(table: NumberColumns, times: Array, path: Path) -> Array:
    """A row lasts until the next. The last one ends the cycle, unless the clock ticks evenly."""
    steps = np.diff(times)
    if (back := np.flatnonzero(steps < 0)).size:
        row = int(back[0]) + 1
        raise InputError(
            f"The times in {path} run backwards: row {table.rows[row]} has {times[row]:.10g} s "
            f"after {times[row - 1]:.10g} s. If they say how long each row lasts, head their "
            "column duration."
        )
    if not np.any(steps):
        raise InputError(f"The clock in {path} stands still, so its rows take no time.")
    return np.append(steps, steps.mean() if _is_even(steps) else 0)


def _is_even(steps: Array) -> bool:
    return bool(np.ptp(steps) <= 0.01 * steps.mean())
