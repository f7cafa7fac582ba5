"""Stages as a gear designer would draw them, from a module and numbers of teeth."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ...records.bevel import BevelGear
from ...records.bevel_pair import BevelPair
from ...records.gear_train import TrainStage
from ...records.planetary import PlanetarySet
from ...records.spur_pair import SpurPair
from .hubs import KeyedHub, keyed_hub

_HELICES = 15, 12, 10  # degrees, from the motor on. Less on a later pinion evens out the thrusts.
_WIDTH = 0.9  # of the pinion's diameter
_PLANET_WIDTH = 0.65  # of the sun's or the planet's, whichever is less
_PIN = 0.55  # of the planet's root diameter
_PLANETS = 3
_CARRIER = "42CrMo4"
_STEPS = 20, 10, 5, 2, 1, 0.5  # mm, to which a centre distance is rounded
_RIM = 3  # modules between a hub and the roots


class Teeth(NamedTuple):
    """Of the driving gear and of its mate, which in a planetary stage is a planet."""

    first: int
    second: int


class Sketch(NamedTuple):
    """What is settled about a stage before it has a size. Its `place` counts from the motor on."""

    word: str
    place: int
    material: str
    centre_distance: float | None = None
    widening: float = 1  # of its usual face

    @property
    def helix(self) -> float:
        return _HELICES[self.place] if self.word == "helical" else 0

    def ratio_of(self, teeth: Teeth) -> float:
        plain = teeth.second / teeth.first
        return 2 + 2 * plain if self.word == "planetary" else plain

    def unshifted_distance(self, module: float, teeth: Teeth) -> float:
        return module * sum(teeth) / (2 * math.cos(math.radians(self.helix)))

    def mates_of(self, first: int, ratio: float) -> Iterator[Teeth]:
        """The nearest to the ratio come first."""
        exact = first * (ratio / 2 - 1 if self.word == "planetary" else ratio)
        for second in sorted(range(int(exact) - 1, int(exact) + 3), key=lambda e: abs(e - exact)):
            if self.word != "planetary" or (second >= 17 and (first + second) % _PLANETS == 0):
                yield Teeth(first, second)

    def drawn(self, module: float, teeth: Teeth, torques: tuple[float, float]) -> TrainStage:
        """`torques` are those that the hubs of its driving and its driven gear must carry."""
        steels = self.material, _CARRIER if self.word == "planetary" else self.material
        hubs = [
            keyed_hub(float(f"{e:.3g}"), steel) for e, steel in zip(torques, steels, strict=True)
        ]
        if self.word == "bevel":
            return self._bevel(module, teeth, hubs)
        return (self._planetary if self.word == "planetary" else self._pair)(module, teeth, hubs)

    def _pair(self, module: float, teeth: Teeth, hubs: list[KeyedHub | None]) -> SpurPair:
        """The pinion is a little wider. Each shaft's two gears have one hand, so thrusts cancel."""
        width = math.ceil(self.widening * _WIDTH * module * teeth.first)
        hands = ("right", "left")[:: -1 if self.place % 2 else 1]
        pinion, gear = (
            self._gear(module, count, face, hub)
            | ({"helix_angle": self.helix, "hand": hand} if self.helix else {})
            for count, face, hub, hand in zip(
                teeth, (width + math.ceil(module), width), hubs, hands, strict=True
            )
        )
        step = next(each for each in _STEPS if each <= 0.8 * module)
        rounded = step * math.ceil(self.unshifted_distance(module, teeth) / step)
        distance = self.centre_distance or rounded
        return SpurPair.model_validate(
            {"pinion": pinion, "gear": gear, "centre_distance": distance}
        )

    def _planetary(self, module: float, teeth: Teeth, hubs: list[KeyedHub | None]) -> PlanetarySet:
        width, hub = math.ceil(self.widening * _PLANET_WIDTH * module * min(teeth)), hubs[1]
        pin = math.floor(_PIN * module * (teeth.second - 2.5))
        carrier: dict[str, Any] = {"bore": 0, "material": _CARRIER}
        if hub and hub.diameter <= module * sum(teeth) - pin:
            length = max(hub.length, math.ceil(0.8 * pin + hub.bore / 2))
            carrier |= hub.fields | {"hub_diameter": hub.diameter, "length": length}
        elif hub:  # A bore would undercut the pins, so it is made in one piece with its shaft.
            carrier["hub_diameter"] = hub.bore
        shared = {"module": module, "face_width": width, "material": self.material}
        return PlanetarySet.model_validate(
            {
                "planets": _PLANETS,
                "centre_distance": self.centre_distance,
                "sun": self._gear(module, teeth.first, width, hubs[0]),
                "planet": shared | {"teeth": teeth.second, "bore": pin},
                "ring": shared,
                "carrier": carrier,
            }
        )

    def _bevel(self, module: float, teeth: Teeth, hubs: list[KeyedHub | None]) -> BevelPair:
        pinion, gear = ({"teeth": each, "bore": 0} for each in teeth)
        keys = {"module": module, "material": self.material, "system": "gleason"}
        pair = BevelPair.model_validate(keys | {"pinion": pinion, "gear": gear})
        bored = map(_bored, pair.members.values(), hubs)
        return pair.model_copy(update=dict(zip(pair.members, bored, strict=True)))

    def _gear(
        self, module: float, teeth: int, width: float, hub: KeyedHub | None
    ) -> dict[str, Any]:
        """Without a bore, it is cut on its shaft."""
        keys = {"module": module, "teeth": teeth, "face_width": width, "material": self.material}
        if hub is None or hub.diameter > module * (teeth - 2.5 - _RIM):
            return keys | {"bore": 0}
        longer = {"hub_diameter": hub.diameter, "length": hub.length} if hub.length > width else {}
        return keys | hub.fields | longer


def _bored(gear: BevelGear, hub: KeyedHub | None) -> BevelGear:
    if hub is None or hub.diameter > 2 * min(gear.toe_root.radius, gear.back.radius) - gear.module:
        return gear
    end = max(gear.toe_root.z + hub.length, gear.back.z + gear.module)
    body = {"hub_diameter": hub.diameter, "mounting_distance": math.ceil(end - gear.apex)}
    return gear.finish(**hub.fields, **body).model_copy(update={"modified": ()})
