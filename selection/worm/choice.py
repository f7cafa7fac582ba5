"""A worm set for a torque."""

from typing import NamedTuple

from ...catalogs.catalog import Catalog
from ...records.worm import WormSet
from ..duty import WormDuty
from ..formulas import Worksheet
from ..naming import named_parts, part_warnings
from ..search import Shortlist
from ..speeds import enter_speeds, split_in_two
from . import method
from .makers import maker_of
from .offer import offer_for
from .ratings import enter_set


class WormTrial(NamedTuple):
    gears: WormSet
    duty: WormDuty
    catalog: Catalog

    def rate(self, s: Worksheet) -> None:
        gears, duty, catalog = self
        s.method = maker_of(gears).method
        s.required_torque_Nm = s.given(duty.output_torque)
        s.peak_torque_Nm = s.given_or(duty.peak_torque, s.assumed(s.required_torque_Nm))
        enter_speeds(s, duty)
        enter_set(s, gears)
        s.drive = method.rate(s, gears, duty, catalog)

    def complete(self, s: Worksheet) -> None:
        assert isinstance(s.drive, WormSet)
        maker_of(self.gears).place_bearings(s, self.gears, self.duty)
        method.complete(s, s.drive, self.duty, self.catalog)


def worm_shortlist(duty: WormDuty, catalog: Catalog) -> Shortlist:
    named = [part for part in named_parts(duty, catalog, "worm") if isinstance(part, WormSet)]
    offer, notes = offer_for(duty, catalog, named)
    if named:
        return Shortlist([WormTrial(offer.sets[0], duty, catalog)], (), part_warnings(named))
    wanted = duty.wanted_ratio or 1, duty.ratio_tolerance
    return Shortlist(
        (WormTrial(gears, duty, catalog) for gears in offer.within(*wanted)),
        (WormTrial(gears, duty, catalog) for gears in offer.just_outside(*wanted)),
        [*notes, *split_in_two(*wanted, *offer.span)],
    )
