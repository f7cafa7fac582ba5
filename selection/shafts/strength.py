"""What a laid-out shaft and its bearings can take."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ..formulas import sqrt
from . import din743, life
from .beam import Beam, Loaded
from .din743 import Strength, Stresses
from .layout import Plan, Seat

_ROUGHNESS = 10  # Rz in µm, of a turned fillet
_NECK_FILLET = 1 / 25  # of a stock worm's neck; no maker prints it
_WORM_DEFLECTION = 0.04  # times the root of the axial module


class BearingLoad(NamedTuple):
    """Nominal, in one load case. `thrust` is positive where it presses this bearing."""

    radial: float
    mates_radial: float
    thrust: float


class BearingRating(NamedTuple):
    """Each with the load case that is worst for it."""

    life: float
    running: BearingLoad
    static_safety: float
    peak: BearingLoad


class Notch(NamedTuple):
    """`moment` in N·m and `force` are nominal. `owner` is the index of its stretch."""

    kind: str
    place: float
    diameter: float
    owner: int
    strength: Strength
    moment: float
    force: float
    is_twisted: bool


class NotchRating(NamedTuple):
    notch: Notch
    fatigue: float
    limits: Stresses
    yielding: float


class Assessment:
    """Each figure is worked out when it is first asked for, since most plans fail early."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.loads, self.limits = plan, plan.brief.loads, plan.brief.limits

    @cached_property
    def cases(self) -> list[Loaded]:
        plan, loads, pull = self.plan, self.loads, self.loads.pull
        supports, found = (plan.seats[0].centre, plan.seats[1].centre), []
        for case in loads.cases:
            known, roaming = [(0.0, case.mesh)], list[tuple[float, complex]]()
            if pull.force:
                (roaming if pull.is_roaming else known).append((plan.pull_place, pull.force))
            if case.pinion:
                (roaming if loads.pinion_roams else known).append(
                    (plan.overhung_place, case.pinion)
                )
            beams = [Beam(supports, known, case.tilt), *(Beam(supports, [f]) for f in roaming)]
            found.append(Loaded(beams, case.thrust + pull.thrust))
        return found

    @cached_property
    def bearing_loads(self) -> list[list[BearingLoad]]:
        """Of each bearing, in each case."""
        radials = [(case.radial(0), case.radial(1), case.thrust) for case in self.cases]
        return [
            [BearingLoad(a, b, -thrust) for a, b, thrust in radials],
            [BearingLoad(b, a, thrust) for a, b, thrust in radials],
        ]

    @cached_property
    def bearings(self) -> list[BearingRating]:
        return [self._rated(index, cases) for index, cases in enumerate(self.bearing_loads)]

    @cached_property
    def notches(self) -> list[NotchRating]:
        """Those that carry any load, along the shaft."""
        first, last = (seat.centre for seat in self.plan.seats)
        loaded = (n for n in self._notches() if n.is_twisted or n.force or first < n.place < last)
        return list(map(self._rated_notch, sorted(loaded, key=lambda notch: notch.place)))

    @cached_property
    def deflection(self) -> float:
        """Under the running loads, at the gear that moves most."""
        plan, worm = self.plan, self.plan.brief.worm
        faces = [each.start for each in plan.stretches] + [plan.stretches[-1].end]
        diameters = [each.diameter for each in plan.stretches]
        if worm:
            index = next(i for i, each in enumerate(plan.stretches) if each.use == "worm")
            faces[index + 1 : index + 1] = -worm.thread_length / 2, worm.thread_length / 2
            diameters[index + 1 : index + 1] = worm.worm_root_diameter, worm.neck_diameter
        places = {0.0, plan.overhung_place}
        worst = max(case.deflection(z, faces, diameters) for case in self.cases for z in places)
        return self.loads.running * worst

    @property
    def deflection_limit(self) -> float:
        worm = self.plan.brief.worm
        return deflection_limit(worm.axial_module) if worm else inf

    def least_static_safety(self, seat: Seat) -> float:
        tabled = life.least_static_safety(seat.bearing, self.limits.heavy_shocks)
        return max(tabled, self.limits.stated_safety)

    @property
    def life_strain(self) -> float:
        """As a ratio of loads."""
        strain: float = (self.limits.life / min(each.life for each in self.bearings)) ** 0.3
        return strain

    @cached_property
    def bearing_strain(self) -> float:
        """The worst demand over its capacity."""
        return max(
            max(
                self.life_strain,
                self.least_static_safety(seat) / rating.static_safety,
                self.loads.speed / seat.bearing.oil_speed,
            )
            for seat, rating in zip(self.plan.seats, self.bearings, strict=True)
        )

    @cached_property
    def weakest(self) -> NotchRating:
        return min(self.notches, key=lambda each: min(each.fatigue, each.yielding))

    @cached_property
    def shaft_strain(self) -> float:
        weakest, end = self.weakest, self.plan.end
        strain = self.limits.safety / min(weakest.fatigue, weakest.yielding)
        if end:
            strain = max(strain, self.end_torque / end.torque)
        if strain <= 1 and self.plan.brief.worm:
            strain = max(strain, self.deflection / self.deflection_limit)
        return strain

    @property
    def end_torque(self) -> float:
        return self.loads.peak_torque * self.limits.stated_safety

    def axial(self, index: int, load: BearingLoad) -> float:
        own, mates = (life.thrust_factor(self.plan.pair[k]) for k in (index, 1 - index))
        induced = life.induced(load.radial, own), life.induced(load.mates_radial, mates)
        return life.axial_load(*induced, load.thrust)

    def _rated(self, index: int, cases: list[BearingLoad]) -> BearingRating:
        bearing, loads = self.plan.pair[index], self.loads
        static, running, peak = life.static_factors(bearing), [], []
        for case in cases:
            axial = self.axial(index, case)
            both = loads.running * case.radial, loads.running * axial
            running.append(
                (life.equivalent_load(life.dynamic_factors(bearing, *both), *both), case)
            )
            peak.append((loads.peak * life.equivalent_load(static, case.radial, axial), case))
        (load, worst), (most, hardest) = max(running), max(peak)
        rating, power = 1000 * bearing.dynamic_rating, life.exponent(bearing)
        hours = life.life(rating, load, power, loads.speed)
        return BearingRating(hours, worst, 1000 * bearing.static_rating / most, hardest)

    def _notches(self) -> Iterator[Notch]:
        plan, worm = self.plan, self.plan.brief.worm
        blank = max(each.diameter for each in plan.stretches)
        steel = din743.steel_of(
            plan.brief.material, max(blank, worm.worm_tip_diameter if worm else 0)
        )
        assumed = max(0.5, _NECK_FILLET * worm.neck_diameter) if worm else 0
        for (index, one), (_, other) in pairwise(enumerate(plan.stretches)):
            if one.diameter != other.diameter:
                owner = index + (other.diameter < one.diameter)
                thin, thick = sorted((one.diameter, other.diameter))
                radius = plan.fillet(owner) or assumed
                strength = din743.shoulder(steel, thin, thick, radius, _ROUGHNESS)
                yield self._notch("shoulder", one.end, owner, strength)
        for index, each in enumerate(plan.stretches):
            if keys := each.more.get("keys"):
                middle, half = (each.start + each.end) / 2, each.more["key_length"] / 2
                strength = din743.keyway(steel, each.diameter, keys)
                ends = middle - half, middle + half
                yield self._worst_of("keyway", ends, index, strength)
            elif each.use == "hub":
                strength = din743.press_fit(steel, each.diameter)
                yield self._worst_of("press fit", (each.start, each.end), index, strength)
            elif worm and each.use == "worm":
                sizes = each.diameter, worm.worm_reference_diameter, assumed
                strength, foot = din743.shoulder(steel, *sizes, _ROUGHNESS), worm.thread_length / 2
                yield from (self._notch("run-out", z, index, strength) for z in (-foot, foot))
                root = worm.worm_root_diameter
                core = self._worst_of(
                    "thread", (0, 0), index, din743.plain(steel, root, _ROUGHNESS)
                )
                yield core._replace(diameter=root)

    def _worst_of(
        self, kind: str, ends: tuple[float, float], owner: int, strength: Strength
    ) -> Notch:
        """Along a stretch, the moment is greatest at an end or at the mesh."""
        places = [*ends, *[0, 1e-9] * (ends[0] <= 0 <= ends[1])]
        notches = (self._notch(kind, z, owner, strength) for z in places)
        return max(notches, key=lambda notch: notch.moment)._replace(is_twisted=True)

    def _notch(self, kind: str, z: float, owner: int, strength: Strength) -> Notch:
        plan = self.plan
        driven = sorted((0, plan.overhung_place, plan.pull_place))
        is_between = plan.seats[0].z <= z <= plan.seats[1].z
        is_twisted = driven[0] <= z <= driven[-1]
        thrusts = [case.thrust for case in self.cases] * is_between
        force = max(map(abs, [*thrusts, self.loads.pull.thrust * is_twisted]))
        moment = max([case.moment(z) for case in self.cases]) / 1000
        diameter = plan.stretches[owner].diameter
        return Notch(kind, z, diameter, owner, strength, moment, force, is_twisted)

    def _rated_notch(self, notch: Notch) -> NotchRating:
        loads, size, running = self.loads, notch.diameter, self.loads.running
        torque, swing = loads.torque * notch.is_twisted, swinging_share(loads.reverses)
        full = din743.nominal(size, running * notch.force, running * notch.moment, running * torque)
        amplitude = Stresses(swing * full.tension, full.bending, swing * full.torsion)
        mean = Stresses((1 - swing) * full.tension, 0, (1 - swing) * full.torsion)
        limits = din743.amplitude_limits(notch.strength, amplitude, mean)
        greatest = loads.peak * notch.force, loads.peak * notch.moment
        peak = din743.nominal(size, *greatest, loads.peak_torque * notch.is_twisted)
        yielding = din743.safety(peak, notch.strength.yielding)
        return NotchRating(notch, din743.safety(amplitude, limits), limits, yielding)


def swinging_share(reverses: bool) -> float:
    """Of torque and thrust, which pulsate unless the load reverses."""
    return 1 if reverses else 0.5


def deflection_limit(axial_module: float) -> float:
    return _WORM_DEFLECTION * sqrt(axial_module)
