"""The duty's bore and keyway on a wheel or gear, and the key's strength."""

from functools import lru_cache
from typing import TypeVar, cast

from ..base.errors import GeometryError, InputError
from ..display.figures import significant
from ..records.spur import SpurGear
from ..records.standards import KEYED_SHAFTS, has_key, is_listed, key_for, least_hub
from ..records.worm import WormSet
from .common_keys import Duty
from .formulas import Worksheet, plain

Bored = TypeVar("Bored", SpurGear, WormSet)

# Surface pressure on a key's flank in MPa, by the hub's material. Assumed: the maker's is lost.
_KEY_PRESSURES = {
    "POM": 20,
    "GG-20": 90,
    "GG-25": 100,
    "bronze": 90,
    "GZ-CuSn12Ni": 90,
    "16MnCr5": 200,
}
_STEEL_PRESSURE = 125
_WALL = "A wall of a tenth of the bore, over a keyway too"
FLANK = "DIN 6885-1: the key's height less its depth in the shaft"


def fit_bore(s: Worksheet, role: str, part: Bored, bore: float | None, keyway: bool) -> Bored:
    """The finished part. Where it cannot be finished so, the stock part and a failed check."""
    keyway = keyway or (part.keyway and bore is None)
    if bore is None and keyway == part.keyway:
        return part
    if isinstance(part, SpurGear) and (part.hexagon or part.flat):
        raise InputError(f"{part.designation} has a shaped bore of its own.", ("bore", "keyway"))
    if isinstance(part, WormSet) and not part.with_hub:
        raise InputError(f"bore and keyway need a hub, and {part.code} is a rim.", ("bore",))
    if keyway and bore and not has_key(bore):
        raise InputError("keyway: keys are listed for a bore of 6 to 330 mm.", ("bore", "keyway"))
    wanted = max(part.bore, KEYED_SHAFTS[0]) if bore is None else bore
    keyway = keyway or part.keyway
    origin = "given" if bore else part.origins["bore"]
    s[f"{role}_bore_mm"] = finished = s.marked(wanted, origin)
    fits = True
    if part.origins["bore"] in ("printed", "corrected"):
        s[f"{role}_stock_bore_mm"] = s.dimension(part, "bore")
        s.check(f"{role}_stock_bore", s[f"{role}_stock_bore_mm"], s[f"{role}_bore_mm"])
        fits = part.bore <= wanted
    elif bore and part.code:
        s.order_note(
            f"The {role}'s stock bore is not printed: ask the maker whether {bore:g} mm can be had."
        )
    least = least_hub(wanted, keyway and has_key(wanted))
    s[f"{role}_least_hub_mm"] = s.read(least, _WALL, finished, origin="derived")
    s[f"{role}_hub_mm"] = s.dimension(
        part, "hub_diameter" if part.hub_diameter else "root_diameter"
    )
    s.check(f"{role}_hub", s[f"{role}_least_hub_mm"], s[f"{role}_hub_mm"])
    if not fits or least > s[f"{role}_hub_mm"]:
        return part
    try:
        return cast(Bored, _finished(part, wanted, keyway))
    except GeometryError as error:
        raise InputError(f"bore: {error}", ("bore", "keyway")) from error


def check_key(s: Worksheet, duty: Duty, role: str, part: SpurGear | WormSet, torque: float) -> None:
    """Where the part has a keyway, and no shaft is designed with a key of its own."""
    # A part that cannot be finished to the duty's bore has failed already.
    is_unfinished = f"{role}_bore_mm" in s and s[f"{role}_bore_mm"] != part.bore
    if duty.has_shafts or is_unfinished or not part.keyway:
        return
    _enter_key(s, role, part)
    s.check(f"{role}_key", torque, s[f"{role}_key_torque_Nm"])
    key = key_for(part.bore)
    s.advise(f"{role}_key", f"DIN 6885 key {key.width:g} x {key.height:g}")


def name_unchecked_fixing(
    s: Worksheet, duty: Duty, role: str, part: SpurGear | WormSet, torque: float
) -> None:
    """It is a hazard where a key in that bore would not do."""
    if part.keyway or duty.has_shafts:
        return
    load = f"The {role}'s fixing is not checked: {significant(plain(torque), 3)} N·m pass through"
    if isinstance(part, WormSet) and not part.with_hub:
        s.hazard(f"{load} the joint between its rim and your hub.")
    elif isinstance(part, SpurGear) and (part.flat or not part.bore):
        s.hazard(f"{load} a joint of your own.")
    elif not has_key(part.bore):
        s.hazard(f"{load} its {part.bore:g} mm bore, for which no key is listed.")
    else:
        _enter_key(keyed := Worksheet(), role, part)
        carried = keyed[f"{role}_key_torque_Nm"]
        say, keys = (s.warn, "keyway") if torque <= carried else (s.hazard, "keyway and a bore")
        say(
            f"{load} its {part.bore:g} mm bore, where a key would carry "
            f"{significant(carried, 3)} N·m. Give {keys} to check it."
        )


def hub_material(part: SpurGear | WormSet) -> str:
    if isinstance(part, WormSet):
        return part.hub_material if part.joint_diameter else part.rim_material
    return part.material


def key_pressure(material: str) -> float:
    """A material that is not listed counts as plastic."""
    usual = _STEEL_PRESSURE if is_listed(material) else _KEY_PRESSURES["POM"]
    return _KEY_PRESSURES.get(material, usual)


def _enter_key(s: Worksheet, role: str, part: SpurGear | WormSet) -> None:
    """One as long as the hub."""
    length = "hub_length" if isinstance(part, WormSet) else "length"
    if f"{role}_bore_mm" not in s:
        s[f"{role}_bore_mm"] = s.dimension(part, "bore")
    bore, key = s[f"{role}_bore_mm"], key_for(part.bore)
    s[f"{role}_key_flank_mm"] = s.read(key.height - key.shaft_depth, FLANK, bore, origin="derived")
    s[f"{role}_key_length_mm"] = s.dimension(part, length)
    s[f"{role}_key_pressure_limit_MPa"] = s.assumed(key_pressure(hub_material(part)))
    area = s[f"{role}_key_flank_mm"] * s[f"{role}_key_length_mm"]
    s[f"{role}_key_torque_Nm"] = s[f"{role}_key_pressure_limit_MPa"] * area * bore / 2000


@lru_cache(maxsize=1024)
def _finished(part: Bored, bore: float, keyway: bool) -> Bored:
    return part.finish(bore=bore, keyway=keyway)
