"""Nominal flank and root stresses of cylindrical gears, following DIN 3990.

The load acts at the tip, as in its method C for the roots. The formulas are checked against two
open implementations, and hold for involute teeth that a rack-shaped tool has cut.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from ...records.spur import SpurGear, involute
from ...records.spur_pair import SpurPair
from ..formulas.functions import sqrt

ELASTICITY = 189.8  # Z_E in √MPa, steel on steel
_RACK = 1e5  # teeth; an internal gear counts as a rack


class ToothForm(NamedTuple):
    form_factor: float  # Y_Fa
    notch_factor: float  # Y_Sa


class MeshFactors(NamedTuple):
    contact_ratio: float
    zone_factor: float  # Z_H
    flank_contact_factor: float  # Z_ε
    root_contact_factor: float  # Y_ε
    single_contact_factor: float  # the larger of Z_B and Z_D


class HelixFactors(NamedTuple):
    overlap_ratio: float
    flank_helix_factor: float  # Z_β
    root_helix_factor: float  # Y_β
    helix_sharing_factor: float  # K_Hα and K_Fα at a light line load


@lru_cache(maxsize=1024)
def tooth_form(gear: SpurGear) -> ToothForm:
    """From the chord where the 30° tangents touch the fillets. Lengths are in modules."""
    z = gear.teeth / (math.cos(gear.base_helix) ** 2 * math.cos(gear.helix))  # of its spur twin
    x, rho, alpha = gear.profile_shift, gear.tool_radius, math.radians(gear.pressure_angle)
    height = gear.outwards * (gear.tip_diameter - gear.reference_diameter) / gear.module
    z = _RACK if gear.internal else z
    e = (
        math.pi / 4
        - gear.depths[1] * math.tan(alpha)
        - (1 - math.sin(alpha)) * rho / math.cos(alpha)
    )
    g, h = rho - gear.depths[1] + x, 2 / z * (math.pi / 2 - e) - math.pi / 3
    theta = math.pi / 6
    for _ in range(30):
        theta = 2 * g / z * math.tan(theta) - h
    chord = z * math.sin(math.pi / 3 - theta) + math.sqrt(3) * (g / math.cos(theta) - rho)
    fillet = rho + 2 * g**2 / (math.cos(theta) * (z * math.cos(theta) ** 2 - 2 * g))
    at_tip = math.acos(z * math.cos(alpha) / (z + height))
    half_tip = (math.pi / 2 + 2 * x * math.tan(alpha)) / z + involute(alpha) - involute(at_tip)
    load_angle = at_tip - half_tip
    arm = z / 2 * (math.cos(alpha) / math.cos(load_angle) - math.cos(math.pi / 3 - theta))
    arm += (rho - g / math.cos(theta)) / 2
    slenderness, notch = chord / arm, chord / (2 * fillet)
    return ToothForm(
        6 * arm * math.cos(load_angle) / (chord**2 * math.cos(alpha)),
        (1.2 + 0.13 * slenderness) * notch ** (1 / (1.21 + 2.3 / slenderness)),
    )


@lru_cache(maxsize=1024)
def mesh_factors(pair: SpurPair) -> MeshFactors:
    """Those that follow from the path of contact."""
    pinion, sense, working = pair.pinion, pair.gear.outwards, pair.working_angle
    line = pair.centre_distance * math.sin(working)  # between the base circles
    pitch = math.pi * pinion.base_diameter / pinion.teeth
    own, other = (
        math.sqrt(g.tip_diameter**2 - g.base_diameter**2) / 2 for g in (pinion, pair.gear)
    )
    # From the pinion's base circle. Past the mate's, a tip meets undercut, not flank.
    first, last = max(0, sense * (line - other)), min(line, own) if sense > 0 else own
    ratio, overlap = (last - first) / pitch, min(1, _overlap(pair))

    def radii(place: float) -> float:
        return place * (line - sense * place)

    ends = (last - pitch, first + pitch) if ratio > 1 else (first, last)
    single = radii(pinion.base_diameter / 2 * math.tan(working)) / max(1e-9, min(map(radii, ends)))
    slant = math.cos(pinion.base_helix)
    return MeshFactors(
        ratio,
        math.sqrt(2 * slant / math.tan(working)) / math.cos(pinion.transverse_angle),
        math.sqrt((4 - ratio) / 3 * (1 - overlap) + overlap / ratio),
        0.25 + 0.75 * slant**2 / ratio,
        overlap + (1 - overlap) * math.sqrt(max(1, single)),
    )


def helix_factors(pair: SpurPair) -> HelixFactors:
    """Z_β is DIN's √cos β, of which ISO 6336 takes the inverse."""
    pinion, overlap = pair.pinion, _overlap(pair)
    return HelixFactors(
        overlap,
        math.sqrt(math.cos(pinion.helix)),
        1 - min(1, overlap) * min(30, pinion.helix_angle) / 120,
        max(1.4, mesh_factors(pair).contact_ratio / math.cos(pinion.base_helix) ** 2),
    )


def elasticity(one: float, other: float) -> float:
    """Z_E in √MPa, from the two moduli. A plastic's Poisson ratio is 0.4, and a metal's 0.3."""
    yielding = sum((1 - (0.4 if each < 20_000 else 0.3) ** 2) / each for each in (one, other))
    return math.sqrt(1 / (math.pi * yielding))


def flank_stress(
    force: float, *, factors: float, diameter: float, width: float, ratio: float, internal: bool
) -> float:
    """σ_H0 for a tangential force on a pinion of this diameter. `factors` is Z_H · Z_E · Z_ε."""
    closeness = ratio - 1 if internal else ratio + 1
    return factors * sqrt(force * closeness / (diameter * width * ratio))


def root_stress(force: float, *, form: float, contact: float, width: float, module: float) -> float:
    """σ_F0 for a tangential force. `form` is Y_Fa · Y_Sa, and `contact` is Y_ε."""
    return force * form * contact / (width * module)


def _overlap(pair: SpurPair) -> float:
    """Of a herringbone, that of one half."""
    width = min(pair.pinion.carrying_width, pair.gear.carrying_width)
    width /= 2 if pair.pinion.herringbone else 1
    return width * abs(math.sin(pair.pinion.helix)) / (math.pi * pair.pinion.module)


def face_load_factor(width: float, diameter: float, *, is_off_centre: bool) -> float:
    """K_Hβ by the handbooks' short form, for quality 7 and a pinion of this diameter.

    It grows with the pinion's twist and bending, and more so beside the middle of its shaft.
    """
    slender = (width / diameter) ** 2
    return 1.12 + 0.18 * (1 + (0.6 if is_off_centre else 0) * slender) * slender + 0.23e-3 * width
