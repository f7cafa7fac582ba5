"""What a designer asks for. One flat model per kind gives keys, flags, columns and forms."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    model_validator,
)

from ..base.errors import InputError, did_you_mean
from ..reading.fields import Flag, Length, Torque, Unit, Word
from ..reading.words import as_word
from ..records.casing import MountingKind, OutputForm
from .keys import (
    Angle,
    Ratio,
    ServiceFactor,
    Speed,
    Text,
    Tolerance,
    key,
    needed,
)
from .layouts import as_layout
from .linear_keys import LinearDuty
from .rotary_keys import GearedKeys, WormService

__all__ = [
    "DUTIES",
    "AnyDuty",
    "AxisDuty",
    "InvoluteKeys",
    "LinearDuty",
    "RackDuty",
    "SpurDuty",
    "TrainDuty",
    "WormDriven",
    "WormDuty",
    "WormService",
    "changed_duty",
    "duty_model",
    "make_duty",
    "rivals_of",
]  # fmt: skip

_ON_THE_OUTPUT = (
    "output_force", "output_peak_force", "output_weight", "output_thrust", "output_axial_weight",
)  # fmt: skip


class WormDuty(WormService, GearedKeys):
    """A worm set for a torque."""

    kind: Literal["worm"] = "worm"
    output_torque: Torque | None = key("Torque at the wheel")
    peak_torque: Torque | None = key("Starting or braking torque, else assumed as output_torque")
    stages: Annotated[int, Field(ge=1, le=2), Unit()] = key("2 for two sets in series", 1)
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
        if (cycle := self.load_cycle) and (cycle.reverses or cycle.has_ramps):
            return cycle.reverses or self.reversing_load
        return self.reversing_load if self.stated("reversing_load") else bool(self.load_inertia)

    @model_validator(mode="after")
    def _check_peak(self) -> Self:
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
        if outside := outside or self._in_any_phase(*_ON_THE_OUTPUT):
            raise InputError(
                f"With a torque arm, the machine's own bearings carry {outside[0]}, and not the "
                "gearbox. Leave it out.",
                (outside[0], "mounting"),
            )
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
        if self.stated("reversing_load") and not (self.linear and self.linear.cycle.reverses):
            return self.reversing_load
        return self.brakes_on_other_flank

    @model_validator(mode="after")
    def _check_foreign_gearbox(self) -> Self:
        if (self.gearbox_torque is None) != (self.gearbox_efficiency is None):
            keys = ("gearbox_torque", "gearbox_efficiency")
            raise InputError("gearbox_torque and gearbox_efficiency go together.", keys)
        return self


class InvoluteKeys(GearedKeys):
    """The keys by which spur, helical, bevel and planetary gears are rated."""

    input_torque: Torque | None = key("Torque at the driving gear")
    module: Length | None = key("Choose only this module")
    speed_factor: ServiceFactor | None = key("f_n, else from the peripheral speed")
    life_hours: Annotated[float, Field(gt=0, le=1e6), Unit("h")] = key(
        "Of the teeth, under a cycle", 25_000
    )
    lubrication: Annotated[Literal["oil", "grease", "dry"], Word] = key("Plastic", "grease")
    reversing_load: Flag = key("The load changes direction", False)

    @property
    def is_loaded_at_output(self) -> bool:
        """Whether its load is given as output_torque."""
        return self.turning.measure == "output_torque" if self.turning else bool(self.output_torque)

    @property
    def load_reverses(self) -> bool:
        return self.reversing_load or bool(self.load_cycle and self.load_cycle.reverses)

    @model_validator(mode="after")
    def _check_inertia(self) -> Self:
        has_ramps = self.load_cycle and self.load_cycle.has_ramps
        if self.load_inertia and not has_ramps:
            message = f"A {self.kind} duty takes load_inertia only in a move."
            message += " Give move_angle and move_time."
            raise InputError(message, ("load_inertia",))
        return self


class SpurDuty(InvoluteKeys):
    """A pair of spur gears for a torque."""

    kind: Literal["spur"] = "spur"
    safety: ServiceFactor = key("Safety factor S", 1.5)
    material: Annotated[Literal["steel", "hardened", "plastic"], Word] = key("Of both", "steel")
    gear_bore: Length | None = key("Finished bore of the driven gear, else bore")
    life_hours: Annotated[float, Field(gt=0, le=1e6), Unit("h")] = key(
        "Plastic: service life", 2000
    )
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


class TrainDuty(InvoluteKeys):
    """Up to three stages of gears that are sized for a torque."""

    kind: Literal["train"] = "train"
    layout: Annotated[Text, AfterValidator(as_layout)] | None = key(
        'From the motor on, such as "bevel + helical"; also spur and planetary. Else the lightest'
    )
    material: Annotated[Literal["hardened", "steel"], Word] = key(
        "Of the gears: case-hardened 16MnCr5, or C45", "hardened"
    )
    module: Length | None = key("Of the last stage")
    centre_distance: Length | None = key("Of the last stage")

    @model_validator(mode="after")
    def _check_train(self) -> Self:
        if self.has_shafts:
            raise InputError(
                f"The scope {self.scope} does not cover trains. Leave it out to get the gears, and "
                "the loads on your own bearings.",
                ("scope",),
            )
        if not self.part and (self.wanted_ratio or 1) < 1:
            raise InputError("A train is sized as a reducer, for a ratio of 1 or more.", ("ratio",))
        return self


WormDriven = WormDuty | AxisDuty
AnyDuty = WormDuty | RackDuty | AxisDuty | SpurDuty | TrainDuty
DUTIES: dict[str, type[AnyDuty]] = {
    "worm": WormDuty,
    "rack": RackDuty,
    "axis": AxisDuty,
    "spur": SpurDuty,
    "train": TrainDuty,
}


_RIVALS = [
    ("ratio", "output_speed"),
    ("output_torque", "input_torque", "input_power", "output_power"),
    ("acceleration_time", "acceleration"),
    ("phase", "cycle"),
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
