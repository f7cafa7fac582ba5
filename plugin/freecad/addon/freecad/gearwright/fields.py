"""A duty's keys as fields in groups that fold, narrow enough for the task panel."""

from __future__ import annotations

from itertools import groupby
from typing import Any, Callable, Collection

from PySide import QtCore, QtGui

from .properties import Json
from .protocol import Key

_LEAST_WIDTH = 7  # characters


class Fields:
    def __init__(
        self, form: list[Key], stated: Json, fixed: Collection[str], changed: Callable[[], None]
    ) -> None:
        """The `fixed` keys are shown, but cannot be edited."""
        self.page, self.inputs = QtGui.QWidget(), {}
        self._form, self._changed = form, changed
        column = QtGui.QVBoxLayout(self.page)
        column.setContentsMargins(2, 2, 2, 2)
        column.setSpacing(0)
        for key in form:
            field = self.inputs[key["name"]] = self._field(key, stated.get(key["name"]))
            field.setEnabled(key["name"] not in fixed)
        for index, (title, group) in enumerate(groupby(form, lambda key: key["group"])):
            keys = list(group)
            rows = self._rows(keys)
            column.addWidget(rows)
            if index:
                is_open = any(key["name"] in stated for key in keys)
                column.insertWidget(column.count() - 1, _fold(title, rows, is_open))
        column.addStretch()

    def values(self) -> Json:
        """What differs from the defaults. Numbers stay text, since they may bring a unit."""
        values = {}
        for key in self._form:
            read = {"flag": "isChecked", "choice": "currentText"}.get(key["type"], "text")
            if (value := getattr(self.inputs[key["name"]], read)()) not in ("", key["default"]):
                values[key["name"]] = value
        return values

    def _rows(self, keys: list[Key]) -> Any:
        rows = QtGui.QWidget()
        grid = QtGui.QGridLayout(rows)
        grid.setContentsMargins(0, 2, 0, 2)
        grid.setVerticalSpacing(2)
        for row, key in enumerate(keys):
            words = key["name"].replace("_", " ") + (f" [{key['unit']}]" if key["unit"] else "")
            caption = QtGui.QLabel(words[0].upper() + words[1:], wordWrap=True)
            for place, widget in enumerate((caption, self.inputs[key["name"]])):
                widget.setToolTip(key["description"])
                grid.addWidget(widget, row, place)
                grid.setColumnStretch(place, 3 - place)
        return rows

    def _field(self, key: Key, stated: Any) -> Any:
        default = key["default"]
        if key["type"] == "flag":
            widget = QtGui.QCheckBox(checked=default if stated is None else stated)
            changed = widget.toggled
        elif key["type"] == "choice":
            widget = QtGui.QComboBox()
            widget.addItems(["", *key["choices"]] if default is None else key["choices"])
            widget.setCurrentText(stated or default or "")
            changed = widget.currentTextChanged
        else:
            hint = "required" if key["required"] else "" if default is None else str(default)
            widget = QtGui.QLineEdit(_typed(stated), placeholderText=hint)
            changed = widget.textChanged
        widget.setMinimumWidth(widget.fontMetrics().horizontalAdvance("0" * (_LEAST_WIDTH + 2)))
        widget.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        changed.connect(lambda *_: self._changed())
        return widget


def _typed(value: Any) -> str:
    """With three decimals a figure would be refused, as it might be one of thousands."""
    if not isinstance(value, float):
        return "" if value is None else str(value)
    text = f"{value:.10g}"
    return f"{text}0" if len(text.partition(".")[2]) == 3 else text


def _fold(title: str, rows: Any, is_open: bool) -> Any:
    button = QtGui.QToolButton(text=title, checkable=True, checked=is_open, autoRaise=True)
    button.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
    button.setIconSize(QtCore.QSize(10, 10))

    def show(shown: bool) -> None:
        rows.setHidden(not shown)
        button.setArrowType(QtCore.Qt.DownArrow if shown else QtCore.Qt.RightArrow)

    button.toggled.connect(show)
    show(is_open)
    return button
