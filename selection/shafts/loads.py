"""The loads on one shaft, and how each of them rises with shocks and peaks."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..formulas import Values, Worksheet, maximum, plain
from ..parallel_keys import KeyLoad
from ..standards import iso281
from ..train.bearing_loads import ShaftLoads, gear_cases
from ..train.requirements import ShaftLimits
from ..train.spectrum import Operation, Spectrum, Torque
from ..train.stage import GearLoad
from ..train.statics import Force, Pull


class LoadFactors(Values):
    running_factor: float
    life_load_factor: float
    fatigue_load_factor: float
    peak_factor: float
    shaft_safety: float


class ShaftFactors(NamedTuple):
    """On the nominal loads, and the least `safety` of a shaft.

    `peak_ratio` is the peak torque over the running one.
    """

    shocks: float
    life: float
    fatigue: float
    peak: float
    peak_ratio: float
    safety: float


class DesignLoads(NamedTuple):
    """In plain numbers. Each of the `cases` has the nominal force of each gear."""

    cases: Sequence[Sequence[Force]]
    pull: Pull
    torque: Torque
    speed: float
    reverses: bool
    starts_per_hour: float
    shock_factor: float
    life_factor: float
    fatigue_factor: float
    peak_ratio: float

    @property
    def peak_factor(self) -> float:
        return max(self.shock_factor, self.peak_ratio)

    @property
    def peak_torque(self) -> float:
        return self.torque.at_peak(self.peak_factor, self.peak_ratio)

    def at_exactly(self, peak_ratio: float) -> "DesignLoads":
        """With this peak, even where the shocks would bring more."""
        return self._replace(shock_factor=0, peak_ratio=peak_ratio)

    def key_load(self, safety: float) -> KeyLoad:
        running = self.torque.times(self.shock_factor)
        return KeyLoad(safety * running, safety * self.peak_torque, self.starts_per_hour)


def enter_factors(
    s: Worksheet, loads: Spectrum, shocks: Iterable[float], limits: ShaftLimits
) -> ShaftFactors:
    """For shafts under this spectrum, whose gears' methods have these factors for `shocks`."""
    factors = s.new(LoadFactors)
    factors.running_factor = maximum(s.derived(1), *shocks)
    life = fatigue = factors.running_factor
    if loads.varies:
        # The rollers' exponent is the steeper one, and so is safe for balls too.
        factors.life_load_factor = factors.running_factor * loads.mean_factor(iso281.ROLLERS)
        factors.fatigue_load_factor = maximum(factors.running_factor, *loads.further_factors)
        life, fatigue = factors.life_load_factor, factors.fatigue_load_factor
    peak_ratio = loads.peak / loads.load if loads.peak else s.assumed(1)
    factors.peak_factor = maximum(factors.running_factor, peak_ratio)
    factors.shaft_safety = s.given(limits.safety)
    return ShaftFactors(
        factors.running_factor, life, fatigue, factors.peak_factor, peak_ratio, factors.shaft_safety
    )


def loads_on(loaded: ShaftLoads, factors: ShaftFactors) -> DesignLoads:
    """A gear whose mate's angle is only assumed counts at its worst."""
    seats = loaded.shaft.seats
    cases = [
        [
            force if seat.is_angle_given else force._replace(roams=True)
            for force, seat in zip(case, seats, strict=True)
        ]
        for case in gear_cases(seats, loaded.gears)
    ]
    operation = seats[0].mesh.loads.operation
    return plain_loads(cases, loaded.shaft.given.pull, loaded.gears[0], operation, factors)


def plain_loads(
    cases: Iterable[Iterable[Force]],
    pull: Pull,
    gear: GearLoad,
    operation: Operation,
    factors: ShaftFactors,
) -> DesignLoads:
    """The shaft has the speed and the torque of that `gear`."""
    distinct = dict.fromkeys(tuple(each.in_plain_numbers() for each in case) for case in cases)
    if pull.arm:
        pull = pull._replace(force=1000 * plain(gear.torque.running) / pull.arm)
    return DesignLoads(
        cases=tuple(distinct),
        pull=pull,
        torque=Torque(*map(plain, gear.torque)),
        speed=plain(gear.speed),
        reverses=operation.reverses,
        starts_per_hour=operation.starts_per_hour,
        shock_factor=plain(factors.shocks),
        life_factor=plain(factors.life),
        fatigue_factor=plain(factors.fatigue),
        peak_ratio=plain(factors.peak_ratio),
    )
