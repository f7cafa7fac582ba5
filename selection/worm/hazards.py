"""What can go wrong with a worm set whose teeth pass."""

from ...records.worm import WormSet
from ..applications import Application
from ..duty import AxisDuty, WormDriven
from ..formulas import Worksheet
from .ramps import overruns
from .ratings import rating

_LOCKS_BELOW = 0.5  # the efficiency at which the wheel can no longer drive the worm
_RUN_DOWN = (
    "The set locks against the moving mass, whose momentum then loads the teeth far beyond this "
    "duty: stop only by a ramp."
)


def lifts(duty: WormDriven, machine: Application | None) -> bool:
    return duty.hangs if isinstance(duty, AxisDuty) else bool(machine and machine.lifts)


def coasts(duty: WormDriven, machine: Application | None) -> bool:
    if isinstance(duty, AxisDuty):
        return duty.motion == "travel"
    return bool(machine and machine.travels)


def locks(gears: WormSet, speed: float) -> bool:
    """At rest or at this speed."""
    return gears.self_locking or rating(Worksheet(), gears, "efficiency", speed) <= _LOCKS_BELOW


def check_run_down(
    s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
) -> None:
    is_free = gears.catalog and not duty.self_locking  # an own set is never a choice
    if is_free and coasts(duty, machine) and locks(gears, duty.input_speed):
        s.hold_back(_RUN_DOWN)
        s.hazard(_RUN_DOWN)


def name_hazards(
    s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
) -> None:
    """The worksheet must hold the efficiencies."""
    if lifts(duty, machine):
        why = "vibration undoes self-locking" if gears.self_locking else "this set can run back"
        s.hazard(f"A hanging load needs a brake: {why}.")
    elif gears.self_locking:
        say = s.hazard if duty.self_locking else s.warn
        say("Self-locking holds only at rest, and vibration undoes it: it is no brake.")
    if (coasts(duty, machine) or overruns(s)) and (gears.self_locking or s.reverse_efficiency == 0):
        s.hazard(_RUN_DOWN)
    elif s.reverse_efficiency == 0:
        s.warn("The set brakes itself while running: a coasting load causes high peaks.")
