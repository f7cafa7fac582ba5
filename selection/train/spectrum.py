"""The load on a drive or on one of its stages."""

from typing import Literal, NamedTuple

from ..formulas import maximum, plain
from .cycle import Cycle

# What a load is stated as: a torque in N·m, a power in kW, or the mass on a rack in kg.
Measure = Literal["input_torque", "output_torque", "input_power", "output_power", "mass"]


class OperatingPoint(NamedTuple):
    """`speed` is that of the driving shaft in rpm, or of a mass in m/s."""

    load: float
    speed: float
    share: float = 1  # of the turns


class Operation(NamedTuple):
    """How the drive is run, at all its operating points."""

    sense: int = 0  # of the driving shaft when it works: 1 for ccw, -1 for cw and 0 for either
    loads_both_flanks: bool = False
    reverses: bool = False  # whether the torque in its shafts alternates
    lifts: bool = False
    coasts: bool = False
    starts_per_hour: float = 1
    running_share: float = 1  # of each hour
    brakes: bool = False  # whether its cycle has the load drive the gears

    @property
    def senses(self) -> tuple[int, ...]:
        """The turns whose flanks carry load. The one that works comes first."""
        first = self.sense or 1
        return (first, -first) if self.loads_both_flanks or not self.sense else (first,)

    @property
    def overruns(self) -> bool:
        """Whether the load drives the gears at times, as in lowering or braking."""
        return self.loads_both_flanks or self.lifts or self.brakes


class Inertia(NamedTuple):
    """Of what the last shaft turns, in kg·cm², and the seconds that it takes to reach its speed."""

    moment: float
    ramp_time: float | None


class Spectrum(NamedTuple):
    """Operating points and a peak. A steady load is one point, and the first is the running one.

    A stage turns the spectrum that it gets into torques at the shaft for which it is rated, since
    a power, a mass or an inertia gives a torque only when the gears are known.

    Under a `cycle` the running point stands for all of that, and has its greatest load. Its true
    top speed is `pace` times the running one, where a motor follows a move whatever the ratio.
    """

    measure: Measure
    points: tuple[OperatingPoint, ...]
    operation: Operation
    peak: float | None = None  # a torque, or the force at a rack
    reserve: float = 0  # times the running load, for designed parts where no peak is stated
    inertia: Inertia | None = None
    cycle: Cycle | None = None
    pace: float = 1

    @property
    def load(self) -> float:
        return self.points[0].load

    @property
    def speed(self) -> float:
        return self.points[0].speed

    @property
    def has_starts(self) -> bool:
        """Whether a further point stands for the starts and stops."""
        return len(self.points) > 1

    def mean_factor(self, exponent: float, of_cycle: float = 1) -> float:
        """The mean load by turns over the running one, for a part that wears by this power.

        `of_cycle` is that figure for the cycle alone.
        """
        running, *others = self.points
        if not others:
            return of_cycle
        wear = running.share * (of_cycle**exponent if self.cycle else 1)
        wear += sum(e.share * (e.load / running.load) ** exponent for e in others)
        factor: float = wear ** (1 / exponent)
        return factor

    @property
    def further_factors(self) -> list[float]:
        """The load of each further point over the running one."""
        return [each.load / self.load for each in self.points[1:]]

    def with_running(self, measure: Measure, load: float, speed: float) -> "Spectrum":
        """At another shaft or in another measure. The further points keep their proportions."""
        running = self.points[0]
        points = [OperatingPoint(load, speed, running.share)]
        for each in self.points[1:]:
            scaled = load * each.load / running.load, speed * each.speed / running.speed
            points.append(OperatingPoint(*scaled, each.share))
        return Spectrum(measure, tuple(points), *self[2:])

    def in_plain_numbers(self) -> "Spectrum":
        points = tuple([OperatingPoint(*map(plain, each)) for each in self.points])
        return self._replace(points=points, peak=self.peak and plain(self.peak))

    def turned(self, turn: int) -> "Spectrum":
        """At a shaft that turns the same way, or with a `turn` of -1 the other way."""
        if turn > 0 or not self.operation.sense:
            return self
        return self._replace(operation=self.operation._replace(sense=-self.operation.sense))

    def with_peak(self, peak: float | None) -> "Spectrum":
        return Spectrum(self.measure, self.points, self.operation, peak, *self[4:])


class Torque(NamedTuple):
    """A shaft's torques in N·m at the running load. The `idle` part of it never rises."""

    running: float
    idle: float = 0
    from_rest: float = 0  # a worm needs more to start than to run

    def times(self, factor: float) -> float:
        return factor * (self.running - self.idle) + self.idle

    def at_peak(self, factor: float, peak_ratio: float) -> float:
        """At `factor` times the running load, or else starting `peak_ratio` times that load."""
        running = self.times(factor)
        return maximum(running, peak_ratio * self.from_rest) if self.from_rest else running
