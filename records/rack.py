"""Straight racks, flat or cut into a round bar."""

import math
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, model_validator

from ..reading.fields import Flag, Gap, Hand, Length, Unit, Word
from .part import at_least, at_most, rule
from .spur import ADDENDUM, DEDENDUM, assumed_allowance
from .standards import AnyMaterial
from .toothed import (
    Depth,
    HelixAngle,
    Module,
    PressureAngle,
    Toothed,
    check_herringbone,
    signed_helix,
    with_module,
)

MAX_LENGTH = 10_000
MAX_RACK_TEETH = 2000


def _face_width(d: dict[str, Any]) -> float:
    if d["diameter"] is None:
        return float(10 * d["module"])
    below_pitch_line = d["height"] - (d["addendum"] or ADDENDUM) * d["module"]
    return 2 * math.sqrt(max(1e-6, below_pitch_line * (d["diameter"] - below_pitch_line)))


class Rack(Toothed):
    """A rack along X and centred there, its pitch line on y = 0 and its teeth towards +Y.

    It starts in the middle of a tooth space and, unless it is cut, ends in one. With a `diameter`
    it is round, and `face_width` is the chord at the pitch line. A helical one is flat, and its
    ends follow its teeth, so that two butt.
    """

    kind: Literal["rack"] = "rack"

    module: Module
    length: Annotated[float, Field(gt=0, le=MAX_LENGTH), Unit("mm")]
    addendum: Depth | None = None
    dedendum: Depth | None = None
    shape: Annotated[Literal["flat", "round"], Word] = "flat"
    diameter: Length | None = rule(lambda d: 10 * d["module"] if d["shape"] == "round" else None)
    height: Length = rule(lambda d: d["diameter"] or 10 * d["module"])
    face_width: Length = rule(_face_width)
    pressure_angle: PressureAngle = 20
    helix_angle: HelixAngle = 0
    hand: Hand = "right"
    herringbone: Flag | None = None  # its `hand` is that of its half towards -Z
    gap: Length | None = None  # a groove between those halves
    allowance: Gap = rule(assumed_allowance)
    material: AnyMaterial = "C45"
    quality: str | None = None
    fit: str | None = None
    pitch_error: Length | None = None  # over a metre

    _derived = ("teeth", "pitch_mm", "pitch_height_mm")
    _machinable: ClassVar[dict[str, int]] = {"length": -1}
    _defining = (
        "shape",
        "diameter",
        "helix_angle",
        "hand",
        "herringbone",
        "gap",
        "addendum",
        "dedendum",
    )

    @model_validator(mode="before")
    @classmethod
    def _round_if_it_has_a_diameter(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return ({"shape": "round"} if data.get("diameter") else {}) | with_module(data)

    @property
    def helix(self) -> float:
        return signed_helix(self.helix_angle, self.hand)

    @property
    def depths(self) -> tuple[float, float]:
        """Its addendum and its dedendum, in modules."""
        return self.addendum or ADDENDUM, self.dedendum or DEDENDUM

    @property
    def tip(self) -> float:
        """The y of its tips."""
        return self.depths[0] * self.module

    @property
    def root(self) -> float:
        return -self.depths[1] * self.module

    @property
    def groove(self) -> float:
        """The y of a gap's floor, which lies a little under the roots."""
        return self.root - 0.2 * self.module

    @property
    def carrying_width(self) -> float:
        return self.face_width - (self.gap or 0)

    @property
    def conventions(self) -> list[str]:
        if not self.helix_angle:
            return []
        return [
            "A helical rack's module and circular_pitch are the normal ones, so its pitch along "
            f"its length is {self.pitch:.5g} mm. If your source gives that pitch, write it over π "
            "as transverse_module."
        ]

    @property
    def pitch(self) -> float:
        """Along its length."""
        return math.pi * self.module / math.cos(self.helix)

    @property
    def teeth(self) -> int:
        return math.floor(self.length / self.pitch + 1e-9)

    @property
    def pitch_height(self) -> float:
        return self.height - self.tip

    @property
    def axis_height(self) -> float:
        """The y of the bar's axis."""
        return (self.diameter or self.height) / 2 - self.pitch_height

    @property
    def description(self) -> str:
        size = f"m = {self.module:.4g}, L = {self.length:.0f}"
        size += f", {self.helix_angle:.4g}° {self.hand}" if self.helix_angle else ""
        noun = "Herringbone" if self.herringbone else self.shape.capitalize()
        return f"{noun} rack {size}, {self.material}"

    def _check_sizes(self) -> None:
        m, depth = self.module, self.tip - self.root
        at_least("length", self.length, 2 * self.pitch, "a rack needs two teeth")
        why = f"the limit is {MAX_RACK_TEETH} teeth"
        at_most("length", self.length, MAX_RACK_TEETH * self.pitch, why)
        at_most("allowance", self.allowance, m / 4, "the teeth would be too thin")
        at_least("height", self.height, depth + m / 2, "the spaces would cut through")
        slope = 2 * math.tan(math.radians(self.pressure_angle))
        most = (math.pi / 2 - self.allowance / m - 0.05) / slope
        at_most("addendum", self.depths[0], most, "the teeth would be pointed")
        at_most("dedendum", self.depths[1], (math.pi / 2 - 0.02) / slope, "the spaces would close")
        at_least("dedendum", self.depths[1], self.depths[0] + 0.1, "the mate's tips need clearance")
        check_herringbone(bool(self.herringbone), self.gap, self.helix_angle, self.face_width)
        self._check_materials(self.material)
        self._check_chamfer(m, self.face_width)
        if self.shape == "flat":
            at_most("diameter", self.diameter or 0, 0, "a flat rack has none")
            return
        for name in ("helix_angle", "chamfer"):
            at_most(name, getattr(self, name) or 0, 0, "only a flat rack has one")
        at_most("height", self.height, self.diameter or 0, "the bar is no higher than its diameter")
        least = (self.diameter or 0) / 2 + depth
        at_least("height", self.height, least, "the roots must lie above the bar's axis")
