"""The small parts on a shaft."""

import math
from typing import Annotated, ClassVar, Literal

from ..reading.fields import Length, Unit
from .features import Thread
from .fits import CLOSE
from .outline import AXIS, Chamfer, Corner, Cylinder, Flat, Surface
from .part import Part, at_least
from .standards import MaterialName
from .turned import TurnedPart, Turning


class SpacerRing(TurnedPart):
    """A ring about Z. At z = 0 it clears a shaft's fillet, and may have a flange."""

    kind: Literal["ring"] = "ring"

    bore: Length
    outside_diameter: Length
    width: Length
    chamfer: Length
    flange_diameter: Length | None = None
    flange_width: Length | None = None
    material: MaterialName = "C45"

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        outside = self.flange_diameter or self.outside_diameter
        return f"Spacer ring {self.bore:g} x {outside:g} x {self.width:g}"

    @property
    def turning(self) -> Turning:
        outline: list[Surface | Corner] = [Flat(0, name="back", finish=1.6, datum="A")]
        if self.flange_diameter and self.flange_width:
            outline += [
                Cylinder(self.flange_diameter, shows="flange_diameter"),
                Flat(self.flange_width, shows="flange_width"),
            ]
        outline += [
            Cylinder(self.outside_diameter, shows="outside_diameter"),
            Flat(
                self.width, name="front", shows="width", fit=f"±{CLOSE:g}", finish=1.6, run_out=0.01
            ),
            Cylinder(self.bore, name="bore", shows="bore", fit="G7"),
            Chamfer(self.chamfer),
        ]
        return Turning(outline)


class LockNut(TurnedPart):
    """A KM nut about Z, which presses with its face at z = 0. Its slots are left out."""

    kind: Literal["nut"] = "nut"

    thread: Length
    pitch: Length
    face_diameter: Length
    outside_diameter: Length
    width: Length
    axial_load: Annotated[float, Unit("kN")]

    @property
    def description(self) -> str:
        return f"Lock nut M{self.thread:g} x {self.pitch:g}"

    @property
    def turning(self) -> Turning:
        thread = Thread(self.thread, self.pitch, (0, self.width), shows="thread")
        outline: list[Surface] = [
            Flat(0, name="back"),
            Cylinder(self.face_diameter, shows="face_diameter"),
            Flat(self.width / 5),
            Cylinder(self.outside_diameter, shows="outside_diameter"),
            Flat(self.width, name="front", shows="width"),
            Cylinder(thread.minor_diameter, name="bore"),
        ]
        return Turning(outline, [thread])

    def _check(self) -> None:
        at_least("face_diameter", self.face_diameter, self.thread + 1, "it needs a face")
        at_least("outside_diameter", self.outside_diameter, self.face_diameter, "its face")


class ShaftSeal(TurnedPart):
    """A rotary lip seal about Z. It is open towards the oil, at z = 0."""

    kind: Literal["seal"] = "seal"

    shaft_diameter: Length
    outside_diameter: Length
    width: Length
    material: MaterialName = "NBR"

    @property
    def description(self) -> str:
        size = f"{self.shaft_diameter:g} x {self.outside_diameter:g} x {self.width:g}"
        return f"Rotary shaft seal {size}" + (", ISO 6194-1" if self.code else "")

    @property
    def turning(self) -> Turning:
        wall = (self.outside_diameter - self.shaft_diameter) / 8
        return Turning(
            [
                Flat(0, name="back"),
                Cylinder(self.outside_diameter, name="outside", shows="outside_diameter"),
                Flat(self.width, name="front", shows="width"),
                Cylinder(self.shaft_diameter, name="bore", shows="shaft_diameter"),
                Flat(self.width / 4),
                Cylinder(self.shaft_diameter + 2 * wall),
                Flat(0.75 * self.width),
                Cylinder(self.outside_diameter - 2 * wall),
            ]
        )

    def _check(self) -> None:
        at_least("outside_diameter", self.outside_diameter, self.shaft_diameter + 2, "its lip")


class ParallelKey(Part):
    """A DIN 6885-1 key with round ends. It lies along Z and is centred there, `floor` from the
    axis towards +Y."""

    kind: Literal["key"] = "key"

    width: Length
    height: Length
    length: Length
    floor: Length
    material: MaterialName = "C45"

    @property
    def description(self) -> str:
        return f"Parallel key {self.width:g} x {self.height:g} x {self.length:g}"

    @property
    def volume(self) -> float:
        return self.height * self.width * (self.length - self.width * (1 - math.pi / 4))


class RimBolt(Part):
    """A fitted bolt with its washer and nut, through a wheel's rim and hub.

    It lies along Z, `radius` from the axis towards +Y, and clamps the `grip` from z = 0 on.
    """

    kind: Literal["rim-bolt"] = "rim-bolt"

    size: Length
    length: Length
    grip: Length
    radius: Length
    material: MaterialName = "steel"

    @property
    def description(self) -> str:
        return f"Fitted bolt M{self.size:g} x {self.length:g}, with washer and nut"

    @property
    def turning(self) -> Turning:
        """About its own axis, and over the corners of head and nut."""
        head, shank, washer = Cylinder(1.85 * self.size), Cylinder(self.size), 0.2 * self.size
        return Turning(
            [
                *(Flat(-washer - 0.65 * self.size), head, Flat(0), shank, Flat(self.grip), head),
                *(Flat(self.grip + 0.8 * self.size), shank, Flat(self.length - washer), AXIS),
            ]
        )
