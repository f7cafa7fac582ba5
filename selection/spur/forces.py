"""The forces between two gears, and what they put on each."""

from math import degrees

from ...records.spur import SpurGear
from ..formulas import Values, Worksheet, cos, hypot, sin, tan, vector
from ..train.spectrum import Operation, Torque
from ..train.stage import Case, GearLoad
from ..train.statics import Force
from .values import LoadedPair


class _Helix(Values):
    helix_angle_deg: float
    axial_force_N: float


class _Forces(Values):
    working_angle_deg: float
    working_tangential_force_N: float
    separating_force_N: float
    normal_force_N: float


def enter_helix_angle(s: Worksheet, pinion: SpurGear) -> float:
    helix = s.new(_Helix)
    helix.helix_angle_deg = s.dimension(pinion, "helix_angle")
    return helix.helix_angle_deg


def reference_diameter(s: Worksheet, pinion: SpurGear, module: float, teeth: float) -> float:
    return (
        module * teeth / cos(enter_helix_angle(s, pinion)) if pinion.helix_angle else module * teeth
    )


def enter_thrust(s: Worksheet, pinion: SpurGear | None, tangential: float) -> float:
    """Give it towards +Z, for a pinion that drives ccw. A right-hand one screws itself that way."""
    if pinion and pinion.herringbone:
        s.warn(
            "A herringbone's halves share the load only if one of the two parts is free to slide "
            "along its axis. Locate the other alone."
        )
    if not (pinion and pinion.helix_angle) or pinion.herringbone:
        return 0
    helix = s.new(_Helix)
    helix.axial_force_N = tangential * tan(enter_helix_angle(s, pinion))
    return helix.axial_force_N if pinion.hand == "right" else -helix.axial_force_N


def enter_gear_loads(
    s: Worksheet, loaded: LoadedPair, operation: Operation
) -> tuple[GearLoad, GearLoad]:
    """The mesh lies on the pinion's +Y side, or in an internal gear on its -Y side."""
    pair, load, speeds, side = loaded.pair, loaded.load, loaded.speeds, loaded.pair.gear.outwards
    thrust = enter_thrust(s, pair.pinion, load.tangential_force_N)
    tangential, separating = _enter_forces(s, loaded, abs(thrust))
    radius = pair.centre_distance / (pair.ratio + side)  # the pinion's, as the lever of a thrust

    def on_pinion(case: Case) -> Force:
        across, along = (
            vector(side * case.sense * tangential, -side * separating),
            case.sense * thrust,
        )
        return Force(0, across, along, vector(0, along * (side * radius)))

    def on_gear(case: Case) -> Force:
        pinion = on_pinion(Case(-side * case.sense))
        return Force(
            0, -pinion.across, -pinion.along, vector(0, pinion.along * (pair.ratio * radius))
        )

    driving = [Case(sense) for sense in operation.senses]
    driven = [Case(-side * sense) for sense in operation.senses]
    return (
        GearLoad(speeds.input_speed_rpm, Torque(load.required_torque_Nm), driving, on_pinion),
        GearLoad(speeds.output_speed_rpm, Torque(load.output_torque_Nm), driven, on_gear),
    )


def _enter_forces(s: Worksheet, loaded: LoadedPair, thrust: float) -> tuple[float, float]:
    """Give those across and along the line of centres.

    In the gears' plane the force lies along the line of action, whatever the shifts.
    """
    pair, pinion, forces = loaded.pair, loaded.pair.pinion, s.new(_Forces)
    tangential = loaded.load.tangential_force_N
    if not (pinion.helix_angle or pinion.profile_shift + pair.gear.profile_shift):
        angle = s.dimension(pinion, "pressure_angle")
        forces.separating_force_N = tangential * tan(angle)
        forces.normal_force_N = tangential / cos(angle)
        return tangential, forces.separating_force_N
    forces.working_angle_deg = s.derived(degrees(pair.working_angle))
    along = tangential / cos(s.derived(degrees(pinion.transverse_angle)))
    forces.working_tangential_force_N = along * cos(forces.working_angle_deg)
    forces.separating_force_N = along * sin(forces.working_angle_deg)
    forces.normal_force_N = hypot(along, thrust) if thrust else along
    return forces.working_tangential_force_N, forces.separating_force_N
