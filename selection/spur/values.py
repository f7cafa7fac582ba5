"""The records that the methods for steel and for plastic gears read and give."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...records.spur import SpurGear
from ...records.spur_pair import SpurPair
from ..applications import Application
from ..duty import SpurDuty, TrainDuty
from ..formulas import Values, Worksheet
from ..train.spectrum import Spectrum
from ..train.stage import Speeds


class Sizes(Values):
    module_mm: float
    pinion_teeth: float
    gear_teeth: float
    centre_distance_mm: float
    pinion_diameter_mm: float
    face_width_mm: float
    carrying_width_mm: float


class Load(Values):
    stated_power_kW: float
    efficiency: float
    required_torque_Nm: float  # at the pinion
    output_torque_Nm: float
    input_power_kW: float
    peripheral_speed_m_s: float
    tangential_force_N: float


class Arrangement(NamedTuple):
    """What sets a mesh apart from a plain pair. The teeth of an `idler` are bent both ways."""

    roles: tuple[str, str] = ("pinion", "gear")
    face_load: float = 1.3  # K_Hβ and K_Fβ, which depend on shafts and housing
    flank_factor: float = 1  # Z_K of bevel gears
    idler: str | None = None


class Meshing(NamedTuple):
    """Two gears as DIN 3990 sees them, with the tangential `force` on the pinion's `diameter`.

    It enters its values on `s`. `cycles` are those of each gear's teeth in a minute.
    """

    s: Worksheet
    pair: SpurPair
    module: float
    diameter: float
    ratio: float
    force: float
    width: float
    cycles: tuple[float, float]
    arrangement: Arrangement = Arrangement()


class InTrain(NamedTuple):
    """A stage of a train passes on only a share of its power, since the next is sized for that."""

    efficiency: float
    is_off_centre: bool  # between its bearings


class LoadedPair(NamedTuple):
    """The `duty` gives the keys that only these gears have, such as a diagram's readings.

    A bevel or planetary stage states its `meshings`, and its `pair` is that of the first.
    """

    pair: SpurPair
    duty: SpurDuty | TrainDuty
    machine: Application | None
    sizes: Sizes
    speeds: Speeds
    load: Load
    loads: Spectrum
    meshings: Sequence[Meshing] = ()
    in_train: InTrain | None = None


class Teeth(NamedTuple):
    """A method's rating, which is none where it knows no limits for the material.

    `lasting_torque` is what the teeth would carry without shocks and safety. `describe` adds the
    lubrication and remarks for a pair that is shown.
    """

    permissible_torque: float | None
    lasting_torque: float | None
    shock_factor: float
    describe: Callable[[], None]


def narrower(pair: SpurPair) -> SpurGear:
    return min(pair.gear, pair.pinion, key=lambda gear: gear.face_width)
