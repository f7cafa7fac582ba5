"""The rows of a duty list that name products of a vault."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ._jobs import contents
from ._revising import check, revise
from ._selecting import select
from .base.errors import InputError
from .export.checksums import SUMS
from .export.product.vault import revisions_of
from .reading.duty_lists import DutyRow
from .records.register import is_product_number
from .selection.duty import make_duty
from .selection.result import Result


class Vault(NamedTuple):
    """Where a list finds the drives that are built, if at all, and whether it only checks them."""

    folder: Path | None = None
    only_checks: bool = False

    def result_for(self, row: DutyRow) -> Result:
        """The cells of a released product's row are changes to the duty of its latest revision."""
        if latest := self._latest(row):
            return (check if self.only_checks else revise)(latest, **row.keys)
        if self.only_checks:
            raise InputError(f"{self.folder} holds no release of {row.product!r}.", ("number",))
        return select(make_duty(row.keys))

    def state_for(self, row: DutyRow) -> list[object]:
        """All that it adds to what a row's result depends on."""
        return [self.only_checks, contents(self._latest(row), SUMS)] if self.folder else []

    def _latest(self, row: DutyRow) -> Path | None:
        if not (self.folder and is_product_number(row.product)):
            return None
        return next(reversed(revisions_of(self.folder, row.product)), None)


def check_options(
    vault: object, *, only_checks: bool, releases: bool, select_only: bool, note: str
) -> None:
    if (only_checks or releases) and vault is None:
        raise InputError(f"{'check' if only_checks else 'release'} needs a vault.", ("vault",))
    if releases and (only_checks or select_only):
        other = "check" if only_checks else "select_only"
        raise InputError(f"release and {other} exclude each other. Give one.", ("release", other))
    if note and not releases:
        raise InputError("A note is for a release, and none is asked for.", ("note",))


def each_number_once(rows: Sequence[DutyRow]) -> list[DutyRow]:
    """Two rows would be released as two revisions of one product, so the later one gets a fault."""
    first: Mapping[str, int] = {row.product.casefold(): row.number for row in reversed(rows)}

    def fault(row: DutyRow) -> str:
        if not row.product:
            return f"Row {row.number}: A release needs a number."
        if (earlier := first[row.product.casefold()]) != row.number:
            return f"Row {row.number}: Row {earlier} has the number {row.product} too."
        return ""

    return [row._replace(fault=row.fault or fault(row)) for row in rows]
