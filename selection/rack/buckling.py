"""A round rack that pushes its load, as a strut by Euler."""

import math
from functools import cache
from typing import NamedTuple

from ...base.errors import InputError
from ...display.figures import significant
from ...records.rack import Rack
from ..duty import LinearDuty
from ..formulas import Values, Worksheet, maximum, plain
from ..train.requirements import Requirements, stated_safety
from .motion import Motion

_SAFETY = 3  # usual against elastic buckling; it also covers a load that is off the axis


class Strut(NamedTuple):
    """A rack that stands free over `length`, and the factor for the shocks on its force."""

    rack: Rack
    length: float
    motion: Motion
    shock_factor: float


class _Buckling(Values):
    rack_second_moment_mm4: float
    rack_modulus_MPa: float
    buckling_length_mm: float
    guided_buckling_force_N: float
    free_buckling_force_N: float
    buckling_safety: float
    buckling_demand_N: float


def check_buckling(s: Worksheet, duty: LinearDuty, strut: Strut, required: Requirements) -> None:
    """Where the duty says how the rack is held."""
    if not _is_held(duty):
        return
    found, is_free = _enter(s, strut, required), duty.rack_support == "free"
    force = found.free_buckling_force_N if is_free else found.guided_buckling_force_N
    s.check("buckling", found.buckling_demand_N, force)
    # Within its safety factor the bar is far from giving way, so this limit is no danger.
    peak = force / found.buckling_safety * strut.motion.pinion.pinion_diameter_mm / 2000
    s.limit_peak("rack as a strut", peak, is_danger=False)


def name_unchecked_buckling(
    s: Worksheet, duty: LinearDuty, strut: Strut, required: Requirements
) -> None:
    only_pulls = duty.rack_support == "hanging" and not duty.brakes_on_other_flank
    if _is_held(duty) or only_pulls:
        return
    found = _enter(s, strut, required)
    if found.buckling_demand_N > found.free_buckling_force_N:
        load = significant(plain(strut.motion.push.tangential_force_N), 3)
        free = significant(plain(found.free_buckling_force_N), 3)
        guided = significant(plain(found.guided_buckling_force_N), 3)
        cure = "It does push, to brake: give" if duty.rack_support else "Give"
        s.hazard(
            f"The rack may buckle if it pushes its {load} N: it gives way at {free} "
            f"N with a free end and {guided} N with a guided one, and needs a safety of "
            f"{found.buckling_safety:g}. {cure} rack_support as guided or free to check it."
        )


def _is_held(duty: LinearDuty) -> bool:
    return duty.rack_support in ("guided", "free")


def _enter(s: Worksheet, strut: Strut, required: Requirements) -> _Buckling:
    rack, push, found = strut.rack, strut.motion.push, s.new(_Buckling)
    if not (modulus := rack.made_of(rack.material).modulus):
        message = f"A round rack may buckle, and the modulus of {rack.material} is not known."
        raise InputError(message, ("part",))
    section = _second_moment(rack.diameter or 0, _root_height(rack))
    found.rack_second_moment_mm4 = s.read(
        section, "The bar's section at the roots", s.dimension(rack, "height"), origin="derived"
    )
    found.rack_modulus_MPa = s.read(modulus, f"Modulus of {rack.material}")
    found.buckling_length_mm = strut.length
    stiffness = math.pi**2 * found.rack_modulus_MPa * found.rack_second_moment_mm4
    found.guided_buckling_force_N = stiffness / found.buckling_length_mm**2
    found.free_buckling_force_N = found.guided_buckling_force_N / 4
    found.buckling_safety = maximum(s.assumed(_SAFETY), stated_safety(s, required))
    force = push.tangential_force_N * strut.shock_factor
    if push.peak_torque_Nm:
        force = maximum(force, 2000 * push.peak_torque_Nm / strut.motion.pinion.pinion_diameter_mm)
    found.buckling_demand_N = force * found.buckling_safety
    return found


def root_area(rack: Rack) -> float:
    """Of a round rack's section under its teeth."""
    radius = (rack.diameter or 0) / 2
    half = math.acos(1 - _root_height(rack) / radius)
    return radius**2 * (half - math.sin(half) * math.cos(half))


def _root_height(rack: Rack) -> float:
    return rack.pitch_height + rack.root


@cache
def _second_moment(diameter: float, height: float) -> float:
    """Of a circle that is cut off at `height`, about its weak axis."""
    radius = diameter / 2
    half = math.acos(1 - height / radius)
    sin, cos = math.sin(half), math.cos(half)
    area = half - sin * cos
    return radius**4 * ((area + 2 * sin**3 * cos) / 4 - 4 * sin**6 / (9 * area))
