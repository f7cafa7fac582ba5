"""How a laid-out shaft stands its loads, with its bearings and its keys."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ...records.bearing import Bearing
from ...records.fittings import LockNut
from ...records.standards import key_for
from ..formulas import Worksheet
from ..parallel_keys import KeyLoad
from ..standards import iso76
from . import life
from .beam import BeamCase
from .layout import BearingSeat, ShaftLayout
from .life import BearingLoad
from .loads import DesignLoads, LifeStep
from .strength import Outline, ShaftStrength
from .twisting import torsional_stiffness

_SCRATCH = Worksheet()  # in plain numbers, which it does not keep
_NO_LOAD = 1e-9  # of the greatest, by which a step's forces can still be divided
_Reactions = tuple[float, float, float]  # both radial loads, and the thrust


class BearingRating(NamedTuple):
    """Each with the load case that is worst for it."""

    life: float
    running: BearingLoad
    static_safety: float
    peak: BearingLoad
    cycle_factor: float = 0  # its mean load over the `running` one


class Usage(NamedTuple):
    """A demand over its capacity, and the part in which it arises."""

    share: float
    part: str


class Assessment(ShaftStrength):
    """A layout under the loads for which it was laid out, or under other `loads`."""

    def __init__(self, layout: ShaftLayout, loads: DesignLoads | None = None) -> None:
        (first, second), required = layout.seats, layout.required
        outline = Outline(
            stretches=layout.stretches,
            material=required.material,
            supports=(first.centre, second.centre),
            shoulders=(first.z, second.z),
            pull_place=layout.pull_place,
            gear_places=layout.gear_places,
            worm=required.worm,
            bore=layout.bore and layout.bore + 2 * key_for(layout.bore).hub_depth,
            has_two_ends=required.form != "solid",
            clamped_from=first.z - first.width if layout.floats else None,
        )
        super().__init__(outline, loads or required.loads)
        self.layout, self.limits = layout, required.limits
        self.stated_safety = required.stated_safety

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
        running = self._on_bearings(cases := self.cases_at(self.loads.life_factor))
        at_peak = running if self.peak_cases is cases else self._on_bearings(self.peak_cases)
        return [self._rated(index, running[index], at_peak[index]) for index in (0, 1)]

    def least_static_safety(self, seat: BearingSeat) -> float:
        tabled = iso76.least_static_safety(seat.bearing, self.limits.heavy_shocks)
        return max(tabled, self.stated_safety)

    @property
    def life_strain(self) -> float:
        """As a ratio of loads."""
        strain: float = (self.limits.life / min(each.life for each in self.bearings)) ** 0.3
        return strain

    @cached_property
    def bearing_strain(self) -> float:
        """The worst demand over its capacity."""
        return max(self.strain_of(0), self.strain_of(1))

    def strain_of(self, index: int) -> float:
        """Of one bearing, with the nut that holds it."""
        seat, rating = self.layout.seats[index], self.bearings[index]
        strain: float = max(
            (self.limits.life / rating.life) ** 0.3,
            self.least_static_safety(seat) / rating.static_safety,
            self.loads.speed / (seat.bearing.oil_speed * self.layout.required.speed_share),
        )
        return max(strain, self.peak_thrust(0) / self.nut_load) if seat.is_pair else strain

    @property
    def nut_load(self) -> float:
        """What the nut behind a locating pair holds, in N."""
        nuts = (each.part for each in self.layout.placed if isinstance(each.part, LockNut))
        return 1000 * next(nuts).axial_load

    def mate_of(self, index: int) -> Bearing:
        """The bearing that stands against it."""
        return self.layout.pair[index if self.layout.floats else 1 - index]

    @cached_property
    def shaft_strain(self) -> float:
        weakest = self.weakest
        strain = self.limits.safety / min(weakest.fatigue, weakest.yielding)
        if self.layout.end:
            strain = max(strain, self.layout.end.strain(self._key_load))
        if least := self.layout.required.least_stiffness:
            strain = max(strain, least / torsional_stiffness(self.layout))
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
        if layout.floats:
            yield Usage(self.peak_thrust(0) / self.nut_load, "worm's nut")
        if layout.end:
            yield Usage(layout.end.strain(peak_alone), f"{layout.required.side} key")

    def axial(self, index: int, load: BearingLoad) -> float:
        return life.axial_load(self.layout.pair[index], self.mate_of(index), load)

    def peak_thrust(self, index: int) -> float:
        """The greatest on one bearing's outer ring, with what the pair induces."""
        loads = self._on_bearings(self.peak_cases)[index]
        return self.loads.peak_factor * max(self.axial(index, load) for load in loads)

    @property
    def _key_load(self) -> KeyLoad:
        return self.loads.key_load(self.stated_safety)

    def _rated(
        self, index: int, cases: list[BearingLoad], peaks: list[BearingLoad]
    ) -> BearingRating:
        s, loads = _SCRATCH, self.loads
        bearing, mate = self.layout.pair[index], self.mate_of(index)
        running = (
            (life.enter_running_load(s, bearing, mate, case, loads.life_factor), case)
            for case in cases
        )
        lasting, worst = max(running, key=lambda each: (each[0].equivalent_N, each[1]))
        at_peak = (
            (life.enter_peak_load(s, bearing, e.radial, self.axial(index, e), loads.peak_factor), e)
            for e in peaks
        )
        static, hardest = max(at_peak, key=lambda each: (each[0].static_load_N, each[1]))
        of_cycle = 0.0
        if loads.steps:
            mean = max(life.mean_load(bearing, mate, each[index]) for each in self._cycles)
            of_cycle, lasting.equivalent_N = mean / lasting.equivalent_N, mean
        hours = life.enter_life(s, lasting, bearing, loads.speed * loads.speed_share)
        safety = life.enter_static_safety(s, static, bearing)
        return BearingRating(hours, worst, safety, hardest, of_cycle)

    @cached_property
    def _cycles(self) -> list[list[list[tuple[float, BearingLoad]]]]:
        """For each sense and each bearing, its load in each step with that step's share."""
        known: dict[int, _Reactions] = {}

        def reactions(step: LifeStep) -> _Reactions:
            factor = self.loads.life_factor * max(step.factor, _NO_LOAD)
            if step.pull.acts_across or step.pull.acts_along:
                pull = step.pull.per_unit(self.loads.life_factor)
                case = self._loaded(step.gears, *(e / max(step.factor, _NO_LOAD) for e in pull))
                first, second, thrust = *case.radial, case.thrust
            else:  # the gears' forces alone, which many steps share
                if id(step.gears) not in known:
                    case = self._loaded(step.gears, 0, 0)
                    known[id(step.gears)] = *case.radial, case.thrust
                first, second, thrust = known[id(step.gears)]
            return factor * first, factor * second, factor * thrust

        return [
            [
                [(step.share, load) for step, load in zip(steps, loads, strict=True)]
                for loads in self._shared(list(map(reactions, steps)))
            ]
            for steps in self.loads.steps
        ]

    def _on_bearings(self, cases: list[BeamCase]) -> tuple[list[BearingLoad], list[BearingLoad]]:
        return self._shared([(*each.radial, each.thrust) for each in cases])

    def _shared(self, loads: list[_Reactions]) -> tuple[list[BearingLoad], list[BearingLoad]]:
        """On the first and on the second. Of a locating pair, on the one under thrust."""
        if self.layout.floats:
            return (
                [BearingLoad(first / 2, first / 2, abs(thrust)) for first, _, thrust in loads],
                [BearingLoad(second, 0, 0) for _, second, _ in loads],
            )
        return (
            [BearingLoad(first, second, -thrust) for first, second, thrust in loads],
            [BearingLoad(second, first, thrust) for first, second, thrust in loads],
        )
