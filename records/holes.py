"""The words for holes in a sheet's table."""

from collections.abc import Iterable

from .casing import tapped_depth


def tapped(screw: float) -> str:
    return f"M{screw:g}, {tapped_depth(screw):g} deep"


def listed(points: Iterable[tuple[float, ...]], axes: str) -> str:
    """Such as "x, z: 40, 25; -40, 25"."""
    return f"{axes}: " + "; ".join(", ".join(f"{round(e, 2) + 0.0:g}" for e in p) for p in points)
