"""What a record needs to complete itself: materials, keys, screws, plugs and backlash."""

import csv
import math
from functools import cache, lru_cache
from pathlib import Path
from typing import Annotated, NamedTuple

from pydantic import AfterValidator, Field

from ..base.errors import GeometryError

KEYED_SHAFTS = (6, 330)  # mm
_STEEL_MODULUS = 200_000  # MPa, at least


class Material(NamedTuple):
    name: str
    density: float  # g/cm³
    colour: str
    modulus: float  # MPa


class Key(NamedTuple):
    width: float
    height: float
    shaft_depth: float
    hub_depth: float


class ScrewSize(NamedTuple):
    """Of a socket head screw to ISO 4762. `torque` tightens one of class 8.8, in N·m."""

    pitch: float
    head: float
    clearance: float
    stress_area: float
    torque: float


class PlugSize(NamedTuple):
    """Of a screw plug to DIN 908."""

    pitch: float
    collar: float
    collar_height: float
    thread_length: float


class CentreHole(NamedTuple):
    """In a shaft's end, to DIN 332-D."""

    thread: float
    pitch: float
    depth: float


class ORingSize(NamedTuple):
    """With its groove, for a seal at rest."""

    cord: float
    depth: float
    width: float


class EyeSize(NamedTuple):
    """Of an eye bolt to DIN 580. `load` is what one lifts at 45°, in kg."""

    collar: float
    outside: float
    inside: float
    height: float
    shank: float
    load: float


class FlangeSize(NamedTuple):
    """Of a flange to IEC 60072, whose first hole lies half a pitch from the upright."""

    circle: float
    spigot: float
    outside: float
    spigot_height: float
    holes: int
    hole: float
    screw: float


class MotorSize(NamedTuple):
    """Of a large and heavy IEC motor of its frame. Its `length` is without the shaft."""

    diameter: float
    length: float
    mass: float


@lru_cache(maxsize=256)
def material(name: str, density: float | None = None) -> Material:
    """With a `density` it may be any."""
    if listed := _materials().get(name.casefold()):
        return listed._replace(density=density or listed.density)
    if density:
        return Material(name, density, _materials()["steel"].colour, 0)
    raise ValueError(f"{name!r} is none of {', '.join(each.name for each in materials())}")


def is_listed(name: str) -> bool:
    return name.casefold() in _materials()


def is_steel(name: str) -> bool:
    return is_listed(name) and material(name).modulus >= _STEEL_MODULUS


def materials() -> list[Material]:
    return list(_materials().values())


MaterialName = Annotated[str, AfterValidator(lambda name: material(name).name)]
AnyMaterial = Annotated[
    str,
    Field(min_length=1, max_length=60),
    AfterValidator(lambda name: material(name, 1).name),
]


def has_key(shaft: float) -> bool:
    return KEYED_SHAFTS[0] <= shaft <= KEYED_SHAFTS[1]


def key_for(shaft: float) -> Key:
    least, most = KEYED_SHAFTS
    if not least <= shaft <= most:
        raise GeometryError(f"keyway: keys are listed from {least} to {most} mm, not {shaft:g} mm.")
    return Key(*_band("keys", shaft))


def screw_size(size: float) -> ScrewSize:
    return ScrewSize(*_band("screws", size))


def plug_size(size: float) -> PlugSize:
    return PlugSize(*_band("plugs", size))


def centre_hole(diameter: float) -> CentreHole:
    return CentreHole(*_band("centre_holes", diameter))


def o_ring_size(bore: float) -> ORingSize:
    return ORingSize(*_band("o_rings", bore))


def eye_size(thread: float) -> EyeSize:
    return EyeSize(*_band("eye_bolts", thread))


def motor_size(frame: float) -> MotorSize:
    return MotorSize(*_band("motor_frames", frame))


@cache
def flange_sizes() -> list[FlangeSize]:
    """The smallest first."""
    sizes = (list(map(float, row.values())) for row in rows_of("iec_flanges"))
    return [FlangeSize(a, b, c, d, int(holes), e, f) for a, b, c, d, holes, e, f in sizes]


def sizes_in(table: str) -> list[float]:
    """The first column of a table, such as "screws"."""
    return [float(next(iter(row.values()))) for row in rows_of(table)]


def guide_backlash(module: float) -> float:
    """ATLANTA's guide value for a pair."""
    return _band("spur_backlash", module)[0]


def least_hub(bore: float, keyway: bool) -> float:
    """The smallest diameter that leaves a wall of a tenth of the bore, over a keyway too."""
    reach = bore / 2
    if keyway:
        key = key_for(bore)
        reach = math.hypot(reach + key.hub_depth, key.width / 2)
    return 2 * (reach + max(0.5, bore / 10))


@cache
def _materials() -> dict[str, Material]:
    return {
        row["material"].casefold(): Material(
            row["material"], float(row["density_g_cm3"]), row["colour"], float(row["modulus_MPa"])
        )
        for row in rows_of("materials")
    }


@cache
def rows_of(name: str) -> list[dict[str, str]]:
    with (Path(__file__).parent / "data" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@lru_cache(maxsize=1024)
def _band(name: str, size: float) -> list[float]:
    """The first row whose first cell, an upper limit, covers `size`; else the last row."""
    rows = [list(map(float, row.values())) for row in rows_of(name)]
    return next((row for row in rows if size <= row[0]), rows[-1])[1:]
