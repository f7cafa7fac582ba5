"""What each kind of duty may choose from."""

from typing import Any

from ..base.errors import InputError
from ..catalogs.catalog import Catalog
from .bearings import DRIVEN, DRIVING
from .duty import (
    AnyDuty,
    AxisDuty,
    LinearDuty,
    RackDuty,
    SpurDuty,
    WormDriven,
    WormDuty,
    changed_duty,
)
from .gearbox.method import check_motor_speed
from .mounted import mounted
from .rack.axis_choice import axis_shortlist
from .rack.choice import rack_shortlist
from .search import Rated, Shortlist, search
from .shafts.drive_requirements import named_bearings
from .spur.choice import spur_shortlist
from .worm.choice import worm_shortlist
from .worm.stages import stages_shortlist


def shortlist_for(duty: AnyDuty, catalog: Catalog) -> Shortlist:
    gears = _gears_for(duty, catalog)
    if not duty.has_shafts:
        return gears
    if isinstance(duty, WormDriven):
        check_motor_speed(duty, catalog)
    for pair in (DRIVING, DRIVEN):
        named_bearings(duty, catalog, pair)  # a wrong code shows even where no gears pass
    trials, out_of_tolerance, notes, prescreened = gears
    prescreened = prescreened and mounted(prescreened, catalog)
    return Shortlist(
        mounted(trials, catalog), mounted(out_of_tolerance, catalog), notes, prescreened
    )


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


def is_fixed(duty: AnyDuty) -> bool:
    """Whether it leaves nothing, or only a mate, to choose."""
    if duty.part or not isinstance(duty, LinearDuty):
        return bool(duty.part)
    return bool(duty.pinion_diameter and (not isinstance(duty, AxisDuty) or duty.gearbox_torque))


def choice_if(duty: AnyDuty, catalog: Catalog, /, **changes: Any) -> Rated | None:
    """What would pass if the user typed these changes. None stands for leaving a key out."""
    try:
        changed = changed_duty(duty, changes)
        shortlist = shortlist_for(changed, catalog)
        found = search(changed, shortlist.prescreened or shortlist.trials)
    except InputError:  # the changed duty would be refused, so nothing passes
        return None
    passing = found.passed or (found.held_back if is_fixed(changed) else [])
    return next((each for each in passing if each.sheet.is_rated), None)
