"""What lies inside a drive or part: an object for each part, and the datums."""

from __future__ import annotations

from typing import Any, Iterator, Sequence

import Part
from FreeCAD import Placement, Rotation, Vector

from . import looks
from .arrows import LOADS, arrows
from .family import AFTERWARDS, belongings_of, children_of, is_member
from .model import layout_of, pose
from .properties import READ_ONLY, SHOWN, STORED, Property, add_missing, assign, relabel
from .protocol import Body, Layout, Shown
from .proxy import Proxy

OWNER = Property("Owner", "LinkHidden", "The drive or part that it belongs to", mode=STORED)
# With a plain link, FreeCAD would take the builder along whenever it takes a part out of its drive.
_LINKS = (OWNER, Property("Builder", "LinkGlobal", "It is recomputed first", mode=STORED))
_OF_A_PART = (
    Property("Key", "String", "Its role there", mode=STORED),
    Property("Title", "String", "Its order code and role", mode=SHOWN),
    Property("OrderCode", "String", "Empty if no table lists it", mode=SHOWN),
    Property("MadeOf", "String", "Its materials", mode=SHOWN),
    Property("MassKg", "Float", "As printed, or else of the solid", mode=SHOWN),
)
_IN_THE_LIST = (
    Property("Item", "Integer", "Its line in the parts list", mode=SHOWN),
    Property("PartNumber", "String", "Empty unless the drive has a number", mode=SHOWN),
    Property("Revision", "String", "Of a part that is made or finished", mode=SHOWN),
)
_PLACE = Property("Place", "String", "What it marks", mode=STORED)
MADE = Property("Made", "StringList", "The parts that were made for this size", mode=STORED)


class Member(Proxy):
    """A wheel holds its hub first, so that its first faces stay its bore, back and front."""

    def execute(self, obj: Any) -> None:
        owner = obj.Owner
        if owner is None:
            return
        layout = layout_of(owner)
        bodies = _bodies(layout).get(obj.Key, [])
        if bodies:
            solids = [owner.Shape.SubShapes[layout["bodies"].index(body)] for body in bodies]
            self._hold(obj, solids, bodies)
            _number(obj, bodies[0])
            obj.Placement = pose(bodies[0], owner.input_angle)
        elif obj.Key == LOADS["key"]:
            obj.Shape = arrows(layout)
        else:
            obj.Shape = Part.Compound([])

    def onDocumentRestored(self, obj: Any) -> None:
        if looks.dress(obj, "ChildView") and obj.Owner and not looks.is_painted(obj):
            looks.paint(obj, _colours(_bodies(layout_of(obj.Owner)).get(obj.Key, [LOADS])))

    def _hold(self, obj: Any, solids: list[Any], bodies: list[Body]) -> None:
        held = [] if obj.Shape.isNull() else obj.Shape.Solids
        if len(held) == len(solids) and all(a.isPartner(b) for a, b in zip(held, solids)):
            return
        is_users = looks.is_repainted(obj)
        for solid in solids:
            solid.Placement = Placement()
        obj.Shape = _unmapped(Part.Compound(solids) if len(solids) > 1 else solids[0])
        obj.Title, obj.OrderCode = bodies[0]["label"], bodies[0]["code"]
        obj.MadeOf = " and ".join(body["material"] for body in reversed(bodies))
        obj.MassKg = sum(body["mass"] for body in bodies)
        relabel(obj, obj.Title)
        looks.give_material(obj, bodies[-1]["material"])
        if not is_users:
            looks.paint(obj, _colours(bodies))


def _number(part: Any, body: Body) -> None:
    """A layout that an older document has stored lacks these."""
    if "item" in body:
        add_missing(part, _IN_THE_LIST)
        for each, value in zip(_IN_THE_LIST, (body["item"], body["number"], body["revision"])):
            assign(part, each.name, value)


def keep_up(owner: Any, builder: Any) -> None:
    """Another size may have other parts. One that the user has built on stays, without a shape."""
    present = {child.Key: child for child in children_of(owner)}
    offered = _bodies(layout_of(owner))
    assign(owner, "Omitted", sorted({*owner.Omitted, *(set(builder.Made) - set(present))}))
    made = [key for key in offered if key not in owner.Omitted]
    wanted = [*made, LOADS["key"]] if getattr(owner, "show_loads", False) else made
    for key in wanted:
        if key not in present:
            _add_part(owner, builder, key)
    builder.Made = made
    for key in present.keys() - set(wanted):
        AFTERWARDS.drop(present[key])
    _mark_places(owner, builder, dict(_places(owner, {k: offered[k] for k in made})))


def hold_in_place(body: Any) -> None:
    """FreeCAD ignores where a base feature lies, so a new body would jump to the drive's origin."""
    part = body.BaseFeature
    is_new = all(each.TypeId == "PartDesign::FeatureBase" for each in body.Group)
    is_free = body.Placement.isIdentity() and not body.ExpressionEngine
    if part and is_member(part) and is_new and is_free:
        body.setExpression("Placement", f"{part.Name}.Placement")


def datums_in(owner: Any) -> dict[str, Any]:
    return {each.Place: each for each in belongings_of(owner) if hasattr(each, "Place")}


def _bodies(layout: Layout) -> dict[str, list[Body]]:
    found: dict[str, list[Body]] = {}
    for body in layout["bodies"]:
        own = found.setdefault(body["member"], [])
        own.insert(0 if body["is_hub"] else len(own), body)
    return found


def _unmapped(shape: Any) -> Any:
    """FreeCAD 1.x would name a face by its history, and lose it when the wheel gets a rim."""
    if hasattr(shape, "ElementMap"):
        shape.ElementMap, shape.Tag = {}, 0
    return shape


def _colours(bodies: Sequence[Shown]) -> list[str]:
    return [body["colour"] for body in bodies]


def _add_part(owner: Any, builder: Any, key: str) -> None:
    part = _add(owner, builder, "Part::FeaturePython", key, *_OF_A_PART)
    part.Proxy, part.Key = Member(), key
    looks.dress(part, "ChildView")
    part.Proxy.execute(part)
    if key == LOADS["key"]:
        part.Label = LOADS["label"]
        looks.paint(part, _colours([LOADS]))


def _add(owner: Any, builder: Any, kind: str, name: str, *properties: Property) -> Any:
    member = owner.newObject(kind, name)
    add_missing(member, [*_LINKS, *properties])
    member.Owner, member.Builder = owner, builder
    member.setEditorMode("Placement", READ_ONLY)
    AFTERWARDS.made += [member, owner]
    return member


def _places(owner: Any, parts: dict[str, list[Body]]) -> Iterator[tuple[str, Any]]:
    """Z points out of a face, and along a bearing's shaft."""
    for key, (body, *_) in parts.items():
        for name, (position, direction) in body["places"].items():
            yield (
                f"{key}_{name}",
                pose(body, owner.input_angle).multiply(_frame(position, direction)),
            )
    for bearing in layout_of(owner)["bearings"]:
        # An older document has no key, but a name and perhaps a stage.
        key = bearing.get("key") or f"{bearing.get('stage', '')}bearing_{bearing['name']}"
        yield f"{key}_place", _frame(bearing["position"], bearing["axis"])


def _frame(position: list[float], direction: list[float]) -> Any:
    return Placement(Vector(*position), Rotation(Vector(0, 0, 1), Vector(*direction)))


def _mark_places(owner: Any, builder: Any, places: dict[str, Any]) -> None:
    """They have no shape, and so stay out of exports and parts lists."""
    present = datums_in(owner)
    for name, placement in places.items():
        if name not in present:
            datum = present[name] = _add(owner, builder, "App::Placement", name, _PLACE)
            datum.Place, datum.Label, datum.Visibility = name, name.replace("_", " "), False
        assign(present[name], "Placement", placement)
    for name in present.keys() - places.keys():
        AFTERWARDS.drop(present[name])
