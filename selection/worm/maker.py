"""What a maker of worm sets must say."""

from abc import ABC, abstractmethod

from ...catalogs.catalog import Catalog
from ...records.worm import WormSet
from ..duty import WormDriven
from ..formulas import Worksheet
from .values import Diameters, Efficiency, Forces, RunningSet, SetLoad, Teeth


class Maker(ABC):
    method: str
    catalogs: tuple[str, ...]  # the first is the current one
    worm_steel: str  # as which a worm's ends are checked
    worm_play: tuple[float, float]  # mm along its axis, between opposed bearings
    has_safety: bool  # whether its method applies the default one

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
    def rate(self, s: Worksheet, running: RunningSet, load: SetLoad) -> Teeth:
        """Check the teeth."""

    @abstractmethod
    def usual_distances(self, gears: WormSet) -> tuple[float, float]:
        """From the mesh to each bearing of the worm, and to each of the wheel."""

    def advise_on_spans(self, s: Worksheet, gears: WormSet, worm: float, wheel: float) -> None:  # noqa: B027
        """Compare the spans between the bearings with those that the maker advises."""

    @abstractmethod
    def least_wheel_span(self, gears: WormSet) -> float:
        """Between the wheel's bearings, so that it does not tilt."""

    @abstractmethod
    def oil_limit(self, duty: WormDriven) -> float:
        """In °C."""

    @abstractmethod
    def enter_efficiency(self, s: Worksheet, running: RunningSet, *, opposed: bool) -> Efficiency:
        """It needs no load. Bearings that are `opposed` lose more than a locating one."""

    def losses_at(self, running: RunningSet, share: float, *, opposed: bool = False) -> Efficiency:
        """At a share of its speed, in plain numbers."""
        return self.enter_efficiency(Worksheet(), running.slowed(share), opposed=opposed)

    def efficiency_at(self, running: RunningSet, share: float) -> float:
        return self.losses_at(running, share).efficiency

    @abstractmethod
    def enter_mounting(self, s: Worksheet, gears: WormSet, size: float, ratio: float) -> None:
        """Tolerances and advice for the housing, which need no duty."""

    @abstractmethod
    def enter_mesh_forces(
        self, s: Worksheet, running: RunningSet, torque: float, efficiency: float
    ) -> tuple[Diameters, Forces]:
        """By the maker's own formulas, for this torque at the wheel."""
