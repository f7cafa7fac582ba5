"""What keeps the oil in a gearbox, and the grease in a bearing above the oil."""

from typing import ClassVar, Literal

from ..reading.fields import Length
from .outline import Cylinder, Flat
from .standards import MaterialName, o_ring_size
from .turned import Fact, TurnedPart, Turning

BAFFLE = 2  # mm thick


class ORing(TurnedPart):
    """About Z, as it lies squeezed in its groove from z = 0 on, inside a `bore`."""

    kind: Literal["o-ring"] = "o-ring"

    bore: Length
    material: MaterialName = "NBR"

    @property
    def size(self) -> str:
        """Its inside is stretched by at most 5 %, so that it stays in its groove."""
        cord, depth, _ = o_ring_size(self.bore)
        return f"{int((self.bore - 2 * depth) / 1.005):g}x{cord:g}"

    @property
    def description(self) -> str:
        return f"O-ring {self.size.replace('x', ' x ')}, 70 Shore A"

    @property
    def turning(self) -> Turning:
        cord, depth, _ = o_ring_size(self.bore)
        width, inside = round(0.785 * cord**2 / depth, 2), round(self.bore - 2 * depth, 2)
        return Turning([Flat(0), Cylinder(self.bore), Flat(width), Cylinder(inside)])


class Baffle(TurnedPart):
    """A ring about Z that stands still behind a bearing, with a narrow gap to the shaft."""

    kind: Literal["baffle"] = "baffle"

    bore: Length
    outside_diameter: Length
    material: MaterialName = "S235"

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        return f"Grease baffle {self.bore:g} x {self.outside_diameter:g} x {BAFFLE}"

    @property
    def turning(self) -> Turning:
        outside = Cylinder(self.outside_diameter, shows="outside_diameter", fit="js6")
        back, front = Flat(0, name="back"), Flat(BAFFLE, name="front", shows="bore")
        return Turning([back, outside, front, Cylinder(self.bore, name="bore", shows="bore")])

    @property
    def facts(self) -> list[Fact]:
        return [Fact("Fix it", "with retaining compound")]
