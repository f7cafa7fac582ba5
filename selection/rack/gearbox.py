"""An axis whose gearbox comes from elsewhere."""

from collections.abc import Sequence
from dataclasses import dataclass

from .. import service
from ..common_keys import GEARBOX_KEYS
from ..duty import AxisDuty, WormService
from ..formulas import Values, Worksheet, plain
from ..motion_keys import MotionKeys
from ..motors.sizing import MotorShaft
from ..motors.torques import Gearing
from ..train.model import DesignedPlaces
from ..train.ramps import enter_peak, enter_wear_factor
from ..train.requirements import stated_safety
from ..train.stage import Losses, Speeds
from ..trial import Trial, Working
from .axis import METHOD
from .lone_pinion import complete_pinion, rate_pinion
from .motion import Motion, as_asked
from .motor import Gearbox, enter_rack_motor
from .ratings import Option

_USED = {*MotionKeys.model_fields, *GEARBOX_KEYS, "mains_frequency"}
_UNUSED = (
    *sorted(WormService.model_fields.keys() - _USED),
    "bearing_I", "bearing_II", "pinion_distance", "rack_angle", "ratio_tolerance", "catalog",
)  # fmt: skip


class _Gearbox(Values):
    speed_m_s: float
    table_torque_Nm: float
    permissible_torque_Nm: float
    teeth_peak_torque_Nm: float
    efficiency: float
    input_power_kW: float
    input_torque_Nm: float


@dataclass(frozen=True)
class GearboxTrial(Trial[AxisDuty]):
    option: Option | None

    def rate(self, s: Worksheet, designed: Sequence[DesignedPlaces] = ()) -> Working:
        s.method, duty, (loads, required, _) = METHOD, self.duty, self.spec
        motion = as_asked(s, loads, duty, self.option)
        peak = enter_peak(s, motion.loads, motion.loads.speed).peak
        gearbox = self._enter_running(s, motion)[0]
        gearbox.table_torque_Nm = s.given(duty.gearbox_torque or 0)
        shocks = service.load_factor(s, duty, required.machine)
        factors = shocks * service.safety(s, duty) * service.time_factor(s, duty)
        factors *= enter_wear_factor(s, motion.loads)
        gearbox.permissible_torque_Nm = gearbox.table_torque_Nm / factors
        s.check_teeth("torque", motion.loads.load, gearbox.permissible_torque_Nm)
        gearbox.teeth_peak_torque_Nm = gearbox.table_torque_Nm / stated_safety(s, required)
        limit = gearbox.teeth_peak_torque_Nm
        s.limit_peak("gearbox's lasting rating", limit, is_danger=False, of_teeth=True)
        if peak and (loads.peak or loads.cycle):
            s.check_teeth("peak_torque", peak, limit)
        return Working(
            rate_pinion(s, duty, self.option, motion, required, required.output, designed)
        )

    def complete(self, s: Worksheet, working: Working) -> Working:
        s.advise("gearbox", "Bearings III and IV show the pinion's force alone. Oil at most 80 °C.")
        mesh, working = complete_pinion(s, working.train)
        service.ignore(s, self.duty, *_UNUSED)
        if self.duty.has_shafts:
            service.ignore(s, self.duty, "bearing_I_code", "bearing_II_code")
        gearbox, speeds = self._enter_running(s, mesh.motion)
        shaft = MotorShaft(speeds.input_speed_rpm, gearbox.input_torque_Nm, gearbox.input_power_kW)
        losses = Losses(plain(gearbox.efficiency), plain(gearbox.efficiency))
        stage = Gearing(plain(speeds.ratio), lambda _share: losses)
        between = Gearbox(shaft, stage, speeds.ratio, gearbox.efficiency)
        return working._replace(motor=enter_rack_motor(s, self.duty, working.train, between))

    def _enter_running(self, s: Worksheet, motion: Motion) -> tuple[_Gearbox, Speeds]:
        """It has just the ratio that the speed asks for."""
        gearbox, speeds = s.new(_Gearbox), s.new(Speeds)
        speeds.input_speed_rpm = s.given(self.duty.input_speed)
        speeds.output_speed_rpm = motion.loads.speed
        speeds.ratio = speeds.input_speed_rpm / speeds.output_speed_rpm
        gearbox.speed_m_s = motion.speed
        gearbox.efficiency = s.given(self.duty.gearbox_efficiency or 1)
        gearbox.input_power_kW = (
            motion.loads.load * speeds.output_speed_rpm / (9550 * gearbox.efficiency)
        )
        gearbox.input_torque_Nm = 9550 * gearbox.input_power_kW / speeds.input_speed_rpm
        return gearbox, speeds
