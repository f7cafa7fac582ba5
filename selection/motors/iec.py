"""Standard three-phase motors, on the mains of 50 or 60 Hz or on an inverter."""

from functools import lru_cache
from typing import NamedTuple

from ...catalogs.catalog import Catalog
from ...catalogs.tables import Row
from ..formulas import Values, Worksheet, plain
from ..train.requirements import Built, Requirements

_RATED_AT = 50  # Hz, for which the table holds
_MOST_SLIP = 0.12
INVERTER = (20, 87)  # Hz: below it a motor's own fan does not cool it, and above it grows weak
_SOURCE = "Table of IEC motors"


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
    frequency_Hz: float


class Supplied(NamedTuple):
    """A listed motor at a `frequency`, which is that of the mains or of an inverter."""

    row: Row
    frequency: float
    is_on_mains: bool

    @property
    def power(self) -> float:
        """It keeps its torque below 50 Hz, and is trusted with no more than its power above."""
        return self.row["power_kW"] * min(1, self.frequency / _RATED_AT)

    @property
    def speed(self) -> float:
        """At its rated torque, under which it slips by the same number of turns."""
        return self.row["speed_rpm"] + 120 * (self.frequency - _RATED_AT) / self.row["poles"]


@lru_cache(maxsize=128)
def motors_at(speed: float, catalog: Catalog, mains: float | None = None) -> list[Supplied]:
    """Those that run at this speed on the mains, or else those that do so on an inverter."""
    rows = catalog.table("motors")
    for frequency in [mains] if mains else (50, 60):
        if direct := [
            Supplied(row, frequency, is_on_mains=True)
            for row in rows
            if 1 - _MOST_SLIP <= speed * row["poles"] / (120 * frequency) <= 1
        ]:
            return direct
    needed = ((e, _RATED_AT + (speed - e["speed_rpm"]) * e["poles"] / 120) for e in rows)
    return [Supplied(row, at, False) for row, at in needed if INVERTER[0] <= at <= INVERTER[1]]


def motors_for(speed: float, required: Requirements) -> list[Supplied]:
    """Those that run at this speed, and that go onto the flange of a gearbox that must stay."""
    found, built = motors_at(speed, required.catalog, required.mains), required.built
    return [each for each in found if _fits(each.row, built)] if built and built.fixed else found


def name_motor(s: Worksheet, required: Requirements, speed: float, power: float) -> IecMotor | None:
    """Name the smallest that gives `power` within its rating."""
    suited = motors_for(plain(speed), required)
    enough = [each for each in suited if each.power >= plain(power) * (1 - 1e-6)]
    enough = [each for each in enough if _fits(each.row, required.built)] or enough
    if not enough:
        why = "is strong enough" if suited else "runs at this speed, even on an inverter"
        which = " for this flange" if required.built and required.built.flange else ""
        s.advise("iec_motor", f"No listed IEC motor{which} {why}.")
        return None
    found = min(enough, key=_by_size)
    row, motor = found.row, s.under("motor").new(IecMotor)

    def listed(column: str) -> float:
        return s.read(row[column], _SOURCE, power)

    motor.power_kW, motor.poles = listed("power_kW"), listed("poles")
    motor.speed_rpm, motor.frame = listed("speed_rpm"), listed("frame")
    motor.shaft_diameter_mm = listed("shaft_diameter_mm")
    motor.shaft_length_mm = listed("shaft_length_mm")
    motor.flange_mm, motor.spigot_mm = listed("B5_flange_mm"), listed("B5_spigot_mm")
    motor.bolt_circle_mm = listed("B5_bolt_circle_mm")
    if found.frequency != _RATED_AT or not found.is_on_mains:
        motor.frequency_Hz = s.read(found.frequency, "For this speed", origin="derived")
    s.advise(
        "iec_motor",
        f"{{power_kW}} kW, {{poles}} poles, about {_running(found)}: frame {{frame}}, shaft "
        "{shaft_diameter_mm} x {shaft_length_mm}, B5 flange {B5_flange_mm} with spigot "
        "{B5_spigot_mm} and bolt circle {B5_bolt_circle_mm}.".format_map(row.cells),
    )
    return motor


def _by_size(motor: Supplied) -> tuple[float, ...]:
    """On an inverter several numbers of poles serve, of which four are the commonest."""
    row = motor.row
    return 0 if motor.is_on_mains else row["frame"], row["power_kW"], abs(row["poles"] - 4)


def _running(motor: Supplied) -> str:
    speed = f"{motor.speed:.0f} rpm"
    if not motor.is_on_mains:
        return f"{speed} on an inverter at {motor.frequency:.0f} Hz"
    return speed if motor.frequency == _RATED_AT else f"{speed} on {motor.frequency:g} Hz"


def _fits(row: Row, built: Built | None) -> bool:
    if not (built and (flange := built.flange)):
        return True
    columns = "B5_spigot_mm", "B5_bolt_circle_mm", "shaft_diameter_mm"
    return not flange.own and tuple(row[each] for each in columns) == flange.fitting
