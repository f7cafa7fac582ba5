"""A whole axis: motor, worm set, pinion and rack."""

from collections.abc import Iterator
from functools import cache
from heapq import nsmallest
from itertools import chain
from math import pi
from typing import NamedTuple

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.drives import Axis, RackDrive, least_pinion_distance
from ...records.worm import WormSet
from .. import bearings, motor
from ..duty import AxisDuty
from ..formulas import Worksheet, maximum, minimum, origin_of, plain
from ..naming import named_parts, part_warnings
from ..search import NEAR_MISSES, Shortlist, distance
from ..speeds import split_in_two
from ..worm import method as worms
from ..worm.makers import maker_of
from ..worm.offer import Offer, offer_for
from ..worm.ratings import enter_set
from . import choice as racks
from . import layout, method
from .gearbox import METHOD, GearboxTrial
from .ratings import Option


class AxisTrial(NamedTuple):
    gears: WormSet
    option: Option | None
    duty: AxisDuty
    catalog: Catalog

    def rate_worm_set(self, s: Worksheet) -> WormSet:
        gears, option, duty, catalog = self
        method.enter_pinion(s, duty, option)
        s.input_speed_rpm = s.given(duty.input_speed)
        s.required_ratio = s.input_speed_rpm / s.pinion_speed_rpm
        enter_set(s, gears)
        s.speed_m_s = pi * s.pinion_diameter_mm * s.output_speed_rpm / 60000
        s.fastest_m_s = maximum(s.required_speed_m_s, s.speed_m_s)
        method.enter_demand(s, duty, option, s.fastest_m_s)
        return worms.rate(s, gears, duty, catalog)

    def rate(self, s: Worksheet) -> None:
        gears, option, duty, catalog = self
        s.method = f"{METHOD} with {maker_of(gears).method}"
        s.drive = finished = self.rate_worm_set(s)
        maker_of(gears).place_bearings(s, gears, duty)
        first, second = bearings.positions(s, duty, bearings.DRIVEN)
        behind = max(plain(first), plain(second), gears.hub_length / 2)
        usual = s.assumed(behind + 2 * method.face_width(duty, option))
        if "pinion_distance_mm" not in s:  # else its shaft is designed
            s.pinion_distance_mm = s.given_or(duty.pinion_distance, usual)
        s.rack_angle_deg = s.given_or(duty.rack_angle, s.assumed(0))
        support = minimum(abs(s.pinion_distance_mm - first), abs(s.pinion_distance_mm - second))
        method.check_torque(s, duty, option, catalog, support)
        if option:
            s.drive = _joined(s, finished, layout.lay_out(s, duty, option, catalog))

    def complete(self, s: Worksheet) -> None:
        _, option, duty, catalog = self
        finished = s.drive.worm_set if isinstance(s.drive, Axis) else s.drive
        assert isinstance(finished, WormSet)
        worms.complete(s, finished, duty, catalog)
        if isinstance(s.drive, Axis):
            layout.advise(s, duty, s.drive.rack_drive)
        racks.name_unused_keys(s, duty, option)
        motor.enter_axis(s, duty, catalog)
        for key in ("pinion_distance", "rack_angle"):
            if not (duty.stated(key) or duty.has_shafts):
                s.assume(key)


def axis_shortlist(duty: AxisDuty, catalog: Catalog) -> Shortlist:
    named = named_parts(duty, catalog, "worm", "rack", "spur")
    named_sets = [part for part in named if isinstance(part, WormSet)]
    hopeful, every = racks.usable_options(duty, catalog, named)
    if duty.gearbox_torque:
        if named_sets:
            raise InputError("Give gearbox_torque or a listed worm set, not both.", ("part",))
        return Shortlist(
            (GearboxTrial(option, duty, catalog) for option in hopeful),
            (GearboxTrial(option, duty, catalog) for option in every),
            part_warnings(named),
        )
    offer, notes = offer_for(duty, catalog, named_sets)
    search = _Search(duty, catalog, offer)
    if named:
        trials = list(search.trials(every, everything=True)) or search.nearest(every)
        return Shortlist(trials, (), part_warnings(named))
    return Shortlist(search.trials(hopeful), search.nearest(every), notes + search.split(every))


def _joined(s: Worksheet, gears: WormSet, linear: RackDrive) -> Axis:
    widths = s.dimension(gears, "hub_length"), s.dimension(linear.pinion, "face_width")
    least = least_pinion_distance(gears, linear)
    s.least_pinion_distance_mm = s.marked(least, origin_of(*widths))
    s.check("pinion_distance", s.least_pinion_distance_mm, s.pinion_distance_mm)
    return Axis.trusted(
        kind="axis",
        worm_set=gears,
        rack_drive=linear,
        pinion_distance=max(plain(s.pinion_distance_mm), least),
        rack_angle=plain(s.rack_angle_deg),
    )


class _Search:
    """Each pinion's diameter asks the worm set for another torque and ratio."""

    def __init__(self, duty: AxisDuty, catalog: Catalog, offer: Offer) -> None:
        self.duty, self.catalog, self.offer = duty, catalog, offer
        self._sheets: dict[tuple[int, float], Worksheet] = {}
        self._suited = cache(lambda ratio: offer.unsorted(ratio, duty.ratio_tolerance))

    def trials(self, options: racks.Options, *, everything: bool = False) -> Iterator[AxisTrial]:
        """Smallest worm set, then smallest module, then nearest speed; a printed rating first."""
        by_size: dict[float, list[tuple[WormSet, Option | None]]] = {}
        for option in options:
            for gears in self._suited(self._ratio(option)):
                by_size.setdefault(gears.centre_distance, []).append((gears, option))
        for size in sorted(by_size):
            pairs = sorted(by_size[size], key=lambda pair: self._rank(*pair))
            strains = [self._worm_sheet(*pair).shortfall for pair in pairs]
            # Of the worm sets that fail, only the nearest misses are worth a rack's calculation.
            limit = max(nsmallest(NEAR_MISSES, set(filter(None, strains))), default=0)
            for pair, strain in zip(pairs, strains, strict=True):
                if everything or strain <= limit:
                    yield AxisTrial(*pair, self.duty, self.catalog)

    def nearest(self, options: racks.Options) -> Iterator[AxisTrial]:
        """Each rack and pinion with the worm set that comes nearest to serving it."""
        best: dict[float, WormSet] = {}
        for option in options:
            if (ratio := self._ratio(option)) not in best:
                outside = self.offer.just_outside(ratio, self.duty.ratio_tolerance)
                sets = chain(self.offer.within(ratio, self.duty.ratio_tolerance), outside)
                best[ratio] = min(sets, key=lambda g: distance(self._worm_sheet(g, option)))
            yield AxisTrial(best[ratio], option, self.duty, self.catalog)

    def split(self, options: racks.Options) -> list[str]:
        """Where even the smallest pinion asks for more than one stage gives."""
        least, (lowest, highest) = min(map(self._ratio, options), default=0), self.offer.span
        return split_in_two(max(least, lowest), self.duty.ratio_tolerance, lowest, highest)

    def _ratio(self, option: Option | None) -> float:
        diameter = option.diameter if option else self.duty.pinion_diameter or 0
        return self.duty.input_speed / method.pinion_speed(self.duty.speed, diameter)

    def _rank(self, gears: WormSet, option: Option | None) -> tuple[float, ...]:
        rack = (option.pinion.module, option.is_estimate) if option else ()
        off = abs(gears.ratio / self._ratio(option) - 1)
        return self.offer.is_estimate(gears), *rack, off

    def _worm_sheet(self, gears: WormSet, option: Option | None) -> Worksheet:
        key = id(gears), option.diameter if option else 0
        if key not in self._sheets:
            self._sheets[key] = sheet = Worksheet()
            AxisTrial(gears, option, self.duty, self.catalog).rate_worm_set(sheet)
        return self._sheets[key]
