"""Involute spur gears, in the terms of DIN 3960."""

import math
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from ..reading.fields import Flag, Gap, Length, Unit
from .part import Part, at_least, at_most, rule
from .standards import MaterialName, guide_backlash, least_hub
from .worm import MAX_TEETH, Module, PressureAngle

DEDENDUM = 1.25  # in modules


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def assumed_allowance(d: dict[str, Any]) -> float:
    return min(guide_backlash(d["module"]) / 2, float(d["module"]) / 10)


def _root(d: dict[str, Any]) -> float:
    return float(d["module"] * (d["teeth"] + 2 * (d["profile_shift"] - DEDENDUM)))


class SpurGear(Part):
    """A spur gear about Z, the middle of its face at z = 0 and its hub towards +Z.

    A tooth is centred on +Y, over the keyway. `allowance` thins each tooth on the reference
    circle, `length` includes the face, and `tool_radius` is in modules.
    """

    kind: Literal["spur"] = "spur"

    module: Module
    teeth: Annotated[int, Field(ge=6, le=MAX_TEETH), Unit()]
    profile_shift: Annotated[float, Field(ge=-1, le=1.5), Unit()] = 0
    pressure_angle: PressureAngle = 20
    tool_radius: Annotated[float, Field(ge=0.05, le=0.5), Unit()] = 0.25
    allowance: Gap = rule(assumed_allowance)
    face_width: Length = rule(lambda d: 10 * d["module"])
    bore: Length = rule(lambda d: max(0.5, round(0.35 * _root(d))))
    keyway: Flag = False
    second_keyway: Flag | None = None  # opposite the first
    bore_chamfer: Length | None = None
    hub_diameter: Length | None = None
    length: Length = rule(lambda d: d["face_width"] * (1.6 if d["hub_diameter"] else 1))
    material: MaterialName = "C45"
    quality: str | None = None
    fit: str | None = None
    shrink_disc: str | None = None

    _derived = (
        "reference_diameter_mm",
        "tip_diameter_mm",
        "root_diameter_mm",
        "span_mm",
        "span_teeth",
    )
    _machinable: ClassVar[dict[str, int]] = {"bore": 1, "hub_diameter": -1, "length": -1}
    _defining = ("profile_shift",)

    @property
    def reference_diameter(self) -> float:
        return self.module * self.teeth

    @property
    def base_diameter(self) -> float:
        return self.reference_diameter * math.cos(math.radians(self.pressure_angle))

    @property
    def tip_diameter(self) -> float:
        return self.module * (self.teeth + 2 * (self.profile_shift + 1))

    @property
    def root_diameter(self) -> float:
        return self.module * (self.teeth + 2 * (self.profile_shift - DEDENDUM))

    @property
    def span_teeth(self) -> int:
        """The number of teeth that brings the anvils near the middle of the flanks."""
        alpha = math.radians(self.pressure_angle)
        middle = self.reference_diameter + 2 * self.profile_shift * self.module
        roll = math.tan(math.acos(min(1, self.base_diameter / middle)))
        shift = 2 * self.profile_shift * math.tan(alpha) / self.teeth
        return max(2, round(self.teeth / math.pi * (roll - shift - involute(alpha)) + 0.499))

    @property
    def span(self) -> float:
        """The base tangent length over `span_teeth`, allowance included."""
        steps = (self.span_teeth - 1) * math.pi / self.teeth
        return self.base_diameter * (steps + self.half_angle(self.base_diameter))

    @property
    def description(self) -> str:
        return f"Spur gear m = {self.module:.4g}, z = {self.teeth}, {self.material}"

    def half_angle(self, diameter: float) -> float:
        """Half the angle that a tooth's involutes enclose at `diameter`."""
        alpha = math.radians(self.pressure_angle)
        thickness = self.module * (math.pi / 2 + 2 * self.profile_shift * math.tan(alpha))
        there = math.acos(min(1, self.base_diameter / diameter))
        return (
            (thickness - self.allowance) / self.reference_diameter
            + involute(alpha)
            - involute(there)
        )

    def _check(self) -> None:
        m, alpha = self.module, math.radians(self.pressure_angle)
        at_most("allowance", self.allowance, m / 4, "the teeth would be too thin")
        at_least(
            "The tip diameter", self.tip_diameter, self.base_diameter + m, "raise profile_shift"
        )
        tip = self.tip_diameter * self.half_angle(self.tip_diameter)
        at_least("The tip thickness", tip, m / 20, "the teeth are pointed; lower profile_shift")
        land = math.pi / 4 - DEDENDUM * math.tan(alpha) - 0.01
        largest = land / math.tan(math.pi / 4 - alpha / 2)
        at_most("tool_radius", self.tool_radius, largest, "the tool's corners would meet")
        wall = least_hub(self.bore, self.keyway)
        cause = "keyway" if self.keyway else "bore"
        at_least("The root diameter", self.root_diameter, wall, f"the {cause} would break through")
        at_least("length", self.length, self.face_width, "it includes the face")
        if self.hub_diameter is None:
            at_most("length", self.length, self.face_width, "there is no hub_diameter")
            return
        at_least(
            "hub_diameter", self.hub_diameter, wall, f"the {cause} would break through the hub"
        )
        at_most("hub_diameter", self.hub_diameter, self.root_diameter - m / 20, "root circle")
