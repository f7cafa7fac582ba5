"""A shaft's checks on the worksheet: its bearings, its weakest notches and its keys."""

from ...base.values import Origin
from ..formulas import Worksheet, origin_of, plain
from ..parallel_keys import KeyLoad, check_keys
from ..result import NotchSafety, ShaftDiagram
from ..standards import din743, iso76, iso281
from ..standards.din743 import Stresses
from ..standards.din3996 import deflection_limit
from .assessment import Assessment
from .layout import ShaftLayout
from .loads import Torque, fatigue_factor, life_factor, running_of
from .strength import Notch, NotchLoad

_BALANCE = "Force balance, in the load case that is worst for it"
_STANDARD = "Following DIN 743"


def enter_places(s: Worksheet, layout: ShaftLayout) -> None:
    """Before the gears' own method, which then assumes none."""
    required = layout.required
    for seat, given in zip(layout.seats, required.distances, strict=True):
        centre = s.read(abs(seat.centre), "To the bearing's load centre", origin="derived")
        s[f"bearing_{seat.name}_mm"] = s.given_or(given, centre)
    if required.hub and required.overhung:
        least = s.read(layout.overhung_place, "Just beyond the seal", origin="derived")
        s.pinion_distance_mm = s.given_or(required.overhung_place, least)
    if required.loads.pull.acts_across and required.loads.pull.place is None:
        middle = s.read(layout.pull_place, "The middle of the drive end", origin="assumed")
        s[f"{required.side}_force_distance_mm"] = middle
        s.assume(f"{required.side}_force_distance")


def check_room(s: Worksheet, layout: ShaftLayout) -> None:
    """For a shaft that cannot be laid out."""
    role, worst = layout.required.role, max(layout.misfits, key=lambda each: each.excess)
    s[f"{role}_needed_mm"], s[f"{role}_room_mm"] = s.derived(worst.needed), s.derived(worst.room)
    s.check(worst.name, s[f"{role}_needed_mm"], s[f"{role}_room_mm"])


def check_shaft(s: Worksheet, shaft: Assessment) -> None:
    layout, role = shaft.layout, shaft.layout.required.role
    speed, torque = running_of(s, role)
    peak = s.worm_peak_torque_Nm if role == "worm" else torque.times(s.peak_factor)
    basis = [s[f"bearing_{seat.name}_radial_N"] for seat in layout.seats]
    for index in (0, 1):
        _check_life(s, shaft, index, speed, basis)
        _check_static(s, shaft, index, basis)
    _check_fatigue(s, shaft, torque, basis)
    _check_yield(s, shaft, peak, basis)
    s[f"{role}_deflection_mm"] = s.read(
        shaft.deflection, "A stepped beam", *basis, fatigue_factor(s), origin=_certainty(layout)
    )
    if worm := layout.required.worm:
        s.axial_module_mm = s.marked(worm.axial_module, origin_of(s.dimension(worm, "module")))
        s.worm_deflection_limit_mm = deflection_limit(s.axial_module_mm)
        s.check("worm_deflection", s.worm_deflection_mm, s.worm_deflection_limit_mm)
    _check_keys(s, shaft, torque, peak)


def diagram_of(shaft: Assessment) -> ShaftDiagram:
    layout, running = shaft.layout, shaft.loads.fatigue_factor
    first, last = layout.stretches[0].start, layout.stretches[-1].end
    loaded = {place for beam in shaft.fatigue_cases[0].beams for place, _ in beam.forces}
    places = sorted({1e-9, *loaded, *(first + (last - first) * k / 24 for k in range(25))})
    moments = (running * max(case.moment(z) for case in shaft.fatigue_cases) / 1000 for z in places)
    return ShaftDiagram.trusted(
        role=layout.required.role,
        moments=tuple((round(z, 3), round(m, 4)) for z, m in zip(places, moments, strict=True)),
        notches=tuple(
            NotchSafety.trusted(
                kind=notch.kind,
                place=round(notch.place, 3) + 0.0,
                diameter=float(notch.diameter),
                moment=running * notch.running.moment,
                fatigue_safety=fatigue,
                yield_safety=yielding,
            )
            for notch, fatigue, _, yielding in shaft.notches
        ),
    )


def _check_life(
    s: Worksheet, shaft: Assessment, index: int, speed: float, basis: list[float]
) -> None:
    seat, own = shaft.layout.seats[index], f"bearing_{shaft.layout.seats[index].name}_"
    bearing, load = seat.bearing, shaft.bearings[index].running
    for name, nominal in zip(("case_radial", "case_mate", "case_thrust"), load, strict=True):
        s[f"{own}{name}_N"] = s.read(nominal, _balance(shaft), *basis, origin="derived")
    itself, mate = (
        iso281.induced(s[f"{own}{name}_N"], iso281.thrust_factor(shaft.layout.pair[which]))
        for name, which in (("case_radial", index), ("case_mate", 1 - index))
    )
    s[f"{own}running_radial_N"] = life_factor(s) * s[f"{own}case_radial_N"]
    s[f"{own}running_axial_N"] = life_factor(s) * iso281.axial_load(
        itself, mate, s[f"{own}case_thrust_N"]
    )
    both = s[f"{own}running_radial_N"], s[f"{own}running_axial_N"]
    factors = iso281.dynamic_factors(bearing, *map(plain, both))
    s[f"{own}equivalent_N"] = iso281.equivalent_load(factors, *both)
    s[f"{own}dynamic_rating_N"] = s.read(1000 * bearing.dynamic_rating, f"Bearing {bearing.code}")
    rated = s[f"{own}dynamic_rating_N"], s[f"{own}equivalent_N"]
    s[f"{own}life_h"] = iso281.life(*rated, iso281.exponent(bearing), speed)
    s.check(f"{own}life", s.required_life_h, s[f"{own}life_h"])
    if speed > bearing.oil_speed / 2:
        s[f"{own}speed_limit_rpm"] = s.dimension(bearing, "oil_speed")
        s.check(f"{own}speed", speed, s[f"{own}speed_limit_rpm"])


def _check_static(s: Worksheet, shaft: Assessment, index: int, basis: list[float]) -> None:
    seat, load = shaft.layout.seats[index], shaft.bearings[index].peak
    own, bearing = f"bearing_{seat.name}_", seat.bearing
    for name, nominal in (("radial", load.radial), ("axial", shaft.axial(index, load))):
        s[f"{own}peak_{name}_N"] = s.peak_factor * s.read(
            nominal, _balance(shaft), *basis, origin="derived"
        )
    both = s[f"{own}peak_radial_N"], s[f"{own}peak_axial_N"]
    s[f"{own}static_load_N"] = iso281.equivalent_load(iso76.static_factors(bearing), *both)
    s[f"{own}static_rating_N"] = s.read(1000 * bearing.static_rating, f"Bearing {bearing.code}")
    s[f"{own}static_safety"] = s[f"{own}static_rating_N"] / s[f"{own}static_load_N"]
    least = s.derived(shaft.least_static_safety(seat))
    s.check(f"{own}static_safety", least, s[f"{own}static_safety"])


def _check_fatigue(s: Worksheet, shaft: Assessment, torque: Torque, basis: list[float]) -> None:
    weakest = min(shaft.notches, key=lambda each: each.fatigue)
    own, notch = f"{shaft.layout.required.role}_fatigue_", weakest.notch
    size, force, moment = _enter_notch(s, own, shaft, notch, notch.running, basis)
    for way in ("bending", "torsion"):
        factor = getattr(notch.strength.notch_factors, way)
        s[f"{own}{way}_notch"] = s.read(factor, _STANDARD, size, origin="derived")
    factor, swing = fatigue_factor(s), din743.swinging_share(shaft.loads.reverses)
    twisting = torque.times(factor) if notch.is_twisted else 0
    loads = swing * factor * force, factor * moment, swing * twisting
    _check_stresses(s, own, din743.nominal(size, *loads), weakest.limits, [size, *basis])


def _check_yield(s: Worksheet, shaft: Assessment, torque: float, basis: list[float]) -> None:
    notch = min(shaft.notches, key=lambda each: each.yielding).notch
    own = f"{shaft.layout.required.role}_yield_"
    size, force, moment = _enter_notch(s, own, shaft, notch, notch.peak, basis)
    loads = s.peak_factor * force, s.peak_factor * moment, torque if notch.is_twisted else 0
    _check_stresses(s, own, din743.nominal(size, *loads), notch.strength.yielding, [size])


def _enter_notch(
    s: Worksheet, own: str, shaft: Assessment, notch: Notch, load: NotchLoad, basis: list[float]
) -> tuple[float, float, float]:
    where = f"The {notch.kind} at {notch.place:z.1f} mm from the mesh"
    s[f"{own}diameter_mm"] = s.read(notch.diameter, where, origin=_certainty(shaft.layout))
    s[f"{own}force_N"] = s.read(load.force, _balance(shaft), *basis, origin="derived")
    s[f"{own}moment_Nm"] = s.read(load.moment, _balance(shaft), *basis, origin="derived")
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


def _check_keys(s: Worksheet, shaft: Assessment, torque: Torque, peak: float) -> None:
    layout, safety = shaft.layout, s.safety if shaft.limits.stated_safety > 1 else 1
    running = torque.times(s.running_factor)
    load = KeyLoad(safety * running, safety * peak, shaft.loads.starts_per_hour)
    for hub, fixing in zip(layout.required.hubs, layout.fixings, strict=True):
        if f"{hub.role}_bore_mm" not in s:
            s[f"{hub.role}_bore_mm"] = s.derived(fixing.bore)
        on_keys = load
        if fit := fixing.interference:
            source = f"Interference fit H7/{fit.fit}, following DIN 7190"
            s[f"{hub.role}_fit_torque_Nm"] = s.read(fit.torque, source, origin="assumed")
            on_keys = load.less(s[f"{hub.role}_fit_torque_Nm"])
        if fixing.keys:
            check_keys(s, hub.role, s[f"{hub.role}_bore_mm"], fixing.keys, on_keys)
    if layout.end and layout.end.keys:
        side = layout.required.side
        s[f"{side}_end_mm"] = s.read(layout.end.bore, "DIN 748", origin="derived")
        check_keys(s, side, s[f"{side}_end_mm"], layout.end.keys, load)


def _balance(shaft: Assessment) -> str:
    """The source of a nominal load, which a factor then multiplies."""
    pull = shaft.loads.pull
    if pull.weight or pull.axial_weight or pull.peak_force is not None:
        return f"{_BALANCE}. Loads that do not rise are divided by the factor that follows"
    return _BALANCE


def _certainty(layout: ShaftLayout) -> Origin:
    """No maker prints a worm's neck or its fillets."""
    return "assumed" if layout.required.worm else "derived"
