"""A train of own gears under a duty. Its stages are numbered, and its bearings counted through."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod

from ...records.bevel_pair import BevelPair
from ...records.bulk import drive_mass
from ...records.gear_train import GearTrain, TrainStage
from ...records.planetary import PlanetarySet
from ...records.stages import stage_label
from .. import service
from ..bevel.stage import BevelStage
from ..duty import TrainDuty
from ..formulas import Values, Worksheet
from ..geared import GearedTrial
from ..motors.sizing import enter_geared
from ..planetary.stage import PlanetaryStage, efficiency_of
from ..spur.involute_mesh import RUNS_BACK
from ..spur.stage import SpurStage
from ..spur.values import InTrain
from ..train.bearing_loads import load_bearings
from ..train.model import DesignedPlaces, Seat, Shaft, Train, bearing_names
from ..train.requirements import GivenShaft, Requirements
from ..train.series import rate_in_series
from ..train.stage import DRIVEN, DRIVING, Mesh, RotaryStage
from ..trial import Working
from .placing import bearing_distances, offsets_of
from .stage import MODULES

# The shares of the power that pass. They hold near the rated load, in dip oil.
_PAIR, _BEVEL_PAIR, _BOTH_PLANET_MESHES = 0.99, 0.98, 0.98
_BEARINGS, _SEAL = 0.995, 0.995  # of one shaft
_IN_THE_PART_FILES = "bore", "keyway", "overhung", "catalog", "listed_only"


class _Whole(Values):
    input_speed_rpm: float
    ratio: float
    output_speed_rpm: float
    input_torque_Nm: float
    output_torque_Nm: float
    input_power_kW: float
    efficiency: float
    gears_mass_kg: float


class _Stage(Values):
    input_torque_Nm: float


def stage_for(gears: TrainStage, duty: TrainDuty, index: int, count: int) -> RotaryStage:
    """A stage bears the losses of its driven shaft, and the first those of its driving one too."""
    around = (
        _BEARINGS * (_BEARINGS * _SEAL if index == 0 else 1) * (_SEAL if index == count - 1 else 1)
    )
    if isinstance(gears, PlanetarySet):
        own = efficiency_of(gears, _BOTH_PLANET_MESHES)
        return PlanetaryStage(gears, duty, InTrain(own * around, is_off_centre=False))
    if isinstance(gears, BevelPair):
        return BevelStage(gears, duty, InTrain(_BEVEL_PAIR * around, is_off_centre=True))
    return SpurStage(gears, duty, InTrain(_PAIR * around, is_off_centre=count > 1))


def without_hubs(required: Requirements) -> Requirements:
    """A train's gears come with their bores, and its shafts with their arrangement."""
    first, last = (
        e._replace(bore=None, keyway=False, overhung=False)
        for e in (required.input, required.output)
    )
    return required._replace(input=first, output=last)


@dataclass(frozen=True)
class TrainTrial(GearedTrial[TrainDuty]):
    gears: tuple[TrainStage, ...]

    @property
    def stages(self) -> Sequence[RotaryStage]:
        count = len(self.gears)
        return [stage_for(each, self.duty, index, count) for index, each in enumerate(self.gears)]

    @property
    def drive(self) -> GearTrain:
        return GearTrain.trusted(kind="train", stages=self.gears, offsets=offsets_of(self.gears))

    def rate(self, s: Worksheet, designed: Sequence[DesignedPlaces] = ()) -> Working:
        required = without_hubs(self.spec.required)
        meshes = rate_in_series(s, self.stages, self._paced(), required, stage_label(0))
        self._check_ratio(s, meshes, _enter_ratio(s, meshes))
        return Working(Train(self._shafts(s, meshes, required), meshes, lambda _parts: self.drive))

    def complete(self, s: Worksheet, working: Working) -> Working:
        train, whole = working.train, s.new(_Whole)
        loads, first, last = load_bearings(train), train.meshes[0], train.meshes[-1]
        for mesh in train.meshes:
            mesh.s.new(_Stage).input_torque_Nm = mesh.power.input_torque.running
        ratio = _enter_ratio(s, train.meshes)
        whole.input_speed_rpm = first.loads.speed
        whole.output_speed_rpm = whole.input_speed_rpm / ratio
        whole.input_torque_Nm = first.power.input_torque.running
        whole.output_torque_Nm = last.power.output_torque
        whole.input_power_kW = first.power.input
        whole.efficiency = prod(each.power.efficiency for each in train.meshes)
        whole.gears_mass_kg = s.read(drive_mass(self.drive), "By their outlines", origin="derived")
        self._remark(s, train.meshes)
        return Working(train, loads, enter_geared(s, self.duty, train, ratio, whole.efficiency))

    def _shafts(
        self, s: Worksheet, meshes: Sequence[Mesh], required: Requirements
    ) -> tuple[Shaft, ...]:
        """The duty places the bearings I to IV, and its outside forces act on the two ends."""
        seats: list[tuple[Seat, ...]] = [(Seat(meshes[0], DRIVING),)]
        for one, other, offset in zip(meshes, meshes[1:], offsets_of(self.gears), strict=False):
            seats.append((Seat(one, DRIVEN), Seat(other, DRIVING, offset)))
        seats.append((Seat(meshes[-1], DRIVEN),))
        given = [required.input, *[GivenShaft("output")] * len(meshes[1:]), required.output]
        given[2:] = [
            e._replace(keys=None, distances=(None, None), can_be_designed=False) for e in given[2:]
        ]
        given[1] = given[1]._replace(keys=required.output.keys, distances=required.output.distances)
        return tuple(
            Shaft(s, own, bearing_names(index), given[index], usual=usual)
            for index, (own, usual) in enumerate(
                zip(seats, bearing_distances(self.gears), strict=True)
            )
        )

    def _remark(self, s: Worksheet, meshes: Sequence[Mesh]) -> None:
        duty = self.duty
        of_sizing = ("layout", "module", "centre_distance") if duty.part else ()
        service.ignore(s, duty, *_IN_THE_PART_FILES, *of_sizing, by="This train")
        if meshes[0].loads.operation.lifts:
            s.hazard(RUNS_BACK)
        s.warn("The shafts are not designed. Each bore allows for the torque, but not for bending.")
        for mesh, gears in zip(meshes, self.gears, strict=True):
            if not duty.part and gears.module == MODULES[0]:
                mesh.s.note(
                    f"Its size is set by the least module of {MODULES[0]}, not by its load."
                )


def _enter_ratio(s: Worksheet, meshes: Sequence[Mesh]) -> float:
    whole = s.new(_Whole)
    whole.ratio = prod(each.ratio for each in meshes)
    return whole.ratio
