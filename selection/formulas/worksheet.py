"""A calculation in progress. A method enters its values in records, and states its checks."""

from operator import pos
from typing import TYPE_CHECKING, Any, Self

from ...base.values import Origin, flat_name
from ...records.part import Part
from . import tables
from .outcome import Outcome, PeakLimit, is_within
from .tables import Point
from .traced import plain
from .values import AnyValues


class Worksheet:
    """Works in plain floats, so that a search runs at Python's own speed.

    A number enters through the word for its origin, as in `factors.safety = s.given(1.3)`.
    The `label` stands before the names of all its values, checks and advice.
    """

    __slots__ = ("label", "method", "outcome")

    def __init__(self) -> None:
        self.label = self.method = ""
        self.outcome = Outcome()

    if TYPE_CHECKING:

        def given(self, number: float) -> float: ...
        def printed(self, number: float) -> float: ...
        def derived(self, number: float) -> float: ...
        def estimated(self, number: float) -> float: ...
        def assumed(self, number: float) -> float: ...
    else:
        given = printed = derived = estimated = assumed = staticmethod(pos)

    @property
    def is_worth_going_on(self) -> bool:
        """A search leaves out the costly checks of a drive that has failed already."""
        return self.outcome.passed

    def new(self, kind: type[AnyValues]) -> AnyValues:
        """An empty record, whose numbers become values of this worksheet."""
        return kind()

    def under(self, label: str, heading: str = "") -> Self:
        """The same calculation, for one stage or part. `heading` stands before its remarks."""
        part = object.__new__(type(self))
        part.label = flat_name(self.label, label)
        part.method, part.outcome = self.method, self.outcome
        return part

    def unchecked(self) -> Self:
        """The same calculation, for a first pass whose checks do not count."""
        first_pass = self.under("")
        first_pass.outcome = Outcome()
        return first_pass

    def marked(self, number: float, origin: Origin) -> float:
        """A number that is only as certain as `origin` says."""
        return number

    def given_or(self, given: float | None, otherwise: float) -> float:
        return otherwise if given is None else self.given(given)

    def dimension(self, part: Part, name: str) -> float:
        return getattr(part, name)  # type: ignore[no-any-return]

    def read(self, number: float, source: str, *by: float, origin: Origin = "printed") -> float:
        """What `source` gives for the values `by`, whose uncertainty it takes on."""
        return number

    def band(self, table: str, column: str, at: float) -> float:
        """From the first row whose upper limit covers `at`."""
        return self.read(*tables.band(table, column, plain(at)), at)

    def curve(self, table: str, column: str, at: float) -> float:
        """Interpolated over the table's first column."""
        return self.between(at, *tables.around(table, column, plain(at)))

    def between(self, at: float, low: Point, high: Point, source: str) -> float:
        """On the line through two points of a table; where they are one, its value."""
        return low.y if low is high else on_line(at, low.x, high.x, low.y, high.y)

    def check(self, name: str, demand: float, capacity: float) -> bool:
        """The demand must not exceed the capacity. Returns whether it passes."""
        name = flat_name(self.label, name) if self.label else name
        self.outcome.checks.append((name, demand, capacity))
        if demand <= capacity or is_within(demand, capacity):
            return True
        self.outcome.passed = False
        return False

    def check_teeth(
        self, name: str, demand: float, capacity: float, error: float = 0, *, known: bool = True
    ) -> None:
        """Check a rating that may be an estimate, and then too high by `error` percent.

        Where that figure is not `known` from printed ratings, the drive remains a last resort.
        """
        if error:
            self.outcome.is_estimate = True
        if not self.check(name, demand, capacity):
            self.outcome.tooth_failures += 1
        elif error and plain(demand) * (1 + error / 100) > capacity:
            reason = f"Its margin is inside the {error:g} % by which its estimated rating may err."
            self.hold_back(reason, 0 if known else plain(capacity) / plain(demand))
            self.hazard(reason)

    def limit_peak(
        self, part: str, torque: float, *, is_danger: bool = True, of_teeth: bool = False
    ) -> None:
        """Say what peak a part allows, as a torque at the shaft for which its stage is rated."""
        self.outcome.peak_limits += (PeakLimit(self.label, part, torque, is_danger, of_teeth),)

    def leave_unrated(self, why: str) -> None:
        """No method covers these teeth, so the drive cannot be said to pass."""
        self.outcome.is_rated = False
        self.hazard(f"The teeth are not checked: {why}.")

    def hold_back(self, reason: str, margin: float = 0) -> None:
        """The drive may pass, but gives way to any other. Without a `margin` it is never chosen."""
        outcome = self.outcome
        outcome.thin_margin = min(outcome.thin_margin, margin)
        if reason not in outcome.reservations:
            outcome.reservations += (reason,)

    # Only a drive that is shown keeps its remarks.
    def unused(self, message: str) -> None: ...
    def hazard(self, message: str) -> None: ...
    def warn(self, message: str) -> None: ...
    def order_note(self, message: str) -> None: ...
    def note(self, message: str) -> None: ...
    def assume(self, key: str) -> None: ...
    def advise(self, topic: str, text: str) -> None: ...


def on_line(at: Any, x0: Any, x1: Any, y0: Any, y1: Any) -> float:
    return y0 + (at - x0) / (x1 - x0) * (y1 - y0)  # type: ignore[no-any-return]
