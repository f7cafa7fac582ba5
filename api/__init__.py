"""Stock gears from a duty: selection, bearing loads, exact solids, STEP and drawings.

Nothing loads the CAD kernel until a solid is needed.
"""

from ._batch import BatchRow, batch
from ._library import library
from ._making import build, cavity, design, draw, export_step, outline, read_attributes, save
from ._releasing import Usage, release, where_used
from ._revising import check, compare, revise
from ._selecting import identify, part, parts, read_duty, read_part, read_result, select
from .base.errors import GearwrightError, GeometryError, InputError, OutputError, UnknownPartError
from .export.product.differences import Comparison
from .records.accessories import GuideBush, ShrinkDisc
from .records.bevel import BevelGear
from .records.bevel_pair import BevelPair
from .records.drives import Axis, MountedDrive, RackDrive, WormStages
from .records.gear_train import GearTrain
from .records.planetary import PlanetarySet
from .records.rack import Rack
from .records.spur import SpurGear
from .records.spur_pair import SpurPair
from .records.worm import WormSet
from .selection.duty import AxisDuty, RackDuty, SpurDuty, TrainDuty, WormDuty
from .selection.identify.answers import Identified
from .selection.result import Candidate, Check, Result

__version__ = "0.2.0"

__all__ = [
    "Axis", "AxisDuty", "BatchRow", "BevelGear", "BevelPair", "Candidate", "Check", "Comparison",
    "GearTrain", "GearwrightError", "GeometryError", "GuideBush", "Identified", "InputError",
    "MountedDrive", "OutputError", "PlanetarySet", "Rack", "RackDrive", "RackDuty", "Result",
    "ShrinkDisc", "SpurDuty", "SpurGear", "SpurPair", "TrainDuty", "UnknownPartError", "Usage",
    "WormDuty", "WormSet", "WormStages", "batch", "build", "cavity", "check", "compare", "design",
    "draw", "export_step", "identify", "library", "outline", "part", "parts", "read_attributes",
    "read_duty", "read_part", "read_result", "release", "revise", "save", "select", "where_used",
]  # fmt: skip
