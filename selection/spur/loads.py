"""The forces between two gears, and their four bearings."""

from functools import partial
from math import degrees

from ...records.drives import SpurPair
from ...records.spur import SpurGear
from .. import bearings
from ..duty import SpurDuty
from ..formulas import Worksheet, cos, hypot, sin, tan
from ..statics import Load


def reference_diameter(s: Worksheet, pinion: SpurGear, module: float) -> float:
    if not pinion.helix_angle:
        return module * s.pinion_teeth
    s.helix_angle_deg = s.dimension(pinion, "helix_angle")
    return module * s.pinion_teeth / cos(s.helix_angle_deg)


def enter_thrust(s: Worksheet, pinion: SpurGear) -> None:
    if pinion.helix_angle:
        s.axial_force_N = s.tangential_force_N * tan(s.helix_angle_deg)


def thrust(s: Worksheet, pinion: SpurGear | None, sense: int) -> float:
    """A right-hand pinion that drives ccw screws itself towards +Z."""
    if not (pinion and pinion.helix_angle):
        return 0
    return (sense if pinion.hand == "right" else -sense) * s.axial_force_N


def enter_bearing_loads(s: Worksheet, pair: SpurPair, duty: SpurDuty) -> None:
    _enter_forces(s, pair)
    senses = bearings.loaded_senses(duty, both=duty.reversing_load)
    for names, gear, side, load in (
        (bearings.DRIVING, pair.pinion, "input", _on_pinion),
        (bearings.DRIVEN, pair.gear, "output", _on_gear),
    ):
        cases = [partial(load, pair, sense) for sense in senses]
        bearings.place(s, duty, names, gear.face_width, gear.length)
        bearings.enter_loads(s, duty, bearings.Shaft(names, 2, cases, side))


def _enter_forces(s: Worksheet, pair: SpurPair) -> None:
    """In the gears' plane the force lies along the line of action, whatever the shifts."""
    pinion = pair.pinion
    enter_thrust(s, pinion)
    if pinion.helix_angle or pinion.profile_shift + pair.gear.profile_shift:
        s.working_angle_deg = s.derived(degrees(pair.working_angle))
        along = s.tangential_force_N / cos(s.derived(degrees(pinion.transverse_angle)))
        s.working_tangential_force_N = along * cos(s.working_angle_deg)
        s.separating_force_N = along * sin(s.working_angle_deg)
        s.normal_force_N = hypot(along, s.axial_force_N) if pinion.helix_angle else along
    else:
        angle = s.dimension(pinion, "pressure_angle")
        s.separating_force_N = s.tangential_force_N * tan(angle)
        s.normal_force_N = s.tangential_force_N / cos(angle)


def _on_pinion(pair: SpurPair, sense: int, s: Worksheet) -> list[Load]:
    """The mesh lies on its +Y side, or in an internal gear on its -Y side."""
    side, is_shifted = pair.gear.outwards, "working_tangential_force_N" in s
    across = s.working_tangential_force_N if is_shifted else s.tangential_force_N
    force = side * sense * across, -side * s.separating_force_N, thrust(s, pair.pinion, sense)
    return [Load((0, side * _pitch_radius(pair), 0), force)]


def _on_gear(pair: SpurPair, sense: int, s: Worksheet) -> list[Load]:
    x, y, z = _on_pinion(pair, sense, s)[0].force
    return [Load((0, -pair.ratio * _pitch_radius(pair), 0), (-x, -y, -z))]


def _pitch_radius(pair: SpurPair) -> float:
    """The pinion's, as the lever of a thrust."""
    radius = pair.centre_distance / (pair.ratio + pair.gear.outwards)
    return radius if pair.pinion.helix_angle else 0
