"""From rated options, smallest first, to a result."""

from collections.abc import Iterable
from heapq import nsmallest
from itertools import chain

from ..base.errors import InputError
from ..catalogs.catalog import Catalog
from ..records.drives import AnyPart
from .duty import AnyDuty, SpurDuty, WormDuty
from .formulas import Worksheet
from .result import Result
from .trial import Trial, rated, worked_out

ALTERNATIVES = 3
NEAR_MISSES = 3
_Rated = tuple[Trial, Worksheet]


class OutOfRangeError(InputError):
    """The duty lies outside what a maker's method covers."""


def choose(
    duty: AnyDuty,
    trials: Iterable[Trial],
    outsiders: Iterable[Trial] = (),
    notes: Iterable[str] = (),
) -> Result:
    """The first trial that passes. `outsiders` are rated only to say what comes nearest."""
    passed: list[_Rated] = []
    missed: list[_Rated] = []
    notes = list(notes)
    skipped_estimates = False
    for trial, s in map(_rate, trials):
        if s.is_estimate and not duty.estimates:
            skipped_estimates = True
        elif not s.passed:
            missed += [] if passed else [(trial, s)]
        elif len(passed) <= ALTERNATIVES or not s.is_estimate:
            passed.append((trial, s))
            if len(passed) > ALTERNATIVES and not all(each.is_estimate for _, each in passed):
                break
    remarks = []
    if not passed:
        missed += [(t, s) for t, s in map(_rate, outsiders) if duty.estimates or not s.is_estimate]
        if skipped_estimates:
            notes.append("estimates is false, so parts with estimated ratings were left out.")
        elif not missed:
            notes.append("No listed part is of the kind that the duty asks for.")
    elif passed[0][1].is_estimate:
        remarks.append(_printed_choice([s for _, s in passed]))
    # Of misses that are about as near, the smaller drive says more.
    nearest = nsmallest(NEAR_MISSES, missed, key=lambda miss: round(miss[1].shortfall, 2))
    return Result.deferred(
        lambda: {
            "alternatives": tuple(worked_out(trial) for trial, _ in passed[1:]),
            "rejected": tuple(worked_out(trial, complete=False) for trial, _ in nearest),
        },
        format=1,
        duty=duty,
        selected=worked_out(passed[0][0], *remarks, *notes) if passed else None,
        warnings=tuple(notes),
    )


def check_named(duty: AnyDuty, trials: Iterable[Trial], notes: Iterable[str] = ()) -> Result:
    """The result for a duty that leaves nothing, or only a mate, to choose."""
    tried = list(map(_rate, trials))
    allowed = [(trial, s) for trial, s in tried if duty.estimates or not s.is_estimate]
    if not allowed:
        why = "has only an estimated rating, and estimates is false"
        why = why if tried else "has no rated mate that suits the duty"
        raise InputError(f"{duty.part} {why}.", ("part", "estimates") if tried else ("part",))
    nearest, _ = min(allowed, key=lambda each: each[1].shortfall)
    return Result(duty=duty, selected=worked_out(nearest, *notes))


def named_parts(duty: AnyDuty, catalog: Catalog, *kinds: str) -> list[AnyPart]:
    """The parts that the duty's `part` names."""
    codes = duty.part.split("+") if duty.part else []
    parts = [
        catalog.part(code, duty.catalog if _is_worm(code, catalog) else None) for code in codes
    ]
    for part in parts:
        if part.kind not in kinds:
            raise InputError(f"part: {part} has no place in this {duty.kind} duty.", ("part",))
    for kind in kinds:
        if sum(part.kind == kind for part in parts) > kinds.count(kind):
            raise InputError(f"part names too many parts of the kind {kind}.", ("part",))
    return parts


def part_warnings(parts: Iterable[AnyPart]) -> list[str]:
    return list(chain.from_iterable(part.warnings for part in parts))


def check_ratio(s: Worksheet, tolerance: float) -> None:
    """Where the worksheet asks for one."""
    if "required_ratio" in s:
        s.ratio_deviation_percent = 100 * abs(s.ratio / s.required_ratio - 1)
        s.ratio_tolerance_percent = s.given(tolerance)
        s.check("ratio", s.ratio_deviation_percent, s.ratio_tolerance_percent)


def enter_speeds(s: Worksheet, duty: WormDuty | SpurDuty) -> None:
    s.input_speed_rpm = s.given(duty.input_speed)
    if duty.output_speed:
        s.required_ratio = s.input_speed_rpm / duty.output_speed
    elif duty.ratio:
        s.required_ratio = s.given(duty.ratio)


def _rate(trial: Trial) -> _Rated:
    return trial, rated(trial)


def _is_worm(code: str, catalog: Catalog) -> bool:
    return catalog.part(code).kind == "worm"


def _printed_choice(passed: list[Worksheet]) -> str:
    printed = next((sheet.drive for sheet in passed if not sheet.is_estimate), None)
    if printed is None:
        return "Nothing passes on a printed rating."
    return f"The smallest choice that passes on a printed rating is {printed.designation}."
