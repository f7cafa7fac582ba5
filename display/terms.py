"""Each value's section, symbol and plain name, from data/terms.csv."""

import csv
import re
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from .figures import label

SECTIONS = (
    "duty", "rating", "running", "motor", "accuracy", "lubrication", "forces", "bearings",
    "bearing life", "shafts", "gearbox", "mounting", "first stage", "second stage", "third stage",
    "other",
)  # fmt: skip
MAIN_VALUES = (
    "centre_distance_mm", "ratio", "output_speed_rpm", "speed_m_s", "pinion_speed_rpm",
    "tangential_force_N", "required_torque_Nm", "permissible_torque_Nm",
    "rack_permissible_torque_Nm", "permissible_peak_torque_Nm", "efficiency", "input_power_kW",
    "input_torque_Nm", "accelerating_torque_Nm", "cycle_time_s", "equivalent_torque_Nm",
    "motor_top_speed_rpm", "motor_rms_torque_Nm", "motor_peak_torque_Nm", "braking_energy_J",
    "natural_frequency_Hz", "inertia_ratio", "least_brake_torque_Nm",
    "rack_length_mm", "stage_2_centre_distance_mm", "stage_2_ratio", "stage_2_output_speed_rpm",
    "stage_2_required_torque_Nm", "stage_2_permissible_torque_Nm", "overall_ratio",
    "overall_efficiency", "oil_temperature_C", "overall_length_mm", "overall_width_mm",
    "overall_height_mm", "total_mass_kg", "torque_arm_force_N", "pin_load_N", "planet_speed_rpm",
    "gears_mass_kg", "stage_1_centre_distance_mm", "stage_1_ratio", "stage_3_centre_distance_mm",
    "stage_3_ratio",
)  # fmt: skip


_STAGES = {"1": ("first", "′"), "2": ("second", "″"), "3": ("third", "‴")}
_STANDING_FOR = {
    "*": "(ring_gear|[A-Za-z]+)",
    "#": "(worm|wheel|pinion|gear)(?:_shaft)?",
    "%": "(foot|flange|output_cap|lantern|motor)",  # a screwed joint
    # what gives way
    "&": "((?:worm|wheel|pinion|gear|spur|rack|sun|ring)_(?:teeth|bearings|bar|shaft))",
    "@": "([0-9]+)",
}


class Term(NamedTuple):
    """In a `symbol`, what follows the underscore is its index."""

    section: str
    symbol: str
    words: str


def is_main(name: str) -> bool:
    """Whether a summary shows it."""
    return name in MAIN_VALUES or bool(
        re.fullmatch(r"(stage_2_)?bearing_[IV]+_(radial_N|axial_N|life_h)", name)
    )


@cache
def term(name: str, kind: str) -> Term:
    """Of a value in a duty of this kind. One from a later release stands under "other"."""
    if match := re.fullmatch(r"stage_([123])_(.+)", name):
        (ordinal, mark), (_, symbol, words) = _STAGES[match[1]], term(match[2], kind)
        return Term(f"{ordinal} stage", symbol + mark, words)
    if kind == "train":
        return term(name, "spur")
    if match := re.fullmatch(r"(sun|ring)_mesh_(.+)", name):
        section, symbol, words = term(match[2], kind)
        index = "," if "_" in symbol else "_"
        return Term(section, f"{symbol}{index}{match[1]}", f"{words}, in the {match[1]}'s mesh")
    for row in _rows():
        match = re.fullmatch(row["name"].translate(str.maketrans(_STANDING_FOR)), name)
        if match and kind in (row["kinds"] or kind).split():
            part = "".join(match.groups()).replace("_", " ")
            index = part.replace(" ", ",")  # which has no spaces
            symbol, words = (
                row["symbol"].replace("*", index or "*"),
                row["words"].replace("*", part or "*"),
            )
            return Term(row["section"], symbol, words)
    return Term("other", label(name), label(name).capitalize())


@cache
def _rows() -> list[dict[str, str]]:
    text = (files(__package__) / "data/terms.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))
