"""The mounting of a casing."""

from ..casing import Casing, WormPosition
from .foot_plate import PlateOnLid, PlateUnderWorm
from .mounting import Mounting
from .output_flange import OnItsFlange
from .posts import Posts
from .torque_arm import OnItsShaft

_MOUNTINGS: dict[WormPosition, type[Mounting]] = {
    "below": PlateUnderWorm,
    "above": PlateOnLid,
    "beside": Posts,
}


def mounting_of(casing: Casing) -> Mounting:
    if casing.output_flange:
        return OnItsFlange(casing)
    if casing.torque_arm:
        return OnItsShaft(casing)
    return _MOUNTINGS[casing.position](casing)
