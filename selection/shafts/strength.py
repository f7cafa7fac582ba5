"""What a stepped shaft can take: its notches against fatigue and yield, and its deflection."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ...records.worm import WormSet
from ..standards import din743
from ..standards.din743 import Strength, Stresses
from ..standards.din3996 import deflection_limit
from ..train.spectrum import Torque
from ..train.statics import Force
from .beam import BeamCase, weights_for
from .layout import Stretch, fillet_of
from .loads import DesignLoads

_ROUGHNESS = 10  # Rz in µm, of a turned fillet
_NECK_FILLET = 1 / 25  # of a stock worm's neck; no maker prints it


class Outline(NamedTuple):
    """A shaft's steps, and the places along it at which it is held and loaded."""

    stretches: Sequence[Stretch]
    material: str
    supports: tuple[float, float]  # the bearings' load centres
    shoulders: tuple[float, float]  # between which it carries the gears' thrust
    pull_place: float
    gear_places: Sequence[float] = (0,)
    worm: WormSet | None = None
    bore: float = 0  # of a hollow shaft, as far as its keyway reaches
    has_two_ends: bool = False  # so that the torque may pass any notch
    clamped_from: float | None = None  # the thrust may pull from a nut there to the first shoulder


class NotchLoad(NamedTuple):
    """Nominal: a bending moment in N·m, and an axial force in N."""

    moment: float
    force: float


class Notch(NamedTuple):
    """`owner` is the index of its stretch."""

    kind: str
    place: float
    diameter: float
    owner: int
    strength: Strength
    running: NotchLoad
    peak: NotchLoad
    is_twisted: bool
    bore: float = 0


class NotchRating(NamedTuple):
    notch: Notch
    fatigue: float
    limits: Stresses
    yielding: float


class ShaftStrength:
    """Each figure is worked out when it is first asked for, since most layouts fail early."""

    def __init__(self, outline: Outline, loads: DesignLoads) -> None:
        self.outline, self.loads = outline, loads
        self._cases: dict[tuple[tuple[float, float], ...], list[BeamCase]] = {}
        driven = *outline.gear_places, outline.pull_place
        self._twisted = (-inf, inf) if outline.has_two_ends else (min(driven), max(driven))
        inboard = [
            z for z in outline.gear_places if outline.shoulders[0] <= z <= outline.shoulders[1]
        ]
        self._between_gears = (min(inboard), max(inboard)) if len(inboard) > 1 else None

    def cases_at(self, factor: float, *, at_peak: bool = False) -> list[BeamCase]:
        """The load cases at `factor` times the running torque, each divided by that factor."""
        pulls = tuple([e.per_unit(factor, at_peak=at_peak) for e in self.loads.pull.extremes])
        if pulls not in self._cases:
            # In a cycle the outside forces also act while the gears carry nothing.
            cases = [*self.loads.cases, ()] if self.loads.pull.least else self.loads.cases
            self._cases[pulls] = [self._loaded(case, *pull) for pull in pulls for case in cases]
        return self._cases[pulls]

    @cached_property
    def fatigue_cases(self) -> list[BeamCase]:
        return self.cases_at(self.loads.fatigue_factor)

    @cached_property
    def peak_cases(self) -> list[BeamCase]:
        """With the weights alone too, since the mesh may take load off them."""
        factor, pull = self.loads.peak_factor, self.loads.pull
        cases = self.cases_at(factor, at_peak=True)
        if not (pull.weight or pull.axial_weight):
            return cases
        return [
            *cases,
            self._loaded([], (pull.weight or 0) / factor, (pull.axial_weight or 0) / factor),
        ]

    @cached_property
    def notches(self) -> list[NotchRating]:
        """Those that carry any load, along the shaft."""
        first, last = self.outline.supports
        loaded = (
            notch
            for notch in self._notches()
            if notch.is_twisted or notch.running.force or first < notch.place < last
        )
        return list(map(self._rated_notch, sorted(loaded, key=lambda notch: notch.place)))

    @cached_property
    def weakest(self) -> NotchRating:
        return min(self.notches, key=lambda each: min(each.fatigue, each.yielding))

    @cached_property
    def deflection(self) -> float:
        """Under the greatest loads that recur, at the gear that moves most."""
        stretches, worm = self.outline.stretches, self.outline.worm
        faces = [each.start for each in stretches] + [stretches[-1].end]
        diameters = [(each.diameter**4 - self.outline.bore**4) ** 0.25 for each in stretches]
        if worm:
            index = next(i for i, each in enumerate(stretches) if each.use == "worm")
            faces[index + 1 : index + 1] = -worm.thread_length / 2, worm.thread_length / 2
            diameters[index + 1 : index + 1] = worm.worm_root_diameter, worm.neck_diameter
        gears, supports = self.outline.gear_places, self.outline.supports
        loaded = *gears, self.outline.pull_place
        at_gears = [weights_for(z, supports, loaded, faces, diameters) for z in gears]
        worst = max(case.deflection(weights) for case in self.fatigue_cases for weights in at_gears)
        return self.loads.fatigue_factor * worst

    @property
    def deflection_limit(self) -> float:
        worm = self.outline.worm
        return deflection_limit(worm.axial_module) if worm else inf

    def _loaded(self, gears: Sequence[Force], across: float, along: float) -> BeamCase:
        """Each gear's force acts where this outline has the gear."""
        outline = self.outline
        placed = [
            force if force.z == z else force._replace(z=z)
            for force, z in zip(gears, outline.gear_places, strict=False)
        ]
        outside = self.loads.pull.as_forces(outline.pull_place, across, along)
        return BeamCase(outline.supports, placed, outside)

    def _notches(self) -> Iterator[Notch]:
        stretches, worm = self.outline.stretches, self.outline.worm
        blank = max(*(each.diameter for each in stretches), worm.worm_tip_diameter if worm else 0)
        steel = din743.steel_of(self.outline.material, blank)
        assumed = max(0.5, _NECK_FILLET * worm.neck_diameter) if worm else 0
        for (index, one), (_, other) in pairwise(enumerate(stretches)):
            if one.diameter != other.diameter:
                owner = index + 1 if other.diameter < one.diameter else index
                thin, thick = sorted((one.diameter, other.diameter))
                radius = fillet_of(stretches, owner) or assumed
                strength = din743.shoulder(steel, thin, thick, radius, _ROUGHNESS)
                yield self._notch("shoulder", [one.end], owner, strength)
        for index, each in enumerate(stretches):
            if keys := each.more.get("keys"):
                middle, half = (each.start + each.end) / 2, each.more["key_length"] / 2
                strength = din743.keyway(steel, each.diameter, keys)
                yield self._worst_of("keyway", middle - half, middle + half, index, strength)
            elif each.use == "hub":
                strength = din743.press_fit(steel, each.diameter)
                yield self._worst_of("press fit", each.start, each.end, index, strength)
            elif worm and each.use == "worm":
                sizes = each.diameter, worm.worm_reference_diameter, assumed
                strength, foot = din743.shoulder(steel, *sizes, _ROUGHNESS), worm.thread_length / 2
                yield from (self._notch("run-out", [z], index, strength) for z in (-foot, foot))
                strength = din743.plain(steel, root := worm.worm_root_diameter, _ROUGHNESS)
                yield self._worst_of("thread", 0, 0, index, strength)._replace(diameter=root)

    def _worst_of(
        self, kind: str, start: float, end: float, owner: int, strength: Strength
    ) -> Notch:
        """Along a stretch, the moment is greatest at an end or on one side of a gear."""
        gears = (z for z in self.outline.gear_places if start <= z <= end)
        places = {start, end, *(z + beyond for z in gears for beyond in (0, 1e-9))}
        return self._notch(kind, sorted(places), owner, strength, is_seat=True)

    def _notch(
        self,
        kind: str,
        places: list[float],
        owner: int,
        strength: Strength,
        *,
        is_seat: bool = False,
    ) -> Notch:
        """It stands at that of its `places` where the running loads are greatest."""
        outline = self.outline
        loads = [self._load_at(z, self.fatigue_cases) for z in places]
        running = max(loads)
        z = places[loads.index(running)]
        peak = running
        if self.peak_cases is not self.fatigue_cases:
            peak = max(self._load_at(place, self.peak_cases) for place in places)
        diameter = outline.stretches[owner].diameter
        return Notch(
            kind,
            z,
            diameter,
            owner,
            strength,
            running,
            peak,
            is_seat or self._is_twisted(z),
            outline.bore,
        )

    def _is_twisted(self, z: float) -> bool:
        return self._twisted[0] <= z <= self._twisted[1]

    def _load_at(self, z: float, cases: list[BeamCase]) -> NotchLoad:
        force, (first, last) = 0.0, self.outline.shoulders
        if (self.outline.clamped_from or first) <= z <= last:
            force = max([abs(case.thrust) for case in cases])
        if self._between_gears and self._between_gears[0] <= z <= self._between_gears[1]:
            force = max([force, *(abs(gear.along) for case in cases for gear in case.gears)])
        if self.loads.pull.acts_along and self._is_twisted(z):
            force = max(force, *(abs(case.outside_thrust) for case in cases))
        return NotchLoad(max([case.moment(z) for case in cases]) / 1000, force)

    def _rated_notch(self, notch: Notch) -> NotchRating:
        loads, size = self.loads, notch.diameter
        amplitude, mean = running_stresses(
            size, notch.running, loads.torque, loads.fatigue_factor, notch, reverses=loads.reverses
        )
        limits = din743.amplitude_limits(notch.strength, amplitude, mean)
        peak = peak_stresses(size, notch.peak, loads.peak_torque, loads.peak_factor, notch)
        yielding = din743.safety(peak, notch.strength.yielding)
        return NotchRating(notch, din743.safety(amplitude, limits), limits, yielding)


def running_stresses(
    diameter: float, load: NotchLoad, torque: Torque, factor: float, notch: Notch, *, reverses: bool
) -> tuple[Stresses, Stresses]:
    """The amplitudes and the means at `factor` times the nominal loads, for search and report."""
    twisting = torque.times(factor) if notch.is_twisted else 0
    greatest = din743.nominal(
        diameter, factor * load.force, factor * load.moment, twisting, notch.bore
    )
    return din743.in_a_turning_shaft(greatest, reverses=reverses)


def peak_stresses(
    diameter: float, load: NotchLoad, peak_torque: float, factor: float, notch: Notch
) -> Stresses:
    """At `factor` times the nominal loads, for search and report."""
    twisting = peak_torque if notch.is_twisted else 0
    return din743.nominal(diameter, factor * load.force, factor * load.moment, twisting, notch.bore)
