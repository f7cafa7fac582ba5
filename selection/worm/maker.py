"""What a maker of worm sets must say."""

from abc import ABC, abstractmethod

from ...catalogs.catalog import Catalog
from ...records.worm import WormSet
from ..applications import Application
from ..duty import WormDriven
from ..formulas import Worksheet


class Maker(ABC):
    """Each method finds on the worksheet what the ones above it have entered."""

    method: str
    catalogs: tuple[str, ...]  # the first is the current one
    worm_steel: str  # as which a worm's ends are checked
    worm_play: tuple[float, float]  # mm along its axis, between opposed bearings

    @abstractmethod
    def check_range(self, duty: WormDriven) -> None:
        """Raise OutOfRangeError for a duty that the method does not cover."""

    def offer(self, catalog: Catalog, name: str, hand: str) -> list[WormSet]:
        """The sets of the catalogue `name`."""
        return catalog.worm_sets(name)

    def as_meant(self, gears: WormSet, duty: WormDriven, catalog: Catalog) -> WormSet:
        """The whole set that the duty's code stands for."""
        return gears

    def has_force_formulas(self, gears: WormSet) -> bool:
        """Else the forces come from the balance."""
        return True

    @abstractmethod
    def rate(
        self, s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
    ) -> None:
        """The checks of the teeth, and `permissible_torque_Nm`."""

    @abstractmethod
    def peak_limit(self, s: Worksheet) -> float | None:
        """The greatest peak torque that the teeth take, before a stated safety."""

    @abstractmethod
    def shock_factor(self, s: Worksheet) -> float:
        """What the method puts on the running torque for shocks; at least 1."""

    @abstractmethod
    def place_bearings(self, s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
        """All four bearing distances."""

    @abstractmethod
    def least_wheel_span(self, gears: WormSet) -> float:
        """Between the wheel's bearings, so that it does not tilt."""

    @abstractmethod
    def oil_limit(self, duty: WormDriven) -> float:
        """In °C."""

    @abstractmethod
    def enter_efficiency(self, s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
        """Lead angle, efficiencies and idle loss, which need only the speed."""

    @abstractmethod
    def enter_running(
        self, s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
    ) -> None:
        """Lubrication and remarks."""

    @abstractmethod
    def enter_mounting(self, s: Worksheet, gears: WormSet) -> None:
        """Tolerances and advice for the housing, which need no duty."""

    @abstractmethod
    def enter_mesh_forces(self, s: Worksheet, gears: WormSet) -> None:
        """Both reference diameters and the three forces, by the maker's own formulas."""
