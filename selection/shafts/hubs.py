"""The ways in which a gear can be fixed to its shaft, from the lightest to the strongest."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from typing import Any, NamedTuple

from ...base.errors import InputError
from ...records.shaft import Step
from ...records.spur import SpurGear
from ...records.standards import KEYED_SHAFTS, has_key, key_for, least_hub
from ...records.worm import WormSet
from ..parallel_keys import PROUD, KeyLoad, Keys, hub_length, hub_material, longest_keys
from ..standards.din7190 import InterferenceFit, interference_of, tightest_fit
from .sizes import End, bores_for, fillet_for, key_length, standard_ends
from .wheels import (
    bolted,
    bursting_torque,
    is_hub_free,
    largest_hub,
    least_wheel_hub,
    wall_over_keyway,
)

_KEYED_BORE = 2  # bores, over which the machine's key is taken to carry in a hollow shaft
_LEAST_BORE = 11  # mm
_LONGEST = 1.8  # bores, of a hub that is ordered to size


class Fixing(NamedTuple):
    """Without `keys`, a shrink disc holds it. A `new_hub` is the diameter of one that is added.

    `built` is the gear itself, where it is finished already.
    """

    bore: float
    length: float  # of the hub
    keys: Keys | None
    new_hub: float | None = None
    interference: InterferenceFit | None = None
    built: WormSet | SpurGear | None = None
    wheel_hub: float | None = None  # its diameter, which is checked against bursting

    def strain(self, load: KeyLoad) -> float:
        """The demand on its keys over what they carry."""
        if self.keys is None:
            return 0
        if self.interference:
            load = load.less(self.interference.torque)
        return load.demand(self.keys.material) / max(min(self.keys.torque, self.hub_torque), 1e-9)

    @property
    def hub_torque(self) -> float:
        """What a wheel's hub carries without bursting. Two keys share it as they share the load."""
        if not (self.wheel_hub and self.keys):
            return math.inf
        wall, depth = wall_over_keyway(self.bore, self.wheel_hub), key_for(self.bore).hub_depth
        one = bursting_torque(self.keys.pressure, self.bore, wall, depth, self.length)
        return one * self.keys.sharing


class Hub(NamedTuple):
    """A gear whose mesh lies at `z`. `reach` is how far its mate extends on each side of that."""

    role: str
    part: WormSet | SpurGear
    fixings: tuple[Fixing, ...]
    reach: float
    z: float = 0
    seat: int = 0  # its index among the seats of its shaft

    @property
    def room(self) -> float:
        """The greatest diameter beside it that clears what it meshes with."""
        return _root_diameter(self.part)

    def body(self, fixing: Fixing) -> float:
        """The diameter that must hold the bore and its keyway."""
        return fixing.new_hub or self.part.hub_diameter or self.room

    def faces(self, fixing: Fixing) -> tuple[float, float]:
        """From the mesh to its back and to its front."""
        part = self.part
        back = fixing.length / 2 if isinstance(part, WormSet) else part.face_width / 2
        return back, fixing.length - back


def keyed_end(end: End) -> Fixing:
    """For a coupling, sprocket or pulley of steel."""
    keys = longest_keys(end.diameter, 0.92 * end.length, "steel")
    return Fixing(bore=end.diameter, length=end.length, keys=keys)


def bored_end(load: KeyLoad, stated: float | None) -> Fixing:
    """In a hollow shaft: the stated bore, or else the least whose key carries the load."""
    for bore in [stated] if stated else (each for each in standard_ends() if each >= _LEAST_BORE):
        fixing = Fixing(bore, _KEYED_BORE * bore, longest_keys(bore, _KEYED_BORE * bore, "steel"))
        if fixing.strain(load) <= 1:
            break
    return fixing


def least_around(bore: float) -> float:
    """The outside diameter of a hollow shaft that keeps a wall over its keyway."""
    return least_hub(bore, True) + 1


def as_built(part: WormSet | SpurGear, seat: Step) -> Fixing:
    """How a finished gear is fixed on this step of its shaft."""
    keys = (
        Keys(seat.diameter, seat.key_length, seat.keys, hub_material(part)) if seat.keys else None
    )
    length, hub = hub_length(part), part.hub_diameter or _root_diameter(part)
    fit = interference_of(seat.fit or "", seat.diameter, hub, length - PROUD)
    wheel_hub = hub if isinstance(part, WormSet) else None
    return Fixing(seat.diameter, length, keys, part.hub_diameter, fit, part, wheel_hub)


def shortest_hub(bore: float) -> float:
    """The least length in which a standard key finds room."""
    return next(length for length in count(1) if key_length(bore, length - PROUD))


def fixings(
    part: WormSet | SpurGear, load: KeyLoad, wished: KeyLoad, *, is_bored: bool
) -> tuple[Fixing, ...]:
    """For each bore, the plainest that carries the load; if there is none, the strongest.

    One key in the stock hub comes first, then two, then a longer hub, and last an
    interference fit beside the keys. A larger bore costs nothing, so of those that carry the load
    the ones are kept that come nearest to carrying the `wished` one. A hub that is much thicker
    than usual is taken only where nothing else carries the load, or where the shaft needs it.
    """
    if not part.bore or getattr(part, "flat", None):
        raise InputError(f"A keyed shaft needs a round bore in {part.designation}.", ("scope",))
    bores = _bores(part, is_bored)
    if not has_key(bores[0]):
        message = f"bore: a shaft needs a key, and none is listed for {bores[0]:g} mm."
        raise InputError(message, ("bore",))
    for widest in dict.fromkeys((max(bores[0], _usual_bore(part, bores[-1])), bores[-1])):
        for every in _by_effort(part, bores, load):
            enough = [each for each in every if each.strain(load) <= 1]
            if usual := [each for each in enough if each.bore <= widest]:
                best = max(1, min(each.strain(wished) for each in usual))
                return tuple(each for each in enough if each.strain(wished) <= best)
    return (min(every, key=lambda each: each.strain(load)),)


@lru_cache(maxsize=256)
def finished(part: WormSet | SpurGear, fixing: Fixing) -> WormSet | SpurGear:
    if fixing.built:
        return fixing.built
    part = bolted(part) if isinstance(part, WormSet) else part
    changes: dict[str, Any] = {"bore": fixing.bore, "bore_chamfer": fillet_for(fixing.bore)}
    changes[_length_name(part)] = fixing.length
    changes |= {"hub_diameter": fixing.new_hub} if fixing.new_hub else {}
    changes |= {"keyway": True} if fixing.keys else {}
    changes |= {"second_keyway": True} if fixing.keys and fixing.keys.quantity > 1 else {}
    done = part.finish(**changes, **({} if part.fit else {"fit": "H7"}))
    designed = {name: "derived" for name in done.modified if name not in part.modified}
    return done.model_copy(update={"origins": done.origins | designed})


def _usual_bore(part: WormSet | SpurGear, widest: float) -> float:
    """The greatest that keeps a hub which is ordered to size near its usual thickness."""
    if isinstance(part, WormSet) and is_hub_free(part):
        return min(widest, 0.8 * part.hub_diameter)
    return widest


def _by_effort(
    part: WormSet | SpurGear, bores: list[float], load: KeyLoad
) -> Iterator[list[Fixing]]:
    """Each way of fixing, in every bore."""
    for keys in (1, 2):
        yield (strongest := [_keyed(part, bore, hub_length(part), keys) for bore in bores])
    if part.origins[_length_name(part)] == "assumed":
        for keys in (1, 2):
            yield (strongest := [_lengthened(part, bore, keys, load) for bore in bores])
    yield [_shrunk_on(part, each) for each in strongest]


def _bores(part: WormSet | SpurGear, is_bored: bool) -> list[float]:
    """A bore that is given or finished stays. One that is only assumed may be smaller too."""
    is_stated = not part.catalog and part.origins["bore"] == "given"
    if is_bored or is_stated or (part.catalog and part.keyway and "keyway" not in part.modified):
        return [part.bore]
    least = 0 if part.origins["bore"] == "assumed" else part.bore
    return bores_for(part, least) or [max(least, KEYED_SHAFTS[0])]


def _keyed(part: WormSet | SpurGear, bore: float, length: float, keys: int) -> Fixing:
    """A gear without a hub gets one, where it must be longer than its teeth.

    A wheel's hub that no table gives is made as thick as its bore needs.
    """
    new_hub = wheel_hub = None
    if isinstance(part, WormSet):
        wheel_hub = part.hub_diameter
        if is_hub_free(part):
            wheel_hub = min(max(wheel_hub, least_wheel_hub(part, bore)), largest_hub(part))
            new_hub = wheel_hub if wheel_hub != part.hub_diameter else None
    if isinstance(part, SpurGear) and not part.hub_diameter and length > part.length:
        wanted = math.ceil(max(1.8 * bore, least_hub(bore, True)))
        new_hub = min(wanted, round(part.root_diameter - part.module, 2))
    found = longest_keys(bore, length - PROUD, hub_material(part), keys)
    return Fixing(bore=bore, length=length, keys=found, new_hub=new_hub, wheel_hub=wheel_hub)


def _lengthened(part: WormSet | SpurGear, bore: float, keys: int, load: KeyLoad) -> Fixing:
    """In a hub that is as much longer as it takes to carry the load."""
    stock = hub_length(part)
    for length in (stock, *range(2 * int(stock / 2) + 2, int(_LONGEST * bore) + 1, 2)):
        fixing = _keyed(part, bore, length, keys)
        if fixing.strain(load) <= 1:
            break
    return fixing


def _shrunk_on(part: WormSet | SpurGear, fixing: Fixing) -> Fixing:
    """With an interference fit, where the hub stands one."""
    if part.fit not in (None, "H7"):
        return fixing
    hub = fixing.new_hub or part.hub_diameter or _root_diameter(part)
    fit = tightest_fit(hub_material(part), fixing.bore, hub, fixing.length - PROUD)
    return fixing._replace(interference=fit)


def _root_diameter(part: WormSet | SpurGear) -> float:
    return part.wheel_root_diameter if isinstance(part, WormSet) else part.root_diameter


def _length_name(part: WormSet | SpurGear) -> str:
    return "hub_length" if isinstance(part, WormSet) else "length"
