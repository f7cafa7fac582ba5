"""Which worm sets a duty may use, and in what order."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...catalogs.codes import cavex_code
from ...records.worm import WormSet
from ..applications import find_application
from ..duty import WormDuty
from ..fitting import check_key, fit_bore
from ..result import Candidate, Result
from ..search import OutOfRangeError, check_named, choose, named_parts, part_warnings
from ..worksheet import Worksheet
from . import atlanta, cavex

_METHODS = {"atlanta": atlanta, "atlanta-older": atlanta, "cavex": cavex}


def select_worm(duty: WormDuty, catalog: Catalog) -> Result:
    named = [part for part in named_parts(duty, catalog, "worm") if isinstance(part, WormSet)]
    sets, notes = usable_sets(duty, catalog, named)
    if named:
        return check_named(duty, [rate(sets[0], duty, catalog)], part_warnings(named))
    wanted = duty.wanted_ratio or 1
    sheets = (rate(g, duty, catalog) for g in within(sets, wanted, duty.ratio_tolerance))

    def outsiders() -> Iterator[Worksheet]:
        for gears in just_outside(sets, wanted, duty.ratio_tolerance):
            yield rate(gears, duty, catalog)

    return choose(duty, sheets, outsiders(), notes)


def rate(gears: WormSet, duty: WormDuty, catalog: Catalog) -> Worksheet:
    application = find_application(duty.application, catalog) if duty.application else None
    method = cavex if gears.catalog == "cavex" else atlanta
    sheet: Worksheet = method.rate(gears, duty, application)
    if duty.bore or duty.keyway:
        sheet.drive = finished = fit_bore(sheet, "wheel", gears, duty.bore, duty.keyway)
        check_key(sheet, "wheel", finished, "peak_torque_Nm")
    return sheet


def mounting(gears: WormSet) -> Candidate:
    """The maker's figures for housing a stock set, which need no duty."""
    sheet = Worksheet("", gears)
    (cavex if gears.catalog == "cavex" else atlanta).enter_mounting(sheet, gears)
    return sheet.candidate()


def place_bearings(sheet: Worksheet, gears: WormSet, duty: WormDuty) -> None:
    (cavex if gears.catalog == "cavex" else atlanta).place_bearings(sheet, gears, duty)


def usable_sets(
    duty: WormDuty, catalog: Catalog, named: list[WormSet]
) -> tuple[list[WormSet], list[str]]:
    """The sets whose method and table cover the duty, and why a maker's were left out."""
    if named:
        gears = _as_set(named[0], duty, catalog)
        offers = {gears.catalog or "": [gears]}
    else:
        names = [duty.catalog] if duty.catalog else ["atlanta", "cavex"]
        offers = {name: _offer(catalog, name, duty.hand) for name in names}
    sets, refusals = [], []
    for name, offer in offers.items():
        try:
            _METHODS[name].check_range(duty)
            sets += _fast_enough(offer, duty.input_speed)
        except OutOfRangeError as refusal:
            refusals.append(refusal)
    if not sets:
        raise OutOfRangeError(" ".join(map(str, refusals)), refusals[0].keys)
    return sets, [f"{refusal} Its sets were left out." for refusal in refusals]


def within(sets: list[WormSet], ratio: float, tolerance: float) -> list[WormSet]:
    """Smallest size, then nearest ratio, then least mass."""
    limit = ratio * (tolerance / 100 + 1e-9)
    near = [g for g in sets if abs(g.teeth / g.starts - ratio) <= limit]
    return sorted(near, key=lambda g: (g.centre_distance, abs(g.ratio - ratio), g.mass or 0))


def just_outside(sets: list[WormSet], ratio: float, tolerance: float) -> Iterator[WormSet]:
    """Of each size, the nearest ratio that the tolerance excludes."""
    limit = ratio * (tolerance / 100 + 1e-9)
    far = [gears for gears in sets if abs(gears.ratio - ratio) > limit]
    for _, size in groupby(far, key=lambda g: (g.catalog, g.centre_distance)):
        yield min(size, key=lambda gears: abs(gears.ratio - ratio))


@lru_cache(maxsize=32)
def _offer(catalog: Catalog, name: str, hand: str) -> list[WormSet]:
    if name == "cavex" and hand == "left":
        return [each.variant(each.bodies[0], hand) for each in catalog.cavex.values()]
    return catalog.worm_sets(name)


def _fast_enough(sets: list[WormSet], speed: float) -> list[WormSet]:
    if rated := [gears for gears in sets if gears.ratings[-1].speed >= speed]:
        return rated
    top = max(gears.ratings[-1].speed for gears in sets)
    whose = sets[0].code if len(sets) == 1 else sets[0].maker
    message = f"input_speed {speed:g} rpm is past the table of {whose}, which ends at {top:g} rpm."
    raise OutOfRangeError(message, ("input_speed",))


def _as_set(gears: WormSet, duty: WormDuty, catalog: Catalog) -> WormSet:
    """A worm's or wheel's code stands for its set; a CAVEX code without a hand takes the duty's."""
    code = gears.designation
    if gears.member != "set":
        whole = catalog.part(code[1:], gears.catalog)
    elif gears.catalog == "cavex" and duty.stated("hand") and duty.hand != gears.hand:
        typed = [cavex_code(each) for each in (duty.part or "").split("+")]
        if any(each and each.body for each in typed):
            raise InputError(f"hand is {duty.hand}, but {code} is {gears.hand}-hand.", ("hand",))
        whole = catalog.part(f"{code[:2]}L{code[3:]}")
    else:
        return gears
    assert isinstance(whole, WormSet)
    return whole
