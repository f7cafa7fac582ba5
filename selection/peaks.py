"""The permissible peak torque, which the weakest part of a drive sets."""

from ..display.figures import significant
from .duty import AnyDuty, LinearDuty, WormDuty
from .formulas import Worksheet, minimum, plain
from .formulas.worksheet import PeakLimit

MOTOR_START = 2  # times the running torque


def is_peak_stated(duty: AnyDuty) -> bool:
    return any(getattr(duty, key) for key in duty.stated("peak_torque", "peak_force"))


def enter_permissible_peak(s: Worksheet, duty: AnyDuty) -> None:
    """Enter the least of the parts' limits. Teeth that are not rated leave it unknown."""
    if not (s.peak_limits and s.is_rated):
        return
    torques = [each.torque for each in s.peak_limits]
    s.permissible_peak_torque_Nm = minimum(*torques) if len(torques) > 1 else torques[0]
    if is_peak_stated(duty):
        return
    start = MOTOR_START * plain(s.required_torque_Nm)
    weak = sorted((each for each in s.peak_limits if each.torque < start), key=_torque)
    dangers = [each for each in weak if each.is_danger]
    if dangers:
        s.hazard(_too_little(s, duty, dangers[0]))
    if weak and not weak[0].is_danger:
        s.warn(_too_little(s, duty, weak[0]))


def _torque(limit: PeakLimit) -> float:
    return plain(limit.torque)


def _too_little(s: Worksheet, duty: AnyDuty, limit: PeakLimit) -> str:
    times = _torque(limit) / plain(s.required_torque_Nm)
    cure = "Limit the motor's torque"
    if isinstance(duty, WormDuty):
        cure = "Give peak_torque"
    elif isinstance(duty, LinearDuty):
        cure += ", or give peak_force"
    return (
        f"The {limit.part} allows a peak of only {significant(_torque(limit), 3)} N·m, {times:.2f} "
        f"times the running torque, and a motor's start may bring twice. {cure}."
    )
