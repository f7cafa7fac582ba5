"""A spur duty whose `part` is a bevel pair or a planetary set."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..base.errors import InputError
from ..records.bevel_pair import BevelPair
from ..records.planetary import PlanetarySet
from .bevel.stage import BevelStage
from .duty import SpurDuty
from .geared import GearedTrial
from .naming import listed_size
from .planetary.stage import PlanetaryStage
from .search import Shortlist
from .specification import Specification
from .train.stage import RotaryStage


@dataclass(frozen=True)
class SetTrial(GearedTrial[SpurDuty]):
    stage: RotaryStage

    @property
    def stages(self) -> Sequence[RotaryStage]:
        return (self.stage,)


def set_shortlist(
    gears: BevelPair | PlanetarySet, duty: SpurDuty, spec: Specification
) -> Shortlist:
    if duty.has_shafts:
        raise InputError(
            f"The scope {duty.scope} designs no shafts for bevel or planetary gears. Leave it "
            "out to get the loads on your own bearings.",
            ("scope",),
        )
    if duty.listed_only:
        raise InputError("listed_only is set, but own gears have no order code.", ("listed_only",))
    if duty.module:
        listed_size("module", duty.module, [gears.module])
    if isinstance(gears, PlanetarySet):
        if duty.centre_distance:
            listed_size("centre_distance", duty.centre_distance, [gears.centre_distance])
        return Shortlist([SetTrial(duty, spec, PlanetaryStage(gears, duty))])
    if duty.centre_distance:
        raise InputError("Bevel gears have no centre_distance.", ("centre_distance",))
    return Shortlist([SetTrial(duty, spec, BevelStage(gears, duty))])
