"""What a designer asks for. One flat model per kind gives keys, flags, columns and forms."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    Field,
    model_validator,
)

from ..base.errors import InputError, did_you_mean
from ..reading.fields import Flag, Hand, Length, Mass, Torque, Unit, Word
from ..reading.words import as_word
from ..records.casing import MountingKind, OutputForm, WormPosition
from .common_keys import Duty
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
    Speed,
    Thrust,
    Tolerance,
    key,
    needed,
)

GRAVITY = 9.81
_ON_THE_OUTPUT = (
    "output_force", "output_peak_force", "output_weight", "output_thrust", "output_axial_weight",
)  # fmt: skip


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
    output_peak_force: Force | None = key("The greatest output_force, else it rises with the peak")
    output_weight: Force | None = key("Like output_force and in its place, but constant")
    output_axial_weight: Thrust | None = key("Like output_thrust, but constant")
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
        if self.output_peak_force is not None and self.output_peak_force < (self.output_force or 0):
            message = "output_peak_force cannot be less than output_force."
            raise InputError(message, ("output_peak_force",))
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

    starts_per_hour: Annotated[float, Field(ge=0, le=1e6), Unit("1/h")] = key(
        "Starts, peaks and stops", 1
    )
    duty_cycle: Annotated[float, Field(ge=0.001, le=100), Unit("%")] = key(
        "Share of each hour", 100
    )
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
    fan: Flag = key("A fan on the worm's second end cools the gearbox", False)
    motor_flange: Flag = key(
        "The gearbox gets a B5 lantern and a coupling for its IEC motor", False
    )

    @property
    def load_reverses(self) -> bool:
        return self.reversing_load

    @property
    def idle_keys(self) -> tuple[str, ...]:
        """A worm is checked as a shaft at every scope."""
        has_worm = not getattr(self, "gearbox_torque", None)
        return tuple([key for key in super().idle_keys if key != "shaft_safety" or not has_worm])

    @property
    def running_share(self) -> float:
        """The share of the time that it runs. A whole 1 is left out of the report's formulas."""
        return self.duty_cycle / 100 if self.duty_cycle < 100 else 1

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
    output: Annotated[OutputForm, Word] = key(
        "A gearbox's driven shaft: one end, two ends, or a keyed bore", "solid"
    )
    output_diameter: Annotated[float, Field(ge=8, le=320), Unit("mm")] | None = key(
        "Of that end or bore"
    )
    output_side: Annotated[Literal["positive", "negative"], Word] = key(
        "Along the wheel's axis; with the worm beside it, negative points down", "positive"
    )
    mounting: Annotated[MountingKind, Word] = key("What holds the gearbox", "feet")
    torque_arm_length: Length | None = key("From the output's axis to the arm's eye")

    @property
    def output_sense(self) -> Literal[1, -1]:
        """The side on which the machine lies. Unless it is stated, an outside force shows it."""
        if self.stated("output_side") or not self.output_force_distance:
            return -1 if self.output_side == "negative" else 1
        return -1 if self.output_force_distance < 0 else 1

    @property
    def load_reverses(self) -> bool:
        """A load's inertia reverses it at each stop, unless the user says otherwise."""
        return self.reversing_load if self.stated("reversing_load") else bool(self.load_inertia)

    @model_validator(mode="after")
    def _check_peak(self) -> Self:
        self._need_one("output_torque", "input_power", "output_power")
        if self.scope == "gearbox" and self.stages > 1:
            message = 'The scope "gearbox" houses one worm set. With stages = 2, try "shafts".'
            raise InputError(message, ("stages", "scope"))
        if self.peak_torque and self.peak_torque < (self.output_torque or 0):
            raise InputError("peak_torque cannot be less than output_torque.", ("peak_torque",))
        return self

    @model_validator(mode="after")
    def _check_mounting(self) -> Self:
        if self.scope != "gearbox":
            return self
        if (self.output_force_distance or 0) * self.output_sense < 0:
            raise InputError(
                f"output_force_distance lies on the other side than the {self.output_side} one, "
                "on which output_side puts the machine.",
                ("output_force_distance", "output_side"),
            )
        if self.mounting != "torque-arm":
            if self.torque_arm_length:
                raise InputError(
                    'torque_arm_length needs mounting = "torque-arm".', ("torque_arm_length",)
                )
            return self
        if self.output != "hollow":
            raise InputError(
                "A gearbox with a torque arm hangs on the machine's shaft, so it needs "
                'output = "hollow".',
                ("mounting", "output"),
            )
        outside = [key for key in self.stated(*_ON_THE_OUTPUT) if getattr(self, key)]
        if outside:
            raise InputError(
                f"With a torque arm, the machine's own bearings carry {outside[0]}, and not the "
                "gearbox. Leave it out.",
                (outside[0], "mounting"),
            )
        return self


class LinearDuty(Duty):
    """The keys that describe a mass on a rack."""

    motion: Annotated[Literal["lift", "travel"], Word] = key("Vertical or level", "lift")
    mass: Mass = needed("Moved mass")
    speed: Annotated[float, Field(ge=1e-6, le=1000), Unit("m/s")] = needed("Speed of the mass")
    acceleration_time: Duration | None = key("From rest to speed")
    acceleration: Annotated[float, Field(ge=1e-6, le=1e4), Unit("m/s²")] | None = key(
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
    life_hours: Annotated[float, Field(gt=0, le=1e6), Unit("h")] = key(
        "Plastic: service life", 2000
    )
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


def changed_duty(duty: AnyDuty, changes: Mapping[str, Any]) -> AnyDuty:
    """The duty as if these keys were typed, and checked as such. None leaves a key out."""
    stated = {key: getattr(duty, key) for key in duty.model_fields_set | {"kind"}}
    return make_duty(stated | dict(changes))
