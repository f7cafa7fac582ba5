"""From a drive's gears and their loads to what each of its shafts must do."""

from collections.abc import Sequence
from math import sqrt

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.bearing import Bearing
from ...records.drives import Axis, RackDrive, SpurPair
from ...records.spur import SpurGear
from ...records.worm import WormSet
from .. import service
from ..applications import application_of
from ..bearings import DRIVING, Pair, Shaft
from ..duty import AnyDuty, AxisDuty, SpurDuty
from ..formulas import Worksheet
from ..peaks import MOTOR_START
from ..rack.method import greatest_support
from ..worm.makers import maker_of
from .hubs import Fixing, Hub, fixings
from .layout import ShaftLayout
from .loads import Loads, least_safety, loads_on
from .requirements import GAP, Clearance, Limits, ShaftRequirements

_LARGEST_BEARINGS = (1.3, 1.6)  # centre distances, on the worm and beside the wheel
_SMALLEST_BEARING = 26  # mm outside


class DriveRequirements:
    """Works out the requirements of a drive's shafts, one after the other.

    `s` holds the gears' loads as plain floats. Each shaft must clear the `layouts` before it, and
    stand a peak of at least `reserve` times the running torque.
    """

    def __init__(
        self,
        s: Worksheet,
        duty: AnyDuty,
        catalog: Catalog,
        layouts: Sequence[ShaftLayout],
        reserve: float,
    ) -> None:
        self.s, self.duty, self.catalog = s, duty, catalog
        self.layouts, self.reserve = layouts, reserve

    def next_shaft(self) -> ShaftRequirements:
        """For the first shaft that has no layout yet."""
        match self.s.drive:
            case WormSet() as gears:
                return self._wheel(gears, None) if self.layouts else self._worm(gears)
            case Axis(worm_set=gears, rack_drive=linear):
                return self._wheel(gears, linear) if self.layouts else self._worm(gears)
            case SpurPair() as pair:
                return self._spur(pair, len(self.layouts))
        assert isinstance(self.s.drive, RackDrive)
        return self._pinion(self.s.drive)

    def _worm(self, gears: WormSet) -> ShaftRequirements:
        required = worm_requirements(
            gears, self._loads("worm", self.s.shafts[0]), self.duty, self.catalog
        )
        return required._replace(preferred_end=vars(self.s).get("motor_shaft_diameter_mm"))

    def _wheel(self, gears: WormSet, linear: RackDrive | None) -> ShaftRequirements:
        if not gears.with_hub:
            raise InputError(f"A shaft needs a hub, and {gears.code} is a rim.", ("part", "scope"))
        a, worm = gears.centre_distance, self.layouts[0]
        outside = max(each.outside_diameter for each in worm.pair)
        nearest = min(abs(seat.z) for seat in worm.seats)

        def past_the_worm(diameter: float, _side: int) -> float:
            meets = diameter / 2 > nearest - GAP and (diameter + outside) / 2 > a - GAP
            in_the_way = outside if meets else 0
            return max(gears.worm_tip_diameter, gears.shaft_diameter, in_the_way) / 2 + GAP

        required = self._requirements("wheel_shaft", self.s.shafts[1], past_the_worm)
        required = required._replace(
            hub=self._hub("wheel", gears, required, self.duty.bore, 0),
            least_span=maker_of(gears).least_wheel_span(gears),
            greatest_bearing=_LARGEST_BEARINGS[1] * a,
        )
        if linear and isinstance(self.duty, AxisDuty):
            pinion, place = self._rack_pinion(linear, required), self.duty.pinion_distance
            return required._replace(
                overhung=pinion,
                overhung_place=place,
                drive_side=0,
                greatest_support=greatest_support(self.s),
            )
        return required

    def _spur(self, pair: SpurPair, index: int) -> ShaftRequirements:
        assert isinstance(self.duty, SpurDuty)
        role, gear, mate = (("pinion", pair.pinion, pair.gear), ("gear", pair.gear, pair.pinion))[
            index
        ]
        length = self.layouts[0].fixings[0].length if index else mate.length
        beside = {-1: mate.face_width / 2 + GAP, 1: length - mate.face_width / 2 + GAP}
        required = self._requirements(
            f"{role}_shaft", self.s.shafts[index], lambda _, side: beside[side]
        )
        other = (
            max(b.outside_diameter for b in self.layouts[0].pair) if index else _SMALLEST_BEARING
        )
        required = required._replace(
            greatest_bearing=max(1, 2 * (pair.centre_distance - 2) - other)
        )
        if index == 0 and required.loads.pull.place is None:
            required = required._replace(drive_side=-1)  # so that the two couplings do not meet
        bore = (index and self.duty.gear_bore) or self.duty.bore
        return self._carrying(required, self._hub(role, gear, required, bore, mate.face_width / 2))

    def _pinion(self, linear: RackDrive) -> ShaftRequirements:
        reach = linear.half_width + GAP
        required = self._requirements("pinion_shaft", self.s.shafts[0], lambda *_: reach)
        required = required._replace(
            side="input", exit=None, greatest_support=greatest_support(self.s)
        )
        return self._carrying(required, self._rack_pinion(linear, required))

    def _rack_pinion(self, linear: RackDrive, required: ShaftRequirements) -> Hub:
        pinion = linear.pinion
        if linear.shrink_disc:
            held = Fixing(bore=pinion.bore, length=pinion.length, keys=None)
            return Hub("pinion", pinion, (held,), linear.half_width)
        return self._hub("pinion", pinion, required, self.duty.bore, linear.half_width)

    def _carrying(self, required: ShaftRequirements, hub: Hub) -> ShaftRequirements:
        """Overhung, the first bearing is the nearer one unless the distances say otherwise."""
        if not self.duty.overhung:
            return required._replace(hub=hub)
        first, second = required.distances
        if not (first and second and first > second):
            named = required.named and (required.named[1], required.named[0])
            required = required._replace(
                names=required.names[::-1], distances=(second, first), named=named
            )
        return required._replace(overhung=hub, drive_side=-1)

    def _hub(
        self,
        role: str,
        part: WormSet | SpurGear,
        required: ShaftRequirements,
        bore: float | None,
        reach: float,
    ) -> Hub:
        load = required.key_load
        if bore and self.duty.keyway:  # the fixing is the user's own, and is kept if it holds
            stated = loads_on(self.s, self.duty, required.role, self.s.shafts[len(self.layouts)])
            load = stated.key_load(required.limits.stated_safety)
        start = MOTOR_START * required.loads.torque.running
        wished = load._replace(running=max(load.running, start)) if self.reserve else load
        return Hub(role, part, fixings(part, load, wished, is_bored=bool(bore)), reach)

    def _requirements(self, role: str, shaft: Shaft, clearance: Clearance) -> ShaftRequirements:
        loads = self._loads(role, shaft)
        return _requirements(
            role, shaft.side, shaft.bearings, loads, self.duty, self.catalog, clearance
        )

    def _loads(self, role: str, shaft: Shaft) -> Loads:
        loads = loads_on(self.s, self.duty, role, shaft)
        return loads._replace(peak_ratio=max(loads.peak_ratio, self.reserve))


def worm_requirements(
    gears: WormSet, loads: Loads, duty: AnyDuty, catalog: Catalog
) -> ShaftRequirements:
    def clearance(diameter: float, _side: int) -> float:
        return past_the_wheel(gears, diameter)

    return _requirements("worm", "input", DRIVING, loads, duty, catalog, clearance)._replace(
        worm=gears,
        material=maker_of(gears).worm_steel,
        drive_side=1,
        least_bearing=gears.worm_tip_diameter + 1,  # it goes in through a bearing's bore
        greatest_bearing=_LARGEST_BEARINGS[0] * gears.centre_distance,
    )


def past_the_wheel(gears: WormSet, diameter: float) -> float:
    """How far from the mesh a bearing of this outside diameter must lie on the worm."""
    a = gears.centre_distance
    radius = gears.outside_diameter / 2 + GAP + a / 50
    return sqrt(max(0, radius**2 - max(0, a - diameter / 2) ** 2))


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


def _requirements(
    role: str,
    side: str,
    pair: Pair,
    loads: Loads,
    duty: AnyDuty,
    catalog: Catalog,
    clearance: Clearance,
) -> ShaftRequirements:
    """What every shaft must do, before its gears are put on it."""
    limits = Limits(
        life=duty.bearing_life,
        safety=least_safety(Worksheet(), duty),
        stated_safety=service.stated_safety(Worksheet(), duty),
        heavy_shocks=service.load_class(duty, application_of(duty, catalog)) == "heavy",
    )
    return ShaftRequirements(
        role=role,
        side=side,
        names=pair,
        material=duty.shaft_material,
        loads=loads,
        limits=limits,
        catalog=catalog,
        bearings=[each for each in catalog.bearings if duty.bearing_type in (None, each.type)],
        named=named_bearings(duty, catalog, pair),
        distances=(getattr(duty, f"bearing_{pair[0]}"), getattr(duty, f"bearing_{pair[1]}")),
        clearance=clearance,
        drive_side=-1 if (loads.pull.place or 0) < 0 else 1,
    )
