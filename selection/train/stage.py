"""What a kind of gear must say of itself. Statics, shafts and reports need nothing else of it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

from ...records.drives import Drive
from ...records.spur import SpurGear
from ...records.stages import Hubbed
from ...records.worm import WormSet
from ..formulas import Values, Worksheet, plain
from .requirements import Requirements
from .spectrum import Spectrum, Torque
from .statics import Force

if TYPE_CHECKING:
    from .bearing_loads import ShaftLoads

DRIVING, DRIVEN = 0, 1  # a stage's two members
Toothed = WormSet | SpurGear
Clearance = Callable[[float, int], float]  # from a gear to a bearing of a diameter, on a side


class Speeds(Values):
    input_speed_rpm: float
    ratio: float
    output_speed_rpm: float


class Stage(Protocol):
    """Two gears that work together, or a pinion and its rack."""

    def rate(self, s: Worksheet, loads: Spectrum, required: Requirements) -> "Mesh":
        """Make all the checks of its teeth and hubs."""


class RotaryStage(Stage, Protocol):
    """One with two shafts, which another stage may follow."""

    @property
    def turn(self) -> int:
        """The driven shaft's sense where the driving one turns ccw: 1 for ccw, and -1 for cw."""

    def enter_speeds(self, s: Worksheet, speed: float) -> Speeds:
        """For this speed of its driving shaft."""


class Gear(NamedTuple):
    """One member of a stage. Its `part` is none where it comes from elsewhere."""

    role: str
    part: Hubbed | None
    usual_distances: tuple[float, float]  # to its bearings, where none are given or designed
    axis: Literal["x", "z"] = "z"  # of its shaft, in the stage's frame
    end_side: int = 1  # on which its shaft's drive end usually lies
    inertia: Callable[[], float] = float  # in kg·cm²
    steel: str | None = None  # of a gear that is cut on its shaft
    is_clamped: bool = False  # by a shrink disc, in place of keys
    bearings_side: int = 0  # on which both bearings lie, where the other has no room for one


class Neighbour(NamedTuple):
    """The shaft of a gear's mate, once that is laid out."""

    bearing_diameter: float
    nearest_bearing: float  # from the mesh
    hub_length: float


class Room(NamedTuple):
    """What a gear asks of the shaft that is designed for it, in mm."""

    clearance: Clearance
    reach: float = 0  # of its mate, on each side of the mesh
    least_span: float = 0
    least_bearing: float = 0  # both are outside diameters
    greatest_bearing: float = inf
    greatest_support: float = inf  # from the gear to its nearer bearing
    runs_in_oil: bool = True  # so that its shaft needs a seal
    crowds_mate: bool = False  # larger bearings on its shaft leave less room for its mate's


class Case(NamedTuple):
    """The flanks that carry when a shaft works in this `sense`, with ccw positive.

    When the load `overruns`, the same flanks carry, but their friction turns round.
    """

    sense: int
    overruns: bool = False


class GearLoad(NamedTuple):
    """On one gear at the running load. The first of its `cases` is the one in which it works."""

    speed: float
    torque: Torque
    cases: Sequence[Case]
    force: Callable[[Case], Force]


class Power(NamedTuple):
    """What passes through a stage at the running load, in kW and N·m."""

    input: float
    output: float
    efficiency: float
    input_torque: Torque
    output_torque: float
    starting_ratio: float  # the torque at its output over that at its input, from rest
    starting_torque: float = 0  # at its input under the peak, where it needs more than to run


class Losses(NamedTuple):
    """In plain numbers. `idle` is a torque at the driving shaft, which always resists its turn.

    `reverse_efficiency` holds when the load drives. Under 0, the motor must drive that load down.
    """

    efficiency: float
    reverse_efficiency: float
    idle: float = 0


class Spring(NamedTuple):
    """A part that gives way, seen at a `radius` in mm on its stage's last shaft.

    It has a `play` in mm, or a `rate` in N/µm, or both.
    """

    name: str
    radius: float
    play: float = 0
    rate: float = 0


class Mesh(ABC):
    """A stage under its load, with its teeth rated. It enters its values on `s`.

    `loads` are the torques at its `rated_member`. The search needs no more than the rating, so
    losses and forces are entered only when they are asked for.
    """

    rated_member = DRIVING
    ratio: float = 1
    permissible_torque: float | None = None
    shock_factor: float = 1  # what its method puts on the running torque

    def __init__(self, s: Worksheet, loads: Spectrum, required: Requirements) -> None:
        self.s, self.loads, self.required = s, loads, required

    @property
    @abstractmethod
    def parts(self) -> Drive | None:
        """As the user has them finished; none where they come from elsewhere."""

    @property
    @abstractmethod
    def gears(self) -> tuple[Gear, ...]:
        """The driving one first. A rack is none."""

    @cached_property
    def power(self) -> Power:
        return self.enter_power()

    @abstractmethod
    def enter_power(self) -> Power:
        """Enter its losses."""

    @abstractmethod
    def enter_forces(self) -> tuple[GearLoad, ...]:
        """Enter the forces in its mesh, and give what they put on each of its gears."""

    def room(self, member: int, neighbour: Neighbour | None) -> Room:
        """For a member's shaft. The driving one is laid out first, and so has no `neighbour`.

        A stage for which no shafts can be designed needs neither this nor `finished`.
        """
        raise NotImplementedError

    def finished(self, hubs: Mapping[int, Toothed]) -> Drive:
        """Its parts, with these members bored and keyed for their shafts."""
        raise NotImplementedError

    def losses_at(self, speed_share: float) -> Losses:
        """At a share of its running speed."""
        efficiency = plain(self.power.efficiency)
        return Losses(efficiency, efficiency)

    def springs(self) -> Sequence[Spring]:
        """Its backlash and its stiffness. A stage that does not know them has none."""
        return ()

    def check_bare(self, shock_factors: Sequence[float]) -> None:  # noqa: B027
        """Check a gear that is itself a shaft, where no shafts are designed."""

    def describe(self, shafts: Sequence["ShaftLoads"]) -> None:  # noqa: B027
        """Enter its peak, its figures for running and mounting, and what there is to say."""
