"""A calculation in sections, each formula in symbols and then in numbers."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple, Protocol

from ..base.values import Origin, split_unit
from .figures import named, significant
from .terms import SECTIONS, term

_SIGNS = {" ** 2": "²", " ** ": "^", " * ": " · ", " - ": " − ", "sqrt(": "√("}
_NAME = re.compile(r"[a-z][a-zA-Z0-9_]*")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_CALCULATOR_DIGITS = 5  # enough that a formula's numbers give its four digits


class Calculation(Protocol):
    @property
    def values(self) -> Mapping[str, float]: ...
    @property
    def origins(self) -> Mapping[str, Origin]: ...
    @property
    def formulas(self) -> Mapping[str, str]: ...
    @property
    def sources(self) -> Mapping[str, str]: ...


class Step(NamedTuple):
    """One value. Where it is derived, `formula` is in names, and `symbols` and `numbers` follow."""

    name: str
    value: str
    unit: str
    origin: str
    formula: str = ""
    numbers: str = ""
    symbols: str = ""
    symbol: str = ""
    words: str = ""
    source: str = ""


def steps(calculation: Calculation, kind: str) -> list[Step]:
    """In the order of working."""
    return [_step(calculation, kind, name) for name in calculation.values]


def sections(calculation: Calculation, kind: str) -> dict[str, list[Step]]:
    found: dict[str, list[Step]] = {section: [] for section in SECTIONS}
    for step in steps(calculation, kind):
        found[term(step.name, kind).section].append(step)
    return {section: each for section, each in found.items() if each}


def rounded(value: float, origin: Origin) -> str:
    """An estimate has no fourth digit."""
    return significant(value, 3 if origin == "estimated" else 4)


def with_indices(text: str, index: Callable[[str], str]) -> str:
    """Symbols whose indices are set by `index`."""
    return re.sub(r"_((?:[\w*]|,(?=\w))+?)(?=²|[^\w*,]|,\s|$)", lambda m: index(m[1]), text)


def as_plain_text(text: str) -> str:
    """T_2 reads T₂. Unicode lacks most letters as indices, so K_A stays."""
    return with_indices(text, lambda i: i.translate(_SUBSCRIPTS) if i.isdigit() else f"_{i}")


def _step(calculation: Calculation, kind: str, name: str) -> Step:
    values, origin = calculation.values, calculation.origins[name]
    formula = calculation.formulas.get(name, "")
    for typed, printed in _SIGNS.items():
        formula = formula.replace(typed, printed)

    def filled(text_of: Callable[[str], str]) -> str:
        text = _NAME.sub(lambda m: text_of(m[0]) if m[0] in values else m[0], formula)
        return re.sub(r"\bpi\b", "π", text)

    return Step(
        name,
        _value(name, values[name], origin),
        split_unit(name)[1],
        origin,
        formula,
        numbers=filled(lambda each: _operand(each, values[each])),
        symbols=filled(lambda each: term(each, kind).symbol),
        symbol=term(name, kind).symbol,
        words=term(name, kind).words,
        source=calculation.sources.get(name, ""),
    )


def _value(name: str, value: float, origin: Origin) -> str:
    text = named(name, value)
    return text if text.startswith(">") else rounded(value, origin)


def _operand(name: str, value: float) -> str:
    text = significant(value, _CALCULATOR_DIGITS) + ("°" if split_unit(name)[1] == "°" else "")
    return f"({text})" if value < 0 else text
