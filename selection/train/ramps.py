"""A stage's peak, and a load's inertia, which each start and each stop puts on the drive."""

from ..formulas import Values, Worksheet, minimum, plain
from .means import enter_holding, enter_mean_factor
from .spectrum import Inertia, OperatingPoint, Spectrum

_RAMPS_PER_START = 2  # it speeds up and slows down
USUAL_RAMP = 0.5  # s, of a motor that is switched on directly
_ROUNDING = 1 - 1e-12  # so that a peak which equals the running torque never falls short of it


class _Ramps(Values):
    output_inertia_kgcm2: float
    acceleration_time_s: float
    ramp_torque_Nm: float
    starts_per_h: float
    ramp_time_share: float
    ramp_turn_share: float


class _Wear(Values):
    equivalent_torque_Nm: float
    ramp_factor: float


class _Peak(Values):
    peak_torque_Nm: float


def enter_peak(s: Worksheet, loads: Spectrum, output_speed: float) -> Spectrum:
    """Add the starts and stops to torques at a driven shaft, and enter a peak that covers them."""
    if loads.inertia:
        loads = _with_ramps(s, loads, loads.inertia, output_speed)
    least, stated = loads.points[-1].load if loads.inertia else loads.load, loads.peak
    peak = s.new(_Peak)
    if loads.cycle and (at_rest := enter_holding(s, loads)) > least:
        least = at_rest
    if stated and plain(stated) >= plain(least) * _ROUNDING:
        peak.peak_torque_Nm = s.given(stated)
    else:
        peak.peak_torque_Nm = least if loads.cycle else s.assumed(least)
        if stated:
            s.unused(f"peak_torque is less than the {least:.4g} N·m that the duty needs anyway.")
    return loads.with_peak(peak.peak_torque_Nm)


def enter_wear_factor(s: Worksheet, loads: Spectrum) -> float:
    """What a varying load puts on the torque by which teeth are rated; 1 for a steady one."""
    of_cycle = enter_mean_factor(s, loads)
    if not loads.has_starts:
        return of_cycle
    wear = s.new(_Wear)
    wear.equivalent_torque_Nm = loads.load * loads.mean_factor(3, of_cycle)
    wear.ramp_factor = wear.equivalent_torque_Nm / loads.load
    return wear.ramp_factor


def enter_ramp_time(s: Worksheet, given: float | None) -> float:
    ramps = s.new(_Ramps)
    ramps.acceleration_time_s = s.given_or(given, s.assumed(USUAL_RAMP))
    return ramps.acceleration_time_s


def _with_ramps(s: Worksheet, loads: Spectrum, inertia: Inertia, output_speed: float) -> Spectrum:
    """A stop is taken to ask as much as a start, although friction helps it."""
    ramps, operation = s.new(_Ramps), loads.operation
    ramps.output_inertia_kgcm2 = s.given(inertia.moment)
    time = enter_ramp_time(s, inertia.ramp_time)
    ramps.ramp_torque_Nm = loads.load + ramps.output_inertia_kgcm2 * output_speed / (95500 * time)
    ramps.starts_per_h = s.given(operation.starts_per_hour)
    ramping = _RAMPS_PER_START * ramps.starts_per_h * time / (3600 * operation.running_share)
    if plain(ramping) > 1:
        s.warn("starts_per_hour and acceleration_time leave no time to run at full speed.")
    ramps.ramp_time_share = minimum(1, ramping)
    # A ramp runs at half speed on average.
    ramps.ramp_turn_share = ramps.ramp_time_share / (2 - ramps.ramp_time_share)
    points = (
        OperatingPoint(loads.load, loads.speed, 1 - ramps.ramp_turn_share),
        OperatingPoint(ramps.ramp_torque_Nm, loads.speed / 2, ramps.ramp_turn_share),
    )
    return loads._replace(points=points, inertia=Inertia(ramps.output_inertia_kgcm2, time))
