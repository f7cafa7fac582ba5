"""The motor's torque through a cycle, with each stage's losses in the direction of the power."""

from collections.abc import Callable, Sequence
from math import sqrt
from typing import NamedTuple

from ..cycles.turning import RADIANS
from ..train.cycle import HOUR, Cycle, Step
from ..train.spectrum import Operation
from ..train.stage import Losses


class Gearing(NamedTuple):
    """One stage between motor and load. `losses_at` takes a share of the top speed."""

    ratio: float
    losses_at: Callable[[float], Losses]


class DriveLine(NamedTuple):
    """From the motor on, in plain numbers.

    The load has its greatest `torque` in N·m, and the motor its top `speed` in rpm. Both inertias
    are in kg·cm² at the motor.
    """

    stages: Sequence[Gearing]
    torque: float
    speed: float
    gear_inertia: float
    load_inertia: float

    @property
    def ratio(self) -> float:
        ratio = 1.0
        for each in self.stages:
            ratio *= each.ratio
        return ratio


class MotorStep(NamedTuple):
    """At a mean `speed` in rpm. The `torque` is without the rotor's own share."""

    time: float
    speed: float
    torque: float
    acceleration: float  # in rad/s²

    def with_rotor(self, inertia: float) -> float:
        return self.torque + inertia / 1e4 * self.acceleration


class MotorLoad(NamedTuple):
    """In N·m and rpm. `braking_energy` is in J for each cycle."""

    rms: float
    peak: float
    speed: float
    braking_energy: float


def steady_cycle(operation: Operation, acceleration: float) -> Cycle:
    """An hour of a steady duty, whose load and speed are 1. A hanging load stays on at rest."""
    running = HOUR * operation.running_share
    steps = Step(running, 1, 1, acceleration), Step(HOUR - running, 0, operation.lifts)
    return Cycle(tuple(each for each in steps if each.time), top_speed=1, starts=0)


def motor_step(line: DriveLine, cycle: Cycle, step: Step) -> MotorStep:
    """The gears' inertia counts with the load, and so passes through their losses."""
    speed, share = line.speed * step.speed / cycle.top_speed, cycle.speed_for_losses(step)
    acceleration = RADIANS * line.speed * step.acceleration / cycle.top_speed
    torque = line.torque * step.load / cycle.load
    torque += line.gear_inertia / 1e4 * acceleration * line.ratio
    for stage in reversed(line.stages):
        torque = _at_input(torque, speed, stage.losses_at(share), stage.ratio)
    return MotorStep(step.time, speed, torque, acceleration)


def start_and_stop(line: DriveLine, cycle: Cycle, time: float) -> list[Step]:
    """One of each, for a cycle without ramps. The load resists the start, but helps no stop."""
    speed = cycle.top_speed * cycle.flank
    inertia = line.load_inertia / 1e4 * RADIANS * line.speed / time * line.ratio
    speeding = cycle.governing.load * inertia / line.torque
    start = cycle.governing.load + speeding
    return [
        Step(time, speed / 2, start, speed / time),
        Step(time, speed / 2, -speeding, -speed / time),
    ]


def motor_load(steps: Sequence[MotorStep], time: float, speed: float, rotor: float) -> MotorLoad:
    """For a cycle of this `time`, and a motor with this inertia."""
    heat = peak = energy = 0.0
    for each in steps:
        torque = each.with_rotor(rotor)
        heat, peak = heat + torque**2 * each.time, max(peak, abs(torque))
        energy += max(0, -torque * RADIANS * each.speed * each.time)
    return MotorLoad(min(peak, sqrt(heat / time)), peak, speed, energy)


def _at_input(torque: float, speed: float, losses: Losses, ratio: float) -> float:
    if not speed:  # friction helps to hold
        return torque * max(0, losses.reverse_efficiency) / ratio
    gain = 1 / losses.efficiency if torque * speed > 0 else losses.reverse_efficiency
    return torque * gain / ratio + (losses.idle if speed > 0 else -losses.idle)
