"""What closes a gearbox's housing: caps, shims, screws, dowels, plugs, eyes and a fan's cowl."""

from dataclasses import dataclass
from math import floor
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from ..base.model import Model
from ..base.values import Vector
from ..reading.fields import Length
from .casing import Bore, FanSize, Motor
from .connections.motor_flange import MotorEnvelope, MotorFlange, MotorPlate
from .connections.output_flange import OutputFlange
from .connections.torque_arm import TorqueArm
from .features import Feature, Holes, Loop, Sleeves, Thread
from .fits import CLOSE
from .housing import HousingHalf
from .outline import AXIS, Chamfer, Corner, Cylinder, Flat, Surface
from .sealing import Baffle, ORing
from .standards import MaterialName, eye_size, o_ring_size, screw_size
from .turned import Fact, TurnedPart, Turning

NOSE = 2.5  # mm, from a cap's end to the groove of its O-ring
_SHOWN = dict[str, Any](shows="bore")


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
            noun = "lantern" if self.motor.inside else "adapter"
            flange = "flange" if self.motor.own else "B5"
            return f"Motor {noun} Ø{self.bore.diameter:g}, {flange} Ø{self.motor.flange:g}"
        length = self.spigot + self.bore.thickness
        return f"{'Seal' if self.bore.seal else 'Blind'} cap Ø{self.bore.diameter:g} x {length:g}"

    @property
    def spigot(self) -> float:
        return round(self.bore.face + self.bore.shim - self.bore.outer, 6)

    @property
    def turning(self) -> Turning:
        bore, seat = self.bore, self.spigot
        front, hole = seat + bore.thickness, screw_size(bore.screw).clearance
        outline: list[Surface | Corner] = [
            Flat(0, name="back", finish=1.6, run_out=0.02),
            Chamfer(0.5),
            *self._spigot,
            Flat(seat, name="flange", fit=f"±{CLOSE:g}", finish=1.6, run_out=0.02, **_SHOWN),
        ]
        phase = bore.phase if self.motor and self.motor.inside else 0
        holes = Holes(
            count=bore.screws, circle=bore.circle, diameter=hole, span=(seat, front), phase=phase
        )
        features: list[Feature] = [holes]
        if self._flange:
            bell, more = self._flange.bell()
            outline, features = outline + bell, features + more
        else:
            outline += [
                Cylinder(2 * bore.radius, fit="h7" if bore.carries else None, **_SHOWN),
                Chamfer(1),
            ]
        outline += [Flat(front, name="front", **_SHOWN), *self._around_the_shaft(front)]
        return Turning([*outline, Flat(seat), *self._hollow], features)

    @property
    def _spigot(self) -> list[Surface]:
        size = self.bore.diameter
        first = Cylinder(size, name="spigot", fit="g6", finish=1.6, datum="A", **_SHOWN)
        if not self.bore.has_o_ring:
            return [first]
        _, depth, width = o_ring_size(size)
        groove = Cylinder(round(size - 2 * depth, 2), fit="h9", finish=1.6, **_SHOWN)
        walls = Flat(NOSE, **_SHOWN), Flat(NOSE + width, NOSE, fit="+0.25", **_SHOWN)
        return [first, walls[0], groove, walls[1], Cylinder(size)]

    @property
    def _hollow(self) -> list[Surface]:
        """Inside its spigot, whose wall must be thicker under the O-ring."""
        nose = Cylinder(self.bore.shoulder, **_SHOWN)
        under = floor(self.bore.diameter - 2 * o_ring_size(self.bore.diameter).depth - 3)
        if not self.bore.has_o_ring or under >= self.bore.shoulder:
            return [nose]
        return [Cylinder(under, **_SHOWN), Flat(NOSE - 1, **_SHOWN), nose]

    def _around_the_shaft(self, front: float) -> list[Surface | Corner]:
        if not (bore := self.bore).seal:
            return [AXIS]
        shaft, outside, _ = bore.seal
        fitted = Cylinder(outside, name="bore", fit="H8", finish=1.6, run_out=0.03, **_SHOWN)
        stop = Flat(round(front - bore.front + bore.seal_places[-1], 6), front, **_SHOWN)
        lead = [Chamfer(0.8)] if bore.has_o_ring else []
        return [*lead, fitted, stop, Cylinder(shaft + 2, **_SHOWN)]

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
    width: Length = 0.5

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
        """They add up to twice its width, so that it can be set as far either way."""
        halves = round(2 * self.width / 0.5) - 2
        thick = f", and {halves} × 0.5" if halves > 0 else ""
        return [Fact("Cut from shim stock", f"2 × 0.05, 2 × 0.1, 2 × 0.2, 0.3{thick}")]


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


class EyeBolt(TurnedPart):
    """To DIN 580, about Z, with its collar from z = 0 towards +Z."""

    kind: Literal["eye"] = "eye"

    size: Length

    @property
    def description(self) -> str:
        return f"Eye bolt M{self.size:g}, for {eye_size(self.size).load:g} kg at 45°"

    @property
    def turning(self) -> Turning:
        eye = eye_size(self.size)
        collar = eye.height - (eye.outside + eye.inside) / 2 - 1
        outline: list[Surface] = [
            *(Flat(-eye.shank), Cylinder(self.size), Flat(0, name="back")),
            *(Cylinder(eye.collar), Flat(collar), AXIS),
        ]
        thread = Thread(self.size, screw_size(self.size).pitch, (-eye.shank, 0))
        loop = Loop(eye.outside, eye.inside, eye.height - eye.outside / 2 + 1)
        return Turning(outline, [thread, loop])


class FanCowl(TurnedPart):
    """A sheet-metal cup about Z on four sleeves, which stand on the housing at z = 0.

    The air comes in at its middle, and leaves between its rim and the housing.
    """

    kind: Literal["cowl"] = "cowl"

    size: FanSize
    material: MaterialName = "S235"

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        return f"Fan cowl Ø{2 * self.size.radius:g} x {self.size.depth + self.size.sheet:g}"

    @property
    def turning(self) -> Turning:
        size, shown = self.size, dict[str, Any](shows="size")
        rim, front = min(round(size.circle / 10), floor(size.depth / 2)), size.depth + size.sheet
        outline: list[Surface] = [
            *(Flat(rim, front, **shown), Cylinder(2 * size.radius, **shown)),
            *(Flat(front, name="front", **shown), Cylinder(round(0.6 * size.circle), **shown)),
            *(Flat(size.depth, front, **shown), Cylinder(2 * (size.radius - size.sheet), **shown)),
        ]
        places = dict[str, Any](count=4, circle=size.circle, phase=45)
        sleeves = Sleeves(**places, diameter=2 * size.screw, span=(0, size.depth))
        holes = Holes(**places, diameter=screw_size(size.screw).clearance, span=(0, front))
        return Turning(outline, [sleeves, holes])

    @property
    def facts(self) -> list[Fact]:
        return [Fact("Guard over the inlet", "welded mesh, 8 wide at most")]


Covering = (
    HousingHalf | Cap | Shim | Screw | Dowel | ORing | Baffle | EyeBolt | FanCowl | MotorEnvelope
    | MotorPlate | OutputFlange | TorqueArm
)  # fmt: skip


@dataclass(frozen=True)
class Place:
    """A part's own Z points `outwards` from `position`, and it is turned about that by `angle`."""

    position: Vector = (0, 0, 0)
    outwards: Vector = (0, 0, 1)
    angle: float = 0


class Cover(Model):
    """A half of a housing or a part that closes it, with each place at which it lies."""

    role: str
    part: Annotated[Covering, Field(discriminator="kind")]
    places: tuple[Place, ...] = (Place(),)
