"""A worm set's gearbox: its housing, its heat and its screws."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.casing import SHIM, Casing, Motor
from ...records.covers import bell_radius
from ...records.standards import screw_size
from ...records.worm import WormSet
from ..duty import WormDriven
from ..formulas import Worksheet, plain
from ..motor import motors_at, needed_power
from ..shafts.assessment import Assessment, Usage
from ..worm.heat import heat_transfer
from ..worm.makers import maker_of
from ..worm.ramps import mean_factor
from ..worm.ratings import idle_loss
from .cooling import outer_area, with_ribs
from .ports import PORTS, with_ports
from .rules import Rules
from .shell import SCREW_STRESS, shell

_WHEEL_DIPS = 0.8  # of the heat transfer, where the worm does not
_RIB_SPACINGS = (2, 1)
_GREASED = {
    "above": " Pack the worm's bearings with grease: only splashes reach them.",
    "beside": " Pack the wheel's upper bearing with grease: the oil does not reach it.",
}


def check_motor_speed(duty: WormDriven, catalog: Catalog) -> None:
    """Refuse a flange where no listed motor runs at the duty's speed."""
    if duty.scope == "gearbox" and duty.motor_flange and not motors_at(duty.input_speed, catalog):
        message = (
            f"motor_flange needs an IEC motor, and none runs at {duty.input_speed:g} rpm on the "
            "50 Hz mains."
        )
        raise InputError(message, ("motor_flange", "input_speed"))


def rules_for(s: Worksheet, gears: WormSet, duty: WormDriven) -> Rules:
    motor = None
    if duty.motor_flange and "motor_flange_mm" in s:
        names = ("flange", "spigot", "bolt_circle", "shaft_diameter")
        motor = Motor(0, *(s[f"motor_{name}_mm"] for name in names))
    return Rules(gears, duty.worm_position, motor)


def design(s: Worksheet, rules: Rules, duty: WormDriven, shafts: Sequence[Assessment]) -> Casing:
    """With no more ribs than its heat asks for. `s` holds plain floats."""
    gears = _gears(shafts)
    casing = bare = with_ports(shell(rules, shafts), rules, gears)
    for spacing in _RIB_SPACINGS:
        _enter_heat(s, casing, gears, duty)
        if s.oil_temperature_C > s.oil_temperature_limit_C:
            casing = with_ribs(bare, spacing)
    if rules.motor:
        _enter_coupling(s, shafts)
        casing = replace(casing, motor=replace(rules.motor, face=s.motor_face_mm))
    return casing


def check(s: Worksheet, casing: Casing, duty: WormDriven, shafts: Sequence[Assessment]) -> None:
    _enter_heat(s, casing, _gears(shafts), duty)
    s.check("oil_temperature", s.oil_temperature_C, s.oil_temperature_limit_C)
    s.screw_stress_MPa = s.assumed(SCREW_STRESS)
    for index, bore in enumerate(casing.bores):
        basis, own = s[f"bearing_{bore.name}_peak_axial_N"], f"cap_{bore.name}"
        thrust = shafts[index // 2].peak_thrust(index % 2)
        s[f"{own}_thrust_N"] = s.read(
            thrust, "The greatest on its bearing", basis, origin="derived"
        )
        s[f"{own}_screws_N"] = _section(bore.screws, bore.screw) * s.screw_stress_MPa
        s.check(f"{own}_screws", s[f"{own}_thrust_N"], s[f"{own}_screws_N"])
    s.lid_force_N = s.bearing_III_peak_radial_N + s.bearing_IV_peak_radial_N
    s.lid_screws_N = _section(len(casing.screws), casing.screw) * s.screw_stress_MPa
    s.check("lid_screws", s.lid_force_N, s.lid_screws_N)
    if duty.motor_flange and not casing.motor:
        listed = motors_at(duty.input_speed, shafts[0].layout.required.catalog)
        greatest = max((row["power_kW"] for row in listed), default=0)
        s.greatest_motor_power_kW = s.read(greatest, "Table of IEC motors")
        s.check("flange_motor_power", needed_power(s), s.greatest_motor_power_kW)
    for role in sorted(set(PORTS) - {port.role for port in casing.ports})[:1]:
        s.ports_needed, s.ports_placed = s.derived(len(PORTS)), s.derived(len(casing.ports))
        s.check(f"room_for_the_{role.removeprefix('plug_')}_hole", s.ports_needed, s.ports_placed)


def usages_at_peak(casing: Casing, shafts: Sequence[Assessment]) -> Iterator[Usage]:
    """Of the screws that hold the caps and the lid."""
    for index, bore in enumerate(casing.bores):
        carried = _section(bore.screws, bore.screw) * SCREW_STRESS
        yield Usage(shafts[index // 2].peak_thrust(index % 2) / carried, f"cap {bore.name}")
    wheel = shafts[1]
    force = wheel.loads.peak_factor * sum(each.peak.radial for each in wheel.bearings)
    yield Usage(force / (_section(len(casing.screws), casing.screw) * SCREW_STRESS), "lid")


def complete(s: Worksheet, casing: Casing, duty: WormDriven, shafts: Sequence[Assessment]) -> None:
    from .oil import oil_quantity  # here, since NumPy would double the time of a plain selection

    gears, a = _gears(shafts), s.centre_distance_mm
    quantity = oil_quantity(casing, gears, shafts[1].layout.pair[1].least_shaft_shoulder)
    s.oil_quantity_l = s.read(quantity, "The cavity under the oil level", a, origin="derived")
    s.housing_wall_mm = s.read(casing.wall, "5 + 0.03 a, and at least 6", origin="derived")
    s.shim_mm = s.assumed(SHIM)
    s.least_worm_play_mm, s.greatest_worm_play_mm = map(s.printed, maker_of(gears).worm_play)
    if "motor_shaft_length_mm" in s:
        _enter_coupling(s, shafts)
        s.advise(
            "coupling",
            f"A flexible one from Ø{s.motor_shaft_diameter_mm:g} to Ø{s.input_end_mm:g}, with "
            f"{s.coupling_gap_mm:g} mm between the shafts.",
        )
    s.advise(
        "worm_position",
        f"{casing.position.capitalize()} the wheel. Fill about {s.oil_quantity_l:.2g} l, up to the "
        f"level plug.{_GREASED.get(casing.position, '')}",
    )
    s.advise(
        "bearings", f"They stand face to face, set by shims of about {SHIM} mm under the caps."
    )
    if duty.has_fan:
        s.order_note(
            "The heat is checked with a fan, which you supply. Fit it on the worm's drive end, "
            "with a cowl that leads its air along the housing."
        )
    elif duty.fan:
        s.unused("fan is not counted: with motor_flange the motor takes the worm's only end.")
    _name_what_hangs_over(s, casing)


def _enter_heat(s: Worksheet, casing: Casing, gears: WormSet, duty: WormDriven) -> None:
    s.housing_area_m2 = s.read(outer_area(casing), "The housing's outside", origin="derived")
    share = duty.running_share
    transfer = heat_transfer(s.input_speed_rpm, fan=duty.has_fan, running_share=share)
    s.heat_transfer_W_m2K = s.estimated(
        transfer * (_WHEEL_DIPS if casing.position == "above" else 1)
    )
    loss = s.input_power_kW - s.output_power_kW
    if "ramp_torque_Nm" in s:
        loss = (loss - idle_loss(s)) * mean_factor(s, 1) + idle_loss(s)
    s.power_loss_kW = loss * share
    s.ambient_temperature_C = s.given(duty.ambient_temperature)
    rise = 1000 * s.power_loss_kW / (s.heat_transfer_W_m2K * s.housing_area_m2)
    s.oil_temperature_C = s.ambient_temperature_C + rise
    s.oil_temperature_limit_C = s.printed(maker_of(gears).oil_limit(duty))


def _enter_coupling(s: Worksheet, shafts: Sequence[Assessment]) -> None:
    gap = round(8 + 0.42 * plain(s.motor_shaft_diameter_mm))
    s.coupling_gap_mm = s.read(gap, "Usual for a jaw coupling", origin="assumed")
    s.worm_end_place_mm = s.derived(shafts[0].layout.stretches[-1].end)
    s.motor_face_mm = s.worm_end_place_mm + s.coupling_gap_mm + s.motor_shaft_length_mm


def _name_what_hangs_over(s: Worksheet, casing: Casing) -> None:
    if not casing.motor:
        return
    bore = casing.input_bore
    radius = max(casing.motor.flange / 2, bell_radius(bore.circle, bore.screw, casing.wall))
    height = (
        casing.sole
        + {"below": -1, "above": 1, "beside": 0}[casing.position] * casing.centre_distance
    )
    if radius > height:
        s.warn(f"The motor's flange reaches {radius - height:g} mm under the feet: raise them.")
    inside = min(2 * bell_radius(bore.circle, bore.screw, 0), casing.motor.spigot)
    s.warn(
        f"The adapter takes a plug-in coupling under Ø{inside:g}. The motor's weight on it is not "
        "checked: support a heavy one."
    )


def _section(count: int, size: float) -> float:
    """The stress area of so many screws, in mm²."""
    return count * screw_size(size).stress_area


def _gears(shafts: Sequence[Assessment]) -> WormSet:
    gears = shafts[0].layout.required.worm
    assert gears
    return gears
