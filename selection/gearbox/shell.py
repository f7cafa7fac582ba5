"""The housing around two laid-out shafts: walls, bores, the joint and the feet."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from math import ceil, pi

from ...catalogs.tables import band
from ...records.casing import Bore, Casing, foot_thickness, pad_diameter, screw_circle
from ...records.connections.mounting import Wish
from ...records.connections.mountings import mounting_of
from ...records.fittings import ShaftSeal
from ...records.standards import screw_size
from ..shafts.assessment import Assessment
from .bolting import WORKING_STRESS
from .rules import Rules

_SCREW_COUNTS = (4, 6, 8, 12, 16, 24)
_SCREW_PITCH = 11  # diameters at most, for a joint that stays tight
_ALIKE = 4  # mm by which a blind cap's spigot may grow, so that it equals another
_TALLEST = 1.7  # centre distances from the sole to the worm's axis, for the sake of a motor


def shell(rules: Rules, shafts: Sequence[Assessment], deepest: float = 0) -> Casing:
    """Without its ports and ribs. Its floor lies at the y `deepest` or lower."""
    bores = [bore_for(rules, shaft, index) for shaft in shafts for index in (0, 1)]
    first, second, third, fourth = (_like_another(each, bores) for each in bores)
    a, worms, outfit = rules.centre_distance, (first, second), rules.outfit
    floor = -ceil(max(-deepest, a + max(bore.diameter for bore in worms) / 2 + rules.corner + 1))
    around = max(rules.around_worm(bore.diameter, bore.side) for bore in worms)
    under, sole = rules.wall, _least_sole(rules, worms)
    if rules.position == "below" and outfit.mounting == "feet":
        # The drain's collar must clear the foot.
        collar = (pad_diameter(rules.plug) - rules.plug) / 2 + 2
        under = ceil(max(under, foot_thickness(rules.foot_screw) + collar))
        floor = min(floor, under - ceil(sole))
    bare = Casing(
        centre_distance=a,
        position=rules.position,
        wall=rules.wall,
        radius=rules.radius,
        corner=rules.corner,
        floor=floor,
        bottom=-ceil(max(under - floor, a + around + 1)),
        bores=(first, second, third, fourth),
        screw=rules.screw,
        screws=(),
        dowels=(),
        foot_screw=rules.foot_screw,
        feet=(),
        sole=0,
        output_side=outfit.output_side,
        fan=rules.fan(first.diameter) if outfit.has_fan else None,
    )
    bare = _with_joint(bare)
    if outfit.mounting == "flange":
        return replace(bare, output_flange=rules.output_flange(bare.output_bore))
    wish = Wish(rules.plug, sole, outfit.like.feet if outfit.like else ())
    return mounting_of(bare).placed(wish) if outfit.mounting == "feet" else bare


def bore_for(rules: Rules, shaft: Assessment, index: int) -> Bore:
    """With as many screws as its bearing's thrust needs."""
    layout = shaft.layout
    seat = layout.seats[index]
    seals = (p.part for p in layout.placed if isinstance(p.part, ShaftSeal) and p.side == seat.side)
    bore = rules.bore(layout.opening(index), next(seals, None), of_worm=bool(layout.required.worm))
    needed = shaft.peak_thrust(index) / (WORKING_STRESS * screw_size(bore.screw).stress_area)
    counts = screw_counts(bore.diameter, bore.screw)
    screws = next((each for each in counts if each >= max(needed, bore.screws)), counts[-1])
    return replace(bore, name=seat.name, screws=screws)


def screw_counts(diameter: float, screw: float) -> list[int]:
    """Those that a cap for this bore may have, and that find room on it."""
    room = pi * screw_circle(diameter, screw) / (2.5 * screw)
    return [n for n in _SCREW_COUNTS if band("cap_screws", diameter)["screws"] <= n <= room]


def _like_another(bore: Bore, bores: Sequence[Bore]) -> Bore:
    """Two blind caps of one diameter become one part, where a little more metal does it."""
    alike = [
        each
        for each in bores
        if not (each.seal or bore.seal)
        and (each.diameter, each.screw) == (bore.diameter, bore.screw)
        and abs(each.face - each.outer - (bore.face - bore.outer)) <= _ALIKE
    ]
    if len(alike) < 2:
        return bore
    return replace(
        bore,
        face=round(bore.outer + max(each.face - each.outer for each in alike), 6),
        shoulder=min(each.shoulder for each in alike),
        screws=max(each.screws for each in alike),
    )


def _least_sole(rules: Rules, worms: Sequence[Bore]) -> float:
    """So that motor and cowl clear a flat floor, unless that would make a tower of a small box."""
    a, outfit = rules.centre_distance, rules.outfit
    height = max(rules.outside_worm(bore.diameter, bore.side) for bore in worms)
    if motor := outfit.motor:
        widest = max(motor.flange, motor.size.diameter if motor.size else 0) / 2
        height = max(height, widest) if widest <= _TALLEST * a else height
    own = height + 1 + {"below": a, "above": -a, "beside": 0}[rules.position]
    return max(own, outfit.like.sole if outfit.like else 0)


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
