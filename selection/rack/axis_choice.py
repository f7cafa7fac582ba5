"""Which pairs of worm set and pinion an axis may use, and in what order."""

from bisect import bisect
from collections.abc import Iterator
from heapq import nsmallest
from itertools import chain
from operator import attrgetter

from ...base.errors import InputError
from ...records.worm import WormSet
from ..duty import AxisDuty
from ..formulas import Worksheet
from ..naming import named_parts, part_warnings
from ..search import NEAR_MISSES, Shortlist, distance
from ..specification import Specification
from ..speeds import split_in_two
from ..worm.offer import Offer, offer_for, served_by
from ..worm.ratings import may_carry
from ..worm.stage import WormMesh, WormStage
from .axis import USUAL_OVERHANG, AxisTrial
from .choice import SLACK, Options, strong_enough, usable_options, worth_rating
from .gearbox import GearboxTrial
from .motion import least_force, pinion_speed
from .ratings import Option

_Pair = tuple[WormSet, Option | None]


def axis_shortlist(duty: AxisDuty, spec: Specification) -> Shortlist:
    catalog = spec.required.catalog
    named = named_parts(duty, catalog, "worm", "rack", "spur")
    named_sets = [part for part in named if isinstance(part, WormSet)]
    options = usable_options(duty, catalog, named)
    if duty.gearbox_torque:
        if named_sets:
            raise InputError("Give gearbox_torque or a listed worm set, not both.", ("part",))
        return Shortlist(
            (GearboxTrial(duty, spec, each) for each in worth_rating(duty, options, spec)),
            (GearboxTrial(duty, spec, each) for each in options),
            part_warnings(named),
        )
    offer, notes = offer_for(duty, catalog, named_sets)
    pairing = _Pairing(duty, spec, offer, options)
    if named:
        return Shortlist(pairing.every() or pairing.nearest(), (), part_warnings(named))
    return Shortlist(
        pairing.trials(), pairing.nearest(), notes + pairing.split(), pairing.prescreened()
    )


class _Pairing:
    """Each pinion's diameter asks the worm set for another torque and ratio."""

    def __init__(self, duty: AxisDuty, spec: Specification, offer: Offer, options: Options) -> None:
        self.duty, self.spec, self.offer, self.options = duty, spec, offer, options
        self._ratio_per_mm = duty.input_speed / pinion_speed(duty.top_speed, 1)
        self._meshes: dict[tuple[int, float], WormMesh] = {}

    def every(self) -> list[AxisTrial]:
        sizes = (self._pairs(size, self.options) for size in self.offer.sizes)
        return list(map(self._trial, chain.from_iterable(sizes)))

    def trials(self) -> Iterator[AxisTrial]:
        """Of the worm sets that fail, only the nearest misses are worth a rack's calculation."""
        options = worth_rating(self.duty, self.options, self.spec)
        for size in self.offer.sizes:
            pairs = self._pairs(size, options)
            strains = [self._worm_set(*pair).s.outcome.shortfall for pair in pairs]
            limit = max(nsmallest(NEAR_MISSES, set(filter(None, strains))), default=0)
            for pair, strain in zip(pairs, strains, strict=True):
                if strain <= limit:
                    yield self._trial(pair)

    def prescreened(self) -> Iterator[AxisTrial]:
        """Without the pairs of which one is too weak even at the speed that was asked for."""
        overhang = 0 if self.duty.pinion_distance else USUAL_OVERHANG
        options = strong_enough(self.duty, self.options, self.spec, overhang)
        by_ratio, order = sorted(options, key=self._ratio), {o: k for k, o in enumerate(options)}
        ratios, speed = list(map(self._ratio, by_ratio)), self.duty.input_speed
        ratio_per_torque = SLACK * self._ratio_per_mm * 2000 / least_force(self.duty)

        at_wheel = self.spec.loads.with_running("output_torque", 1, speed)

        def served(gears: WormSet) -> list[_Pair]:
            lowest, highest = served_by(gears.ratio, self.duty.ratio_tolerance)
            first, last = bisect(ratios, lowest), bisect(ratios, highest)
            if first == last or not may_carry(gears, speed, ratios[first] / ratio_per_torque):
                return []
            torque = WormStage(gears, self.duty).permissible_torque(at_wheel, self.spec.required)
            last = min(last, bisect(ratios, ratio_per_torque * (torque or 0)))
            return [(gears, option) for option in by_ratio[first:last]]

        for size in self.offer.sizes:
            for sets in size.by_certainty:
                pairs = [pair for gears in sets for pair in served(gears)]
                pairs.sort(key=lambda pair: (self._rank(*pair), order[pair[1]]))
                yield from map(self._trial, pairs)

    def nearest(self) -> Iterator[AxisTrial]:
        """Each rack and pinion with the worm set that comes nearest to serving it."""
        best: dict[float, WormSet] = {}
        for option in self.options:
            if (ratio := self._ratio(option)) not in best:
                outside = self.offer.just_outside(ratio, self.duty.ratio_tolerance)
                sets = chain(self.offer.within(ratio, self.duty.ratio_tolerance), outside)
                best[ratio] = min(sets, key=lambda g: distance(self._worm_set(g, option).s.outcome))
            yield self._trial((best[ratio], option))

    def split(self) -> list[str]:
        """Where even the smallest pinion asks for more than one stage gives."""
        smallest = min(filter(None, self.options), key=attrgetter("diameter"), default=None)
        least, (lowest, highest) = self._ratio(smallest) if self.options else 0, self.offer.span
        return split_in_two(max(least, lowest), self.duty.ratio_tolerance, lowest, highest)

    def _pairs(self, size: Offer, options: Options) -> list[_Pair]:
        tolerance = self.duty.ratio_tolerance
        pairs = [(g, each) for each in options for g in size.unsorted(self._ratio(each), tolerance)]
        return sorted(pairs, key=lambda pair: (size.is_estimate(pair[0]), self._rank(*pair)))

    def _ratio(self, option: Option | None) -> float:
        return self._ratio_per_mm * (option.diameter if option else self.duty.pinion_diameter or 0)

    def _rank(self, gears: WormSet, option: Option | None) -> tuple[float, ...]:
        """The smallest module, then a printed rating, then the nearest speed."""
        rack = (option.pinion.module, option.is_estimate) if option else ()
        off = abs(gears.ratio / self._ratio(option) - 1)
        return *rack, off

    def _trial(self, pair: _Pair) -> AxisTrial:
        return AxisTrial(self.duty, self.spec, *pair)

    def _worm_set(self, gears: WormSet, option: Option | None) -> WormMesh:
        key = id(gears), option.diameter if option else 0
        if key not in self._meshes:
            self._meshes[key], _ = self._trial((gears, option)).rate_worm_set(Worksheet())
        return self._meshes[key]
