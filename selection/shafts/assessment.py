"""How a laid-out shaft stands its loads, with its bearings and its keys."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ..parallel_keys import KeyLoad
from ..standards import iso76, iso281
from .beam import Loaded
from .layout import Seat, ShaftLayout
from .loads import Loads
from .strength import LoadedShaft, Outline


class BearingLoad(NamedTuple):
    """Nominal, in one load case. `thrust` is positive where it presses this bearing."""

    radial: float
    mates_radial: float
    thrust: float


class BearingRating(NamedTuple):
    """Each with the load case that is worst for it."""

    life: float
    running: BearingLoad
    static_safety: float
    peak: BearingLoad


class Usage(NamedTuple):
    """A demand over its capacity, and the part in which it arises."""

    share: float
    part: str


class Assessment(LoadedShaft):
    """A layout under the loads for which it was laid out, or under other `loads`."""

    def __init__(self, layout: ShaftLayout, loads: Loads | None = None) -> None:
        (first, second), required = layout.seats, layout.required
        outline = Outline(
            stretches=layout.stretches,
            material=required.material,
            supports=(first.centre, second.centre),
            shoulders=(first.z, second.z),
            pull_place=layout.pull_place,
            overhung_place=layout.overhung_place,
            worm=required.worm,
        )
        super().__init__(outline, loads or required.loads)
        self.layout, self.limits = layout, required.limits

    def under_peak(self, ratio: float) -> "Assessment":
        """The same layout under a peak of so many times the running torque."""
        if ratio == self.loads.peak_ratio:
            return self
        return Assessment(self.layout, self.loads._replace(peak_ratio=ratio))

    @property
    def passes(self) -> bool:
        if self.layout.misfits or self.bearing_strain > 1:
            return False
        return self.shaft_strain <= 1 and self.hub_strain <= 1

    @cached_property
    def bearings(self) -> list[BearingRating]:
        return [self._rated(index) for index in (0, 1)]

    def least_static_safety(self, seat: Seat) -> float:
        tabled = iso76.least_static_safety(seat.bearing, self.limits.heavy_shocks)
        return max(tabled, self.limits.stated_safety)

    @property
    def life_strain(self) -> float:
        """As a ratio of loads."""
        strain: float = (self.limits.life / min(each.life for each in self.bearings)) ** 0.3
        return strain

    @cached_property
    def bearing_strain(self) -> float:
        """The worst demand over its capacity."""
        return max(
            max(
                self.life_strain,
                self.least_static_safety(seat) / rating.static_safety,
                self.loads.speed / seat.bearing.oil_speed,
            )
            for seat, rating in zip(self.layout.seats, self.bearings, strict=True)
        )

    @cached_property
    def shaft_strain(self) -> float:
        weakest = self.weakest
        strain = self.limits.safety / min(weakest.fatigue, weakest.yielding)
        if self.layout.end:
            strain = max(strain, self.layout.end.strain(self._key_load))
        if strain <= 1 and self.outline.worm:
            strain = max(strain, self.deflection / self.deflection_limit)
        return strain

    @property
    def hub_strain(self) -> float:
        return max((each.strain(self._key_load) for each in self.layout.fixings), default=0)

    def usages_at_peak(self) -> Iterator[Usage]:
        """Of each part that the peak can damage."""
        layout, peak_alone = self.layout, self._key_load._replace(running=0)
        for seat, rating in zip(layout.seats, self.bearings, strict=True):
            least = self.least_static_safety(seat)
            yield Usage(least / rating.static_safety, f"bearing {seat.name}")
        safety = min(each.yielding for each in self.notches)
        yield Usage(self.limits.safety / safety, layout.required.role.replace("_", " "))
        for hub, fixing in zip(layout.required.hubs, layout.fixings, strict=True):
            yield Usage(fixing.strain(peak_alone), f"{hub.role} key")
        if layout.end:
            yield Usage(layout.end.strain(peak_alone), f"{layout.required.side} key")

    def axial(self, index: int, load: BearingLoad) -> float:
        own, mates = (iso281.thrust_factor(self.layout.pair[k]) for k in (index, 1 - index))
        induced = iso281.induced(load.radial, own), iso281.induced(load.mates_radial, mates)
        return iso281.axial_load(*induced, load.thrust)

    def peak_thrust(self, index: int) -> float:
        """The greatest on one bearing's outer ring, with what the pair induces."""
        loads = _on_bearing(index, self.peak_cases)
        return self.loads.peak_factor * max(self.axial(index, load) for load in loads)

    @property
    def _key_load(self) -> KeyLoad:
        return self.loads.key_load(self.limits.stated_safety)

    def _rated(self, index: int) -> BearingRating:
        bearing, factor = self.layout.pair[index], self.loads.life_factor

        def dynamic(case: BearingLoad) -> float:
            both = factor * case.radial, factor * self.axial(index, case)
            return iso281.equivalent_load(iso281.dynamic_factors(bearing, *both), *both)

        def static(case: BearingLoad) -> float:
            both = case.radial, self.axial(index, case)
            return self.loads.peak_factor * iso281.equivalent_load(
                iso76.static_factors(bearing), *both
            )

        load, worst = max((dynamic(e), e) for e in _on_bearing(index, self.cases_at(factor)))
        most, hardest = max((static(e), e) for e in _on_bearing(index, self.peak_cases))
        rating, power = 1000 * bearing.dynamic_rating, iso281.exponent(bearing)
        hours = iso281.life(rating, load, power, self.loads.speed)
        return BearingRating(hours, worst, 1000 * bearing.static_rating / most, hardest)


def _on_bearing(index: int, cases: list[Loaded]) -> list[BearingLoad]:
    sense = 1 if index else -1
    return [BearingLoad(e.radial(index), e.radial(1 - index), sense * e.thrust) for e in cases]
