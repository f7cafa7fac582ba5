"""From rated options, smallest first, to a result."""

from collections.abc import Iterable
from heapq import nsmallest
from itertools import chain

from ..base.errors import InputError
from ..catalogs.catalog import Catalog
from ..records.drives import AnyPart
from .duty import AnyDuty
from .result import Result
from .worksheet import Worksheet

ALTERNATIVES = 3
NEAR_MISSES = 3


class OutOfRangeError(InputError):
    """The duty lies outside what a maker's method covers."""


def choose(
    duty: AnyDuty,
    sheets: Iterable[Worksheet],
    outsiders: Iterable[Worksheet] = (),
    notes: Iterable[str] = (),
) -> Result:
    """The first sheet that passes. `outsiders` are rated only to say what comes nearest."""
    passed: list[Worksheet] = []
    missed: list[Worksheet] = []
    notes = list(notes)
    skipped_estimates = False
    for sheet in sheets:
        if sheet.estimated and not duty.estimates:
            skipped_estimates = True
        elif not sheet.passed:
            missed += [] if passed else [sheet]
        elif len(passed) <= ALTERNATIVES or not sheet.estimated:
            passed.append(sheet)
            if len(passed) > ALTERNATIVES and not all(each.estimated for each in passed):
                break
    if not passed:
        missed += [sheet for sheet in outsiders if duty.estimates or not sheet.estimated]
        if skipped_estimates:
            notes.append("estimates is false, so parts with estimated ratings were left out.")
        elif not missed:
            notes.append("No listed part is of the kind that the duty asks for.")
    elif passed[0].estimated:
        passed[0].warn(_printed_choice(passed))
    for sheet in passed[:1]:
        sheet.warnings += notes
    # Of misses that are about as near, the smaller drive says more.
    nearest = nsmallest(NEAR_MISSES, missed, key=lambda sheet: round(sheet.shortfall, 2))
    return Result.model_construct(
        duty=duty,
        selected=passed[0].candidate() if passed else None,
        alternatives=tuple(sheet.candidate() for sheet in passed[1:]),
        rejected=tuple(sheet.candidate(complete=False) for sheet in nearest),
        warnings=tuple(notes),
    )


def check_named(duty: AnyDuty, sheets: Iterable[Worksheet], notes: Iterable[str] = ()) -> Result:
    """The result for a duty that leaves nothing, or only a mate, to choose."""
    rated = list(sheets)
    allowed = [sheet for sheet in rated if duty.estimates or not sheet.estimated]
    if not allowed:
        why = "has only an estimated rating, and estimates is false"
        why = why if rated else "has no rated mate that suits the duty"
        raise InputError(f"{duty.part} {why}.", ("part", "estimates") if rated else ("part",))
    nearest = min(allowed, key=lambda sheet: sheet.shortfall)
    nearest.warnings += notes
    return Result(duty=duty, selected=nearest.candidate())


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


def check_ratio(sheet: Worksheet, wanted: float | None, tolerance: float) -> None:
    if wanted is not None:
        sheet.put("required_ratio", wanted, "given")
        deviation = 100 * abs(sheet["ratio"] / wanted - 1)
        sheet.derive("ratio_deviation_percent", deviation, "100 * abs(ratio / required_ratio - 1)")
        sheet.put("ratio_tolerance_percent", tolerance, "given")
        sheet.check("ratio", "ratio_deviation_percent", "ratio_tolerance_percent")


def _is_worm(code: str, catalog: Catalog) -> bool:
    return catalog.part(code).kind == "worm"


def _printed_choice(passed: list[Worksheet]) -> str:
    printed = next((sheet.drive for sheet in passed if not sheet.estimated), None)
    if printed is None:
        return "Nothing passes on a printed rating."
    return f"The smallest choice that passes on a printed rating is {printed.designation}."
