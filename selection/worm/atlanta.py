"""ATLANTA's method for worm sets."""

import math

from ...catalogs.catalog import Catalog
from ...records.worm import WormSet
from .. import bearings, service
from ..applications import Application
from ..duty import WormDriven
from ..formulas import Worksheet, asin, cos, maximum
from ..search import OutOfRangeError
from .loads import enter_diameters, wheel_force
from .maker import Maker
from .ramps import ramp_factor
from .ratings import enter_efficiency

_MINERAL_OIL = 0.6  # the maker gives a loss of 30 to 40 %
_SUMP_LIMIT, _SUMP_RISE = 110, 70  # °C
_DIP_LIMIT = 8  # m/s at the worm; the maker gives 8 to 10
_IT7 = ((30, 21), (50, 25), (80, 30), (120, 35), (180, 40), (250, 46), (math.inf, 52))  # mm, µm


class Atlanta(Maker):
    method = "ATLANTA's worm method"
    catalogs: tuple[str, ...] = ("atlanta", "atlanta-older")
    worm_steel = "E295"  # the maker leaves the ends soft, and does not name the steel
    worm_play = (0.03, 0.1)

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

    def rate(
        self, s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
    ) -> None:
        s.load_factor = service.load_factor(s, duty, machine)
        s.safety = service.safety(s, duty)
        s.time_factor = service.time_factor(s, duty)
        s.oil_factor = s.assumed(_MINERAL_OIL) if duty.oil == "mineral" else s.printed(1)
        factors = s.load_factor * s.safety * s.time_factor * ramp_factor(s)
        s.permissible_torque_Nm = s.oil_factor * s.table_torque_Nm / factors
        s.check_teeth("torque", s.required_torque_Nm, s.permissible_torque_Nm)
        s.bending_limit_Nm = s.oil_factor * s.max_torque_Nm
        s.design_peak_torque_Nm = s.peak_torque_Nm * service.stated_safety(s, duty)
        s.check_teeth("peak_torque", s.design_peak_torque_Nm, s.bending_limit_Nm)

    def peak_limit(self, s: Worksheet) -> float | None:
        return s.bending_limit_Nm

    def has_force_formulas(self, gears: WormSet) -> bool:
        return gears.pressure_angle == 20

    def shock_factor(self, s: Worksheet) -> float:
        return maximum(1, s.load_factor)

    def place_bearings(self, s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
        """Each as near as the shaft allows, which gives the largest tilting load."""
        on_worm = round(gears.neck_length / 2 + 0.4 * gears.shaft_diameter)
        on_wheel = round(gears.hub_length / 2 + 0.4 * gears.bore)
        bearings.place(s, duty, bearings.DRIVING, on_worm, on_worm)
        bearings.place(s, duty, bearings.DRIVEN, on_wheel, on_wheel)

    def least_wheel_span(self, gears: WormSet) -> float:
        """The maker asks for a wide one, and gives no figure."""
        return gears.centre_distance

    def oil_limit(self, duty: WormDriven) -> float:
        return min(_SUMP_LIMIT, duty.ambient_temperature + _SUMP_RISE)

    def enter_efficiency(self, s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
        s.module_mm = s.printed(gears.module)
        s.starts = s.printed(gears.starts)
        enter_diameters(s, gears)
        s.lead_angle_deg = asin(s.starts * s.module_mm / s.worm_diameter_mm)
        enter_efficiency(s, gears, None if gears.catalog == "atlanta-older" else gears.idle_loss)

    def enter_running(
        self, s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
    ) -> None:
        _lubrication(s, duty)
        self._remarks(s, duty)

    def enter_mounting(self, s: Worksheet, gears: WormSet) -> None:
        grade_7 = next(width for size, width in _IT7 if gears.centre_distance <= size)
        s.centre_tolerance_mm = s.read(grade_7 / 2000, "ISO 286: js7", origin="derived")
        s.backlash_mm = s.dimension(gears, "backlash")
        s.advise("housing", "Centre distance js7; shaft angle within 40 to 60 arc seconds.")
        s.advise(
            "axial_play",
            "Worm: 0.03 to 0.1 mm between opposed bearings, 0.01 to 0.03 mm in one locating "
            "bearing. Shim the wheel to the contact pattern.",
        )

    def enter_mesh_forces(self, s: Worksheet, gears: WormSet) -> None:
        s.c1 = s.band("atlanta_force_factors", "c1", s.ratio)
        s.c2 = s.band("atlanta_force_factors", "c2", s.ratio)
        s.wheel_tangential_force_N = wheel_force(s)
        s.worm_tangential_force_N = s.c1 * s.required_torque_Nm / s.wheel_diameter_mm
        s.radial_force_N = s.c2 * s.required_torque_Nm / s.wheel_diameter_mm

    def _remarks(self, s: Worksheet, duty: WormDriven) -> None:
        unused = [] if "starts_per_h" in s else ["starts_per_hour"]
        if not duty.has_shafts:
            unused.append("reversing_load")
        if duty.scope != "gearbox":
            unused.append("ambient_temperature")
        if duty.scope != "gearbox" and "starts_per_h" not in s:
            unused.append("duty_cycle")
        service.ignore(s, duty, *unused, by="ATLANTA's worm rating")
        if duty.ambient_temperature > _SUMP_LIMIT - _SUMP_RISE and duty.scope != "gearbox":
            s.hazard(
                f"ambient_temperature is above {_SUMP_LIMIT - _SUMP_RISE} °C, which the ratings do "
                f"not cover: keep the oil below {_SUMP_LIMIT} °C."
            )
        if s.peak_torque_Nm * duty.safety > s.bending_limit_Nm >= s.design_peak_torque_Nm:
            s.warn("peak_torque is nearer to the bending limit than the safety factor allows.")


def _lubrication(s: Worksheet, duty: WormDriven) -> None:
    s.peripheral_speed_m_s = s.worm_diameter_mm * s.input_speed_rpm / 19100
    s.sliding_speed_m_s = s.peripheral_speed_m_s / cos(s.lead_angle_deg)
    side = "above" if s.peripheral_speed_m_s > _DIP_LIMIT else "below or beside"
    s.advise("worm_position", f"In an oil bath, {side} the wheel; with injection, anywhere.")
    s.advise(
        "lubricant",
        "Mineral gear oil; the ratings are cut by 40 %."
        if duty.oil == "mineral"
        else "Polyglycol oil ISO VG 220 (65 90 010). Synthetic grease (65 90 004) suits light, "
        "slow duty.",
    )
    s.advise("oil_temperature", f"At most {_SUMP_LIMIT} °C, and {_SUMP_RISE} K above ambient.")
