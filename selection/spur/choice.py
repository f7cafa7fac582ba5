"""Which spur pairs a duty may use."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...catalogs.makers.atlanta_gears import series_21
from ...records.spur import SpurGear
from ...records.spur_pair import SpurPair
from ..duty import SpurDuty
from ..geared import GearedTrial
from ..naming import listed_size, named_parts, part_warnings
from ..search import Shortlist
from ..specification import Specification
from ..speeds import split_in_two
from . import plastic
from .stage import SpurStage

_RATIO = attrgetter("ratio")
_SIZES = {"module": attrgetter("gear.module"), "centre_distance": attrgetter("centre_distance")}
_MATERIALS = {"POM": "plastic", "16MnCr5": "hardened"}


@dataclass(frozen=True)
class SpurTrial(GearedTrial[SpurDuty]):
    pair: SpurPair

    @property
    def stages(self) -> Sequence[SpurStage]:
        return (SpurStage(self.pair, self.duty),)


def spur_shortlist(duty: SpurDuty, spec: Specification) -> Shortlist:
    catalog = spec.required.catalog
    if duty.catalog not in (None, "atlanta"):
        raise InputError(f"catalog: gears are listed in atlanta, not {duty.catalog}.", ("catalog",))
    named = [p for p in named_parts(duty, catalog, "spur", "spur") if isinstance(p, SpurGear)]
    if not all(gear.catalog for gear in named):
        return Shortlist([SpurTrial(duty, spec, _own_pair(named, duty))])
    material = _material(named[-1]) if named else duty.material
    if duty.stated("material") and material != duty.material:
        raise InputError(f"material is {duty.material}, but {named[-1]} is not.", ("material",))
    if material == "plastic":
        plastic.check_range(duty)
    if len(named) == 2:
        (pair,) = _of_size([_named_pair(named, duty)], duty)
        return Shortlist([SpurTrial(duty, spec, pair)], (), part_warnings(named))
    metal_pinion = material == "plastic" and duty.metal_roughness is not None
    pairs = _pairs(catalog, material, metal_pinion)
    if duty.listed_only:
        pairs = [pair for pair in pairs if pair.pinion.code]
    if named:
        pairs = [pair for pair in pairs if pair.pinion in named]
    if material == "plastic" and duty.face_width and not named:
        pairs = _of_width(pairs, duty.face_width)
    pairs, wanted = _of_size(pairs, duty), duty.wanted_ratio
    if wanted is None:
        raise InputError("Give ratio or output_speed, or name both gears in part.", ("ratio",))
    limit = wanted * (duty.ratio_tolerance / 100 + 1e-9)
    first = bisect_left(pairs, wanted - limit, key=_RATIO)
    near = pairs[first : bisect_right(pairs, wanted + limit, key=_RATIO)]
    near.sort(key=lambda p: (p.centre_distance, abs(p.ratio - wanted), _mass(p)))

    def out_of_tolerance() -> Iterator[SpurTrial]:
        far = sorted(pairs, key=lambda pair: abs(pair.ratio - wanted))[len(near) :]
        for pair in far[:20]:
            yield SpurTrial(duty, spec, pair)

    if named:
        return Shortlist([SpurTrial(duty, spec, pair) for pair in near] or out_of_tolerance())
    if material == "plastic" and near and duty.stated(*plastic.Diagrams._fields):
        likeliest = min(near, key=lambda pair: plastic.distance_from_readings(pair, duty, catalog))
        note = (
            "Diagram readings hold for one pair only. This is the pair whose estimates are most "
            "like them: name yours with part."
        )
        return Shortlist([SpurTrial(duty, spec, likeliest)], (), [note])
    span = (pairs[0].ratio, pairs[-1].ratio) if pairs else (wanted, wanted)
    notes = split_in_two(wanted, duty.ratio_tolerance, *span)
    return Shortlist((SpurTrial(duty, spec, pair) for pair in near), out_of_tolerance(), notes)


def _material(gear: SpurGear) -> str:
    return _MATERIALS.get(gear.material, "steel")


def _mass(pair: SpurPair) -> float:
    return (pair.pinion.mass or 0) + (pair.gear.mass or 0)


def _own_pair(named: list[SpurGear], duty: SpurDuty) -> SpurPair:
    if len(named) < 2:
        raise InputError("part: an own gear needs its mate. Give a spur-pair.", ("part",))
    if duty.has_shafts and named[1].internal:
        raise InputError(f"The scope {duty.scope} designs no carrier for a ring.", ("scope",))
    (pair,) = _of_size([SpurPair(pinion=named[0], gear=named[1])], duty)
    return pair


def _named_pair(named: list[SpurGear], duty: SpurDuty) -> SpurPair:
    pinion, gear = (_material(each) == "plastic" for each in named)
    if pinion > gear or (gear and pinion == bool(duty.metal_roughness)):
        message = (
            "A plastic gear mates with a plastic pinion, or, given metal_roughness, a steel one."
        )
        raise InputError(message, ("part", "metal_roughness"))
    return SpurPair(pinion=named[0], gear=named[1])


@lru_cache(maxsize=32)
def _pairs(catalog: Catalog, material: str, metal_pinion: bool) -> list[SpurPair]:
    pinions = gears = [gear for gear in catalog.spur_gears if _material(gear) == material]
    if metal_pinion:
        rows = catalog.table("rack_torques")
        pinions = [series_21(row["module_mm"], int(row["teeth"]), False) for row in rows]
    pairs = [
        SpurPair.model_construct(pinion=pinion, gear=gear)
        for pinion in pinions
        for gear in gears
        if (pinion.module, pinion.pressure_angle) == (gear.module, gear.pressure_angle)
    ]
    return sorted(pairs, key=_RATIO)


def _of_size(pairs: list[SpurPair], duty: SpurDuty) -> list[SpurPair]:
    for key, size_of in _SIZES.items():
        if wanted := getattr(duty, key):
            size = listed_size(key, wanted, map(size_of, pairs))
            pairs = [pair for pair in pairs if size_of(pair) == size]
    return pairs


def _of_width(pairs: list[SpurPair], width: float) -> list[SpurPair]:
    """The listed widths are estimates, so the nearest one counts."""
    gap = min((abs(pair.gear.face_width - width) for pair in pairs), default=0)
    return [pair for pair in pairs if abs(pair.gear.face_width - width) == gap]
