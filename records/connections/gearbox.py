"""The connections of a whole gearbox."""

from typing import NamedTuple

from ..drives import MountedDrive
from .motor_flange import MotorFlange, flange_on
from .mounting import Mounting
from .mountings import mounting_of
from .shaft_end import HollowEnd, ShaftEnd, bore_of, end_of


class Connections(NamedTuple):
    """An axis has no `output`, since its pinion sits on that shaft."""

    mounting: Mounting
    input: MotorFlange | ShaftEnd
    output: ShaftEnd | HollowEnd | None
    second_output: ShaftEnd | None

    @property
    def rows(self) -> list[tuple[str, str]]:
        """Their lines on the outline sheet."""
        return [each.row for each in self if each]


def connections_of(drive: MountedDrive) -> Connections:
    casing, first, last = drive.casing, drive.lines[0].shaft, drive.lines[-1].shaft
    assert casing
    driven = flange_on(casing) or end_of(first, "input")
    assert driven
    output = bore_of(last, casing.output_side) or end_of(last, "output")
    second = end_of(last, "second output", "second_end")
    return Connections(mounting_of(casing), driven, output, second)
