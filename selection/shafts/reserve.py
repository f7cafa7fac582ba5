"""How much more than the running load the parts that Gearwright designs can stand."""

from collections.abc import Callable, Iterable
from math import inf

from ..formulas import plain
from ..train.model import Section
from .assessment import Usage

_ACCURACY = 1e-7
_MOST_STEPS = 60


def wanted_reserve(section: Section) -> float:
    """The peak to design for, over the running torque; 0 where the duty states its own.

    It is that of a motor's start, or what the teeth stand if that is less.
    """
    running = {mesh.s.label: mesh.loads.load for mesh in reversed(section.meshes)}
    teeth = (
        plain(limit.torque / running[limit.label])
        for limit in section.s.outcome.peak_limits
        if limit.of_teeth and limit.label in running
    )
    return min([section.meshes[0].loads.reserve, *teeth])


def greatest_peak(usages: Callable[[float], Iterable[Usage]], start: float) -> tuple[float, str]:
    """The peak over the running torque at which the first part is fully used, and that part.

    Weights and idle losses do not rise with the peak, so it is found by the secant rule.
    """
    low, high, ratio = 0.0, inf, start
    last_ratio = last_share = 0.0
    for _ in range(_MOST_STEPS):
        share, part = max(usages(ratio))
        if abs(share - 1) < _ACCURACY:
            return ratio * (1 - _ACCURACY), part
        low, high = (ratio, high) if share < 1 else (low, ratio)
        slope = (share - last_share) / (ratio - last_ratio)
        last_ratio, last_share = ratio, share
        ratio += (1 - share) / slope if slope > 0 else inf
        if not low < ratio < high:
            ratio = 2 * low if high == inf else (low + high) / 2
        if high - low < _ACCURACY * start:
            break
    return low, part
