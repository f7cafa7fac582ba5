"""What a formula may call, on plain and traced numbers alike. Angles are in degrees."""

import math
from collections.abc import Callable
from typing import Any

from .traced import ATOM, Traced, traced

_EVEN = ("hypot", "cos")


def _traceable(name: str, function: Callable[..., float]) -> Callable[..., float]:
    def apply(*numbers: Any) -> Any:
        for each in numbers:
            if type(each) is not float and isinstance(each, Traced):
                return _written(name, function, numbers)
        return function(*numbers)

    return apply


def _written(name: str, function: Callable[..., float], numbers: tuple[Any, ...]) -> Traced:
    values, texts, uncertainty = [], [], 0
    for each in map(traced, numbers):
        values.append(each.value)
        texts.append(each.formula if each.negated and name not in _EVEN else each.text)
        uncertainty = each.uncertainty if each.uncertainty > uncertainty else uncertainty
    return Traced(function(*values), f"{name}({', '.join(texts)})", ATOM, uncertainty, False)


sqrt = _traceable("sqrt", math.sqrt)
hypot = _traceable("hypot", math.hypot)
sin = _traceable("sin", lambda angle: math.sin(math.radians(angle)))
cos = _traceable("cos", lambda angle: math.cos(math.radians(angle)))
tan = _traceable("tan", lambda angle: math.tan(math.radians(angle)))
asin = _traceable("asin", lambda sine: math.degrees(math.asin(sine)))
minimum = _traceable("min", min)
maximum = _traceable("max", max)
