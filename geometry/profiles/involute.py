"""A spur gear's flank: the involute, and the fillet that the basic rack's tip generates."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from ...records.part import at_least
from ...records.spur import DEDENDUM, SpurGear
from .splines import Array, Numbers

_SAMPLES = 65


class Polar(NamedTuple):
    """Radii, and angles from the middle of the tooth."""

    radius: Array
    angle: Array


def flank(gear: SpurGear) -> tuple[Polar, Polar]:
    """The fillet from the root up, then the involute up to the tip."""
    base, last_normal = gear.base_diameter / 2, _fillet_end(gear)
    fillet = _fillet(gear, np.linspace(0, last_normal, _SAMPLES))
    why = "undercut would cut them off; raise teeth or profile_shift"
    neck = float((2 * fillet.radius * fillet.angle).min())
    at_least("The teeth's thickness at the root", neck, gear.module / 4, why)
    at_least("The tip diameter", gear.tip_diameter, 2 * fillet.radius[-1] + gear.module / 2, why)
    first, last = (
        math.sqrt(max(0, (r / base) ** 2 - 1)) for r in (fillet.radius[-1], gear.tip_diameter / 2)
    )
    roll = np.linspace(first, last, _SAMPLES)
    involute = Polar(
        base * np.hypot(1, roll), gear.half_angle(gear.base_diameter) - roll + np.arctan(roll)
    )
    fillet.radius[-1], fillet.angle[-1] = involute.radius[0], involute.angle[0]
    return fillet, involute


def _fillet(gear: SpurGear, normal: Numbers) -> Polar:
    """Each point of the tool's corner cuts when its normal passes through the pitch point.

    `normal` is that normal's angle from straight down.
    """
    m, alpha = gear.module, math.radians(gear.pressure_angle)
    rolling, corner = gear.reference_diameter / 2, gear.tool_radius * m
    centre_y = (gear.profile_shift - DEDENDUM) * m + corner
    centre_x = math.pi * m / 4 + gear.allowance / 2
    centre_x -= (DEDENDUM * m - corner) * math.tan(alpha) + corner / math.cos(alpha)
    travel = centre_x + centre_y * np.tan(normal)
    x = centre_x + corner * np.sin(normal) - travel
    y = rolling + centre_y - corner * np.cos(normal)
    return Polar(np.hypot(x, y), math.pi / gear.teeth - np.arctan2(x, y) - travel / rolling)


def _fillet_end(gear: SpurGear) -> float:
    """Where the corner runs into the flank, or, with undercut, crosses the involute."""
    alpha, base = math.radians(gear.pressure_angle), gear.base_diameter / 2
    end = math.pi / 2 - alpha
    depth = gear.module * (DEDENDUM - gear.profile_shift - gear.tool_radius * (1 - math.sin(alpha)))
    if depth <= gear.reference_diameter / 2 * math.sin(alpha) ** 2:
        return end

    def undercut(normal: float) -> float:
        radius, angle = _fillet(gear, normal)
        return gear.half_angle(2 * float(radius)) - float(angle)

    at_base: float = brentq(lambda normal: _fillet(gear, normal).radius - base, 0, end)
    return brentq(undercut, at_base, end) if undercut(at_base) > 0 > undercut(end) else at_base
