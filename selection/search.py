"""Rating what a duty may choose from, smallest first."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from heapq import nsmallest
from typing import NamedTuple

from ..base.errors import InputError
from .duty import AnyDuty
from .formulas import Outcome
from .trial import AnyTrial, Rated, rated

NEAR_MISSES = 3
_ALIKE = 0.05  # of margins


class OutOfRangeError(InputError):
    """The duty lies outside what a maker's method covers."""


class Shortlist(NamedTuple):
    """The drives to try for a duty, the smallest first.

    Those `out_of_tolerance` miss the ratio. They are rated only when nothing fits, to say what
    comes nearest. Where the `trials` are very many, the `prescreened` ones leave out what
    plainly fails.
    """

    trials: Iterable[AnyTrial]
    out_of_tolerance: Iterable[AnyTrial] = ()
    notes: Sequence[str] = ()
    prescreened: Iterable[AnyTrial] | None = None


@dataclass
class Found:
    passed: list[Rated] = field(default_factory=list)  # the choice comes first
    held_back: list[Rated] = field(default_factory=list)  # these pass too, and are smaller
    missed: list[Rated] = field(default_factory=list)  # the smaller ones that fail


def search(duty: AnyDuty, trials: Iterable[AnyTrial], enough: int = 1) -> Found:
    found = Found()
    for each in rate_allowed(duty, trials):
        if not each.outcome.passed:
            found.missed += [] if found.passed else [each]
        elif each.outcome.reservations and not found.passed:
            found.held_back.append(each)
        else:
            found.passed.append(each)
            if len(found.passed) == enough:
                break
    return found if found.passed else _last_resort(found)


def _last_resort(found: Found) -> Found:
    """The smallest of those with about the best margin."""
    margins = [each.outcome.thin_margin for each in found.held_back]
    if not any(margins):
        return found
    index = next(i for i, margin in enumerate(margins) if margin >= max(margins) - _ALIKE)
    return Found([found.held_back[index]], found.held_back[:index], found.missed)


def rate_allowed(duty: AnyDuty, trials: Iterable[AnyTrial]) -> Iterable[Rated]:
    return (each for each in map(rated, trials) if duty.estimates or not each.outcome.is_estimate)


def distance(outcome: Outcome) -> tuple[float, bool, float]:
    """From passing: the checks that fail, of which those of the teeth count as one.

    Else a set that is ten times too weak would be nearer than one that just misses four conditions.
    Those of the shafts count as less, since its gears are sound.
    A bar that is too short comes last among its like, as no gentler duty lengthens it.
    """
    failures = outcome.failures
    causes = (
        len(failures) - max(0, outcome.tooth_failures - 1) - max(0, outcome.shaft_failures - 0.5)
    )
    causes += (
        0.25 if outcome.thin_margin == 0 else 0
    )  # it would be passed over even if it were mended
    return causes, "rack_length" in failures, round(outcome.shortfall, 2)


def nearest(missed: Iterable[Rated]) -> list[Rated]:
    """Of misses that are about as near, the smaller drive says more."""
    near = nsmallest(NEAR_MISSES, missed, key=lambda miss: distance(miss.outcome))
    return sorted(
        near, key=lambda miss: (not miss.outcome.shaft_failures, len(miss.outcome.failures))
    )
