"""The mounting for each position of the worm."""

from ..casing import Casing, WormPosition
from .foot_plate import PlateOnLid, PlateUnderWorm
from .mounting import Mounting
from .posts import Posts

_MOUNTINGS: dict[WormPosition, type[Mounting]] = {
    "below": PlateUnderWorm,
    "above": PlateOnLid,
    "beside": Posts,
}


def mounting_of(casing: Casing) -> Mounting:
    return _MOUNTINGS[casing.position](casing)
