"""The worksheet of a drive that is shown. It keeps each value with its formula and origin."""

from dataclasses import dataclass, field
from typing import Any, Self

from ...base.values import Origin, flat_name
from ...records.part import Part
from .remarks import Remark, Remarks
from .tables import Point
from .traced import (
    ATOM,
    BY_UNCERTAINTY,
    UNCERTAINTY,
    Entry,
    Interpolated,
    Traced,
    origin_of,
    traced,
)
from .values import AnyValues, recording
from .worksheet import Worksheet, on_line


@dataclass
class Trace:
    """All by their flat names. A value has a formula, or the table that it was read from."""

    values: dict[str, float] = field(default_factory=dict)
    origins: dict[str, Origin] = field(default_factory=dict)
    formulas: dict[str, str] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    advice: dict[str, str] = field(default_factory=dict)
    remarks: Remarks = field(default_factory=Remarks)


class TracedWorksheet(Worksheet):
    __slots__ = ("heading", "trace")

    def __init__(self) -> None:
        super().__init__()
        self.heading, self.trace = "", Trace()

    @property
    def is_worth_going_on(self) -> bool:
        return True

    def new(self, kind: type[AnyValues]) -> AnyValues:
        return recording(kind, self._enter)

    def under(self, label: str, heading: str = "") -> Self:
        part = super().under(label)
        part.heading, part.trace = heading or self.heading, self.trace
        return part

    def _enter(self, field_name: str, number: Any) -> Traced:
        """Keep a record's number under its flat name, which later formulas then use."""
        name, trace, kind = flat_name(self.label, field_name), self.trace, type(number)
        if kind is Entry:
            trace.origins[name] = number.origin
        elif kind is Traced or kind is Interpolated:
            if number.text == name and not number.negated:  # it is entered already
                return traced(number)
            trace.origins[name] = BY_UNCERTAINTY[number.uncertainty]
            trace.formulas[name] = number.formula if number.negated else number.text
        elif number == 0:  # all its terms have dropped out
            return self._enter(field_name, traced(0))
        else:
            raise TypeError(f"{name} is a bare number. Say where it comes from.")
        if kind is not Traced and number.source:
            trace.sources[name] = number.source
        trace.values[name] = value = number.value + 0.0
        return Traced(value, name, ATOM, number.uncertainty, False)

    def given(self, number: Any) -> Any:
        """A number that an earlier stage hands on keeps its own origin."""
        return number if isinstance(number, Traced) else Entry(number, "given")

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
        line = traced(on_line(at, *map(traced, (low.x, high.x, low.y, high.y))))
        return Interpolated(
            line, max(line.uncertainty, UNCERTAINTY[low.origin], UNCERTAINTY[high.origin]), source
        )

    def unused(self, message: str) -> None:
        self.trace.remarks.unused.append(Remark(self.heading, message))

    def hazard(self, message: str) -> None:
        self.trace.remarks.hazards.append(Remark(self.heading, message))

    def warn(self, message: str) -> None:
        self.trace.remarks.cautions.append(Remark(self.heading, message))

    def order_note(self, message: str) -> None:
        self.trace.remarks.order_notes.append(Remark(self.heading, message))

    def note(self, message: str) -> None:
        self.trace.remarks.notes.append(Remark(self.heading, message))

    def assume(self, key: str) -> None:
        self.trace.remarks.assumed.append(key)

    def advise(self, topic: str, text: str) -> None:
        self.trace.advice[flat_name(self.label, topic)] = text
