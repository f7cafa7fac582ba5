"""A calculation in progress: values with their origins and formulas, checks and remarks."""

import re
from collections.abc import Callable
from functools import cache

from ..base.values import UNCERTAIN, Origin, split_unit
from ..records.bill import bill
from ..records.drives import Drive
from .duty import Duty
from .result import Candidate, Check, Item

_ROUNDING = 1e-9


class Worksheet:
    """Rating fills in what the checks need. The rest waits in `later`, since few are shown."""

    def __init__(self, method: str, drive: Drive | None = None) -> None:
        self.method = method
        self.drive = drive
        self.values: dict[str, float] = {}
        self.origins: dict[str, Origin] = {}
        self.formulas: dict[str, str] = {}
        self.checks: list[tuple[str, str, str]] = []
        self.warnings: list[str] = []
        self.advice: dict[str, str] = {}
        self.later: list[Callable[[Worksheet], None]] = []
        self._twins: dict[str, str] = {}
        self.passed = True
        self.estimated = False  # whether a rating is an estimate

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def put(self, name: str, value: float, origin: Origin) -> float:
        self.values[name], self.origins[name] = value, origin
        return value

    def derive(self, name: str, value: float, formula: str, origin: Origin = "derived") -> float:
        """A value that `formula` gives from earlier ones. It inherits their uncertainty."""
        self.values[name], self.origins[name], self.formulas[name] = value, origin, formula
        return value

    def put_like(self, name: str, value: float, model: str) -> None:
        """A value without a formula of its own, as certain as the one named `model`."""
        self.values[name], self.origins[name] = value + 0.0, "derived"
        self._twins[name] = model

    def given_or(self, name: str, given: float | None, otherwise: float, origin: Origin) -> float:
        if given is None:
            return self.put(name, otherwise, origin)
        return self.put(name, given, "given")

    def check(self, name: str, demand: str, capacity: str) -> None:
        """The value named `demand` must not exceed the one named `capacity`."""
        self.checks.append((name, demand, capacity))
        self.passed &= _within(self.values[demand], self.values[capacity])

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def ignore(self, duty: Duty, *keys: str) -> None:
        if stated := duty.stated(*keys):
            self.warn(f"{self.method} does not use {', '.join(stated)}.")

    def absorb(self, other: "Worksheet") -> None:
        """Add another calculation. Where both have a value, this one's stands."""
        for name, value in other.values.items():
            if name not in self.values:
                self.values[name], self.origins[name] = value, other.origins[name]
                if name in other.formulas:
                    self.formulas[name] = other.formulas[name]
        self.checks += other.checks
        self.warnings += other.warnings
        self.advice |= other.advice
        self.later += other.later
        self.passed &= other.passed
        self.estimated |= other.estimated

    @property
    def shortfall(self) -> float:
        """The worst demand over its capacity, to rank near misses."""
        pairs = ((self.values[demand], self.values[limit]) for _, demand, limit in self.checks)
        failed = [(demand, limit) for demand, limit in pairs if not _within(demand, limit)]
        return max((d / c if c > 0 else 10 + d - c for d, c in failed), default=0)

    def candidate(self, *, complete: bool = True) -> Candidate:
        while complete and self.later:
            self.later.pop(0)(self)
        self._inherit_uncertainty()
        drive = self.drive
        items = [
            Item.model_construct(role=role, code=code, description=text, quantity=quantity)
            for role, code, text, quantity in (bill(drive) if drive else ())
        ]
        return Candidate.model_construct(
            code=drive.designation if drive else None,
            passed=self.passed,
            description=drive.description if drive else "Parts from elsewhere",
            method=self.method,
            parts=tuple(items),
            values={name: float(value) for name, value in self.values.items()},
            origins=self.origins,
            checks=tuple(self._check(*check) for check in self.checks),
            warnings=tuple(dict.fromkeys(self.warnings)),
            advice=self.advice,
            formulas=self.formulas,
            drive=drive,
        )

    def _inherit_uncertainty(self) -> None:
        for mark in UNCERTAIN:
            tainted = {name for name, origin in self.origins.items() if origin == mark}
            for name, formula in self.formulas.items() if tainted else ():
                if not tainted.isdisjoint(names_in(formula)):
                    tainted.add(name)
                    if self.origins[name] == "derived":
                        self.origins[name] = mark
        for name, model in self._twins.items():
            self.origins[name] = self.origins[model]

    def _check(self, name: str, demand_name: str, capacity_name: str) -> Check:
        demand, capacity = float(self.values[demand_name]), float(self.values[capacity_name])
        unit = split_unit(capacity_name)[1]
        both = (self.origins[demand_name], self.origins[capacity_name])
        proportional = demand > 0 and unit not in ("", "%", "°C")
        return Check.model_construct(
            name=name,
            demand=demand,
            capacity=capacity,
            unit=unit,
            passed=_within(demand, capacity),
            margin_percent=100 * (capacity / demand - 1) if proportional else None,
            origin=next((mark for mark in UNCERTAIN if mark in both), "derived"),
        )


@cache
def names_in(formula: str) -> frozenset[str]:
    return frozenset(re.findall(r"\b[a-z]\w*\b(?!\()", formula)) - {"pi"}


def _within(demand: float, capacity: float) -> bool:
    return demand <= capacity + _ROUNDING * (1 + abs(capacity))
