"""A list of duties, one in each row of a spreadsheet."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from functools import cache, partial
from glob import escape
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from ._jobs import Job, Outcome, Progress, Summary, contents, fingerprint, run
from ._making import folder_of
from ._selecting import DUTY_KEYS, PathLike, select
from .base.errors import GearwrightError
from .base.model import Model
from .base.values import UNCERTAIN
from .export.delimited import write_summaries
from .export.files import check_target, unique_names
from .export.formats import DESIGN_FILES, design_files
from .reading.duty_files import names_a_file
from .reading.duty_lists import DutyRow, read_duty_list
from .selection.bearings import DRIVEN, DRIVING
from .selection.duty import make_duty
from .selection.result import Result

_MAIN_VALUES = (
    "centre_distance_mm", "ratio", "output_speed_rpm", "required_torque_Nm",
    "permissible_torque_Nm", "rack_permissible_torque_Nm", "efficiency", "input_power_kW",
    "tangential_force_N",
    *(f"bearing_{name}_{way}_N" for name in DRIVING + DRIVEN for way in ("radial", "axial")),
)  # fmt: skip
# These columns stand last, where they disturb no reader of the first release's.
_LATER_VALUES = (
    "overall_ratio",
    "overall_efficiency",
    "stage_2_required_torque_Nm",
    "motor_power_kW",
)
_COLUMNS = (
    "row",
    "name",
    "status",
    "code",
    *_MAIN_VALUES,
    *UNCERTAIN,
    "message",
    "folder",
    "hazards",
    *_LATER_VALUES,
)
_CHUNK = 100  # rows that are selected in one job


class BatchRow(Model):
    """A line of the summary. `estimated` and `assumed` name the values that are so.

    `hazards` counts the warnings about safety, with which `message` begins.
    """

    row: int
    name: str
    status: Literal["ok", "failed", "no fit", "error"]
    code: str | None = None
    values: dict[str, float] = Field(default_factory=dict)
    estimated: tuple[str, ...] = ()
    assumed: tuple[str, ...] = ()
    message: str = ""
    folder: str | None = None
    hazards: int = 0


def batch(
    duties: PathLike,
    folder: PathLike,
    *,
    select_only: bool = False,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
    defaults: Mapping[str, Any] | None = None,
    encoding: str | None = None,
    templates: PathLike | None = None,
    fields: Mapping[str, str] | None = None,
) -> list[BatchRow]:
    """Design each row of a CSV, text or xlsx file into its own folder, and write the summaries.

    A bad row does not raise: its status is "error". Run again, it keeps the rows that are finished.
    `defaults` are duty keys for empty cells, and `progress(done, total)` is called as rows finish.
    """
    target, own_templates, own_fields = Path(folder), folder_of(templates), dict(fields or {})
    check_target(target / "summary.csv")
    rows = read_duty_list(Path(duties), DUTY_KEYS, DUTY_KEYS.tidy(defaults or {}), encoding)
    tables, style = cache(contents), contents(own_templates, "*.toml", "*.html")

    def job(chunk: Sequence[DutyRow], work: partial[Outcome]) -> Job:
        own = [tables(str(row.keys.get("catalog_folder") or ""), "*.[cC][sS][vV]") for row in chunk]
        own += [contents(path.parent, escape(path.name)) for row in chunk for path in _files(row)]
        return Job(fingerprint(work.args, own, style), work, partial(_crashed, chunk), len(chunk))

    if select_only:
        chunks = [rows[start : start + _CHUNK] for start in range(0, len(rows), _CHUNK)]
        queue = [job(chunk, partial(_select, chunk)) for chunk in chunks]
    else:
        names = unique_names([row.name or f"duty {number}" for number, row in enumerate(rows, 1)])
        queue = [
            job([row], partial(_design, row, name, own_templates, own_fields))
            for row, name in zip(rows, names, strict=True)
        ]
    journal = target / (".selected.jsonl" if select_only else ".finished.jsonl")
    summary = [BatchRow(**row) for row in run(queue, journal, jobs, executor, progress)]
    write_summaries(target / "summary", _COLUMNS, [_flat(row) for row in summary])
    if select_only:
        journal.unlink()
    return summary


def _files(row: DutyRow) -> list[Path]:
    """The part files that it names."""
    part = row.keys.get("part") or ""
    return [Path(n) for n in (part if isinstance(part, list) else [part]) if names_a_file(str(n))]


def _select(rows: Sequence[DutyRow]) -> Outcome:
    return Outcome([_summary(row, _result(row)) for row in rows], {})


def _design(row: DutyRow, name: str, templates: Path | None, fields: Mapping[str, str]) -> Outcome:
    result = _result(row)
    files = design_files(result, templates, fields) if isinstance(result, Result) else {}
    return Outcome(
        [_summary(row, result) | {"folder": name if files else None}],
        {f"{name}/{file}": content for file, content in files.items()},
        tuple(f"{name}/{file}" for file in DESIGN_FILES if files and file not in files),
    )


def _result(row: DutyRow) -> Result | str:
    """The result, or what is wrong with the row."""
    try:
        return row.fault or select(make_duty(row.keys))
    except GearwrightError as error:
        return row.located(error)


def _crashed(rows: Sequence[DutyRow], error: BaseException) -> list[Summary]:
    known = error if isinstance(error, GearwrightError) else GearwrightError(repr(error))
    return [_summary(row, row.located(known)) for row in rows]


def _summary(row: DutyRow, result: Result | str) -> Summary:
    head: Summary = {"row": row.number, "name": row.name}
    if isinstance(result, str):
        return head | {"status": "error", "message": result}
    if (chosen := result.selected) is None:
        return head | {"status": "no fit", "message": f"Row {row.number}: {result}"}
    values = {
        name: float(f"{chosen.values[name]:.7g}")
        for name in (*_MAIN_VALUES, *_LATER_VALUES)
        if name in chosen.values
    }
    verdict = [] if chosen.passed else [f"Row {row.number}: {chosen}."]
    return head | {
        "status": "ok" if chosen.passed else "failed",
        "code": chosen.code,
        "values": values,
        **{
            str(mark): [name for name in values if chosen.origins[name] == mark]
            for mark in UNCERTAIN
        },
        "message": " ".join([*verdict, *chosen._flagged_warnings()]),
        "hazards": len(chosen.hazards),
    }


def _flat(row: BatchRow) -> Summary:
    fields = dict(row) | row.values | {mark: " ".join(getattr(row, mark)) for mark in UNCERTAIN}
    return {column: fields.get(column) for column in _COLUMNS}
