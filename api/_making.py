"""Solids, and the files that are made from them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, get_args

from ._selecting import DutyLike, PathLike, part, read_part, select
from .base.errors import InputError, OutputError
from .export.files import check_target, write_files
from .export.formats import (
    DESIGN_FILES,
    DRAWINGS,
    MODELS,
    STEP,
    design_files,
    drawing_bytes,
    model_bytes,
    subject_bytes,
)
from .export.stale import StaleFiles, design_stale_on_error, holds_json
from .export.step import reader
from .reading.duty_files import names_a_file
from .records.drives import Buildable, Detail, MountedDrive
from .selection.result import Candidate, Result

if TYPE_CHECKING:
    import cadquery as cq

    from .export.subject import Subject

Source: TypeAlias = str | Path | Buildable | Candidate | Result


def build(source: Source, detail: Detail = "exact", *, input_angle: float = 0) -> cq.Assembly:
    """The solids of an order code, a part file, a record or a result, in mesh.

    `input_angle` turns the driving shaft ccw, in degrees. The "envelope" has no teeth.
    """
    if detail not in get_args(Detail):
        raise InputError(f"detail is exact or envelope, not {detail!r}.", ("detail",))
    if not (isinstance(input_angle, int | float) and math.isfinite(input_angle)):
        raise InputError(
            f"input_angle must be a finite number, not {input_angle!r}.", ("input_angle",)
        )
    subject = _subject(source)
    from .export.assembly import assemble

    return assemble(subject, detail, input_angle)


def cavity(source: Candidate | Result | MountedDrive, *, reach: float | None = None) -> cq.Solid:
    """The solid to cut from a frame of your own: the gears' clearance and all bearings' bores.

    The bores run outwards to `reach` mm from the mesh, by default well past the shafts' ends.
    """
    subject = _subject(source)
    from .export.cavity import cavity_of

    return cavity_of(subject, reach)


def export_step(
    source: Source | cq.Assembly,
    path: PathLike,
    detail: Detail = "exact",
    *,
    input_angle: float = 0,
) -> Path:
    """STEP AP242 with attributes. In an assembly of your own, each node's `metadata` gives them."""
    _suffix(Path(path), STEP)
    return save(source, path, detail, input_angle=input_angle)


def save(
    source: Source | cq.Assembly,
    path: PathLike,
    detail: Detail = "exact",
    *,
    input_angle: float = 0,
) -> Path:
    """STEP, STL, 3MF or glTF, by the file's name."""
    target = Path(path)
    suffix = _suffix(target, MODELS)
    check_target(target)
    if isinstance(source, Source):
        assembly = build(source, detail, input_angle=input_angle)
        content = subject_bytes(_subject(source), assembly, suffix)
    elif not hasattr(source, "children"):
        raise InputError(f"Give a code, a record, a result or an assembly, not {source!r:.60}.")
    elif detail != "exact" or input_angle:
        raise InputError("An assembly is built already: give detail and input_angle to build.")
    else:
        content = model_bytes(source, suffix)
    write_files({target: content})
    return target


def draw(
    source: Source,
    path: PathLike,
    *,
    templates: PathLike | None = None,
    fields: Mapping[str, str] | None = None,
) -> Path:
    """Every sheet of a part or drive in one PDF, SVG or DXF file. `fields` fill the title block."""
    target = Path(path)
    suffix = _suffix(target, DRAWINGS)
    check_target(target)
    subject = _subject(source)
    from .export.scene import Scene

    write_files({target: drawing_bytes(Scene(subject), suffix, folder_of(templates), fields or {})})
    return target


def outline(source: Source, path: PathLike, kerf: float = 0) -> Path:
    """A gear or rack at 1:1 as DXF or SVG. Each contour moves into the waste by half the `kerf`."""
    target = Path(path)
    suffix = _suffix(target, (".dxf", ".svg"))
    if isinstance(kerf, bool) or not (isinstance(kerf, int | float) and 0 <= kerf < math.inf):
        raise InputError(f"kerf is a width of 0 mm or more, not {kerf!r:.40}.", ("kerf",))
    check_target(target)
    drive = _subject(source).drive
    from .export.outline import outline_bytes

    write_files({target: outline_bytes(drive, suffix, kerf)})
    return target


def design(
    duty: DutyLike | Result,
    folder: PathLike,
    *,
    templates: PathLike | None = None,
    fields: Mapping[str, str] | None = None,
) -> Result:
    """Select, and write drive.step, result.json, drawings.pdf, report.html and bom.csv.

    A `Result`, such as one of `revise`, is written as it is, without selecting again.
    With nothing to build only the result and report are written. The files of an earlier, different
    design that are not replaced get the ending .stale, and so do all of them after an error.
    """
    from .export.product.numbering import as_draft

    target = Path(folder)
    paths = [target / name for name in DESIGN_FILES]
    for path in paths:
        check_target(path)
    with design_stale_on_error(target):
        result = as_draft(duty if isinstance(duty, Result) else select(duty), fields)
    with StaleFiles() as stale:
        if not holds_json(target / "result.json", result.model_dump(mode="json")):
            stale.mark_own(paths)
        made = design_files(result, folder_of(templates), fields or {})
        files = {target / name: content for name, content in made.items()}
        write_files(files)
        stale.replaced(files)
        stale.mark_own(path for path in paths if path not in files)
    return result


def read_attributes(path: PathLike) -> dict[str, dict[str, float | str]]:
    """The attributes of each product of a STEP file, by its name. The root comes first."""
    return reader.read_attributes(Path(path))


def folder_of(path: PathLike | None) -> Path | None:
    try:
        return None if path is None else Path(path).resolve()
    except (RuntimeError, ValueError) as error:  # links in a circle, or a sign that no name has
        raise InputError(f"Cannot use {path}: {error}.") from error


def _subject(source: Source) -> Subject:
    record: object = source
    if isinstance(source, str | Path):
        is_file = isinstance(source, Path) or names_a_file(source)
        record = read_part(source) if is_file else part(str(source))
    if not isinstance(record, Buildable | Candidate | Result):
        raise InputError(f"Give an order code, a record or a result, not {type(source).__name__}.")
    from .export.subject import Subject

    return Subject.of(record)


def _suffix(path: Path, known: tuple[str, ...]) -> str:
    if path.suffix.casefold() not in known:
        raise OutputError(f"Cannot write {path}: its name must end in {', '.join(known)}.")
    return path.suffix.casefold()
