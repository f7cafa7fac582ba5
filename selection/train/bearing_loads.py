"""The nominal loads on the bearings of any train."""

from collections.abc import Sequence
from typing import NamedTuple

from ..formulas import Values, Worksheet, plain, turned
from .model import Seat, Shaft, Train
from .stage import Case, GearLoad, Mesh
from .statics import Force, Pull, load_on, radial_load, thrust_of
from .supports import Support, span_of, supports_of

LoadCase = Sequence[Force]  # the forces that act on a shaft together


class BearingLoads(Values):
    """Each in the case that is worst for it. The components are those of the working case."""

    radial_N: float
    axial_N: float
    x_N: float
    y_N: float
    z_N: float
    worst_radial_N: float  # at any angle of a mate that may lie anywhere about the shaft


class _OutsideForces(Values):
    force_N: float
    weight_N: float
    force_distance_mm: float
    force_angle_deg: float
    thrust_N: float
    axial_weight_N: float


class _Arm(Values):
    length_mm: float
    force_N: float
    weight_N: float
    distance_mm: float


class ShaftLoads(NamedTuple):
    """A shaft with the loads of its gears, the `outside` force, and what its bearings get."""

    shaft: Shaft
    gears: Sequence[GearLoad]
    outside: Sequence[Force]
    supports: tuple[Support, Support]
    bearings: Sequence[BearingLoads]

    def greatest_with(self, mesh: Mesh, other: GearLoad) -> tuple[float, float, float]:
        """Both radial loads and the thrust in plain numbers, if that mesh put `other` on it."""
        seats = self.shaft.seats
        gears = [other if e.mesh is mesh else own for e, own in zip(seats, self.gears, strict=True)]
        cases = _plain([[*case, *self.outside] for case in gear_cases(seats, gears)])
        first, second = (
            max(radial_load(plain(each.z), plain(each.other), case) for case in cases)
            for each in self.supports
        )
        return first, second, max(abs(thrust_of(case)) for case in cases)


def load_bearings(train: Train) -> list[ShaftLoads]:
    """Enter the meshes' forces and the bearings' loads, and let each mesh describe itself."""
    forces = {mesh: mesh.enter_forces() for mesh in train.meshes}
    shafts = [
        _load_shaft(shaft, [forces[seat.mesh][seat.member] for seat in shaft.seats])
        for shaft in train.shafts
    ]
    for mesh in train.meshes:
        mesh.describe([e for e in shafts if any(seat.mesh is mesh for seat in e.shaft.seats)])
    first = train.meshes[0]
    if first.loads.operation.lifts and (sense := first.loads.operation.sense):
        first.s.note(
            f"rotation {'ccw' if sense > 0 else 'cw'} is the turn that raises. The radial and "
            "axial loads hold for lowering too; the components are those of raising."
        )
    return shafts


def gear_cases(seats: Sequence[Seat], gears: Sequence[GearLoad]) -> list[LoadCase]:
    """The gears' forces in each case that one of them knows. The working case comes first."""
    cases = dict.fromkeys(case for gear in gears for case in gear.cases)
    return [forces_in(case, seats, gears) for case in cases]


def forces_in(case: Case, seats: Sequence[Seat], gears: Sequence[GearLoad]) -> LoadCase:
    return [_seated(gear.force(case), seat) for seat, gear in zip(seats, gears, strict=True)]


def _seated(force: Force, seat: Seat) -> Force:
    if seat.angle is None:
        return Force(seat.z, force.across, force.along, force.tilt)
    tilt = turned(force.tilt, seat.angle) if force.along else 0
    return Force(seat.z, turned(force.across, seat.angle), force.along, tilt)


def _load_shaft(shaft: Shaft, gears: Sequence[GearLoad]) -> ShaftLoads:
    s, supports = shaft.s, supports_of(shaft)
    outside = _enter_outside_force(shaft, supports, gears[0].torque.running)
    of_gears = gear_cases(shaft.seats, gears)
    cases: list[LoadCase] = [[*case, *outside] for case in of_gears]
    cases += _in_a_cycle(shaft, of_gears, outside)
    # The worst cases are found in plain numbers, so that only they are written out.
    numbers, roams = _plain(cases), any(each.roams for each in outside)
    first_mesh, bearings = shaft.seats[0].mesh, []
    is_opposed = first_mesh.required.has_shafts and not (shaft.designed and shaft.designed.floats)
    for support in supports:
        loads = s.under(f"bearing_{support.name}").new(BearingLoads)
        radial = _greatest_radial(support, cases, numbers)
        loads.radial_N = s.assumed(radial) if roams else radial
        takes = [
            _takes_thrust(support, supports, thrust_of(e), is_opposed=is_opposed) for e in numbers
        ]
        thrusts = [
            abs(thrust_of(e)) if taken else 0 for e, taken in zip(numbers, takes, strict=True)
        ]
        worst = thrusts.index(max(thrusts))
        loads.axial_N = abs(thrust_of(cases[worst])) if takes[worst] else 0
        if first_mesh.loads.operation.sense and not roams:
            _enter_components(loads, shaft, support, cases[0], takes_thrust=takes[0])
        bearings.append(loads)
    if any(seat.angle is not None for seat in shaft.seats):
        numbers = _plain(cases := _at_any_angle(shaft.seats, gears, outside))
        for support, loads in zip(supports, bearings, strict=True):
            loads.worst_radial_N = _greatest_radial(support, cases, numbers)
    return ShaftLoads(shaft, gears, outside, supports, bearings)


def _greatest_radial(
    support: Support, cases: Sequence[LoadCase], numbers: Sequence[LoadCase]
) -> float:
    z, other = plain(support.z), plain(support.other)
    sizes = [radial_load(z, other, case) for case in numbers]
    return radial_load(support.z, support.other, cases[sizes.index(max(sizes))])


def _takes_thrust(
    support: Support, both: tuple[Support, Support], thrust: float, *, is_opposed: bool
) -> bool:
    """The first bearing locates the shaft. Of an opposed pair, each takes what presses it."""
    if is_opposed:
        return (thrust > 0) == (support.z > support.other)
    return support is both[0]


def _enter_components(
    loads: BearingLoads, shaft: Shaft, support: Support, case: LoadCase, *, takes_thrust: bool
) -> None:
    """In the stage's frame. A shaft along X has Y for its own X, and Z for its own Y."""
    across = load_on(support.z, support.other, case)
    along = thrust_of(case) if takes_thrust else 0
    if shaft.seats[0].gear.axis == "x":
        loads.x_N, loads.y_N, loads.z_N = along, across.real, across.imag
    else:
        loads.x_N, loads.y_N, loads.z_N = across.real, across.imag, along


def _at_any_angle(
    seats: Sequence[Seat], gears: Sequence[GearLoad], outside: Sequence[Force]
) -> list[LoadCase]:
    unturned = gear_cases([seat._replace(angle=None) for seat in seats], gears)
    return [
        [
            *(f._replace(roams=e.angle is not None) for f, e in zip(case, seats, strict=True)),
            *outside,
        ]
        for case in unturned
    ]


def _enter_outside_force(
    shaft: Shaft, supports: tuple[Support, Support], torque: float
) -> list[Force]:
    given, s = shaft.given.pull, shaft.s.under(shaft.given.side)
    if given == Pull():
        return []
    if given.arm:
        return _enter_arm(shaft, supports, given, torque)
    stated, pull = s.new(_OutsideForces), Pull()
    if given.force is not None:
        stated.force_N = s.given(given.force)
        pull = pull._replace(force=stated.force_N)
    if given.weight is not None:
        stated.weight_N = s.given(given.weight)
        pull = pull._replace(weight=stated.weight_N)
    if given.place is not None or given.acts_across:
        stated.force_distance_mm = _place_of_pull(s, shaft, supports)
        pull = pull._replace(place=stated.force_distance_mm)
    if given.angle is not None:
        stated.force_angle_deg = s.given(given.angle)
        pull = pull._replace(angle=stated.force_angle_deg)
    elif given.force or given.weight:
        s.note(f"No {shaft.given.side}_force_angle is given, so each bearing has its worst.")
    if given.thrust is not None:
        stated.thrust_N = s.given(given.thrust)
        pull = pull._replace(thrust=stated.thrust_N)
    if given.axial_weight is not None:
        stated.axial_weight_N = s.given(given.axial_weight)
        pull = pull._replace(axial_weight=stated.axial_weight_N)
    return pull.as_forces(pull.place or 0, *pull.per_unit(1))


def _in_a_cycle(
    shaft: Shaft, cases: Sequence[LoadCase], outside: Sequence[Force]
) -> list[LoadCase]:
    """The further cases: the outside force at its other extremes, and each of those by itself."""
    pull, s = shaft.given.pull, shaft.s
    if not (pull.least and outside):
        return []
    others = [
        each.as_forces(outside[0].z, *(s.given(load) if load else 0 for load in each.per_unit(1)))
        for each in pull.extremes[1:]
    ]
    return [*([*case, *e] for e in others for case in cases), *filter(None, [outside, *others])]


def _enter_arm(
    shaft: Shaft, supports: tuple[Support, Support], given: Pull, torque: float
) -> list[Force]:
    """A gearbox that hangs on its shaft puts its weight and its arm's force on the bearings."""
    s, found, length = shaft.s, shaft.s.under("torque_arm").new(_Arm), given.arm or 0
    found.length_mm = s.read(length, "The torque arm's", origin="derived")
    found.force_N = 1000 * torque / found.length_mm
    found.weight_N = s.read(given.weight or 0, "The gearbox's, by its size", origin="estimated")
    place = shaft.designed.drive_end if shaft.designed else plain(supports[1].z)
    found.distance_mm = s.read(place, "The hollow shaft's end", origin="derived")
    return given.as_forces(found.distance_mm, found.force_N + found.weight_N, 0)


def _place_of_pull(s: Worksheet, shaft: Shaft, supports: tuple[Support, Support]) -> float:
    """Without a drive end to go by, it is assumed half the span beyond the second bearing."""
    if (place := shaft.given.pull.place) is not None:
        return s.given(place)
    s.assume(f"{shaft.given.side}_force_distance")
    if shaft.designed:
        return s.read(shaft.designed.drive_end, "The middle of the drive end", origin="assumed")
    if shaft.seats[0].gear.bearings_side < 0:
        return s.assumed(plain(supports[1].z) - span_of(supports) / 2)
    return s.assumed(max(plain(supports[1].z), 0) + span_of(supports) / 2)


def _plain(cases: Sequence[LoadCase]) -> list[LoadCase]:
    return [[force.in_plain_numbers() for force in case] for case in cases]
