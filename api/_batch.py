"""A list of duties, one in each row of a spreadsheet."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from functools import cache, partial
from glob import escape
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from ._jobs import Claim, Job, Outcome, Progress, Summary, contents, fingerprint, mark_outdated, run
from ._listed_products import Vault, check_options, each_number_once
from ._making import folder_of
from ._releasing import release as release_design
from ._selecting import DUTY_KEYS, PathLike
from .base.errors import GearwrightError
from .base.faults import INTERNAL_ERROR, as_refusal, explain_fault
from .base.model import Model
from .base.values import UNCERTAIN
from .export.delimited import write_summaries
from .export.files import check_target, unique_names
from .export.formats import DESIGN_FILES, design_files
from .export.journal import Journal
from .export.stale import StaleFiles
from .reading.duty_files import names_a_file, part_names
from .reading.duty_lists import DutyRow, read_duty_list
from .records.register import DRAFT
from .selection.result import Result

_BEARINGS = ("I", "II", "III", "IV")
_MAIN_VALUES = (
    "centre_distance_mm", "ratio", "output_speed_rpm", "required_torque_Nm",
    "permissible_torque_Nm", "rack_permissible_torque_Nm", "efficiency", "input_power_kW",
    "tangential_force_N",
    *(f"bearing_{name}_{way}_N" for name in _BEARINGS for way in ("radial", "axial")),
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
    "number",
    "revision",
)
_CHUNK = 100  # rows that are selected in one job
_THE_LIST = ""  # the source of all designs: a folder follows the list that was run into it last
_Inputs = Callable[[DutyRow], list[object]]


class BatchRow(Model):
    """A line of the summary. `estimated` and `assumed` name the values that are so.

    `hazards` counts the warnings about safety, with which `message` begins.
    """

    row: int
    name: str
    status: Literal["ok", "failed", "not rated", "no fit", "error", "internal error"]
    code: str | None = None
    values: dict[str, float] = Field(default_factory=dict)
    estimated: tuple[str, ...] = ()
    assumed: tuple[str, ...] = ()
    message: str = ""
    folder: str | None = None
    hazards: int = 0
    number: str | None = None
    revision: str | None = None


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
    vault: PathLike | None = None,
    check: bool = False,
    release: bool = False,
    note: str = "",
) -> list[BatchRow]:
    """Design each row of a CSV, text or xlsx file into its own folder, and write the summaries.

    A bad row does not raise: its status is "error", or "internal error" for a fault of Gearwright.
    Run again, it keeps the rows that are finished.
    Files of an earlier run that no longer answer a row get the ending .stale.
    `defaults` are duty keys for empty cells, and `progress(done, total)` is called as rows finish.

    A row whose `number` is released in the `vault` revises that product, or with `check` rates its
    parts. With `release`, each row that passes and has changed goes into the vault.
    """
    check_options(vault, only_checks=check, releases=release, select_only=select_only, note=note)
    built = Vault(folder_of(vault), check)
    target, sheets = Path(folder), (folder_of(templates), dict(fields or {}))
    summaries = [target / "summary.csv", target / "summary.json"]
    for path in summaries:
        check_target(path)
    with StaleFiles() as stale:
        designs = Journal(target / ".finished.jsonl", stale)
        stale.mark_own(summaries)
        with designs.stale_on_error(_THE_LIST):
            given = DUTY_KEYS.tidy(defaults or {})
            rows = read_duty_list(Path(duties), DUTY_KEYS, given, encoding)
        rows = each_number_once(rows) if release else rows
        names = unique_names(e.name or e.product or f"duty {n}" for n, e in enumerate(rows, 1))
        named, inputs = (
            list(zip(rows, names, strict=True)),
            partial(_inputs, cache(contents), built),
        )
        if select_only:
            designed = {path.name for path in target.glob("*")}
            claims = [_claim(row, name, inputs) for row, name in named if name in designed]
            journal = Journal(target / ".selected.jsonl", stale)
            queue = _selections(rows, inputs, built)
        else:
            style = contents(sheets[0], "*.toml", "*.html")
            claims = [_claim(row, name, inputs) for row, name in named]
            journal = designs
            queue = [
                Job(
                    fingerprint(claim.design, row, sheets, style),
                    partial(_design, row, name, built, *sheets),
                    partial(_crashed, [row]),
                    claim=claim,
                )
                for (row, name), claim in zip(named, claims, strict=True)
            ]
        mark_outdated(designs, claims, [_THE_LIST])
        summary = [BatchRow(**row) for row in run(queue, journal, jobs, executor, progress)]
        if release and built.folder:
            summary = [_released(each, target, built.folder, note, sheets[0]) for each in summary]
        write_summaries(target / "summary", _COLUMNS, [_flat(row) for row in summary])
        stale.relisted(summaries)
    if select_only:
        journal.path.unlink()
    return summary


def _selections(rows: Sequence[DutyRow], inputs: _Inputs, built: Vault) -> list[Job]:
    chunks = [rows[start : start + _CHUNK] for start in range(0, len(rows), _CHUNK)]
    return [
        Job(
            fingerprint(chunk, [inputs(row) for row in chunk]),
            partial(_select, chunk, built),
            partial(_crashed, chunk),
            len(chunk),
        )
        for chunk in chunks
    ]


def _claim(row: DutyRow, name: str, inputs: _Inputs) -> Claim:
    """A row's design stays the same when the row or its columns only move."""
    design = fingerprint(name, sorted(row.keys.items()), row.fault, inputs(row))
    return Claim(tuple(f"{name}/{file}" for file in DESIGN_FILES), design, _THE_LIST)


def _inputs(tables: Callable[..., str], built: Vault, row: DutyRow) -> list[object]:
    """The fingerprints of the catalogue folder, the files and the release that a row names."""
    part = row.keys.get("part") or ""
    names = map(str, part) if isinstance(part, list | tuple) else part_names(str(part))
    files = [Path(name) for name in names if names_a_file(name)]
    if isinstance(cycle := row.keys.get("cycle"), str) and not cycle.lstrip().startswith("{"):
        files.append(Path(cycle))
    return [
        tables(str(row.keys.get("catalog_folder") or ""), "*.[cC][sS][vV]"),
        *(tables(path.parent, escape(path.name)) for path in files),
        *built.state_for(row),
    ]


def _select(rows: Sequence[DutyRow], built: Vault) -> Outcome:
    summaries = []
    for row in rows:
        try:
            summaries.append(_summary(row, _result(row, built)))
        except Exception as error:  # it is reported for its row, and must not cost the others
            summaries += _crashed([row], error)
    return Outcome(summaries, {})


def _design(
    row: DutyRow, name: str, built: Vault, templates: Path | None, fields: Mapping[str, str]
) -> Outcome:
    result, files = _result(row, built), {}
    if isinstance(result, Result):
        from .export.product.numbering import as_draft

        files = design_files(result := as_draft(result, fields), templates, fields)
    return Outcome(
        [_summary(row, result) | {"folder": name if files else None}],
        {f"{name}/{file}": content for file, content in files.items()},
    )


def _result(row: DutyRow, built: Vault) -> Result | str:
    """The result, or what is wrong with the row."""
    try:
        return row.fault or built.result_for(row)
    except GearwrightError as error:
        return row.located(error)


def _released(row: BatchRow, out: Path, vault: Path, note: str, templates: Path | None) -> BatchRow:
    if row.status != "ok" or not row.folder or row.revision != DRAFT:
        return row
    try:
        revision = release_design(out / row.folder, vault, note, templates=templates).name
    except GearwrightError as error:
        return row.model_copy(update={"status": "error", "message": f"Row {row.row}: {error}"})
    return row.model_copy(update={"revision": revision})


def _crashed(rows: Sequence[DutyRow], error: BaseException) -> list[Summary]:
    if refusal := as_refusal(error):
        return [_summary(row, row.located(refusal)) for row in rows]
    message = explain_fault(error)
    return [_summary(r, f"Row {r.number}: {message}") | {"status": INTERNAL_ERROR} for r in rows]


def _summary(row: DutyRow, result: Result | str) -> Summary:
    head: Summary = {"row": row.number, "name": row.name, "number": row.product or None}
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
        "status": {"passes": "ok", "fails": "failed"}.get(chosen.verdict, chosen.verdict),
        "code": chosen.code,
        "values": values,
        **{
            str(mark): [name for name in values if chosen.origins[name] == mark]
            for mark in UNCERTAIN
        },
        "message": " ".join([*verdict, *chosen._flagged_warnings()]),
        "hazards": len(chosen.hazards),
        "revision": result.product.top.revision if result.product else None,
    }


def _flat(row: BatchRow) -> Summary:
    fields = dict(row) | row.values | {mark: " ".join(getattr(row, mark)) for mark in UNCERTAIN}
    return {column: fields.get(column) for column in _COLUMNS}
