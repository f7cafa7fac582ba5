"""Numbers that write down the arithmetic done with them, and pass on their uncertainty."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any

from ...base.values import Origin

SUM, PRODUCT, POWER, ATOM = range(4)  # how tightly a text binds
BY_UNCERTAINTY: tuple[Origin, ...] = ("derived", "assumed", "estimated")
UNCERTAINTY: dict[str, int] = {"given": 0, "printed": 0, "corrected": 0} | {
    origin: uncertainty for uncertainty, origin in enumerate(BY_UNCERTAINTY)
}


class Traced:
    """`value` is what `text` gives, or if `negated` its negative.

    Keeping the sign outside the text, and dropping the integers 0 and 1 where they change nothing,
    lets code on vectors and senses of rotation write the formula that a person would.
    `uncertainty` ranks the least certain origin among the numbers that went into it.
    It is no float on purpose: `math.cos` would lose its uncertainty, and so refuses it.
    """

    __slots__ = ("binding", "negated", "text", "uncertainty", "value")

    def __init__(
        self, value: float, text: str, binding: int, uncertainty: int, negated: bool
    ) -> None:
        self.value = value
        self.text = text
        self.binding = binding
        self.uncertainty = uncertainty
        self.negated = negated

    @property
    def formula(self) -> str:
        return f"-{self._inside(PRODUCT)}" if self.negated else self.text

    def __pos__(self) -> Traced:
        return self

    def __neg__(self) -> Traced:
        return Traced(-self.value, self.text, self.binding, self.uncertainty, not self.negated)

    def __abs__(self) -> Traced:
        if (self.value < 0) == self.negated and " - " not in self.text:
            return -self if self.negated else self
        return Traced(abs(self.value), f"abs({self.text})", ATOM, self.uncertainty, False)

    def __add__(self, other: Any) -> Traced:
        if type(other) is not Traced:
            if type(other) is int and other == 0:
                return self
            other = traced(other)
        value = self.value + other.value
        uncertainty = (
            self.uncertainty if self.uncertainty > other.uncertainty else other.uncertainty
        )
        if self.negated == other.negated:
            return Traced(value, f"{self.text} + {other.text}", SUM, uncertainty, self.negated)
        more, less = (other, self) if self.negated else (self, other)
        return Traced(value, f"{more.text} - {less._inside(PRODUCT)}", SUM, uncertainty, False)

    def __radd__(self, other: float) -> Traced:
        return self if type(other) is int and other == 0 else _constant(other) + self

    def __sub__(self, other: Any) -> Traced:
        return self.__add__(-other)

    def __rsub__(self, other: float) -> Traced:
        return other + -self

    def __mul__(self, other: Any) -> Traced | int:
        if type(other) is not Traced:
            if type(other) is int and -1 <= other <= 1:
                return other and (self if other > 0 else -self)
            other = traced(other)
        first = self.text if self.binding else f"({self.text})"
        text = f"{first} * {other.text}" if other.binding else f"{first} * ({other.text})"
        uncertainty = (
            self.uncertainty if self.uncertainty > other.uncertainty else other.uncertainty
        )
        return Traced(
            self.value * other.value, text, PRODUCT, uncertainty, self.negated != other.negated
        )

    def __rmul__(self, other: float) -> Traced | int:
        if type(other) is int and -1 <= other <= 1:
            return other and (self if other > 0 else -self)
        return _constant(other) * self

    def __truediv__(self, other: Any) -> Traced:
        if type(other) is not Traced:
            if type(other) is int and other == 1:
                return self
            other = traced(other)
        first = self.text if self.binding else f"({self.text})"
        text = f"{first} / {other.text}" if other.binding > PRODUCT else f"{first} / ({other.text})"
        uncertainty = (
            self.uncertainty if self.uncertainty > other.uncertainty else other.uncertainty
        )
        return Traced(
            self.value / other.value, text, PRODUCT, uncertainty, self.negated != other.negated
        )

    def __rtruediv__(self, other: float) -> Traced | int:
        return 0 if type(other) is int and other == 0 else _constant(other) / self

    def __pow__(self, other: Any) -> Traced:
        other = traced(other)
        base, power = (
            f"({each.formula})" if each.negated else each._inside(ATOM) for each in (self, other)
        )
        uncertainty = max(self.uncertainty, other.uncertainty)
        return Traced(self.value**other.value, f"{base} ** {power}", POWER, uncertainty, False)

    def __lt__(self, other: Any) -> bool:
        return self.value < plain(other)

    def __le__(self, other: Any) -> bool:
        return self.value <= plain(other)

    def __gt__(self, other: Any) -> bool:
        return self.value > plain(other)

    def __ge__(self, other: Any) -> bool:
        return self.value >= plain(other)

    def __eq__(self, other: Any) -> bool:
        return self.value == plain(other)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __format__(self, spec: str) -> str:
        return format(self.value, spec)

    def _inside(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


class Entry(Traced):
    """A number that enters from outside: given, printed, or read from the table `source`."""

    __slots__ = ("origin", "source")

    def __init__(self, value: float, origin: Origin, source: str = "") -> None:
        self.value = value
        self.origin = origin
        self.uncertainty = UNCERTAINTY[origin]
        self.source = source

    def __getattr__(self, name: str) -> Any:
        """Most entries get a name at once, and so are never written as digits."""
        return getattr(_constant(self.value), name)


class Interpolated(Traced):
    """A number between two rows of the table `source`."""

    __slots__ = ("source",)

    def __init__(self, line: Traced, uncertainty: int, source: str) -> None:
        super().__init__(line.value, line.text, line.binding, uncertainty, line.negated)
        self.source = source


def traced(number: Any) -> Traced:
    return number if isinstance(number, Traced) else _constant(number)


def plain(number: Any) -> float:
    """For a decision or a message. What is calculated from it has lost its origin."""
    return number.value if isinstance(number, Traced) else number


def origin_of(*numbers: Any) -> Origin:
    """Of what follows from these numbers."""
    uncertainty = 0
    for number in numbers:
        if isinstance(number, Traced) and number.uncertainty > uncertainty:
            uncertainty = number.uncertainty
    return BY_UNCERTAINTY[uncertainty]


@lru_cache(maxsize=1024)
def _constant(number: float) -> Traced:
    size = abs(number)
    return Traced(number, "pi" if size == math.pi else f"{size:.12g}", ATOM, 0, number < 0)
