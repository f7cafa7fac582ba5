"""How well a guess at a part explains what was measured."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

_STEPS = 3  # The formulas are nearly linear.
_NUDGE = 1e-3


class Spread(NamedTuple):
    """A number that is known only so well. Two times in three it lies within `sigma` of `mean`."""

    mean: float
    sigma: float


class Fit(NamedTuple):
    """The likeliest `unknowns`, what the part would then measure, and what speaks against it.

    `misfit` is the sum of all squared misses, each in its own sigma. `evidence` is the logarithm
    of the measurements' probability, in which each unknown that could be adjusted has its price.
    """

    unknowns: dict[str, float]
    expected: dict[str, float]
    misfit: float
    evidence: float


class Guess(NamedTuple):
    """A part file's `keys`. `unmeasured` is what else could be measured on that part."""

    keys: dict[str, Any]
    fit: Fit
    weight: float
    unmeasured: dict[str, Spread]

    @property
    def evidence(self) -> float:
        return self.fit.evidence + math.log(self.weight)


def fit(
    expect: Callable[..., dict[str, float]],
    unknowns: Mapping[str, Spread],
    measured: Mapping[str, Spread],
) -> Fit:
    """By Gauss and Newton. `expect` gives each measurement for values of the `unknowns`."""
    import numpy as np  # here, since choosing a drive starts sooner without it

    means, sigmas = np.array(list(unknowns.values())).reshape(-1, 2).T
    found, errors = np.array(list(measured.values())).T

    def named(offsets: Any) -> dict[str, float]:
        return dict(zip(unknowns, map(float, means + sigmas * offsets), strict=True))

    def misses(offsets: Any) -> Any:
        expected = expect(**named(offsets))
        return np.r_[(np.array([expected[name] for name in measured]) - found) / errors, offsets]

    offsets, axes = np.zeros(len(means)), np.eye(len(means))
    here, slopes = misses(offsets), axes
    for _ in range(_STEPS if unknowns else 0):
        slopes = np.array([misses(offsets + _NUDGE * axis) - here for axis in axes]).T / _NUDGE
        offsets = np.clip(offsets - np.linalg.solve(slopes.T @ slopes, slopes.T @ here), -4, 4)
        here = misses(offsets)
    misfit, freedom = float(here @ here), float(np.linalg.slogdet(slopes.T @ slopes)[1])
    evidence = -(misfit + freedom) / 2 - float(np.log(errors).sum())
    return Fit(named(offsets), expect(**named(offsets)), misfit, evidence)
