"""The forces in a worm mesh, by the maker's formulas or by balance, and the four bearings."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ...records.worm import WormSet
from ..bearings import DRIVEN, DRIVING, Shaft, Terms, enter_loads, worst_loads
from ..duty import WormDuty
from ..statics import Load
from ..worksheet import Worksheet

_NOTABLE = 1.10


class Mesh(NamedTuple):
    """Reference diameters in mm and the sizes of the forces in N."""

    worm_diameter: float
    wheel_diameter: float
    wheel_force: float  # tangential on the wheel, axial on the worm
    worm_force: float  # tangential on the worm, axial on the wheel
    radial_force: float


MeshMethod = Callable[[Worksheet, WormSet], Mesh]


def enter_diameters(sheet: Worksheet, gears: WormSet) -> tuple[float, float]:
    origin = gears.origins["worm_reference_diameter"]
    return (
        sheet.put("worm_diameter_mm", gears.worm_reference_diameter, origin),
        sheet.put("wheel_diameter_mm", gears.wheel_reference_diameter, origin),
    )


def tangential_forces(sheet: Worksheet) -> tuple[float, float]:
    """On wheel and worm, from the torques of their shafts."""
    return wheel_force(sheet), sheet.derive(
        "worm_tangential_force_N",
        2000
        * sheet["required_torque_Nm"]
        / (sheet["worm_diameter_mm"] * sheet["ratio"] * sheet["efficiency"]),
        "2000 * required_torque_Nm / (worm_diameter_mm * ratio * efficiency)",
    )


def wheel_force(sheet: Worksheet) -> float:
    force = 2000 * sheet["required_torque_Nm"] / sheet["wheel_diameter_mm"]
    formula = "2000 * required_torque_Nm / wheel_diameter_mm"
    return sheet.derive("wheel_tangential_force_N", force, formula)


def balance(sheet: Worksheet, gears: WormSet) -> Mesh:
    """Friction lies along the thread, so what is left across it is the flank's normal force."""
    diameters = enter_diameters(sheet, gears)
    on_wheel, on_worm = tangential_forces(sheet)
    lead = math.radians(sheet["lead_angle_deg"])
    pressure = sheet.put(
        "pressure_angle_deg", gears.pressure_angle, gears.origins["pressure_angle"]
    )
    radial = sheet.derive(
        "radial_force_N",
        math.tan(math.radians(pressure)) * (on_wheel * math.cos(lead) + on_worm * math.sin(lead)),
        "tan(pressure_angle_deg) * (wheel_tangential_force_N * cos(lead_angle_deg)"
        " + worm_tangential_force_N * sin(lead_angle_deg))",
    )
    return Mesh(*diameters, on_wheel, on_worm, radial)


def enter_bearing_loads(
    sheet: Worksheet, gears: WormSet, duty: WormDuty, makers: MeshMethod
) -> None:
    by_maker = duty.load_method == "catalog"
    mesh = (makers if by_maker else balance)(sheet, gears)
    worm, wheel = _shafts(sheet, mesh, gears.hand_sign)
    on_worm, on_wheel = "worm_tangential_force_N", "wheel_tangential_force_N"
    enter_loads(sheet, duty, worm, Terms(on_worm, "radial_force_N", on_wheel, "worm_diameter_mm"))
    with_pinion = "pinion_distance_mm" in sheet.values
    terms = Terms(on_wheel, "radial_force_N", on_worm, "wheel_diameter_mm", with_pinion)
    enter_loads(sheet, duty, wheel, terms)
    if by_maker:
        _compare_with_balance(sheet, gears, duty)


def _shafts(sheet: Worksheet, mesh: Mesh, hand: int) -> tuple[Shaft, Shaft]:
    """A right-hand worm that turns ccw pushes the wheel's rim towards -X and drags it to +Z."""

    def on_worm(sense: int) -> list[Load]:
        force = (hand * sense * mesh.wheel_force, -mesh.radial_force, -sense * mesh.worm_force)
        return [Load((0, mesh.worm_diameter / 2, 0), force)]

    def on_wheel(sense: int) -> list[Load]:
        force = (-hand * sense * mesh.wheel_force, mesh.radial_force, sense * mesh.worm_force)
        loads = [Load((0, -mesh.wheel_diameter / 2, 0), force)]
        if "pinion_distance_mm" in sheet.values:  # an axis: the rack pushes back on this shaft
            point = (0, -sheet["pinion_diameter_mm"] / 2, sheet["pinion_distance_mm"])
            push = hand * sense * sheet["tangential_force_N"]
            loads.append(Load(point, (push, sheet["separating_force_N"], 0)))
        return loads

    return Shaft(DRIVING, 0, on_worm), Shaft(DRIVEN, 2, on_wheel)


def _compare_with_balance(sheet: Worksheet, gears: WormSet, duty: WormDuty) -> None:
    scratch = Worksheet("")
    scratch.values = dict(sheet.values)
    worst, name, load = _NOTABLE, "", 0.0
    for shaft in _shafts(scratch, balance(scratch, gears), gears.hand_sign):
        first, second = shaft.bearings
        names = (f"{first}_radial", f"{second}_radial", f"{first}_axial")
        for each, exact in zip(names, worst_loads(scratch, duty, shaft), strict=True):
            if exact > worst * sheet[f"bearing_{each}_N"] > 0:
                worst, name, load = exact / sheet[f"bearing_{each}_N"], each, exact
    if name:
        sheet.warn(
            f"The force balance puts bearing_{name}_N at {load:.0f} N, {100 * worst - 100:.0f} % "
            'above the maker\'s figure. Size the bearings with load_method = "balance".'
        )
