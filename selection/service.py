"""The service factors that ATLANTA uses for worm sets, racks and spur gears alike."""

from functools import cache

from ..catalogs.tables import table
from .duty import Duty
from .formulas import Worksheet


def load_factor(s: Worksheet, duty: Duty, load_shocks: str | None = None) -> float:
    """K_A"""
    if duty.load_factor:
        return _stated(s, "load_factor", duty.load_factor)
    return s.read(*_tabled_load_factor(duty.drive_shocks, load_shocks or duty.load_shocks))


def time_factor(s: Worksheet, duty: Duty) -> float:
    """b_B"""
    if duty.time_factor:
        return _stated(s, "time_factor", duty.time_factor)
    return s.band("time_factors", "factor", duty.hours_per_day)


def safety(s: Worksheet, duty: Duty) -> float:
    """S"""
    return _stated(s, "safety", duty.safety)


def ignore(s: Worksheet, duty: Duty, *keys: str, method: str = "") -> None:
    if stated := duty.stated(*keys):
        s.warn(f"{method or s.method} does not use {', '.join(stated)}.")


def _stated(s: Worksheet, name: str, factor: float) -> float:
    if factor < 1:
        s.warn(f"{name} is below 1, so the part may be loaded past its rating.")
    return s.given(factor)


@cache
def _tabled_load_factor(drive: str, load: str) -> tuple[float, str]:
    factor = next(row[load] for row in table("load_factors") if row.text("drive_shocks") == drive)
    return factor, f"Table of load factors: {drive} drive, {load} load"
