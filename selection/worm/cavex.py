"""CAVEX's method: conditions I to IV with the factors f1 to f7."""

import math

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...catalogs.codes import cavex_code
from ...catalogs.makers import cavex
from ...catalogs.part_files import OwnPart
from ...catalogs.tables import band, interpolate
from ...records.worm import WormSet
from .. import bearings, service
from ..applications import Application
from ..duty import WormDriven
from ..formulas import Worksheet, cos, maximum, minimum, plain
from ..search import OutOfRangeError
from .heat import heat_transfer
from .loads import wheel_force, worm_force
from .maker import Maker
from .ratings import bracket, enter_efficiency, has_estimated_rating, rating

ESTIMATE_ERROR = 17  # percent: the worst overestimate when a printed size is left out
_TEMPERATURES = (-10, 50)
_GUIDED_SIZES = (63, 500)  # for which the maker advises spans
_MOST_STARTS = 600
_LEAST_DUTY_CYCLE = 20
_FORCED_LUBRICATION = 15  # m/s
_FREE_RUN_DOWN = 8  # degrees of lead angle
_TIP_OVER_REFERENCE = 1.2  # of the worm's diameters, in the maker's formulas


class Cavex(Maker):
    method = "CAVEX's method"
    catalogs = ("cavex",)
    worm_steel = "16MnCr5"
    worm_play = (0.04, 0.14)

    def check_range(self, duty: WormDriven) -> None:
        coldest, hottest = _TEMPERATURES
        if not coldest <= duty.ambient_temperature <= hottest:
            message = f"ambient_temperature: CAVEX's factors cover {coldest} to {hottest} °C."
            raise OutOfRangeError(f"{message} Ask the maker.", ("ambient_temperature",))
        if duty.starts_per_hour > _MOST_STARTS:
            message = f"starts_per_hour: CAVEX's factors end at {_MOST_STARTS}. Ask the maker."
            raise OutOfRangeError(message, ("starts_per_hour",))

    def offer(self, catalog: Catalog, name: str, hand: str) -> list[WormSet]:
        if hand == "right":
            return catalog.worm_sets(name)
        return [each.variant(each.bodies[0], hand) for each in catalog.cavex.values()]

    def as_meant(self, gears: WormSet, duty: WormDriven, catalog: Catalog) -> WormSet:
        """A code without a hand takes the duty's."""
        if not duty.stated("hand") or duty.hand == gears.hand:
            return gears
        code, typed = gears.designation, map(cavex_code, map(_typed, duty.named))
        if any(each and each.body for each in typed):
            raise InputError(f"hand is {duty.hand}, but {code} is {gears.hand}-hand.", ("hand",))
        left = catalog.part(f"{code[:2]}L{code[3:]}")
        assert isinstance(left, WormSet)
        return left

    def rate(
        self, s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
    ) -> None:
        _enter_factors(s, gears, duty, machine)
        s.slow_max_torque_Nm = _slow_max_torque(s, gears, duty)
        safety = service.stated_safety(s, duty)
        s.condition_I_Nm = s.required_torque_Nm * s.f1 * s.f2 * s.f3 * safety
        s.condition_II_Nm = s.required_torque_Nm * s.f3 * s.f4 * s.f5 * s.f7 * safety
        s.condition_III_Nm = s.peak_torque_Nm * s.f2 * s.f3 * safety
        s.condition_IV_Nm = s.peak_torque_Nm * s.f2 * s.f6 * safety
        error = ESTIMATE_ERROR * has_estimated_rating(gears, duty.input_speed)
        s.check_teeth("condition_I", s.condition_I_Nm, s.table_torque_Nm, error)
        s.check_teeth("condition_II", s.condition_II_Nm, s.table_torque_Nm, error)
        s.check_teeth("condition_III", s.condition_III_Nm, s.max_torque_Nm, error)
        s.check_teeth("condition_IV", s.condition_IV_Nm, s.slow_max_torque_Nm, error)
        s.permissible_torque_Nm = s.table_torque_Nm / (
            s.f3 * maximum(s.f1 * s.f2, s.f4 * s.f5 * s.f7) * safety
        )

    def peak_limit(self, s: Worksheet) -> float:
        return minimum(s.max_torque_Nm / (s.f2 * s.f3), s.slow_max_torque_Nm / (s.f2 * s.f6))

    def shock_factor(self, s: Worksheet) -> float:
        return maximum(1, s.f1)

    def place_bearings(self, s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
        size, least = gears.centre_distance, self.least_wheel_span(gears)
        longest = size * interpolate(size, _GUIDED_SIZES, (1.7, 1.3))
        s.greatest_worm_span_mm = s.read(longest, "1.7 to 1.3 a, by size", origin="derived")
        s.least_wheel_span_mm = s.read(least, "1.25 to 0.9 a, by size", origin="derived")
        on_worm = math.floor(longest / 2)
        on_wheel = math.ceil(max(least / 2, gears.hub_length / 2 + 0.2 * gears.bore))
        bearings.place(s, duty, bearings.DRIVING, on_worm, on_worm)
        bearings.place(s, duty, bearings.DRIVEN, on_wheel, on_wheel)
        if bearings.span(s, duty, bearings.DRIVING) > longest:
            s.warn(f"bearing_I and bearing_II are further apart than the advised {longest:.0f} mm.")
        if bearings.span(s, duty, bearings.DRIVEN) < least:
            s.warn(f"bearing_III and bearing_IV are closer than the advised {least:.0f} mm.")

    def least_wheel_span(self, gears: WormSet) -> float:
        size = gears.centre_distance
        return size * interpolate(size, _GUIDED_SIZES, (1.25, 0.9))

    def oil_limit(self, duty: WormDriven) -> float:
        return 100

    def enter_efficiency(self, s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
        printed = gears.rated_lead_angle
        s.lead_angle_deg = s.printed(printed) if printed else s.estimated(gears.lead_angle)
        enter_efficiency(s, gears)

    def enter_running(
        self, s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
    ) -> None:
        s.worm_tip_diameter_mm = s.printed(gears.worm_tip_diameter)
        _braking(s, gears)
        _lubrication(s, gears, duty)
        if duty.scope != "gearbox":  # which has a heat balance of its own
            _cooling(s)
        _remarks(s, gears, duty, machine)

    def enter_mounting(self, s: Worksheet, gears: WormSet) -> None:
        size = gears.centre_distance
        s.centre_tolerance_mm = s.band("cavex_sizes", "centre_tolerance_mm", size)
        s.alignment_per_100_mm = s.band("cavex_sizes", "alignment_per_100_mm", size)
        s.backlash_mm = s.dimension(gears, "backlash")
        s.least_backlash_mm, s.greatest_backlash_mm = (
            s.read(backlash, "The maker's share of the centre distance", origin="derived")
            for backlash in cavex.backlash_range(size)
        )
        wheel = 2 * s.centre_distance_mm - s.printed(gears.worm_tip_diameter) / _TIP_OVER_REFERENCE
        s.worm_free_turn_deg = 360 * s.greatest_backlash_mm * s.ratio / (math.pi * wheel)
        s.advise(
            "axial_play",
            "Worm: 0.04 to 0.14 mm between opposed bearings, run-out at most 0.02 to 0.04 mm. Set "
            "the wheel to the contact pattern without play, through an inspection hole.",
        )
        if gears.flange_diameter:
            _rim_bolts(s, cavex.rim_bolt(size))

    def enter_mesh_forces(self, s: Worksheet, gears: WormSet) -> None:
        s.worm_diameter_mm = s.worm_tip_diameter_mm / _TIP_OVER_REFERENCE
        s.wheel_diameter_mm = 2 * s.centre_distance_mm - s.worm_diameter_mm
        s.wheel_tangential_force_N = wheel_force(s)
        s.worm_tangential_force_N = worm_force(s)
        s.radial_force_N = 0.45 * s.wheel_tangential_force_N


def _remarks(s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None) -> None:
    if has_estimated_rating(gears, duty.input_speed):
        s.order_note(
            f"The rating of {gears.code} is estimated from other sizes. Ask the maker for it."
        )
    if duty.safety < 1:
        s.unused("CAVEX's method does not use a safety under 1.")
    elif "safety" in s and not duty.stated("safety"):
        s.note(
            f"The default safety of {duty.safety:g} holds for the rack, and not for the worm set."
        )
    if machine and machine.round_the_clock:
        s.note(f"application: CAVEX rates {machine.name} for 24 hours a day only.")
    if duty.duty_cycle < _LEAST_DUTY_CYCLE:
        s.note(f"duty_cycle is below the table, so f4 is that of {_LEAST_DUTY_CYCLE} %.")
    if _rated_hours(duty, machine) <= 2:
        s.warn("For hours_per_day up to 2, f1 presumes intermittent running.")
    if bracket(gears, duty.input_speed)[1].balancing:
        s.order_note("At this speed the worm must be balanced: order it so.")
    off_limit = abs(gears.lead_angle - cavex.SELF_LOCKING_BELOW)
    if gears.rated_lead_angle is None and off_limit < 1.1 * cavex.ANGLE_ERROR:
        s.warn("The estimated lead angle is too near 5° to tell whether the set is self-locking.")


def _enter_factors(
    s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
) -> None:
    speed = duty.input_speed
    speeds = "to_300_rpm" if speed <= 300 else "to_1500_rpm" if speed <= 1500 else "above_1500_rpm"
    mineral = duty.oil == "mineral"
    s.f1 = _f1(s, duty, machine)
    s.f2 = s.band("cavex_f2", "factor", duty.starts_per_hour)
    s.f3 = s.band("cavex_f3", "factor", gears.centre_distance) if mineral else s.printed(1)
    s.f4 = s.curve("cavex_f4", "factor", duty.duty_cycle)
    s.f5 = s.curve("cavex_f5", speeds, duty.ambient_temperature)
    s.f6 = s.printed(1.2 if duty.load_reverses else 1)
    s.f7 = rating(s, gears, "f7", s.input_speed_rpm)


def _f1(s: Worksheet, duty: WormDriven, machine: Application | None) -> float:
    """The table presumes an electric motor. What the user states replaces it where it is more."""
    tabled = s.band("cavex_f1", service.load_class(duty, machine), _rated_hours(duty, machine))
    shocks = duty.load_factor or duty.drive_shocks != "uniform"
    if not (shocks or duty.time_factor):
        return tabled
    s.table_f1 = tabled
    stated: float = 1
    if shocks:
        s.load_factor = service.load_factor(s, duty, machine)
        stated *= s.load_factor
    if duty.time_factor:
        s.time_factor = service.time_factor(s, duty)
        stated *= s.time_factor
    if stated > s.table_f1 and not duty.time_factor and duty.hours_per_day > 10:
        s.unused("f1 is K_A, which holds nothing for hours_per_day: give time_factor too.")
    if stated > s.table_f1 and not shocks and service.load_class(duty, machine) != "uniform":
        s.unused("f1 is time_factor, which holds nothing for load_shocks: give load_factor too.")
    return maximum(s.table_f1, stated)


def _rated_hours(duty: WormDriven, machine: Application | None) -> float:
    return 24 if machine and machine.round_the_clock else duty.hours_per_day


def _slow_max_torque(s: Worksheet, gears: WormSet, duty: WormDriven) -> float:
    """T2max*. Where only that is lost, the printed T2max is a safe stand-in."""
    slowest = gears.ratings[0]
    if slowest.max_torque_origin == "estimated" and not has_estimated_rating(
        gears, duty.input_speed
    ):
        return s.assumed(s.max_torque_Nm)
    return rating(s, gears, "max_torque", slowest.speed)


def _braking(s: Worksheet, gears: WormSet) -> None:
    speed = min(60, gears.ratings[-1].speed)
    s.max_torque_60_Nm = rating(s, gears, "max_torque", speed)
    s.efficiency_60 = rating(s, gears, "efficiency", speed)
    s.permissible_braking_torque_Nm = (
        s.max_torque_60_Nm * maximum(0, 2 - 1 / s.efficiency_60) / (s.ratio * s.f2 * s.f6)
    )
    if s.lead_angle_deg < _FREE_RUN_DOWN:
        s.advise(
            "run_down",
            "For a load of high inertia, allow time to run down, or choose a lead angle of "
            f"{_FREE_RUN_DOWN} degrees or more.",
        )


def _lubrication(s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
    s.sliding_speed_m_s = (
        s.worm_tip_diameter_mm * s.input_speed_rpm / (22900 * cos(s.lead_angle_deg))
    )
    s.oil_viscosity_grade = s.band("cavex_oil_grades", "iso_vg", s.sliding_speed_m_s)
    oil = f"{duty.oil.capitalize()} oil ISO VG {s.oil_viscosity_grade:g}"
    tabled = s.band("cavex_sizes", "oil_quantity_l", gears.centre_distance)
    if duty.scope == "gearbox":
        s.table_oil_quantity_l = tabled
        s.advise("lubricant", f"{oil}. The maker's own housings hold about {tabled:g} l.")
    else:
        s.oil_quantity_l = tabled
        dip = "Worm or wheel dips by two thirds of its diameter."
        s.advise("lubricant", f"{oil}, about {tabled:g} l. {dip}")
    if s.sliding_speed_m_s > _FORCED_LUBRICATION:
        s.thread_length_mm = s.printed(gears.thread_length)
        s.oil_injection_l_min = flow = 0.05 * s.thread_length_mm
        s.hazard(
            f"The sliding speed passes {_FORCED_LUBRICATION} m/s: plan forced lubrication, "
            f"{flow:.1f} l/min at 1.5 bar from both sides, with at least {2 * flow:.0f} l of oil."
        )


def _cooling(s: Worksheet) -> None:
    fanned, still = (heat_transfer(s.input_speed_rpm, fan=fan) for fan in (True, False))
    s.condition_II_without_fan_Nm = s.estimated(s.condition_II_Nm * fanned / still)
    s.advise("cooling", "Condition II presumes a large ribbed housing with a fan, oil at 100 °C.")
    presumed = "CAVEX's rating presumes a ribbed housing with a fan on the worm"
    if s.condition_II_without_fan_Nm > s.table_torque_Nm:
        excess = 100 * (plain(s.condition_II_without_fan_Nm) / plain(s.table_torque_Nm) - 1)
        s.hazard(f"{presumed}. Without one the heat would pass its limit by about {excess:.0f} %.")
    else:
        s.note(f"{presumed}. By an estimate, this duty needs the ribs but not the fan.")


def _rim_bolts(s: Worksheet, thread: int) -> None:
    s.rim_bolt_torque_Nm = s.band("cavex_bolt_torques", "class_8_8_dry_Nm", s.assumed(thread))
    size, dry, oiled, strong_dry, strong_oiled = band("cavex_bolt_torques", thread).cells.values()
    s.advise(
        "rim_bolts",
        f"Fit the rim 50 K warmer than the hub. Fitted bolts, assumed M{size}, dry/oiled: "
        f"{dry}/{oiled} N·m in class 8.8, {strong_dry}/{strong_oiled} N·m in 10.9.",
    )


def _typed(named: str | OwnPart) -> str:
    return named if isinstance(named, str) else named.designation
