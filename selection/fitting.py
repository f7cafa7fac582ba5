"""The duty's bore and keyway on a wheel or gear, and the key's strength."""

from functools import lru_cache
from typing import TypeVar, cast

from ..base.errors import GeometryError, InputError
from ..records.spur import SpurGear
from ..records.standards import key_for, least_hub
from ..records.worm import WormSet
from .worksheet import Worksheet

Bored = TypeVar("Bored", SpurGear, WormSet)

# Surface pressure on a key's flank in MPa, by the hub's material. Assumed: the maker's is lost.
_KEY_PRESSURES = {"POM": 20, "GG-20": 90, "GG-25": 100, "bronze": 90, "16MnCr5": 200}
_STEEL_PRESSURE = 125
_KEYED_BORES = (6, 330)


def fit_bore(sheet: Worksheet, role: str, part: Bored, bore: float | None, keyway: bool) -> Bored:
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
    before = len(sheet.checks)
    sheet.put(f"{role}_bore_mm", wanted, "given" if bore else part.origins["bore"])
    if part.origins["bore"] == "printed":
        sheet.put(f"{role}_stock_bore_mm", part.bore, "printed")
        sheet.check(f"{role}_stock_bore", f"{role}_stock_bore_mm", f"{role}_bore_mm")
    keyed = keyway and _KEYED_BORES[0] <= wanted <= _KEYED_BORES[1]
    sheet.put(f"{role}_least_hub_mm", least_hub(wanted, keyed), "derived")
    hub = part.hub_diameter or (part.root_diameter if isinstance(part, SpurGear) else 0)
    sheet.put(f"{role}_hub_mm", hub, part.origins.get("hub_diameter", "derived"))
    sheet.check(f"{role}_hub", f"{role}_least_hub_mm", f"{role}_hub_mm")
    if any(sheet[demand] > sheet[limit] for _, demand, limit in sheet.checks[before:]):
        return part
    try:
        return cast(Bored, _finished(part, wanted, keyway))
    except GeometryError as error:
        raise InputError(f"bore: {error}", ("bore", "keyway")) from error


def check_key(sheet: Worksheet, role: str, part: SpurGear | WormSet, torque: str) -> None:
    """The pressure of a key as long as the hub, under the worksheet's value named `torque`."""
    if not part.keyway:
        return
    if isinstance(part, WormSet):
        length, material = "hub_length", part.hub_material if part.joint_diameter else "bronze"
    else:
        length, material = "length", part.material
    key = key_for(part.bore)
    bore = sheet.put(f"{role}_bore_mm", part.bore, part.origins["bore"])
    height = sheet.put(f"{role}_key_flank_mm", key.height - key.shaft_depth, "derived")
    long = sheet.put(f"{role}_key_length_mm", getattr(part, length), part.origins[length])
    pressure = _KEY_PRESSURES.get(material, _STEEL_PRESSURE)
    sheet.put(f"{role}_key_pressure_limit_MPa", pressure, "assumed")
    sheet.derive(
        f"{role}_key_torque_Nm",
        pressure * height * long * bore / 2000,
        f"{role}_key_pressure_limit_MPa * {role}_key_flank_mm * {role}_key_length_mm"
        f" * {role}_bore_mm / 2000",
    )
    sheet.check(f"{role}_key", torque, f"{role}_key_torque_Nm")
    sheet.advice[f"{role}_key"] = f"DIN 6885 key {key.width:g} x {key.height:g}"


@lru_cache(maxsize=1024)
def _finished(part: Bored, bore: float, keyway: bool) -> Bored:
    return part.finish(bore=bore, keyway=keyway)
