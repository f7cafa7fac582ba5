"""ATLANTA's racks, spur gears, guide bushes and shrink discs."""

import math
from functools import cache
from pathlib import Path
from typing import Any

from ...base.errors import InputError
from ...base.values import Origin
from ...records.accessories import GuideBush, ShaftTorque, ShrinkDisc
from ...records.rack import Rack
from ...records.spur import DEDENDUM, SpurGear
from ...records.standards import least_hub
from ..overlay import overlaid
from ..tables import Row, grouped, interpolate
from .rows import record, require_near

_ATLANTA: dict[str, Any] = {"catalog": "atlanta", "maker": "ATLANTA"}

# Series 22 prints no widths. These are the plastic racks' widths, and hubs that fit the masses.
_MODULES = (1, 1.5, 2, 2.5, 3, 5)
_FACE_WIDTHS = (15, 17, 20, 25, 30, 50)
_HUB_LENGTHS = (11, 6, 12, 15, 18, 25)


def table_width(module: float) -> float:
    """The width of the maker's flat racks and plain gears at this module."""
    return interpolate(module, _MODULES, _FACE_WIDTHS)


def racks(folder: Path | None) -> list[Rack]:
    return [_rack(row) for row in overlaid("racks", folder)]


def spur_gears(folder: Path | None) -> list[SpurGear]:
    return [_spur_gear(row) for row in overlaid("spur_gears", folder)]


def guide_bushes(folder: Path | None) -> list[GuideBush]:
    rows = overlaid("guide_bushes", folder)
    common = _ATLANTA | {"material": "sintered bronze", "fit": "G7", "body_fit": "r6"}
    return [record(GuideBush, row, {}, **common) for row in rows]


def shrink_discs(folder: Path | None) -> list[ShrinkDisc]:
    shafts = grouped(overlaid("shrink_disc_torques", folder), "code")
    unexplained = ("overall_length", "length", "ring_width", "seat_length")  # the drawing is lost
    return [
        record(
            ShrinkDisc,
            row,
            dict.fromkeys(unexplained, "assumed"),
            torques=[
                ShaftTorque(shaft_diameter=each["shaft_diameter_mm"], torque=each["torque_Nm"])
                for each in shafts.get((row.text("code"),), [])
            ],
            **_ATLANTA,
        )
        for row in overlaid("shrink_discs", folder)
    ]


@cache
def series_21(module: float, teeth: int, hardened: bool) -> SpurGear:
    """A steel pinion that the maker rates but does not dimension here: its body is assumed."""
    root = module * (teeth - 2 * DEDENDUM)
    hub, width = math.floor(0.9 * root), table_width(module)
    bores = [b for b in range(2, math.ceil(0.45 * root) + 1) if least_hub(b, False) <= hub]
    if not bores:
        size = f"module {module:g} with {teeth} teeth"
        raise InputError(f"rack_torques.csv lists a pinion of {size}, which is too small to bore.")
    bore = max(bores)
    body = {"face_width": width, "bore": bore, "hub_diameter": hub, "length": round(1.6 * width)}
    origins: dict[str, Origin] = dict.fromkeys(
        ("module", "teeth", "material", "pressure_angle"), "printed"
    )
    return SpurGear(
        name=f"series 21 m{module:g} z{teeth} {'hardened' if hardened else 'soft'}",
        module=module,
        teeth=teeth,
        material="C45 induction-hardened" if hardened else "C45",
        quality="8",
        origins=origins | dict.fromkeys(body, "assumed"),
        **(_ATLANTA | body),
    )


def _module(row: Row) -> tuple[float, dict[str, Origin]]:
    if pitch := row.get("pitch_mm"):
        return pitch / math.pi, {"module": "derived"}
    return row["module_mm"], {}


def _rack(row: Row) -> Rack:
    module, marks = _module(row)
    rack = record(
        Rack,
        row,
        marks | {"teeth": "printed"},
        module=module,
        length=row["teeth"] * math.pi * module,  # the printed length is rounded; racks must butt
        pitch_error=row.get("pitch_error_per_metre_mm"),
        **_ATLANTA,
    )
    require_near(row, "length_mm", rack.length, 0.1)
    require_near(row, "pitch_height_mm", rack.pitch_height, 0.05)
    return rack


def _spur_gear(row: Row) -> SpurGear:
    module, marks = _module(row)
    body: dict[str, Any] = {}
    if row.get("face_width_mm") is None:
        width = table_width(module)
        hub = interpolate(module, _MODULES, _HUB_LENGTHS) if row.get("hub_diameter_mm") else 0
        body = {"face_width": width, "length": width + hub}
        marks |= dict.fromkeys(body, "estimated")
    gear = record(
        SpurGear,
        row,
        marks | {"keyway": "derived"},
        module=module,
        profile_shift=0,
        keyway=bool(row.get("keyway_width_mm")),
        **(_ATLANTA | body),
    )
    require_near(row, "reference_diameter_mm", gear.reference_diameter, 0.1)
    require_near(row, "tip_diameter_mm", gear.tip_diameter, 0.1)
    return gear
