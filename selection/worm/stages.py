"""Two worm sets in series. The first one's wheel turns the second one's worm through a coupling."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from ...base.errors import InputError
from ...base.values import SECOND_STAGE
from ...catalogs.catalog import Catalog
from ...records.drives import WormStages, least_stage_distance
from ...records.worm import WormSet
from .. import motor
from ..duty import WormDuty
from ..formulas import TracedWorksheet, Worksheet, maximum, origin_of, plain
from ..naming import named_parts, part_warnings
from ..peaks import enter_permissible_peak
from ..search import Shortlist
from ..shafts.bare_worm import check_bare_worm
from ..speeds import check_ratio, enter_speeds
from .choice import WormTrial
from .makers import maker_of
from .offer import Offer, offer_for
from .ratings import enter_power, has_estimated_rating, rating

_LOADS = ("output_torque", "input_power", "output_power")
_ROUNDED = 1 + 1e-12  # so that a peak which equals the running torque never falls short of it
_OF_THE_INPUT = (
    "input_force", "input_thrust", "input_force_distance", "input_force_angle", "bearing_I",
    "bearing_II", "motor_inertia",
)  # fmt: skip
_OF_THE_OUTPUT = (
    "output_force", "output_thrust", "output_force_distance", "output_force_angle", "bearing_III",
    "bearing_IV", "peak_torque", "load_inertia", "bore", "keyway", "self_locking",
    "output_peak_force", "output_weight", "output_axial_weight",
)  # fmt: skip


class StagesTrial(NamedTuple):
    first: WormSet
    second: WormSet
    duty: WormDuty
    catalog: Catalog

    def rate(self, s: Worksheet) -> None:
        (_, one), (_, two) = self._rated(s)
        s.method = " and ".join(dict.fromkeys((one.method, two.method)))
        s.absorb_checks(one)
        s.absorb_checks(two, SECOND_STAGE)
        self._join(s, one, two)
        check_ratio(s, self.duty.ratio_tolerance, "overall_ratio")

    def complete(self, s: Worksheet) -> None:
        (first, one), (second, two) = self._rated(s)
        first.complete_set(one)
        second.complete_set(two)
        _enter_permissible_peaks(one, two, first.duty, second.duty)
        self._join(s, one, two)
        s.overall_efficiency = s.stage_2_output_power_kW / s.input_power_kW
        if isinstance(s, TracedWorksheet):
            s.remarks.absorb(one.remarks, "")
            s.remarks.absorb(two.remarks, "Stage 2: ")
        s.advise("coupling", "The first wheel's shaft drives the second worm through a coupling.")
        motor.enter_worm_drive(s, self.duty, self.catalog, [one.drive, two.drive])

    def rate_second(self, two: Worksheet, power: float | None = None) -> WormTrial:
        """For the duty's output, or else for the `power` that reaches it."""
        duty, speed = self.duty, self.duty.input_speed / self.first.ratio
        turn = duty.rotation
        if turn != "both" and self.first.hand == "right":
            turn = "cw" if turn == "ccw" else "ccw"
        loads = {"input_power": power} if power else {}
        own = _stage(duty, _OF_THE_INPUT, input_speed=speed, rotation=turn, **loads)
        two.input_speed_rpm = two.marked(speed, origin_of(two.dimension(self.first, "ratio")))
        (second := WormTrial(self.second, own, self.catalog)).rate_at_speed(two)
        return second

    def _rated(self, s: Worksheet) -> tuple[tuple[WormTrial, Any], tuple[WormTrial, Any]]:
        """From the end at which the load is stated."""
        duty, one, two = self.duty, type(s)(), type(s)()
        one.input_speed_rpm = one.given(duty.input_speed)
        first = WormTrial(self.first, _stage(duty, _OF_THE_OUTPUT), self.catalog)
        if duty.input_power:  # the second set gets what the first one passes on
            ahead = one.scratch()
            first.rate_at_speed(ahead)
            maker_of(self.first).enter_efficiency(ahead, self.first, duty)
            enter_power(ahead)
        second = self.rate_second(two, ahead.output_power_kW if duty.input_power else None)
        maker_of(self.second).enter_efficiency(two, self.second, duty)
        enter_power(two)
        peak = plain(max(two.input_torque_Nm, two.starting_torque_Nm))
        first = first._replace(duty=first.duty.model_copy(update={"peak_torque": peak * _ROUNDED}))
        if "ramp_factor" in two:
            one.ramp_factor = one.read(
                plain(two.ramp_factor), "That of stage 2", two.ramp_factor, origin="derived"
            )
        torque = one.marked(plain(two.input_torque_Nm), origin_of(two.input_torque_Nm))
        first.rate_at_speed(one, None if duty.input_power else torque)
        if duty.input_power:
            maker_of(self.first).enter_efficiency(one, self.first, duty)
            enter_power(one)
        check_bare_worm(one, *first)
        check_bare_worm(two, *second)
        return (first, one), (second, two)

    def _join(self, s: Worksheet, one: Any, two: Any) -> None:
        s.absorb(one)
        s.absorb(two, SECOND_STAGE)
        enter_speeds(s, self.duty)
        s.stage_2_input_speed_rpm = s.output_speed_rpm
        if self.duty.input_power:
            s.stage_2_stated_power_kW = s.output_power_kW
        else:
            s.required_torque_Nm = s.stage_2_input_torque_Nm
        s.peak_torque_Nm = maximum(s.stage_2_input_torque_Nm, s.stage_2_starting_torque_Nm)
        s.overall_ratio = s.ratio * s.stage_2_ratio
        reach = plain(one.bearing_IV_mm) if "bearing_IV_mm" in one and not self.duty.overhung else 0
        s.stage_distance_mm = s.assumed(least_stage_distance(one.drive, two.drive, reach))
        s.drive = WormStages.trusted(
            kind="worm-stages",
            first=one.drive,
            second=two.drive,
            distance=plain(s.stage_distance_mm),
        )


def _enter_permissible_peaks(one: Any, two: Any, first: WormDuty, second: WormDuty) -> None:
    """A peak at the output passes through both sets, so the first one limits it too."""
    enter_permissible_peak(one, first)
    allowed, source = one.permissible_peak_torque_Nm, "What the first set allows at its wheel"
    two.first_set_peak_Nm = two.read(plain(allowed), source, allowed, origin="derived")
    two.limit_peak("first set", two.first_set_peak_Nm * two.ratio * two.starting_efficiency)
    enter_permissible_peak(two, second)


def stages_shortlist(duty: WormDuty, catalog: Catalog) -> Shortlist:
    named = [p for p in named_parts(duty, catalog, "worm", "worm") if isinstance(p, WormSet)]
    if len(named) == 1:
        raise InputError("With stages = 2, part names both sets, the first one first.", ("part",))
    firsts, notes = offer_for(duty, catalog, named[:1])
    speed = duty.input_speed / (named[0].ratio if named else firsts.span[0])
    seconds = offer_for(duty.model_copy(update={"input_speed": speed}), catalog, named[1:])[0]
    seconds = seconds.of_size(duty.centre_distance)
    if named:
        trial = StagesTrial(firsts.sets[0], seconds.sets[0], duty, catalog)
        return Shortlist([trial], (), part_warnings(named))
    wanted = duty.wanted_ratio or 1
    least, most = (one * other for one, other in zip(firsts.span, seconds.span, strict=True))
    if not least <= wanted <= most:
        notes.append(f"Two stages give ratios from {least:.3g} to {most:.5g}.")
    out_of_tolerance = (
        StagesTrial(first, second, duty, catalog)
        for second in seconds.just_outside(wanted**0.5, 0)
        for first in firsts.just_outside(wanted / second.ratio, duty.ratio_tolerance)
    )
    return Shortlist(_trials(duty, catalog, firsts, seconds), out_of_tolerance, notes)


def _trials(
    duty: WormDuty, catalog: Catalog, firsts: Offer, seconds: Offer
) -> Iterator[StagesTrial]:
    """The smallest second set, then the smallest first one, then the least loss."""
    ordered = sorted(seconds.sets, key=lambda gears: gears.centre_distance)
    for _, alike in groupby(ordered, lambda gears: gears.centre_distance):
        trials = [
            StagesTrial(first, second, duty, catalog)
            for second in alike
            for first in firsts.unsorted(
                (duty.wanted_ratio or 1) / second.ratio, duty.ratio_tolerance
            )
            if first.centre_distance <= second.centre_distance
        ]
        yield from sorted(_hopeful(trials), key=_rank)


def _hopeful(trials: list[StagesTrial]) -> list[StagesTrial]:
    """Those whose second set passes, or else the nearest miss."""
    if not trials or trials[0].duty.input_power:
        return trials
    strains: dict[tuple[int, float], float] = {}

    def strain(trial: StagesTrial) -> float:
        if (key := (id(trial.second), trial.first.ratio)) not in strains:
            trial.rate_second(s := Worksheet())
            strains[key] = s.shortfall
        return strains[key]

    least = min(map(strain, trials))
    return [trial for trial in trials if strain(trial) == least]


def _rank(trial: StagesTrial) -> tuple[float, ...]:
    first, second, duty, _ = trial
    running = (first, duty.input_speed), (second, duty.input_speed / first.ratio)
    one, two = (rating(Worksheet(), gears, "efficiency", speed) for gears, speed in running)
    estimates = [has_estimated_rating(*each) for each in running]
    return estimates[1], first.centre_distance, estimates[0], -one * two


def _stage(duty: WormDuty, without: tuple[str, ...], **changes: Any) -> WormDuty:
    """The duty of one set."""
    dropped = {*without, "ratio", "output_speed", "stages"}
    if "input_power" in changes:
        dropped |= set(_LOADS)
    keys = {key: getattr(duty, key) for key in duty.model_fields_set - dropped}
    return WormDuty.model_construct(**(keys | changes))
