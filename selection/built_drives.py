"""Trials of a drive whose shafts and housing are built: to check them, or to keep what passes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, NamedTuple

from ..base.values import flat_name
from ..records.casing import Casing
from ..records.drives import MountedDrive
from ..records.fittings import ShaftSeal
from ..records.stages import gear_in, stages_of
from .formulas import Worksheet
from .gearbox.built import BuiltRules, with_new_caps
from .gearbox.design import design as design_casing
from .gearbox.housed import Housed, rules_for
from .gearbox.rules import Rules
from .mounted import MountedTrial, SectionDesign, amended, housed_in, loads_in, until_strong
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

    _may_grow: ClassVar[bool] = True  # whether its housing may get stronger screws or bearings

    def _design_all(self, draft: Working) -> list[SectionDesign]:
        return [self._design(section, draft) for section in draft.train.sections]

    def _design(self, section: Section, draft: Working) -> SectionDesign:
        housed = housed_in(section, draft)
        first = self._rules(housed) if housed else None
        return until_strong(
            housed if self._may_grow else None, first, partial(self._by, section, draft)
        )

    def _by(self, section: Section, draft: Working, rules: Rules | None) -> SectionDesign:
        housed, reserve = housed_in(section, draft), wanted_reserve(section)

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
        return next((step.diameter for step in steps if step.name == "drive_end"), None)

    def _rules(self, housed: Housed) -> Rules:
        return rules_for(housed, self.built.casing)

    def _kept(
        self, train: Train, shaft: Shaft, required: ShaftRequirements, setting: _Setting
    ) -> Assessment | None:
        return None

    def _casing(
        self, housed: Housed, rules: Rules, shafts: Sequence[DesignedShaft]
    ) -> Casing | None:
        if any(each.layout.misfits for each in shafts):
            return None
        return design_casing(housed, rules, [each.at_reserve for each in shafts])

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
        if built.layout.floats != bool(required.floating) or not _has_room(built.layout):
            return None
        freedom = Freedom(self._may_change_steel, _has_room)
        kept = self._least_change(built, freedom, setting.reserve)
        return kept if kept and (not setting.rules or _meets_its_caps(kept.layout)) else None


@dataclass(frozen=True)
class KeptHousingTrial(RedesignedTrial):
    """The built gears, with each bearing in the bore that a gearbox or a user's frame has."""

    _may_grow = False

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

    _may_grow = False

    def _rules(self, housed: Housed) -> Rules:
        assert self.built.casing
        return BuiltRules(housed, self.built.casing)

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
    for index, seat in enumerate(layout.seats if required.worm or required.inboard else ()):
        least = required.clearance(seat.bearing.outside_diameter, seat.side)
        if abs(seat.z) < least + required.recesses[index] - 1e-6:
            return False
    return True


def _meets_its_caps(layout: ShaftLayout) -> bool:
    """Whether its seals lie where the caps of a new housing have them."""
    way_out, seals = (
        layout.required.exit,
        [e for e in layout.placed if isinstance(e.part, ShaftSeal)],
    )
    for index, seat in enumerate(layout.seats):
        own = [each for each in seals if each.side == seat.side]
        if own and way_out and isinstance(seal := own[0].part, ShaftSeal):
            wanted = way_out(layout.opening(index), seal).seals
            if sorted(round(abs(each.z), 4) for each in own) != sorted(round(z, 4) for z in wanted):
                return False
    return True
