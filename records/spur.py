"""Involute gears: spur, helical and internal, in the terms of DIN 3960."""

import math
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, model_validator

from ..base.errors import GeometryError
from ..reading.fields import Flag, Gap, Hand, Length, Unit
from .hubs import SetScrew, check_set_screw
from .part import at_least, at_most, rule
from .standards import AnyMaterial, guide_backlash, least_hub
from .toothed import (
    MAX_TEETH,
    Depth,
    HelixAngle,
    Module,
    PressureAngle,
    Toothed,
    check_herringbone,
    signed_helix,
    with_module,
)

ADDENDUM, DEDENDUM = 1.0, 1.25  # in modules
_MOST_TWIST = 300  # degrees, from one face to the other


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def angle_of(value: float) -> float:
    """Whose involute it is, in radians."""
    angle = min(1.3, (3 * value) ** (1 / 3))
    for _ in range(20):
        angle -= (involute(angle) - value) / math.tan(angle) ** 2
    return angle


def assumed_allowance(d: dict[str, Any]) -> float:
    return min(guide_backlash(d["module"]) / 2, float(d["module"]) / 10)


def largest_tool_radius(pressure_angle: float, dedendum: float = DEDENDUM) -> float:
    """In modules. Beyond it, the corners of the tool's tip would meet."""
    alpha = math.radians(pressure_angle)
    return (math.pi / 4 - dedendum * math.tan(alpha) - 0.01) / math.tan(math.pi / 4 - alpha / 2)


def _per_radius(pressure_angle: float) -> float:
    """The depth that a tool loses for each unit of its corner's radius."""
    alpha = math.radians(pressure_angle)
    return math.tan(math.pi / 4 - alpha / 2) / math.tan(alpha)


def usual_tool_radius(d: dict[str, Any]) -> float:
    """Its corner stays within the clearance."""
    depth = d["dedendum"] or DEDENDUM
    most = min(
        largest_tool_radius(d["pressure_angle"], depth), 1.35 * (depth - (d["addendum"] or 1))
    )
    return max(0.05, min(0.25, math.floor(100 * most) / 100))


def _root(d: dict[str, Any]) -> float:
    reference = d["module"] * d["teeth"] / math.cos(math.radians(d["helix_angle"]))
    depth = 2 * d["module"] * ((d["dedendum"] or DEDENDUM) - d["profile_shift"])
    return float(reference + depth if d["internal"] else reference - depth)


def _bore(d: dict[str, Any]) -> float:
    return 0 if d["internal"] or d["hexagon"] else max(0.5, round(0.35 * _root(d)))


class SpurGear(Toothed):
    """An involute gear about Z, the middle of its face at z = 0 and its hub towards +Z.

    A tooth is centred on +Y, over the keyway or the flat; on an `internal` gear a space is.
    `module`, `pressure_angle` and `allowance`, which thins each tooth, are the normal ones. A
    positive `profile_shift` thickens the teeth, as in DIN 3960. `length` includes the face,
    `tool_radius`, `addendum` and `dedendum` are in modules, and a `bore` of 0 is none.
    `tip_diameter` and `transverse_module` may be given too.
    """

    kind: Literal["spur"] = "spur"

    module: Module
    teeth: Annotated[int, Field(ge=6, le=MAX_TEETH), Unit()]
    profile_shift: Annotated[float, Field(ge=-1, le=1.5), Unit()] = 0
    pressure_angle: PressureAngle = 20
    helix_angle: HelixAngle = 0
    hand: Hand = "right"
    herringbone: Flag | None = None  # its `hand` is that of its half towards -Z
    gap: Length | None = None  # a groove between those halves
    addendum: Depth | None = None
    dedendum: Depth | None = None
    internal: Flag = False
    turned_tip: Length | None = None  # where it is not the standard one
    outside_diameter: Length | None = rule(
        lambda d: math.ceil(_root(d) + 7 * d["module"]) if d["internal"] else None
    )
    tool_radius: Annotated[float, Field(ge=0.05, le=0.5), Unit()] = rule(usual_tool_radius)
    allowance: Gap = rule(assumed_allowance)
    face_width: Length = rule(lambda d: 10 * d["module"])
    hexagon: Length | None = None  # across its flats, in place of the bore
    bore: Gap = rule(_bore)
    flat: Length | None = None  # from it to the far side of the bore
    keyway: Flag = False
    second_keyway: Flag | None = None  # opposite the first
    bore_chamfer: Length | None = None
    set_screw: SetScrew | None = None  # its thread, in the hub
    hub_diameter: Length | None = None
    length: Length = rule(lambda d: d["face_width"] * (1.6 if d["hub_diameter"] else 1))
    material: AnyMaterial = "C45"
    quality: str | None = None
    fit: str | None = None
    shrink_disc: str | None = None

    _derived = (
        "reference_diameter_mm", "tip_diameter_mm", "root_diameter_mm", "span_mm", "span_teeth",
    )  # fmt: skip
    _machinable: ClassVar[dict[str, int]] = {"bore": 1, "hub_diameter": -1, "length": -1}
    _defining = (
        "profile_shift",
        "helix_angle",
        "hand",
        "internal",
        "herringbone",
        "gap",
        "addendum",
        "dedendum",
    )

    @model_validator(mode="before")
    @classmethod
    def _as_people_state_it(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        data = with_module(data)
        if "tip_diameter" in data:
            data["turned_tip"] = data.pop("tip_diameter")
        return data

    @property
    def outwards(self) -> int:
        """Where its teeth point: 1 away from its axis, and -1 towards it."""
        return -1 if self.internal else 1

    @property
    def depths(self) -> tuple[float, float]:
        """Its addendum and its dedendum without the shift, in modules."""
        return self.addendum or ADDENDUM, self.dedendum or DEDENDUM

    @property
    def transverse_module(self) -> float:
        return self.module / math.cos(self.helix)

    @property
    def carrying_width(self) -> float:
        return self.face_width - (self.gap or 0)

    @property
    def conventions(self) -> list[str]:
        found = []
        if self.internal and self.profile_shift:
            way = "inwards" if self.profile_shift > 0 else "outwards"
            found.append(
                "An internal gear's profile_shift has the sign of DIN 3960 and ISO 21771, so "
                f"{self.profile_shift:.4g} moves its teeth {way}. KHK and many books count the "
                "other way: if yours does, change the sign."
            )
        if self.helix_angle and self.origins.get("module") == "given":
            found.append(
                f"Its module of {self.module:.5g} is the normal one, and its transverse_module is "
                f"{self.transverse_module:.5g}."
            )
        return found

    @property
    def helix(self) -> float:
        return signed_helix(self.helix_angle, self.hand)

    @property
    def transverse_angle(self) -> float:
        """The pressure angle in the plane of the gear, in radians."""
        return math.atan(math.tan(math.radians(self.pressure_angle)) / math.cos(self.helix))

    @property
    def base_helix(self) -> float:
        return math.atan(math.tan(self.helix) * math.cos(self.transverse_angle))

    @property
    def twist(self) -> float:
        """The angle through which its teeth turn about Z from back to front."""
        return 2 * self.face_width * math.tan(self.helix) / self.reference_diameter

    @property
    def reference_diameter(self) -> float:
        return self.module * self.teeth / math.cos(self.helix)

    @property
    def base_diameter(self) -> float:
        return self.reference_diameter * math.cos(self.transverse_angle)

    @property
    def tip_diameter(self) -> float:
        """An internal gear's ends just outside its base circle, where its involutes do."""
        addendum = 2 * self.module * (self.depths[0] + self.profile_shift)
        inner = max(self.reference_diameter - addendum, self.base_diameter + self.module / 10)
        return self.turned_tip or (inner if self.internal else self.reference_diameter + addendum)

    @property
    def root_diameter(self) -> float:
        depth = 2 * self.module * (self.depths[1] - self.profile_shift)
        return self.reference_diameter - self.outwards * depth

    @property
    def groove_diameter(self) -> float:
        """Of a gap, which reaches a little under the roots. Without one it is theirs."""
        return self.root_diameter - (self.outwards * 0.4 * self.module if self.gap else 0)

    @property
    def span_teeth(self) -> int:
        """The number of teeth that brings the anvils near the middle of the flanks."""
        shift = self.outwards * self.profile_shift
        middle = self.reference_diameter + 2 * shift * self.module
        roll = math.tan(math.acos(min(1, self.base_diameter / middle)))
        spanned = roll / math.cos(self.base_helix) ** 2 - involute(self.transverse_angle)
        spanned -= 2 * shift * math.tan(math.radians(self.pressure_angle)) / self.teeth
        return max(2, round(self.teeth / math.pi * spanned + 0.499))

    @property
    def span(self) -> float:
        return self.span_over(self.span_teeth)

    @property
    def usual_pin(self) -> float:
        """The diameter that touches halfway up the flanks' working part."""
        middle = self.tip_diameter + 0.4 * (self.root_diameter - self.tip_diameter)
        if not self.internal:
            middle = max(middle, (self.base_diameter + self.tip_diameter) / 2)
        space = (
            self.half_angle(middle)
            if self.internal
            else math.pi / self.teeth - self.half_angle(middle)
        )
        roll = math.acos(self.base_diameter / middle)
        gap = math.tan(roll + self.outwards * space) - math.tan(roll)
        return float(f"{self.base_diameter * abs(gap) * math.cos(self.base_helix):.2g}")

    @property
    def description(self) -> str:
        kinds = {
            "internal": self.internal,
            "herringbone" if self.herringbone else "helical": self.helix_angle,
        }
        noun = " ".join(word for word, applies in kinds.items() if applies)
        helix = f", {self.helix_angle:.4g}° {self.hand}" if self.helix_angle else ""
        size = f"m = {self.module:.4g}, z = {self.teeth}{helix}"
        return f"{noun.capitalize() or 'Spur'} gear {size}, {self.material}"

    def span_over(self, teeth: int) -> float:
        """The base tangent length, allowance included. On an internal gear it counts spaces."""
        at_least("teeth", teeth, 1, "the anvils need a tooth")
        steps = (teeth - 1) * math.pi / self.teeth + self.half_angle(self.base_diameter)
        return self.base_diameter * steps * math.cos(self.base_helix)

    def over_pins(self, diameter: float) -> float:
        """Over two pins or balls in opposite spaces; on an internal gear, between them."""
        at_least("The pins' diameter", diameter, self.module / 2, "they must touch the flanks")
        base, size = self.base_diameter, diameter / math.cos(self.base_helix)
        space = self.half_angle(base) - (0 if self.internal else math.pi / self.teeth)
        rolled = space + self.outwards * size / base
        if rolled < 1e-5:
            message = f"Pins of Ø{diameter:g} miss the flanks. Take about Ø{self.usual_pin:g}."
            raise GeometryError(message)
        angle = angle_of(rolled)
        touching = math.hypot(
            base, base * math.tan(angle) - self.outwards * diameter * math.cos(self.base_helix)
        )
        low, high = sorted((self.root_diameter, self.tip_diameter))
        if not low < touching < high:
            raise GeometryError(
                f"Pins of Ø{diameter:g} would touch at Ø{touching:.5g}, off the flanks."
            )
        skew = math.cos(math.pi / 2 / self.teeth) if self.teeth % 2 else 1
        return base / math.cos(angle) * skew + self.outwards * diameter

    def half_angle(self, diameter: float) -> float:
        """Half the angle between the involutes of a tooth, or of an internal gear's space."""
        alpha = math.radians(self.pressure_angle)
        more = 2 * self.profile_shift * math.tan(alpha) - self.allowance / self.module
        there = math.acos(min(1, self.base_diameter / diameter))
        own = (math.pi / 2 + self.outwards * more) / self.teeth
        return own + involute(self.transverse_angle) - involute(there)

    def _check_sizes(self) -> None:
        m, tip, root = self.module, self.tip_diameter, self.root_diameter
        self._check_materials(self.material)
        at_most("allowance", self.allowance, m / 4, "the teeth would be too thin")
        least = self.base_diameter + (m / 100 if self.internal else m)
        at_least("The tip diameter", tip, least, "raise profile_shift or tip_diameter")
        limit = at_most if self.internal else at_least
        limit("tip_diameter", tip, root + 2 * self.outwards * m, "the teeth must be a module high")
        land = (
            math.pi / self.teeth - self.half_angle(tip) if self.internal else self.half_angle(tip)
        )
        at_least(
            "The tip thickness", tip * land, m / 20, "the teeth are pointed; lower profile_shift"
        )
        at_least("dedendum", self.depths[1], self.depths[0] + 0.1, "the mate's tips need clearance")
        largest = largest_tool_radius(self.pressure_angle, self.depths[1])
        deepest = self.depths[1] + (largest - 0.05) * _per_radius(self.pressure_angle)
        at_most("dedendum", self.depths[1], deepest, "the spaces would close at their roots")
        check_herringbone(bool(self.herringbone), self.gap, self.helix_angle, self.face_width)
        at_most("tool_radius", self.tool_radius, largest, "the tool's corners would meet")
        if twist := abs(math.degrees(self.twist)):
            why = f"the teeth may twist by {_MOST_TWIST}° from face to face"
            at_most("face_width", self.face_width, self.face_width * _MOST_TWIST / twist, why)
        self._check_chamfer(m, self.face_width)
        at_least("length", self.length, self.face_width, "it includes the face")
        if self.hub_diameter is None:
            at_most("length", self.length, self.face_width, "there is no hub_diameter")
        if self.internal:
            self._check_ring()
        else:
            self._check_body()

    def _check_ring(self) -> None:
        for name in ("bore", "hexagon", "flat", "keyway", "hub_diameter", "set_screw"):
            if getattr(self, name):
                raise GeometryError(f"An internal gear has no {name}.")
        m, root = self.module, self.root_diameter
        at_least("The root's width", root * self.half_angle(root), m / 20, "raise profile_shift")
        at_least(
            "outside_diameter",
            self.outside_diameter or 0,
            self.groove_diameter + m,
            "the ring needs a wall",
        )

    def _check_body(self) -> None:
        if self.outside_diameter:
            raise GeometryError("outside_diameter is for an internal gear. Give tip_diameter.")
        shapes = [name for name in ("hexagon", "flat", "keyway") if getattr(self, name)]
        if len(shapes) > 1 or (self.hexagon and self.bore):
            raise GeometryError(
                "A bore has one of a keyway, a flat and a hexagon, which needs none."
            )
        if self.keyway or self.flat or self.bore_chamfer:
            at_least("bore", self.bore, 0.1, f"the {(*shapes, 'chamfer')[0]} lies in it")
        if self.flat:
            at_least("flat", self.flat, 0.55 * self.bore, "it is measured to the bore's far side")
            at_most("flat", self.flat, 0.99 * self.bore, "it must lie inside the bore")
        wall = least_hub(self.bore or (self.hexagon or 0) / math.cos(math.pi / 6), self.keyway)
        why = f"the {'keyway' if self.keyway else 'bore'} would break through"
        at_least("The root diameter", self.groove_diameter, wall, why)
        if self.hub_diameter:
            at_least("hub_diameter", self.hub_diameter, wall, f"{why} the hub")
            largest = self.root_diameter - self.module / 20
            at_most("hub_diameter", self.hub_diameter, largest, "root circle")
        if self.set_screw:
            check_set_screw(
                self.set_screw, self.bore, self.hub_diameter, self.length - self.face_width
            )
