"""The forces in a worm mesh, by the maker's formulas or by balance, and the four bearings."""

from typing import NamedTuple

from ...records.worm import WormSet
from ..bearings import DRIVEN, DRIVING, SENSES, Shaft, enter_loads, worst_loads
from ..duty import WormDriven
from ..formulas import Worksheet, cos, sin, tan
from ..statics import Load
from .maker import Maker

_NOTABLE = 1.10


class _Turn(NamedTuple):
    """A right-hand worm that turns ccw pushes the wheel's rim towards -X and drags it to +Z."""

    sense: int
    flank: int

    def on_worm(self, s: Worksheet) -> list[Load]:
        x, z = self.flank * s.wheel_tangential_force_N, -self.sense * s.worm_tangential_force_N
        return [Load((0, s.worm_diameter_mm / 2, 0), (x, -s.radial_force_N, z))]

    def on_wheel(self, s: Worksheet) -> list[Load]:
        x, z = -self.flank * s.wheel_tangential_force_N, self.sense * s.worm_tangential_force_N
        loads = [Load((0, -s.wheel_diameter_mm / 2, 0), (x, s.radial_force_N, z))]
        if "pinion_distance_mm" in s:  # an axis: the rack pushes back on this shaft
            push = (self.flank * s.tangential_force_N, s.separating_force_N, 0)
            loads.append(Load((0, 0, s.pinion_distance_mm), push))
        return loads


def enter_diameters(s: Worksheet, gears: WormSet) -> None:
    s.worm_diameter_mm = s.dimension(gears, "worm_reference_diameter")
    origin = gears.origins["worm_reference_diameter"]
    s.wheel_diameter_mm = s.marked(gears.wheel_reference_diameter, origin)


def wheel_force(s: Worksheet) -> float:
    """Tangential on the wheel, and axial on the worm."""
    return 2000 * s.required_torque_Nm / s.wheel_diameter_mm


def worm_force(s: Worksheet) -> float:
    """Tangential on the worm, and axial on the wheel."""
    return 2000 * s.required_torque_Nm / (s.worm_diameter_mm * s.ratio * s.efficiency)


def enter_bearing_loads(s: Worksheet, maker: Maker, gears: WormSet, duty: WormDriven) -> None:
    if duty.load_method == "catalog":
        maker.enter_mesh_forces(s, gears)
    else:
        _enter_balance(s, gears)
    enter_loads(s, duty, *_shafts(gears, duty))
    if duty.load_method == "catalog":
        _compare_with_balance(s, gears, duty)


def _enter_balance(s: Worksheet, gears: WormSet) -> None:
    """Friction lies along the thread, so what is left across it is the flank's normal force."""
    enter_diameters(s, gears)
    s.wheel_tangential_force_N = wheel_force(s)
    s.worm_tangential_force_N = worm_force(s)
    s.pressure_angle_deg = s.dimension(gears, "pressure_angle")
    s.radial_force_N = tan(s.pressure_angle_deg) * (
        s.wheel_tangential_force_N * cos(s.lead_angle_deg)
        + s.worm_tangential_force_N * sin(s.lead_angle_deg)
    )


def _shafts(gears: WormSet, duty: WormDriven) -> tuple[Shaft, Shaft]:
    turns = [_Turn(sense, gears.hand_sign * sense) for sense in SENSES[duty.rotation]]
    return (
        Shaft(DRIVING, 0, [turn.on_worm for turn in turns]),
        Shaft(DRIVEN, 2, [turn.on_wheel for turn in turns]),
    )


def _compare_with_balance(s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
    _enter_balance(scratch := s.scratch(), gears)
    worm, wheel = (worst_loads(scratch, duty, shaft) for shaft in _shafts(gears, duty))
    exact = worm | wheel
    excess = {name: load / scratch[name] for name, load in exact.items() if scratch[name]}
    name = max(excess, key=lambda name: round(excess[name], 9))
    if excess[name] > _NOTABLE:
        s.warn(
            f"The force balance puts {name} at {exact[name]:.0f} N, {100 * excess[name] - 100:.0f} "
            '% above the maker\'s figure. Size the bearings with load_method = "balance".'
        )
