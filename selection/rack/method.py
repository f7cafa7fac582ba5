"""ATLANTA's method for rack and pinion."""

from heapq import nsmallest
from itertools import takewhile
from math import pi

from .. import service
from ..duty import LinearDuty
from ..formulas import Worksheet, maximum, tan
from ..search import NEAR_MISSES, OutOfRangeError
from .ratings import Option

METHOD = "ATLANTA's rack method"
_GRAVITY = 9.81
_FRICTION = 0.1  # assumed: sliding guides
_ROUND_RACK = 0.8
_TABLE_SPEEDS = (0.5, 5.0)
_MONTHLY = 10  # the maker gives 3 to 10


def enter_demand(s: Worksheet, duty: LinearDuty, option: Option | None) -> None:
    """Force at the rack, and torque and speed at the pinion."""
    s.moved_mass_kg = s.given(duty.mass)
    s.required_speed_m_s = s.given(duty.speed)
    s.acceleration_time_s = s.given(duty.acceleration_time)
    s.acceleration_m_s2 = s.required_speed_m_s / s.acceleration_time_s
    resistance = _GRAVITY
    if duty.motion == "travel":
        s.friction = s.given_or(duty.friction, s.assumed(_FRICTION))
        resistance = _GRAVITY * s.friction
        if duty.friction is None:
            s.warn(f"friction is assumed as {_FRICTION}: give that of your guides.")
    s.tangential_force_N = s.moved_mass_kg * (resistance + s.acceleration_m_s2)
    if option:
        s.pinion_module_mm = s.dimension(option.pinion, "module")
        s.pinion_teeth = s.printed(option.pinion.teeth)
        s.pinion_diameter_mm = s.pinion_module_mm * s.pinion_teeth
    else:
        s.pinion_diameter_mm = s.given(duty.pinion_diameter or 0)
    s.required_torque_Nm = s.tangential_force_N * s.pinion_diameter_mm / 2000
    s.pinion_speed_rpm = pinion_speed(s.required_speed_m_s, s.pinion_diameter_mm)
    s.separating_force_N = s.tangential_force_N * tan(s.printed(20))


def pinion_speed(speed: float, diameter: float) -> float:
    return 60000 * speed / (pi * diameter)


def face_width(duty: LinearDuty, option: Option | None) -> float:
    """Of the pinion. For one from elsewhere it only places the assumed bearings."""
    return option.pinion.face_width if option else round((duty.pinion_diameter or 0) / 3, 3)


def check_torque(
    s: Worksheet, duty: LinearDuty, option: Option | None, support: float, speed: float
) -> None:
    """`support` is the distance from the pinion to its nearer bearing."""
    prefix = "" if duty.kind == "rack" else "rack_"
    if option:
        table = s.read(option.torque, "Torque table of rack and pinion", origin=option.origin)
    elif duty.table_torque:
        table = s.given(duty.table_torque)
    else:
        s.warn("The rack and pinion are not checked: give their table_torque.")
        return
    s[f"{prefix}table_torque_Nm"] = table
    is_round = option.rack.shape == "round" if option else duty.rack_shape == "round"
    s.shape_factor = s.printed(_ROUND_RACK if is_round else 1)
    s.load_factor = service.load_factor(s, duty)
    s.safety = service.safety(s, duty)
    s.life_factor = _life_factor(s, duty, option, support, speed)
    s[f"{prefix}permissible_torque_Nm"] = (
        s.shape_factor * s[f"{prefix}table_torque_Nm"] / (s.load_factor * s.safety * s.life_factor)
    )
    s.check(f"{prefix}torque", s.required_torque_Nm, s[f"{prefix}permissible_torque_Nm"])
    if option and option.origin == "estimated":
        s.is_estimate = True
        s.warn("The rating of this rack and pinion is estimated from neighbouring ones.")
    if duty.life_factor is None and speed > duty.speed:
        s.fastest_m_s = speed
        s.rack_speed_limit_m_s = s.printed(_TABLE_SPEEDS[1])
        s.check("rack_speed", s.fastest_m_s, s.rack_speed_limit_m_s)


def worth_rating(duty: LinearDuty, options: list[Option]) -> list[Option]:
    """Without those that fail even on the kindest life factor, but for the nearest misses."""
    listed = [option for option in options if duty.estimates or option.origin != "estimated"]
    if duty.part or not listed:
        return options
    enter_demand(s := Worksheet(), duty, listed[0])
    check_torque(s, duty, listed[0], 0, duty.speed)
    force = s.tangential_force_N * s.load_factor * s.safety * s.life_factor
    strains = {option: force / _table_force(option) for option in listed}
    hopeless = [key for key, strain in strains.items() if strain > 1.001]
    smaller = takewhile(lambda key: strains[key] > 1.001, strains)
    dropped = set(hopeless) - set(nsmallest(2 * NEAR_MISSES, smaller, key=strains.__getitem__))
    return [option for option in options if option not in dropped]


def check_range(duty: LinearDuty) -> None:
    rated = duty.table_torque or not duty.pinion_diameter
    if rated and duty.life_factor is None and duty.speed > _TABLE_SPEEDS[1]:
        message = f"speed is past the life factor's table, which ends at {_TABLE_SPEEDS[1]:g} m/s."
        raise OutOfRangeError(f"{message} Give life_factor.", ("speed",))


def _table_force(option: Option) -> float:
    return option.force * (_ROUND_RACK if option.shape == "round" else 1)


def _life_factor(
    s: Worksheet, duty: LinearDuty, option: Option | None, support: float, speed: float
) -> float:
    if duty.life_factor:
        return s.given(duty.life_factor)
    if duty.lubrication == "monthly":
        s.warn(f"For monthly lubrication the maker gives f_n as 3 to {_MONTHLY}; took the worst.")
        return s.assumed(_MONTHLY)
    if speed < _TABLE_SPEEDS[0]:
        s.warn(f"speed is below the table, so f_n is that of {_TABLE_SPEEDS[0]} m/s.")
    s.pinion_face_width_mm = (
        s.dimension(option.pinion, "face_width") if option else s.assumed(face_width(duty, None))
    )
    s.support_widths = support / s.pinion_face_width_mm
    s.near_life_factor = s.curve("rack_life_factors", f"{duty.lubrication}_1", speed)
    s.far_life_factor = s.curve("rack_life_factors", f"{duty.lubrication}_2", speed)
    step = s.far_life_factor - s.near_life_factor
    factor: float = s.near_life_factor + step * maximum(0, s.support_widths - 1)
    if s.support_widths > 2 + 1e-9:
        s.warn("The pinion's bearing is more than two face widths away: f_n is extrapolated.")
        return s.estimated(factor)
    return factor
