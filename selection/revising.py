"""The least change that lets a stored design pass under another duty."""

from collections.abc import Iterable, Iterator

from ..base.errors import InputError
from ..catalogs.catalog import open_catalog
from ..records.drives import Drive, MountedDrive
from .built_drives import KeptHousingTrial, KeptShaftsTrial, RedesignedTrial
from .checking import (
    check_design,
    keys_of_gears,
    keys_of_the_rest,
    naming,
    stages_in,
    stored_choice,
    trial_of,
)
from .choice import select_drive
from .duty import AnyDuty
from .mounted import MountedTrial
from .result import Result
from .search import search
from .shortlists import shortlist_for
from .trial import AnyTrial, rated, worked_out


def revise_design(stored: Result, duty: AnyDuty) -> Result:
    """Each step gives up more: a bearing or a shaft, then the housing, a stage, and all the gears.

    A step that the duty refuses, as gears whose table ends below its speed do, gives way to the
    next. The last is an ordinary selection, which says why if nothing fits.
    """
    drive, has_gears = stored_choice(stored).drive, not keys_of_gears(stored.duty, duty)
    others = set(keys_of_the_rest(stored.duty, duty))
    has_rest = has_gears and others <= {"shaft_material"}  # another steel may keep every size
    try:
        if has_gears and not others and (checked := check_design(stored, duty)).passed:
            return checked
    except InputError:
        pass  # the steps below meet the same refusal, unless other parts mend it
    trials = _with_its_gears(drive, duty, has_rest=has_rest) if has_gears else ()
    if found := _first_passing(trials) or (has_gears and _with_one_stage(drive, duty)):
        return Result(duty=duty, selected=worked_out(found))
    result = select_drive(duty)
    if result.passed and result.selected and isinstance(drive, MountedDrive) and duty.has_shafts:
        gears = trial_of(result.selected.drive, duty, fixed=False)
        if found := _first_passing([RedesignedTrial(gears.duty, gears.spec, gears, drive)]):
            return result.model_copy(update={"selected": worked_out(found)})
    return result


def _with_its_gears(drive: Drive | None, duty: AnyDuty, *, has_rest: bool) -> Iterator[AnyTrial]:
    try:
        gears = trial_of(drive, duty, fixed=False)
    except InputError:
        return
    if not duty.has_shafts:
        yield gears
        return
    if isinstance(drive, MountedDrive):
        steps = (KeptHousingTrial, KeptShaftsTrial) if has_rest else ()
        yield from (
            each(gears.duty, gears.spec, gears, drive) for each in (*steps, RedesignedTrial)
        )
    yield MountedTrial(gears.duty, gears.spec, gears)


def _with_one_stage(drive: Drive | None, duty: AnyDuty) -> AnyTrial | None:
    """The smallest drive that keeps one of several stages, such as an axis's worm set."""
    stages = [] if duty.part or duty.kind == "train" else list(stages_in(drive))
    catalog = open_catalog(duty.catalog_folder)
    for parts in stages if len(stages) > 1 else ():
        try:
            named = naming(duty, parts, catalog)
            if passed := search(named, shortlist_for(named, catalog).trials).passed:
                return passed[0].trial
        except InputError:  # not every kind of duty lets one stage be named alone
            continue
    return None


def _first_passing(trials: Iterable[AnyTrial]) -> AnyTrial | None:
    for trial in trials:
        try:
            outcome = rated(trial).outcome
        except InputError:  # as for a force that lies off the end of the shaft that is built
            continue
        if outcome.passed and outcome.is_rated:
            return trial
    return None
