"""What CAVEX says on braking, lubricating and cooling a set."""

from ...catalogs.makers import cavex
from ..applications import Application
from ..formulas import Values, Worksheet, cos, maximum, plain
from .cavex_factors import CavexFactors, Conditions, rated_hours
from .heat import heat_transfer
from .ratings import bracket, has_estimated_rating, rating
from .values import Efficiency, RunningSet, SetLoad, TableRating, ThreadSizes

_LEAST_DUTY_CYCLE = 20
_OILS = {"synthetic": "Polyglycol oil", "mineral": "Mineral gear oil"}
_FORCED_LUBRICATION = 15  # m/s
_FREE_RUN_DOWN = 8  # degrees of lead angle


class _Braking(Values):
    max_torque_60_Nm: float
    efficiency_60: float
    permissible_braking_torque_Nm: float


class _Lubrication(Values):
    sliding_speed_m_s: float
    oil_viscosity_grade: float
    table_oil_quantity_l: float
    oil_quantity_l: float
    oil_injection_l_min: float


def describe(
    s: Worksheet,
    running: RunningSet,
    load: SetLoad,
    table: TableRating,
    f: CavexFactors,
    conditions: Conditions,
    losses: Efficiency,
) -> None:
    _braking(s, running, f, losses.lead_angle_deg)
    _lubrication(s, running, losses.lead_angle_deg)
    if running.duty.scope != "gearbox":  # which has a heat balance of its own
        _cooling(s, running, table, conditions)
    _remarks(s, running, load.required.machine)


def _braking(s: Worksheet, running: RunningSet, f: CavexFactors, lead_angle: float) -> None:
    gears, slow = running.gears, s.new(_Braking)
    speed = min(60, gears.ratings[-1].speed)
    slow.max_torque_60_Nm = rating(s, gears, "max_torque", speed)
    slow.efficiency_60 = rating(s, gears, "efficiency", speed)
    backwards = maximum(0, 2 - 1 / slow.efficiency_60)
    slow.permissible_braking_torque_Nm = (
        slow.max_torque_60_Nm * backwards / (running.speeds.ratio * f.f2 * f.f6)
    )
    if lead_angle < _FREE_RUN_DOWN:
        s.advise(
            "run_down",
            "For a load of high inertia, allow time to run down, or choose a lead angle of "
            f"{_FREE_RUN_DOWN} degrees or more.",
        )


def _lubrication(s: Worksheet, running: RunningSet, lead_angle: float) -> None:
    gears, duty, thread, found = (
        running.gears,
        running.duty,
        s.new(ThreadSizes),
        s.new(_Lubrication),
    )
    thread.worm_tip_diameter_mm = s.printed(gears.worm_tip_diameter)
    found.sliding_speed_m_s = (
        thread.worm_tip_diameter_mm * running.speeds.input_speed_rpm / (22900 * cos(lead_angle))
    )
    found.oil_viscosity_grade = s.band("cavex_oil_grades", "iso_vg", found.sliding_speed_m_s)
    oil = f"{_OILS[duty.oil]} ISO VG {found.oil_viscosity_grade:g}"
    tabled = s.band("cavex_sizes", "oil_quantity_l", gears.centre_distance)
    if duty.scope == "gearbox":
        found.table_oil_quantity_l = tabled
        s.advise("lubricant", f"{oil}. The maker asks for about {tabled:g} l.")
    else:
        found.oil_quantity_l = tabled
        dip = "Worm or wheel dips by two thirds of its diameter."
        s.advise("lubricant", f"{oil}, about {tabled:g} l. {dip}")
    if found.sliding_speed_m_s > _FORCED_LUBRICATION:
        thread.thread_length_mm = s.printed(gears.thread_length)
        found.oil_injection_l_min = flow = 0.05 * thread.thread_length_mm
        s.hazard(
            f"The sliding speed passes {_FORCED_LUBRICATION} m/s: plan forced lubrication, "
            f"{flow:.1f} l/min at 1.5 bar from both sides, with at least {2 * flow:.0f} l of oil."
        )


def _cooling(s: Worksheet, running: RunningSet, table: TableRating, found: Conditions) -> None:
    speed = running.speeds.input_speed_rpm
    fanned, still = (heat_transfer(speed, fan=fan) for fan in (True, False))
    found.condition_II_without_fan_Nm = s.estimated(found.condition_II_Nm * fanned / still)
    s.advise("cooling", "Condition II presumes a large ribbed housing with a fan, oil at 100 °C.")
    presumed = "CAVEX's rating presumes a ribbed housing with a fan on the worm"
    if found.condition_II_without_fan_Nm > table.table_torque_Nm:
        excess = 100 * (plain(found.condition_II_without_fan_Nm) / plain(table.table_torque_Nm) - 1)
        s.hazard(f"{presumed}. Without one the heat would pass its limit by about {excess:.0f} %.")
    else:
        s.note(f"{presumed}. By an estimate, this duty needs the ribs but not the fan.")


def _remarks(s: Worksheet, running: RunningSet, machine: Application | None) -> None:
    gears, duty = running.gears, running.duty
    if has_estimated_rating(gears, running.speed):
        s.order_note(
            f"The rating of {gears.code} is estimated from other sizes. Ask the maker for it."
        )
    if duty.safety < 1:
        s.unused("CAVEX's method does not use a safety under 1.")
    if machine and machine.round_the_clock:
        s.note(f"application: CAVEX rates {machine.name} for 24 hours a day only.")
    if duty.running_percent < _LEAST_DUTY_CYCLE:
        s.note(f"duty_cycle is below the table, so f4 is that of {_LEAST_DUTY_CYCLE} %.")
    if rated_hours(duty, machine) <= 2:
        s.warn("For hours_per_day up to 2, f1 presumes intermittent running.")
    if bracket(gears, running.speed)[1].balancing:
        s.order_note("At this speed the worm must be balanced: order it so.")
    off_limit = abs(gears.lead_angle - cavex.SELF_LOCKING_BELOW)
    if gears.rated_lead_angle is None and off_limit < 1.1 * cavex.ANGLE_ERROR:
        s.warn("The estimated lead angle is too near 5° to tell whether the set is self-locking.")
