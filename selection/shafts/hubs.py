"""The ways in which a gear can be fixed to its shaft, from the lightest to the strongest."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar, cast

from ...base.errors import InputError
from ...records.spur import SpurGear
from ...records.standards import has_key, key_for, least_hub
from ...records.worm import WormSet
from ..fitting import hub_material, key_pressure
from ..service import MOTOR_START
from .sizes import BORES, End, fillet_for, key_length

Geared = TypeVar("Geared", WormSet, SpurGear)
PROUD = 1  # mm by which a hub is longer than its seat, so that it is what gets clamped
_TWO_KEYS = 1.5  # they never share the load evenly
_LONGEST = 1.8  # bores, of a hub that is ordered to size


class Fixing(NamedTuple):
    """With no `keys`, a shrink disc holds it."""

    bore: float
    length: float  # of the hub
    keys: int
    key_length: float
    torque: float  # that its keys carry, in N·m


class Hub(NamedTuple):
    """`reach` is how far what meshes with it extends on each side of the mesh."""

    role: str
    part: WormSet | SpurGear
    fixings: tuple[Fixing, ...]
    reach: float

    @property
    def room(self) -> float:
        """The greatest diameter beside it that clears what it meshes with."""
        part = self.part
        return part.wheel_root_diameter if isinstance(part, WormSet) else part.root_diameter

    @property
    def body(self) -> float:
        """The diameter that must hold the bore and its keyway."""
        return self.part.hub_diameter or self.room

    def faces(self, fixing: Fixing) -> tuple[float, float]:
        """From the mesh to its back and to its front."""
        part = self.part
        back = fixing.length / 2 if isinstance(part, WormSet) else part.face_width / 2
        return back, fixing.length - back


def key_torque(
    pressure: float, flank: float, length: float, width: float, diameter: float, share: float
) -> float:
    """Its round ends carry nothing."""
    return share * pressure * flank * (length - width) * diameter / 2000


def share_of(keys: int) -> float:
    return _TWO_KEYS if keys > 1 else 1


def keyed(diameter: float, length: float, seat: float, material: str, keys: int = 1) -> Fixing:
    key, longest = key_for(diameter), key_length(diameter, seat)
    flank, pressure = key.height - key.shaft_depth, key_pressure(material)
    torque = key_torque(pressure, flank, longest, key.width, diameter, share_of(keys))
    return Fixing(diameter, length, keys, longest, max(0, torque))


def keyed_end(end: End) -> Fixing:
    """For a coupling, sprocket or pulley of steel."""
    return keyed(*end, 0.92 * end.length, "steel")


def hub_length(part: WormSet | SpurGear) -> float:
    return part.hub_length if isinstance(part, WormSet) else part.length


def fixings(
    part: WormSet | SpurGear, torque: float, running: float, *, is_bored: bool
) -> tuple[Fixing, ...]:
    """For each bore, the plainest that carries `torque`; if there is none, the strongest.

    One key in the stock hub comes first, and of those the ones that come nearest to
    standing a motor's start.
    """
    if not part.bore or getattr(part, "flat", None):
        raise InputError(f"A keyed shaft needs a round bore in {part.designation}.", ("scope",))
    bores = _bores(part, is_bored)
    if not has_key(bores[0]):
        raise InputError(f"A shaft needs a key, and none is listed for {bores[0]:g} mm.", ("bore",))
    for keys, is_longer in ((1, False), (2, False), (2, True)):
        if is_longer and part.origins[_length_name(part)] != "assumed":
            break
        every = [_fixing(part, bore, keys, torque * is_longer) for bore in bores]
        enough = [each for each in every if each.torque >= torque]
        if enough:
            wanted = min(MOTOR_START * running, max(each.torque for each in enough))
            return tuple(each for each in enough if each.torque >= wanted)
    return (max(every, key=lambda each: each.torque),)


def finished(part: Geared, fixing: Fixing) -> Geared:
    return cast(Geared, _finished(part, fixing))


@lru_cache(maxsize=256)
def _finished(part: WormSet | SpurGear, fixing: Fixing) -> WormSet | SpurGear:
    changes: dict[str, Any] = {"bore": fixing.bore, "bore_chamfer": fillet_for(fixing.bore)}
    changes[_length_name(part)] = fixing.length
    changes |= {"keyway": True} if fixing.keys else {}
    changes |= {"second_keyway": True} if fixing.keys > 1 else {}
    done = part.finish(**changes, **({} if part.fit else {"fit": "H7"}))
    designed = {name: "derived" for name in done.modified if name not in part.modified}
    return done.model_copy(update={"origins": done.origins | designed})


def _bores(part: WormSet | SpurGear, is_bored: bool) -> list[float]:
    """A bore that is given or finished stays. One that is only assumed may be smaller too."""
    is_stated = not part.catalog and part.origins["bore"] == "given"
    if is_bored or is_stated or (part.catalog and part.keyway and "keyway" not in part.modified):
        return [part.bore]
    least = 0 if part.origins["bore"] == "assumed" else part.bore
    body = part.hub_diameter or math.inf
    if isinstance(part, SpurGear):
        body = min(body, part.root_diameter - part.module)
    sizes = sorted({*BORES, max(least, BORES[0])})
    sizes = [bore for bore in sizes if least <= bore]
    return [bore for bore in sizes if least_hub(bore, True) <= body] or sizes[:1]


def _fixing(part: WormSet | SpurGear, bore: float, keys: int, needed: float) -> Fixing:
    """In a hub that is as much longer as it takes to carry what is `needed`."""
    for length in _lengths(hub_length(part), bore):
        fixing = keyed(bore, length, length - PROUD, hub_material(part), keys)
        if fixing.torque >= needed:
            break
    return fixing


def _lengths(stock: float, bore: float) -> Iterator[float]:
    yield stock
    yield from range(2 * int(stock / 2) + 2, int(_LONGEST * bore) + 1, 2)


def _length_name(part: WormSet | SpurGear) -> str:
    return "hub_length" if isinstance(part, WormSet) else "length"
