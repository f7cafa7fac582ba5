"""The duty models as plain descriptions, from which the flags and FreeCAD's form are made."""

from typing import Any, Literal, NamedTuple, get_args, get_origin

from ..reading.fields import units
from ..selection.duty import DUTIES


class Key(NamedTuple):
    name: str
    type: Literal["number", "flag", "choice", "text"]
    unit: str
    description: str
    required: bool
    default: Any
    choices: tuple[str, ...]


def keys_of(kind: str) -> list[Key]:
    """Those that must be given come first."""
    keys = []
    for name, field in DUTIES[kind].model_fields.items():
        unit = units(DUTIES[kind]).get(name)
        choices, required = _choices(field.annotation), field.is_required()
        sort: Any = (
            "flag"
            if field.annotation is bool
            else "choice"
            if choices
            else "text"
            if unit is None
            else "number"
        )
        keys.append(
            Key(
                name,
                sort,
                unit or "",
                field.description or "",
                required,
                None if required else field.default,
                choices,
            )
        )
    essential = ("ratio", "output_speed", "motion", "stroke")
    return sorted(
        (key for key in keys if key.name != "kind"),
        key=lambda key: (not key.required, key.name not in essential),
    )


def _choices(annotation: Any) -> tuple[str, ...]:
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return next(filter(None, map(_choices, get_args(annotation))), ())
