"""One move from rest to rest, with two equal ramps."""

from math import sqrt
from typing import NamedTuple

from ...base.errors import InputError

_ROUNDING = 1 + 1e-9


class Move(NamedTuple):
    """Its top `speed`, the time of each `ramp`, and the time at that speed between them."""

    speed: float
    ramp: float
    cruise: float

    @property
    def acceleration(self) -> float:
        return self.speed / self.ramp


class SpeedLimit(NamedTuple):
    """The greatest speed that the duty allows, with the `key` and the `unit` that it has there."""

    speed: float | None
    key: str
    unit: str


def plan_move(
    length: float,
    time: float | None,
    limit: SpeedLimit,
    ramp: float | None,
    acceleration: float | None = None,
) -> Move:
    """All in seconds and one unit of length. Without a `time` it is as quick as it may be."""
    if time is None:
        return _quickest(length, limit, ramp, acceleration)
    is_ramp_given = bool(ramp or acceleration)
    ramp = _ramp_for(length, time, acceleration) if acceleration else ramp or time / 3
    if 2 * ramp > time * _ROUNDING:
        raise InputError(
            f"The move cannot be made in a move_time of {time:g} s: its two ramps of "
            f"acceleration_time alone take {2 * ramp:g} s.",
            ("move_time", "acceleration_time"),
        )
    if limit.speed and length / (time - ramp) > limit.speed * _ROUNDING:
        if is_ramp_given or length / limit.speed >= time:
            needed = length / (time - ramp) if is_ramp_given else length / time
            raise InputError(
                f"The move cannot be made in a move_time of {time:g} s: it needs "
                f"{'' if is_ramp_given else 'more than '}{needed:.4g} {limit.unit}, "
                f"and {limit.key} allows {limit.speed:.4g}.",
                ("move_time", limit.key),
            )
        ramp = time - length / limit.speed
    return Move(length / (time - ramp), ramp, max(0, time - 2 * ramp))


def _ramp_for(length: float, time: float, acceleration: float) -> float:
    least = 2 * sqrt(length / acceleration)
    if least > time * _ROUNDING:
        raise InputError(
            f"The move cannot be made in a move_time of {time:g} s: at this acceleration it takes "
            f"at least {least:.4g} s.",
            ("move_time", "acceleration"),
        )
    return least**2 / (2 * (time + sqrt(max(0, time**2 - least**2))))


def _quickest(
    length: float, limit: SpeedLimit, ramp: float | None, acceleration: float | None
) -> Move:
    """A trapezoid, or a triangle where the move is too short to reach its speed."""
    if not (limit.speed and (ramp or acceleration)):
        raise InputError(
            f"move_time is missing. Give it, or both {limit.key} and acceleration_time.",
            ("move_time",),
        )
    rate = acceleration or limit.speed / (ramp or 1)
    speed = min(limit.speed, sqrt(length * rate))
    return Move(speed, speed / rate, max(0, length / speed - speed / rate))
