"""The standard sizes of seats, keys, seals and ends."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import takewhile
from typing import NamedTuple

from ...catalogs.catalog import Catalog
from ...catalogs.tables import table
from ...records.bevel import BevelGear
from ...records.fittings import LockNut, ShaftSeal
from ...records.spur import SpurGear
from ...records.stages import Hubbed
from ...records.standards import key_for, least_hub
from ...records.worm import WormSet
from .wheels import largest_hub, least_wheel_hub

BORES = (
    6, 8, 10, 11, 12, 14, 15, 16, 17, 18, 19, 20, 22, 24, 25, 26, 28, 30, 32, 35, 38, 40, 42, 45,
    48, 50, 52, 55, 58, 60, *range(65, 111, 5), *range(120, 331, 10),
)  # fmt: skip
_KEY_LENGTHS = (
    6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125,
    140, 160, 180, 200, 220, 250, 280, 320, 360, 400,
)  # fmt: skip
_FILLETS = ((12, 0.4), (22, 0.6), (50, 1), (80, 1.6), (120, 2.5), (200, 4), (float("inf"), 6))


class End(NamedTuple):
    diameter: float
    length: float


def bores_for(part: Hubbed, least: float) -> list[float]:
    """`least` and the standard bores above it, as far as the hub keeps a wall over a keyway."""
    sizes = sorted({max(least, BORES[0]), *(bore for bore in BORES if bore > least)})
    if isinstance(part, WormSet):
        body = largest_hub(part)
        return list(takewhile(lambda bore: least_wheel_hub(part, bore) <= body, sizes))
    body = part.hub_diameter or math.inf
    if isinstance(part, SpurGear):
        body = min(body, part.root_diameter - part.module)
    elif isinstance(part, BevelGear):
        body = min(body, 2 * part.toe_root.radius)
    return list(takewhile(lambda bore: least_hub(bore, True) <= body, sizes))


def fillet_for(diameter: float) -> float:
    return next(radius for limit, radius in _FILLETS if diameter <= limit)


def shoulder_for(diameter: float) -> float:
    """The least diameter that stops a hub, beyond its chamfer."""
    return diameter + 2 * round(fillet_for(diameter) + 0.7 + diameter / 40)


def seat_fit(diameter: float) -> str:
    return "k6" if diameter <= 50 else "m6"


@lru_cache(maxsize=1024)
def key_length(diameter: float, seat: float) -> float:
    """The longest that keeps clear of the seat's corners, or 0."""
    room, width = seat - 2 * (fillet_for(diameter) + 0.3), key_for(diameter).width
    return max((length for length in _KEY_LENGTHS if 1.2 * width <= length <= room), default=0)


def ends_under(diameter: float) -> Iterator[End]:
    """Those that leave a shoulder, the thickest first."""
    return (end for end in _ends() if end.diameter <= diameter - (2 if diameter > 20 else 1))


def end_of_size(diameter: float) -> End:
    """As long as the standard one of that diameter, or the next thicker."""
    return End(
        diameter, min((e.length for e in _ends() if e.diameter >= diameter), default=2 * diameter)
    )


def standard_ends() -> list[float]:
    """Their diameters, the thinnest first."""
    return [each.diameter for each in reversed(_ends())]


@lru_cache(maxsize=256)
def seal_under(catalog: Catalog, diameter: float) -> ShaftSeal:
    """The largest that a bearing of this bore slides over. Past the table it goes by a rule."""
    listed = [seal for seal in catalog.seals if seal.shaft_diameter < diameter]
    seal = max(listed, key=lambda each: (each.shaft_diameter, -each.outside_diameter))
    if seal.shaft_diameter >= diameter - 5:
        return seal
    shaft = 5 * (math.ceil(diameter / 5) - 1)
    sizes = {"shaft_diameter": shaft, "outside_diameter": shaft + 30, "width": 15}
    return ShaftSeal.model_validate(sizes | {"origins": dict.fromkeys(sizes, "assumed")})


def nut_for(catalog: Catalog, bore: float) -> LockNut:
    """The largest that a hub of this bore slides over; else the smallest."""
    nuts = sorted(catalog.lock_nuts, key=lambda nut: nut.thread)
    return next((nut for nut in reversed(nuts) if nut.thread <= bore), nuts[0])


@cache
def _ends() -> list[End]:
    return [End(row["diameter_mm"], row["length_mm"]) for row in reversed(table("shaft_ends"))]
