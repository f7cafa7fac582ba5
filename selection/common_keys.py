"""The keys that every kind of duty has."""

from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from ..base.errors import InputError
from ..base.model import Model
from ..catalogs.catalog import CatalogName
from ..catalogs.part_files import OwnPart, named_by
from ..display.figures import listing
from ..reading.fields import Flag, Length, Unit, Word
from ..records.bearing import BearingType
from ..records.register import ProductNumber
from .keys import (
    ServiceFactor,
    ShaftSteel,
    Text,
    as_text,
    key,
)

_Named = Text | Annotated[OwnPart, Field(discriminator="kind")]
GEARBOX_KEYS = (
    "worm_position", "fan", "motor_flange", "output", "output_diameter", "output_side", "mounting",
    "torque_arm_length", "motor_shaft", "motor_spigot", "motor_bolt_circle",
)  # fmt: skip
SHAFT_KEYS = (
    "bearing_life", "bearing_type", "bearing_I_code", "bearing_II_code", "bearing_III_code",
    "bearing_IV_code", "shaft_material", "shaft_safety",
)  # fmt: skip


class Duty(Model):
    """The keys of every kind of duty."""

    kind: str
    name: Text | None = key("Your name for the drive")
    number: Annotated[ProductNumber, BeforeValidator(as_text)] | None = key(
        "Your product number, from which its parts get theirs"
    )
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
    safety: ServiceFactor = key(
        "Safety factor S. CAVEX's method applies it only if you give it", 1.3
    )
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
        of_shafts = (*SHAFT_KEYS, "output_peak_force")
        wider = {"gears": of_shafts + GEARBOX_KEYS, "shafts": GEARBOX_KEYS}.get(self.scope, ())
        own = vars(self)
        return tuple([key for key in wider if key in own])

    def stated(self, *keys: str) -> list[str]:
        """Those of `keys` that the user gave."""
        given = self.model_fields_set
        return [key for key in keys if key in given and getattr(self, key) is not None]

    def _in_any_phase(self, *keys: str) -> list[str]:
        """Those of `keys` that a phase of its cycle has."""
        return []

    def _need_one(self, *keys: str) -> None:
        if len(stated := self.stated(*keys)) > 1:
            raise InputError(
                f"{listing(stated)} stand for the same thing. Give one.", tuple(stated)
            )
        if not stated:
            raise InputError(f"{keys[0]} is missing. Give it, or {' or '.join(keys[1:])}.", keys)

    def _check_outside_force(self, side: str) -> None:
        placing = self.stated(f"{side}_force_distance", f"{side}_force_angle")
        forces = f"{side}_force", f"{side}_weight", f"{side}_peak_force"
        if placing and not (self.stated(*forces) or self._in_any_phase(*forces)):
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
