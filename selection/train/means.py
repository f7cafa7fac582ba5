"""What a cycle puts on the greatest load, for each kind of tooth and for the heat."""

from collections.abc import Callable

from ..formulas import Values, Worksheet, plain
from ..standards.iso6336 import LifeCurve
from .cycle import Step
from .spectrum import Spectrum

_BY_TURNS = "The cycle's steps, weighted by their turns"


class _Means(Values):
    cubic_mean_factor: float
    linear_mean_factor: float
    holding_factor: float
    loss_factor: float
    running_speed_factor: float


def stated_load(s: Worksheet, loads: Spectrum) -> float:
    """The running load with its origin. One that another stage hands on keeps its own."""
    if loads.cycle and type(loads.load) in (int, float):
        return s.read(loads.load, "The greatest that the cycle moves", origin="derived")
    return s.given(loads.load)


def enter_mean_factor(s: Worksheet, loads: Spectrum) -> float:
    """Enter the cubic mean over the greatest load, and give it; 1 for a steady load.

    No catalogue here has a rule for cycles. This is the one that gearbox makers commonly use.
    """
    if not loads.cycle:
        return 1
    means = s.new(_Means)
    means.cubic_mean_factor = s.read(loads.cycle.mean(3), _BY_TURNS, origin="assumed")
    return means.cubic_mean_factor


def enter_linear_mean(s: Worksheet, loads: Spectrum) -> float:
    """The same for the mean to which the losses are proportional. Rests do not lower it."""
    if not (cycle := loads.cycle):
        return 1
    power = cycle.running_mean(lambda step: abs(step.load * step.speed))
    mean = power / (cycle.load * cycle.running_mean(lambda step: abs(step.speed)))
    means = s.new(_Means)
    means.linear_mean_factor = s.read(mean, _BY_TURNS, origin="assumed")
    return means.linear_mean_factor


def enter_holding(s: Worksheet, loads: Spectrum) -> float:
    """Give the cycle's greatest load, which may be one at rest."""
    if not loads.cycle or loads.cycle.peak_factor <= 1:
        return loads.load
    means, source = s.new(_Means), "The cycle's greatest load at rest, over that in motion"
    means.holding_factor = s.read(loads.cycle.peak_factor, source, origin="derived")
    return means.holding_factor * loads.load


def tooth_mean(loads: Spectrum, curve: LifeCurve | None, speed: float, hours: float) -> float:
    """The equivalent load over the greatest, for teeth that are loaded `speed` times a minute.

    Only the heaviest load cycles count, up to the knee of the `curve`. Else light steps would hide
    them. A material without a curve takes the greatest load.
    """
    if not (loads.cycle and curve):
        return 1
    cycles = 60 * hours * plain(speed) * loads.pace * loads.cycle.speed_share
    return loads.cycle.heaviest_mean(curve.exponent, curve.knee / cycles)


def enter_loss_factor(
    s: Worksheet, loads: Spectrum, efficiency_at: Callable[[float], float]
) -> float:
    """Enter the mean loss while it runs, over that at the running point, and give it.

    `efficiency_at` takes a share of the top speed. The loss is the same when the load drives.
    """
    if not (cycle := loads.cycle):
        return 1

    def loss(step: Step) -> float:
        return abs(step.load * step.speed) * (1 / efficiency_at(cycle.speed_for_losses(step)) - 1)

    running = cycle.load * cycle.top_speed * (1 / efficiency_at(1) - 1)
    means, source = s.new(_Means), "The cycle's steps, each with the efficiency at its speed"
    mean = loads.pace * cycle.running_mean(loss) / running
    means.loss_factor = s.read(mean, source, origin="derived")
    return means.loss_factor


def enter_running_speed(s: Worksheet, loads: Spectrum, exponent: float) -> float:
    """Enter the mean speed while it runs over the top one, for what grows by this power of it."""
    if not (cycle := loads.cycle):
        return 1
    mean = cycle.running_mean(lambda step: abs(step.speed) ** exponent) ** (1 / exponent)
    means, source = s.new(_Means), "The cycle's steps, weighted by their times"
    means.running_speed_factor = s.read(
        loads.pace * mean / cycle.top_speed, source, origin="derived"
    )
    return means.running_speed_factor
