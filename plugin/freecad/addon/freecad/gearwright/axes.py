"""Datums on the parts' axes, which stand outside the drive.

What is attached to anything inside an App::Part does not follow that Part's placement. To these
a script can attach from anywhere.
"""

from __future__ import annotations

from typing import Any

from FreeCAD import Placement, Rotation, Vector

from .family import AFTERWARDS
from .model import layout_of, pose
from .properties import STORED, Property, add_missing, assign

_PROPERTIES = (
    Property("Owner", "Link", "The drive or part that it belongs to", mode=STORED),
    Property("AxisOf", "String", "The part that it marks", mode=STORED),
    Property("Offset", "Placement", "Where it lies in its owner", mode=STORED),
)


def axes_of(owner: Any) -> dict[str, Any]:
    datums = [each for each in owner.InList if each.TypeId == "PartDesign::CoordinateSystem"]
    return {each.AxisOf: each for each in datums if getattr(each, "Owner", None) is owner}


def keep_up(owner: Any) -> None:
    present, bodies = axes_of(owner), {body["key"]: body for body in layout_of(owner)["bodies"]}
    bodies = {key: body for key, body in bodies.items() if body["member"] not in owner.Omitted}
    for key, body in bodies.items():
        datum = present.get(key) or _add(owner, key)
        upright = Placement(Vector(), Rotation(Vector(1, 1, 1), 120 * body["along_x"]))
        assign(datum, "Offset", pose(body, owner.input_angle).multiply(upright))
        assign(datum, "Placement", owner.Placement.multiply(datum.Offset))
    for key, datum in present.items():
        if key not in bodies:
            AFTERWARDS.drop(datum)


def _add(owner: Any, key: str) -> Any:
    datum = owner.Document.addObject("PartDesign::CoordinateSystem", f"{key}_axis")
    add_missing(datum, _PROPERTIES)
    datum.Owner, datum.AxisOf, datum.Visibility = owner, key, False
    datum.setExpression("Placement", f"{owner.Name}.Placement * .Offset")
    if container := owner.getParentGeoFeatureGroup():
        container.addObject(datum)
    if datum.ViewObject:
        datum.ViewObject.ShowInTree = False
    AFTERWARDS.made.append(datum)
    return datum
