"""A whole axis: motor, worm set, pinion and rack."""

from math import pi
from typing import NamedTuple

from ...catalogs.catalog import Catalog
from ...records.drives import Axis, RackDrive, least_pinion_distance
from ...records.worm import WormSet
from .. import bearings, motor
from ..duty import AxisDuty
from ..formulas import Worksheet, maximum, minimum, origin_of, plain
from ..shafts.bare_worm import check_bare_worm
from ..worm import method as worms
from ..worm.makers import maker_of
from ..worm.ratings import enter_set
from . import choice as racks
from . import layout, method
from .gearbox import METHOD
from .ratings import Option

USUAL_OVERHANG = 2  # face widths, from the pinion to the nearer bearing


class AxisTrial(NamedTuple):
    gears: WormSet
    option: Option | None
    duty: AxisDuty
    catalog: Catalog

    def rate_worm_set(self, s: Worksheet) -> WormSet:
        gears, option, duty, catalog = self
        method.enter_pinion(s, duty, option)
        s.input_speed_rpm = s.given(duty.input_speed)
        s.required_ratio = s.input_speed_rpm / s.pinion_speed_rpm
        enter_set(s, gears)
        s.speed_m_s = pi * s.pinion_diameter_mm * s.output_speed_rpm / 60000
        s.fastest_m_s = maximum(s.required_speed_m_s, s.speed_m_s)
        method.enter_demand(s, duty, option, s.fastest_m_s)
        return worms.rate(s, gears, duty, catalog)

    def rate(self, s: Worksheet) -> None:
        gears, option, duty, catalog = self
        s.method = f"{METHOD} with {maker_of(gears).method}"
        s.drive = finished = self.rate_worm_set(s)
        maker_of(gears).place_bearings(s, gears, duty)
        first, second = bearings.positions(s, duty, bearings.DRIVEN)
        behind = max(plain(first), plain(second), gears.hub_length / 2)
        usual = s.assumed(behind + USUAL_OVERHANG * method.face_width(duty, option))
        if "pinion_distance_mm" not in s:  # else its shaft is designed
            s.pinion_distance_mm = s.given_or(duty.pinion_distance, usual)
        s.rack_angle_deg = s.given_or(duty.rack_angle, s.assumed(0))
        support = minimum(abs(s.pinion_distance_mm - first), abs(s.pinion_distance_mm - second))
        method.check_torque(s, duty, option, catalog, support)
        if option:
            s.drive = _joined(s, finished, layout.lay_out(s, duty, option, catalog))
        check_bare_worm(s, gears, duty, catalog)

    def complete(self, s: Worksheet) -> None:
        _, option, duty, catalog = self
        finished = s.drive.worm_set if isinstance(s.drive, Axis) else s.drive
        assert isinstance(finished, WormSet)
        worms.complete(s, finished, duty, catalog)
        if isinstance(s.drive, Axis):
            layout.advise(s, duty, s.drive.rack_drive)
        racks.name_unused_keys(s, duty, option)
        motor.enter_axis(s, duty, catalog)
        for key in ("pinion_distance", "rack_angle"):
            if not (duty.stated(key) or duty.has_shafts):
                s.assume(key)


def _joined(s: Worksheet, gears: WormSet, linear: RackDrive) -> Axis:
    widths = s.dimension(gears, "hub_length"), s.dimension(linear.pinion, "face_width")
    least = least_pinion_distance(gears, linear)
    s.least_pinion_distance_mm = s.marked(least, origin_of(*widths))
    s.check("pinion_distance", s.least_pinion_distance_mm, s.pinion_distance_mm)
    return Axis.trusted(
        kind="axis",
        worm_set=gears,
        rack_drive=linear,
        pinion_distance=max(plain(s.pinion_distance_mm), least),
        rack_angle=plain(s.rack_angle_deg),
    )
