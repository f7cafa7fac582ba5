"""The ratio that a duty asks for, against the one that it gets."""

import math

from .formulas import Values, Worksheet


class WantedRatio(Values):
    required_ratio: float
    ratio_deviation_percent: float
    ratio_tolerance_percent: float


def check_ratio(s: Worksheet, ratio: float, required: float, tolerance: float) -> None:
    wanted = s.new(WantedRatio)
    wanted.required_ratio = required
    wanted.ratio_deviation_percent = 100 * abs(ratio / wanted.required_ratio - 1)
    wanted.ratio_tolerance_percent = s.given(tolerance)
    s.check("ratio", wanted.ratio_deviation_percent, wanted.ratio_tolerance_percent)


def split_in_two(ratio: float, tolerance: float, least: float, most: float) -> list[str]:
    """What to do about a ratio past the range of one stage; nothing for one within it."""
    if ratio * (1 - tolerance / 100) <= most and ratio * (1 + tolerance / 100) >= least:
        return []
    past = f"The ratio {ratio:.4g} is past the range of one stage, {least:.3g} to {most:.3g}."
    if ratio < least and least > 1:
        return [f"{past} Take a spur pair."]
    stages = max(2, math.ceil(math.log(ratio) / math.log(most if ratio > most else least)))
    count = "two" if stages == 2 else stages
    return [f"{past} Split it into {count} stages of about {ratio ** (1 / stages):.3g} each."]
