"""The duty models as plain descriptions, from which the flags and FreeCAD's form are made."""

from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic import BaseModel

from ..reading.fields import units
from ..selection.duty import DUTIES, rivals_of

# The common keys come first. Those that must be given stand in the first group too.
GROUPS = {
    "Duty": (
        "motion", "mass", "speed", "acceleration_time", "force", "stroke", "output_torque",
        "input_torque", "input_power", "input_speed", "output_speed", "ratio", "application",
        "hours_per_day", "safety", "layout", "scope",
    ),
    "Service": (
        "output_power", "peak_torque", "peak_force", "acceleration", "incline", "friction",
        "motor_inertia", "load_inertia",
        "drive_shocks", "load_shocks", "starts_per_hour", "duty_cycle",
        "reversing_load", "ambient_temperature", "oil", "lubrication", "load_factor",
        "time_factor", "life_factor", "speed_factor", "life_hours", "mesh_friction",
    ),
    "Cycle": (
        "move_distance", "move_angle", "move_time", "dwell_time", "phase", "cycle",
        "counterweight", "drives",
    ),
    "Motor": (
        "mains_frequency", "motor_rated_torque", "motor_max_torque", "motor_max_speed",
        "motor_shaft", "motor_spigot", "motor_bolt_circle",
    ),
    "Choice": (
        "prefer", "max_backlash", "min_frequency",
        "name", "number", "catalog", "part", "stages", "centre_distance", "module",
        "listed_only", "estimates", "ratio_tolerance", "self_locking",
        "hand", "material", "rack_shape", "rack_support", "bore", "gear_bore", "keyway",
        "catalog_folder",
    ),
    "Bearings": (
        "rotation", "bearing_I", "bearing_II", "bearing_III", "bearing_IV", "overhung",
        "pinion_distance", "rack_angle", "load_method",
    ),
    "Shafts": (
        "bearing_life", "bearing_type", "shaft_material", "shaft_safety", "bearing_I_code",
        "bearing_II_code", "bearing_III_code", "bearing_IV_code",
    ),
    "Gearbox": (
        "worm_position", "fan", "motor_flange", "output", "output_diameter", "output_side",
        "mounting", "torque_arm_length",
    ),
    "Outside forces": (
        "output_force", "output_force_distance", "output_force_angle", "output_thrust",
        "output_peak_force", "output_weight", "output_axial_weight",
        "input_force", "input_force_distance", "input_force_angle", "input_thrust",
    ),
    "Plastic gears": (
        "face_width", "rolling_torque", "bending_torque", "thermal_value",
        "metal_roughness", "outdoors", "standstill_load",
    ),
    "Parts from elsewhere": (
        "pinion_diameter", "table_torque", "gearbox_torque", "gearbox_efficiency",
    ),
}  # fmt: skip


class Key(NamedTuple):
    name: str
    type: Literal["number", "flag", "choice", "text"]
    unit: str
    description: str
    required: bool
    default: Any
    choices: tuple[str, ...]
    group: str
    rivals: tuple[str, ...]  # the keys in whose place it stands


def keys_of(kind: str) -> list[Key]:
    fields = DUTIES[kind].model_fields
    groups = {name: group for group, names in GROUPS.items() for name in names if name in fields}
    if kind in ("worm", "spur", "train"):  # there it is rare
        groups["acceleration_time"] = "Service"
    if kind == "spur":
        groups["output_torque"] = "Service"
    ordered = sorted(groups, key=lambda name: list(GROUPS).index(groups[name]))
    return [described(DUTIES[kind], name, groups[name]) for name in ordered]


def described(model: type[BaseModel], name: str, group: str) -> Key:
    field = model.model_fields[name]
    unit = units(model).get(name)
    choices = () if name == "part" else _choices(field.annotation)
    sort: Any = "choice" if choices else "text" if unit is None else "number"
    return Key(
        name,
        "flag" if field.annotation is bool else sort,
        unit or "",
        field.description or "",
        field.is_required(),
        None if field.is_required() or field.default_factory else field.default,
        choices,
        group,
        tuple(rival for rival in rivals_of(name) if rival in model.model_fields),
    )


def _choices(annotation: Any) -> tuple[str, ...]:
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return next(filter(None, map(_choices, get_args(annotation))), ())
