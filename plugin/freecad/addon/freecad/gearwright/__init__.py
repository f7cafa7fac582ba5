"""Gearwright in FreeCAD. It needs FreeCAD and the standard library alone, from Python 3.8 on."""

from . import observer  # noqa: F401 (importing it starts it)
from .cavities import add_cavity
from .client import WorkerError
from .conversion import convert
from .objects import add_drive, add_part, set_duty
from .outputs import add_drawing, export_drawing, export_report, export_step

__all__ = [
    "WorkerError",
    "add_cavity",
    "add_drawing",
    "add_drive",
    "add_part",
    "convert",
    "export_drawing",
    "export_report",
    "export_step",
    "set_duty",
]
