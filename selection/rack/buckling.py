"""A round rack that pushes its load, as a strut by Euler."""

import math
from functools import cache

from ...base.errors import InputError
from ...display.figures import significant
from ...records.rack import Rack
from ...records.spur import DEDENDUM
from .. import service
from ..duty import LinearDuty
from ..formulas import Worksheet, maximum, plain

_SAFETY = 3  # usual against elastic buckling; it also covers a load that is off the axis


def check_buckling(s: Worksheet, duty: LinearDuty, rack: Rack) -> None:
    """Where the duty says how the rack is held."""
    if duty.rack_support in ("guided", "free"):
        _enter(s, duty, rack)
        force = s[f"{duty.rack_support}_buckling_force_N"]
        s.check("buckling", s.buckling_demand_N, force)
        # Within its safety factor the bar is far from giving way, so this limit is no danger.
        peak = force / s.buckling_safety * s.pinion_diameter_mm / 2000
        s.limit_peak("rack as a strut", peak, is_danger=False)


def name_unchecked_buckling(s: Worksheet, duty: LinearDuty, rack: Rack) -> None:
    only_pulls = duty.rack_support == "hanging" and not duty.brakes_on_other_flank
    if "buckling_demand_N" in s or only_pulls:
        return
    _enter(s, duty, rack)
    if s.buckling_demand_N > s.free_buckling_force_N:
        load, free, guided = (
            significant(plain(force), 3)
            for force in (s.tangential_force_N, s.free_buckling_force_N, s.guided_buckling_force_N)
        )
        cure = "It does push, to brake: give" if duty.rack_support else "Give"
        s.hazard(
            f"The rack may buckle if it pushes its {load} N: it gives way at {free} "
            f"N with a free end and {guided} N with a guided one, and needs a safety of "
            f"{s.buckling_safety:g}. {cure} rack_support as guided or free to check it."
        )


def _enter(s: Worksheet, duty: LinearDuty, rack: Rack) -> None:
    if not (modulus := rack.made_of(rack.material).modulus):
        message = f"A round rack may buckle, and the modulus of {rack.material} is not known."
        raise InputError(message, ("part",))
    section = _second_moment(rack.diameter or 0, rack.height - (1 + DEDENDUM) * rack.module)
    s.rack_second_moment_mm4 = s.read(
        section, "The bar's section at the roots", s.dimension(rack, "height"), origin="derived"
    )
    s.rack_modulus_MPa = s.read(modulus, f"Modulus of {rack.material}")
    s.buckling_length_mm = s.stroke_mm if duty.stroke else s.assumed(s.rack_length_mm)
    s.guided_buckling_force_N = (
        math.pi**2 * s.rack_modulus_MPa * s.rack_second_moment_mm4 / s.buckling_length_mm**2
    )
    s.free_buckling_force_N = s.guided_buckling_force_N / 4
    s.buckling_safety = maximum(s.assumed(_SAFETY), service.stated_safety(s, duty))
    push = s.tangential_force_N * s.load_factor
    s.buckling_demand_N = (
        maximum(push, s.peak_force_N) if duty.peak_force else push
    ) * s.buckling_safety


@cache
def _second_moment(diameter: float, height: float) -> float:
    """Of a circle that is cut off at `height`, about its weak axis."""
    radius = diameter / 2
    half = math.acos(1 - height / radius)
    sin, cos = math.sin(half), math.cos(half)
    area = half - sin * cos
    return radius**4 * ((area + 2 * sin**3 * cos) / 4 - 4 * sin**6 / (9 * area))
