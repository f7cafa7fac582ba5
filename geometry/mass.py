"""Volumes and masses from the profiles alone, so an envelope has the mass of the real part."""

import math
from functools import lru_cache

import numpy as np

from ..records.bevel import BevelGear
from ..records.drives import AnyPart
from ..records.features import (
    BoreFlat,
    BoreKeyway,
    Feature,
    Hexagon,
    Holes,
    ScrewHeads,
    ShaftKeyway,
    Thread,
    under_arc,
)
from ..records.fittings import ParallelKey, RimBolt
from ..records.housing import HousingHalf
from ..records.rack import Rack
from ..records.shaft import Shaft
from ..records.spur import SpurGear
from ..records.turned import Turning
from ..records.worm import WormSet
from .bodies import Body, Piece, core_of
from .profiles.hob import Hob
from .profiles.involute import flank
from .profiles.rack import rack_teeth
from .profiles.spherical import bevel_flank, on_the_flank
from .profiles.splines import Array
from .profiles.thread import thread_of
from .profiles.tooth_space import blank_radius


def mass_of(body: Body) -> float:
    """In kg."""
    return volume_of(body.part, body.piece) * body.part.made_of(body.material).density / 1e6


@lru_cache(maxsize=16)
def volume_of(part: AnyPart, piece: Piece) -> float:
    """In mm³."""
    if isinstance(part, Rack):
        return _rack(part)
    if isinstance(part, ParallelKey):
        return part.volume
    if isinstance(part, RimBolt):
        return part.turning.plain_volume
    if isinstance(part, HousingHalf):
        raise TypeError("A housing's volume is that of its solid.")
    core = core_of(part, piece)
    volume = core.plain_volume + sum(_added_by(feature, core) for feature in core.features)
    match part:
        case WormSet() if piece != "hub":
            return volume + (_worm_thread(part) if piece == "worm" else _wheel_teeth(part))
        case Shaft(worm=WormSet() as gears):
            return volume + _worm_thread(gears)
        case SpurGear():
            return volume + _spur_teeth(part)
        case BevelGear():
            return volume + _bevel_teeth(part)
    return volume


def _added_by(feature: Feature, core: Turning) -> float:
    match feature:
        case BoreKeyway(bore=bore, width=width, reach=reach, span=(low, high)):
            return (under_arc(bore / 2, width) - width * reach) * (high - low)
        case BoreKeyway(bore=bore, width=width, reach=reach, count=count):
            depths = _depths(core, bore / 2, reach)
            return (under_arc(bore / 2, width) - width * reach) * float(depths.mean()) * count
        case ShaftKeyway(key=key):
            depth = under_arc(feature.diameter / 2, key.width) / key.width - feature.floor
            area = key.width * (feature.length - key.width * (1 - math.pi / 4))
            return -depth * area * feature.count
        case BoreFlat(bore=bore, width=width):
            segment = under_arc(bore / 2, width) - width * feature.height
            return segment * float(_depths(core, bore / 2, 0.501 * bore).mean())
        case Hexagon(width=width):
            return -math.sqrt(3) / 2 * width**2 * float(_depths(core, 0, width / 2).mean())
        case Holes(diameter=size, span=(low, high)):
            return -feature.count * math.pi / 4 * size**2 * (high - low)
        case Holes(circle=circle, diameter=size):
            depths = _depths(core, (circle - size) / 2, (circle + size) / 2)
            chords = np.sqrt(1 - (2 * _middles(len(depths)) - 1) ** 2)
            return -feature.count * math.pi / 4 * size**2 * float(depths @ chords / chords.sum())
        case ScrewHeads(width=width):
            return feature.count * math.sqrt(3) / 2 * width**2 * (feature.top - feature.base)
        case Thread():
            return 0
    return feature.volume


def _depths(core: Turning, inner: float, outer: float) -> Array:
    """How much material there is along the axis, at even steps between two radii."""
    crossings = map(core.places_at, (inner + _middles(16) * (outer - inner)).tolist())
    return np.array([sum(places[1::2]) - sum(places[::2]) for places in crossings])


def _middles(count: int) -> Array:
    return (np.arange(count) + 0.5) / count


def _worm_thread(gears: WormSet) -> float:
    thread, share = thread_of(gears), _middles(40)
    radius = thread.root + share * (thread.tip - thread.root)
    length = gears.thread_length + 2 * gears.run_out * (1 - share)
    shells = math.tau * radius * length * 2 * thread.exact(share) / thread.pitch
    return float(shells.mean()) * (thread.tip - thread.root)


def _wheel_teeth(gears: WormSet) -> float:
    """All that lies outside the root cylinder."""
    hob, z = Hob(gears, thread_of(gears)), _middles(16) * gears.face_width / 2
    outside = blank_radius(gears, z)
    root = np.minimum(hob.root(np.minimum(z, hob.radius)), outside)
    rings = math.pi * (outside**2 - gears.wheel_root_diameter**2 / 4)
    cut, share = root < outside, _middles(12)[:, None]
    radius = (root + (outside - root) * share**2)[:, cut]
    angle = hob.edge_of_space(radius, z[cut], 1) - hob.edge_of_space(radius, z[cut], -1)
    spaces = (angle * radius * 2 * share).mean(axis=0) * (outside - root)[cut]
    return float(rings.sum() - gears.teeth * spaces.sum()) / len(z) * gears.face_width


def _spur_teeth(gear: SpurGear) -> float:
    tooth = sum(np.trapezoid(2 * angle * radius, radius) for radius, angle in flank(gear))
    if gear.internal:  # that was a space
        ring = math.pi / 4 * (gear.root_diameter**2 - gear.tip_diameter**2)
        return (ring - gear.teeth * float(tooth)) * gear.carrying_width
    return gear.teeth * float(tooth) * gear.carrying_width


def _bevel_teeth(gear: BevelGear) -> float:
    """In slices between cones, each of which is like a flat gear's face."""
    inwards, areas = gear.face_width * _middles(16), 0.0
    for rays in bevel_flank(gear, inwards):
        radius, _ = on_the_flank(gear, rays, inwards)
        height = radius / math.cos(math.radians(gear.pitch_angle))
        areas += float(np.mean(np.trapezoid(2 * rays.about_axis * radius, height)))
    return gear.teeth * areas * gear.face_width


def _rack(rack: Rack) -> float:
    x, y = np.array(rack_teeth(rack)).T
    heights = y[:-1] + np.outer(_middles(24), np.diff(y)) + rack.pitch_height
    if rack.diameter is None:
        sections = heights * rack.carrying_width
        sections += (rack.gap or 0) * (rack.pitch_height + rack.groove)
    else:
        half_angle = np.arccos(np.clip(1 - 2 * heights / rack.diameter, -1, 1))
        sections = rack.diameter**2 / 4 * (half_angle - np.sin(2 * half_angle) / 2)
    return float(sections.mean(axis=0) @ np.diff(x))
