"""Two gears in mesh: their working angle, and the shifts and tips that make them a pair."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from ..base.errors import GeometryError, InputError
from .part import at_least, at_most
from .rack import Rack
from .ranges import working_ranges
from .spur import SpurGear, angle_of, involute
from .toothed import MAX_TEETH

LOW_CONTACT = 1.2
_LEAST_INVOLUTE = 1e-3  # of the working angle, which is then about 8°
_SHIFTS = -1, 1.5  # the least and the greatest that a gear may have


def working_angle(pinion: SpurGear, gear: SpurGear) -> float:
    """In the plane of the gears, in radians."""
    if not (shift := pinion.profile_shift + gear.profile_shift):
        return pinion.transverse_angle
    reference, rate = involute(pinion.transverse_angle), _involute_per_shift(pinion, gear)
    limit = at_most if gear.internal else at_least
    why = "beyond that no centre distance brings the flanks into mesh"
    limit("The sum of both gears' profile_shift", shift, (_LEAST_INVOLUTE - reference) / rate, why)
    return angle_of(reference + shift * rate)


def centre_distance(pinion: SpurGear, gear: SpurGear) -> float:
    return round(_between_bases(pinion, gear) / math.cos(working_angle(pinion, gear)), 9)


def at_distance(pinion: SpurGear, gear: SpurGear, distance: float) -> tuple[SpurGear, SpurGear]:
    """The gears with the shifts that put them in mesh at this distance."""
    if all(each.origins["profile_shift"] != "assumed" for each in (pinion, gear)):
        with _naming_what_meshes(pinion, gear):
            found = centre_distance(pinion, gear)
        if abs(found - distance) < 1e-3:
            return pinion, gear
        message = f"centre_distance is {distance:g}, but both shifts give {found:.6g}."
        raise InputError(f"{message} Leave one out.", ("centre_distance",))
    try:
        return _shifted_to(pinion, gear, distance)
    except GeometryError as error:
        m, unshifted = gear.module, _between_bases(pinion, gear) / math.cos(pinion.transverse_angle)
        step = 10 ** math.floor(math.log10(m / 20))
        trial = partial(_shifted_to, pinion, gear)
        if found_ranges := working_ranges(trial, unshifted - 3 * m, unshifted + 3 * m, step):
            raise GeometryError(
                f"centre_distance is {distance:g}, but profile shifts bring these gears into mesh "
                f"{found_ranges}. {error}"
            ) from None
        raise


def with_clear_tips(pinion: SpurGear, gear: SpurGear) -> tuple[SpurGear, SpurGear]:
    """Shortened, unless they are given, to keep the clearance that a shift would take."""
    with _naming_what_meshes(pinion, gear):
        return shortened(pinion, gear)


def check_pair(pinion: SpurGear, gear: SpurGear) -> None:
    with _naming_what_meshes(pinion, gear):
        check_tips(pinion, gear)


def contact_ratio(pinion: SpurGear, gear: SpurGear | None) -> float:
    """In the plane of the gears. Without a `gear`, on a rack with the pinion's addendum."""
    own = math.sqrt(pinion.tip_diameter**2 - pinion.base_diameter**2) / 2
    if gear is None:
        sine = math.sin(pinion.transverse_angle)
        tips = (pinion.depths[0] - pinion.profile_shift) * pinion.module
        first, last = max(0, pinion.reference_diameter / 2 * sine - tips / sine), own
    else:
        line = centre_distance(pinion, gear) * math.sin(working_angle(pinion, gear))
        other = math.sqrt(gear.tip_diameter**2 - gear.base_diameter**2) / 2
        first, last = (
            max(0, gear.outwards * (line - other)),
            own if gear.internal else min(line, own),
        )
    return (last - first) / (math.pi * pinion.base_diameter / pinion.teeth)


def mesh_warnings(ratio: float, **gears: SpurGear) -> list[str]:
    """About a mesh with this contact ratio, whose gears are given by their roles."""
    found = [
        f"The {role}'s tips are cut to Ø{gear.tip_diameter:.6g}, to clear its mate."
        for role, gear in gears.items()
        if gear.origins.get("turned_tip") == "derived"
    ]
    if ratio < LOW_CONTACT:
        found.append(
            f"The contact ratio is only {ratio:.2f}. Under {LOW_CONTACT} the teeth run roughly, "
            "and an error in the distance may let them lose contact."
        )
    return found


def check_mesh(driver: SpurGear, driven: SpurGear | Rack) -> None:
    for name in ("module", "pressure_angle", "helix_angle"):
        one, other = getattr(driver, name), getattr(driven, name)
        if not math.isclose(one, other, rel_tol=1e-9):
            raise GeometryError(
                f"The parts do not mesh: their {name} is {one:.5g} and {other:.5g}."
            )
    if bool(driver.herringbone) != bool(driven.herringbone):
        raise GeometryError("The parts do not mesh: only one of them is a herringbone.")
    is_ring = isinstance(driven, SpurGear) and driven.internal
    if driver.helix_angle and (driver.hand == driven.hand) != is_ring:
        need = "the same hand" if is_ring else "opposite hands"
        raise GeometryError(f"The parts do not mesh: they need {need}.")


def check_kinds(pinion: SpurGear, gear: SpurGear) -> None:
    if pinion.internal:
        raise GeometryError("The internal gear of a pair is its gear, not its pinion.")
    if gear.internal:
        why = "the pinion must fit in it"
        at_least("The internal gear's number of teeth", gear.teeth, pinion.teeth + 4, why)


@contextmanager
def _naming_what_meshes(pinion: SpurGear, gear: SpurGear) -> Iterator[None]:
    """Add to a refusal the values of each key with which the pair meshes, if all else stays."""
    try:
        yield
    except GeometryError as error:
        ways = []
        for role, key, limits in (
            ("pinion", "profile_shift", (*_SHIFTS, 0.01)),
            ("gear", "profile_shift", (*_SHIFTS, 0.01)),
            *([("gear", "teeth", (gear.teeth, MAX_TEETH, 1))] if gear.internal else []),
        ):
            if found := working_ranges(partial(_try_with, pinion, gear, role, key), *limits):
                ways.append(f"the {role}'s {key} {found}")
        if not ways:
            raise
        raise GeometryError(f"{error} The pair meshes with {', or with '.join(ways)}.") from None


def _try_with(pinion: SpurGear, gear: SpurGear, role: str, key: str, value: float) -> None:
    """Raise if the pair does not mesh with this one change."""
    pair = {"pinion": pinion, "gear": gear}
    for name, each in pair.items():
        changes: dict[str, Any] = {key: value} if name == role else {}
        if each.origins.get("turned_tip") == "derived":  # it was shortened for the old values
            changes["turned_tip"] = None
        if changes:
            pair[name] = changed(each, **changes)
    check_tips(*shortened(**pair))


def _shifted_to(pinion: SpurGear, gear: SpurGear, distance: float) -> tuple[SpurGear, SpurGear]:
    """A shift that is given stays. If neither is, the smaller gear gets more."""
    total = shift_sum_at(pinion, gear, distance)
    missing = total - pinion.profile_shift - gear.profile_shift
    if abs(missing) > 0.01 or abs(centre_distance(pinion, gear) - distance) >= 1e-3:
        first, second = (e.origins["profile_shift"] != "assumed" for e in (pinion, gear))
        share = 0 if gear.internal else pinions_share(total, gear.teeth / pinion.teeth)
        own = pinion.profile_shift if first else total - gear.profile_shift if second else share
        for role, shift in (("pinion", own), ("gear", total - own)):
            name, why = f"The {role}'s profile_shift there", "no gear is shifted further"
            at_least(name, shift, _SHIFTS[0], why)
            at_most(name, shift, _SHIFTS[1], why)
        pinion, gear = (
            changed(pinion, profile_shift=own),
            changed(gear, profile_shift=total - own),
        )
    check_tips(*shortened(pinion, gear))
    return pinion, gear


def shortened(pinion: SpurGear, gear: SpurGear) -> tuple[SpurGear, SpurGear]:
    a = centre_distance(pinion, gear)
    # Each one's clearance, at least a tenth of a module, is what it would have without shifts.
    own, other = (
        2 * gear.module * max(0.1, mate.depths[1] - each.depths[0])
        for each, mate in ((pinion, gear), (gear, pinion))
    )
    if gear.internal:
        tips = (
            gear.root_diameter - 2 * a - own,
            max(pinion.root_diameter + 2 * a + other, _least_ring_tip(pinion, gear)),
        )
    else:
        tips = 2 * a - gear.root_diameter - own, 2 * a - pinion.root_diameter - other
    first, second = (
        changed(each, turned_tip=round(tip, 9))
        if not (each.turned_tip or each.catalog)
        and each.outwards * (each.tip_diameter - tip) > 1e-6
        else each
        for each, tip in zip((pinion, gear), tips, strict=True)
    )
    return first, second


def check_tips(pinion: SpurGear, gear: SpurGear) -> None:
    room = 2 * (gear.outwards * centre_distance(pinion, gear) - 0.1 * gear.module)
    for role, one, other in (("pinion", pinion, gear), ("gear", gear, pinion)):
        limit = at_least if one.internal else at_most
        reach = one.outwards * (room - other.outwards * other.root_diameter)
        why = "its tips need a clearance of 0.1 modules from the other gear's roots"
        limit(f"The {role}'s tip_diameter", one.tip_diameter, reach, why)
    if gear.internal:
        least, why = _least_ring_tip(pinion, gear) - 1e-6, "it would cut into the pinion's fillets"
        at_least("The gear's tip_diameter", gear.tip_diameter, least, why)
        if tips_collide(pinion, gear):
            raise GeometryError("The tips of both gears would collide as they leave the mesh.")


def _involute_per_shift(pinion: SpurGear, gear: SpurGear) -> float:
    teeth = pinion.teeth + gear.outwards * gear.teeth
    return 2 * math.tan(math.radians(pinion.pressure_angle)) / teeth


def _between_bases(pinion: SpurGear, gear: SpurGear) -> float:
    return (gear.base_diameter + gear.outwards * pinion.base_diameter) / 2


def _least_ring_tip(pinion: SpurGear, ring: SpurGear) -> float:
    """That which just meets the start of the pinion's involute."""
    sine, alpha = math.sin(pinion.transverse_angle), math.radians(pinion.pressure_angle)
    depth = pinion.depths[1] - pinion.profile_shift - pinion.tool_radius * (1 - math.sin(alpha))
    start = pinion.reference_diameter / 2 * sine - depth * pinion.module / sine
    start = max(start, -0.6 * start)  # undercut takes some of the involute too
    line = centre_distance(pinion, ring) * math.sin(working_angle(pinion, ring))
    return math.hypot(ring.base_diameter, 2 * (line + start))


def tips_collide(pinion: SpurGear, ring: SpurGear) -> bool:
    """Where the tip circles cross. This is called trochoid interference."""
    a, working = centre_distance(pinion, ring), involute(working_angle(pinion, ring))
    small, large = pinion.tip_diameter / 2, ring.tip_diameter / 2
    own, other = (involute(math.acos(e.base_diameter / e.tip_diameter)) for e in (pinion, ring))
    cosines = (
        (large**2 - small**2 + side * a**2) / (2 * a * r) for side, r in ((-1, small), (1, large))
    )
    first, second = (math.acos(max(-1, min(1, each))) for each in cosines)
    return (first + own - working) * pinion.teeth / ring.teeth + working - other < second - 1e-11


def enters_sideways(pinion: SpurGear, ring: SpurGear) -> bool:
    """Whether it can be moved into mesh from the ring's middle, without trimming interference."""
    own, other = (math.acos(each.base_diameter / each.tip_diameter) for each in (pinion, ring))
    ratio, cosines = ring.teeth / pinion.teeth, math.cos(own) / math.cos(other)
    squares = (1 - cosines**2) / (1 - ratio**-2), (cosines**-2 - 1) / (ratio**2 - 1)
    if not all(0 <= each <= 1 for each in squares):
        return False
    first, second = (math.asin(math.sqrt(each)) for each in squares)
    working = involute(working_angle(pinion, ring))
    return first + involute(own) - working >= ratio * (second + involute(other) - working)


def shift_sum_at(pinion: SpurGear, gear: SpurGear, distance: float) -> float:
    """Of both profile shifts, with which they mesh at this distance."""
    bases = _between_bases(pinion, gear)
    if distance < 1.011 * bases:
        raise GeometryError("No profile shift brings the gears so near each other.")
    gained = involute(math.acos(bases / distance)) - involute(pinion.transverse_angle)
    return round(gained / _involute_per_shift(pinion, gear), 12)


def pinions_share(total: float, ratio: float) -> float:
    """Of a sum of shifts. The smaller gear gets more, since its roots are the weaker."""
    return (total + (ratio - 1) / 2) / (ratio + 1)


def changed(gear: SpurGear, **changes: Any) -> SpurGear:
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
