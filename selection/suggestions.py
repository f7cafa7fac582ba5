"""The other drives that an engineer would ask about before ordering the chosen one."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..catalogs.catalog import Catalog
from ..display.figures import significant
from ..records.bill import bill
from .duty import AnyDuty, WormService
from .search import Found
from .shortlists import choice_if
from .train.stage import Mesh
from .trial import Rated

_OVERSIZE = 4  # times the torque that is needed
_WIDER = (5, 10, 20)  # percentage points of ratio_tolerance


class Suggestion(NamedTuple):
    text: str
    alternative: Rated | None = None


def suggestions(duty: AnyDuty, catalog: Catalog, found: Found) -> Iterator[Suggestion]:
    if duty.kind == "train":  # Its gears are sized to fit, and none is in stock.
        return
    chosen = found.passed[0]
    drive = chosen.train.drive
    if drive and any(line.code is None for line in bill(drive)):
        yield _orderable(duty, catalog)
    if chosen.outcome.is_estimate:
        printed = choice_if(duty, catalog, estimates=False)
        which = f"{printed.title} is the smallest that passes" if printed else "Nothing passes"
        yield Suggestion(f"{which} on a printed rating.", printed)
    for hot in [each for each in found.missed if each.outcome.failures == ["oil_temperature"]][:1]:
        may_get_a_fan = isinstance(duty, WormService) and not (duty.fan or duty.motor_flange)
        cooled = choice_if(duty, catalog, fan=True) if may_get_a_fan else None
        cure = (
            f" With fan = true, {cooled.title} passes."
            if cooled and cooled.title != chosen.title
            else ""
        )
        yield Suggestion(
            f"{hot.title} is smaller, but its oil would run too hot even with ribs.{cure}"
        )
    for smaller in found.held_back[:1]:
        reasons = " ".join(smaller.outcome.reservations)
        yield Suggestion(f"{smaller.title} is no larger and passes, but was not chosen. {reasons}")
    # Where smaller gears failed by their shafts, it is not the ratio that makes the choice large.
    by_shafts = any(each.outcome.shaft_failures for each in found.missed)
    ratio = chosen.outcome.comparison("ratio")
    if ratio and _oversize(chosen) and not by_shafts:
        yield from _lighter(duty, catalog, chosen, tolerance=ratio.capacity)


def _orderable(duty: AnyDuty, catalog: Catalog) -> Suggestion:
    if listed := choice_if(duty, catalog, listed_only=True):
        text = f"The best drive that can be ordered whole is {listed.title}: set listed_only."
        return Suggestion(text, listed)
    return Suggestion("No drive whose parts all have an order code fits this duty.")


def _lighter(
    duty: AnyDuty, catalog: Catalog, chosen: Rated, tolerance: float
) -> Iterator[Suggestion]:
    """By the least widening that does as well as the greatest."""
    lighter = None
    for points in reversed(_WIDER):
        other = choice_if(duty, catalog, ratio_tolerance=tolerance + points)
        if other is None or _mass(other) >= _mass(chosen):
            break
        if lighter and _oversize(other) and _mass(other) > _mass(lighter):
            break
        lighter = other
    if lighter and (ratio := lighter.outcome.comparison("ratio")):
        light, heavy = (significant(_mass(each), 2) for each in (lighter, chosen))
        yield Suggestion(
            f"The choice is far too strong. With ratio_tolerance = {math.ceil(ratio.demand)}, "
            f"{lighter.title} passes: {light} kg of gears against {heavy}, "
            f"its ratio {ratio.demand:.1f} % off."
        )


def _oversize(found: Rated) -> bool:
    return all((e.permissible_torque or 0) > _OVERSIZE * e.loads.load for e in _turning(found))


def _turning(found: Rated) -> list[Mesh]:
    """The stages that make the ratio."""
    return [mesh for mesh in found.train.meshes if len(mesh.gears) > 1]


def _mass(found: Rated) -> float:
    """Of the gears that make the ratio. Where it is not printed, nothing counts as lighter."""
    turning = [mesh.gears for mesh in _turning(found)]
    if not all(driven.part and driven.part.mass for _, driven in turning):
        return math.inf
    parts = {id(gear.part): gear.part for gears in turning for gear in gears}  # a set is one part
    return sum(part.mass or 0 for part in parts.values() if part)
