"""Where each body of a drive lies, and how it moves with the driving shaft. Needs no kernel."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import singledispatch
from itertools import accumulate

from ..base.frames import Frame, X, Y
from ..base.values import Vector, flat_name
from ..records.bevel import BevelGear
from ..records.bevel_pair import BevelPair
from ..records.bill import role_of
from ..records.drives import AnyPart, Buildable, MountedDrive, RackDrive
from ..records.fittings import ParallelKey, RimBolt
from ..records.line import ShaftLine
from ..records.on_the_worm import Fan, JawCoupling
from ..records.planetary import PlanetarySet
from ..records.spur import SpurGear
from ..records.spur_pair import SpurPair
from ..records.stages import PlacedStage, stages_of
from ..records.worm import WormSet
from .bodies import Body, Piece

_DIAGONAL: Vector = (3**-0.5, 3**-0.5, 3**-0.5)
_TOWARDS: dict[Vector, tuple[Vector, float]] = {  # the turn that points Z there
    (0, 0, 1): (Y, 0), (0, 0, -1): (Y, 180), X: (Y, 90), (-1, 0, 0): (Y, -90),
    Y: (X, -90), (0, -1, 0): (X, 90),
}  # fmt: skip


def lay_out(subject: Buildable) -> list[Body]:
    """In mesh, with the backlash shared between both flanks."""
    gears = [
        replace(
            body,
            name=flat_name(stage.label, body.name),
            role=flat_name(stage.label, body.role),
            spin=stage.spin * body.spin,
            slide=stage.spin * body.slide,
            orbit=stage.spin * body.orbit,
            frame=body.frame.within(stage.frame),
        )
        for stage in stages_of(subject)
        for body in bodies_of(stage.gears, stage)
    ]
    return _mounted(subject, gears) if isinstance(subject, MountedDrive) else gears


@singledispatch
def bodies_of(gears: Buildable, stage: PlacedStage) -> list[Body]:
    """Of one stage in its own frame, or of a part that stands alone."""
    assert isinstance(gears, AnyPart)
    return [
        Body(
            role_of(gears),
            role_of(gears),
            gears,
            spin=float(isinstance(gears, SpurGear | BevelGear)),
        )
    ]


def _mounted(drive: MountedDrive, unmounted: list[Body]) -> list[Body]:
    """A worm that is finished as a shaft takes the place of the stock one."""
    gears, bodies = {body.name: body for body in unmounted}, []
    for line in drive.lines:
        shaft, *fittings = _on_line(line, next(b for b in unmounted if b.role == line.carries))
        if line.shaft.worm:
            gears[line.carries] = shaft
        bodies += fittings if line.shaft.worm else [shaft, *fittings]
    for cover in drive.covers:
        for place in cover.places:
            frame = Frame(place.position, *_TOWARDS[place.outwards])
            bodies.append(Body(cover.role, cover.role, cover.part, angle=place.angle, frame=frame))
    return [*gears.values(), *_numbered(bodies)]


def _on_line(line: ShaftLine, gear: Body) -> Iterator[Body]:
    """The shaft, and what is keyed or bolted to it, turn with the gear.

    The own Z of a worm's is its stage's X.
    """
    frame = Frame(gear.position, _DIAGONAL, 120) if gear.axis == X else Frame(gear.position)
    frame = frame.within(gear.frame)
    yield Body(line.role, line.role, line.shaft, angle=gear.angle, spin=gear.spin, frame=frame)
    for each in line.fittings:
        body = Body(each.role, each.role, each.part, position=(0, 0, each.z), frame=frame)
        if isinstance(each.part, ParallelKey):
            yield replace(body, angle=gear.angle + 90 * (1 - each.sense), spin=gear.spin)
        elif isinstance(each.part, RimBolt | JawCoupling):
            yield replace(body, angle=gear.angle + each.angle, spin=gear.spin)
        elif isinstance(each.part, Fan):  # turned round, it turns the other way about its own Z
            flipped = Frame((0, 0, each.z), Y, 180).within(frame)
            yield replace(
                body, position=(0, 0, 0), angle=-gear.angle, spin=-gear.spin, frame=flipped
            )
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


@bodies_of.register
def _(gears: WormSet, stage: PlacedStage) -> list[Body]:
    worm = Body("worm", "worm", gears, "worm", (0, -gears.centre_distance, 0), X, spin=1)
    pieces: dict[str, Piece] = {"wheel": "wheel"}
    if gears.joint_diameter:
        pieces = (
            {"wheel_rim": "rim", "wheel_hub": "hub"} if gears.with_hub else {"wheel_rim": "rim"}
        )
    spin = -gears.hand_sign / gears.ratio
    wheel = [Body(name, "wheel", gears, piece, spin=spin) for name, piece in pieces.items()]
    return [body for body in (worm, *wheel) if gears.member in ("set", body.role)]


@bodies_of.register
def _(pair: SpurPair, stage: PlacedStage) -> list[Body]:
    """The pinion's tooth on +Y needs a space of the gear on -Y. In a ring it meshes on -Y."""
    gear = pair.gear
    in_phase = (gear.teeth - pair.pinion.teeth) % 2 == 0 if gear.internal else gear.teeth % 2
    phase = 0 if in_phase else 180 / gear.teeth
    return [
        Body("pinion", "pinion", pair.pinion, position=(0, -pair.centre_distance, 0), spin=1),
        Body("gear", "gear", gear, angle=phase, spin=-gear.outwards / pair.ratio),
    ]


@bodies_of.register
def _(pair: BevelPair, stage: PlacedStage) -> list[Body]:
    """The pinion's frame is the gear's, turned about X and the common apex."""
    pinion, gear = pair.pinion, pair.gear
    frame = Frame((0, 0, -pinion.apex)).within(Frame((0, 0, gear.apex), X, pair.shaft_angle))
    phase = 0 if gear.teeth % 2 else 180 / gear.teeth
    return [
        Body("pinion", "pinion", pinion, spin=1, frame=frame),
        Body("gear", "gear", gear, angle=phase, spin=-1 / pair.ratio),
    ]


@bodies_of.register
def _(gears: PlanetarySet, stage: PlacedStage) -> list[Body]:
    """Each further planet stands as the first would, if that had rolled there round the sun."""
    turns, planet, is_even = gears.turns, gears.planet, gears.planet.teeth % 2 == 0
    phase, ring_phase = (180 / each.teeth if is_even else 0 for each in (planet, gears.ring))
    planets = (
        Body(
            "planet",
            "planet",
            planet,
            position=Frame(angle=place).point((0, gears.centre_distance, 0)),
            angle=phase + place * (1 + gears.sun.teeth / planet.teeth),
            spin=turns.planet,
            orbit=turns.carrier,
        )
        for place in (360 * index / gears.planets for index in range(gears.planets))
    )
    beside = 0, 0, gears.carrier_face
    return [
        Body("sun", "sun", gears.sun, spin=turns.sun),
        *_numbered(list(planets)),
        Body("ring_gear", "ring_gear", gears.ring, angle=ring_phase, spin=turns.ring_gear),
        Body("carrier", "carrier", gears.carrier, position=beside, spin=turns.carrier),
    ]


@bodies_of.register
def _(drive: RackDrive, stage: PlacedStage) -> list[Body]:
    """The rack lies below the pinion, turned about it by the stage's angle."""
    z, angle = stage.z, stage.angle
    pinion, pitch, y = drive.pinion, drive.rack.pitch, -drive.pitch_line
    turn = cmath.rect(1, math.radians(angle))

    def turned(x: float, y: float, z: float) -> Vector:
        point = complex(x, y) * turn
        return round(point.real, 12) + 0.0, round(point.imag, 12) + 0.0, z

    bodies = [Body("pinion", "pinion", pinion, position=(0, 0, z), spin=1)]
    # The row starts in a space, and an even pinion has a tooth at the bottom.
    start = -pitch * (round(drive.length / 2 / pitch) + pinion.teeth % 2 / 2)
    # The pinion keeps its keyway in line with the wheel's, so the rack gives way.
    start -= math.remainder(math.radians(angle) * pinion.reference_diameter / 2, pitch)
    slide = math.radians(1) * pinion.reference_diameter / 2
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
        bodies.append(Body("shrink_disc", "shrink_disc", disc, position=seat, spin=1))
    return bodies
