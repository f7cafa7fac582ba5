"""Two gears in mesh: their working angle, and the shifts and tips that make them a pair."""

import math
from typing import Any

from ..base.errors import GeometryError, InputError
from .part import at_least, at_most
from .spur import DEDENDUM, SpurGear, angle_of, involute

_CLEARANCE = DEDENDUM - 1  # in modules


def working_angle(pinion: SpurGear, gear: SpurGear) -> float:
    """In the plane of the gears, in radians."""
    if not (shift := pinion.profile_shift + gear.profile_shift):
        return pinion.transverse_angle
    target = involute(pinion.transverse_angle) + shift * _involute_per_shift(pinion, gear)
    cure = "lower" if gear.internal else "raise"
    at_least("The involute of the working angle", target, 1e-3, f"{cure} profile_shift")
    return angle_of(target)


def centre_distance(pinion: SpurGear, gear: SpurGear) -> float:
    return round(_between_bases(pinion, gear) / math.cos(working_angle(pinion, gear)), 9)


def at_distance(pinion: SpurGear, gear: SpurGear, distance: float) -> tuple[SpurGear, SpurGear]:
    """A shift that is given stays. If neither is, the smaller gear gets more."""
    least = _between_bases(pinion, gear)
    at_least("centre_distance", distance, 1.011 * least, "no profile shift brings them nearer")
    gained = involute(math.acos(least / distance)) - involute(pinion.transverse_angle)
    total = round(gained / _involute_per_shift(pinion, gear), 12)
    first, second = (e.origins["profile_shift"] != "assumed" for e in (pinion, gear))
    if abs(centre_distance(pinion, gear) - distance) < 1e-3:
        return pinion, gear
    if first and second:
        found = centre_distance(pinion, gear)
        message = (
            f"centre_distance is {distance:g}, but both shifts give {found:.6g}. Leave one out."
        )
        raise InputError(message, ("centre_distance",))
    ratio = gear.teeth / pinion.teeth
    share = 0 if gear.internal else (total + (ratio - 1) / 2) / (ratio + 1)
    own = pinion.profile_shift if first else total - gear.profile_shift if second else share
    why = "centre_distance needs a profile shift that is out of range"
    for shift in (own, total - own):
        at_least("Each profile_shift", shift, -1, why)
        at_most("Each profile_shift", shift, 1.5, why)
    return _changed(pinion, profile_shift=own), _changed(gear, profile_shift=total - own)


def with_clear_tips(pinion: SpurGear, gear: SpurGear) -> tuple[SpurGear, SpurGear]:
    """Shortened, unless they are given, to keep the clearance that a shift would take."""
    a, gap = centre_distance(pinion, gear), 2 * _CLEARANCE * gear.module
    if gear.internal:
        tips = (
            gear.root_diameter - 2 * a - gap,
            max(pinion.root_diameter + 2 * a + gap, _least_ring_tip(pinion, gear)),
        )
    else:
        tips = 2 * a - gear.root_diameter - gap, 2 * a - pinion.root_diameter - gap
    first, second = (
        _changed(each, turned_tip=round(tip, 9))
        if not (each.turned_tip or each.catalog)
        and each.outwards * (each.tip_diameter - tip) > 1e-6
        else each
        for each, tip in zip((pinion, gear), tips, strict=True)
    )
    return first, second


def check_pair(pinion: SpurGear, gear: SpurGear) -> None:
    a, least = centre_distance(pinion, gear), 0.1 * gear.module
    for one, other in ((pinion, gear), (gear, pinion)):
        reach = (one.outwards * one.tip_diameter + other.outwards * other.root_diameter) / 2
        at_least("The tip clearance", gear.outwards * a - reach, least, "lower tip_diameter")
    if gear.internal:
        why = "it would cut into the pinion's fillets"
        at_least(
            "The ring's tip diameter", gear.tip_diameter, _least_ring_tip(pinion, gear) - 1e-6, why
        )
        why = "they would meet as they leave the mesh; give the ring more teeth"
        at_least("The angle between the tips", _tip_gap(pinion, gear), 0, why)


def check_kinds(pinion: SpurGear, gear: SpurGear) -> None:
    if pinion.internal:
        raise GeometryError("The internal gear of a pair is its gear, not its pinion.")
    if gear.internal:
        at_least("The ring's teeth", gear.teeth, pinion.teeth + 4, "the pinion must fit in it")


def _involute_per_shift(pinion: SpurGear, gear: SpurGear) -> float:
    teeth = pinion.teeth + gear.outwards * gear.teeth
    return 2 * math.tan(math.radians(pinion.pressure_angle)) / teeth


def _between_bases(pinion: SpurGear, gear: SpurGear) -> float:
    return (gear.base_diameter + gear.outwards * pinion.base_diameter) / 2


def _least_ring_tip(pinion: SpurGear, ring: SpurGear) -> float:
    """That which just meets the start of the pinion's involute."""
    sine, alpha = math.sin(pinion.transverse_angle), math.radians(pinion.pressure_angle)
    depth = DEDENDUM - pinion.profile_shift - pinion.tool_radius * (1 - math.sin(alpha))
    start = pinion.reference_diameter / 2 * sine - depth * pinion.module / sine
    start = max(start, -0.6 * start)  # undercut takes some of the involute too
    line = centre_distance(pinion, ring) * math.sin(working_angle(pinion, ring))
    return math.hypot(ring.base_diameter, 2 * (line + start))


def _tip_gap(pinion: SpurGear, ring: SpurGear) -> float:
    """On the ring, where the tip circles cross, in degrees."""
    a, working = centre_distance(pinion, ring), involute(working_angle(pinion, ring))
    small, large = pinion.tip_diameter / 2, ring.tip_diameter / 2
    own, other = (involute(math.acos(e.base_diameter / e.tip_diameter)) for e in (pinion, ring))
    cosines = (
        (large**2 - small**2 + side * a**2) / (2 * a * r) for side, r in ((-1, small), (1, large))
    )
    first, second = (math.acos(max(-1, min(1, each))) for each in cosines)
    return math.degrees(
        (first + own - working) * pinion.teeth / ring.teeth + working - other - second
    )


def _changed(gear: SpurGear, **changes: Any) -> SpurGear:
    """Made again from what was given, so that what follows by rule follows anew."""
    if gear.catalog:
        raise InputError(f"{gear.designation} is a stock gear, and cannot be shifted.")
    kept = {
        name: getattr(gear, name) for name, origin in gear.origins.items() if origin != "assumed"
    }
    origins = {name: gear.origins[name] for name in kept} | dict.fromkeys(changes, "derived")
    return SpurGear.model_validate(
        kept | changes | {"name": gear.name, "code": gear.code, "origins": origins}
    )
