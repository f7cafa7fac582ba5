"""What each kind of duty may choose from."""

from typing import Any

from ..base.errors import InputError
from ..catalogs.catalog import Catalog
from .duty import (
    AnyDuty,
    AxisDuty,
    LinearDuty,
    RackDuty,
    SpurDuty,
    TrainDuty,
    WormDriven,
    WormDuty,
    changed_duty,
)
from .gearbox.housed import check_motor_speed
from .mounted import mounted
from .naming import named_set
from .own_sets import set_shortlist
from .rack.axis_choice import axis_shortlist
from .rack.choice import rack_shortlist
from .search import Shortlist, search
from .sizing.choice import train_shortlist
from .specification import Specification, specify
from .spur.choice import spur_shortlist
from .trial import Rated
from .worm.choice import worm_shortlist
from .worm.stages import stages_shortlist


def shortlist_for(duty: AnyDuty, catalog: Catalog) -> Shortlist:
    gears = gears_for(duty, specify(duty, catalog))
    if not duty.has_shafts:
        return gears
    if isinstance(duty, WormDriven):
        check_motor_speed(duty, catalog)
    trials, out_of_tolerance, notes, prescreened = gears
    return Shortlist(
        mounted(trials), mounted(out_of_tolerance), notes, prescreened and mounted(prescreened)
    )


def gears_for(duty: AnyDuty, spec: Specification) -> Shortlist:
    """Without their shafts, whatever the scope is."""
    match duty:
        case WormDuty(stages=2):
            return stages_shortlist(duty, spec)
        case WormDuty():
            return worm_shortlist(duty, spec)
        case RackDuty():
            return rack_shortlist(duty, spec)
        case AxisDuty():
            return axis_shortlist(duty, spec)
        case TrainDuty():
            return train_shortlist(duty, spec)
        case SpurDuty() if gears := named_set(duty):
            return set_shortlist(gears, duty, spec)
        case SpurDuty():
            return spur_shortlist(duty, spec)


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
    return next((each for each in passing if each.outcome.is_rated), None)
