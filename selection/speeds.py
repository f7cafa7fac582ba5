"""The ratio that a duty asks for, against the one that it gets."""

import math

from . import service
from .duty import SpurDuty, WormDuty
from .formulas import Worksheet


def enter_speeds(s: Worksheet, duty: WormDuty | SpurDuty) -> None:
    s.input_speed_rpm = s.given(duty.input_speed)
    if duty.output_speed:
        s.required_ratio = s.input_speed_rpm / duty.output_speed
    elif duty.ratio:
        s.required_ratio = s.given(duty.ratio)
    else:
        service.ignore(s, duty, "ratio_tolerance", by="A duty that asks for no ratio")


def check_ratio(s: Worksheet, tolerance: float, name: str = "ratio") -> None:
    """Where the worksheet asks for one."""
    if "required_ratio" in s:
        s.ratio_deviation_percent = 100 * abs(s[name] / s.required_ratio - 1)
        s.ratio_tolerance_percent = s.given(tolerance)
        s.check("ratio", s.ratio_deviation_percent, s.ratio_tolerance_percent)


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
