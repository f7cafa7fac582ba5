"""What is exported: a part or drive, and the calculation behind it where there is one."""

from dataclasses import dataclass
from functools import cached_property

from ..base.errors import InputError
from ..base.values import Origin
from ..geometry.bodies import Body
from ..geometry.layout import lay_out
from ..geometry.mass import mass_of
from ..records.drives import Buildable, gears_of
from ..records.housing import HousingHalf
from ..records.part import Part
from ..records.standards import material
from ..records.worm import WormSet
from ..selection.result import Candidate, Result, TrainShaft
from ..selection.worm.stage import mounting
from .loads import PlacedLoad, bearing_loads, outside_force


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
    def bearings(self) -> list[PlacedLoad]:
        return [each for on_shaft in self._shafts for each in bearing_loads(*on_shaft)]

    @cached_property
    def outside_forces(self) -> list[PlacedLoad]:
        """They are named "input" and "output"."""
        return [force for on_shaft in self._shafts if (force := outside_force(*on_shaft))]

    @cached_property
    def _shafts(self) -> list[tuple[Candidate, TrainShaft, Body]]:
        """Each with the first gear on it."""
        if self.candidate is None:
            return []
        gears = {body.role: body for body in lay_out(self.gears)}
        return [(self.candidate, e, gears[next(iter(e.gears))]) for e in self.candidate.train]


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
