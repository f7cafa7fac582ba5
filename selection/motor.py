"""What the drive asks of its motor and its brake."""

from collections.abc import Sequence

from ..base.values import SECOND_STAGE
from ..catalogs.catalog import Catalog
from ..catalogs.tables import Row
from ..display.figures import significant
from ..records import inertia
from ..records.drives import Axis, RackDrive, SpurPair
from ..records.worm import WormSet
from .applications import application_of
from .duty import GRAVITY, AxisDuty, LinearDuty, SpurDuty, WormDuty
from .formulas import Worksheet, plain, sin

_SYNCHRONOUS = 6000  # rpm times the number of poles, at 50 Hz
_MOST_SLIP = 0.12
_BRAKE_SAFETY = 2  # usual for a holding brake
_RAMP = 0.5  # s, of a motor that is switched on directly
_OUTLINES = "The gears' outlines"
_MOTOR = {
    "power_kW": "power_kW", "poles": "poles", "speed_rpm": "speed_rpm", "frame": "frame",
    "shaft_diameter_mm": "shaft_diameter_mm", "shaft_length_mm": "shaft_length_mm",
    "flange_mm": "B5_flange_mm", "spigot_mm": "B5_spigot_mm", "bolt_circle_mm": "B5_bolt_circle_mm",
}  # fmt: skip


def enter_worm_drive(
    s: Worksheet, duty: WormDuty, catalog: Catalog, sets: Sequence[WormSet]
) -> None:
    """Of one set, or of two in series."""
    last = SECOND_STAGE * (len(sets) - 1)
    ratio = s.overall_ratio if last else s.ratio
    s.gear_inertia_kgcm2 = s.read(_inertia_of(sets), _OUTLINES, origin="estimated")
    if duty.load_inertia:
        s.load_inertia_kgcm2 = s[f"{last}output_inertia_kgcm2"] / ratio**2
    if duty.stated("motor_inertia", "load_inertia", "acceleration_time"):
        enter_ramp(s, duty)
        efficiency = s.overall_efficiency if last else s.efficiency
        load = s.load_inertia_kgcm2 / efficiency if duty.load_inertia else 0
        _enter_acceleration(s, duty.motor_inertia, load)
    if (machine := application_of(duty, catalog)) and machine.lifts:
        efficiency = s.efficiency * s.stage_2_efficiency if last else s.efficiency
        _enter_brake(s, s[f"{last}required_torque_Nm"] * efficiency / ratio)
    name_motor(s, catalog)


def enter_axis(s: Worksheet, duty: AxisDuty, catalog: Catalog) -> None:
    """Enter an axis's inertias and name its motor.

    The input torque already includes what it takes to accelerate the load.
    """
    linear = s.drive.rack_drive if isinstance(s.drive, Axis) else s.drive
    gears = s.drive.worm_set if isinstance(s.drive, Axis) else s.drive
    own = _inertia_of([gears]) if isinstance(gears, WormSet) else 0
    if isinstance(linear, RackDrive):
        on_shaft = inertia.of_gear(linear.pinion) + (getattr(linear.shrink_disc, "inertia", 0) or 0)
        own += on_shaft / plain(s.ratio) ** 2
    s.gear_inertia_kgcm2 = s.read(own, _OUTLINES, origin="estimated")
    s.load_inertia_kgcm2 = s.moved_mass_kg * (s.pinion_diameter_mm / (20 * s.ratio)) ** 2
    _enter_acceleration(s, duty.motor_inertia, 0)
    s.advise(
        "motor",
        "The input power and torque accelerate the load. accelerating_torque_Nm adds the gears"
        + (" and the motor." if duty.motor_inertia else ", and with motor_inertia the motor."),
    )
    if duty.hangs:
        enter_linear_brake(s, duty, s.efficiency / s.ratio)
    name_motor(s, catalog)


def enter_spur_drive(s: Worksheet, duty: SpurDuty, pair: SpurPair, catalog: Catalog) -> None:
    own = inertia.of_gear(pair.pinion) + inertia.of_gear(pair.gear) / pair.ratio**2
    s.gear_inertia_kgcm2 = s.read(own, _OUTLINES, origin="estimated")
    if (machine := application_of(duty, catalog)) and machine.lifts:
        _enter_brake(s, s.required_torque_Nm)
    name_motor(s, catalog)


def enter_linear_brake(s: Worksheet, duty: LinearDuty, reduction: float = 1) -> None:
    slope = sin(s.incline_deg) if duty.incline else 1
    _enter_brake(s, s.moved_mass_kg * GRAVITY * slope * s.pinion_diameter_mm / 2000 * reduction)


def enter_ramp(s: Worksheet, duty: WormDuty) -> None:
    s.acceleration_time_s = s.given_or(duty.acceleration_time, s.assumed(_RAMP))


def name_motor(s: Worksheet, catalog: Catalog) -> None:
    """Name the smallest standard one, where the input speed is one that the mains give.

    It gives the accelerating torque within its rating. What it can give beyond that is left for
    its own rotor.
    """
    if "accelerating_torque_Nm" in s:
        s.accelerating_power_kW = s.accelerating_torque_Nm * s.input_speed_rpm / 9550
    power, suited = needed_power(s), motors_at(plain(s.input_speed_rpm), catalog)
    enough = [row for row in suited if row["power_kW"] >= plain(power) * (1 - 1e-6)]
    if not enough:
        why = "is strong enough" if suited else "runs at this speed on the 50 Hz mains"
        s.advise("iec_motor", f"No listed IEC motor {why}.")
        return
    row = min(enough, key=lambda row: row["power_kW"])
    for name, column in _MOTOR.items():
        s[f"motor_{name}"] = s.read(row[column], "Table of IEC motors", power)
    s.advise(
        "iec_motor",
        "{power_kW} kW, {poles} poles, about {speed_rpm} rpm: frame {frame}, shaft "
        "{shaft_diameter_mm} x {shaft_length_mm}, B5 flange {B5_flange_mm} with spigot "
        "{B5_spigot_mm} and bolt circle {B5_bolt_circle_mm}.".format_map(row.cells),
    )


def needed_power(s: Worksheet) -> float:
    return s.accelerating_power_kW if "accelerating_power_kW" in s else s.input_power_kW


def motors_at(speed: float, catalog: Catalog) -> list[Row]:
    """The listed motors that run at this speed on the 50 Hz mains."""
    rows = catalog.table("motors")
    return [row for row in rows if 1 - _MOST_SLIP <= speed * row["poles"] / _SYNCHRONOUS <= 1]


def _inertia_of(sets: Sequence[WormSet]) -> float:
    """At the first worm."""
    own = 0.0
    for gears in reversed(sets):
        own = inertia.of_worm(gears) + (inertia.of_wheel(gears) + own) / gears.ratio**2
    return own


def _enter_acceleration(s: Worksheet, of_motor: float | None, of_load: float) -> None:
    turning = s.gear_inertia_kgcm2 + of_load
    if of_motor:
        s.motor_inertia_kgcm2 = s.given(of_motor)
        load = s.load_inertia_kgcm2 if "load_inertia_kgcm2" in s else 0
        s.inertia_ratio = (s.gear_inertia_kgcm2 + load) / s.motor_inertia_kgcm2
        turning += s.motor_inertia_kgcm2
    speeding = turning * s.input_speed_rpm / (95500 * s.acceleration_time_s)
    s.accelerating_torque_Nm = s.input_torque_Nm + speeding


def _enter_brake(s: Worksheet, held: float) -> None:
    """Enter the least torque of a brake. `held` is the hanging load's at the driving shaft.

    It uses the forward efficiency. A set is less efficient backwards, so this errs on the safe
    side.
    """
    s.brake_safety = s.assumed(_BRAKE_SAFETY)
    s.least_brake_torque_Nm = s.brake_safety * held
    least = significant(plain(s.least_brake_torque_Nm), 3)
    s.advise("brake", f"A hanging load needs one of {least} N·m or more, on the driving shaft.")
