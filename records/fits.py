"""The deviations of the ISO 286 fits that the sheets use, and the run-out of gears."""

import re

from .standards import rows_of

CLOSE = 0.1  # mm either way, on each length that adds to the play of a shaft's bearings


def deviations(size: float, fit: str) -> tuple[float, float] | None:
    """Upper and lower, in µm. None for a fit or a size that the table lacks."""
    row, finer = _row("fits", size), _row("interference_fits", size) or {}
    match = re.fullmatch(r"([A-Za-z]+)(\d+)", fit)
    if not (row and match and f"IT{match[2]}" in row):
        return None
    letter, width = match[1], float(row[f"IT{match[2]}"])
    lower = {
        "H": 0,
        "h": -width,
        "G": -float(row["g"]),
        "g": float(row["g"]) - width,
        "JS": -width / 2,
        "js": -width / 2,
        "N9": -width - 4 if size <= 3 else -width,
    } | {name: float(row[name]) for name in ("j5", "k", "m", "n") if row[name]}
    lower |= {name: float(finer[name]) for name in ("r", "s") if finer}
    found = lower.get(fit, lower.get(letter))
    return None if found is None else (found + width, found)


def _row(table: str, size: float) -> dict[str, str] | None:
    return next((row for row in rows_of(table) if size <= float(row["up_to_mm"])), None)


def gear_run_out(tip_diameter: float) -> float:
    """In mm, of the tips and the faces of a gear that is finished for its shaft."""
    return 0.02 if tip_diameter <= 200 else 0.04


def general_tolerance(length: float) -> float:
    """In mm either way, by ISO 2768-m."""
    limits = ((6, 0.1), (30, 0.2), (120, 0.3), (400, 0.5), (1000, 0.8))
    return next((tolerance for longest, tolerance in limits if length <= longest), 1.2)
