"""What a result says of a gearbox beside its checks: its figures, and how it is mounted and run."""

from collections.abc import Sequence

from ...catalogs.tables import band
from ...display.figures import listing, significant
from ...records.casing import Casing, Motor
from ...records.connections.motor_flange import flange_on
from ...records.connections.mounting import Feet
from ...records.connections.mountings import mounting_of
from ...records.drives import MountedDrive
from ...records.standards import eye_size, key_for, screw_size
from ..formulas import Values, Worksheet, plain
from ..shafts.assessment import Assessment
from ..train.series import coupling_gap
from ..worm.outfit import fan_end, has_fan
from .coupling import coupling_of
from .housed import Housed
from .joints import Joints, size_of
from .lubrication import dips, limit_of
from .weighing import dry_mass, overall_size

_OIL_DENSITY = 1.05  # kg/l, of a polyglycol
_SHORT_OF_OIL = 0.95


class _Figures(Values):
    oil_quantity_l: float
    housing_wall_mm: float
    shim_mm: float
    overall_length_mm: float
    overall_width_mm: float
    overall_height_mm: float
    total_mass_kg: float
    motor_mass_kg: float


class _Foot(Values):
    tension_N: float
    pressure_N: float
    shear_N: float


class _Coupling(Values):
    coupling_gap_mm: float
    worm_end_place_mm: float
    motor_face_mm: float


def describe(housed: Housed, drive: MountedDrive, shafts: Sequence[Assessment]) -> None:
    s, casing = housed.mesh.s, drive.casing
    assert casing
    found = _enter_figures(housed, drive, casing, shafts)
    _advise_on_oil(housed, casing, plain(found.oil_quantity_l))
    _advise_on_setting(s, casing, floats=shafts[0].layout.floats)
    _advise_on_motor(housed, casing, shafts[0])
    _advise_on_mounting(s, drive, Joints(casing, shafts, housed.flange), plain(found.total_mass_kg))
    if housed.duty.fan and not has_fan(housed.duty, housed.mesh.parts):
        gears = housed.mesh.parts
        s.unused(
            f"fan is not counted: the worm has no second end to carry one. It reaches "
            f"{gears.short_end:g} mm on that side, and would need about {fan_end(gears):g}."
        )


def _enter_figures(
    housed: Housed, drive: MountedDrive, casing: Casing, shafts: Sequence[Assessment]
) -> _Figures:
    from .oil import oil_quantity  # here, since NumPy would double the time of a plain selection

    s, a = housed.mesh.s, housed.mesh.running.centre_distance
    found, quantity = s.new(_Figures), oil_quantity(casing, shafts[1].layout)
    found.oil_quantity_l = s.read(quantity, "The cavity under the oil level", a, origin="derived")
    found.housing_wall_mm = s.read(casing.wall, "By the centre distance", origin="derived")
    found.shim_mm = s.derived(casing.input_bore.shim)
    length, *across = (s.derived(high - low) for low, high in overall_size(drive))
    found.overall_length_mm = length
    found.overall_width_mm, found.overall_height_mm = across if casing.up[2] else across[::-1]
    mass = s.read(dry_mass(casing, shafts), "Its parts, by their main sizes", origin="estimated")
    mass += _OIL_DENSITY * found.oil_quantity_l
    if casing.motor:
        heaviest = size_of(casing.motor, housed.flange).mass
        found.motor_mass_kg = s.read(heaviest, "A heavy motor of this flange", origin="assumed")
        mass += found.motor_mass_kg
    found.total_mass_kg = mass
    return found


def _advise_on_oil(housed: Housed, casing: Casing, quantity: float) -> None:
    s, bores = housed.mesh.s, casing.bores
    s.advise(
        "worm_position",
        f"{casing.position.capitalize()} the wheel. Fill about {significant(quantity, 2)} l, "
        "up to the level plug.",
    )
    dipping, greased = (
        [e.name for e in bores if dips(casing, e) == wanted] for wanted in (True, False)
    )
    supplies = [f"The oil reaches {listing(dipping)}."] if dipping else []
    if greased:
        how = (
            "behind a baffle" if any(each.recess for each in bores) else "although it has no baffle"
        )
        supplies.append(
            f"Pack {listing(greased)} with grease for 120 °C, {how}, and again at each oil change."
        )
    s.advise("bearing_lubrication", " ".join(supplies))
    pairs = "Pack grease between the two seals of the shaft that points down. "
    s.advise(
        "seals",
        f"{pairs if any(each.seals > 1 for each in bores) else ''}They are of {casing.elastomer}: "
        "ask their maker whether it suits your oil. Fit them over a sleeve.",
    )
    if housed.duty.ambient_temperature < (lowest := limit_of(casing.elastomer, "lowest_C")):
        s.warn(
            f"Seals of {casing.elastomer} harden below {lowest:g} °C, and may leak at a cold start."
        )
    if (asked := _asked_for(housed)) and quantity < _SHORT_OF_OIL * asked:
        s.warn(
            f"The sump holds {significant(quantity, 2)} l of the {asked:g} l that CAVEX asks "
            "for: change it sooner."
        )


def _asked_for(housed: Housed) -> float:
    gears = housed.mesh.parts
    return (
        band("cavex_sizes", gears.centre_distance)["oil_quantity_l"]
        if gears.catalog == "cavex"
        else 0
    )


def _advise_on_setting(s: Worksheet, casing: Casing, *, floats: bool) -> None:
    shims = f"by shims of about {casing.input_bore.shim:g} mm under the caps"
    s.advise(
        "bearings",
        f"The worm's pair I locates it and II floats; III and IV stand face to face. "
        f"Set them {shims}."
        if floats
        else f"They stand face to face, set {shims}.",
    )
    s.advise(
        "contact_pattern",
        "Under a light brake it lies in the middle of the wheel's teeth, or towards the side where "
        "the worm leaves them. Move shims from one wheel cap to the other to get it.",
    )
    sizes = {casing.screw, *(each.screw for each in casing.bores)}
    sizes |= {lantern.screw} if (lantern := flange_on(casing)) else set()
    s.advise(
        "tightening", f"Class 8.8, dry: {listing([tightened(each) for each in sorted(sizes)])}."
    )


def tightened(size: float) -> str:
    return f"M{size:g} to {screw_size(size).torque:g} N·m"


def _advise_on_flange(s: Worksheet, motor: Motor) -> None:
    """Three sizes do not tell all of a flange, so say what was taken for the rest."""
    if not (own := motor.own):
        return
    way = "tapped holes" if own.is_tapped else "plain holes"
    s.order_note(
        f"The motor's plate is made for a {own.name} flange with {own.holes} {way} for "
        f"{own.thread}, and a shaft that is {motor.shaft_length + own.plate:.4g} mm long. Compare "
        "that with the motor's drawing."
    )
    s.advise(
        "motor_plate",
        "Screw it to the motor, and fix the motor's hub. Then both go onto the lantern.",
    )


def _advise_on_motor(housed: Housed, casing: Casing, worm: Assessment) -> None:
    s, listed, end = housed.mesh.s, housed.motor.listed, worm.layout.end
    if not ((flange := housed.flange) and end):
        return
    found, motor = s.new(_Coupling), casing.motor
    length = listed.shaft_length_mm if listed else s.assumed(flange.shaft_length)
    if motor:
        _advise_on_flange(s, motor)
    found.worm_end_place_mm = s.derived(worm.layout.stretches[-1].end)
    if motor and motor.coupling:
        size = coupling_of(motor)
        found.motor_face_mm = s.derived(motor.face)
        found.coupling_gap_mm = found.motor_face_mm - found.worm_end_place_mm - length
        s.advise(
            "coupling",
            f"Leave {size['gap_mm']:g} mm between its hubs, and tighten them through the lantern's "
            "windows. Then cover the windows, and keep the drain open.",
        )
        if end.bore < size["least_bore_mm"]:
            s.order_note(
                f"The coupling's bore of {end.bore:g} mm is under its usual ones: ask for it."
            )
        return
    gap = coupling_gap(flange.shaft)
    found.coupling_gap_mm = s.read(gap, "Usual for a jaw coupling", origin="assumed")
    found.motor_face_mm = found.worm_end_place_mm + found.coupling_gap_mm + length
    s.advise(
        "coupling",
        f"A flexible one from Ø{flange.shaft:g} to Ø{end.bore:g}, with {gap:g} mm "
        "between the shafts.",
    )


def _advise_on_mounting(s: Worksheet, drive: MountedDrive, loaded: Joints, mass: float) -> None:
    casing, shaft = loaded.casing, drive.lines[-1].shaft
    mounting = mounting_of(casing)
    bolts = f"class 8.8, {tightened(mounting.bolts.size)}"
    if isinstance(mounting, Feet):
        s.advise("mounting", f"On a flat, dry and rigid base, with screws of {bolts}.")
        for number, screw in enumerate(loaded.on_mounting(mounting.bolts).screws, 1):
            foot, place = s.under(f"foot_{number}").new(_Foot), casing.feet[number - 1]
            source = "The foot at {:g}, {:g}, at the peak".format(*place)
            foot.tension_N, foot.pressure_N, foot.shear_N = (
                s.read(e, source, origin="estimated") for e in screw
            )
        _warn_of_the_sole(s, drive, mounting)
    elif casing.torque_arm:
        s.advise(
            "mounting",
            "Hold the arm's eye in a rubber bush, between two lugs, and free to move along the "
            "arm. The machine's shaft carries the gearbox and the arm's force.",
        )
    else:
        s.advise("mounting", f"On its spigot and a dry, rigid face, with screws of {bolts}.")
    if shaft.bore:
        key = key_for(shaft.bore)
        s.advise(
            "output",
            f"The machine's shaft is Ø{shaft.bore:g} h6, with a key "
            f"{key.width:g} × {key.height:g} at least {2 * shaft.bore:g} long. Coat it against "
            "fretting, and hold it with an end plate.",
        )
    if casing.eyes:
        load = len(casing.eyes) * eye_size(casing.eyes[0].size).load
        motor = " Sling the motor too." if casing.motor else ""
        s.advise(
            "lifting",
            f"It weighs about {significant(mass, 3)} kg. Both eyes together lift {load:g} kg, "
            f"by an assumed rating.{motor}",
        )
        if mass > load:
            s.warn(f"Its eyes lift only {load:g} kg of its {mass:.0f} kg: use slings around it.")


def _warn_of_the_sole(s: Worksheet, drive: MountedDrive, feet: Feet) -> None:
    casing, wheel = feet.casing, drive.lines[-1].shaft
    reaches = {"The fan's cowl": casing.fan.radius - feet.worm_height} if casing.fan else {}
    if lantern := flange_on(casing):
        reaches["The motor"] = lantern.widest - feet.worm_height
    if casing.up[2]:
        reaches["The output shaft"] = -wheel.faces[0] - casing.sole
    for name, depth in reaches.items():
        if depth > 0:
            s.warn(f"{name} reaches {depth:g} mm under the feet: the base must leave room for it.")
