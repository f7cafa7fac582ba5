"""What the hubs of all gears share: the checks of a bore, and a set screw."""

import re
from typing import Annotated

from pydantic import BeforeValidator, Field

from ..base.errors import GeometryError
from ..reading.fields import Unit
from .features import Slots
from .part import at_least, at_most

# ISO's coarse threads, and their pitches.
_PITCHES = {
    2: 0.4,
    2.5: 0.45,
    3: 0.5,
    4: 0.7,
    5: 0.8,
    6: 1,
    8: 1.25,
    10: 1.5,
    12: 1.75,
    16: 2,
    20: 2.5,
}


def as_thread(value: object) -> object:
    """ "M5" stands for 5."""
    return re.sub(r"^\s*[mM]\s*(?=\d)", "", value) if isinstance(value, str) else value


SetScrew = Annotated[float, Field(ge=2, le=20), Unit("mm"), BeforeValidator(as_thread)]


def set_screw_hole(size: float, bore: float, hub: float, span: tuple[float, float]) -> Slots:
    """Its tapping drill, in the middle of the hub's `span` and over any keyway or flat."""
    drill, middle = size - _PITCHES[size], sum(span) / 2
    along = middle - drill / 2, middle + drill / 2
    return Slots(purpose="Set screw", count=1, phase=0, width=drill, span=along, wall=(bore, hub))


def check_set_screw(size: float, bore: float, hub: float | None, length: float) -> None:
    """In a hub that stands out by `length`."""
    if size not in _PITCHES:
        sizes = ", ".join(f"M{each:g}" for each in _PITCHES)
        raise GeometryError(f"set_screw is one of {sizes}, not M{size:g}.")
    if not (hub and bore):
        raise GeometryError("A set_screw needs a round bore and a hub_diameter.")
    at_most("set_screw", size, 0.85 * bore, "it must be thinner than the bore")
    at_least("The hub's own length", length, 1.3 * size, "the set_screw must lie within it")
    at_least("hub_diameter", hub, bore + 4 * _PITCHES[size], "the set_screw needs two threads")
