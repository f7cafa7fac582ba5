"""A rack and its pinion as the last stage of a train."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ...base.values import Origin
from ...records import inertia
from ...records.drives import RackDrive
from ...records.pairing import contact_ratio
from .. import service
from ..duty import LinearDuty
from ..formulas import Worksheet, plain, vector
from ..shafts.requirements import GAP
from ..spur.springs import Contact, Give, teeth_spring
from ..tooth_materials import modulus_of
from ..train.bearing_loads import ShaftLoads
from ..train.requirements import Requirements
from ..train.spectrum import Spectrum, Torque
from ..train.stage import (
    DRIVING,
    Case,
    Gear,
    GearLoad,
    Mesh,
    Neighbour,
    Power,
    Room,
    Spring,
    Toothed,
)
from ..train.statics import Force
from . import fittings, method
from .buckling import root_area
from .method import LoadedRack
from .motion import Motion
from .ratings import Option

_WARM = 40  # °C


class RackStage(NamedTuple):
    """Its `motion` is entered first, since a gearbox before it and its bearings depend on that."""

    option: Option | None
    duty: LinearDuty
    motion: Motion
    support: float

    def rate(self, s: Worksheet, loads: Spectrum, required: Requirements) -> "RackMesh":
        return RackMesh(s, LoadedRack(*self), loads, required)


class RackMesh(Mesh):
    def __init__(
        self, s: Worksheet, loaded: LoadedRack, loads: Spectrum, required: Requirements
    ) -> None:
        super().__init__(s, loads, required)
        self.loaded, self.motion = loaded, loaded.motion
        self.teeth = teeth = method.check_torque(s, loaded, required)
        self.permissible_torque, self.shock_factor = teeth.permissible_torque, teeth.shock_factor
        option = loaded.option
        self._fitted = option and fittings.fit_out(s, loaded, option, teeth.shock_factor, required)

    @property
    def parts(self) -> RackDrive | None:
        return self._fitted.drive if self._fitted else None

    @cached_property
    def gears(self) -> tuple[Gear, ...]:
        drive, usual = self.parts, usual_distances(self.loaded.duty, self.loaded.option)
        if drive is None:
            return (Gear("pinion", None, usual),)
        disc = drive.shrink_disc

        def with_disc() -> float:
            return inertia.of_gear(drive.pinion) + ((disc.inertia or 0) if disc else 0)

        return (Gear("pinion", drive.pinion, usual, inertia=with_disc, is_clamped=bool(disc)),)

    def enter_power(self) -> Power:
        """The maker's method reckons with no loss."""
        power, torque = (
            self.motion.push.tangential_force_N * self.motion.speed / 1000,
            self.loads.load,
        )
        return Power(power, power, 1, Torque(torque), output_torque=torque, starting_ratio=1)

    def enter_forces(self) -> tuple[GearLoad, ...]:
        """A pinion that turns ccw drives the rack towards +X."""
        push, pinion = self.motion.push, self.motion.pinion

        def on_pinion(case: Case) -> Force:
            along = case.sense * self.motion.thrust
            across = vector(-case.sense * push.tangential_force_N, push.separating_force_N)
            return Force(0, across, along, vector(0, -along * pinion.pinion_diameter_mm / 2))

        cases = [Case(sense) for sense in self.loads.operation.senses]
        return (GearLoad(self.loads.speed, Torque(self.loads.load), cases, on_pinion),)

    def springs(self) -> Sequence[Spring]:
        """A round rack is held at one end, so its whole length stretches. A flat one is screwed."""
        if not (drive := self.parts):
            return ()
        s, pinion, rack, motion = self.s, drive.pinion, drive.rack, self.motion
        width, force = (
            min(pinion.carrying_width, rack.carrying_width),
            plain(motion.push.tangential_force_N),
        )
        contact = Contact(pinion, None, rack.material, width, contact_ratio(pinion, None), force)
        play = s.dimension(pinion, "allowance") + s.dimension(rack, "allowance")
        teeth = teeth_spring(s, "rack_teeth", contact, motion.pinion.pinion_diameter_mm / 2, play)
        if not rack.diameter:
            return [teeth]
        bar, length = s.under("rack_bar").new(Give), self.loaded.duty.travel or rack.length
        origin: Origin = "derived" if self.loaded.duty.travel else "assumed"
        rate = modulus_of(rack.material) * root_area(rack) / (1000 * length)
        bar.rate_N_um = s.read(rate, f"Its section at the roots, over {length:g} mm", origin=origin)
        return [teeth, Spring("rack_bar", teeth.radius, rate=bar.rate_N_um)]

    def room(self, member: int, neighbour: Neighbour | None) -> Room:
        assert self.parts
        reach = self.parts.half_width
        return Room(
            clearance=lambda _diameter, _side: reach + GAP,
            reach=reach,
            greatest_support=self.teeth.greatest_support,
            runs_in_oil=False,
        )

    def finished(self, hubs: Mapping[int, Toothed]) -> RackDrive:
        assert self.parts
        return self.parts.model_copy(update={"pinion": hubs[DRIVING]})

    def describe(self, shafts: Sequence[ShaftLoads]) -> None:
        if self._fitted:
            fittings.advise(self.s, self.loaded, self._fitted, self.required)
        _name_unused_keys(self.s, self.loaded.duty, self.loaded.option)


def usual_distances(duty: LinearDuty, option: Option | None) -> tuple[float, float]:
    """From the mesh to the bearings of a pinion that has them to itself."""
    width = method.face_width(duty, option)
    return width, option.pinion.length if option else width


def _name_unused_keys(s: Worksheet, duty: LinearDuty, option: Option | None) -> None:
    if duty.motion == "lift":
        service.ignore(s, duty, "friction", by="A lift")
    if option is None:
        unrated = ("lubrication", "life_factor", "rack_shape") if duty.table_torque is None else ()
        keys = "stroke", "material", "module", "rack_support", *unrated
        service.ignore(s, duty, *keys, by="The check of a pinion from elsewhere")
        if duty.rack_shape == "flat" and duty.table_torque:
            s.unused(
                'table_torque counts in full unless rack_shape is "round", so "flat" adds nothing.'
            )
    elif option.shape == "flat":
        service.ignore(s, duty, "rack_support", by="A flat rack, which is screwed down,")
    if option and option.is_own:
        service.ignore(s, duty, "material", "module", "rack_shape", by="A rack drive of your own")
    if option and option.pairing == "plastic" and duty.ambient_temperature > _WARM:
        s.hazard("The plastic ratings have no factor for an ambient_temperature this high.")
