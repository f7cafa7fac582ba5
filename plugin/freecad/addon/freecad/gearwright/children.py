"""A child object for each part, with a datum on its axis, and one for the arrows of the loads."""

from __future__ import annotations

import json
from typing import Any

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector

from .family import children_of, datums_of, remove
from .properties import HIDDEN, OUTPUT, READ_ONLY, Json, Property, add_missing, relabel
from .proxy import Proxy
from .views import dress

_LOADS = {"key": "loads", "label": "bearing loads", "colour": "#d0342c"}
_PROPERTIES = (
    Property("Owner", "LinkGlobal", "The drive or part that it belongs to", mode=READ_ONLY),
    Property("Key", "String", "Its role there", mode=HIDDEN),
    Property("Title", "String", "Its role and order code", mode=READ_ONLY | OUTPUT),
)


class Child(Proxy):
    """It depends on its owner, so that what is attached to it follows in the same recompute."""

    def execute(self, obj: Any) -> None:
        owner = obj.Owner
        if owner is None:  # its owner was deleted, and it stays as it was
            return
        layout = json.loads(owner.Layout)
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
            obj.Shape = (
                _arrows(layout["bearings"]) if obj.Key == _LOADS["key"] else Part.makeCompound([])
            )
            obj.Placement = owner.Placement

    def onDocumentRestored(self, obj: Any) -> None:
        add_missing(obj, _PROPERTIES)
        if FreeCAD.GuiUp and obj.Owner and not isinstance(obj.ViewObject.Proxy, Proxy):
            _dress(obj, _wanted(obj.Owner).get(obj.Key, _LOADS))


class _Newborn:
    """An object made during a recompute is up to date, but FreeCAD leaves it marked as touched."""

    def __init__(self) -> None:
        self.objects: list[Any] = []
        FreeCAD.addDocumentObserver(self)

    def slotRecomputedDocument(self, doc: Any) -> None:
        for each in set(self.objects) & set(doc.Objects):
            each.purgeTouched()
        self.objects = []


_NEWBORN = _Newborn()


def pose(body: Json, input_angle: float) -> Any:
    turn = Rotation(Vector(*body["axis"]), body["angle"] + body["spin"] * input_angle)
    slid = turn.multVec(Vector(body["slide"] * input_angle, 0, 0))
    return Placement(Vector(*body["position"]) + slid, turn)


def keep_up(owner: Any) -> None:
    """Another size may have other parts. One that the user has built on stays, without a shape."""
    wanted, present = _wanted(owner), {child.Key: child for child in children_of(owner)}
    for key, body in wanted.items():
        child = present.get(key) or _add(owner, body)
        if child.Title != body["label"]:
            child.Title = body["label"]
            relabel(child, body["label"])
            _dress(child, body)
    for key, child in present.items():
        users = [
            each
            for each in child.InListRecursive
            if each not in datums_of(child) and not each.hasExtension("App::GroupExtension")
        ]
        if key not in wanted and not users:
            remove(child)


def _wanted(owner: Any) -> dict[str, Json]:
    bodies = json.loads(owner.Layout or '{"bodies": []}')["bodies"]
    return {body["key"]: body for body in bodies + [_LOADS] * getattr(owner, "show_loads", False)}


def _add(owner: Any, body: Json) -> Any:
    child = owner.Document.addObject("Part::FeaturePython", body["key"])
    child.Proxy = Child()
    add_missing(child, _PROPERTIES)
    child.Owner, child.Key = owner, body["key"]
    child.setEditorMode("Placement", READ_ONLY)
    child.Proxy.execute(child)
    made = [child, _add_datum(child, body)] if "along_x" in body else [child]
    for each in made:
        if owner.getParentGeoFeatureGroup():
            owner.getParentGeoFeatureGroup().addObject(each)
    _NEWBORN.objects += made
    return child


def _add_datum(child: Any, body: Json) -> Any:
    """Its Z lies along the part's axis."""
    datum = child.Document.addObject("PartDesign::CoordinateSystem", f"{child.Key}_axis")
    add_missing(datum, [Property("AxisOf", "String", "The part that it marks", child.Name, HIDDEN)])
    support = "AttachmentSupport" if "AttachmentSupport" in datum.PropertiesList else "Support"
    setattr(datum, support, [(child, "")])
    datum.MapMode = "ObjectXY"
    datum.AttachmentOffset = Placement(
        Vector(), Rotation(Vector(1, 1, 1), 120 if body["along_x"] else 0)
    )
    datum.positionBySupport()
    datum.Visibility = False
    return datum


def _dress(child: Any, body: Json) -> None:
    if FreeCAD.GuiUp:
        dress(child, tuple(channel / 255 for channel in bytes.fromhex(body["colour"][1:])))


def _arrows(bearings: list[Json]) -> Any:
    """With both rotations only the sizes are known: radial ones then point away from the mesh."""
    forces = []
    for bearing in bearings:
        place, axis = Vector(*bearing["position"]), Vector(*bearing["axis"])
        away = Vector(0, -1 if place.y < 0 else 1, 0)
        both = [away * bearing["radial"], axis * bearing["axial"], axis * -bearing["axial"]]
        forces += [
            (place, force)
            for force in ([Vector(*bearing["force"])] if bearing["force"] else both)
            if force.Length
        ]
    reach = max(place.Length for place, _ in forces)
    largest, shapes = max(force.Length for _, force in forces), []
    for place, force in forces:
        length = reach * (0.35 + 0.55 * force.Length / largest)
        head = place + force * ((length - reach / 7) / force.Length)
        shapes.append(Part.makeCylinder(reach / 55, length - reach / 7, place, force))
        shapes.append(Part.makeCone(reach / 20, 0, reach / 7, head, force))
    return Part.makeCompound(shapes)
