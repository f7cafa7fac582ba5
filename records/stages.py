"""A drive as its stages. Parts lists and places are made stage by stage, whatever the drive."""

from functools import singledispatch
from itertools import pairwise
from typing import NamedTuple

from ..base.frames import Frame, Y
from .bevel import BevelGear
from .carrier import Carrier
from .drives import Axis, Buildable, MountedDrive, WormStages
from .gear_train import GearTrain, turns_of
from .spur import SpurGear
from .spur_pair import SpurPair
from .worm import WormSet

Hubbed = WormSet | SpurGear | BevelGear | Carrier  # the parts that sit on a shaft and drive it


class PlacedStage(NamedTuple):
    """One stage's `gears`, whose own frame lies at `frame`. Their roles begin with the `label`.

    Its driving shaft makes `spin` turns for each of the drive's. Where that shaft is the stage's
    before, its driving gear lies at `z` on it, and its mate is turned about it by `angle` degrees.
    """

    gears: Buildable
    label: str = ""
    frame: Frame = Frame()
    spin: float = 1
    z: float = 0
    angle: float = 0


@singledispatch
def stages_of(drive: Buildable) -> list[PlacedStage]:
    """From the motor on. A single stage or part stands for itself."""
    return [PlacedStage(drive)]


@stages_of.register
def _(drive: Axis) -> list[PlacedStage]:
    spin = -drive.worm_set.hand_sign / drive.worm_set.ratio
    linear = PlacedStage(
        drive.rack_drive, spin=spin, z=drive.pinion_distance, angle=drive.rack_angle
    )
    return [PlacedStage(drive.worm_set), linear]


@stages_of.register
def _(drive: WormStages) -> list[PlacedStage]:
    """The second stage's X is the first one's Z."""
    frame = Frame((0, drive.second.centre_distance, drive.side * drive.distance), Y, -90)
    spin = -drive.first.hand_sign / drive.first.ratio
    return [PlacedStage(drive.first), PlacedStage(drive.second, "stage_2", frame, spin)]


@stages_of.register
def _(train: GearTrain) -> list[PlacedStage]:
    placed = [PlacedStage(train.stages[0], stage_label(0))]
    for (before, stage), offset in zip(pairwise(train.stages), train.offsets, strict=True):
        across = stage.centre_distance if isinstance(stage, SpurPair) else 0
        frame, spin = Frame((0, across, offset)).within(placed[-1].frame), turns_of(before)
        placed.append(PlacedStage(stage, stage_label(len(placed)), frame, placed[-1].spin * spin))
    return placed


def stage_label(index: int) -> str:
    """In a train, whose first stage has the index 0."""
    return f"stage_{index + 1}"


@stages_of.register
def _(drive: MountedDrive) -> list[PlacedStage]:
    return stages_of(drive.gears)


def gear_in(gears: Buildable, role: str) -> WormSet | SpurGear:
    """The gear of this role in one stage. A worm set stands for both of its own."""
    found = gears if isinstance(gears, WormSet) else getattr(gears, role)
    assert isinstance(found, WormSet | SpurGear)
    return found
