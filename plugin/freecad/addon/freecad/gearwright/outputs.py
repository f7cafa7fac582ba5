"""Files and TechDraw pages from a drive or part."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any, Union

from . import model, pages, requests
from .client import WorkerError
from .family import owner_of
from .protocol import Source

PathLike = Union[str, "os.PathLike[str]"]


def export_step(obj: Any, path: PathLike) -> None:
    """With its loads as attributes, in the drive's own frame, to which their components refer."""
    source, owner = current_source(obj), owner_of(obj)
    requests.write_step(
        source,
        path=Path(path).absolute(),
        detail=owner.detail,
        input_angle=owner.input_angle,
    )


def export_drawing(obj: Any, path: PathLike) -> None:
    """PDF, SVG or DXF, by the file's name."""
    requests.write_drawing(current_source(obj), path=Path(path).absolute())


def export_report(obj: Any, path: PathLike) -> None:
    source = current_source(obj)
    if "result" not in source:
        raise WorkerError(f"{obj.Label} is a part without a duty, so it has no calculation.")
    requests.write_report(source, path=Path(path).absolute())


def add_drawing(obj: Any) -> list[Any]:
    """A TechDraw page for each sheet. They follow the drive, and take your views and notes."""
    current_source(obj)
    added = pages.add(owner_of(obj))
    obj.Document.recompute()
    return added


def current_source(obj: Any) -> Source:
    """What the worker makes files from. A drive that is in error is refused."""
    owner = owner_of(obj)
    if owner is None:
        raise WorkerError(f"{obj.Label} is no Gearwright drive or part.")
    if "Touched" in owner.State or not model.is_current(owner):
        owner.Document.recompute()
    if not (owner.isValid() and model.is_current(owner)):
        raise WorkerError(f"{owner.Label} is in error. {owner.Status}")
    source: Source = json.loads(owner.Source)
    return source
