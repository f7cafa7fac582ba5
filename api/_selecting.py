"""Finding parts and choosing drives."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .base.errors import InputError
from .catalogs import part_files
from .catalogs.catalog import open_catalog
from .catalogs.part_files import OwnPart
from .export.checksums import SUMS, is_release, verify
from .export.product.vault import revisions_of
from .reading import duty_files
from .reading.headings import Headings
from .reading.words import AMBIGUOUS, SYNONYMS
from .records.drives import AnyPart
from .records.register import is_revision
from .records.worm import WormSet
from .selection.choice import select_drive
from .selection.duty import DUTIES, AnyDuty, make_duty, rivals_of
from .selection.identify.answers import Identified, identified
from .selection.identify.measurements import Measurements
from .selection.result import Result

PathLike = str | os.PathLike[str]
DutyLike = AnyDuty | Mapping[str, Any] | PathLike
Design = Result | PathLike
DUTY_KEYS = Headings(DUTIES.values(), SYNONYMS, AMBIGUOUS)


def parts(
    kind: str | None = None, catalog: str | None = None, *, catalog_folder: PathLike | None = None
) -> list[AnyPart]:
    """Each product once, from the newest edition that lists it; or all of one `catalog`."""
    return open_catalog(catalog_folder).parts(kind, catalog)


def part(
    code: str | int, catalog: str | None = None, *, catalog_folder: PathLike | None = None
) -> AnyPart:
    """The record of an order code, which may have any spacing, dots or letter case."""
    return open_catalog(catalog_folder).part(str(code), catalog)


def read_part(path: PathLike) -> OwnPart:
    """The worm set, gear, rack, pair or rack drive of a part file."""
    return part_files.read_part(Path(path))


def select(duty: DutyLike) -> Result:
    """The smallest drive that meets the duty. When nothing fits, the result says why."""
    read = read_duty(duty)
    for each in read.named:
        if isinstance(each, WormSet) and not each.catalog:
            _check_flanks(each)
    return select_drive(read)


def identify(*, catalog_folder: PathLike | None = None, **measured: Any) -> list[Identified]:
    """Find a worn or broken gear, rack or worm from what calipers measure. The best comes first.

    A gear needs `teeth` and `tip_diameter`, and is told far better by a `span` over `span_teeth`.
    A rack needs its `pitch`. A worm also needs `starts`, `tip_diameter` and its wheel's `teeth`.
    """
    return identified(Measurements.from_keys(measured), open_catalog(catalog_folder))


def read_duty(duty: DutyLike, **changes: Any) -> AnyDuty:
    """A duty from a model, a mapping, or a TOML or JSON file, with some keys replaced.

    A change also takes the place of its rivals, as `input_power` does of `output_torque`.
    """
    if isinstance(duty, AnyDuty):
        if not changes:
            return duty
        keys = duty.model_dump()
    elif isinstance(duty, Mapping):
        keys = DUTY_KEYS.tidy(duty)
    elif isinstance(duty, str | os.PathLike):
        keys = duty_files.read_keys(_file_of(Path(duty)), DUTY_KEYS)
    else:
        raise InputError(f"A duty is a model, a mapping or a path, not {type(duty).__name__}.")
    given = DUTY_KEYS.tidy(changes)
    replaced = {rival for key in given if given[key] is not None for rival in rivals_of(key)}
    return make_duty({key: keys[key] for key in keys if key not in replaced} | given)


def read_result(path: PathLike) -> Result:
    """A result.json, or that of a folder, as it was stored and without selecting again.

    That of a release is refused if any of the release's files was altered.
    """
    path = _file_of(Path(path))
    if path.name == "result.json" and (path.parent / SUMS).exists() and _is_in_a_vault(path):
        verify(path.parent)
    stored = duty_files.read_stored_result(path)
    try:
        result = Result.model_validate(stored)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    folder = path.resolve().parent
    if (
        not (folder / SUMS).exists()
        and str(result.product) == f"{folder.parent.name} {folder.name}"
    ):
        verify(folder)  # it lies where it was released, and has lost its checksums
    return result


def _file_of(path: Path) -> Path:
    """A folder stands for its result.json."""
    if not path.is_dir():
        return path
    if not (path / "result.json").exists() and not (path / SUMS).exists():
        inside = [each.name for each in revisions_of(path.parent, path.name)]
        hint = f" Name one of its revisions, such as {path / inside[-1]}." if inside else ""
        raise InputError(f"{path} is a folder without a result.json.{hint}")
    return path / "result.json"


def _is_in_a_vault(result: Path) -> bool:
    """Whether the checksums beside it are those of a release, and not the user's own."""
    return is_release(result.parent) or is_revision(result.resolve().parent.name)


def open_design(design: Design) -> Result:
    """A result as it is, or that of a result.json or of a folder that holds one."""
    if isinstance(design, Result):
        return design
    if not isinstance(design, str | os.PathLike):
        raise InputError(f"A design is a result or a path, not {type(design).__name__}.")
    return read_result(design)


def _check_flanks(gears: WormSet) -> None:
    """The rating knows no profiles, and would pass teeth that cannot be cut."""
    from .geometry.profiles.hob import Hob
    from .geometry.profiles.thread import thread_of
    from .geometry.profiles.tooth_space import check_tips

    check_tips(Hob(gears, thread_of(gears)))
