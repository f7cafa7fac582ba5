"""What is exported: a part or drive, and the calculation behind it where there is one."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..base.errors import InputError
from ..base.values import Origin
from ..geometry.layout import Body, Vector, X, Z, lay_out
from ..geometry.mass import mass_of
from ..records.drives import Buildable
from ..records.part import Part
from ..records.worm import WormSet
from ..selection.bearings import DRIVEN, DRIVING
from ..selection.result import Candidate, Result
from ..selection.worm.method import mounting

# What the driving and the driven shaft carry. A lone pinion is driven where a gearbox turns it.
_CARRIED = {
    "worm": ("worm", "wheel"),
    "axis": ("worm", "wheel"),
    "spur-pair": ("pinion", "gear"),
    "rack-drive": ("pinion", "pinion"),
}


class Bearing(NamedTuple):
    """`force` is known only for one direction of rotation."""

    name: str
    role: str  # of the part whose shaft it carries
    position: Vector
    axis: Vector
    radial: float
    axial: float
    force: Vector | None
    origin: Origin


@dataclass(frozen=True)
class Subject:
    drive: Buildable
    candidate: Candidate | None = None
    result: Result | None = None

    @staticmethod
    def of(source: Buildable | Candidate | Result) -> "Subject":
        if not isinstance(source, Candidate | Result):
            return Subject(source)
        candidate = source.selected if isinstance(source, Result) else source
        if candidate is None:
            raise InputError(f"There is nothing to build. {source}")
        if candidate.drive is None:
            raise InputError(
                "There is nothing to build: every part of this duty is from elsewhere."
            )
        return Subject(candidate.drive, candidate, source if isinstance(source, Result) else None)

    @property
    def name(self) -> str | None:
        """What the user calls it."""
        if self.result:
            return self.result.duty.name
        return self.drive.name if isinstance(self.drive, Part) else None

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.candidate:
            return self.candidate.warnings
        return self.drive.warnings if isinstance(self.drive, Part) else ()

    @cached_property
    def figures(self) -> Candidate | None:
        """The calculation, or without one what the maker says on mounting."""
        if self.candidate is None and isinstance(self.drive, WormSet) and self.drive.catalog:
            return mounting(self.drive)
        return self.candidate

    @cached_property
    def bodies(self) -> list[Body]:
        return lay_out(self.drive)

    @cached_property
    def bearings(self) -> list[Bearing]:
        if self.candidate is None:
            return []
        values, found = self.candidate.values, []
        for pair, role in zip((DRIVING, DRIVEN), _CARRIED[self.drive.kind], strict=True):
            centre = next(body.position for body in self.bodies if body.role == role)
            for name, side in zip(pair, (-1, -1 if "overhung" in values else 1), strict=True):
                if f"bearing_{name}_radial_N" in values:
                    found.append(_bearing(self.candidate, name, role, centre, side))
        return found


def stated_mass(body: Body) -> tuple[float, Origin]:
    """The catalogue's where it prints one for this very body, else that of the model."""
    part = body.part
    if part.mass and not part.modified and not isinstance(part, WormSet):
        return part.mass, part.origins.get("mass", "given")
    return float(f"{mass_of(body):.4g}"), "estimated" if part.catalog else "derived"


def _bearing(candidate: Candidate, name: str, role: str, centre: Vector, side: int) -> Bearing:
    own = {
        key.removeprefix(f"bearing_{name}_"): value
        for key, value in candidate.values.items()
        if key.startswith(f"bearing_{name}_")
    }
    (x, y, z), offset = centre, side * own["mm"]
    position, axis = ((x + offset, y, z), X) if role == "worm" else ((x, y, z + offset), Z)
    force = (own["x_N"], own["y_N"], own["z_N"]) if "x_N" in own else None
    origin = candidate.origins[f"bearing_{name}_radial_N"]
    return Bearing(name, role, position, axis, own["radial_N"], own["axial_N"], force, origin)
