"""The catalogue as files."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path

from ._jobs import Job, Outcome, Progress, Summary, contents, fingerprint, run
from ._making import folder_of
from ._selecting import PathLike, parts, read_part
from .base.errors import InputError
from .export.delimited import write_summaries
from .export.files import check_target, unique_names
from .export.formats import drawing_bytes, model_bytes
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

    `part_files` take the place of the catalogue.
    """
    target, own_templates = Path(folder), folder_of(templates)
    check_target(target / "index.csv")
    own = [read_part(path) for path in part_files]
    if own and (kind or catalog or catalog_folder):
        raise InputError("Give part files or a choice from the catalogues, not both.")
    offered: list[Buildable] = [*(own or parts(kind, catalog, catalog_folder=catalog_folder))]
    chosen = [
        part for part in offered if fnmatchcase(_squeezed(part.designation), _squeezed(match))
    ]
    if not chosen:
        raise InputError(
            f"No part of this kind and catalogue has a code like {match!r}.", ("match",)
        )
    sheets = (own_templates, dict(fields or {})) if drawings else None
    style = contents(own_templates, "*.toml")
    queue = [
        Job(
            fingerprint(part.model_dump_json(), name, sheets, style),
            partial(_export, part, name, sheets),
            partial(_crashed, part),
        )
        for part, name in zip(
            chosen, unique_names([part.designation for part in chosen]), strict=True
        )
    ]
    rows = run(queue, target / ".library.jsonl", jobs, executor, progress)
    write_summaries(target / "index", _COLUMNS, rows)
    return rows


def _export(
    part: Buildable, name: str, sheets: tuple[Path | None, Mapping[str, str]] | None
) -> Outcome:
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
    return [_row(part) | {"status": "error", "message": f"{part.designation}: {error}"}]


def _row(part: Buildable) -> Summary:
    own = {name: getattr(part, name, None) for name in _COLUMNS[:5]}
    own |= {"code": own["code"] if own["catalog"] else part.designation}
    return dict.fromkeys(_COLUMNS) | own | {"mass_kg": getattr(part, "mass", None)}


def _squeezed(code: str) -> str:
    return code.casefold().replace(" ", "")
