"""A worm stage in its gearbox, and what its duty asks of that."""

from typing import NamedTuple

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...catalogs.tables import Row
from ...records.casing import Casing, Motor
from ..duty import WormDriven, WormDuty
from ..formulas import plain
from ..motor import MotorChoice, motors_at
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
    def frame(self) -> float:
        """The largest of the motors that have this one's flange and shaft, or 0 without one."""
        if not (listed := self.motor.listed):
            return 0
        own = plain(listed.flange_mm), plain(listed.shaft_diameter_mm)
        rows = self.mesh.required.catalog.table("motors")
        return max(e["frame"] for e in rows if (e["B5_flange_mm"], e["shaft_diameter_mm"]) == own)

    def coupling(self, worm_end: float = 0) -> Row | None:
        """The size for a flanged motor."""
        if not ((listed := self.motor.listed) and self.duty.motor_flange):
            return None
        torque = 9550 * plain(listed.power_kW) / plain(listed.speed_rpm)
        return coupling_for(torque, plain(listed.shaft_diameter_mm), worm_end)


def check_motor_speed(duty: WormDriven, catalog: Catalog) -> None:
    """Refuse a flange where no listed motor runs at the duty's speed."""
    if duty.scope == "gearbox" and duty.motor_flange and not motors_at(duty.input_speed, catalog):
        message = (
            f"motor_flange needs an IEC motor, and none runs at {duty.input_speed:g} rpm on the "
            "50 Hz mains."
        )
        raise InputError(message, ("motor_flange", "input_speed"))


def rules_for(housed: Housed, like: Casing | None = None) -> Rules:
    """`like` is a forerunner, whose feet are kept where they fit."""
    duty, gears = housed.duty, housed.mesh.parts
    outfit = Outfit(duty.worm_position, has_fan=has_fan(duty, gears))
    if isinstance(duty, WormDuty):
        arm = housed.mesh.required.output.pull.arm or 0
        outfit = outfit._replace(
            mounting=duty.mounting, output_side=duty.output_sense, arm_length=arm
        )
    if (listed := housed.motor.listed) and (coupling := housed.coupling()):
        motor = Motor(
            face=0,
            flange=listed.flange_mm,
            spigot=listed.spigot_mm,
            circle=listed.bolt_circle_mm,
            shaft=listed.shaft_diameter_mm,
            shaft_length=listed.shaft_length_mm,
            frame=housed.frame,
            down=_DOWN[duty.worm_position],
        )
        outfit = outfit._replace(motor=motor, coupling=coupling["outside_diameter_mm"])
    if like and like.feet and like.position == outfit.position:
        return Rules(gears, outfit._replace(like=like), Choices(foot_screw=like.foot_screw))
    return Rules(gears, outfit, Choices())
