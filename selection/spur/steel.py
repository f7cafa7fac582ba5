"""Steel spur pairs: ATLANTA's factors and stress limits, with DIN 3990 for its lost diagrams."""

import math
from functools import cache

from ...base.errors import InputError
from ...base.values import Origin
from ...catalogs.tables import band, table
from ...records.drives import SpurPair
from ...records.spur import SpurGear
from .. import service
from ..applications import Application
from ..duty import SpurDuty
from ..formulas import Worksheet, maximum, minimum, plain
from ..standards import din3990
from ..tooth_materials import (
    STATE_THEM,
    Limit,
    ToothLimits,
    cautious_limits,
    modulus_of,
    temperature_limit,
    with_stated,
)
from . import plastic

METHOD = "ATLANTA's spur method with DIN 3990"
_FACE_LOAD = 1.3  # K_Hβ and K_Fβ, which depend on shafts and housing
_Y_ST = 2  # the permissible root stress over the bending strength of a test gear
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
        s.leave_unrated(f"no stress limits are known for {unrated[0]}, so {STATE_THEM}")
    else:
        factors = s.load_factor * s.speed_factor * s.safety * service.stated_time_factor(s, duty)
        check_teeth(s, pair, factors, reverses=duty.reversing_load)
        if limit := temperature_limit(pair.pinion.material, pair.gear.material):
            plastic.check_own_temperature(s, pair, duty, limit)
    if is_own(pair):
        s.method, s.is_estimate = "DIN 3990, for own gears", True
        s.contact_ratio = s.read(din3990.mesh_factors(pair)[0], "DIN 3990", origin="derived")
        s.least_contact_ratio = s.assumed(_LEAST_CONTACT)
        s.check("contact_ratio", s.least_contact_ratio, s.contact_ratio)
    s.check("peripheral_speed", s.peripheral_speed_m_s, s.speed_limit_m_s)


def is_own(pair: SpurPair) -> bool:
    return not (pair.pinion.catalog and pair.gear.catalog)


def unrated_materials(pair: SpurPair) -> list[str]:
    return [gear.material for gear in (pair.pinion, pair.gear) if not _limits_of(gear)]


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
    _name_cautious_limits(s, pair)
    unused = ["ambient_temperature", *_PLASTIC_KEYS]
    if "flank_temperature_C" in s:
        unused = [key for key in unused if key not in ("ambient_temperature", "lubrication")]
    service.ignore(s, duty, *unused, *(["material"] if is_own(pair) else []))


def _name_cautious_limits(s: Worksheet, pair: SpurPair) -> None:
    for gear in (pair.pinion, pair.gear):
        if any(limit.origin == "assumed" for limit in _limits_of(gear) or ()):
            s.warn(f"The stress limits of {gear.material} are cautious guesses: {STATE_THEM}.")


def _finish(pair: SpurPair) -> str:
    return "ground" if pair.pinion.material == pair.gear.material == "16MnCr5" else "milled"


def _check_flank(s: Worksheet, pair: SpurPair) -> None:
    """At these light line loads one pair of teeth carries all: K_Hα is 1/Z_ε², at least 1.2."""
    if pair.pinion.helix_angle:
        force = s.design_force_N * s.helix_sharing_factor * s.flank_helix_factor**2
    else:
        s.flank_sharing_factor = maximum(1.2, 1 / s.flank_contact_factor**2)
        force = s.design_force_N * s.flank_sharing_factor
    elasticity = din3990.ELASTICITY
    if any(gear.material not in _tabled_limits() for gear in (pair.pinion, pair.gear)):
        found = din3990.elasticity(modulus_of(pair.pinion.material), modulus_of(pair.gear.material))
        s.elasticity_factor = s.read(found, "DIN 3990, by the moduli", origin="assumed")
        elasticity = s.elasticity_factor
    nominal = din3990.flank_stress(
        force,
        factors=s.zone_factor * elasticity * s.flank_contact_factor,
        diameter=s.pinion_diameter_mm,
        width=s.face_width_mm,
        ratio=s.ratio,
        internal=pair.gear.internal,
    )
    s.flank_stress_MPa = s.single_contact_factor * nominal
    s.flank_limit_MPa = _marked(s, pair, min(_known(e).flank for e in (pair.pinion, pair.gear)))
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
        s[f"{role}_root_stress_MPa"] = din3990.root_stress(
            force,
            form=s[f"{role}_form_factor"],
            contact=s.root_contact_factor,
            width=s.face_width_mm,
            module=s.module_mm,
        )
        root = _known(gear).root
        s[f"{role}_bending_strength_MPa"] = _marked(
            s, pair, root._replace(stress=root.stress / _Y_ST)
        )
        s[f"{role}_root_limit_MPa"] = _Y_ST * s[f"{role}_bending_strength_MPa"] * reversing
        s.check_teeth(
            f"{role}_root_stress", s[f"{role}_root_stress_MPa"], s[f"{role}_root_limit_MPa"]
        )


def _marked(s: Worksheet, pair: SpurPair, limit: Limit) -> float:
    """The maker's limits hold as printed for its own gears alone."""
    is_borrowed = limit.origin == "printed" and is_own(pair)
    return s.marked(limit.stress, "estimated" if is_borrowed else limit.origin)


def _known(gear: SpurGear) -> ToothLimits:
    limits = _limits_of(gear)
    assert limits
    return limits


def _limits_of(gear: SpurGear) -> ToothLimits | None:
    return with_stated(gear, _tabled_limits().get(gear.material) or cautious_limits(gear.material))


@cache
def _tabled_limits() -> dict[str, ToothLimits]:
    """The maker's, and for other materials low figures of DIN 3990-5's ranges."""
    tables: dict[str, Origin] = {
        "gear_material_limits": "estimated",
        "spur_stress_limits": "printed",
    }
    return {
        row.text("material"): ToothLimits(
            Limit(row["flank_limit_MPa"], origin), Limit(_Y_ST * row["root_limit_MPa"], origin)
        )
        for name, origin in tables.items()
        for row in table(name)
    }
