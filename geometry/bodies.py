"""One solid of a drive: its place, its motion and its places to mate to. Needs no kernel."""

import cmath
import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from ..base.frames import Frame, X, Z
from ..base.values import Vector
from ..records.bevel import BevelGear
from ..records.blanks import gear_blank, wheel_blanks, worm_blank
from ..records.drives import AnyPart
from ..records.housing import HousingHalf
from ..records.outline import Cylinder, Segment
from ..records.part import Supply
from ..records.rack import Rack
from ..records.shaft import Shaft
from ..records.spur import SpurGear
from ..records.turned import TurnedPart, Turning
from ..records.worm import WormSet

Piece = Literal["whole", "worm", "wheel", "rim", "hub"]
Cored = WormSet | SpurGear | BevelGear | TurnedPart  # the parts that have a turned core
_PAINT = "#7fa3c2"
_WORM_WORDS = ("worm_", "shaft_", "neck_", "thread_", "long_", "short_")


_IN_PLACE = Frame()


@dataclass(frozen=True)
class Body:
    """One solid in a drive: turned by `angle` degrees about `axis`, then moved to `position`.

    Each degree of the driving shaft adds `spin` degrees, and `slide` millimetres along its own X.
    It carries a planet round Z by `orbit` degrees. All of that takes place in its `frame`.
    """

    name: str
    role: str  # its line in the parts list
    part: AnyPart
    piece: Piece = "whole"
    position: Vector = (0, 0, 0)
    axis: Vector = Z
    angle: float = 0
    spin: float = 0
    slide: float = 0
    frame: Frame = _IN_PLACE
    orbit: float = 0

    @property
    def code(self) -> str | None:
        if isinstance(self.part, WormSet):
            return self.part.member_code("worm" if self.piece == "worm" else "wheel")
        return self.part.code

    @property
    def member(self) -> str:
        """A wheel is one thing, and so keeps its identity when a larger size gives it a rim."""
        return self.role if self.piece in ("rim", "hub") else self.name

    @property
    def material(self) -> str:
        if not isinstance(self.part, WormSet):
            return self.part.material
        own = {"worm": self.part.worm_material, "hub": self.part.hub_material}
        return own.get(self.piece, self.part.rim_material)

    @property
    def colour(self) -> str:
        return (
            _PAINT
            if isinstance(self.part, HousingHalf)
            else self.part.made_of(self.material).colour
        )

    @property
    def modified(self) -> tuple[str, ...]:
        """The dimensions in which this body differs from the stock part."""
        if not isinstance(self.part, WormSet):
            return self.part.modified
        on_worm = self.piece == "worm"
        return tuple(name for name in self.part.modified if name.startswith(_WORM_WORDS) == on_worm)

    @property
    def supply(self) -> Supply:
        if isinstance(self.part, WormSet):
            return "made" if not self.part.catalog else "finished" if self.modified else "bought"
        return self.part.supply

    @property
    def heading(self) -> Vector:
        """Where its own Z points in the drive."""
        return self.frame.direction(Frame(axis=self.axis, angle=self.angle).direction(Z))

    def posed(self, input_angle: float) -> "Body":
        (x, y, z), step = (
            self.position,
            cmath.rect(self.slide * input_angle, math.radians(self.angle)),
        )
        place = (complex(x, y) + step) * cmath.rect(1, math.radians(self.orbit * input_angle))
        position = place.real, place.imag, z
        return replace(self, angle=self.angle + self.spin * input_angle, position=position)


class Mate(NamedTuple):
    """A place to mate to, in the body's own frame: a seat of `diameter`, or else a flat face."""

    position: Vector
    direction: Vector
    diameter: float | None = None


def mates(body: Body) -> dict[str, Mate]:
    """In the order of the solid's faces."""
    if isinstance(body.part, Rack):
        rack = body.part
        back = Mate((0, -rack.pitch_height, 0), (0, -1, 0))
        bar = Mate((0, rack.axis_height, 0), X, rack.diameter)
        return {
            "start": Mate((-rack.length / 2, rack.axis_height, 0), (-1, 0, 0)),
            "end": Mate((rack.length / 2, rack.axis_height, 0), X),
        } | ({"bar": bar} if rack.diameter else {"back": back})
    if not isinstance(body.part, Cored):
        return {}
    named, axis = core_of(body.part, body.piece).named, X if body.piece == "worm" else Z
    return {name: _mate(segment, axis) for name, segment in named.items()}


def core_of(part: Cored, piece: Piece) -> Turning:
    """All of it but its teeth."""
    match part:
        case WormSet() if piece == "worm":
            return worm_blank(part, toothed=False)
        case WormSet():
            return wheel_blanks(part, toothed=False)[piece]
        case SpurGear() | BevelGear():
            return gear_blank(part, toothed=False)
        case Shaft():
            return part.blank(toothed=False)
        case TurnedPart():
            return part.turning


def _mate(segment: Segment, axis: Vector) -> Mate:
    """A face's points out of the material, and a seat's away from the origin."""

    def along(distance: float) -> Vector:
        return (distance, 0, 0) if axis == X else (0, 0, distance)

    if isinstance(seat := segment.surface, Cylinder):
        z = sorted((0, *segment.span))[1] if seat.at is None else seat.at
        return Mate(along(z), along(-1 if z < 0 else 1), seat.diameter)
    return Mate(
        along(segment.start.z), along(1 if segment.end.radius < segment.start.radius else -1)
    )
