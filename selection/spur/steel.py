"""Steel spur pairs: ATLANTA's factors and stress limits, with DIN 3990 for its lost diagrams."""

import math
from functools import cache, partial
from typing import NamedTuple

from ...base.errors import InputError
from ...base.values import Origin
from ...catalogs.tables import band, table
from ...records.spur import SpurGear
from ...records.spur_pair import SpurPair
from .. import service
from ..formulas import Values, Worksheet, maximum, minimum, plain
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
from .values import Arrangement, LoadedPair, Meshing, Sizes, Teeth, narrower
from .wear import Wear, enter_wear

METHOD = "ATLANTA's spur method with DIN 3990"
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


class ToothLoad(NamedTuple):
    """The nominal `torque` at the stage's input, and the product of the `factors` on it."""

    torque: float
    factors: float = 1
    wear: Wear = Wear()
    reverses: bool = False


class _Speed(Values):
    speed_limit_m_s: float
    speed_factor: float
    contact_ratio: float
    least_contact_ratio: float
    ratio_factor: float
    diagram_torque_Nm: float
    permissible_torque_Nm: float


class _Factors(Values):
    face_load_factor: float
    design_force_N: float
    contact_ratio: float
    zone_factor: float
    flank_contact_factor: float
    root_contact_factor: float
    single_contact_factor: float
    overlap_ratio: float
    flank_helix_factor: float
    root_helix_factor: float
    helix_sharing_factor: float
    flank_sharing_factor: float
    root_sharing_factor: float
    elasticity_factor: float
    bevel_factor: float
    reversing_factor: float


class _Flank(Values):
    flank_stress_MPa: float
    flank_limit_MPa: float
    permissible_torque_Nm: float


class _Root(Values):
    form_factor: float
    root_stress_MPa: float
    bending_strength_MPa: float
    root_limit_MPa: float


def rate(s: Worksheet, loaded: LoadedPair) -> Teeth:
    pair, duty, load = loaded.pair, loaded.duty, loaded.load
    s.method, finish, found = METHOD, _finish(pair), s.new(_Speed)
    shocks, safety = service.load_factor(s, duty, loaded.machine), service.safety(s, duty)
    found.speed_limit_m_s = s.printed(_SPEED_LIMITS[finish])
    speed = min(load.peripheral_speed_m_s, found.speed_limit_m_s)  # past it, a check fails
    found.speed_factor = s.given_or(duty.speed_factor, s.band("spur_speed_factors", finish, speed))
    permissible = factors = None
    life = duty.life_hours if duty.stated("life_hours") else None
    meshings = loaded.meshings or [_meshing(s, loaded)]
    gears = [
        (gear.material, cycles)
        for each in meshings
        for gear, cycles in zip((each.pair.pinion, each.pair.gear), each.cycles, strict=True)
    ]
    wear = enter_wear(s, loaded.loads, gears, life)
    if unrated := [name for each in meshings for name in unrated_materials(each.pair)]:
        if not is_own(pair):
            raise InputError(f"No stress limits are known for gears of {unrated[0]}.", ("part",))
        s.leave_unrated(f"no stress limits are known for {unrated[0]}, so {STATE_THEM}")
    else:
        factors = shocks * found.speed_factor * safety * service.stated_time_factor(s, duty)
        on_teeth = ToothLoad(load.required_torque_Nm, factors, wear, duty.load_reverses)
        permissible, *others = (check_teeth(each, on_teeth) for each in meshings)
        if others:
            found.permissible_torque_Nm = minimum(permissible, *others)
            permissible = found.permissible_torque_Nm
        if limit := temperature_limit(*(material for material, _ in gears)):
            plastic.check_own_temperature(s, loaded, limit)
    if is_own(pair):
        s.method, s.outcome.is_estimate = "DIN 3990, for own gears", True
        overlap = min(din3990.mesh_factors(each.pair).contact_ratio for each in meshings)
        found.contact_ratio = s.read(overlap, "DIN 3990", origin="derived")
        found.least_contact_ratio = s.assumed(_LEAST_CONTACT)
        s.check("contact_ratio", found.least_contact_ratio, found.contact_ratio)
    s.check("peripheral_speed", load.peripheral_speed_m_s, found.speed_limit_m_s)
    lasting = permissible and permissible * shocks * safety
    if lasting and loaded.loads.cycle:
        lasting *= minimum(*wear)
    return Teeth(permissible, lasting, shocks, partial(_describe, s, loaded, found, factors))


def is_own(pair: SpurPair) -> bool:
    return not (pair.pinion.catalog and pair.gear.catalog)


def unrated_materials(pair: SpurPair) -> list[str]:
    return [gear.material for gear in (pair.pinion, pair.gear) if not _limits_of(gear)]


def _meshing(s: Worksheet, loaded: LoadedPair) -> Meshing:
    """Of a plain pair."""
    pair, sizes, speeds = loaded.pair, loaded.sizes, loaded.speeds
    return Meshing(
        s,
        pair,
        module=sizes.module_mm,
        diameter=sizes.pinion_diameter_mm,
        ratio=speeds.ratio,
        force=loaded.load.tangential_force_N,
        width=enter_width(s, sizes, pair),
        cycles=(speeds.input_speed_rpm, speeds.output_speed_rpm),
        arrangement=_arrangement(loaded),
    )


def _arrangement(loaded: LoadedPair) -> Arrangement:
    """In a train a wide pair has more than the usual K_Hβ, and no pair has less."""
    if loaded.meshings or not loaded.in_train:
        return loaded.meshings[0].arrangement if loaded.meshings else Arrangement()
    width, diameter = narrower(loaded.pair).face_width, loaded.pair.pinion.reference_diameter
    found = din3990.face_load_factor(width, diameter, is_off_centre=loaded.in_train.is_off_centre)
    return Arrangement(face_load=max(Arrangement().face_load, round(found, 2)))


def enter_width(s: Worksheet, sizes: Sizes, pair: SpurPair) -> float:
    """Give the width that carries."""
    sizes.face_width_mm = s.dimension(narrower(pair), "face_width")
    if not (gap := max(pair.pinion.gap or 0, pair.gear.gap or 0)):
        return sizes.face_width_mm
    sizes.carrying_width_mm = sizes.face_width_mm - s.given(gap)
    return sizes.carrying_width_mm


def check_teeth(meshing: Meshing, load: ToothLoad) -> float:
    """Check flanks and roots, and give the permissible torque."""
    s, f = meshing.s, _enter_factors(meshing, meshing.force * load.factors)
    flank, roots = _check_flank(meshing, load, f), _check_roots(meshing, load, f)
    flank.permissible_torque_Nm = load.torque * minimum(
        (flank.flank_limit_MPa / flank.flank_stress_MPa) ** 2,
        *(root.root_limit_MPa / root.root_stress_MPa for root in roots),
    )
    s.check_teeth("torque", load.torque, flank.permissible_torque_Nm)
    return flank.permissible_torque_Nm


def _enter_factors(meshing: Meshing, force: float) -> _Factors:
    s, pair = meshing.s, meshing.pair

    def standard(factor: float) -> float:
        return s.read(factor, "DIN 3990", origin="derived")

    f, mesh = s.new(_Factors), din3990.mesh_factors(pair)
    f.face_load_factor = s.assumed(meshing.arrangement.face_load)
    f.design_force_N = force * f.face_load_factor
    f.contact_ratio, f.zone_factor = standard(mesh.contact_ratio), standard(mesh.zone_factor)
    f.flank_contact_factor = standard(mesh.flank_contact_factor)
    f.root_contact_factor = standard(mesh.root_contact_factor)
    f.single_contact_factor = standard(mesh.single_contact_factor)
    if pair.pinion.helix_angle:
        helix = din3990.helix_factors(pair)
        f.overlap_ratio = standard(helix.overlap_ratio)
        f.flank_helix_factor = standard(helix.flank_helix_factor)
        f.root_helix_factor = standard(helix.root_helix_factor)
        f.helix_sharing_factor = standard(helix.helix_sharing_factor)
    return f


def _describe(s: Worksheet, loaded: LoadedPair, found: _Speed, factors: float | None) -> None:
    """`factors` is the product of those on the torque, where the teeth are rated."""
    pair, duty, ratio = loaded.pair, loaded.duty, loaded.speeds.ratio
    speed, meshings = plain(loaded.load.peripheral_speed_m_s), loaded.meshings
    face_load = _arrangement(loaded).face_load
    if is_own(pair):
        s.warn(f"K_Hβ is assumed as {face_load}, and the teeth as of quality 8 or better.")
    elif factors and _RATIO_FACTORS[0] <= ratio <= _RATIO_FACTORS[1]:
        found.ratio_factor = s.curve("spur_ratio_factors", "factor", ratio)
        found.diagram_torque_Nm = loaded.load.required_torque_Nm * factors / found.ratio_factor
    else:
        s.note("The ratio is outside the K_U table, so no diagram torque is given.")
    oil = band("spur_speed_factors", speed).cells
    s.advise(
        "lubricant",
        f"{oil['lubrication'].capitalize()}, SAE {oil['sae_grade']}, "
        f"{oil['viscosity_50C_cSt']} cSt at 50 °C.",
    )
    if _finish(pair) == "milled" and speed > _QUIET_SPEED and not is_own(pair):
        s.note(f'Above {_QUIET_SPEED} m/s ground gears run quieter: material = "hardened".')
    if not is_own(pair):
        s.warn(
            f"The maker's diagrams are lost: this is DIN 3990, with K_Hβ assumed as {face_load}."
        )
    for each in [each.pair for each in meshings] or [pair]:
        _name_cautious_limits(s, each)
    unused = ["ambient_temperature", *_PLASTIC_KEYS]
    if loaded.loads.cycle:
        unused.remove("life_hours")
    if factors and temperature_limit(pair.pinion.material, pair.gear.material):
        unused = [key for key in unused if key not in ("ambient_temperature", "lubrication")]
    if is_own(pair) and (duty.part or not loaded.in_train):
        unused.append("material")
    service.ignore(s, duty, *unused)


def _name_cautious_limits(s: Worksheet, pair: SpurPair) -> None:
    for gear in (pair.pinion, pair.gear):
        if any(limit.origin == "assumed" for limit in _limits_of(gear) or ()):
            s.warn(f"The stress limits of {gear.material} are cautious guesses: {STATE_THEM}.")


def _finish(pair: SpurPair) -> str:
    return "ground" if pair.pinion.material == pair.gear.material == "16MnCr5" else "milled"


def _check_flank(meshing: Meshing, load: ToothLoad, f: _Factors) -> _Flank:
    """At these light line loads one pair of teeth carries all: K_Hα is 1/Z_ε², at least 1.2."""
    s, pair = meshing.s, meshing.pair
    if pair.pinion.helix_angle:
        force = f.design_force_N * f.helix_sharing_factor * f.flank_helix_factor**2
    else:
        f.flank_sharing_factor = maximum(1.2, 1 / f.flank_contact_factor**2)
        force = f.design_force_N * f.flank_sharing_factor
    force *= load.wear.flank
    elasticity, flank = din3990.ELASTICITY, s.new(_Flank)
    if any(gear.material not in _tabled_limits() for gear in (pair.pinion, pair.gear)):
        found = din3990.elasticity(modulus_of(pair.pinion.material), modulus_of(pair.gear.material))
        f.elasticity_factor = s.read(found, "DIN 3990, by the moduli", origin="assumed")
        elasticity = f.elasticity_factor
    nominal = din3990.flank_stress(
        force,
        factors=f.zone_factor * elasticity * f.flank_contact_factor,
        diameter=meshing.diameter,
        width=meshing.width,
        ratio=meshing.ratio,
        internal=pair.gear.internal,
    )
    if meshing.arrangement.flank_factor != 1:
        f.bevel_factor = s.estimated(meshing.arrangement.flank_factor)
        nominal *= f.bevel_factor
    flank.flank_stress_MPa = f.single_contact_factor * nominal
    flank.flank_limit_MPa = _marked(s, pair, min(_known(e).flank for e in (pair.pinion, pair.gear)))
    s.check_teeth("flank_stress", flank.flank_stress_MPa, flank.flank_limit_MPa)
    return flank


def _check_roots(meshing: Meshing, load: ToothLoad, f: _Factors) -> list[_Root]:
    s, pair, idler, roots = meshing.s, meshing.pair, meshing.arrangement.idler, []
    if load.reverses or idler:
        f.reversing_factor = s.assumed(_REVERSED)
    if pair.pinion.helix_angle:
        force = f.design_force_N * f.helix_sharing_factor * f.root_helix_factor
    else:
        f.root_sharing_factor = maximum(1.2, 1 / f.root_contact_factor)
        force = f.design_force_N * f.root_sharing_factor
    force *= load.wear.root
    for role, gear in zip(meshing.arrangement.roles, (pair.pinion, pair.gear), strict=True):
        reversing = f.reversing_factor if load.reverses or role == idler else 1
        root, form = (own := s.under(role)).new(_Root), math.prod(din3990.tooth_form(gear))
        root.form_factor = s.read(form, "DIN 3990, load at the tip", origin="derived")
        root.root_stress_MPa = din3990.root_stress(
            force,
            form=root.form_factor,
            contact=f.root_contact_factor,
            width=meshing.width,
            module=meshing.module,
        )
        limit = _known(gear).root
        root.bending_strength_MPa = _marked(s, pair, limit._replace(stress=limit.stress / _Y_ST))
        root.root_limit_MPa = _Y_ST * root.bending_strength_MPa * reversing
        own.check_teeth("root_stress", root.root_stress_MPa, root.root_limit_MPa)
        roots.append(root)
    return roots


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
