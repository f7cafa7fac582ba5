"""The duty's bore and keyway on a wheel or gear, and the key's strength."""

from functools import lru_cache
from typing import TypeVar, cast

from ..base.errors import GeometryError, InputError
from ..records.spur import SpurGear
from ..records.standards import key_for, least_hub
from ..records.worm import WormSet
from .formulas import Worksheet

Bored = TypeVar("Bored", SpurGear, WormSet)

# Surface pressure on a key's flank in MPa, by the hub's material. Assumed: the maker's is lost.
_KEY_PRESSURES = {"POM": 20, "GG-20": 90, "GG-25": 100, "bronze": 90, "16MnCr5": 200}
_STEEL_PRESSURE = 125
_KEYED_BORES = (6, 330)
_WALL = "A wall of a tenth of the bore, over a keyway too"
_FLANK = "DIN 6885-1: the key's height less its depth in the shaft"


def fit_bore(s: Worksheet, role: str, part: Bored, bore: float | None, keyway: bool) -> Bored:
    """The finished part. Where it cannot be finished so, the stock part and a failed check."""
    keyway = keyway or (part.keyway and bore is None)
    if bore is None and keyway == part.keyway:
        return part
    if isinstance(part, WormSet) and not part.with_hub:
        raise InputError(f"bore and keyway need a hub, and {part.code} is a rim.", ("bore",))
    if keyway and bore and not _KEYED_BORES[0] <= bore <= _KEYED_BORES[1]:
        raise InputError("keyway: keys are listed for a bore of 6 to 330 mm.", ("bore", "keyway"))
    wanted = max(part.bore, _KEYED_BORES[0]) if bore is None else bore
    keyway = keyway or part.keyway
    origin = "given" if bore else part.origins["bore"]
    s[f"{role}_bore_mm"] = finished = s.marked(wanted, origin)
    fits = True
    if part.origins["bore"] == "printed":
        s[f"{role}_stock_bore_mm"] = s.printed(part.bore)
        s.check(f"{role}_stock_bore", s[f"{role}_stock_bore_mm"], s[f"{role}_bore_mm"])
        fits = part.bore <= wanted
    least = least_hub(wanted, keyway and _KEYED_BORES[0] <= wanted <= _KEYED_BORES[1])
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


def check_key(s: Worksheet, role: str, part: SpurGear | WormSet, torque: float) -> None:
    """The pressure of a key as long as the hub."""
    if not part.keyway:
        return
    if isinstance(part, WormSet):
        length, material = "hub_length", part.hub_material if part.joint_diameter else "bronze"
    else:
        length, material = "length", part.material
    if f"{role}_bore_mm" not in s:
        s[f"{role}_bore_mm"] = s.dimension(part, "bore")
    elif s[f"{role}_bore_mm"] != part.bore:  # it cannot be finished so, which has failed already
        return
    bore = s[f"{role}_bore_mm"]
    key = key_for(part.bore)
    s[f"{role}_key_flank_mm"] = s.read(key.height - key.shaft_depth, _FLANK, bore, origin="derived")
    s[f"{role}_key_length_mm"] = s.dimension(part, length)
    s[f"{role}_key_pressure_limit_MPa"] = s.assumed(_KEY_PRESSURES.get(material, _STEEL_PRESSURE))
    area = s[f"{role}_key_flank_mm"] * s[f"{role}_key_length_mm"]
    s[f"{role}_key_torque_Nm"] = s[f"{role}_key_pressure_limit_MPa"] * area * bore / 2000
    s.check(f"{role}_key", torque, s[f"{role}_key_torque_Nm"])
    s.advise(f"{role}_key", f"DIN 6885 key {key.width:g} x {key.height:g}")


@lru_cache(maxsize=1024)
def _finished(part: Bored, bore: float, keyway: bool) -> Bored:
    return part.finish(bore=bore, keyway=keyway)
