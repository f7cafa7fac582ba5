"""From an object of the first release to an App::Part, with all that refers to it."""

from __future__ import annotations

import re
from typing import Any

import FreeCAD

from . import axes, container, inputs, model, pages
from .client import WorkerError, worker
from .family import children_of, datums_of, owner_of, remove
from .objects import new_drive
from .properties import relabel
from .references import changed, links_of, renumbering, split


def convert(obj: Any) -> Any:
    """Returns the new drive or part, which is selected anew. One that is new already stays."""
    old = owner_of(obj)
    if old is None:
        raise WorkerError(f"{obj.Label} is no Gearwright drive or part.")
    if old.TypeId == "App::Part":
        return old
    doc, code = old.Document, old.code
    doc.recompute()
    references = _References(old)
    renumbered = renumbering(old)
    worker.result(model.prepare(model.request_of(old)))  # any refusal comes before any change
    for user, name, value in renumbered:
        setattr(user, name, value)
    references.remember()
    references.restore(new := _replace(old))
    doc.recompute()
    if new.code != code:
        FreeCAD.Console.PrintWarning(f"{code} is selected anew as {new.code}. See its Status.\n")
    return new


def _replace(old: Any) -> Any:
    doc, name, duty = old.Document, old.Name, model.is_drive(old) and model.duty_of(old)
    kept = ("Placement", "Visibility", "Label", "GivenLabel", "changes", "Sheets")
    state = {each: getattr(old, each) for each in kept if each in old.PropertiesList}
    values, expressions = inputs.read(old, model.keys_of(old)), old.ExpressionEngine
    group = old.getParentGroup() or old.getParentGeoFeatureGroup()
    for child in children_of(old):
        remove(child)
    doc.removeObject(name)
    if duty:
        new = new_drive(doc, name, duty, axis_datums=True)
    else:
        new = container.make(doc, name, drive=False, axis_datums=True)
    inputs.write(new, model.keys_of(new), values)
    relabel(new, state["Label"])
    pages.equip(new)
    for each, value in state.items():
        setattr(new, each, value)
    for path, expression in expressions:
        new.setExpression(path, expression)
    if group:
        group.addObject(new)
    return new


class _References:
    """While the family is away, its members are known by their names."""

    def __init__(self, old: Any) -> None:
        self._name, self._parts = old.Name, {part.Name: part.Key for part in children_of(old)}
        self._axes = {
            datum.Name: part.Key for part in children_of(old) for datum in datums_of(part)
        }
        self._family = [
            old.Document.getObject(name) for name in (old.Name, *self._parts, *self._axes)
        ]
        users = [*(user for each in self._family for user in each.InList), *pages.frames_of(old)]
        self._users = [user for user in dict.fromkeys(users) if user not in self._family]
        self._links: list[tuple[Any, str, Any]] = []
        self._texts: list[tuple[Any, str, str]] = []
        if not old.Placement.isIdentity():
            self._refuse_what_would_move(children_of(old))

    def remember(self) -> None:
        def named(target: Any, element: str) -> tuple[Any, str]:
            return target.Name if target in self._family else target, element

        for user in self._users:
            links = [(name, value, changed(value, named)) for name, value in links_of(user)]
            self._links += [(user, name, held) for name, value, held in links if held != value]
            self._texts += [(user.setExpression, *each) for each in user.ExpressionEngine]
            if user.isDerivedFrom("Spreadsheet::Sheet"):
                cells = [name for name in user.PropertiesList if re.fullmatch(r"[A-Z]+\d+", name)]
                self._texts += [(user.set, cell, user.getContents(cell)) for cell in cells]

    def restore(self, new: Any) -> None:
        """The hub is now part of the wheel. For a part that is gone, the drive stands."""
        label, new.GivenLabel = new.GivenLabel, ""  # expressions may know it by its old label
        new.recompute(True)
        parts, datums = {part.Key: part for part in children_of(new)}, axes.axes_of(new)
        heirs = {self._name: new}
        for former, found in ((self._parts, parts), (self._axes, datums)):
            for name, key in former.items():
                heirs[name] = found.get(key) or found.get(key.replace("_hub", ""), new)

        def inherited(target: Any, element: str) -> tuple[Any, str]:
            if not isinstance(target, str):
                return target, element
            is_rim = self._parts.get(target) == "wheel"
            return heirs[target], _behind_hub(heirs[target], element) if is_rim else element

        def renamed(match: re.Match[str]) -> str:
            return heirs[match[0]].Name if match[0] in heirs else match[0]

        for user, name, value in self._links:
            setattr(user, name, changed(value, inherited))
        for write, place, text in self._texts:
            is_formula = write.__name__ != "set" or text.startswith("=")
            write(place, re.sub(r"(?<![\w.<])\w+(?=\.)", renamed, text) if is_formula else text)
        new.GivenLabel = label

    def _refuse_what_would_move(self, parts: list[Any]) -> None:
        """A part's own placement will no longer hold that of its drive."""
        for user in self._users:
            is_holder = user.hasExtension("App::GroupExtension") or user.TypeId == "App::Link"
            if not is_holder and set(user.OutList) & set(parts):
                raise WorkerError(
                    f"{user.Label} is built on one of the drive's parts, and would not follow its "
                    "placement. Attach it to that part's axis datum, or reset the placement first."
                )


def _behind_hub(wheel: Any, name: str) -> str:
    """A rim's faces now follow those of its hub."""
    element, solids = split(name), wheel.Shape.Solids
    if element is None or len(solids) < 2:
        return name
    return f"{name.rstrip('0123456789')}{len(getattr(solids[0], element[0])) + element[1] + 1}"
