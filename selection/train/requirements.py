"""What a drive must achieve under its load, and what is given about its shafts."""

from typing import Literal, NamedTuple

from ...catalogs.catalog import Catalog
from ...records.bearing import Bearing, BearingType
from ...records.casing import Motor, OutputForm
from ...records.drives import RackDrive
from ..applications import Application
from ..formulas import Values, Worksheet
from .statics import Pull

Pair = tuple[str, str]
Side = Literal["input", "output"]


class GivenShaft(NamedTuple):
    """What the user gives about the first or the last shaft.

    `keys` names its bearings as the user's keys do. A shaft in between has none, and takes no
    outside forces.
    """

    side: Side
    keys: Pair | None = None
    takes_forces: bool = False
    distances: tuple[float | None, float | None] = (None, None)
    bearings: tuple[Bearing, Bearing] | None = None
    pull: Pull = Pull()
    bore: float | None = None
    keyway: bool = False
    overhung: bool = False
    can_be_designed: bool = True
    form: OutputForm = "solid"
    end_side: int | None = None
    end_diameter: float | None = None

    def in_between(self) -> "GivenShaft":
        """Its like, for a shaft that leads to another stage."""
        return GivenShaft(self.side, overhung=self.overhung)


class ShaftLimits(NamedTuple):
    """For the shafts and bearings that Gearwright designs."""

    life: float  # of each bearing, in hours
    safety: float  # against fatigue and yield
    material: str
    bearing_type: BearingType | None
    heavy_shocks: bool
    is_material_given: bool = False


class Built(NamedTuple):
    """What exists already, of the parts that a duty would else choose by rule.

    Unless they are `fixed`, those that do not serve are replaced.
    """

    racks: RackDrive | None
    flange: Motor | None
    fixed: bool


class Requirements(NamedTuple):
    input: GivenShaft
    output: GivenShaft
    has_shafts: bool
    limits: ShaftLimits
    catalog: Catalog
    machine: Application | None = None
    safety: float = 1  # as stated, for the checks that have none of their own
    self_locking: bool = False
    takes_estimates: bool = True
    built: Built | None = None
    mains: float | None = None  # its frequency, where the duty states it


class Safety(Values):
    safety: float


def stated_safety(s: Worksheet, required: Requirements) -> float:
    """Enter the safety that the user states, if there is one, and give it or 1."""
    if required.safety == 1:
        return 1
    stated = s.new(Safety)
    stated.safety = s.given(required.safety)
    return stated.safety
