"""The keys of a drive whose motor turns a shaft, and of how a worm set is run."""

from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import (
    Field,
    model_validator,
)

from ..base.errors import InputError
from ..reading.fields import Flag, Hand, Length, Torque, Unit, Word
from ..records.casing import WormPosition
from .cycles.turning import MEASURES, Turning, turning_move, turning_phases
from .keys import (
    Angle,
    Duration,
    Force,
    Inertia,
    Offset,
    Power,
    Ratio,
    Speed,
    Thrust,
    Tolerance,
    key,
    needed,
)
from .motion_keys import MainsFrequency, MotionKeys
from .train.cycle import Cycle

MOTOR_FLANGE_KEYS = ("motor_shaft", "motor_spigot", "motor_bolt_circle")
_SAME_SPEED = 0.05  # the share by which a recorded top speed may differ from the stated one


class _Driven(MotionKeys):
    """The keys of a belt, chain or coupling on the driving shaft."""

    input_force: Force | None = key("Across the driving shaft, as from a belt")
    input_thrust: Thrust | None = key("On the driving shaft, along its positive axis")
    input_force_distance: Offset | None = key("From the mesh, along the positive axis")
    input_force_angle: Angle | None = key(
        "From +X towards +Y, on a worm from +Y towards +Z; else the worst"
    )
    mains_frequency: MainsFrequency | None = key("50 or 60, else whichever suits input_speed")

    @model_validator(mode="after")
    def _check_input_force(self) -> Self:
        self._check_outside_force("input")
        return self


class GearedKeys(_Driven):
    output_torque: Torque | None = key("Torque at the driven shaft")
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
    move_angle: Annotated[float, Field(ge=0.001, le=1e9), Unit("°")] | None = key(
        "Of one move of the driven shaft"
    )
    load_inertia: Inertia | None = key("Of what the driven shaft turns")
    acceleration_time: Duration | None = key("From rest to speed")
    max_backlash: Annotated[float, Field(ge=0.001, le=21_600), Unit("arcmin")] | None = key(
        "The most at the load: an angle, or on a rack a length"
    )

    @cached_property
    def turning(self) -> Turning | None:
        if listed := self._listed:
            return turning_phases(vars(self), listed)
        return turning_move(vars(self)) if self.move_angle else None

    @property
    def load_cycle(self) -> Cycle | None:
        return self.turning.cycle if self.turning else None

    @property
    def top_speed(self) -> float | None:
        """Of the driven shaft, where the duty gives that."""
        if self.turning and not self.turning.is_at_input:
            return self.turning.cycle.top_speed
        return self.output_speed

    @property
    def keeps_its_ratio(self) -> bool:
        """A motor that follows a move may stay under its speed, so there a stated ratio holds."""
        return bool(self.ratio and self.load_cycle and self.load_cycle.has_ramps)

    @property
    def wanted_ratio(self) -> float | None:
        top = self.top_speed
        return self.input_speed / top if top and not self.keeps_its_ratio else self.ratio

    @model_validator(mode="after")
    def _check_load(self) -> Self:
        measures = [each for each in MEASURES if each in type(self).model_fields]
        if self.stated(*measures) or not (self._listed or self.move_angle):
            self._need_one(*sorted(measures, key=lambda each: each != "input_torque"))
        if self.min_frequency and not self.load_inertia:
            raise InputError("min_frequency needs load_inertia.", ("min_frequency", "load_inertia"))
        if not self.turning:
            return self
        top, speed = self.turning.cycle.top_speed, self.input_speed
        if self.turning.is_at_input and abs(top / speed - 1) > _SAME_SPEED:
            message = f"input_speed is {speed:g} rpm, but the fastest phase has {top:.4g}."
            raise InputError(message, ("input_speed",))
        if not self.turning.is_at_input and (self.ratio or 0) * top > (1 + _SAME_SPEED) * speed:
            message = f"ratio is {self.ratio:g}, but the fastest phase asks for {speed / top:.4g}."
            raise InputError(f"{message} Leave it out.", ("ratio", "input_speed"))
        return self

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
            asking = "output_speed" if self.output_speed else "the fastest phase"
            message = f"ratio is {self.ratio:g}, but {asking} asks for {wanted:.4g}. Give one."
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
    motor_flange: Flag = key("The gearbox gets a lantern and a coupling for its motor", False)
    motor_shaft: Annotated[float, Field(ge=5, le=100), Unit("mm")] | None = key(
        "Diameter of your own motor's shaft, for its flange"
    )
    motor_spigot: Annotated[float, Field(ge=20, le=450), Unit("mm")] | None = key(
        "Diameter of its flange's spigot"
    )
    motor_bolt_circle: Annotated[float, Field(ge=30, le=500), Unit("mm")] | None = key(
        "Diameter of its flange's bolt circle"
    )

    @property
    def has_motor_flange(self) -> bool:
        """A motor's flange sizes ask for one, unless the duty says no."""
        return self.motor_flange if self.stated("motor_flange") else bool(self.motor_shaft)

    @property
    def load_reverses(self) -> bool:
        return self.reversing_load

    @property
    def idle_keys(self) -> tuple[str, ...]:
        """A worm is checked as a shaft at every scope."""
        has_worm = not getattr(self, "gearbox_torque", None)
        return tuple([key for key in super().idle_keys if key != "shaft_safety" or not has_worm])

    @property
    def running_percent(self) -> float:
        """Its duty cycle: that of a cycle with rests, or else as stated."""
        cycle = self.load_cycle
        return 100 * cycle.running_share if cycle and cycle.running_share < 1 else self.duty_cycle

    @property
    def running_share(self) -> float:
        """The share of the time that it runs. A whole 1 is left out of the report's formulas."""
        return self.running_percent / 100 if self.running_percent < 100 else 1

    @property
    def starts(self) -> float:
        """Each hour: those of its cycle, or as stated if that is more."""
        return max(self.starts_per_hour, self.load_cycle.starts_per_hour if self.load_cycle else 0)

    @property
    def by_balance(self) -> bool:
        return self.load_method == "balance" or self.has_shafts

    @model_validator(mode="after")
    def _check_motor_flange(self) -> Self:
        if 0 < len(given := self.stated(*MOTOR_FLANGE_KEYS)) < len(MOTOR_FLANGE_KEYS):
            missing = [each for each in MOTOR_FLANGE_KEYS if each not in given]
            raise InputError(f"{given[0]} needs {' and '.join(missing)}.", (given[0], *missing))
        if self.motor_shaft and self.motor_shaft + 4 > (self.motor_spigot or 0):
            message = "motor_spigot must be at least 4 mm larger than motor_shaft."
            raise InputError(message, ("motor_spigot", "motor_shaft"))
        return self
