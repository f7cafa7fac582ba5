"""What each kind of duty may choose from."""

from typing import Any

from ..catalogs.catalog import Catalog
from .duty import AnyDuty, AxisDuty, RackDuty, SpurDuty, WormDuty
from .rack.axis import axis_shortlist
from .rack.choice import rack_shortlist
from .search import Rated, Shortlist, search
from .spur.choice import spur_shortlist
from .worm.choice import worm_shortlist


def shortlist_for(duty: AnyDuty, catalog: Catalog) -> Shortlist:
    match duty:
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
    return next(iter(search(changed, shortlist_for(changed, catalog).trials).passed), None)
