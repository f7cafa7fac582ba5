"""Colours and materials. What the user has changed stays."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Sequence

import FreeCAD

from . import views
from .properties import STORED, Property, add_missing
from .proxy import Proxy

_CARDS = Path(__file__).with_name("cards")
_LIBRARY = "User parameter:BaseApp/Preferences/Mod/Material/Resources/Modules/Gearwright"


def register_materials() -> None:
    FreeCAD.ParamGet(_LIBRARY).SetString("ModuleDir", str(_CARDS))


def dress(obj: Any, view_class: str) -> bool:
    """Returns whether it had no view provider yet, as in a document made without the window."""
    if not FreeCAD.GuiUp or isinstance(obj.ViewObject.Proxy, Proxy):
        return False
    obj.ViewObject.Proxy = proxy = getattr(views, view_class)()
    if not hasattr(proxy, "view"):  # FreeCAD attaches a view once, and did so when it was opened
        proxy.attach(obj.ViewObject)
    obj.ViewObject.Visibility = True
    return True


def is_painted(obj: Any) -> bool:
    """Whether its colours were saved. The thin lines tell, which a new view does not have."""
    view = obj.ViewObject
    return hasattr(obj, "GivenColours") and view.LineWidth == view.PointSize == 1


def is_repainted(obj: Any) -> bool:
    """By the user."""
    given = getattr(obj, "GivenColours", None)
    return bool(FreeCAD.GuiUp and given and not set(given) >= _colours(obj))


def paint(obj: Any, colours: Sequence[str]) -> None:
    """One for each of its solids."""
    if not FreeCAD.GuiUp:
        return
    view, solids = obj.ViewObject, obj.Shape.Solids
    rgb = [tuple(channel / 255 for channel in bytes.fromhex(each[1:])) for each in colours]
    view.ShapeColor, view.LineWidth, view.PointSize = rgb[-1], 1, 1
    if len(rgb) > 1:
        view.DiffuseColor = [each for each, solid in zip(rgb, solids) for _ in solid.Faces]
    add_missing(obj, [Property("GivenColours", "StringList", "Before repainting", mode=STORED)])
    obj.GivenColours = sorted(_colours(obj))


def give_material(obj: Any, name: str) -> None:
    """FreeCAD has materials from 1.0 on."""
    if "ShapeMaterial" not in obj.PropertiesList:
        return
    import Materials

    cards = Materials.MaterialManager().Materials.values()
    own = [card for card in cards if card.LibraryName == "Gearwright"]
    is_free = obj.ShapeMaterial.Name == "Default" or obj.ShapeMaterial.LibraryName == "Gearwright"
    for card in own:
        if is_free and card.Name == name != obj.ShapeMaterial.Name:
            obj.ShapeMaterial = card


def _colours(obj: Any) -> set[str]:
    faces = set(obj.ViewObject.DiffuseColor)
    return {bytes(round(255 * channel) for channel in face[:3]).hex() for face in faces}
