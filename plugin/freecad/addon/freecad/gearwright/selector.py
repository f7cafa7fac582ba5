"""The task panel that selects a drive while the duty is typed."""

from __future__ import annotations

from typing import Any

from PySide import QtCore, QtGui

from .client import WorkerError, worker
from .objects import add_drive, prepare_drive
from .panel import Panel
from .properties import Json

_PAUSE = 150  # milliseconds after the last key stroke
_FAILED = "#c0392b"


class DriveSelector(Panel):
    def __init__(self) -> None:
        super().__init__(
            "Select a drive", "drive", ("Order code", "Margin", "Check", "Rating", "Warnings")
        )
        self.kind = QtGui.QComboBox()
        self.inputs: dict[str, Any] = {}
        self._forms: dict[str, list[Json]] = {}
        self._rows: list[Json] = []
        self._keys = QtGui.QScrollArea(widgetResizable=True, minimumHeight=230)
        self._pause = QtCore.QTimer(self.form, singleShot=True, interval=_PAUSE)
        layout = QtGui.QVBoxLayout(self.form)
        for widget in (self.kind, self._keys, self.table, self.progress, self.message):
            layout.addWidget(widget)
        self.kind.currentTextChanged.connect(self._show_form)
        self.table.currentItemChanged.connect(self._explain)
        self._pause.timeout.connect(self._select)
        self.when_done(worker.submit("forms"), self._offer)

    @property
    def busy(self) -> bool:
        return super().busy or self._pause.isActive()

    def duty(self) -> Json:
        """What differs from the defaults. Numbers stay text, since they may bring a unit."""
        duty: Json = {"kind": self.kind.currentText()}
        for key in self._forms[duty["kind"]]:
            widget = self.inputs[key["name"]]
            read = {"flag": "isChecked", "choice": "currentText"}.get(key["type"], "text")
            if (value := getattr(widget, read)()) not in ("", key["default"]):
                duty[key["name"]] = value
        return duty

    def accept(self) -> bool:
        """The chosen row stays free to be selected again; another is fixed as the duty's part."""
        row = self._current()
        if self.busy or row is None or not row["passed"]:
            return False
        duty = self.duty() if row["chosen"] else {**self.duty(), "part": row["code"]}
        self.form.setEnabled(False)
        self.when_done(
            worker.submit("tidy_duty", duty=duty),
            lambda tidy: self.insert(prepare_drive(tidy), lambda doc: add_drive(doc, tidy)),
        )
        return False

    def reject(self) -> bool:
        self._pause.stop()
        return super().reject()

    def failed(self, error: WorkerError) -> None:
        self._list({"rows": [], "verdict": ""})
        super().failed(error)

    def _offer(self, forms: dict[str, list[Json]]) -> None:
        self._forms = forms
        self.kind.addItems(list(forms))

    def _show_form(self, kind: str) -> None:
        page = QtGui.QWidget()
        layout, self.inputs = QtGui.QFormLayout(page), {}
        for key in self._forms[kind]:
            widget = self.inputs[key["name"]] = self._input(key)
            caption = QtGui.QLabel(
                key["name"].replace("_", " ") + (f" [{key['unit']}]" if key["unit"] else "")
            )
            for each in (widget, caption):
                each.setToolTip(key["description"])
            layout.addRow(caption, widget)
        self._keys.setWidget(page)
        self._select()

    def _input(self, key: Json) -> Any:
        default = key["default"]
        if key["type"] == "flag":
            widget = QtGui.QCheckBox(checked=default)
            changed = widget.toggled
        elif key["type"] == "choice":
            widget = QtGui.QComboBox()
            widget.addItems([""] * (default is None) + key["choices"])
            widget.setCurrentText(default or "")
            changed = widget.currentTextChanged
        else:
            hint = "required" if key["required"] else "" if default is None else str(default)
            widget = QtGui.QLineEdit(placeholderText=hint)
            changed = widget.textChanged
        changed.connect(lambda *_: self._pause.start())
        return widget

    def _select(self) -> None:
        self.when_done(worker.submit("candidates", duty=self.duty()), self._list)

    def _list(self, answer: Json) -> None:
        self.table.clear()
        self._rows = answer["rows"]
        for row in self._rows:
            margin = "fails" if row["margin"] is None else f"{row['margin']:+.1f} %"
            item = QtGui.QTreeWidgetItem(
                [
                    row["code"] or row["description"],
                    margin,
                    row["check"],
                    row["origin"],
                    f"{row['hazards']} on safety"
                    if row["hazards"]
                    else str(len(row["warnings"]) or ""),
                ]
            )
            for column in range(item.columnCount()):
                item.setToolTip(column, "\n".join([row["description"], *row["checks"]]))
                if not row["passed"]:
                    item.setForeground(column, QtGui.QBrush(QtGui.QColor(_FAILED)))
            self.table.addTopLevelItem(item)
        self.fit_columns()
        self.message.setText(answer["verdict"])
        if self._rows and self._rows[0]["chosen"] and self._rows[0]["passed"]:
            self.table.setCurrentItem(self.table.topLevelItem(0))

    def _current(self) -> Json | None:
        index = self.table.indexOfTopLevelItem(self.table.currentItem())
        return self._rows[index] if 0 <= index < len(self._rows) else None

    def _explain(self, *_: object) -> None:
        if row := self._current():
            verdict = "passes" if row["passed"] else "fails, and cannot be inserted"
            self.message.setText(
                "\n".join(
                    [f"{row['description']} {verdict}.", *(f"• {each}" for each in row["warnings"])]
                )
            )
