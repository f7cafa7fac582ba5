"""The records of laid-out shafts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from ...base.values import flat_name
from ...records.bearing import Bearing
from ...records.casing import Casing
from ...records.drives import MountedDrive
from ...records.fittings import ParallelKey, SpacerRing
from ...records.line import Fitting, ShaftLine
from ...records.part import Part, designed
from ...records.shaft import Shaft, Step
from ...records.standards import key_for
from ...records.worm import WormSet
from ..train.model import Train
from ..train.stage import Mesh, Toothed
from .hubs import finished
from .layout import ShaftLayout, fillet_of
from .wheels import rim_bolts


def mounted_drive(
    train: Train, layouts: Sequence[ShaftLayout], casing: Casing | None
) -> MountedDrive:
    """Its gears as they are finished for these shafts, with all that sits on them."""
    hubs: defaultdict[Mesh, dict[int, Toothed]] = defaultdict(dict)
    lines = []
    for shaft, layout in zip(train.shafts, layouts, strict=True):
        for hub, fixing in zip(layout.required.hubs, layout.fixings, strict=True):
            seat = shaft.seats[hub.seat]
            hubs[seat.mesh][seat.member] = finished(hub.part, fixing)
        first = shaft.seats[0]
        lines.append(line_of(layout, shaft.s.label, flat_name(first.mesh.s.label, first.gear.role)))
    gears = train.assemble([mesh.finished(hubs[mesh]) for mesh in train.meshes])
    return MountedDrive.trusted(kind="mounted", gears=gears, lines=tuple(lines), casing=casing)


def line_of(layout: ShaftLayout, label: str, carries: str) -> ShaftLine:
    """Its roles get the `label`. `carries` is the role of its first gear."""
    required, worm = layout.required, layout.required.worm
    steps = tuple(
        Step(
            e.diameter,
            round(e.end - e.start, 6),
            e.use,
            fillet=fillet_of(layout.stretches, index),
            **e.more,
        )
        for index, e in enumerate(layout.stretches)
    )
    stock: dict[str, Any] = {"material": required.material}
    if worm:
        stock = {"worm": worm, "code": worm.member_code("worm"), "material": worm.worm_material}
        if worm.catalog:
            stock |= {"maker": worm.maker, "catalog": worm.catalog, "modified": ("shaft_ends",)}
    stock |= {"bore": layout.bore} if layout.bore else {}
    shaft = designed(Shaft, start=round(layout.stretches[0].start, 6), steps=steps, **stock)
    fittings = tuple(sorted(_fittings(layout, label), key=lambda each: each.role))
    return ShaftLine.trusted(
        role=flat_name(label, required.role), carries=carries, shaft=shaft, fittings=fittings
    )


def _fittings(layout: ShaftLayout, label: str) -> Iterator[Fitting]:
    def fitted(role: str, part: Part, z: float, sense: int) -> Fitting:
        return Fitting.trusted(
            role=flat_name(label, role), part=part, z=round(z, 6) + 0.0, sense=sense, angle=0
        )

    for seat in layout.seats:
        if seat.is_pair:  # face to face, with their inner rings' backs together
            clamped = Bearing.trusted(**_fields(seat.bearing) | {"clamped": True})
            yield from (fitted(f"bearing_{seat.name}", clamped, seat.centre, e) for e in (1, -1))
        else:
            yield fitted(f"bearing_{seat.name}", seat.bearing, seat.z, seat.side)
    for hub, fixing in zip(layout.required.hubs, layout.fixings, strict=True):
        if isinstance(hub.part, WormSet) and isinstance(
            wheel := finished(hub.part, fixing), WormSet
        ):
            yield from rim_bolts(wheel, flat_name(label, "rim_screw"))
    for role, part, z, side in layout.placed:
        yield fitted(
            role, designed(SpacerRing, **part) if isinstance(part, dict) else part, z, side
        )
    for each in layout.stretches:
        name = each.more.get("name", "")
        owner = layout.required.side if each.use == "end" and name != "fan_end" else name
        for sense in (1, -1)[: each.more.get("keys", 0)]:
            key = _key(each.diameter, each.more["key_length"])
            role = f"key_{owner.removesuffix('_seat').removesuffix('_end')}"
            yield fitted(role, key, (each.start + each.end) / 2, sense)


def _fields(bearing: Bearing) -> dict[str, Any]:
    """Without its outline, which a copy would keep."""
    return {name: getattr(bearing, name) for name in Bearing.model_fields}


def _key(diameter: float, length: float) -> ParallelKey:
    width, height, depth, _ = key_for(diameter)
    sizes = {"width": width, "height": height, "length": length, "floor": diameter / 2 - depth}
    return designed(ParallelKey, code=f"DIN 6885 A {width:g}x{height:g}x{length:g}", **sizes)
