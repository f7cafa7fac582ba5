"""CAVEX's factors f1 to f7."""

from .. import service
from ..applications import Application
from ..duty import WormDriven
from ..formulas import Values, Worksheet, maximum
from .ratings import rating
from .values import RunningSet

MOST_STARTS = 600  # each hour, at which the table of f2 ends


class CavexFactors(Values):
    table_f1: float
    f1: float  # shocks and daily running time
    f2: float  # starts
    f3: float  # oil
    f4: float  # duty cycle
    f5: float  # ambient temperature
    f6: float  # reversing load
    f7: float  # size and ratio


class Conditions(Values):
    slow_max_torque_Nm: float
    condition_I_Nm: float
    condition_II_Nm: float
    condition_III_Nm: float
    condition_IV_Nm: float
    permissible_torque_Nm: float
    condition_II_without_fan_Nm: float


def enter_factors(s: Worksheet, running: RunningSet, machine: Application | None) -> CavexFactors:
    gears, duty, speed, f = running.gears, running.duty, running.speed, s.new(CavexFactors)
    speeds = "to_300_rpm" if speed <= 300 else "to_1500_rpm" if speed <= 1500 else "above_1500_rpm"
    mineral = duty.oil == "mineral"
    f.f1 = _f1(s, f, duty, machine)
    for_starts = s.band("cavex_f2", "factor", duty.starts)
    f.f2 = s.assumed(for_starts) if duty.starts > MOST_STARTS else for_starts
    f.f3 = s.band("cavex_f3", "factor", gears.centre_distance) if mineral else s.printed(1)
    f.f4 = s.curve("cavex_f4", "factor", duty.running_percent)
    f.f5 = s.curve("cavex_f5", speeds, duty.ambient_temperature)
    f.f6 = s.printed(1.2 if duty.load_reverses else 1)
    f.f7 = rating(s, gears, "f7", running.speeds.input_speed_rpm)
    return f


def rated_hours(duty: WormDriven, machine: Application | None) -> float:
    return 24 if machine and machine.round_the_clock else duty.hours_per_day


def _f1(s: Worksheet, f: CavexFactors, duty: WormDriven, machine: Application | None) -> float:
    """The table presumes an electric motor. What the user states replaces it where it is more."""
    tabled = s.band("cavex_f1", service.load_class(duty, machine), rated_hours(duty, machine))
    shocks = duty.load_factor or duty.drive_shocks != "uniform"
    if not (shocks or duty.time_factor):
        return tabled
    f.table_f1 = tabled
    stated = service.load_factor(s, duty, machine) if shocks else 1
    if duty.time_factor:
        stated *= service.time_factor(s, duty)
    if stated > f.table_f1 and not duty.time_factor and duty.hours_per_day > 10:
        s.unused("f1 is K_A, which holds nothing for hours_per_day: give time_factor too.")
    if stated > f.table_f1 and not shocks and service.load_class(duty, machine) != "uniform":
        s.unused("f1 is time_factor, which holds nothing for load_shocks: give load_factor too.")
    return maximum(f.table_f1, stated)
