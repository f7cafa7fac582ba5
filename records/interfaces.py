"""The dimensions by which a drive meets the machine around it, as lines of text."""

from collections.abc import Iterator

from ..base.values import flat_name
from ..display.figures import figure, label
from .assembled import GearSet
from .bearing import Bearing
from .bevel import BevelGear
from .bevel_pair import BevelPair
from .carrier import Carrier
from .connections.gearbox import connections_of
from .connections.shaft_end import ShaftEnd, end_of
from .drives import Buildable, MountedDrive, RackDrive
from .fittings import ShaftSeal
from .housing import blank
from .milled import extent
from .planetary import PlanetarySet
from .spur import SpurGear
from .spur_pair import SpurPair
from .stages import PlacedStage, stages_of
from .worm import WormSet

Row = tuple[str, str]


def interfaces_of(drive: Buildable) -> dict[str, str]:
    """Each by its name. Places are in the drive's frame, in mm."""
    rows = [
        (flat_name(stage.label, name), text)
        for stage in stages_of(drive)
        for name, text in _of_stage(stage, on_shafts=isinstance(drive, MountedDrive))
    ]
    if isinstance(drive, MountedDrive):
        rows += _of_gearbox(drive) if drive.casing else _of_shafts(drive)
    return {name[0].upper() + name[1:].replace("_", " "): text for name, text in rows}


def _of_stage(stage: PlacedStage, *, on_shafts: bool) -> Iterator[Row]:
    gears = stage.gears
    if isinstance(gears, WormSet | GearSet):
        yield "ratio", figure(gears.ratio)
    if isinstance(gears, WormSet | SpurPair):
        yield "centre distance", figure(gears.centre_distance)
    if isinstance(gears, BevelPair):
        yield "shaft angle", f"{gears.shaft_angle:g}°"
        for role, gear in gears.members.items():
            yield f"{role}'s mounting distance", figure(gear.mounting_distance)
    if isinstance(gears, PlanetarySet):
        yield "ring's outside", f"Ø{gears.ring.outside_diameter:g} × {gears.ring.face_width:g}"
    if isinstance(gears, WormSet):
        yield "worm's hand", gears.hand
    if isinstance(gears, RackDrive):
        rack = gears.rack
        bar = f"Ø{rack.diameter:g}" if rack.diameter else f"{rack.face_width:g} × {rack.height:g}"
        yield "rack", f"{bar}, {figure(gears.length)} long"
        yield "travel for one turn of the pinion", figure(gears.pinion.teeth * rack.pitch)
        place = f"its back {figure(gears.mounting_distance)} from the pinion's axis"
        yield "rack's place", f"At z = {figure(stage.z)} and {stage.angle:g}°, {place}"
    if any(stage.frame.position):
        yield "place", ", ".join(map(figure, stage.frame.position))
    if not on_shafts:
        yield from _of_bare_gears(gears)


def _of_bare_gears(gears: Buildable) -> Iterator[Row]:
    if isinstance(gears, WormSet):
        yield "worm's shaft", f"Ø{gears.shaft_diameter:g} × {gears.worm_length:g}"
        yield "wheel's bore", _bore(gears, gears.hub_length)
    for role in ("pinion", "gear", "sun", "carrier"):
        if isinstance(gear := getattr(gears, role, None), SpurGear | BevelGear | Carrier):
            yield f"{role}'s bore", _bore(gear, gear.length)


def _bore(gear: WormSet | SpurGear | BevelGear | Carrier, length: float) -> str:
    keyways = ", two keyways" if gear.second_keyway else ", keyway" if gear.keyway else ""
    return f"Ø{gear.bore:g} × {figure(length)}{keyways}"


def _of_shafts(drive: MountedDrive) -> Iterator[Row]:
    """The user's frame has a bore for each bearing and seal."""
    for line in drive.lines:
        if end := end_of(line.shaft, ""):
            yield f"{label(line.role)}'s end", _end(end)
        for each in line.fittings:
            if isinstance(each.part, Bearing | ShaftSeal):
                size = f"Ø{each.part.outside_diameter:g} × {each.part.width:g}"
                yield f"bore for {label(each.role)}", f"{size} from {figure(each.z)}"


def _of_gearbox(drive: MountedDrive) -> Iterator[Row]:
    casing, connections = drive.casing, connections_of(drive)
    assert casing
    name, text = connections.mounting.row
    if casing.feet:
        across, along = (max(each) - min(each) for each in zip(*casing.feet, strict=True))
        first = ", ".join(map(figure, min(casing.feet)))
        yield name, f"{text}, {figure(across)} × {figure(along)} apart, the first at {first}"
        yield (
            "sole",
            f"{figure(casing.sole)} from the wheel's centre, with the worm {casing.position}",
        )
    else:
        yield name, f"{text}, its face at {figure(connections.mounting.face[0][2])}"
    yield "housing's size", " × ".join(figure(high - low) for low, high in extent(blank(casing)))
    for each in filter(None, (connections.input, connections.output, connections.second_output)):
        name, text = each.row
        faced = f"{text}, its face at {figure(each.reach)}"
        yield name, _end(each) if isinstance(each, ShaftEnd) else faced


def _end(end: ShaftEnd) -> str:
    return f"{end.row[1]}, from {figure(end.shoulder)} to {figure(end.tip)}"
