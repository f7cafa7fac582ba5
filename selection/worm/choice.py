"""A worm set for a torque."""

from typing import NamedTuple

from ...catalogs.catalog import Catalog
from ...records.worm import WormSet
from .. import motor
from ..duty import WormDuty
from ..formulas import Worksheet, minimum
from ..naming import named_parts, part_warnings
from ..search import Shortlist
from ..shafts.bare_worm import check_bare_worm
from ..speeds import enter_speeds, split_in_two
from . import method
from .makers import maker_of
from .offer import offer_for
from .ramps import enter_ramps
from .ratings import enter_set, idle_loss, loaded_efficiency

_MOST_IDLING = 0.9  # of a motor's power


class WormTrial(NamedTuple):
    gears: WormSet
    duty: WormDuty
    catalog: Catalog

    def rate(self, s: Worksheet) -> None:
        enter_speeds(s, self.duty)
        self.rate_at_speed(s)
        check_bare_worm(s, *self)

    def rate_at_speed(self, s: Worksheet, torque: float | None = None) -> None:
        """`torque` stands in for the duty's, with its origin."""
        gears, duty, catalog = self
        s.method = maker_of(gears).method
        enter_set(s, gears)
        s.required_torque_Nm = self._torque(s) if torque is None else torque
        _enter_peak(s, duty)
        s.drive = method.rate(s, gears, duty, catalog)

    def complete(self, s: Worksheet) -> None:
        self.complete_set(s)
        assert isinstance(s.drive, WormSet)
        motor.enter_worm_drive(s, self.duty, self.catalog, [s.drive])

    def complete_set(self, s: Worksheet) -> None:
        assert isinstance(s.drive, WormSet)
        maker_of(self.gears).place_bearings(s, self.gears, self.duty)
        method.complete(s, s.drive, self.duty, self.catalog)

    def _torque(self, s: Worksheet) -> float:
        gears, duty, _ = self
        if duty.output_torque:
            return s.given(duty.output_torque)
        s.stated_power_kW = s.given(duty.input_power or duty.output_power or 0)
        if duty.output_power:
            return 9550 * s.stated_power_kW / s.output_speed_rpm
        maker_of(gears).enter_efficiency(s, gears, duty)
        if loss := idle_loss(s):
            s.greatest_idle_loss_kW = _MOST_IDLING * s.stated_power_kW
            s.check("idle_loss", loss, s.greatest_idle_loss_kW)
            loss = minimum(loss, s.greatest_idle_loss_kW) if not s.passed else loss
        return 9550 * (s.stated_power_kW - loss) * loaded_efficiency(s) / s.output_speed_rpm


def worm_shortlist(duty: WormDuty, catalog: Catalog) -> Shortlist:
    named = [part for part in named_parts(duty, catalog, "worm") if isinstance(part, WormSet)]
    offer, notes = offer_for(duty, catalog, named)
    offer = offer.of_size(duty.centre_distance)
    if named:
        return Shortlist([WormTrial(offer.sets[0], duty, catalog)], (), part_warnings(named))
    wanted = duty.wanted_ratio or 1, duty.ratio_tolerance
    return Shortlist(
        (WormTrial(gears, duty, catalog) for gears in offer.within(*wanted)),
        (WormTrial(gears, duty, catalog) for gears in offer.just_outside(*wanted)),
        [*notes, *split_in_two(*wanted, *offer.span)],
    )


def _enter_peak(s: Worksheet, duty: WormDuty) -> None:
    """At least what it takes to speed the load up."""
    least = s.required_torque_Nm
    if duty.load_inertia:
        enter_ramps(s, duty, duty.load_inertia)
        least = s.ramp_torque_Nm
    if duty.peak_torque and duty.peak_torque < least:
        s.unused(f"peak_torque is less than the {least:.4g} N·m that the duty needs anyway.")
    is_more = duty.peak_torque and duty.peak_torque >= least
    s.peak_torque_Nm = s.given(duty.peak_torque or 0) if is_more else s.assumed(least)
