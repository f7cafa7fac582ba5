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
_LEAST_CONTACT = 1.1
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
    if unrated := unrated_materials(pair):
        if not is_own(pair):
            raise InputError(f"No stress limits are known for gears of {unrated[0]}.", ("part",))
        s.leave_unrated(f"no stress limits are known for {unrated[0]}")
    else:
        factors = s.load_factor * s.speed_factor * s.safety * service.stated_time_factor(s, duty)
        check_teeth(s, pair, factors, reverses=duty.reversing_load)
    if is_own(pair):
        s.method, s.is_estimate = "DIN 3990, for own gears", True
        s.contact_ratio = s.read(din3990.mesh_factors(pair)[0], "DIN 3990", origin="derived")
        s.least_contact_ratio = s.assumed(_LEAST_CONTACT)
        s.check("contact_ratio", s.least_contact_ratio, s.contact_ratio)
    s.check("peripheral_speed", s.peripheral_speed_m_s, s.speed_limit_m_s)


def is_own(pair: SpurPair) -> bool:
    return not (pair.pinion.catalog and pair.gear.catalog)


def unrated_materials(pair: SpurPair) -> list[str]:
    return [gear.material for gear in (pair.pinion, pair.gear) if gear.material not in _limits()]


def check_teeth(s: Worksheet, pair: SpurPair, factors: float, *, reverses: bool) -> None:
    narrower = min(pair.gear, pair.pinion, key=lambda gear: gear.face_width)
    s.face_width_mm = s.dimension(narrower, "face_width")
    s.face_load_factor = s.assumed(_FACE_LOAD)
    s.design_force_N = s.tangential_force_N * factors * s.face_load_factor
    found = din3990.mesh_factors(pair)._asdict()
    found |= din3990.helix_factors(pair)._asdict() if pair.pinion.helix_angle else {}
    for name, factor in found.items():
        s[name] = s.read(factor, "DIN 3990", origin="derived")
    _check_flank(s, pair)
    _check_roots(s, pair, reverses)
    s.permissible_torque_Nm = s.required_torque_Nm * minimum(
        (s.flank_limit_MPa / s.flank_stress_MPa) ** 2,
        s.pinion_root_limit_MPa / s.pinion_root_stress_MPa,
        s.gear_root_limit_MPa / s.gear_root_stress_MPa,
    )
    s.check_teeth("torque", s.required_torque_Nm, s.permissible_torque_Nm)


def complete(s: Worksheet, pair: SpurPair, duty: SpurDuty) -> None:
    if is_own(pair):
        s.warn(f"K_Hβ is assumed as {_FACE_LOAD}, and the teeth as of quality 8 or better.")
    elif _RATIO_FACTORS[0] <= s.ratio <= _RATIO_FACTORS[1]:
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
    if _finish(pair) == "milled" and s.peripheral_speed_m_s > _QUIET_SPEED and not is_own(pair):
        s.note(f'Above {_QUIET_SPEED} m/s ground gears run quieter: material = "hardened".')
    if not is_own(pair):
        s.warn(
            f"The maker's diagrams are lost: this is DIN 3990, with K_Hβ assumed as {_FACE_LOAD}."
        )
    service.ignore(s, duty, "ambient_temperature", *_PLASTIC_KEYS, *["material"] * is_own(pair))


def _finish(pair: SpurPair) -> str:
    return "ground" if pair.pinion.material == pair.gear.material == "16MnCr5" else "milled"


def _check_flank(s: Worksheet, pair: SpurPair) -> None:
    """At these light line loads one pair of teeth carries all: K_Hα is 1/Z_ε², at least 1.2."""
    if pair.pinion.helix_angle:
        force = s.design_force_N * s.helix_sharing_factor * s.flank_helix_factor**2
    else:
        s.flank_sharing_factor = maximum(1.2, 1 / s.flank_contact_factor**2)
        force = s.design_force_N * s.flank_sharing_factor
    nominal = din3990.flank_stress(s, force, pair.gear.outwards)
    s.flank_stress_MPa = s.single_contact_factor * nominal
    limit = min(_limits()[gear.material][0] for gear in (pair.pinion, pair.gear))
    s.flank_limit_MPa = _marked(s, pair, limit)
    s.check_teeth("flank_stress", s.flank_stress_MPa, s.flank_limit_MPa)


def _check_roots(s: Worksheet, pair: SpurPair, reverses: bool) -> None:
    if reverses:
        s.reversing_factor = s.assumed(_REVERSED)
    reversing = s.reversing_factor if reverses else 1
    if pair.pinion.helix_angle:
        force = s.design_force_N * s.helix_sharing_factor * s.root_helix_factor
    else:
        s.root_sharing_factor = maximum(1.2, 1 / s.root_contact_factor)
        force = s.design_force_N * s.root_sharing_factor
    for role, gear in (("pinion", pair.pinion), ("gear", pair.gear)):
        form = math.prod(din3990.tooth_form(gear))
        s[f"{role}_form_factor"] = s.read(form, "DIN 3990, load at the tip", origin="derived")
        s[f"{role}_root_stress_MPa"] = din3990.root_stress(s, force, s[f"{role}_form_factor"])
        s[f"{role}_bending_strength_MPa"] = _marked(s, pair, _limits()[gear.material][1])
        s[f"{role}_root_limit_MPa"] = 2 * s[f"{role}_bending_strength_MPa"] * reversing
        s.check_teeth(
            f"{role}_root_stress", s[f"{role}_root_stress_MPa"], s[f"{role}_root_limit_MPa"]
        )


def _marked(s: Worksheet, pair: SpurPair, limit: float) -> float:
    listed = [row.text("material") for row in table("spur_stress_limits")]
    is_printed = (
        not is_own(pair) and pair.pinion.material in listed and pair.gear.material in listed
    )
    return s.printed(limit) if is_printed else s.estimated(limit)


@cache
def _limits() -> dict[str, tuple[float, float]]:
    """The maker's, and for other materials low figures of DIN 3990-5's ranges."""
    rows = (*table("gear_material_limits"), *table("spur_stress_limits"))
    return {row.text("material"): (row["flank_limit_MPa"], row["root_limit_MPa"]) for row in rows}
