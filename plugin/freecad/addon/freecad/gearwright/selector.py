"""The task panel that selects a drive while the duty is typed."""

from __future__ import annotations

from html import escape
from typing import Any

from PySide import QtCore, QtGui

from . import inputs, model, requests
from .client import WorkerError
from .fields import Fields
from .panel import Panel, in_python
from .properties import Json
from .protocol import Candidates, Key, Row

_PAUSE = 150  # milliseconds after the last key stroke
_VERDICTS = {
    "passes": "passes",
    "fails": "fails, and cannot be inserted",
    "not rated": "is not rated: no method covers its teeth",
}
_FAILED = "#e0483a"
_COLUMNS = ("Order code", "Margin", "Check", "Rating", "Warnings")


class DriveSelector(Panel):
    _titles = "Select a drive", "Change the duty"

    def __init__(self, drive: Any = None) -> None:
        """With `drive`, it edits that one's duty."""
        super().__init__(self._titles[drive is not None], "drive", _COLUMNS)
        self.kind = QtGui.QComboBox(enabled=drive is None)
        self.remarks = QtGui.QLabel(wordWrap=True, textFormat=QtCore.Qt.RichText)
        self._drive = drive
        self._forms: dict[str, list[Key]] = {}
        self._rows: list[Row] = []
        self._keys = QtGui.QScrollArea(widgetResizable=True, minimumHeight=250)
        self._pause = QtCore.QTimer(self.form, singleShot=True, interval=_PAUSE)
        layout = QtGui.QVBoxLayout(self.form)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (
            self.kind,
            self._keys,
            self.table,
            self.progress,
            self.message,
            self.remarks,
        ):
            layout.addWidget(widget)
        self.table.setMaximumHeight(140)
        self.kind.currentTextChanged.connect(self._show_form)
        self.table.currentItemChanged.connect(self._explain)
        self._pause.timeout.connect(self._select)
        self.when_done(requests.forms(), self._offer)

    @property
    def busy(self) -> bool:
        return super().busy or self._pause.isActive()

    @property
    def inputs(self) -> dict[str, Any]:
        return self._fields.inputs

    def duty(self) -> Json:
        return {"kind": self.kind.currentText(), **self._fields.values()}

    def accept(self) -> bool:
        """The chosen row stays free to be selected again; another is fixed as the duty's part."""
        row = self._current()
        if self.busy or row is None or row["verdict"] == "fails":
            return False
        return self._submit(self.duty() if row["chosen"] else {**self.duty(), "part": row["code"]})

    def _submit(self, duty: Json) -> bool:
        self.form.setEnabled(False)
        self.when_done(requests.tidy_duty(duty), self._apply)
        return False

    def reject(self) -> bool:
        self._pause.stop()
        return super().reject()

    def failed(self, error: WorkerError) -> None:
        self._list({"rows": [], "verdict": ""})
        super().failed(error)

    def _apply(self, duty: Json) -> None:
        if drive := self._drive:
            built = model.prepare(model.drive_request(duty, drive.detail))
            self.insert(built, f"set_duty({in_python(drive)}, {duty!r})", drive.Document)
        else:
            call = f"add_drive(App.ActiveDocument, {duty!r}, axis_datums=False)"
            self.insert(model.prepare(model.drive_request(duty)), call)

    def _offer(self, forms: dict[str, list[Key]]) -> None:
        self._forms = forms
        self.kind.addItems([self._drive.kind] if self._drive else self._kinds())

    def _kinds(self) -> list[str]:
        return [kind for kind in self._forms if not model.is_own(kind)]

    def _show_form(self, kind: str) -> None:
        drive, form = self._drive, self._forms[kind]
        stated, fixed = (model.duty_of(drive), inputs.bound(drive, form)) if drive else ({}, set())
        self._fields = Fields(form, stated, fixed, self._pause.start)
        self._keys.setWidget(self._fields.page)
        self._select()

    def _select(self) -> None:
        self.when_done(requests.candidates(self.duty()), self._list)

    def _list(self, answer: Candidates) -> None:
        self.table.clear()
        self.remarks.clear()
        self._rows = answer["rows"]
        for row in self._rows:
            has_margin = row["margin"] is not None and row["verdict"] != "not rated"
            margin = f"{row['margin']:+.1f} %" if has_margin else row["verdict"]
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
                if row["verdict"] != "passes":
                    item.setForeground(column, QtGui.QBrush(QtGui.QColor(_FAILED)))
            self.table.addTopLevelItem(item)
        self.fit_columns()
        self.message.setText(answer["verdict"])
        if self._rows and self._rows[0]["chosen"] and self._rows[0]["verdict"] != "fails":
            self.table.setCurrentItem(self.table.topLevelItem(0))

    def _current(self) -> Row | None:
        index = self.table.indexOfTopLevelItem(self.table.currentItem())
        return self._rows[index] if 0 <= index < len(self._rows) else None

    def _explain(self, *_: object) -> None:
        if row := self._current():
            self.message.setText(f"{row['description']} {_VERDICTS[row['verdict']]}.")
            lines = [escape(each) for each in row["warnings"]]
            for index in range(row["hazards"]):
                lines[index] = f'<b style="color: {_FAILED}">{lines[index]}</b>'
            self.remarks.setText("".join(f"<p>{line}</p>" for line in lines))
