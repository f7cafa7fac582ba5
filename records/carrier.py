"""A simple planet carrier: a plate with a hub on one side and pins on the other."""

import math
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from ..reading.fields import Flag, Gap, Length, Unit
from .features import BoreKeyway, Sleeves
from .outline import AXIS, Cylinder, Flat, Surface
from .part import at_least, at_most, rule
from .standards import MaterialName, least_hub
from .turned import Fact, TurnedPart, Turning

Planets = Annotated[int, Field(ge=2, le=9), Unit()]


class Carrier(TurnedPart):
    """About Z. Its plate's face lies at z = 0, the first pin on +Y, and its hub towards -Z.

    With a `bore` of 0, the hub is the beginning of its shaft.
    """

    kind: Literal["carrier"] = "carrier"
    planets: Planets
    pin_circle: Length
    pin_diameter: Length
    pin_length: Length
    thickness: Length = rule(lambda d: math.ceil(0.8 * d["pin_diameter"]))
    outside_diameter: Length = rule(lambda d: math.ceil(d["pin_circle"] + 2 * d["pin_diameter"]))
    bore: Gap = rule(lambda d: max(0.5, round(0.35 * (d["pin_circle"] - d["pin_diameter"]))))
    keyway: Flag = False
    second_keyway: Flag | None = None  # opposite the first
    hub_diameter: Length = rule(
        lambda d: min(
            math.ceil(1.8 * d["bore"] + 4 if d["bore"] else d["pin_circle"] / 2),
            0.9 * d["outside_diameter"],
        )
    )
    length: Length = rule(lambda d: d["thickness"] + math.ceil(1.2 * (d["bore"] or d["thickness"])))
    material: MaterialName = "C45"

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        pins = f"{self.planets} pins Ø{self.pin_diameter:g} on Ø{self.pin_circle:.6g}"
        return f"Planet carrier, {pins}, {self.material}"

    @property
    def turning(self) -> Turning:
        outline: list[Surface] = [
            Flat(-self.length, name="back", shows="length"),
            Cylinder(self.hub_diameter, shows="hub_diameter"),
            Flat(-self.thickness, shows="thickness"),
            Cylinder(self.outside_diameter, shows="outside_diameter"),
            Flat(0, name="front"),
            Cylinder(self.bore, name="bore", shows="bore", fit="H7") if self.bore else AXIS,
        ]
        pins = Sleeves(
            count=self.planets,
            circle=self.pin_circle,
            diameter=self.pin_diameter,
            span=(0, self.pin_length),
            purpose="Pins, g6, evenly spaced",
        )
        keyways = [BoreKeyway(self.bore, 2 if self.second_keyway else 1)] if self.keyway else []
        return Turning(outline, [*keyways, pins])

    @property
    def facts(self) -> list[Fact]:
        return [Fact("Circle of the pins", self.pin_circle)]

    def _check(self) -> None:
        if self.keyway:
            at_least("The carrier's bore", self.bore, 0.1, "the keyway lies in it")
        wall = least_hub(self.bore, self.keyway)
        at_least("The carrier's hub_diameter", self.hub_diameter, wall, "the bore needs a wall")
        at_most(
            "The carrier's bore and its wall",
            wall,
            self.pin_circle - self.pin_diameter,
            "the pins stand there",
        )
        at_least("The carrier's length", self.length, 1.05 * self.thickness, "it includes the hub")
        outside, least = self.outside_diameter, self.pin_circle + 1.1 * self.pin_diameter
        at_least("The carrier's outside_diameter", outside, least, "the pins stand on it")
        at_most("The carrier's hub_diameter", self.hub_diameter, 0.99 * outside, "the plate's")
