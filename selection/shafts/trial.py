"""A drive whose shafts and bearings must pass too."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ...catalogs.catalog import Catalog
from ...records.casing import Casing
from ...records.drives import Axis, Gears, MountedDrive, RackDrive, SpurPair, rack_drive_of
from ...records.worm import WormSet
from .. import service
from ..duty import AnyDuty, AxisDuty, WormDriven
from ..formulas import TracedWorksheet, Worksheet, maximum, minimum, origin_of, plain
from ..gearbox import method as gearbox
from ..gearbox.briefs import housed_wheel, housed_worm
from ..rack.axis import AxisTrial
from ..trial import Trial, rated
from ..worm import hazards
from ..worm.makers import maker_of
from . import entries, remarks
from .briefs import Briefs, running_of
from .hubs import finished
from .parts import line_of
from .sizing import size
from .strength import Assessment

_TRIES = 3
_AT_THE_PEAK = ("static_safety", "yield_safety", "_key", "shrink_disc", "_screws")


class _Design(NamedTuple):
    shafts: list[Assessment]
    casing: Casing | None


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
        if misfits := [each.plan for each in shafts if each.plan.misfits]:
            self.gears.rate(s)
            entries.check_room(s, misfits[0])
            s.shaft_failures = 1
            return
        for each in shafts:
            entries.enter_places(s, each.plan)
        self.gears.rate(s)
        self.gears.complete(s)
        before = len(s.failures)
        _enter_factors(s, self.duty)
        for each in shafts:
            speed, *torques = running_of(s, each.plan.brief.role)
            entries.check_shaft(s, each, speed, (torques[0], torques[1]))
        if (casing := self._design.casing) and isinstance(self.duty, WormDriven):
            gearbox.check(s, casing, self.duty, shafts)
        s.shaft_failures = len(s.failures) - before
        if isinstance(s, TracedWorksheet):
            self._describe(s)

    def complete(self, s: Worksheet) -> None:
        if not isinstance(s.drive, MountedDrive):
            self.gears.complete(s)
            s.warn("No shafts are designed, since the drive fails before them.")

    @property
    def has_weak_shafts(self) -> bool:
        return bool(self._design.shafts) and not rated(self).passed

    @cached_property
    def _design(self) -> _Design:
        """Without shafts for gears that fail by themselves."""
        draft, duty = rated(self.gears), self.duty
        if not draft.passed:
            return _Design([], None)
        self.gears.complete(draft)
        _enter_factors(draft, duty)
        briefs, shafts, rules = Briefs(draft, duty, self.catalog), [], None
        for brief in briefs:
            if duty.scope == "gearbox" and isinstance(duty, WormDriven):
                if brief.worm:
                    brief = housed_worm(brief, rules := gearbox.rules_for(draft, brief.worm, duty))
                elif rules and draft.drive:
                    angle, linear = vars(draft).get("rack_angle_deg", 0), rack_drive_of(draft.drive)
                    brief = housed_wheel(brief, rules, briefs.plans[0], linear, angle)
            shafts.append(size(brief))
            briefs.plans.append(shafts[-1].plan)
        if rules and isinstance(duty, WormDriven) and not any(p.misfits for p in briefs.plans):
            return _Design(shafts, gearbox.design(draft, rules, duty, shafts))
        return _Design(shafts, None)

    def _describe(self, s: TracedWorksheet) -> None:
        """Only a drive that is shown needs its records."""
        assert isinstance(s.drive, Gears)
        lines = tuple(line_of(each.plan) for each in self._design.shafts)
        gears, casing = _finished(s.drive, self._design.shafts), self._design.casing
        s.drive = MountedDrive.trusted(kind="mounted", gears=gears, lines=lines, casing=casing)
        s.diagrams = tuple(map(entries.diagram_of, self._design.shafts))
        _enter_permissible_peak(s, self.duty)
        remarks.advise(s, self.duty, [each.plan for each in self._design.shafts])
        if casing and isinstance(self.duty, WormDriven):
            gearbox.complete(s, casing, self.duty, self._design.shafts)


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


def _enter_factors(s: Worksheet, duty: AnyDuty) -> None:
    gears = s.drive.worm_set if isinstance(s.drive, Axis) else s.drive
    shocks = [s.load_factor] if "load_factor" in s else []
    if isinstance(gears, WormSet):
        shocks = [maker_of(gears).shock_factor(s), *shocks * isinstance(duty, AxisDuty)]
    s.running_factor = maximum(1, *shocks)
    peak = s.peak_torque_Nm / s.required_torque_Nm if "peak_torque_Nm" in s else s.assumed(1)
    s.peak_factor = maximum(s.running_factor, peak)
    if isinstance(gears, WormSet):
        s.worm_peak_torque_Nm = maximum(s.peak_factor * s.input_torque_Nm, s.starting_torque_Nm)
    s.required_life_h = s.given(duty.bearing_life)
    stated = 1 if duty.stated("shaft_safety") else service.stated_safety(s, duty)
    s.shaft_safety = s.given(max(duty.shaft_safety, plain(stated)))


def _enter_permissible_peak(s: Worksheet, duty: AnyDuty) -> None:
    checks = [each for each in s.comparisons if each.name.endswith(_AT_THE_PEAK)]
    least = max(checks, key=lambda each: plain(each.demand) / max(plain(each.capacity), 1e-9))
    reserve, where = plain(least.capacity) / plain(least.demand), least.name.replace("_", " ")
    s.peak_reserve = s.read(reserve, f"That of the {where}", origin=origin_of(*least[1:]))
    limit = s.peak_reserve * s.peak_factor * s.required_torque_Nm
    has_teeth = "teeth_peak_torque_Nm" in s
    s.permissible_peak_torque_Nm = minimum(s.teeth_peak_torque_Nm, limit) if has_teeth else limit
    if has_teeth and isinstance(duty, WormDriven):
        hazards.name_peak(s, duty, "set" if s.teeth_peak_torque_Nm <= limit else where)


def _finished(gears: Gears, shafts: list[Assessment]) -> Gears:
    done = {
        hub.role: finished(hub.part, fixing)  # type: ignore[type-var]
        for each in shafts
        for hub, fixing in zip(each.plan.brief.hubs, each.plan.fixings, strict=True)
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
