"""An input that carries a motor, on a lantern that is turned in one with the worm's cap."""

import math
from typing import Any, ClassVar, Literal, NamedTuple

from ...reading.fields import Length
from ..casing import Bore, Casing, Motor, bell_radius, tap_drill
from ..features import Feature, Holes, Slots
from ..outline import AXIS, Corner, Cylinder, Flat, Surface
from ..part import Supply
from ..standards import MaterialName, screw_size
from ..turned import Fact, TurnedPart, Turning

_RECESS = 6  # mm deep, for a motor's spigot
PLATE_SPIGOT, _PLATE_RECESS = 3, 4  # mm high and deep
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
        return screw_for(self.motor.flange)

    @property
    def row(self) -> tuple[str, str]:
        """Its line on the outline sheet."""
        motor = self.motor.own or self.motor
        return (
            f"Motor flange {self.motor.own.name if self.motor.own else 'B5'}",
            f"Ø{motor.flange:g}, spigot Ø{motor.spigot:g}, circle Ø{motor.circle:g}",
        )

    @property
    def radii(self) -> tuple[float, float]:
        """Of its bell, inside and outside."""
        inner = self.motor.inside / 2 or bell_radius(self.bore.circle, self.bore.screw, 0)
        return inner, inner + self.wall

    @property
    def holes(self) -> int:
        return holes_for(self.motor.flange)

    @property
    def widest(self) -> float:
        """The radius of all that it and its motor take up."""
        body = self.motor.size.diameter if self.motor.size else 0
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
        return f"Motor with a {self.motor.flange_name.replace(' Ø', ' flange Ø')}, as an envelope"

    @property
    def supply(self) -> Supply:
        return "by user"

    @property
    def flange_thickness(self) -> float:
        own = self.motor.own
        return math.ceil(2 * self.screw) if own and own.is_tapped else self.screw + 2

    @property
    def turning(self) -> Turning:
        """It is slim behind its flange, where the screws go in."""
        motor, size, thick = self.motor, self.motor.size, self.flange_thickness
        assert size
        own, length = motor.own or motor, motor.shaft_length + (motor.own.plate if motor.own else 0)
        slim = min(size.diameter, own.circle - screw_size(self.screw).head - 4)
        span = (0, thick)
        if motor.own and motor.own.is_tapped:
            slim, span = (
                min(size.diameter, own.flange),
                (-3 if own.circle < own.spigot else 0, thick),
            )
        room = 3.5 * max(self.screw, screw_for(motor.flange)) + 8
        outline: list[Surface] = [
            *(Flat(-length), Cylinder(motor.shaft), Flat(-3), Cylinder(own.spigot)),
            *(Flat(0, name="back"), Cylinder(own.flange), Flat(thick), Cylinder(slim)),
            *(Flat(thick + room), Cylinder(size.diameter), Flat(size.length, name="front"), AXIS),
        ]
        hole, phase = screw_size(self.screw).clearance, 180 / self.holes
        holes = Holes(count=self.holes, circle=own.circle, diameter=hole, span=span, phase=phase)
        return Turning(outline, [holes])


class MotorPlate(TurnedPart):
    """It goes onto the motor first, and then like a B5 flange onto the lantern at z = 0."""

    kind: Literal["motor-plate"] = "motor-plate"

    motor: Motor
    material: MaterialName = "C45"

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        return f"Motor plate Ø{self.motor.flange:g}, for {self.motor.flange_name}"

    @property
    def turning(self) -> Turning:
        motor, own, shows = self.motor, self.motor.own, dict[str, Any](shows="motor")
        assert own
        fine = dict[str, Any](shows="motor", finish=1.6)
        outline: list[Surface] = [
            Flat(-PLATE_SPIGOT, 0, **shows),
            Cylinder(motor.spigot, name="spigot", fit="h6", datum="A", **fine),
            Flat(0, name="back", run_out=0.04, finish=1.6),
            Cylinder(motor.flange, **shows),
            Flat(own.plate, name="front", run_out=0.04, **fine),
            Cylinder(own.spigot, name="bore", fit="H7", run_out=0.04, **fine),
            Flat(own.plate - _PLATE_RECESS, own.plate, **shows),
            Cylinder(math.ceil(motor.shaft + 6), **shows),
        ]
        outer = screw_size(screw_for(motor.flange)).clearance
        inner = screw_size(own.screw).clearance if own.is_tapped else tap_drill(own.screw)
        count, sizes = holes_for(motor.flange), dict[str, Any](shows="motor", circle_shows="motor")
        return Turning(
            outline,
            [
                Holes(count=count, circle=motor.circle, diameter=outer, phase=180 / count, **sizes),
                Holes(
                    count=own.holes,
                    circle=own.circle,
                    diameter=inner,
                    phase=180 / own.holes,
                    **sizes,
                ),
            ],
        )

    @property
    def facts(self) -> list[Fact]:
        own = self.motor.own
        return [Fact("Tap the inner holes", own.thread)] if own and not own.is_tapped else []


def screw_for(flange: float) -> int:
    return next(size for limit, size in _MOTOR_SCREWS if flange <= limit)


def holes_for(flange: float) -> int:
    return 4 if flange < 450 else 8


def flange_on(casing: Casing) -> MotorFlange | None:
    return MotorFlange(casing.motor, casing.input_bore, casing.wall) if casing.motor else None
