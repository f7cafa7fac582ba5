"""Forces and moments across a shaft, as complex numbers: x is the real part, and y the other."""

from __future__ import annotations

from typing import Any, cast

from .functions import cos, hypot, sin
from .traced import Traced, plain


class _TracedVector:
    """Stands in for a complex number whose parts are traced."""

    __slots__ = ("imag", "real")

    def __init__(self, real: Any, imag: Any) -> None:
        self.real, self.imag = real, imag

    def __add__(self, other: Any) -> _TracedVector:
        return _TracedVector(self.real + other.real, self.imag + other.imag)

    def __radd__(self, other: Any) -> _TracedVector:
        return _TracedVector(other.real + self.real, other.imag + self.imag)

    def __neg__(self) -> _TracedVector:
        return _TracedVector(-self.real, -self.imag)

    def __mul__(self, factor: Any) -> _TracedVector:
        return _TracedVector(self.real * factor, self.imag * factor)

    def __truediv__(self, divisor: Any) -> _TracedVector:
        return _TracedVector(self.real / divisor, self.imag / divisor)

    def __abs__(self) -> float:
        return hypot(self.real, self.imag)


def vector(x: Any, y: Any) -> complex:
    """From plain or traced parts. A whole 0 stands for nothing, and drops out of every formula."""
    if isinstance(x, Traced) or isinstance(y, Traced):
        return cast(complex, _TracedVector(x, y))
    return complex(x, y) if x or y else 0


def turned(across: complex, angle: float) -> complex:
    """By so many degrees, from x towards y."""
    x, y, along, beside = across.real, across.imag, cos(angle), sin(angle)
    return vector(x * along - y * beside, x * beside + y * along)


def plain_vector(across: complex) -> complex:
    return complex(plain(across.real), plain(across.imag))
