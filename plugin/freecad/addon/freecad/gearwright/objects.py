"""Adding drives and parts to a document, and the classes that the first release stored."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any, Mapping, Union

import FreeCAD

from . import children, container, inputs, looks, model, pages, references, requests, status
from .client import WorkerError, worker
from .failures import QuietError, explained
from .family import is_owner
from .properties import Json
from .proxy import Proxy

DutyLike = Union[Mapping[str, Any], str, "os.PathLike[str]"]


def add_drive(doc: Any, duty: DutyLike, *, axis_datums: bool = True) -> Any:
    """A drive for a mapping or a duty file. A duty that nothing meets gives an object in error.

    `axis_datums` are those, such as `worm_axis`, to which objects outside it can be attached.
    """
    obj = new_drive(doc, "Drive", _tidy(duty), axis_datums)
    return _inserted(obj)


def add_part(
    doc: Any, code: str, catalog: str = "", *, catalog_folder: str = "", axis_datums: bool = True
) -> Any:
    """A catalogue part. An unknown code raises WorkerError, and adds nothing."""
    folder = os.fspath(catalog_folder)
    worker.result(model.prepare(model.part_request(code, catalog, folder)))
    obj = container.make(doc, "StockPart", drive=False, axis_datums=axis_datums)
    obj.code, obj.catalog, obj.catalog_folder = code, catalog, folder
    return _inserted(obj)


def set_duty(drive: Any, duty: DutyLike) -> None:
    """Replace the whole duty by another of its kind. A key that an expression sets stays."""
    keys, form = _tidy(duty), model.duty_keys(drive)
    if keys["kind"] != drive.kind:
        raise WorkerError(f"{drive.Label} is a {drive.kind} drive, and cannot change its kind.")
    model.adopt_form(drive, worker.result(requests.forms())[drive.kind])
    form, fixed = model.duty_keys(drive), inputs.bound(drive, form)
    inputs.write(drive, [key for key in form if key["name"] not in fixed], keys)
    drive.Document.recompute()


def new_drive(doc: Any, name: str, duty: Json, axis_datums: bool) -> Any:
    form = worker.result(requests.forms())[duty["kind"]]
    obj = container.make(doc, name, drive=True, axis_datums=axis_datums)
    obj.kind, obj.Form = duty["kind"], json.dumps(form)
    model.equip(obj, drive=True)
    inputs.write(obj, form, duty)
    return obj


def _tidy(duty: DutyLike) -> Json:
    given = dict(duty) if isinstance(duty, Mapping) else Path(duty).absolute()
    return worker.result(requests.tidy_duty(given))


def _inserted(obj: Any) -> Any:
    """Into the active Part or assembly, unless that is a drive itself."""
    view: Any = obj.ViewObject.Document.ActiveView if FreeCAD.GuiUp else None
    if hasattr(view, "getActiveObject"):
        active = view.getActiveObject("assembly") or view.getActiveObject("part")
        if active and active.Document is obj.Document and not is_owner(active):
            active.addObject(obj)
    obj.Document.recompute()
    return obj


class Drive(Proxy):
    """An App::GeometryPython of the first release, whose parts stand beside it."""

    def onDocumentRestored(self, obj: Any) -> None:
        looks.dress(obj, "OwnerView")

    def execute(self, obj: Any) -> None:
        try:
            inputs.convert_expressions(obj, model.keys_of(obj))
            renumbered = [] if model.is_current(obj) else references.renumbering(obj)
            model.refresh(obj)
        except Exception as error:
            status.note_failure(obj, message := explained(error))
            pages.keep_up(obj)
            raise QuietError(message) from None
        for user, name, value in renumbered:
            setattr(user, name, value)
        children.keep_up(obj)
        pages.keep_up(obj)


class CataloguePart(Drive):
    pass
