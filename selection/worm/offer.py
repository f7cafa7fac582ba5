"""Which worm sets a duty may use, and in what order."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.worm import WormSet
from ..duty import WormDriven
from ..naming import listed_size
from ..search import OutOfRangeError
from .makers import BY_CATALOG, MAKERS, maker_of
from .ratings import has_estimated_rating


class Offer:
    """Worm sets for one speed, to be found by their ratio."""

    def __init__(self, sets: Sequence[WormSet], speed: float) -> None:
        self.sets, self._speed = sets, speed
        self.by_ratio = sorted(sets, key=lambda gears: gears.ratio)
        self._ratios = [gears.ratio for gears in self.by_ratio]

    @property
    def span(self) -> tuple[float, float]:
        return self._ratios[0], self._ratios[-1]

    @cached_property
    def sizes(self) -> list["Offer"]:
        """One for each centre distance, the smallest first."""
        return list(map(self.of_size, sorted({gears.centre_distance for gears in self.sets})))

    @cached_property
    def by_certainty(self) -> list[list[WormSet]]:
        """Those with a printed rating, and then the others, each by their ratio."""
        return [[g for g in self.by_ratio if self.is_estimate(g) == each] for each in (False, True)]

    def of_size(self, centre_distance: float | None) -> "Offer":
        if centre_distance is None:
            return self
        size = listed_size(
            "centre_distance", centre_distance, (g.centre_distance for g in self.sets)
        )
        return Offer([gears for gears in self.sets if gears.centre_distance == size], self._speed)

    def within(self, ratio: float, tolerance: float) -> list[WormSet]:
        """Smallest size, then a printed rating, then nearest ratio, then least mass."""
        return sorted(
            self.unsorted(ratio, tolerance),
            key=lambda g: (
                g.centre_distance,
                self.is_estimate(g),
                abs(g.ratio - ratio),
                g.mass or 0,
            ),
        )

    def unsorted(self, ratio: float, tolerance: float) -> list[WormSet]:
        limit = _limit(ratio, tolerance)
        first = bisect_left(self._ratios, ratio - limit)
        return self.by_ratio[first : bisect_right(self._ratios, ratio + limit)]

    def is_estimate(self, gears: WormSet) -> bool:
        return has_estimated_rating(gears, self._speed)

    def just_outside(self, ratio: float, tolerance: float) -> Iterator[WormSet]:
        """Of each size, the nearest ratios that the tolerance excludes: one that locks, one not."""
        limit, nearest = _limit(ratio, tolerance), {}
        for gears in sorted(self.sets, key=lambda gears: -abs(gears.ratio - ratio)):
            if abs(gears.ratio - ratio) > limit:
                nearest[gears.centre_distance, gears.catalog or "", gears.self_locking] = gears
        yield from (nearest[size] for size in sorted(nearest))


def offer_for(duty: WormDriven, catalog: Catalog, named: list[WormSet]) -> tuple[Offer, list[str]]:
    """The sets whose method and table cover the duty, and why a maker's were left out."""
    if duty.has_shafts and duty.overhung:
        message = f"With the scope {duty.scope}, a worm lies between its bearings: drop overhung."
        raise InputError(message, ("overhung", "scope"))
    if named:
        maker = maker_of(named[0])
        gears = maker.as_meant(named[0], duty, catalog)
        maker.check_range(duty)
        return Offer(_fast_enough([gears], duty.input_speed), duty.input_speed), []
    usable, refusals = [], []
    for name in [duty.catalog] if duty.catalog else [maker.catalogs[0] for maker in MAKERS]:
        try:
            BY_CATALOG[name].check_range(duty)
            _rated_at(catalog, name, duty.hand, duty.input_speed)
            usable.append(name)
        except OutOfRangeError as refusal:
            refusals.append(refusal)
    if not usable:
        raise OutOfRangeError(" ".join(map(str, refusals)), refusals[0].keys)
    notes = [f"{refusal} Its sets were left out." for refusal in refusals]
    return _offer(catalog, tuple(usable), duty.hand, duty.input_speed), notes


def served_by(ratio: float, tolerance: float) -> tuple[float, float]:
    """The least and the greatest wanted ratio that a set's `ratio` is near enough to."""
    share = _limit(1, tolerance)
    return ratio / (1 + share), ratio / (1 - share) if share < 1 else math.inf


def _limit(ratio: float, tolerance: float) -> float:
    return ratio * (tolerance / 100 + 1e-9)


@lru_cache(maxsize=64)
def _offer(catalog: Catalog, names: tuple[str, ...], hand: str, speed: float) -> Offer:
    return Offer(
        [gears for name in names for gears in _rated_at(catalog, name, hand, speed)], speed
    )


@lru_cache(maxsize=128)
def _rated_at(catalog: Catalog, name: str, hand: str, speed: float) -> list[WormSet]:
    return _fast_enough(_listed(catalog, name, hand), speed)


@lru_cache(maxsize=32)
def _listed(catalog: Catalog, name: str, hand: str) -> list[WormSet]:
    return BY_CATALOG[name].offer(catalog, name, hand)


def _fast_enough(sets: list[WormSet], speed: float) -> list[WormSet]:
    if rated := [gears for gears in sets if not gears.catalog or gears.ratings[-1].speed >= speed]:
        return rated
    top = max(gears.ratings[-1].speed for gears in sets)
    whose = sets[0].code if len(sets) == 1 else sets[0].maker
    message = f"input_speed {speed:g} rpm is past the table of {whose}, which ends at {top:g} rpm."
    raise OutOfRangeError(message, ("input_speed",))
