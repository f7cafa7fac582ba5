"""A straight bevel pair as a stage. It is rated as the spur pair in the middle of its face."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from ...records import inertia
from ...records.bevel import BevelGear
from ...records.bevel_pair import BevelPair
from ...records.spur_pair import SpurPair
from ..duty import SpurDuty, TrainDuty
from ..formulas import Values, Worksheet, cos, minimum, plain, sin, tan, vector
from ..spur.involute_mesh import InvoluteMesh, enter_load, enter_pitch_line, enter_teeth
from ..spur.springs import Contact, teeth_spring
from ..spur.values import Arrangement, InTrain, LoadedPair, Meshing, Sizes
from ..train.bearing_loads import ShaftLoads
from ..train.requirements import Requirements
from ..train.spectrum import Spectrum, Torque
from ..train.stage import DRIVEN, DRIVING, Case, Gear, GearLoad, Speeds, Spring
from ..train.statics import Force

METHOD = "DIN 3991's virtual spur gears"
_CARRYING = 0.85  # of the face
_BEVEL_FACTOR = 0.85  # Z_K
_ONE_OVERHUNG, _BOTH_OVERHUNG = 1.88, 2.25  # K_Hβ and K_Fβ


class _Cones(Values):
    shaft_angle_deg: float
    cone_distance_mm: float
    pinion_pitch_angle_deg: float
    gear_pitch_angle_deg: float
    mean_module_mm: float
    mean_diameter_mm: float
    virtual_diameter_mm: float
    virtual_ratio: float


class _Forces(Values):
    separating_force_N: float
    normal_force_N: float


class _OnGear(Values):
    radial_force_N: float
    thrust_force_N: float
    mounting_distance_mm: float


class _Mounting(Values):
    backlash_mm: float


class BevelStage(NamedTuple):
    pair: BevelPair
    duty: SpurDuty | TrainDuty
    in_train: InTrain | None = None

    @property
    def turn(self) -> int:
        """Each as seen from its own hub."""
        return -1

    def enter_speeds(self, s: Worksheet, speed: float) -> Speeds:
        return enter_teeth(s, self.pair, speed)[1]

    def rate(self, s: Worksheet, loads: Spectrum, required: Requirements) -> "BevelMesh":
        sizes, speeds = enter_teeth(s, self.pair, loads.speed)
        cones = _enter_cones(s, self.pair, sizes)
        load, loads = enter_load(s, loads, speeds, self.in_train)
        enter_pitch_line(load, cones.mean_diameter_mm, speeds.input_speed_rpm)
        pinion, gear = self.pair.virtual_gears
        virtual = SpurPair.trusted(kind="spur-pair", pinion=pinion, gear=gear)
        face_load = _BOTH_OVERHUNG if required.output.overhung else _ONE_OVERHUNG
        meshing = Meshing(
            s,
            virtual,
            module=cones.mean_module_mm,
            diameter=cones.virtual_diameter_mm,
            ratio=cones.virtual_ratio,
            force=load.tangential_force_N,
            width=sizes.carrying_width_mm,
            cycles=(speeds.input_speed_rpm, speeds.output_speed_rpm),
            arrangement=Arrangement(face_load=face_load, flank_factor=_BEVEL_FACTOR),
        )
        machine = required.machine
        loaded = LoadedPair(
            virtual, self.duty, machine, sizes, speeds, load, loads, [meshing], self.in_train
        )
        return BevelMesh(s, self.pair, cones, loaded, required)


class BevelMesh(InvoluteMesh):
    def __init__(
        self,
        s: Worksheet,
        pair: BevelPair,
        cones: _Cones,
        loaded: LoadedPair,
        required: Requirements,
    ) -> None:
        super().__init__(s, loaded, required)
        s.method, self.cones = METHOD, cones
        hubs = {
            "pinion": self.fitted("pinion", pair.pinion, DRIVING),
            "gear": self.fitted("gear", pair.gear, DRIVEN),
        }
        self.pair = pair.model_copy(update=hubs)

    @property
    def parts(self) -> BevelPair:
        return self.pair

    @cached_property
    def gears(self) -> tuple[Gear, ...]:
        """The pinion's shaft ends before the gear's, which passes it and has a bearing beyond."""
        pinion, gear = self.pair.pinion, self.pair.gear
        behind, is_overhung = gear.hub_end + gear.bore / 2, self.required.output.overhung
        beyond = -gear.apex + pinion.tip_diameter / 2 + gear.bore / 2
        return (
            _member(
                "pinion", pinion, (pinion.hub_end + (pinion.bore or pinion.hub_diameter) / 2, 0), 1
            ),
            _member(
                "gear", gear, (behind, 0) if is_overhung else (beyond, behind), int(is_overhung)
            ),
        )

    def springs(self) -> Sequence[Spring]:
        s, pair, virtual = self.s, self.pair, self.loaded.pair
        force, width = plain(self.loaded.load.tangential_force_N), _CARRYING * pair.carrying_width
        contact = Contact(
            virtual.pinion, virtual.gear, pair.gear.material, width, pair.contact_ratio, force
        )
        play = self._backlash() * s.derived(pair.gear.mean_diameter / pair.gear.reference_diameter)
        return [teeth_spring(s, "spur_teeth", contact, pair.gear.mean_diameter / 2, play)]

    def enter_forces(self) -> tuple[GearLoad, ...]:
        """Each in its own frame. The mesh lies on the pinion's +Y side and the gear's -Y side."""
        s, load, speeds, found = self.s, self.loaded.load, self.loaded.speeds, self.s.new(_Forces)
        angle, senses = s.dimension(self.pair.pinion, "pressure_angle"), self.loads.operation.senses
        found.separating_force_N = load.tangential_force_N * tan(angle)
        found.normal_force_N = load.tangential_force_N / cos(angle)

        def force_on(role: str, side: int, cone: float, radius: float) -> Callable[[Case], Force]:
            own = s.under(role).new(_OnGear)
            own.radial_force_N = found.separating_force_N * cos(cone)
            own.thrust_force_N = found.separating_force_N * sin(cone)  # away from the apex
            tilt = vector(0, own.thrust_force_N * (side * radius))
            return lambda case: Force(
                0,
                vector(case.sense * load.tangential_force_N, -side * own.radial_force_N),
                own.thrust_force_N,
                tilt,
            )

        radius = self.cones.mean_diameter_mm / 2
        return (
            GearLoad(
                speeds.input_speed_rpm,
                Torque(load.required_torque_Nm),
                [Case(sense) for sense in senses],
                force_on("pinion", 1, self.cones.pinion_pitch_angle_deg, radius),
            ),
            GearLoad(
                speeds.output_speed_rpm,
                Torque(load.output_torque_Nm),
                [Case(-sense) for sense in senses],
                force_on("gear", -1, self.cones.gear_pitch_angle_deg, radius * speeds.ratio),
            ),
        )

    def describe(self, shafts: Sequence[ShaftLoads]) -> None:
        super().describe(shafts)
        s = self.s
        s.new(_Mounting).backlash_mm = self._backlash()
        for role, gear in self.pair.members.items():
            s.under(role).new(_OnGear).mounting_distance_mm = s.dimension(gear, "mounting_distance")
        s.warn(
            "The rating of bevel gears is an estimate: its factors are not checked against a "
            "published example."
        )
        for warning in self.pair.warnings:
            s.warn(warning)
        s.advise(
            "housing",
            "The axes must meet. Set both mounting distances with shims, until the contact lies "
            "a little towards the toe without load.",
        )

    def _backlash(self) -> float:
        """At the heel."""
        pinion, gear = self.pair.pinion, self.pair.gear
        return self.s.dimension(pinion, "allowance") + self.s.dimension(gear, "allowance")


def _member(role: str, gear: BevelGear, distances: tuple[float, float], side: int) -> Gear:
    first, second = (math.ceil(each) for each in distances)
    return Gear(
        role, gear, (first, second), inertia=partial(inertia.of_gear, gear), bearings_side=side
    )


def _enter_cones(s: Worksheet, pair: BevelPair, sizes: Sizes) -> _Cones:
    cones = s.new(_Cones)
    sizes.module_mm = s.dimension(pair.pinion, "module")
    sizes.pinion_diameter_mm = sizes.module_mm * sizes.pinion_teeth
    sizes.face_width_mm = s.dimension(pair.pinion, "face_width")
    cones.shaft_angle_deg = s.given(pair.shaft_angle)
    cones.pinion_pitch_angle_deg = s.dimension(pair.pinion, "pitch_angle")
    cones.gear_pitch_angle_deg = cones.shaft_angle_deg - cones.pinion_pitch_angle_deg
    own, other = cones.pinion_pitch_angle_deg, cones.gear_pitch_angle_deg
    cones.cone_distance_mm = sizes.pinion_diameter_mm / (2 * sin(own))
    cones.mean_diameter_mm = sizes.pinion_diameter_mm - sizes.face_width_mm * sin(own)
    cones.mean_module_mm = cones.mean_diameter_mm / sizes.pinion_teeth
    cones.virtual_diameter_mm = cones.mean_diameter_mm / cos(own)
    cones.virtual_ratio = tan(other) / tan(own)
    widest = minimum(sizes.face_width_mm, cones.cone_distance_mm / 3, 10 * sizes.module_mm)
    sizes.carrying_width_mm = s.estimated(_CARRYING) * widest
    return cones
