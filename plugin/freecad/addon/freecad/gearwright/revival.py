"""Restores what a drive or part has lost, from the properties that it still has.

FreeCAD drops the Python behind each object when a document is saved without the workbench. And
deleting, copying or dragging can part a drive from its builder or from its gears.
"""

from __future__ import annotations

import ast
from contextlib import contextmanager
from typing import Any, Iterator

import FreeCAD

from . import container, inputs, members, model, status
from .cavities import Cavity
from .children import Child
from .failures import explained
from .family import belongings_of, builder_of, is_builder, is_member, is_owner
from .objects import CataloguePart, Drive
from .properties import Json, assign


def review(owner: Any) -> None:
    """Wakes it, and marks it if it needs a recompute. No object is added or moved."""
    with _in_error_on_failure(owner):
        _wake(owner)


def reassemble(owner: Any) -> None:
    """Gives it its builder, and puts its parts back inside it."""
    if owner.TypeId == "App::Part":
        with _in_error_on_failure(owner):
            _reassemble(owner)


def _wake(owner: Any) -> None:
    if not model.is_whole(owner):
        model.equip(owner, drive=model.is_drive(owner))
        owner.Request = ""  # so that all its values are worked out again
    belongings = belongings_of(owner)
    woken = [each for each in (owner, *belongings, *owner.InList) if _restore_proxy(each)]
    inputs.reconcile(owner, model.keys_of(owner), _last_inputs(owner))
    is_stale = status.withdraw_if_stale(owner)
    if is_stale or woken or _is_scattered(owner, belongings):
        container.ask_for_recompute(owner)
    elif (builder := builder_of(owner)) and builder.Fault:
        builder.touch()  # it tries again, since the worker or a missing file may be back


def _restore_proxy(obj: Any) -> bool:
    """Returns whether it is one of ours that had lost its Python."""
    if getattr(obj, "Proxy", True) is not None or obj.getLinkedObject() is not obj:
        return False
    proxy_class = _proxy_class(obj)
    if proxy_class:
        obj.Proxy = proxy_class()
        obj.Proxy.onDocumentRestored(obj)
    return bool(proxy_class)


def _proxy_class(obj: Any) -> type | None:
    if is_owner(obj):
        return Drive if model.is_drive(obj) else CataloguePart
    if is_builder(obj):
        return container.Builder
    if is_member(obj):
        return members.Member
    names = set(obj.PropertiesList)
    if {"Owner", "Key", "Title"} <= names:
        return Child
    return Cavity if {"Drive", "MadeFor"} <= names else None


def _last_inputs(owner: Any) -> Json | None:
    """Those of the builder's last run, if they are known."""
    builder = builder_of(owner)
    if builder is None or not builder.Tried:
        return None
    try:
        tried: Json = ast.literal_eval(builder.Tried)
    except ValueError:  # an input was infinite or no number, which a literal cannot hold
        return None
    return tried


def _is_scattered(owner: Any, belongings: list[Any]) -> bool:
    if owner.TypeId != "App::Part":
        return False
    return builder_of(owner) is None or not set(belongings) <= set(owner.Group)


def _reassemble(owner: Any) -> None:
    container.equip(owner)
    if owner.Origin is None:  # a copy into another document that left its dependencies behind
        owner.Origin = owner.Document.addObject("App::Origin", "Origin")
    belongings = belongings_of(owner)
    is_scattered = _is_scattered(owner, belongings)
    _fetch_back(owner, [each for each in belongings if each not in owner.Group])
    for each in belongings:
        assign(each, "Owner", owner)
    builder = builder_of(owner) or container.add_builder(owner)
    for each in belongings:
        if each is not builder:
            assign(each, "Builder", builder)
    if is_scattered or not container.is_tied(owner, builder):
        container.tie(owner, builder)
        container.ask_for_recompute(owner)


def _fetch_back(owner: Any, strays: list[Any]) -> None:
    """The groups are assigned, since `addObject` would also fetch all that is built on a part."""
    for stray in strays:
        holders = [
            each for each in (stray.getParentGroup(), stray.getParentGeoFeatureGroup()) if each
        ]
        for holder in holders:
            holder.Group = [each for each in holder.Group if each is not stray]
        if holders and hasattr(stray, "Key"):
            FreeCAD.Console.PrintWarning(
                f"{stray.Label} is a part of {owner.Label}, and has gone back into it. "
                "To use it elsewhere, make a link to it.\n"
            )
    if strays:
        owner.Group = [*strays, *owner.Group]


@contextmanager
def _in_error_on_failure(owner: Any) -> Iterator[None]:
    """FreeCAD would only print what an observer raises, and the drive would look sound."""
    try:
        yield
    except Exception as error:
        status.note_failure(owner, f"It cannot be restored. {explained(error)}")
        if owner.TypeId == "App::Part":
            container.put_in_error(owner)
        owner.touch()
