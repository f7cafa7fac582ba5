"""The loads on one shaft, and how each of them rises with shocks and peaks."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..formulas import Values, Worksheet, maximum, plain
from ..parallel_keys import KeyLoad
from ..standards import iso281
from ..train.bearing_loads import ShaftLoads, forces_in, gear_cases
from ..train.cycle import LoadClass
from ..train.requirements import GivenShaft, ShaftLimits
from ..train.spectrum import Spectrum, Torque
from ..train.stage import Case, GearLoad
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


class LifeStep(NamedTuple):
    """A share of a shaft's turns, at `factor` times these forces of its gears and under `pull`."""

    share: float
    factor: float
    gears: Sequence[Force]
    pull: Pull


class DesignLoads(NamedTuple):
    """In plain numbers. Each of the `cases` has the nominal force of each gear.

    Under a cycle, `steps` has all of that for each sense in which it may be run, and the mean
    speed is `speed_share` of the top one.
    """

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
    steps: Sequence[Sequence[LifeStep]] = ()
    speed_share: float = 1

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
    if loads.has_starts and not loads.cycle:  # under which each bearing has a mean of its own
        # The rollers' exponent is the steeper one, and so is safe for balls too.
        factors.life_load_factor = factors.running_factor * loads.mean_factor(iso281.ROLLERS)
        life = factors.life_load_factor
    if loads.has_starts:
        factors.fatigue_load_factor = maximum(factors.running_factor, *loads.further_factors)
        fatigue = factors.fatigue_load_factor
    peak_ratio = loads.peak / loads.load if loads.peak else s.assumed(1)
    factors.peak_factor = maximum(factors.running_factor, peak_ratio)
    factors.shaft_safety = s.given(limits.safety)
    return ShaftFactors(
        factors.running_factor, life, fatigue, factors.peak_factor, peak_ratio, factors.shaft_safety
    )


def loads_on(loaded: ShaftLoads, factors: ShaftFactors) -> DesignLoads:
    """A gear whose mate's angle is only assumed counts at its worst."""
    seats = loaded.shaft.seats

    def as_known(case: Iterable[Force]) -> list[Force]:
        pairs = zip(case, seats, strict=True)
        return [force if e.is_angle_given else force._replace(roams=True) for force, e in pairs]

    found = plain_loads(
        map(as_known, gear_cases(seats, loaded.gears)),
        loaded.shaft.given.pull,
        loaded.gears[0],
        seats[0].mesh.loads,
        factors,
    )
    return with_steps(
        found,
        seats[0].mesh.loads,
        loaded.shaft.given,
        loaded.gears[0].cases[0].sense,
        lambda case: as_known(forces_in(case, seats, loaded.gears)),
    )


def plain_loads(
    cases: Iterable[Iterable[Force]],
    pull: Pull,
    gear: GearLoad,
    loads: Spectrum,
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
        reverses=loads.operation.reverses,
        starts_per_hour=loads.operation.starts_per_hour,
        shock_factor=plain(factors.shocks),
        life_factor=plain(factors.life),
        fatigue_factor=plain(factors.fatigue),
        peak_ratio=plain(factors.peak_ratio),
    )


def with_steps(
    found: DesignLoads,
    loads: Spectrum,
    given: GivenShaft,
    sense: int,
    forces: Callable[[Case], Iterable[Force]],
) -> DesignLoads:
    """With those of a cycle, on a shaft that turns in this `sense` under its greatest load."""
    if not loads.cycle:
        return found
    running, *starts = loads.in_plain_numbers().points
    classes = [each._replace(share=each.share * running.share) for each in loads.cycle.load_classes]
    greatest = loads.cycle.greatest_outside
    classes += [LoadClass(e.share, e.load / running.load, 1, False, greatest) for e in starts]
    senses = (sense,) if loads.operation.sense else (1, -1)
    cases = {Case(way * each.flank, each.overruns) for way in senses for each in classes}
    known = {case: tuple(each.in_plain_numbers() for each in forces(case)) for case in cases}

    def step(own: LoadClass, way: int) -> LifeStep:
        pull = found.pull
        if pull.arm:
            pull = pull._replace(force=own.factor * (pull.force or 0))
        elif own.outside and given.takes_forces:
            force, thrust = own.outside.on(given.side)
            pull = pull._replace(force=force, thrust=thrust)
        return LifeStep(own.share, own.factor, known[Case(way * own.flank, own.overruns)], pull)

    steps = tuple(tuple(step(each, way) for each in classes) for way in senses)
    return found._replace(steps=steps, speed_share=loads.pace * loads.cycle.speed_share)
