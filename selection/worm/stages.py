"""Two worm sets in series. The first one's wheel turns the second one's worm through a coupling."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from ...base.errors import InputError
from ...records.drives import WormStages, least_stage_distance
from ...records.worm import WormSet
from ..duty import WormDuty
from ..formulas import Values, Worksheet, plain
from ..geared import GearedTrial
from ..naming import named_parts, part_warnings
from ..search import Shortlist
from ..specification import Specification
from ..train.model import Shaft
from ..train.series import Coupling, coupled_distance
from ..train.supports import supports_of
from .offer import Offer, offer_for
from .ratings import has_estimated_rating, rating
from .stage import WormStage


class _Layout(Values):
    stage_distance_mm: float


@dataclass(frozen=True)
class StagesTrial(GearedTrial[WormDuty]):
    first: WormSet
    second: WormSet

    @property
    def stages(self) -> Sequence[WormStage]:
        return WormStage(self.first, self.duty), WormStage(self.second, self.duty)

    @property
    def joints(self) -> Sequence[Coupling]:
        return (Coupling(),)

    def record(
        self, s: Worksheet, shafts: Sequence[Shaft]
    ) -> Callable[[Sequence[WormSet]], WormStages]:
        _, wheel, worm, _ = shafts
        side = wheel.end_side if wheel.designed and wheel.end_side else 1
        beside = max(side * plain(each.z) for each in supports_of(wheel))
        first, second = (each.seats[0].gear.part for each in (wheel, worm))
        assert isinstance(first, WormSet)
        assert isinstance(second, WormSet)
        layout = s.new(_Layout)
        layout.stage_distance_mm = coupled_distance(
            s, wheel, worm, least_stage_distance(first, second, beside)
        )
        s.advise("coupling", "The first wheel's shaft drives the second worm through a coupling.")
        place = {"distance": plain(layout.stage_distance_mm), "side": side}
        return lambda sets: WormStages.trusted(
            kind="worm-stages", first=sets[0], second=sets[1], **place
        )


def stages_shortlist(duty: WormDuty, spec: Specification) -> Shortlist:
    catalog = spec.required.catalog
    named = [p for p in named_parts(duty, catalog, "worm", "worm") if isinstance(p, WormSet)]
    if len(named) == 1:
        raise InputError("With stages = 2, part names both sets, the first one first.", ("part",))
    firsts, notes = offer_for(duty, catalog, named[:1])
    speed = duty.input_speed / (named[0].ratio if named else firsts.span[0])
    seconds = offer_for(duty.model_copy(update={"input_speed": speed}), catalog, named[1:])[0]
    seconds = seconds.of_size(duty.centre_distance)
    if named:
        trial = StagesTrial(duty, spec, firsts.sets[0], seconds.sets[0])
        return Shortlist([trial], (), part_warnings(named))
    wanted = duty.wanted_ratio or 1
    least, most = (one * other for one, other in zip(firsts.span, seconds.span, strict=True))
    if not least <= wanted <= most:
        notes.append(f"Two stages give ratios from {least:.3g} to {most:.5g}.")
    out_of_tolerance = (
        StagesTrial(duty, spec, first, second)
        for second in seconds.just_outside(wanted**0.5, 0)
        for first in firsts.just_outside(wanted / second.ratio, duty.ratio_tolerance)
    )
    return Shortlist(_trials(duty, spec, firsts, seconds), out_of_tolerance, notes)


def _trials(
    duty: WormDuty, spec: Specification, firsts: Offer, seconds: Offer
) -> Iterator[StagesTrial]:
    """The smallest second set, then the smallest first one, then the least loss."""
    ordered = sorted(seconds.sets, key=lambda gears: gears.centre_distance)
    for _, alike in groupby(ordered, lambda gears: gears.centre_distance):
        trials = [
            StagesTrial(duty, spec, first, second)
            for second in alike
            for first in firsts.unsorted(
                (duty.wanted_ratio or 1) / second.ratio, duty.ratio_tolerance
            )
            if first.centre_distance <= second.centre_distance
        ]
        yield from sorted(_prescreened(trials), key=_rank)


def _prescreened(trials: list[StagesTrial]) -> list[StagesTrial]:
    """Those whose second set passes, or else the nearest miss."""
    if not trials or trials[0].spec.loads.measure == "input_power":
        return trials
    strains: dict[tuple[int, float], float] = {}

    def strain(trial: StagesTrial) -> float:
        if (key := (id(trial.second), trial.first.ratio)) not in strains:
            loads, required, _ = trial.spec
            slow = loads.with_running(loads.measure, loads.load, loads.speed / trial.first.ratio)
            strains[key] = trial.stages[1].rate(Worksheet(), slow, required).s.outcome.shortfall
        return strains[key]

    least = min(map(strain, trials))
    return [trial for trial in trials if strain(trial) == least]


def _rank(trial: StagesTrial) -> tuple[float, ...]:
    first, second, duty = trial.first, trial.second, trial.duty
    running = (first, duty.input_speed), (second, duty.input_speed / first.ratio)
    one, two = (rating(Worksheet(), gears, "efficiency", speed) for gears, speed in running)
    estimates = [has_estimated_rating(*each) for each in running]
    return estimates[1], first.centre_distance, estimates[0], -one * two
