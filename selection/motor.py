"""What the drive asks of its motor and its brake."""

from math import prod
from typing import NamedTuple

from ..catalogs.catalog import Catalog
from ..catalogs.tables import Row
from ..display.figures import significant
from .duty import SpurDuty, WormDuty
from .formulas import Values, Worksheet, plain
from .train.model import Train
from .train.ramps import enter_ramp_time
from .train.requirements import Built, Requirements

_SYNCHRONOUS = 6000  # rpm times the number of poles, at 50 Hz
_MOST_SLIP = 0.12
_BRAKE_SAFETY = 2  # usual for a holding brake


class Inertias(Values):
    """All at the motor's shaft."""

    gear_inertia_kgcm2: float
    load_inertia_kgcm2: float = 0
    motor_inertia_kgcm2: float
    inertia_ratio: float


class IecMotor(Values):
    power_kW: float
    poles: float
    speed_rpm: float
    frame: float
    shaft_diameter_mm: float
    shaft_length_mm: float
    flange_mm: float
    spigot_mm: float
    bolt_circle_mm: float


class MotorChoice(NamedTuple):
    """The power that is needed in kW, and the smallest `listed` motor that gives it."""

    power: float
    listed: IecMotor | None


class MotorShaft(NamedTuple):
    """What it gives at the running load, in rpm, N·m and kW."""

    speed: float
    torque: float
    power: float


class _Acceleration(Values):
    accelerating_torque_Nm: float
    accelerating_power_kW: float


class _Brake(Values):
    brake_safety: float
    least_brake_torque_Nm: float


def enter_geared(
    s: Worksheet, duty: WormDuty | SpurDuty, train: Train, ratio: float, efficiency: float
) -> MotorChoice:
    """For stages in series, with their whole `ratio` and `efficiency`."""
    first, last, inertias = train.meshes[0], train.meshes[-1], enter_gear_inertia(s, train)
    shaft = MotorShaft(first.loads.speed, first.power.input_torque.running, first.power.input)
    power = shaft.power
    if last.loads.inertia:
        inertias.load_inertia_kgcm2 = last.loads.inertia.moment / ratio**2
    if isinstance(duty, WormDuty) and duty.stated(
        "motor_inertia", "load_inertia", "acceleration_time"
    ):
        time, load = enter_ramp_time(s, duty.acceleration_time), inertias.load_inertia_kgcm2
        power = enter_acceleration(s, shaft, inertias, duty.motor_inertia, time, load / efficiency)
    if first.loads.operation.lifts:
        in_meshes = prod(each.power.efficiency for each in train.meshes)
        enter_brake(s, last.power.output_torque * in_meshes / ratio)
    return name_motor(s, first.required, shaft.speed, power)


def enter_gear_inertia(s: Worksheet, train: Train, ratio_before: float = 1) -> Inertias:
    """`ratio_before` is that of a gearbox from elsewhere, between the motor and the train."""
    inertias, own = s.new(Inertias), 0.0
    for mesh in reversed(train.meshes):
        driving, *driven = (gear.inertia() for gear in mesh.gears)
        own = driving + (sum(driven) + own) / plain(mesh.ratio) ** 2
    own /= plain(ratio_before) ** 2
    inertias.gear_inertia_kgcm2 = s.read(own, "The gears' outlines", origin="estimated")
    return inertias


def enter_acceleration(
    s: Worksheet,
    shaft: MotorShaft,
    inertias: Inertias,
    of_motor: float | None,
    time: float,
    of_load: float = 0,
) -> float:
    """Enter the torque and the power that speed the drive up in `time`, and give that power.

    `of_load` is the load's inertia with the gears' losses, unless the shaft's torque holds it.
    """
    turning, speeding_up = inertias.gear_inertia_kgcm2 + of_load, s.new(_Acceleration)
    if of_motor:
        inertias.motor_inertia_kgcm2 = s.given(of_motor)
        driven = inertias.gear_inertia_kgcm2 + inertias.load_inertia_kgcm2
        inertias.inertia_ratio = driven / inertias.motor_inertia_kgcm2
        turning += inertias.motor_inertia_kgcm2
    speeding_up.accelerating_torque_Nm = shaft.torque + turning * shaft.speed / (95500 * time)
    speeding_up.accelerating_power_kW = speeding_up.accelerating_torque_Nm * shaft.speed / 9550
    return speeding_up.accelerating_power_kW


def enter_brake(s: Worksheet, held: float) -> None:
    """Enter the least torque of a brake. `held` is the hanging load's at the driving shaft.

    It uses the forward efficiency. A set is less efficient backwards, so this errs on the safe
    side.
    """
    brake = s.new(_Brake)
    brake.brake_safety = s.assumed(_BRAKE_SAFETY)
    brake.least_brake_torque_Nm = brake.brake_safety * held
    least = significant(plain(brake.least_brake_torque_Nm), 3)
    s.advise("brake", f"A hanging load needs one of {least} N·m or more, on the driving shaft.")


def name_motor(s: Worksheet, required: Requirements, speed: float, power: float) -> MotorChoice:
    """Name the smallest standard one, where the speed is one that the mains give.

    It gives the accelerating torque within its rating. What it can give beyond that is left for
    its own rotor.
    """
    suited = motors_for(plain(speed), required)
    enough = [row for row in suited if row["power_kW"] >= plain(power) * (1 - 1e-6)]
    enough = [row for row in enough if _fits(row, required.built)] or enough
    if not enough:
        why = "is strong enough" if suited else "runs at this speed on the 50 Hz mains"
        which = " for this flange" if required.built and required.built.flange else ""
        s.advise("iec_motor", f"No listed IEC motor{which} {why}.")
        return MotorChoice(power, None)
    row, motor = min(enough, key=lambda row: row["power_kW"]), s.under("motor").new(IecMotor)

    def listed(column: str) -> float:
        return s.read(row[column], "Table of IEC motors", power)

    motor.power_kW, motor.poles = listed("power_kW"), listed("poles")
    motor.speed_rpm, motor.frame = listed("speed_rpm"), listed("frame")
    motor.shaft_diameter_mm = listed("shaft_diameter_mm")
    motor.shaft_length_mm = listed("shaft_length_mm")
    motor.flange_mm, motor.spigot_mm = listed("B5_flange_mm"), listed("B5_spigot_mm")
    motor.bolt_circle_mm = listed("B5_bolt_circle_mm")
    s.advise(
        "iec_motor",
        "{power_kW} kW, {poles} poles, about {speed_rpm} rpm: frame {frame}, shaft "
        "{shaft_diameter_mm} x {shaft_length_mm}, B5 flange {B5_flange_mm} with spigot "
        "{B5_spigot_mm} and bolt circle {B5_bolt_circle_mm}.".format_map(row.cells),
    )
    return MotorChoice(power, motor)


def motors_for(speed: float, required: Requirements) -> list[Row]:
    """Those that run at this speed, and that go onto the flange of a gearbox that must stay."""
    rows, built = motors_at(speed, required.catalog), required.built
    return [row for row in rows if _fits(row, built)] if built and built.fixed else rows


def _fits(row: Row, built: Built | None) -> bool:
    if not (built and (flange := built.flange)):
        return True
    columns = "B5_flange_mm", "B5_spigot_mm", "B5_bolt_circle_mm", "shaft_diameter_mm"
    return [row[each] for each in columns] == [
        flange.flange,
        flange.spigot,
        flange.circle,
        flange.shaft,
    ]


def motors_at(speed: float, catalog: Catalog) -> list[Row]:
    """The listed motors that run at this speed on the 50 Hz mains."""
    rows = catalog.table("motors")
    return [row for row in rows if 1 - _MOST_SLIP <= speed * row["poles"] / _SYNCHRONOUS <= 1]
