"""A gear's flank: the involute, and the fillet that the basic rack's tip generates."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from ...records.part import at_least
from ...records.spur import SpurGear
from .splines import Array, Numbers

_SAMPLES = 65
_ROUNDING = 0.2  # modules


class Polar(NamedTuple):
    """Radii, and angles from the middle of the tooth."""

    radius: Array
    angle: Array


def flank(gear: SpurGear, samples: int = _SAMPLES) -> tuple[Polar, Polar]:
    """In the plane of the gear and from its axis outwards: the fillet, then the involute.

    Of an internal gear it is a space's flank: the involute, then the fillet.
    """
    if gear.internal:
        return _space_flank(gear, samples)
    fillet = fillet_of(gear, samples)
    why = "undercut would cut them off; raise teeth or profile_shift"
    neck = float((2 * fillet.radius * fillet.angle).min())
    at_least("The teeth's thickness at the root", neck, gear.module / 4, why)
    at_least("The tip diameter", gear.tip_diameter, 2 * fillet.radius[-1] + gear.module / 2, why)
    involute = _involute(gear, fillet.radius[-1], gear.tip_diameter / 2, samples)
    fillet.radius[-1], fillet.angle[-1] = involute.radius[0], involute.angle[0]
    return fillet, involute


def fillet_of(gear: SpurGear, samples: int) -> Polar:
    return _fillet(gear, np.linspace(0, _fillet_end(gear), samples))


def _involute(gear: SpurGear, inner: float, outer: float, samples: int) -> Polar:
    base = gear.base_diameter / 2
    first, last = (math.sqrt(max(0, (radius / base) ** 2 - 1)) for radius in (inner, outer))
    roll = np.linspace(first, last, samples)
    return Polar(base * np.hypot(1, roll), gear.half_angle(2 * base) - roll + np.arctan(roll))


def _space_flank(gear: SpurGear, samples: int) -> tuple[Polar, Polar]:
    """A shaper's corner is not known, so a parabola rounds the root within the clearance."""
    root, sharp = gear.root_diameter / 2, gear.half_angle(gear.root_diameter)
    size = min(_ROUNDING * gear.module, 0.7 * sharp * root)
    involute = _involute(gear, gear.tip_diameter / 2, root - size, samples)
    start = complex(involute.radius[-1], involute.angle[-1])
    slope = -math.sqrt((2 * start.real / gear.base_diameter) ** 2 - 1) / start.real
    corner = complex(root, start.imag + slope * size)
    share = np.linspace(0, 1, samples)
    points = (
        (1 - share) ** 2 * start + (1 - (1 - share) ** 2) * corner - 1j * share**2 * size / root
    )
    return involute, Polar(points.real, points.imag)


def _fillet(gear: SpurGear, normal: Numbers) -> Polar:
    """Each point of the tool's corner cuts when its normal passes through the pitch point.

    `normal` is that normal's angle from straight down, across the tool's teeth. A helix stretches
    the tool along the pitch line.
    """
    m, alpha, squeeze = gear.module, math.radians(gear.pressure_angle), math.cos(gear.helix)
    rolling, corner = gear.reference_diameter / 2, gear.tool_radius * m
    centre_x = math.pi * m / 4 + gear.allowance / 2
    centre_x -= (gear.depths[1] * m - corner) * math.tan(alpha) + corner / math.cos(alpha)
    height = (gear.profile_shift - gear.depths[1]) * m + corner * (1 - np.cos(normal))
    x, y = -height * np.tan(normal) * squeeze, rolling + height
    travel = (centre_x + corner * np.sin(normal)) / squeeze - x
    return Polar(np.hypot(x, y), math.pi / gear.teeth - np.arctan2(x, y) - travel / rolling)


def _fillet_end(gear: SpurGear) -> float:
    """Where the corner runs into the flank, or, with undercut, crosses the involute."""
    alpha, base = math.radians(gear.pressure_angle), gear.base_diameter / 2
    end = math.pi / 2 - alpha
    depth = gear.module * (
        gear.depths[1] - gear.profile_shift - gear.tool_radius * (1 - math.sin(alpha))
    )
    if depth <= gear.reference_diameter / 2 * math.sin(gear.transverse_angle) ** 2:
        return end

    def undercut(normal: float) -> float:
        radius, angle = _fillet(gear, normal)
        return gear.half_angle(2 * float(radius)) - float(angle)

    at_base: float = brentq(lambda normal: _fillet(gear, normal).radius - base, 0, end)
    return brentq(undercut, at_base, end) if undercut(at_base) > 0 > undercut(end) else at_base
