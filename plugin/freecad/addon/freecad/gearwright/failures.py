"""How a failure reaches the user: as one message, and without a traceback."""

from __future__ import annotations

import sys
import traceback

import FreeCAD

from .client import WorkerError


def explained(error: Exception) -> str:
    """The message for any error. The traceback of an unforeseen one goes to FreeCAD's log."""
    if isinstance(error, WorkerError):
        return str(error)
    FreeCAD.Console.PrintLog("".join(traceback.format_exception(None, error, error.__traceback__)))
    return f"Gearwright's workbench failed unexpectedly ({type(error).__name__}: {error})."


class QuietError(WorkerError):
    """FreeCAD prints the traceback of what `execute` raises, unless the limit is 0 just then."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self._limit, sys.tracebacklimit = getattr(sys, "tracebacklimit", 1000), 0

    def __del__(self) -> None:
        sys.tracebacklimit = self._limit
