"""The two halves of a gearbox's housing.

Its shape is described here once. The solids, the cooling area, the oil's quantity and the sheets'
tables of holes all follow from it.
"""

from collections.abc import Iterator
from math import ceil
from typing import ClassVar, Literal

from .casing import Bore, Casing, lead_in, tap_drill, tapped_depth
from .connections.mountings import mounting_of
from .holes import tapped
from .milled import Block, HoleGroup, Milling, Round, Shape, heights, step
from .part import Part
from .standards import MaterialName, eye_size, plug_size, screw_size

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
            *_lead_ins(casing),
            *(hole for group in self.holes for hole in group.rounds),
        ]
        return Milling(own(list(blank(casing))), [other, *own(cuts)])


def blank(casing: Casing) -> Iterator[Shape]:
    """Of both halves together."""
    (back, front), thick, radius = casing.sides, casing.flange_thickness, casing.outer_radius
    yield Round((0, 0, back), (0, 0, front), 2 * radius, name="Wall around the wheel")
    yield Block(casing.length, (casing.bottom, 0), casing.sides, name="Body")
    along, across = casing.flange
    yield Block(
        along, (-thick, thick), across, casing.flange_width / 2, rounded=1, name="Joint's flange"
    )
    for bore in casing.wheel_bores:
        ends = casing.on_bore(bore, bore.inner + 1), casing.on_bore(bore, bore.face)
        yield Round(*ends, 2 * bore.radius, name=f"Boss {bore.name}")
    yield from mounting_of(casing).shapes()
    for port in (*casing.ports, *casing.eyes):
        sunk, name = (
            step(port.place, port.outwards, 1 - port.depth),
            port.role.removeprefix("plug_"),
        )
        yield Round(sunk, port.place, port.pad, name=f"Pad, {name}")
    half = casing.rib_thickness / 2
    for rib in casing.ribs:
        tall = (front - 1, across[1]) if rib.side > 0 else (across[0], back + 1)
        yield Block((rib.x - half, rib.x + half), (rib.low, rib.high), tall, half, rounded=2)


def cavity(casing: Casing) -> tuple[Round, Block]:
    """About the wheel and about the worm. A cutter reaches all of both from the joint."""
    (back, front), corner = casing.inside, casing.corner
    return (
        Round((0, 0, back), (0, 0, front), 2 * casing.radius, corner, name="Cavity"),
        Block(casing.trough, (casing.floor, 2 * corner), casing.inside, corner, name="Trough"),
    )


def bores(casing: Casing) -> Iterator[Round]:
    for bore in casing.bores:
        start = casing.on_bore(bore, bore.inner - casing.corner)
        if bore.ledge:
            seat = casing.on_bore(bore, bore.inner + bore.recess)
            yield Round(start, seat, bore.ledge, name=f"Ledge {bore.name}")
            start = seat
        yield Round(start, casing.on_bore(bore, bore.face), bore.diameter, name=f"Bore {bore.name}")


def _lead_ins(casing: Casing) -> Iterator[Round]:
    for bore in (each for each in casing.bores if each.has_o_ring):
        length, height = lead_in(bore.diameter)
        ends = casing.on_bore(bore, bore.face - length), casing.on_bore(bore, bore.face)
        yield Round(
            *ends, bore.diameter + 2 * height, narrow=bore.diameter, name=f"Lead-in {bore.name}"
        )


def _holes(casing: Casing, *, in_lid: bool) -> Iterator[HoleGroup]:
    """A thread is cut as its core."""
    thick, screw = casing.flange_thickness if in_lid else -casing.flange_thickness, casing.screw

    def in_joint(places: tuple[tuple[float, float], ...], drill: float) -> list[Round]:
        return [Round((x, thick, z), (x, 0, z), drill) for x, z in places]

    drill = screw_size(screw).clearance if in_lid else tap_drill(screw)
    size = f"Ø{drill:g}" if in_lid else f"M{screw:g}"
    yield HoleGroup("Joint", f"{size} through", in_joint(casing.screws, drill))
    reamed = f"Ø{casing.dowel:g} H7, through both halves"
    yield HoleGroup("Dowels", reamed, in_joint(casing.dowels, casing.dowel))
    for bore in casing.wheel_bores if in_lid else casing.bores:
        group = _tapped(casing, bore, f"Cap {bore.name}", bore.screw, bore.screw_places)
        yield group._replace(rounds=[e for e in group.rounds if (e.end[1] > 0) == in_lid])
    if casing.fan and not in_lid:
        yield _tapped(casing, casing.bores[0], "Fan cowl", casing.fan.screw, casing.fan.places)
    for port in (each for each in casing.ports if (each.place[1] > 0) == in_lid):
        pitch, inside = plug_size(port.size).pitch, port.depth + casing.corner
        core = Round(step(port.place, port.outwards, -inside), port.place, port.size - pitch)
        purpose = port.role.removeprefix("plug_").capitalize()
        yield HoleGroup(purpose, f"M{port.size:g} × {pitch:g} through", [core])
    if eyes := [each for each in casing.eyes if (each.place[1] > 0) == in_lid]:
        thread, depth = eyes[0].size, ceil(eye_size(eyes[0].size).shank + 2)
        cores = [Round(step(e.place, e.outwards, -depth), e.place, tap_drill(thread)) for e in eyes]
        yield HoleGroup("Eye bolts", f"M{thread:g}, {depth} deep", cores)
    yield from mounting_of(casing).holes(in_lid=in_lid)


def _tapped(
    casing: Casing, bore: Bore, purpose: str, screw: float, places: list[tuple[float, float]]
) -> HoleGroup:
    """In the face around a bore."""
    deepest, drill = bore.face - tapped_depth(screw), tap_drill(screw)
    rounds = [
        Round(casing.on_bore(bore, deepest, *place), casing.on_bore(bore, bore.face, *place), drill)
        for place in places
    ]
    return HoleGroup(purpose, tapped(screw), rounds)
