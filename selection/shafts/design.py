"""The shafts of any train, laid out one after the other from the motor on."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from math import inf
from typing import NamedTuple

from ...base.values import flat_name
from ...records.bearing import Bearing
from ..formulas import plain
from ..train.bearing_loads import ShaftLoads
from ..train.model import DesignedPlaces, Section, Shaft
from ..train.stage import Mesh, Neighbour
from .assessment import Assessment
from .fitting_out import Carried, Purpose, requirements_for
from .layout import ShaftLayout
from .loads import DesignLoads, ShaftFactors, enter_factors, loads_on
from .replacing import STRONG_STEEL
from .requirements import ShaftRequirements
from .sizing import on_bearing, size

# What a housing or a motor adds to a shaft's requirements, given the shafts before it.
Amendment = Callable[[ShaftRequirements, Sequence[ShaftLayout]], ShaftRequirements]


_HEAVIER = 2  # times, that a bearing may be for the sake of fewer kinds
# For a shaft that is built: it, or what replaces it, under its own loads. None has it sized anew.
Keeper = Callable[[Shaft, ShaftRequirements], Assessment | None]


class Chosen(NamedTuple):
    bearings: tuple[Bearing, Bearing] | None
    steel: str


class DesignedShaft(NamedTuple):
    """Under the duty's own loads, and under the peak that it should stand too."""

    shaft: Assessment
    at_reserve: Assessment

    @property
    def layout(self) -> ShaftLayout:
        return self.shaft.layout

    @property
    def places(self) -> DesignedPlaces:
        layout = self.layout
        side = layout.required.drive_side
        return DesignedPlaces(
            bearings={seat.name: abs(seat.centre) for seat in layout.seats},
            outboard_gear=layout.overhung_place,
            drive_end=layout.pull_place,
            tip=abs(layout.stretches[0].start if side < 0 else layout.stretches[-1].end),
            end_diameter=layout.end.bore if layout.end else 0,
            floats=layout.floats,
        )


def enter_section_factors(section: Section) -> ShaftFactors:
    first, shocks = section.meshes[0], (mesh.shock_factor for mesh in section.meshes)
    return enter_factors(section.s, first.loads, shocks, first.required.limits)


def design_section(
    section: Section,
    loaded: Sequence[ShaftLoads],
    reserve: float,
    aim: float,
    amend: Amendment,
    keep: Keeper | None = None,
) -> list[DesignedShaft]:
    """Size its shafts for a peak of `aim` times the running torque, and try them at `reserve`.

    A shaft takes a bearing that another has, if that leaves fewer kinds to stock. Where the
    first one's bearings crowd out the next one's, it is made of a stronger steel.
    """
    design = partial(_design_in_turn, section, loaded, reserve, aim, amend, keep)
    designed = design({})
    if not keep and crowd_each_other(section) and _lacks_room(designed):
        slimmer = design({0: Chosen(None, STRONG_STEEL)})
        designed = slimmer if all(each.at_reserve.passes for each in slimmer) else designed
    if keep or not all(each.at_reserve.passes for each in designed):
        return designed
    for index, alike in _alike(designed):
        layouts = {place: each.layout for place, each in enumerate(designed)} | {index: alike}
        other = design(
            {k: Chosen(each.pair, each.required.material) for k, each in layouts.items()}
        )
        if all(each.at_reserve.passes for each in other) and len(_kinds(other)) < len(
            _kinds(designed)
        ):
            return other
    return designed


def _lacks_room(designed: Sequence[DesignedShaft]) -> bool:
    """Whether a stronger steel in the first shaft might leave room for the last one's bearings."""
    first, *_, last = (each.layout for each in designed)
    is_cramped = any(each.name.endswith("_size") for each in last.misfits)
    return is_cramped and not (first.misfits or first.required.limits.is_material_given)


def _kinds(designed: Iterable[DesignedShaft]) -> list[Bearing]:
    return list(dict.fromkeys(bearing for each in designed for bearing in each.layout.pair))


def _alike(designed: Sequence[DesignedShaft]) -> Iterator[tuple[int, ShaftLayout]]:
    """Each shaft that would pass on another's bearing, without growing much heavier by it."""
    for index, own in reversed(list(enumerate(designed))):
        required, pair = own.layout.required, own.layout.pair
        if required.named or required.floating:
            continue
        for bearing in _kinds(each for each in designed if each is not own):
            is_light = (bearing.mass or inf) <= _HEAVIER * max(each.mass or 0 for each in pair)
            if is_light and bearing not in pair and (found := on_bearing(required, bearing)):
                yield index, found.layout


def _design_in_turn(
    section: Section,
    loaded: Sequence[ShaftLoads],
    reserve: float,
    aim: float,
    amend: Amendment,
    keep: Keeper | None,
    chosen: Mapping[int, Chosen],
) -> list[DesignedShaft]:
    """`chosen` has what is settled for some of the shafts, by their places in the section."""
    factors, required = enter_section_factors(section), section.meshes[0].required
    designed: list[DesignedShaft] = []
    neighbours: dict[Mesh, Neighbour] = {}

    def wanted(purpose: Purpose, loads: DesignLoads, least_peak: float) -> ShaftRequirements:
        found = amend(requirements_for(purpose, loads, required, least_peak), before)
        pair, steel = chosen.get(len(before), (None, found.material))
        return found._replace(named=pair or found.named, material=steel)

    for each in loaded:
        purpose, loads = _purpose(each.shaft, neighbours), loads_on(each, factors)
        before = [one.layout for one in designed]
        shaft = ample = keep(each.shaft, wanted(purpose, loads, 0)) if keep else None
        if shaft is None or ample is None:
            ample = size(wanted(purpose, loads, aim))
            shaft = ample.under_peak(loads.peak_ratio)
            # Where none has the reserve, the nearest miss serves, or else any that passes.
            if shaft is not ample and not (ample.passes or shaft.passes):
                shaft = ample = size(wanted(purpose, loads, 0))
        designed.append(DesignedShaft(shaft, ample.under_peak(max(reserve, loads.peak_ratio))))
        for index, seat in enumerate(each.shaft.seats):
            neighbours[seat.mesh] = _as_neighbour(shaft.layout, index, plain(seat.z))
    return designed


def crowd_each_other(section: Section) -> bool:
    """Whether stronger bearings on one of its shafts may leave too little room for the next."""
    return any(mesh.room(0, None).crowds_mate for mesh in section.meshes)


def _purpose(shaft: Shaft, neighbours: dict[Mesh, Neighbour]) -> Purpose:
    carried = []
    for seat in shaft.seats:
        label = "" if seat.mesh.s.label == shaft.s.label else seat.mesh.s.label
        room = seat.mesh.room(seat.member, neighbours.get(seat.mesh))
        z = plain(seat.z) if seat.is_z_given else None
        carried.append(
            Carried(flat_name(label, seat.gear.role), seat.gear, room, z, seat.is_outboard)
        )
    return Purpose(carried, shaft.bearings, shaft.given, shaft.end_side)


def _as_neighbour(layout: ShaftLayout, seat: int, z: float) -> Neighbour:
    hubs = zip(layout.required.hubs, layout.fixings, strict=True)
    return Neighbour(
        bearing_diameter=max(each.outside_diameter for each in layout.pair),
        nearest_bearing=min(abs(each.z - z) for each in layout.seats),
        hub_length=next((fixing.length for hub, fixing in hubs if hub.seat == seat), 0),
    )
