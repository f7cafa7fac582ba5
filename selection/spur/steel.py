"""Steel spur pairs: ATLANTA's factors and stress limits, with DIN 3990 for its lost diagrams."""

import math
from functools import cache

from ...base.errors import InputError
from ...catalogs.tables import band, curve, table
from ...records.drives import SpurPair
from .. import service
from ..duty import SpurDuty
from ..worksheet import Worksheet
from . import din3990

METHOD = "ATLANTA's spur method with DIN 3990"
_FACE_LOAD = 1.3  # K_Hβ and K_Fβ, which depend on shafts and housing
_SPEED_LIMITS = {"milled": 12, "ground": 25}
_QUIET_SPEED = 5
_RATIO_FACTORS = (0.5, 5)
_PLASTIC_KEYS = (
    "life_hours", "lubrication", "face_width", "rolling_torque", "bending_torque", "thermal_value",
    "metal_roughness", "reversing_load", "outdoors", "standstill_load",
)  # fmt: skip


def rate(sheet: Worksheet, pair: SpurPair, duty: SpurDuty) -> None:
    finish = "ground" if pair.pinion.material == pair.gear.material == "16MnCr5" else "milled"
    sheet.put("speed_limit_m_s", _SPEED_LIMITS[finish], "printed")
    speed = min(sheet["peripheral_speed_m_s"], _SPEED_LIMITS[finish])  # past it, a check fails
    tabled = band("spur_speed_factors", speed)[finish]
    factors = service.load_factor(sheet, duty) * service.safety(sheet, duty)
    factors *= sheet.given_or("speed_factor", duty.speed_factor, tabled, "printed")
    width = min(pair.pinion.face_width, pair.gear.face_width)
    sheet.put("face_width_mm", width, pair.gear.origins["face_width"])
    force = sheet.derive(
        "design_force_N",
        sheet["tangential_force_N"] * factors * _FACE_LOAD,
        f"tangential_force_N * load_factor * speed_factor * safety * {_FACE_LOAD}",
    )
    mesh = din3990.mesh_factors(pair)
    for name, value in mesh._asdict().items():
        sheet.put(name, value, "derived")
    _check_flank(sheet, pair, mesh, force)
    _check_roots(sheet, pair, mesh, force)
    sheet.derive(
        "permissible_torque_Nm",
        duty.input_torque
        * min(
            (sheet["flank_limit_MPa"] / sheet["flank_stress_MPa"]) ** 2,
            *(
                sheet[f"{r}_root_limit_MPa"] / sheet[f"{r}_root_stress_MPa"]
                for r in ("pinion", "gear")
            ),
        ),
        "required_torque_Nm * min((flank_limit_MPa / flank_stress_MPa) ** 2,"
        " pinion_root_limit_MPa / pinion_root_stress_MPa,"
        " gear_root_limit_MPa / gear_root_stress_MPa)",
    )
    sheet.check("torque", "required_torque_Nm", "permissible_torque_Nm")
    sheet.check("peripheral_speed", "peripheral_speed_m_s", "speed_limit_m_s")
    sheet.later.append(lambda final: _complete(final, duty, finish, factors))


def _check_flank(sheet: Worksheet, pair: SpurPair, mesh: din3990.MeshFactors, force: float) -> None:
    """At these light line loads one pair of teeth carries all: K_Hα is 1/Z_ε², at least 1.2."""
    sharing = max(1.2, mesh.flank_contact_factor**-2)
    sheet.derive("flank_sharing_factor", sharing, "max(1.2, 1 / flank_contact_factor ** 2)")
    stress = din3990.flank_stress(pair, mesh, force * sharing, sheet["face_width_mm"])
    sheet.derive(
        "flank_stress_MPa",
        mesh.single_contact_factor * stress,
        f"single_contact_factor * zone_factor * {din3990.ELASTICITY} * flank_contact_factor"
        " * sqrt(design_force_N * flank_sharing_factor * (ratio + 1)"
        " / (pinion_diameter_mm * face_width_mm * ratio))",
    )
    limit = min(_limits(gear.material)[0] for gear in (pair.pinion, pair.gear))
    sheet.put("flank_limit_MPa", limit, "printed")
    sheet.check("flank_stress", "flank_stress_MPa", "flank_limit_MPa")


def _check_roots(sheet: Worksheet, pair: SpurPair, mesh: din3990.MeshFactors, force: float) -> None:
    sharing = max(1.2, 1 / mesh.root_contact_factor)
    sheet.derive("root_sharing_factor", sharing, "max(1.2, 1 / root_contact_factor)")
    for role, gear in (("pinion", pair.pinion), ("gear", pair.gear)):
        sheet.put(f"{role}_form_factor", math.prod(din3990.tooth_form(gear)), "derived")
        sheet.derive(
            f"{role}_root_stress_MPa",
            din3990.root_stress(gear, mesh, force * sharing, sheet["face_width_mm"]),
            f"design_force_N * root_sharing_factor * {role}_form_factor * root_contact_factor"
            " / (face_width_mm * module_mm)",
        )
        limit = sheet.put(f"{role}_bending_strength_MPa", _limits(gear.material)[1], "printed")
        sheet.derive(f"{role}_root_limit_MPa", 2 * limit, f"2 * {role}_bending_strength_MPa")
        sheet.check(f"{role}_root_stress", f"{role}_root_stress_MPa", f"{role}_root_limit_MPa")


@cache
def _limits(material: str) -> tuple[float, float]:
    for row in table("spur_stress_limits"):
        if row.text("material") == material:
            return row["flank_limit_MPa"], row["root_limit_MPa"]
    raise InputError(f"The catalogue gives no stress limits for gears of {material}.", ("part",))


def _complete(sheet: Worksheet, duty: SpurDuty, finish: str, factors: float) -> None:
    if _RATIO_FACTORS[0] <= sheet["ratio"] <= _RATIO_FACTORS[1]:
        k_u = sheet.put(
            "ratio_factor", curve("spur_ratio_factors", "factor", sheet["ratio"]), "derived"
        )
        sheet.derive(
            "diagram_torque_Nm",
            duty.input_torque * factors / k_u,
            "required_torque_Nm * load_factor * speed_factor * safety / ratio_factor",
        )
    else:
        sheet.warn("The ratio is outside the K_U table, so no diagram torque is given.")
    oil = band("spur_speed_factors", sheet["peripheral_speed_m_s"]).cells
    sheet.advice["lubricant"] = (
        f"{oil['lubrication'].capitalize()}, SAE {oil['sae_grade']}, "
        f"{oil['viscosity_50C_cSt']} cSt at 50 °C."
    )
    if finish == "milled" and sheet["peripheral_speed_m_s"] > _QUIET_SPEED:
        sheet.warn(f'Above {_QUIET_SPEED} m/s ground gears run quieter: material = "hardened".')
    sheet.warn(
        f"The maker's diagrams are lost: this is DIN 3990, with K_Hβ assumed as {_FACE_LOAD}."
    )
    sheet.ignore(duty, "hours_per_day", "time_factor", "ambient_temperature", *_PLASTIC_KEYS)
