"""A worm set's rating at any speed, and what all makers' methods derive alike."""

from bisect import bisect_left
from functools import cache
from operator import attrgetter

from ...records.worm import Rating, WormSet
from ..formulas import Values, Worksheet, maximum, minimum, plain, tan
from ..formulas.tables import Point
from ..train.spectrum import Torque
from ..train.stage import Power, Speeds
from .values import Efficiency, RunningSet, SetLoad, TableRating

_STARTING_FRICTION = 7.5  # degrees; the maker's diagram is lost
_SPEED = attrgetter("speed")
_CELLS = {
    column: attrgetter(column, "origin" if column == "torque" else f"{column}_origin")
    for column in ("torque", "max_torque", "efficiency", "f7")
}


class _Power(Values):
    output_power_kW: float
    input_power_kW: float
    input_torque_Nm: float
    starting_torque_Nm: float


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


def enter_table_rating(s: Worksheet, running: RunningSet) -> TableRating:
    table, speed = s.new(TableRating), running.speeds.input_speed_rpm
    table.table_torque_Nm = rating(s, running.gears, "torque", speed)
    table.max_torque_Nm = rating(s, running.gears, "max_torque", speed)
    return table


def may_carry(gears: WormSet, speed: float, torque: float) -> bool:
    """Whether the table allows this torque even as a peak. No maker's factor raises that limit."""
    slow, fast = bracket(gears, speed)
    return torque <= 1.001 * max(slow.max_torque, fast.max_torque)


def has_estimated_rating(gears: WormSet, speed: float) -> bool:
    if not gears.catalog:
        return True
    slow, fast = bracket(gears, speed)
    return "estimated" in (slow.origin, fast.origin)


def enter_table_efficiency(
    s: Worksheet, running: RunningSet, lead_angle: float, idling: float | None = None
) -> Efficiency:
    """Of a stock set, whose maker may print the power of its `idling` too."""
    gears, speed, found = running.gears, running.speeds.input_speed_rpm, s.new(Efficiency)
    found.lead_angle_deg, lowest = lead_angle, gears.ratings[0].speed
    if speed < lowest:
        found.table_efficiency = rating(s, gears, "efficiency", lowest)
        # The loss grows as the oil film thins.
        loss = (1 / found.table_efficiency - 1) * (lowest / speed) ** 0.25
        least = minimum(_starting(s, found.lead_angle_deg), found.table_efficiency)
        found.efficiency = maximum(1 / (1 + loss), least)
        s.note(
            f"input_speed is below the table's {lowest:g} rpm. That rating is used, which is safe, "
            "and the efficiency is estimated."
        )
    else:
        found.efficiency = rating(s, gears, "efficiency", speed)
    add_efficiency_range(s, found)
    if idling and speed < lowest:
        found.table_idle_loss_kW = s.printed(idling)
        found.idle_loss_kW = s.estimated(found.table_idle_loss_kW * (speed / lowest) ** 2)
    elif idling:
        found.idle_loss_kW = s.printed(idling)
    if gears.corrections:
        _name_corrections(s, gears, running.speed)
    return found


def add_efficiency_range(s: Worksheet, found: Efficiency) -> None:
    """From rest, and with the wheel driving."""
    found.starting_efficiency = minimum(found.efficiency, _starting(s, found.lead_angle_deg))
    found.reverse_efficiency = maximum(0, 2 - 1 / found.efficiency)


def loaded_efficiency(found: Efficiency) -> float:
    """With the bearings' loss, where that is reckoned apart."""
    return found.efficiency / (1 + found.support_loss_share * found.efficiency)


def enter_power(s: Worksheet, speeds: Speeds, load: SetLoad, found: Efficiency) -> Power:
    power, speed = s.new(_Power), speeds.input_speed_rpm
    power.output_power_kW = load.torque * speeds.output_speed_rpm / 9550
    power.input_power_kW = power.output_power_kW / loaded_efficiency(found) + found.idle_loss_kW
    power.input_torque_Nm = 9550 * power.input_power_kW / speed
    starting_ratio = speeds.ratio * found.starting_efficiency
    power.starting_torque_Nm = load.peak / starting_ratio
    idle, from_rest = 9550 * found.idle_loss_kW / speed, load.torque / starting_ratio
    return Power(
        input=power.input_power_kW,
        output=power.output_power_kW,
        efficiency=found.efficiency,
        input_torque=Torque(power.input_torque_Nm, idle, from_rest),
        output_torque=load.torque,
        starting_ratio=starting_ratio,
        starting_torque=power.starting_torque_Nm,
    )


def _starting(s: Worksheet, lead_angle: float) -> float:
    return s.estimated(tan(lead_angle) / tan(lead_angle + _STARTING_FRICTION))


@cache
def _source(speed: float) -> str:
    return f"Rating table at {speed:g} rpm"


def _name_corrections(s: Worksheet, gears: WormSet, speed: float) -> None:
    speeds = [row.speed for row in bracket(gears, speed)]
    for correction in gears.corrections:
        at = correction.part.partition(" @ ")[2]
        if correction.origin != "printed" and (not at or float(at) in speeds):
            printed = correction.printed or "a blank"
            s.note(f"{correction.part}: {correction.field} {correction.used} replaces {printed}.")
