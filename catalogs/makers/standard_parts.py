"""Bearings, lock nuts and seals, which many makers supply."""

from functools import cache
from math import ceil
from pathlib import Path

from ...base.values import Origin
from ...records.bearing import Bearing
from ...records.fittings import LockNut, ShaftSeal
from ..overlay import overlaid
from ..tables import table
from .rows import record, require

_CORNERS = ((45, 1), (60, 1.5), (80, 2), (110, 2.5))  # by the outside diameter less the bore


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


@cache
def roller_bearings() -> list[Bearing]:
    """Of the type NU, the smallest first. Their table gives no shoulders or corners."""
    found = []
    for row in table("roller_bearings"):
        bore, outside = row["bore_mm"], row["outside_diameter_mm"]
        corner = next((size for limit, size in _CORNERS if outside - bore <= limit), 4)
        assumed = {
            "greatest_fillet": corner,
            "least_shaft_shoulder": ceil(bore + 5 * corner),
            "greatest_housing_shoulder": outside - ceil(5 * corner),
        }
        rated = ("dynamic_rating", "static_rating", "oil_speed")
        guessed = (*assumed, *(rated if row.text("origin") == "assumed" else ()))
        marks: dict[str, Origin] = dict.fromkeys(guessed, "assumed")
        found.append(record(Bearing, row, marks, catalog="standard", type="cylindrical", **assumed))
    return sorted(found, key=lambda each: (each.outside_diameter, each.width))
