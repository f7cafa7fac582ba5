"""CAVEX's method: its conditions I to IV, its forces and its figures for mounting."""

import math
from functools import partial

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...catalogs.codes import cavex_code
from ...catalogs.makers import cavex
from ...catalogs.part_files import OwnPart
from ...catalogs.tables import band, interpolate
from ...records.worm import WormSet
from ..duty import WormDriven
from ..formulas import Values, Worksheet, maximum, minimum
from ..search import OutOfRangeError
from ..train.means import enter_linear_mean, enter_mean_factor
from ..train.requirements import stated_safety
from .cavex_factors import MOST_STARTS, Conditions, enter_factors
from .cavex_running import describe
from .forces import wheel_force, worm_force
from .maker import Maker
from .ratings import enter_table_efficiency, enter_table_rating, has_estimated_rating, rating
from .values import (
    Diameters,
    Efficiency,
    Forces,
    RunningSet,
    SetLoad,
    TableRating,
    Teeth,
    ThreadSizes,
)

ESTIMATE_ERROR = 17  # percent: the worst overestimate when a printed size is left out
_TEMPERATURES = (-10, 50)
_GUIDED_SIZES = (63, 500)  # for which the maker advises spans
_TIP_OVER_REFERENCE = 1.2  # of the worm's diameters, in the maker's formulas


class _Mounting(Values):
    greatest_worm_span_mm: float
    least_wheel_span_mm: float
    centre_tolerance_mm: float
    alignment_per_100_mm: float
    backlash_mm: float
    least_backlash_mm: float
    greatest_backlash_mm: float
    worm_free_turn_deg: float
    rim_bolt_torque_Nm: float


class Cavex(Maker):
    method = "CAVEX's method"
    catalogs = ("cavex",)
    worm_steel = "16MnCr5"
    worm_play = (0.04, 0.14)
    has_safety = False

    def check_range(self, duty: WormDriven) -> None:
        coldest, hottest = _TEMPERATURES
        if not coldest <= duty.ambient_temperature <= hottest:
            message = f"ambient_temperature: CAVEX's factors cover {coldest} to {hottest} °C."
            raise OutOfRangeError(f"{message} Ask the maker.", ("ambient_temperature",))
        if duty.starts_per_hour > MOST_STARTS:
            message = f"starts_per_hour: CAVEX's factors end at {MOST_STARTS}. Ask the maker."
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

    def rate(self, s: Worksheet, running: RunningSet, load: SetLoad) -> Teeth:
        table = enter_table_rating(s, running)
        f, found = enter_factors(s, running, load.required.machine), s.new(Conditions)
        found.slow_max_torque_Nm = _slow_max_torque(s, running, table)
        safety = stated_safety(s, load.required)
        # f4 stands for the rests, so neither mean counts them.
        wear, heat = enter_mean_factor(s, load.loads), enter_linear_mean(s, load.loads)
        if running.duty.starts > MOST_STARTS:
            wear = 1
            s.order_note(
                f"The cycle starts {running.duty.starts:.0f} times an hour, and CAVEX's f2 ends at "
                f"{MOST_STARTS}. So its greatest load is rated as a steady one. Ask the maker."
            )
        found.condition_I_Nm = load.torque * wear * f.f1 * f.f2 * f.f3 * safety
        found.condition_II_Nm = load.torque * heat * f.f3 * f.f4 * f.f5 * f.f7 * safety
        found.condition_III_Nm = load.peak * f.f2 * f.f3 * safety
        found.condition_IV_Nm = load.peak * f.f2 * f.f6 * safety
        error = ESTIMATE_ERROR if has_estimated_rating(running.gears, running.speed) else 0
        s.check_teeth("condition_I", found.condition_I_Nm, table.table_torque_Nm, error)
        s.check_teeth("condition_II", found.condition_II_Nm, table.table_torque_Nm, error)
        s.check_teeth("condition_III", found.condition_III_Nm, table.max_torque_Nm, error)
        s.check_teeth("condition_IV", found.condition_IV_Nm, found.slow_max_torque_Nm, error)
        found.permissible_torque_Nm = table.table_torque_Nm / (
            f.f3 * maximum(wear * f.f1 * f.f2, heat * f.f4 * f.f5 * f.f7) * safety
        )
        peak = minimum(
            table.max_torque_Nm / (f.f2 * f.f3), found.slow_max_torque_Nm / (f.f2 * f.f6)
        )
        described = partial(describe, s, running, load, table, f, found)
        return Teeth(found.permissible_torque_Nm, peak, f.f1, described)

    def usual_distances(self, gears: WormSet) -> tuple[float, float]:
        on_wheel = max(self.least_wheel_span(gears) / 2, gears.hub_length / 2 + 0.2 * gears.bore)
        return math.floor(_greatest_worm_span(gears) / 2), math.ceil(on_wheel)

    def advise_on_spans(self, s: Worksheet, gears: WormSet, worm: float, wheel: float) -> None:
        longest, least = _greatest_worm_span(gears), self.least_wheel_span(gears)
        advised = s.new(_Mounting)
        advised.greatest_worm_span_mm = s.read(longest, "1.7 to 1.3 a, by size", origin="derived")
        advised.least_wheel_span_mm = s.read(least, "1.25 to 0.9 a, by size", origin="derived")
        if worm > longest:
            s.warn(f"bearing_I and bearing_II are further apart than the advised {longest:.0f} mm.")
        if wheel < least:
            s.warn(f"bearing_III and bearing_IV are closer than the advised {least:.0f} mm.")

    def least_wheel_span(self, gears: WormSet) -> float:
        size = gears.centre_distance
        return size * interpolate(size, _GUIDED_SIZES, (1.25, 0.9))

    def oil_limit(self, duty: WormDriven) -> float:
        return 100

    def enter_efficiency(self, s: Worksheet, running: RunningSet, *, opposed: bool) -> Efficiency:
        printed = running.gears.rated_lead_angle
        lead_angle = s.printed(printed) if printed else s.estimated(running.gears.lead_angle)
        return enter_table_efficiency(s, running, lead_angle)

    def enter_mounting(self, s: Worksheet, gears: WormSet, size: float, ratio: float) -> None:
        a, found = gears.centre_distance, s.new(_Mounting)
        found.centre_tolerance_mm = s.band("cavex_sizes", "centre_tolerance_mm", a)
        found.alignment_per_100_mm = s.band("cavex_sizes", "alignment_per_100_mm", a)
        found.backlash_mm = s.dimension(gears, "backlash")
        found.least_backlash_mm, found.greatest_backlash_mm = (
            s.read(backlash, "The maker's share of the centre distance", origin="derived")
            for backlash in cavex.backlash_range(a)
        )
        wheel = 2 * size - s.printed(gears.worm_tip_diameter) / _TIP_OVER_REFERENCE
        found.worm_free_turn_deg = 360 * found.greatest_backlash_mm * ratio / (math.pi * wheel)
        s.advise(
            "axial_play",
            "Worm: 0.04 to 0.14 mm between opposed bearings, run-out at most 0.02 to 0.04 mm. Set "
            "the wheel to the contact pattern without play, through an inspection hole.",
        )
        if gears.flange_diameter:
            _rim_bolts(s, found, cavex.rim_bolt(a))

    def enter_mesh_forces(
        self, s: Worksheet, running: RunningSet, torque: float, efficiency: float
    ) -> tuple[Diameters, Forces]:
        thread, diameters, forces = s.new(ThreadSizes), s.new(Diameters), s.new(Forces)
        thread.worm_tip_diameter_mm = s.printed(running.gears.worm_tip_diameter)
        diameters.worm_diameter_mm = thread.worm_tip_diameter_mm / _TIP_OVER_REFERENCE
        diameters.wheel_diameter_mm = 2 * running.centre_distance - diameters.worm_diameter_mm
        forces.wheel_tangential_force_N = wheel_force(torque, diameters)
        forces.worm_tangential_force_N = worm_force(
            torque, diameters, running.speeds.ratio, efficiency
        )
        forces.radial_force_N = 0.45 * forces.wheel_tangential_force_N
        return diameters, forces


def _greatest_worm_span(gears: WormSet) -> float:
    return gears.centre_distance * interpolate(gears.centre_distance, _GUIDED_SIZES, (1.7, 1.3))


def _slow_max_torque(s: Worksheet, running: RunningSet, table: TableRating) -> float:
    """T2max*. Where only that is lost, the printed T2max is a safe stand-in."""
    gears, slowest = running.gears, running.gears.ratings[0]
    if slowest.max_torque_origin == "estimated" and not has_estimated_rating(gears, running.speed):
        return s.assumed(table.max_torque_Nm)
    return rating(s, gears, "max_torque", slowest.speed)


def _rim_bolts(s: Worksheet, found: _Mounting, thread: int) -> None:
    found.rim_bolt_torque_Nm = s.band("cavex_bolt_torques", "class_8_8_dry_Nm", s.assumed(thread))
    size, dry, oiled, strong_dry, strong_oiled = band("cavex_bolt_torques", thread).cells.values()
    s.advise(
        "rim_bolts",
        f"Fit the rim 50 K warmer than the hub. Fitted bolts, assumed M{size}, dry/oiled: "
        f"{dry}/{oiled} N·m in class 8.8, {strong_dry}/{strong_oiled} N·m in 10.9.",
    )


def _typed(named: str | OwnPart) -> str:
    return named if isinstance(named, str) else named.designation
