"""The links of other objects to a drive's parts, faces and edges."""

from __future__ import annotations

import json
import re
from functools import lru_cache
from typing import Any, Callable, Iterator, List, Tuple

from . import requests
from .family import children_of
from .model import layout_of, read_brep

Change = Callable[[Any, str], Tuple[Any, str]]  # of a link's target, and the name of its element
Assignments = List[Tuple[Any, str, Any]]
_ELEMENTS = {"Face": "Faces", "Edge": "Edges", "Vertex": "Vertexes"}


def links_of(user: Any) -> Iterator[tuple[str, Any]]:
    for name in user.PropertiesList:
        if "Link" in user.getTypeIdOfProperty(name) and name != "Group":
            yield name, getattr(user, name)


def changed(value: Any, change: Change) -> Any:
    """A link property's value is an object, one with the names of its elements, or a list."""
    if isinstance(value, tuple) and len(value) == 2:
        names = [value[1]] if isinstance(value[1], str) else value[1]
        pairs = [change(value[0], name) for name in names]
        return change(value[0], "")[0], type(names)(name for _, name in pairs)
    if isinstance(value, list):
        return [changed(each, change) for each in value]
    return value if value is None else change(value, "")[0]


def split(name: str) -> tuple[str, int] | None:
    """'Face3' gives the shape's attribute 'Faces', and 2."""
    match = re.fullmatch(r"(Face|Edge|Vertex)(\d+)", name)
    return (_ELEMENTS[match[1]], int(match[2]) - 1) if match else None


def renumbering(old: Any) -> Assignments:
    """The first release built faces in another order. This finds each again in today's solids."""
    if all("member" in body for body in layout_of(old)["bodies"]):
        return []
    parts = children_of(old)

    @lru_cache(maxsize=None)
    def todays() -> dict[str, Any]:
        detail = json.loads(old.Request)["detail"]
        built = requests.build_stored(json.loads(old.Source), detail=detail)
        return {body["key"]: read_brep(built["breps"][body["brep"]]) for body in built["bodies"]}

    def renumber(target: Any, name: str) -> tuple[Any, str]:
        element = split(name)
        if element is None or target not in parts or target.Key not in todays():
            return target, name
        was = getattr(target.Shape.transformed(target.Placement.inverse().Matrix), element[0])
        distances = [
            _unlike(was[element[1]], each) for each in getattr(todays()[target.Key], element[0])
        ]
        return target, f"{name.rstrip('0123456789')}{distances.index(min(distances)) + 1}"

    return [
        (user, name, renumbered)
        for user in dict.fromkeys(user for part in parts for user in part.InList)
        for name, value in links_of(user)
        if (renumbered := changed(value, renumber)) != value
    ]


def _unlike(one: Any, other: Any) -> float:
    if one.ShapeType == "Vertex":
        return float((one.Point - other.Point).Length)
    return float((one.CenterOfMass - other.CenterOfMass).Length + abs(one.Length - other.Length))
