"""Where a train's stages lie along their shafts, and where its bearings are assumed."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from ...records.bevel_pair import BevelPair
from ...records.gear_train import TrainStage, least_offset, reach_of
from ...records.planetary import PlanetarySet
from ...records.spur_pair import SpurPair

_GAP = 4  # mm between two gears' faces, beside two modules


def offsets_of(stages: Sequence[TrainStage]) -> tuple[float, ...]:
    """A planetary stage is driven from +Z, so with one they all follow each other towards -Z."""
    side = -1 if any(isinstance(each, PlanetarySet) for each in stages) else 1
    found = []
    for before, after in pairwise(stages):
        has_bearings = isinstance(before, PlanetarySet) or isinstance(after, PlanetarySet)
        gap = 2 * _margin(before) if has_bearings else _GAP + 2 * after.module
        found.append(float(side * math.ceil(least_offset(before, after, side) + gap)))
    return tuple(found)


def bearing_distances(stages: Sequence[TrainStage]) -> list[tuple[float, float] | None]:
    """For each shaft, from its first gear. They are none where that gear's own hold.

    The shafts of neighbouring pairs have their bearings in the same two walls.
    """
    places, last = [0.0, *accumulate(offsets_of(stages))], len(stages) - 1

    def walls(index: int) -> tuple[float, float]:
        group = [index]
        for step in (-1, 1):
            other = index + step
            while 0 <= other <= last and not isinstance(stages[other], PlanetarySet):
                group.append(other)
                other += step
        margin = max(_margin(stages[each]) for each in group)
        low = min(places[each] - reach_of(stages[each], -1) for each in group) - margin
        return low, max(places[each] + reach_of(stages[each], 1) for each in group) + margin

    def around(index: int) -> tuple[float, float]:
        low, high = walls(index)
        return math.ceil(places[index] - low), math.ceil(high - places[index])

    found = [around(0) if isinstance(stages[0], SpurPair) else None]
    for index, stage in enumerate(stages):
        if not isinstance(stage, PlanetarySet):
            found.append(around(index))
        elif index == last:
            found.append(None)
        else:  # Both lie behind the carrier: around a pinion, or before the next sun.
            near = math.ceil(reach_of(stage, -1) + _margin(stage) / 2)
            is_sun = isinstance(stages[index + 1], PlanetarySet)
            far = near + _margin(stage) if is_sun else places[index] - walls(index + 1)[0]
            found.append((near, math.ceil(far)))
    return found


def wheels_clear_shafts(stages: Sequence[TrainStage]) -> bool:
    """Whether each wheel passes the shaft after its own."""
    for before, after in pairwise(stages):
        if isinstance(before, SpurPair | BevelPair) and isinstance(after, SpurPair):
            shaft = after.gear.bore or after.gear.root_diameter / 2
            if before.gear.tip_diameter / 2 + 0.6 * shaft + _GAP / 2 > after.centre_distance:
                return False
    return True


def _margin(stage: TrainStage) -> float:
    """From a gear's face to the middle of a bearing for its driven shaft."""
    hub = stage.carrier if isinstance(stage, PlanetarySet) else stage.gear
    return _GAP + 0.35 * (hub.bore or 15 * stage.module)
