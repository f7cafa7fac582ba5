"""Where each body of a drive lies, and how it moves with the driving shaft. Needs no kernel."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from ..base.values import Vector
from ..records.bill import role_of
from ..records.drives import Axis, Buildable, MountedDrive, RackDrive, SpurPair, WormStages
from ..records.fittings import ParallelKey
from ..records.line import ShaftLine
from ..records.spur import SpurGear
from ..records.worm import WormSet
from .bodies import Body, Frame, Piece, X, Y

_DIAGONAL: Vector = (3**-0.5, 3**-0.5, 3**-0.5)
_TOWARDS: dict[Vector, tuple[Vector, float]] = {  # the turn that points Z there
    (0, 0, 1): (Y, 0), (0, 0, -1): (Y, 180), X: (Y, 90), (-1, 0, 0): (Y, -90),
    Y: (X, -90), (0, -1, 0): (X, 90),
}  # fmt: skip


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
        case MountedDrive():
            return _mounted(subject)
    turns = isinstance(subject, SpurGear)
    return [Body(role_of(subject), role_of(subject), subject, spin=float(turns))]


def second_stage(stages: WormStages) -> Frame:
    """Its X is the first stage's Z."""
    return Frame((0, stages.second.centre_distance, stages.distance), Y, -90)


def _mounted(drive: MountedDrive) -> list[Body]:
    gears = {body.name: body for body in lay_out(drive.gears)}
    bodies = []
    for line in drive.lines:
        shaft, *fittings = _on_line(line, next(b for b in gears.values() if b.role == line.carries))
        if line.shaft.worm:
            gears["worm"] = shaft
        bodies += fittings if line.shaft.worm else [shaft, *fittings]
    for cover in drive.covers:
        for place in cover.places:
            frame = Frame(place.position, *_TOWARDS[place.outwards])
            bodies.append(Body(cover.role, cover.role, cover.part, angle=place.angle, frame=frame))
    return [*gears.values(), *_numbered(bodies)]


def _on_line(line: ShaftLine, gear: Body) -> Iterator[Body]:
    """The shaft and its keys turn with the gear. A worm's own Z is the drive's X."""
    frame = Frame(gear.position, _DIAGONAL, 120) if line.shaft.worm else Frame(gear.position)
    yield Body(line.role, line.role, line.shaft, angle=gear.angle, spin=gear.spin, frame=frame)
    for each in line.fittings:
        body = Body(each.role, each.role, each.part, position=(0, 0, each.z), frame=frame)
        if isinstance(each.part, ParallelKey):
            yield replace(body, angle=gear.angle + 90 * (1 - each.sense), spin=gear.spin)
        else:
            yield body if each.sense > 0 else replace(body, axis=Y, angle=180)


def _numbered(bodies: list[Body]) -> Iterator[Body]:
    """The second of a role gets the ending _2."""
    counts = Counter[str]()
    for body in bodies:
        counts[body.role] += 1
        yield (
            replace(body, name=f"{body.role}_{counts[body.role]}")
            if counts[body.role] > 1
            else body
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
    """The pinion's tooth on +Y needs a space of the gear on -Y. In a ring it meshes on -Y."""
    gear = pair.gear
    in_phase = (gear.teeth - pair.pinion.teeth) % 2 == 0 if gear.internal else gear.teeth % 2
    phase = 0 if in_phase else 180 / gear.teeth
    return [
        Body("pinion", "pinion", pair.pinion, position=(0, -pair.centre_distance, 0), spin=1),
        Body("gear", "gear", gear, angle=phase, spin=-gear.outwards / pair.ratio),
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
