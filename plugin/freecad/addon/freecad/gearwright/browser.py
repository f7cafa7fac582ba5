"""The task panel that lists the catalogues' parts."""

from __future__ import annotations

import re

from PySide import QtGui

from . import requests
from .model import part_request, prepare
from .panel import Panel


class PartBrowser(Panel):
    def __init__(self) -> None:
        super().__init__(
            "Insert a catalogue part", "part", ("Order code", "Catalogue", "Description", "kg")
        )
        self.search = QtGui.QLineEdit(
            placeholderText="Code or words, such as: rack m=2", clearButtonEnabled=True
        )
        self.search.textChanged.connect(self._filter)
        self.table.setMinimumHeight(420)
        self.table.itemDoubleClicked.connect(lambda *_: self.accept())
        layout = QtGui.QVBoxLayout(self.form)
        for widget in (self.search, self.table, self.progress, self.message):
            layout.addWidget(widget)
        self.when_done(requests.catalogue(), self._list)

    def accept(self) -> bool:
        """A typed code that is not listed, such as a left hand's, is looked up too."""
        item = self.table.currentItem()
        code = item.text(0) if item and not item.isHidden() else self.search.text()
        call = f"add_part(App.ActiveDocument, {code!r}, axis_datums=False)"
        self.insert(prepare(part_request(code)), call)
        return False

    def _list(self, rows: list[list[str]]) -> None:
        self.table.addTopLevelItems([QtGui.QTreeWidgetItem(row) for row in rows])
        self.fit_columns()
        self._filter()

    def _filter(self, *_: object) -> None:
        typed, shown = self.search.text().casefold(), []
        words = re.sub(r"\s*=\s*", "=", typed).split()
        for item in map(self.table.topLevelItem, range(self.table.topLevelItemCount())):
            text = re.sub(r"\s*=\s*", "=", " ".join(map(item.text, range(3))).casefold())
            by_code = re.sub(r"[\s.]", "", typed) in item.text(0).casefold().replace(" ", "")
            by_words = not typed.replace(" ", "").isdigit() and all(word in text for word in words)
            item.setHidden(not (by_code or by_words))
            shown += [] if item.isHidden() else [item]
        self.table.setCurrentItem(shown[0] if shown else None)
        self.message.setText(f"{len(shown)} of {self.table.topLevelItemCount()} parts")
