"""A subject as an ordinary CadQuery assembly."""

import re

import cadquery as cq

from ..base.values import Vector
from ..geometry import topology
from ..geometry.bodies import mates
from ..geometry.solids import Made, build_solids, location
from ..records.connections.gearbox import connections_of
from ..records.connections.mountings import mounting_of
from ..records.drives import Detail, MountedDrive
from .attributes import body_attributes, drive_attributes
from .subject import Subject


def assemble(
    subject: Subject, detail: Detail = "exact", input_angle: float = 0, made: Made | None = None
) -> cq.Assembly:
    """Each node's `metadata` holds its attributes, and under "mates" its places to mate to."""
    places = {b.key: _frame(b.position, b.axis) for b in subject.bearings}
    if isinstance(subject.drive, MountedDrive) and (casing := subject.drive.casing):
        places[mounting_of(casing).name] = _frame(*mounting_of(casing).face)
        if output := connections_of(subject.drive).output:
            places["output"] = _frame((0, 0, output.reach), (0, 0, casing.output_side))
    state = {"detail": detail, "input_angle_deg": float(input_angle), "mates": places}
    # CadQuery's queries take only letters, digits and underscores for a name.
    name = re.sub(
        r"[\W_]+", "_", f"{subject.gears.kind} {subject.drive.designation}", flags=re.ASCII
    )
    root = cq.Assembly(name=name.rstrip("_"), metadata=drive_attributes(subject) | state)
    solids = build_solids(subject.bodies, detail, made)
    for body in subject.bodies:
        solid, own = solids[body.name], mates(body)
        frames = {key: _frame(mate.position, mate.direction) for key, mate in own.items()}
        child = cq.Assembly(
            solid,
            location(body.posed(input_angle)),
            body.name,
            cq.Color(body.colour),
            metadata=body_attributes(subject, body) | {"mates": frames},
        )
        for key, face in zip(own, topology.faces(solid.wrapped), strict=False):
            child.addSubshape(cq.Face(face), name=key)
        root.add(child)
    return root


def _frame(position: Vector, direction: Vector) -> cq.Location:
    """Z points along the direction."""
    across = (0, 0, 1) if direction[1] else (0, 1, 0) if direction[0] else (1, 0, 0)
    return cq.Location(cq.Plane(position, across, direction))
