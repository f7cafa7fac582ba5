"""Trials of a drive whose shafts and housing are built: to check them, or to keep what passes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..base.values import flat_name
from ..records.casing import Casing
from ..records.drives import MountedDrive
from ..records.stages import gear_in, stages_of
from .formulas import Worksheet
from .gearbox import method as gearbox
from .gearbox.built import BuiltRules, with_new_caps
from .gearbox.method import Housed
from .gearbox.rules import Rules
from .mounted import MountedTrial, SectionDesign, amended, housed_in, loads_in
from .shafts.assessment import Assessment
from .shafts.built import built_layout
from .shafts.design import DesignedShaft, design_section
from .shafts.layout import ShaftLayout
from .shafts.replacing import Freedom, least_change
from .shafts.requirements import ShaftRequirements
from .shafts.reserve import wanted_reserve
from .train.model import Section, Shaft, Train
from .trial import Working


class _Setting(NamedTuple):
    """What a built shaft has around it: the rules of a gearbox, and the reserve to aim at."""

    rules: Rules | None
    reserve: float


@dataclass(frozen=True)
class RedesignedTrial(MountedTrial):
    """All is designed anew, but each shaft keeps the diameter of its end if it can."""

    built: MountedDrive

    def _design_all(self, draft: Working) -> list[SectionDesign]:
        return [self._design(section, draft) for section in draft.train.sections]

    def _design(self, section: Section, draft: Working) -> SectionDesign:
        housed, reserve = housed_in(section, draft), wanted_reserve(section)
        rules = self._rules(housed) if housed else None

        def amend(required: ShaftRequirements, before: Sequence[ShaftLayout]) -> ShaftRequirements:
            required = amended(section, draft, rules, required, before)
            end = self._end_of(flat_name(section.s.label, required.role))
            return required._replace(preferred_end=end or required.preferred_end)

        def keep(shaft: Shaft, required: ShaftRequirements) -> Assessment | None:
            return self._kept(draft.train, shaft, required, _Setting(rules, reserve))

        shafts = design_section(section, loads_in(section, draft), reserve, reserve, amend, keep)
        casing = self._casing(housed, rules, shafts) if housed and rules else None
        return SectionDesign(shafts, casing, reserve)

    def _end_of(self, role: str) -> float | None:
        steps = (step for e in self.built.lines if e.role == role for step in e.shaft.steps)
        return next((step.diameter for step in steps if step.use == "end"), None)

    def _rules(self, housed: Housed) -> Rules:
        return gearbox.rules_for(housed)

    def _kept(
        self, train: Train, shaft: Shaft, required: ShaftRequirements, setting: _Setting
    ) -> Assessment | None:
        return None

    def _casing(
        self, housed: Housed, rules: Rules, shafts: Sequence[DesignedShaft]
    ) -> Casing | None:
        if any(each.layout.misfits for each in shafts):
            return None
        return gearbox.design(housed, rules, [each.at_reserve for each in shafts])

    def _as_built(self, train: Train, shaft: Shaft, required: ShaftRequirements) -> Assessment:
        stages = stages_of(self.built)
        gears = [
            gear_in(stages[train.meshes.index(e.mesh)].gears, e.gear.role) for e in shaft.seats
        ]
        index = next(index for index, each in enumerate(train.shafts) if each is shaft)
        return Assessment(built_layout(self.built.lines[index], gears, required))

    def _least_change(
        self, built: Assessment, freedom: Freedom, reserve: float
    ) -> Assessment | None:
        return built if built.passes else least_change(built.layout, freedom, reserve)

    @property
    def _may_change_steel(self) -> bool:
        return not self.duty.stated("shaft_material")


@dataclass(frozen=True)
class KeptShaftsTrial(RedesignedTrial):
    """The built gears. A shaft stays if it passes and has room, and the housing follows."""

    def _kept(
        self, train: Train, shaft: Shaft, required: ShaftRequirements, setting: _Setting
    ) -> Assessment | None:
        built = self._as_built(train, shaft, required)
        if not _has_room(built.layout):
            return None
        freedom = Freedom(self._may_change_steel, _has_room)
        return self._least_change(built, freedom, setting.reserve)


@dataclass(frozen=True)
class KeptHousingTrial(RedesignedTrial):
    """The built gears, with each bearing in the bore that a gearbox or a user's frame has."""

    def _rules(self, housed: Housed) -> Rules:
        assert self.built.casing
        return BuiltRules(housed, self.built.casing)

    def _kept(
        self, train: Train, shaft: Shaft, required: ShaftRequirements, setting: _Setting
    ) -> Assessment | None:
        """Where nothing passes, the built shaft stays, and the trial fails by it."""
        built, rules = self._as_built(train, shaft, required), setting.rules
        fits = rules.takes if isinstance(rules, BuiltRules) else lambda _layout: True
        freedom = Freedom(self._may_change_steel, fits)
        return self._least_change(built, freedom, setting.reserve) or built

    def _casing(
        self, housed: Housed, rules: Rules, shafts: Sequence[DesignedShaft]
    ) -> Casing | None:
        assert isinstance(rules, BuiltRules)
        return with_new_caps(housed, rules, [each.at_reserve for each in shafts])


@dataclass(frozen=True)
class CheckedTrial(RedesignedTrial):
    """Exactly the parts that are built. All of them are checked, whichever fails."""

    @property
    def _can_be_made(self) -> bool:
        return True

    def _is_worth_shafts(self, s: Worksheet) -> bool:
        return True

    def _kept(
        self, train: Train, shaft: Shaft, required: ShaftRequirements, setting: _Setting
    ) -> Assessment | None:
        return self._as_built(train, shaft, required)

    def _casing(
        self, housed: Housed, rules: Rules, shafts: Sequence[DesignedShaft]
    ) -> Casing | None:
        return self.built.casing

    def _record(self, train: Train, layouts: Sequence[ShaftLayout]) -> MountedDrive:
        return self.built


def _has_room(layout: ShaftLayout) -> bool:
    """Beside a shaft before it that may have grown."""
    required = layout.required
    if any(each.outside_diameter > required.greatest_bearing for each in layout.pair):
        return False
    return all(
        abs(seat.z) >= required.clearance(seat.bearing.outside_diameter, seat.side) - 1e-6
        for seat in layout.seats
        if required.worm or required.inboard
    )
