"""The least change that lets a built shaft pass."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ...records.bearing import Bearing
from .assessment import Assessment
from .hubs import Fixing
from .layout import BearingSeat, ShaftLayout, Stretch
from .parts import line_of
from .stepping import lay_out

STRONG_STEEL = "42CrMo4"
_BORES_TRIED = 4  # of each hub, beside its own


class Freedom(NamedTuple):
    """Whether a shaft's steel may change, and whether a new layout `fits` into its place."""

    steel: bool
    fits: Callable[[ShaftLayout], bool]


class _Change(NamedTuple):
    """What matters most comes first: the machine's side, then the shaft, then what sits on it."""

    end_size: bool
    end_place: bool
    end_keys: bool
    shaft: bool
    gears: int
    fittings: int
    steel: bool
    bearing_mass: float


def least_change(built: ShaftLayout, freedom: Freedom, reserve: float) -> Assessment | None:
    """Of those that pass with their bearings where the built one has them.

    One that also stands `reserve` times the running torque is taken before any that does not.
    """
    tried = (
        Assessment(each) for base in _bases(built, freedom) for each in _variants(base, freedom)
    )
    passing = [each for each in tried if each.passes]
    ample = [e for e in passing if e.under_peak(max(reserve, e.loads.peak_ratio)).passes]
    return min(ample or passing, key=lambda each: _change(built, each.layout), default=None)


def _bases(built: ShaftLayout, freedom: Freedom) -> Iterator[ShaftLayout]:
    """The built shaft with any bearings that go onto it, and new shafts for the same bores."""
    required = built.required
    for pair in _pairs(built):
        seats = [seat._replace(bearing=each) for seat, each in zip(built.seats, pair, strict=True)]
        if not all(_keeps_distance(*each) for each in zip(seats, required.distances, strict=True)):
            continue
        if all(map(_goes_onto, pair, built.pair)):
            yield replace(built, seats=seats)
        first, second = (abs(seat.centre) for seat in seats)
        pinned = required._replace(distances=(first, second))
        if required.inboard and required.overhung:
            pinned = pinned._replace(overhung_place=built.overhung_place)
        ends = {built.end.bore, None} if built.end else {None}
        for fixings, end in product(_fixings(built), sorted(ends, key=lambda each: each or 0)):
            layout = lay_out(pinned, pair, fixings, end)
            if not layout.misfits and freedom.fits(layout):
                yield layout


def _pairs(built: ShaftLayout) -> Iterator[tuple[Bearing, Bearing]]:
    """Of one type and of the built outside diameters, the built pair first."""
    yield built.pair
    if built.required.named:
        return
    required = built.required
    first, second = (
        [each for each in offered if each.outside_diameter == own.outside_diameter]
        for own, offered in zip(
            built.pair, (required.bearings, required.floating or required.bearings), strict=True
        )
    )
    for one, other in product(first, second):
        is_suited = one.type == (built.pair[0] if built.floats else other).type
        if is_suited and (one, other) != built.pair:
            yield one, other


def _keeps_distance(seat: BearingSeat, given: float | None) -> bool:
    return given is None or abs(abs(seat.centre) - given) < 1e-6


def _goes_onto(new: Bearing, old: Bearing) -> bool:
    """Whether it takes the old one's seat, shoulder and fillet as they are."""
    has_room = new.least_shaft_shoulder <= old.least_shaft_shoulder
    is_alike = (new.bore, new.width) == (old.bore, old.width)
    is_alike &= not old.clamped or new.inner_width == old.inner_width
    return is_alike and has_room and new.greatest_fillet >= old.greatest_fillet


def _fixings(built: ShaftLayout) -> Iterator[tuple[Fixing, ...]]:
    hubs = zip(built.required.hubs, built.fixings, strict=True)
    return product(*((own, *_doubled(own), *hub.fixings[:_BORES_TRIED]) for hub, own in hubs))


def _doubled(fixing: Fixing) -> Iterator[Fixing]:
    """The same hub and bore, with a second key."""
    if fixing.keys and fixing.keys.quantity == 1:
        yield fixing._replace(keys=fixing.keys._replace(quantity=2), built=None)


def _variants(layout: ShaftLayout, freedom: Freedom) -> Iterator[ShaftLayout]:
    """As it is, with a second key in its end, and each of them in a stronger steel."""
    keyed = [layout]
    if (end := layout.end) and end.keys and end.keys.quantity == 1 and not layout.bore:
        stretches = [
            each._replace(more=each.more | {"keys": 2}) if _is_driven(each) else each
            for each in layout.stretches
        ]
        two = end._replace(keys=end.keys._replace(quantity=2))
        keyed.append(replace(layout, stretches=stretches, end=two))
    yield from keyed
    if freedom.steel and not layout.required.worm and layout.required.material != STRONG_STEEL:
        stronger = layout.required._replace(material=STRONG_STEEL)
        yield from (replace(each, required=stronger) for each in keyed)


def _is_driven(stretch: Stretch) -> bool:
    return stretch.use == "end" and stretch.more["name"] != "fan_end"


def _change(built: ShaftLayout, new: ShaftLayout) -> _Change:
    old_line, new_line = line_of(built, "", ""), line_of(new, "", "")
    old_parts, new_parts = (Counter(e.part for e in line.fittings) for line in (old_line, new_line))
    old_end, new_end = (
        next(
            ((e.diameter, e.start, e.more["keys"]) for e in each.stretches if _is_driven(e)),
            (0, 0, 0),
        )
        for each in (built, new)
    )
    size, place, keys = (one != other for one, other in zip(old_end, new_end, strict=True))
    return _Change(
        end_size=size,
        end_place=place,
        end_keys=keys,
        shaft=old_line.shaft != new_line.shaft,
        gears=sum(each.built is None for each in new.fixings),
        fittings=(new_parts - old_parts).total(),
        steel=built.required.material != new.required.material,
        bearing_mass=sum(each.mass or 0 for each in new.pair),
    )
