"""A shaft with all that sits on it."""

from typing import Annotated, Literal

from pydantic import Field

from ..base.model import Model
from .bearing import Bearing
from .fittings import LockNut, ParallelKey, RimBolt, ShaftSeal, SpacerRing
from .on_the_worm import Fan, JawCoupling
from .shaft import Shaft

OnShaft = Bearing | SpacerRing | LockNut | ShaftSeal | ParallelKey | RimBolt | JawCoupling | Fan


class Fitting(Model):
    """Its own z = 0 lies at the shaft's `z`. With a `sense` of -1 it is turned round, or if it is
    a key, lies on the other side. A bolt is turned about the shaft by `angle` degrees."""

    role: str
    part: Annotated[OnShaft, Field(discriminator="kind")]
    z: float
    sense: Literal[1, -1] = 1
    angle: float = 0


class ShaftLine(Model):
    """`carries` is the role of the gear at its z = 0."""

    role: str
    carries: str
    shaft: Shaft
    fittings: tuple[Fitting, ...]

    @property
    def bearings(self) -> list[tuple[Fitting, Bearing]]:
        """In the order of their z. A locating pair is two of one role."""
        found = [(each, each.part) for each in self.fittings if isinstance(each.part, Bearing)]
        return sorted(found, key=lambda pair: (pair[0].z, pair[0].sense))

    @property
    def floats(self) -> bool:
        """Whether one end is free to slide, so that the other takes all thrust."""
        return any(bearing.type == "cylindrical" for _, bearing in self.bearings)
