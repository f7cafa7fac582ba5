"""What a designer asks for. One flat model per kind gives keys, flags, columns and forms."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from ..base.errors import InputError, did_you_mean
from ..base.model import Model
from ..catalogs.catalog import CatalogName
from ..catalogs.part_files import OwnPart, named_by
from ..display.figures import listing
from ..reading.fields import Flag, Hand, Length, Mass, Torque, Unit, Word
from ..reading.words import as_word
from ..records.bearing import BearingType
from ..records.casing import WormPosition
from .keys import (
    Angle,
    Duration,
    Force,
    Inertia,
    Offset,
    Pairing,
    Power,
    Ratio,
    ServiceFactor,
    ShaftSteel,
    Speed,
    Text,
    Thrust,
    Tolerance,
    key,
    needed,
)

GRAVITY = 9.81
_Named = Text | Annotated[OwnPart, Field(discriminator="kind")]
GEARBOX_KEYS = ("worm_position", "fan", "motor_flange")
SHAFT_KEYS = (
    "bearing_life", "bearing_type", "bearing_I_code", "bearing_II_code", "bearing_III_code",
    "bearing_IV_code", "shaft_material", "shaft_safety",
)  # fmt: skip


class Duty(Model):
    """The keys of every kind of duty."""

    kind: str
    name: Text | None = key("Your name for the drive")
    catalog: CatalogName | None = key("Choose from this catalogue alone")
    catalog_folder: Text | None = key("A folder of your own catalogue tables")
    part: Annotated[_Named | tuple[_Named, ...], BeforeValidator(named_by)] | None = key(
        "Check this order code or part file; join the parts of a drive with +"
    )
    estimates: Flag = key("Whether estimated ratings may be chosen", True)
    listed_only: Flag = key("Choose only parts that have an order code", False)
    application: Text | None = key("The driven machine, matched loosely in CAVEX's list")
    hours_per_day: Annotated[float, Field(gt=0, le=24), Unit("h")] = key("Daily running time", 8)
    drive_shocks: Annotated[Literal["uniform", "light", "medium"], Word] = key(
        "Shocks from the motor", "uniform"
    )
    load_shocks: Annotated[Literal["uniform", "medium", "heavy"], Word] = key(
        "Shocks from the driven machine", "uniform"
    )
    ambient_temperature: Annotated[float, Field(ge=-100, le=300), Unit("°C")] = key(
        "Temperature around the drive", 20
    )
    safety: ServiceFactor = key("Safety factor S", 1.3)
    load_factor: ServiceFactor | None = key("K_A, else from the shocks")
    time_factor: ServiceFactor | None = key("b_B, else from hours_per_day")
    rotation: Annotated[Literal["both", "cw", "ccw"], Word] = key(
        "Turn of the driving shaft that works or raises; ccw is positive about its axis", "both"
    )
    bearing_I: Length | None = key("From the mesh to the driving shaft's locating bearing")
    bearing_II: Length | None = key("From the mesh to the driving shaft's other bearing")
    bearing_III: Length | None = key("From the mesh to the driven shaft's locating bearing")
    bearing_IV: Length | None = key("From the mesh to the driven shaft's other bearing")
    overhung: Flag = key("Both bearings of a shaft lie on its negative side", False)
    bore: Length | None = key("Finished bore of wheel, pinion or gears")
    keyway: Flag = key("Cut a DIN 6885 keyway and check its key", False)
    scope: Annotated[Literal["gears", "shafts", "gearbox"], Word] = key(
        "The gears alone, with shafts and bearings, or for worm and axis with a housing too",
        "gears",
    )
    bearing_life: Annotated[float, Field(ge=1, le=1e9), Unit("h")] = key("L10h of each", 10_000)
    bearing_type: BearingType | None = key("Else whichever is lightest")
    bearing_I_code: Text | None = key(
        "Check this bearing, such as 31305; alone it serves for II too"
    )
    bearing_II_code: Text | None = key("Check this bearing")
    bearing_III_code: Text | None = key("Check this bearing; alone it serves for IV too")
    bearing_IV_code: Text | None = key("Check this bearing")
    shaft_material: ShaftSteel = key("Of the shafts that are made", "C45")
    shaft_safety: Annotated[float, Field(ge=1.2, le=100), Unit()] = key(
        "Against fatigue and yield", 1.5
    )

    @property
    def has_shafts(self) -> bool:
        return self.scope != "gears"

    @property
    def named(self) -> tuple[str | OwnPart, ...]:
        """The codes and records of `part`."""
        if isinstance(self.part, str):
            return tuple(self.part.split("+"))
        return self.part if isinstance(self.part, tuple) else (self.part,) if self.part else ()

    @property
    def idle_keys(self) -> tuple[str, ...]:
        """Those of a wider scope than its own."""
        wider = {"gears": SHAFT_KEYS + GEARBOX_KEYS, "shafts": GEARBOX_KEYS}.get(self.scope, ())
        return tuple(key for key in wider if key in type(self).model_fields)

    def stated(self, *keys: str) -> list[str]:
        """Those of `keys` that the user gave."""
        return [k for k in keys if k in self.model_fields_set and getattr(self, k) is not None]

    def _need_one(self, *keys: str) -> None:
        if len(stated := self.stated(*keys)) > 1:
            raise InputError(
                f"{listing(stated)} stand for the same thing. Give one.", tuple(stated)
            )
        if not stated:
            raise InputError(f"{keys[0]} is missing. Give it, or {' or '.join(keys[1:])}.", keys)

    def _check_outside_force(self, side: str) -> None:
        placing = self.stated(f"{side}_force_distance", f"{side}_force_angle")
        if placing and not self.stated(f"{side}_force"):
            raise InputError(f"{placing[0]} needs {side}_force.", (placing[0],))

    @model_serializer(mode="wrap")
    def _only_what_was_given(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """A stored duty selects as the original did, warnings about ignored keys included."""
        kept = self.model_fields_set | {"kind"}
        return {name: value for name, value in dump(self).items() if name in kept}

    @model_validator(mode="after")
    def _check_scope(self) -> Self:
        has_worm = self.kind in ("worm", "axis") and not getattr(self, "gearbox_torque", None)
        if self.scope == "gearbox" and not has_worm:
            raise InputError(
                'The scope "gearbox" houses a listed worm set. Try "shafts".', ("scope",)
            )
        return self

    @model_validator(mode="after")
    def _check_bearings(self) -> Self:
        for one, other in (("bearing_I", "bearing_II"), ("bearing_III", "bearing_IV")):
            near, far = getattr(self, one), getattr(self, other)
            if self.overhung and near and far and abs(near - far) < 1:
                message = f"With overhung, {one} and {other} lie on one side and must differ."
                raise InputError(message, (one, other))
        return self


class _Driven(Duty):
    """The keys of a belt, chain or coupling on the driving shaft."""

    input_force: Force | None = key("Across the driving shaft, as from a belt")
    input_thrust: Thrust | None = key("On the driving shaft, along its positive axis")
    input_force_distance: Offset | None = key("From the mesh, along the positive axis")
    input_force_angle: Angle | None = key(
        "From +X towards +Y, on a worm from +Y towards +Z; else the worst"
    )

    @model_validator(mode="after")
    def _check_input_force(self) -> Self:
        self._check_outside_force("input")
        return self


class _Geared(_Driven):
    input_power: Power | None = key("Power at the driving shaft, in place of the torque")
    output_power: Power | None = key("Power at the driven shaft, in place of the torque")
    centre_distance: Length | None = key("Choose only this size")
    output_force: Force | None = key("Across the driven shaft, as from a chain or a drum")
    output_thrust: Thrust | None = key("On the driven shaft, along its positive axis")
    output_force_distance: Offset | None = key("From the mesh, along the positive axis")
    output_force_angle: Angle | None = key("From +X towards +Y; else the worst")
    input_speed: Speed = needed("Speed of the driving shaft")
    ratio: Ratio | None = key("Input speed over output speed")
    output_speed: Speed | None = key("Speed of the driven shaft, in place of ratio")
    ratio_tolerance: Tolerance = key("How far the ratio may differ", 10)

    @property
    def wanted_ratio(self) -> float | None:
        return self.input_speed / self.output_speed if self.output_speed else self.ratio

    @model_validator(mode="after")
    def _check_ratio(self) -> Self:
        self._check_outside_force("output")
        keys = ("ratio", "output_speed")
        wanted = self.wanted_ratio
        if wanted is None and self.part is None:
            raise InputError("Give ratio or output_speed.", keys)
        if wanted and self.ratio and abs(wanted / self.ratio - 1) > 0.005:
            message = f"ratio is {self.ratio:g}, but output_speed asks for {wanted:.4g}. Give one."
            raise InputError(message, keys)
        return self


class WormService(_Driven):
    """The keys that describe how a worm set is run."""

    starts_per_hour: Annotated[float, Field(ge=0), Unit("1/h")] = key("Starts, peaks and stops", 1)
    duty_cycle: Annotated[float, Field(gt=0, le=100), Unit("%")] = key("Share of each hour", 100)
    oil: Annotated[Literal["synthetic", "mineral"], Word] = key("Kind of gear oil", "synthetic")
    reversing_load: Flag = key("The load changes direction", False)
    self_locking: Flag = key("The set must hold its load at rest", False)
    hand: Hand = key("Hand of the worm", "right")
    motor_inertia: Inertia | None = key("Of the motor's rotor, with brake and coupling")
    load_method: Annotated[Literal["catalog", "balance"], Word] = key(
        "Bearing loads by the maker's formulas, or by force balance with friction", "catalog"
    )

    life_hours: Annotated[float, Field(ge=1, le=1e6), Unit("h")] = key(
        "Own worm set: service life", 25_000
    )
    mesh_friction: Annotated[float, Field(ge=0.001, le=0.5), Unit()] | None = key(
        "Own worm set: µ on the flanks, else by DIN 3996"
    )

    worm_position: Annotated[WormPosition, Word] = key("To the wheel, in a gearbox", "below")
    fan: Flag = key("A fan on the worm cools the gearbox", False)
    motor_flange: Flag = key("The gearbox gets a B5 adapter for its IEC motor", False)

    @property
    def load_reverses(self) -> bool:
        return self.reversing_load

    @property
    def by_balance(self) -> bool:
        return self.load_method == "balance" or self.has_shafts


class WormDuty(WormService, _Geared):
    """A worm set for a torque."""

    kind: Literal["worm"] = "worm"
    output_torque: Torque | None = key("Torque at the wheel")
    peak_torque: Torque | None = key("Starting or braking torque, else assumed as output_torque")
    stages: Annotated[int, Field(ge=1, le=2), Unit()] = key("2 for two sets in series", 1)
    load_inertia: Inertia | None = key("Of what the wheel turns")
    acceleration_time: Duration | None = key("From rest to speed")

    @model_validator(mode="after")
    def _check_peak(self) -> Self:
        self._need_one("output_torque", "input_power", "output_power")
        if self.has_shafts and self.stages > 1:
            message = 'stages = 2 needs the scope "gears". Design each stage\'s shafts by itself.'
            raise InputError(message, ("stages", "scope"))
        if self.peak_torque and self.peak_torque < (self.output_torque or 0):
            raise InputError("peak_torque cannot be less than output_torque.", ("peak_torque",))
        return self


class LinearDuty(Duty):
    """The keys that describe a mass on a rack."""

    motion: Annotated[Literal["lift", "travel"], Word] = key("Vertical or level", "lift")
    mass: Mass = needed("Moved mass")
    speed: Annotated[float, Field(ge=1e-6, le=1000), Unit("m/s")] = needed("Speed of the mass")
    acceleration_time: Duration | None = key("From rest to speed")
    acceleration: Annotated[float, Field(gt=0, le=1e4), Unit("m/s²")] | None = key(
        "In place of acceleration_time"
    )
    force: Force | None = key("Against the motion, as from a cut")
    peak_force: Force | None = key("The greatest at the rack, as in an emergency stop")
    incline: Annotated[float, Field(ge=0, le=90), Unit("°")] | None = key("Of the track, in travel")
    module: Length | None = key("Choose only this module")
    friction: Annotated[float, Field(ge=0, le=2), Unit()] | None = key("Of the guides, in travel")
    stroke: Length | None = key("Travel that the racks must cover")
    rack_shape: Annotated[Literal["round", "flat"], Word] | None = key("Else either")
    rack_support: Annotated[Literal["hanging", "guided", "free"], Word] | None = key(
        "A round rack only pulls, or its loaded end is guided or free"
    )
    material: Annotated[Pairing, Word] | None = key("Rack and pinion materials, else any metal")
    lubrication: Annotated[Literal["continuous", "daily", "monthly"], Word] = key(
        "How often the teeth are greased", "daily"
    )
    life_factor: ServiceFactor | None = key("f_n, else from speed, lubrication and bearings")
    pinion_diameter: Length | None = key("Pitch diameter of a pinion from elsewhere")
    table_torque: Torque | None = key("Rated torque of a rack and pinion from elsewhere")

    @property
    def brakes_on_other_flank(self) -> bool:
        """Speeding up and slowing down load opposite flanks, unless gravity holds one on."""
        acceleration = self.acceleration or self.speed / (self.acceleration_time or 1)
        pulled = acceleration + (self.force or 0) / self.mass
        return self.motion == "travel" or pulled > GRAVITY

    @property
    def hangs(self) -> bool:
        return self.motion == "lift" or bool(self.incline)

    @model_validator(mode="before")
    @classmethod
    def _travel_on_an_incline(cls, data: Any) -> Any:
        is_sloped = isinstance(data, dict) and data.get("incline") is not None
        return {"motion": "travel"} | data if is_sloped else data

    @model_validator(mode="after")
    def _check_motion(self) -> Self:
        self._need_one("acceleration_time", "acceleration")
        if self.incline is not None and self.motion == "lift":
            raise InputError("incline is for travel, and a lift is upright.", ("incline", "motion"))
        return self

    @model_validator(mode="after")
    def _check_foreign_pinion(self) -> Self:
        keys = ("pinion_diameter", "table_torque")
        if self.has_shafts and self.pinion_diameter:
            message = f"The scope {self.scope} needs a listed pinion, not pinion_diameter."
            raise InputError(message, ("scope", "pinion_diameter"))
        if self.table_torque and not self.pinion_diameter:
            raise InputError("table_torque needs pinion_diameter.", keys)
        if self.kind == "rack" and self.pinion_diameter and not self.table_torque:
            raise InputError("pinion_diameter needs table_torque, that pinion's rating.", keys)
        return self


class RackDuty(LinearDuty):
    """A rack and pinion for a moved mass."""

    kind: Literal["rack"] = "rack"


class AxisDuty(WormService, LinearDuty):
    """Motor, worm set, pinion and rack for a moved mass."""

    kind: Literal["axis"] = "axis"
    input_speed: Speed = needed("Speed of the motor")
    ratio_tolerance: Tolerance = key("How far the ratio may differ", 10)
    pinion_distance: Length | None = key("From the wheel to the pinion, along their shaft")
    rack_angle: Angle | None = key("Of the rack about the wheel's shaft, from the worm's side")
    gearbox_torque: Torque | None = key("Rated torque of a gearbox from elsewhere")
    gearbox_efficiency: Annotated[float, Field(ge=0.01, le=1), Unit()] | None = key(
        "Efficiency of a gearbox from elsewhere"
    )

    @property
    def load_reverses(self) -> bool:
        return self.reversing_load if self.stated("reversing_load") else self.brakes_on_other_flank

    @model_validator(mode="after")
    def _check_foreign_gearbox(self) -> Self:
        if (self.gearbox_torque is None) != (self.gearbox_efficiency is None):
            keys = ("gearbox_torque", "gearbox_efficiency")
            raise InputError("gearbox_torque and gearbox_efficiency go together.", keys)
        return self


class SpurDuty(_Geared):
    """A pair of spur gears for a torque."""

    kind: Literal["spur"] = "spur"
    input_torque: Torque | None = key("Torque at the driving gear")
    module: Length | None = key("Choose only this module")
    safety: ServiceFactor = key("Safety factor S", 1.5)
    material: Annotated[Literal["steel", "hardened", "plastic"], Word] = key("Of both", "steel")
    speed_factor: ServiceFactor | None = key("f_n, else from the peripheral speed")
    gear_bore: Length | None = key("Finished bore of the driven gear, else bore")
    life_hours: Annotated[float, Field(gt=0), Unit("h")] = key("Plastic: service life", 2000)
    lubrication: Annotated[Literal["oil", "grease", "dry"], Word] = key("Plastic", "grease")
    face_width: Length | None = key("Plastic: the gears' face width")
    rolling_torque: Torque | None = key("Plastic: reading of the rolling strength diagram")
    bending_torque: Torque | None = key("Plastic: reading of the bending strength diagram")
    thermal_value: Ratio | None = key("Plastic: reading of the thermal value diagram")
    metal_roughness: Annotated[float, Field(gt=0, le=20), Unit()] | None = key(
        "Plastic: R_t in µm of a steel pinion that drives the plastic gear"
    )
    reversing_load: Flag = key("The load changes direction; plastic: or starts often", False)
    outdoors: Flag = key("Plastic: weather or ultraviolet light", False)
    standstill_load: Flag = key("Plastic: up to half the torque stays on at rest", False)

    @model_validator(mode="after")
    def _check_load(self) -> Self:
        self._need_one("input_torque", "input_power", "output_power")
        return self


WormDriven = WormDuty | AxisDuty
AnyDuty = WormDuty | RackDuty | AxisDuty | SpurDuty
DUTIES: dict[str, type[AnyDuty]] = {
    "worm": WormDuty,
    "rack": RackDuty,
    "axis": AxisDuty,
    "spur": SpurDuty,
}


_RIVALS = [
    ("ratio", "output_speed"),
    ("output_torque", "input_torque", "input_power", "output_power"),
    ("acceleration_time", "acceleration"),
]


def rivals_of(name: str) -> list[str]:
    """The keys in whose place this one stands."""
    return [other for keys in _RIVALS if name in keys for other in keys if other != name]


def duty_model(kind: object) -> type[AnyDuty]:
    word, kinds = as_word(str(kind)), ", ".join(DUTIES)
    if kind is None:
        raise InputError(f"kind is missing. It is one of {kinds}.", ("kind",))
    if word not in DUTIES:
        message = f"kind is one of {kinds}, not {kind!r:.80}.{did_you_mean(word, DUTIES)}"
        raise InputError(message, ("kind",))
    return DUTIES[word]


def make_duty(keys: Mapping[str, Any]) -> AnyDuty:
    """The duty that `keys` describe. A key whose value is None counts as left out."""
    given = {name: value for name, value in keys.items() if value is not None}
    return duty_model(given.pop("kind", None)).model_validate(given)
