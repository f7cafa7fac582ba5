"""The parts of an object of the first release, which stand beside their owner."""

from __future__ import annotations

from typing import Any, cast

import Part
from FreeCAD import Placement, Rotation, Vector

from . import looks
from .arrows import LOADS, arrows
from .family import AFTERWARDS, children_of, datums_of
from .model import layout_of, pose
from .properties import HIDDEN, READ_ONLY, SHOWN, Property, add_missing, relabel, support_of
from .protocol import Body, Shown
from .proxy import Proxy

_PROPERTIES = (
    Property("Owner", "LinkGlobal", "The drive or part that it belongs to", mode=READ_ONLY),
    Property("Key", "String", "Its role there", mode=HIDDEN),
    Property("Title", "String", "Its order code and role", mode=SHOWN),
)


class Child(Proxy):
    """It depends on its owner, so that what is attached to it follows in the same recompute."""

    def execute(self, obj: Any) -> None:
        owner = obj.Owner
        if owner is None:  # its owner was deleted, and it stays as it was
            return
        layout = layout_of(owner)
        keys = [body["key"] for body in layout["bodies"]]
        if obj.Key in keys:
            index = keys.index(obj.Key)
            shape = owner.Shape.SubShapes[index]
            if obj.Shape.isNull() or not obj.Shape.isPartner(shape):
                obj.Shape = shape
            obj.Placement = owner.Placement.multiply(
                pose(layout["bodies"][index], owner.input_angle)
            )
        else:
            obj.Shape = arrows(layout) if obj.Key == LOADS["key"] else Part.Compound([])
            obj.Placement = owner.Placement

    def onDocumentRestored(self, obj: Any) -> None:
        if looks.dress(obj, "ChildView") and obj.Owner and not looks.is_painted(obj):
            looks.paint(obj, [_wanted(obj.Owner).get(obj.Key, LOADS)["colour"]])


def keep_up(owner: Any) -> None:
    """Another size may have other parts. One that the user has built on stays, without a shape."""
    wanted, present = _wanted(owner), {child.Key: child for child in children_of(owner)}
    for key, body in wanted.items():
        child = present.get(key) or _add(owner, body)
        label = body["label"] + (" hub" if body.get("is_hub", False) else "")
        if child.Title != label:
            child.Title = label
            relabel(child, label)
        _follow_into_container(owner, child)
    for key, child in present.items():
        if key not in wanted:
            AFTERWARDS.drop(child)


def _wanted(owner: Any) -> dict[str, Shown]:
    bodies: list[Shown] = [*layout_of(owner)["bodies"]]
    if getattr(owner, "show_loads", False):
        bodies.append(LOADS)
    return {body["key"]: body for body in bodies}


def _follow_into_container(owner: Any, child: Any) -> None:
    container = owner.getParentGeoFeatureGroup()
    for each in (child, *datums_of(child)):
        if container and each.getParentGeoFeatureGroup() is not container:
            container.addObject(each)


def _add(owner: Any, body: Shown) -> Any:
    child = owner.Document.addObject("Part::FeaturePython", body["key"])
    child.Proxy = Child()
    add_missing(child, _PROPERTIES)
    child.Owner, child.Key = owner, body["key"]
    child.setEditorMode("Placement", READ_ONLY)
    child.Proxy.execute(child)
    looks.dress(child, "ChildView")
    looks.paint(child, [body["colour"]])
    child.Visibility = owner.Visibility
    AFTERWARDS.made.append(child)
    if body is not LOADS:
        AFTERWARDS.made.append(_add_datum(child, cast("Body", body)))
    return child


def _add_datum(child: Any, body: Body) -> Any:
    """Its Z lies along the part's axis."""
    datum = child.Document.addObject("PartDesign::CoordinateSystem", f"{child.Key}_axis")
    add_missing(datum, [Property("AxisOf", "String", "The part that it marks", child.Name, HIDDEN)])
    setattr(datum, support_of(datum), [(child, "")])
    datum.MapMode = "ObjectXY"
    datum.AttachmentOffset = Placement(Vector(), Rotation(Vector(1, 1, 1), 120 * body["along_x"]))
    datum.positionBySupport()
    datum.Visibility = False
    return datum
