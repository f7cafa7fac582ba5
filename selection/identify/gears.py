"""The spur and helical gears that could have been measured."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import product
from typing import Any

from ...base.errors import GeometryError
from ...records.part import at_least
from ...records.spur import SpurGear, angle_of, assumed_allowance, involute
from .fitting import Guess, Spread, fit
from .measurements import Measurements
from .sizes import SIZES, Size

_SHIFT = Spread(0.1, 0.35)
_SHIFTED = 0.25  # the share of gears that are, and of mates whose shift is their own
_HELIX_ERROR, _ANGLE_ERROR = 1.5, 1  # degrees
_MISREAD = 0.4  # the share of helix angles that are not just as they were given
_NO_SHIFT = 0.03  # under which a shift cannot be told from wear
_JAWS, _ANY_SPAN = 0.4, 0.05  # modules from there, and the weight of a span that is far off
_PLAIN = SpurGear(module=1, teeth=20)


def gear_guesses(measured: Measurements) -> Iterator[Guess]:
    for size in filter(partial(_is_near, measured), SIZES):
        for (angle, share), (unknowns, weight) in product(
            size.pressure_angles.items(), _variants(measured, size.module)
        ):
            with suppress(GeometryError):  # It has no flanks, or the pins would miss them.
                yield _guess(measured, size, angle, unknowns, size.weight * share * weight)


def _is_near(measured: Measurements, size: Size) -> bool:
    """Roughly, so that only a few sizes need a fit."""
    teeth = (measured.teeth or 0) / math.cos(math.radians(measured.helix_angle))
    slack = 3 + teeth * math.tan(math.radians(measured.helix_angle)) / 12
    outside = measured.tip_diameter or measured.across_tips or measured.over_pins
    if diameter := outside or measured.root_diameter:
        return abs(diameter / size.module - teeth - (2.4 if outside else -2.1)) < slack
    if measured.span and measured.span_teeth:
        usual = 2.95 * (measured.span_teeth - 0.5) + 0.014 * teeth
        return abs(measured.span / size.module / usual - 1) < 0.3
    both = teeth * (1 + (measured.mate_teeth or 0) / (measured.teeth or 1))
    return abs(2 * (measured.centre_distance or 0) / size.module - both) < 2 * slack


def _variants(measured: Measurements, module: float) -> Iterator[tuple[dict[str, Spread], float]]:
    """Which numbers may be other than the usual ones, and how often they are."""
    allowance = assumed_allowance({"module": module})
    choices = [("profile_shift", _SHIFT, _SHIFTED)]
    if measured.centre_distance:
        choices.append(("mates_shift", _SHIFT, _SHIFTED))
    if measured.helix_angle:
        choices.append(("helix_angle", Spread(measured.helix_angle, _HELIX_ERROR), _MISREAD))
    for picks in product((False, True), repeat=len(choices)):
        picked = list(zip(choices, picks, strict=True))
        unknowns = {name: spread for (name, spread, _), is_free in picked if is_free}
        weight = math.prod(share if is_free else 1 - share for (*_, share), is_free in picked)
        yield unknowns | {"allowance": Spread(allowance, 0.7 * allowance)}, weight


def _guess(
    measured: Measurements, size: Size, angle: float, unknowns: dict[str, Spread], weight: float
) -> Guess:
    known = {"teeth": measured.teeth, "pressure_angle": angle, "helix_angle": measured.helix_angle}
    plain = _PLAIN.model_copy(update=known | {"module": size.module})
    found = fit(partial(_expected, measured, plain), unknowns, _readings(measured, size.module))
    shift = found.unknowns.get("profile_shift", 0)
    keys: dict[str, Any] = {"kind": "spur", size.key: size.value, "teeth": measured.teeth}
    keys["pressure_angle"] = angle
    if abs(shift) > max(_NO_SHIFT, measured.error / size.module):
        keys["profile_shift"] = round(shift, 2)
    if measured.helix_angle:
        helix = found.unknowns.get("helix_angle", measured.helix_angle)
        keys |= {"helix_angle": round(helix, 3), "hand": measured.hand}
    own = {name: value for name, value in found.unknowns.items() if name != "mates_shift"}
    gear = plain.model_copy(update=own)
    return Guess(keys, found, weight * _jaws_weight(measured, gear), _unmeasured(measured, gear))


def _jaws_weight(measured: Measurements, gear: SpurGear) -> float:
    """People span so many teeth that the jaws lie about halfway up the flanks."""
    if not measured.span:
        return 1
    halfway = gear.tip_diameter - 2 * gear.module
    off = (_touching(gear, measured.span) - halfway) / (2 * gear.module)
    return _ANY_SPAN + math.exp(-((off / _JAWS) ** 2) / 2)


def _touching(gear: SpurGear, span: float) -> float:
    """The diameter at which the jaws do."""
    return math.hypot(gear.base_diameter, span * math.cos(gear.base_helix))


def _readings(measured: Measurements, module: float) -> dict[str, Spread]:
    """Tips are turned and roots are cut less closely than flanks, and roots to several depths."""
    made = {
        "tip_diameter": 0.02,
        "across_tips": 0.02,
        "root_diameter": 0.15,
        "centre_distance": 0.01,
    }
    found = {
        name: Spread(value, math.hypot(measured.error, made.get(name, 0) * module))
        for name in (*made, "span", "second_span", "over_pins")
        if (value := getattr(measured, name))
    }
    if measured.pressure_angle:
        found["pressure_angle"] = Spread(measured.pressure_angle, _ANGLE_ERROR)
    return found


def _expected(
    measured: Measurements, plain: SpurGear, mates_shift: float | None = None, **own: float
) -> dict[str, float]:
    gear = plain.model_copy(update=own)
    tip = gear.tip_diameter
    at_least("The tip diameter", tip, gear.base_diameter + gear.module / 10, "flanks lie there")
    found = {
        "tip_diameter": tip,
        "root_diameter": gear.root_diameter,
        "pressure_angle": gear.pressure_angle,
    }
    if measured.across_tips:  # With odd teeth, one jaw lies on the corners of two.
        corner = math.pi / gear.teeth - gear.half_angle(tip) if gear.teeth % 2 else 0
        found["across_tips"] = tip * (1 + math.cos(corner)) / 2
    for name in ("span", "second_span"):
        if count := getattr(measured, f"{name}_teeth"):
            found[name] = gear.span_over(count)
    if measured.pin_diameter:
        found["over_pins"] = gear.over_pins(measured.pin_diameter)
    if measured.mate_teeth:
        teeth, angle = gear.teeth + measured.mate_teeth, gear.transverse_angle
        shift_sum = 0 if mates_shift is None else gear.profile_shift + mates_shift
        gained = 2 * math.tan(math.radians(gear.pressure_angle)) * shift_sum / teeth
        working = angle_of(max(1e-4, involute(angle) + gained))
        found["centre_distance"] = gear.base_diameter * teeth / gear.teeth / 2 / math.cos(working)
    return found


def _unmeasured(measured: Measurements, gear: SpurGear) -> dict[str, Spread]:
    """Spans whose jaws touch the flanks, and the diameters."""
    found = {}
    for count in range(max(2, gear.span_teeth - 3), gear.span_teeth + 4):
        span = gear.span_over(count)
        touching = _touching(gear, span)
        is_new = count not in (measured.span_teeth, measured.second_span_teeth)
        if (
            is_new
            and gear.root_diameter + gear.module < touching < gear.tip_diameter - gear.module / 5
        ):
            found[f"the span over {count} teeth"] = Spread(span, measured.error)
    if not (measured.tip_diameter or measured.across_tips):
        found["the tip_diameter"] = Spread(gear.tip_diameter, measured.error + 0.02 * gear.module)
    if not measured.root_diameter:
        found["the root_diameter"] = Spread(gear.root_diameter, measured.error + 0.15 * gear.module)
    if not measured.over_pins:
        pin = float(f"{1.75 * gear.module:.2g}")
        with suppress(GeometryError):  # Such pins would miss its flanks.
            found[f"over two pins of Ø{pin:g}"] = Spread(gear.over_pins(pin), 2 * measured.error)
    return found
