"""What is exported: a part or drive, and the calculation behind it where there is one."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..base.errors import InputError
from ..base.values import SECOND_STAGE, Origin, Vector
from ..geometry.bodies import Body, Frame, X, Z
from ..geometry.layout import lay_out, second_stage
from ..geometry.mass import mass_of
from ..records.drives import Buildable, WormStages, gears_of
from ..records.housing import HousingHalf
from ..records.part import Part
from ..records.standards import material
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

_OUTSIDE = ("force", "weight", "thrust", "axial_weight")


class Bearing(NamedTuple):
    """A bearing or an outside force. `force` is known only where its direction is."""

    name: str
    role: str  # of the part whose shaft it carries
    position: Vector
    axis: Vector
    radial: float
    axial: float
    force: Vector | None
    origin: Origin
    stage: str = ""  # what the names of its values begin with

    @property
    def key(self) -> str:
        return f"{self.stage}bearing_{self.name}"

    def within(self, frame: Frame, stage: str) -> "Bearing":
        return self._replace(
            role=stage + self.role,
            position=frame.point(self.position),
            axis=frame.direction(self.axis),
            force=self.force and frame.direction(self.force),
            stage=stage,
        )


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
    def gears(self) -> Buildable:
        """Without their shafts."""
        return gears_of(self.drive)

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
    def stages(self) -> list["Subject"]:
        """Each set of a drive with two, in its own frame and with its values' plain names."""
        if not isinstance(self.drive, WormStages):
            return []
        return [
            Subject(gears, self.candidate and _of_stage(self.candidate, prefix))
            for gears, prefix in ((self.drive.first, ""), (self.drive.second, SECOND_STAGE))
        ]

    @cached_property
    def bearings(self) -> list[Bearing]:
        if self.stages:
            return self._joined(*(stage.bearings for stage in self.stages))
        return [
            _bearing(candidate, name, role, centre, side)
            for candidate, pair, role, centre in self._shafts()
            for name, side in zip(
                pair, (-1, -1 if "overhung" in candidate.values else 1), strict=True
            )
            if f"bearing_{name}_radial_N" in candidate.values
        ]

    @cached_property
    def outside_forces(self) -> list[Bearing]:
        """They are named "input" and "output"."""
        if self.stages:
            return self._joined(*(stage.outside_forces for stage in self.stages))
        return [
            _outside_force(candidate, side, role, centre)
            for (candidate, _, role, centre), side in zip(
                self._shafts(), ("input", "output"), strict=False
            )
            if any(candidate.values.get(f"{side}_{kind}_N") for kind in _OUTSIDE)
        ]

    def _shafts(self) -> Iterator[tuple[Candidate, tuple[str, str], str, Vector]]:
        if self.candidate:
            centres = {body.role: body.position for body in lay_out(self.gears)}
            for pair, role in zip((DRIVING, DRIVEN), _CARRIED[self.gears.kind], strict=True):
                yield self.candidate, pair, role, centres[role]

    def _joined(self, first: list[Bearing], second: list[Bearing]) -> list[Bearing]:
        assert isinstance(self.drive, WormStages)
        return first + [each.within(second_stage(self.drive), SECOND_STAGE) for each in second]


def stated_mass(body: Body) -> tuple[float, Origin]:
    """The catalogue's where it prints one for this very body, else that of the model."""
    part = body.part
    if isinstance(part, HousingHalf):
        from ..geometry.milled import housing_volume

        mass = housing_volume(part) * material(part.material).density / 1e6
        return float(f"{mass:.4g}"), "derived"
    if part.mass and not part.modified and not isinstance(part, WormSet):
        return part.mass, part.origins.get("mass", "given")
    return float(f"{mass_of(body):.4g}"), "estimated" if part.catalog else "derived"


def _bearing(candidate: Candidate, name: str, role: str, centre: Vector, side: int) -> Bearing:
    own = {
        key.removeprefix(f"bearing_{name}_"): value
        for key, value in candidate.values.items()
        if key.startswith(f"bearing_{name}_")
    }
    position, axis = _on_shaft(role, centre, side * own["mm"])
    force = (own["x_N"], own["y_N"], own["z_N"]) if "x_N" in own else None
    origin = candidate.origins[f"bearing_{name}_radial_N"]
    return Bearing(name, role, position, axis, own["radial_N"], own["axial_N"], force, origin)


def _outside_force(candidate: Candidate, side: str, role: str, centre: Vector) -> Bearing:
    own = {key.removeprefix(f"{side}_"): value for key, value in candidate.values.items()}
    across = force_across(candidate.values, side)
    along = own.get("thrust_N", 0) + own.get("axial_weight_N", 0)
    position, axis = _on_shaft(role, centre, own.get("force_distance_mm", 0))
    turned = cmath.rect(across, math.radians(own.get("force_angle_deg", 0)))
    force = (along, turned.real, turned.imag) if axis == X else (turned.real, turned.imag, along)
    is_known = "force_angle_deg" in own or not across
    origin = candidate.origins.get(f"{side}_force_distance_mm", "given")
    return Bearing(
        side, role, position, axis, across, abs(along), force if is_known else None, origin
    )


def _on_shaft(role: str, centre: Vector, offset: float) -> tuple[Vector, Vector]:
    x, y, z = centre
    return ((x + offset, y, z), X) if role == "worm" else ((x, y, z + offset), Z)


def _of_stage(candidate: Candidate, prefix: str) -> Candidate:
    own = {
        field: {
            name.removeprefix(prefix): value
            for name, value in getattr(candidate, field).items()
            if name.startswith(SECOND_STAGE) == bool(prefix)
        }
        for field in ("values", "origins", "advice")
    }
    return candidate.model_copy(update=own)


def force_across(values: Mapping[str, float], side: str) -> float:
    """The outside force and weight together, across the "input" or the "output" shaft, in N."""
    return values.get(f"{side}_force_N", 0) + values.get(f"{side}_weight_N", 0)
