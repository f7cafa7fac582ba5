"""What one shaft must do. Its own Z is its axis, and z = 0 the middle of its first gear."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...catalogs.catalog import Catalog
from ...records.bearing import Bearing
from ...records.casing import OutputForm
from ...records.fittings import ShaftSeal
from ...records.worm import WormSet
from ..parallel_keys import KeyLoad
from ..train.requirements import Pair, ShaftLimits
from ..train.stage import Clearance
from .hubs import Hub
from .loads import DesignLoads

GAP = 3  # mm, between what turns and what stands


class Exit(NamedTuple):
    """Where a shaft leaves its housing: from the mesh to each of its seals, and to free air."""

    seals: tuple[float, ...]
    free: float


class Opening(NamedTuple):
    """The bearing on one `side` of a shaft. `outer` is from the mesh to its far face, and `clear`
    to the end of all that turns beside it."""

    bearing: Bearing
    side: int
    inner: float
    outer: float
    clear: float


def open_exit(opening: Opening, seal: ShaftSeal) -> Exit:
    """For a housing of the user's own."""
    return Exit((opening.clear + GAP,), opening.clear + seal.width + 2 * GAP)


class ShaftRequirements(NamedTuple):
    """Between its bearings lies a `worm` or any number of hubs, and beyond them may lie an
    `overhung` gear. `drive_side` is that of its drive end, or 0 without one."""

    role: str
    side: str  # "input" or "output"
    names: Pair  # of the bearings, towards +Z
    material: str
    loads: DesignLoads
    limits: ShaftLimits
    stated_safety: float
    catalog: Catalog
    bearings: Sequence[Bearing]  # to choose from, the lightest first
    named: tuple[Bearing, Bearing] | None
    distances: tuple[float | None, float | None]  # as given
    clearance: Clearance
    drive_side: int
    worm: WormSet | None = None
    inboard: Sequence[Hub] = ()  # in the order of their z
    overhung: Hub | None = None
    overhung_place: float | None = None
    least_span: float = 0
    least_bearing: float = 0  # both are outside diameters
    greatest_bearing: float = float("inf")
    greatest_support: float = float("inf")  # from a rack's pinion to its nearer bearing
    preferred_end: float | None = None
    least_stiffness: float = 0  # against twisting, in N·m per radian
    exit: Callable[[Opening, ShaftSeal], Exit] | None = open_exit
    form: OutputForm = "solid"
    end_diameter: float | None = None  # as given, of its end or its bore
    recesses: tuple[float, float] = (0, 0)  # of each bearing, behind its housing's inner wall
    speed_share: float = 1  # of the limit in oil that its bearings may reach
    fan_length: float = 0  # of a second end on a worm
    floating: Sequence[Bearing] = ()  # to choose from, if its second bearing must float

    @property
    def key_load(self) -> KeyLoad:
        return self.loads.key_load(self.stated_safety)

    @property
    def hubs(self) -> list[Hub]:
        return [*self.inboard, self.overhung] if self.overhung else list(self.inboard)

    @property
    def collar_side(self) -> int:
        """The torque passes there, so the inboard hubs slide on from the other side."""
        return self.drive_side or 1

    @property
    def towards_collar(self) -> range:
        """The inboard hubs' indices, from the one that slides on last."""
        return range(len(self.inboard))[:: self.collar_side]
