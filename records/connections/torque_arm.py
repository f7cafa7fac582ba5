"""A gearbox that hangs on the machine's shaft, and an arm that keeps it from turning."""

from math import ceil
from typing import ClassVar, Literal

from ...base.values import Vector
from ..casing import ArmSize, Bore
from ..features import Arm, Holes
from ..outline import Cylinder, Flat, Surface
from ..standards import MaterialName, screw_size
from ..turned import Fact, TurnedPart, Turning
from .mounting import Bolts, Mounting


class TorqueArm(TurnedPart):
    """A plate on its cap's front, from z = 0. It points towards +Y, away from the worm."""

    kind: Literal["torque-arm"] = "torque-arm"

    bore: Bore
    size: ArmSize
    material: MaterialName = "S235"

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        return f"Torque arm {self.size.length:g} x {self.bore.carries:g}"

    @property
    def turning(self) -> Turning:
        bore, hole = self.bore, screw_size(self.bore.screw).clearance
        outline: list[Surface] = [
            Flat(0),
            Cylinder(2 * bore.radius, shows="bore"),
            Flat(bore.carries, shows="bore"),
            Cylinder(bore.circle - hole - 6, name="bore", shows="bore"),
        ]
        arm = Arm(
            diameter=2 * bore.radius,
            length=self.size.length,
            eye=eye_of(self.size),
            bore=bush_of(self.size),
            span=(0, bore.carries),
        )
        holes = Holes(count=bore.screws, circle=bore.circle, diameter=hole, phase=bore.phase)
        return Turning(outline, [arm, holes])

    @property
    def facts(self) -> list[Fact]:
        return [Fact("The eye takes", f"a rubber bush for M{self.size.bolt:g}")]


def bush_of(size: ArmSize) -> float:
    """The outside diameter of the rubber bush in its eye."""
    return 2 * size.bolt + 2


def eye_of(size: ArmSize) -> float:
    return ceil(1.7 * bush_of(size))


class OnItsShaft(Mounting):
    name = "torque_arm"

    @property
    def size(self) -> ArmSize:
        assert self.casing.torque_arm
        return self.casing.torque_arm

    @property
    def face(self) -> tuple[Vector, Vector]:
        """The middle of the eye, on the arm's outer face."""
        bore = self.casing.output_bore
        eye = self.casing.on_bore(bore, bore.front + bore.carries, 0, self.size.length)
        return eye, bore.outwards

    @property
    def row(self) -> tuple[str, str]:
        size = self.size
        eye = f"eye Ø{bush_of(size):g} for a rubber bush and M{size.bolt:g}"
        return (
            "Torque arm",
            f"{size.length:g} long, {self.casing.output_bore.carries:g} thick, {eye}",
        )

    @property
    def bolts(self) -> Bolts:
        return Bolts([self.face[0]], self.face[1], self.size.bolt)
