"""Where a shaft's bearings lie: as the user gives them, as they are designed, or as is usual."""

from typing import NamedTuple

from ...base.errors import InputError
from ..formulas import Values, Worksheet, plain
from .model import DesignedPlaces, Shaft
from .requirements import GivenShaft, Pair


class Support(NamedTuple):
    """A bearing at `z`, whose mate lies at `other`. Its distance is its size without the sign."""

    name: str
    distance: float
    z: float
    other: float


class _Distance(Values):
    mm: float


class _Arrangement(Values):
    overhung: float


def enter_supports(
    s: Worksheet,
    names: Pair,
    given: GivenShaft,
    usual: tuple[float, float],
    designed: DesignedPlaces | None,
    side: int = 0,
) -> tuple[Support, Support]:
    """Enter both distances from the shaft's first gear. The first bearing lies towards -Z.

    With a `side`, both lie on that side of the gear, the first nearer to it.
    """
    if given.overhung:
        s.new(_Arrangement).overhung = s.given(1)
    if (side := side or -given.overhung) and (
        given.overhung or any(given.distances) or not usual[1]
    ):
        near, far = given.distances
        usual = far / 3 if far else usual[0], 3 * (near or (far / 3 if far else usual[0]))
    distances = []
    for index, (name, stated) in enumerate(zip(names, given.distances, strict=True)):
        found = s.under(f"bearing_{name}").new(_Distance)
        if stated:
            found.mm = s.given(stated)
        elif designed:
            source = "To the bearing's load centre"
            found.mm = s.read(designed.bearings[name], source, origin="derived")
        else:
            found.mm = s.assumed(usual[index])
            _name_assumption(s, given, index)
        distances.append(found.mm)
    first = distances[0] if side > 0 else -distances[0]
    second = -distances[1] if side < 0 else distances[1]
    if side and plain(distances[1]) <= plain(distances[0]):
        keys = tuple(f"bearing_{name}" for name in names)
        raise InputError(f"This gear is overhung, so {keys[1]} must exceed {keys[0]}.", keys)
    return (
        Support(names[0], distances[0], first, second),
        Support(names[1], distances[1], second, first),
    )


def supports_of(shaft: Shaft) -> tuple[Support, Support]:
    """Enter them. Unless they are placed otherwise, they lie beside its outermost gears."""
    inboard = [each for each in shaft.seats if not each.is_outboard]
    first, last = inboard[0], inboard[-1]
    usual = first.gear.usual_distances[0], plain(last.z) + last.gear.usual_distances[1]
    side = first.gear.bearings_side
    usual = shaft.usual or usual
    return enter_supports(shaft.s, shaft.bearings, shaft.given, usual, shaft.designed, side)


def span_of(supports: tuple[Support, Support]) -> float:
    return abs(plain(supports[0].other) - plain(supports[0].z))


def _name_assumption(s: Worksheet, given: GivenShaft, index: int) -> None:
    if given.keys:
        s.assume(f"bearing_{given.keys[index]}")
    elif not given.can_be_designed:
        s.warn("The bearings after IV lie where assumed, beside the outermost gears.")
    else:
        s.note('The bearings between the stages lie where assumed. The scope "shafts" places them.')
