"""One drive under one duty, rated quickly or worked out in full."""

from typing import Any, Protocol, Self

from ..base.values import split_unit
from ..records.bill import bill
from . import service
from .duty import AnyDuty
from .formulas import TracedWorksheet, Worksheet, origin_of, plain
from .formulas.worksheet import Comparison
from .peaks import enter_permissible_peak
from .result import Candidate, Check, Item


class Trial(Protocol):
    @property
    def duty(self) -> AnyDuty: ...

    def _replace(self, *, duty: Any) -> Self: ...

    def rate(self, s: Worksheet, /) -> None:
        """All that its checks need."""

    def complete(self, s: Worksheet, /) -> None:
        """After `rate`, the rest: running figures, loads and advice."""


def rated(trial: Trial) -> Worksheet:
    trial.rate(s := Worksheet())
    return s


def worked_out(trial: Trial, *remarks: str, complete: bool = True) -> Candidate:
    trial.rate(s := TracedWorksheet())
    if complete:
        trial.complete(s)
        enter_permissible_peak(s, trial.duty)
    service.ignore(s, trial.duty, *trial.duty.idle_keys, by=f'The scope "{trial.duty.scope}"')
    s.remarks.cautions += remarks
    return candidate(s)


def candidate(s: TracedWorksheet) -> Candidate:
    drive = s.drive
    return Candidate.trusted(
        code=drive.designation if drive else None,
        passed=s.passed and s.is_rated,
        verdict="fails" if not s.passed else "passes" if s.is_rated else "not rated",
        description=drive.description if drive else "Parts from elsewhere",
        method=s.method,
        parts=tuple([Item.trusted(**line._asdict()) for line in bill(drive)]) if drive else (),
        values=s.values,
        origins=s.origins,
        checks=tuple(map(_check, s.comparisons)),
        warnings=s.remarks.ranked(),
        hazards=tuple(dict.fromkeys(s.remarks.hazards)),
        order_notes=tuple(dict.fromkeys(s.remarks.order_notes)),
        advice=s.advice,
        formulas=s.formulas,
        sources=s.sources,
        shafts=s.diagrams,
        drive=drive,
    )


def _check(comparison: Comparison) -> Check:
    limit: Any = comparison.capacity  # a named value, whose name gives the unit
    demand, capacity = plain(comparison.demand), limit.value
    unit = split_unit(limit.text)[1]
    proportional = demand > 0 and unit not in ("", "%", "°C")
    return Check.trusted(
        name=comparison.name,
        demand=demand,
        capacity=capacity,
        unit=unit,
        passed=comparison.passed,
        margin_percent=100 * (capacity / demand - 1) if proportional else None,
        origin=origin_of(comparison.demand, limit),
    )
