"""An input that carries an IEC motor, on a lantern that is turned in one with the worm's cap."""

import math
from typing import Any, Literal, NamedTuple

from ...reading.fields import Length
from ..casing import Bore, Casing, Motor, bell_radius, tap_drill
from ..features import Feature, Holes, Slots
from ..outline import AXIS, Corner, Cylinder, Flat, Surface
from ..part import Supply
from ..standards import motor_size, screw_size
from ..turned import TurnedPart, Turning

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

    @property
    def radii(self) -> tuple[float, float]:
        """Of its bell, inside and outside."""
        inner = self.motor.inside / 2 or bell_radius(self.bore.circle, self.bore.screw, 0)
        return inner, inner + self.wall

    @property
    def holes(self) -> int:
        return 4 if self.motor.flange < 450 else 8

    @property
    def widest(self) -> float:
        """The radius of all that it and its motor take up."""
        body = motor_size(self.motor.frame).diameter if self.motor.frame else 0
        return max(self.radii[1], self.motor.flange / 2, body / 2)

    @property
    def window(self) -> float:
        """The width of each, or 0 where an adapter has none."""
        start, end = self._between
        return min(math.floor(1.2 * self.radii[0]), end - start) if self.motor.inside else 0

    @property
    def _between(self) -> tuple[float, float]:
        """The bell's free length for its windows, in the cap's own z."""
        front = self.bore.front - self.bore.outer
        return math.ceil(front + 3), math.floor(self._back - 3)

    @property
    def _back(self) -> float:
        face = self.motor.face - self.bore.outer
        return face - max(math.ceil(1.5 * self.screw), _RECESS + self.wall)

    def bell(self) -> tuple[list[Surface | Corner], list[Feature]]:
        """From the cap's rim to the motor, and back inside."""
        motor, shows = self.motor, dict[str, Any](shows="motor")
        (inner, outer), face = (2 * each for each in self.radii), motor.face - self.bore.outer
        back, recess = self._back, face - _RECESS
        outline: list[Surface | Corner] = [
            Cylinder(outer, **shows),
            Flat(back, face, **shows) if motor.flange > outer else Flat(back),
            Cylinder(max(motor.flange, outer), **shows if motor.flange > outer else {}),
            Flat(face, name="motor", finish=1.6, run_out=0.04, **shows),
            Cylinder(motor.spigot, fit="H7", run_out=0.04, **shows),
        ]
        if motor.inside and motor.spigot < inner:  # a small motor's plate reaches into the bell
            outline.append(Flat(back, face, **shows if motor.flange <= outer else {}))
        else:
            outline.append(Flat(recess, face, **shows) if motor.spigot != inner else Flat(recess))
        outline.append(Cylinder(inner, **shows if motor.spigot != inner else {}))
        tapped = Holes(
            count=self.holes,
            circle=motor.circle,
            diameter=tap_drill(self.screw),
            span=(back, face),
            phase=180 / self.holes if motor.inside else 0,
        )
        return outline, [tapped, *self._openings((inner, outer))]

    def _openings(self, wall: tuple[float, float]) -> list[Slots]:
        """A window on each side, to reach the coupling. What a seal leaks drips out below."""
        if not self.window:
            return []
        (start, end), down, drain = self._between, self.motor.down, max(6, round(wall[0] / 14))
        return [
            Slots(
                purpose="Windows",
                count=2,
                phase=(down + 90) % 180,
                width=self.window,
                span=(start, end),
                wall=wall,
            ),
            Slots(
                purpose="Drain",
                count=1,
                phase=down,
                width=drain,
                span=(start - 2, start - 2 + drain),
                wall=wall,
            ),
        ]


class MotorEnvelope(TurnedPart):
    """The room for the largest motor of its flange. About Z, with its flange's face at z = 0."""

    kind: Literal["motor"] = "motor"

    motor: Motor
    screw: Length
    holes: int

    @property
    def description(self) -> str:
        return f"Motor with a B5 flange Ø{self.motor.flange:g}, as an envelope"

    @property
    def supply(self) -> Supply:
        return "by user"

    @property
    def flange_thickness(self) -> float:
        return self.screw + 2

    @property
    def turning(self) -> Turning:
        """It is slim behind its flange, where the screws go in."""
        motor, size, thick = self.motor, motor_size(self.motor.frame), self.flange_thickness
        slim = min(size.diameter, motor.circle - screw_size(self.screw).head - 4)
        outline: list[Surface] = [
            *(Flat(-motor.shaft_length), Cylinder(motor.shaft), Flat(-3), Cylinder(motor.spigot)),
            *(Flat(0, name="back"), Cylinder(motor.flange), Flat(thick), Cylinder(slim)),
            *(Flat(thick + 3.5 * self.screw + 8), Cylinder(size.diameter)),
            *(Flat(size.length, name="front"), AXIS),
        ]
        hole, phase = screw_size(self.screw).clearance, 180 / self.holes
        return Turning(
            outline,
            [
                Holes(
                    count=self.holes,
                    circle=motor.circle,
                    diameter=hole,
                    span=(0, thick),
                    phase=phase,
                )
            ],
        )


def flange_on(casing: Casing) -> MotorFlange | None:
    return MotorFlange(casing.motor, casing.input_bore, casing.wall) if casing.motor else None
