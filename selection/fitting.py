"""The duty's bore and keyway on a wheel or gear, and the key's strength."""

from functools import lru_cache
from typing import TypeVar, cast

from ..base.errors import GeometryError, InputError
from ..display.figures import significant
from ..records.spur import SpurGear
from ..records.standards import KEYED_SHAFTS, has_key, key_for, least_hub
from ..records.worm import WormSet
from . import service
from .common_keys import Duty
from .formulas import Worksheet, plain
from .parallel_keys import KeyLoad, check_keys, hub_material, key_in
from .shafts.sizes import bores_for

Bored = TypeVar("Bored", SpurGear, WormSet)

_WALL = "A wall of a tenth of the bore, over a keyway too"


def fit_bore(s: Worksheet, duty: Duty, role: str, part: Bored, bore: float | None) -> Bored:
    """The finished part. Where it cannot be finished so, the stock part and a failed check.

    Where shafts are designed, they choose each bore that is not given.
    """
    keyway = duty.keyway or part.keyway
    if bore is None and (keyway == part.keyway or duty.has_shafts):
        return part
    if isinstance(part, SpurGear) and (part.hexagon or part.flat):
        raise InputError(f"{part.designation} has a shaped bore of its own.", ("bore", "keyway"))
    if isinstance(part, WormSet) and not part.with_hub:
        raise InputError(f"bore and keyway need a hub, and {part.code} is a rim.", ("bore",))
    if keyway and bore and not has_key(bore):
        raise InputError("keyway: keys are listed for a bore of 6 to 330 mm.", ("bore", "keyway"))
    wanted = max(part.bore, KEYED_SHAFTS[0]) if bore is None else bore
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


def check_key(
    s: Worksheet, duty: Duty, role: str, part: SpurGear | WormSet, load: KeyLoad, ratio: float = 1
) -> None:
    """Check the key where the part has a keyway, and no shaft is designed with a key of its own.

    `ratio` is its torque over the one in which the drive's permissible peak is stated.
    """
    # A part that cannot be finished to the duty's bore has failed already.
    is_unfinished = f"{role}_bore_mm" in s and s[f"{role}_bore_mm"] != part.bore
    if duty.has_shafts or is_unfinished or not part.keyway:
        return
    if f"{role}_bore_mm" not in s:
        s[f"{role}_bore_mm"] = s.dimension(part, "bore")
    check_keys(s, role, s[f"{role}_bore_mm"], keys := key_in(part), load)
    peak = s[f"{role}_key_torque_Nm"] * s[f"{role}_key_peak_factor"]
    s.limit_peak(f"{role} key", peak / (ratio * service.stated_safety(s, duty)))
    key = key_for(part.bore)
    size = f"DIN 6885 key {key.width:g} x {key.height:g} x {keys.length:g}"
    s.advise(f"{role}_key", size if keys.length else "The hub is too short for a standard key.")


def name_unchecked_fixing(
    s: Worksheet, duty: Duty, role: str, part: SpurGear | WormSet, load: KeyLoad
) -> None:
    """Say how the hub can be fixed. It is a hazard where no key in that hub would do."""
    if part.keyway or duty.has_shafts:
        return
    torque = significant(plain(max(load.running, load.peak)), 3)
    unchecked = f"The {role}'s fixing is not checked: {torque} N·m pass through"
    if isinstance(part, WormSet) and not part.with_hub:
        s.warn(f"{unchecked} the joint between its rim and your hub.")
    elif isinstance(part, SpurGear) and (part.flat or not part.bore):
        s.warn(f"{unchecked} a joint of your own.")
    elif not has_key(part.bore):
        s.warn(f"{unchecked} its {part.bore:g} mm bore, for which no key is listed.")
    else:
        _name_key(s, part, plain(load.demand(hub_material(part))), unchecked)


def _name_key(s: Worksheet, part: SpurGear | WormSet, demand: float, unchecked: str) -> None:
    carried = significant(key_in(part).torque, 3)
    text = f"{unchecked} its {part.bore:g} mm bore, where a key would carry {carried} N·m."
    bores = (bore for bore in bores_for(part, part.bore) if key_in(part, bore).torque >= demand)
    if (bore := next(bores, None)) == part.bore:
        s.warn(f"{text} Give keyway to check it.")
    elif bore:
        s.order_note(f"{text} Have it bored to {bore:g} mm or more, where a key would do.")
    elif part.catalog and part.origins.get("hub_diameter") == "assumed":
        s.order_note(f"{text} That hub is assumed: ask the maker for one that carries the torque.")
    else:
        s.hazard(
            f"{text} One key is too weak in any bore of this hub. The scope "
            '"shafts" designs a stronger fixing.'
        )


@lru_cache(maxsize=1024)
def _finished(part: Bored, bore: float, keyway: bool) -> Bored:
    return part.finish(bore=bore, keyway=keyway)
