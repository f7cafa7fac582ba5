"""A cycle's own figures, and what the user should know about how it was rated."""

from ...display.figures import significant
from .. import service
from ..duty import AnyDuty, LinearDuty, WormService
from ..formulas import Values, Worksheet, plain
from ..train.cycle import HOUR, Cycle
from ..train.means import enter_mean_factor
from ..train.model import Train


class _Figures(Values):
    cycle_time_s: float
    top_speed_rpm: float
    mean_speed_rpm: float
    duty_cycle_percent: float
    starts_per_h: float
    equivalent_torque_Nm: float


def enter_cycle(s: Worksheet, duty: AnyDuty, train: Train) -> None:
    if not (cycle := duty.load_cycle):
        return
    found, last, operation = s.new(_Figures), train.meshes[-1], train.meshes[0].loads.operation

    def read(number: float, source: str) -> float:
        return s.read(number, source, origin="derived")

    if cycle.is_timed:
        found.cycle_time_s = read(cycle.time, "All its steps, rests included")
    found.top_speed_rpm = read(_top_speed(duty, train), "In the cycle's fastest step")
    found.mean_speed_rpm = read(
        plain(found.top_speed_rpm) * cycle.speed_share, "Its turns over its time, rests included"
    )
    share = min(cycle.running_share, operation.running_share)
    found.duty_cycle_percent = read(100 * share, "The time in which it moves")
    if cycle.starts_per_hour >= operation.starts_per_hour:
        found.starts_per_h = read(cycle.starts_per_hour, "From a rest or a reversal, in the cycle")
    if not last.loads.has_starts:  # for which the stage has entered its own
        found.equivalent_torque_Nm = last.power.output_torque * enter_mean_factor(s, last.loads)
    for remark in duty.cycle.remarks if duty.cycle else ():
        s.warn(remark)
    if cycle.varies:
        _name_rules(s, duty, cycle)
    _name_overruled(s, duty, cycle)


def _top_speed(duty: AnyDuty, train: Train) -> float:
    """Of the last shaft, as the duty asks for it."""
    if isinstance(duty, LinearDuty):
        return plain(train.meshes[-1].loads.speed)
    return duty.top_speed or duty.input_speed / train.ratio


def _name_rules(s: Worksheet, duty: AnyDuty, cycle: Cycle) -> None:
    s.warn(
        "No catalogue has a rule for a cycle. Worm teeth are rated by its cubic mean, steel teeth "
        "and bearings by Miner's rule, heat by the mean loss, and all else by its greatest load."
    )
    if duty.has_shafts:
        s.note("A bearing's life is in hours of this cycle, rests included.")
    if not cycle.is_timed:
        s.note("The shares are taken to alternate within an hour, so that the heat evens out.")
    elif cycle.time > HOUR:
        s.note("The cycle lasts over an hour, so its heat is that of its heaviest hour.")
    if duty.phase and not isinstance(duty, LinearDuty) and cycle.overruns:
        s.note("Where a phase's torque and speed have opposite signs, the load drives the gears.")
    if not isinstance(duty, LinearDuty) or cycle.has_ramps:
        return
    if duty.acceleration or duty.acceleration_time:
        s.note(
            "A phase without an acceleration of its own is rated as if it sped up throughout, like "
            "a steady duty. A move, or a phase for each ramp, comes nearer to the truth."
        )
    elif duty.greatest_mass and not any(each.acceleration for each in cycle.steps):
        s.hazard("No phase has an acceleration, so the force that starts the mass is left out.")


def _name_overruled(s: Worksheet, duty: AnyDuty, cycle: Cycle) -> None:
    if isinstance(duty, WormService):
        if cycle.running_share < 1:
            service.ignore(s, duty, "duty_cycle", by="A cycle with rests")
        if duty.stated("starts_per_hour") and duty.starts_per_hour < cycle.starts_per_hour:
            starts = significant(cycle.starts_per_hour, 3)
            s.unused(f"starts_per_hour is less than the {starts} of the cycle itself.")
    if duty.cycle and duty.cycle.is_recording:
        ramps = "acceleration_time", "acceleration"
        service.ignore(s, duty, *ramps, by="A recording, which has ramps of its own,")
        if getattr(duty, "load_inertia", None):
            s.note("A recorded torque holds the load's inertia already, so load_inertia adds none.")
    for key in ("output_torque", "input_torque", "output_power", "input_power", "force"):
        listed = duty.phase or (duty.cycle.phases if duty.cycle else ())
        if listed and all(getattr(each, key) is not None for each in listed):
            service.ignore(s, duty, key, by="A cycle whose phases all have their own")
