"""The records that every maker's method for worm sets reads and gives."""

from collections.abc import Callable
from typing import NamedTuple

from ...records.worm import WormSet
from ..duty import WormDriven
from ..formulas import Values, Worksheet, plain, plain_copy
from ..train.requirements import Requirements
from ..train.spectrum import Spectrum
from ..train.stage import Speeds


class Size(Values):
    centre_distance_mm: float


class Diameters(Values):
    worm_diameter_mm: float
    wheel_diameter_mm: float


class ThreadSizes(Values):
    module_mm: float
    starts: float
    worm_tip_diameter_mm: float
    thread_length_mm: float


class Efficiency(Values):
    lead_angle_deg: float
    table_efficiency: float
    efficiency: float
    starting_efficiency: float
    reverse_efficiency: float
    table_idle_loss_kW: float
    idle_loss_kW: float = 0
    support_loss_share: float = 0  # of the bearings, where that is reckoned apart


class Forces(Values):
    wheel_tangential_force_N: float  # and axial on the worm
    worm_tangential_force_N: float  # and axial on the wheel
    pressure_angle_deg: float
    radial_force_N: float
    overrun_tangential_force_N: float  # both when the wheel drives
    overrun_radial_force_N: float


class TableRating(Values):
    table_torque_Nm: float
    max_torque_Nm: float


class Limits(Values):
    permissible_torque_Nm: float
    bending_limit_Nm: float
    design_peak_torque_Nm: float
    recurring_torque_Nm: float


class RunningSet(NamedTuple):
    """A set at its speed. The `duty` gives the keys that only worm sets have, such as the oil."""

    gears: WormSet
    duty: WormDriven
    centre_distance: float
    speeds: Speeds

    @property
    def speed(self) -> float:
        """Of the worm, as a plain number."""
        return plain(self.speeds.input_speed_rpm)

    def in_plain_numbers(self) -> "RunningSet":
        return RunningSet(
            self.gears, self.duty, plain(self.centre_distance), plain_copy(self.speeds)
        )

    def slowed(self, share: float) -> "RunningSet":
        """At a share of its speed, in plain numbers."""
        speeds = Speeds()
        speeds.input_speed_rpm, speeds.ratio = share * self.speed, plain(self.speeds.ratio)
        speeds.output_speed_rpm = speeds.input_speed_rpm / speeds.ratio
        return RunningSet(self.gears, self.duty, plain(self.centre_distance), speeds)


class SetLoad(NamedTuple):
    """At the wheel. `wear_factor` is what a varying load puts on the running `torque`."""

    torque: float
    peak: float
    wear_factor: float
    loads: Spectrum
    required: Requirements

    def in_plain_numbers(self) -> "SetLoad":
        numbers = plain(self.torque), plain(self.peak), plain(self.wear_factor)
        return SetLoad(*numbers, self.loads.in_plain_numbers(), self.required)


class Teeth(NamedTuple):
    """A maker's rating. `describe` adds the lubrication and remarks for a set that is shown."""

    permissible_torque: float | None
    peak_limit: float | None  # before a stated safety
    shock_factor: float  # what the method puts on the running torque
    describe: Callable[[Efficiency], None]


def check_greatest(s: Worksheet, load: SetLoad, limits: Limits, factors: float) -> None:
    """A cycle's greatest load recurs, so the roots must stand it with all the service `factors`."""
    if load.loads.cycle:
        limits.recurring_torque_Nm = load.torque * factors
        s.check_teeth("recurring_torque", limits.recurring_torque_Nm, limits.bending_limit_Nm)


def enter_diameters(s: Worksheet, gears: WormSet) -> Diameters:
    diameters, origin = s.new(Diameters), gears.origins["worm_reference_diameter"]
    diameters.worm_diameter_mm = s.dimension(gears, "worm_reference_diameter")
    diameters.wheel_diameter_mm = s.marked(gears.wheel_reference_diameter, origin)
    return diameters
