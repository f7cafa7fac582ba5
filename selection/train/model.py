"""A drive train: shafts, and the meshes between them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any, NamedTuple

from ...records.drives import Drive
from ..formulas import Worksheet, plain
from .requirements import GivenShaft, Pair
from .stage import Gear, Mesh

_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")


class Seat(NamedTuple):
    """A member of a mesh, at `z` along its shaft.

    Where its mate may lie anywhere about the shaft, `angle` turns it from its usual place. That
    angle and `z` may be the user's or only assumed.
    """

    mesh: Mesh
    member: int
    z: float = 0
    angle: float | None = None
    is_outboard: bool = False  # beyond the second bearing
    is_z_given: bool = True
    is_angle_given: bool = True

    @property
    def gear(self) -> Gear:
        return self.mesh.gears[self.member]


class DesignedPlaces(NamedTuple):
    """Where a designed shaft has its bearings and the rest, in mm from its first gear."""

    bearings: dict[str, float]  # the distance of each, by its name
    outboard_gear: float
    drive_end: float  # its middle
    tip: float  # the distance of the drive end's face
    end_diameter: float
    floats: bool = False  # whether its first bearing takes all thrust


class Shaft(NamedTuple):
    """It carries any number of gears, of which the first lies at z = 0, on two bearings.

    It enters its values on `s`, whose label it shares with the shafts that its gears join.
    """

    s: Worksheet
    seats: tuple[Seat, ...]
    bearings: Pair
    given: GivenShaft
    end_side: int | None = None  # of its drive end: 0 without one, and none for its gear's usual
    designed: DesignedPlaces | None = None
    usual: tuple[float, float] | None = (
        None  # its bearings' distances, where its gears' do not hold
    )


class Section(NamedTuple):
    """The shafts and meshes between two couplings. Its first mesh's load stands for them all."""

    s: Worksheet
    shafts: list[Shaft]
    meshes: list[Mesh]


@dataclass(frozen=True)
class Train:
    """From the motor to the load. `assemble` makes the drive's record from each mesh's parts."""

    shafts: tuple[Shaft, ...]
    meshes: tuple[Mesh, ...]
    assemble: Callable[[Sequence[Any]], Drive | None]

    @property
    def drive(self) -> Drive | None:
        return self.assemble([each.parts for each in self.meshes])

    @property
    def ratio(self) -> float:
        return prod(plain(each.ratio) for each in self.meshes)

    @property
    def sections(self) -> list[Section]:
        found: dict[str, Section] = {}
        for shaft in self.shafts:
            section = found.setdefault(shaft.s.label, Section(shaft.s, [], []))
            section.shafts.append(shaft)
            section.meshes.extend(e.mesh for e in shaft.seats if e.mesh not in section.meshes)
        return list(found.values())

    def check_bare(self) -> None:
        """Check the gears that are shafts themselves. Shocks pass through a whole section."""
        if not self.meshes[0].s.is_worth_going_on:
            return
        for section in self.sections:
            shocks = [each.shock_factor for each in section.meshes]
            for mesh in section.meshes:
                mesh.check_bare(shocks)


def bearing_names(shaft: int) -> Pair:
    """Of a section's first shaft, 0, they are I and II."""
    return _NUMERALS[2 * shaft], _NUMERALS[2 * shaft + 1]


def only_stage(parts: Sequence[Drive | None]) -> Drive | None:
    """The record of a drive that is one stage."""
    return parts[0]
