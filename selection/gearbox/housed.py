"""A worm stage in its gearbox, and what its duty asks of that."""

from dataclasses import replace
from typing import NamedTuple

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...catalogs.tables import Row
from ...records.casing import Casing, Motor
from ..duty import WormDriven, WormDuty
from ..formulas import plain
from ..motors.flanges import flange_for
from ..motors.iec import motors_at
from ..motors.sizing import MotorChoice
from ..worm.outfit import has_fan
from ..worm.stage import WormMesh
from .coupling import coupling_for
from .rules import Choices, Outfit, Rules

_DOWN = {"below": 180, "above": 0, "beside": 270}  # degrees about the worm, from +Y towards +Z


class Housed(NamedTuple):
    """The worm stage that a gearbox holds, and the motor that drives it."""

    mesh: WormMesh
    motor: MotorChoice

    @property
    def duty(self) -> WormDriven:
        return self.mesh.running.duty

    @property
    def flange(self) -> Motor | None:
        """For the motor, whether or not the gearbox is to carry it."""
        catalog, own, down = (
            self.mesh.required.catalog,
            self.motor.own,
            _DOWN[self.duty.worm_position],
        )
        if listed := self.motor.listed:
            sizes = listed.spigot_mm, listed.bolt_circle_mm, listed.shaft_diameter_mm
            spigot, circle, shaft = map(plain, sizes)
            return replace(flange_for((spigot, circle, shaft), 0, catalog), down=down)
        if not own.fitting:
            return None
        widest = coupling_for(
            plain(self.motor.torque), own.fitting[2], self.mesh.parts.shaft_diameter
        )
        return replace(flange_for(own.fitting, widest["outside_diameter_mm"], catalog), down=down)

    def coupling(self, worm_end: float = 0) -> Row | None:
        """The size for a flanged motor."""
        if not (self.duty.has_motor_flange and (flange := self.flange)):
            return None
        return coupling_for(plain(self.motor.torque), flange.shaft, worm_end)


def check_motor_speed(duty: WormDriven, catalog: Catalog) -> None:
    """Refuse a flange where the motor is not the user's own, and no listed one has its speed."""
    is_own = duty.motor_shaft or (duty.catalog_folder and catalog.table("servo_motors"))
    if duty.scope != "gearbox" or is_own or not duty.motor_flange:
        return
    if not motors_at(duty.input_speed, catalog, duty.mains_frequency):
        raise InputError(
            f"motor_flange needs a motor, and no IEC one runs at {duty.input_speed:g} rpm, even on "
            "an inverter. For your own, give motor_shaft, motor_spigot and motor_bolt_circle.",
            ("motor_flange", "input_speed"),
        )


def rules_for(housed: Housed, like: Casing | None = None) -> Rules:
    """`like` is a forerunner, whose feet are kept where they fit."""
    duty, gears = housed.duty, housed.mesh.parts
    outfit = Outfit(duty.worm_position, has_fan=has_fan(duty, gears))
    if isinstance(duty, WormDuty):
        arm = housed.mesh.required.output.pull.arm or 0
        outfit = outfit._replace(
            mounting=duty.mounting, output_side=duty.output_sense, arm_length=arm
        )
    if (coupling := housed.coupling()) and (motor := housed.flange):
        inside = coupling["outside_diameter_mm"]
        if motor.own and motor.own.is_tapped:  # the heads of its screws stand in the lantern
            inside = max(inside, motor.own.circle + 1.5 * motor.own.screw - 6)
        outfit = outfit._replace(motor=motor, coupling=inside)
    if like and like.feet and like.position == outfit.position:
        return Rules(gears, outfit._replace(like=like), Choices(foot_screw=like.foot_screw))
    return Rules(gears, outfit, Choices())
