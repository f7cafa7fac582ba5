"""A drive's mass from its outlines, quickly enough to compare hundreds. Half of all teeth count."""

from functools import lru_cache
from math import pi

from .assembled import GearSet
from .bevel import BevelGear
from .blanks import gear_blank, wheel_blanks, worm_blank
from .drives import Drive, MountedDrive, RackDrive
from .part import Part
from .rack import Rack
from .spur import SpurGear
from .stages import stages_of
from .turned import TurnedPart, Turning
from .worm import WormSet


def drive_mass(drive: Drive) -> float:
    """In kg: its gears and racks, and any shafts with what sits on them. No housing counts."""
    is_mounted, total = isinstance(drive, MountedDrive), 0.0
    for stage in stages_of(drive):
        match gears := stage.gears:
            case WormSet():
                total += _of_wheel(gears) + (0 if is_mounted else _of_worm(gears))
            case GearSet():
                total += sum(
                    gears.count_of(role) * part_mass(e) for role, e in gears.members.items()
                )
            case RackDrive():
                total += _of_gear(gears.pinion) + sum(map(_of_rack, gears.racks))
    for line in drive.lines if isinstance(drive, MountedDrive) else ():
        total += _between(
            line.shaft.blank(toothed=True), line.shaft.blank(toothed=False), line.shaft
        )
        total += sum(_of_fitting(each.part) for each in line.fittings)
    return total


def part_mass(part: Part) -> float:
    """Of a gear or a carrier."""
    return _of_gear(part) if isinstance(part, SpurGear | BevelGear) else _of_fitting(part)


@lru_cache(maxsize=512)
def _of_worm(gears: WormSet) -> float:
    return _between(worm_blank(gears), worm_blank(gears, toothed=False), gears, gears.worm_material)


@lru_cache(maxsize=512)
def _of_wheel(gears: WormSet) -> float:
    full, cores = wheel_blanks(gears), wheel_blanks(gears, toothed=False)
    materials = {"hub": gears.hub_material}
    return sum(
        _between(full[e], cores[e], gears, materials.get(e, gears.rim_material)) for e in full
    )


@lru_cache(maxsize=512)
def _of_gear(gear: SpurGear | BevelGear) -> float:
    return _between(gear_blank(gear), gear_blank(gear, toothed=False), gear)


def _of_rack(rack: Rack) -> float:
    section = pi / 4 * rack.diameter**2 if rack.diameter else rack.face_width * rack.pitch_height
    return rack.mass or section * rack.length * rack.made_of(rack.material).density / 1e6


def _of_fitting(part: Part) -> float:
    if part.mass or not isinstance(part, TurnedPart):
        return part.mass or 0
    return _between(part.turning, part.turning, part)


def _between(full: Turning, core: Turning, part: Part, material: str = "") -> float:
    density = part.made_of(material or getattr(part, "material")).density  # noqa: B009
    return (full.plain_volume + core.plain_volume) / 2 * density / 1e6
