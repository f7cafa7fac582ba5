"""From the gears on a shaft and their loads to what that shaft must do."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.bearing import Bearing, BearingType
from ...records.worm import WormSet
from ..parallel_keys import hub_length
from ..train.peaks import MOTOR_START
from ..train.requirements import GivenShaft, Pair, Requirements
from ..train.stage import Clearance, Gear, Room, Toothed
from .hubs import Fixing, Hub, fixings
from .loads import DesignLoads
from .requirements import ShaftRequirements, open_exit


class Carried(NamedTuple):
    """A gear on a shaft. An outboard one without a `z` goes as near to its bearing as it can."""

    role: str
    gear: Gear
    room: Room
    z: float | None = 0
    is_outboard: bool = False


class Purpose(NamedTuple):
    """A shaft's place in its train. `end_side` is none where its first gear's usual one holds."""

    carried: Sequence[Carried]
    names: Pair
    given: GivenShaft
    end_side: int | None = None


def requirements_for(
    purpose: Purpose, loads: DesignLoads, required: Requirements, reserve: float = 0
) -> ShaftRequirements:
    """It must stand a peak of at least `reserve` times the running torque."""
    carried, given, limits = purpose.carried, purpose.given, required.limits
    first, rooms = carried[0], [each.room for each in carried]
    shaft = ShaftRequirements(
        role=first.role if first.gear.steel else f"{first.role}_shaft",
        side=given.side,
        names=purpose.names,
        material=first.gear.steel or limits.material,
        loads=loads._replace(peak_ratio=max(loads.peak_ratio, reserve)),
        limits=limits,
        stated_safety=required.safety,
        catalog=required.catalog,
        bearings=_of_type(required.catalog, limits.bearing_type),
        named=given.bearings,
        distances=given.distances,
        clearance=_clearance([each for each in carried if not each.is_outboard]),
        drive_side=_drive_side(purpose),
        least_span=max(room.least_span for room in rooms),
        least_bearing=max(room.least_bearing for room in rooms),
        greatest_bearing=min(room.greatest_bearing for room in rooms),
        greatest_support=min(room.greatest_support for room in rooms),
        form=given.form,
        end_diameter=given.end_diameter,
        exit=open_exit if any(room.runs_in_oil for room in rooms) else None,
    )
    if first.gear.steel and isinstance(first.gear.part, WormSet):
        return shaft._replace(worm=first.gear.part)
    # A fixing that is the user's own is kept if it holds the duty's loads.
    is_own = given.bore and given.keyway
    hubs = [
        _hub(each, index, loads if is_own else shaft.loads, given, required, reserve)
        for index, each in enumerate(carried)
    ]
    if given.overhung:
        return _overhung(shaft, hubs)
    outboard = [hub for hub in hubs if carried[hub.seat].is_outboard]
    return shaft._replace(
        inboard=sorted((hub for hub in hubs if hub not in outboard), key=lambda hub: hub.z),
        overhung=outboard[0] if outboard else None,
        overhung_place=carried[outboard[0].seat].z if outboard else None,
    )


@lru_cache(maxsize=16)
def _of_type(catalog: Catalog, wanted: BearingType | None) -> list[Bearing]:
    return [each for each in catalog.bearings if wanted in (None, each.type)]


def _clearance(inboard: Sequence[Carried]) -> Clearance:
    if len(inboard) == 1:
        return inboard[0].room.clearance
    return lambda diameter, side: max(
        side * (each.z or 0) + each.room.clearance(diameter, side) for each in inboard
    )


def _drive_side(purpose: Purpose) -> int:
    """An outside force shows where the end lies, unless the shaft is a stock worm's."""
    gear, place = purpose.carried[0].gear, purpose.given.pull.place
    if purpose.end_side is not None:
        return purpose.end_side
    if purpose.given.end_side:
        return purpose.given.end_side
    if place is None or gear.steel:
        return gear.end_side
    return -1 if place < 0 else 1


def _hub(
    carried: Carried,
    seat: int,
    loads: DesignLoads,
    given: GivenShaft,
    required: Requirements,
    reserve: float,
) -> Hub:
    part = carried.gear.part
    assert isinstance(part, Toothed)
    if isinstance(part, WormSet) and not part.with_hub:
        raise InputError(f"A shaft needs a hub, and {part.code} is a rim.", ("part", "scope"))
    if carried.gear.is_clamped:
        ways: tuple[Fixing, ...] = (Fixing(bore=part.bore, length=hub_length(part), keys=None),)
    else:
        load = loads.key_load(required.safety)
        start = MOTOR_START * loads.torque.running
        wished = load._replace(running=max(load.running, start)) if reserve else load
        ways = fixings(part, load, wished, is_bored=bool(given.bore))
    return Hub(carried.role, part, ways, carried.room.reach, carried.z or 0, seat)


def _overhung(shaft: ShaftRequirements, hubs: Sequence[Hub]) -> ShaftRequirements:
    """The first bearing is the nearer one, unless the distances say otherwise."""
    if len(hubs) > 1:
        raise InputError("A shaft with several gears cannot be overhung.", ("overhung",))
    first, second = shaft.distances
    if not (first and second and first > second):
        named = shaft.named and (shaft.named[1], shaft.named[0])
        shaft = shaft._replace(names=shaft.names[::-1], distances=(second, first), named=named)
    return shaft._replace(overhung=hubs[0], drive_side=-1)
