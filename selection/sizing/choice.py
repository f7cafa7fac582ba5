"""The trains that a duty may choose from: each layout with the lightest split of its ratio."""

from collections.abc import Callable, Iterator
from itertools import islice
from math import prod
from typing import NamedTuple

from ...base.errors import InputError
from ...display.figures import listing
from ...records.bevel_pair import BevelPair
from ...records.bulk import drive_mass
from ...records.gear_train import MOST_STAGES, TrainStage
from ...records.planetary import PlanetarySet
from ...records.spur_pair import SpurPair
from .. import service
from ..duty import TrainDuty
from ..formulas import Worksheet, plain
from ..layouts import Layout, ratio_range, sensible_layouts
from ..motion_keys import MOTOR_LIMITS
from ..search import Shortlist
from ..specification import Specification
from ..train.spectrum import Measure
from ..train.stage import Mesh
from ..trial import rated
from .placing import wheels_clear_shafts
from .shapes import Sketch
from .stage import Wanted, size_stage
from .trial import TrainTrial, stage_for, without_hubs

_MATERIALS = {"hardened": "16MnCr5", "steel": "C45"}
_SPLITS = 0.85, 1, 1.2, 1.45  # an earlier stage's ratio over the mean of it and the later ones
_AIM = 0.02  # the share by which the whole ratio may miss, unless the duty allows less
_ROUGHLY = 0.06  # that of a stage whose miss another one takes up
_OF_ONE_LAYOUT = 4  # trains to choose from


class _Flow(NamedTuple):
    """What is known at the end of a train from which its stages are sized, or further in."""

    measure: Measure
    load: float
    speed: float

    @property
    def is_at_input(self) -> bool:
        return self.measure.startswith("input")

    @property
    def torque(self) -> float:
        return self.load if self.measure.endswith("torque") else 9550 * self.load / self.speed


def train_shortlist(duty: TrainDuty, spec: Specification) -> Shortlist:
    if duty.part:
        return Shortlist([TrainTrial(duty, spec, _named_stages(duty))])
    ratio = duty.wanted_ratio or 1
    layouts = [tuple(duty.layout.split(" + "))] if duty.layout else sensible_layouts(ratio)
    if duty.centre_distance:
        if duty.layout == "bevel":
            raise InputError("Bevel gears have no centre_distance.", ("centre_distance",))
        layouts = [each for each in layouts if each[-1] != "bevel"]
    count = _OF_ONE_LAYOUT if duty.layout else 1
    trials = [e for layout in layouts for e in islice(_Sizer(duty, spec, layout).trains(), count)]
    notes = [] if trials else [_why_none(duty, layouts, ratio)]
    return Shortlist(sorted(trials, key=lambda each: drive_mass(each.drive)), (), notes)


class _Sizer(NamedTuple):
    """It begins at the end whose load is stated, so that each stage's torque is exact."""

    duty: TrainDuty
    spec: Specification
    layout: Layout

    def trains(self) -> Iterator[TrainTrial]:
        """Those that pass, the lightest first."""
        loads, ratio = self.spec.loads, self.duty.wanted_ratio or 1
        flow, order = _Flow(loads.measure, loads.load, loads.speed), list(range(len(self.layout)))
        if not flow.is_at_input:
            flow, order = flow._replace(speed=loads.speed / ratio), order[::-1]
        trials = {}
        for found in self._stages(order, flow, ratio):
            stages = found if flow.is_at_input else found[::-1]
            if wheels_clear_shafts(stages):
                trial = TrainTrial(self.duty, self.spec, stages)
                trials[trial.drive.designation] = trial
        lightest = sorted(trials.values(), key=lambda each: drive_mass(each.drive))
        return (each for each in lightest if rated(each).outcome.passed)

    def _stages(
        self, order: list[int], flow: _Flow, ratio: float
    ) -> Iterator[tuple[TrainStage, ...]]:
        """For the stages of these indices, which share the `ratio`."""
        index, *rest = order
        for own in self._ratios(order, ratio):
            slack = _ROUGHLY if rest else min(_AIM, self.duty.ratio_tolerance / 100)
            if not (
                sized := size_stage(self._wanted(index, flow, own, slack), self._rater(index, flow))
            ):
                continue
            if not rest:
                yield (sized.gears,)
                continue
            for others in self._stages(rest, _beyond(sized.mesh, flow), ratio / sized.gears.ratio):
                yield sized.gears, *others

    def _ratios(self, order: list[int], ratio: float) -> list[float]:
        """For the first of them, so that the others can take the rest."""
        least, most = ratio_range((self.layout[order[0]],))
        if len(order) == 1:
            return [ratio] if least / 1.1 <= ratio <= most * 1.1 else []
        others = ratio_range(tuple(self.layout[each] for each in order[1:]))
        least, most = max(least, ratio / others[1]), min(most, ratio / others[0])
        mean, way = ratio ** (1 / len(order)), 1 if order[0] < order[1] else -1
        tried = {min(most, max(least, mean * each**way)) for each in _SPLITS}
        return sorted(tried) if least <= most else []

    def _wanted(self, index: int, flow: _Flow, ratio: float, slack: float) -> Wanted:
        duty, loads, required = self.duty, self.spec.loads, self.spec.required
        is_last = index == len(self.layout) - 1
        distance, module = (duty.centre_distance, duty.module) if is_last else (None, None)
        shocks = service.load_factor(Worksheet(), duty, required.machine)
        peak = loads.cycle.peak_factor if loads.cycle else 1
        torque = flow.torque * prod((max(1, shocks), required.safety, max(1, peak)))

        def hub_torques(own: float) -> tuple[float, float]:
            return (torque, torque * own) if flow.is_at_input else (1.03 * torque / own, torque)

        sketch = Sketch(self.layout[index], index, _MATERIALS[duty.material], distance)
        return Wanted(sketch, ratio, slack, module, hub_torques)

    def _rater(self, index: int, flow: _Flow) -> Callable[[TrainStage], Mesh]:
        required = without_hubs(self.spec.required)

        def rate(gears: TrainStage) -> Mesh:
            speed = flow.speed if flow.is_at_input else flow.speed * gears.ratio
            loads = self.spec.loads.with_running(flow.measure, flow.load, speed)
            return stage_for(gears, self.duty, index, len(self.layout)).rate(
                Worksheet(), loads, required
            )

        return rate


def _beyond(mesh: Mesh, flow: _Flow) -> _Flow:
    if flow.is_at_input:
        return _Flow("input_torque", plain(mesh.power.output_torque), flow.speed / mesh.ratio)
    return _Flow("output_torque", plain(mesh.power.input_torque.running), flow.speed * mesh.ratio)


def _named_stages(duty: TrainDuty) -> tuple[TrainStage, ...]:
    stages = []
    for each in duty.named:
        if not isinstance(each, SpurPair | BevelPair | PlanetarySet) or _is_stock(each):
            raise InputError(
                f"part: each stage of a train is a part file of the kind spur-pair, bevel-pair or "
                f"planetary, and {each} is none.",
                ("part",),
            )
        stages.append(each)
    if len(stages) > MOST_STAGES or any(isinstance(each, BevelPair) for each in stages[1:]):
        message = (
            f"part: a train has up to {MOST_STAGES} stages, and bevel gears only in its first."
        )
        raise InputError(message, ("part",))
    return tuple(stages)


def _is_stock(stage: TrainStage) -> bool:
    return all(each.catalog for each in stage.members.values())


def _why_none(duty: TrainDuty, layouts: list[Layout], ratio: float) -> str:
    if not layouts:
        return f"The ratio {ratio:.4g} is past the range of {MOST_STAGES} stages. Try a worm duty."
    least, most = ratio_range(layouts[0])
    if duty.layout and not least <= ratio <= most:
        return f"The layout {duty.layout} gives ratios from {least:g} to {most:g}, not {ratio:.4g}."
    narrowing = duty.stated(
        "centre_distance",
        "module",
        "layout",
        "ratio_tolerance",
        "max_backlash",
        "min_frequency",
        *MOTOR_LIMITS,
    )
    if narrowing:
        return f"No gears that carry this load agree with {listing(narrowing)}."
    return "No gears carry this load within the limits on their module and their speed."
