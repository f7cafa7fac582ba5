"""The rows of a CSV file or a workbook one by one, so that a million need little memory."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from ..base.errors import InputError
from .spreadsheet import Cell, check_workbook, is_workbook, value_of
from .text import lines_of, read_bytes

MAX_BYTES = 150_000_000
_HEADER_WITHIN = 200  # rows, since a drive's software may list all its settings first
_Rows = Iterator[list[Cell]]
_Score = Callable[[Sequence[Cell]], int]


class LongTable(NamedTuple):
    """The rows below the header, numbered as a spreadsheet program shows them."""

    header: list[str]
    has_semicolons: bool
    rows: Iterator[tuple[int, list[Cell]]]


def rows_of(path: Path, is_heading: Callable[[str], bool]) -> LongTable:
    """Of the table whose header row holds the most cells that satisfy `is_heading`."""

    def score(row: Sequence[Cell]) -> int:
        titles = {_title(cell) for cell in row[:500] if isinstance(cell, str)}
        return sum(is_heading(each) for each in titles if each[:1].isalpha())

    data = read_bytes(path, MAX_BYTES)
    rows, delimiter = (
        (_worksheet(data, path, score), "")
        if is_workbook(data, path)
        else _delimited(data, path, score)
    )
    top = list(islice(rows, _HEADER_WITHIN))
    scores = list(map(score, top))
    if not any(scores):
        raise InputError(f"{path} has no header with known column names in its first rows.")
    index = (
        len(scores) - 1 - scores[::-1].index(1) if max(scores) == 1 else scores.index(max(scores))
    )

    def below() -> _Rows:
        yield from top[index + 1 :]
        yield from rows

    header = [_title(str(cell), is_first=not place) for place, cell in enumerate(top[index])]
    return LongTable(header, delimiter == ";", enumerate(below(), index + 2))


def _title(cell: str, *, is_first: bool = True) -> str:
    """Some programs write their header as a comment."""
    text = cell.strip()
    is_commented = is_first and re.match(r"[#%]\s*(t\b|time|zeit)", text, re.IGNORECASE)
    return text[1:].strip() if is_commented else text


def _delimited(data: bytes, path: Path, score: _Score) -> tuple[_Rows, str]:
    head = list(islice(lines_of(data, path), _HEADER_WITHIN))

    def rows(lines: Iterator[str], delimiter: str) -> _Rows:
        stripped = (line.strip(" \n") for line in lines) if delimiter == " " else lines
        try:
            yield from csv.reader(stripped, delimiter=delimiter, skipinitialspace=True)
        except csv.Error as error:
            raise InputError(f"{path} is not valid CSV: {error}. Check its quotes.") from error

    declared = re.match(r'"?sep=([,;\t|])', "".join(head[:1]), re.IGNORECASE)
    best = {
        mark: max(map(score, rows(iter(head), mark)), default=0)
        for mark in (declared[1] if declared else ";\t,| ")
    }
    # Spaces part the words of a heading too, so they count only where nothing else does.
    parting = [mark for mark in best if mark != " " and mark in "".join(head[-1:])]
    marks = [mark for mark in best if mark != " " and best[mark] > 1] or [*parting, *best]
    delimiter = max(marks, key=best.__getitem__)
    return rows(lines_of(data, path), delimiter), delimiter


def _worksheet(data: bytes, path: Path, score: _Score) -> _Rows:
    from openpyxl import load_workbook

    def rows(sheet: Any) -> _Rows:
        sheet.reset_dimensions()  # some writers state a wrong extent
        return ([value_of(cell) for cell in row] for row in sheet.iter_rows())

    try:
        check_workbook(data, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about styles, which are not read
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = [each for each in book.worksheets if each.sheet_state == "visible"]
        best = [max(map(score, islice(rows(e), _HEADER_WITHIN)), default=0) for e in sheets]
        tables = [sheet.title for sheet, found in zip(sheets, best, strict=True) if found > 1]
        if len(tables) > 1:
            raise InputError(
                f"{path} has tables on several sheets ({', '.join(tables)}). Keep one."
            )
        yield from rows(sheets[best.index(max(best))])
    except InputError:
        raise
    except Exception as error:  # openpyxl reports damage with errors of a dozen types
        raise InputError(f"{path} is not a readable xlsx workbook: {error}") from error
