"""A drive or part as a real App::Part, since the Assembly workbench looks inside no other type.

An App::Part runs no Python. So a builder inside it does the work, and the observer tells that of
each change to the inputs.
"""

from __future__ import annotations

from typing import Any, Callable

from . import axes, inputs, looks, members, model, pages, status
from .failures import explained
from .family import builder_of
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
        if owner is None or builder_of(owner) is not obj:  # it was copied along with one part
            return
        obj.Fault = ""
        _attempt(_work_out, owner, obj)
        _attempt(_show, owner, obj)

    def onDocumentRestored(self, obj: Any) -> None:
        looks.dress(obj, "BuilderView")


def make(doc: Any, name: str, *, drive: bool, axis_datums: bool) -> Any:
    owner = doc.addObject("App::Part", name)
    equip(owner)
    owner.AxisDatums = axis_datums
    model.equip(owner, drive=drive)
    add_builder(owner)
    return owner


def equip(owner: Any) -> None:
    add_missing(owner, _PROPERTIES)


def add_builder(owner: Any) -> Any:
    builder = owner.newObject("App::FeaturePython", "Duty" if model.is_drive(owner) else "Stock")
    add_missing(builder, _OF_THE_BUILDER)
    builder.Proxy, builder.Owner = Builder(), owner
    looks.dress(builder, "BuilderView")
    tie(owner, builder)
    return builder


def tie(owner: Any, builder: Any) -> None:
    """Lets the builder's fault put the owner in error."""
    owner.setExpression("Check", None)  # the same text may still point at a builder that is gone
    owner.setExpression("Check", _check(builder))


def is_tied(owner: Any, builder: Any) -> bool:
    return bool(dict(owner.ExpressionEngine).get("Check") == _check(builder))


def put_in_error(owner: Any) -> None:
    """Where no builder can. It lasts until the owner is tied to one again."""
    equip(owner)
    owner.setExpression("Check", ".Meta[.Status]")


def has_tried(builder: Any) -> bool:
    """Whether its last run was for the inputs that its owner has now."""
    return model.is_whole(builder.Owner) and builder.Tried == _stated(builder.Owner)


def ask_for_recompute(owner: Any) -> None:
    if builder := builder_of(owner):
        builder.Fault = ""
        builder.touch()
    else:
        owner.touch()


def _check(builder: Any) -> str:
    """Looking the fault up fails, which marks the owner as in error with that text."""
    fault = f"{builder.Name}.Fault"
    return f"{fault} == <<>> ? 0 : .Meta[{fault}]"


def _attempt(step: Callable[[Any, Any], None], owner: Any, builder: Any) -> None:
    """The first failure becomes the fault. Raising it would leave the owner unmarked."""
    try:
        step(owner, builder)
    except Exception as error:
        message = explained(error)
        if not builder.Fault:
            builder.Fault = message
            status.note_failure(owner, message)


def _work_out(owner: Any, _builder: Any) -> None:
    inputs.convert_expressions(owner, model.keys_of(owner))
    model.refresh(owner)


def _show(owner: Any, builder: Any) -> None:
    builder.Tried = _stated(owner)
    members.keep_up(owner, builder)
    if owner.AxisDatums:
        axes.keep_up(owner)
    inputs.show_stated(owner, model.keys_of(owner))
    model.show_values(owner)
    pages.keep_up(owner)


def _stated(owner: Any) -> str:
    return repr(inputs.read(owner, model.keys_of(owner)))
