"""A worm set under the torques and speed on a worksheet, by its maker's method."""

from ...catalogs.catalog import Catalog
from ...records.worm import WormSet
from .. import service
from ..applications import application_of
from ..duty import WormDriven
from ..fitting import check_key, fit_bore, name_unchecked_fixing
from ..formulas import TracedWorksheet, Worksheet, maximum
from ..parallel_keys import KeyLoad, key_load
from ..result import Candidate
from ..speeds import check_ratio
from ..trial import candidate
from . import hazards
from .loads import enter_bearing_loads
from .maker import Maker
from .makers import maker_of
from .ratings import enter_power, enter_ratings


def rate(s: Worksheet, gears: WormSet, duty: WormDriven, catalog: Catalog) -> WormSet:
    """Returns the set as it is finished."""
    maker, machine = maker_of(gears), application_of(duty, catalog)
    if gears.catalog:
        enter_ratings(s, gears)
    maker.rate(s, gears, duty, machine)
    check_ratio(s, duty.ratio_tolerance)
    s.self_locking = s.marked(bool(gears.self_locking), gears.origins["self_locking"])
    if duty.self_locking:
        s.self_locking_required = s.given(1)
        s.check("self_locking", s.self_locking_required, s.self_locking)
    hazards.check_run_down(s, gears, duty, machine)
    gears = fit_bore(s, duty, "wheel", gears, duty.bore)
    if gears.keyway:
        check_key(s, duty, "wheel", gears, _key_load(s, maker, duty))
    return gears


def complete(s: Worksheet, gears: WormSet, duty: WormDriven, catalog: Catalog) -> None:
    """For the set as it is finished. The bearings must be placed."""
    maker, machine = maker_of(gears), application_of(duty, catalog)
    if limit := maker.peak_limit(s):
        s.teeth_peak_torque_Nm = limit / service.stated_safety(s, duty)
        s.limit_peak("set", s.teeth_peak_torque_Nm)
    if gears.catalog:
        service.ignore(s, duty, "life_hours", "mesh_friction", by="A maker's rating")
    maker.enter_efficiency(s, gears, duty)
    enter_power(s)
    maker.enter_running(s, gears, duty, machine)
    maker.enter_mounting(s, gears)
    enter_bearing_loads(s, maker, gears, duty, machine)
    hazards.name_hazards(s, gears, duty, machine)
    name_unchecked_fixing(s, duty, "wheel", gears, _key_load(s, maker, duty))
    service.name_application(s, machine)


def mounting(gears: WormSet) -> Candidate:
    """The maker's figures for housing a stock set, which need no duty."""
    s = TracedWorksheet()
    s.drive = gears
    s.centre_distance_mm = s.dimension(gears, "centre_distance")
    s.ratio = s.dimension(gears, "ratio")
    maker_of(gears).enter_mounting(s, gears)
    return candidate(s)


def _key_load(s: Worksheet, maker: Maker, duty: WormDriven) -> KeyLoad:
    running, safety = s.required_torque_Nm * maker.shock_factor(s), service.stated_safety(s, duty)
    s.wheel_hub_torque_Nm = maximum(s.peak_torque_Nm, running) * safety
    return key_load(duty, running * safety, s.peak_torque_Nm * safety)
