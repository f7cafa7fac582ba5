"""The workbench's commands."""

from __future__ import annotations

import re
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any, Callable

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from . import outputs
from .artwork import icon
from .browser import PartBrowser
from .client import WorkerError, worker
from .family import owner_of
from .model import has_duty
from .panel import in_python, record, transaction
from .selector import DriveSelector
from .sizer import OwnGearSizer
from .views import edit


class _Command:
    def __init__(
        self, text: str, tip: str, picture: str, run: Callable[[], Any], active: Callable[[], Any]
    ) -> None:
        self._resources = {"MenuText": text, "ToolTip": tip, "Pixmap": icon(picture)}
        self._run, self._active = run, active

    def GetResources(self) -> dict[str, str]:
        return self._resources

    def IsActive(self) -> bool:
        return bool(self._active())

    def Activated(self) -> None:
        try:
            self._run()
        except WorkerError as error:
            box = QtGui.QMessageBox(
                QtGui.QMessageBox.Warning,
                "Gearwright",
                str(error),
                parent=FreeCADGui.getMainWindow(),
            )
            box.setTextFormat(QtCore.Qt.PlainText)
            box.open()


def _chosen() -> Any:
    """The selected drive or part, or else the document's only one."""
    objects = FreeCADGui.Selection.getSelection() or getattr(FreeCAD.ActiveDocument, "Objects", [])
    owners = {owner.Name: owner for owner in map(owner_of, objects) if owner}
    return next(iter(owners.values())) if len(owners) == 1 else None


def _is_free() -> bool:
    return not FreeCADGui.Control.activeDialog()


def _stem(obj: Any) -> str:
    return re.sub(r"\W+", "-", obj.Label)


def _save(function: str, title: str, *endings: str) -> None:
    obj, filters = _chosen(), [f"{ending.upper()} (*.{ending})" for ending in endings]
    folder = Path(obj.Document.FileName).parent if obj.Document.FileName else Path.home()
    name, kind = QtGui.QFileDialog.getSaveFileName(
        FreeCADGui.getMainWindow(),
        title,
        str(folder / f"{_stem(obj)}.{endings[0]}"),
        ";;".join(filters),
    )
    if name:
        path = name if Path(name).suffix else f"{name}.{endings[filters.index(kind)]}"
        record(f"{function}({in_python(obj)}, {path!r})")
        FreeCAD.Console.PrintMessage(f"Wrote {path}.\n")


def _open_report() -> None:
    obj = _chosen()
    path = Path(obj.Document.TransientDir, f"{_stem(obj)}.html")  # it goes when the document closes
    outputs.export_report(obj, path)
    if not QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(path))):
        raise WorkerError(f"No browser opens the report. It is at {path}.")


def _make_drawing() -> None:
    obj = _chosen()
    with transaction(obj.Document, "Make a drawing"):
        before = set(obj.Document.Objects)
        record(f"add_drawing({in_python(obj)})")
    pages = obj.Document.findObjects("TechDraw::DrawPage")
    next(page for page in pages if page not in before).ViewObject.doubleClicked()
    QtCore.QTimer.singleShot(100, lambda: FreeCADGui.SendMsgToActiveView("ViewFit"))


def _insert_cavity() -> None:
    obj = _chosen()
    with transaction(obj.Document, "Insert the cavity"):
        record(f"add_cavity({in_python(obj)})")


def _convert() -> None:
    obj = _chosen()
    FreeCADGui.Selection.clearSelection()
    with transaction(obj.Document, "Convert to a Part"):
        record(f"convert({in_python(obj)})")


def _own(kind: str, noun: str) -> _Command:
    def show() -> None:
        FreeCADGui.Control.showDialog(OwnGearSizer(f"own-{kind}"))

    return _Command(f"Make your own {noun}…", "Type its sizes", f"own-{kind}", show, _is_free)


def _keep_drawing(future: Future[Any]) -> None:
    """While a command or a recompute waits, the window is redrawn and shows that work goes on."""
    if wait([future], timeout=0.3).done:
        return
    status, bar = FreeCADGui.getMainWindow().statusBar(), QtGui.QProgressBar()
    bar.setRange(0, 0)
    status.addWidget(bar)
    while not wait([future], timeout=0.02).done:
        QtGui.QApplication.processEvents(QtCore.QEventLoop.ExcludeUserInputEvents)
    status.removeWidget(bar)
    bar.deleteLater()


worker.wait = _keep_drawing

COMMANDS = {
    "Gearwright_SelectDrive": _Command(
        "Select a drive…", "Describe a duty, and insert the gears that meet it", "drive",
        lambda: FreeCADGui.Control.showDialog(DriveSelector()), _is_free,
    ),
    "Gearwright_EditDuty": _Command(
        "Change the duty…", "Reopen the form of this drive or own gear", "drive",
        lambda: edit(_chosen()), lambda: _is_free() and hasattr(_chosen(), "kind"),
    ),
    "Gearwright_InsertPart": _Command(
        "Insert a catalogue part…", "Search the catalogues by code or size", "part",
        lambda: FreeCADGui.Control.showDialog(PartBrowser()), _is_free,
    ),
    "Gearwright_OwnWormSet": _own("worm", "worm set"),
    "Gearwright_OwnGear": _own("gear", "gear"),
    "Gearwright_OwnPair": _own("pair", "pair of gears"),
    "Gearwright_OwnRack": _own("rack", "rack"),
    "Gearwright_Cavity": _Command(
        "Insert the cavity", "Add the solid to cut from a frame of your own", "cavity",
        _insert_cavity, lambda: getattr(_chosen(), "scope", "gears") != "gears",
    ),
    "Gearwright_ExportStep": _Command(
        "Export STEP with loads…", "Write the drive with its values as attributes", "step",
        lambda: _save("export_step", "Export STEP", "step"), _chosen,
    ),
    "Gearwright_Report": _Command(
        "Open the report", "Show the calculation in a browser", "report",
        _open_report, lambda: has_duty(_chosen()),
    ),
    "Gearwright_Drawing": _Command(
        "Make a drawing", "Add the dimensioned sheets as TechDraw pages", "drawing",
        _make_drawing, _chosen,
    ),
    "Gearwright_ExportDrawing": _Command(
        "Export the drawing…", "Write the sheets as PDF, DXF or SVG", "export-drawing",
        lambda: _save("export_drawing", "Export the drawing", "pdf", "dxf", "svg"), _chosen,
    ),
    "Gearwright_Convert": _Command(
        "Convert to a Part", "Turn a drive of version 0.1 into one that links and assembles",
        "part", _convert, lambda: getattr(_chosen(), "TypeId", "App::Part") != "App::Part",
    ),
}  # fmt: skip
TOOLBAR = [name for name in COMMANDS if name not in ("Gearwright_EditDuty", "Gearwright_Convert")]
