"""Least-squares B-splines over the parameter range 0 to 1."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import BSpline

Array = NDArray[Any]
Numbers = float | Array


@dataclass(frozen=True, eq=False)
class Basis:
    """Clamped B-spline functions with simple knots at `breaks`."""

    degree: int
    breaks: Array

    @staticmethod
    @cache
    def uniform(degree: int, spans: int = 1) -> "Basis":
        return Basis(degree, np.linspace(0, 1, spans + 1))

    @property
    def size(self) -> int:
        return len(self.breaks) + self.degree - 1

    @cached_property
    def knots(self) -> Array:
        return np.concatenate([[0] * self.degree, self.breaks, [1] * self.degree])

    @property
    def ramp(self) -> Array:
        """The poles of the spline whose value is its parameter."""
        return np.convolve(self.knots[1:-1], np.ones(self.degree) / self.degree, "valid")

    def spline(self, poles: Array) -> Callable[..., Array]:
        curve: Callable[..., Array] = BSpline.construct_fast(
            self.knots, np.ascontiguousarray(poles), self.degree
        )
        return curve

    def at(self, parameters: Numbers, derivative: int = 0) -> Array:
        """One row of weights for each parameter."""
        return self.spline(np.eye(self.size))(parameters, derivative)

    def samples(self, per_span: int) -> Array:
        steps = np.linspace(0, len(self.breaks) - 1, per_span * (len(self.breaks) - 1) + 1)
        return np.interp(steps, np.arange(len(self.breaks)), self.breaks)

    def fit(self, values: Array) -> tuple[Array, float]:
        """Poles for `values` at even parameters, and the worst miss. Both ends are met exactly."""
        weights, solver = _solver(self, len(values))
        poles = solver @ values
        return poles, float(abs(weights @ poles - values).max())


@lru_cache(maxsize=256)
def _solver(basis: Basis, count: int) -> tuple[Array, Array]:
    weights, ends = basis.at(np.linspace(0, 1, count)), np.eye(count)[[0, -1]]
    free, rest = weights[:, 1:-1], np.eye(count) - weights[:, [0, -1]] @ ends
    inner = np.linalg.solve(free.T @ free, free.T @ rest)
    return weights, np.vstack([ends[0], inner, ends[1]])


def fit_within(
    tolerance: float, values: Array, bases: Iterable[Basis]
) -> tuple[Basis, Array, float]:
    """The first basis that fits `values` within `tolerance`, or else the last; and its miss."""
    for basis in bases:
        poles, miss = basis.fit(values)
        if miss <= tolerance:
            break
    return basis, poles, miss
