"""A drive whose shafts and bearings must pass too."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import ceil
from typing import NamedTuple

from ..records.casing import Casing
from ..records.drives import MountedDrive
from .duty import AnyDuty
from .formulas import TracedWorksheet, Values, Worksheet, plain
from .gearbox import checks as gearbox
from .gearbox.coupling import outfitted
from .gearbox.describing import describe
from .gearbox.design import design as design_casing
from .gearbox.design import stronger
from .gearbox.housed import Housed, rules_for
from .gearbox.ports import has_all_ports
from .gearbox.requirements import housed_shaft
from .gearbox.rules import Rules
from .shafts import entries, remarks
from .shafts.assessment import Assessment, Usage
from .shafts.design import DesignedShaft, crowd_each_other, design_section, enter_section_factors
from .shafts.layout import ShaftLayout
from .shafts.parts import mounted_drive
from .shafts.requirements import ShaftRequirements
from .shafts.reserve import greatest_peak, wanted_reserve
from .train.bearing_loads import ShaftLoads
from .train.model import DesignedPlaces, Section, Train
from .trial import AnyTrial, Working, rated
from .worm.stage import WormMesh

_TRIES = 3
_MOST_REDESIGNS = 3
_NO_RESERVE = "The parts that are designed around its gears would not stand a motor's start."


class _Reserve(Values):
    peak_reserve: float


class SectionDesign(NamedTuple):
    """A section's shafts and its housing. They should stand `reserve` times the running torque."""

    shafts: list[DesignedShaft]
    casing: Casing | None
    reserve: float

    @property
    def assessments(self) -> list[Assessment]:
        return [each.shaft for each in self.shafts]

    @property
    def passes(self) -> bool:
        return all(each.shaft.passes for each in self.shafts)

    @property
    def has_reserve(self) -> bool:
        usages = self.usages([each.at_reserve for each in self.shafts]) if self.reserve else ()
        return all(each.share <= 1 + 1e-9 for each in usages)

    def usages(self, shafts: list[Assessment]) -> Iterator[Usage]:
        """Of all its parts, at the peak that `shafts` are under."""
        for each in shafts:
            yield from each.usages_at_peak()
        if self.casing:
            yield from gearbox.usages_at_peak(self.casing, shafts)

    def usages_at(self, ratio: float) -> Iterator[Usage]:
        """At just so many times the running torque, whatever the shocks are."""
        return self.usages(
            [Assessment(e.layout, e.loads.at_exactly(ratio)) for e in self.assessments]
        )


@dataclass(frozen=True)
class MountedTrial(AnyTrial):
    """The shafts are designed for a first rating of its `gears`, which are then rated on them."""

    gears: AnyTrial

    def under(self, duty: AnyDuty) -> "MountedTrial":
        gears = self.gears.under(duty)
        return MountedTrial(duty, gears.spec, gears)

    def rate(self, s: Worksheet, designed: Sequence[DesignedPlaces] = ()) -> Working:
        designs = self._designs
        if not self._can_be_made:
            return self._rate_unmounted(s)
        places = [each.places for design in designs for each in design.shafts]
        working = self.gears.complete(s, self.gears.rate(s, places))
        before, sections = len(s.outcome.failures), working.train.sections
        for section, design in zip(sections, designs, strict=True):
            _check(section, design, working)
        s.outcome.shaft_failures = len(s.outcome.failures) - before
        if s.outcome.passed and not self._has_reserve:
            s.hold_back(_NO_RESERVE, margin=1)
        layouts = [each.layout for design in designs for each in design.shafts]
        working = working._replace(layouts=layouts)
        return self._described(s, working) if isinstance(s, TracedWorksheet) else working

    def complete(self, s: Worksheet, working: Working) -> Working:
        if working.loads:
            return working
        working = self.gears.complete(s, working)
        s.warn("No shafts are designed, since the drive fails before them.")
        return working

    @property
    def has_weak_shafts(self) -> bool:
        if not all(design.passes for design in self._designs):
            return True
        is_housed = any(design.casing for design in self._designs)
        return (is_housed and not rated(self).outcome.passed) or not self._has_reserve

    @cached_property
    def _has_reserve(self) -> bool:
        return all(design.has_reserve for design in self._designs)

    @cached_property
    def _designs(self) -> list[SectionDesign]:
        """One for each section, or none for gears that fail by themselves."""
        draft = self.gears.rate(s := Worksheet())
        if not self._is_worth_shafts(s):
            return []
        draft = (self.gears.finish if self.has_limits else self.gears.complete)(s, draft)
        return self._design_all(draft) if self._is_worth_shafts(s) else []

    @property
    def _can_be_made(self) -> bool:
        shafts = [each for design in self._designs for each in design.shafts]
        return bool(shafts) and not any(each.layout.misfits for each in shafts)

    def _is_worth_shafts(self, s: Worksheet) -> bool:
        return s.outcome.passed

    def _design_all(self, draft: Working) -> list[SectionDesign]:
        return [_design(section, draft) for section in draft.train.sections]

    def _record(self, train: Train, layouts: Sequence[ShaftLayout]) -> MountedDrive:
        drive = mounted_drive(train, layouts, casing := self._designs[0].casing)
        if casing is None:
            return drive
        return drive.model_copy(update={"lines": tuple(outfitted(e, casing) for e in drive.lines)})

    def _rate_unmounted(self, s: Worksheet) -> Working:
        """The gears alone, and the first shaft that finds no room."""
        working, layouts = self.gears.rate(s), (e.layout for d in self._designs for e in d.shafts)
        for shaft, layout in zip(working.train.shafts, layouts, strict=False):
            if layout.misfits:
                entries.check_room(shaft.s, layout)
                s.outcome.shaft_failures = 1
                break
        return working

    def _described(self, s: Worksheet, working: Working) -> Working:
        """Only a drive that is shown needs its records and remarks."""
        train, duty = working.train, self.duty
        shafts = [each for design in self._designs for each in design.assessments]
        drive = self._record(train, [each.layout for each in shafts])
        for section, design in zip(train.sections, self._designs, strict=True):
            _limit_peak(section, design)
            remarks.advise(section, design.assessments)
            if design.casing and (housed := housed_in(section, working)):
                describe(housed, drive, design.assessments)
        has_keys = any(fixing.keys for each in shafts for fixing in each.layout.fixings)
        if has_keys and duty.stated("keyway") and not (duty.keyway and duty.bore):
            s.unused(
                "Each hub on a designed shaft gets the keys that it needs, so keyway adds nothing."
            )
        labels = (each.s.label for each in train.shafts)
        return working._replace(
            train=replace(train, assemble=lambda _parts: drive),
            diagrams=tuple(map(entries.diagram_of, shafts, labels)),
        )


def mounted(trials: Iterable[AnyTrial]) -> Iterator[MountedTrial]:
    """Where there are thousands, a group whose shafts keep failing is given up."""
    failed: defaultdict[object, set[object]] = defaultdict(set)
    for trial in trials:
        each = MountedTrial(trial.duty, trial.spec, trial)
        if trial.likeness is None:
            yield each
            continue
        group, member = trial.likeness
        if len(failed[group]) < _TRIES and member not in failed[group]:
            yield each
            if each.has_weak_shafts:
                failed[group].add(member)


def _design(section: Section, draft: Working) -> SectionDesign:
    reserve = wanted_reserve(section)

    def is_cramped(design: SectionDesign) -> bool:
        if design.casing:
            return not has_all_ports(design.casing)
        return crowd_each_other(section) and not design.passes

    design = _laid_out(section, draft, reserve, aim=reserve)
    if reserve and is_cramped(design):  # perhaps by the stronger bearings
        plainer = _laid_out(section, draft, reserve, aim=0)
        return design if is_cramped(plainer) else plainer
    return design


def _laid_out(section: Section, draft: Working, reserve: float, aim: float) -> SectionDesign:
    housed = housed_in(section, draft)

    def by(rules: Rules | None) -> SectionDesign:
        amend = partial(amended, section, draft, rules)
        shafts, casing = (
            design_section(section, loads_in(section, draft), reserve, aim, amend),
            None,
        )
        if housed and rules and not any(each.layout.misfits for each in shafts):
            casing = design_casing(housed, rules, [each.at_reserve for each in shafts])
        return SectionDesign(shafts, casing, reserve)

    return until_strong(housed, rules_for(housed) if housed else None, by)


def until_strong(
    housed: Housed | None, rules: Rules | None, design_by: Callable[[Rules | None], SectionDesign]
) -> SectionDesign:
    """Stronger screws and a floating bearing take room, so the shafts are laid out again for them.

    Where that finds no room, the design before stands, and fails by what it lacks.
    """
    design = design_by(rules)
    for _ in range(_MOST_REDESIGNS):
        if not (housed and rules and design.casing and design.passes):
            break
        rules = stronger(housed, rules, design.casing, [each.at_reserve for each in design.shafts])
        if rules is None or not (again := design_by(rules)).passes:
            break
        design = again
    return design


def amended(
    section: Section,
    draft: Working,
    rules: Rules | None,
    required: ShaftRequirements,
    before: Sequence[ShaftLayout],
) -> ShaftRequirements:
    """With what the motor, the accuracy and the housing ask of a shaft."""
    is_first = not before and section.shafts[0] is draft.train.shafts[0]
    if is_first and required.worm and draft.motor and draft.motor.listed:
        required = required._replace(preferred_end=draft.motor.listed.shaft_diameter_mm)
    elif is_first and required.worm and draft.motor and draft.motor.own.fitting:
        required = required._replace(preferred_end=ceil(draft.motor.own.fitting[2]))
    if section.shafts[len(before)] is draft.train.shafts[-1]:
        required = required._replace(least_stiffness=draft.least_stiffness)
    return housed_shaft(required, rules, before, draft.train) if rules else required


def _check(section: Section, design: SectionDesign, working: Working) -> None:
    factors, shafts = enter_section_factors(section), design.assessments
    bearings = [
        bearing
        for shaft, loaded in zip(shafts, loads_in(section, working), strict=True)
        for bearing in entries.check_shaft(shaft, loaded, factors)
    ]
    for each in shafts:
        if each.layout.misfits:  # of a shaft that is built, and so is checked all the same
            entries.check_room(section.s, each.layout)
    if design.casing and (housed := housed_in(section, working)):
        gearbox.check(housed, design.casing, shafts, bearings)


def _limit_peak(section: Section, design: SectionDesign) -> None:
    s, mesh, factor = section.s, section.meshes[0], enter_section_factors(section).peak
    ratio, part = greatest_peak(design.usages_at, plain(factor))
    keys = (each.capacity for each in s.outcome.comparisons if each.name.endswith("_key"))
    found, source = s.new(_Reserve), f"That of the {part}"
    found.peak_reserve = s.read(ratio / plain(factor), source, factor, *keys, origin="derived")
    # Where they stand as much as the teeth do, only the teeth need a warning.
    limit = found.peak_reserve * factor * mesh.loads.load
    mesh.s.limit_peak(part, limit, is_danger=not design.has_reserve)


def loads_in(section: Section, working: Working) -> list[ShaftLoads]:
    return [each for each in working.loads if each.shaft.s.label == section.s.label]


def housed_in(section: Section, working: Working) -> Housed | None:
    mesh = section.meshes[0]
    if isinstance(mesh, WormMesh) and mesh.running.duty.scope == "gearbox" and working.motor:
        return Housed(mesh, working.motor)
    return None
