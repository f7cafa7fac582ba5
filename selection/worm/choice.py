"""A worm set for a torque."""

from typing import NamedTuple

from ...catalogs.catalog import Catalog
from ...records.worm import WormSet
from ..duty import WormDuty
from ..formulas import Worksheet
from ..result import Result
from ..search import check_named, choose, enter_speeds, named_parts, part_warnings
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
        s.peak_torque_Nm = s.given(duty.peak_torque or duty.output_torque)
        enter_speeds(s, duty)
        enter_set(s, gears)
        s.drive = method.rate(s, gears, duty, catalog)

    def complete(self, s: Worksheet) -> None:
        maker_of(self.gears).place_bearings(s, self.gears, self.duty)
        method.complete(s, *self)


def select_worm(duty: WormDuty, catalog: Catalog) -> Result:
    named = [part for part in named_parts(duty, catalog, "worm") if isinstance(part, WormSet)]
    offer, notes = offer_for(duty, catalog, named)
    if named:
        return check_named(duty, [WormTrial(offer.sets[0], duty, catalog)], part_warnings(named))
    wanted = duty.wanted_ratio or 1, duty.ratio_tolerance
    trials = (WormTrial(gears, duty, catalog) for gears in offer.within(*wanted))
    outsiders = (WormTrial(gears, duty, catalog) for gears in offer.just_outside(*wanted))
    return choose(duty, trials, outsiders, notes)
