"""ATLANTA's method for worm sets."""

import math
from functools import partial

from ...catalogs.catalog import Catalog
from ...records.worm import WormSet
from .. import service
from ..duty import WormDriven
from ..formulas import Values, Worksheet, asin, cos
from ..search import OutOfRangeError
from ..train.requirements import stated_safety
from .forces import wheel_force
from .maker import Maker
from .ratings import enter_table_efficiency, enter_table_rating
from .values import (
    Diameters,
    Efficiency,
    Forces,
    Limits,
    RunningSet,
    SetLoad,
    Teeth,
    ThreadSizes,
    check_greatest,
    enter_diameters,
)

_MINERAL_OIL = 0.6  # the maker gives a loss of 30 to 40 %
_SUMP_LIMIT, _SUMP_RISE = 110, 70  # °C
_DIP_LIMIT = 8  # m/s at the worm; the maker gives 8 to 10
_IT7 = ((30, 21), (50, 25), (80, 30), (120, 35), (180, 40), (250, 46), (math.inf, 52))  # mm, µm


class _Factors(Values):
    oil_factor: float
    c1: float
    c2: float


class _Lubrication(Values):
    peripheral_speed_m_s: float
    sliding_speed_m_s: float


class _Mounting(Values):
    centre_tolerance_mm: float
    backlash_mm: float


class Atlanta(Maker):
    method = "ATLANTA's worm method"
    catalogs: tuple[str, ...] = ("atlanta", "atlanta-older")
    worm_steel = "E295"  # the maker leaves the ends soft, and does not name the steel
    worm_play = (0.03, 0.1)
    has_safety = True

    def check_range(self, duty: WormDriven) -> None:
        if duty.hand != "right":
            raise OutOfRangeError("hand: ATLANTA stocks right-hand worm sets only.", ("hand",))
        if duty.ambient_temperature >= _SUMP_LIMIT:
            message = f"ambient_temperature reaches ATLANTA's oil limit of {_SUMP_LIMIT} °C."
            raise OutOfRangeError(message, ("ambient_temperature",))

    def as_meant(self, gears: WormSet, duty: WormDriven, catalog: Catalog) -> WormSet:
        """A worm's or wheel's code is that of its set behind one more digit."""
        if gears.member == "set":
            return gears
        whole = catalog.part(gears.designation[1:], gears.catalog)
        assert isinstance(whole, WormSet)
        return whole

    def rate(self, s: Worksheet, running: RunningSet, load: SetLoad) -> Teeth:
        duty, table, own, limits = (
            running.duty,
            enter_table_rating(s, running),
            s.new(_Factors),
            s.new(Limits),
        )
        shocks = service.load_factor(s, duty, load.required.machine)
        factors = shocks * service.safety(s, duty) * service.time_factor(s, duty)
        own.oil_factor = s.assumed(_MINERAL_OIL) if duty.oil == "mineral" else s.printed(1)
        limits.permissible_torque_Nm = (
            own.oil_factor * table.table_torque_Nm / (factors * load.wear_factor)
        )
        s.check_teeth("torque", load.torque, limits.permissible_torque_Nm)
        limits.bending_limit_Nm = own.oil_factor * table.max_torque_Nm
        limits.design_peak_torque_Nm = load.peak * stated_safety(s, load.required)
        s.check_teeth("peak_torque", limits.design_peak_torque_Nm, limits.bending_limit_Nm)
        check_greatest(s, load, limits, factors)
        describe = partial(_describe, s, running, load, limits)
        return Teeth(limits.permissible_torque_Nm, limits.bending_limit_Nm, shocks, describe)

    def has_force_formulas(self, gears: WormSet) -> bool:
        return gears.pressure_angle == 20

    def usual_distances(self, gears: WormSet) -> tuple[float, float]:
        """Each as near as the shaft allows, which gives the largest tilting load."""
        on_worm = round(gears.neck_length / 2 + 0.4 * gears.shaft_diameter)
        return on_worm, round(gears.hub_length / 2 + 0.4 * gears.bore)

    def least_wheel_span(self, gears: WormSet) -> float:
        """The maker asks for a wide one, and gives no figure."""
        return gears.centre_distance

    def oil_limit(self, duty: WormDriven) -> float:
        return min(_SUMP_LIMIT, duty.ambient_temperature + _SUMP_RISE)

    def enter_efficiency(self, s: Worksheet, running: RunningSet, *, opposed: bool) -> Efficiency:
        gears, thread = running.gears, s.new(ThreadSizes)
        thread.module_mm, thread.starts = s.printed(gears.module), s.printed(gears.starts)
        lead_angle = asin(
            thread.starts * thread.module_mm / enter_diameters(s, gears).worm_diameter_mm
        )
        idling = None if gears.catalog == "atlanta-older" else gears.idle_loss
        return enter_table_efficiency(s, running, lead_angle, idling)

    def enter_mounting(self, s: Worksheet, gears: WormSet, size: float, ratio: float) -> None:
        grade_7 = next(width for limit, width in _IT7 if gears.centre_distance <= limit)
        mounting = s.new(_Mounting)
        mounting.centre_tolerance_mm = s.read(grade_7 / 2000, "ISO 286: js7", origin="derived")
        mounting.backlash_mm = s.dimension(gears, "backlash")
        s.advise("housing", "Centre distance js7; shaft angle within 40 to 60 arc seconds.")
        s.advise(
            "axial_play",
            "Worm: 0.03 to 0.1 mm between opposed bearings, 0.01 to 0.03 mm in one locating "
            "bearing. Shim the wheel to the contact pattern.",
        )

    def enter_mesh_forces(
        self, s: Worksheet, running: RunningSet, torque: float, efficiency: float
    ) -> tuple[Diameters, Forces]:
        diameters, own, forces = enter_diameters(s, running.gears), s.new(_Factors), s.new(Forces)
        own.c1 = s.band("atlanta_force_factors", "c1", running.speeds.ratio)
        own.c2 = s.band("atlanta_force_factors", "c2", running.speeds.ratio)
        forces.wheel_tangential_force_N = wheel_force(torque, diameters)
        forces.worm_tangential_force_N = own.c1 * torque / diameters.wheel_diameter_mm
        forces.radial_force_N = own.c2 * torque / diameters.wheel_diameter_mm
        return diameters, forces


def _describe(
    s: Worksheet, running: RunningSet, load: SetLoad, limits: Limits, losses: Efficiency
) -> None:
    duty, has_ramps = running.duty, load.loads.has_starts or load.loads.cycle
    _lubrication(s, running, losses)
    unused = [] if has_ramps else ["starts_per_hour"]
    if not duty.has_shafts:
        unused.append("reversing_load")
    if duty.scope != "gearbox":
        unused += ["ambient_temperature"] if has_ramps else ["ambient_temperature", "duty_cycle"]
    service.ignore(s, duty, *unused, by="ATLANTA's worm rating")
    if duty.ambient_temperature > _SUMP_LIMIT - _SUMP_RISE and duty.scope != "gearbox":
        s.hazard(
            f"ambient_temperature is above {_SUMP_LIMIT - _SUMP_RISE} °C, which the ratings do "
            f"not cover: keep the oil below {_SUMP_LIMIT} °C."
        )
    if load.peak * duty.safety > limits.bending_limit_Nm >= limits.design_peak_torque_Nm:
        s.warn("peak_torque is nearer to the bending limit than the safety factor allows.")


def _lubrication(s: Worksheet, running: RunningSet, losses: Efficiency) -> None:
    duty, found, diameters = running.duty, s.new(_Lubrication), enter_diameters(s, running.gears)
    found.peripheral_speed_m_s = diameters.worm_diameter_mm * running.speeds.input_speed_rpm / 19100
    found.sliding_speed_m_s = found.peripheral_speed_m_s / cos(losses.lead_angle_deg)
    side = "above" if found.peripheral_speed_m_s > _DIP_LIMIT else "below or beside"
    s.advise("worm_position", f"In an oil bath, {side} the wheel; with injection, anywhere.")
    s.advise(
        "lubricant",
        "Mineral gear oil ISO VG 460, an assumed grade; the ratings are cut by 40 %."
        if duty.oil == "mineral"
        else "Polyglycol oil ISO VG 220 (65 90 010). Synthetic grease (65 90 004) suits light, "
        "slow duty.",
    )
    s.advise("oil_temperature", f"At most {_SUMP_LIMIT} °C, and {_SUMP_RISE} K above ambient.")
