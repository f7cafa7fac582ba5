"""Where each body of a drive lies, and how it moves with the driving shaft. Needs no kernel."""

import cmath
import math
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Literal, NamedTuple

import numpy as np

from ..records.bill import role_of
from ..records.blanks import spur_blank, wheel_blanks, worm_blank
from ..records.drives import AnyPart, Axis, Buildable, RackDrive, SpurPair, WormStages
from ..records.outline import Cylinder, Segment
from ..records.rack import Rack
from ..records.spur import SpurGear
from ..records.turned import TurnedPart, Turning
from ..records.worm import WormSet

Vector = tuple[float, float, float]
X: Vector = (1, 0, 0)
Y: Vector = (0, 1, 0)
Z: Vector = (0, 0, 1)
Piece = Literal["whole", "worm", "wheel", "rim", "hub"]
_WORM_WORDS = ("worm_", "shaft_", "neck_", "thread_", "long_", "short_")


class Frame(NamedTuple):
    """Turned by `angle` degrees about `axis`, a unit vector, then moved to `position`."""

    position: Vector = (0, 0, 0)
    axis: Vector = Z
    angle: float = 0

    def direction(self, vector: Vector) -> Vector:
        axis, own, turn = np.array(self.axis), np.array(vector), math.radians(self.angle)
        along = axis * (axis @ own)
        turned = along + (own - along) * math.cos(turn) + np.cross(axis, own) * math.sin(turn)
        x, y, z = (turned.round(12) + 0.0).tolist()
        return x, y, z

    def point(self, vector: Vector) -> Vector:
        x, y, z = (a + b for a, b in zip(self.direction(vector), self.position, strict=True))
        return x, y, z


_IN_PLACE = Frame()


@dataclass(frozen=True)
class Body:
    """One solid in a drive: turned by `angle` degrees about `axis`, then moved to `position`.

    Each degree of the driving shaft adds `spin` degrees, and `slide` millimetres along its own X.
    All of that takes place in its `frame`.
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

    @property
    def code(self) -> str | None:
        if isinstance(self.part, WormSet):
            return self.part.member_code("worm" if self.piece == "worm" else "wheel")
        return self.part.code

    @property
    def material(self) -> str:
        if not isinstance(self.part, WormSet):
            return self.part.material
        own = {"worm": self.part.worm_material, "hub": self.part.hub_material}
        return own.get(self.piece, self.part.rim_material)

    @property
    def modified(self) -> tuple[str, ...]:
        """The dimensions in which this body differs from the stock part."""
        on_worm = self.piece == "worm"
        return tuple(name for name in self.part.modified if name.startswith(_WORM_WORDS) == on_worm)

    @property
    def heading(self) -> Vector:
        """Where its own Z points in the drive."""
        return self.frame.direction(Frame(axis=self.axis, angle=self.angle).direction(Z))

    def posed(self, input_angle: float) -> "Body":
        (x, y, z), step = (
            self.position,
            cmath.rect(self.slide * input_angle, math.radians(self.angle)),
        )
        position = x + step.real, y + step.imag, z
        return replace(self, angle=self.angle + self.spin * input_angle, position=position)


class Mate(NamedTuple):
    """A place to mate to, in the body's own frame: a seat of `diameter`, or else a flat face."""

    position: Vector
    direction: Vector
    diameter: float | None = None


def lay_out(subject: Buildable) -> list[Body]:
    """In mesh, with the backlash shared between both flanks."""
    match subject:
        case WormSet():
            return _worm_set(subject)
        case SpurPair():
            return _spur_pair(subject)
        case RackDrive():
            return _rack_drive(subject, z=0, spin=1)
        case WormStages(first=first):
            spin, frame = -first.hand_sign / first.ratio, second_stage(subject)
            return _worm_set(first) + [
                replace(
                    b,
                    name=f"stage_2_{b.name}",
                    role=f"stage_2_{b.role}",
                    spin=spin * b.spin,
                    frame=frame,
                )
                for b in _worm_set(subject.second)
            ]
        case Axis():
            spin = -subject.worm_set.hand_sign / subject.worm_set.ratio
            linear = _rack_drive(
                subject.rack_drive, subject.pinion_distance, spin, subject.rack_angle
            )
            return _worm_set(subject.worm_set) + linear
    turns = isinstance(subject, SpurGear)
    return [Body(role_of(subject), role_of(subject), subject, spin=float(turns))]


def second_stage(stages: WormStages) -> Frame:
    """Its X is the first stage's Z."""
    return Frame((0, stages.second.centre_distance, stages.distance), Y, -90)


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
    named, axis = core_of(body.part, body.piece).named, X if body.piece == "worm" else Z
    return {name: _mate(segment, axis) for name, segment in named.items()}


def core_of(part: WormSet | SpurGear | TurnedPart, piece: Piece) -> Turning:
    """All of it but its teeth."""
    match part:
        case WormSet() if piece == "worm":
            return worm_blank(part, toothed=False)
        case WormSet():
            return wheel_blanks(part, toothed=False)[piece]
        case SpurGear():
            return spur_blank(part, toothed=False)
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


def _worm_set(gears: WormSet) -> list[Body]:
    worm = Body("worm", "worm", gears, "worm", (0, -gears.centre_distance, 0), X, spin=1)
    pieces: dict[str, Piece] = {"wheel": "wheel"}
    if gears.joint_diameter:
        pieces = (
            {"wheel_rim": "rim", "wheel_hub": "hub"} if gears.with_hub else {"wheel_rim": "rim"}
        )
    spin = -gears.hand_sign / gears.ratio
    wheel = [Body(name, "wheel", gears, piece, spin=spin) for name, piece in pieces.items()]
    return [body for body in (worm, *wheel) if gears.member in ("set", body.role)]


def _spur_pair(pair: SpurPair) -> list[Body]:
    """The pinion's tooth on +Y needs a space of the gear on -Y."""
    phase = 0 if pair.gear.teeth % 2 else 180 / pair.gear.teeth
    return [
        Body("pinion", "pinion", pair.pinion, position=(0, -pair.centre_distance, 0), spin=1),
        Body("gear", "gear", pair.gear, angle=phase, spin=-1 / pair.ratio),
    ]


def _rack_drive(drive: RackDrive, z: float, spin: float, angle: float = 0) -> list[Body]:
    """The rack lies below the pinion, turned about it by `angle` degrees."""
    pinion, pitch, y = drive.pinion, drive.rack.pitch, -drive.pitch_line
    turn = cmath.rect(1, math.radians(angle))

    def turned(x: float, y: float, z: float) -> Vector:
        point = complex(x, y) * turn
        return round(point.real, 12) + 0.0, round(point.imag, 12) + 0.0, z

    bodies = [Body("pinion", "pinion", pinion, position=(0, 0, z), spin=spin)]
    # The row starts in a space, and an even pinion has a tooth at the bottom.
    start = -pitch * (round(drive.length / 2 / pitch) + pinion.teeth % 2 / 2)
    # The pinion keeps its keyway in line with the wheel's, so the rack gives way.
    start -= math.remainder(math.radians(angle) * pinion.reference_diameter / 2, pitch)
    slide = math.radians(spin) * pinion.reference_diameter / 2
    ends = accumulate(rack.length for rack in drive.racks)
    for number, (rack, end) in enumerate(zip(drive.racks, ends, strict=True), 1):
        name, x = "rack" if number == 1 else f"rack_{number}", start + end - rack.length / 2
        bodies.append(Body(name, "rack", rack, position=turned(x, y, z), angle=angle, slide=slide))
    if drive.bush:
        for name, side in (("bush", -1), ("bush_2", 1)):
            flange = turned(side * drive.bush_offset, y + drive.rack.axis_height, z)
            bodies.append(
                Body(name, "bush", drive.bush, position=flange, axis=turned(*Y), angle=side * 90)
            )
    if disc := drive.shrink_disc:
        seat = 0, 0, z + pinion.length - pinion.face_width / 2 - disc.overall_length
        bodies.append(Body("shrink_disc", "shrink_disc", disc, position=seat, spin=spin))
    return bodies
