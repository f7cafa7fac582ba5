"""A worm set's rating at any speed, and what all makers' methods derive alike."""

from bisect import bisect_left
from functools import cache
from operator import attrgetter

from ...records.worm import Rating, WormSet
from ..formulas import Worksheet, maximum, minimum, plain, tan
from ..formulas.tables import Point

_STARTING_FRICTION = 7.5  # degrees; the maker's diagram is lost
_SPEED = attrgetter("speed")
_CELLS = {
    column: attrgetter(column, "origin" if column == "torque" else f"{column}_origin")
    for column in ("torque", "max_torque", "efficiency", "f7")
}


def bracket(gears: WormSet, speed: float) -> tuple[Rating, Rating]:
    """The table's rows on either side of a speed. Below the table both are its first.

    `speed` must not pass the table's top: a rating is never extrapolated.
    """
    index = bisect_left(gears.ratings, speed, key=_SPEED)
    fast = gears.ratings[index]
    return (fast if index == 0 or fast.speed == speed else gears.ratings[index - 1]), fast


def rating(s: Worksheet, gears: WormSet, column: str, speed: float) -> float:
    slow, fast = bracket(gears, plain(speed))
    cell = _CELLS[column]
    if slow is fast:
        number, origin = cell(slow)
        read = s.read(number, _source(slow.speed), speed, origin=origin)
        return s.assumed(read) if speed < slow.speed else read
    return s.between(
        speed, Point(slow.speed, *cell(slow)), Point(fast.speed, *cell(fast)), "Rating table"
    )


def enter_set(s: Worksheet, gears: WormSet) -> None:
    s.centre_distance_mm = s.dimension(gears, "centre_distance")
    s.ratio = s.dimension(gears, "ratio")
    s.output_speed_rpm = s.input_speed_rpm / s.ratio


def enter_ratings(s: Worksheet, gears: WormSet) -> None:
    s.table_torque_Nm = rating(s, gears, "torque", s.input_speed_rpm)
    s.max_torque_Nm = rating(s, gears, "max_torque", s.input_speed_rpm)


def has_estimated_rating(gears: WormSet, speed: float) -> bool:
    if not gears.catalog:
        return True
    slow, fast = bracket(gears, speed)
    return "estimated" in (slow.origin, fast.origin)


def enter_efficiency(s: Worksheet, gears: WormSet, idling: float | None = None) -> None:
    """The worksheet must hold the lead angle."""
    lowest = gears.ratings[0].speed
    if s.input_speed_rpm < lowest:
        s.table_efficiency = rating(s, gears, "efficiency", lowest)
        # The loss grows as the oil film thins.
        loss = (1 / s.table_efficiency - 1) * (lowest / s.input_speed_rpm) ** 0.25
        s.efficiency = maximum(1 / (1 + loss), minimum(_starting(s), s.table_efficiency))
        s.note(
            f"input_speed is below the table's {lowest:g} rpm. That rating is used, which is safe, "
            "and the efficiency is estimated."
        )
    else:
        s.efficiency = rating(s, gears, "efficiency", s.input_speed_rpm)
    enter_efficiency_range(s)
    if idling and s.input_speed_rpm < lowest:
        s.table_idle_loss_kW = s.printed(idling)
        s.idle_loss_kW = s.estimated(s.table_idle_loss_kW * (s.input_speed_rpm / lowest) ** 2)
    elif idling:
        s.idle_loss_kW = s.printed(idling)
    _name_corrections(s, gears)


def enter_efficiency_range(s: Worksheet) -> None:
    """From rest, and with the wheel driving."""
    s.starting_efficiency = minimum(s.efficiency, _starting(s))
    s.reverse_efficiency = maximum(0, 2 - 1 / s.efficiency)


def loaded_efficiency(s: Worksheet) -> float:
    """With the bearings' loss, where that is reckoned apart."""
    if "support_loss_share" in s:
        return s.efficiency / (1 + s.support_loss_share * s.efficiency)
    return s.efficiency


def idle_loss(s: Worksheet) -> float:
    return s.idle_loss_kW if "idle_loss_kW" in s else 0


def enter_power(s: Worksheet) -> None:
    s.output_power_kW = s.required_torque_Nm * s.output_speed_rpm / 9550
    s.input_power_kW = s.output_power_kW / loaded_efficiency(s) + idle_loss(s)
    s.input_torque_Nm = 9550 * s.input_power_kW / s.input_speed_rpm
    s.starting_torque_Nm = s.peak_torque_Nm / (s.ratio * s.starting_efficiency)


def _starting(s: Worksheet) -> float:
    return s.estimated(tan(s.lead_angle_deg) / tan(s.lead_angle_deg + _STARTING_FRICTION))


@cache
def _source(speed: float) -> str:
    return f"Rating table at {speed:g} rpm"


def _name_corrections(s: Worksheet, gears: WormSet) -> None:
    speeds = [row.speed for row in bracket(gears, plain(s.input_speed_rpm))]
    for correction in gears.corrections:
        at = correction.part.partition(" @ ")[2]
        if correction.origin != "printed" and (not at or float(at) in speeds):
            printed = correction.printed or "a blank"
            s.note(f"{correction.part}: {correction.field} {correction.used} replaces {printed}.")
