"""What closes a gearbox's housing: caps, shims, screws, dowels and plugs."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from ..base.model import Model
from ..base.values import Vector
from ..reading.fields import Length
from .casing import SHIM, Bore, Motor
from .connections.motor_flange import MotorFlange
from .features import Holes, Thread
from .housing import HousingHalf
from .outline import AXIS, Chamfer, Corner, Cylinder, Flat, Surface
from .standards import MaterialName, screw_size
from .turned import Fact, TurnedPart, Turning


class Cap(TurnedPart):
    """About Z, from its spigot's nose at z = 0. With a `motor` it carries that too."""

    kind: Literal["cap"] = "cap"

    bore: Bore
    motor: Motor | None = None
    wall: Length
    material: MaterialName = "C45"

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        if self.motor:
            return f"Motor adapter Ø{self.bore.diameter:g}, B5 Ø{self.motor.flange:g}"
        length = self.spigot + self.bore.thickness
        return f"{'Seal' if self.bore.seal else 'Blind'} cap Ø{self.bore.diameter:g} x {length:g}"

    @property
    def spigot(self) -> float:
        return round(self.bore.face + SHIM - self.bore.outer, 6)

    @property
    def turning(self) -> Turning:
        bore, seat, shows = self.bore, self.spigot, dict[str, Any](shows="bore")
        front, recess = seat + bore.thickness, Cylinder(bore.shoulder, **shows)
        outline: list[Surface | Corner] = [
            Flat(0, name="back", finish=1.6, run_out=0.02),
            Chamfer(0.5),
            Cylinder(bore.diameter, name="spigot", fit="g6", finish=1.6, datum="A", **shows),
            Flat(seat, name="flange", finish=1.6, run_out=0.02, **shows),
        ]
        hole = screw_size(bore.screw).clearance
        holes = [Holes(count=bore.screws, circle=bore.circle, diameter=hole, span=(seat, front))]
        if self._flange:
            bell, more = self._flange.bell()
            outline, holes = outline + bell, [*holes, more]
        else:
            outline += [Cylinder(2 * bore.radius, **shows), Chamfer(1)]
        outline.append(Flat(front, name="front", **shows))
        if bore.seal:
            shaft, outside, width = bore.seal
            fitted = Cylinder(outside, name="bore", fit="H8", finish=1.6, run_out=0.03, **shows)
            outline += [fitted, Flat(front - width, front, **shows), Cylinder(shaft + 2, **shows)]
        else:
            outline.append(AXIS)
        return Turning([*outline, Flat(seat), recess], holes)

    @property
    def facts(self) -> list[Fact]:
        return [Fact("Tap the flange's holes", f"M{self._flange.screw}")] if self._flange else []

    @property
    def _flange(self) -> MotorFlange | None:
        return MotorFlange(self.motor, self.bore, self.wall) if self.motor else None


class Shim(TurnedPart):
    """A pack between a cap's flange and the housing."""

    kind: Literal["shim"] = "shim"

    diameter: Length
    outside_diameter: Length
    circle: Length
    hole: Length
    holes: int
    width: Length = SHIM

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        return f"Shim pack {self.diameter:g} x {self.outside_diameter:g}"

    @property
    def turning(self) -> Turning:
        outline: list[Surface] = [
            Flat(0, name="back"),
            Cylinder(self.outside_diameter, shows="outside_diameter"),
            Flat(self.width, name="front", shows="width"),
            Cylinder(self.diameter, name="bore", shows="diameter"),
        ]
        return Turning(outline, [Holes(count=self.holes, circle=self.circle, diameter=self.hole)])

    @property
    def facts(self) -> list[Fact]:
        return [Fact("Cut from shim stock", "2 × 0.05, 2 × 0.1, 0.2 and 0.3")]


class Screw(TurnedPart):
    """A screw or a plug about Z, with its head from z = 0 towards +Z."""

    kind: Literal["screw"] = "screw"

    noun: str
    size: Length
    pitch: Length
    length: Length
    head: Length
    head_height: Length

    @property
    def description(self) -> str:
        return self.noun

    @property
    def turning(self) -> Turning:
        top, socket = self.head_height, min(0.8 * self.size, 0.55 * self.head)
        outline: list[Surface] = [
            *(Flat(-self.length), Cylinder(self.size), Flat(0, name="back")),
            *(
                Cylinder(self.head),
                Flat(top, name="front"),
                Cylinder(socket),
                Flat(0.4 * top),
                AXIS,
            ),
        ]
        return Turning(outline, [Thread(self.size, self.pitch, (-self.length, 0))])


class Dowel(TurnedPart):
    """About Z, and centred there."""

    kind: Literal["dowel"] = "dowel"

    diameter: Length
    length: Length

    @property
    def description(self) -> str:
        return f"Parallel pin {self.diameter:g} m6 x {self.length:g}"

    @property
    def turning(self) -> Turning:
        end, edge = self.length / 2, Chamfer(self.diameter / 8)
        return Turning([Flat(-end), edge, Cylinder(self.diameter), edge, Flat(end), AXIS])


@dataclass(frozen=True)
class Place:
    """A part's own Z points `outwards` from `position`, and it is turned about that by `angle`."""

    position: Vector = (0, 0, 0)
    outwards: Vector = (0, 0, 1)
    angle: float = 0


class Cover(Model):
    """A half of a housing or a part that closes it, with each place at which it lies."""

    role: str
    part: Annotated[HousingHalf | Cap | Shim | Screw | Dowel, Field(discriminator="kind")]
    places: tuple[Place, ...] = (Place(),)
