"""Gears of the user's own, from a file or from its keys."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from ..base.errors import GeometryError, InputError, did_you_mean
from ..base.model import Model
from ..reading.duty_files import names_a_file, part_names, read_table
from ..reading.fields import Length, Unit
from ..reading.headings import Headings
from ..reading.text import as_key
from ..reading.words import as_word
from ..records.bevel import BevelGear
from ..records.bevel_pair import BevelKeys, BevelPair
from ..records.carrier import Carrier
from ..records.drives import RackDrive
from ..records.planetary import PlanetaryKeys, PlanetarySet
from ..records.rack import Rack
from ..records.spur import SpurGear
from ..records.spur_pair import SpurPair
from ..records.toothed import Sizes
from ..records.worm import WormSet

OwnPart = WormSet | SpurGear | Rack | SpurPair | RackDrive | BevelPair | PlanetarySet
RECORDS: dict[str, type[OwnPart]] = {
    "worm": WormSet, "spur": SpurGear, "rack": Rack, "spur-pair": SpurPair, "rack-drive": RackDrive,
    "bevel-pair": BevelPair, "planetary": PlanetarySet,
}  # fmt: skip
_MATES = {"spur-pair": "gear", "rack-drive": "rack"}
# The keys of a whole set, and its tables. The first two tables are needed.
_SETS: dict[str, tuple[type[Model], dict[str, type[Model]]]] = {
    "bevel-pair": (BevelKeys, {"pinion": BevelGear, "gear": BevelGear}),
    "planetary": (
        PlanetaryKeys,
        {"sun": SpurGear, "planet": SpurGear, "ring": SpurGear, "carrier": Carrier},
    ),
}
_TELLING = {"teeth", "starts", "length", "pinion", "sun"}  # no duty has one of these keys
_OF_A_CATALOGUE = ("catalog", "ratings", "corrections", "modified", "member", "origins")


class _Beside(Sizes):
    """What a record takes besides its fields."""

    tip_diameter: Length | None = None
    worm_tip_diameter: Length | None = None
    worm_root_diameter: Length | None = None
    lead_angle: Annotated[float, Unit("°")] | None = None
    centre_distance: Length | None = None
    profile_shift: float = 0


def holds_part(path: Path) -> bool:
    return bool(_TELLING & set(map(as_key, read_table(path))))


def read_part(path: Path) -> OwnPart:
    keys = read_table(path)
    try:
        return make_part(keys, path.stem)
    except InputError as error:
        raise InputError(f"{path}: {error}", error.keys) from error
    except GeometryError as error:
        raise GeometryError(f"{path}: {error}") from error


def make_part(given: Mapping[str, Any], name: str | None = None) -> OwnPart:
    """From a file's keys, or from a record as it was stored."""
    kind = next((value for key, value in given.items() if as_key(str(key)) == "kind"), None)
    word = as_key(str(kind)).replace("_", "-")
    word = word if word in RECORDS else as_word(str(kind))
    if word not in RECORDS:
        found = f", not {kind!r:.60}.{did_you_mean(word, RECORDS)}" if kind else ". Give it."
        raise InputError(f"A part's kind is one of {', '.join(RECORDS)}{found}", ("kind",))
    tables = given, *(_table(given.get(role, {}), role) for role in ("pinion", "sun"))
    if any(isinstance(table.get("origins"), Mapping) for table in tables):
        return RECORDS[word].model_validate(given)
    keys = {key: value for key, value in given.items() if as_key(str(key)) != "kind"}
    if word in _MATES:
        return _drive(word, keys, name)
    if word in _SETS:
        return _set(word, keys, name)
    return RECORDS[word].model_validate({"name": name} | _tidy(keys, RECORDS[word]))


def named_by(value: Any) -> Any:
    """A duty's `part`. Files are read at once, so that a stored duty needs none of them."""
    if isinstance(value, str) and value.lstrip().startswith(("{", "[")):
        try:
            value = json.loads(value)
        except ValueError as error:
            raise InputError(f"part is not valid JSON: {error}.", ("part",)) from error
    if isinstance(value, str) and any(map(names_a_file, names := part_names(value))):
        value = names
    if not isinstance(value, list | tuple):
        return _one(value)
    found = tuple(map(_one, value))
    return found[0] if len(found) == 1 else found


def _one(value: Any) -> Any:
    if isinstance(value, Path) or (isinstance(value, str) and names_a_file(value)):
        return read_part(Path(value))
    return make_part(value) if isinstance(value, Mapping) else value


def _drive(kind: str, keys: dict[str, Any], name: str | None) -> SpurPair | RackDrive:
    """Keys outside the two tables hold for both parts. There, `hand` is the pinion's."""
    roles = "pinion", _MATES[kind]
    tables = {as_key(key): keys.pop(key) for key in list(keys) if as_key(key) in roles}
    if missing := [role for role in roles if role not in tables]:
        raise InputError(f"A {kind} needs the table [{missing[0]}].", (missing[0],))
    shared, model = _tidy(keys, SpurGear), Rack if kind == "rack-drive" else SpurGear
    placed = {key: shared.pop(key) for key in ("centre_distance",) if key in shared}
    name = shared.pop("name", name)
    first, second = (
        ({"name": f"{name} {role}"} if name else {})
        | shared
        | _tidy(_table(tables[role], role), own)
        for role, own in zip(roles, (SpurGear, model), strict=True)
    )
    pinion = SpurGear.model_validate(first)
    if pinion.helix_angle and "hand" not in _tidy(tables[roles[1]], model):
        is_ring = model is SpurGear and SpurGear.model_validate(second).internal
        second["hand"] = "right" if (pinion.hand == "right") == is_ring else "left"
    if kind == "rack-drive":
        return RackDrive.model_validate({"pinion": pinion, "racks": [second]} | placed)
    return SpurPair.model_validate({"pinion": pinion, "gear": second} | placed)


def _set(kind: str, keys: dict[str, Any], name: str | None) -> OwnPart:
    """The set itself hands the keys outside its tables on to its gears."""
    own, roles = _SETS[kind]
    tables = {as_key(key): keys.pop(key) for key in list(keys) if as_key(key) in roles}
    first, second, *_ = roles
    if missing := [role for role in (first, second) if role not in tables]:
        raise InputError(f"A {kind} needs the table [{missing[0]}].", (missing[0],))
    shared = _tidy(keys, roles[first], own)
    name = shared.pop("name", name)
    members = {
        role: ({"name": f"{name} {role}"} if name else {})
        | _tidy(_table(tables.get(role, {}), role), record)
        for role, record in roles.items()
    }
    return RECORDS[kind].model_validate(shared | members)


def _table(value: Any, role: str) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"{role} is a table of its own, under the line [{role}].", (role,))
    return value


def _tidy(keys: Mapping[str, Any], *records: type[Model]) -> dict[str, Any]:
    tidied = _headings(*records).tidy(keys)
    if claimed := [key for key in _OF_A_CATALOGUE if key in tidied]:
        raise InputError(f"{claimed[0]} belongs to a catalogue's parts alone.", (claimed[0],))
    return {key: value for key, value in tidied.items() if value is not None}


@cache
def _headings(*records: type[Model]) -> Headings:
    return Headings([_Beside, *records], {"centre_distance": "center distance"}, {})
