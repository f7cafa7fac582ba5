"""When two parts are the same part, and when one can take the other's place."""

import dataclasses
from collections.abc import Hashable, Mapping
from typing import NamedTuple

from pydantic import BaseModel

from ...geometry.bodies import Body
from ...records.features import BoreKeyway, ShaftKeyway
from ...records.housing import HousingHalf
from ...records.outline import Cylinder, Flat
from ...records.part import Part
from ...records.shaft import Shaft
from ...records.turned import TurnedPart
from ...records.worm import WormSet

_OF_THE_WORM = ("shaft_", "neck_", "thread_", "long_", "short_", "worm_bore", "worm_length")
_OF_THE_WHEEL = (
    "outside_diameter", "face_width", "bore", "fit", "keyway", "second_keyway", "hub_", "joint_",
    "web_", "flange_", "bolt", "with_hub", "rim_", "chamfer",
)  # fmt: skip
# These fields describe a record, or rate it, and a shop makes the same part whatever they say.
_NOT_MADE = {
    *(Part.model_fields.keys() - {"kind", "code"}),
    *("member", "ratings", "self_locking", "idle_loss", "rated_lead_angle"),
    *("root_stress_limit", "flank_stress_limit"),
}
_STRONGER = {"42CrMo4": "C45"}  # a steel that may always stand in for another


class Traits(NamedTuple):
    """As an `Article` has them."""

    identity: Hashable
    fit: Hashable = None
    strength: tuple[float, ...] = ()


def traits_of(body: Body) -> Traits:
    part = body.part
    if body.supply == "by user":
        return Traits(("by user", body.role))
    if body.supply == "bought" and not isinstance(part, WormSet):
        return Traits(("bought", part.code or part.description))
    if isinstance(part, HousingHalf):
        return _of_housing(part)
    if isinstance(part, TurnedPart):
        return _of_turned(part)
    return _of_gear(_member(part, body.piece) if isinstance(part, WormSet) else _fields(part))


def _of_housing(half: HousingHalf) -> Traits:
    """Its plugs may lie elsewhere, and it may have more ribs."""
    bare = half.model_copy(update={"casing": dataclasses.replace(half.casing, ports=())})
    return Traits(
        plain((half.half, half.milling, half.material)),
        plain((half.half, bare.milling.removed, half.material)),
        (len(half.casing.ribs),),
    )


def _of_turned(part: TurnedPart) -> Traits:
    """What touches no other part may differ, and it may have a second key or a better steel."""
    turning = part.turning
    worm = _member(part.worm, "worm") if isinstance(part, Shaft) and part.worm else None
    touching = [
        (each.z if isinstance(each, Flat) else each.diameter, each.fit)
        for each in turning.outline
        if isinstance(each, Flat | Cylinder) and (each.name or each.fit or each.run_out)
    ]
    keyways = [each for each in turning.features if isinstance(each, ShaftKeyway | BoreKeyway)]
    features = [dataclasses.replace(e, count=1) if e in keyways else e for e in turning.features]
    steel, is_stronger = steel_of(part)
    return Traits(
        plain((part.kind, worm, turning.outline, turning.features, part.facts, part.material)),
        plain((part.kind, worm, touching, features, steel)),
        (*(each.count for each in keyways), is_stronger),
    )


def steel_of(part: TurnedPart) -> tuple[str, bool]:
    """The plainest steel for which its own can stand in, and whether its own is a stronger one."""
    return _STRONGER.get(part.material, part.material), part.material in _STRONGER


def _of_gear(fields: Mapping[str, object]) -> Traits:
    """It may have a second keyway."""
    fit = {name: value for name, value in fields.items() if name != "second_keyway"}
    has_second = bool(fields.get("second_keyway"))
    return Traits(plain((fit, has_second)), plain(fit), (has_second,))


def _member(gears: WormSet, piece: str) -> dict[str, object]:
    """The set's fields without those of its other member."""
    is_worm = piece == "worm"
    others = _OF_THE_WHEEL if is_worm else (*_OF_THE_WORM, "worm_material")
    own = {name: value for name, value in _fields(gears).items() if not name.startswith(others)}
    return own | {"is_worm": is_worm}


def _fields(part: Part) -> dict[str, object]:
    return {name: value for name, value in part if name not in _NOT_MADE}


def plain(value: object) -> Hashable:
    """As nested tuples that compare equal whether or not the value has been through a file."""
    if isinstance(value, int | float):
        return round(float(value), 6) + 0.0
    if isinstance(value, Mapping):
        return tuple((name, plain(each)) for name, each in value.items() if each is not None)
    if isinstance(value, BaseModel):
        return plain(dict(value))
    if dataclasses.is_dataclass(value):
        return type(value).__name__, plain(vars(value))
    if isinstance(value, list | tuple):
        return tuple(map(plain, value))
    assert isinstance(value, Hashable)
    return value
