"""The keys of a mass or a force on a rack."""

from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import (
    Field,
    model_validator,
)

from ..base.errors import InputError
from ..reading.fields import Length, Mass, Torque, Unit, Word
from .cycles.linear import GRAVITY, Linear, linear_move, linear_phases
from .keys import (
    Duration,
    Force,
    Pairing,
    ServiceFactor,
    key,
)
from .motion_keys import MotionKeys
from .train.cycle import Cycle

NEARLY_STATIC = 0.01  # m/s, of a rack that is given a force alone
_LEAST_FORCE = 1e-3  # N


class LinearDuty(MotionKeys):
    """The keys that describe a mass on a rack."""

    motion: Annotated[Literal["lift", "travel"], Word] = key("Vertical or level", "lift")
    mass: Mass | None = key("Moved mass")
    speed: Annotated[float, Field(ge=1e-6, le=1000), Unit("m/s")] | None = key("Speed of the mass")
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
    move_distance: Annotated[float, Field(ge=0.001, le=1e7), Unit("mm")] | None = key(
        "Of one move, which goes out and back"
    )
    counterweight: Mass | None = key("Balances the mass, on a lift or an incline")
    drives: Annotated[int, Field(ge=1, le=100), Unit()] = key("Equal ones that share the mass", 1)
    max_backlash: Length | None = key("The most at the load: an angle, or on a rack a length")

    @cached_property
    def linear(self) -> Linear | None:
        if listed := self._listed:
            return linear_phases(vars(self), listed)
        return linear_move(vars(self)) if self.move_distance else None

    @property
    def load_cycle(self) -> Cycle | None:
        return self.linear.cycle if self.linear else None

    @property
    def top_speed(self) -> float:
        return self.linear.cycle.top_speed if self.linear else self.speed or NEARLY_STATIC

    @property
    def greatest_mass(self) -> float:
        """It is 0 where a rack has a force alone."""
        return self._masses[-1]

    @property
    def least_mass(self) -> float:
        return self._masses[0]

    @cached_property
    def _masses(self) -> list[float]:
        own = [each.mass for each in self._listed.phases] if self._listed else [None]
        return sorted({(self.mass if each is None else each) or 0 for each in own})

    @property
    def travel(self) -> float | None:
        """What the racks must cover."""
        return self.stroke or self.move_distance

    @property
    def brakes_on_other_flank(self) -> bool:
        """Speeding up and slowing down load opposite flanks, unless gravity holds one on."""
        mass, acceleration, force = self.mass or 0, self.acceleration, self.force or 0
        if self.linear:
            if self.linear.cycle.reverses or self.linear.cycle.has_ramps:
                return self.linear.cycle.reverses
            mass, _, acceleration, force, _ = self.linear.governing
        elif self.acceleration_time:
            acceleration = self.top_speed / self.acceleration_time
        counterweight = self.counterweight or 0
        pulled = (mass + counterweight) * abs(acceleration or 0) + abs(force)
        return self.motion == "travel" or pulled > abs(mass - counterweight) * GRAVITY

    @property
    def hangs(self) -> bool:
        return bool(self.greatest_mass) and (self.motion == "lift" or bool(self.incline))

    @model_validator(mode="before")
    @classmethod
    def _travel_on_an_incline(cls, data: Any) -> Any:
        is_sloped = isinstance(data, dict) and data.get("incline") is not None
        return {"motion": "travel"} | data if is_sloped else data

    @model_validator(mode="after")
    def _check_motion(self) -> Self:
        has_cycle = bool(self._listed or self.move_distance)
        if not (self.mass or self.force or self._in_any_phase("mass", "force")):
            raise InputError("mass is missing. Give it, or a force alone.", ("mass", "force"))
        if not (self.speed or has_cycle) and (self.mass or self.kind == "axis"):
            raise InputError("speed is missing. Give it, or a move_distance.", ("speed",))
        if self.stated("acceleration_time", "acceleration") or (self.mass and not has_cycle):
            self._need_one("acceleration_time", "acceleration")
        if self.counterweight and not self.hangs:
            message = "A counterweight balances a mass on a lift or an incline, and here is none."
            raise InputError(message, ("counterweight",))
        if self.min_frequency and not self.greatest_mass:
            raise InputError("min_frequency needs a mass.", ("min_frequency", "mass"))
        if self.stroke and self.move_distance and self.move_distance > self.stroke:
            message = "move_distance is longer than the stroke."
            raise InputError(message, ("move_distance", "stroke"))
        if self.force and self.force < _LEAST_FORCE and not self.greatest_mass:
            raise InputError("force is too small to calculate with.", ("force",))
        _ = self.linear  # which refuses a cycle that cannot be run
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
