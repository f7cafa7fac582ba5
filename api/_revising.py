"""A design after it is made: checked again, revised and compared."""

from pathlib import Path
from typing import Any

from ._making import folder_of
from ._selecting import Design, PathLike, open_design, read_duty
from .base.errors import OutputError
from .export.files import check_target, write_files
from .export.product.differences import Comparison
from .selection.checking import check_design
from .selection.result import Result
from .selection.revising import revise_design


def check(design: Design, **changes: Any) -> Result:
    """Exactly the design's parts, rated under its duty with these keys changed.

    A `design` is a result, a result.json, or a folder that holds one. A change that needs other
    parts, such as another `scope`, is refused.
    """
    from .export.product.numbering import numbered

    stored = open_design(design)
    return numbered(check_design(stored, read_duty(stored.duty, **changes)), [stored])


def revise(design: Design, **changes: Any) -> Result:
    """The least change of the design that passes under its duty with these keys changed.

    It keeps the housing before a shaft, and a shaft before a bearing. A warning names each outside
    interface that has moved.
    """
    from .export.product.numbering import numbered

    stored = open_design(design)
    revised = revise_design(stored, read_duty(stored.duty, **changes))
    return numbered(_with_moves(stored, revised), [stored])


def compare(
    old: Design, new: Design, *, page: PathLike | None = None, templates: PathLike | None = None
) -> Comparison:
    """What differs in parts, duty, margins, mass and outside interfaces.

    With a `page`, it is written to that HTML file too, with a picture.
    """
    from .export.product.comparison import compared, in_one_series

    if page is not None:
        if Path(page).suffix.casefold() not in (".html", ".htm"):
            raise OutputError(f"Cannot write {page}: its name must end in .html.")
        check_target(Path(page))
    before, after = open_design(old), open_design(new)
    comparison = compared(before, after)
    if page is not None:
        from .export.product.changes import changes_bytes
        from .export.scene import Scene
        from .export.subject import Subject

        scene = Scene(Subject.of(in_one_series(before, after)[1]))
        write_files({Path(page): changes_bytes(comparison, scene, folder_of(templates))})
    return comparison


def _with_moves(stored: Result, revised: Result) -> Result:
    from .export.product.comparison import moved_interfaces

    if (chosen := revised.selected) is None:
        return revised
    moves = [
        f"An outside interface has changed. {each.name}: {each.after or 'none'}. "
        f"Before: {each.before or 'none'}."
        for each in moved_interfaces(stored, revised)
    ]
    warned = chosen.model_copy(update={"warnings": (*chosen.warnings, *moves)})
    return revised.model_copy(update={"selected": warned}) if moves else revised
