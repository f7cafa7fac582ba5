"""What each kind of duty may choose from."""

from typing import Any

from ..catalogs.catalog import Catalog
from .bearings import DRIVEN, DRIVING
from .duty import AnyDuty, AxisDuty, RackDuty, SpurDuty, WormDuty
from .rack.axis_choice import axis_shortlist
from .rack.choice import rack_shortlist
from .search import OutOfRangeError, Rated, Shortlist, search
from .shafts.briefs import named_bearings
from .shafts.trial import mounted
from .spur.choice import spur_shortlist
from .worm.choice import worm_shortlist
from .worm.stages import stages_shortlist


def shortlist_for(duty: AnyDuty, catalog: Catalog) -> Shortlist:
    gears = _gears_for(duty, catalog)
    if not duty.has_shafts:
        return gears
    for pair in (DRIVING, DRIVEN):
        named_bearings(duty, catalog, pair)  # a wrong code shows even where no gears pass
    trials, outsiders, notes, hopeful = gears
    hopeful = hopeful and mounted(hopeful, catalog)
    return Shortlist(mounted(trials, catalog), mounted(outsiders, catalog), notes, hopeful)


def _gears_for(duty: AnyDuty, catalog: Catalog) -> Shortlist:
    match duty:
        case WormDuty(stages=2):
            return stages_shortlist(duty, catalog)
        case WormDuty():
            return worm_shortlist(duty, catalog)
        case RackDuty():
            return rack_shortlist(duty, catalog)
        case AxisDuty():
            return axis_shortlist(duty, catalog)
        case SpurDuty():
            return spur_shortlist(duty, catalog)


def choice_if(duty: AnyDuty, catalog: Catalog, /, **changes: Any) -> Rated | None:
    """What would be chosen for a changed duty."""
    changed = duty.model_copy(update=changes)
    try:
        shortlist = shortlist_for(changed, catalog)
    except OutOfRangeError:  # no part is left to choose from
        return None
    return next(iter(search(changed, shortlist.hopeful or shortlist.trials).passed), None)
