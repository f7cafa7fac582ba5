"""The permissible peak torque, which the weakest part of a drive sets."""

from ...display.figures import significant
from ..formulas import Values, minimum, plain
from ..formulas.outcome import PeakLimit
from .model import Train
from .stage import DRIVEN, DRIVING, Mesh

MOTOR_START = 2  # times the running torque


class _Peak(Values):
    first_set_peak_Nm: float
    permissible_peak_torque_Nm: float


def enter_permissible_peak(train: Train, cure: str | None) -> None:
    """Enter the least of the parts' limits for each stage, unless teeth are not rated.

    A peak at the output passes through all stages, so each one limits the next. Where the user
    states no peak, `cure` says what to do about a limit that a motor's start would pass.
    """
    # Stages under one label turn with one shaft, so the first stands for them.
    stages = list({mesh.s.label: mesh for mesh in reversed(train.meshes)}.values())[::-1]
    before: tuple[Mesh, float] | None = None
    for mesh in stages:
        s, peak = mesh.s, mesh.s.new(_Peak)
        if not (_limits_of(mesh) and s.outcome.is_rated):
            return
        if before:
            source = "What the stage before allows at its output"
            allowed = _at_output(*before)
            peak.first_set_peak_Nm = s.read(plain(allowed), source, allowed, origin="derived")
            gain = mesh.power.starting_ratio if mesh.rated_member == DRIVEN else 1
            part = "first set" if mesh.rated_member == DRIVEN else "stage before"
            s.limit_peak(part, peak.first_set_peak_Nm * gain)
        torques = [each.torque for each in _limits_of(mesh)]
        peak.permissible_peak_torque_Nm = minimum(*torques) if len(torques) > 1 else torques[0]
        before = mesh, peak.permissible_peak_torque_Nm
    if cure:
        _name_weak_parts(stages[-1], cure)


def _limits_of(mesh: Mesh) -> list[PeakLimit]:
    return [each for each in mesh.s.outcome.peak_limits if each.label == mesh.s.label]


def _at_output(mesh: Mesh, torque: float) -> float:
    return torque * mesh.power.starting_ratio if mesh.rated_member == DRIVING else torque


def _name_weak_parts(mesh: Mesh, cure: str) -> None:
    running = plain(mesh.loads.load)

    def too_little(limit: PeakLimit) -> str:
        torque = plain(limit.torque)
        return (
            f"The {limit.part} allows a peak of only {significant(torque, 3)} N·m, "
            f"{torque / running:.2f} times the running torque, and a motor's start may bring "
            f"twice. {cure}."
        )

    weak = [each for each in _limits_of(mesh) if each.torque < MOTOR_START * running]
    weak.sort(key=lambda each: plain(each.torque))
    if dangers := [each for each in weak if each.is_danger]:
        mesh.s.hazard(too_little(dangers[0]))
    if weak and not weak[0].is_danger:
        mesh.s.warn(too_little(weak[0]))
