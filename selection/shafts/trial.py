"""A drive whose shafts and bearings must pass too."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...catalogs.catalog import Catalog
from ...records.drives import Axis, Gears, MountedDrive, RackDrive, SpurPair
from ...records.worm import WormSet
from .. import service
from ..duty import AnyDuty, AxisDuty, WormDuty
from ..formulas import TracedWorksheet, Worksheet, maximum, minimum, origin_of, plain
from ..rack.axis import AxisTrial
from ..trial import Trial, rated
from ..worm import hazards
from ..worm.makers import maker_of
from . import entries, remarks
from .briefs import Briefs, running_of
from .hubs import finished
from .parts import line_of
from .sizing import passes, size
from .strength import Assessment

_TRIES = 3
_AT_THE_PEAK = ("static_safety", "yield_safety", "_key", "shrink_disc")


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
        if not (shafts := self._shafts):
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
        s.shaft_failures = len(s.failures) - before
        if isinstance(s, TracedWorksheet):
            self._describe(s)

    def complete(self, s: Worksheet) -> None:
        if not isinstance(s.drive, MountedDrive):
            self.gears.complete(s)
            s.warn("No shafts are designed, since the drive fails before them.")

    @property
    def has_weak_shafts(self) -> bool:
        return not all(map(passes, self._shafts))

    @cached_property
    def _shafts(self) -> list[Assessment]:
        """None for gears that fail by themselves."""
        draft = rated(self.gears)
        if not draft.passed:
            return []
        self.gears.complete(draft)
        _enter_factors(draft, self.duty)
        briefs, found = Briefs(draft, self.duty, self.catalog), []
        for brief in briefs:
            found.append(size(brief))
            briefs.plans.append(found[-1].plan)
        return found

    def _describe(self, s: TracedWorksheet) -> None:
        """Only a drive that is shown needs its records."""
        assert isinstance(s.drive, Gears)
        lines = tuple(line_of(each.plan) for each in self._shafts)
        gears = _finished(s.drive, self._shafts)
        s.drive = MountedDrive.trusted(kind="mounted", gears=gears, lines=lines)
        s.diagrams = tuple(map(entries.diagram_of, self._shafts))
        _enter_permissible_peak(s, self.duty)
        remarks.advise(s, self.duty, [each.plan for each in self._shafts])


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
    least = min(checks, key=lambda each: plain(each.capacity) / plain(each.demand))
    reserve, where = plain(least.capacity) / plain(least.demand), least.name.replace("_", " ")
    s.peak_reserve = s.read(reserve, f"That of the {where}", origin=origin_of(*least[1:]))
    limit = s.peak_reserve * s.peak_factor * s.required_torque_Nm
    has_teeth = "teeth_peak_torque_Nm" in s
    s.permissible_peak_torque_Nm = minimum(s.teeth_peak_torque_Nm, limit) if has_teeth else limit
    if has_teeth and isinstance(duty, WormDuty | AxisDuty):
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
