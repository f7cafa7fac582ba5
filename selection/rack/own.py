"""A rack and pinion of the user's own, rated by DIN 3990 in place of the maker's table."""

from ...base.errors import InputError
from ...records.drives import RackDrive
from ...records.rack import Rack
from ...records.spur import SpurGear
from ...records.spur_pair import SpurPair
from ...records.toothed import MAX_TEETH
from ..duty import LinearDuty
from ..formulas import Worksheet
from ..spur import steel
from ..spur.values import Meshing
from .ratings import Option


def own_option(rack: Rack | None, pinion: SpurGear | None, duty: LinearDuty) -> Option:
    """Its torque is 0 where a material has no stress limits."""
    if not (rack and pinion):
        raise InputError(
            "part: an own rack or pinion needs its mate. Give a rack-drive.", ("part",)
        )
    RackDrive(pinion=pinion, racks=(rack,))  # refuses parts that do not mesh
    return Option((rack,), pinion, "own", _torque(rack, pinion, duty), "estimated", rack)


def _torque(rack: Rack, pinion: SpurGear, duty: LinearDuty) -> float:
    """The rack counts as the largest gear, which is a little on the safe side."""
    same: tuple[str, ...] = (
        "module",
        "pressure_angle",
        "helix_angle",
        "hand",
        "face_width",
        "material",
        "density",
    )
    same += ("herringbone", "gap", "addendum", "dedendum")
    limits = ("root_stress_limit", "flank_stress_limit")
    gear = SpurGear(teeth=MAX_TEETH, **{name: getattr(rack, name) for name in same + limits})
    pair, diameter = (
        SpurPair.trusted(kind="spur-pair", pinion=pinion, gear=gear),
        pinion.reference_diameter,
    )
    if steel.unrated_materials(pair):
        return 0
    width = min(pinion.carrying_width, rack.carrying_width)
    meshing = Meshing(
        Worksheet(), pair, pinion.module, diameter, pair.ratio, 2000 / diameter, width, (1, 1)
    )
    return steel.check_teeth(meshing, steel.ToothLoad(1, reverses=duty.brakes_on_other_flank))
