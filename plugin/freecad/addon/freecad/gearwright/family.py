"""Which objects of a document belong to which: an owner has children, and a child datums."""

from __future__ import annotations

from typing import Any


def children_of(owner: Any) -> list[Any]:
    return [each for each in dict.fromkeys(owner.InList) if getattr(each, "Owner", None) is owner]


def datums_of(child: Any) -> list[Any]:
    return [each for each in dict.fromkeys(child.InList) if hasattr(each, "AxisOf")]


def remove(child: Any) -> None:
    for each in (*datums_of(child), child):
        child.Document.removeObject(each.Name)
