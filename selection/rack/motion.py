"""From a moved mass to the force at its rack and the torque at the pinion."""

from math import pi
from typing import NamedTuple

from ..duty import GRAVITY, LinearDuty
from ..formulas import Values, Worksheet, cos, maximum, sin, tan
from ..spur.forces import enter_helix_angle, enter_thrust, reference_diameter
from ..train.spectrum import Spectrum
from .ratings import Option

_FRICTION = 0.1  # assumed: sliding guides
_PRESSURE_ANGLE = 20


class Pinion(Values):
    moved_mass_kg: float
    required_speed_m_s: float
    pinion_module_mm: float
    pinion_teeth: float
    pinion_diameter_mm: float
    pinion_speed_rpm: float


class Push(Values):
    acceleration_m_s2: float
    acceleration_time_s: float
    friction: float
    incline_deg: float
    working_force_N: float
    tangential_force_N: float
    required_torque_Nm: float
    peak_force_N: float = 0
    peak_torque_Nm: float = 0
    separating_force_N: float


class Motion(NamedTuple):
    """`speed` is the fastest, since a worm set's ratio may give more than was asked for.

    `thrust` is along a helical pinion that drives ccw, and `loads` are the torques at the pinion.
    """

    pinion: Pinion
    push: Push
    speed: float
    thrust: float
    loads: Spectrum


def pinion_speed(speed: float, diameter: float) -> float:
    return 60000 * speed / (pi * diameter)


def enter_pinion(s: Worksheet, loads: Spectrum, duty: LinearDuty, option: Option | None) -> Pinion:
    pinion = s.new(Pinion)
    pinion.moved_mass_kg, pinion.required_speed_m_s = s.given(loads.load), s.given(loads.speed)
    if option:
        pinion.pinion_module_mm = s.dimension(option.pinion, "module")
        pinion.pinion_teeth = s.dimension(option.pinion, "teeth")
        sizes = pinion.pinion_module_mm, pinion.pinion_teeth
        pinion.pinion_diameter_mm = reference_diameter(s, option.pinion, *sizes)
    else:
        pinion.pinion_diameter_mm = s.given(duty.pinion_diameter or 0)
    pinion.pinion_speed_rpm = pinion_speed(pinion.required_speed_m_s, pinion.pinion_diameter_mm)
    return pinion


def enter_motion(
    s: Worksheet,
    loads: Spectrum,
    duty: LinearDuty,
    option: Option | None,
    pinion: Pinion,
    speed: float,
) -> Motion:
    """The forces at the rack and the torques at the pinion, to reach `speed`."""
    push, diameter = _enter_force(s, duty, pinion.moved_mass_kg, speed), pinion.pinion_diameter_mm
    force = push.tangential_force_N
    push.required_torque_Nm = force * diameter / 2000
    if loads.peak:
        push.peak_force_N = s.given(loads.peak)
        push.peak_torque_Nm = maximum(push.peak_force_N, force) * diameter / 2000
        if push.peak_force_N < force:
            s.unused(f"peak_force is less than the {force:.4g} N of the duty itself.")
    angle = s.dimension(option.pinion, "pressure_angle") if option else s.assumed(_PRESSURE_ANGLE)
    separating = force * tan(angle)
    if option and option.pinion.helix_angle:
        separating /= cos(enter_helix_angle(s, option.pinion))
    thrust = enter_thrust(s, option.pinion if option else None, force)
    push.separating_force_N = separating
    torques = loads.with_running("input_torque", push.required_torque_Nm, pinion.pinion_speed_rpm)
    return Motion(pinion, push, speed, thrust, torques.with_peak(push.peak_torque_Nm or None))


def as_asked(s: Worksheet, loads: Spectrum, duty: LinearDuty, option: Option | None) -> Motion:
    """For a pinion that turns at just the speed that the duty asks for."""
    pinion = enter_pinion(s, loads, duty, option)
    return enter_motion(s, loads, duty, option, pinion, pinion.required_speed_m_s)


def least_force(duty: LinearDuty) -> float:
    """At the rack, where the drive is no faster than was asked for."""
    return _enter_force(Worksheet(), duty, duty.mass, duty.speed).tangential_force_N


def held_torque(motion: Motion, duty: LinearDuty) -> float:
    """What a hanging load puts on the pinion at rest."""
    slope = sin(motion.push.incline_deg) if duty.incline else 1
    return motion.pinion.moved_mass_kg * GRAVITY * slope * motion.pinion.pinion_diameter_mm / 2000


def _enter_force(s: Worksheet, duty: LinearDuty, mass: float, speed: float) -> Push:
    push = s.new(Push)
    if duty.acceleration:
        push.acceleration_m_s2 = s.given(duty.acceleration)
        push.acceleration_time_s = speed / push.acceleration_m_s2
    else:
        push.acceleration_time_s = s.given(duty.acceleration_time or 0)
        push.acceleration_m_s2 = speed / push.acceleration_time_s
    force = mass * (_resistance(s, duty, push) + push.acceleration_m_s2)
    if duty.force:
        push.working_force_N = s.given(duty.force)
        force += push.working_force_N
    push.tangential_force_N = force
    return push


def _resistance(s: Worksheet, duty: LinearDuty, push: Push) -> float:
    """Per kilogram."""
    if duty.motion == "lift":
        return GRAVITY
    push.friction = s.given_or(duty.friction, s.assumed(_FRICTION))
    if duty.friction is None:
        s.warn(f"friction is assumed as {_FRICTION}: give that of your guides.")
    if duty.incline is None:
        return GRAVITY * push.friction
    push.incline_deg = s.given(duty.incline)
    return GRAVITY * (sin(push.incline_deg) + push.friction * cos(push.incline_deg))
