"""The way in: any duty to its result."""

from collections.abc import Callable, Iterable, Sequence

from ..base.errors import InputError
from ..catalogs.catalog import Catalog, open_catalog
from .duty import AnyDuty
from .formulas import TracedWorksheet
from .preference import HEAVIEST, preferred
from .remedies import advice_on, by_a_train, wider_searches
from .result import Candidate, Result, verdict_on
from .search import Found, Shortlist, distance, nearest, rate_allowed, search
from .shortlists import is_fixed, shortlist_for
from .suggestions import suggestions
from .trial import Rated, rated, worked_out

ALTERNATIVES = 3
_HELD_BACK = 2  # of the alternatives, at most
_Others = tuple[Sequence[Rated], Sequence[Rated]]  # those that pass, and those that miss


def select_drive(duty: AnyDuty) -> Result:
    catalog = open_catalog(duty.catalog_folder)
    shortlist = shortlist_for(duty, catalog)
    if is_fixed(duty):
        return _checked(duty, catalog, shortlist)
    found = search(duty, shortlist.prescreened or shortlist.trials)
    if found.passed and duty.prefer != "size":
        return _preferred(duty, catalog, found, shortlist.notes)
    if found.passed:
        return _chosen(duty, catalog, found, shortlist.notes)
    if shortlist.prescreened:
        found = search(duty, shortlist.trials)
    return _nothing_fits(duty, catalog, found, shortlist)


def values_if_checked(duty: AnyDuty) -> dict[str, float]:
    """The rating of the parts that a duty names, without loads and advice."""
    shortlist = shortlist_for(duty, open_catalog(duty.catalog_folder))
    nearest_named(duty, shortlist).trial.rate(s := TracedWorksheet())
    return s.trace.values


def _checked(duty: AnyDuty, catalog: Catalog, shortlist: Shortlist) -> Result:
    named = nearest_named(duty, shortlist)
    advice = () if named.outcome.passed else tuple(advice_on([named.trial], catalog))
    unused = (
        ["With part there is no choice, so prefer is not used."] if duty.stated("prefer") else []
    )
    selected = worked_out(named.trial, *advice, *unused, *shortlist.notes)
    return Result(duty=duty, selected=selected, warnings=advice)


def nearest_named(duty: AnyDuty, shortlist: Shortlist) -> Rated:
    tried = [rated(trial) for trial in shortlist.trials]
    allowed = [each for each in tried if duty.estimates or not each.outcome.is_estimate]
    if not allowed:
        why = "has only an estimated rating, and estimates is false"
        why = why if tried else "has no rated mate that suits the duty"
        raise InputError(
            f"{' + '.join(map(str, duty.named))} {why}.",
            ("part", "estimates") if tried else ("part",),
        )
    return min(allowed, key=lambda each: (distance(each.outcome), len(each.outcome.reservations)))


def _chosen(duty: AnyDuty, catalog: Catalog, found: Found, notes: Sequence[str]) -> Result:
    suggested = list(suggestions(duty, catalog, found))
    selected = worked_out(found.passed[0].trial, *(each.text for each in suggested), *notes)

    def others() -> _Others:
        whole = search(duty, shortlist_for(duty, catalog).trials, enough=1 + ALTERNATIVES)
        passed = [*whole.held_back[:_HELD_BACK], *whole.passed[1:]][:ALTERNATIVES]
        return passed + [each.alternative for each in suggested if each.alternative], whole.missed

    return _result(duty, selected, others, notes)


def _preferred(duty: AnyDuty, catalog: Catalog, found: Found, notes: Sequence[str]) -> Result:
    """The smallest drive stays among the alternatives, to show what the preference costs."""
    smallest = found.passed[0]
    best, *others = preferred(duty, catalog, smallest)
    shown = _distinct([*others[: ALTERNATIVES - 1], *([] if best is smallest else [smallest])])
    among = f"Chosen for its {duty.prefer}, among gears of up to {HEAVIEST} times the least mass."
    selected = worked_out(best.trial, among, *notes)
    return _result(duty, selected, lambda: (shown, found.missed), notes)


def _nothing_fits(duty: AnyDuty, catalog: Catalog, found: Found, shortlist: Shortlist) -> Result:
    out_of_tolerance = [
        each for each in rate_allowed(duty, shortlist.out_of_tolerance) if not each.outcome.passed
    ]
    missed = nearest(_distinct([*found.missed, *out_of_tolerance]))
    held_back = sorted(found.held_back, key=lambda each: len(each.outcome.reservations))
    if held_back:
        title, reasons = held_back[0].title, " ".join(held_back[0].outcome.reservations)
        notes = [f"{title} passes, but was not chosen. {reasons} To take it, name it with part."]
        notes += wider_searches(duty, catalog)
    elif missed:
        notes = advice_on([each.trial for each in missed], catalog)
    elif duty.kind == "train":
        notes = wider_searches(duty, catalog)
    else:
        notes = ["No listed part is of the kind that the duty asks for."]
        notes += wider_searches(duty, catalog)
    notes += [*shortlist.notes, *by_a_train(duty, catalog)]
    if not duty.estimates:
        notes.append("estimates is false, so parts with estimated ratings were left out.")
    return _result(duty, None, lambda: (held_back[:ALTERNATIVES], missed), notes)


def _result(
    duty: AnyDuty, selected: Candidate | None, others: Callable[[], _Others], notes: Sequence[str]
) -> Result:
    def rest() -> dict[str, tuple[Candidate, ...]]:
        passed, missed = others()
        return {
            "alternatives": tuple(worked_out(each.trial) for each in _distinct(passed)),
            "rejected": tuple(worked_out(each.trial, complete=False) for each in nearest(missed)),
        }

    verdict = verdict_on(selected)
    return Result.deferred(
        rest,
        format=1,
        duty=duty,
        selected=selected,
        verdict=verdict,
        warnings=tuple(notes),
        product=None,
    )


def _distinct(drives: Iterable[Rated]) -> list[Rated]:
    return list({each.title: each for each in drives}.values())
