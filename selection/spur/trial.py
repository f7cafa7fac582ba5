"""What steel and plastic pairs have in common."""

from math import pi
from typing import NamedTuple

from ...catalogs.catalog import Catalog
from ...records.drives import SpurPair
from ...records.spur import SpurGear
from ...records.standards import guide_backlash
from .. import motor, service
from ..applications import application_of
from ..duty import SpurDuty
from ..fitting import check_key, fit_bore, name_unchecked_fixing
from ..formulas import Worksheet, maximum
from ..parallel_keys import KeyLoad, key_load
from ..speeds import check_ratio, enter_speeds
from . import plastic, steel
from .loads import enter_bearing_loads, reference_diameter

_QUIET_TEETH = 25
_STATIC = 1.6  # times the lasting load: the least of DIN 3990's life factors for a few cycles
_EFFICIENCY = 0.97  # with the bearings' share


class SpurTrial(NamedTuple):
    pair: SpurPair
    duty: SpurDuty
    catalog: Catalog

    def rate(self, s: Worksheet) -> None:
        pair, duty, catalog = self
        _enter_pair(s, pair, duty)
        if _is_plastic(pair):
            plastic.rate(s, pair, duty, catalog)
        else:
            steel.rate(s, pair, duty, application_of(duty, catalog))
        check_ratio(s, duty.ratio_tolerance)
        s.drive = SpurPair.trusted(
            kind=pair.kind,
            pinion=self._fitted(s, "pinion", duty.bore),
            gear=self._fitted(s, "gear", duty.gear_bore or duty.bore),
        )

    def complete(self, s: Worksheet) -> None:
        pair, duty, catalog = self
        assert isinstance(s.drive, SpurPair)
        if not _is_plastic(pair):
            steel.complete(s, pair, duty)
        enter_bearing_loads(s, pair, duty)
        machine = application_of(duty, catalog)
        if machine and machine.lifts:
            s.hazard("A hanging load needs a brake: spur gears run back.")
        for role in ("pinion", "gear"):
            name_unchecked_fixing(s, duty, role, getattr(s.drive, role), self._key_load(s, role))
        if s.is_rated:
            _limit_peak(s, duty)
        motor.enter_spur_drive(s, duty, s.drive, catalog)
        service.name_application(s, machine)
        s.backlash_mm = s.printed(guide_backlash(pair.pinion.module))
        s.centre_tolerance_mm = s.assumed(0.02 if s.centre_distance_mm <= 100 + 1e-9 else 0.05)
        s.advise(
            "housing",
            "Parallel shafts, best level. Centre distance within 0.02 mm if small, 0.1 mm if "
            "large.",
        )
        if min(pair.pinion.teeth, pair.gear.teeth) < _QUIET_TEETH:
            s.advise(
                "noise", f"For quiet running, choose a pinion of {_QUIET_TEETH} teeth or more."
            )
        if pair.pinion.catalog and pair.pinion.code is None:
            s.order_note(
                f"No table dimensions the pinion ({pair.pinion.name}), so its body is assumed."
            )

    def _fitted(self, s: Worksheet, role: str, bore: float | None) -> SpurGear:
        gear: SpurGear = getattr(self.pair, role)
        if _is_plastic(self.pair) and (width := self.duty.face_width):
            gear = plastic.turned_down(gear, width)
        gear = gear if gear.internal else fit_bore(s, self.duty, role, gear, bore)
        torque, ratio = (
            (s.output_torque_Nm, s.ratio) if role == "gear" else (s.required_torque_Nm, 1)
        )
        factors = maximum(1, s.load_factor) * service.stated_safety(s, self.duty)
        s[f"{role}_hub_torque_Nm"] = torque * factors
        check_key(s, self.duty, role, gear, self._key_load(s, role), ratio)
        return gear

    def _key_load(self, s: Worksheet, role: str) -> KeyLoad:
        """A spur duty states no peak beyond its shocks."""
        return key_load(self.duty, s[f"{role}_hub_torque_Nm"], s[f"{role}_hub_torque_Nm"])


def _limit_peak(s: Worksheet, duty: SpurDuty) -> None:
    """Enter the peak that the teeth allow, from their rating without shocks and default safety."""
    rating = s.permissible_torque_Nm * s.load_factor
    if "bending_permissible_torque_Nm" in s:  # a single peak does not wear plastic flanks
        rating = s.bending_permissible_torque_Nm * s.load_factor
    rating = rating * s.safety / service.stated_safety(s, duty)
    s.teeth_peak_torque_Nm = s.assumed(_STATIC) * rating
    s.limit_peak("pair", s.teeth_peak_torque_Nm)


def _is_plastic(pair: SpurPair) -> bool:
    """The maker's plastic method holds for its own gears."""
    return pair.gear.material == "POM" and not steel.is_own(pair)


def _torque(s: Worksheet, duty: SpurDuty) -> float:
    if duty.input_torque:
        return s.given(duty.input_torque)
    s.stated_power_kW = s.given(duty.input_power or duty.output_power or 0)
    if duty.input_power:
        return 9550 * s.stated_power_kW / s.input_speed_rpm
    s.efficiency = s.assumed(_EFFICIENCY)
    return 9550 * s.stated_power_kW / (s.efficiency * s.input_speed_rpm)


def _enter_pair(s: Worksheet, pair: SpurPair, duty: SpurDuty) -> None:
    enter_speeds(s, duty)
    s.required_torque_Nm = _torque(s, duty)
    s.module_mm = s.dimension(pair.pinion, "module")
    s.pinion_teeth = s.dimension(pair.pinion, "teeth")
    s.gear_teeth = s.dimension(pair.gear, "teeth")
    s.ratio = s.gear_teeth / s.pinion_teeth
    if steel.is_own(pair):
        s.centre_distance_mm = s.derived(pair.centre_distance)
    else:
        s.centre_distance_mm = s.module_mm * (s.pinion_teeth + s.gear_teeth) / 2
    s.pinion_diameter_mm = reference_diameter(s, pair.pinion, s.module_mm)
    s.output_speed_rpm = s.input_speed_rpm / s.ratio
    s.output_torque_Nm = s.required_torque_Nm * s.ratio
    s.input_power_kW = s.required_torque_Nm * s.input_speed_rpm / 9550
    s.peripheral_speed_m_s = pi * s.pinion_diameter_mm * s.input_speed_rpm / 60000
    s.tangential_force_N = 2000 * s.required_torque_Nm / s.pinion_diameter_mm
