"""The cycle of a mass on a rack. Its steps are forces in N, and speeds in m/s."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...base.errors import InputError
from ..formulas import cos, sin
from ..train.cycle import Cycle, Outside, Step
from .listed import Listed, or_else, speed_change
from .moves import SpeedLimit, plan_move

GRAVITY = 9.81
FRICTION = 0.1  # assumed: sliding guides
_SLOWEST, _FASTEST = 1e-6, 1000  # m/s


class Track(NamedTuple):
    """`incline` is none on a lift, which has no friction, and on the level."""

    is_lift: bool
    incline: float | None
    friction: float
    counterweight: float
    drives: float

    @property
    def slope(self) -> float:
        """The share of a weight that acts along it."""
        return 1 if self.is_lift else sin(self.incline) if self.incline is not None else 0

    @property
    def drag(self) -> float:
        """The share of a weight that its guides resist with."""
        if self.is_lift:
            return 0
        return self.friction if self.incline is None else self.friction * cos(self.incline)


class Moment(NamedTuple):
    """What the mass does at one time. Positive is upwards, and `direction` is 0 at rest.

    `force` is the machine's own, which the rack must give on top. `ramp_time` is the time in which
    the mass would reach its speed, where the duty gives that in place of the acceleration.
    """

    mass: float
    direction: int
    acceleration: float
    force: float
    ramp_time: float | None = None


class Linear(NamedTuple):
    """A cycle, and the moment at which its greatest force moves the mass."""

    cycle: Cycle
    governing: Moment


def rack_force(track: Track, moment: Moment) -> float:
    """On each rack. A counterweight takes off weight, but adds inertia and friction."""
    mass, direction, acceleration, force, _ = moment
    if track.counterweight:
        weight = (mass - track.counterweight) * GRAVITY * track.slope
        resisting = direction * (GRAVITY * track.drag) + acceleration
        total = weight + (mass + track.counterweight) * resisting
    else:
        total = mass * (GRAVITY * (track.slope + direction * track.drag) + acceleration)
    return (total + force) / track.drives


def track_of(duty: Mapping[str, Any]) -> Track:
    return Track(
        is_lift=duty["motion"] == "lift",
        incline=duty["incline"],
        friction=FRICTION if duty["friction"] is None else duty["friction"],
        counterweight=duty["counterweight"] or 0,
        drives=duty["drives"],
    )


def steady_moment(duty: Mapping[str, Any], speed: float) -> Moment:
    """The hardest of a steady duty: speeding up in the direction in which it lifts."""
    mass, ramp = duty["mass"] or 0, duty["acceleration_time"]
    direction = -1 if (duty["counterweight"] or 0) > mass else 1
    acceleration = duty["acceleration"] or (speed / ramp if ramp else 0)
    return Moment(mass, direction, direction * acceleration, direction * (duty["force"] or 0), ramp)


def linear_move(duty: Mapping[str, Any]) -> Linear:
    """Out and back, with a dwell at each end. The duty's force resists it both ways."""
    move = plan_move(
        duty["move_distance"] / 1000,
        duty["move_time"],
        SpeedLimit(duty["speed"], "speed", "m/s"),
        duty["acceleration_time"],
        duty["acceleration"],
    )
    if not _SLOWEST <= move.speed <= _FASTEST:
        raise InputError(
            f"move_distance and move_time give {move.speed:.3g} m/s, which no rack is rated for.",
            ("move_distance", "move_time"),
        )
    mass, force, timed = duty["mass"] or 0, duty["force"] or 0, []
    for way in (1, -1):
        rate, speed = way * move.acceleration, way * move.speed
        timed += [
            (move.ramp, speed / 2, Moment(mass, way, rate, way * force)),
            (move.cruise, speed, Moment(mass, way, 0, way * force)),
            (move.ramp, speed / 2, Moment(mass, way, -rate, way * force)),
            (duty["dwell_time"] or 0, 0, Moment(mass, 0, 0, 0)),
        ]
    track, moments = track_of(duty), [moment for time, _, moment in timed if time]
    steps = [_step(track, time, speed, moment) for time, speed, moment in timed if time]
    return _with_moment(Cycle(tuple(steps), move.speed, starts=2, has_ramps=True), moments)


def linear_phases(duty: Mapping[str, Any], listed: Listed) -> Linear:
    cycle = listed.cycle(lambda phases: _steps(duty, phases)[0], _SLOWEST)
    return _with_moment(cycle, _steps(duty, listed)[1])


def _steps(duty: Mapping[str, Any], listed: Listed) -> tuple[list[Step], list[Moment]]:
    """A phase that moves takes from the duty what it leaves out, its acceleration included.

    Forces resist the motion, unless one of them is negative. Then their signs are directions.
    """
    has_signs = any((each.force or 0) < 0 for each in (listed.trace or listed).phases)
    track, steps, moments = track_of(duty), [], []
    for number, (phase, outside) in enumerate(
        zip(listed.phases, listed.outside(duty), strict=True), 1
    ):
        if (speed := or_else(phase.speed, duty["speed"])) is None:
            raise listed.refusal(f"Phase {number} has no speed. A rest has a speed of 0.")
        if (mass := or_else(phase.mass, duty["mass"])) is None and listed.using("mass"):
            raise listed.refusal(f"Phase {number} has no mass. Give it, or give the duty one.")
        way = (speed > 0) - (speed < 0)
        force: float = way * (duty["force"] or 0)
        if phase.force is not None:
            force = phase.force if has_signs else (way or 1) * phase.force
        moment = Moment(mass or 0, way, phase.acceleration or speed_change(phase), force)
        if phase.acceleration is None and way and not listed.is_recording:
            usual = steady_moment(duty, abs(speed))
            moment = moment._replace(
                acceleration=way * abs(usual.acceleration), ramp_time=usual.ramp_time
            )
        steps.append(_step(track, phase.length, speed, moment, outside))
        moments.append(moment)
    return steps, moments


def _step(
    track: Track, time: float, speed: float, moment: Moment, outside: Outside | None = None
) -> Step:
    return Step(time, speed, rack_force(track, moment), moment.acceleration, outside)


def _with_moment(cycle: Cycle, moments: Sequence[Moment]) -> Linear:
    return Linear(cycle, moments[cycle.steps.index(cycle.governing)])
