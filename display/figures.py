"""Numbers and names as text."""

import math
from collections.abc import Sequence

from ..base.values import UNCERTAIN, Origin, split_unit

_LONGEST_LIFE = 1_000_000  # hours
_WIDEST_MARGIN = 10_000  # percent


def figure(value: float | str) -> str:
    """Four significant digits, at most one decimal from 100 on, and never an exponent."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    size = abs(value)
    if size < 0.01:
        return significant(value, 3)
    decimals = (
        0 if size >= 10_000 else 1 if size >= 100 else 2 if size >= 10 else 3 if size >= 0.1 else 4
    )
    text = f"{round(value, decimals) + 0.0:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def significant(value: float, digits: int) -> str:
    """So many digits, or all that stand before the point, and never an exponent."""
    size = abs(value)
    if size < 1e-9:  # what is left when forces cancel
        return "0"
    decimals = max(0, digits - 1 - math.floor(math.log10(size)))
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def reading(value: float, unit: str) -> str:
    """The figure of a value. A life of more than a century says only that it is long."""
    return f"> {_LONGEST_LIFE}" if unit == "h" and value > _LONGEST_LIFE else figure(value)


def named(name: str, value: float | str) -> str:
    """The `reading` of a value whose name ends in its unit."""
    return value if isinstance(value, str) else reading(value, split_unit(name)[1])


def margin(percent: float | None) -> str:
    """A check's margin, which says no more once it is a hundredfold."""
    if percent is None:
        return ""
    return f"> +{_WIDEST_MARGIN} %" if percent > _WIDEST_MARGIN else f"{percent:+.1f} %"


def label(name: str) -> str:
    """'bearing_I_radial_N' reads 'bearing I radial'."""
    return split_unit(name)[0].replace("_", " ")


def listing(words: Sequence[str]) -> str:
    """As in 'a, b and c'."""
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def quantity(name: str, value: float | str, origin: Origin | None = None) -> str:
    """The figure with its unit, and its origin where that is uncertain."""
    unit = split_unit(name)[1]
    text = f"{named(name, value)}{'' if unit in ('', '°') else ' '}{unit}"
    return f"{text} ({origin})" if origin in UNCERTAIN else text
