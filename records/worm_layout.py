"""A worm set's main sizes from those that are given, and the rules for the others."""

import math
from typing import Annotated, Any

from pydantic import Field

from ..base.errors import GeometryError, InputError
from ..base.model import Model
from ..reading.fields import Length, Unit
from .part import at_least
from .toothed import MAX_TEETH, Module, other_size

Starts = Annotated[int, Field(ge=1, le=12), Unit()]
Teeth = Annotated[int, Field(ge=12, le=MAX_TEETH), Unit()]
_PLACED = ("centre_distance", "worm_reference_diameter")
_STORED_AS = {"worm_tip_diameter": "own_tip_diameter", "worm_root_diameter": "own_root_diameter"}


class _Lead(Model):
    module: Module
    starts: Starts
    lead_angle: Annotated[float, Field(ge=0.5, le=45), Unit("°")]


class _Layout(Model):
    """Any two of centre distance, worm diameter and profile shift fix the third."""

    module: Module
    starts: Starts
    teeth: Teeth
    centre_distance: Length | None = None
    worm_reference_diameter: Length | None = None
    profile_shift: Annotated[float, Field(ge=-1, le=1), Unit()] = 0
    is_axial: bool = False

    def solve(self) -> tuple[float, float]:
        """Centre distance and worm reference diameter."""
        if self.centre_distance is None:
            diameter = self.worm_reference_diameter or 10 * self.module * max(1, self.starts / 6)
            return (diameter + self._wheel(diameter)) / 2, diameter
        if self.worm_reference_diameter is not None:
            if "profile_shift" in self.model_fields_set:
                raise InputError(f"Give two of {', '.join(_PLACED)}, profile_shift.")
            return self.centre_distance, self.worm_reference_diameter
        diameter, thinnest = 2 * self.centre_distance, self._thinnest_worm()
        for _ in range(500):
            diameter = 2 * self.centre_distance - self._wheel(max(diameter, thinnest))
        if diameter < thinnest - 1e-9:
            raise GeometryError(
                f"centre_distance is {self.centre_distance:g} but must be at least "
                f"{self._least_distance():g}: the wheel leaves too little room for the worm."
            )
        return self.centre_distance, diameter

    def normal_module(self, worm: float) -> float:
        why = "a thinner worm has no core, or a lead angle past 45°"
        at_least("worm_reference_diameter", worm, self._thinnest_worm(), why)
        if not self.is_axial:
            return self.module
        return self.module * math.cos(math.atan(self.starts * self.module / worm))

    def _thinnest_worm(self) -> float:
        """It has a diameter of five normal modules, or a lead angle of 45°."""
        if self.is_axial:
            return self.module * max(math.sqrt(max(0, 25 - self.starts**2)), self.starts)
        return self.module * max(5, self.starts * math.sqrt(2))

    def _least_distance(self) -> float:
        """A steep lead makes the wheel larger, so the thinnest worm need not give the least."""
        worms = (self._thinnest_worm() * (1 + step / 100) for step in range(400))
        return math.ceil(50 * min(worm + self._wheel(worm) for worm in worms) + 0.5) / 100

    def _wheel(self, worm: float) -> float:
        module = self.normal_module(worm)
        return module * (self.teeth / cos_lead(self.starts, module, worm) + 2 * self.profile_shift)


def laid_out(data: dict[str, Any]) -> dict[str, Any]:
    """With the normal module, the centre distance and the worm's diameter.

    A diametral or circular pitch is the wheel's, and so the worm's axial one.
    """
    axial, data = other_size(data, of_worm=True)
    data = {_STORED_AS.get(key, key): value for key, value in data.items()}
    if data.get("lead_angle") is not None:
        data = _by_lead_angle(data, axial)
    if not axial and set(_PLACED) <= set(data) and "profile_shift" not in data:
        return data
    given = {key: data[key] for key in _Layout.model_fields if key in data}
    layout = _Layout(**(given | ({"module": axial, "is_axial": True} if axial else {})))
    sizes = dict(zip(_PLACED, layout.solve(), strict=True))
    sizes["module"] = layout.normal_module(sizes["worm_reference_diameter"])
    origins = {key: "derived" for key in sizes if key not in data}
    rest = {key: value for key, value in data.items() if key != "profile_shift"}
    return rest | sizes | {"origins": dict(data.get("origins", {})) | origins}


def _by_lead_angle(data: dict[str, Any], axial: float | None) -> dict[str, Any]:
    """With the worm's diameter in its place."""
    if data.get("worm_reference_diameter") is not None:
        keys = "lead_angle", "worm_reference_diameter"
        raise InputError(f"{' and '.join(keys)} follow from each other. Give one.", keys)
    given = {key: data[key] for key in _Lead.model_fields if key in data}
    lead = _Lead(**given | ({"module": axial} if axial else {}))
    slope = (math.tan if axial else math.sin)(math.radians(lead.lead_angle))
    origins = dict(data.get("origins", {})) | {"worm_reference_diameter": "derived"}
    rest = {key: value for key, value in data.items() if key != "lead_angle"}
    return rest | {"worm_reference_diameter": lead.starts * lead.module / slope, "origins": origins}


def cos_lead(starts: int, module: float, diameter: float) -> float:
    least = starts * module * math.sqrt(2)
    why = "the lead angle would pass 45°"
    at_least("worm_reference_diameter", diameter, least, why)
    return math.sqrt(1 - (starts * module / diameter) ** 2)


def wheel_diameter(d: dict[str, Any]) -> float:
    return float(2 * d["centre_distance"] - d["worm_reference_diameter"])


def outside_diameter(d: dict[str, Any]) -> float:
    """A module more than the wheel's throat."""
    if d["own_root_diameter"]:
        return float(2 * d["centre_distance"] - d["own_root_diameter"] + 0.6 * d["module"])
    return float(wheel_diameter(d) + 3 * d["module"])


def under_roots(d: dict[str, Any]) -> float:
    if d["own_root_diameter"]:
        return float(round(d["own_root_diameter"] - 0.2 * d["module"], 2))
    return float(round(d["worm_reference_diameter"] - 2.6 * d["module"], 2))


def thread_length(d: dict[str, Any]) -> float:
    return math.ceil(2.5 * float(d["module"]) * math.sqrt(d["teeth"] + 2))


def neck_length(d: dict[str, Any]) -> float:
    """Twice the thread, or more where the shaft needs it to pass the wheel."""
    outside = d["outside_diameter"] / 2
    nearest = min(outside, max(0, d["centre_distance"] - d["shaft_diameter"] / 2))
    chord = 2 * math.sqrt(outside**2 - nearest**2)
    if d["worm_bore"]:  # its hubs are short
        return math.ceil(float(d["thread_length"] + 2 * d["module"]))
    thread = float(d["thread_length"])
    return math.ceil(max(2 * thread, thread + 4 * float(d["module"]), chord + 1))


def shaft_diameter(d: dict[str, Any]) -> float:
    """A bored worm has hubs under its roots, in place of a shaft."""
    diameter = float(d["worm_reference_diameter"])
    return under_roots(d) if d["worm_bore"] else math.ceil(0.8 * diameter)
