"""The housing around two laid-out shafts: walls, bores, the joint and the feet."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from math import ceil, pi

from ...catalogs.tables import band
from ...records.casing import Bore, Casing, foot_thickness, pad_diameter, screw_circle
from ...records.connections.mountings import mounting_of
from ...records.fittings import ShaftSeal
from ...records.standards import screw_size
from ..shafts.assessment import Assessment
from ..shafts.layout import BearingSeat
from .rules import Rules, cap_screw, cap_thickness

SCREW_STRESS = 160  # MPa of working load on class 8.8, a quarter of its yield
_SCREW_COUNTS = (4, 6, 8, 12, 16, 24)
_SCREW_PITCH = 11  # diameters at most, for a joint that stays tight


def shell(rules: Rules, shafts: Sequence[Assessment]) -> Casing:
    """Without its ports and ribs."""
    first, second, third, fourth = (
        bore_for(rules, shaft, index) for shaft in shafts for index in (0, 1)
    )
    a, worms = rules.centre_distance, (first, second)
    floor = -ceil(a + max(bore.diameter for bore in worms) / 2 + rules.corner + 1)
    under: float = rules.wall
    if rules.position == "below":  # the drain's collar must clear the foot
        under = max(
            under,
            foot_thickness(rules.foot_screw) + (pad_diameter(rules.plug) - rules.plug) / 2 + 2,
        )
    bottom = -ceil(max(under - floor, a + max(bore.radius for bore in worms) + 1))
    bare = Casing(
        centre_distance=a,
        position=rules.position,
        wall=rules.wall,
        radius=rules.radius,
        corner=rules.corner,
        floor=floor,
        bottom=bottom,
        bores=(first, second, third, fourth),
        screw=rules.screw,
        screws=(),
        dowels=(),
        foot_screw=rules.foot_screw,
        feet=(),
        sole=0,
    )
    return mounting_of(_with_joint(bare)).placed(rules.plug)


def bore_for(rules: Rules, shaft: Assessment, index: int) -> Bore:
    layout = shaft.layout
    seat: BearingSeat = layout.seats[index]
    bearing, of_worm = seat.bearing, layout.required.worm is not None
    seals = (p.part for p in layout.placed if isinstance(p.part, ShaftSeal) and p.side == seat.side)
    seal, size = next(seals, None), bearing.outside_diameter
    outer, screw = abs(seat.z) + bearing.width, cap_screw(size)
    needed = shaft.peak_thrust(index) / (SCREW_STRESS * screw_size(screw).stress_area)
    room = pi * screw_circle(size, screw) / (2.5 * screw)
    counts = [n for n in _SCREW_COUNTS if band("cap_screws", size)["screws"] <= n <= room]
    return Bore(
        name=seat.name,
        axis=0 if of_worm else 2,
        side=1 if seat.side > 0 else -1,
        diameter=size,
        shoulder=bearing.greatest_housing_shoulder,
        inner=abs(seat.z),
        outer=outer,
        face=rules.face(bearing, outer, of_worm=of_worm, is_driven=bool(seal)),
        thickness=cap_thickness(bearing, seal.width if seal else 0),
        screw=screw,
        screws=next((n for n in counts if n >= needed), counts[-1]),
        seal=(seal.shaft_diameter, seal.outside_diameter, seal.width) if seal else None,
    )


def _with_joint(casing: Casing) -> Casing:
    """Screws around the flange, those of the sides as near to the bearings as their caps allow."""
    inset, pitch = casing.flange_width / 2, _SCREW_PITCH * casing.screw
    left, right = (
        bore.side * (max(casing.outer_radius, bore.inner + casing.wall) + inset)
        for bore in casing.worm_bores
    )
    back, front = casing.sides[0] - inset, casing.sides[1] + inset
    across = _spread(back, front, pitch)
    screws = list(product((left, right), across))
    for z, bore in zip((back, front), casing.wheel_bores, strict=True):
        for end in (left, right):
            start = ceil(bore.radius + inset) * (1 if end > 0 else -1)
            if abs(end) - abs(start) >= 2.2 * casing.screw:
                screws += [(x, z) for x in _spread(start, end, pitch)[:-1]]
    dowels = (
        (left, round((across[0] + across[1]) / 2)),
        (right, round((across[-2] + across[-1]) / 2)),
    )
    return replace(casing, screws=tuple(screws), dowels=dowels)


def _spread(first: float, last: float, pitch: float) -> list[float]:
    steps = ceil(abs(last - first) / pitch)
    return [first, *(round(first + (last - first) * k / steps) for k in range(1, steps)), last]
