"""A shaft's steps for one choice of bearings and bores, laid out from its middle to both ends.

The bearings stand face to face: each inner ring lies against the shaft's middle, and each outer
ring against the housing. So all parts slide on from the ends, over ever smaller diameters. A worm
that must be free to grow has a clamped pair at its short end instead, and floats at the other.
"""

from collections.abc import Sequence
from math import ceil, floor, hypot, pi, sqrt
from typing import Any

from ...records.bearing import Bearing
from ...records.fittings import LockNut, ShaftSeal
from ...records.shaft import Use
from ...records.standards import key_for, least_hub
from ...records.worm import WormSet
from ..parallel_keys import PROUD
from ..train.statics import thrust_of
from .hubs import Fixing, Hub, bored_end, keyed_end, least_around, shortest_hub
from .layout import BearingSeat, Misfit, Placed, ShaftLayout, Stretch
from .loads import DesignLoads
from .requirements import GAP, Opening, ShaftRequirements
from .sizes import (
    End,
    end_of_size,
    ends_under,
    fillet_for,
    nut_for,
    seal_under,
    seat_fit,
    shoulder_for,
)

_SHOULDER_PRESSURE = 200  # MPa under the peak thrust, between a soft shoulder and its ring
_LEAST_TAPPED = 9  # mm; a thinner end has no room for a thread beside its keyway
_SEAL_SEAT = {"name": "seal_seat", "fit": "h9", "has_lead": True}
_LEAD = 0.5  # mm, of the chamfer in a ring that meets no fillet


def lay_out(
    required: ShaftRequirements,
    pair: tuple[Bearing, Bearing],
    fixings: Sequence[Fixing],
    wanted_end: float | None = None,
) -> ShaftLayout:
    """There is a fixing for each of the required hubs."""
    steps = _Steps(required, pair, fixings, wanted_end)
    return ShaftLayout(
        required=required,
        stretches=steps.stretches,
        seats=steps.seats,
        fixings=fixings,
        placed=steps.placed,
        end=steps.end,
        pull_place=steps.pull_place,
        overhung_place=steps.overhung_place,
        misfits=steps.misfits,
    )


def least_shoulder(bore: float, fillet: float, loads: DesignLoads) -> float:
    """The diameter of a soft shoulder that carries the peak thrust into a bearing's ring."""
    outside = loads.pull.per_unit(loads.peak_factor)[1]
    thrust = loads.peak_factor * (max(abs(thrust_of(case)) for case in loads.cases) + abs(outside))
    return hypot(bore + 2 * fillet, sqrt(4 / pi * thrust / _SHOULDER_PRESSURE))


class _Steps:
    def __init__(
        self,
        required: ShaftRequirements,
        pair: tuple[Bearing, Bearing],
        fixings: Sequence[Fixing],
        wanted_end: float | None,
    ) -> None:
        self.required, self.pair, self.fixings = required, pair, fixings
        self._wanted_end = wanted_end
        self.seats: list[BearingSeat] = []
        self.placed: list[Placed] = []
        self.misfits: list[Misfit] = []
        self.end: Fixing | None = None
        self.pull_place = self.overhung_place = self._origin = 0.0
        self._stretches: list[Stretch] = []
        reached = self._middle()
        for index, side in enumerate((-1, 1)):
            self._side, self._at = side, reached[index]
            self._half(index)
        self.stretches = sorted(self._stretches, key=lambda each: each.start)
        support = min(abs(seat.centre - self.overhung_place) for seat in self.seats)
        self._need("pinion_support", support, required.greatest_support)
        if required.worm and not is_free(required.worm, "worm_length"):
            self._keep_inside(required.worm)

    def _middle(self) -> tuple[float, float]:
        """Returns how far it reaches on each side."""
        required, self._side = self.required, 1
        if required.worm:
            back = front = required.worm.neck_length / 2
            self._at = -back
            self._run(front, required.worm.neck_diameter, "worm", fillet=0)
        elif required.inboard:
            back, front = self._inboard_seats()
        else:
            back = front = self._place_overhung_pair()
            self._at = -back
            self._run(front, max(ceil(each.least_shaft_shoulder) for each in self.pair))
        return back, front

    def _inboard_seats(self) -> tuple[float, float]:
        """Each hub stands proud of its seat away from the collar. Returns how far they reach."""
        hubs, side = self.required.inboard, self.required.collar_side
        spans = []
        for hub, fixing in zip(hubs, self.fixings, strict=False):
            back, front = hub.faces(fixing)
            start, end = hub.z - back, hub.z + front
            spans.append((start + PROUD, end) if side > 0 else (start, end - PROUD))
        self._at = spans[0][0]
        for index, (start, end) in enumerate(spans):
            if index:
                self._between_hubs(index - 1, index, start)
            self._hub_seat(end, hubs[index], self.fixings[index])
        return -spans[0][0], spans[-1][1]

    def _between_hubs(self, first: int, second: int, to: float) -> None:
        """A ring holds them apart. It lies on the thinner seat, over which the other hub slides."""
        required, side = self.required, self.required.collar_side
        thin, thick = (first, second)[::side]
        bore, hub = self.fixings[thin].bore, required.inboard[thick]
        width, outside = to - self._at - PROUD, shoulder_for(self.fixings[thick].bore)
        self._need(f"{hub.role}_bore", bore + 1, self.fixings[thick].bore)
        self._need(f"{hub.role}_distance", GAP, width)
        self._need(f"{required.role}_collar", outside, min(required.inboard[thin].room, hub.room))
        sizes = {"bore": bore, "outside_diameter": outside, "width": width, "chamfer": _LEAD}
        self._place(f"ring_{hub.role}", sizes, self._at if side > 0 else self._at + PROUD)
        self._run(to, bore, fillet=min(PROUD, fillet_for(bore)))

    def _half(self, index: int) -> None:
        required, side, bearing = self.required, self._side, self.pair[index]
        name, fillet = required.names[index], bearing.greatest_fillet
        self._need(f"bearing_{name}_size", bearing.outside_diameter, required.greatest_bearing)
        self._need(
            f"bearing_{name}_size", least_outside(required, bearing), bearing.outside_diameter
        )
        if required.worm:
            face, fillet = self._worm_collar(index, required.worm)
        elif required.inboard:
            nearest = len(required.inboard) - 1 if side > 0 else 0
            hub, bore = required.inboard[nearest], self.fixings[nearest].bore
            if side == required.collar_side:
                face = self._collar(index, shoulder_for(bore), hub.room)
            else:
                face = self._spacer(index, hub, bore)
        else:
            face = self._at
        is_pair = self._is_pair(index)
        inner = face - (bearing.width - bearing.inner_width if is_pair else 0)
        self.seats.append(seat := BearingSeat(name, bearing, self._z(inner), side, is_pair))
        place = ("short_seat", "long_seat")[index] if required.worm else f"seat_{name}"
        more = {"name": place, "fit": bearing.seat_fit}
        opening = Opening(bearing, side, inner, inner + seat.width, inner + seat.width)
        if side > 0 and required.overhung:
            self._overhung(opening, fillet, more, required.overhung)
            return
        leaves = side == required.drive_side or required.form != "solid" or required.fan_length
        if is_pair:
            self._clamp(face + 2 * bearing.inner_width, bearing, fillet, more)
            opening = opening._replace(clear=max(opening.outer, self._at))
        else:
            beyond = (1 if required.exit else GAP) if leaves else 0
            self._run(ceil(opening.outer + beyond), bearing.bore, "bearing", fillet, more)
        if leaves:
            self._way_out(opening)

    def _is_pair(self, index: int) -> bool:
        return index == 0 and self.pair[1].type == "cylindrical"

    def _clamp(self, face: float, bearing: Bearing, fillet: float, more: dict[str, Any]) -> None:
        """A nut holds both inner rings of a locating pair against their shoulder."""
        nut = nut_for(self.required.catalog, bearing.bore - 0.5)
        self._need("worm_nut", bearing.bore + 2 * bearing.greatest_fillet, nut.face_diameter)
        small = min(
            fillet, bearing.greatest_fillet / 2
        )  # the ring's narrow face has a sharper corner
        self._run(face - PROUD, bearing.bore, "bearing", small, more)
        self._run(ceil(face + nut.width + 1), nut.thread, "nut", 0.4, {"pitch": nut.pitch})
        self._place("nut_worm", nut, face)

    def _face(self, index: int, least: float) -> float:
        """Of a bearing beside the middle: as near as it can be, or where it is wanted."""
        required, bearing = self.required, self.pair[index]
        centre, room = bearing.centre, required.clearance(bearing.outside_diameter, self._side)
        if self._is_pair(index):
            centre, room = bearing.inner_width, room + bearing.width - bearing.inner_width
        least = max(least, room) + required.recesses[index]
        if given := required.distances[index]:
            self._need(f"bearing_{required.names[index]}_distance", least + centre, given)
            return max(least, given - centre)
        return ceil(max(least, max(required.least_span / 2, 0.6 * least) - centre))

    def _collar(self, index: int, diameter: float, room: float, ring: float = 0) -> float:
        """From the middle to the bearing, whose shoulder may have to be lower than the collar."""
        bearing = self.pair[index]
        shoulder, width = ceil(bearing.least_shaft_shoulder), max(GAP, round(diameter / 8))
        if diameter > _widest_shoulder(bearing):
            face = self._face(index, self._at + width + 3 * fillet_for(shoulder))
            self._run(ceil(self._at + width), diameter)
            self._run(face, shoulder)
        else:
            face = self._face(index, self._at + width + ring)
            diameter = diameter if self.required.worm else max(diameter, shoulder)
            self._run(face - ring, diameter)
        self._need(f"{self.required.role}_collar", diameter, room)
        return face

    def _worm_collar(self, index: int, worm: WormSet) -> tuple[float, float]:
        """What is left of the stock shaft. Where that is too thin, a ring makes it up."""
        bearing, stock, loads = self.pair[index], worm.shaft_diameter, self.required.loads
        if is_free(worm, "shaft_diameter"):
            stock = max(stock, bearing.least_shaft_shoulder)
        if stock >= bearing.least_shaft_shoulder:
            return self._collar(index, stock, stock), bearing.greatest_fillet
        fillet = min(bearing.greatest_fillet, max(0.3, floor(2 * (stock - bearing.bore)) / 10))
        needed = least_shoulder(bearing.bore, fillet, loads)
        self._need(f"bearing_{self.required.names[index]}_shoulder", needed, stock)
        width = max(GAP, round(bearing.bore / 8))
        face = self._collar(index, stock, stock, width)
        self._ring(index, face - width, {"width": width, "chamfer": fillet})
        return face, fillet

    def _spacer(self, index: int, hub: Hub, bore: float) -> float:
        """It clamps the hubs against their collar."""
        bearing, start = self.pair[index], self._at + PROUD
        self._need(f"{hub.role}_bore", bearing.bore + 1, bore)
        stop, flange = shoulder_for(bore), max(GAP, round(bore / 10))
        sizes = {"chamfer": bearing.greatest_fillet}
        if stop > _widest_shoulder(bearing):
            sizes |= {"flange_diameter": stop, "flange_width": flange}
        else:
            sizes |= {"outside_diameter": max(stop, _ring_diameter(bearing))}
        face = self._face(index, start + flange + 2)
        self._need(f"{self.required.role}_collar", max(stop, _ring_diameter(bearing)), hub.room)
        self._ring(index, start, sizes | {"width": face - start})
        return face

    def _ring(self, index: int, start: float, sizes: dict[str, float]) -> None:
        bearing = self.pair[index]
        usual = {"bore": bearing.bore, "outside_diameter": _ring_diameter(bearing)}
        self._place(f"ring_{self.required.names[index]}", usual | sizes, start)

    def _way_out(self, opening: Opening) -> None:
        """Through its seal, to an end or to the mouth of its bore."""
        required, is_driven = self.required, self._side == self.required.drive_side
        thinnest = self._stretches[-1].diameter
        if required.form != "solid":  # both ends are alike
            thinnest = min(each.bore for each in self.pair)
        seal = seal_for(required, thinnest) if required.exit else None
        role = "fan" if required.worm and not is_driven else required.side
        free = self._seal(opening, seal, role) if seal else self._at
        seat = _SEAL_SEAT | ({} if is_driven else {"name": "second_seal_seat"})
        if required.form == "hollow" and seal:
            self._run(free, seal.shaft_diameter, "seal", more=seat)
            self._bored(seal.shaft_diameter, free, is_driven=is_driven)
            return
        inside = seal.shaft_diameter if seal else thinnest
        if role == "fan":
            end, name = (
                End(next(ends_under(0.8 * inside + 1)).diameter, required.fan_length),
                "fan_end",
            )
        else:
            end, name = self._end_under(inside, free), "drive_end" if is_driven else "second_end"
        if is_driven:
            free, self.end = self._under_the_pull(free, end), keyed_end(end)
        if seal:
            self._run(free, inside, "seal", more=seat)
        elif free > self._at:
            self._run(free, inside - 1 if inside - end.diameter > 2 else end.diameter)
        more = {"name": name, "fit": seat_fit(end.diameter), **_keyways(keyed_end(end))}
        is_tapped = role != "fan" and end.diameter >= _LEAST_TAPPED
        self._run(free + end.length, end.diameter, "end", more=more | {"is_tapped": is_tapped})

    def _under_the_pull(self, free: float, end: End) -> float:
        """Where the end begins, which is further out if its force is given so."""
        required, side = self.required, self._side
        self.pull_place = self._z(free + end.length / 2)
        if (place := required.loads.pull.place) is None:
            return free
        away = side * (place - self._origin)
        nearest = abs(self._z(free)) if side * place > 0 else abs(place) + free - away
        self._need(f"{required.side}_force_distance", nearest, abs(place))
        self.pull_place = place
        return max(free, floor(away - end.length / 2))

    def _bored(self, outside: float, tip: float, *, is_driven: bool) -> None:
        """The machine's shaft brings its forces, and else a torque arm its reaction."""
        required, pull = self.required, self.required.loads.pull
        self.end = bored_end(required.key_load, required.end_diameter)
        self._need("output_wall", least_around(self.end.bore), outside)
        if is_driven:
            usual = self._z(tip if pull.arm else tip + self.end.bore)
            self.pull_place = usual if pull.place is None else pull.place

    def _end_under(self, diameter: float, start: float) -> End:
        """The thickest, which costs nothing. On a worm it must also be short enough."""
        if stated := self.required.end_diameter:
            self._need(f"{self.required.side}_diameter", stated + 1, diameter)
            return end_of_size(min(stated, diameter - 1))
        ends, worm = list(ends_under(diameter)), self.required.worm
        if worm and not is_free(worm, "worm_length"):
            stock = worm.long_step_diameter or diameter
            ends = [
                e for e in ends if start + e.length <= worm.long_end and e.diameter <= stock
            ] or ends
        return next((end for end in ends if end.diameter == self._wanted_end), ends[0])

    def _seal(self, opening: Opening, seal: ShaftSeal, role: str) -> float:
        """Returns where the shaft is free of its housing."""
        assert self.required.exit
        way_out = self.required.exit(opening, seal)
        for place in way_out.seals:
            self._place(f"seal_{role}", seal, place)
        return ceil(way_out.free)

    def _overhung(self, opening: Opening, fillet: float, more: dict[str, Any], hub: Hub) -> None:
        """Beyond a wheel's bearing it lies outside the housing, and else inside."""
        bearing = opening.bearing
        required, fixing = self.required, self.fixings[-1]
        (back, front), stop, mesh = hub.faces(fixing), shoulder_for(fixing.bore), -self._origin
        beside = max(back, hub.reach + 1) if hub.reach > back else back
        if required.inboard:
            self._run(ceil(opening.outer + 1), bearing.bore, "bearing", fillet, more)
            seal = seal_under(required.catalog, bearing.bore)
            mesh = least = ceil(self._seal(opening, seal, required.side) + beside)
            if required.overhung_place:
                self._need("pinion_distance", least, required.overhung_place)
                mesh = max(least, required.overhung_place)
            last: tuple[float, Use, float | None, dict[str, Any]]
            last = seal.shaft_diameter, "seal", None, _SEAL_SEAT
        else:
            last = bearing.bore, "bearing", fillet, more
        self._need(f"{hub.role}_shoulder", stop, last[0])
        is_in_the_way = last[0] > hub.room and beside > back
        self._run(mesh - (beside if is_in_the_way else back), *last)
        if is_in_the_way:
            self._need(f"{required.role}_collar", stop, hub.room)
            self._run(mesh - back, stop)
        self._hub_seat(mesh + front - (PROUD if fixing.keys else 0), hub, fixing)
        self.overhung_place = self._z(mesh)
        if fixing.keys:
            self._nut(mesh + front, hub, fixing.bore)

    def _nut(self, face: float, hub: Hub, bore: float) -> None:
        nut = nut_for(self.required.catalog, bore)
        self._need(f"{hub.role}_nut", nut.thread, bore)
        self._need(f"{hub.role}_nut", bore + 2 * fillet_for(bore) + 1, nut.face_diameter)
        self._run(face + nut.width + 2, nut.thread, "nut", 0.4, {"pitch": nut.pitch})
        self._place(f"nut_{hub.role}", nut, face)

    def _place_overhung_pair(self) -> float:
        """Both bearings lie behind the gear. Returns half the length between them."""
        required, (far, near) = self.required, self.pair
        assert required.overhung
        back = max(required.overhung.faces(self.fixings[0])[0], required.overhung.reach + 1)
        least = max(back + GAP, required.clearance(near.outside_diameter, -1)) + near.width
        faces = []
        for index, bearing, sign in ((1, near, -1), (0, far, 1)):
            if given := required.distances[index]:
                needed = least + sign * bearing.centre
                self._need(f"bearing_{required.names[index]}_distance", needed, given)
                faces.append(max(least, given - sign * bearing.centre))
            else:
                usual = 3 * (faces[0] - near.centre) - far.centre if faces else 0
                faces.append(ceil(max(least, usual)))
            least = faces[0] + 2 * GAP + max(0, -near.centre) + max(0, -far.centre)
        self._origin = -sum(faces) / 2
        return (faces[1] - faces[0]) / 2

    def _keep_inside(self, worm: WormSet) -> None:
        """Finishing only removes metal."""
        for sign, length, step_diameter, step_length in (
            (1, worm.long_end, worm.long_step_diameter, worm.long_step_length),
            (-1, worm.short_end, worm.short_step_diameter, worm.short_step_length),
        ):
            if sign < 0 and is_ordered_longer(self.required, floats=self._is_pair(0)):
                continue
            for each in self.stretches:
                reach = max(sign * each.start, sign * each.end)
                self._need("worm_length", reach, length)
                if step_diameter and step_length and reach > length - step_length:
                    self._need("worm_end", each.diameter, step_diameter)

    def _hub_seat(self, to: float, hub: Hub, fixing: Fixing) -> None:
        self._need(
            f"{hub.role}_keyed_hub", least_hub(fixing.bore, bool(fixing.keys)), hub.body(fixing)
        )
        if fixing.keys and not fixing.keys.length:
            self._need(f"{hub.role}_hub_length", shortest_hub(fixing.bore), fixing.length)
        if self.required.form == "hollow":
            inside = bored_end(self.required.key_load, self.required.end_diameter).bore
            under_keys = inside + 2 * (key_for(fixing.bore).shaft_depth + max(2.5, inside / 10))
            self._need("output_wall", under_keys, fixing.bore)
        fit = seat_fit(fixing.bore) if fixing.keys else "h7"
        fit = fixing.interference.fit if fixing.interference else fit
        more = {"name": f"{hub.role}_seat", "fit": fit, **_keyways(fixing)}
        self._run(to, fixing.bore, "hub", more=more)

    def _run(
        self,
        to: float,
        diameter: float,
        use: Use = "plain",
        fillet: float | None = None,
        more: dict[str, Any] | None = None,
    ) -> None:
        """One more step outwards, up to the distance `to` from the middle."""
        start, end = sorted((self._z(self._at), self._z(to)))
        radius = fillet_for(diameter) if fillet is None else fillet
        self._stretches.append(Stretch(start, end, diameter, use, radius, more or {}))
        self._at = to

    def _place(self, role: str, part: ShaftSeal | LockNut | dict[str, float], at: float) -> None:
        self.placed.append(Placed(role, part, self._z(at), self._side))

    def _need(self, name: str, needed: float, room: float) -> None:
        if needed > room + 1e-9:
            self.misfits.append(Misfit(name, needed, room))

    def _z(self, distance: float) -> float:
        return self._origin + self._side * distance


def _keyways(fixing: Fixing) -> dict[str, Any]:
    keys = fixing.keys
    return {"keys": keys.quantity, "key_length": keys.length} if keys else {}


def _widest_shoulder(bearing: Bearing) -> float:
    """Beyond it, a shoulder would rub the cage."""
    usual = bearing.bore + 0.36 * (bearing.outside_diameter - bearing.bore)
    return max(usual, _ring_diameter(bearing))


def _ring_diameter(bearing: Bearing) -> float:
    return ceil(max(bearing.least_shaft_shoulder, bearing.bore + 2 * bearing.greatest_fillet + 2))


def seal_for(required: ShaftRequirements, bore: float) -> ShaftSeal:
    """Behind a bearing of this bore. A hollow shaft can spare no step, and keeps that diameter."""
    return seal_under(required.catalog, bore + 0.1 if required.form == "hollow" else bore)


def least_outside(required: ShaftRequirements, bearing: Bearing) -> float:
    """Of a bearing. The worm goes in past the ledge of a locating pair, and lies in the other."""
    if not (required.floating and required.worm):
        return required.least_bearing
    passing = required.worm.shaft_diameter + 2
    if bearing.type != "cylindrical":
        passing = max(passing, required.least_bearing)
    return passing + bearing.outside_diameter - bearing.greatest_housing_shoulder


def is_ordered_longer(required: ShaftRequirements, *, floats: bool) -> bool:
    """Whether a stock worm whose length no table gives is ordered with the short end it needs."""
    worm = required.worm
    return bool(
        worm and (floats or required.fan_length) and worm.origins["worm_length"] == "assumed"
    )


def is_free(worm: WormSet, dimension: str) -> bool:
    """An own worm is turned from bar, so what its user leaves open follows from the design."""
    return not worm.catalog and worm.origins[dimension] == "assumed"
