"""Which objects of a document belong to which."""

from __future__ import annotations

from typing import Any

import FreeCAD

OWNER_TYPES = ("App::Part", "App::GeometryPython")  # the second is that of the first release
_MARKS = ("Request", "Layout", "Origins")
_ROLES = {"Part::FeaturePython": "Key", "App::Placement": "Place"}


def is_owner(obj: Any) -> bool:
    """It is known by its stored properties, also when one of them has been deleted."""
    return obj.TypeId in OWNER_TYPES and sum(hasattr(obj, name) for name in _MARKS) >= 2


def owners_in(doc: Any) -> list[Any]:
    return [each for each in doc.Objects if is_owner(each)]


def is_builder(obj: Any) -> bool:
    """By its properties, since a document that is saved without the workbench keeps no more."""
    return obj.TypeId == "App::FeaturePython" and all(
        hasattr(obj, name) for name in ("Owner", "Made", "Tried", "Fault")
    )


def is_member(obj: Any) -> bool:
    """Whether it is a part or a datum that a builder has made."""
    role = _ROLES.get(obj.TypeId)
    return role is not None and all(hasattr(obj, name) for name in ("Owner", "Builder", role))


def builder_of(owner: Any) -> Any:
    """The object that works it out. One of the first release has none."""
    inside = owner.Group if owner.TypeId == "App::Part" else []
    builders = [each for each in inside if is_builder(each) and each.Owner is owner]
    return min(builders, key=lambda each: each.ID, default=None)


def owner_of(obj: Any) -> Any:
    """The drive or part that `obj` is, belongs to or links to; else none."""
    linked = obj.getLinkedObject()
    owner = getattr(linked, "Owner", linked)
    return owner if hasattr(owner, "TypeId") and is_owner(owner) else None


def children_of(owner: Any) -> list[Any]:
    """Its parts, and its arrows."""
    return [each for each in belongings_of(owner) if hasattr(each, "Key")]


def belongings_of(owner: Any) -> list[Any]:
    """Its builder, parts and datums, wherever they lie. A copy of one of them does not count."""
    if owner.TypeId != "App::Part":
        users = dict.fromkeys(owner.InList)
        return [each for each in users if _has(each, "Key") and each.Owner is owner]
    inside, omitted = set(owner.Group), getattr(owner, "Omitted", ())
    builder = builder_of(owner)  # all parts link to it, which spares a search of the document
    candidates = [
        each
        for each in ({*inside, *builder.InList} if builder else owner.Document.Objects)
        if (is_builder(each) or is_member(each))
        and (each.Owner is owner or (each.Owner is None and each in inside))
        and (each in inside or _role(each) not in omitted)
    ]
    by_role: dict[str, Any] = {}
    for each in sorted(candidates, key=lambda each: (each not in inside, each.ID)):
        by_role.setdefault(_role(each), each)
    return list(by_role.values())


def datums_of(child: Any) -> list[Any]:
    return [each for each in dict.fromkeys(child.InList) if _has(each, "AxisOf")]


def is_used(obj: Any) -> bool:
    """Whether the user has built on it, or on one of its datums."""
    own = [obj, *datums_of(obj)]
    return any(
        user not in own and not user.hasExtension("App::GroupExtension")
        for each in own
        for user in each.InList
    )


def remove(child: Any) -> None:
    for each in (*datums_of(child), child):
        child.Document.removeObject(each.Name)


def _role(obj: Any) -> str:
    """A part's key or a datum's place. That of the builder is empty."""
    return str(getattr(obj, _ROLES[obj.TypeId])) if obj.TypeId in _ROLES else ""


def _has(obj: Any, name: str) -> bool:
    """A link would answer for its target."""
    return name in obj.PropertiesList and obj.getLinkedObject() is obj


class _Afterwards:
    """Tidies up when a recompute has ended.

    An object made meanwhile is up to date, but FreeCAD leaves it marked as touched. And of one that
    is removed meanwhile, 0.20 remembers the name, and removes its next bearer too.
    """

    def __init__(self) -> None:
        self.made: list[Any] = []
        self._unwanted: list[Any] = []
        FreeCAD.addDocumentObserver(self)

    def drop(self, obj: Any) -> None:
        """Unless the user has built on it."""
        if is_used(obj):
            return
        if obj.Document.Recomputing:
            self._unwanted.append(obj)
        else:
            remove(obj)

    def slotRecomputedDocument(self, doc: Any) -> None:
        unwanted, self._unwanted = self._unwanted, []
        for each in set(unwanted) & set(doc.Objects):
            self.made += each.InListRecursive
            remove(each)
        for each in set(self.made) & set(doc.Objects):
            if each.isValid():
                each.purgeTouched()
        self.made = []


AFTERWARDS = _Afterwards()
