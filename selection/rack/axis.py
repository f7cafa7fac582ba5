"""A whole axis: motor, worm set, pinion and rack."""

from collections.abc import Iterator
from heapq import nsmallest
from math import pi
from typing import NamedTuple

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.drives import Axis, least_pinion_distance
from ...records.worm import WormSet
from .. import bearings
from ..duty import AxisDuty
from ..formulas import Worksheet, minimum, plain
from ..result import Result
from ..search import NEAR_MISSES, check_named, choose, named_parts, part_warnings
from ..worm import method as worms
from ..worm.makers import maker_of
from ..worm.offer import offer_for
from ..worm.ratings import enter_set
from . import choice as racks
from . import layout, method
from .gearbox import METHOD, GearboxTrial, advise_motor
from .ratings import Option


class AxisTrial(NamedTuple):
    gears: WormSet
    option: Option | None
    duty: AxisDuty
    catalog: Catalog

    def rate_worm_set(self, s: Worksheet) -> WormSet:
        gears, option, duty, catalog = self
        method.enter_demand(s, duty, option)
        s.peak_torque_Nm = s.required_torque_Nm
        s.input_speed_rpm = s.given(duty.input_speed)
        s.required_ratio = s.input_speed_rpm / s.pinion_speed_rpm
        enter_set(s, gears)
        s.speed_m_s = pi * s.pinion_diameter_mm * s.output_speed_rpm / 60000
        return worms.rate(s, gears, duty, catalog)

    def rate(self, s: Worksheet) -> None:
        gears, option, duty, catalog = self
        s.method = f"{METHOD} with {maker_of(gears).method}"
        s.drive = finished = self.rate_worm_set(s)
        maker_of(gears).place_bearings(s, gears, duty)
        first, second = bearings.positions(s, duty, bearings.DRIVEN)
        behind = max(plain(first), plain(second), gears.hub_length / 2)
        usual = s.assumed(behind + 2 * method.face_width(duty, option))
        s.pinion_distance_mm = s.given_or(duty.pinion_distance, usual)
        support = minimum(abs(s.pinion_distance_mm - first), abs(s.pinion_distance_mm - second))
        speed = max(s.required_speed_m_s, s.speed_m_s)
        method.check_torque(s, duty, option, support, speed)
        if option:
            linear = layout.lay_out(s, duty, option, catalog, speed)
            s.least_pinion_distance_mm = s.derived(least_pinion_distance(finished, linear))
            s.check("pinion_distance", s.least_pinion_distance_mm, s.pinion_distance_mm)
            distance = plain(max(s.pinion_distance_mm, s.least_pinion_distance_mm))
            s.drive = Axis.trusted(
                kind="axis", worm_set=finished, rack_drive=linear, pinion_distance=distance
            )

    def complete(self, s: Worksheet) -> None:
        gears, option, duty, catalog = self
        worms.complete(s, gears, duty, catalog)
        if isinstance(s.drive, Axis):
            layout.advise(s, s.drive.rack_drive)
        racks.ignored_keys(s, duty, option)
        advise_motor(s, duty)
        if duty.pinion_distance is None:
            s.warn("Assumed pinion_distance: give it before sizing bearings III and IV.")


def select_axis(duty: AxisDuty, catalog: Catalog) -> Result:
    named = named_parts(duty, catalog, "worm", "rack", "spur")
    named_sets = [part for part in named if isinstance(part, WormSet)]
    options = racks.usable_options(duty, catalog, named)
    if duty.gearbox_torque:
        if named_sets:
            raise InputError("Give gearbox_torque or a listed worm set, not both.", ("part",))
        trials = (GearboxTrial(option, duty, catalog) for option in options)
        return check_named(duty, trials) if named or duty.pinion_diameter else choose(duty, trials)
    search = _Search(duty, catalog, options, named_sets)
    if named:
        return check_named(duty, search.trials(everything=True), part_warnings(named))
    return choose(duty, search.trials(), search.outsiders(), search.notes)


class _Search:
    """Each pinion's diameter asks the worm set for another torque and ratio."""

    def __init__(
        self, duty: AxisDuty, catalog: Catalog, options: list[Option | None], named: list[WormSet]
    ) -> None:
        self.duty, self.catalog, self.options = duty, catalog, options
        self.offer, self.notes = offer_for(duty, catalog, named)
        self._strains: dict[tuple[int, float], float] = {}

    def trials(self, *, everything: bool = False) -> Iterator[AxisTrial]:
        """Smallest worm set, then smallest module, then nearest speed."""
        by_size: dict[float, list[tuple[WormSet, Option | None]]] = {}
        suited: dict[float, list[WormSet]] = {}
        for option in self.options:
            ratio = self._ratio(option)
            if ratio not in suited:
                suited[ratio] = self.offer.within(ratio, self.duty.ratio_tolerance)
            for gears in suited[ratio]:
                by_size.setdefault(gears.centre_distance, []).append((gears, option))
        if everything and not by_size:
            yield from self.outsiders()
        for size in sorted(by_size):
            pairs = sorted(by_size[size], key=lambda pair: self._rank(*pair))
            strains = [self._strain(*pair) for pair in pairs]
            # Of the worm sets that fail, only the nearest misses are worth a rack's calculation.
            limit = max(nsmallest(NEAR_MISSES, set(filter(None, strains))), default=0)
            for pair, strain in zip(pairs, strains, strict=True):
                if everything or strain <= limit:
                    yield AxisTrial(*pair, self.duty, self.catalog)

    def outsiders(self) -> Iterator[AxisTrial]:
        for option in self.options:
            outside = self.offer.just_outside(self._ratio(option), self.duty.ratio_tolerance)
            if best := min(outside, key=lambda gears: self._strain(gears, option), default=None):
                yield AxisTrial(best, option, self.duty, self.catalog)

    def _ratio(self, option: Option | None) -> float:
        diameter = option.diameter if option else self.duty.pinion_diameter or 0
        return self.duty.input_speed / (method.pinion_speed(self.duty.speed, 1) / diameter)

    def _rank(self, gears: WormSet, option: Option | None) -> tuple[float, float]:
        return option.pinion.module if option else 0, abs(gears.ratio / self._ratio(option) - 1)

    def _strain(self, gears: WormSet, option: Option | None) -> float:
        key = id(gears), option.diameter if option else 0
        if key not in self._strains:
            AxisTrial(gears, option, self.duty, self.catalog).rate_worm_set(s := Worksheet())
            self._strains[key] = s.shortfall
        return self._strains[key]
