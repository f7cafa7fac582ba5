"""A cycle of loads and speeds, and the means by which each kind of part is rated under it."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

HOUR = 3600  # s
_NOTABLE = 0.02  # of the greatest load; less than that is a trace's noise
_RAMP = 0.05  # of the greatest acceleration
_LOAD_CLASSES = 16


class Outside(NamedTuple):
    """The outside forces of one step, in N."""

    input_force: float = 0
    input_thrust: float = 0
    output_force: float = 0
    output_thrust: float = 0

    def on(self, side: str) -> tuple[float, float]:
        """Across and along the "input" or the "output" shaft."""
        if side == "input":
            return self.input_force, self.input_thrust
        return self.output_force, self.output_thrust


class Step(NamedTuple):
    """A time under one load. `speed` is its mean, and changes by `acceleration` each second.

    Signs are directions: where load and speed have opposite ones, the load drives the gears.
    A step of no time marks an extreme, which counts for the peak alone.
    """

    time: float
    speed: float
    load: float
    acceleration: float = 0
    outside: Outside | None = None

    @property
    def travel(self) -> float:
        return self.time * abs(self.speed)

    @property
    def overruns(self) -> bool:
        return self.load * self.speed < 0


class LoadClass(NamedTuple):
    """Steps that load a bearing alike. `flank` is 1 for that of the greatest load, else -1."""

    share: float  # of the turns
    factor: float  # of the greatest load
    flank: int
    overruns: bool
    outside: Outside | None


@dataclass(frozen=True, eq=False)
class Cycle:
    """Its running point is the greatest load that it moves, at its top speed.

    Every stage scales that point to its own shafts, so the means are given as shares of it. The
    steps' times are seconds if it `is_timed`, and else percent. One that `has_ramps` holds all its
    changes of speed, and a controlled motor follows it whatever ratio the gears have.
    """

    steps: tuple[Step, ...]
    top_speed: float
    starts: float
    is_timed: bool = True
    has_ramps: bool = False
    outline: tuple[Step, ...] = ()  # of a recording, whose steps are not in the order of time

    @cached_property
    def time(self) -> float:
        return sum(each.time for each in self.steps)

    @cached_property
    def governing(self) -> Step:
        """The step that moves the greatest load."""
        moving = (each for each in self.steps if each.speed)
        return max(moving, key=lambda each: (round(abs(each.load), 9), each.load, abs(each.speed)))

    @cached_property
    def load(self) -> float:
        return abs(self.governing.load)

    @property
    def flank(self) -> int:
        """The sign of the greatest load."""
        return -1 if self.governing.load < 0 else 1

    @cached_property
    def peak_factor(self) -> float:
        """More than 1 where a load at rest is the greatest."""
        return max(abs(each.load) for each in self.steps) / self.load

    @cached_property
    def varies(self) -> bool:
        """Whether it is more than a steady duty."""
        return len({each[1:] for each in self.steps}) > 1 or self.governing.overruns

    @cached_property
    def reverses(self) -> bool:
        """Whether both flanks carry load."""
        return any(self.flank * each.load < -_NOTABLE * self.load for each in self.steps)

    @cached_property
    def overruns(self) -> bool:
        return any(e.overruns and abs(e.load) > _NOTABLE * self.load for e in self.steps)

    @cached_property
    def speed_share(self) -> float:
        """The mean speed over the top speed, rests included."""
        return self._travel / (self.time * self.top_speed)

    @property
    def starts_per_hour(self) -> float:
        """It is 0 where the cycle never stops, or where its time is not known."""
        return self.starts * HOUR / self.time if self.is_timed else 0

    @cached_property
    def running_share(self) -> float:
        """Of the time in its hottest hour."""
        hour = self._hottest_hour
        return sum(e.time for e in hour if e.speed) / sum(e.time for e in hour)

    def mean(self, exponent: float) -> float:
        """The mean load by turns, for a part whose wear grows with this power of its load."""
        if exponent not in self._means:
            wear = sum(e.travel * abs(e.load / self.load) ** exponent for e in self.steps)
            self._means[exponent] = (wear / self._travel) ** (1 / exponent)
        return self._means[exponent]

    def heaviest_mean(self, exponent: float, share: float) -> float:
        """That mean over only the heaviest `share` of the turns."""
        left = counted = min(1, share) * self._travel
        wear = 0.0
        for each in self._by_falling_load:
            travel = min(left, each.travel)
            wear, left = wear + travel * abs(each.load / self.load) ** exponent, left - travel
            if left <= 0:
                break
        mean: float = (wear / counted) ** (1 / exponent)
        return mean

    def running_mean(self, of_step: Callable[[Step], float]) -> float:
        """The mean of any figure over the time in which it runs, in its hottest hour."""
        moving = [each for each in self._hottest_hour if each.speed and each.time]
        return sum(e.time * of_step(e) for e in moving) / sum(e.time for e in moving)

    def speed_for_losses(self, step: Step) -> float:
        """As a share of the top speed. A ramp passes quickly, and takes that speed's efficiency."""
        if not step.speed or abs(step.acceleration) > _RAMP * self._greatest_acceleration:
            return 1
        return max(0.001, float(f"{abs(step.speed) / self.top_speed:.2g}"))

    @cached_property
    def load_classes(self) -> tuple[LoadClass, ...]:
        """The moving steps. Of very many, those with nearly equal loads are taken together."""
        moving = [each for each in self.steps if each.travel]
        is_short = len({(each.load, each.outside) for each in moving}) <= _LOAD_CLASSES
        groups: defaultdict[object, list[Step]] = defaultdict(list)
        for each in moving:
            size = each.load if is_short else round(_LOAD_CLASSES * each.load / self.load)
            forces = each.outside if is_short else self._class_of(each.outside)
            groups[size, each.load < 0, each.overruns, forces].append(each)
        return tuple(map(self._as_class, groups.values()))

    @cached_property
    def greatest_outside(self) -> Outside | None:
        """Each force where it is greatest, with its sign."""
        forces = [each.outside for each in self.steps if each.outside]
        return Outside(*(max(e, key=abs) for e in zip(*forces, strict=True))) if forces else None

    @cached_property
    def _means(self) -> dict[float, float]:
        return {}

    @cached_property
    def _travel(self) -> float:
        return sum(each.travel for each in self.steps)

    @cached_property
    def _by_falling_load(self) -> list[Step]:
        return sorted(self.steps, key=lambda each: -abs(each.load))

    @cached_property
    def _greatest_acceleration(self) -> float:
        return max(abs(each.acceleration) for each in self.steps)

    @cached_property
    def _hottest_hour(self) -> Sequence[Step]:
        """Oil warms up within an hour, so a longer cycle counts by its steps of most power."""
        if not self.is_timed or self.time <= HOUR:
            return self.steps
        left, hour = float(HOUR), []
        for each in sorted(self.steps, key=lambda e: (-abs(e.load * e.speed), -abs(e.speed))):
            hour.append(each._replace(time=min(left, each.time)))
            left -= hour[-1].time
        return hour

    def _class_of(self, outside: Outside | None) -> tuple[int, ...]:
        pairs = zip(outside or (), self.greatest_outside or (), strict=False)
        return tuple(round(4 * own / greatest) for own, greatest in pairs if greatest)

    def _as_class(self, alike: Sequence[Step]) -> LoadClass:
        first, travel = alike[0], sum(each.travel for each in alike)

        def cubic_mean(loads: Sequence[float]) -> float:
            mean = sum(e.travel * load**3 for e, load in zip(alike, loads, strict=True)) / travel
            return float(abs(mean) ** (1 / 3) * (-1 if mean < 0 else 1))

        forces = zip(*(each.outside for each in alike if each.outside), strict=True)
        return LoadClass(
            share=travel / self._travel,
            factor=abs(cubic_mean([each.load for each in alike])) / self.load,
            flank=self.flank * (-1 if first.load < 0 else 1),
            overruns=first.overruns and self.overruns,
            outside=Outside(*map(cubic_mean, forces)) if first.outside else None,
        )


def count_starts(speeds: Sequence[float]) -> int:
    """How often a cycle of these speeds begins to move, from a rest or from the other direction."""
    senses = [(each > 0) - (each < 0) for each in speeds]
    return sum(1 for index, each in enumerate(senses) if each and each != senses[index - 1])
