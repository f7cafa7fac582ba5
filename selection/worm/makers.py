"""The makers of worm sets."""

from ...records.worm import WormSet
from .atlanta import Atlanta
from .cavex import Cavex
from .maker import Maker

MAKERS: tuple[Maker, ...] = (Atlanta(), Cavex())
BY_CATALOG = {name: maker for maker in MAKERS for name in maker.catalogs}


def maker_of(gears: WormSet) -> Maker:
    return BY_CATALOG[gears.catalog or ""]
