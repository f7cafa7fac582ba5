"""A stored design's own parts under another duty."""

from collections.abc import Iterator, Sequence

from ..base.errors import InputError
from ..catalogs.catalog import Catalog, open_catalog
from ..catalogs.part_files import OwnPart
from ..display.figures import listing
from ..records.drives import AnyPart, Drive, MountedDrive, RackDrive, rack_drive_of
from ..records.gear_train import GearTrain
from ..records.spur_pair import SpurPair
from ..records.stages import stages_of
from .built_drives import CheckedTrial
from .choice import nearest_named
from .common_keys import GEARBOX_KEYS
from .duty import AnyDuty
from .naming import members_of, named_set
from .result import Candidate, Result
from .shortlists import gears_for
from .specification import specify
from .train.requirements import Built
from .trial import AnyTrial, worked_out

# The keys that say what the gears are, and those that say what is built around them.
_OF_GEARS = (
    "kind", "part", "catalog", "stages", "hand", "centre_distance", "module", "material",
    "rack_shape", "face_width", "metal_roughness", "pinion_diameter", "layout",
)  # fmt: skip
_OF_HUBS = ("scope", "bore", "gear_bore", "keyway")
_OF_SHAFTS = (
    "bearing_I", "bearing_II", "bearing_III", "bearing_IV", "overhung", "pinion_distance",
    "rack_angle", "bearing_type", "bearing_I_code", "bearing_II_code", "bearing_III_code",
    "bearing_IV_code", "shaft_material",
)  # fmt: skip


def check_design(stored: Result, duty: AnyDuty) -> Result:
    """`duty` is the stored one with its changes."""
    chosen = stored_choice(stored)
    if keys := keys_of_gears(stored.duty, duty) + keys_of_the_rest(stored.duty, duty):
        raise InputError(
            f"A change of {listing(keys)} needs other parts, and check keeps those that are "
            "built. Use revise for it.",
            tuple(keys),
        )
    trial = trial_of(chosen.drive, duty, fixed=True)
    if isinstance(chosen.drive, MountedDrive):
        trial = CheckedTrial(trial.duty, trial.spec, trial, chosen.drive)
    found = worked_out(trial)
    if not _changed(stored.duty, duty, ("pinion_distance", "rack_angle")):
        found = found.model_copy(update={"drive": chosen.drive, "parts": chosen.parts})
    return Result(duty=duty, selected=found)


def stored_choice(stored: Result) -> Candidate:
    if stored.selected is None:
        raise InputError("Nothing fitted this design's duty, so it has no parts. Use select.")
    return stored.selected


def keys_of_gears(old: AnyDuty, new: AnyDuty) -> list[str]:
    """Those that differ, and ask for other gears."""
    from_elsewhere = {bool(getattr(each, "gearbox_torque", None)) for each in (old, new)}
    return _changed(old, new, _OF_GEARS) + (["gearbox_torque"] if len(from_elsewhere) > 1 else [])


def keys_of_the_rest(old: AnyDuty, new: AnyDuty) -> list[str]:
    """Those that differ, and ask for other hubs, shafts, bearings or another housing."""
    around = {"gears": (), "shafts": _OF_SHAFTS, "gearbox": _OF_SHAFTS + GEARBOX_KEYS}[old.scope]
    return _changed(old, new, _OF_HUBS + around)


def trial_of(drive: Drive | None, duty: AnyDuty, *, fixed: bool) -> AnyTrial:
    """Of the drive's gears alone, rated by today's tables."""
    catalog = open_catalog(duty.catalog_folder)
    named = duty
    if isinstance(drive, GearTrain):
        named = duty.model_copy(update={"part": drive.stages})
    elif not named_set(duty):
        named = naming(duty, [each for stage in stages_in(drive) for each in stage], catalog)
    racks, casing = drive and rack_drive_of(drive), getattr(drive, "casing", None)
    spec, built = specify(named, catalog), Built(racks or None, casing and casing.motor, fixed)
    spec = spec._replace(required=spec.required._replace(built=built))
    return nearest_named(named, gears_for(named, spec)).trial


def stages_in(drive: Drive | None) -> Iterator[list[AnyPart]]:
    """Each stage's parts, in the order in which `part` names them."""
    for stage in stages_of(drive) if drive else ():
        match gears := stage.gears:
            case SpurPair():
                yield [gears.pinion, gears.gear]
            case RackDrive():
                yield [gears.rack, gears.pinion]
            case _:
                assert isinstance(gears, AnyPart)
                yield [gears]


def naming(duty: AnyDuty, parts: Sequence[AnyPart], catalog: Catalog) -> AnyDuty:
    """The duty with these parts as its `part`: the user's own as given, and the others by code."""
    records = (each for each in duty.named if not isinstance(each, str))
    own = [part for each in records for part in members_of(each, duty, catalog)]
    names: list[str | OwnPart | AnyPart] = []
    for part in parts:
        alike = (
            e for e in own if (e.kind, e.catalog, e.code) == (part.kind, part.catalog, part.code)
        )
        if record := next(alike, None):
            own.remove(record)
        names.append(record or part.designation)
    return duty.model_copy(update={"part": tuple(names)}) if names else duty


def _changed(old: AnyDuty, new: AnyDuty, keys: Sequence[str]) -> list[str]:
    return [key for key in keys if getattr(old, key, None) != getattr(new, key, None)]
