"""The parts that a duty names."""

from collections.abc import Iterable
from itertools import chain

from ..base.errors import InputError
from ..catalogs.catalog import Catalog
from ..catalogs.part_files import OwnPart
from ..display.figures import listing
from ..records.bevel_pair import BevelPair
from ..records.drives import AnyPart, RackDrive
from ..records.planetary import PlanetarySet
from ..records.spur_pair import SpurPair
from .duty import AnyDuty
from .search import OutOfRangeError


def named_parts(duty: AnyDuty, catalog: Catalog, *kinds: str) -> list[AnyPart]:
    parts = [part for each in duty.named for part in members_of(each, duty, catalog)]
    for part in parts:
        if part.kind not in kinds:
            raise InputError(f"part: {part} has no place in this {duty.kind} duty.", ("part",))
        if duty.listed_only and part.code is None:
            message = f"listed_only is set, but {part.designation} has no order code."
            raise InputError(message, ("part", "listed_only"))
    for kind in kinds:
        if sum(part.kind == kind for part in parts) > kinds.count(kind):
            raise InputError(f"part names too many parts of the kind {kind}.", ("part",))
    return parts


def named_set(duty: AnyDuty) -> BevelPair | PlanetarySet | None:
    """One that is rated as a whole, since its gears cannot be named one by one."""
    match duty.named:
        case [BevelPair() | PlanetarySet() as gears]:
            return gears
    return None


def listed_size(key: str, wanted: float, sizes: Iterable[float]) -> float:
    """The one within 1 %, so that 1.6 finds the module of a pitch of 5 mm."""
    nearest = sorted(set(sizes), key=lambda size: abs(size - wanted))
    if nearest and abs(nearest[0] / wanted - 1) <= 0.01:
        return nearest[0]
    others = listing([f"{size:.4g}" for size in sorted(nearest[:4])] or ["none"])
    message = f"{key}: no part that the duty allows has {wanted:g} mm. Nearest: {others}."
    raise OutOfRangeError(message, (key,))


def part_warnings(parts: Iterable[AnyPart]) -> list[str]:
    return list(chain.from_iterable(part.warnings for part in parts))


def members_of(named: str | OwnPart, duty: AnyDuty, catalog: Catalog) -> list[AnyPart]:
    match named:
        case str():
            return [catalog.part(named, duty.catalog if _is_worm(named, catalog) else None)]
        case SpurPair():
            return [named.pinion, named.gear]
        case RackDrive(racks=(rack,)):
            return [rack, named.pinion]
        case RackDrive():
            raise InputError("part: give one rack, and the stroke for a row of them.", ("part",))
        case BevelPair() | PlanetarySet():
            raise InputError(f"part: {named.description} needs a spur duty of its own.", ("part",))
    return [named]


def _is_worm(code: str, catalog: Catalog) -> bool:
    return catalog.part(code).kind == "worm"
