"""The lightest bearings, and the smallest bores, with which a shaft passes."""

from collections.abc import Iterator
from functools import lru_cache

from ...catalogs.catalog import Catalog
from ...records.bearing import Bearing
from .assessment import Assessment
from .hubs import Fixing, bored_end, keyed_end, least_around
from .requirements import ShaftRequirements
from .sizes import ends_under, seal_under
from .stepping import is_free, lay_out, least_outside, seal_for

_PATIENCE = 5  # larger bearings that leave a failing shaft no better
_ALIKE = 0.7  # within a series, no bearing sees less than this share of another one's load
_LARGEST = 2.5  # times a gear's greatest bore; no sound shaft needs more


def size(required: ShaftRequirements) -> Assessment:
    """If none passes, the nearest miss."""
    if required.floating and not required.named:
        return _size_floating(required)
    nearest: Assessment | None = None
    in_vain, needed = 0, dict[str, float]()  # the dynamic rating that each series must reach
    for lead, pair, is_last in _pairs(required):
        if lead.dynamic_rating < needed.get(series := _series(lead), 0) and not is_last:
            continue
        tried = _with_bores(required, pair)
        stage, strain = miss = _miss(tried)
        if not strain:
            return _with_preferred_end(tried)
        if stage == 1 and pair[0] is pair[1]:
            needed[series] = _ALIKE * lead.dynamic_rating * tried.life_strain
        if nearest is None or miss < _miss(nearest):
            nearest, in_vain = tried, 0
        elif stage == 0 and lead.bore > max(each.bore for each in nearest.layout.pair):
            in_vain += 1
        if in_vain == _PATIENCE:
            break
    assert nearest
    return nearest


def on_bearing(required: ShaftRequirements, bearing: Bearing) -> Assessment | None:
    """With this bearing, and a smaller one of its series where a hub must pass, if that passes."""
    if bearing not in required.bearings or _excess(required, bearing) > 1:
        return None
    tried = _with_bores(required, _led_by(required, bearing))
    return _with_preferred_end(tried) if _miss(tried) == (0, 0) else None


def _size_floating(required: ShaftRequirements) -> Assessment:
    """The locating pair and the floating bearing carry different loads, so each grows by itself."""
    thrusted = [each for each in required.bearings if each.type != "deep-groove"]
    left = [
        [each for each in offered if _excess(required, each, is_driven=is_driven) <= 1]
        or list(offered[-1:])
        for offered, is_driven in ((thrusted, False), (required.floating, True))
    ]
    best = tried = Assessment(lay_out(required, (left[0][0], left[1][0]), ()))
    while _miss(tried) != (0, 0) and len(at_fault := left[_end_at_fault(tried)]) > 1:
        del at_fault[0]
        tried = Assessment(lay_out(required, (left[0][0], left[1][0]), ()))
        best = min(best, tried, key=_miss)
    return _with_preferred_end(best) if _miss(best) == (0, 0) else best


def _end_at_fault(tried: Assessment) -> int:
    if misfits := tried.layout.misfits:
        of_first = ("worm_nut", f"bearing_{tried.layout.required.names[0]}_")
        return 0 if misfits[0].name.startswith(of_first) else 1
    if tried.bearing_strain > 1:
        return 0 if tried.strain_of(0) > 1 else 1
    return 0 if tried.weakest.notch.place < 0 else 1


def _miss(tried: Assessment) -> tuple[int, float]:
    """How early it fails, and by how much; (0, 0) if it passes."""
    if misfits := tried.layout.misfits:
        return 2, max(each.excess for each in misfits)
    if tried.bearing_strain > 1:
        return 1, tried.bearing_strain
    return 0, tried.shaft_strain if tried.shaft_strain > 1 else 0


def _with_bores(required: ShaftRequirements, pair: tuple[Bearing, Bearing]) -> Assessment:
    """A hub's bore is opened while its seat is what fails."""
    left = [list(hub.fixings) for hub in required.hubs]

    def with_least_bores() -> Assessment:
        """Each inboard hub must slide over the seats of a bearing and of the hubs before it."""
        under = pair[0 if required.collar_side > 0 else 1].bore
        for index in required.towards_collar:
            left[index] = [each for each in left[index] if each.bore >= under + 1] or left[index][
                -1:
            ]
            under = left[index][0].bore
        return Assessment(lay_out(required, pair, [each[0] for each in left]))

    best = tried = with_least_bores()
    while (index := _hub_at_fault(tried)) is not None and len(left[index]) > 1:
        del left[index][0]
        tried = with_least_bores()
        best = min(best, tried, key=_miss)
    return best


def _hub_at_fault(tried: Assessment) -> int | None:
    layout = tried.layout
    if layout.misfits:
        return -1 if all(each.name.endswith(("_nut", "_wall")) for each in layout.misfits) else None
    if tried.bearing_strain > 1 or tried.shaft_strain <= 1:
        return None
    seat = layout.stretches[tried.weakest.notch.owner].more.get("name")
    return next(
        (k for k, hub in enumerate(layout.required.hubs) if seat == f"{hub.role}_seat"), None
    )


def _with_preferred_end(passing: Assessment) -> Assessment:
    layout = passing.layout
    if layout.required.preferred_end:
        other = Assessment(
            lay_out(layout.required, layout.pair, layout.fixings, layout.required.preferred_end)
        )
        return min(other, passing, key=_miss)
    return passing


def _pairs(required: ShaftRequirements) -> Iterator[tuple[Bearing, tuple[Bearing, Bearing], bool]]:
    """Two alike. Where a hub cannot slide over one, the other is a smaller one of its series.

    With each comes the bearing that leads it, and whether that is the last of its series.
    """
    if required.named:
        yield required.named[0], required.named, True
        return
    excesses = {
        bore: _bore_excess(required, bore) for bore in {each.bore for each in required.bearings}
    }

    def excess(bearing: Bearing) -> float:
        return max(excesses[bearing.bore], _outside_excess(required, bearing))

    suited = [each for each in required.bearings if excess(each) <= 1]
    suited = suited or [min(required.bearings, key=excess)]
    last = {_series(each): each for each in suited}
    for bearing in suited:
        yield bearing, _led_by(required, bearing), last[_series(bearing)] is bearing


def _led_by(required: ShaftRequirements, bearing: Bearing) -> tuple[Bearing, Bearing]:
    other = _under_hubs(required, bearing) if required.inboard else bearing
    return (bearing, other) if required.drive_side < 0 else (other, bearing)


def _excess(required: ShaftRequirements, bearing: Bearing, *, is_driven: bool = True) -> float:
    of_bore = _bore_excess(required if is_driven else required._replace(drive_side=0), bearing.bore)
    return max(of_bore, _outside_excess(required, bearing))


def _outside_excess(required: ShaftRequirements, bearing: Bearing) -> float:
    outside = bearing.outside_diameter
    return max(outside / required.greatest_bearing, least_outside(required, bearing) / outside)


def _bore_excess(required: ShaftRequirements, bore: float) -> float:
    """Past 1, it is hopeless for what must pass through it or slide over it."""
    excess = 0.0
    if required.form != "solid":  # both bearings are alike, and the hub must slide over one
        excess = (bore + 1) / min(hub.fixings[-1].bore for hub in required.inboard)
    if required.form == "hollow":
        around = least_around(bored_end(required.key_load, required.end_diameter).bore)
        excess = max(excess, around / seal_for(required, bore).shaft_diameter)
    elif required.end_diameter:
        excess = max(
            excess, (required.end_diameter + 1) / seal_under(required.catalog, bore).shaft_diameter
        )
    elif required.drive_side:
        end = _end_behind(required.catalog if required.exit else None, bore)
        excess = max(excess, end.strain(required.key_load))
    if required.overhung:
        excess = max(excess, (required.overhung.fixings[0].bore + 2) / bore)
    if worm := required.worm:
        stock = worm.worm_tip_diameter if is_free(worm, "shaft_diameter") else worm.shaft_diameter
        return max(excess, 100 * ((bore + 1.5) / stock) - 99)
    return max(excess, bore / (_LARGEST * max(hub.fixings[-1].bore for hub in required.hubs)))


@lru_cache(maxsize=256)
def _end_behind(seals: Catalog | None, bore: float) -> Fixing:
    end = next(ends_under(seal_under(seals, bore).shaft_diameter if seals else bore))
    return keyed_end(end)


def _under_hubs(required: ShaftRequirements, bearing: Bearing) -> Bearing:
    limit = min(hub.fixings[-1].bore for hub in required.inboard) - 1
    if bearing.bore <= limit:
        return bearing
    smaller = [
        each for each in required.bearings if each.bore <= limit and each.type == bearing.type
    ]
    series = [each for each in smaller if _series(each) == _series(bearing)]
    return max(series or smaller, key=lambda each: each.bore, default=bearing)


def _series(bearing: Bearing) -> str:
    return bearing.designation.rstrip("B")[:-2]
