"""Two straight bevel gears whose cones share an apex."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ..base.errors import GeometryError, InputError
from ..base.model import Model
from ..reading.fields import Unit, Word
from . import pairing
from .assembled import GearSet
from .bevel import BevelGear, cone_distance, widest_face
from .part import at_least
from .spur import SpurGear
from .toothed import MAX_TEETH, Module, with_module

_ROLES = "pinion", "gear"
_GLEASON_DEDENDUM = 1.188  # modules
_STEEPEST = 87  # degrees
_System = Annotated[Literal["standard", "gleason"], Word]


class BevelKeys(Model):
    """What a pair takes beside the keys of its gears."""

    shaft_angle: Annotated[float, Field(ge=10, le=170), Unit("°")] = 90
    system: _System = "standard"


class _Teeth(Model):
    module: Module
    teeth: Annotated[int, Field(ge=8, le=MAX_TEETH)]
    profile_shift: Annotated[float, Field(ge=-0.8, le=0.8)] | None = None


class BevelPair(GearSet):
    """`gear` turns about Z. The `pinion` drives it, and its axis lies `shaft_angle` degrees from
    +Z towards -Y.

    Give each gear as a dict with its `teeth`. Other keys of the pair, such as `module` at the heel
    and `face_width`, hold for both. The `system` "gleason" gives the smaller gear the longer
    addendum, and keeps the clearance even along the face.
    """

    kind: Literal["bevel-pair"] = "bevel-pair"
    pinion: BevelGear
    gear: BevelGear
    system: _System = "standard"

    @property
    def members(self) -> dict[str, BevelGear]:
        return {"pinion": self.pinion, "gear": self.gear}

    @property
    def ratio(self) -> float:
        return self.gear.teeth / self.pinion.teeth

    @property
    def module(self) -> float:
        return self.gear.module

    @property
    def face_width(self) -> float:
        return self.gear.face_width

    @property
    def shaft_angle(self) -> float:
        return round(self.pinion.pitch_angle + self.gear.pitch_angle, 9)

    @property
    def cone_distance(self) -> float:
        return self.gear.cone_distance

    @property
    def carrying_width(self) -> float:
        return min(self.face_width, widest_face(self.module, self.cone_distance))

    @property
    def virtual_gears(self) -> tuple[SpurGear, SpurGear]:
        """The spur gears that stand for the middle of the face."""
        middle = self.face_width / 2
        return self.pinion.virtual_gear(middle), self.gear.virtual_gear(middle)

    @property
    def contact_ratio(self) -> float:
        return pairing.contact_ratio(*self.virtual_gears)

    @property
    def warnings(self) -> list[str]:
        found = pairing.mesh_warnings(self.contact_ratio)
        if self.carrying_width < self.face_width - 1e-9:
            found.append(
                f"Only {self.carrying_width:.4g} mm of the face_width carry: at most a third of "
                "the cone distance, and ten modules."
            )
        return found

    @property
    def description(self) -> str:
        size = f"m = {self.module:.4g}, z = {self.pinion.teeth}/{self.gear.teeth}"
        return f"Bevel pair {size}, {self.shaft_angle:.4g}°, {self.gear.material}"

    @model_validator(mode="before")
    @classmethod
    def _from_their_teeth(cls, data: Any) -> Any:
        if not (isinstance(data, dict) and all(_lacks_cones(data.get(role)) for role in _ROLES)):
            return data
        own = BevelKeys.model_validate(
            {k: v for k, v in data.items() if k in BevelKeys.model_fields}
        )
        shared = {
            k: v for k, v in data.items() if k not in (*_ROLES, "kind", *BevelKeys.model_fields)
        }
        tables = [with_module(shared | dict(data[role])) for role in _ROLES]
        gears = map(_completed, tables, _cones(tables, own))
        return dict(zip(_ROLES, gears, strict=True)) | {"system": own.system}

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name in ("module", "pressure_angle", "cone_distance", "face_width"):
            one, other = getattr(self.pinion, name), getattr(self.gear, name)
            if not math.isclose(one, other, rel_tol=1e-9):
                message = f"The gears do not mesh: their {name} is {one:.5g} and {other:.5g}."
                raise GeometryError(message)
        if abs(self.pinion.profile_shift + self.gear.profile_shift) > 1e-9:
            raise GeometryError(
                "Bevel gears have equal and opposite values of profile_shift. Give that of one."
            )
        for role, gear in self.members.items():
            why = "its mate's tips need clearance"
            at_least(f"The {role}'s dedendum", gear.dedendum, 1.1, why)
        return self


def _lacks_cones(gear: Any) -> bool:
    """A gear that is a record, or was stored as one, has them."""
    return isinstance(gear, Mapping) and "origins" not in gear


def _completed(table: dict[str, Any], found: dict[str, float]) -> dict[str, Any]:
    origins = dict.fromkeys(found.keys() - table.keys(), "derived") | table.get("origins", {})
    return found | table | {"origins": dict(sorted(origins.items()))}


def _cones(tables: list[dict[str, Any]], pair: BevelKeys) -> list[dict[str, float]]:
    """What follows for each gear from both numbers of teeth."""
    if any("pitch_angle" in table for table in tables):
        message = "pitch_angle follows from the teeth and the shaft_angle. Leave it out."
        raise InputError(message, ("pitch_angle",))
    first, second = (
        _Teeth.model_validate({k: v for k, v in table.items() if k in _Teeth.model_fields})
        for table in tables
    )
    angles = _pitch_angles(first.teeth, second.teeth, pair.shaft_angle)
    shift = first.profile_shift
    if shift is None and second.profile_shift is not None:
        shift = -second.profile_shift
    if pair.system == "standard":
        shifts = (shift, -shift) if shift else ()
        return [
            {"pitch_angle": angle} | ({"profile_shift": shifts[index]} if shifts else {})
            for index, angle in enumerate(angles)
        ]
    shift = _gleason_shift(angles) if shift is None else shift
    distance = cone_distance(1, first.teeth, angles[0])
    return [
        {
            "pitch_angle": angle,
            "profile_shift": own + 0.0,
            "dedendum": _GLEASON_DEDENDUM,
            # Its tips run parallel to its mate's roots.
            "tip_angle": angle + math.degrees(math.atan((_GLEASON_DEDENDUM + own) / distance)),
        }
        for angle, own in zip(angles, (shift, -shift), strict=True)
    ]


def _pitch_angles(pinion: int, gear: int, shaft_angle: float) -> tuple[float, float]:
    between = math.radians(shaft_angle)
    own = math.degrees(math.atan2(math.sin(between), gear / pinion + math.cos(between)))
    for role, angle in zip(_ROLES, (own, shaft_angle - own), strict=True):
        if not 90 - _STEEPEST <= angle <= _STEEPEST:
            like = "a crown gear or an internal gear" if angle > _STEEPEST else "a spur gear"
            raise GeometryError(
                f"The {role}'s pitch angle would be {angle:.4g}°, which is that of {like}. It "
                f"must lie between {90 - _STEEPEST}° and {_STEEPEST}°: change the shaft_angle or "
                "the teeth."
            )
    return own, shaft_angle - own


def _gleason_shift(angles: tuple[float, float]) -> float:
    """The pinion's. The virtual gears' teeth are in the ratio of the pitch angles' tangents."""
    own, other = (math.tan(math.radians(each)) for each in angles)
    return round(math.copysign(0.46 * (1 - min(own / other, other / own)), other - own), 12)
