"""The shafts of any train, laid out one after the other from the motor on."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...base.values import flat_name
from ..formulas import plain
from ..train.bearing_loads import ShaftLoads
from ..train.model import DesignedPlaces, Section, Shaft
from ..train.stage import Mesh, Neighbour
from .assessment import Assessment
from .fitting_out import Carried, Purpose, requirements_for
from .layout import ShaftLayout
from .loads import DesignLoads, ShaftFactors, enter_factors, loads_on
from .requirements import ShaftRequirements
from .sizing import size

# What a housing or a motor adds to a shaft's requirements, given the shafts before it.
Amendment = Callable[[ShaftRequirements, Sequence[ShaftLayout]], ShaftRequirements]


# For a shaft that is built: it, or what replaces it, under its own loads. None has it sized anew.
Keeper = Callable[[Shaft, ShaftRequirements], Assessment | None]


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
    """Size its shafts for a peak of `aim` times the running torque, and try them at `reserve`."""
    factors, required = enter_section_factors(section), section.meshes[0].required
    designed: list[DesignedShaft] = []
    neighbours: dict[Mesh, Neighbour] = {}

    def wanted(purpose: Purpose, loads: DesignLoads, least_peak: float) -> ShaftRequirements:
        return amend(requirements_for(purpose, loads, required, least_peak), before)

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
