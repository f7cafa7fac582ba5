"""The catalogue as files."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path

from ._jobs import Claim, Job, Outcome, Progress, Summary, contents, fingerprint, mark_outdated, run
from ._making import folder_of
from ._selecting import PathLike, parts, read_part
from .base.errors import InputError
from .base.faults import INTERNAL_ERROR, as_refusal, explain_fault
from .export.delimited import write_summaries
from .export.files import check_target, unique_names
from .export.formats import drawing_bytes, model_bytes
from .export.journal import Journal
from .export.stale import StaleFiles
from .records.drives import Buildable

_COLUMNS = (
    "code",
    "kind",
    "catalog",
    "maker",
    "description",
    "mass_kg",
    "status",
    "step",
    "drawing",
    "message",
)
_Sheets = tuple[Path | None, Mapping[str, str]]  # the templates and the title block's fields


def library(
    folder: PathLike,
    kind: str | None = None,
    catalog: str | None = None,
    *,
    match: str = "*",
    drawings: bool = False,
    catalog_folder: PathLike | None = None,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
    templates: PathLike | None = None,
    fields: Mapping[str, str] | None = None,
    part_files: Iterable[PathLike] = (),
) -> list[Summary]:
    """A STEP file for each part whose code fits the pattern `match`, and the rows of the index.

    `part_files` take the place of the catalogue. Files of a part that has changed, that fails or
    that is gone from the same choice get the ending .stale. Those of other choices stay.
    """
    target, files = Path(folder), list(part_files)
    indexes = [target / "index.csv", target / "index.json"]
    for path in indexes:
        check_target(path)
    if files and (kind or catalog or catalog_folder):
        raise InputError("Give part files or a choice from the catalogues, not both.")
    sheets = (folder_of(templates), dict(fields or {})) if drawings else None
    style = contents(folder_of(templates), "*.toml")
    with StaleFiles() as stale:
        journal = Journal(target / ".library.jsonl", stale)
        offered: list[tuple[Buildable, str]] = []
        for file in files:
            with journal.stale_on_error(source := _source(match, folder_of(file)), indexes):
                offered.append((read_part(file), source))
        if not files:
            source = _source(match, kind, catalog, folder_of(catalog_folder))
            with journal.stale_on_error(source, indexes):
                offered += [
                    (p, source) for p in parts(kind, catalog, catalog_folder=catalog_folder)
                ]
        chosen = [(part, source) for part, source in offered if _fits(part, match)]
        names = unique_names([part.designation for part, _ in chosen])
        queue = [
            _job(part, name, source, sheets, style)
            for (part, source), name in zip(chosen, names, strict=True)
        ]
        if not queue:
            with journal.stale_on_error(source, indexes):
                message = f"No part of this kind and catalogue has a code like {match!r}."
                raise InputError(message, ("match",))
        stale.mark_own(indexes)
        mark_outdated(journal, [job.claim for job in queue], {source for _, source in offered})
        if not drawings:
            queue = [_with_earlier_drawing(job, journal) for job in queue]
        rows = run(queue, journal, jobs, executor, progress)
        write_summaries(target / "index", _COLUMNS, rows)
        stale.relisted(indexes)
    return rows


def _source(*choice: object) -> str:
    """Names a choice of parts. Unlike a fingerprint, it stays the same in a later Gearwright."""
    return "|".join(str(each or "") for each in choice)


def _fits(part: Buildable, pattern: str) -> bool:
    return fnmatchcase(_squeezed(part.designation), _squeezed(pattern))


def _job(part: Buildable, name: str, source: str, sheets: _Sheets | None, style: str) -> Job:
    design = fingerprint(part.model_dump_json(), name)
    return Job(
        fingerprint(design, sheets, style),
        partial(_export, part, name, sheets),
        partial(_crashed, part),
        claim=Claim((f"{name}.step", f"{name}.pdf"), design, source),
    )


def _with_earlier_drawing(job: Job, journal: Journal) -> Job:
    """An unchanged part that was written with its drawing is finished, and the index lists both."""
    for entry in journal.entries_of(job.claim.names):
        if entry.design == job.claim.design and journal.is_whole(entry):
            return job._replace(key=entry.key)
    return job


def _export(part: Buildable, name: str, sheets: _Sheets | None) -> Outcome:
    from .export.scene import Scene
    from .export.subject import Subject

    scene = Scene(Subject(part))
    files = {f"{name}.step": model_bytes(scene.assembly, ".step")}
    if sheets:
        files[f"{name}.pdf"] = drawing_bytes(scene, ".pdf", *sheets)
    return Outcome(
        [_row(part) | {"status": "ok"} | dict(zip(("step", "drawing"), files, strict=False))], files
    )


def _crashed(part: Buildable, error: BaseException) -> list[Summary]:
    refusal = as_refusal(error)
    status, cause = ("error", str(refusal)) if refusal else (INTERNAL_ERROR, explain_fault(error))
    return [_row(part) | {"status": status, "message": f"{part.designation}: {cause}"}]


def _row(part: Buildable) -> Summary:
    own = {name: getattr(part, name, None) for name in _COLUMNS[:5]}
    own |= {"code": own["code"] if own["catalog"] else part.designation}
    return dict.fromkeys(_COLUMNS) | own | {"mass_kg": getattr(part, "mass", None)}


def _squeezed(code: str) -> str:
    return code.casefold().replace(" ", "")
