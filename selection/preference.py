"""The drive that a duty prefers for its mass, its efficiency or its backlash, and not its size."""

from collections.abc import Mapping
from itertools import islice

from ..catalogs.catalog import Catalog
from ..records.bulk import drive_mass
from .duty import AnyDuty
from .formulas import TracedWorksheet
from .mounted import mounted
from .result import Candidate
from .search import rate_allowed, search
from .shortlists import gears_for
from .specification import specify
from .trial import Rated, worked_out

HEAVIEST = 4  # times the smallest drive's gears. Else the largest set would win by its efficiency
_MOST_TRIED, _MOST_COMPARED = 3000, 150
_WORKED_OUT = 4  # of the best gears, since their shafts and housing may change the order
_BACKLASH = ("output_backlash_arcmin", "load_backlash_mm")


def preferred(duty: AnyDuty, catalog: Catalog, smallest: Rated) -> list[Rated]:
    """Drives that pass, the best first. The `smallest` is among them, and wins a tie."""
    shortlist, least = gears_for(duty, specify(duty, catalog)), _weight(smallest)
    tried = rate_allowed(duty, islice(shortlist.prescreened or shortlist.trials, _MOST_TRIED))
    passing = (each for each in tried if each.outcome.passed and not each.outcome.reservations)
    light = (each for each in passing if _weight(each) <= HEAVIEST * least)
    ranked = [each.trial for each in sorted(islice(light, _MOST_COMPARED), key=_of_gears)]
    found = search(duty, mounted(ranked) if duty.has_shafts else ranked, enough=_WORKED_OUT).passed
    others = [each for each in found if each.title != smallest.title]
    return sorted([smallest, *others], key=lambda each: _demerit(duty, worked_out(each.trial)))


def _demerit(duty: AnyDuty, drive: Candidate) -> float:
    """What the duty wants least of."""
    return (mass_of(drive) or 0) if duty.prefer == "mass" else _figure(duty, drive.values)


def mass_of(drive: Candidate) -> float | None:
    """In kg. A gearbox counts with its oil, and without its motor."""
    if "total_mass_kg" in (values := drive.values):
        return values["total_mass_kg"] - values.get("motor_mass_kg", 0)
    return drive_mass(drive.drive) if drive.drive else None


def efficiency_of(values: Mapping[str, float]) -> float | None:
    """With the idle loss, where a maker gives that apart."""
    if "idle_loss_kW" in values and "overall_efficiency" not in values:
        return values["output_power_kW"] / values["input_power_kW"]
    return values.get("overall_efficiency", values.get("efficiency"))


def backlash_of(values: Mapping[str, float]) -> tuple[str, float] | None:
    """Its name, which ends in its unit, and its figure."""
    return next(((name, values[name]) for name in _BACKLASH if name in values), None)


def _figure(duty: AnyDuty, values: Mapping[str, float]) -> float:
    if duty.prefer == "efficiency":
        return -(efficiency_of(values) or 1)
    return (backlash_of(values) or ("", 0))[1]


def _of_gears(found: Rated) -> float:
    if (trial := found.trial).duty.prefer == "mass":
        return _weight(found)
    trial.finish(s := TracedWorksheet(), trial.rate(s))
    return _figure(trial.duty, s.trace.values)


def _weight(found: Rated) -> float:
    return drive_mass(drive) if (drive := found.train.drive) else 0
