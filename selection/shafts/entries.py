"""A designed shaft's checks on the worksheet: its bearings, its weakest notches and its keys."""

from typing import NamedTuple

from ...base.values import Origin, flat_name
from ...records.worm import WormSet
from ..fitting import HubBore
from ..formulas import Values, Worksheet, origin_of
from ..parallel_keys import KeyLoad, check_keys
from ..result import NotchSafety, ShaftDiagram
from ..standards import din743
from ..standards.din743 import Stresses
from ..standards.din3996 import deflection_limit
from ..train.bearing_loads import ShaftLoads
from ..train.requirements import stated_safety
from . import life
from .assessment import Assessment
from .hubs import finished
from .layout import ShaftLayout
from .loads import ShaftFactors
from .strength import Notch, NotchLoad, peak_stresses, running_stresses
from .wheel_checks import check_wheel

_STANDARD = "Following DIN 743"


class _Shaft(Values):
    needed_mm: float
    room_mm: float
    peak_torque_Nm: float
    deflection_mm: float


class _Worm(Values):
    axial_module_mm: float
    worm_deflection_limit_mm: float


class _RequiredLife(Values):
    required_life_h: float


class _NotchCheck(Values):
    diameter_mm: float
    force_N: float
    moment_Nm: float
    bending_notch: float
    torsion_notch: float
    tension_MPa: float
    tension_limit_MPa: float
    bending_MPa: float
    bending_limit_MPa: float
    torsion_MPa: float
    torsion_limit_MPa: float
    safety: float


class _Nut(Values):
    thrust_N: float
    load_N: float


class _Joint(Values):
    fit_torque_Nm: float
    end_mm: float


class _Checked(NamedTuple):
    """A shaft that was assessed in plain numbers, with the worksheet's own loads and factors."""

    s: Worksheet
    shaft: Assessment
    loaded: ShaftLoads
    factors: ShaftFactors

    @property
    def basis(self) -> list[float]:
        """The values whose uncertainty its loads share."""
        return [each.radial_N for each in self.loaded.bearings]

    def nominal(self, load: float) -> float:
        """One of the assessment's loads, which a factor then multiplies."""
        source, pull = "Force balance, in the load case that is worst for it", self.shaft.loads.pull
        if pull.weight or pull.axial_weight or pull.peak_force is not None:
            source += ". Loads that do not rise are divided by the factor that follows"
        return self.s.read(load, source, *self.basis, origin="derived")


def check_room(s: Worksheet, layout: ShaftLayout) -> None:
    """For a shaft that cannot be laid out."""
    worst = max(layout.misfits, key=lambda each: each.excess)
    sizes = s.under(layout.required.role).new(_Shaft)
    sizes.needed_mm, sizes.room_mm = s.derived(worst.needed), s.derived(worst.room)
    s.check(worst.name, sizes.needed_mm, sizes.room_mm)


def check_shaft(
    shaft: Assessment, loaded: ShaftLoads, factors: ShaftFactors
) -> list[life.StaticSafety]:
    """Make all its checks, and give the peak loads of its bearings."""
    s, required, torque = loaded.shaft.s, shaft.layout.required, loaded.gears[0].torque
    checked, own = _Checked(s, shaft, loaded, factors), s.under(required.role).new(_Shaft)
    peak = torque.at_peak(factors.peak, factors.peak_ratio)
    if torque.from_rest:
        own.peak_torque_Nm = peak
        peak = own.peak_torque_Nm
    bearings = []
    for index in (0, 1):
        _check_life(checked, index)
        bearings.append(_check_static(checked, index))
    if shaft.layout.floats:
        nut = s.under("worm_nut").new(_Nut)
        nut.thrust_N = s.read(
            shaft.peak_thrust(0), "The greatest on its bearings", *checked.basis, origin="derived"
        )
        nut.load_N = s.read(shaft.nut_load, "Table of lock nuts")
        s.check("worm_nut", nut.thrust_N, nut.load_N)
    _check_fatigue(checked)
    _check_yield(checked, peak)
    basis = *checked.basis, factors.fatigue
    own.deflection_mm = s.read(shaft.deflection, "A stepped beam", *basis, origin=_certainty(shaft))
    if required.worm:
        check_deflection(s, required.worm, own.deflection_mm)
    _check_keys(checked, peak)
    return bearings


def check_deflection(s: Worksheet, gears: WormSet, deflection: float) -> None:
    """Of a worm, against the limit for its module."""
    worm = s.new(_Worm)
    worm.axial_module_mm = s.marked(gears.axial_module, origin_of(s.dimension(gears, "module")))
    worm.worm_deflection_limit_mm = deflection_limit(worm.axial_module_mm)
    s.check("worm_deflection", deflection, worm.worm_deflection_limit_mm)


def diagram_of(shaft: Assessment, label: str) -> ShaftDiagram:
    layout, running = shaft.layout, shaft.loads.fatigue_factor
    first, last = layout.stretches[0].start, layout.stretches[-1].end
    loaded = {
        each.z for beam in shaft.fatigue_cases[0].beams for each in beam.forces if each.across
    }
    steps = {z + 1e-9 for z in layout.gear_places[: len(layout.required.inboard) or 1]}
    places = sorted({*steps, *loaded, *(first + (last - first) * k / 24 for k in range(25))})
    moments = (running * max(case.moment(z) for case in shaft.fatigue_cases) / 1000 for z in places)
    return ShaftDiagram.trusted(
        role=flat_name(label, layout.required.role),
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


def _check_life(checked: _Checked, index: int) -> None:
    shaft, speed = checked.shaft, checked.loaded.gears[0].speed
    seat, wanted = shaft.layout.seats[index], checked.s.new(_RequiredLife)
    wanted.required_life_h = checked.s.given(shaft.limits.life)
    s, bearing, mate = (
        checked.s.under(f"bearing_{seat.name}"),
        seat.bearing,
        shaft.mate_of(index),
    )
    load = life.BearingLoad(*map(checked.nominal, shaft.bearings[index].running))
    of_cycle, mean_speed = shaft.bearings[index].cycle_factor, speed
    found = life.enter_running_load(s, bearing, mate, load, checked.factors.life, of_cycle)
    if of_cycle:
        source = "Its shaft's turns over the cycle's time, rests included"
        mean = shaft.loads.speed * shaft.loads.speed_share
        found.mean_speed_rpm = s.read(mean, source, speed, origin="derived")
        mean_speed = found.mean_speed_rpm
    s.check("life", wanted.required_life_h, life.enter_life(s, found, bearing, mean_speed))
    if speed > bearing.oil_speed / 2:
        in_oil, share = s.dimension(bearing, "oil_speed"), shaft.layout.required.speed_share
        found.speed_limit_rpm = in_oil * s.assumed(share) if share < 1 else in_oil
        s.check("speed", speed, found.speed_limit_rpm)


def _check_static(checked: _Checked, index: int) -> life.StaticSafety:
    shaft = checked.shaft
    seat, load = shaft.layout.seats[index], shaft.bearings[index].peak
    s, both = checked.s.under(f"bearing_{seat.name}"), (load.radial, shaft.axial(index, load))
    radial, axial = map(checked.nominal, both)
    static = life.enter_peak_load(s, seat.bearing, radial, axial, checked.factors.peak)
    safety = life.enter_static_safety(s, static, seat.bearing)
    s.check("static_safety", s.derived(shaft.least_static_safety(seat)), safety)
    return static


def _check_fatigue(checked: _Checked) -> None:
    shaft, factors = checked.shaft, checked.factors
    weakest = min(shaft.notches, key=lambda each: each.fatigue)
    s, notch = checked.s.under(f"{shaft.layout.required.role}_fatigue"), weakest.notch
    found, load = _enter_notch(s, checked, notch, notch.running)
    size, of_notch = found.diameter_mm, notch.strength.notch_factors
    found.bending_notch = s.read(of_notch.bending, _STANDARD, size, origin="derived")
    found.torsion_notch = s.read(of_notch.torsion, _STANDARD, size, origin="derived")
    torque, reverses = checked.loaded.gears[0].torque, shaft.loads.reverses
    amplitude, _ = running_stresses(size, load, torque, factors.fatigue, notch, reverses=reverses)
    limits = (s.read(e, _STANDARD, size, *checked.basis, origin="derived") for e in weakest.limits)
    _check_stresses(s, found, amplitude, Stresses(*limits), factors.safety)


def _check_yield(checked: _Checked, peak_torque: float) -> None:
    shaft, factors = checked.shaft, checked.factors
    notch = min(shaft.notches, key=lambda each: each.yielding).notch
    s = checked.s.under(f"{shaft.layout.required.role}_yield")
    found, load = _enter_notch(s, checked, notch, notch.peak)
    size = found.diameter_mm
    stresses = peak_stresses(size, load, peak_torque, factors.peak, notch)
    limits = (s.read(each, _STANDARD, size, origin="derived") for each in notch.strength.yielding)
    _check_stresses(s, found, stresses, Stresses(*limits), factors.safety)


def _enter_notch(
    s: Worksheet, checked: _Checked, notch: Notch, load: NotchLoad
) -> tuple[_NotchCheck, NotchLoad]:
    found, where = s.new(_NotchCheck), f"The {notch.kind} at {notch.place:z.1f} mm from the mesh"
    found.diameter_mm = s.read(notch.diameter, where, origin=_certainty(checked.shaft))
    found.force_N, found.moment_Nm = checked.nominal(load.force), checked.nominal(load.moment)
    return found, NotchLoad(moment=found.moment_Nm, force=found.force_N)


def _check_stresses(
    s: Worksheet, found: _NotchCheck, stresses: Stresses, limits: Stresses, least: float
) -> None:
    found.tension_MPa, found.tension_limit_MPa = stresses.tension, limits.tension
    found.bending_MPa, found.bending_limit_MPa = stresses.bending, limits.bending
    found.torsion_MPa, found.torsion_limit_MPa = stresses.torsion, limits.torsion
    found.safety = din743.safety(
        Stresses(found.tension_MPa, found.bending_MPa, found.torsion_MPa),
        Stresses(found.tension_limit_MPa, found.bending_limit_MPa, found.torsion_limit_MPa),
    )
    s.check("safety", least, found.safety)


def _check_keys(checked: _Checked, peak_torque: float) -> None:
    s, layout, seats = checked.s, checked.shaft.layout, checked.loaded.shaft.seats
    safety = stated_safety(s, seats[0].mesh.required)
    running = checked.loaded.gears[0].torque.times(checked.factors.shocks)
    load = KeyLoad(safety * running, safety * peak_torque, checked.shaft.loads.starts_per_hour)
    for hub, fixing in zip(layout.required.hubs, layout.fixings, strict=True):
        own = seats[hub.seat].mesh.s.under(seats[hub.seat].gear.role)
        bore, joint, on_keys = own.new(HubBore), own.new(_Joint), load
        is_given = checked.loaded.shaft.given.bore
        bore.bore_mm = s.given(fixing.bore) if is_given else s.derived(fixing.bore)
        if fit := fixing.interference:
            source = f"Interference fit H7/{fit.fit}, following DIN 7190"
            joint.fit_torque_Nm = s.read(fit.torque, source, origin="assumed")
            on_keys = load.less(joint.fit_torque_Nm)
        if fixing.keys:
            rating = check_keys(own, bore.bore_mm, fixing.keys, on_keys)
            if isinstance(hub.part, WormSet):
                check_wheel(own, finished(hub.part, fixing), fixing, rating, load)
    if layout.end and layout.end.keys:
        joint = (own := s.under(layout.required.side)).new(_Joint)
        joint.end_mm = s.given_or(
            layout.required.end_diameter, s.read(layout.end.bore, "DIN 748", origin="derived")
        )
        check_keys(own, joint.end_mm, layout.end.keys, load)


def _certainty(shaft: Assessment) -> Origin:
    """No maker prints a worm's neck or its fillets."""
    return "assumed" if shaft.layout.required.worm else "derived"
