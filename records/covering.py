"""The caps, shims, screws, dowels and plugs that a casing takes.

A result stores them. One of version 0.2 holds the casing alone, and gets them from here when it is
opened, so these rules must go on giving such a casing the parts that they give it now.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ..base.values import Vector
from .casing import SHIM, Bore, Casing
from .covers import Cap, Cover, Dowel, Place, Screw, Shim
from .housing import HousingHalf
from .part import Part, designed
from .standards import plug_size, screw_size

_SCREW_LENGTHS = (8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10))
_DOWEL_LENGTHS = (8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32, *range(35, 100, 5))
_UPWARDS: Vector = (0, 1, 0)


def covers_for(casing: Casing) -> Iterator[Cover]:
    """Both halves of the housing, and all that closes them."""
    for half in ("housing", "lid"):
        yield _cover(half, designed(HousingHalf, half=half, casing=casing), Place())
    for bore in casing.bores:
        yield from _on_bore(casing, bore)
    thick = casing.flange_thickness
    heads = (Place((x, thick, z), _UPWARDS) for x, z in casing.screws)
    yield _cover("screw_lid", _screw(casing.screw, 2 * thick), *heads)
    size, length = casing.dowel, max(each for each in _DOWEL_LENGTHS if each <= 2 * thick)
    pin = designed(Dowel, code=f"ISO 2338 {size:g}m6x{length}", diameter=size, length=length)
    yield _cover("dowel", pin, *(Place((x, 0, z), _UPWARDS) for x, z in casing.dowels))
    for port in casing.ports:
        plug = _plug(port.size, is_breather=port.role == "breather")
        yield _cover(port.role, plug, Place(port.place, port.outwards))


def _cover(role: str, part: Part, *places: Place) -> Cover:
    return Cover.trusted(role=role, part=part, places=places)


def _on_bore(casing: Casing, bore: Bore) -> Iterator[Cover]:
    outwards: Vector = (bore.side, 0, 0) if bore.axis == 0 else (0, 0, bore.side)
    motor = casing.motor if bore is casing.input_bore else None
    shim = designed(
        Shim,
        diameter=bore.diameter + 0.5,
        outside_diameter=2 * bore.radius,
        circle=bore.circle,
        hole=screw_size(bore.screw).clearance,
        holes=bore.screws,
    )
    # Two caps that differ only in their place are one part.
    plain: dict[str, Any] = {"name": "", "axis": 0, "side": 1, "inner": 0}
    plain |= {} if motor else {"outer": 0, "face": round(bore.face - bore.outer, 6)}
    cap = designed(Cap, bore=replace(bore, **plain), motor=motor, wall=casing.wall)
    for role, part, at in (("cap", cap, bore.outer), ("shim", shim, bore.face)):
        place = Place(casing.on_bore(bore, at), outwards, bore.phase)
        yield _cover(f"{role}_{bore.name}", part, place)
    grip = SHIM + bore.thickness
    screw = _screw(bore.screw, grip + 2 * bore.screw)
    heads = (casing.on_bore(bore, bore.face + grip, *place) for place in bore.screw_places)
    yield _cover(f"screw_{bore.name}", screw, *(Place(head, outwards) for head in heads))


def _screw(size: float, longest: float) -> Screw:
    length, standard = max(each for each in _SCREW_LENGTHS if each <= longest), screw_size(size)
    return designed(
        Screw,
        code=f"ISO 4762 M{size:g}x{length}-8.8",
        noun=f"Socket head screw M{size:g} x {length}",
        size=size,
        pitch=standard.pitch,
        length=length,
        head=standard.head,
        head_height=size,
    )


def _plug(size: float, *, is_breather: bool) -> Screw:
    pitch, collar, height, length = plug_size(size)
    thread = f"M{size:g}x{pitch:g}"
    return designed(
        Screw,
        code=f"Breather {thread}" if is_breather else f"DIN 908 {thread}",
        noun=f"{'Breather' if is_breather else 'Screw plug'} {thread}, with sealing ring",
        size=size,
        pitch=pitch,
        length=length,
        head=collar,
        head_height=size if is_breather else height,
    )
