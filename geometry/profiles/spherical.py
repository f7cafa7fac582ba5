"""A bevel gear's flank: a spherical involute, and the fillet of its virtual spur gear.

Every point of a flank lies on a line through the apex. So one curve gives the whole flank: the
angle from the middle of the tooth about the axis, by the line's angle from that axis.
"""

import math
from typing import NamedTuple

import numpy as np

from ...records.bevel import BevelGear
from .involute import fillet_of
from .splines import Array, Numbers


class Rays(NamedTuple):
    """Lines through the apex, by their angles in radians."""

    from_axis: Array
    about_axis: Array


def bevel_flank(gear: BevelGear, inwards: Array, samples: int = 65) -> tuple[Rays, Rays]:
    """The fillet, then the involute. Each has a row for each distance `inwards` from the heel."""
    pitch, base = math.radians(gear.pitch_angle), _base_angle(gear)
    virtual = gear.virtual_gear()
    radius, angle = fillet_of(virtual, samples)
    height = radius - virtual.reference_diameter / 2
    fillet = Rays(pitch + np.arctan(height / gear.cone_distance), angle / math.cos(pitch))
    tips = [math.atan2(gear.tip_at(each), gear.cone_distance - each) for each in inwards]
    first, last = _roll(base, fillet.from_axis[-1]), _roll(base, pitch + np.array(tips))
    roll = first + np.outer(last - first, np.linspace(0, 1, samples))
    involute = Rays(
        np.arccos(math.cos(base) * np.cos(roll)), _half_at_base(gear) - _unwound(base, roll)
    )
    # The flat gear's fillet ends a little beside the involute of the sphere, so it is bent to it.
    share = np.linspace(0, 1, samples) ** 2
    bent = (
        own + share * (next_[0, 0] - own[-1]) for own, next_ in zip(fillet, involute, strict=True)
    )
    return Rays(*(np.tile(each, (len(inwards), 1)) for each in bent)), involute


def _base_angle(gear: BevelGear) -> float:
    pitch, alpha = math.radians(gear.pitch_angle), math.radians(gear.pressure_angle)
    return math.asin(math.sin(pitch) * math.cos(alpha))


def _roll(base: float, from_axis: Numbers) -> Array:
    """The arc that is unwound from the base cone, on a sphere of radius 1."""
    return np.asarray(np.arccos(np.minimum(1, np.cos(from_axis) / math.cos(base))))


def _unwound(base: float, roll: Array) -> Array:
    """The sphere's counterpart of the involute function."""
    return np.asarray(
        roll / math.sin(base) - np.arctan2(np.sin(roll), math.sin(base) * np.cos(roll))
    )


def _half_at_base(gear: BevelGear) -> float:
    more = 2 * gear.profile_shift * math.tan(math.radians(gear.pressure_angle))
    base = _base_angle(gear)
    at_pitch = (math.pi / 2 + more - gear.allowance / gear.module) / gear.teeth
    return at_pitch + float(_unwound(base, _roll(base, math.radians(gear.pitch_angle))))


def on_the_flank(gear: BevelGear, rays: Rays, inwards: Array) -> tuple[Array, Array]:
    """The radius and the z where each row of rays meets its cone across the teeth."""
    off_pitch = rays.from_axis - math.radians(gear.pitch_angle)
    length = (gear.cone_distance - inwards)[:, None] / np.cos(off_pitch)
    return length * np.sin(rays.from_axis), gear.apex + length * np.cos(rays.from_axis)
