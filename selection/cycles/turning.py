"""The cycle of a turning load. Its steps are torques in N·m, and speeds in rpm."""

from collections.abc import Mapping
from functools import partial
from math import pi
from typing import Any, NamedTuple

from ...base.errors import InputError
from ..train.cycle import Cycle, Step
from ..train.spectrum import Measure
from .listed import Listed, or_else, speed_change
from .moves import SpeedLimit, plan_move

MEASURES: tuple[Measure, ...] = ("output_torque", "input_torque", "input_power", "output_power")
RADIANS = pi / 30  # each second, at one rpm
_SLOWEST, _FASTEST = 0.001, 1e6  # rpm


class Turning(NamedTuple):
    """A cycle, and its running `load` in the duty's own `measure`.

    Its speeds are those of the driving shaft if it `is_at_input`, and else of the driven one.
    """

    cycle: Cycle
    measure: Measure
    load: float
    is_at_input: bool = False


def turning_move(duty: Mapping[str, Any]) -> Turning:
    """It turns one way, as an index table does. The duty's torque resists it, but not at rest."""
    key = "ratio" if duty["ratio"] and not duty["output_speed"] else "output_speed"
    fastest = duty["input_speed"] / duty["ratio"] if key == "ratio" else duty["output_speed"]
    # In these units a speed of 1 rpm covers a length of 1 each second.
    move = plan_move(
        duty["move_angle"] / 6,
        duty["move_time"],
        SpeedLimit(fastest, key, "rpm"),
        duty["acceleration_time"],
    )
    if not _SLOWEST <= move.speed <= _FASTEST:
        message = (
            f"move_angle and move_time give {move.speed:.3g} rpm, which no drive is rated for."
        )
        raise InputError(message, ("move_angle", "move_time"))
    measure = next((each for each in MEASURES if duty.get(each)), MEASURES[0])
    if duty["load_inertia"] and measure != "output_torque":
        message = f"A move adds its load_inertia to output_torque. Give that, and not {measure}."
        raise InputError(message, (measure, "load_inertia"))
    resisting = duty.get(measure) or 0
    speeding = (duty["load_inertia"] or 0) / 1e4 * RADIANS * move.acceleration
    if resisting + speeding < 1e-6:
        message = "A move needs a load: give output_torque, load_inertia or both."
        raise InputError(message, ("output_torque", "load_inertia"))
    steps = (
        Step(move.ramp, move.speed / 2, resisting + speeding, move.acceleration),
        Step(move.cruise, move.speed, resisting),
        Step(move.ramp, move.speed / 2, resisting - speeding, -move.acceleration),
        Step(duty["dwell_time"] or 0, 0, 0),
    )
    cycle = Cycle(tuple(e for e in steps if e.time), move.speed, starts=1, has_ramps=True)
    return Turning(cycle, measure, cycle.load)


def turning_phases(duty: Mapping[str, Any], listed: Listed) -> Turning:
    """A phase that moves takes from the duty the load or the speed that it leaves out."""
    measure, speed_key = _keys_of(duty, listed)
    cycle = listed.cycle(partial(_steps, duty, measure, speed_key), _SLOWEST)
    if cycle.overruns and measure == "input_power" and duty["kind"] == "worm":
        raise listed.refusal(
            "A worm set's losses turn round when it brakes, so its input_power does not tell its "
            "load. Give output_torque or output_power."
        )
    load = cycle.load * cycle.top_speed if measure.endswith("power") else cycle.load
    return Turning(cycle, measure, load, is_at_input=speed_key == "input_speed")


def _keys_of(duty: Mapping[str, Any], listed: Listed) -> tuple[Measure, str]:
    """Those in which the phases' loads and their speeds are given."""
    used = listed.one_of(*MEASURES)
    stated = next((each for each in MEASURES if duty.get(each)), None)
    measure = next((each for each in MEASURES if each == used), stated)
    if measure is None:
        raise listed.refusal("No load is given. Give each phase its output_torque.")
    if stated and stated != measure:
        raise listed.refusal(f"The phases have {measure}, and the duty {stated}. Give one.", stated)
    speed_key = listed.one_of("output_speed", "input_speed")
    return measure, speed_key or ("output_speed" if duty["output_speed"] else "input_speed")


def _steps(duty: Mapping[str, Any], measure: Measure, speed_key: str, listed: Listed) -> list[Step]:
    """A power is divided by its speed, and so stands for a torque."""
    steps = []
    for number, (phase, outside) in enumerate(
        zip(listed.phases, listed.outside(duty), strict=True), 1
    ):
        speed = or_else(getattr(phase, speed_key), duty[speed_key])
        load = or_else(getattr(phase, measure), duty.get(measure) if speed else 0)
        if speed is None or load is None:
            missing = speed_key if speed is None else measure
            raise listed.refusal(f"Phase {number} has no {missing}. A rest has a speed of 0.")
        if measure.endswith("power"):
            load = load / speed if speed else 0
        steps.append(Step(phase.length, speed, load, speed_change(phase), outside))
    return steps
