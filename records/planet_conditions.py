"""The conditions under which a sun, its planets and a ring go together."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import islice, product
from typing import NamedTuple

from ..base.errors import GearwrightError, GeometryError
from ..display.figures import listing
from . import pairing
from .spur import SpurGear

_ROUNDING = 0.005  # by which a shift that is copied from a table may be off
_NEARBY = range(-8, 9)  # teeth


class Trio(NamedTuple):
    sun: SpurGear
    planet: SpurGear
    ring: SpurGear


def fitted(gears: Trio, planets: int, distance: float | None) -> Trio:
    """With the shifts and tips that make them a set. A refusal names teeth that would work."""
    try:
        return _fitted(gears, planets, distance)
    except GeometryError as error:
        raise GeometryError(" ".join([str(error), *_ways_out(gears, planets, distance)])) from None


def neighbour_gap(planet: SpurGear, planets: int, distance: float) -> float:
    """Between the tips of two planets."""
    return 2 * distance * math.sin(math.pi / planets) - planet.tip_diameter


def _fitted(gears: Trio, planets: int, distance: float | None) -> Trio:
    sun, planet, ring = gears
    with _condition("assembly"):
        if (sun.teeth + ring.teeth) % planets:
            raise GeometryError(
                f"The {sun.teeth + ring.teeth} teeth of sun and ring together cannot be divided "
                f"among {planets} evenly spaced planets."
            )
    with _condition("the ring's interference"):
        pairing.check_kinds(planet, ring)
    with _condition("one axis"):
        sun, planet, ring = _on_one_axis(gears, distance)
    sun, planet = pairing.shortened(sun, planet)
    planet, ring = pairing.shortened(planet, ring)
    pairing.check_tips(sun, planet)
    with _condition("the ring's interference"):
        pairing.check_tips(planet, ring)
    with _condition("neighbours"):
        if (gap := neighbour_gap(planet, planets, pairing.centre_distance(sun, planet))) <= 0:
            raise GeometryError(f"The tips of {planets} planets would overlap by {-gap:.3g} mm.")
    return Trio(sun, planet, ring)


@contextmanager
def _condition(name: str) -> Iterator[None]:
    try:
        yield
    except GeometryError as error:
        raise GeometryError(f"The condition of {name} is not met. {error}") from None


def _on_one_axis(gears: Trio, distance: float | None) -> Trio:
    """Both meshes need one centre distance. The shifts that are not given bring that about."""
    sun, planet, ring = gears
    is_given = [each.origins["profile_shift"] != "assumed" for each in gears]
    if distance is None:
        distance = pairing.centre_distance(sun, planet)
        if not any(is_given) and ring.teeth != sun.teeth + 2 * planet.teeth:
            raise GeometryError(
                f"Without profile shifts the ring needs {sun.teeth + 2 * planet.teeth} teeth: the "
                "sun's and twice a planet's. Give a centre_distance to have the shifts worked out."
            )
    outer = pairing.shift_sum_at(sun, planet, distance)
    inner = pairing.shift_sum_at(planet, ring, distance)
    if is_given[1] and not is_given[0]:
        own = planet.profile_shift
    elif is_given[0]:
        own = outer - sun.profile_shift
    elif is_given[2]:
        own = inner - ring.profile_shift
    else:
        own = outer - pairing.pinions_share(outer, planet.teeth / sun.teeth) if outer else 0
    shifts = outer - own, own, inner - own
    return Trio(*map(_shifted, Trio._fields, gears, shifts, is_given, [distance] * 3))


def _shifted(role: str, gear: SpurGear, shift: float, is_given: bool, distance: float) -> SpurGear:
    miss = abs(shift - gear.profile_shift)
    need = (
        f"At a centre_distance of {distance:.6g}, the {role} needs a profile_shift of {shift:.4g}"
    )
    if is_given and miss > _ROUNDING:
        raise GeometryError(f"{need}, not {gear.profile_shift:.4g}.")
    if not -1 <= shift <= 1.5:
        raise GeometryError(f"{need}, and no gear is shifted so far.")
    return gear if miss < 1e-8 else pairing.changed(gear, profile_shift=shift)


def _ways_out(gears: Trio, planets: int, distance: float | None) -> Iterator[str]:
    if found := list(islice(_nearest_teeth(gears, planets), 3)):
        yield (
            "The nearest teeth of sun, planet and ring that work without shifts are "
            f"{listing(found)}."
        )
    if counts := [str(count) for count in range(2, 10) if _works(gears, count, distance)]:
        yield f"Numbers of planets with which your teeth work: {listing(counts)}."


def _nearest_teeth(gears: Trio, planets: int) -> Iterator[str]:
    own = [each.teeth for each in gears]
    pairs = ((own[0] + one, own[1] + other) for one, other in product(_NEARBY, _NEARBY))
    trials = [(s, p, s + 2 * p) for s, p in pairs if min(s, p) > 7 and 2 * (s + p) % planets == 0]
    for teeth in sorted(trials, key=lambda each: math.dist(each, own)):
        with suppress(GearwrightError):  # these teeth cannot be made, so they are no way out
            if _works(Trio(*map(_bare, gears, teeth)), planets, None):
                yield "/".join(map(str, teeth))


def _bare(gear: SpurGear, teeth: int) -> SpurGear:
    same = "module", "pressure_angle", "helix_angle", "hand", "internal", "addendum", "dedendum"
    return SpurGear(teeth=teeth, **{name: getattr(gear, name) for name in same})


def _works(gears: Trio, planets: int, distance: float | None) -> bool:
    try:
        _fitted(gears, planets, distance)
    except GeometryError:
        return False
    return True
