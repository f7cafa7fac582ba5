"""A worm set for a torque."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...records.worm import WormSet
from ..duty import WormDuty
from ..geared import GearedTrial
from ..naming import named_parts, part_warnings
from ..search import Shortlist
from ..specification import Specification
from ..speeds import split_in_two
from .offer import offer_for
from .ratings import may_carry
from .stage import WormStage


@dataclass(frozen=True)
class WormTrial(GearedTrial[WormDuty]):
    gears: WormSet

    @property
    def stages(self) -> Sequence[WormStage]:
        return (WormStage(self.gears, self.duty),)


def worm_shortlist(duty: WormDuty, spec: Specification) -> Shortlist:
    catalog = spec.required.catalog
    named = [part for part in named_parts(duty, catalog, "worm") if isinstance(part, WormSet)]
    offer, notes = offer_for(duty, catalog, named)
    offer = offer.of_size(duty.centre_distance)
    if named:
        return Shortlist([WormTrial(duty, spec, offer.sets[0])], (), part_warnings(named))
    wanted = duty.wanted_ratio or 1, duty.ratio_tolerance
    within, speed, torque = offer.within(*wanted), duty.input_speed, 0.0
    if spec.loads.measure == "output_torque":
        torque = spec.loads.load
    strong = (WormTrial(duty, spec, gears) for gears in within if may_carry(gears, speed, torque))
    return Shortlist(
        (WormTrial(duty, spec, gears) for gears in within),
        (WormTrial(duty, spec, gears) for gears in offer.just_outside(*wanted)),
        [*notes, *split_in_two(*wanted, *offer.span)],
        None if duty.has_shafts else strong,  # where nothing fits, shafts would be designed twice
    )
