"""The shaft that a torque asks for, and the keyed hub that sits on it."""

import math
from functools import lru_cache
from typing import NamedTuple

from ..parallel_keys import PROUD, longest_keys
from ..shafts.sizes import BORES

_SHEAR = 30  # MPa under the running torque, which leaves room for bending and notches
_LENGTHS = 1, 1.25, 1.5  # in bores; a longer key carries no more
_RESERVE = 1.85  # times the running torque, with which a key stands a motor's start
_WALL = 1.6  # the hub's diameter over its bore


class KeyedHub(NamedTuple):
    bore: float
    length: float
    keys: int

    @property
    def diameter(self) -> float:
        return math.ceil(_WALL * self.bore + 2)

    @property
    def fields(self) -> dict[str, float | bool | None]:
        return {"bore": self.bore, "keyway": True, "second_keyway": self.keys > 1 or None}


def shaft_diameter(torque: float) -> float:
    return float((16_000 * torque / (math.pi * _SHEAR)) ** (1 / 3))


@lru_cache(maxsize=512)
def keyed_hub(torque: float, material: str) -> KeyedHub | None:
    """The smallest. It is none for a torque that no listed key carries."""
    least = shaft_diameter(torque)
    hubs = (
        KeyedHub(bore, math.ceil(share * bore) + PROUD, keys)
        for bore in BORES
        if bore >= least
        for keys in (1, 2)
        for share in _LENGTHS
    )
    for hub in hubs:
        if (
            longest_keys(hub.bore, hub.length - PROUD, material, hub.keys).torque
            >= _RESERVE * torque
        ):
            return hub
    return None
