"""A calculation in progress. A method assigns its values by name, and states its checks."""

import math
import re
from operator import pos
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from ...base.values import Origin
from ...records.drives import Drive
from ...records.part import Part
from . import tables
from .remarks import Remarks
from .tables import Point
from .traced import (
    ATOM,
    BY_UNCERTAINTY,
    UNCERTAINTY,
    Entry,
    Interpolated,
    Traced,
    origin_of,
    plain,
    traced,
)

_ROUNDING = 1e-9


class Comparison(NamedTuple):
    name: str
    demand: float
    capacity: float

    @property
    def passed(self) -> bool:
        return _within(plain(self.demand), plain(self.capacity))


class PeakLimit(NamedTuple):
    """The peak torque that one part allows.

    Passing it `is_danger`, unless the figure is a lasting rating that stands in for a static one.
    """

    part: str
    torque: float
    is_danger: bool = True


class Worksheet:
    """Holds plain floats, so that a search runs at Python's own speed.

    A number enters through the word for its origin, as in `s.safety = s.given(duty.safety)`.
    """

    __slots__ = (
        "__dict__", "checks", "drive", "is_estimate", "is_rated", "method", "passed",
        "peak_limits", "reservations", "shaft_failures", "shafts", "thin_margin", "tooth_failures",
    )  # fmt: skip

    def __init__(self) -> None:
        self.method = ""
        self.drive: Drive | None = None
        self.checks: list[tuple[str, float, float]] = []
        self.passed = True  # whether the checks that were made pass
        self.is_rated = True  # whether a method checked all its teeth
        self.is_estimate = False  # whether a rating is one
        self.reservations: tuple[str, ...] = ()
        self.thin_margin = math.inf  # capacity over demand of a last resort; 0 if it is none
        self.peak_limits: tuple[PeakLimit, ...] = ()
        self.tooth_failures = self.shaft_failures = 0
        self.shafts: tuple[Any, ...] = ()  # each with its load cases, once the loads are entered

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> float: ...
        def __setattr__(self, name: str, value: float) -> None: ...
        def given(self, number: float) -> float: ...
        def printed(self, number: float) -> float: ...
        def derived(self, number: float) -> float: ...
        def estimated(self, number: float) -> float: ...
        def assumed(self, number: float) -> float: ...
    else:
        given = printed = derived = estimated = assumed = staticmethod(pos)

    def __getitem__(self, name: str) -> float:
        return self.__dict__[name]  # type: ignore[no-any-return]

    def __setitem__(self, name: str, number: float) -> None:
        self.__dict__[name] = number

    def __contains__(self, name: str) -> bool:
        return name in self.__dict__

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
        return low.y if low is high else _line(at, low.x, high.x, low.y, high.y)

    def check(self, name: str, demand: float, capacity: float) -> None:
        """The demand must not exceed the capacity."""
        self.checks.append((name, demand, capacity))
        if demand > capacity:
            self.passed &= _within(plain(demand), plain(capacity))

    def check_teeth(
        self, name: str, demand: float, capacity: float, error: float = 0, *, known: bool = True
    ) -> None:
        """A rating that is an estimate may be too high by `error` percent.

        Where that figure is not `known` from printed ratings, the drive remains a last resort.
        """
        self.check(name, demand, capacity)
        if error:
            self.is_estimate = True
        if demand > capacity and not _within(plain(demand), plain(capacity)):
            self.tooth_failures += 1
        elif error and plain(demand) * (1 + error / 100) > capacity:
            reason = f"Its margin is inside the {error:g} % by which its estimated rating may err."
            self.hold_back(reason, 0 if known else plain(capacity) / plain(demand))
            self.hazard(reason)

    def limit_peak(self, part: str, torque: float, *, is_danger: bool = True) -> None:
        """Say what peak a part allows, as a torque at the shaft of `required_torque_Nm`."""
        self.peak_limits += (PeakLimit(part, torque, is_danger),)

    def leave_unrated(self, why: str) -> None:
        """No method covers these teeth, so the drive cannot be said to pass."""
        self.is_rated = False
        self.hazard(f"The teeth are not checked: {why}.")

    def hold_back(self, reason: str, margin: float = 0) -> None:
        """The drive may pass, but gives way to any other. Without a `margin` it is never chosen."""
        self.thin_margin = min(self.thin_margin, margin)
        if reason not in self.reservations:
            self.reservations += (reason,)

    # Only a drive that is shown keeps its remarks.
    def unused(self, message: str) -> None: ...
    def hazard(self, message: str) -> None: ...
    def warn(self, message: str) -> None: ...
    def order_note(self, message: str) -> None: ...
    def note(self, message: str) -> None: ...
    def assume(self, key: str) -> None: ...
    def advise(self, topic: str, text: str) -> None: ...

    @property
    def comparisons(self) -> list[Comparison]:
        return [Comparison(*check) for check in self.checks]

    @property
    def failures(self) -> list[str]:
        return [] if self.passed else [each.name for each in self.comparisons if not each.passed]

    @property
    def shortfall(self) -> float:
        """The worst demand over its capacity, to rank near misses."""
        failed = [(d, c) for _, d, c in self.checks if not _within(d, c)]
        return max([d / c if c > 0 else 10 + d - c for d, c in failed], default=0)

    def absorb(self, other: Self, prefix: str = "") -> None:
        """Take over the values of a part of the drive, each under `prefix`."""
        self.__dict__.update({prefix + name: value for name, value in other.__dict__.items()})

    def absorb_checks(self, other: Self, prefix: str = "") -> None:
        self.checks += [(prefix + name, *rest) for name, *rest in other.checks]  # type: ignore[misc]
        self.passed &= other.passed
        self.is_rated &= other.is_rated
        self.is_estimate |= other.is_estimate
        self.reservations = tuple(dict.fromkeys(self.reservations + other.reservations))
        self.thin_margin = min(self.thin_margin, other.thin_margin)
        self.tooth_failures += other.tooth_failures
        self.shaft_failures += other.shaft_failures

    def scratch(self) -> "Worksheet":
        """A copy in plain floats, for a side calculation that leaves no trace."""
        copy = Worksheet()
        copy.__dict__.update(self.__dict__)
        return copy


class TracedWorksheet(Worksheet):
    """Keeps each value's origin, and its formula or the table that it was read from."""

    __slots__ = ("advice", "diagrams", "formulas", "origins", "remarks", "sources", "values")

    def __init__(self) -> None:
        super().__init__()
        self.values: dict[str, float] = {}
        self.origins: dict[str, Origin] = {}
        self.formulas: dict[str, str] = {}
        self.sources: dict[str, str] = {}
        self.remarks = Remarks()
        self.advice: dict[str, str] = {}
        self.diagrams: tuple[Any, ...] = ()

    def __setattr__(self, name: str, number: Any) -> None:
        kind = type(number)
        if kind is Entry:
            self.origins[name] = number.origin
        elif kind is Traced or kind is Interpolated:
            self.origins[name] = BY_UNCERTAINTY[number.uncertainty]
            self.formulas[name] = number.formula if number.negated else number.text
        elif name in _STATE:
            return object.__setattr__(self, name, number)
        elif kind is int and number == 0:  # all its terms have dropped out
            return self.__setattr__(name, traced(0))
        else:
            raise TypeError(f"{name} is a bare number. Say where it comes from.")
        if kind is not Traced and number.source:
            self.sources[name] = number.source
        self.values[name] = value = number.value + 0.0
        self.__dict__[name] = Traced(value, name, ATOM, number.uncertainty, False)
        return None

    __setitem__ = __setattr__

    def given(self, number: float) -> Any:
        return Entry(number, "given")

    def printed(self, number: float) -> Any:
        return Entry(number, "printed")

    def derived(self, number: float) -> Any:
        return Entry(number, "derived")

    def estimated(self, number: float) -> Any:
        return self.marked(number, "estimated")

    def assumed(self, number: float) -> Any:
        return self.marked(number, "assumed")

    def marked(self, number: Any, origin: Origin) -> Any:
        if not isinstance(number, Traced):
            return Entry(number, origin)
        uncertainty = BY_UNCERTAINTY.index(origin_of(number, Entry(0, origin)))
        if type(number) is Entry:
            return Entry(
                number.value,
                BY_UNCERTAINTY[uncertainty] if uncertainty else number.origin,
                number.source,
            )
        return Traced(number.value, number.text, number.binding, uncertainty, number.negated)

    def dimension(self, part: Part, name: str) -> Any:
        return Entry(getattr(part, name), part.origins.get(name, "derived"))

    def read(self, number: float, source: str, *by: float, origin: Origin = "printed") -> Any:
        of_inputs = origin_of(*by)
        least_certain = of_inputs if UNCERTAINTY[of_inputs] > UNCERTAINTY[origin] else origin
        return Entry(number, least_certain, source)

    def between(self, at: Any, low: Point, high: Point, source: str) -> Any:
        if low is high:
            point = self.read(low.y, source, at, origin=low.origin)
            return point if at == low.x else self.assumed(point)  # the table has ended
        line = traced(_line(at, *map(traced, (low.x, high.x, low.y, high.y))))
        return Interpolated(
            line, max(line.uncertainty, UNCERTAINTY[low.origin], UNCERTAINTY[high.origin]), source
        )

    def unused(self, message: str) -> None:
        self.remarks.unused.append(message)

    def hazard(self, message: str) -> None:
        self.remarks.hazards.append(message)

    def warn(self, message: str) -> None:
        self.remarks.cautions.append(message)

    def order_note(self, message: str) -> None:
        self.remarks.order_notes.append(message)

    def note(self, message: str) -> None:
        self.remarks.notes.append(message)

    def assume(self, key: str) -> None:
        self.remarks.assumed.append(key)

    def advise(self, topic: str, text: str) -> None:
        self.advice[topic] = text

    def absorb(self, other: Self, prefix: str = "") -> None:
        def renamed(word: re.Match[str]) -> str:
            return prefix + word[0] if word[0] in other.values else word[0]

        for name, value in other.values.items():
            self[prefix + name] = Entry(value, other.origins[name], other.sources.get(name, ""))
        for name, formula in other.formulas.items():
            self.formulas[prefix + name] = re.sub(r"\w+", renamed, formula)
        self.advice |= {prefix + topic: text for topic, text in other.advice.items()}

    def scratch(self) -> Worksheet:
        copy = Worksheet()
        copy.__dict__.update(self.values)
        return copy


_STATE = {*Worksheet.__slots__, *TracedWorksheet.__slots__}


def _line(at: Any, x0: Any, x1: Any, y0: Any, y1: Any) -> float:
    return y0 + (at - x0) / (x1 - x0) * (y1 - y0)  # type: ignore[no-any-return]


def _within(demand: float, capacity: float) -> bool:
    return demand <= capacity + _ROUNDING * (1 + abs(capacity))
