"""ATLANTA's method for plastic spur gears, with estimates for its lost diagrams."""

import math
from functools import lru_cache
from typing import NamedTuple

from ...base.values import Origin
from ...catalogs.catalog import Catalog
from ...catalogs.tables import grouped, interpolate, table
from ...records.spur import SpurGear
from ...records.spur_pair import SpurPair
from .. import service
from ..duty import SpurDuty
from ..formulas import Values, Worksheet, maximum, minimum, plain
from ..rack.ratings import estimated_torque
from ..search import OutOfRangeError
from ..standards.din3990 import tooth_form
from ..tooth_materials import Softening, temperature_limit
from .values import LoadedPair, Teeth, narrower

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


class _Readings(Values):
    rolling_torque_Nm: float
    bending_torque_Nm: float
    thermal_value: float


class _Heat(Values):
    friction: float
    pairing_factor: float
    flank_temperature_C: float
    root_temperature_C: float
    f_t: float


class _Life(Values):
    plastic_speed_rpm: float
    speed_limit_rpm: float
    f_nw: float
    f_nb: float


class _Limits(Values):
    rolling_permissible_torque_Nm: float
    bending_permissible_torque_Nm: float
    permissible_torque_Nm: float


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
        _thermal_value(pair, duty.input_speed),
    )


def _thermal_value(pair: SpurPair, input_speed: float) -> float:
    """Friction heat over cooling area, scaled from the one reading that the catalogue prints."""
    small, large = sorted((pair.pinion, pair.gear), key=lambda gear: gear.teeth)
    to_driver, mating = pair.pinion.teeth / small.teeth, large.teeth / (small.teeth + large.teeth)
    speed = input_speed * to_driver
    thermal = 500 * (speed / 2800) ** 0.25 * (30 / small.teeth) ** 2.75 * (2 / small.module) ** 1.5
    return float(thermal / (2 * mating) / to_driver)


def keys_of(loaded: LoadedPair) -> SpurDuty:
    """A train takes no stock gears of plastic."""
    assert isinstance(loaded.duty, SpurDuty)
    return loaded.duty


def check_own_temperature(s: Worksheet, loaded: LoadedPair, limit: float) -> None:
    """The flanks of own plastic gears heat as the maker's do, and must stay under `limit`."""
    pair, readings = loaded.pair, s.new(_Readings)
    readings.thermal_value = s.estimated(_thermal_value(pair, plain(loaded.speeds.input_speed_rpm)))
    has_metal = not all(temperature_limit(each.material) for each in (pair.pinion, pair.gear))
    _check_flank_temperature(
        s, loaded, readings.thermal_value, s.assumed(limit), has_metal=has_metal
    )


def bending_torque(gear: SpurGear, width: float) -> float:
    force = BENDING_STRESS * width * gear.module / tooth_form(gear).form_factor
    return force * gear.reference_diameter / 2000


def distance_from_readings(pair: SpurPair, duty: SpurDuty, catalog: Catalog) -> float:
    """How unlike the duty's diagram readings this pair's estimates are."""
    estimates = estimate(pair, duty, catalog)._asdict()
    readings = duty.stated(*Diagrams._fields)
    return sum(abs(math.log(estimates[key] / getattr(duty, key))) for key in readings)


def rate(s: Worksheet, loaded: LoadedPair, catalog: Catalog) -> Teeth:
    s.method, duty, limits = METHOD, keys_of(loaded), s.new(_Limits)
    readings = _enter_readings(s, loaded, catalog)
    f_t, life = (
        _check_temperature(s, loaded, readings.thermal_value),
        _enter_life_factors(s, loaded),
    )
    safety, shocks = service.safety(s, duty), _enter_load_factor(s, loaded)
    margin = safety * service.stated_time_factor(s, duty)
    limits.rolling_permissible_torque_Nm = readings.rolling_torque_Nm * life.f_nw / margin
    limits.bending_permissible_torque_Nm = (
        readings.bending_torque_Nm * f_t * life.f_nb / (margin * shocks)
    )
    rolling, bending = limits.rolling_permissible_torque_Nm, limits.bending_permissible_torque_Nm
    limits.permissible_torque_Nm = minimum(rolling, bending)
    for way, permissible in (("rolling", rolling), ("bending", bending)):
        error = 0 if duty.stated(f"{way}_torque") else ESTIMATE_ERROR
        s.check_teeth(
            f"{way}_strength", loaded.load.required_torque_Nm, permissible, error, known=False
        )
    s.advise("lubricant", f"As rated: {duty.lubrication}.")
    service.ignore(s, duty, "speed_factor")
    # A single peak does not wear plastic flanks, so only the roots limit it.
    return Teeth(limits.permissible_torque_Nm, bending * shocks * safety, shocks, lambda: None)


def _enter_readings(s: Worksheet, loaded: LoadedPair, catalog: Catalog) -> _Readings:
    duty, found, guess = (
        keys_of(loaded),
        s.new(_Readings),
        estimate(loaded.pair, keys_of(loaded), catalog),
    )
    found.rolling_torque_Nm = s.given_or(duty.rolling_torque, s.estimated(guess.rolling_torque))
    found.bending_torque_Nm = s.given_or(duty.bending_torque, s.estimated(guess.bending_torque))
    found.thermal_value = s.given_or(duty.thermal_value, s.estimated(guess.thermal_value))
    _enter_width(s, loaded)
    if len(duty.stated(*Diagrams._fields)) < len(Diagrams._fields):
        s.outcome.is_estimate = True
        s.warn("The maker's diagrams are lost: readings that the duty lacks are estimated.")
    return found


def _width(pair: SpurPair, duty: SpurDuty) -> float:
    return min(duty.face_width or math.inf, pair.pinion.face_width, pair.gear.face_width)


@lru_cache(maxsize=256)
def turned_down(gear: SpurGear, width: float) -> SpurGear:
    """A plastic gear with its teeth no wider than this. The rest of its length becomes hub."""
    if gear.material != "POM" or width >= gear.face_width:
        return gear
    return gear.finish(face_width=width, **({} if gear.hub_diameter else {"length": width}))


def _enter_width(s: Worksheet, loaded: LoadedPair) -> None:
    """A narrower one can be turned from the stock gear."""
    duty, gear = keys_of(loaded), narrower(loaded.pair)
    stock, asked = gear.face_width, duty.face_width or math.inf
    loaded.sizes.face_width_mm = (
        s.given(asked) if asked <= stock else s.dimension(gear, "face_width")
    )
    if duty.face_width and asked != stock:
        s.unused(
            f"face_width is {asked:g} mm, but the stock gears have about {stock:g} mm. They are "
            f"rated at {min(asked, stock):g} mm."
        )


def _check_temperature(s: Worksheet, loaded: LoadedPair, thermal_value: float) -> float:
    """Check that of the flanks, and give the factor for that of the roots."""
    limit, has_metal, heat = (
        s.printed(_TEMPERATURES[1]),
        bool(keys_of(loaded).metal_roughness),
        s.new(_Heat),
    )
    rise = _check_flank_temperature(s, loaded, thermal_value, limit, has_metal=has_metal)
    heat.root_temperature_C = service.ambient_temperature(s, keys_of(loaded)) + 0.16 * rise
    heat.f_t = s.curve("plastic_temperature_factors", "factor", heat.root_temperature_C)
    return heat.f_t


def _check_flank_temperature(
    s: Worksheet, loaded: LoadedPair, thermal_value: float, limit: float, *, has_metal: bool
) -> float:
    """Check it, and give its rise over the ambient."""
    ambient, heat, plastic = (
        service.ambient_temperature(s, loaded.duty),
        s.new(_Heat),
        s.new(Softening),
    )
    heat.friction = s.printed(_FRICTION[loaded.duty.lubrication])
    heat.pairing_factor = s.printed(5 if has_metal else 10)
    rubbing = loaded.load.required_torque_Nm * heat.friction * heat.pairing_factor
    rise = rubbing / loaded.sizes.face_width_mm * thermal_value
    heat.flank_temperature_C, plastic.temperature_limit_C = ambient + rise, limit
    s.check("flank_temperature", heat.flank_temperature_C, plastic.temperature_limit_C)
    return rise


def _enter_life_factors(s: Worksheet, loaded: LoadedPair) -> _Life:
    """They follow the fastest plastic gear."""
    duty, speeds, life = keys_of(loaded), loaded.speeds, s.new(_Life)
    column, fastest = "plastic", maximum(speeds.input_speed_rpm, speeds.output_speed_rpm)
    if duty.metal_roughness:
        column = f"metal_{min(r for r in (5, 10, 20) if r >= duty.metal_roughness)}_um"
        fastest = speeds.output_speed_rpm
    life.plastic_speed_rpm, life.speed_limit_rpm = fastest, s.printed(_SPEEDS[1])
    s.check("speed", life.plastic_speed_rpm, life.speed_limit_rpm)
    if fastest < _SPEEDS[0]:
        s.note(
            f"input_speed is below the tables, so the life factors are those of {_SPEEDS[0]} rpm."
        )
    if duty.life_hours < _LIVES[0]:
        s.note(f"life_hours is below the table, so f_nw is that of {_LIVES[0]} h.")
    at, source = (plain(fastest), duty.life_hours), f"Life table at {duty.life_hours:g} h"
    origin: Origin = "assumed" if at[0] < _SPEEDS[0] or at[1] < _LIVES[0] else "derived"
    life.f_nw = s.read(_surface("plastic_rolling_life", column, *at), source, origin=origin)
    life.f_nb = s.read(_surface("plastic_bending_life", "factor", *at), source, origin=origin)
    return life


def _enter_load_factor(s: Worksheet, loaded: LoadedPair) -> float:
    duty, factors = keys_of(loaded), s.new(service.Service)
    factor = service.for_shocks(s, duty, loaded.machine)
    if duty.load_factor:
        replaced = "reversing_load", "outdoors", "standstill_load"
        service.ignore(s, duty, *replaced, by="Given load_factor, the rating")
    else:
        for is_severe in (duty.load_reverses, duty.outdoors):
            factor = factor * s.assumed(_SEVERE) if is_severe else factor
        factor = factor * _STANDSTILL[duty.lubrication] if duty.standstill_load else factor
    factors.load_factor = factor
    return factors.load_factor


@lru_cache(maxsize=256)
def _surface(name: str, column: str, speed: float, life: float) -> float:
    """Linear in the logarithms of speed and life, along which the tables run nearly straight."""
    rows = grouped(table(name), "speed_rpm")
    at_life = [
        interpolate(math.log(life), [math.log(r["life_h"]) for r in row], [r[column] for r in row])
        for row in rows.values()
    ]
    return interpolate(math.log(speed), [math.log(float(key[0])) for key in rows], at_life)
