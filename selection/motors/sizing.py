"""What the drive asks of its motor and its brake."""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from ...display.figures import significant
from .. import service
from ..duty import AnyDuty, SpurDuty, TrainDuty, WormDuty
from ..formulas import TracedWorksheet, Values, Worksheet, maximum, plain
from ..result import CyclePoint
from ..train.model import Train
from ..train.ramps import USUAL_RAMP, enter_ramp_time
from ..train.requirements import Requirements
from . import cycling
from .iec import IecMotor, name_motor
from .own import OwnMotor, check_motor, choose_motor, is_chosen_from_table, marked, stated_motor
from .torques import DriveLine, Gearing

_BRAKE_SAFETY = 2  # usual for a holding brake


class Inertias(Values):
    """All at the motor's shaft."""

    gear_inertia_kgcm2: float
    load_inertia_kgcm2: float = 0
    motor_inertia_kgcm2: float
    inertia_ratio: float


class MotorChoice(NamedTuple):
    """The power that is needed in kW, and the smallest `listed` motor that gives it.

    Where the user has an `own` motor, none is listed. `torque` is the rated one of either, and
    `points` follow the motor through a cycle.
    """

    power: float
    listed: IecMotor | None
    own: OwnMotor = OwnMotor()
    torque: float = 0
    points: Sequence[CyclePoint] = ()
    inertia_ratio: float = 0  # of the load alone, over the rotor and the gears


class MotorShaft(NamedTuple):
    """What it gives at the running load, in rpm, N·m and kW."""

    speed: float
    torque: float
    power: float


class _Acceleration(Values):
    accelerating_torque_Nm: float
    accelerating_power_kW: float


class _Load(Values):
    output_inertia_kgcm2: float


class _Needed(Values):
    motor_lasting_torque_Nm: float
    required_motor_power_kW: float


class _Brake(Values):
    brake_safety: float
    least_brake_torque_Nm: float


class Driven(NamedTuple):
    """What the motor drives through these `stages`: a load with this greatest `torque`.

    `ramp_time` is that of a start, if one is known. `added_inertia` is the load's at the motor
    with the gears' losses, unless the `shaft`'s torque holds its acceleration already.
    """

    shaft: MotorShaft
    stages: Sequence[Gearing]
    torque: float
    inertias: Inertias
    ramp_time: float | None
    added_inertia: float = 0


def enter_geared(
    s: Worksheet,
    duty: WormDuty | SpurDuty | TrainDuty,
    train: Train,
    ratio: float,
    efficiency: float,
) -> MotorChoice:
    """For stages in series, with their whole `ratio` and `efficiency`."""
    first, last, inertias = train.meshes[0], train.meshes[-1], enter_gear_inertia(s, train)
    shaft = MotorShaft(first.loads.speed, first.power.input_torque.running, first.power.input)
    if last.loads.inertia:
        inertias.load_inertia_kgcm2 = last.loads.inertia.moment / ratio**2
    elif duty.load_inertia:
        load = s.new(_Load)
        load.output_inertia_kgcm2 = s.given(duty.load_inertia)
        inertias.load_inertia_kgcm2 = load.output_inertia_kgcm2 / ratio**2
    time, has_ramps = None, duty.load_cycle and duty.load_cycle.has_ramps
    if not has_ramps and duty.stated("motor_inertia", "load_inertia", "acceleration_time"):
        time = enter_ramp_time(s, duty.acceleration_time)
    stages = [Gearing(plain(each.ratio), each.losses_at) for each in train.meshes]
    added = inertias.load_inertia_kgcm2 / efficiency
    driven = Driven(shaft, stages, last.power.output_torque, inertias, time, added)
    choice = enter_motor(s, duty, train, driven)
    if first.loads.operation.lifts:
        in_meshes = prod(each.power.efficiency for each in train.meshes)
        held = last.power.output_torque * (last.loads.cycle.peak_factor if last.loads.cycle else 1)
        enter_brake(s, held * in_meshes / ratio)
    return choice


def enter_motor(s: Worksheet, duty: AnyDuty, train: Train, driven: Driven) -> MotorChoice:
    """Check the user's own motor, or choose one from the user's table, or name a standard one."""
    (shaft, _, _, inertias, time, _), first = driven, train.meshes[0]
    motor, from_table = stated_motor(duty), is_chosen_from_table(duty, first.required)
    if from_table and not time and not duty.load_cycle:
        time = USUAL_RAMP
    found = None
    if from_table or motor.has_limits or duty.load_cycle:
        line = _line_of(driven, first.loads.pace)
        found = cycling.motor_cycle(duty, first.loads.operation, line, time and plain(time))
    if found and from_table:
        motor = choose_motor(duty, first.required, found.load_with)
    rotor = _enter_rotor(s, inertias, motor)
    power = _enter_acceleration(s, driven, rotor) if driven.ramp_time else shaft.power
    choice = MotorChoice(power, None, motor, 9550 * power / shaft.speed)
    if found:
        choice = _under_cycle(s, duty, train, driven, found, choice)
    if rotor and inertias.load_inertia_kgcm2:
        ratio = inertias.load_inertia_kgcm2 / (rotor + inertias.gear_inertia_kgcm2)
        choice = choice._replace(inertia_ratio=ratio)
    return _named(s, duty, first.required, driven, choice)


def _line_of(driven: Driven, pace: float) -> DriveLine:
    inertias = driven.inertias.gear_inertia_kgcm2, driven.inertias.load_inertia_kgcm2
    speed = pace * plain(driven.shaft.speed)
    return DriveLine(driven.stages, plain(driven.torque), speed, *map(plain, inertias))


def _enter_rotor(s: Worksheet, inertias: Inertias, motor: OwnMotor) -> float:
    if not motor.inertia:
        return 0
    inertias.motor_inertia_kgcm2 = marked(s, motor, motor.inertia)
    turned = inertias.gear_inertia_kgcm2 + inertias.load_inertia_kgcm2
    inertias.inertia_ratio = turned / inertias.motor_inertia_kgcm2
    return inertias.motor_inertia_kgcm2


def _under_cycle(
    s: Worksheet,
    duty: AnyDuty,
    train: Train,
    driven: Driven,
    found: cycling.MotorCycle,
    choice: MotorChoice,
) -> MotorChoice:
    motor, first, basis = choice.own, train.meshes[0], [driven.shaft.torque]
    rotor = driven.inertias.motor_inertia_kgcm2 if motor.inertia else 0
    if any(each.acceleration for each in found.steps):
        basis.append(driven.inertias.gear_inertia_kgcm2)
    demands = cycling.enter_demands(s, duty, found, rotor, *basis)
    limits = check_motor(s, motor, demands)
    cycling.advise(s, found, motor, first.loads.operation)
    _warn_of_breakaway(s, train, motor)
    power = choice.power
    if first.loads.cycle:
        needed, source = s.new(_Needed), "Its RMS torque, two thirds of its peak, and any long step"
        needed.motor_lasting_torque_Nm = s.read(
            found.lasting_torque(plain(rotor)), source, *basis, origin="assumed"
        )
        needed.required_motor_power_kW = needed.motor_lasting_torque_Nm * driven.shaft.speed / 9550
        power = needed.required_motor_power_kW
    # A coupling must stand twice the rated torque, and the greatest.
    rated = limits.rated_torque_Nm or demands.rms_torque_Nm
    torque = maximum(rated, (limits.max_torque_Nm or demands.peak_torque_Nm) / 2)
    is_shown = duty.load_cycle is found.cycle and isinstance(s, TracedWorksheet)
    return MotorChoice(power, None, motor, torque, found.points(plain(rotor)) if is_shown else ())


def _warn_of_breakaway(s: Worksheet, train: Train, motor: OwnMotor) -> None:
    """The steps take a worm set's running efficiency, which it does not have from rest."""
    needed = plain(train.meshes[0].power.input_torque.from_rest)
    if motor.max_torque and needed > motor.max_torque:
        s.warn(
            f"Under its greatest load the worm set needs about {significant(needed, 3)} N·m from "
            "rest, which is more than the motor gives. It will lag at each start."
        )


def _named(
    s: Worksheet, duty: AnyDuty, required: Requirements, driven: Driven, choice: MotorChoice
) -> MotorChoice:
    """With a standard motor, unless the user has another, or none turns as slowly as a pinion."""
    needs_flange = getattr(duty, "has_motor_flange", False) and duty.scope == "gearbox"
    is_own = (choice.own.fitting and needs_flange) or (choice.own.has_limits and not needs_flange)
    if is_own or not driven.stages:
        service.ignore(s, duty, "mains_frequency", by="A motor of your own")
        return choice
    if not (listed := name_motor(s, required, driven.shaft.speed, choice.power)):
        return choice
    if duty.load_cycle and duty.load_cycle.has_ramps:
        s.note("To follow the ramps, an IEC motor needs an inverter that gives 150 % for a minute.")
    return choice._replace(listed=listed, torque=9550 * listed.power_kW / listed.speed_rpm)


def enter_gear_inertia(s: Worksheet, train: Train, ratio_before: float = 1) -> Inertias:
    """`ratio_before` is that of a gearbox from elsewhere, between the motor and the train."""
    inertias, own = s.new(Inertias), 0.0
    for mesh in reversed(train.meshes):
        driving, *driven = (gear.inertia() for gear in mesh.gears)
        own = driving + (sum(driven) + own) / plain(mesh.ratio) ** 2
    own /= plain(ratio_before) ** 2
    inertias.gear_inertia_kgcm2 = s.read(own, "The gears' outlines", origin="estimated")
    return inertias


def _enter_acceleration(s: Worksheet, driven: Driven, rotor: float) -> float:
    """Enter the torque and the power that speed the drive up, and give that power."""
    shaft, time, speeding_up = driven.shaft, driven.ramp_time or 0, s.new(_Acceleration)
    turning = driven.inertias.gear_inertia_kgcm2 + driven.added_inertia + rotor
    speeding_up.accelerating_torque_Nm = shaft.torque + turning * shaft.speed / (95500 * time)
    speeding_up.accelerating_power_kW = speeding_up.accelerating_torque_Nm * shaft.speed / 9550
    return speeding_up.accelerating_power_kW


def enter_brake(s: Worksheet, held: float) -> None:
    """Enter the least torque of a brake. `held` is the hanging load's at the driving shaft.

    It uses the forward efficiency. A set is less efficient backwards, so this errs on the safe
    side.
    """
    brake = s.new(_Brake)
    brake.brake_safety = s.assumed(_BRAKE_SAFETY)
    brake.least_brake_torque_Nm = brake.brake_safety * held
    least = significant(plain(brake.least_brake_torque_Nm), 3)
    s.advise("brake", f"A hanging load needs one of {least} N·m or more, on the driving shaft.")
