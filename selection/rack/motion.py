"""From a moved mass to the force at its rack and the torque at the pinion."""

from math import pi
from typing import NamedTuple

from ..cycles.linear import FRICTION, GRAVITY, Moment, Track, rack_force, steady_moment
from ..duty import LinearDuty
from ..formulas import Values, Worksheet, cos, maximum, sin, tan
from ..spur.forces import enter_helix_angle, enter_thrust, reference_diameter
from ..train.means import enter_holding
from ..train.spectrum import Spectrum
from .ratings import Option

_PRESSURE_ANGLE = 20


class Pinion(Values):
    moved_mass_kg: float = 0
    required_speed_m_s: float
    pinion_module_mm: float
    pinion_teeth: float
    pinion_diameter_mm: float
    pinion_speed_rpm: float


class Push(Values):
    phase_mass_kg: float
    counterweight_kg: float = 0
    drives: float = 1
    acceleration_m_s2: float = 0
    acceleration_time_s: float = 0
    friction: float = 0
    incline_deg: float
    working_force_N: float = 0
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
    if loads.load:
        pinion.moved_mass_kg = s.given(loads.load)
    if duty.speed or duty.linear:
        pinion.required_speed_m_s = s.marked(loads.speed, "derived" if duty.move_time else "given")
    else:
        pinion.required_speed_m_s = s.assumed(loads.speed)
        s.note(f"With a force alone, the rack is rated as nearly static, at {loads.speed:g} m/s.")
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
    if loads.cycle:
        greatest = enter_holding(s, loads.with_running("mass", push.required_torque_Nm, speed))
        if greatest > push.peak_torque_Nm:
            push.peak_torque_Nm = greatest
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
    return _enter_force(Worksheet(), duty, duty.greatest_mass, duty.top_speed).tangential_force_N


def held_torque(motion: Motion, duty: LinearDuty) -> float:
    """What a hanging load puts on the pinion at rest. A counterweight may be the heavier."""
    push, mass = motion.push, motion.pinion.moved_mass_kg
    if duty.counterweight:
        lightest = duty.least_mass if duty.least_mass < duty.greatest_mass else mass
        mass = maximum(mass - push.counterweight_kg, push.counterweight_kg - lightest)
    slope = sin(push.incline_deg) if duty.incline else 1
    return mass * GRAVITY * slope * motion.pinion.pinion_diameter_mm / 2000 / push.drives


def moved_inertia(motion: Motion, ratio: float) -> float:
    """Of this drive's share of the masses, in kg·cm² behind a gearbox of this ratio."""
    pinion, push = motion.pinion, motion.push
    mass = (pinion.moved_mass_kg + push.counterweight_kg) / push.drives
    inertia: float = mass * (pinion.pinion_diameter_mm / (20 * ratio)) ** 2
    return inertia


def _enter_force(s: Worksheet, duty: LinearDuty, mass: float, speed: float) -> Push:
    """At the hardest moment. A duty that gives the time of its ramp reaches `speed` in that."""
    push = s.new(Push)
    moment = duty.linear.governing if duty.linear else steady_moment(vars(duty), duty.top_speed)
    if moment.mass != mass:
        push.phase_mass_kg = s.given(moment.mass)
        mass = push.phase_mass_kg
    _enter_acceleration(s, push, duty, moment, speed)
    if moment.force:
        push.working_force_N = s.given(abs(moment.force))
    entered = Moment(
        mass=mass if moment.mass else 0,
        direction=moment.direction,
        acceleration=_sign(moment.acceleration) * push.acceleration_m_s2,
        force=_sign(moment.force) * push.working_force_N,
    )
    push.tangential_force_N = abs(rack_force(_enter_track(s, duty, push), entered))
    return push


def _enter_acceleration(
    s: Worksheet, push: Push, duty: LinearDuty, moment: Moment, speed: float
) -> None:
    if not moment.acceleration:
        return
    if moment.ramp_time:
        own = abs(duty.linear.cycle.governing.speed) / duty.top_speed if duty.linear else 1
        push.acceleration_time_s = s.given(moment.ramp_time)
        push.acceleration_m_s2 = (speed * own if own < 1 else speed) / push.acceleration_time_s
    elif duty.linear and duty.linear.cycle.has_ramps:
        source = "At the cycle's greatest force"
        push.acceleration_m_s2 = s.read(abs(moment.acceleration), source, origin="derived")
    else:
        push.acceleration_m_s2 = s.given(abs(moment.acceleration))
        push.acceleration_time_s = speed / push.acceleration_m_s2


def _enter_track(s: Worksheet, duty: LinearDuty, push: Push) -> Track:
    if duty.counterweight:
        push.counterweight_kg = s.given(duty.counterweight)
    if duty.drives > 1:
        push.drives = s.given(duty.drives)
        s.warn(
            f"This is one of {duty.drives} drives, and takes just its share of the load. That "
            "needs motors that are kept in step, and a load that lies midway between them."
        )
    is_lift, incline = duty.motion == "lift" or not duty.greatest_mass, None
    if not is_lift:
        push.friction = s.given_or(duty.friction, s.assumed(FRICTION))
        if duty.friction is None:
            s.warn(f"friction is assumed as {FRICTION}: give that of your guides.")
    if not is_lift and duty.incline is not None:
        push.incline_deg = s.given(duty.incline)
        incline = push.incline_deg
    return Track(is_lift, incline, push.friction, push.counterweight_kg, push.drives)


def _sign(number: float) -> int:
    return (number > 0) - (number < 0)
