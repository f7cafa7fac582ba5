"""An input that carries an IEC motor, on a bell that is turned in one with the worm's cap."""

import math
from typing import Any, NamedTuple

from ..casing import Bore, Casing, Motor, tap_drill
from ..features import Holes
from ..outline import Corner, Cylinder, Flat, Surface
from ..standards import screw_size

_RECESS = 6  # mm deep, for a motor's spigot
_MOTOR_SCREWS = ((120, 6), (160, 8), (200, 10), (300, 12), (math.inf, 16))  # by the flange


class MotorFlange(NamedTuple):
    """On the cap of this `bore`, with walls as thick as the housing's."""

    motor: Motor
    bore: Bore
    wall: float

    @property
    def reach(self) -> float:
        """From the mesh to its face."""
        return self.motor.face

    @property
    def screw(self) -> int:
        return next(size for flange, size in _MOTOR_SCREWS if self.motor.flange <= flange)

    @property
    def row(self) -> tuple[str, str]:
        """Its line on the outline sheet."""
        motor = self.motor
        return (
            "Motor flange B5",
            f"Ø{motor.flange:g}, spigot Ø{motor.spigot:g}, circle Ø{motor.circle:g}",
        )

    def warnings(self, height: float) -> list[str]:
        """For a worm whose axis lies so high above the feet's sole."""
        bore, found = self.bore, []
        radius = max(self.motor.flange / 2, bell_radius(bore.circle, bore.screw, self.wall))
        if radius > height:
            found.append(
                f"The motor's flange reaches {radius - height:g} mm under the feet: raise them."
            )
        inside = min(2 * bell_radius(bore.circle, bore.screw, 0), self.motor.spigot)
        found.append(
            f"The adapter takes a plug-in coupling under Ø{inside:g}. The motor's weight on it is "
            "not checked: support a heavy one."
        )
        return found

    def bell(self) -> tuple[list[Surface | Corner], Holes]:
        """From the cap's rim to the motor, and back inside."""
        motor, bore, shows = self.motor, self.bore, dict[str, Any](shows="motor")
        outer, face = 2 * bell_radius(bore.circle, bore.screw, self.wall), motor.face - bore.outer
        screw, inner = self.screw, 2 * bell_radius(bore.circle, bore.screw, 0)
        back, recess = face - max(math.ceil(1.5 * screw), _RECESS + self.wall), face - _RECESS
        outline: list[Surface | Corner] = [
            Cylinder(outer, **shows),
            Flat(back, face, **shows) if motor.flange > outer else Flat(back),
            Cylinder(max(motor.flange, outer), **shows if motor.flange > outer else {}),
            Flat(face, name="motor", finish=1.6, run_out=0.04, **shows),
            Cylinder(motor.spigot, fit="H7", run_out=0.04, **shows),
            Flat(recess, face, **shows) if motor.spigot != inner else Flat(recess),
            Cylinder(inner, **shows if motor.spigot != inner else {}),
        ]
        count = 4 if motor.flange < 450 else 8
        holes = Holes(
            count=count, circle=motor.circle, diameter=tap_drill(screw), span=(back, face)
        )
        return outline, holes


def bell_radius(circle: float, screw: float, wall: float) -> float:
    """Of a motor's adapter, which leaves room for the cap's screws within it."""
    return math.ceil((circle + screw_size(screw).head) / 2 + 1) + wall


def flange_on(casing: Casing) -> MotorFlange | None:
    return MotorFlange(casing.motor, casing.input_bore, casing.wall) if casing.motor else None
