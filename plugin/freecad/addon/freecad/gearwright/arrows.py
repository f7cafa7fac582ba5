"""The bearing loads as solids."""

from __future__ import annotations

from typing import Any

import Part
from FreeCAD import Vector

from .protocol import Layout, Shown

LOADS: Shown = {"key": "loads", "label": "bearing loads", "colour": "#d0342c"}


def arrows(layout: Layout) -> Any:
    """With both rotations only the sizes are known: radial ones then point away from the mesh."""
    forces = []
    for bearing in (*layout["bearings"], *layout.get("forces", ())):
        place, axis = Vector(*bearing["position"]), Vector(*bearing["axis"])
        away = Vector(0, -1 if place.y < 0 else 1, 0)
        both = [away * bearing["radial"], axis * bearing["axial"], axis * -bearing["axial"]]
        forces += [
            (place, force)
            for force in ([Vector(*bearing["force"])] if bearing["force"] else both)
            if force.Length
        ]
    reach = max((place.Length for place, _ in forces), default=0)
    largest, shapes = max((force.Length for _, force in forces), default=0), []
    for place, force in forces:
        length = reach * (0.35 + 0.55 * force.Length / largest)
        head = place + force * ((length - reach / 7) / force.Length)
        shapes.append(Part.makeCylinder(reach / 55, length - reach / 7, place, force))
        shapes.append(Part.makeCone(reach / 20, 0, reach / 7, head, force))
    return Part.makeCompound(shapes)
