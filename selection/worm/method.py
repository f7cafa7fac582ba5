"""A worm set under the torques and speed on a worksheet, by its maker's method."""

from ...catalogs.catalog import Catalog
from ...records.worm import WormSet
from ..applications import application_of
from ..duty import WormDriven
from ..fitting import check_key, fit_bore
from ..formulas import TracedWorksheet, Worksheet
from ..result import Candidate
from ..search import check_ratio
from ..trial import candidate
from .loads import enter_bearing_loads
from .makers import maker_of
from .ratings import enter_ratings


def rate(s: Worksheet, gears: WormSet, duty: WormDriven, catalog: Catalog) -> WormSet:
    """Returns the set as it is finished."""
    enter_ratings(s, gears)
    maker_of(gears).rate(s, gears, duty, application_of(duty, catalog))
    check_ratio(s, duty.ratio_tolerance)
    s.self_locking = s.marked(bool(gears.self_locking), gears.origins["self_locking"])
    if duty.self_locking:
        s.self_locking_required = s.given(1)
        s.check("self_locking", s.self_locking_required, s.self_locking)
    if duty.bore or duty.keyway:
        gears = fit_bore(s, "wheel", gears, duty.bore, duty.keyway)
        check_key(s, "wheel", gears, s.peak_torque_Nm)
    return gears


def complete(s: Worksheet, gears: WormSet, duty: WormDriven, catalog: Catalog) -> None:
    """The bearings must be placed."""
    maker = maker_of(gears)
    maker.enter_running(s, gears, duty, application_of(duty, catalog))
    maker.enter_mounting(s, gears)
    enter_bearing_loads(s, maker, gears, duty)


def mounting(gears: WormSet) -> Candidate:
    """The maker's figures for housing a stock set, which need no duty."""
    s = TracedWorksheet()
    s.drive = gears
    s.centre_distance_mm = s.dimension(gears, "centre_distance")
    s.ratio = s.dimension(gears, "ratio")
    maker_of(gears).enter_mounting(s, gears)
    return candidate(s)
