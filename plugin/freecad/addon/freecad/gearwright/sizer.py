"""The task panel in which own gears are typed."""

from __future__ import annotations

from html import escape
from typing import Any

from . import requests
from .client import WorkerError
from .protocol import OwnGearCheck
from .selector import DriveSelector


class OwnGearSizer(DriveSelector):
    """It has sizes to check, and no choices to list."""

    _titles = "Make your own gear", "Change the sizes"

    def __init__(self, kind: str, gear: Any = None) -> None:
        self._kind, self._is_sound = kind, False
        super().__init__(gear)
        self.table.hide()
        self.kind.hide()

    def accept(self) -> bool:
        return self._is_sound and not self.busy and self._submit(self.duty())

    def failed(self, error: WorkerError) -> None:
        self._is_sound = False
        super().failed(error)

    def _kinds(self) -> list[str]:
        return [self._kind]

    def _select(self) -> None:
        self.when_done(requests.check_own(self.duty()), self._confirm)

    def _confirm(self, answer: OwnGearCheck) -> None:
        self._is_sound = True
        self.message.setText(answer["verdict"])
        self.remarks.setText("".join(f"<p>{escape(each)}</p>" for each in answer["warnings"]))
