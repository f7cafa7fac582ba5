"""How much room a housing takes. The shafts are laid out to suit, so this comes before them."""

from math import ceil, sqrt

from ...catalogs.tables import band
from ...records import casing
from ...records.bearing import Bearing
from ...records.casing import SHIM, Motor, WormPosition
from ...records.connections.motor_flange import bell_radius
from ...records.fittings import ShaftSeal
from ...records.worm import WormSet
from ..shafts.requirements import Exit

SPIGOT = 4  # mm, at least
_LIP = 2  # of a cap, behind its seal
_UNDER_A_HOLE = 3  # mm of metal


class Rules:
    """All in mm, from the centre distance."""

    def __init__(self, gears: WormSet, position: WormPosition, motor: Motor | None) -> None:
        self.position, self.motor = position, motor
        self.centre_distance = a = gears.centre_distance
        self.wall = max(6, round(5 + 0.03 * a))
        self.clearance = round(3 + 0.03 * a)
        self.corner = max(4, round(a / 16))
        self.radius = ceil(gears.outside_diameter / 2 + self.clearance)
        sizes = band("housing_sizes", a)
        self.screw, self.foot_screw = sizes["lid_screw_mm"], sizes["foot_screw_mm"]
        self.plug, self.inspection = sizes["plug_mm"], sizes["inspection_mm"]
        self.flange_width = casing.flange_width(self.screw)
        # A worm's cap must stay under the flange.
        self.cap_room = a - casing.flange_thickness(self.screw, self.wall) - 0.5

    def face(self, bearing: Bearing, outer: float, *, of_worm: bool, is_driven: bool) -> float:
        """From the mesh to where a cap lies on, for a bearing whose outer face is at `outer`."""
        inner, screw = outer - bearing.width, cap_screw(bearing.outside_diameter)
        depth = casing.tapped_depth(screw) + _UNDER_A_HOLE
        if not of_worm:
            return ceil(max(outer + SPIGOT, inner + depth, inner + self.wall + self.flange_width))
        circle, outside = (
            casing.screw_circle(bearing.outside_diameter, screw),
            self.radius + self.wall,
        )
        rim = cap_radius(bearing)
        if is_driven and self.motor:
            rim = bell_radius(circle, screw, self.wall)
        flange = max(outside, inner + self.wall) + self.flange_width
        past = flange if rim > self.cap_room else self._reach(outside, rim) + 1
        return ceil(
            max(
                outer + SPIGOT,
                inner + depth,
                self._reach(self.radius, (circle + screw) / 2) + depth,
                past,
            )
        )

    def exit(self, bearing: Bearing, outer: float, seal: ShaftSeal, *, of_worm: bool) -> Exit:
        """The seal is flush with its cap, and the shaft is free beyond the screws' heads."""
        face = self.face(bearing, outer, of_worm=of_worm, is_driven=True)
        front = face + SHIM + cap_thickness(bearing, seal.width)
        return Exit(front - seal.width, front + cap_screw(bearing.outside_diameter) + 2)

    def past_the_feet(self, inner: float) -> float:
        """Along Z, for a wheel's bearing at `inner`."""
        return inner + self.wall + 2 * casing.edge_distance(self.foot_screw) + 2

    def _reach(self, radius: float, above_worm: float) -> float:
        """Along X, of a circle about the wheel, so far above the worm's axis."""
        return sqrt(max(0, radius**2 - max(0, self.centre_distance - above_worm) ** 2))


def cap_screw(bore: float) -> float:
    return band("cap_screws", bore)["screw_mm"]


def cap_radius(bearing: Bearing) -> float:
    return casing.cap_radius(bearing.outside_diameter, cap_screw(bearing.outside_diameter))


def cap_thickness(bearing: Bearing, seal_width: float = 0) -> float:
    return max(ceil(1.2 * cap_screw(bearing.outside_diameter)), seal_width + _LIP)
