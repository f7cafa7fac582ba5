"""Guide bushes for round racks, and shrink discs for pinions."""

from typing import Annotated, Literal

from pydantic import Field

from ..base.model import Model
from ..reading.fields import Length, Torque, Unit
from .features import ScrewHeads
from .outline import Cylinder, Flat, Surface
from .part import at_least, at_most
from .standards import MaterialName
from .turned import Fact, TurnedPart, Turning


class GuideBush(TurnedPart):
    """A flanged bush about Z, from its flange at z = 0 towards +Z."""

    kind: Literal["bush"] = "bush"

    bore: Length
    body_diameter: Length
    flange_diameter: Length
    flange_width: Length
    length: Length
    fit: str | None = None
    body_fit: str | None = None
    material: MaterialName = "sintered bronze"

    @property
    def description(self) -> str:
        return f"Guide bush {self.bore:g} x {self.body_diameter:g} x {self.length:g}"

    @property
    def turning(self) -> Turning:
        return Turning(
            [
                Flat(0, name="back"),
                Cylinder(self.flange_diameter, shows="flange_diameter"),
                Flat(self.flange_width, shows="flange_width"),
                Cylinder(self.body_diameter, shows="body_diameter", fit=self.body_fit),
                Flat(self.length, name="front", shows="length"),
                Cylinder(self.bore, name="bore", shows="bore", fit=self.fit),
            ]
        )

    @property
    def facts(self) -> list[Fact]:
        return [
            Fact("For a round rack of Ø", self.bore, "bore"),
            Fact("Housing bore, H7", self.body_diameter, "body_diameter"),
        ]

    def _check(self) -> None:
        at_least("body_diameter", self.body_diameter, self.bore + 0.5, "it needs a wall")
        at_least("flange_diameter", self.flange_diameter, self.body_diameter + 0.5, "body")
        at_most("flange_width", self.flange_width, self.length - 0.5, "the length includes it")


class ShaftTorque(Model):
    shaft_diameter: Length
    torque: Torque


class ShrinkDisc(TurnedPart):
    """A shrink disc about Z, from z = 0 towards its screw heads. `bore` grips the gear's hub."""

    kind: Literal["shrink-disc"] = "shrink-disc"

    bore: Length
    bolt_circle: Length
    outside_diameter: Length
    overall_length: Length  # over the screw heads
    length: Length
    ring_width: Length
    seat_length: Length
    screws: Annotated[int, Field(ge=2, le=72), Unit()]
    screw_size: Length
    screw_torque: Torque
    inertia: Annotated[float, Unit("kg·cm²")] | None = None
    torques: tuple[ShaftTorque, ...] = ()

    @property
    def head_width(self) -> float:
        """Across the flats of a screw head."""
        return 1.6 * self.screw_size

    @property
    def description(self) -> str:
        return f"Shrink disc {self.bore:g} x {self.outside_diameter:g}"

    @property
    def turning(self) -> Turning:
        """Two thrust rings on their sleeve."""
        outline: list[Surface] = [
            Flat(0, name="back"),
            Cylinder(self.outside_diameter, shows="outside_diameter"),
            Flat(self.ring_width, shows="ring_width"),
            Cylinder((self.bore + self.bolt_circle) / 2),
            Flat(self.length - self.ring_width),
            Cylinder(self.outside_diameter),
            Flat(self.length, name="front", shows="length"),
            Cylinder(self.bore, name="bore", shows="bore"),
        ]
        heads = ScrewHeads(
            count=self.screws,
            circle=self.bolt_circle,
            circle_shows="bolt_circle",
            size=self.screw_size,
            width=self.head_width,
            base=self.length,
            top=self.overall_length,
            shows="overall_length",
        )
        return Turning(outline, [heads])

    @property
    def facts(self) -> list[Fact]:
        return [
            Fact("Tightening torque", self.screw_torque, "screw_torque", "N·m"),
            *(
                Fact(f"Torque on a Ø{each.shaft_diameter:g} shaft", each.torque, unit="N·m")
                for each in self.torques
            ),
        ]

    def torque_on(self, shaft: float) -> float | None:
        """The torque printed for this shaft, or for the next thinner one, which is safe."""
        thinner = [each.torque for each in self.torques if each.shaft_diameter <= shaft]
        return max(thinner, default=None)

    def _check(self) -> None:
        corners = 1.16 * self.head_width
        at_least("bolt_circle", self.bolt_circle, self.bore + corners, "the screws pass the bore")
        at_least("outside_diameter", self.outside_diameter, self.bolt_circle + corners, "screws")
        at_most("ring_width", self.ring_width, self.length / 2 - 0.1, "two rings make the length")
        at_least("overall_length", self.overall_length, self.length + 0.5, "it includes the heads")
        at_most("screws", self.screws, 3 * self.bolt_circle / corners, "their heads would touch")
