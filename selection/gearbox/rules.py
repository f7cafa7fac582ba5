"""How much room a housing takes. The shafts are laid out to suit, so this comes before them."""

from dataclasses import replace
from math import ceil, sqrt
from typing import Literal, NamedTuple

from ...catalogs.tables import band
from ...records import casing
from ...records.casing import (
    BETWEEN_SEALS,
    Bore,
    Casing,
    FanSize,
    Motor,
    MountingKind,
    WormPosition,
)
from ...records.connections.output_flange import flange_face, flanges_for
from ...records.covers import NOSE
from ...records.fittings import ShaftSeal
from ...records.standards import FlangeSize, o_ring_size
from ...records.worm import WormSet
from ..shafts.requirements import Exit, Opening

_LIP = 2  # of a cap, behind its seal
_UNDER_A_HOLE = 3  # mm of metal
_BEHIND_A_BEARING = 4  # mm, for a grease baffle and a gap to the cage
_AROUND_A_COUPLING = 5  # mm


class Outfit(NamedTuple):
    """What the duty asks of the housing. `like` is a forerunner whose feet it should keep."""

    position: WormPosition
    mounting: MountingKind = "feet"
    output_side: Literal[1, -1] = 1
    arm_length: float = 0
    has_fan: bool = False
    motor: Motor | None = None
    coupling: float = 0  # its outside diameter
    like: Casing | None = None


class Screws(NamedTuple):
    size: float
    quantity: int


class Choices(NamedTuple):
    """What a first design has shown to be needed beyond the rules."""

    floats: bool = False
    foot_screw: float = 0
    lantern: Screws | None = None
    output: Screws | None = None
    output_flange: float = 0  # its least bolt circle
    arm_thickness: float = 0


class Rules:
    """All in mm, from the centre distance."""

    def __init__(self, gears: WormSet, outfit: Outfit, choices: Choices) -> None:
        self.gears, self.outfit, self.choices, self.position = (
            gears,
            outfit,
            choices,
            outfit.position,
        )
        self.centre_distance = a = gears.centre_distance
        self.wall = max(6, round(5 + 0.03 * a))
        self.clearance = round(3 + 0.03 * a)
        self.corner = max(4, round(a / 16))
        self.radius = ceil(gears.outside_diameter / 2 + self.clearance)
        self.shim = 1 if a <= 125 else 1.5 if a <= 400 else 2
        sizes = band("housing_sizes", a)
        self.screw, self.foot_screw = (
            sizes["lid_screw_mm"],
            max(sizes["foot_screw_mm"], choices.foot_screw),
        )
        self.plug, self.inspection = sizes["plug_mm"], sizes["inspection_mm"]
        self.flange_width = casing.flange_width(self.screw)
        # A worm's cap must stay under the flange.
        self.cap_room = a - casing.flange_thickness(self.screw, self.wall) - 0.5

    @property
    def fan_length(self) -> float:
        """Of the worm's end that carries it."""
        return max(16, round(0.2 * self.centre_distance)) if self.outfit.has_fan else 0

    def recess(self, side: int, *, of_worm: bool) -> float:
        """From the cavity to a bearing: for a ledge, or a baffle where the oil may not reach."""
        if of_worm and self.choices.floats:
            return self.wall
        upper = {"below": not of_worm, "above": of_worm, "beside": not of_worm and side > 0}
        return _BEHIND_A_BEARING if upper[self.position] else 0

    def bore(self, opening: Opening, seal: ShaftSeal | None, *, of_worm: bool) -> Bore:
        """With the screws that its size and what it carries ask for, whatever the thrust is."""
        bearing, side = opening.bearing, opening.side
        size, recess = bearing.outside_diameter, self.recess(side, of_worm=of_worm)
        screw, screws = self.screws(size, side, of_worm=of_worm)
        seals = 2 if self.position == "beside" and not of_worm and side < 0 else 1
        stack = seals * (seal.width + BETWEEN_SEALS) - BETWEEN_SEALS + _LIP if seal else 0
        plate = max(6, ceil(0.9 * screw), self.choices.arm_thickness)
        bore = Bore(
            name="",
            axis=0 if of_worm else 2,
            side=1 if side > 0 else -1,
            diameter=size,
            shoulder=bearing.greatest_housing_shoulder,
            inner=opening.inner - recess,
            outer=opening.outer,
            face=0,
            thickness=max(ceil(1.2 * screw), stack),
            screw=screw,
            screws=screws,
            seal=(seal.shaft_diameter, seal.outside_diameter, seal.width) if seal else None,
            seals=seals if seal else 1,
            shim=self.shim,
            has_o_ring=True,
            recess=recess,
            ledge=bearing.greatest_housing_shoulder if of_worm and self.choices.floats else 0,
            carries=plate if self._is_mounted(side, of_worm=of_worm) else 0,
        )
        least = max(self._least_face(bore), opening.clear + 1, bore.outer + least_spigot(bore))
        # A whole number of millimetres from the bearing lets two caps be one part.
        return replace(bore, face=round(bore.outer + ceil(least - bore.outer - 1e-9), 6))

    def screws(self, diameter: float, side: int, *, of_worm: bool) -> Screws:
        usual = band("cap_screws", diameter)
        least = Screws(usual["screw_mm"], int(usual["screws"]))
        if of_worm and side > 0:
            return max(least, self.choices.lantern or least)
        if self._is_mounted(side, of_worm=of_worm):
            return max(least, self.choices.output or least)
        return least

    def exit(
        self, opening: Opening, seal: ShaftSeal, *, of_worm: bool, is_hollow: bool = False
    ) -> Exit:
        """An end begins past the screws' heads, or at the face of an output flange."""
        bore = self.bore(opening, seal, of_worm=of_worm)
        if is_hollow:
            return Exit(bore.seal_places, bore.front + bore.carries + 2)
        if bore.carries and self.outfit.mounting == "flange":
            return Exit(bore.seal_places, bore.front + flange_face(bore, self.output_flange(bore)))
        return Exit(bore.seal_places, bore.front + bore.screw + 2)

    def output_flange(self, bore: Bore) -> FlangeSize:
        sizes = flanges_for(bore, self.wall)
        return next((e for e in sizes if e.circle >= self.choices.output_flange), sizes[-1])

    def lantern_inside(self, diameter: float, screw: float) -> float:
        """It holds the cap's screws, and the coupling."""
        around_screws = 2 * casing.bell_radius(casing.screw_circle(diameter, screw), screw, 0)
        return max(around_screws, 2 * ceil(self.outfit.coupling / 2 + _AROUND_A_COUPLING))

    def fan(self, diameter: float) -> FanSize:
        """For a bore of this diameter. Its cowl's screws stand around the cap."""
        screw = cap_screw(diameter)
        beyond = max(screw + 2, round(0.17 * self.centre_distance))
        return FanSize(2 * (casing.cap_radius(diameter, screw) + beyond), screw)

    def around_worm(self, diameter: float, side: int) -> float:
        """How far the housing must reach from the worm's axis, for the screws in its end face."""
        screw = self.screws(diameter, side, of_worm=True).size
        reach = casing.cap_radius(diameter, screw)
        if side < 0 and self.outfit.has_fan:
            return max(reach, ceil(self.fan(diameter).places[-1][0] + 1.2 * screw))
        return reach

    def outside_worm(self, diameter: float, side: int) -> float:
        """The radius of the cap, the lantern or the cowl that stands on that end face."""
        screw = self.screws(diameter, side, of_worm=True).size
        if side > 0 and self.outfit.motor:
            return self.lantern_inside(diameter, screw) / 2 + self.wall
        if side < 0 and self.outfit.has_fan:
            return self.fan(diameter).radius
        return casing.cap_radius(diameter, screw)

    def past_the_feet(self, inner: float) -> float:
        """Along Z, for a wheel's bearing at `inner`."""
        return inner + self.wall + 2 * casing.edge_distance(self.foot_screw) + 3

    def _is_mounted(self, side: int, *, of_worm: bool) -> bool:
        """Whether that cap carries the flange or the torque arm."""
        return not of_worm and side == self.outfit.output_side and self.outfit.mounting != "feet"

    def _least_face(self, bore: Bore) -> float:
        """Its tapped holes stay out of the cavity, and what it carries stays clear of the walls."""
        depth = casing.tapped_depth(bore.screw) + _UNDER_A_HOLE
        if bore.axis == 2:
            return bore.inner + max(depth, self.wall + self.flange_width)
        outside, rim = self.radius + self.wall, self.outside_worm(bore.diameter, bore.side)
        highest = (bore.circle + bore.screw) / 2
        if bore.side < 0 and self.outfit.has_fan:
            highest = max(highest, self.around_worm(bore.diameter, bore.side))
        flange = max(outside, bore.inner + self.wall) + self.flange_width
        past = flange if rim > self.cap_room else self._reach(outside, rim) + 1
        return max(bore.inner + depth, self._reach(self.radius, highest) + depth, past)

    def _reach(self, radius: float, above_worm: float) -> float:
        """Along X, of a circle about the wheel, so far above the worm's axis."""
        return sqrt(max(0, radius**2 - max(0, self.centre_distance - above_worm) ** 2))


def cap_screw(bore: float) -> float:
    return band("cap_screws", bore)["screw_mm"]


def least_spigot(bore: Bore) -> float:
    """Within the bore. An O-ring must lie past the lead-in, even with twice the shims."""
    if not bore.has_o_ring:
        return 4
    return NOSE + o_ring_size(bore.diameter).width + casing.lead_in(bore.diameter)[0] + bore.shim
