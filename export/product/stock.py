"""The piece of bar or plate from which a part is made."""

import math

from ...geometry.bodies import Body
from ...records.bevel import BevelGear
from ...records.blanks import gear_blank, wheel_blanks, worm_blank
from ...records.carrier import Carrier
from ...records.connections.torque_arm import TorqueArm, eye_of
from ...records.covers import FanCowl, Shim
from ...records.housing import HousingHalf
from ...records.milled import extent
from ...records.rack import Rack
from ...records.sealing import BAFFLE, Baffle
from ...records.spur import SpurGear
from ...records.turned import TurnedPart, Turning
from ...records.worm import WormSet
from .articles import Place

# The usual diameters of hot-rolled round bar. Larger pieces are forged or cast to size.
_BARS = (
    *(8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48),
    *range(50, 150, 5),
    *range(150, 310, 10),
)
_FACING = 2  # mm on each sawn or rolled face


def stock_for(place: Place) -> str:
    if len(place) > 1:
        return "; ".join(f"{body.piece.capitalize()}: {_stock(body).lower()}" for body in place)
    return _stock(place[0])


def _stock(body: Body) -> str:
    match part := body.part:
        case Shim():
            side = math.ceil(part.outside_diameter) + 2 * _FACING
            return f"Shim stock {side} x {side}"
        case Baffle():
            side = math.ceil(part.outside_diameter) + 2 * _FACING
            return f"Sheet {side} x {side} x {BAFFLE}"
        case FanCowl(size=size):
            return f"Sheet {size.sheet:g} thick, and tube {2 * size.screw:g}"
        case TorqueArm(bore=bore, size=size):
            length = bore.radius + size.length + eye_of(size) / 2
            return f"Plate {_faced(length)} x {_faced(2 * bore.radius)} x {bore.carries:g}"
        case HousingHalf():
            return "Block {} x {} x {}".format(*map(_faced, _sides(part)))
        case Rack(diameter=None):
            sides = part.face_width, part.height, part.length
            return "Flat bar {} x {} x {}".format(*map(_faced, sides))
        case Rack():
            return _round(part.diameter or 0, part.length)
        case WormSet():
            return _turned(
                worm_blank(part) if body.piece == "worm" else wheel_blanks(part)[body.piece]
            )
        case SpurGear() | BevelGear():
            return _turned(gear_blank(part))
        case Carrier():
            return _round(part.outside_diameter, part.length + part.pin_length)
    assert isinstance(part, TurnedPart)
    return _turned(part.turning)


def _sides(half: HousingHalf) -> list[float]:
    """Its shapes reach over the joint, where it ends."""
    x, (low, high), z = extent(half.milling.added)
    return [x[1] - x[0], high if half.half == "lid" else -low, z[1] - z[0]]


def _turned(turning: Turning) -> str:
    places = [point.z for point in turning.polygon]
    return _round(2 * turning.radius, max(places) - min(places))


def _round(diameter: float, length: float) -> str:
    """Rolled bar has a skin and is not quite round, so 2 % and a cut are taken off."""
    least = 1.02 * diameter + _FACING
    if bar := next((each for each in _BARS if each >= least), None):
        return f"Round bar {bar} x {_faced(length)}"
    return f"Round blank {10 * math.ceil(least / 10)} x {_faced(length + 2 * _FACING)}"


def _faced(size: float) -> int:
    return math.ceil(size - 1e-6) + 2 * _FACING
