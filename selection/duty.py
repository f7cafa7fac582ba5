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
from ..reading.fields import Flag, Hand, Length, Mass, Torque, Unit, Word


def _text(value: object) -> object:
    """A spreadsheet turns an order code or a name of digits into a number."""
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return str(value).removesuffix(".0") if is_number else value


def _key(description: str, default: Any = None) -> Any:
    return Field(default, description=description)


def _needed(description: str) -> Any:
    return Field(description=description)


GRAVITY = 9.81
Text = Annotated[str, Field(max_length=1000), BeforeValidator(_text)]
Speed = Annotated[float, Field(ge=0.001, le=1e6), Unit("rpm")]
Ratio = Annotated[float, Field(ge=0.001, le=1e6), Unit()]
Tolerance = Annotated[float, Field(ge=0, le=100), Unit("%")]
ServiceFactor = Annotated[float, Field(ge=0.1, le=100), Unit()]
Pairing = Literal["steel", "hardened", "tempered", "stainless", "plastic"]


class Duty(Model):
    """The keys of every kind of duty."""

    kind: str
    name: Text | None = _key("Your name for the drive")
    catalog: CatalogName | None = _key("Choose from this catalogue alone")
    catalog_folder: Text | None = _key("A folder of your own catalogue tables")
    part: Text | None = _key("Check this order code; join the parts of a drive with +")
    estimates: Flag = _key("Whether estimated ratings may be chosen", True)
    listed_only: Flag = _key("Choose only parts that have an order code", False)
    application: Text | None = _key("The driven machine, matched loosely in CAVEX's list")
    hours_per_day: Annotated[float, Field(gt=0, le=24), Unit("h")] = _key("Daily running time", 8)
    drive_shocks: Annotated[Literal["uniform", "light", "medium"], Word] = _key(
        "Shocks from the motor", "uniform"
    )
    load_shocks: Annotated[Literal["uniform", "medium", "heavy"], Word] = _key(
        "Shocks from the driven machine", "uniform"
    )
    ambient_temperature: Annotated[float, Field(ge=-100, le=300), Unit("°C")] = _key(
        "Temperature around the drive", 20
    )
    safety: ServiceFactor = _key("Safety factor S", 1.3)
    load_factor: ServiceFactor | None = _key("K_A, else from the shocks")
    time_factor: ServiceFactor | None = _key("b_B, else from hours_per_day")
    rotation: Annotated[Literal["both", "cw", "ccw"], Word] = _key(
        "Turn of the driving shaft that works or raises; ccw is positive about its axis", "both"
    )
    bearing_I: Length | None = _key("From the mesh to the driving shaft's locating bearing")
    bearing_II: Length | None = _key("From the mesh to the driving shaft's other bearing")
    bearing_III: Length | None = _key("From the mesh to the driven shaft's locating bearing")
    bearing_IV: Length | None = _key("From the mesh to the driven shaft's other bearing")
    overhung: Flag = _key("Both bearings of a shaft lie on its negative side", False)
    bore: Length | None = _key("Finished bore of wheel, pinion or gears")
    keyway: Flag = _key("Cut a DIN 6885 keyway and check its key", False)

    def stated(self, *keys: str) -> list[str]:
        """Those of `keys` that the user gave."""
        return [k for k in keys if k in self.model_fields_set and getattr(self, k) is not None]

    @model_serializer(mode="wrap")
    def _only_what_was_given(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """A stored duty selects as the original did, warnings about ignored keys included."""
        kept = self.model_fields_set | {"kind"}
        return {key: value for key, value in dump(self).items() if key in kept}

    @model_validator(mode="after")
    def _check_bearings(self) -> Self:
        for one, other in (("bearing_I", "bearing_II"), ("bearing_III", "bearing_IV")):
            near, far = getattr(self, one), getattr(self, other)
            if self.overhung and near and far and abs(near - far) < 1:
                message = f"With overhung, {one} and {other} lie on one side and must differ."
                raise InputError(message, (one, other))
        return self


class _Geared(Duty):
    input_speed: Speed = _needed("Speed of the driving shaft")
    ratio: Ratio | None = _key("Input speed over output speed")
    output_speed: Speed | None = _key("Speed of the driven shaft, in place of ratio")
    ratio_tolerance: Tolerance = _key("How far the ratio may differ", 10)

    @property
    def wanted_ratio(self) -> float | None:
        return self.input_speed / self.output_speed if self.output_speed else self.ratio

    @model_validator(mode="after")
    def _check_ratio(self) -> Self:
        keys = ("ratio", "output_speed")
        wanted = self.wanted_ratio
        if wanted is None and self.part is None:
            raise InputError("Give ratio or output_speed.", keys)
        if wanted and self.ratio and abs(wanted / self.ratio - 1) > 0.005:
            message = f"ratio is {self.ratio:g}, but output_speed asks for {wanted:.4g}. Give one."
            raise InputError(message, keys)
        return self


class WormService(Duty):
    """The keys that describe how a worm set is run."""

    starts_per_hour: Annotated[float, Field(ge=0), Unit("1/h")] = _key("Starts, peaks and stops", 1)
    duty_cycle: Annotated[float, Field(gt=0, le=100), Unit("%")] = _key("Share of each hour", 100)
    oil: Annotated[Literal["synthetic", "mineral"], Word] = _key("Kind of gear oil", "synthetic")
    reversing_load: Flag = _key("The load changes direction", False)
    self_locking: Flag = _key("The set must hold its load at rest", False)
    hand: Hand = _key("Hand of the worm", "right")
    load_method: Annotated[Literal["catalog", "balance"], Word] = _key(
        "Bearing loads by the maker's formulas, or by force balance with friction", "catalog"
    )

    @property
    def load_reverses(self) -> bool:
        return self.reversing_load


class WormDuty(WormService, _Geared):
    """A worm set for a torque."""

    kind: Literal["worm"] = "worm"
    output_torque: Torque = _needed("Torque at the wheel")
    peak_torque: Torque | None = _key("Starting or braking torque, else assumed as output_torque")

    @model_validator(mode="after")
    def _check_peak(self) -> Self:
        if self.peak_torque and self.peak_torque < self.output_torque:
            raise InputError("peak_torque cannot be less than output_torque.", ("peak_torque",))
        return self


class LinearDuty(Duty):
    """The keys that describe a mass on a rack."""

    motion: Annotated[Literal["lift", "travel"], Word] = _key("Vertical or level", "lift")
    mass: Mass = _needed("Moved mass")
    speed: Annotated[float, Field(ge=1e-6, le=1000), Unit("m/s")] = _needed("Speed of the mass")
    acceleration_time: Annotated[float, Field(ge=1e-6), Unit("s")] = _needed("From rest to speed")
    friction: Annotated[float, Field(ge=0, le=2), Unit()] | None = _key("Of the guides, in travel")
    stroke: Length | None = _key("Travel that the racks must cover")
    rack_shape: Annotated[Literal["round", "flat"], Word] | None = _key("Else either")
    rack_support: Annotated[Literal["hanging", "guided", "free"], Word] | None = _key(
        "A round rack only pulls, or its loaded end is guided or free"
    )
    material: Annotated[Pairing, Word] | None = _key("Rack and pinion materials, else any metal")
    lubrication: Annotated[Literal["continuous", "daily", "monthly"], Word] = _key(
        "How often the teeth are greased", "daily"
    )
    life_factor: ServiceFactor | None = _key("f_n, else from speed, lubrication and bearings")
    pinion_diameter: Length | None = _key("Pitch diameter of a pinion from elsewhere")
    table_torque: Torque | None = _key("Rated torque of a rack and pinion from elsewhere")

    @property
    def brakes_on_other_flank(self) -> bool:
        """Speeding up and slowing down load opposite flanks, unless gravity holds one on."""
        return self.motion == "travel" or self.speed / self.acceleration_time > GRAVITY

    @model_validator(mode="after")
    def _check_foreign_pinion(self) -> Self:
        keys = ("pinion_diameter", "table_torque")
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
    input_speed: Speed = _needed("Speed of the motor")
    ratio_tolerance: Tolerance = _key("How far the ratio may differ", 10)
    pinion_distance: Length | None = _key("From the wheel to the pinion, along their shaft")
    rack_angle: Annotated[float, Field(ge=-360, le=360), Unit("°")] | None = _key(
        "Of the rack about the wheel's shaft, from the worm's side"
    )
    gearbox_torque: Torque | None = _key("Rated torque of a gearbox from elsewhere")
    gearbox_efficiency: Annotated[float, Field(ge=0.01, le=1), Unit()] | None = _key(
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
    input_torque: Torque = _needed("Torque at the driving gear")
    safety: ServiceFactor = _key("Safety factor S", 1.5)
    material: Annotated[Literal["steel", "hardened", "plastic"], Word] = _key("Of both", "steel")
    speed_factor: ServiceFactor | None = _key("f_n, else from the peripheral speed")
    gear_bore: Length | None = _key("Finished bore of the driven gear, else bore")
    life_hours: Annotated[float, Field(gt=0), Unit("h")] = _key("Plastic: service life", 2000)
    lubrication: Annotated[Literal["oil", "grease", "dry"], Word] = _key("Plastic", "grease")
    face_width: Length | None = _key("Plastic: the gears' face width")
    rolling_torque: Torque | None = _key("Plastic: reading of the rolling strength diagram")
    bending_torque: Torque | None = _key("Plastic: reading of the bending strength diagram")
    thermal_value: Ratio | None = _key("Plastic: reading of the thermal value diagram")
    metal_roughness: Annotated[float, Field(gt=0, le=20), Unit()] | None = _key(
        "Plastic: R_t in µm of a steel pinion that drives the plastic gear"
    )
    reversing_load: Flag = _key("The load changes direction; plastic: or starts often", False)
    outdoors: Flag = _key("Plastic: weather or ultraviolet light", False)
    standstill_load: Flag = _key("Plastic: up to half the torque stays on at rest", False)


WormDriven = WormDuty | AxisDuty
AnyDuty = WormDuty | RackDuty | AxisDuty | SpurDuty
DUTIES: dict[str, type[AnyDuty]] = {
    "worm": WormDuty,
    "rack": RackDuty,
    "axis": AxisDuty,
    "spur": SpurDuty,
}


_RIVALS = [("ratio", "output_speed")]


def rivals_of(key: str, kind: str) -> tuple[str, ...]:
    """The keys in whose place this one stands."""
    others = [other for keys in _RIVALS if key in keys for other in keys if other != key]
    return tuple(other for other in others if other in DUTIES[kind].model_fields)


def duty_model(kind: object) -> type[AnyDuty]:
    word, kinds = str(kind).strip().casefold(), ", ".join(DUTIES)
    if kind is None:
        raise InputError(f"kind is missing. It is one of {kinds}.", ("kind",))
    if word not in DUTIES:
        message = f"kind is one of {kinds}, not {kind!r:.80}.{did_you_mean(word, DUTIES)}"
        raise InputError(message, ("kind",))
    return DUTIES[word]


def make_duty(keys: Mapping[str, Any]) -> AnyDuty:
    """The duty that `keys` describe. A key whose value is None counts as left out."""
    given = {key: value for key, value in keys.items() if value is not None}
    return duty_model(given.pop("kind", None)).model_validate(given)
