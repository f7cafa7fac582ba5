"""An axis whose gearbox comes from elsewhere."""

from typing import NamedTuple

from ...catalogs.catalog import Catalog
from .. import bearings, motor, service
from ..applications import application_of
from ..common_keys import GEARBOX_KEYS, Duty
from ..duty import AxisDuty, WormService
from ..formulas import Worksheet
from . import choice as racks
from . import method
from .ratings import Option

METHOD = "ATLANTA's axis method"
_UNUSED = (
    *sorted(WormService.model_fields.keys() - {*Duty.model_fields, *GEARBOX_KEYS, "motor_inertia"}),
    "bearing_I", "bearing_II", "pinion_distance", "rack_angle", "ratio_tolerance", "catalog",
)  # fmt: skip


class GearboxTrial(NamedTuple):
    option: Option | None
    duty: AxisDuty
    catalog: Catalog

    def rate(self, s: Worksheet) -> None:
        option, duty, catalog = self
        s.method = METHOD
        method.enter_pinion(s, duty, option)
        method.enter_demand(s, duty, option, s.required_speed_m_s)
        s.input_speed_rpm = s.given(duty.input_speed)
        s.output_speed_rpm = s.pinion_speed_rpm
        s.ratio = s.input_speed_rpm / s.output_speed_rpm
        s.speed_m_s = s.required_speed_m_s
        s.table_torque_Nm = s.given(duty.gearbox_torque or 0)
        s.load_factor = service.load_factor(s, duty, application_of(duty, catalog))
        s.safety = service.safety(s, duty)
        s.time_factor = service.time_factor(s, duty)
        s.permissible_torque_Nm = s.table_torque_Nm / (s.load_factor * s.safety * s.time_factor)
        s.check_teeth("torque", s.required_torque_Nm, s.permissible_torque_Nm)
        s.teeth_peak_torque_Nm = s.table_torque_Nm / service.stated_safety(s, duty)
        s.limit_peak("gearbox's lasting rating", s.teeth_peak_torque_Nm, is_danger=False)
        if duty.peak_force:
            s.check_teeth("peak_torque", s.peak_torque_Nm, s.teeth_peak_torque_Nm)
        s.efficiency = s.given(duty.gearbox_efficiency or 1)
        s.input_power_kW = s.required_torque_Nm * s.output_speed_rpm / (9550 * s.efficiency)
        s.input_torque_Nm = 9550 * s.input_power_kW / s.input_speed_rpm
        racks.rate_pinion(s, duty, option, catalog, bearings.DRIVEN)

    def complete(self, s: Worksheet) -> None:
        s.advise("gearbox", "Bearings III and IV show the pinion's force alone. Oil at most 80 °C.")
        racks.complete_pinion(s, self.duty, self.option, self.catalog, bearings.DRIVEN)
        service.ignore(s, self.duty, *_UNUSED)
        if self.duty.has_shafts:
            service.ignore(s, self.duty, "bearing_I_code", "bearing_II_code")
        motor.enter_axis(s, self.duty, self.catalog)
