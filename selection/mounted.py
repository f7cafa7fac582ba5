"""A drive whose shafts and bearings must pass too."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ..catalogs.catalog import Catalog
from ..records.casing import Casing
from ..records.drives import Axis, Gears, MountedDrive, RackDrive, SpurPair, rack_drive_of
from ..records.worm import WormSet
from .duty import AnyDuty, SpurDuty, WormDriven
from .formulas import TracedWorksheet, Worksheet, plain
from .gearbox import method as gearbox
from .gearbox.ports import has_all_ports
from .gearbox.requirements import housed_wheel, housed_worm
from .gearbox.rules import Rules
from .rack.axis import AxisTrial
from .shafts import entries, remarks
from .shafts.assessment import Assessment, Usage
from .shafts.drive_requirements import DriveRequirements
from .shafts.hubs import finished
from .shafts.layout import ShaftLayout
from .shafts.loads import enter_factors, peak_ratio
from .shafts.parts import line_of
from .shafts.requirements import ShaftRequirements
from .shafts.reserve import greatest_peak, wanted_reserve
from .shafts.sizing import size
from .trial import Trial, rated

_TRIES = 3
_NO_RESERVE = "The parts that are designed around its gears would not stand a motor's start."


class _Design(NamedTuple):
    """The `shafts` under the duty's own loads, and under the peak that they should stand too."""

    shafts: list[Assessment]
    casing: Casing | None
    at_reserve: list[Assessment]

    def is_cramped(self, duty: AnyDuty) -> bool:
        """Whether the plugs lack room, or the shafts of a spur pair, which lie side by side."""
        if isinstance(duty, SpurDuty):
            return not all(each.passes for each in self.shafts)
        return self.casing is not None and not has_all_ports(self.casing)

    def usages(self, shafts: list[Assessment]) -> Iterator[Usage]:
        """Of all its parts, at the peak that `shafts` are under."""
        for each in shafts:
            yield from each.usages_at_peak()
        if self.casing:
            yield from gearbox.usages_at_peak(self.casing, shafts)

    def usages_at(self, ratio: float) -> Iterator[Usage]:
        """At just so many times the running torque, whatever the shocks are."""
        return self.usages([Assessment(e.layout, e.loads.at_exactly(ratio)) for e in self.shafts])


@dataclass(frozen=True)
class MountedTrial:
    gears: Trial
    catalog: Catalog

    @property
    def duty(self) -> AnyDuty:
        return self.gears.duty

    def _replace(self, *, duty: Any) -> "MountedTrial":
        return MountedTrial(self.gears._replace(duty=duty), self.catalog)

    def rate(self, s: Worksheet) -> None:
        if not (shafts := self._design.shafts):
            self.gears.rate(s)
            return
        if misfits := [each.layout for each in shafts if each.layout.misfits]:
            self.gears.rate(s)
            entries.check_room(s, misfits[0])
            s.shaft_failures = 1
            return
        for each in shafts:
            entries.enter_places(s, each.layout)
        self.gears.rate(s)
        self.gears.complete(s)
        before = len(s.failures)
        _enter_factors(s, self.duty)
        for each in shafts:
            entries.check_shaft(s, each)
        if (casing := self._design.casing) and isinstance(self.duty, WormDriven):
            gearbox.check(s, casing, self.duty, shafts)
        s.shaft_failures = len(s.failures) - before
        if s.passed and not self._has_reserve:
            s.hold_back(_NO_RESERVE, margin=1)
        if isinstance(s, TracedWorksheet):
            self._describe(s)

    def complete(self, s: Worksheet) -> None:
        if not isinstance(s.drive, MountedDrive):
            self.gears.complete(s)
            s.warn("No shafts are designed, since the drive fails before them.")

    @property
    def has_weak_shafts(self) -> bool:
        design = self._design
        if not all(each.passes for each in design.shafts):
            return True
        is_housed_well = design.casing is None or rated(self).passed
        return bool(design.shafts) and not (is_housed_well and self._has_reserve)

    @cached_property
    def _has_reserve(self) -> bool:
        usages = self._design.usages(shafts) if (shafts := self._design.at_reserve) else ()
        return all(each.share <= 1 + 1e-9 for each in usages)

    @cached_property
    def _design(self) -> _Design:
        """Without shafts for gears that fail by themselves."""
        draft, duty = rated(self.gears), self.duty
        if not draft.passed:
            return _Design([], None, [])
        self.gears.complete(draft)
        _enter_factors(draft, duty)
        reserve = wanted_reserve(draft, duty)
        design = self._laid_out(draft, reserve, aim=reserve)
        if reserve and design.is_cramped(duty):  # perhaps by the stronger bearings
            plainer = self._laid_out(draft, reserve, aim=0)
            return design if plainer.is_cramped(duty) else plainer
        return design

    def _laid_out(self, draft: Worksheet, reserve: float, aim: float) -> _Design:
        """Size it for a peak of `aim` times the running torque, and try it at `reserve`."""
        duty, rules = self.duty, None
        if duty.scope == "gearbox" and isinstance(duty, WormDriven):
            rules = gearbox.rules_for(draft, _worm_set(draft.drive), duty)
        shafts: list[Assessment] = []
        at_reserve: list[Assessment] = []

        def sized(least_peak: float) -> Assessment:
            layouts = [each.layout for each in shafts]
            required = DriveRequirements(
                draft, duty, self.catalog, layouts, least_peak
            ).next_shaft()
            return size(_housed(required, draft, rules, layouts) if rules else required)

        for _ in draft.shafts:
            ample = sized(aim)
            shaft = ample.under_peak(peak_ratio(draft))
            # Where none has the reserve, the nearest miss serves, or else any that passes.
            if shaft is not ample and not (ample.passes or shaft.passes):
                shaft = sized(0)
            shafts.append(shaft)
            kept = ample if ample.layout is shaft.layout else shaft  # which has its figures already
            at_reserve.append(kept.under_peak(max(reserve, shaft.loads.peak_ratio)))
        casing = None
        if rules and isinstance(duty, WormDriven) and not any(e.layout.misfits for e in shafts):
            casing = gearbox.design(draft, rules, duty, at_reserve)
        return _Design(shafts, casing, at_reserve if reserve else [])

    def _describe(self, s: TracedWorksheet) -> None:
        """Only a drive that is shown needs its records."""
        assert isinstance(s.drive, Gears)
        lines = tuple(line_of(each.layout) for each in self._design.shafts)
        gears, casing = _finished(s.drive, self._design.shafts), self._design.casing
        s.drive = MountedDrive.trusted(kind="mounted", gears=gears, lines=lines, casing=casing)
        s.diagrams = tuple(map(entries.diagram_of, self._design.shafts))
        self._limit_peak(s)
        remarks.advise(s, self.duty, self._design.shafts)
        if casing and isinstance(self.duty, WormDriven):
            gearbox.complete(s, casing, self.duty, self._design.shafts)

    def _limit_peak(self, s: Worksheet) -> None:
        ratio, part = greatest_peak(self._design.usages_at, plain(s.peak_factor))
        basis = (
            s.peak_factor,
            *(each.capacity for each in s.comparisons if each.name.endswith("_key")),
        )
        s.peak_reserve = s.read(
            ratio / plain(s.peak_factor), f"That of the {part}", *basis, origin="derived"
        )
        limit = s.peak_reserve * s.peak_factor * s.required_torque_Nm
        # Where they stand as much as the teeth do, only the teeth need a warning.
        s.limit_peak(part, limit, is_danger=not self._has_reserve)


def mounted(trials: Iterable[Trial], catalog: Catalog) -> Iterator[MountedTrial]:
    """An axis has thousands, so a size and module whose shafts keep failing is given up."""
    failed: defaultdict[object, set[object]] = defaultdict(set)
    for trial in trials:
        if not (isinstance(trial, AxisTrial) and trial.option):
            yield MountedTrial(trial, catalog)
            continue
        pinion = trial.option.pinion
        alike = failed[trial.gears.centre_distance, pinion.module]
        if (
            len(alike) < _TRIES
            and (pair := (trial.gears.code, pinion.code, pinion.teeth)) not in alike
        ):
            yield (each := MountedTrial(trial, catalog))
            if each.has_weak_shafts:
                alike.add(pair)


def _worm_set(drive: object) -> WormSet:
    gears = drive.worm_set if isinstance(drive, Axis) else drive
    assert isinstance(gears, WormSet)
    return gears


def _housed(
    required: ShaftRequirements, draft: Worksheet, rules: Rules, before: list[ShaftLayout]
) -> ShaftRequirements:
    if required.worm:
        return housed_worm(required, rules)
    assert draft.drive
    angle = vars(draft).get("rack_angle_deg", 0)
    return housed_wheel(required, rules, before[0], rack_drive_of(draft.drive), angle)


def _enter_factors(s: Worksheet, duty: AnyDuty) -> None:
    gears = s.drive.worm_set if isinstance(s.drive, Axis) else s.drive
    enter_factors(s, duty, gears if isinstance(gears, WormSet) else None)
    s.required_life_h = s.given(duty.bearing_life)


def _finished(gears: Gears, shafts: list[Assessment]) -> Gears:
    done = {
        hub.role: finished(hub.part, fixing)  # type: ignore[type-var]
        for each in shafts
        for hub, fixing in zip(each.layout.required.hubs, each.layout.fixings, strict=True)
    }

    def put(drive: Any) -> Any:
        match drive:
            case Axis():
                parts = {"worm_set": done["wheel"], "rack_drive": put(drive.rack_drive)}
                return drive.model_copy(update=parts)
            case SpurPair() | RackDrive():
                return drive.model_copy(update={r: p for r, p in done.items() if r != "wheel"})
        return done["wheel"]

    whole: Gears = put(gears)
    return whole
