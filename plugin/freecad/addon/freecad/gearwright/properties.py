"""Adding properties to an object, and labelling it."""

from __future__ import annotations

from typing import Any, Dict, Iterable, NamedTuple

Json = Dict[str, Any]

READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8  # an output does not ask for a recompute when it changes
STORED, SHOWN = HIDDEN | OUTPUT, READ_ONLY | OUTPUT


class Property(NamedTuple):
    name: str
    type: str
    tip: str
    default: Any = None  # the choices, for an enumeration
    mode: int = 0
    group: str = "Gearwright"


def add_missing(obj: Any, properties: Iterable[Property]) -> None:
    """This is also how a document of an earlier version gets what is new."""
    present = set(obj.PropertiesList)
    for each in properties:
        if each.name not in present:
            kind = each.type if "::" in each.type else f"App::Property{each.type}"
            obj.addProperty(kind, each.name, each.group, each.tip, each.mode & OUTPUT)
            if each.default is not None:
                setattr(obj, each.name, each.default)
            obj.setEditorMode(each.name, 2 if each.mode & HIDDEN else each.mode & READ_ONLY)


def show(obj: Any, name: str, shown: bool) -> None:
    obj.setPropertyStatus(name, "-Hidden" if shown else "Hidden")


def assign(obj: Any, name: str, value: Any) -> None:
    """Only a real change, since any assignment asks for a recompute."""
    if getattr(obj, name) != value:
        setattr(obj, name, value)


def relabel(obj: Any, label: str) -> None:
    """Unless the user has renamed it. FreeCAD may alter a label, so the outcome is remembered."""
    add_missing(obj, [Property("GivenLabel", "String", "Before any renaming", obj.Label, STORED)])
    if obj.Label == obj.GivenLabel and obj.Label.rstrip("0123456789") != label:
        obj.Label = label
        obj.GivenLabel = obj.Label


def support_of(obj: Any) -> str:
    """The property that holds what an object is attached to."""
    return "AttachmentSupport" if "AttachmentSupport" in obj.PropertiesList else "Support"
