"""A drive or part as a real App::Part, since the Assembly workbench looks inside no other type.

An App::Part runs no Python. So a builder inside it does the work, and an observer tells that of
each change to the inputs.
"""

from __future__ import annotations

from typing import Any

import FreeCAD

from . import axes, inputs, looks, members, model, pages
from .failures import explained
from .family import is_owner
from .properties import STORED, Property, add_missing
from .proxy import Proxy

_PROPERTIES = (
    Property("ShowAll", "Bool", "Show the rare keys and every value too", group="Model"),
    Property("Omitted", "StringList", "The parts that you have deleted", group="Model"),
    Property("AxisDatums", "Bool", "Keep datums on the axes, outside it", mode=STORED),
    Property("Check", "Integer", "Its expression fails when the builder has", mode=STORED),
)
_OF_THE_BUILDER = (
    members.OWNER,
    members.MADE,
    Property("Tried", "String", "The inputs of its last run", mode=STORED),
    Property("Fault", "String", "Why it failed", mode=STORED),
)


class Builder(Proxy):
    """The parts depend on it, and so are recomputed after it."""

    def execute(self, obj: Any) -> None:
        owner = obj.Owner
        if owner is None:
            return
        try:
            inputs.convert_expressions(owner, model.keys_of(owner))
            model.refresh(owner)
            obj.Fault = ""
        except Exception as error:  # raising would leave the owner unmarked
            obj.Fault = explained(error)
            model.note_failure(owner, obj.Fault)
        obj.Tried = _stated(owner)
        members.keep_up(owner, obj)
        if owner.AxisDatums:
            axes.keep_up(owner)
        inputs.show_stated(owner, model.keys_of(owner))
        model.show_values(owner)
        pages.keep_up(owner)

    def onDocumentRestored(self, obj: Any) -> None:
        looks.dress(obj, "BuilderView")


def make(doc: Any, name: str, *, drive: bool, axis_datums: bool) -> Any:
    owner = doc.addObject("App::Part", name)
    add_missing(owner, _PROPERTIES)
    owner.AxisDatums = axis_datums
    builder = owner.newObject("App::FeaturePython", "Duty" if drive else "Stock")
    add_missing(builder, _OF_THE_BUILDER)
    builder.Proxy, builder.Owner = Builder(), owner
    looks.dress(builder, "BuilderView")
    # Looking the fault up fails, which marks the owner as in error with that text.
    fault = f"{builder.Name}.Fault"
    owner.setExpression("Check", f"{fault} == <<>> ? 0 : .Meta[{fault}]")
    model.equip(owner, drive=drive)
    return owner


def builder_of(owner: Any) -> Any:
    own = (each for each in owner.Group if each.TypeId == "App::FeaturePython")
    return next((each for each in own if isinstance(each.Proxy, Builder)), None)


def _stated(owner: Any) -> str:
    return repr(inputs.read(owner, model.keys_of(owner)))


class _Observer:
    def __init__(self) -> None:
        FreeCAD.addDocumentObserver(self)

    def slotChangedObject(self, obj: Any, name: str) -> None:
        doc = obj.Document
        if not is_owner(obj) or "Restore" in obj.State or doc.Restoring or doc.Transacting:
            return
        is_input = inputs.pass_on(obj, model.keys_of(obj), name)
        if obj.TypeId != "App::Part" or not (builder := builder_of(obj)):
            return
        if name == "Placement" and not obj.Shape.isNull():
            shape = obj.Shape.transformed(FreeCAD.Matrix())
            shape.Placement = obj.Placement
            obj.Shape = shape
        # An expression assigns its value at each recompute, changed or not.
        is_news = is_input and not (doc.Recomputing and builder.Tried == _stated(obj))
        if is_news or name in ("changes", "ShowAll", "Omitted"):
            builder.Fault = ""
            builder.touch()

    def slotDeletedObject(self, obj: Any) -> None:
        is_part = isinstance(getattr(obj, "Proxy", None), members.Member) and obj.Builder
        if is_part and obj.Key in obj.Builder.Made:
            obj.Builder.touch()

    def slotRecomputedObject(self, obj: Any) -> None:
        """A script may recompute the owner alone."""
        if obj.TypeId == "App::Part" and not obj.Document.Recomputing and is_owner(obj):
            builder = builder_of(obj)
            if builder and "Touched" in builder.State:
                obj.recompute(True)


_OBSERVER = _Observer()
