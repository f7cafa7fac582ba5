"""The words for holes in a sheet's table."""

from .casing import tapped_depth


def tapped(screw: float) -> str:
    return f"M{screw:g}, {tapped_depth(screw):g} deep"
