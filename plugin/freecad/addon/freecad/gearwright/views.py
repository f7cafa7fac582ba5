"""How the objects look in the tree and in the 3D view."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from .family import children_of, datums_of, remove
from .proxy import Proxy


def icon(name: str) -> str:
    return str(Path(__file__).with_name("icons") / f"{name}.svg")


class OwnerView(Proxy):
    """It draws nothing itself: its children do."""

    def attach(self, view: Any) -> None:
        self.view = view
        view.addDisplayMode(_empty_node(), "Parts")

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Parts"]

    def getDefaultDisplayMode(self) -> str:
        return "Parts"

    def getIcon(self) -> str:
        return icon("drive" if hasattr(self.view.Object, "kind") else "part")

    def claimChildren(self) -> list[Any]:
        return children_of(self.view.Object)

    def onChanged(self, view: Any, name: str) -> None:
        if (
            name == "Visibility"
            and "Restore" not in view.Object.State
            and not view.Object.Document.Restoring
        ):
            for child in children_of(view.Object):
                child.Visibility = view.Visibility

    def onDelete(self, view: Any, _subelements: Any) -> bool:
        for child in children_of(view.Object):
            remove(child)
        return True


class ChildView(Proxy):
    def attach(self, view: Any) -> None:
        self.view = view

    def getIcon(self) -> str:
        return icon("loads" if getattr(self.view.Object, "Key", "") == "loads" else "part")

    def claimChildren(self) -> list[Any]:
        return datums_of(self.view.Object)


def dress(obj: Any, colour: tuple[float, ...] | None = None) -> None:
    """A document that was made without the GUI has no view providers yet."""
    view = obj.ViewObject
    if not isinstance(view.Proxy, Proxy):
        view.Proxy = ChildView() if colour else OwnerView()
        view.Visibility = True
    if colour:
        view.ShapeColor, view.LineWidth, view.PointSize = colour, 1, 1


def _empty_node() -> Any:
    from pivy import coin

    return coin.SoGroup()
