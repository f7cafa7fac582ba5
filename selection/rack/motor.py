"""What a rack asks of its motor, through a gearbox or at its pinion."""

from typing import NamedTuple

from ..duty import AxisDuty, RackDuty
from ..formulas import Worksheet, plain
from ..motion_keys import MOTOR_LIMITS
from ..motors.own import is_chosen_from_table
from ..motors.sizing import (
    Driven,
    MotorChoice,
    MotorShaft,
    enter_brake,
    enter_gear_inertia,
    enter_motor,
)
from ..motors.torques import Gearing
from ..train.model import Train
from .motion import held_torque, moved_inertia
from .stage import RackMesh


class Gearbox(NamedTuple):
    """Between the motor's `shaft` and the pinion."""

    shaft: MotorShaft
    stage: Gearing | None
    ratio: float = 1
    efficiency: float = 1


def enter_rack_motor(
    s: Worksheet, duty: AxisDuty | RackDuty, train: Train, gearbox: Gearbox
) -> MotorChoice:
    """The shaft's torque already includes what it takes to accelerate the load."""
    rack = train.meshes[-1]
    assert isinstance(rack, RackMesh)
    inertias = enter_gear_inertia(s, train, plain(gearbox.ratio) / train.ratio)
    if duty.greatest_mass:
        inertias.load_inertia_kgcm2 = moved_inertia(rack.motion, gearbox.ratio)
    time = rack.motion.push.acceleration_time_s
    if duty.linear and not (duty.acceleration or duty.acceleration_time):
        time = 0  # its phases have accelerations of their own
    if time and gearbox.stage:
        rotor = " and the motor." if duty.motor_inertia else ", and with motor_inertia the motor."
        s.advise(
            "motor",
            "The input power and torque accelerate the load. accelerating_torque_Nm adds the gears"
            + rotor,
        )
    stages = [gearbox.stage] if gearbox.stage else []
    driven = Driven(gearbox.shaft, stages, rack.loads.load, inertias, time or None)
    choice = enter_motor(s, duty, train, driven)
    if rack.loads.operation.lifts:
        enter_brake(s, held_torque(rack.motion, duty) * (gearbox.efficiency / gearbox.ratio))
    return choice


def enter_pinion_motor(
    s: Worksheet, duty: RackDuty, train: Train, rack: RackMesh
) -> MotorChoice | None:
    """A rack duty has no gearbox, so its motor is whatever turns the pinion."""
    has_motor = duty.stated("motor_inertia", *MOTOR_LIMITS) or is_chosen_from_table(
        duty, rack.required
    )
    if has_motor or duty.load_cycle:
        s.note("The motor's figures are those at the pinion, since a rack duty has no gearbox.")
        shaft = MotorShaft(rack.loads.speed, rack.loads.load, rack.power.output)
        return enter_rack_motor(s, duty, train, Gearbox(shaft, None))
    if rack.loads.operation.lifts:
        enter_brake(s, held_torque(rack.motion, duty))
    return None
