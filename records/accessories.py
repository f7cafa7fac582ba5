"""Guide bushes for round racks, and shrink discs for pinions."""

from typing import Annotated, Literal

from pydantic import Field

from ..base.model import Model
from ..reading.fields import Length, Torque, Unit
from .part import Part, at_least, at_most
from .standards import MaterialName


class GuideBush(Part):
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

    def _check(self) -> None:
        at_least("body_diameter", self.body_diameter, self.bore + 0.5, "it needs a wall")
        at_least("flange_diameter", self.flange_diameter, self.body_diameter + 0.5, "body")
        at_most("flange_width", self.flange_width, self.length - 0.5, "the length includes it")


class ShaftTorque(Model):
    shaft_diameter: Length
    torque: Torque


class ShrinkDisc(Part):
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
    material: MaterialName = "steel"
    torques: tuple[ShaftTorque, ...] = ()

    @property
    def head_width(self) -> float:
        """Across the flats of a screw head."""
        return 1.6 * self.screw_size

    @property
    def description(self) -> str:
        return f"Shrink disc {self.bore:g} x {self.outside_diameter:g}"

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
