"""CAVEX's method: conditions I to IV with the factors f1 to f7."""

import math
from functools import lru_cache
from typing import NamedTuple

from ...base.values import Origin
from ...catalogs.makers import cavex
from ...catalogs.tables import band, curve, interpolate
from ...records.worm import WormSet
from .. import bearings
from ..applications import Application, heavier
from ..duty import WormDuty
from ..search import OutOfRangeError
from ..worksheet import Worksheet
from .loads import Mesh, enter_bearing_loads, tangential_forces
from .ratings import Bracket, bracket, check_fit, enter_running, open_sheet

METHOD = "CAVEX's method"
ESTIMATE_ERROR = 17  # percent: the worst overestimate when a printed size is left out
_TEMPERATURES = (-10, 50)
_MOST_STARTS = 600
_LEAST_DUTY_CYCLE = 20
_FORCED_LUBRICATION = 15  # m/s
_FREE_RUN_DOWN = 8  # degrees of lead angle


class _Factors(NamedTuple):
    f1: float
    f2: float
    f4: float
    f5: float


def check_range(duty: WormDuty) -> None:
    coldest, hottest = _TEMPERATURES
    if not coldest <= duty.ambient_temperature <= hottest:
        message = f"ambient_temperature: CAVEX's factors cover {coldest} to {hottest} °C."
        raise OutOfRangeError(f"{message} Ask the maker.", ("ambient_temperature",))
    if duty.starts_per_hour > _MOST_STARTS:
        message = f"starts_per_hour: CAVEX's factors end at {_MOST_STARTS}. Ask the maker."
        raise OutOfRangeError(message, ("starts_per_hour",))


def rate(gears: WormSet, duty: WormDuty, application: Application | None) -> Worksheet:
    sheet, rating = open_sheet(METHOD, gears, duty)
    load_class, hours = duty.load_shocks, duty.hours_per_day
    f1, f2, f4, f5 = _factors(
        heavier(load_class, application.load_class) if application else load_class,
        24 if application and application.round_the_clock else hours,
        duty.starts_per_hour,
        duty.duty_cycle,
        duty.ambient_temperature,
        duty.input_speed,
    )
    f3 = band("cavex_f3", gears.centre_distance)["factor"] if duty.oil == "mineral" else 1
    f6 = 1.2 if duty.reversing_load else 1
    for name, factor in zip(
        ("f1", "f2", "f3", "f4", "f5", "f6"), (f1, f2, f3, f4, f5, f6), strict=True
    ):
        sheet.put(name, factor, "printed")
    if duty.duty_cycle % 20:
        sheet.origins["f4"] = "derived"
    if duty.ambient_temperature % 10:
        sheet.origins["f5"] = "derived"
    f7 = sheet.put("f7", rating.value("f7"), rating.origin("f7_origin"))
    sheet.put("slow_max_torque_Nm", *_slow_max_torque(sheet, gears))
    torque, peak = duty.output_torque, sheet["peak_torque_Nm"]
    for numeral, demand, formula, capacity in (
        ("I", torque * f1 * f2 * f3, "required_torque_Nm * f1 * f2 * f3", "table"),
        ("II", torque * f3 * f4 * f5 * f7, "required_torque_Nm * f3 * f4 * f5 * f7", "table"),
        ("III", peak * f2 * f3, "peak_torque_Nm * f2 * f3", "max"),
        ("IV", peak * f2 * f6, "peak_torque_Nm * f2 * f6", "slow_max"),
    ):
        sheet.derive(f"condition_{numeral}_Nm", demand, formula)
        sheet.check(f"condition_{numeral}", f"condition_{numeral}_Nm", f"{capacity}_torque_Nm")
    sheet.derive(
        "permissible_torque_Nm",
        sheet["table_torque_Nm"] / (f3 * max(f1 * f2, f4 * f5 * f7)),
        "table_torque_Nm / (f3 * max(f1 * f2, f4 * f5 * f7))",
    )
    check_fit(sheet, gears, duty)
    sheet.later.append(lambda final: _complete(final, gears, duty, rating, application))
    return sheet


@lru_cache(maxsize=64)
def _factors(
    load_class: str, hours: float, starts: float, cycle: float, temperature: float, speed: float
) -> _Factors:
    column = "to_300_rpm" if speed <= 300 else "to_1500_rpm" if speed <= 1500 else "above_1500_rpm"
    return _Factors(
        band("cavex_f1", hours)[load_class],
        band("cavex_f2", starts)["factor"],
        curve("cavex_f4", "factor", cycle),
        curve("cavex_f5", column, temperature),
    )


def _slow_max_torque(sheet: Worksheet, gears: WormSet) -> tuple[float, Origin]:
    """T2max*. Where only that is lost, the printed T2max is a safe stand-in."""
    slowest = gears.ratings[0]
    if slowest.max_torque_origin == "estimated" and not sheet.estimated:
        return sheet["max_torque_Nm"], "derived"
    return slowest.max_torque, slowest.max_torque_origin


def _complete(
    sheet: Worksheet, gears: WormSet, duty: WormDuty, rating: Bracket, machine: Application | None
) -> None:
    printed = gears.rated_lead_angle
    sheet.put("lead_angle_deg", printed or gears.lead_angle, "printed" if printed else "estimated")
    sheet.put("worm_tip_diameter_mm", gears.worm_tip_diameter, "printed")
    enter_running(sheet, gears, duty, rating)
    _braking(sheet, gears)
    _lubrication(sheet, gears, duty)
    enter_mounting(sheet, gears)
    place_bearings(sheet, gears, duty)
    enter_bearing_loads(sheet, gears, duty, _mesh)
    _remarks(sheet, gears, duty, rating)
    if machine:
        _name_application(sheet, machine)


def _mesh(sheet: Worksheet, gears: WormSet) -> Mesh:
    worm = sheet.derive(
        "worm_diameter_mm", gears.worm_tip_diameter / 1.2, "worm_tip_diameter_mm / 1.2"
    )
    wheel = 2 * gears.centre_distance - worm
    sheet.derive("wheel_diameter_mm", wheel, "2 * centre_distance_mm - worm_diameter_mm")
    on_wheel, on_worm = tangential_forces(sheet)
    radial = sheet.derive("radial_force_N", 0.45 * on_wheel, "0.45 * wheel_tangential_force_N")
    return Mesh(worm, wheel, on_wheel, on_worm, radial)


def _braking(sheet: Worksheet, gears: WormSet) -> None:
    slow = bracket(gears, min(60, gears.ratings[-1].speed))
    torque = sheet.put(
        "max_torque_60_Nm", slow.value("max_torque"), slow.origin("max_torque_origin")
    )
    eta = sheet.put("efficiency_60", slow.value("efficiency"), slow.origin("efficiency_origin"))
    sheet.derive(
        "permissible_braking_torque_Nm",
        torque * max(0, 2 - 1 / eta) / (gears.ratio * sheet["f2"] * sheet["f6"]),
        "max_torque_60_Nm * max(0, 2 - 1 / efficiency_60) / (ratio * f2 * f6)",
    )
    if sheet["reverse_efficiency"] == 0:
        sheet.warn("The set brakes itself while running: a coasting load causes high peaks.")
    if sheet["lead_angle_deg"] < _FREE_RUN_DOWN:
        sheet.advice["run_down"] = (
            f"For a load of high inertia, allow time to run down, or choose a lead angle of "
            f"{_FREE_RUN_DOWN} degrees or more."
        )


def _lubrication(sheet: Worksheet, gears: WormSet, duty: WormDuty) -> None:
    cosine = math.cos(math.radians(sheet["lead_angle_deg"]))
    sliding = sheet.derive(
        "sliding_speed_m_s",
        gears.worm_tip_diameter * duty.input_speed / (22900 * cosine),
        "worm_tip_diameter_mm * input_speed_rpm / (22900 * cos(lead_angle_deg))",
    )
    grade = sheet.put("oil_viscosity_grade", band("cavex_oil_grades", sliding)["iso_vg"], "printed")
    litres = band("cavex_sizes", gears.centre_distance)["oil_quantity_l"]
    sheet.put("oil_quantity_l", litres, "printed")
    sheet.advice["lubricant"] = (
        f"{duty.oil.capitalize()} oil ISO VG {grade:g}, about {litres:g} l. Worm or wheel dips by "
        "two thirds of its diameter."
    )
    sheet.advice["cooling"] = (
        "Condition II presumes a large ribbed housing with a fan, oil at 100 °C."
    )
    if sliding > _FORCED_LUBRICATION:
        length = sheet.put("thread_length_mm", gears.thread_length, "printed")
        flow = sheet.derive("oil_injection_l_min", 0.05 * length, "0.05 * thread_length_mm")
        sheet.warn(
            f"The sliding speed passes {_FORCED_LUBRICATION} m/s: plan forced lubrication, "
            f"{flow:.1f} l/min at 1.5 bar from both sides, with at least {2 * flow:.0f} l of oil."
        )


def enter_mounting(sheet: Worksheet, gears: WormSet) -> None:
    size = gears.centre_distance
    housing = band("cavex_sizes", size)
    sheet.put("centre_tolerance_mm", housing["centre_tolerance_mm"], "printed")
    sheet.put("alignment_per_100_mm", housing["alignment_per_100_mm"], "printed")
    least, most = cavex.backlash_range(size)
    sheet.put("backlash_mm", gears.backlash, gears.origins["backlash"])
    sheet.put("least_backlash_mm", least, "derived")
    sheet.put("greatest_backlash_mm", most, "derived")
    sheet.derive(
        "worm_free_turn_deg",
        360 / math.pi * most * gears.ratio / (2 * size - gears.worm_tip_diameter / 1.2),
        "360 / pi * greatest_backlash_mm * ratio"
        " / (2 * centre_distance_mm - worm_tip_diameter_mm / 1.2)",
    )
    sheet.advice["axial_play"] = (
        "Worm: 0.04 to 0.14 mm between opposed bearings, run-out at most 0.02 to 0.04 mm. Set the "
        "wheel to the contact pattern without play, through an inspection hole."
    )
    if gears.flange_diameter:
        bolt = band("cavex_bolt_torques", cavex.rim_bolt(size))
        sheet.put("rim_bolt_torque_Nm", bolt["class_8_8_dry_Nm"], "assumed")
        dry, oiled, strong_dry, strong_oiled = list(bolt.cells.values())[1:]
        sheet.advice["rim_bolts"] = (
            f"Fit the rim 50 K warmer than the hub. Fitted bolts, assumed M{bolt['thread_mm']:g}, "
            f"dry/oiled: {dry}/{oiled} N·m in class 8.8, {strong_dry}/{strong_oiled} N·m in 10.9."
        )


def place_bearings(sheet: Worksheet, gears: WormSet, duty: WormDuty) -> None:
    size, sizes = gears.centre_distance, (63, 500)
    longest = sheet.put(
        "greatest_worm_span_mm", size * interpolate(size, sizes, (1.7, 1.3)), "derived"
    )
    least = sheet.put(
        "least_wheel_span_mm", size * interpolate(size, sizes, (1.25, 0.9)), "derived"
    )
    on_worm = math.floor(longest / 2)
    on_wheel = math.ceil(max(least / 2, gears.hub_length / 2 + 0.2 * gears.bore))
    bearings.place(sheet, duty, bearings.DRIVING, on_worm, on_worm)
    bearings.place(sheet, duty, bearings.DRIVEN, on_wheel, on_wheel)
    (one, two), (three, four) = (
        bearings.positions(sheet, duty, pair) for pair in (bearings.DRIVING, bearings.DRIVEN)
    )
    if abs(two - one) > longest:
        sheet.warn(f"bearing_I and bearing_II are further apart than the advised {longest:.0f} mm.")
    if abs(four - three) < least:
        sheet.warn(f"bearing_III and bearing_IV are closer than the advised {least:.0f} mm.")


def _remarks(sheet: Worksheet, gears: WormSet, duty: WormDuty, rating: Bracket) -> None:
    if ignored := duty.stated("safety", "load_factor", "time_factor", "drive_shocks"):
        sheet.warn(f"{METHOD} does not use {', '.join(ignored)}.")
    if sheet.estimated:
        sheet.warn(
            f"The rating of {gears.code} is estimated from other sizes. Ask the maker for it."
        )
        conditions = [each for each in sheet.checks if each[0].startswith("condition")]
        margin = min(100 * (sheet[limit] / sheet[demand] - 1) for _, demand, limit in conditions)
        if 0 <= margin < ESTIMATE_ERROR:
            sheet.warn(
                f"The margin of {margin:.0f} % is inside the estimate's {ESTIMATE_ERROR} % error."
            )
    if duty.duty_cycle < _LEAST_DUTY_CYCLE:
        sheet.warn(f"duty_cycle is below the table, so f4 is that of {_LEAST_DUTY_CYCLE} %.")
    if duty.hours_per_day <= 2:
        sheet.warn("For hours_per_day up to 2, f1 presumes intermittent running.")
    if rating.fast.balancing:
        sheet.warn("At this speed the worm must be balanced.")
    off_limit = abs(sheet["lead_angle_deg"] - cavex.SELF_LOCKING_BELOW)
    if gears.rated_lead_angle is None and off_limit < 1.1 * cavex.ANGLE_ERROR:
        sheet.warn(
            "The estimated lead angle is too near 5° to tell whether the set is self-locking."
        )


def _name_application(sheet: Worksheet, machine: Application) -> None:
    sheet.advice["application"] = f"Rated as {machine.name}: {machine.load_class} load."
    if machine.round_the_clock:
        sheet.warn(f"application: CAVEX rates {machine.name} for 24 hours a day only.")
    if machine.others:
        others = "; ".join(machine.others[:3])
        sheet.warn(f"application: took {machine.name}, which asks more than {others}.")
