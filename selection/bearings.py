"""Bearing distances and loads, entered on a worksheet."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from .duty import Duty
from .formulas import Worksheet, plain
from .statics import Load, Support

Pair = tuple[str, str]
DRIVING: Pair = ("I", "II")
DRIVEN: Pair = ("III", "IV")


class Shaft(NamedTuple):
    """Each of its `cases` gives, from a worksheet's values, loads that may act on it together."""

    bearings: Pair
    axis: Literal[0, 2]
    cases: Sequence[Callable[[Worksheet], list[Load]]]


def loaded_senses(duty: Duty, *, both: bool = False) -> tuple[int, ...]:
    """The turns, ccw positive, whose flanks carry load. The duty's own comes first."""
    first = -1 if duty.rotation == "cw" else 1
    return (first, -first) if both or duty.rotation == "both" else (first,)


def name_raising_turn(s: Worksheet, duty: Duty) -> None:
    s.note(
        f"rotation {duty.rotation} is the turn that raises. The radial and axial loads hold for "
        "lowering too; the components are those of raising."
    )


def place(s: Worksheet, duty: Duty, pair: Pair, first: float, second: float) -> None:
    """Enter a shaft's bearing distances: as given, or else `first` and `second`."""
    given = [getattr(duty, f"bearing_{name}") for name in pair]
    if duty.overhung:
        s.overhung = s.given(1)
        first = given[1] / 3 if given[1] else first
        second = 3 * (given[0] or first)
    for name, distance, assumed in zip(pair, given, (first, second), strict=True):
        s[f"bearing_{name}_mm"] = s.given_or(distance, s.assumed(assumed))
        if distance is None:
            s.assume(f"bearing_{name}")


def positions(s: Worksheet, duty: Duty, pair: Pair) -> tuple[float, float]:
    first, second = s[f"bearing_{pair[0]}_mm"], s[f"bearing_{pair[1]}_mm"]
    return -first, -second if duty.overhung else second


def span(s: Worksheet, duty: Duty, pair: Pair) -> float:
    first, second = positions(s, duty, pair)
    return abs(plain(second) - plain(first))


def enter_loads(s: Worksheet, duty: Duty, *shafts: Shaft) -> None:
    """Each bearing's worst case, and for one rotation the components of the first case."""
    numbers = s.scratch()
    for shaft in shafts:
        # The worst cases are found on plain floats, so that only they are written out.
        *across, along = (sizes.index(max(sizes)) for sizes in _sizes(numbers, duty, shaft))
        loads = {index: shaft.cases[index](s) for index in {0, *across, along}}
        for name, support, worst in zip(
            shaft.bearings, supports(s, duty, shaft), across, strict=True
        ):
            s[f"bearing_{name}_radial_N"] = support.radial(loads[worst])
            s[f"bearing_{name}_axial_N"] = abs(support.component(loads[along], shaft.axis))
            for direction, letter in enumerate("" if duty.rotation == "both" else "xyz"):
                s[f"bearing_{name}_{letter}_N"] = support.component(loads[0], direction)


def worst_loads(s: Worksheet, duty: Duty, shaft: Shaft) -> dict[str, float]:
    """The numbers alone, from a worksheet of plain floats."""
    first, second = shaft.bearings
    names = f"bearing_{first}_radial_N", f"bearing_{second}_radial_N", f"bearing_{first}_axial_N"
    return dict(zip(names, map(max, _sizes(s, duty, shaft)), strict=True))


def _sizes(s: Worksheet, duty: Duty, shaft: Shaft) -> list[list[float]]:
    """Both radial loads and the thrust, each in every case."""
    (locating, floating), cases = supports(s, duty, shaft), [case(s) for case in shaft.cases]
    thrusts = [abs(locating.component(loads, shaft.axis)) for loads in cases]
    return [[*map(locating.radial, cases)], [*map(floating.radial, cases)], thrusts]


def supports(s: Worksheet, duty: Duty, shaft: Shaft) -> tuple[Support, Support]:
    first, second = positions(s, duty, shaft.bearings)
    return Support(shaft.axis, first, second, True), Support(shaft.axis, second, first, False)
