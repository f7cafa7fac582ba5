"""The service factors, which ATLANTA uses for worm sets, racks and spur gears alike.

A factor that the user states holds for every part of a drive, even where the method has none.
"""

from functools import cache

from ..catalogs.tables import band, table
from ..display.figures import listing
from .applications import Application, heavier
from .common_keys import Duty
from .formulas import Values, Worksheet


class Service(Values):
    load_factor: float
    time_factor: float
    safety: float
    ambient_temperature_C: float


def load_class(duty: Duty, machine: Application | None) -> str:
    return heavier(duty.load_shocks, machine.load_class) if machine else duty.load_shocks


def load_factor(s: Worksheet, duty: Duty, machine: Application | None) -> float:
    """Enter K_A, and give it."""
    factors = s.new(Service)
    factors.load_factor = for_shocks(s, duty, machine)
    return factors.load_factor


def for_shocks(s: Worksheet, duty: Duty, machine: Application | None) -> float:
    """K_A as stated or tabled, for a method that adds to it before entering it."""
    tabled, source = _tabled_load_factor(duty.drive_shocks, load_class(duty, machine))
    if duty.load_factor is None:
        return s.read(tabled, source)
    _name_overruled(s, duty, "load_factor", tabled, "drive_shocks", "load_shocks", "application")
    return _given(s, "load_factor", duty.load_factor)


def time_factor(s: Worksheet, duty: Duty) -> float:
    """Enter b_B, and give it."""
    factors = s.new(Service)
    if duty.time_factor is None:
        factors.time_factor = s.band("time_factors", "factor", duty.hours_per_day)
    else:
        tabled = band("time_factors", duty.hours_per_day)["factor"]
        _name_overruled(s, duty, "time_factor", tabled, "hours_per_day")
        factors.time_factor = _given(s, "time_factor", duty.time_factor)
    return factors.time_factor


def stated_time_factor(s: Worksheet, duty: Duty) -> float:
    """b_B for a method that has none of its own."""
    is_stated = duty.time_factor is not None or "hours_per_day" in duty.model_fields_set
    return time_factor(s, duty) if is_stated else 1


def safety(s: Worksheet, duty: Duty) -> float:
    """Enter S, and give it."""
    factors = s.new(Service)
    factors.safety = _given(s, "safety", duty.safety)
    return factors.safety


def ambient_temperature(s: Worksheet, duty: Duty) -> float:
    """Enter it, and give it."""
    around = s.new(Service)
    around.ambient_temperature_C = s.given(duty.ambient_temperature)
    return around.ambient_temperature_C


def ignore(s: Worksheet, duty: Duty, *keys: str, by: str = "") -> None:
    if stated := duty.stated(*keys):
        s.unused(f"{by or s.method} does not use {listing(stated)}.")


def name_application(s: Worksheet, machine: Application | None) -> None:
    if machine:
        s.advise("application", f"Rated as {machine.name}: {machine.load_class} load.")
    if machine and machine.others:
        others = "; ".join(machine.others[:3])
        s.note(f"application: took {machine.name}, which asks more than {others}.")


def _given(s: Worksheet, name: str, factor: float) -> float:
    if factor < 1:
        s.hazard(f"{name} is below 1, so the part may be loaded past its rating.")
    return s.given(factor)


def _name_overruled(s: Worksheet, duty: Duty, name: str, tabled: float, *keys: str) -> None:
    factor = getattr(duty, name)
    if tabled > max(1, factor):
        asking = listing(duty.stated(*keys))
        s.unused(f"{name} = {factor:g} overrules {asking}, which would ask for {tabled:g}.")


@cache
def _tabled_load_factor(drive: str, load: str) -> tuple[float, str]:
    factor = next(row[load] for row in table("load_factors") if row.text("drive_shocks") == drive)
    return factor, f"Table of load factors: {drive} drive, {load} load"
