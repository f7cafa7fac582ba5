"""Nominal flank and root stresses of a spur pair by DIN 3990, with the load at the tip."""

import math
from functools import lru_cache
from typing import NamedTuple

from ...records.drives import SpurPair
from ...records.spur import DEDENDUM, SpurGear, involute
from ..formulas import Worksheet, sqrt

ELASTICITY = 189.8  # Z_E in √MPa, steel on steel


class ToothForm(NamedTuple):
    form_factor: float  # Y_Fa
    notch_factor: float  # Y_Sa


class MeshFactors(NamedTuple):
    contact_ratio: float
    zone_factor: float  # Z_H
    flank_contact_factor: float  # Z_ε
    root_contact_factor: float  # Y_ε
    single_contact_factor: float  # the larger of Z_B and Z_D


@lru_cache(maxsize=1024)
def tooth_form(gear: SpurGear) -> ToothForm:
    """From the chord where the 30° tangents touch the fillets. Lengths are in modules."""
    z, x, rho = gear.teeth, gear.profile_shift, gear.tool_radius
    alpha = math.radians(gear.pressure_angle)
    e = math.pi / 4 - DEDENDUM * math.tan(alpha) - (1 - math.sin(alpha)) * rho / math.cos(alpha)
    g, h = rho - DEDENDUM + x, 2 / z * (math.pi / 2 - e) - math.pi / 3
    theta = math.pi / 6
    for _ in range(30):
        theta = 2 * g / z * math.tan(theta) - h
    chord = z * math.sin(math.pi / 3 - theta) + math.sqrt(3) * (g / math.cos(theta) - rho)
    fillet = rho + 2 * g**2 / (math.cos(theta) * (z * math.cos(theta) ** 2 - 2 * g))
    at_tip = math.acos(gear.base_diameter / gear.tip_diameter)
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
    alpha, working = math.radians(pair.pinion.pressure_angle), pair.working_angle
    line = pair.centre_distance * math.sin(working)  # between the base circles
    pitch = math.pi * pair.pinion.module * math.cos(alpha)
    # Past the mate's base circle a tip meets undercut, not flank.
    reaches = [
        min(line, math.sqrt(gear.tip_diameter**2 - gear.base_diameter**2) / 2)
        for gear in (pair.pinion, pair.gear)
    ]
    ratio = (sum(reaches) - line) / pitch
    at_pitch_point = line**2 * pair.ratio / (1 + pair.ratio) ** 2
    curvatures = [(reach - pitch) * (line - reach + pitch) for reach in reaches]
    return MeshFactors(
        ratio,
        math.sqrt(2 / math.tan(working)) / math.cos(alpha),
        math.sqrt((4 - ratio) / 3),
        0.25 + 0.75 / ratio,
        math.sqrt(max(1, at_pitch_point / min(curvatures))),
    )


def flank_stress(s: Worksheet, force: float) -> float:
    """σ_H0 in MPa for a tangential force in N. The worksheet holds the `MeshFactors`."""
    load = force * (s.ratio + 1) / (s.pinion_diameter_mm * s.face_width_mm * s.ratio)
    return s.zone_factor * ELASTICITY * s.flank_contact_factor * sqrt(load)


def root_stress(s: Worksheet, force: float, form_factor: float) -> float:
    """σ_F0 in MPa. `form_factor` is Y_Fa · Y_Sa."""
    return force * form_factor * s.root_contact_factor / (s.face_width_mm * s.module_mm)
