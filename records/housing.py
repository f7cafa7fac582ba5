"""The two halves of a gearbox's housing.

Its shape is described here once. The solids, the cooling area, the oil's quantity and the sheets'
tables of holes all follow from it.
"""

from collections.abc import Iterator
from typing import ClassVar, Literal

from .casing import Bore, Casing, pad_diameter, tap_drill, tapped_depth
from .connections.mountings import mounting_of
from .holes import listed, tapped
from .milled import Block, HoleGroup, Milling, Round, Shape, heights, step
from .part import Part
from .standards import MaterialName, plug_size, screw_size

BORES_IN_LINE = 0.02  # mm: the coaxiality of a shaft's two bores
FACES_SQUARE = 0.02  # mm: the perpendicularity of a cap's face to its bore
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
    def holes(self) -> list[HoleGroup]:
        return list(_holes(self.casing, in_lid=self.half == "lid"))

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
            *(hole for group in self.holes for hole in group.rounds),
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
    yield from mounting_of(casing).shapes()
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


def _holes(casing: Casing, *, in_lid: bool) -> Iterator[HoleGroup]:
    """A thread is cut as its core."""
    thick, screw = casing.flange_thickness if in_lid else -casing.flange_thickness, casing.screw

    def in_joint(
        title: str, size: str, places: tuple[tuple[float, float], ...], drill: float
    ) -> HoleGroup:
        rounds = [Round((x, 0, z), (x, thick, z), drill) for x, z in places]
        return HoleGroup(f"{len(places)} {title}", size, listed(places, "x, z"), rounds)

    drill = screw_size(screw).clearance if in_lid else tap_drill(screw)
    size = f"Ø{drill:g}" if in_lid else f"M{screw:g}"
    yield in_joint("in the joint", f"{size} through", casing.screws, drill)
    yield in_joint("for dowels", f"Ø{casing.dowel:g} H7, both halves", casing.dowels, casing.dowel)
    for bore in casing.wheel_bores if in_lid else casing.bores:
        yield _for_cap(casing, bore)
    for port in (each for each in casing.ports if (each.place[1] > 0) == in_lid):
        pitch, inside = plug_size(port.size).pitch, port.depth + casing.corner
        core = Round(step(port.place, port.outwards, -inside), port.place, port.size - pitch)
        title, thread = f"1, {port.role.removeprefix('plug_')}", f"M{port.size:g} × {pitch:g}"
        yield HoleGroup(title, f"{thread}, spot-faced", listed([port.place], "x, y, z"), [core])
    yield from mounting_of(casing).holes(in_lid=in_lid)


def _for_cap(casing: Casing, bore: Bore) -> HoleGroup:
    deepest, drill = bore.face - tapped_depth(bore.screw), tap_drill(bore.screw)
    rounds = [
        Round(casing.on_bore(bore, deepest, *place), casing.on_bore(bore, bore.face, *place), drill)
        for place in bore.screw_places
    ]
    where = f"Evenly on Ø{bore.circle:g}, the first {bore.phase:g}° from +Y"
    return HoleGroup(f"{bore.screws} for cap {bore.name}", tapped(bore.screw), where, rounds)
