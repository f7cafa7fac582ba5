"""What a calculation finds: its checks, and whatever else bears on the choice."""

import math
from typing import NamedTuple

from .traced import plain

_ROUNDING = 1e-9


class Comparison(NamedTuple):
    name: str
    demand: float
    capacity: float

    @property
    def passed(self) -> bool:
        return is_within(self.demand, self.capacity)


class PeakLimit(NamedTuple):
    """The peak torque that one part allows, at the rated shaft of the stage `label`.

    Passing it `is_danger`, unless the figure is a lasting rating that stands in for a static one.
    """

    label: str
    part: str
    torque: float
    is_danger: bool
    of_teeth: bool


class Outcome:
    __slots__ = (
        "checks", "is_estimate", "is_rated", "passed", "peak_limits", "reservations",
        "shaft_failures", "thin_margin", "tooth_failures",
    )  # fmt: skip

    def __init__(self) -> None:
        self.checks: list[tuple[str, float, float]] = []
        self.passed = True  # whether the checks that were made pass
        self.is_rated = True  # whether a method checked all its teeth
        self.is_estimate = False  # whether a rating is one
        self.reservations: tuple[str, ...] = ()  # why it is held back
        self.thin_margin = math.inf  # capacity over demand of a last resort; 0 if it is none
        self.peak_limits: tuple[PeakLimit, ...] = ()
        self.tooth_failures = self.shaft_failures = 0

    @property
    def comparisons(self) -> list[Comparison]:
        return [Comparison(*check) for check in self.checks]

    def comparison(self, name: str) -> Comparison | None:
        """The check of that name, if it was made."""
        return next((each for each in self.comparisons if each.name == name), None)

    @property
    def failures(self) -> list[str]:
        return [] if self.passed else [each.name for each in self.comparisons if not each.passed]

    @property
    def shortfall(self) -> float:
        """The worst demand over its capacity, to rank near misses."""
        failed = [(d, c) for _, d, c in self.checks if not is_within(d, c)]
        return max([d / c if c > 0 else 10 + d - c for d, c in failed], default=0)


def is_within(demand: float, capacity: float) -> bool:
    """Whether the demand does not exceed the capacity by more than rounding."""
    return demand <= capacity or plain(demand - capacity) <= _ROUNDING * (1 + abs(plain(capacity)))
