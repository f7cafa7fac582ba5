"""A drive from one turning shaft to another, through any stages in series."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any, TypeVar

from ..records.drives import Drive
from . import service
from .duty import SpurDuty, TrainDuty, WormDuty
from .formulas import Values, Worksheet
from .motors.sizing import enter_geared
from .speeds import check_ratio
from .train.bearing_loads import load_bearings
from .train.model import DesignedPlaces, Shaft, Train, only_stage
from .train.series import Joint, rate_in_series, shafts_in_series
from .train.spectrum import Spectrum
from .train.stage import Mesh, RotaryStage
from .trial import Trial, Working

GearedDuty = TypeVar("GearedDuty", bound=WormDuty | SpurDuty | TrainDuty, covariant=True)


class _Overall(Values):
    overall_ratio: float
    overall_efficiency: float


@dataclass(frozen=True)
class GearedTrial(Trial[GearedDuty]):
    @property
    @abstractmethod
    def stages(self) -> Sequence[RotaryStage]:
        """From the motor on."""

    @property
    def joints(self) -> Sequence[Joint]:
        """Between each two stages."""
        return ()

    def record(self, s: Worksheet, shafts: Sequence[Shaft]) -> Callable[[Any], Drive | None]:
        """What makes the drive's record from the parts of its stages."""
        return only_stage

    def rate(self, s: Worksheet, designed: Sequence[DesignedPlaces] = ()) -> Working:
        meshes = rate_in_series(s, self.stages, self._paced(), self.spec.required)
        self._check_ratio(s, meshes, _enter_ratio(s, meshes))
        shafts = shafts_in_series(meshes, self.joints, designed)
        train = Train(shafts, meshes, self.record(s, shafts))
        train.check_bare()
        return Working(train)

    def complete(self, s: Worksheet, working: Working) -> Working:
        train = working.train
        loads, first = load_bearings(train), train.meshes[0]
        ratio, efficiency = _enter_ratio(s, train.meshes), first.power.efficiency
        if len(train.meshes) > 1:
            overall = s.new(_Overall)
            overall.overall_efficiency = train.meshes[-1].power.output / first.power.input
            efficiency = overall.overall_efficiency
        return Working(train, loads, enter_geared(s, self.duty, train, ratio, efficiency))

    def _paced(self) -> Spectrum:
        loads, top = self.spec.loads, self.duty.top_speed
        if not (loads.cycle and loads.cycle.has_ramps and top):
            return loads
        ratio = prod(each.enter_speeds(Worksheet(), 1).ratio for each in self.stages)
        return loads._replace(pace=top * ratio / loads.speed)

    def _check_ratio(self, s: Worksheet, meshes: Sequence[Mesh], ratio: float) -> None:
        duty = self.duty
        if duty.top_speed and not duty.keeps_its_ratio:
            check_ratio(s, ratio, meshes[0].loads.speed / duty.top_speed, duty.ratio_tolerance)
        elif duty.ratio:
            check_ratio(s, ratio, s.given(duty.ratio), duty.ratio_tolerance)
        else:
            service.ignore(s, duty, "ratio_tolerance", by="A duty that asks for no ratio")


def _enter_ratio(s: Worksheet, meshes: Sequence[Mesh]) -> float:
    if len(meshes) == 1:
        return meshes[0].ratio
    overall = s.new(_Overall)
    overall.overall_ratio = prod(each.ratio for each in meshes)
    return overall.overall_ratio
