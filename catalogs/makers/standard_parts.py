"""Bearings, lock nuts and seals, which many makers supply."""

from pathlib import Path

from ...records.bearing import Bearing
from ...records.fittings import LockNut, ShaftSeal
from ..overlay import overlaid
from .rows import record, require


def bearings(folder: Path | None) -> list[Bearing]:
    """The lightest first."""
    rows = overlaid("bearings", folder)
    for row in rows:
        require(row, bool(row.cells["mass_kg"]), "a bearing needs its mass_kg")
    found = [record(Bearing, row, {}, catalog="standard") for row in rows]
    return sorted(found, key=lambda bearing: bearing.mass or 0)


def lock_nuts(folder: Path | None) -> list[LockNut]:
    return [record(LockNut, row, {}, catalog="standard") for row in overlaid("lock_nuts", folder)]


def seals(folder: Path | None) -> list[ShaftSeal]:
    return [record(ShaftSeal, row, {}, catalog="standard") for row in overlaid("seals", folder)]
