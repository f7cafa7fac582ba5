"""A shaft's checks on the worksheet: its bearings, its weakest notches and its keys."""

from ...base.values import Origin
from ...records.standards import key_for
from ..fitting import FLANK, hub_material, key_pressure
from ..formulas import Worksheet, origin_of, plain
from ..result import NotchSafety, ShaftDiagram
from . import din743, life
from .din743 import Stresses
from .hubs import Fixing, key_torque, share_of
from .layout import Plan
from .strength import Assessment, Notch, deflection_limit, swinging_share

_BALANCE = "Force balance, in the load case that is worst for it"
_STANDARD = "Following DIN 743"


def enter_places(s: Worksheet, plan: Plan) -> None:
    """Before the gears' own method, which then assumes none."""
    brief = plan.brief
    for seat, given in zip(plan.seats, brief.distances, strict=True):
        centre = s.read(abs(seat.centre), "To the bearing's load centre", origin="derived")
        s[f"bearing_{seat.name}_mm"] = s.given_or(given, centre)
    if brief.hub and brief.overhung:
        least = s.read(plan.overhung_place, "Just beyond the seal", origin="derived")
        s.pinion_distance_mm = s.given_or(brief.overhung_place, least)
    if brief.loads.pull.force and brief.loads.pull.place is None:
        middle = s.read(plan.pull_place, "The middle of the drive end", origin="assumed")
        s[f"{brief.side}_force_distance_mm"] = middle
        s.assume(f"{brief.side}_force_distance")


def check_room(s: Worksheet, plan: Plan) -> None:
    """For a shaft that cannot be laid out."""
    role, worst = plan.brief.role, max(plan.misfits, key=lambda each: each.needed / each.room)
    s[f"{role}_needed_mm"], s[f"{role}_room_mm"] = s.derived(worst.needed), s.derived(worst.room)
    s.check(worst.name, s[f"{role}_needed_mm"], s[f"{role}_room_mm"])


def check_shaft(
    s: Worksheet, shaft: Assessment, speed: float, torques: tuple[float, float]
) -> None:
    """`torques` are the nominal one and the peak. All three are values of the worksheet."""
    plan, role = shaft.plan, shaft.plan.brief.role
    basis = [s[f"bearing_{seat.name}_radial_N"] for seat in plan.seats]
    for index in (0, 1):
        _check_life(s, shaft, index, speed, basis)
        _check_static(s, shaft, index, basis)
    _check_fatigue(s, shaft, torques[0], basis)
    _check_yield(s, shaft, torques[1], basis)
    s[f"{role}_deflection_mm"] = s.read(
        shaft.deflection, "A stepped beam", *basis, s.running_factor, origin=_certainty(plan)
    )
    if worm := plan.brief.worm:
        s.axial_module_mm = s.marked(worm.axial_module, origin_of(s.dimension(worm, "module")))
        s.worm_deflection_limit_mm = deflection_limit(s.axial_module_mm)
        s.check("worm_deflection", s.worm_deflection_mm, s.worm_deflection_limit_mm)
    demand = torques[1] * (s.safety if shaft.limits.stated_safety > 1 else 1)
    for hub, fixing in zip(plan.brief.hubs, plan.fixings, strict=True):
        if f"{hub.role}_bore_mm" not in s:
            s[f"{hub.role}_bore_mm"] = s.derived(fixing.bore)
        if fixing.keys:
            _check_key(s, hub.role, "bore", fixing, hub_material(hub.part), demand)
    if plan.end:
        s[f"{plan.brief.side}_end_mm"] = s.read(plan.end.bore, "DIN 748", origin="derived")
        _check_key(s, plan.brief.side, "end", plan.end, "steel", demand)


def diagram_of(shaft: Assessment) -> ShaftDiagram:
    plan, running = shaft.plan, shaft.loads.running
    first, last = plan.stretches[0].start, plan.stretches[-1].end
    loaded = {place for beam in shaft.cases[0].beams for place, _ in beam.forces}
    places = sorted({1e-9, *loaded, *(first + (last - first) * k / 24 for k in range(25))})
    moments = (running * max(case.moment(z) for case in shaft.cases) / 1000 for z in places)
    return ShaftDiagram.trusted(
        role=plan.brief.role,
        moments=tuple((round(z, 3), round(m, 4)) for z, m in zip(places, moments, strict=True)),
        notches=tuple(
            NotchSafety.trusted(
                kind=notch.kind,
                place=round(notch.place, 3) + 0.0,
                diameter=float(notch.diameter),
                moment=running * notch.moment,
                fatigue_safety=fatigue,
                yield_safety=yielding,
            )
            for notch, fatigue, _, yielding in shaft.notches
        ),
    )


def _check_life(
    s: Worksheet, shaft: Assessment, index: int, speed: float, basis: list[float]
) -> None:
    seat, own = shaft.plan.seats[index], f"bearing_{shaft.plan.seats[index].name}_"
    bearing, load = seat.bearing, shaft.bearings[index].running
    for name, nominal in zip(("case_radial", "case_mate", "case_thrust"), load, strict=True):
        s[f"{own}{name}_N"] = s.read(nominal, _BALANCE, *basis, origin="derived")
    itself, mate = (
        life.induced(s[f"{own}{name}_N"], life.thrust_factor(shaft.plan.pair[which]))
        for name, which in (("case_radial", index), ("case_mate", 1 - index))
    )
    s[f"{own}running_radial_N"] = s.running_factor * s[f"{own}case_radial_N"]
    s[f"{own}running_axial_N"] = s.running_factor * life.axial_load(
        itself, mate, s[f"{own}case_thrust_N"]
    )
    both = s[f"{own}running_radial_N"], s[f"{own}running_axial_N"]
    factors = life.dynamic_factors(bearing, *map(plain, both))
    s[f"{own}equivalent_N"] = life.equivalent_load(factors, *both)
    s[f"{own}dynamic_rating_N"] = s.read(1000 * bearing.dynamic_rating, f"Bearing {bearing.code}")
    rated = s[f"{own}dynamic_rating_N"], s[f"{own}equivalent_N"]
    s[f"{own}life_h"] = life.life(*rated, life.exponent(bearing), speed)
    s.check(f"{own}life", s.required_life_h, s[f"{own}life_h"])
    if speed > bearing.oil_speed / 2:
        s[f"{own}speed_limit_rpm"] = s.dimension(bearing, "oil_speed")
        s.check(f"{own}speed", speed, s[f"{own}speed_limit_rpm"])


def _check_static(s: Worksheet, shaft: Assessment, index: int, basis: list[float]) -> None:
    seat, load = shaft.plan.seats[index], shaft.bearings[index].peak
    own, bearing = f"bearing_{seat.name}_", seat.bearing
    for name, nominal in (("radial", load.radial), ("axial", shaft.axial(index, load))):
        s[f"{own}peak_{name}_N"] = s.peak_factor * s.read(
            nominal, _BALANCE, *basis, origin="derived"
        )
    both = s[f"{own}peak_radial_N"], s[f"{own}peak_axial_N"]
    s[f"{own}static_load_N"] = life.equivalent_load(life.static_factors(bearing), *both)
    s[f"{own}static_rating_N"] = s.read(1000 * bearing.static_rating, f"Bearing {bearing.code}")
    s[f"{own}static_safety"] = s[f"{own}static_rating_N"] / s[f"{own}static_load_N"]
    least = s.derived(shaft.least_static_safety(seat))
    s.check(f"{own}static_safety", least, s[f"{own}static_safety"])


def _check_fatigue(s: Worksheet, shaft: Assessment, torque: float, basis: list[float]) -> None:
    weakest = min(shaft.notches, key=lambda each: each.fatigue)
    own, notch = f"{shaft.plan.brief.role}_fatigue_", weakest.notch
    size, force, moment = _enter_notch(s, own, shaft.plan, notch, basis)
    for way in ("bending", "torsion"):
        factor = getattr(notch.strength.notch_factors, way)
        s[f"{own}{way}_notch"] = s.read(factor, _STANDARD, size, origin="derived")
    swing = s.running_factor * swinging_share(shaft.loads.reverses)
    loads = swing * force, s.running_factor * moment, swing * torque * int(notch.is_twisted)
    _check_stresses(s, own, din743.nominal(size, *loads), weakest.limits, [size, *basis])


def _check_yield(s: Worksheet, shaft: Assessment, torque: float, basis: list[float]) -> None:
    notch = min(shaft.notches, key=lambda each: each.yielding).notch
    own = f"{shaft.plan.brief.role}_yield_"
    size, force, moment = _enter_notch(s, own, shaft.plan, notch, basis)
    loads = s.peak_factor * force, s.peak_factor * moment, torque * int(notch.is_twisted)
    _check_stresses(s, own, din743.nominal(size, *loads), notch.strength.yielding, [size])


def _enter_notch(
    s: Worksheet, own: str, plan: Plan, notch: Notch, basis: list[float]
) -> tuple[float, float, float]:
    where = f"The {notch.kind} at {notch.place:z.1f} mm from the mesh"
    s[f"{own}diameter_mm"] = s.read(notch.diameter, where, origin=_certainty(plan))
    s[f"{own}force_N"] = s.read(notch.force, _BALANCE, *basis, origin="derived")
    s[f"{own}moment_Nm"] = s.read(notch.moment, _BALANCE, *basis, origin="derived")
    return s[f"{own}diameter_mm"], s[f"{own}force_N"], s[f"{own}moment_Nm"]


def _check_stresses(
    s: Worksheet, own: str, stresses: Stresses, limits: Stresses, basis: list[float]
) -> None:
    for way, stress, limit in zip(Stresses._fields, stresses, limits, strict=True):
        s[f"{own}{way}_MPa"] = stress or 0
        s[f"{own}{way}_limit_MPa"] = s.read(limit, _STANDARD, *basis, origin="derived")
    named = (
        Stresses(*(s[f"{own}{w}{end}_MPa"] for w in Stresses._fields)) for end in ("", "_limit")
    )
    s[f"{own}safety"] = din743.safety(*named)
    s.check(f"{own}safety", s.shaft_safety, s[f"{own}safety"])


def _check_key(
    s: Worksheet, role: str, seat: str, fixing: Fixing, material: str, demand: float
) -> None:
    key, diameter = key_for(fixing.bore), s[f"{role}_{seat}_mm"]
    s[f"{role}_key_flank_mm"] = s.read(key.height - key.shaft_depth, FLANK, origin="derived")
    s[f"{role}_key_length_mm"] = s.derived(max(fixing.key_length, key.width))
    s[f"{role}_key_width_mm"] = s.read(key.width, "DIN 6885-1", origin="derived")
    s[f"{role}_key_pressure_limit_MPa"] = s.assumed(key_pressure(material))
    flank, length, width = (s[f"{role}_key_{name}_mm"] for name in ("flank", "length", "width"))
    pressure, share = s[f"{role}_key_pressure_limit_MPa"], share_of(fixing.keys)
    s[f"{role}_key_torque_Nm"] = key_torque(pressure, flank, length, width, diameter, share)
    s.check(f"{role}_key", demand, s[f"{role}_key_torque_Nm"])


def _certainty(plan: Plan) -> Origin:
    """No maker prints a worm's neck or its fillets."""
    return "assumed" if plan.brief.worm else "derived"
