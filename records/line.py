"""A shaft with all that sits on it."""

from typing import Annotated, Literal

from pydantic import Field

from ..base.model import Model
from .bearing import Bearing
from .fittings import LockNut, ParallelKey, ShaftSeal, SpacerRing
from .shaft import Shaft

OnShaft = Bearing | SpacerRing | LockNut | ShaftSeal | ParallelKey


class Fitting(Model):
    """Its own z = 0 lies at the shaft's `z`. With a `sense` of -1 it is turned round, or if it is
    a key, lies on the other side."""

    role: str
    part: Annotated[OnShaft, Field(discriminator="kind")]
    z: float
    sense: Literal[1, -1] = 1


class ShaftLine(Model):
    """`carries` is the role of the gear at its z = 0."""

    role: str
    carries: str
    shaft: Shaft
    fittings: tuple[Fitting, ...]

    @property
    def bearings(self) -> list[tuple[Fitting, Bearing]]:
        """In the order of their z."""
        found = [(each, each.part) for each in self.fittings if isinstance(each.part, Bearing)]
        return sorted(found, key=lambda pair: pair[0].z)
