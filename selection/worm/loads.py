"""The forces in a worm mesh, by the maker's formulas or by balance, and the four bearings."""

from typing import NamedTuple

from ...base.values import Vector
from ...records.worm import WormSet
from ..applications import Application
from ..bearings import (
    DRIVEN,
    DRIVING,
    Shaft,
    enter_loads,
    loaded_senses,
    name_raising_turn,
    supports,
    worst_loads,
)
from ..duty import AxisDuty, WormDriven
from ..formulas import Worksheet, cos, sin, tan
from ..statics import Load
from .hazards import coasts, lifts
from .maker import Maker

_NOTABLE = 1.10


class _Case(NamedTuple):
    """The flank that a turn of `sense` loads when the worm drives, with the worm or wheel driving.

    A right-hand worm that turns ccw pushes the wheel's rim towards -X and drags it to +Z. When the
    wheel drives, as in lowering or braking, friction turns round and the flank stays.
    """

    sense: int
    flank: int
    worm_drives: bool

    def on_worm(self, s: Worksheet) -> list[Load]:
        x, y, z = self._on_rim(s)
        return [Load((0, s.worm_diameter_mm / 2, 0), (-x, -y, -z))]

    def on_wheel(self, s: Worksheet) -> list[Load]:
        return [Load((0, -s.wheel_diameter_mm / 2, 0), self._on_rim(s))]

    def on_wheel_and_pinion(self, s: Worksheet) -> list[Load]:
        along, across, angle = (
            self.flank * s.tangential_force_N,
            s.separating_force_N,
            s.rack_angle_deg,
        )
        push = along * cos(angle) - across * sin(angle), along * sin(angle) + across * cos(angle), 0
        return [*self.on_wheel(s), Load((0, 0, s.pinion_distance_mm), push)]

    def _on_rim(self, s: Worksheet) -> Vector:
        x = -self.flank * s.wheel_tangential_force_N
        if self.worm_drives:
            return x, s.radial_force_N, self.sense * s.worm_tangential_force_N
        return x, s.overrun_radial_force_N, self.sense * s.overrun_tangential_force_N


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


def enter_bearing_loads(
    s: Worksheet, maker: Maker, gears: WormSet, duty: WormDriven, machine: Application | None
) -> None:
    cases = _cases(gears, duty, machine)
    by_balance = duty.by_balance or not maker.has_force_formulas(gears)
    if by_balance:
        _enter_balance(s, gears)
    else:
        maker.enter_mesh_forces(s, gears)
    if not cases[-1].worm_drives:
        _enter_overrun(s, balance=by_balance)
    enter_loads(s, duty, *_shafts(duty, cases))
    if isinstance(duty, AxisDuty):
        _enter_worst_rack_angle(s, duty, cases)
    if not by_balance:
        _compare_with_balance(s, gears, duty, cases)
    if duty.rotation != "both" and lifts(duty, machine):
        name_raising_turn(s, duty)


def enter_worm_alone(
    s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
) -> Shaft:
    """Enter the forces by balance, and give the worm's load cases without placing its bearings."""
    _enter_balance(s, gears)
    _enter_overrun(s, balance=True)
    return _shafts(duty, _cases(gears, duty, machine))[0]


def _cases(gears: WormSet, duty: WormDriven, machine: Application | None) -> list[_Case]:
    """The first is the worm driving in the duty's rotation."""
    brakes = isinstance(duty, AxisDuty) and duty.brakes_on_other_flank
    reverses = brakes or duty.load_reverses or coasts(duty, machine)
    return [
        _Case(sense, gears.hand_sign * sense, worm_drives)
        for worm_drives in ((True, False) if reverses or lifts(duty, machine) else (True,))
        for sense in loaded_senses(duty, both=reverses)
    ]


def _enter_balance(s: Worksheet, gears: WormSet) -> None:
    enter_diameters(s, gears)
    s.wheel_tangential_force_N = wheel_force(s)
    s.worm_tangential_force_N = worm_force(s)
    s.pressure_angle_deg = s.dimension(gears, "pressure_angle")
    s.radial_force_N = _radial_force(s, s.worm_tangential_force_N)


def _radial_force(s: Worksheet, on_worm: float) -> float:
    """Friction lies along the thread, so what is left across it is the flank's normal force."""
    across = s.wheel_tangential_force_N * cos(s.lead_angle_deg) + on_worm * sin(s.lead_angle_deg)
    return tan(s.pressure_angle_deg) * across


def _enter_overrun(s: Worksheet, *, balance: bool) -> None:
    """The force is negative on a set that must be driven to lower its load."""
    torque = s.required_torque_Nm * (2 - 1 / s.efficiency) / s.ratio
    s.overrun_tangential_force_N = 2000 * torque / s.worm_diameter_mm
    s.overrun_radial_force_N = (
        _radial_force(s, s.overrun_tangential_force_N) if balance else s.radial_force_N
    )


def _shafts(duty: WormDriven, cases: list[_Case]) -> tuple[Shaft, Shaft]:
    is_axis = isinstance(duty, AxisDuty)
    driven = [case.on_wheel_and_pinion if is_axis else case.on_wheel for case in cases]
    return (
        Shaft(DRIVING, 0, [case.on_worm for case in cases], "input"),
        Shaft(DRIVEN, 2, driven, "output"),
    )


def _enter_worst_rack_angle(s: Worksheet, duty: AxisDuty, cases: list[_Case]) -> None:
    """At some angle the pinion's share of a bearing's load lines up with the wheel's."""
    numbers, shaft = s.scratch(), _shafts(duty, cases)[1]
    pinion = [Load((0, 0, s.pinion_distance_mm), (s.tangential_force_N, s.separating_force_N, 0))]
    for name, support, plain_support in zip(
        DRIVEN, supports(s, duty, shaft), supports(numbers, duty, shaft), strict=True
    ):
        _, worst = max((plain_support.radial(case.on_wheel(numbers)), case) for case in cases)
        s[f"bearing_{name}_worst_radial_N"] = support.radial(worst.on_wheel(s)) + support.radial(
            pinion
        )


def _compare_with_balance(
    s: Worksheet, gears: WormSet, duty: WormDriven, cases: list[_Case]
) -> None:
    _enter_balance(scratch := s.scratch(), gears)
    _enter_overrun(scratch, balance=True)
    worm, wheel = (worst_loads(scratch, duty, shaft) for shaft in _shafts(duty, cases))
    exact = worm | wheel
    excess = {name: load / scratch[name] for name, load in exact.items() if scratch[name]}
    name = max(excess, key=lambda name: round(excess[name], 9))
    if excess[name] > _NOTABLE:
        s.warn(
            f"The force balance puts {name} at {exact[name]:.0f} N, {100 * excess[name] - 100:.0f} "
            '% above the maker\'s figure. Size the bearings with load_method = "balance".'
        )
