"""Which values of a key give a real part, found by trying them, so that a refusal can name them."""

import math
from collections.abc import Callable
from itertools import groupby

from ..base.errors import GearwrightError

_STRIDE = 5  # steps between the first trials


def working_ranges(trial: Callable[[float], object], low: float, high: float, step: float) -> str:
    """As in "from -0.2 to 0.45", with both ends working. It is empty if `trial` refuses all."""

    def works(count: int) -> bool:
        try:
            trial(round(count * step, 9))
        except GearwrightError:
            return False
        return True

    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    ranges = []
    for is_working, group in groupby(range(first, last + 1, _STRIDE), works):
        if is_working:
            counts = list(group)
            least, most = counts[0], counts[-1]
            while least > first and works(least - 1):
                least -= 1
            while most < last and works(most + 1):
                most += 1
            ranges.append(f"from {least * step:.7g} to {most * step:.7g}")
    return " or ".join(ranges)
