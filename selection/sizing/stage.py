"""The smallest stage of a kind that carries a load, by the rating that own gears get."""

import math
from collections.abc import Callable
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from ...base.errors import GeometryError
from ...records.gear_train import TrainStage
from ..formulas import plain
from ..train.stage import Mesh
from .shapes import Sketch, Teeth

# ISO 54's two series, from the finest that is usual for ground teeth.
MODULES = (
    0.8, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14,
    16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50,
)  # fmt: skip
_FEWEST_TEETH, _USUAL_TEETH, _MOST_TEETH = 17, 27, 100  # of a pinion or a sun
_SHIFT_SUMS = -0.3, 0.9  # in modules, by which a stated centre distance may differ
_NEAR = 0.9  # of the estimated size, under which none can pass
_WIDER = 1.06
_MOST_TRIES = 60


class Wanted(NamedTuple):
    """A stage's `ratio` within a share of it, and its `module` where that is stated.

    `hub_torques` gives those on its two hubs for the ratio that it gets.
    """

    sketch: Sketch
    ratio: float
    slack: float
    module: float | None
    hub_torques: Callable[[float], tuple[float, float]]


class _Size(NamedTuple):
    diameter: float  # of its driving gear, by which sizes are ordered
    module: float
    teeth: Teeth


class Sized(NamedTuple):
    gears: TrainStage
    mesh: Mesh


def size_stage(wanted: Wanted, rate: Callable[[TrainStage], Mesh]) -> Sized | None:
    """Teeth carry the cube of their size, so one rating says where to begin."""

    def tried(size: _Size, widening: float = 1) -> Sized | None:
        with suppress(GeometryError):  # It cannot be made, and so is no answer.
            torques = wanted.hub_torques(wanted.sketch.ratio_of(size.teeth))
            gears = wanted.sketch._replace(widening=widening).drawn(
                size.module, size.teeth, torques
            )
            return Sized(gears, rate(gears))
        return None

    sizes, least = _sizes(wanted), 0.0
    guess = 6 * wanted.hub_torques(wanted.ratio)[0] ** (1 / 3)
    probes = sorted(sizes, key=lambda e: abs(math.log(e.diameter / guess)) + e.teeth.first / 100)
    for size in probes[:10]:
        if (probe := tried(size)) and probe.mesh.permissible_torque:
            strain = plain(probe.mesh.loads.load) / plain(probe.mesh.permissible_torque)
            least = min(_NEAR * size.diameter * strain ** (1 / 3), sizes[-1].diameter)
            break
    for size in [each for each in sizes if each.diameter >= least][:_MOST_TRIES]:
        if (found := tried(size)) and found.mesh.s.outcome.passed:
            return _with_least_module(
                found, [e for e in sizes if e.teeth == size.teeth and e < size], tried
            )
    return None


def _with_least_module(
    found: Sized, smaller: list[_Size], tried: Callable[[_Size, float], Sized | None]
) -> Sized:
    """The next smaller module may pass after all, if its face is a little wider."""
    for size in reversed(smaller):
        if not ((other := tried(size, _WIDER)) and other.mesh.s.outcome.passed):
            break
        found = other
    return found


def _sizes(wanted: Wanted) -> list[_Size]:
    """Teeth without a common factor wear evenly, so they are taken wherever the ratio allows."""
    sketch, modules = wanted.sketch, [wanted.module] if wanted.module else MODULES
    is_free = not (wanted.module or sketch.centre_distance)
    for most, is_hunting in product((_USUAL_TEETH, _MOST_TEETH), (True, False)):
        found = [
            _Size(module * teeth.first, module, teeth)
            for teeth in _teeth(wanted, most if is_free else _MOST_TEETH, is_hunting=is_hunting)
            for module in modules
            if _reaches(sketch, module, teeth)
        ]
        if found:
            return sorted(found)
    return []


def _teeth(wanted: Wanted, most: int, *, is_hunting: bool) -> list[Teeth]:
    """At a low ratio a planet is small, and needs a large sun to have teeth enough."""
    sketch, found = wanted.sketch, list[Teeth]()
    fewest = _FEWEST_TEETH
    if sketch.word == "planetary":
        fewest = max(fewest, math.floor(fewest / max(0.4, wanted.ratio / 2 - 1)))
    for first in range(fewest, fewest + most - _FEWEST_TEETH + 1):
        mates = [
            each
            for each in sketch.mates_of(first, wanted.ratio)
            if abs(sketch.ratio_of(each) / wanted.ratio - 1) <= wanted.slack + 1e-12
            and (math.gcd(*each) == 1 or not is_hunting)
            and each.second <= 400
        ]
        found += mates if sketch.centre_distance else mates[:1]
    return found


def _reaches(sketch: Sketch, module: float, teeth: Teeth) -> bool:
    """Whether profile shifts can give it the stated centre distance."""
    if not sketch.centre_distance:
        return True
    short = (sketch.centre_distance - sketch.unshifted_distance(module, teeth)) / module
    return _SHIFT_SUMS[0] <= short <= _SHIFT_SUMS[1]
