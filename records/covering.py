"""The caps, shims, screws and other parts that a casing takes.

A result stores them. One of version 0.2 holds the casing alone, and gets them from here when it is
opened, so these rules must go on giving such a casing the parts that they give it now.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, TypeVar

from ..base.values import Vector
from .casing import Bore, Casing, Motor, OtherFlange
from .connections.motor_flange import (
    PLATE_SPIGOT,
    MotorEnvelope,
    MotorFlange,
    MotorPlate,
    flange_on,
)
from .connections.mounting import on_circle
from .connections.output_flange import OutputFlange
from .connections.torque_arm import TorqueArm
from .covers import NOSE, Cap, Cover, Dowel, EyeBolt, FanCowl, Place, Screw, Shim
from .housing import HousingHalf
from .part import Part, designed
from .sealing import Baffle, ORing
from .standards import plug_size, screw_size

_SCREW_LENGTHS = (8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 400, 20))
_DOWEL_LENGTHS = (8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32, *range(35, 100, 5))
_UPWARDS: Vector = (0, 1, 0)
_Placed = tuple[str, Part, *tuple[Place, ...]]  # a role, its part, and where that lies
_Record = TypeVar("_Record", bound=Part)


def covers_for(casing: Casing) -> Iterator[Cover]:
    """Both halves of the housing, and all that closes them or is screwed to them."""
    merged: dict[tuple[str, Part], list[Place]] = {}
    for role, part, *places in _all_of(casing):
        merged.setdefault((role, part), []).extend(places)
    for (role, part), own in merged.items():
        yield Cover.trusted(role=role, part=part, places=tuple(own))


def _all_of(casing: Casing) -> Iterator[_Placed]:
    for half in ("housing", "lid"):
        yield half, designed(HousingHalf, half=half, casing=casing), Place()
    for bore in casing.bores:
        yield from _on_bore(casing, bore)
    thick = casing.flange_thickness
    heads = (Place((x, thick, z), _UPWARDS) for x, z in casing.screws)
    yield "screw_lid", _screw(casing.screw, 2 * thick), *heads
    size, length = casing.dowel, max(each for each in _DOWEL_LENGTHS if each <= 2 * thick)
    pin = designed(Dowel, code=f"ISO 2338 {size:g}m6x{length}", diameter=size, length=length)
    yield "dowel", pin, *(Place((x, 0, z), _UPWARDS) for x, z in casing.dowels)
    for port in casing.ports:
        plug = _breather(port.size, casing) if port.role == "breather" else _plug(port.size)
        yield port.role, plug, Place(port.place, port.outwards)
    for eye in casing.eyes:
        bolt = _by_rule(EyeBolt, code=f"DIN 580 M{eye.size:g}", size=eye.size)
        yield "eye", bolt, Place(eye.place, eye.outwards)
    for bore in casing.bores:
        yield from _sealing(casing, bore)
    yield from _fixed_outside(casing)


def _on_bore(casing: Casing, bore: Bore) -> Iterator[_Placed]:
    motor = casing.motor if bore is casing.input_bore else None
    shim = designed(
        Shim,
        diameter=bore.diameter + 0.5,
        outside_diameter=2 * bore.radius,
        circle=bore.circle,
        hole=screw_size(bore.screw).clearance,
        holes=bore.screws,
        width=bore.shim,
    )
    cap = designed(
        Cap, bore=_anywhere(bore, keeps_place=bool(motor)), motor=motor, wall=casing.wall
    )
    turn = 0 if motor and motor.inside else bore.phase  # a lantern has a top and a bottom
    yield f"cap_{bore.name}", cap, Place(casing.on_bore(bore, bore.outer), bore.outwards, turn)
    yield (
        f"shim_{bore.name}",
        shim,
        Place(casing.on_bore(bore, bore.face), bore.outwards, bore.phase),
    )
    grip = bore.shim + bore.thickness + bore.carries
    screw = _screw(bore.screw, grip + 2 * bore.screw)
    heads = (casing.on_bore(bore, bore.face + grip, *place) for place in bore.screw_places)
    yield f"screw_{bore.name}", screw, *(Place(head, bore.outwards) for head in heads)


def _anywhere(bore: Bore, *, keeps_place: bool = False) -> Bore:
    """Two parts that differ only in their place are one part."""
    plain = replace(bore, name="", axis=0, side=1, inner=0, recess=0, ledge=0, baffle=0)
    return plain if keeps_place else replace(plain, outer=0, face=round(bore.face - bore.outer, 6))


def _sealing(casing: Casing, bore: Bore) -> Iterator[_Placed]:
    if bore.has_o_ring:
        ring = designed(ORing, bore=bore.diameter, material=casing.elastomer)
        ring = ring.model_copy(update={"code": f"O-ring {ring.size} {casing.elastomer}"})
        yield "o_ring", ring, Place(casing.on_bore(bore, bore.outer + NOSE), bore.outwards)
    if bore.baffle:
        baffle = designed(Baffle, bore=bore.baffle, outside_diameter=bore.ledge or bore.diameter)
        yield f"baffle_{bore.name}", baffle, Place(casing.on_bore(bore, bore.inner), bore.outwards)


def _fixed_outside(casing: Casing) -> Iterator[_Placed]:
    """What holds the gearbox, its fan's cowl and its motor."""
    bore = casing.output_bore
    on_cap = Place(casing.on_bore(bore, bore.front), bore.outwards)
    if size := casing.output_flange:
        flange = designed(OutputFlange, bore=_anywhere(bore), size=size, wall=casing.wall)
        yield "output_flange", flange, on_cap
    if casing.torque_arm:
        yield (
            "torque_arm",
            designed(TorqueArm, bore=_anywhere(bore), size=casing.torque_arm),
            on_cap,
        )
    if fan := casing.fan:
        bore, grip = casing.bores[0], fan.depth + fan.sheet
        yield (
            "fan_cowl",
            designed(FanCowl, size=fan),
            Place(casing.on_bore(bore, bore.face), bore.outwards),
        )
        heads = (casing.on_bore(bore, bore.face + grip, *place) for place in fan.places)
        screw = _screw(fan.screw, grip + 2 * fan.screw)
        yield "screw_cowl", screw, *(Place(head, bore.outwards) for head in heads)
    if (lantern := flange_on(casing)) and lantern.motor.size:
        yield from _motor(casing, lantern)


def _motor(casing: Casing, lantern: MotorFlange) -> Iterator[_Placed]:
    motor, bore, screw = lantern.motor, lantern.bore, lantern.screw
    alone, own = replace(motor, face=0, inside=0, down=0, coupling=0), motor.own
    assert motor.size
    sizes = (
        {"screw": own.screw, "holes": own.holes}
        if own
        else {"screw": screw, "holes": lantern.holes}
    )
    envelope = _by_rule(MotorEnvelope, motor=alone, **sizes, mass=motor.size.mass)
    face = motor.face + (own.plate if own else 0)
    yield "motor", envelope, Place(casing.on_bore(bore, face), bore.outwards)
    grip = own.plate if own else envelope.flange_thickness
    heads = on_circle(casing, bore, motor.face + grip, motor.circle, lantern.holes, screw).places
    yield (
        "screw_motor",
        _screw(screw, grip + 1.5 * screw),
        *(Place(e, bore.outwards) for e in heads),
    )
    if own:
        plate = _by_rule(MotorPlate, motor=alone)
        yield "motor_plate", plate, Place(casing.on_bore(bore, motor.face), bore.outwards)
        yield _motors_own_screws(casing, motor, own, envelope.flange_thickness)


def _motors_own_screws(casing: Casing, motor: Motor, own: OtherFlange, flange: float) -> _Placed:
    """Through the plate into the motor, or through the motor's `flange` into the plate."""
    bore, (x, y, z) = casing.input_bore, casing.input_bore.outwards
    if own.is_tapped:
        grip, head, way = own.plate + PLATE_SPIGOT, motor.face - PLATE_SPIGOT, (-x, -y, -z)
    else:
        grip, head, way = flange, motor.face + own.plate + flange, (x, y, z)
    longest = grip + (1.5 * own.screw if own.is_tapped else own.plate)
    screw = _screw(own.screw, longest) if own.thread[0] == "M" else _inch_screw(own, longest)
    heads = on_circle(casing, bore, head, own.circle, own.holes, own.screw).places
    return "screw_plate", screw, *(Place(each, way) for each in heads)


def _inch_screw(own: OtherFlange, longest: float) -> Screw:
    inches = math.floor(4 * longest / 25.4) / 4
    return designed(
        Screw,
        code=f"ASME B18.3 {own.thread} UNC x {inches:g}",
        noun=f"Socket head screw {own.thread} UNC x {inches:g} in",
        size=own.screw,
        pitch=round(25.4 / int(own.thread.partition("-")[2]), 4),
        length=25.4 * inches,
        head=1.5 * own.screw,
        head_height=own.screw,
    )


def _by_rule(record: type[_Record], **fields: Any) -> _Record:
    """A part whose sizes come from no table that could be checked."""
    return record(**fields, origins=dict.fromkeys(fields.keys() - {"code"}, "assumed"))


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


def _plug(size: float) -> Screw:
    pitch, collar, height, length = plug_size(size)
    thread = f"M{size:g}x{pitch:g}"
    return designed(
        Screw,
        code=f"DIN 908 {thread}",
        noun=f"Screw plug {thread}, with sealing ring",
        size=size,
        pitch=pitch,
        length=length,
        head=collar,
        head_height=height,
    )


def _breather(size: float, casing: Casing) -> Screw:
    """Where the caps have O-rings, it has a baffle against the spray from the wheel."""
    plug = _plug(size)
    name = f"Breather M{size:g}x{plug.pitch:g}"
    name += " with splash baffle" if casing.input_bore.has_o_ring else ""
    changes = {"code": name, "noun": f"{name}, with sealing ring", "head_height": size}
    return plug.model_copy(update=changes)
