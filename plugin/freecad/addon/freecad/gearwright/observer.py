"""Hears what happens in each document, since an App::Part runs no Python of its own."""

from __future__ import annotations

from typing import Any

import FreeCAD

from . import container, inputs, members, model, revival, status
from .family import OWNER_TYPES, builder_of, is_member, is_owner, owners_in

_PAUSE = 200  # milliseconds between looks at a document that is being read


class _Observer:
    def __init__(self) -> None:
        self._repaired: set[str] = set()  # the documents in whose present recompute that was done
        FreeCAD.addDocumentObserver(self)

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if is_owner(obj) and _is_edit(obj):
            self._follow_edit(obj, name)
        elif name == "BaseFeature" and obj.TypeId == "PartDesign::Body" and _is_edit(obj):
            members.hold_in_place(obj)

    def _follow_edit(self, obj: Any, name: str) -> None:
        doc = obj.Document
        is_input = inputs.pass_on(obj, model.keys_of(obj), name)
        is_made = bool(getattr(obj, "Status", ""))  # one that is still being made has none
        if is_made and (is_input or name == "changes"):
            status.withdraw_if_stale(obj)
            if not doc.Recomputing:
                revival.reassemble(obj)
        if obj.TypeId != "App::Part" or not (builder := builder_of(obj)):
            return
        if name == "Placement" and not obj.Shape.isNull():
            shape = obj.Shape.transformed(FreeCAD.Matrix())
            shape.Placement = obj.Placement
            obj.Shape = shape
        # An expression assigns its value at each recompute, changed or not.
        is_news = is_input and not (doc.Recomputing and container.has_tried(builder))
        if is_news or name in ("changes", "ShowAll", "Omitted"):
            container.ask_for_recompute(obj)

    def slotDeletedObject(self, obj: Any) -> None:
        is_part = is_member(obj) and hasattr(obj, "Key") and obj.Builder
        if is_part and obj.Key in obj.Builder.Made:
            obj.Builder.touch()

    def slotBeforeRecomputeDocument(self, doc: Any) -> None:
        _repair(doc)
        self._repaired.add(doc.Name)

    def slotRecomputedDocument(self, doc: Any) -> None:
        """Without its window, FreeCAD 1.1 does not announce a recompute. This readies the next."""
        if doc.Name not in self._repaired:
            _repair(doc)
        self._repaired.discard(doc.Name)

    def slotRecomputedObject(self, obj: Any) -> None:
        """A script may recompute the owner alone."""
        if obj.TypeId == "App::Part" and not obj.Document.Recomputing and is_owner(obj):
            builder = builder_of(obj)
            if builder is None or "Touched" in builder.State:
                obj.recompute(True)

    def slotUndoDocument(self, doc: Any) -> None:
        """A change of an input is undone alone if its recompute was no part of that step."""
        for owner in owners_in(doc):
            revival.review(owner)
            if (builder := builder_of(owner)) and not container.has_tried(builder):
                container.ask_for_recompute(owner)

    slotRedoDocument = slotUndoDocument

    def slotActivateDocument(self, _doc: Any) -> None:
        """This is the last that Python hears when a document, and those it links to, are opened."""
        if FreeCAD.isRestoring():
            for doc in FreeCAD.listDocuments().values():
                if not doc.Restoring:
                    _review(doc)

    def slotCreatedObject(self, obj: Any) -> None:
        """Nothing tells Python that reverting, merging or pasting has ended."""
        doc = obj.Document
        if FreeCAD.GuiUp and obj.TypeId in OWNER_TYPES and (doc.Restoring or doc.Importing):
            _review_when_read(doc.Name)


def _is_edit(obj: Any) -> bool:
    """Properties also change while a document is read, and in an undo."""
    return not ("Restore" in obj.State or obj.Document.Restoring or obj.Document.Transacting)


def _review(doc: Any) -> None:
    for owner in owners_in(doc):
        revival.review(owner)


def _repair(doc: Any) -> None:
    for owner in owners_in(doc):
        revival.reassemble(owner)
        revival.review(owner)


def _review_when_read(name: str) -> None:
    from PySide import QtCore

    def look() -> None:
        doc = FreeCAD.listDocuments().get(name)
        if doc and (doc.Restoring or doc.Importing or doc.Recomputing):
            _review_when_read(name)
        elif doc:
            _review(doc)

    QtCore.QTimer.singleShot(_PAUSE, look)


OBSERVER = _Observer()
