"""The makers of worm sets."""

from ...records.worm import WormSet
from .atlanta import Atlanta
from .cavex import Cavex
from .maker import Maker
from .own import Own

MAKERS: tuple[Maker, ...] = (Atlanta(), Cavex())
_OWN = Own()
BY_CATALOG = {name: maker for maker in MAKERS for name in maker.catalogs}


def maker_of(gears: WormSet) -> Maker:
    return BY_CATALOG[gears.catalog] if gears.catalog else _OWN
