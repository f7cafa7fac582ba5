"""A whole axis: a worm stage and a rack stage that share a shaft."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import pi
from typing import Any

from ...records.drives import Axis, Drive, RackDrive, least_pinion_distance
from ...records.worm import WormSet
from ..duty import AxisDuty
from ..formulas import TracedWorksheet, Values, Worksheet, maximum, minimum, origin_of, plain
from ..motors.sizing import MotorShaft
from ..motors.torques import Gearing
from ..speeds import check_ratio
from ..train.bearing_loads import load_bearings
from ..train.model import DesignedPlaces, Seat, Shaft, Train, only_stage
from ..train.series import shafts_in_series
from ..train.stage import DRIVING
from ..train.supports import supports_of
from ..trial import Trial, Working
from ..worm.stage import WormMesh, WormStage
from .method import face_width
from .motion import Motion, enter_motion, enter_pinion
from .motor import Gearbox, enter_rack_motor
from .ratings import Option
from .stage import RackStage

METHOD = "ATLANTA's axis method"
USUAL_OVERHANG = 2  # face widths, from the pinion to the nearer bearing


class _Speed(Values):
    speed_m_s: float
    fastest_m_s: float


class _Layout(Values):
    pinion_distance_mm: float
    rack_angle_deg: float
    least_pinion_distance_mm: float


@dataclass(frozen=True)
class AxisTrial(Trial[AxisDuty]):
    gears: WormSet
    option: Option | None

    @property
    def likeness(self) -> tuple[object, object] | None:
        if self.option is None:
            return None
        pinion = self.option.pinion
        return (self.gears.centre_distance, pinion.module), (
            self.gears.code,
            pinion.code,
            pinion.teeth,
        )

    def rate_worm_set(self, s: Worksheet) -> tuple[WormMesh, Motion]:
        """The set's ratio gives the speed, and so the force that reaches it in time."""
        duty, (loads, required, _), stage = self.duty, self.spec, WormStage(self.gears, self.duty)
        pinion, found = enter_pinion(s, loads, duty, self.option), s.new(_Speed)
        speeds = stage.enter_speeds(s, duty.input_speed)
        found.speed_m_s = pi * pinion.pinion_diameter_mm * speeds.output_speed_rpm / 60000
        found.fastest_m_s = maximum(pinion.required_speed_m_s, found.speed_m_s)
        motion = enter_motion(s, loads, duty, self.option, pinion, found.fastest_m_s)
        pace = 1.0
        if loads.cycle and loads.cycle.has_ramps:
            pace = plain(pinion.required_speed_m_s) / plain(found.speed_m_s)
        at_wheel = motion.loads.with_running(
            "output_torque", motion.loads.load, speeds.input_speed_rpm
        )
        mesh = stage.rate(s, at_wheel._replace(pace=pace), required)
        wanted = speeds.input_speed_rpm / pinion.pinion_speed_rpm
        check_ratio(s, mesh.ratio, wanted, duty.ratio_tolerance)
        return mesh, motion

    def rate(self, s: Worksheet, designed: Sequence[DesignedPlaces] = ()) -> Working:
        duty, (worm, motion) = self.duty, self.rate_worm_set(s)
        s.method = f"{METHOD} with {worm.maker.method}"
        first, second = shafts_in_series([worm], (), designed)
        if isinstance(s, TracedWorksheet):  # so that a report names the bearings in their order
            supports_of(first)
        layout, support = self._place_pinion(s, second)
        loads = motion.loads.turned(WormStage(self.gears, duty).turn)
        rack = RackStage(self.option, duty, motion, support).rate(s, loads, self.spec.required)
        pinion = Seat(
            rack,
            DRIVING,
            z=layout.pinion_distance_mm,
            angle=layout.rack_angle_deg,
            is_outboard=True,
            is_z_given=duty.pinion_distance is not None,
            is_angle_given=duty.rack_angle is not None,
        )
        shafts = first, second._replace(seats=(*second.seats, pinion), end_side=0)
        train = Train(shafts, (worm, rack), _record(s, layout, worm.parts, rack.parts))
        train.check_bare()
        return Working(train)

    def complete(self, s: Worksheet, working: Working) -> Working:
        duty, train = self.duty, working.train
        loads, (worm, rack) = load_bearings(train), train.meshes
        assert isinstance(worm, WormMesh)
        if rack.permissible_torque and not (worm.maker.has_safety or duty.stated("safety")):
            s.note(
                f"The default safety of {duty.safety:g} holds for the rack, and not for the worm "
                "set."
            )
        if not duty.has_shafts:
            for key in ("pinion_distance", "rack_angle"):
                if not duty.stated(key):
                    s.assume(key)
        elif duty.rack_angle is None and train.shafts[0].designed:
            s.note("No rack_angle is given, so the wheel's shaft and bearings hold for the worst.")
        power, stage = worm.power, Gearing(plain(worm.ratio), worm.losses_at)
        shaft = MotorShaft(worm.loads.speed, power.input_torque.running, power.input)
        gearbox = Gearbox(shaft, stage, worm.ratio, power.efficiency)
        return Working(train, loads, enter_rack_motor(s, duty, train, gearbox))

    def _place_pinion(self, s: Worksheet, shaft: Shaft) -> tuple[_Layout, float]:
        """Enter its place on the wheel's shaft. Give its distance from the nearer bearing too."""
        duty, layout, (first, second) = self.duty, s.new(_Layout), supports_of(shaft)
        behind = max(plain(first.z), plain(second.z), self.gears.hub_length / 2)
        usual = s.assumed(behind + USUAL_OVERHANG * face_width(duty, self.option))
        if shaft.designed:
            usual = s.read(shaft.designed.outboard_gear, "Just beyond the seal", origin="derived")
        layout.pinion_distance_mm = s.given_or(duty.pinion_distance, usual)
        layout.rack_angle_deg = s.given_or(duty.rack_angle, s.assumed(0))
        z = layout.pinion_distance_mm
        return layout, minimum(abs(z - first.z), abs(z - second.z))


def _record(
    s: Worksheet, layout: _Layout, gears: WormSet, linear: RackDrive | None
) -> Callable[[Sequence[Any]], Drive | None]:
    """Check that the rack passes the worm set, and give what joins the two."""
    if linear is None:
        return only_stage
    widths = s.dimension(gears, "hub_length"), s.dimension(linear.pinion, "face_width")
    least = least_pinion_distance(gears, linear)
    layout.least_pinion_distance_mm = s.marked(least, origin_of(*widths))
    s.check("pinion_distance", layout.least_pinion_distance_mm, layout.pinion_distance_mm)
    return lambda parts: Axis.trusted(
        kind="axis",
        worm_set=parts[0],
        rack_drive=parts[1],
        pinion_distance=max(plain(layout.pinion_distance_mm), least),
        rack_angle=plain(layout.rack_angle_deg),
    )
