"""Duty keys and results as an object's properties."""

from __future__ import annotations

from typing import Any, Dict, Iterable, Mapping, NamedTuple

Json = Dict[str, Any]

READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8  # an output does not ask for a recompute when it changes
_NOT_GIVEN = "(any)"
_NO_ANGLE = -999.0
_TYPES = {"number": "Float", "flag": "Bool", "choice": "Enumeration", "text": "String"}
_RESULT_GROUPS = ("Results", "Bearing loads")


class Property(NamedTuple):
    name: str
    type: str
    tip: str
    default: Any = None  # the choices, for an enumeration
    mode: int = 0
    group: str = "Gearwright"


def add_missing(obj: Any, properties: Iterable[Property]) -> None:
    """This is also how a document of an earlier version gets what is new."""
    for each in properties:
        if each.name not in obj.PropertiesList:
            kind = each.type if "::" in each.type else f"App::Property{each.type}"
            obj.addProperty(kind, each.name, each.group, each.tip, each.mode & OUTPUT)
            if each.default is not None:
                setattr(obj, each.name, each.default)
            obj.setEditorMode(each.name, 2 if each.mode & HIDDEN else each.mode & READ_ONLY)


def add_duty(obj: Any, form: list[Json]) -> None:
    for key in form:
        if key["name"] not in obj.PropertiesList:
            tip = key["description"] + (f", in {key['unit']}" if key["unit"] else "")
            tip += (
                f". {_blank(key):g} leaves it out"
                if key["type"] == "number" and _is_optional(key)
                else ""
            )
            choices = [_NOT_GIVEN] * _is_optional(key) + key["choices"] if key["choices"] else None
            add_missing(
                obj, [Property(key["name"], _TYPES[key["type"]], tip, choices, group="Duty")]
            )
            setattr(obj, key["name"], _blank(key))


def read_duty(obj: Any, form: list[Json]) -> Json:
    """Only what differs from the defaults, as a duty file would hold it."""
    keys = {
        key["name"]: getattr(obj, key["name"])
        for key in form
        if key["required"] or getattr(obj, key["name"]) != _blank(key)
    }
    return {"kind": obj.kind, **keys}


def show_values(obj: Any, values: Mapping[str, tuple[float, str]]) -> None:
    """A value whose name an input has already, such as ratio, gets "selected_" before it."""
    own = {name for name in obj.PropertiesList if obj.getGroupOfProperty(name) in _RESULT_GROUPS}
    inputs = set(obj.PropertiesList) - own
    named = {
        f"selected_{name}" if name in inputs else name: entry for name, entry in values.items()
    }
    for name in own - set(named):
        obj.removeProperty(name)
    for name, (value, _) in named.items():
        group = _RESULT_GROUPS[name.startswith("bearing_")]
        add_missing(
            obj,
            [
                Property(
                    name,
                    "Float",
                    "Origins says where it comes from",
                    None,
                    READ_ONLY | OUTPUT,
                    group,
                )
            ],
        )
        setattr(obj, name, float(value))
    obj.Origins = {name: origin for name, (_, origin) in named.items()}
    obj.Estimated = [name for name, (_, origin) in named.items() if origin == "estimated"]
    obj.Assumed = [name for name, (_, origin) in named.items() if origin == "assumed"]


def relabel(obj: Any, label: str) -> None:
    """Unless the user has renamed it. FreeCAD may alter a label, so the outcome is remembered."""
    add_missing(
        obj,
        [
            Property(
                "GivenLabel", "String", "Its label before any renaming", obj.Label, HIDDEN | OUTPUT
            )
        ],
    )
    if obj.Label == obj.GivenLabel:
        obj.Label = label
        obj.GivenLabel = obj.Label


def _is_optional(key: Json) -> bool:
    return key["default"] is None and not key["required"]


def _blank(key: Json) -> Any:
    """What the property holds when the key is left out."""
    if key["default"] is not None:
        return key["default"]
    if key["type"] == "number":  # friction and an angle may really be zero
        return -1.0 if key["name"] == "friction" else _NO_ANGLE if key["unit"] == "°" else 0.0
    return _NOT_GIVEN if key["type"] == "choice" else ""
