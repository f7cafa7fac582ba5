"""The duty's bore and keyway on a wheel or gear, and the key's strength."""

from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar, cast

from ..base.errors import GeometryError, InputError
from ..display.figures import significant
from ..records.spur import SpurGear
from ..records.stages import Hubbed
from ..records.standards import KEYED_SHAFTS, has_key, key_for, least_hub
from ..records.worm import WormSet
from .formulas import Values, Worksheet, plain
from .parallel_keys import KeyLoad, check_keys, hub_material, key_in
from .shafts.sizes import bores_for
from .train.requirements import GivenShaft, Requirements, stated_safety

Bored = TypeVar("Bored", bound=Hubbed)

BY_SHAFTS = 'The scope "shafts" designs a stronger fixing.'
_WALL = "A wall of a tenth of the bore, over a keyway too"


class HubBore(Values):
    bore_mm: float
    stock_bore_mm: float
    least_hub_mm: float
    hub_mm: float


class Fitted(NamedTuple, Generic[Bored]):
    """A gear as it is finished, with the `bore` that was asked for if there is one."""

    role: str
    part: Bored
    bore: float | None = None


def fit_bore(
    s: Worksheet, role: str, part: Bored, given: GivenShaft, required: Requirements
) -> Fitted[Bored]:
    """Finish it as the user asks. Where that cannot be done, it stays as it is and a check fails.

    Where shafts are designed, they choose each bore that is not given.
    """
    bore, keyway = given.bore, given.keyway or part.keyway
    if bore is None and (keyway == part.keyway or required.has_shafts):
        return Fitted(role, part)
    if isinstance(part, SpurGear) and (part.hexagon or part.flat):
        raise InputError(f"{part.designation} has a shaped bore of its own.", ("bore", "keyway"))
    if isinstance(part, WormSet) and not part.with_hub:
        raise InputError(f"bore and keyway need a hub, and {part.code} is a rim.", ("bore",))
    if keyway and bore and not has_key(bore):
        raise InputError("keyway: keys are listed for a bore of 6 to 330 mm.", ("bore", "keyway"))
    wanted, s = max(part.bore, KEYED_SHAFTS[0]) if bore is None else bore, s.under(role)
    hub, fits = s.new(HubBore), True
    hub.bore_mm = s.marked(wanted, "given" if bore else part.origins["bore"])
    if part.origins["bore"] in ("printed", "corrected"):
        hub.stock_bore_mm = s.dimension(part, "bore")
        s.check("stock_bore", hub.stock_bore_mm, hub.bore_mm)
        fits = part.bore <= wanted
    elif bore and part.code:
        s.order_note(
            f"The {role}'s stock bore is not printed: ask the maker whether {bore:g} mm can be had."
        )
    least = least_hub(wanted, keyway and has_key(wanted))
    hub.least_hub_mm = s.read(least, _WALL, hub.bore_mm, origin="derived")
    hub.hub_mm = s.dimension(part, "hub_diameter" if part.hub_diameter else "root_diameter")
    s.check("hub", hub.least_hub_mm, hub.hub_mm)
    if not fits or least > hub.hub_mm:
        return Fitted(role, part, hub.bore_mm)
    try:
        return Fitted(role, cast(Bored, _finished(part, wanted, keyway)), hub.bore_mm)
    except GeometryError as error:
        raise InputError(f"bore: {error}", ("bore", "keyway")) from error


def check_key(
    s: Worksheet, fitted: Fitted[Bored], load: KeyLoad, required: Requirements, ratio: float = 1
) -> None:
    """Check the key where the part has a keyway, and no shaft is designed with a key of its own.

    `ratio` is its torque over the one for which its stage is rated.
    """
    role, part, bore = fitted
    # A part that cannot be finished to the duty's bore has failed already.
    if required.has_shafts or not part.keyway or (bore is not None and bore != part.bore):
        return
    own, keys = s.under(role), key_in(part)
    if bore is None:
        hub = own.new(HubBore)
        hub.bore_mm = s.dimension(part, "bore")
        bore = hub.bore_mm
    rating = check_keys(own, bore, keys, load)
    peak = rating.torque_Nm * rating.peak_factor
    s.limit_peak(f"{role} key", peak / (ratio * stated_safety(s, required)))
    key = key_for(part.bore)
    size = f"DIN 6885 key {key.width:g} x {key.height:g} x {keys.length:g}"
    own.advise("key", size if keys.length else "The hub is too short for a standard key.")


def name_unchecked_fixing(
    s: Worksheet,
    role: str,
    part: Hubbed,
    load: KeyLoad,
    required: Requirements,
    remedy: str = BY_SHAFTS,
) -> None:
    """Say how the hub can be fixed. It is a hazard where no key in that hub would do."""
    if part.keyway or required.has_shafts:
        return
    torque = significant(plain(max(load.running, load.peak)), 3)
    unchecked = f"The {role}'s fixing is not checked: {torque} N·m pass through"
    if isinstance(part, WormSet) and not part.with_hub:
        s.warn(f"{unchecked} the joint between its rim and your hub.")
    elif not part.bore or (isinstance(part, SpurGear) and part.flat):
        s.warn(f"{unchecked} a joint of your own.")
    elif not has_key(part.bore):
        s.warn(f"{unchecked} its {part.bore:g} mm bore, for which no key is listed.")
    else:
        _name_key(s, part, plain(load.demand(hub_material(part))), unchecked, remedy)


def _name_key(s: Worksheet, part: Hubbed, demand: float, unchecked: str, remedy: str) -> None:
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
        s.hazard(f"{text} One key is too weak in any bore of this hub. {remedy}")


@lru_cache(maxsize=1024)
def _finished(part: Hubbed, bore: float, keyway: bool) -> Hubbed:
    return part.finish(bore=bore, keyway=keyway)
