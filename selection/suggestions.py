"""The other drives that an engineer would ask about before ordering the chosen one."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..catalogs.catalog import Catalog
from ..display.figures import significant
from ..records.bill import bill
from ..records.drives import Axis, SpurPair
from ..records.worm import WormSet
from .duty import AnyDuty, WormService
from .formulas import Worksheet
from .search import Found, Rated
from .shortlists import choice_if

_OVERSIZE = 4  # times the torque that is needed
_WIDER = (5, 10, 20)  # percentage points of ratio_tolerance


class Suggestion(NamedTuple):
    text: str
    alternative: Rated | None = None


def suggestions(duty: AnyDuty, catalog: Catalog, found: Found) -> Iterator[Suggestion]:
    sheet = found.passed[0].sheet
    if sheet.drive and any(line.code is None for line in bill(sheet.drive)):
        yield _orderable(duty, catalog)
    if sheet.is_estimate:
        printed = choice_if(duty, catalog, estimates=False)
        which = f"{printed.title} is the smallest that passes" if printed else "Nothing passes"
        yield Suggestion(f"{which} on a printed rating.", printed)
    for hot in [each for each in found.missed if each.sheet.failures == ["oil_temperature"]][:1]:
        may_get_a_fan = isinstance(duty, WormService) and not (duty.fan or duty.motor_flange)
        cooled = choice_if(duty, catalog, fan=True) if may_get_a_fan else None
        cure = (
            f" With fan = true, {cooled.title} passes."
            if cooled and cooled.title != found.passed[0].title
            else ""
        )
        yield Suggestion(
            f"{hot.title} is smaller, but its oil would run too hot even with ribs.{cure}"
        )
    for smaller in found.held_back[:1]:
        reasons = " ".join(smaller.sheet.reservations)
        yield Suggestion(f"{smaller.title} is no larger and passes, but was not chosen. {reasons}")
    # Where smaller gears failed by their shafts, it is not the ratio that makes the choice large.
    by_shafts = any(each.sheet.shaft_failures for each in found.missed)
    if "ratio_tolerance_percent" in sheet and _oversize(sheet) and not by_shafts:
        yield from _lighter(duty, catalog, sheet)


def _orderable(duty: AnyDuty, catalog: Catalog) -> Suggestion:
    if listed := choice_if(duty, catalog, listed_only=True):
        text = f"The best drive that can be ordered whole is {listed.title}: set listed_only."
        return Suggestion(text, listed)
    return Suggestion("No drive whose parts all have an order code fits this duty.")


def _lighter(duty: AnyDuty, catalog: Catalog, sheet: Worksheet) -> Iterator[Suggestion]:
    """By the least widening that does as well as the greatest."""
    lighter = None
    for points in reversed(_WIDER):
        other = choice_if(duty, catalog, ratio_tolerance=sheet.ratio_tolerance_percent + points)
        if other is None or _mass(other.sheet) >= _mass(sheet):
            break
        if lighter and _oversize(other.sheet) and _mass(other.sheet) > _mass(lighter.sheet):
            break
        lighter = other
    if lighter:
        off = lighter.sheet.ratio_deviation_percent
        light, heavy = (significant(_mass(each), 2) for each in (lighter.sheet, sheet))
        yield Suggestion(
            f"The choice is far too strong. With ratio_tolerance = {math.ceil(off)}, "
            f"{lighter.title} passes: {light} kg of gears against {heavy}, "
            f"its ratio {off:.1f} % off."
        )


def _oversize(sheet: Worksheet) -> bool:
    return sheet.permissible_torque_Nm > _OVERSIZE * sheet.required_torque_Nm


def _mass(sheet: Worksheet) -> float:
    """Of the gears that make the ratio. Where it is not printed, nothing counts as lighter."""
    match sheet.drive:
        case (WormSet() as gears) | Axis(worm_set=gears):
            return gears.mass or math.inf
        case SpurPair(pinion=pinion, gear=gear):
            return (pinion.mass or 0) + (gear.mass or math.inf)
    return math.inf
