"""A straight bevel gear. Its sizes are those at the heel, which is the teeth's outer end."""

import math
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, model_validator

from ..base.errors import GeometryError
from ..reading.fields import Flag, Gap, Length, Unit
from .hubs import SetScrew, check_set_screw
from .outline import Point
from .part import at_least, at_most, rule
from .spur import DEDENDUM, SpurGear, assumed_allowance
from .standards import AnyMaterial, least_hub
from .toothed import MAX_TEETH, Depth, Module, PressureAngle, Toothed, with_module

_RIM = 2.25  # modules along the back cone under the roots, on a gear that is nearly flat
_AS_ON_A_SPUR_GEAR = (
    "module", "pressure_angle", "profile_shift", "dedendum", "allowance", "material", "density",
    "root_stress_limit", "flank_stress_limit",
)  # fmt: skip
_ConeAngle = Annotated[float, Field(gt=0, lt=120), Unit("°")]


def cone_distance(module: float, teeth: float, pitch_angle: float) -> float:
    return module * teeth / (2 * math.sin(math.radians(pitch_angle)))


def widest_face(module: float, distance: float) -> float:
    """Of a wider one, the toe carries next to nothing."""
    return min(distance / 3, 10 * module)


def _distance(d: dict[str, Any]) -> float:
    return cone_distance(d["module"], d["teeth"], d["pitch_angle"])


def _usual_face(d: dict[str, Any]) -> float:
    widest = widest_face(d["module"], _distance(d))
    return math.floor(widest + 1e-9) if widest > 5 else math.floor(10 * widest) / 10


def _usual_tip_angle(d: dict[str, Any]) -> float:
    addendum = d["module"] * (1 + d["profile_shift"])
    return float(d["pitch_angle"] + math.degrees(math.atan(addendum / _distance(d))))


def _blank_so_far(d: dict[str, Any]) -> "BevelGear":
    """Its cones, which need none of the fields that are still missing."""
    return BevelGear.trusted(**(dict.fromkeys(BevelGear.model_fields) | d))


def _usual_bore(d: dict[str, Any]) -> float:
    gear = _blank_so_far(d)
    return max(0.5, round(min(gear.toe_root.radius, 0.7 * gear.back.radius)))


def _usual_hub(d: dict[str, Any]) -> float:
    back = 2 * _blank_so_far(d).back.radius - d["module"] / 2
    usual = math.ceil(max(1.8 * d["bore"] + 4, 0.55 * back))
    return float(min(math.floor(10 * back) / 10, usual))


def _usual_mounting_distance(d: dict[str, Any]) -> float:
    gear = _blank_so_far(d)
    hub = max(0.6 * d["face_width"], 0.5 * d["bore"], 2 * (d["set_screw"] or 0))
    return math.ceil(gear.back.z - gear.apex + hub)


class BevelGear(Toothed):
    """About Z, with the middle of its pitch cone's face at z = 0, and its hub towards +Z.

    A tooth is centred on +Y, over the keyway. `mounting_distance` runs from the cones' apex to the
    hub's end. A `profile_shift` moves tips and roots outwards and thickens the teeth, and the
    `dedendum` is in modules and without that shift. `allowance` thins each tooth at the heel.
    """

    kind: Literal["bevel"] = "bevel"

    module: Module
    teeth: Annotated[int, Field(ge=8, le=MAX_TEETH), Unit()]
    pitch_angle: Annotated[float, Field(ge=3, le=87), Unit("°")]
    pressure_angle: PressureAngle = 20
    profile_shift: Annotated[float, Field(ge=-0.8, le=0.8), Unit()] = 0
    dedendum: Depth = DEDENDUM
    tip_angle: _ConeAngle = rule(_usual_tip_angle)
    allowance: Gap = rule(assumed_allowance)
    face_width: Length = rule(_usual_face)
    bore: Gap = rule(_usual_bore)
    keyway: Flag = False
    second_keyway: Flag | None = None  # opposite the first
    bore_chamfer: Length | None = None
    set_screw: SetScrew | None = None
    hub_diameter: Length = rule(_usual_hub)
    mounting_distance: Length = rule(_usual_mounting_distance)
    material: AnyMaterial = "C45"
    quality: str | None = None
    fit: str | None = None

    _derived = (
        "reference_diameter_mm", "tip_diameter_mm", "cone_distance_mm", "root_angle_deg",
        "apex_to_crown_mm", "length_mm",
    )  # fmt: skip
    _machinable: ClassVar[dict[str, int]] = {"bore": 1, "hub_diameter": -1}

    @model_validator(mode="before")
    @classmethod
    def _as_people_state_it(cls, data: Any) -> Any:
        return with_module(data) if isinstance(data, dict) else data

    @property
    def description(self) -> str:
        size = f"m = {self.module:.4g}, z = {self.teeth}, δ = {self.pitch_angle:.4g}°"
        return f"Bevel gear {size}, {self.material}"

    @property
    def cone_distance(self) -> float:
        """From the apex to the heel, along the pitch cone."""
        return cone_distance(self.module, self.teeth, self.pitch_angle)

    @property
    def reference_diameter(self) -> float:
        return self.module * self.teeth

    @property
    def mean_diameter(self) -> float:
        return 2 * self.point(self.face_width / 2, 0).radius

    @property
    def tip_diameter(self) -> float:
        return 2 * self.crown.radius

    @property
    def root_diameter(self) -> float:
        return 2 * self.heel_root.radius

    @property
    def root_angle(self) -> float:
        return self.pitch_angle + math.degrees(math.atan(self.root_at(0) / self.cone_distance))

    @property
    def apex(self) -> float:
        """Its z."""
        return (self.face_width / 2 - self.cone_distance) * math.cos(math.radians(self.pitch_angle))

    @property
    def apex_to_crown(self) -> float:
        return self.crown.z - self.apex

    @property
    def hub_end(self) -> float:
        """Its z."""
        return self.apex + self.mounting_distance

    @property
    def length(self) -> float:
        """Of its bore."""
        return self.hub_end - self.toe_root.z

    @property
    def crown(self) -> Point:
        """The tips' corner at the heel."""
        return self.point(0, self.tip_at(0))

    @property
    def toe_tip(self) -> Point:
        return self.point(self.face_width, self.tip_at(self.face_width))

    @property
    def heel_root(self) -> Point:
        return self.point(0, self.root_at(0))

    @property
    def toe_root(self) -> Point:
        return self.point(self.face_width, self.root_at(self.face_width))

    @property
    def back(self) -> Point:
        """Where the back cone ends under the roots."""
        rim = _RIM * self.module * math.sin(math.radians(self.pitch_angle))
        return self.point(0, self.root_at(0) - rim)

    def point(self, inwards: float, height: float) -> Point:
        """So far from the heel along the pitch cone, and so high above that cone."""
        along, angle = self.cone_distance - inwards, math.radians(self.pitch_angle)
        sine, cosine = math.sin(angle), math.cos(angle)
        return Point(along * sine + height * cosine, self.apex + along * cosine - height * sine)

    def tip_at(self, inwards: float) -> float:
        """Its height above the pitch cone, so far from the heel."""
        slope = math.tan(math.radians(self.tip_angle - self.pitch_angle))
        return self.module * (1 + self.profile_shift) - inwards * slope

    def root_at(self, inwards: float) -> float:
        """Likewise, and so negative. The root cone passes through the apex."""
        depth = self.module * (self.dedendum - self.profile_shift)
        return -depth * (1 - inwards / self.cone_distance)

    def virtual_gear(self, inwards: float = 0) -> SpurGear:
        """The spur gear that its teeth are like, so far from the heel (Tredgold).

        Its number of teeth is not whole, so it serves for calculating alone.
        """
        teeth = self.teeth / math.cos(math.radians(self.pitch_angle))
        same = {name: getattr(self, name) for name in _AS_ON_A_SPUR_GEAR}
        whole = SpurGear(teeth=min(int(teeth), MAX_TEETH), **same)
        scale = 1 - inwards / self.cone_distance
        sizes = {"module": self.module * scale, "allowance": self.allowance * scale}
        return whole.model_copy(update=sizes | {"teeth": teeth})

    def _check_sizes(self) -> None:
        m, width = self.module, self.face_width
        if self.chamfer:
            raise GeometryError("A bevel gear takes no chamfer.")
        at_most("face_width", width, self.cone_distance / 2, "the toe's teeth would be too small")
        self._check_teeth()
        usual = _usual_tip_angle(dict(self))
        at_least("tip_angle", self.tip_angle, usual - 1e-6, "the tips would rise towards the toe")
        at_least("The addendum at the toe", self.tip_at(width), m / 20, "lower the face_width")
        if self.keyway or self.bore_chamfer:
            at_least("bore", self.bore, 0.1, "the keyway or the chamfer lies in it")
        wall, why = least_hub(self.bore, self.keyway), "the bore or its keyway would break through"
        at_least("The root diameter at the toe", 2 * self.toe_root.radius, wall, why)
        at_least("hub_diameter", self.hub_diameter, wall, f"{why} the hub")
        largest = 2 * self.back.radius - m / 20
        at_most("hub_diameter", self.hub_diameter, largest, "the back cone ends there")
        back = self.back.z - self.apex + m / 20
        at_least("mounting_distance", self.mounting_distance, back, "the gear's back lies there")
        if self.set_screw:
            check_set_screw(
                self.set_screw, self.bore, self.hub_diameter, self.hub_end - self.back.z
            )

    def _check_teeth(self) -> None:
        self._check_materials(self.material)
        self.virtual_gear()  # refuses pointed teeth, and spaces that close
        least = 2 * (self.dedendum - self.profile_shift) + 5.5
        why = "undercut would cut them off; raise teeth or profile_shift"
        at_least(
            "The number of teeth", self.teeth, least * math.cos(math.radians(self.pitch_angle)), why
        )
