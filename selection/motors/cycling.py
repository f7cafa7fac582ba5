"""A motor under its cycle: what it must give, whether it does, and what to say about that."""

from collections.abc import Sequence
from typing import NamedTuple

from ...display.figures import significant
from ..duty import AnyDuty, LinearDuty
from ..formulas import Values, Worksheet, plain
from ..result import CyclePoint
from ..train.cycle import HOUR, Cycle, Step
from ..train.spectrum import Operation
from .own import Demands, OwnMotor
from .torques import (
    DriveLine,
    MotorLoad,
    MotorStep,
    motor_load,
    motor_step,
    start_and_stop,
    steady_cycle,
)

_OVERLOAD = 1.5  # times its rated torque, which an inverter commonly gives for a minute
_MINUTE, _WARM_UP = 60, 600  # s; a small motor warms up in about ten minutes
# Moves each minute, and the inertia ratio that Mitsubishi advises from there on. 10 is assumed.
_INERTIA_RATIOS = ((100, 3), (60, 5), (0, 10))


class _Braking(Values):
    braking_energy_J: float


class MotorCycle(NamedTuple):
    """The steps of the `cycle`, and after them any starts and stops that it does not hold."""

    line: DriveLine
    cycle: Cycle
    steps: Sequence[MotorStep]

    def load_with(self, rotor: float) -> MotorLoad:
        return motor_load(self.steps, self.cycle.time, self.line.speed, rotor)

    def lasting_torque(self, rotor: float) -> float:
        """The rated torque that a standard motor needs. An overload may last for a minute."""
        load, times = self.load_with(rotor), 0.0
        for each in sorted(self.steps, key=lambda step: -abs(step.with_rotor(rotor))):
            times += each.time
            if times > (_MINUTE if self.cycle.is_timed else 0):
                return max(load.rms, load.peak / _OVERLOAD, abs(each.with_rotor(rotor)))
        return max(load.rms, load.peak / _OVERLOAD)

    def points(self, rotor: float) -> tuple[CyclePoint, ...]:
        """For the report's plots, in the order of time."""
        cycle, found, now = self.cycle, [], 0.0
        for step in cycle.outline or cycle.steps:
            torque = motor_step(self.line, cycle, step).with_rotor(rotor)
            # A move's ramp is drawn as one; any other step holds its speed.
            half = step.acceleration * step.time / 2 if cycle.has_ramps and not cycle.outline else 0
            for time, speed in ((now, step.speed - half), (now + step.time, step.speed + half)):
                share = speed / cycle.top_speed
                at_load = self.line.torque * step.load / cycle.load
                figures = time, speed, at_load, share * self.line.speed, torque
                found.append(CyclePoint(*(float(f"{round(each, 9):.6g}") for each in figures)))
            now += step.time
        return tuple(found)


def motor_cycle(
    duty: AnyDuty, operation: Operation, line: DriveLine, ramp: float | None
) -> MotorCycle:
    """`ramp` is the time of a start, where the duty says enough to reckon with its starts."""
    is_linear, cycle = isinstance(duty, LinearDuty), duty.load_cycle
    if not (cycle and cycle.varies):
        cycle = steady_cycle(operation, 1 / ramp if ramp and is_linear else 0)
    steps: list[Step] = list(cycle.steps)
    if ramp and not cycle.has_ramps:
        starts = operation.starts_per_hour * cycle.time / HOUR
        ramps = start_and_stop(line, cycle, ramp)  # a rack's steps hold the start already
        steps += [
            each._replace(time=each.time * starts) for each in (ramps[1:] if is_linear else ramps)
        ]
    return MotorCycle(line, cycle, [motor_step(line, cycle, each) for each in steps])


def enter_demands(
    s: Worksheet, duty: AnyDuty, found: MotorCycle, rotor: float, *basis: float
) -> Demands:
    """`basis` has the values whose uncertainty they share."""
    load, demands = found.load_with(plain(rotor)), s.under("motor").new(Demands)

    def read(number: float, source: str) -> float:
        return s.read(number, source, *basis, rotor, origin="derived")

    demands.rms_torque_Nm = read(load.rms, "The root of the mean square, rests included")
    demands.peak_torque_Nm = read(load.peak, "The greatest of all steps")
    demands.top_speed_rpm = s.read(load.speed, "At the load's top speed", origin="derived")
    if found.cycle is duty.load_cycle and found.cycle.is_timed:
        source = "Of the steps in which the motor brakes, in one cycle and before its own losses"
        s.new(_Braking).braking_energy_J = read(load.braking_energy, source)
    elif duty.load_cycle and duty.load_cycle.is_timed:
        s.new(_Braking).braking_energy_J = s.derived(0)
    return demands


def advise(s: Worksheet, found: MotorCycle, motor: OwnMotor, operation: Operation) -> None:
    cycle, line = found.cycle, found.line
    if not motor.inertia and any(each.acceleration for each in found.steps):
        say = s.warn if motor.has_limits else s.note
        say("The motor's torques leave out its own rotor: give motor_inertia.")
    if any(each.load and not each.speed for each in cycle.steps):
        s.note("The motor's RMS torque counts the load at rest, as if no brake held it.")
    if motor.rated_torque and cycle.is_timed and cycle.starts and cycle.time > _WARM_UP:
        s.warn(
            "The cycle is so long that the motor may grow hot within it, which its RMS torque does "
            "not show. Check its heaviest ten minutes by themselves."
        )
    if motor.max_torque:
        s.note("motor_max_torque is taken to hold at all speeds. Check the motor's own curve.")
    if motor.inertia and cycle.has_ramps:
        ratio, moves = (
            (line.gear_inertia + line.load_inertia) / motor.inertia,
            operation.starts_per_hour / 60,
        )
        limit = next(limit for least, limit in _INERTIA_RATIOS if moves > least or not least)
        if ratio > limit:
            s.warn(
                f"The inertia ratio is {significant(ratio, 3)}. At {significant(moves, 2)} moves a "
                f"minute, a servo is hard to tune above about {limit}."
            )
