"""Which objects of a document belong to which."""

from __future__ import annotations

from typing import Any

import FreeCAD

_OWNERS = ("App::Part", "App::GeometryPython")  # the second is that of the first release


def is_owner(obj: Any) -> bool:
    return obj.TypeId in _OWNERS and {"Request", "Layout"} <= set(obj.PropertiesList)


def owner_of(obj: Any) -> Any:
    """The drive or part that `obj` is, belongs to or links to; else none."""
    linked = obj.getLinkedObject()
    owner = getattr(linked, "Owner", linked)
    return owner if hasattr(owner, "TypeId") and is_owner(owner) else None


def children_of(owner: Any) -> list[Any]:
    """Its parts, and its arrows."""
    near = owner.Group if owner.TypeId == "App::Part" else owner.InList
    return [each for each in dict.fromkeys(near) if _has(each, "Key") and each.Owner is owner]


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
