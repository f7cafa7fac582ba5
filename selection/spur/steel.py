"""Steel spur pairs: ATLANTA's factors and stress limits, with DIN 3990 for its lost diagrams."""

import math
from functools import cache

from ...base.errors import InputError
from ...catalogs.tables import band, table
from ...records.drives import SpurPair
from .. import service
from ..applications import Application
from ..duty import SpurDuty
from ..formulas import Worksheet, maximum, minimum, plain
from . import din3990

METHOD = "ATLANTA's spur method with DIN 3990"
_FACE_LOAD = 1.3  # K_Hβ and K_Fβ, which depend on shafts and housing
_REVERSED = 0.7  # of the root's strength, under a load that alternates
_SPEED_LIMITS = {"milled": 12, "ground": 25}
_QUIET_SPEED = 5
_RATIO_FACTORS = (0.5, 5)
_PLASTIC_KEYS = (
    "life_hours", "lubrication", "face_width", "rolling_torque", "bending_torque", "thermal_value",
    "metal_roughness", "outdoors", "standstill_load",
)  # fmt: skip


def rate(s: Worksheet, pair: SpurPair, duty: SpurDuty, machine: Application | None) -> None:
    s.method, finish = METHOD, _finish(pair)
    s.load_factor = service.load_factor(s, duty, machine)
    s.safety = service.safety(s, duty)
    s.speed_limit_m_s = s.printed(_SPEED_LIMITS[finish])
    speed = min(s.peripheral_speed_m_s, s.speed_limit_m_s)  # past it, a check fails
    s.speed_factor = s.given_or(duty.speed_factor, s.band("spur_speed_factors", finish, speed))
    narrower = min(pair.gear, pair.pinion, key=lambda gear: gear.face_width)
    s.face_width_mm = s.dimension(narrower, "face_width")
    s.face_load_factor = s.assumed(_FACE_LOAD)
    factors = s.load_factor * s.speed_factor * s.safety * service.stated_time_factor(s, duty)
    s.design_force_N = s.tangential_force_N * factors * s.face_load_factor
    for name, factor in zip(din3990.MeshFactors._fields, din3990.mesh_factors(pair), strict=True):
        s[name] = s.read(factor, "DIN 3990", origin="derived")
    _check_flank(s, pair)
    _check_roots(s, pair, duty)
    s.permissible_torque_Nm = s.required_torque_Nm * minimum(
        (s.flank_limit_MPa / s.flank_stress_MPa) ** 2,
        s.pinion_root_limit_MPa / s.pinion_root_stress_MPa,
        s.gear_root_limit_MPa / s.gear_root_stress_MPa,
    )
    s.check_teeth("torque", s.required_torque_Nm, s.permissible_torque_Nm)
    s.check("peripheral_speed", s.peripheral_speed_m_s, s.speed_limit_m_s)


def complete(s: Worksheet, pair: SpurPair, duty: SpurDuty) -> None:
    if _RATIO_FACTORS[0] <= s.ratio <= _RATIO_FACTORS[1]:
        s.ratio_factor = s.curve("spur_ratio_factors", "factor", s.ratio)
        factors = s.load_factor * s.speed_factor * s.safety * service.stated_time_factor(s, duty)
        s.diagram_torque_Nm = s.required_torque_Nm * factors / s.ratio_factor
    else:
        s.note("The ratio is outside the K_U table, so no diagram torque is given.")
    oil = band("spur_speed_factors", plain(s.peripheral_speed_m_s)).cells
    s.advise(
        "lubricant",
        f"{oil['lubrication'].capitalize()}, SAE {oil['sae_grade']}, "
        f"{oil['viscosity_50C_cSt']} cSt at 50 °C.",
    )
    if _finish(pair) == "milled" and s.peripheral_speed_m_s > _QUIET_SPEED:
        s.note(f'Above {_QUIET_SPEED} m/s ground gears run quieter: material = "hardened".')
    s.warn(f"The maker's diagrams are lost: this is DIN 3990, with K_Hβ assumed as {_FACE_LOAD}.")
    service.ignore(s, duty, "ambient_temperature", *_PLASTIC_KEYS)


def _finish(pair: SpurPair) -> str:
    return "ground" if pair.pinion.material == pair.gear.material == "16MnCr5" else "milled"


def _check_flank(s: Worksheet, pair: SpurPair) -> None:
    """At these light line loads one pair of teeth carries all: K_Hα is 1/Z_ε², at least 1.2."""
    s.flank_sharing_factor = maximum(1.2, 1 / s.flank_contact_factor**2)
    force = s.design_force_N * s.flank_sharing_factor
    s.flank_stress_MPa = s.single_contact_factor * din3990.flank_stress(s, force)
    s.flank_limit_MPa = s.printed(min(_limits(g.material)[0] for g in (pair.pinion, pair.gear)))
    s.check_teeth("flank_stress", s.flank_stress_MPa, s.flank_limit_MPa)


def _check_roots(s: Worksheet, pair: SpurPair, duty: SpurDuty) -> None:
    if duty.reversing_load:
        s.reversing_factor = s.assumed(_REVERSED)
    reversing = s.reversing_factor if duty.reversing_load else 1
    s.root_sharing_factor = maximum(1.2, 1 / s.root_contact_factor)
    force = s.design_force_N * s.root_sharing_factor
    for role, gear in (("pinion", pair.pinion), ("gear", pair.gear)):
        form = math.prod(din3990.tooth_form(gear))
        s[f"{role}_form_factor"] = s.read(form, "DIN 3990, load at the tip", origin="derived")
        s[f"{role}_root_stress_MPa"] = din3990.root_stress(s, force, s[f"{role}_form_factor"])
        s[f"{role}_bending_strength_MPa"] = s.printed(_limits(gear.material)[1])
        s[f"{role}_root_limit_MPa"] = 2 * s[f"{role}_bending_strength_MPa"] * reversing
        s.check_teeth(
            f"{role}_root_stress", s[f"{role}_root_stress_MPa"], s[f"{role}_root_limit_MPa"]
        )


@cache
def _limits(material: str) -> tuple[float, float]:
    for row in table("spur_stress_limits"):
        if row.text("material") == material:
            return row["flank_limit_MPa"], row["root_limit_MPa"]
    raise InputError(f"The catalogue gives no stress limits for gears of {material}.", ("part",))
