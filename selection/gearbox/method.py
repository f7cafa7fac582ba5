"""A worm set's gearbox: its housing, its heat and its screws."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.casing import SHIM, Casing, Motor
from ...records.connections.motor_flange import flange_on
from ...records.connections.mountings import mounting_of
from ...records.standards import screw_size
from .. import service
from ..duty import WormDriven
from ..formulas import Values, Worksheet, plain
from ..motor import IecMotor, MotorChoice, motors_at, motors_for
from ..shafts.assessment import Assessment, Usage
from ..shafts.life import StaticSafety
from ..train.series import coupling_gap
from ..worm.heat import heat_transfer
from ..worm.stage import WormMesh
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


class Housed(NamedTuple):
    """The worm stage that a gearbox holds, and the motor that drives it."""

    mesh: WormMesh
    motor: MotorChoice

    @property
    def duty(self) -> WormDriven:
        return self.mesh.running.duty


class _Heat(Values):
    housing_area_m2: float
    heat_transfer_W_m2K: float
    power_loss_kW: float
    oil_temperature_C: float
    oil_temperature_limit_C: float


class _Cap(Values):
    thrust_N: float
    screws_N: float


class _Housing(Values):
    screw_stress_MPa: float
    lid_force_N: float
    lid_screws_N: float
    greatest_motor_power_kW: float
    ports_needed: float
    ports_placed: float
    oil_quantity_l: float
    housing_wall_mm: float
    shim_mm: float
    least_worm_play_mm: float
    greatest_worm_play_mm: float


class _Coupling(Values):
    coupling_gap_mm: float
    worm_end_place_mm: float
    motor_face_mm: float


def check_motor_speed(duty: WormDriven, catalog: Catalog) -> None:
    """Refuse a flange where no listed motor runs at the duty's speed."""
    if duty.scope == "gearbox" and duty.motor_flange and not motors_at(duty.input_speed, catalog):
        message = (
            f"motor_flange needs an IEC motor, and none runs at {duty.input_speed:g} rpm on the "
            "50 Hz mains."
        )
        raise InputError(message, ("motor_flange", "input_speed"))


def rules_for(housed: Housed) -> Rules:
    listed, flanged = housed.motor.listed, None
    if listed and housed.duty.motor_flange:
        flanged = Motor(
            face=0,
            flange=listed.flange_mm,
            spigot=listed.spigot_mm,
            circle=listed.bolt_circle_mm,
            shaft=listed.shaft_diameter_mm,
        )
    return Rules(housed.mesh.parts, housed.duty.worm_position, flanged)


def design(housed: Housed, rules: Rules, shafts: Sequence[Assessment]) -> Casing:
    """With no more ribs than its heat asks for. All is in plain numbers."""
    casing = bare = with_ports(shell(rules, shafts), rules, housed.mesh.parts)
    for spacing in _RIB_SPACINGS:
        heat = _enter_heat(housed, casing)
        if heat.oil_temperature_C <= heat.oil_temperature_limit_C:
            break
        casing = with_ribs(bare, spacing)
    return with_motor(housed, rules, casing, shafts[0])


def with_motor(housed: Housed, rules: Rules, casing: Casing, worm: Assessment) -> Casing:
    """With the flange, if there is one, as far out as the coupling needs."""
    if not (rules.motor and housed.motor.listed):
        return casing
    face = _enter_coupling(housed.mesh.s, housed.motor.listed, worm).motor_face_mm
    return replace(casing, motor=replace(rules.motor, face=face))


def check(
    housed: Housed, casing: Casing, shafts: Sequence[Assessment], bearings: Sequence[StaticSafety]
) -> None:
    """`bearings` has the peak loads in each bore."""
    s, heat = housed.mesh.s, _enter_heat(housed, casing)
    s.check("oil_temperature", heat.oil_temperature_C, heat.oil_temperature_limit_C)
    found = s.new(_Housing)
    found.screw_stress_MPa = s.assumed(SCREW_STRESS)
    for index, (bore, bearing) in enumerate(zip(casing.bores, bearings, strict=True)):
        cap = (own := s.under(f"cap_{bore.name}")).new(_Cap)
        thrust, source = shafts[index // 2].peak_thrust(index % 2), "The greatest on its bearing"
        cap.thrust_N = s.read(thrust, source, bearing.peak_axial_N, origin="derived")
        cap.screws_N = _section(bore.screws, bore.screw) * found.screw_stress_MPa
        own.check("screws", cap.thrust_N, cap.screws_N)
    found.lid_force_N = sum(each.peak_radial_N for each in bearings[2:])
    found.lid_screws_N = _section(len(casing.screws), casing.screw) * found.screw_stress_MPa
    s.check("lid_screws", found.lid_force_N, found.lid_screws_N)
    if housed.duty.motor_flange and not housed.motor.listed:
        listed = motors_for(housed.mesh.running.speed, housed.mesh.required)
        greatest = max((row["power_kW"] for row in listed), default=0)
        found.greatest_motor_power_kW = s.read(greatest, "Table of IEC motors")
        s.check("flange_motor_power", housed.motor.power, found.greatest_motor_power_kW)
    for role in sorted(set(PORTS) - {port.role for port in casing.ports})[:1]:
        found.ports_needed, found.ports_placed = s.derived(len(PORTS)), s.derived(len(casing.ports))
        s.check(
            f"room_for_the_{role.removeprefix('plug_')}_hole",
            found.ports_needed,
            found.ports_placed,
        )


def usages_at_peak(casing: Casing, shafts: Sequence[Assessment]) -> Iterator[Usage]:
    """Of the screws that hold the caps and the lid."""
    for index, bore in enumerate(casing.bores):
        carried = _section(bore.screws, bore.screw) * SCREW_STRESS
        yield Usage(shafts[index // 2].peak_thrust(index % 2) / carried, f"cap {bore.name}")
    wheel = shafts[1]
    force = wheel.loads.peak_factor * sum(each.peak.radial for each in wheel.bearings)
    yield Usage(force / (_section(len(casing.screws), casing.screw) * SCREW_STRESS), "lid")


def complete(housed: Housed, casing: Casing, shafts: Sequence[Assessment]) -> None:
    from .oil import oil_quantity  # here, since NumPy would double the time of a plain selection

    mesh, duty, (worm, wheel) = housed.mesh, housed.duty, shafts
    s, a = mesh.s, mesh.running.centre_distance
    found = s.new(_Housing)
    quantity = oil_quantity(casing, mesh.parts, wheel.layout.pair[1].least_shaft_shoulder)
    found.oil_quantity_l = s.read(quantity, "The cavity under the oil level", a, origin="derived")
    found.housing_wall_mm = s.read(casing.wall, "5 + 0.03 a, and at least 6", origin="derived")
    found.shim_mm = s.assumed(SHIM)
    found.least_worm_play_mm, found.greatest_worm_play_mm = map(s.printed, mesh.maker.worm_play)
    if (listed := housed.motor.listed) and worm.layout.end:
        s.advise(
            "coupling",
            f"A flexible one from Ø{listed.shaft_diameter_mm:g} to Ø{worm.layout.end.bore:g}, with "
            f"{_enter_coupling(s, listed, worm).coupling_gap_mm:g} mm between the shafts.",
        )
    s.advise(
        "worm_position",
        f"{casing.position.capitalize()} the wheel. Fill about {quantity:.2g} l, up to the "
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
    if flange := flange_on(casing):
        for warning in flange.warnings(mounting_of(casing).worm_height):
            s.warn(warning)


def _enter_heat(housed: Housed, casing: Casing) -> _Heat:
    mesh, duty = housed.mesh, housed.duty
    s, loads, share = mesh.s, mesh.loads, mesh.loads.operation.running_share
    heat = s.new(_Heat)
    heat.housing_area_m2 = s.read(outer_area(casing), "The housing's outside", origin="derived")
    transfer = heat_transfer(loads.speed, fan=duty.has_fan, running_share=share)
    dipping = _WHEEL_DIPS if casing.position == "above" else 1
    heat.heat_transfer_W_m2K = s.estimated(transfer * dipping)
    loss, idling = mesh.power.input - mesh.power.output, mesh.losses.idle_loss_kW
    if loads.varies:
        loss = (loss - idling) * loads.mean_factor(1) + idling
    heat.power_loss_kW = loss * share
    rise = 1000 * heat.power_loss_kW / (heat.heat_transfer_W_m2K * heat.housing_area_m2)
    heat.oil_temperature_C = service.ambient_temperature(s, duty) + rise
    heat.oil_temperature_limit_C = s.printed(mesh.maker.oil_limit(duty))
    return heat


def _enter_coupling(s: Worksheet, motor: IecMotor, worm: Assessment) -> _Coupling:
    found, gap = s.new(_Coupling), coupling_gap(plain(motor.shaft_diameter_mm))
    found.coupling_gap_mm = s.read(gap, "Usual for a jaw coupling", origin="assumed")
    found.worm_end_place_mm = s.derived(worm.layout.stretches[-1].end)
    found.motor_face_mm = found.worm_end_place_mm + found.coupling_gap_mm + motor.shaft_length_mm
    return found


def _section(count: int, size: float) -> float:
    """The stress area of so many screws, in mm²."""
    return count * screw_size(size).stress_area
