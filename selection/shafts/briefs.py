"""From a drive's gears and their loads to what each of its shafts must do."""

from cmath import rect
from collections.abc import Iterator
from math import inf, radians, sqrt
from typing import Any

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.bearing import Bearing
from ...records.drives import Axis, RackDrive, SpurPair
from ...records.spur import SpurGear
from ...records.worm import WormSet
from .. import service
from ..applications import application_of
from ..bearings import Pair, Shaft
from ..duty import AnyDuty, AxisDuty, LinearDuty, SpurDuty
from ..formulas import Worksheet
from ..worm.makers import maker_of
from .brief import GAP, Brief, Case, Limits, Loads, Pull
from .hubs import Fixing, Hub, fixings
from .layout import Plan

_LARGEST_BEARINGS = (1.3, 1.6)  # centre distances, on the worm and beside the wheel
_SMALLEST_BEARING = 26  # mm outside


class Briefs:
    """`s` holds the gears' loads as plain floats. Each shaft must clear those before it."""

    def __init__(self, s: Worksheet, duty: AnyDuty, catalog: Catalog) -> None:
        self.s, self.duty, self.catalog = s, duty, catalog
        self.plans: list[Plan] = []

    def __iter__(self) -> Iterator[Brief]:
        match self.s.drive:
            case WormSet() as gears:
                yield self._worm(gears)
                yield self._wheel(gears, None)
            case Axis(worm_set=gears, rack_drive=linear):
                yield self._worm(gears)
                yield self._wheel(gears, linear)
            case SpurPair() as pair:
                yield self._spur(pair, 0)
                yield self._spur(pair, 1)
            case RackDrive() as linear:
                yield self._pinion(linear)

    def _worm(self, gears: WormSet) -> Brief:
        a, margin = gears.centre_distance, GAP + gears.centre_distance / 50

        def past_the_wheel(diameter: float, _side: int) -> float:
            radius = gears.outside_diameter / 2 + margin
            return sqrt(max(0, radius**2 - max(0, a - diameter / 2) ** 2))

        brief = self._brief("worm", self.s.shafts[0], past_the_wheel, worm=gears)
        return brief._replace(
            material=maker_of(gears).worm_steel,
            drive_side=1,
            least_bearing=gears.worm_tip_diameter + 1,  # it goes in through a bearing's bore
            greatest_bearing=_LARGEST_BEARINGS[0] * a,
            preferred_end=vars(self.s).get("motor_shaft_diameter_mm"),
        )

    def _wheel(self, gears: WormSet, linear: RackDrive | None) -> Brief:
        if not gears.with_hub:
            raise InputError(f"A shaft needs a hub, and {gears.code} is a rim.", ("part", "scope"))
        a, worm = gears.centre_distance, self.plans[0]
        outside = max(each.outside_diameter for each in worm.pair)
        nearest = min(abs(seat.z) for seat in worm.seats)

        def past_the_worm(diameter: float, _side: int) -> float:
            meets = diameter / 2 > nearest - GAP and (diameter + outside) / 2 > a - GAP
            return max(gears.worm_tip_diameter, gears.shaft_diameter, outside * meets) / 2 + GAP

        brief = self._brief("wheel_shaft", self.s.shafts[1], past_the_worm)
        brief = brief._replace(
            hub=self._hub("wheel", gears, brief, self.duty.bore, 0),
            least_span=maker_of(gears).least_wheel_span(gears),
            greatest_bearing=_LARGEST_BEARINGS[1] * a,
        )
        if linear and isinstance(self.duty, AxisDuty):
            pinion, place = self._rack_pinion(linear, brief), self.duty.pinion_distance
            return brief._replace(overhung=pinion, overhung_place=place, drive_side=0)
        return brief

    def _spur(self, pair: SpurPair, index: int) -> Brief:
        assert isinstance(self.duty, SpurDuty)
        role, gear, mate = (("pinion", pair.pinion, pair.gear), ("gear", pair.gear, pair.pinion))[
            index
        ]
        length = self.plans[0].fixings[0].length if index else mate.length
        beside = {-1: mate.face_width / 2 + GAP, 1: length - mate.face_width / 2 + GAP}
        brief = self._brief(f"{role}_shaft", self.s.shafts[index], lambda _, side: beside[side])
        other = max(b.outside_diameter for b in self.plans[0].pair) if index else _SMALLEST_BEARING
        brief = brief._replace(greatest_bearing=max(1, 2 * (pair.centre_distance - 2) - other))
        if index == 0 and brief.loads.pull.place is None:
            brief = brief._replace(drive_side=-1)  # so that the two couplings do not meet
        bore = (index and self.duty.gear_bore) or self.duty.bore
        return self._carrying(brief, self._hub(role, gear, brief, bore, mate.face_width / 2))

    def _pinion(self, linear: RackDrive) -> Brief:
        reach = linear.half_width + GAP
        brief = self._brief("pinion_shaft", self.s.shafts[0], lambda *_: reach, exit=None)
        return self._carrying(brief._replace(side="input"), self._rack_pinion(linear, brief))

    def _rack_pinion(self, linear: RackDrive, brief: Brief) -> Hub:
        pinion = linear.pinion
        if linear.shrink_disc:
            held = Fixing(pinion.bore, pinion.length, 0, 0, inf)
            return Hub("pinion", pinion, (held,), linear.half_width)
        return self._hub("pinion", pinion, brief, self.duty.bore, linear.half_width)

    def _carrying(self, brief: Brief, hub: Hub) -> Brief:
        """Overhung, the first bearing is the nearer one unless the distances say otherwise."""
        if not self.duty.overhung:
            return brief._replace(hub=hub)
        first, second = brief.distances
        if not (first and second and first > second):
            named = brief.named and (brief.named[1], brief.named[0])
            brief = brief._replace(names=brief.names[::-1], distances=(second, first), named=named)
        return brief._replace(overhung=hub, drive_side=-1)

    def _hub(
        self, role: str, part: WormSet | SpurGear, brief: Brief, bore: float | None, reach: float
    ) -> Hub:
        loads = brief.loads
        torque = loads.peak_torque * brief.limits.stated_safety
        running = loads.torque * (not self.duty.stated("peak_torque", "peak_force"))
        return Hub(role, part, fixings(part, torque, running, is_bored=bool(bore)), reach)

    def _brief(self, role: str, shaft: Shaft, clearance: Any, **more: Any) -> Brief:
        s, duty, (first, second) = self.s, self.duty, shaft.bearings
        loads = self._loads(role, shaft)
        heavy = service.load_class(duty, application_of(duty, self.catalog)) == "heavy"
        stated = service.stated_safety(s, duty)
        return Brief(
            role,
            shaft.side,
            shaft.bearings,
            duty.shaft_material,
            loads,
            Limits(s.required_life_h, s.shaft_safety, stated, heavy),
            self.catalog,
            [each for each in self.catalog.bearings if duty.bearing_type in (None, each.type)],
            named_bearings(duty, self.catalog, shaft.bearings),
            (getattr(duty, f"bearing_{first}"), getattr(duty, f"bearing_{second}")),
            clearance,
            drive_side=-1 if (loads.pull.place or 0) < 0 else 1,
            **more,
        )

    def _loads(self, role: str, shaft: Shaft) -> Loads:
        s, duty = self.s, self.duty
        speed, torque, peak = running_of(s, role)
        reverses = duty.brakes_on_other_flank if isinstance(duty, LinearDuty) else False
        return Loads(
            list(dict.fromkeys(_case(s, shaft, index) for index in range(len(shaft.cases)))),
            _pull(duty, shaft),
            isinstance(duty, AxisDuty) and duty.rack_angle is None,
            torque,
            speed,
            s.running_factor,
            s.peak_factor,
            peak,
            reverses or getattr(duty, "reversing_load", False),
        )


def running_of(s: Worksheet, role: str) -> tuple[float, float, float]:
    """A shaft's speed, its nominal torque and its peak."""
    if role == "worm":
        return s.input_speed_rpm, s.input_torque_Nm, s.worm_peak_torque_Nm
    if role == "gear_shaft":
        speed, torque = s.output_speed_rpm, s.output_torque_Nm
    elif role == "wheel_shaft":
        speed, torque = s.output_speed_rpm, s.required_torque_Nm
    else:
        speed = s.pinion_speed_rpm if "pinion_speed_rpm" in s else s.input_speed_rpm
        torque = s.required_torque_Nm
    return speed, torque, s.peak_factor * torque


def named_bearings(duty: AnyDuty, catalog: Catalog, pair: Pair) -> tuple[Bearing, Bearing] | None:
    """One that is named alone stands for both."""
    found = []
    for key in duty.stated(*(f"bearing_{name}_code" for name in pair)):
        part = catalog.part(getattr(duty, key))
        if not isinstance(part, Bearing):
            raise InputError(f"{key}: {part} is no bearing.", (key,))
        if duty.bearing_type not in (None, part.type):
            message = f"bearing_type is {duty.bearing_type}, but {part.code} is {part.type}."
            raise InputError(message, (key, "bearing_type"))
        found.append(part)
    return (found[0], found[-1]) if found else None


def _case(s: Worksheet, shaft: Shaft, index: int) -> Case:
    """As the gears' own method has it, in the planes of the shaft."""
    along, level = shaft.axis, 2 - shaft.axis
    (point, force), *beyond = shaft.cases[index](s)
    pinion = sum((complex(far[level], far[1]) for _, far in beyond), 0j)
    tilt = force[along] * complex(point[level], point[1])
    return Case(complex(force[level], force[1]), tilt, force[along], pinion)


def _pull(duty: AnyDuty, shaft: Shaft) -> Pull:
    force, angle, thrust, place = (
        getattr(duty, f"{shaft.side}_{key}", None)
        for key in ("force", "force_angle", "thrust", "force_distance")
    )
    turned = radians((90 - angle if shaft.axis == 0 else angle) if angle is not None else 0)
    return Pull(rect(force or 0, turned), angle is None, thrust or 0, place)
