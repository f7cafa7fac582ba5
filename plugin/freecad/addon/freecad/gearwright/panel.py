"""What both task panels have: a table, a message, and requests that do not block the window."""

from __future__ import annotations

from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any, Callable, Iterator, Sequence, TypeVar

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from .artwork import icon
from .client import WorkerError

_POLL = 25  # milliseconds
_Answer = TypeVar("_Answer")


@contextmanager
def transaction(doc: Any, name: str) -> Iterator[None]:
    doc.openTransaction(name)
    try:
        yield
    except BaseException:
        doc.abortTransaction()
        raise
    doc.commitTransaction()


def record(call: str) -> None:
    """Run a function of ours so that a macro and the Python console get it."""
    FreeCADGui.addModule("freecad.gearwright")
    FreeCADGui.doCommand(f"freecad.gearwright.{call}")


def in_python(obj: Any) -> str:
    return f"App.getDocument({obj.Document.Name!r}).getObject({obj.Name!r})"


class Panel:
    def __init__(self, title: str, picture: str, columns: Sequence[str]) -> None:
        self.form = QtGui.QWidget()
        self.form.setWindowTitle(title)
        self.form.setWindowIcon(QtGui.QIcon(icon(picture)))
        self.table = QtGui.QTreeWidget(rootIsDecorated=False, minimumHeight=120)
        self.table.setHeaderLabels(list(columns))
        self.message = QtGui.QLabel(wordWrap=True)
        self.message.setTextFormat(QtCore.Qt.PlainText)
        self.progress = QtGui.QProgressBar(minimum=0, maximum=0, maximumHeight=8, textVisible=False)
        self._pending: tuple[Future[Any], Callable[[Any], None]] | None = None
        self._timer = QtCore.QTimer(self.form, interval=_POLL)
        self._timer.timeout.connect(self._poll)

    @property
    def busy(self) -> bool:
        return self._pending is not None

    def when_done(self, future: Future[_Answer], then: Callable[[_Answer], None]) -> None:
        """It replaces the request before it, whose answer is out of date."""
        if self._pending and self._pending[0] is not future:
            self._pending[0].cancel()
        self._pending = future, then
        self.progress.setRange(0, 0)
        self._timer.start()

    def failed(self, error: WorkerError) -> None:
        self.form.setEnabled(True)
        self.message.setText(str(error))

    def fit_columns(self) -> None:
        for column in range(self.table.columnCount()):
            self.table.resizeColumnToContents(column)

    def insert(self, built: Future[Any], call: str, doc: Any = None) -> None:
        """The panel stays open until the solids are there. With `doc` an object is changed."""

        def finish(_: Any) -> None:
            target = doc or FreeCAD.ActiveDocument or FreeCAD.newDocument()
            with transaction(target, "Change the duty" if doc else "Insert gears"):
                record(call)
            FreeCADGui.Control.closeDialog()
            if doc is None:
                FreeCADGui.SendMsgToActiveView("ViewFit")

        self.form.setEnabled(False)
        self.message.setText("Building the solids…")
        self.when_done(built, finish)

    def reject(self) -> bool:
        self._timer.stop()
        self._pending = None
        return True

    def _poll(self) -> None:
        if self._pending and self._pending[0].done():
            (future, then), self._pending = self._pending, None
            self._timer.stop()
            self.progress.setRange(0, 1)
            try:
                then(future.result())
            except WorkerError as error:
                self.failed(error)
