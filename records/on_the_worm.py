"""What a gearbox's worm carries outside the housing: a coupling and a fan."""

from typing import Annotated, ClassVar, Literal

from ..reading.fields import Length, Unit
from .features import Blades, BoreKeyway
from .outline import Chamfer, Corner, Cylinder, Flat, Surface
from .standards import MaterialName, has_key
from .turned import Fact, TurnedPart, Turning

_BLADES = 9


class JawCoupling(TurnedPart):
    """Two hubs and their spider as one envelope about Z. The worm's hub begins at z = 0."""

    kind: Literal["coupling"] = "coupling"

    size: int
    torque: Annotated[float, Unit("N·m")]
    outside_diameter: Length
    hub_length: Length
    gap: Length
    bore: Length
    motor_bore: Length
    material: MaterialName = "EN AW-6082"

    @property
    def description(self) -> str:
        bores = f"Ø{self.bore:g} and Ø{self.motor_bore:g}"
        return f"Jaw coupling size {self.size}, 98 Shore A, keyed {bores}"

    @property
    def length(self) -> float:
        return 2 * self.hub_length + self.gap

    @property
    def turning(self) -> Turning:
        far = self.hub_length + self.gap
        outline: list[Surface | Corner] = [
            Flat(0, name="back"),
            Cylinder(self.outside_diameter, shows="outside_diameter"),
            Flat(self.length, name="front"),
            Cylinder(self.motor_bore, shows="motor_bore"),
            Flat(far),
            Cylinder(self.bore, name="bore", shows="bore"),
            _past_a_fillet(self.bore),
        ]
        keyways = [BoreKeyway(self.bore, span=(0, self.hub_length))] if has_key(self.bore) else []
        return Turning(outline, keyways)


class Fan(TurnedPart):
    """About Z, with its disc at z = 0 and its blades towards +Z. It blows in both rotations."""

    kind: Literal["fan"] = "fan"

    bore: Length
    diameter: Length
    width: Length
    material: MaterialName = "EN AW-6082"

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        return f"Fan Ø{self.diameter:g} x {self.width:g}"

    @property
    def hub_diameter(self) -> float:
        return round(1.5 * self.bore + 6)

    @property
    def turning(self) -> Turning:
        thickness = max(2, round(self.diameter / 80))
        outline: list[Surface | Corner] = [
            Flat(0, name="back"),
            Cylinder(self.diameter, shows="diameter"),
            Flat(thickness, shows="width"),
            Cylinder(self.hub_diameter, shows="bore"),
            Flat(self.width, name="front", shows="width"),
            Cylinder(self.bore, name="bore", shows="bore", fit="H7"),
            _past_a_fillet(self.bore),
        ]
        blades = Blades(
            count=_BLADES,
            thickness=thickness,
            reach=(self.hub_diameter, self.diameter - 1),
            span=(thickness, self.width - 1),
        )
        return Turning(outline, [blades, BoreKeyway(self.bore)])

    @property
    def facts(self) -> list[Fact]:
        return [Fact("Balance", "statically, G 6.3"), Fact("Fix it", "with retaining compound")]


def _past_a_fillet(bore: float) -> Chamfer:
    return Chamfer(round(0.3 + bore / 25, 1))
