"""A rack whose pinion has its shaft to itself."""

from collections.abc import Sequence
from dataclasses import dataclass

from .. import service
from ..duty import LinearDuty, RackDuty
from ..formulas import Values, Worksheet, minimum
from ..tooth_materials import temperature_limit
from ..train.bearing_loads import load_bearings
from ..train.model import DesignedPlaces, Seat, Shaft, Train, only_stage
from ..train.requirements import GivenShaft, Requirements
from ..train.stage import DRIVING
from ..train.statics import Pull
from ..train.supports import enter_supports
from ..trial import Trial, Working
from .method import METHOD
from .motion import Motion, as_asked
from .motor import enter_pinion_motor
from .ratings import Option
from .stage import RackMesh, RackStage, usual_distances


class _Power(Values):
    output_power_kW: float


@dataclass(frozen=True)
class RackTrial(Trial[RackDuty]):
    option: Option | None

    def rate(self, s: Worksheet, designed: Sequence[DesignedPlaces] = ()) -> Working:
        s.method, (loads, required, _) = METHOD, self.spec
        motion = as_asked(s, loads, self.duty, self.option)
        return Working(
            rate_pinion(s, self.duty, self.option, motion, required, required.input, designed)
        )

    def complete(self, s: Worksheet, working: Working) -> Working:
        mesh, working = complete_pinion(s, working.train)
        s.new(_Power).output_power_kW = mesh.power.output
        working = working._replace(motor=enter_pinion_motor(s, self.duty, working.train, mesh))
        service.ignore(s, self.duty, "bearing_III", "bearing_IV")
        if self.duty.has_shafts:
            service.ignore(s, self.duty, "bearing_III_code", "bearing_IV_code")
        return working


def rate_pinion(
    s: Worksheet,
    duty: LinearDuty,
    option: Option | None,
    motion: Motion,
    required: Requirements,
    given: GivenShaft,
    designed: Sequence[DesignedPlaces],
) -> Train:
    """`given` has the keys of its bearings. Whatever they are called, its shaft is driven."""
    assert given.keys
    names, places = given.keys, designed[0] if designed else None
    if given.side != "input" or given.takes_forces:
        given = given._replace(side="input", takes_forces=False, pull=Pull())
    first, second = enter_supports(s, names, given, usual_distances(duty, option), places)
    stage = RackStage(option, duty, motion, minimum(first.distance, second.distance))
    mesh = stage.rate(s, motion.loads, required)
    return Train(
        (Shaft(s, (Seat(mesh, DRIVING),), names, given, designed=places),), (mesh,), only_stage
    )


def complete_pinion(s: Worksheet, train: Train) -> tuple[RackMesh, Working]:
    (mesh,) = train.meshes
    assert isinstance(mesh, RackMesh)
    duty, option, drive = mesh.loaded.duty, mesh.loaded.option, mesh.parts
    if mesh.loads.operation.lifts:
        s.hazard("A hanging load needs a brake: rack and pinion run back.")
    loads = load_bearings(train)
    if option is None:
        service.ignore(s, duty, "bore", "keyway")
    is_rated_as_own = option and option.is_own and option.torque
    may_soften = (
        drive and is_rated_as_own and temperature_limit(drive.pinion.material, drive.rack.material)
    )
    if not (may_soften or (drive and drive.bush)):
        service.ignore(s, duty, "ambient_temperature")
    service.name_application(s, mesh.required.machine)
    return mesh, Working(train, loads)
