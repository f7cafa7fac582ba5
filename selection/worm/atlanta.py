"""ATLANTA's method for worm sets."""

import math

from ...catalogs.tables import band
from ...records.worm import WormSet
from .. import bearings, service
from ..applications import Application, heavier
from ..duty import WormDuty
from ..search import OutOfRangeError
from ..worksheet import Worksheet
from .loads import Mesh, enter_bearing_loads, enter_diameters, wheel_force
from .ratings import Bracket, check_fit, enter_running, open_sheet

METHOD = "ATLANTA's worm method"
_MINERAL_OIL = 0.6  # the maker gives a loss of 30 to 40 %
_SUMP_LIMIT, _SUMP_RISE = 110, 70  # °C
_DIP_LIMIT = 8  # m/s at the worm; the maker gives 8 to 10
_IT7 = ((30, 21), (50, 25), (80, 30), (120, 35), (180, 40), (250, 46), (math.inf, 52))  # mm, µm


def check_range(duty: WormDuty) -> None:
    if duty.hand != "right":
        raise OutOfRangeError("hand: ATLANTA stocks right-hand worm sets only.", ("hand",))
    if duty.ambient_temperature >= _SUMP_LIMIT:
        message = f"ambient_temperature reaches ATLANTA's oil limit of {_SUMP_LIMIT} °C."
        raise OutOfRangeError(message, ("ambient_temperature",))


def rate(gears: WormSet, duty: WormDuty, application: Application | None) -> Worksheet:
    sheet, rating = open_sheet(METHOD, gears, duty)
    shocks = heavier(duty.load_shocks, application.load_class) if application else None
    factors = service.load_factor(sheet, duty, shocks) * service.safety(sheet, duty)
    factors *= service.time_factor(sheet, duty)
    oil = sheet.put("oil_factor", _MINERAL_OIL if duty.oil == "mineral" else 1, "printed")
    sheet.derive(
        "permissible_torque_Nm",
        oil * sheet["table_torque_Nm"] / factors,
        "oil_factor * table_torque_Nm / (load_factor * safety * time_factor)",
    )
    sheet.check("torque", "required_torque_Nm", "permissible_torque_Nm")
    sheet.derive("bending_limit_Nm", oil * sheet["max_torque_Nm"], "oil_factor * max_torque_Nm")
    sheet.check("peak_torque", "peak_torque_Nm", "bending_limit_Nm")
    check_fit(sheet, gears, duty)
    sheet.later.append(lambda final: _complete(final, gears, duty, rating, application))
    return sheet


def _complete(
    sheet: Worksheet, gears: WormSet, duty: WormDuty, rating: Bracket, machine: Application | None
) -> None:
    sheet.put("module_mm", gears.module, "printed")
    sheet.put("starts", gears.starts, "printed")
    enter_diameters(sheet, gears)
    sheet.derive("lead_angle_deg", gears.lead_angle, "asin(starts * module_mm / worm_diameter_mm)")
    enter_running(sheet, gears, duty, rating)
    _lubrication(sheet, gears, duty)
    enter_mounting(sheet, gears)
    place_bearings(sheet, gears, duty)
    enter_bearing_loads(sheet, gears, duty, _mesh)
    _remarks(sheet, duty, machine)


def place_bearings(sheet: Worksheet, gears: WormSet, duty: WormDuty) -> None:
    """Each as near as the shaft allows, which gives the largest tilting load."""
    on_worm = round(gears.neck_length / 2 + 0.4 * gears.shaft_diameter)
    on_wheel = round(gears.hub_length / 2 + 0.4 * gears.bore)
    bearings.place(sheet, duty, bearings.DRIVING, on_worm, on_worm)
    bearings.place(sheet, duty, bearings.DRIVEN, on_wheel, on_wheel)


def _mesh(sheet: Worksheet, gears: WormSet) -> Mesh:
    factors = band("atlanta_force_factors", gears.ratio)
    per_factor = sheet["required_torque_Nm"] / gears.wheel_reference_diameter
    c1, c2 = sheet.put("c1", factors["c1"], "printed"), sheet.put("c2", factors["c2"], "printed")
    formula = "{} * required_torque_Nm / wheel_diameter_mm"
    return Mesh(
        gears.worm_reference_diameter,
        gears.wheel_reference_diameter,
        wheel_force(sheet),
        sheet.derive("worm_tangential_force_N", c1 * per_factor, formula.format("c1")),
        sheet.derive("radial_force_N", c2 * per_factor, formula.format("c2")),
    )


def _lubrication(sheet: Worksheet, gears: WormSet, duty: WormDuty) -> None:
    peripheral = sheet.derive(
        "peripheral_speed_m_s",
        gears.worm_reference_diameter * duty.input_speed / 19100,
        "worm_diameter_mm * input_speed_rpm / 19100",
    )
    sliding = peripheral / math.cos(math.radians(gears.lead_angle))
    sheet.derive("sliding_speed_m_s", sliding, "peripheral_speed_m_s / cos(lead_angle_deg)")
    side = "above" if peripheral > _DIP_LIMIT else "below or beside"
    sheet.advice["worm_position"] = f"In an oil bath, {side} the wheel; with injection, anywhere."
    sheet.advice["lubricant"] = (
        "Mineral gear oil; the ratings are cut by 40 %."
        if duty.oil == "mineral"
        else "Polyglycol oil ISO VG 220 (65 90 010). Synthetic grease (65 90 004) suits light, "
        "slow duty."
    )
    sheet.advice["oil_temperature"] = f"At most {_SUMP_LIMIT} °C, and {_SUMP_RISE} K above ambient."


def enter_mounting(sheet: Worksheet, gears: WormSet) -> None:
    grade_7 = next(width for size, width in _IT7 if gears.centre_distance <= size)
    sheet.put("centre_tolerance_mm", grade_7 / 2000, "derived")
    sheet.put("backlash_mm", gears.backlash, gears.origins["backlash"])
    sheet.advice["housing"] = "Centre distance js7; shaft angle within 40 to 60 arc seconds."
    sheet.advice["axial_play"] = (
        "Worm: 0.03 to 0.1 mm between opposed bearings, 0.01 to 0.03 mm in one locating bearing. "
        "Shim the wheel to the contact pattern."
    )


def _remarks(sheet: Worksheet, duty: WormDuty, machine: Application | None) -> None:
    if ignored := duty.stated("starts_per_hour", "duty_cycle", "reversing_load"):
        sheet.warn(f"{METHOD} does not use {', '.join(ignored)}.")
    if machine:
        taken = "" if duty.load_factor else f"; K_A allows for its {machine.load_class} load"
        sheet.warn(f"{METHOD} has no application list{taken}.")
    if duty.ambient_temperature > _SUMP_LIMIT - _SUMP_RISE:
        sheet.warn(
            f"ambient_temperature is above {_SUMP_LIMIT - _SUMP_RISE} °C, which the ratings do not "
            f"cover: keep the oil below {_SUMP_LIMIT} °C."
        )
    elif duty.stated("ambient_temperature"):
        sheet.warn(f"{METHOD} has no factor for ambient_temperature.")
    if sheet["peak_torque_Nm"] * duty.safety > sheet["bending_limit_Nm"] >= sheet["peak_torque_Nm"]:
        sheet.warn("peak_torque is nearer to the bending limit than the safety factor allows.")
