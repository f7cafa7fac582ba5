"""An object's inputs. Scripts use a plain property under each key's name, the editor its twin.

The twin has a readable name, a group, and one of FreeCAD's quantities where that shows well.
"""

from __future__ import annotations

import json
import math
from functools import lru_cache
from typing import Any, Mapping, Sequence

import FreeCAD
from FreeCAD import Units

from .client import WorkerError
from .properties import HIDDEN, Json, Property, add_missing, assign, show
from .protocol import Key

_NOT_GIVEN = "(any)"
_NO_ANGLE = -999.0
_TYPES = {"number": "Float", "flag": "Bool", "choice": "Enumeration", "text": "String"}
# A duty's unit: as FreeCAD writes it, its quantity with the first version that shows that well,
# and the ending of a twin's name where it is a plain number.
_UNITS = {
    "mm": ("mm", "Distance", 0, ""), "°": ("deg", "Angle", 0, "Deg"), "N": ("N", "Force", 0, ""),
    "m/s": ("m/s", "Speed", 0, ""), "m/s²": ("m/s^2", "Acceleration", 0, ""),
    "kg": ("kg", "Mass", 1, "Kg"), "s": ("s", "Time", 1, "Seconds"), "kW": ("kW", "Power", 1, "KW"),
    "N·m": ("N*m", "Moment", 1.1, "Nm"), "rpm": ("1/min", "", 0, "Rpm"), "h": ("h", "", 0, ""),
    "°C": ("K", "", 0, "Celsius"), "%": ("", "", 0, "Percent"), "1/h": ("1/h", "", 0, ""),
    "kg·cm²": ("kg*cm^2", "", 0, "Kgcm2"),
}  # fmt: skip
_NO_UNIT = ("", "", 0, "")
_VERSION = float(".".join(FreeCAD.Version()[:2]))
_TAKEN = {"name": "DriveName", "material": "GearMaterial", "module": "GearModule"}
_ALWAYS_SHOWN = ("Duty", "Part", "Model")


def key(
    name: str,
    kind: str,
    description: str,
    group: str,
    *,
    unit: str = "",
    required: bool = False,
    default: Any = None,
    choices: Sequence[str] = (),
) -> Key:
    """One that is no duty's, in the form of those that are."""
    return Key(
        name=name,
        type=kind,
        unit=unit,
        description=description,
        required=required,
        default=default,
        choices=choices,
        group=group,
        rivals=(),
    )


def add(obj: Any, form: list[Key]) -> None:
    """An object of the first release shows the plain properties, and has no twins."""
    has_twins = obj.TypeId == "App::Part"
    groups = list(dict.fromkeys(each["group"] for each in form))
    for each in form:
        if not hasattr(obj, name := each["name"]):
            kind, mode = _TYPES[each["type"]], HIDDEN if has_twins else 0
            kept = _twin(obj, each)  # it is there if the user has deleted the plain property
            value = _from_twin(obj, kept, each) if kept else _blank(each)
            add_missing(obj, [Property(name, kind, _tip(each), _choices(each), mode, "Duty")])
            setattr(obj, name, value)
        if has_twins and not _twin(obj, each):
            # The editor sorts the groups by their names.
            twin = _new_twin(each, f"{groups.index(each['group']) + 1} {each['group']}")
            add_missing(obj, [twin])
            _to_twin(obj, twin.name, each)
    if has_twins:
        show_stated(obj, form)


def show_stated(obj: Any, form: list[Key]) -> None:
    """A rare key stays out of the way until it is stated."""
    stated = read(obj, form)
    for each in form:
        shown = obj.ShowAll or each["group"] in _ALWAYS_SHOWN or each["name"] in stated
        if twin := _twin(obj, each):
            show(obj, twin, shown)


def read(obj: Any, form: list[Key]) -> Json:
    """Only what differs from the defaults, as a duty file would hold it."""
    values = {each["name"]: getattr(obj, each["name"]) for each in form}
    return {
        each["name"]: values[each["name"]]
        for each in form
        if each["required"] or values[each["name"]] != _blank(each)
    }


def write(obj: Any, form: list[Key], values: Mapping[str, Any]) -> None:
    """A key that `values` lacks is left out."""
    for each in form:
        assign(obj, each["name"], values.get(each["name"], _blank(each)))


def bound(obj: Any, form: list[Key]) -> set[str]:
    """The keys that an expression sets."""
    paths = {path.lstrip(".") for path, _ in obj.ExpressionEngine}
    return {each["name"] for each in form if paths & set(_names(each))}


def pass_on(obj: Any, form: list[Key], name: str) -> bool:
    """From a changed property to its twin and its rivals. Returns whether it is an input."""
    each = next((each for each in form if name in _names(each)), None)
    if each is None or not hasattr(obj, each["name"]):
        return False
    twin = _twin(obj, each)
    if twin and not _is_alike(_from_twin(obj, twin, each), getattr(obj, each["name"])):
        if name == twin:
            setattr(obj, each["name"], _from_twin(obj, twin, each))
        else:
            _to_twin(obj, twin, each)
    if name == each["name"] and each["rivals"] and getattr(obj, name) != _blank(each):
        free = set(each["rivals"]) & set(obj.PropertiesList) - bound(obj, form)
        write(obj, [rival for rival in form if rival["name"] in free], {})
    return True


def reconcile(obj: Any, form: list[Key], last: Json | None) -> None:
    """Without the workbench, an edit changes only one of a key's two properties.

    The one that has left its `last` value counts. In doubt it is the twin, which the user sees.
    """
    for each in form:
        name, twin = each["name"], _twin(obj, each)
        if twin and not _is_alike(shown := _from_twin(obj, twin, each), getattr(obj, name)):
            is_unedited = last is not None and _is_alike(shown, last.get(name, _blank(each)))
            pass_on(obj, form, name if is_unedited else twin)


def convert_expressions(obj: Any, form: list[Key]) -> None:
    """FreeCAD drops an expression's unit, and hands a plain number its millimetres and seconds.

    So the expression is divided by the key's unit, where the user can see it.
    """
    for path, expression in obj.ExpressionEngine:
        name = path.lstrip(".")
        each = next((each for each in form if name in _names(each)), None)
        if each is None or each["type"] != "number":
            continue
        try:
            value = obj.evalExpression(expression)
        except RuntimeError:  # its source is not recomputed yet; else FreeCAD reports it
            continue
        is_quantity = hasattr(getattr(obj, name), "Unit")
        if (converted := _converted(value, expression, each, is_quantity)) != expression:
            obj.setExpression(path, converted)
            value = obj.evalExpression(converted)
            setattr(obj, name, value if is_quantity else float(value))


@lru_cache(maxsize=16)
def parsed(form: str) -> list[Key]:
    """A form of the first release has no groups, and one pair of rivals."""
    rivals = {"ratio": ["output_speed"], "output_speed": ["ratio"]}
    keys: list[Key] = json.loads(form or "[]")
    for each in keys:
        each.setdefault("group", "Duty")
        each.setdefault("rivals", rivals.get(each["name"], []))
    return keys


def _converted(value: Any, expression: str, each: Key, is_quantity: bool) -> str:
    unit, found = _UNITS.get(each["unit"], _NO_UNIT)[0], getattr(value, "Unit", Units.Unit())
    if found == Units.Unit():
        return f"({expression}) * {_one(unit)}" if is_quantity else expression
    if unit and found == Units.Quantity(unit if unit[0] == "1" else f"1 {unit}").Unit:
        shift = " - 273.15" if unit == "K" else ""
        return expression if is_quantity else f"({expression}) / {_one(unit)}{shift}"
    if each["unit"] == "rpm" and found == Units.Quantity("1 deg/s").Unit:
        return f"({expression}) / (6 deg/s)"
    wanted = f"in {each['unit']}" if each["unit"] else "a plain number"
    raise WorkerError(f"{each['name']} is {wanted}, but its expression gives {value}.")


def _one(unit: str) -> str:
    """As an expression."""
    return f"(1 / (1 {unit[2:]}))" if unit[0] == "1" else f"(1 {unit.replace('*', ' * 1 ')})"


def _names(each: Key) -> tuple[str, str, str]:
    """Of the plain property, of a twin that is a quantity, and of one that is not."""
    words = "".join(word[0].upper() + word[1:] for word in each["name"].split("_"))
    words = _TAKEN.get(each["name"], words)
    return each["name"], words, words + _UNITS.get(each["unit"], _NO_UNIT)[3]


def _twin(obj: Any, each: Key) -> str | None:
    return next((name for name in _names(each)[1:] if hasattr(obj, name)), None)


def _new_twin(each: Key, group: str) -> Property:
    _, quantity, since, _ = _UNITS.get(each["unit"], _NO_UNIT)
    # FreeCAD's angle ends at ±360°, and so cannot say that it is left out.
    is_quantity = quantity and since <= _VERSION and _blank(each) != _NO_ANGLE
    name, kind = (
        _names(each)[1 if is_quantity else 2],
        quantity if is_quantity else _TYPES[each["type"]],
    )
    return Property(name, kind, _tip(each), _choices(each), 0, group)


def _from_twin(obj: Any, twin: str, each: Key) -> Any:
    value = getattr(obj, twin)
    return float(value.getValueAs(_UNITS[each["unit"]][0])) if hasattr(value, "Unit") else value


def _to_twin(obj: Any, twin: str, each: Key) -> None:
    value = getattr(obj, each["name"])
    if hasattr(getattr(obj, twin), "Unit"):
        value = Units.Quantity(f"1 {_UNITS[each['unit']][0]}") * value
    setattr(obj, twin, value)


def _is_alike(one: Any, other: Any) -> bool:
    return math.isclose(one, other, rel_tol=1e-12) if isinstance(one, float) else bool(one == other)


def _is_optional(each: Key) -> bool:
    return each["default"] is None and not each["required"]


def _choices(each: Key) -> list[str] | None:
    if not each["choices"]:
        return None
    return [_NOT_GIVEN, *each["choices"]] if _is_optional(each) else list(each["choices"])


def _tip(each: Key) -> str:
    tip: str = each["description"] + (f", in {each['unit']}" if each["unit"] else "")
    is_blankable = each["type"] == "number" and _is_optional(each)
    return f"{tip}. {_blank(each):g} leaves it out" if is_blankable else tip


def _blank(each: Key) -> Any:
    """What the property holds when the key is left out."""
    if each["default"] is not None:
        return each["default"]
    if each["type"] == "number":  # friction and an angle may really be zero
        return -1.0 if each["name"] == "friction" else _NO_ANGLE if each["unit"] == "°" else 0.0
    return _NOT_GIVEN if each["type"] == "choice" else ""
