"""What can go wrong with a worm set whose teeth pass."""

from ...records.worm import WormSet
from ..formulas import Worksheet
from .ratings import rating
from .values import Efficiency, RunningSet, SetLoad

_LOCKS_BELOW = 0.5  # the efficiency at which the wheel can no longer drive the worm
_RUN_DOWN = (
    "The set locks against the moving mass, whose momentum then loads the teeth far beyond this "
    "duty: stop only by a ramp."
)


def locks(gears: WormSet, speed: float) -> bool:
    """At rest or at this speed."""
    return gears.self_locking or rating(Worksheet(), gears, "efficiency", speed) <= _LOCKS_BELOW


def check_run_down(s: Worksheet, running: RunningSet, load: SetLoad) -> None:
    gears = running.gears
    is_free = gears.catalog and not load.required.self_locking  # an own set is never a choice
    if is_free and load.loads.operation.coasts and locks(gears, running.speed):
        s.hold_back(_RUN_DOWN)
        s.hazard(_RUN_DOWN)


def name_hazards(s: Worksheet, gears: WormSet, load: SetLoad, losses: Efficiency) -> None:
    operation, brakes_itself = load.loads.operation, losses.reverse_efficiency == 0
    if operation.lifts:
        why = "vibration undoes self-locking" if gears.self_locking else "this set can run back"
        s.hazard(f"A hanging load needs a brake: {why}.")
    elif gears.self_locking:
        say = s.hazard if load.required.self_locking else s.warn
        say("Self-locking holds only at rest, and vibration undoes it: it is no brake.")
    # Past twice the running torque, the load's inertia outweighs its own resistance in a stop.
    is_driven = operation.coasts or any(each > 2 for each in load.loads.further_factors)
    if is_driven and (gears.self_locking or brakes_itself):
        s.hazard(_RUN_DOWN)
    elif brakes_itself:
        s.warn("The set brakes itself while running: a coasting load causes high peaks.")
