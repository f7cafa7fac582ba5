"""How far a shaft twists between the places where its torque enters and leaves."""

from math import pi

from .layout import ShaftLayout

_SHEAR_MODULUS = 81_000  # MPa


def torsional_stiffness(layout: ShaftLayout) -> float:
    """In N·m per radian, between its gears, or from its gear to the middle of its drive end."""
    places = list(layout.gear_places)
    if layout.required.drive_side:
        places.append(layout.pull_place)
    start, end, compliance = min(places), max(places), 0.0
    for each in layout.stretches:
        length = max(0, min(end, each.end) - max(start, each.start))
        compliance += 32_000 * length / (_SHEAR_MODULUS * pi * (each.diameter**4 - layout.bore**4))
    return compliance and 1 / compliance
