"""The answer of `compare`, as plain data."""

from typing import Literal

from ...base.model import Model, Summarised
from ...selection.result import Check

Status = Literal["added", "removed", "changed", "kept"]
STATUSES: tuple[Status, ...] = ("changed", "added", "removed", "kept")


class Change(Model):
    """A value that one of the two designs lacks is none there."""

    name: str
    before: object = None
    after: object = None


class PartChange(Model):
    """An added part `replaces` the removed one whose place it takes."""

    number: str
    name: str
    status: Status
    revision_before: str = ""
    revision_after: str = ""
    quantity_before: float = 0
    quantity_after: float = 0
    unit: str
    replaces: str | None = None

    @property
    def is_as_before(self) -> bool:
        return self.status == "kept" and self.quantity_before == self.quantity_after


class MarginChange(Model):
    """One check in both designs. Only one of them may have it."""

    name: str
    before: Check | None = None
    after: Check | None = None


class Comparison(Summarised):
    """`added`, `removed`, `changed` and `kept` are the numbers of all below the product itself.

    A changed part has the next revision of its number. `parts` and `margins` have a line for
    everything, and `duty` and `interfaces` only for what differs. So has `by_user`, which says what
    is asked of motor, coupling and brake. `mass_kg` includes the oil.
    """

    old: str
    new: str
    note: str = ""
    added: tuple[str, ...]
    removed: tuple[str, ...]
    changed: tuple[str, ...]
    kept: tuple[str, ...]
    parts: tuple[PartChange, ...]
    duty: tuple[Change, ...]
    margins: tuple[MarginChange, ...]
    interfaces: tuple[Change, ...]
    by_user: tuple[Change, ...]
    mass_kg: Change
    verdict: Change

    def __str__(self) -> str:
        counts = ", ".join(f"{len(getattr(self, each))} {each}" for each in STATUSES)
        return f"From {self.old} to {self.new}: {counts}"
