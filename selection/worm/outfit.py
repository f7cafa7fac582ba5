"""What a gearbox adds to its set before any shaft is designed: a fan, and a torque arm's loads."""

from ...records.worm import WormSet
from ..cycles.linear import GRAVITY
from ..duty import WormDriven, WormDuty
from ..train.requirements import Requirements
from ..train.statics import Pull

_ARM = 2  # centre distances, unless its length is given
_LEAST_EFFICIENCY = 0.6


def has_fan(duty: WormDriven, gears: WormSet) -> bool:
    """A fan needs a second end, which a stock worm may be too short to give."""
    if not (duty.fan and duty.scope == "gearbox"):
        return False
    return gears.origins["worm_length"] == "assumed" or gears.short_end >= fan_end(gears)


def fan_end(gears: WormSet) -> float:
    """About how far from the mesh a worm must reach, to carry a fan outside its housing."""
    return round(gears.outside_diameter / 2 + 0.45 * gears.centre_distance + 45)


def with_torque_arm(
    required: Requirements, duty: WormDriven, gears: WormSet, power: float
) -> Requirements:
    """It bears a usual gearbox of this size, with a motor for `power` kW at the wheel."""
    if not (
        isinstance(duty, WormDuty) and duty.scope == "gearbox" and duty.mounting == "torque-arm"
    ):
        return required
    size = gears.centre_distance
    mass = 5e-4 * size**2.55
    if duty.has_motor_flange:
        mass += 6 + 22 * (power / _LEAST_EFFICIENCY * 1450 / duty.input_speed) ** 0.85
    length = duty.torque_arm_length or 10 * round(max(_ARM * size, size + 60) / 10)
    pull = Pull(weight=round(GRAVITY * mass), arm=length)
    return required._replace(output=required.output._replace(pull=pull))
