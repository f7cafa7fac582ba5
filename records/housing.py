"""The two halves of a gearbox's housing."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from .casing import Casing, edge_distance, tapped_depth
from .milled import Block, Milling, Round, Shape, heights, step
from .part import Part
from .standards import MaterialName, plug_size, screw_size

POST = 2.6  # diameter of a foot that stands on a side wall, in its screws
_FAR = 10_000


class HousingHalf(Part):
    """The `housing` holds the worm, and the `lid` closes it over the wheel."""

    kind: Literal["housing"] = "housing"

    half: Literal["housing", "lid"]
    casing: Casing
    material: MaterialName = "GG-25"

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        ribbed = ", ribbed" if self.casing.ribs else ""
        return f"{self.half.capitalize()} a = {self.casing.centre_distance:.4g}{ribbed}"

    @property
    def milling(self) -> Milling:
        casing, is_lid = self.casing, self.half == "lid"

        def own(shapes: list[Shape]) -> list[Shape]:
            return [s for s in shapes if (heights(s)[1] > 0 if is_lid else heights(s)[0] < 0)]

        wheel, trough = cavity(casing)
        other = Block((-_FAR, _FAR), (-_FAR, 0) if is_lid else (0, _FAR), (-_FAR, _FAR))
        cuts: list[Shape] = [
            wheel,
            *([] if is_lid else [trough]),
            *bores(casing),
            *_holes(casing, is_lid),
        ]
        return Milling(own(list(blank(casing))), [other, *own(cuts)])


def blank(casing: Casing) -> Iterator[Shape]:
    """Of both halves together."""
    (back, front), thick, radius = casing.sides, casing.flange_thickness, casing.outer_radius
    yield Round((0, 0, back), (0, 0, front), 2 * radius)
    yield Block(casing.length, (casing.bottom, 0), casing.sides)
    along, across = casing.flange
    yield Block(along, (-thick, thick), across, casing.flange_width / 2, rounded=1)
    for bore in casing.wheel_bores:
        ends = casing.on_bore(bore, bore.inner + 1), casing.on_bore(bore, bore.face)
        yield Round(*ends, 2 * bore.radius)
    yield from _feet(casing)
    for port in casing.ports:
        sunk = step(port.place, port.outwards, 1 - port.depth)
        yield Round(sunk, port.place, pad_diameter(port.size))
    half = casing.rib_thickness / 2
    for rib in casing.ribs:
        tall = (front - 1, across[1]) if rib.side > 0 else (across[0], back + 1)
        yield Block((rib.x - half, rib.x + half), (rib.low, rib.high), tall, half, rounded=2)


def cavity(casing: Casing) -> tuple[Round, Block]:
    """About the wheel and about the worm. A cutter reaches all of both from the joint."""
    (back, front), corner = casing.inside, casing.corner
    return (
        Round((0, 0, back), (0, 0, front), 2 * casing.radius, corner),
        Block(casing.trough, (casing.floor, 2 * corner), casing.inside, corner),
    )


def bores(casing: Casing, beyond: float = 0) -> list[Round]:
    return [
        Round(
            casing.on_bore(b, b.inner - casing.corner),
            casing.on_bore(b, b.face + beyond),
            b.diameter,
        )
        for b in casing.bores
    ]


def pad_diameter(size: float) -> float:
    return plug_size(size).collar + 2


def tap_drill(size: float) -> float:
    return size - screw_size(size).pitch


def foot_plate(casing: Casing) -> Block:
    """Where the worm lies below or above."""
    xs, zs = zip(*casing.feet, strict=True)
    edge, (left, right) = edge_distance(casing.foot_screw), casing.length
    under = -casing.sole, casing.foot_thickness - casing.sole
    if casing.position == "above":
        under, left, right = (-under[1], -under[0]), min(xs) - edge, max(xs) + edge
    return Block((left, right), under, (min(zs) - edge, max(zs) + edge), edge / 2, rounded=1)


def _feet(casing: Casing) -> Iterator[Shape]:
    if casing.position == "beside":
        for x, y in casing.feet:
            yield Round(
                (x, y, -casing.sole), (x, y, casing.inside[0] - 1), POST * casing.foot_screw
            )
        return
    yield (plate := foot_plate(casing))
    if casing.position == "above":
        left, right = (end * 0.85 for end in plate.x)
        yield Block((left, right), (1, plate.y[0] + 1), casing.sides)


def _holes(casing: Casing, is_lid: bool) -> Iterator[Round]:
    """A thread is cut as its core."""
    thick = casing.flange_thickness * (1 if is_lid else -1)
    size = screw_size(casing.screw).clearance if is_lid else tap_drill(casing.screw)
    yield from (Round((x, 0, z), (x, thick, z), size) for x, z in casing.screws)
    yield from (Round((x, 0, z), (x, thick, z), casing.dowel) for x, z in casing.dowels)
    for bore in casing.bores:
        ends = bore.face - tapped_depth(bore.screw), bore.face
        for place in bore.screw_places:
            start, end = (casing.on_bore(bore, along, *place) for along in ends)
            yield Round(start, end, tap_drill(bore.screw))
    for port in casing.ports:
        core, inside = port.size - plug_size(port.size).pitch, port.depth + casing.corner
        yield Round(step(port.place, port.outwards, -inside), port.place, core)
    foot = casing.foot_screw
    for x, other in casing.feet:
        if casing.position == "beside":
            ends = -casing.sole, tapped_depth(foot) - casing.sole
            yield Round((x, other, ends[0]), (x, other, ends[1]), tap_drill(foot))
        else:
            ends = foot_plate(casing).y
            yield Round((x, ends[0], other), (x, ends[1], other), screw_size(foot).clearance)
