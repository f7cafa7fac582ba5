"""Own gears as flat forms, whose keys become an object's properties."""

from typing import Any

from ...catalogs.part_files import OwnPart, make_part
from ...reading.headings import Heading
from ...records.rack import Rack
from ...records.spur import SpurGear
from ...records.toothed import Sizes
from ...records.worm import WormSet
from ..form import Key, described

Json = dict[str, Any]
_SIZES = ("module", "diametral_pitch", "circular_pitch")
_TEETH = ("pressure_angle", "helix_angle", "hand", "face_width", "chamfer", "allowance")
_BODY = ("bore", "keyway", "flat", "hexagon", "hub_diameter", "length")
_MADE = ("material", "density")
_WORM = {
    "Part": (
        "axial_module", "module", "axial_pitch", "diametral_pitch", "starts", "teeth",
        "centre_distance", "worm_reference_diameter", "hand",
    ),
    "Teeth": ("flank_form", "pressure_angle", "backlash", "face_width", "chamfer"),
    "Worm": ("thread_length", "shaft_diameter", "worm_length", "worm_bore", "worm_material"),
    "Wheel": ("bore", "keyway", "hub_diameter", "hub_length", "rim_material", "density"),
}  # fmt: skip
_GEAR = {
    "Part": (*_SIZES, "teeth", "profile_shift", "internal"),
    "Teeth": _TEETH,
    "Body": (*_BODY, "outside_diameter", *_MADE),
}
_RACK = {"Part": (*_SIZES, "length", "height", "diameter"), "Teeth": _TEETH, "Body": _MADE}
_RIVALS = {*_SIZES, "axial_module", "axial_pitch"}
_TIPS = {
    "module": "The normal module",
    "diametral_pitch": "Teeth per inch of diameter, in place of the module",
    "diameter": "Of a round rack",
    "flat": "From it to the far side of the bore",
    "hexagon": "Across its flats, in place of the bore",
    "density": "Of a material that is not listed",
    "allowance": "By which each tooth is thinner",
}
_KINDS = {"own-worm": "worm", "own-gear": "spur", "own-pair": "spur-pair", "own-rack": "rack"}


def is_own(keys: Json | str) -> bool:
    return isinstance(keys, dict) and keys.get("kind") in _KINDS


def own_forms() -> dict[str, list[Key]]:
    solid = Key("no_bore", "flag", "", "Leave it solid", False, False, (), "Body", ())
    distance = _keys(WormSet, {"Part": ("centre_distance",)})
    pair = [*_keys(SpurGear, {"Part": _SIZES}), *_roles({"Part": ("teeth",)}), *distance]
    pair += [*_keys(SpurGear, {"Part": ("internal",)}, "gear_")]
    pair += [*_keys(SpurGear, {"Teeth": (*_TEETH, *_MADE)})]
    pair += _roles({"{}": ("profile_shift", *_BODY)})
    forms = _keys(WormSet, _WORM), [*_keys(SpurGear, _GEAR), solid], pair, _keys(Rack, _RACK)
    return dict(zip(_KINDS, forms, strict=True))


def tidy(keys: Json) -> Json:
    """As plain numbers in the keys' units. What cannot be made is refused."""
    record_of(keys)
    units = {key.name: key.unit for key in own_forms()[keys["kind"]] if key.type == "number"}
    return {name: Heading(name, units.get(name)).value(value) for name, value in keys.items()}


def record_of(keys: Json) -> OwnPart:
    given = keys | {"kind": _KINDS[keys["kind"]]}
    if given.pop("no_bore", False):
        given["bore"] = 0
    for role in ("pinion", "gear") if keys["kind"] == "own-pair" else ():
        names = [name for name in given if name.startswith(f"{role}_")]
        given[role] = {name.removeprefix(f"{role}_"): given.pop(name) for name in names}
    return make_part(given)


def _roles(groups: dict[str, tuple[str, ...]]) -> list[Key]:
    return [
        key._replace(group=key.group.format(role.capitalize()))
        for role in ("pinion", "gear")
        for key in _keys(SpurGear, groups, f"{role}_")
    ]


def _keys(record: Any, groups: dict[str, tuple[str, ...]], prefix: str = "") -> list[Key]:
    rivals = [name for names in groups.values() for name in names if name in _RIVALS]
    return [
        key._replace(
            name=prefix + name,
            description=_TIPS.get(name, name.replace("_", " ").capitalize()),
            required=key.required and name in ("starts", "teeth", "length"),
            rivals=tuple(other for other in rivals if other != name and name in rivals),
        )
        for group, names in groups.items()
        for name in names
        for key in [described(record if name in record.model_fields else Sizes, name, group)]
    ]
