"""How oil or grease reaches each bearing, and what the seals must stand."""

from collections.abc import Sequence
from dataclasses import replace
from math import pi

from ...records.casing import Bore, Casing, Elastomer
from ...records.fittings import SpacerRing
from ...records.sealing import BAFFLE
from ...records.standards import rows_of
from ..shafts.assessment import Assessment
from ..shafts.layout import ShaftLayout

ROLLER_CIRCLE = 0.34  # of a bearing's outside diameter: no roller's middle lies nearer to the axis
_GAP = 0.5  # mm, between a baffle and its shaft
_NARROWEST_BAFFLE = 2  # mm


def dips(casing: Casing, bore: Bore) -> bool:
    """Whether the oil at rest stands up to the middle of its bearing's lowest roller."""
    middle = casing.on_bore(bore, (bore.inner + bore.recess + bore.outer) / 2)
    height = sum(own * up for own, up in zip(middle, casing.up, strict=True))
    is_level = not casing.up[bore.axis]
    return height - (ROLLER_CIRCLE * bore.diameter if is_level else 0) <= casing.oil_level


def with_baffles(casing: Casing, shafts: Sequence[Assessment]) -> Casing:
    """A bearing that does not dip is greased, and is closed off from the cavity."""

    def closed(bore: Bore, layout: ShaftLayout) -> Bore:
        inside = _widest_under(bore, layout) + 2 * _GAP
        is_open = (bore.ledge or bore.diameter) - inside >= 2 * _NARROWEST_BAFFLE
        is_needed = bore.recess and is_open and not dips(casing, bore)
        return replace(bore, baffle=inside if is_needed else 0)

    first, second, third, fourth = (
        closed(bore, shafts[index // 2].layout) for index, bore in enumerate(casing.bores)
    )
    return replace(casing, bores=(first, second, third, fourth))


def _widest_under(bore: Bore, layout: ShaftLayout) -> float:
    """Of all that a baffle passes on its way in: from its place outwards to the bearing."""
    low, high = sorted((bore.side * (bore.inner - _GAP), bore.side * (bore.inner + BAFFLE + 1)))
    widest = max(each.diameter for each in layout.stretches if each.start < high and each.end > low)
    for each in layout.placed:
        ring = dict(each.part) if isinstance(each.part, SpacerRing | dict) else None
        if ring and each.side == bore.side and abs(each.z) + ring["width"] > bore.inner - _GAP:
            is_flange_near = abs(each.z) + (ring.get("flange_width") or 0) > bore.inner - _GAP
            flange = ring.get("flange_diameter") if is_flange_near else None
            widest = max(widest, flange or ring["outside_diameter"])
    return widest


def lip_speed(casing: Casing, shafts: Sequence[Assessment]) -> float:
    """Of the fastest seal, in m/s."""
    sealed = ((e.seal, shafts[index // 2]) for index, e in enumerate(casing.bores) if e.seal)
    return max(pi * seal[0] * shaft.loads.speed / 60_000 for seal, shaft in sealed)


def elastomer_for(temperature: float, speed: float) -> Elastomer:
    """The plain one, where it stands the oil's temperature and the lip's speed."""
    is_enough = temperature <= limit_of("NBR", "oil_C") and speed <= limit_of("NBR", "speed_m_s")
    return "NBR" if is_enough else "FKM"


def limit_of(elastomer: Elastomer, column: str) -> float:
    return next(float(row[column]) for row in rows_of("elastomers") if row["name"] == elastomer)
