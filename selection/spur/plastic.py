"""ATLANTA's method for plastic spur gears, with estimates for its lost diagrams."""

import math
from functools import lru_cache
from typing import NamedTuple

from ...base.values import Origin
from ...catalogs.catalog import Catalog
from ...catalogs.tables import grouped, interpolate, table
from ...records.drives import SpurPair
from ...records.spur import SpurGear
from .. import service
from ..applications import application_of
from ..duty import SpurDuty
from ..formulas import Worksheet, maximum, minimum, plain
from ..rack.ratings import estimated_torque
from ..search import OutOfRangeError
from ..standards.din3990 import tooth_form
from ..tooth_materials import temperature_limit

METHOD = "ATLANTA's plastic gear method"
BENDING_STRESS = 15.0  # MPa: what the printed plastic rack torques need, before f_t and f_nb
ESTIMATE_ERROR = 25  # percent, assumed: the catalogue prints too few readings to measure it
_FRICTION = {"oil": 0.05, "grease": 0.10, "dry": 0.20}
_STANDSTILL = {"oil": 1.8, "grease": 1.4, "dry": 1.2}
_SEVERE = 1.4  # the top of the maker's ranges for reversing and for weather
_TEMPERATURES = (-20, 120)
_SPEEDS = (50, 5000)
_LIVES = (500, 4000)


class Diagrams(NamedTuple):
    """What the maker's three diagrams would give; the torques are at the driving gear."""

    rolling_torque: float
    bending_torque: float
    thermal_value: float


def check_range(duty: SpurDuty) -> None:
    for key, value, limit, unit in (
        ("input_speed", duty.input_speed, _SPEEDS[1], "rpm"),
        ("life_hours", duty.life_hours, _LIVES[1], "h"),
    ):
        if value > limit:
            raise OutOfRangeError(f"{key} is past the plastic tables' {limit} {unit}.", (key,))
    if duty.ambient_temperature < _TEMPERATURES[0]:
        message = f"ambient_temperature is below the plastic table's {_TEMPERATURES[0]} °C."
        raise OutOfRangeError(message, ("ambient_temperature",))


def estimate(pair: SpurPair, duty: SpurDuty, catalog: Catalog) -> Diagrams:
    small, large = sorted((pair.pinion, pair.gear), key=lambda gear: gear.teeth)
    width, to_driver = _width(pair, duty), pair.pinion.teeth / small.teeth
    mating = large.teeth / (small.teeth + large.teeth)  # a rack would give 1
    on_rack = estimated_torque(catalog, "plastic_Nm", small.module, small.teeth, width)
    rolling = on_rack * mating * min(1, _FRICTION["grease"] / _FRICTION[duty.lubrication])
    plastic = pair.gear if duty.metal_roughness else small
    return Diagrams(
        rolling * to_driver,
        bending_torque(plastic, width) * pair.pinion.teeth / plastic.teeth,
        _thermal_value(pair, duty),
    )


def _thermal_value(pair: SpurPair, duty: SpurDuty) -> float:
    """Friction heat over cooling area, scaled from the one reading that the catalogue prints."""
    small, large = sorted((pair.pinion, pair.gear), key=lambda gear: gear.teeth)
    to_driver, mating = pair.pinion.teeth / small.teeth, large.teeth / (small.teeth + large.teeth)
    speed = duty.input_speed * to_driver
    thermal = 500 * (speed / 2800) ** 0.25 * (30 / small.teeth) ** 2.75 * (2 / small.module) ** 1.5
    return float(thermal / (2 * mating) / to_driver)


def check_own_temperature(s: Worksheet, pair: SpurPair, duty: SpurDuty, limit: float) -> None:
    """The flanks of own plastic gears heat as the maker's do, and must stay under `limit`."""
    s.thermal_value = s.estimated(_thermal_value(pair, duty))
    has_metal = not all(temperature_limit(each.material) for each in (pair.pinion, pair.gear))
    _check_flank_temperature(s, duty, s.assumed(limit), has_metal=has_metal)


def bending_torque(gear: SpurGear, width: float) -> float:
    force = BENDING_STRESS * width * gear.module / tooth_form(gear).form_factor
    return force * gear.reference_diameter / 2000


def distance_from_readings(pair: SpurPair, duty: SpurDuty, catalog: Catalog) -> float:
    """How unlike the duty's diagram readings this pair's estimates are."""
    estimates = estimate(pair, duty, catalog)._asdict()
    readings = duty.stated(*Diagrams._fields)
    return sum(abs(math.log(estimates[key] / getattr(duty, key))) for key in readings)


def rate(s: Worksheet, pair: SpurPair, duty: SpurDuty, catalog: Catalog) -> None:
    s.method, guess = METHOD, estimate(pair, duty, catalog)
    s.rolling_torque_Nm = s.given_or(duty.rolling_torque, s.estimated(guess.rolling_torque))
    s.bending_torque_Nm = s.given_or(duty.bending_torque, s.estimated(guess.bending_torque))
    s.thermal_value = s.given_or(duty.thermal_value, s.estimated(guess.thermal_value))
    _enter_width(s, pair, duty)
    if len(duty.stated(*Diagrams._fields)) < len(Diagrams._fields):
        s.is_estimate = True
        s.warn("The maker's diagrams are lost: readings that the duty lacks are estimated.")
    _check_temperature(s, duty)
    _enter_life_factors(s, duty)
    s.safety = service.safety(s, duty)
    s.load_factor = _load_factor(s, duty, catalog)
    margin = s.safety * service.stated_time_factor(s, duty)
    s.rolling_permissible_torque_Nm = s.rolling_torque_Nm * s.f_nw / margin
    s.bending_permissible_torque_Nm = (
        s.bending_torque_Nm * s.f_t * s.f_nb / (margin * s.load_factor)
    )
    s.permissible_torque_Nm = minimum(
        s.rolling_permissible_torque_Nm, s.bending_permissible_torque_Nm
    )
    for way in ("rolling", "bending"):
        error = 0 if duty.stated(f"{way}_torque") else ESTIMATE_ERROR
        permissible = s[f"{way}_permissible_torque_Nm"]
        s.check_teeth(f"{way}_strength", s.required_torque_Nm, permissible, error, known=False)
    s.advise("lubricant", f"As rated: {duty.lubrication}.")
    service.ignore(s, duty, "speed_factor")


def _width(pair: SpurPair, duty: SpurDuty) -> float:
    return min(duty.face_width or math.inf, pair.pinion.face_width, pair.gear.face_width)


@lru_cache(maxsize=256)
def turned_down(gear: SpurGear, width: float) -> SpurGear:
    """A plastic gear with its teeth no wider than this. The rest of its length becomes hub."""
    if gear.material != "POM" or width >= gear.face_width:
        return gear
    return gear.finish(face_width=width, **({} if gear.hub_diameter else {"length": width}))


def _enter_width(s: Worksheet, pair: SpurPair, duty: SpurDuty) -> None:
    """A narrower one can be turned from the stock gear."""
    narrower = min(pair.gear, pair.pinion, key=lambda gear: gear.face_width)
    stock, asked = narrower.face_width, duty.face_width or math.inf
    s.face_width_mm = s.given(asked) if asked <= stock else s.dimension(narrower, "face_width")
    if duty.face_width and asked != stock:
        s.unused(
            f"face_width is {asked:g} mm, but the stock gears have about {stock:g} mm. They are "
            f"rated at {min(asked, stock):g} mm."
        )


def _check_temperature(s: Worksheet, duty: SpurDuty) -> None:
    limit = s.printed(_TEMPERATURES[1])
    rise = _check_flank_temperature(s, duty, limit, has_metal=bool(duty.metal_roughness))
    s.root_temperature_C = s.ambient_temperature_C + 0.16 * rise
    s.f_t = s.curve("plastic_temperature_factors", "factor", s.root_temperature_C)


def _check_flank_temperature(
    s: Worksheet, duty: SpurDuty, limit: float, *, has_metal: bool
) -> float:
    """Check it, and give its rise over the ambient."""
    s.ambient_temperature_C = s.given(duty.ambient_temperature)
    s.friction = s.printed(_FRICTION[duty.lubrication])
    s.pairing_factor = s.printed(5 if has_metal else 10)
    rise = s.required_torque_Nm * s.friction * s.pairing_factor / s.face_width_mm * s.thermal_value
    s.flank_temperature_C = s.ambient_temperature_C + rise
    s.temperature_limit_C = limit
    s.check("flank_temperature", s.flank_temperature_C, s.temperature_limit_C)
    return rise


def _enter_life_factors(s: Worksheet, duty: SpurDuty) -> None:
    """They follow the fastest plastic gear."""
    column, fastest = "plastic", maximum(s.input_speed_rpm, s.output_speed_rpm)
    if duty.metal_roughness:
        column = f"metal_{min(r for r in (5, 10, 20) if r >= duty.metal_roughness)}_um"
        fastest = s.output_speed_rpm
    s.plastic_speed_rpm = fastest
    s.speed_limit_rpm = s.printed(_SPEEDS[1])
    s.check("speed", s.plastic_speed_rpm, s.speed_limit_rpm)
    if fastest < _SPEEDS[0]:
        s.note(
            f"input_speed is below the tables, so the life factors are those of {_SPEEDS[0]} rpm."
        )
    if duty.life_hours < _LIVES[0]:
        s.note(f"life_hours is below the table, so f_nw is that of {_LIVES[0]} h.")
    at, source = (plain(fastest), duty.life_hours), f"Life table at {duty.life_hours:g} h"
    origin: Origin = "assumed" if at[0] < _SPEEDS[0] or at[1] < _LIVES[0] else "derived"
    s.f_nw = s.read(_surface("plastic_rolling_life", column, *at), source, origin=origin)
    s.f_nb = s.read(_surface("plastic_bending_life", "factor", *at), source, origin=origin)


def _load_factor(s: Worksheet, duty: SpurDuty, catalog: Catalog) -> float:
    factor = service.load_factor(s, duty, application_of(duty, catalog))
    if duty.load_factor:
        service.ignore(
            s,
            duty,
            "reversing_load",
            "outdoors",
            "standstill_load",
            by="Given load_factor, the rating",
        )
        return factor
    for _ in range(duty.reversing_load + duty.outdoors):
        factor *= s.assumed(_SEVERE)
    return factor * _STANDSTILL[duty.lubrication] if duty.standstill_load else factor


@lru_cache(maxsize=256)
def _surface(name: str, column: str, speed: float, life: float) -> float:
    """Linear in the logarithms of speed and life, along which the tables run nearly straight."""
    rows = grouped(table(name), "speed_rpm")
    at_life = [
        interpolate(math.log(life), [math.log(r["life_h"]) for r in row], [r[column] for r in row])
        for row in rows.values()
    ]
    return interpolate(math.log(speed), [math.log(float(key[0])) for key in rows], at_life)
