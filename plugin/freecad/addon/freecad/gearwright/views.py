"""How the objects look in the tree and in the 3D view."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from .artwork import icon
from .family import children_of, datums_of, is_owner, owner_of, remove
from .proxy import Proxy


def edit(owner: Any) -> bool:
    """Reopen the selector. Returns whether there is a duty to edit."""
    import FreeCADGui

    from .model import is_own
    from .selector import DriveSelector
    from .sizer import OwnGearSizer

    is_drive = "Form" in owner.PropertiesList
    if is_drive and not FreeCADGui.Control.activeDialog():
        panel = OwnGearSizer(owner.kind, owner) if is_own(owner.kind) else DriveSelector(owner)
        FreeCADGui.Control.showDialog(panel)
    return is_drive


class _View(Proxy):
    def attach(self, view: Any) -> None:
        self.view = view
        _watch_tree()

    def doubleClicked(self, view: Any) -> bool:
        owner = owner_of(view.Object)
        return bool(owner) and edit(owner)


class BuilderView(_View):
    def getIcon(self) -> str:
        return icon(
            "drive" if hasattr(getattr(self.view.Object, "Owner", None), "kind") else "part"
        )

    def onDelete(self, view: Any, _subelements: Any) -> bool:
        """It goes only with its owner."""
        import FreeCADGui

        return view.Object.Owner in (None, *FreeCADGui.Selection.getSelection())


class ChildView(_View):
    def getIcon(self) -> str:
        return icon("loads" if getattr(self.view.Object, "Key", "") == "loads" else "part")

    def claimChildren(self) -> list[Any]:
        return datums_of(self.view.Object)

    def onDelete(self, view: Any, _subelements: Any) -> bool:
        for datum in datums_of(view.Object):
            datum.Document.removeObject(datum.Name)
        return True


class OwnerView(_View):
    """Of an object of the first release. It draws nothing itself: its children do."""

    def attach(self, view: Any) -> None:
        from pivy import coin

        super().attach(view)
        view.addDisplayMode(coin.SoGroup(), "Parts")

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Parts"]

    def getDefaultDisplayMode(self) -> str:
        return "Parts"

    def getIcon(self) -> str:
        return icon("drive" if hasattr(self.view.Object, "kind") else "part")

    def claimChildren(self) -> list[Any]:
        return children_of(self.view.Object)

    def onChanged(self, view: Any, name: str) -> None:
        is_restoring = "Restore" in view.Object.State or view.Object.Document.Restoring
        if name == "Visibility" and not is_restoring:
            for child in children_of(view.Object):
                child.Visibility = view.Visibility

    def onDelete(self, view: Any, _subelements: Any) -> bool:
        for child in children_of(view.Object):
            remove(child)
        return True


@lru_cache(maxsize=None)
def _watch_tree() -> Any:
    """An App::Part has no Python view provider, so its double click is caught in the tree."""
    import FreeCADGui
    from PySide import QtCore, QtGui

    class Watcher(QtCore.QObject):  # type: ignore[misc]
        def eventFilter(self, _watched: Any, event: Any) -> bool:
            if event.type() != QtCore.QEvent.MouseButtonDblClick:
                return False
            chosen = FreeCADGui.Selection.getSelection()
            return len(chosen) == 1 and is_owner(chosen[0]) and edit(chosen[0])

    watcher = Watcher(FreeCADGui.getMainWindow())
    for tree in FreeCADGui.getMainWindow().findChildren(QtGui.QTreeWidget):
        if tree.metaObject().className() == "Gui::TreeWidget":
            tree.viewport().installEventFilter(watcher)
    return watcher
