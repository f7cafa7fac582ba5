"""The loads on one shaft, and how each of them rises with shocks and peaks."""

from cmath import rect
from collections.abc import Sequence
from math import radians
from typing import NamedTuple

from ...records.worm import WormSet
from .. import service
from ..bearings import Shaft
from ..duty import AnyDuty, AxisDuty, LinearDuty
from ..formulas import Worksheet, maximum, plain
from ..parallel_keys import KeyLoad
from ..standards import iso281
from ..worm.makers import maker_of
from ..worm.ramps import mean_factor
from ..worm.ratings import idle_loss


class Case(NamedTuple):
    """The nominal forces of the gears, in N. An axis's `pinion` lies further along the shaft."""

    mesh: complex
    tilt: complex
    thrust: float
    pinion: complex


class Pull(NamedTuple):
    """What the machine puts on the drive end, in N. Without a `place` it acts at the end's middle.

    `force` and `thrust` rise with the torque, and the weights do not.
    """

    force: float = 0
    thrust: float = 0
    weight: float = 0
    axial_weight: float = 0
    peak_force: float | None = None
    direction: complex = 1
    is_roaming: bool = True  # it may point anywhere across the shaft
    place: float | None = None

    @property
    def acts_across(self) -> bool:
        return bool(self.force or self.weight or self.peak_force)

    def per_unit(self, factor: float, *, at_peak: bool = False) -> tuple[float, float]:
        """The loads across and along the shaft at `factor` times the torque, over that factor."""
        force = self.force
        if self.peak_force is not None:
            greatest = self.peak_force / factor
            force = greatest if at_peak else min(force, greatest)
        return force + self.weight / factor, self.thrust + self.axial_weight / factor


class Torque(NamedTuple):
    """A shaft's torques in N·m at the running load. The `idle` part of it never rises."""

    running: float
    idle: float = 0
    from_rest: float = 0  # a worm needs more to start than to run

    def times(self, factor: float) -> float:
        return factor * (self.running - self.idle) + self.idle


class Loads(NamedTuple):
    """Nominal loads, and the factors on them for shocks, life, fatigue and the peak.

    `peak_ratio` is the drive's peak torque over its running one.
    """

    cases: Sequence[Case]
    pull: Pull
    pinion_roams: bool
    torque: Torque
    speed: float
    reverses: bool
    starts_per_hour: float
    shock_factor: float
    life_factor: float
    fatigue_factor: float
    peak_ratio: float

    @property
    def peak_factor(self) -> float:
        return max(self.shock_factor, self.peak_ratio)

    @property
    def peak_torque(self) -> float:
        return max(self.torque.times(self.peak_factor), self.peak_ratio * self.torque.from_rest)

    def at_exactly(self, peak_ratio: float) -> "Loads":
        """With this peak, even where the shocks would bring more."""
        return self._replace(shock_factor=0, peak_ratio=peak_ratio)

    def key_load(self, safety: float) -> KeyLoad:
        running = self.torque.times(self.shock_factor)
        return KeyLoad(safety * running, safety * self.peak_torque, self.starts_per_hour)


def enter_factors(s: Worksheet, duty: AnyDuty, worm_set: WormSet | None) -> None:
    """Enter the factors on the nominal loads, and the least safety of a shaft."""
    shocks = [maker_of(worm_set).shock_factor(s)] if worm_set else []
    if "load_factor" in s and (worm_set is None or isinstance(duty, AxisDuty)):
        shocks.append(s.load_factor)
    s.running_factor = maximum(1, *shocks)
    if "ramp_torque_Nm" in s:
        # The rollers' exponent is the steeper one, and so is safe for balls too.
        s.life_load_factor = s.running_factor * mean_factor(s, iso281.ROLLERS)
        s.fatigue_load_factor = maximum(s.running_factor, s.ramp_torque_Nm / s.required_torque_Nm)
    s.peak_factor = maximum(s.running_factor, peak_ratio(s))
    if "starting_torque_Nm" in s:
        s.worm_peak_torque_Nm = maximum(worm_torque(s).times(s.peak_factor), s.starting_torque_Nm)
    s.shaft_safety = s.given(least_safety(s, duty))


def least_safety(s: Worksheet, duty: AnyDuty) -> float:
    """Against fatigue and yield. A larger stated safety replaces the default."""
    stated = 1 if duty.stated("shaft_safety") else service.stated_safety(s, duty)
    return max(duty.shaft_safety, plain(stated))


def life_factor(s: Worksheet) -> float:
    return s.life_load_factor if "life_load_factor" in s else s.running_factor


def fatigue_factor(s: Worksheet) -> float:
    return s.fatigue_load_factor if "fatigue_load_factor" in s else s.running_factor


def worm_torque(s: Worksheet) -> Torque:
    idle = 9550 * idle_loss(s) / s.input_speed_rpm
    return Torque(s.input_torque_Nm, idle, s.required_torque_Nm / (s.ratio * s.starting_efficiency))


def running_of(s: Worksheet, role: str) -> tuple[float, Torque]:
    """A shaft's speed and its torque."""
    if role == "worm":
        return s.input_speed_rpm, worm_torque(s)
    if role == "gear_shaft":
        return s.output_speed_rpm, Torque(s.output_torque_Nm)
    if role == "wheel_shaft":
        return s.output_speed_rpm, Torque(s.required_torque_Nm)
    speed = s.pinion_speed_rpm if "pinion_speed_rpm" in s else s.input_speed_rpm
    return speed, Torque(s.required_torque_Nm)


def loads_on(s: Worksheet, duty: AnyDuty, role: str, shaft: Shaft) -> Loads:
    """`s` holds the gears' forces and the factors, as plain floats."""
    speed, torque = running_of(s, role)
    if isinstance(duty, LinearDuty):
        reverses = duty.brakes_on_other_flank or getattr(duty, "reversing_load", False)
    else:
        reverses = getattr(duty, "load_reverses", duty.reversing_load)
    return Loads(
        cases=tuple(dict.fromkeys(_case(s, shaft, index) for index in range(len(shaft.cases)))),
        pull=pull_on(duty, shaft.side, shaft.axis),
        pinion_roams=isinstance(duty, AxisDuty) and duty.rack_angle is None,
        torque=torque,
        speed=speed,
        reverses=reverses,
        starts_per_hour=getattr(duty, "starts_per_hour", 1),
        shock_factor=s.running_factor,
        life_factor=life_factor(s),
        fatigue_factor=fatigue_factor(s),
        peak_ratio=peak_ratio(s),
    )


def pull_on(duty: AnyDuty, side: str, axis: int) -> Pull:
    def stated(key: str) -> float | None:
        return getattr(duty, f"{side}_{key}", None)

    angle = stated("force_angle")
    turned = 0 if angle is None else 90 - angle if axis == 0 else angle
    return Pull(
        force=stated("force") or 0,
        thrust=stated("thrust") or 0,
        weight=stated("weight") or 0,
        axial_weight=stated("axial_weight") or 0,
        peak_force=stated("peak_force"),
        direction=rect(1, radians(turned)),
        is_roaming=angle is None,
        place=stated("force_distance"),
    )


def peak_ratio(s: Worksheet) -> float:
    return s.peak_torque_Nm / s.required_torque_Nm if "peak_torque_Nm" in s else s.assumed(1)


def _case(s: Worksheet, shaft: Shaft, index: int) -> Case:
    """As the gears' own method has it, in the planes of the shaft."""
    along, level = shaft.axis, 2 - shaft.axis
    (point, force), *beyond = shaft.cases[index](s)
    pinion = sum((complex(far[level], far[1]) for _, far in beyond), 0j)
    tilt = force[along] * complex(point[level], point[1])
    return Case(complex(force[level], force[1]), tilt, force[along], pinion)
