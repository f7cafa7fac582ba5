"""Which spur pairs a duty may use, and what steel and plastic pairs have in common."""

import math
from collections.abc import Iterator
from functools import lru_cache

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...catalogs.makers.atlanta_gears import series_21
from ...records.drives import SpurPair
from ...records.spur import SpurGear
from ...records.standards import guide_backlash
from .. import bearings
from ..duty import SpurDuty
from ..fitting import check_key, fit_bore
from ..result import Result
from ..search import check_named, check_ratio, choose, named_parts
from ..statics import Load
from ..worksheet import Worksheet
from . import plastic, steel

_MATERIALS = {"POM": "plastic", "16MnCr5": "hardened"}
_QUIET_TEETH = 25


def select_spur(duty: SpurDuty, catalog: Catalog) -> Result:
    if duty.catalog not in (None, "atlanta"):
        raise InputError(f"catalog: gears are listed in atlanta, not {duty.catalog}.", ("catalog",))
    named = [p for p in named_parts(duty, catalog, "spur", "spur") if isinstance(p, SpurGear)]
    material = _material(named[-1]) if named else duty.material
    if duty.stated("material") and material != duty.material:
        raise InputError(f"material is {duty.material}, but {named[-1]} is not.", ("material",))
    if material == "plastic":
        plastic.check_range(duty)
    if len(named) == 2:
        return check_named(duty, [_rate(_named_pair(named, duty), duty, catalog)])
    metal_pinion = material == "plastic" and duty.metal_roughness is not None
    pairs = [p for p in _pairs(catalog, material, metal_pinion) if p.pinion in named or not named]
    if material == "plastic" and duty.face_width and not named:
        pairs = _of_width(pairs, duty.face_width)
    wanted = duty.wanted_ratio
    if wanted is None:
        raise InputError("Give ratio or output_speed, or name both gears in part.", ("ratio",))
    limit = wanted * (duty.ratio_tolerance / 100 + 1e-9)
    near = [pair for pair in pairs if abs(pair.ratio - wanted) <= limit]
    near.sort(key=lambda p: (p.centre_distance, abs(p.ratio - wanted), _mass(p)))

    def outsiders() -> Iterator[Worksheet]:
        far = sorted(pairs, key=lambda pair: abs(pair.ratio - wanted))[len(near) :]
        for pair in far[:20]:
            yield _rate(pair, duty, catalog)

    if named:
        return check_named(duty, [_rate(pair, duty, catalog) for pair in near] or outsiders())
    if material == "plastic" and near and duty.stated(*plastic.Diagrams._fields):
        likeliest = min(near, key=lambda pair: plastic.distance_from_readings(pair, duty, catalog))
        note = (
            "Diagram readings hold for one pair only. This is the pair whose estimates are most "
            "like them: name yours with part."
        )
        return choose(duty, [_rate(likeliest, duty, catalog)], notes=[note])
    return choose(duty, (_rate(pair, duty, catalog) for pair in near), outsiders())


def _material(gear: SpurGear) -> str:
    return _MATERIALS.get(gear.material, "steel")


def _mass(pair: SpurPair) -> float:
    return (pair.pinion.mass or 0) + (pair.gear.mass or 0)


def _named_pair(named: list[SpurGear], duty: SpurDuty) -> SpurPair:
    pinion, gear = (_material(each) == "plastic" for each in named)
    if pinion > gear or (gear and pinion == bool(duty.metal_roughness)):
        message = (
            "A plastic gear mates with a plastic pinion, or, given metal_roughness, a steel one."
        )
        raise InputError(message, ("part", "metal_roughness"))
    return SpurPair(pinion=named[0], gear=named[1])


@lru_cache(maxsize=32)
def _pairs(catalog: Catalog, material: str, metal_pinion: bool) -> list[SpurPair]:
    pinions = gears = [gear for gear in catalog.spur_gears if _material(gear) == material]
    if metal_pinion:
        rows = catalog.table("rack_torques")
        pinions = [series_21(row["module_mm"], int(row["teeth"]), False) for row in rows]
    return [
        SpurPair.model_construct(pinion=pinion, gear=gear)
        for pinion in pinions
        for gear in gears
        if pinion.module == gear.module
    ]


def _of_width(pairs: list[SpurPair], width: float) -> list[SpurPair]:
    """The listed widths are estimates, so the nearest one counts."""
    gap = min((abs(pair.gear.face_width - width) for pair in pairs), default=0)
    return [pair for pair in pairs if abs(pair.gear.face_width - width) == gap]


def _rate(pair: SpurPair, duty: SpurDuty, catalog: Catalog) -> Worksheet:
    is_plastic = pair.gear.material == "POM"
    sheet = Worksheet(plastic.METHOD if is_plastic else steel.METHOD)
    _enter_pair(sheet, pair, duty)
    if is_plastic:
        plastic.rate(sheet, pair, duty, catalog)
    else:
        steel.rate(sheet, pair, duty)
    check_ratio(sheet, duty.wanted_ratio, duty.ratio_tolerance)
    finished = {}
    for role, gear, bore, torque in (
        ("pinion", pair.pinion, duty.bore, "required_torque_Nm"),
        ("gear", pair.gear, duty.gear_bore or duty.bore, "output_torque_Nm"),
    ):
        finished[role] = fit_bore(sheet, role, gear, bore, duty.keyway)
        if finished[role].keyway:
            peak = sheet[torque] * sheet["load_factor"]
            sheet.derive(f"{role}_hub_torque_Nm", peak, f"{torque} * load_factor")
            check_key(sheet, role, finished[role], f"{role}_hub_torque_Nm")
    sheet.drive = pair.model_copy(update=finished)
    sheet.later.append(lambda final: _complete(final, pair, duty))
    return sheet


def _enter_pair(sheet: Worksheet, pair: SpurPair, duty: SpurDuty) -> None:
    module = sheet.put("module_mm", pair.pinion.module, pair.pinion.origins["module"])
    driving = sheet.put("pinion_teeth", pair.pinion.teeth, "printed")
    driven = sheet.put("gear_teeth", pair.gear.teeth, "printed")
    ratio = sheet.derive("ratio", pair.ratio, "gear_teeth / pinion_teeth")
    distance = module * (driving + driven) / 2
    sheet.derive("centre_distance_mm", distance, "module_mm * (pinion_teeth + gear_teeth) / 2")
    diameter = sheet.derive("pinion_diameter_mm", module * driving, "module_mm * pinion_teeth")
    speed = sheet.put("input_speed_rpm", duty.input_speed, "given")
    sheet.derive("output_speed_rpm", speed / ratio, "input_speed_rpm / ratio")
    torque = sheet.put("required_torque_Nm", duty.input_torque, "given")
    sheet.derive("output_torque_Nm", torque * ratio, "required_torque_Nm * ratio")
    sheet.derive(
        "input_power_kW", torque * speed / 9550, "required_torque_Nm * input_speed_rpm / 9550"
    )
    sheet.derive(
        "peripheral_speed_m_s",
        math.pi * diameter * speed / 60000,
        "pi * pinion_diameter_mm * input_speed_rpm / 60000",
    )
    formula = "2000 * required_torque_Nm / pinion_diameter_mm"
    sheet.derive("tangential_force_N", 2000 * torque / diameter, formula)


def _complete(sheet: Worksheet, pair: SpurPair, duty: SpurDuty) -> None:
    push, alpha = sheet["tangential_force_N"], math.radians(20)
    apart = sheet.derive(
        "separating_force_N", push * math.tan(alpha), "tangential_force_N * tan(20)"
    )
    sheet.derive("normal_force_N", push / math.cos(alpha), "tangential_force_N / cos(20)")
    # A pinion that turns ccw pushes the gear towards -X; `side` is where each one's mesh lies.
    for names, gear, side in ((bearings.DRIVING, pair.pinion, 1), (bearings.DRIVEN, pair.gear, -1)):
        point = (0.0, side * gear.reference_diameter / 2, 0.0)
        loads = {s: [Load(point, (side * s * push, -side * apart, 0))] for s in (1, -1)}
        bearings.place(sheet, duty, names, gear.face_width, gear.length)
        terms = bearings.Terms("tangential_force_N", "separating_force_N")
        bearings.enter_loads(sheet, duty, bearings.Shaft(names, 2, loads.__getitem__), terms)
    sheet.put("backlash_mm", guide_backlash(pair.pinion.module), "printed")
    sheet.put("centre_tolerance_mm", 0.02 if pair.centre_distance <= 100 else 0.05, "assumed")
    sheet.advice["housing"] = (
        "Parallel shafts, best level. Centre distance within 0.02 mm if small, 0.1 mm if large."
    )
    if min(pair.pinion.teeth, pair.gear.teeth) < _QUIET_TEETH:
        sheet.advice["noise"] = (
            f"For quiet running, choose a pinion of {_QUIET_TEETH} teeth or more."
        )
    if pair.pinion.code is None:
        sheet.warn(f"No table dimensions the pinion ({pair.pinion.name}), so its body is assumed.")
