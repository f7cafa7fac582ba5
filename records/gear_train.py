"""Stages in series, each of which is driven by the shaft that the one before drives."""

import math
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..base.errors import GeometryError
from .assembled import Assembled
from .bevel_pair import BevelPair
from .planetary import PlanetarySet
from .spur_pair import SpurPair

TrainStage = SpurPair | BevelPair | PlanetarySet
MOST_STAGES = 3


class GearTrain(Assembled):
    """The first stage lies in its own frame, and all shafts after its first lie in the plane x = 0.

    Each further stage's driving gear lies one of the `offsets` along Z from the driven gear before.
    """

    kind: Literal["train"] = "train"
    stages: Annotated[
        tuple[Annotated[TrainStage, Field(discriminator="kind")], ...],
        Field(min_length=1, max_length=MOST_STAGES),
    ]
    offsets: tuple[Annotated[float, Field(ge=-1e5, le=1e5)], ...] = ()

    @property
    def ratio(self) -> float:
        return abs(math.prod(each.ratio for each in self.stages))

    @property
    def layout(self) -> str:
        return " + ".join(map(word_for, self.stages))

    @property
    def designation(self) -> str:
        return " + ".join(f"{word_for(e)} m{e.module:.4g} {_teeth(e)}" for e in self.stages)

    @property
    def description(self) -> str:
        return f"Gear train, {self.layout}, i = {self.ratio:.4g}"

    @model_validator(mode="after")
    def _check(self) -> Self:
        if any(isinstance(each, BevelPair) for each in self.stages[1:]):
            raise GeometryError("A bevel pair can only be a train's first stage.")
        if len(self.offsets) != len(self.stages) - 1:
            raise GeometryError("A train has one of its offsets between each two stages.")
        for (one, other), offset in zip(pairwise(self.stages), self.offsets, strict=True):
            if abs(offset) < least_offset(one, other, 1 if offset > 0 else -1):
                raise GeometryError(f"At an offset of {offset:g}, two stages run into each other.")
        return self


def word_for(stage: TrainStage) -> str:
    """As a layout has it."""
    if isinstance(stage, SpurPair):
        return "helical" if stage.pinion.helix_angle else "spur"
    return "bevel" if isinstance(stage, BevelPair) else "planetary"


def turns_of(stage: TrainStage) -> float:
    """Of its driven shaft for one of its driving shaft."""
    if isinstance(stage, PlanetarySet):
        return 1 / stage.ratio
    return -(stage.gear.outwards if isinstance(stage, SpurPair) else 1) / stage.ratio


def reach_of(stage: TrainStage, side: int) -> float:
    """How far its parts extend along Z on one side of its driven gear's middle."""
    match stage:
        case BevelPair(pinion=pinion, gear=gear):
            angle = math.radians(stage.shaft_angle)
            across = pinion.tip_diameter / 2 * math.sin(angle)
            ends = (gear.apex + each * math.cos(angle) for each in (0, pinion.mounting_distance))
            return max(side * gear.hub_end, *(side * each + across for each in ends))
        case PlanetarySet() if side < 0:
            return stage.carrier.length - stage.carrier_face
        case PlanetarySet():
            gears = [stage.sun, stage.planet, stage.ring]
        case SpurPair():
            gears = [stage.pinion, stage.gear]
    return max(e.length - e.face_width / 2 if side > 0 else e.face_width / 2 for e in gears)


def least_offset(before: TrainStage, after: TrainStage, side: int) -> float:
    return reach_of(before, side) + reach_of(after, -side)


def _teeth(stage: TrainStage) -> str:
    if isinstance(stage, PlanetarySet):
        return f"{stage.sun.teeth}/{stage.planet.teeth}/{stage.ring.teeth}"
    return f"{stage.pinion.teeth}/{stage.gear.teeth}"
