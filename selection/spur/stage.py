"""A pair of spur or helical gears as a stage of a train."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from ...records import inertia
from ...records.spur import SpurGear
from ...records.spur_pair import SpurPair
from ...records.standards import guide_backlash
from ..duty import SpurDuty, TrainDuty
from ..fitting import BY_SHAFTS
from ..formulas import Values, Worksheet, plain
from ..shafts.requirements import GAP
from ..standards.din3990 import mesh_factors
from ..train.bearing_loads import ShaftLoads
from ..train.requirements import Requirements
from ..train.spectrum import Spectrum
from ..train.stage import (
    DRIVEN,
    DRIVING,
    Gear,
    GearLoad,
    Neighbour,
    Room,
    Speeds,
    Spring,
    Toothed,
)
from . import plastic, steel
from .forces import enter_gear_loads, reference_diameter
from .involute_mesh import InvoluteMesh, enter_load, enter_pitch_line, enter_teeth, is_stock_plastic
from .springs import Contact, teeth_spring
from .values import InTrain, LoadedPair, narrower

_QUIET_TEETH = 25
_WEB = 4  # mm at least between two bearings' bores, and down to half of that in a small pair
_SMALLEST_BEARING = 26  # mm outside


class _Mounting(Values):
    backlash_mm: float
    centre_tolerance_mm: float


class SpurStage(NamedTuple):
    pair: SpurPair
    duty: SpurDuty | TrainDuty
    in_train: InTrain | None = None

    @property
    def turn(self) -> int:
        return -self.pair.gear.outwards

    def enter_speeds(self, s: Worksheet, speed: float) -> Speeds:
        return enter_teeth(s, self.pair, speed)[1]

    def rate(self, s: Worksheet, loads: Spectrum, required: Requirements) -> "SpurMesh":
        pair, (sizes, speeds) = self.pair, enter_teeth(s, self.pair, loads.speed)
        sizes.module_mm = s.dimension(pair.pinion, "module")
        if steel.is_own(pair):
            sizes.centre_distance_mm = s.derived(pair.centre_distance)
        else:
            sizes.centre_distance_mm = sizes.module_mm * (sizes.pinion_teeth + sizes.gear_teeth) / 2
        sizes.pinion_diameter_mm = reference_diameter(
            s, pair.pinion, sizes.module_mm, sizes.pinion_teeth
        )
        load, loads = enter_load(s, loads, speeds, self.in_train)
        enter_pitch_line(load, sizes.pinion_diameter_mm, speeds.input_speed_rpm)
        loaded = LoadedPair(
            pair, self.duty, required.machine, sizes, speeds, load, loads, (), self.in_train
        )
        return SpurMesh(s, loaded, required)


class SpurMesh(InvoluteMesh):
    stronger_fixing = BY_SHAFTS

    def __init__(self, s: Worksheet, loaded: LoadedPair, required: Requirements) -> None:
        super().__init__(s, loaded, required)
        self.pinion = self.fitted("pinion", self._narrowed(loaded.pair.pinion), DRIVING)
        self.gear = self.fitted("gear", self._narrowed(loaded.pair.gear), DRIVEN)

    @property
    def parts(self) -> SpurPair:
        return self.finished({})

    @cached_property
    def gears(self) -> tuple[Gear, ...]:
        """Their drive ends lie on opposite sides, so that the two couplings do not meet."""
        pair = self.loaded.pair
        members = ("pinion", self.pinion, pair.pinion, -1), ("gear", self.gear, pair.gear, 1)
        return tuple(
            Gear(
                role,
                part,
                usual_distances=(stock.face_width, stock.length),
                end_side=side,
                inertia=partial(inertia.of_gear, part),
            )
            for role, part, stock, side in members
        )

    def springs(self) -> Sequence[Spring]:
        s, pair, force = self.s, self.loaded.pair, plain(self.loaded.load.tangential_force_N)
        width, overlap = narrower(self.parts).carrying_width, mesh_factors(pair).contact_ratio
        contact = Contact(pair.pinion, pair.gear, pair.gear.material, width, overlap, force)
        play = s.dimension(pair.pinion, "allowance") + s.dimension(pair.gear, "allowance")
        return [teeth_spring(s, "spur_teeth", contact, pair.gear.reference_diameter / 2, play)]

    def enter_forces(self) -> tuple[GearLoad, ...]:
        return enter_gear_loads(self.s, self.loaded, self.loads.operation)

    def room(self, member: int, neighbour: Neighbour | None) -> Room:
        """Its bearings lie beside the mate's hub, and beside the mate's bearings."""
        mate = self.gear if member == DRIVING else self.pinion
        length, half = neighbour.hub_length if neighbour else mate.length, mate.face_width / 2
        other = neighbour.bearing_diameter if neighbour else _SMALLEST_BEARING
        distance = self.loaded.pair.centre_distance
        web = min(max(2, distance / 12), _WEB)
        return Room(
            clearance=lambda _diameter, side: (length - half if side > 0 else half) + GAP,
            reach=half,
            greatest_bearing=max(1, 2 * (distance - web) - other),
            crowds_mate=True,
        )

    def finished(self, hubs: Mapping[int, Toothed]) -> SpurPair:
        pinion, gear = hubs.get(DRIVING, self.pinion), hubs.get(DRIVEN, self.gear)
        return SpurPair.trusted(kind="spur-pair", pinion=pinion, gear=gear)

    def describe(self, shafts: Sequence[ShaftLoads]) -> None:
        super().describe(shafts)
        s, pair, found = self.s, self.loaded.pair, self.s.new(_Mounting)
        found.backlash_mm = s.printed(guide_backlash(pair.pinion.module))
        is_small = self.loaded.sizes.centre_distance_mm <= 100 + 1e-9
        found.centre_tolerance_mm = s.assumed(0.02 if is_small else 0.05)
        if self.loaded.in_train:
            return
        s.advise(
            "housing",
            "Parallel shafts, best level. Centre distance within 0.02 mm if small, 0.1 mm if "
            "large.",
        )
        if min(pair.pinion.teeth, pair.gear.teeth) < _QUIET_TEETH:
            s.advise(
                "noise", f"For quiet running, choose a pinion of {_QUIET_TEETH} teeth or more."
            )
        if pair.pinion.catalog and pair.pinion.code is None:
            s.order_note(
                f"No table dimensions the pinion ({pair.pinion.name}), so its body is assumed."
            )

    def _narrowed(self, gear: SpurGear) -> SpurGear:
        width = is_stock_plastic(self.loaded.pair) and plastic.keys_of(self.loaded).face_width
        return plastic.turned_down(gear, width) if width else gear
