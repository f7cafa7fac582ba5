"""One drive under one duty, rated quickly or worked out in full."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, NamedTuple, Self, TypeVar

from ..base.values import flat_name, split_unit
from ..records.bill import bill
from ..records.drives import Drive
from . import service
from .accuracy import enter_accuracy
from .cycles.remarks import enter_cycle
from .duty import AnyDuty
from .formulas import Outcome, TracedWorksheet, Worksheet, origin_of, plain
from .formulas.outcome import Comparison
from .formulas.remarks import worded
from .motion_keys import MOTOR_LIMITS
from .motors.own import is_chosen_from_table
from .motors.sizing import MotorChoice
from .result import Candidate, Check, CyclePoint, Item, ShaftDiagram, TrainShaft
from .shafts.layout import ShaftLayout
from .specification import Specification, specify
from .train.bearing_loads import ShaftLoads
from .train.model import DesignedPlaces, Train
from .train.peaks import enter_permissible_peak
from .train.statics import Pull

DutyKind = TypeVar("DutyKind", bound=AnyDuty, covariant=True)


class Working(NamedTuple):
    """A drive as far as it is worked out. A complete one has its `loads` and its `motor`."""

    train: Train
    loads: Sequence[ShaftLoads] = ()
    motor: MotorChoice | None = None
    diagrams: tuple[ShaftDiagram, ...] = ()
    layouts: Sequence[ShaftLayout] = ()  # of its shafts, where those are designed
    least_stiffness: float = 0  # that its last shaft needs, in N·m per radian


@dataclass(frozen=True)
class Trial(ABC, Generic[DutyKind]):
    """It builds a train from its gears, and says how the duty's load reaches each stage."""

    duty: DutyKind
    spec: Specification

    @property
    def likeness(self) -> tuple[object, object] | None:
        """Among thousands of trials: a group whose shafts fare alike, and its place in it."""
        return None

    @property
    def has_limits(self) -> bool:
        """Whether a motor or the accuracy must pass too, which only a complete drive shows."""
        duty = self.duty
        is_stated = duty.stated(*MOTOR_LIMITS, "max_backlash", "min_frequency")
        return bool(is_stated) or is_chosen_from_table(duty, self.spec.required)

    def finish(self, s: Worksheet, working: Working) -> Working:
        """Complete it, and add what concerns the whole drive."""
        working = self.complete(s, working)
        ratio = working.motor.inertia_ratio if working.motor else 0
        needed = enter_accuracy(s, self.duty, working.train, working.layouts, ratio)
        return working._replace(least_stiffness=needed)

    def under(self, duty: AnyDuty) -> Self:
        """The same gears under another duty of its kind."""
        changes: dict[str, Any] = {"duty": duty, "spec": specify(duty, self.spec.required.catalog)}
        return replace(self, **changes)

    @abstractmethod
    def rate(self, s: Worksheet, designed: Sequence[DesignedPlaces] = ()) -> Working:
        """Make all its checks. `designed` has the places on each shaft, once those are designed."""

    @abstractmethod
    def complete(self, s: Worksheet, working: Working) -> Working:
        """Enter the rest: running figures, loads, the motor and advice."""


AnyTrial = Trial[AnyDuty]


class Rated(NamedTuple):
    """A trial after its checks, in plain numbers."""

    trial: AnyTrial
    outcome: Outcome
    train: Train

    @property
    def title(self) -> str:
        drive = self.train.drive
        return drive.designation if drive else "The drive"


def rated(trial: AnyTrial) -> Rated:
    working = trial.rate(s := Worksheet())
    if s.outcome.passed and trial.has_limits:
        trial.finish(s, working)
    return Rated(trial, s.outcome, working.train)


def worked_out(trial: AnyTrial, *remarks: str, complete: bool = True) -> Candidate:
    working = trial.rate(s := TracedWorksheet())
    if complete or (s.outcome.passed and trial.has_limits):
        working = trial.finish(s, working)
        enter_cycle(s, trial.duty, working.train)
        enter_permissible_peak(working.train, trial.spec.peak_cure)
    service.ignore(s, trial.duty, *trial.duty.idle_keys, by=f'The scope "{trial.duty.scope}"')
    for each in remarks:
        s.warn(each)
    points = working.motor.points if working.motor else ()
    return candidate(s, working.train.drive, working.loads, working.diagrams, points)


def candidate(
    s: TracedWorksheet,
    drive: Drive | None,
    loads: Sequence[ShaftLoads] = (),
    diagrams: tuple[ShaftDiagram, ...] = (),
    cycle: Sequence[CyclePoint] = (),
) -> Candidate:
    outcome, trace = s.outcome, s.trace
    return Candidate.trusted(
        code=drive.designation if drive else None,
        passed=outcome.passed and outcome.is_rated,
        verdict="fails" if not outcome.passed else "passes" if outcome.is_rated else "not rated",
        description=drive.description if drive else "Parts from elsewhere",
        method=s.method,
        parts=tuple([Item.trusted(**line._asdict()) for line in bill(drive)]) if drive else (),
        values=trace.values,
        origins=trace.origins,
        checks=tuple(map(_check, outcome.comparisons)),
        warnings=trace.remarks.ranked(),
        hazards=worded(trace.remarks.hazards),
        order_notes=worded(trace.remarks.order_notes),
        advice=trace.advice,
        formulas=trace.formulas,
        sources=trace.sources,
        shafts=diagrams,
        drive=drive,
        train=tuple(map(_train_shaft, loads)),
        cycle=tuple(cycle),
    )


def _train_shaft(loaded: ShaftLoads) -> TrainShaft:
    shaft = loaded.shaft
    return TrainShaft.trusted(
        label=shaft.s.label,
        side=shaft.given.side if shaft.given.pull != Pull() else None,
        gears={flat_name(e.mesh.s.label, e.gear.role): plain(e.z) + 0.0 for e in shaft.seats},
        bearings={each.name: plain(each.z) + 0.0 for each in loaded.supports},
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
