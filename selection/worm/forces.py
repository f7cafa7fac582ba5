"""The forces in a worm mesh, and what they put on the worm and on the wheel."""

from ..formulas import Worksheet, cos, sin, tan, vector
from ..train.spectrum import Operation, Torque
from ..train.stage import Case, GearLoad, Power
from ..train.statics import Force
from .ratings import enter_power
from .values import Diameters, Efficiency, Forces, RunningSet, SetLoad, enter_diameters


def wheel_force(torque: float, diameters: Diameters) -> float:
    """Tangential on the wheel, and axial on the worm."""
    return 2000 * torque / diameters.wheel_diameter_mm


def worm_force(torque: float, diameters: Diameters, ratio: float, efficiency: float) -> float:
    """Tangential on the worm, and axial on the wheel."""
    return 2000 * torque / (diameters.worm_diameter_mm * ratio * efficiency)


def enter_balance(
    s: Worksheet, running: RunningSet, torque: float, losses: Efficiency
) -> tuple[Diameters, Forces]:
    """The forces by their balance with friction, for this torque at the wheel."""
    diameters, forces, ratio = (
        enter_diameters(s, running.gears),
        s.new(Forces),
        running.speeds.ratio,
    )
    forces.wheel_tangential_force_N = wheel_force(torque, diameters)
    forces.worm_tangential_force_N = worm_force(torque, diameters, ratio, losses.efficiency)
    forces.pressure_angle_deg = s.dimension(running.gears, "pressure_angle")
    forces.radial_force_N = _radial_force(forces, forces.worm_tangential_force_N, losses)
    return diameters, forces


def add_overrun(
    running: RunningSet,
    mesh: tuple[Diameters, Forces],
    torque: float,
    losses: Efficiency,
    *,
    by_balance: bool,
) -> None:
    """Add the forces when the wheel drives. A set that locks has a negative tangential one."""
    diameters, forces = mesh
    at_worm = torque * (2 - 1 / losses.efficiency) / running.speeds.ratio
    forces.overrun_tangential_force_N = 2000 * at_worm / diameters.worm_diameter_mm
    if by_balance:
        forces.overrun_radial_force_N = _radial_force(
            forces, forces.overrun_tangential_force_N, losses
        )
    else:
        forces.overrun_radial_force_N = forces.radial_force_N


def gear_loads(
    running: RunningSet, mesh: tuple[Diameters, Forces], power: Power, operation: Operation
) -> tuple[GearLoad, GearLoad]:
    """A right-hand worm that turns ccw pushes the wheel's rim towards -X and drags it to +Z.

    When the wheel drives, as in lowering or braking, friction turns round and the flank stays.
    """
    (diameters, forces), hand = mesh, running.gears.hand_sign

    def with_friction(case: Case) -> tuple[float, float]:
        if case.overruns:
            return forces.overrun_tangential_force_N, forces.overrun_radial_force_N
        return forces.worm_tangential_force_N, forces.radial_force_N

    def on_worm(case: Case) -> Force:
        tangential, radial = with_friction(case)
        along = hand * case.sense * forces.wheel_tangential_force_N
        tilt = vector(along * diameters.worm_diameter_mm / 2, 0)
        return Force(0, vector(-radial, -case.sense * tangential), along, tilt)

    def on_wheel(case: Case) -> Force:
        tangential, radial = with_friction(case)
        along = -hand * case.sense * tangential
        tilt = vector(0, -along * diameters.wheel_diameter_mm / 2)
        return Force(0, vector(case.sense * forces.wheel_tangential_force_N, radial), along, tilt)

    driving = (False, True) if operation.overruns else (False,)
    cases = [Case(sense, overruns) for overruns in driving for sense in operation.senses]
    turned = [Case(-hand * sense, overruns) for sense, overruns in cases]
    speeds = running.speeds
    return (
        GearLoad(speeds.input_speed_rpm, power.input_torque, cases, on_worm),
        GearLoad(speeds.output_speed_rpm, Torque(power.output_torque), turned, on_wheel),
    )


def loads_by_balance(
    running: RunningSet, load: SetLoad, losses: Efficiency
) -> tuple[GearLoad, GearLoad]:
    """For a side calculation in plain numbers, which enters nothing."""
    s, operation = Worksheet(), load.loads.operation
    mesh = enter_balance(s, running, load.torque, losses)
    if operation.overruns:
        add_overrun(running, mesh, load.torque, losses, by_balance=True)
    return gear_loads(running, mesh, enter_power(s, running.speeds, load, losses), operation)


def _radial_force(forces: Forces, on_worm: float, losses: Efficiency) -> float:
    """Friction lies along the thread, so what is left across it is the flank's normal force."""
    lead = losses.lead_angle_deg
    across = forces.wheel_tangential_force_N * cos(lead) + on_worm * sin(lead)
    return tan(forces.pressure_angle_deg) * across
