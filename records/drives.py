"""Parts that work together."""

import math
from typing import Annotated, Literal, Self, TypeVar

from pydantic import Field, model_validator

from ..base.errors import GeometryError
from ..reading.fields import Length, Unit
from . import pairing
from .accessories import GuideBush, ShrinkDisc
from .assembled import Assembled
from .bevel import BevelGear
from .bevel_pair import BevelPair
from .casing import Casing
from .covering import covers_for
from .covers import Cover
from .fittings import ParallelKey, RimBolt
from .gear_train import GearTrain
from .housing import HousingHalf
from .line import ShaftLine
from .part import at_least, at_most
from .planetary import PlanetarySet
from .rack import Rack
from .spur import SpurGear
from .spur_pair import SpurPair
from .toothed import naming_conventions
from .turned import TurnedPart
from .worm import WormSet


class RackDrive(Assembled):
    """The pinion turns about Z above `racks`, which butt along X and are centred on it."""

    kind: Literal["rack-drive"] = "rack-drive"
    pinion: SpurGear
    racks: Annotated[tuple[Rack, ...], Field(min_length=1, max_length=200)]
    bush: GuideBush | None = None  # two of them, one on each side of the pinion
    shrink_disc: ShrinkDisc | None = None

    @property
    def rack(self) -> Rack:
        return self.racks[0]

    @property
    def members(self) -> dict[str, SpurGear | Rack]:
        return {"pinion": self.pinion, "rack": self.rack}

    @property
    def length(self) -> float:
        return sum(rack.length for rack in self.racks)

    @property
    def pitch_line(self) -> float:
        """The distance from the pinion's axis to the rack's pitch line."""
        return self.pinion.reference_diameter / 2 + self.pinion.profile_shift * self.pinion.module

    @property
    def mounting_distance(self) -> float:
        """From the pinion's axis to the rack's back."""
        return self.pitch_line + self.rack.pitch_height

    @property
    def reach(self) -> float:
        """How far the pinion and its bushes extend along the rack, on each side of the mesh."""
        return self.bush_offset + (self.bush.length if self.bush else 0)

    @property
    def half_width(self) -> float:
        """Of the rack with its bushes, along the pinion's axis."""
        bar = self.rack.diameter or self.rack.face_width
        return (self.bush.flange_diameter if self.bush else bar) / 2

    @property
    def bush_offset(self) -> float:
        """From the mesh to each bush's flange, which must clear the pinion."""
        return math.ceil(self.pinion.tip_diameter / 2 + self.pinion.module)

    @property
    def warnings(self) -> list[str]:
        return pairing.mesh_warnings(pairing.contact_ratio(self.pinion, None))

    @property
    def designation(self) -> str:
        return f"{self.rack.designation} + {self.pinion.designation}"

    @property
    def description(self) -> str:
        size = f"m = {self.pinion.module:.4g}, z = {self.pinion.teeth}"
        return f"{self.rack.shape.capitalize()} rack and pinion {size}"

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.pinion.internal:
            raise GeometryError("An internal gear does not mesh with a rack.")
        for rack in self.racks:
            with naming_conventions(rack):
                pairing.check_mesh(self.pinion, rack)
            for role, one, other in (("pinion", self.pinion, rack), ("rack", rack, self.pinion)):
                if one.addendum or other.dedendum:
                    why = "its tips need a clearance of 0.1 modules"
                    at_most(f"The {role}'s addendum", one.depths[0], other.depths[1] - 0.1, why)
        for rack in self.racks[:-1]:
            at_most("A butted rack's length", rack.length, rack.teeth * rack.pitch, "whole pitches")
        if self.bush and self.bush.bore != self.rack.diameter:
            raise GeometryError(f"A bush of bore {self.bush.bore:g} does not fit this rack.")
        if disc := self.shrink_disc:
            if disc.bore != self.pinion.hub_diameter:
                raise GeometryError(f"A shrink disc of bore {disc.bore:g} does not fit this hub.")
            least = disc.overall_length + (self.pinion.face_width + self.rack.face_width) / 2
            at_least(
                "The pinion's length", self.pinion.length, least, "the disc must clear the rack"
            )
        return self


class Axis(Assembled):
    """A worm set whose wheel shaft carries the pinion, at z = `pinion_distance`.

    The rack lies on the worm's side, turned by `rack_angle` degrees about +Z.
    """

    kind: Literal["axis"] = "axis"
    worm_set: WormSet
    rack_drive: RackDrive
    pinion_distance: Length
    rack_angle: Annotated[float, Field(ge=-360, le=360), Unit("°")] = 0

    @property
    def designation(self) -> str:
        return f"{self.worm_set.designation} + {self.rack_drive.designation}"

    @property
    def description(self) -> str:
        return f"{self.worm_set.description}; {self.rack_drive.description}"

    @model_validator(mode="after")
    def _check(self) -> Self:
        least = least_pinion_distance(self.worm_set, self.rack_drive)
        at_least("pinion_distance", self.pinion_distance, least, "the rack must pass the worm set")
        return self


def least_pinion_distance(gears: WormSet, drive: RackDrive) -> float:
    inner = max(gears.hub_length, gears.worm_tip_diameter, gears.shaft_diameter)
    return (inner + max(2 * drive.half_width, drive.pinion.face_width)) / 2 + 1


class WormStages(Assembled):
    """Two worm sets in series. The second worm lies on the first wheel's axis, its middle at
    z = `distance`, its long end towards +Z and its wheel above it.

    With a `side` of -1 it lies as far towards -Z, so that its long end faces the first wheel.
    """

    kind: Literal["worm-stages"] = "worm-stages"
    first: WormSet
    second: WormSet
    distance: Length
    side: Literal[1, -1] = 1

    @property
    def designation(self) -> str:
        return f"{self.first.designation} + {self.second.designation}"

    @property
    def description(self) -> str:
        sizes = f"{self.first.centre_distance:.4g} and {self.second.centre_distance:.4g}"
        return f"Two worm sets a = {sizes}, i = {self.first.ratio * self.second.ratio:.5g}"

    @model_validator(mode="after")
    def _check(self) -> Self:
        least = least_stage_distance(self.first, self.second)
        at_least("distance", self.distance, least, "the sets must clear each other")
        return self


def least_stage_distance(first: WormSet, second: WormSet, bearing: float = 0) -> float:
    """With room for a coupling behind the first wheel's `bearing`."""
    beside = max(first.hub_length / 2, first.worm_tip_diameter / 2, bearing)
    return math.ceil(beside + max(second.short_end + first.bore, second.outside_diameter / 2 + 5))


Gears = WormSet | SpurPair | BevelPair | PlanetarySet | RackDrive | Axis | WormStages | GearTrain


class MountedDrive(Assembled):
    """`gears` as they are finished, on their shafts and bearings. The driving shaft comes first.

    In a gearbox, `casing` holds the housing's dimensions, and `covers` its parts in their places.
    """

    kind: Literal["mounted"] = "mounted"
    gears: Annotated[Gears, Field(discriminator="kind")]
    lines: tuple[ShaftLine, ...]
    casing: Casing | None = None
    covers: tuple[Cover, ...] = Field(default_factory=lambda stored: _covers_of(stored["casing"]))

    @property
    def designation(self) -> str:
        return self.gears.designation

    @property
    def description(self) -> str:
        return f"{self.gears.description}, {'in its gearbox' if self.casing else 'on shafts'}"


def _covers_of(casing: Casing | None) -> tuple[Cover, ...]:
    return tuple(covers_for(casing)) if casing else ()


AnyPart = WormSet | SpurGear | BevelGear | Rack | TurnedPart | ParallelKey | RimBolt | HousingHalf
Drive = Gears | MountedDrive
Buildable = AnyPart | Drive
Detail = Literal["exact", "envelope"]  # how closely its solids follow a part
_Whole = TypeVar("_Whole")


def gears_of(drive: _Whole | MountedDrive) -> _Whole | Gears:
    """Without their shafts."""
    return drive.gears if isinstance(drive, MountedDrive) else drive


def rack_drive_of(drive: Buildable) -> RackDrive | None:
    linear = gears.rack_drive if isinstance(gears := gears_of(drive), Axis) else gears
    return linear if isinstance(linear, RackDrive) else None
