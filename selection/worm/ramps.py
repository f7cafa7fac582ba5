"""A load's inertia, which each start and each stop puts on the drive."""

from .. import motor
from ..duty import WormDuty
from ..formulas import Worksheet, minimum, plain

_RAMPS_PER_START = 2  # it speeds up and slows down


def enter_ramps(s: Worksheet, duty: WormDuty, inertia: float) -> None:
    """Enter the torque that speeds the load up, and the mean torque that wears the teeth.

    A stop is taken to ask as much as a start, although friction helps it.
    """
    s.output_inertia_kgcm2 = s.given(inertia)
    motor.enter_ramp(s, duty)
    speeding = s.output_inertia_kgcm2 * s.output_speed_rpm / (95500 * s.acceleration_time_s)
    s.ramp_torque_Nm = s.required_torque_Nm + speeding
    s.starts_per_h = s.given(duty.starts_per_hour)
    ramping = (
        _RAMPS_PER_START * s.starts_per_h * s.acceleration_time_s / (3600 * duty.running_share)
    )
    s.ramp_time_share = minimum(1, ramping)
    s.ramp_turn_share = s.ramp_time_share / (2 - s.ramp_time_share)  # a ramp runs at half speed
    s.equivalent_torque_Nm = s.required_torque_Nm * mean_factor(s, 3)
    s.ramp_factor = s.equivalent_torque_Nm / s.required_torque_Nm
    if plain(ramping) > 1:
        s.warn("starts_per_hour and acceleration_time leave no time to run at full speed.")


def mean_factor(s: Worksheet, exponent: float) -> float:
    """The mean load by turns over the running one, for a part that wears by this power of it."""
    share, ratio = s.ramp_turn_share, s.ramp_torque_Nm / s.required_torque_Nm
    factor: float = (1 - share + share * ratio**exponent) ** (1 / exponent)
    return factor


def ramp_factor(s: Worksheet) -> float:
    """What the starts and stops put on the torque by which teeth are rated."""
    return s.ramp_factor if "ramp_factor" in s else 1


def overruns(s: Worksheet) -> bool:
    """Whether the load's inertia drives the wheel during a stop, against its own resistance."""
    return "ramp_torque_Nm" in s and s.ramp_torque_Nm > 2 * s.required_torque_Nm
