"""Volumes and masses from the profiles alone, so an envelope has the mass of the real part."""

import math
from functools import lru_cache
from itertools import pairwise

import numpy as np

from ..records.accessories import GuideBush, ShrinkDisc
from ..records.drives import AnyPart
from ..records.rack import Rack
from ..records.spur import SpurGear
from ..records.standards import material
from ..records.worm import WormSet
from .layout import Body, Piece
from .profiles import outlines
from .profiles.hob import Hob
from .profiles.involute import flank
from .profiles.outlines import Outline
from .profiles.splines import Array
from .profiles.thread import thread_of
from .profiles.tooth_space import blank_radius


def mass_of(body: Body) -> float:
    """In kg."""
    return volume_of(body.part, body.piece) * material(body.material).density / 1e6


@lru_cache(maxsize=16)
def volume_of(part: AnyPart, piece: Piece) -> float:
    """In mm³."""
    match part:
        case WormSet():
            return _worm(part) if piece == "worm" else _wheel(part, piece)
        case SpurGear():
            return _spur(part)
        case Rack():
            return _rack(part)
        case GuideBush():
            return _turned(outlines.bush_outline(part))
        case ShrinkDisc():
            heads = part.screws * math.sqrt(3) / 2 * part.head_width**2
            return _turned(outlines.disc_outline(part)) + heads * (
                part.overall_length - part.length
            )


def _turned(outline: Outline) -> float:
    edges = pairwise([*outline, outline[0]])
    return abs(sum(math.pi / 3 * (r * r + r * s + s * s) * (w - z) for (r, z), (s, w) in edges))


def _middles(count: int) -> Array:
    return (np.arange(count) + 0.5) / count


def _worm(gears: WormSet) -> float:
    thread, share = thread_of(gears), _middles(40)
    radius = thread.root + share * (thread.tip - thread.root)
    length = gears.thread_length + 2 * gears.run_out * (1 - share)
    shells = math.tau * radius * length * 2 * thread.exact(share) / thread.pitch
    volume = _turned(outlines.worm_outline(gears, threaded=False))
    if gears.shaft_keyway:
        slot = outlines.shaft_keyway(gears)
        depth = _under_arc(gears.keyed_seat[0] / 2, slot.width) / slot.width - slot.floor
        volume -= depth * slot.width * (slot.length - slot.width * (1 - math.pi / 4))
    return volume + float(shells.mean()) * (thread.tip - thread.root)


def _wheel(gears: WormSet, piece: Piece) -> float:
    volume = _turned(outlines.wheel_outlines(gears, toothed=False)[piece])
    if gears.keyway and piece != "rim":
        volume -= _keyway_area(gears.bore) * gears.hub_length
    if gears.bolt_circle and gears.bolts and gears.bolt_diameter and gears.flange_width:
        through = (
            gears.flange_width if piece == "rim" else (gears.face_width - gears.flange_width) / 2
        )
        volume -= gears.bolts * math.pi / 4 * gears.bolt_diameter**2 * through
    return volume if piece == "hub" else volume + _wheel_teeth(gears)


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


def _spur(gear: SpurGear) -> float:
    tooth = sum(np.trapezoid(2 * angle * radius, radius) for radius, angle in flank(gear))
    volume = _turned(outlines.spur_outline(gear, toothed=False))
    volume -= _keyway_area(gear.bore) * gear.length if gear.keyway else 0
    return volume + gear.teeth * float(tooth) * gear.face_width


def _rack(rack: Rack) -> float:
    x, y = np.array(outlines.rack_teeth(rack)).T
    heights = y[:-1] + np.outer(_middles(24), np.diff(y)) + rack.pitch_height
    if rack.diameter is None:
        sections = heights * rack.face_width
    else:
        half_angle = np.arccos(np.clip(1 - 2 * heights / rack.diameter, -1, 1))
        sections = rack.diameter**2 / 4 * (half_angle - np.sin(2 * half_angle) / 2)
    return float(sections.mean(axis=0) @ np.diff(x))


def _keyway_area(bore: float) -> float:
    width, reach = outlines.hub_keyway(bore)
    return width * reach - _under_arc(bore / 2, width)


def _under_arc(radius: float, width: float) -> float:
    """The area of a centred strip of a half circle."""
    angle = math.asin(width / 2 / radius)
    return radius**2 * (angle + math.sin(2 * angle) / 2)
