"""ATLANTA's method for plastic spur gears, with estimates for its lost diagrams."""

import math
from functools import lru_cache
from typing import NamedTuple

from ...catalogs.catalog import Catalog
from ...catalogs.tables import curve, grouped, interpolate, table
from ...records.drives import SpurPair
from ...records.spur import SpurGear
from .. import service
from ..duty import SpurDuty
from ..rack.ratings import estimated_torque
from ..search import OutOfRangeError
from ..worksheet import Worksheet
from .din3990 import tooth_form

METHOD = "ATLANTA's plastic gear method"
BENDING_STRESS = 15.0  # MPa: what the printed plastic rack torques need, before f_t and f_nb
_FRICTION = {"oil": 0.05, "grease": 0.10, "dry": 0.20}
_STANDSTILL = {"oil": 1.8, "grease": 1.4, "dry": 1.2}
_SEVERE = 1.4  # the top of the maker's ranges for reversing and for weather
_TEMPERATURES = (-20, 120)
_SPEEDS = (50, 5000)
_LIVES = (500, 4000)


class Diagrams(NamedTuple):
    """What the maker's three diagrams would give; the torques are at the driving gear."""

    rolling_torque: float
    bending_torque: float
    thermal_value: float


def check_range(duty: SpurDuty) -> None:
    for key, value, limit, unit in (
        ("input_speed", duty.input_speed, _SPEEDS[1], "rpm"),
        ("life_hours", duty.life_hours, _LIVES[1], "h"),
    ):
        if value > limit:
            raise OutOfRangeError(f"{key} is past the plastic tables' {limit} {unit}.", (key,))
    if duty.ambient_temperature < _TEMPERATURES[0]:
        message = f"ambient_temperature is below the plastic table's {_TEMPERATURES[0]} °C."
        raise OutOfRangeError(message, ("ambient_temperature",))


def estimate(pair: SpurPair, duty: SpurDuty, catalog: Catalog) -> Diagrams:
    small, large = sorted((pair.pinion, pair.gear), key=lambda gear: gear.teeth)
    width, to_driver = _width(pair, duty), pair.pinion.teeth / small.teeth
    mating = large.teeth / (small.teeth + large.teeth)  # a rack would give 1
    on_rack = estimated_torque(catalog, "plastic_Nm", small.module, small.teeth, width)
    rolling = on_rack * mating * min(1, _FRICTION["grease"] / _FRICTION[duty.lubrication])
    plastic = pair.gear if duty.metal_roughness else small
    # Friction heat over cooling area, scaled from the one reading that the catalogue prints.
    speed = duty.input_speed * to_driver
    thermal = 500 * (speed / 2800) ** 0.25 * (30 / small.teeth) ** 2.75 * (2 / small.module) ** 1.5
    return Diagrams(
        rolling * to_driver,
        bending_torque(plastic, width) * pair.pinion.teeth / plastic.teeth,
        thermal / (2 * mating) / to_driver,
    )


def bending_torque(gear: SpurGear, width: float) -> float:
    force = BENDING_STRESS * width * gear.module / tooth_form(gear).form_factor
    return force * gear.reference_diameter / 2000


def distance_from_readings(pair: SpurPair, duty: SpurDuty, catalog: Catalog) -> float:
    """How unlike the duty's diagram readings this pair's estimates are."""
    estimates = estimate(pair, duty, catalog)._asdict()
    readings = duty.stated(*Diagrams._fields)
    return sum(abs(math.log(estimates[key] / getattr(duty, key))) for key in readings)


def rate(sheet: Worksheet, pair: SpurPair, duty: SpurDuty, catalog: Catalog) -> None:
    guess = estimate(pair, duty, catalog)
    rolling = sheet.given_or("rolling_torque_Nm", duty.rolling_torque, guess[0], "estimated")
    bending = sheet.given_or("bending_torque_Nm", duty.bending_torque, guess[1], "estimated")
    sheet.given_or("thermal_value", duty.thermal_value, guess[2], "estimated")
    sheet.given_or(
        "face_width_mm", duty.face_width, _width(pair, duty), pair.gear.origins["face_width"]
    )
    if len(duty.stated(*Diagrams._fields)) < len(Diagrams._fields):
        sheet.estimated = True
        sheet.warn("The maker's diagrams are lost: readings that the duty lacks are estimated.")
    f_t = _temperatures(sheet, duty)
    f_nw, f_nb = _life_factors(sheet, pair, duty)
    safety, k_a = service.safety(sheet, duty), _load_factor(sheet, duty)
    by_rolling = sheet.derive(
        "rolling_permissible_torque_Nm",
        rolling * f_nw / safety,
        "rolling_torque_Nm * f_nw / safety",
    )
    by_bending = sheet.derive(
        "bending_permissible_torque_Nm",
        bending * f_t * f_nb / (safety * k_a),
        "bending_torque_Nm * f_t * f_nb / (safety * load_factor)",
    )
    sheet.derive(
        "permissible_torque_Nm",
        min(by_rolling, by_bending),
        "min(rolling_permissible_torque_Nm, bending_permissible_torque_Nm)",
    )
    sheet.check("rolling_strength", "required_torque_Nm", "rolling_permissible_torque_Nm")
    sheet.check("bending_strength", "required_torque_Nm", "bending_permissible_torque_Nm")
    sheet.advice["lubricant"] = f"As rated: {duty.lubrication}."
    sheet.ignore(duty, "hours_per_day", "time_factor", "speed_factor")


def _width(pair: SpurPair, duty: SpurDuty) -> float:
    return duty.face_width or min(pair.pinion.face_width, pair.gear.face_width)


def _temperatures(sheet: Worksheet, duty: SpurDuty) -> float:
    ambient = sheet.put("ambient_temperature_C", duty.ambient_temperature, "given")
    heat = sheet.put("friction", _FRICTION[duty.lubrication], "printed")
    heat *= sheet.put("pairing_factor", 5 if duty.metal_roughness else 10, "printed")
    rise = duty.input_torque * heat / sheet["face_width_mm"] * sheet["thermal_value"]
    formula = "required_torque_Nm * friction * pairing_factor / face_width_mm * thermal_value"
    sheet.derive("flank_temperature_C", ambient + rise, f"ambient_temperature_C + {formula}")
    root = ambient + 0.16 * rise
    sheet.derive("root_temperature_C", root, f"ambient_temperature_C + 0.16 * {formula}")
    sheet.put("temperature_limit_C", _TEMPERATURES[1], "printed")
    sheet.check("flank_temperature", "flank_temperature_C", "temperature_limit_C")
    sheet.put_like(
        "f_t", curve("plastic_temperature_factors", "factor", root), "root_temperature_C"
    )
    return sheet["f_t"]


def _life_factors(sheet: Worksheet, pair: SpurPair, duty: SpurDuty) -> tuple[float, float]:
    """They follow the fastest plastic gear."""
    driven = duty.input_speed / pair.ratio
    speed = sheet.put(
        "plastic_speed_rpm",
        driven if duty.metal_roughness else max(driven, duty.input_speed),
        "derived",
    )
    sheet.put("speed_limit_rpm", _SPEEDS[1], "printed")
    sheet.check("speed", "plastic_speed_rpm", "speed_limit_rpm")
    if speed < _SPEEDS[0]:
        sheet.warn(
            f"input_speed is below the tables, so the life factors are those of {_SPEEDS[0]} rpm."
        )
    if duty.life_hours < _LIVES[0]:
        sheet.warn(f"life_hours is below the table, so f_nw is that of {_LIVES[0]} h.")
    column = "plastic"
    if duty.metal_roughness:
        column = f"metal_{min(r for r in (5, 10, 20) if r >= duty.metal_roughness)}_um"
    f_nw = _surface("plastic_rolling_life", column, speed, duty.life_hours)
    f_nb = _surface("plastic_bending_life", "factor", speed, duty.life_hours)
    return sheet.put("f_nw", f_nw, "derived"), sheet.put("f_nb", f_nb, "derived")


def _load_factor(sheet: Worksheet, duty: SpurDuty) -> float:
    factor = service.load_factor(sheet, duty)
    if duty.load_factor:
        sheet.ignore(duty, "reversing_load", "outdoors", "standstill_load")
        return factor
    factor *= _SEVERE ** (duty.reversing_load + duty.outdoors)
    factor *= _STANDSTILL[duty.lubrication] if duty.standstill_load else 1
    return sheet.put("load_factor", factor, "derived")


@lru_cache(maxsize=256)
def _surface(name: str, column: str, speed: float, life: float) -> float:
    """Linear in the logarithms of speed and life, along which the tables run nearly straight."""
    rows = grouped(table(name), "speed_rpm")
    at_life = [
        interpolate(math.log(life), [math.log(r["life_h"]) for r in row], [r[column] for r in row])
        for row in rows.values()
    ]
    return interpolate(math.log(speed), [math.log(float(key[0])) for key in rows], at_life)
