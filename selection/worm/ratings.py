"""A worm set's rating at any speed, and what both makers' methods derive alike."""

import math
from bisect import bisect_left
from typing import NamedTuple

from ...base.values import Origin
from ...records.worm import Rating, WormSet
from ..duty import WormDuty
from ..search import check_ratio
from ..worksheet import Worksheet

_STARTING_FRICTION = 7.5  # degrees; the maker's diagram is lost


class Bracket(NamedTuple):
    """The table's points on either side of a speed. Below the table both are its first."""

    slow: Rating
    fast: Rating
    share: float

    def value(self, name: str) -> float:
        slow, fast = getattr(self.slow, name), getattr(self.fast, name)
        return float(slow + self.share * (fast - slow))

    def origin(self, name: str) -> Origin:
        slow: Origin = getattr(self.slow, name)
        if "estimated" in (slow, getattr(self.fast, name)):
            return "estimated"
        return slow if self.slow is self.fast else "derived"


def bracket(gears: WormSet, speed: float) -> Bracket:
    """`speed` must not pass the table's top: a rating is never extrapolated."""
    index = bisect_left(gears.ratings, speed, key=lambda rating: rating.speed)
    fast = gears.ratings[index]
    if index == 0 or fast.speed == speed:
        return Bracket(fast, fast, 0)
    slow = gears.ratings[index - 1]
    return Bracket(slow, fast, (speed - slow.speed) / (fast.speed - slow.speed))


def open_sheet(method: str, gears: WormSet, duty: WormDuty) -> tuple[Worksheet, Bracket]:
    sheet, rating = Worksheet(method, gears), bracket(gears, duty.input_speed)
    sheet.put("centre_distance_mm", gears.centre_distance, "printed")
    sheet.put("ratio", gears.ratio, gears.origins["ratio"])
    sheet.put("input_speed_rpm", duty.input_speed, "given")
    sheet.derive("output_speed_rpm", duty.input_speed / gears.ratio, "input_speed_rpm / ratio")
    sheet.put("required_torque_Nm", duty.output_torque, "given")
    sheet.put("peak_torque_Nm", duty.peak_torque or duty.output_torque, "given")
    sheet.put("table_torque_Nm", rating.value("torque"), rating.origin("origin"))
    sheet.put("max_torque_Nm", rating.value("max_torque"), rating.origin("max_torque_origin"))
    sheet.estimated = sheet.origins["table_torque_Nm"] == "estimated"
    return sheet, rating


def check_fit(sheet: Worksheet, gears: WormSet, duty: WormDuty) -> None:
    check_ratio(sheet, duty.wanted_ratio, duty.ratio_tolerance)
    sheet.put("self_locking", bool(gears.self_locking), gears.origins["self_locking"])
    if duty.self_locking:
        sheet.put("self_locking_required", 1, "given")
        sheet.check("self_locking", "self_locking_required", "self_locking")


def enter_running(sheet: Worksheet, gears: WormSet, duty: WormDuty, rating: Bracket) -> None:
    """Efficiencies and power. The worksheet must hold the lead angle."""
    angle, speed, lowest = sheet["lead_angle_deg"], duty.input_speed, gears.ratings[0].speed
    efficiency, origin = rating.value("efficiency"), rating.origin("efficiency_origin")
    starting = math.tan(math.radians(angle)) / math.tan(math.radians(angle + _STARTING_FRICTION))
    if speed < lowest:
        loss = (1 / efficiency - 1) * (lowest / speed) ** 0.25  # as the oil film thins
        efficiency, origin = max(1 / (1 + loss), min(starting, efficiency)), "estimated"
        sheet.warn(
            f"input_speed is below the table's {lowest:g} rpm. That rating is used, which is safe, "
            "and the efficiency is estimated."
        )
    sheet.put("efficiency", efficiency, origin)
    sheet.derive(
        "starting_efficiency",
        min(efficiency, starting),
        f"min(efficiency, tan(lead_angle_deg) / tan(lead_angle_deg + {_STARTING_FRICTION}))",
        "estimated",
    )
    sheet.derive("reverse_efficiency", max(0, 2 - 1 / efficiency), "max(0, 2 - 1 / efficiency)")
    output = duty.output_torque * sheet["output_speed_rpm"] / 9550
    sheet.derive("output_power_kW", output, "required_torque_Nm * output_speed_rpm / 9550")
    power, formula = output / efficiency, "output_power_kW / efficiency"
    if gears.idle_loss and gears.catalog != "atlanta-older":
        power += sheet.put("idle_loss_kW", gears.idle_loss, "printed")
        formula += " + idle_loss_kW"
    sheet.derive("input_power_kW", power, formula)
    sheet.derive("input_torque_Nm", 9550 * power / speed, "9550 * input_power_kW / input_speed_rpm")
    sheet.derive(
        "starting_torque_Nm",
        sheet["peak_torque_Nm"] / (gears.ratio * sheet["starting_efficiency"]),
        "peak_torque_Nm / (ratio * starting_efficiency)",
    )
    if gears.self_locking:
        sheet.warn("Self-locking holds only at rest, and vibration undoes it: it is no brake.")
    for correction in gears.corrections:
        at = correction.part.partition(" @ ")[2]
        if correction.origin != "printed" and (not at or float(at) in _speeds(rating)):
            printed = correction.printed or "a blank"
            sheet.warn(
                f"{correction.part}: {correction.field} {correction.used} replaces {printed}."
            )


def _speeds(rating: Bracket) -> tuple[float, float]:
    return rating.slow.speed, rating.fast.speed
