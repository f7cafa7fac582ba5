"""Bearing distances and loads, entered on a worksheet."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from ..base.values import Vector
from .common_keys import Duty
from .formulas import Worksheet, cos, plain, sin
from .statics import Load, Support

Pair = tuple[str, str]
DRIVING: Pair = ("I", "II")
DRIVEN: Pair = ("III", "IV")
_OUTSIDE = {
    "force": "N", "weight": "N", "force_distance": "mm", "force_angle": "deg", "thrust": "N",
    "axial_weight": "N",
}  # fmt: skip


class Shaft(NamedTuple):
    """Each of its `cases` gives, from a worksheet's values, loads that may act on it together.

    `side` is "input" or "output" where the duty's outside forces of that name act on it.
    """

    bearings: Pair
    axis: Literal[0, 2]
    cases: Sequence[Callable[[Worksheet], list[Load]]]
    side: str = ""

    def loads(self, s: Worksheet, index: int) -> list[Load]:
        """All of one case whose direction is known."""
        loads, side = self.cases[index](s), self.side
        if f"{side}_force_angle_deg" in s and (force := self._total(s, "force", "weight")):
            angle = s[f"{side}_force_angle_deg"]
            loads = [*loads, self._outside(s, force * cos(angle), force * sin(angle))]
        if thrust := self._total(s, "thrust", "axial_weight"):
            loads = [*loads, Load((0, 0, 0), self._vector(0, 0, thrust))]
        return loads

    def roaming(self, s: Worksheet) -> list[Load]:
        """An outside force that may point anywhere across the shaft."""
        force = self._total(s, "force", "weight")
        is_free = force and f"{self.side}_force_angle_deg" not in s
        return [self._outside(s, force, 0)] if is_free else []

    def _total(self, s: Worksheet, *kinds: str) -> float:
        """The sum of those outside forces that the duty states."""
        names = (f"{self.side}_{kind}_N" for kind in kinds)
        return sum(s[name] for name in names if name in s)

    def _outside(self, s: Worksheet, first: float, second: float) -> Load:
        place = self._vector(0, 0, s[f"{self.side}_force_distance_mm"])
        return Load(place, self._vector(first, second, 0))

    def _vector(self, first: float, second: float, along: float) -> Vector:
        return (first, second, along) if self.axis else (along, first, second)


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
        if f"bearing_{name}_mm" in s:  # its shaft is designed
            continue
        s[f"bearing_{name}_mm"] = s.given_or(distance, s.assumed(assumed))
        if distance is None:
            s.assume(f"bearing_{name}")


def positions(s: Worksheet, duty: Duty, pair: Pair) -> tuple[float, float]:
    first, second = s[f"bearing_{pair[0]}_mm"], s[f"bearing_{pair[1]}_mm"]
    return -first, -second if duty.overhung else second


def span(s: Worksheet, duty: Duty, pair: Pair) -> float:
    first, second = positions(s, duty, pair)
    return abs(plain(second) - plain(first))


def enter_outside_forces(s: Worksheet, duty: Duty, pair: Pair, side: str) -> None:
    """The bearings must be placed. A force is assumed half their span beyond the second."""
    stated = {key: getattr(duty, f"{side}_{key}", None) for key in _OUTSIDE}
    for key, unit in _OUTSIDE.items():
        if (value := stated[key]) is not None:
            s[f"{side}_{key}_{unit}"] = s.given(value)
    is_pulled = stated["force"] or stated["weight"]
    if is_pulled and f"{side}_force_distance_mm" not in s:
        beyond = max(plain(positions(s, duty, pair)[1]), 0) + span(s, duty, pair) / 2
        s[f"{side}_force_distance_mm"] = s.assumed(beyond)
        s.assume(f"{side}_force_distance")
    if is_pulled and stated["force_angle"] is None:
        s.note(f"No {side}_force_angle is given, so each bearing has its worst.")


def enter_loads(s: Worksheet, duty: Duty, *shafts: Shaft) -> None:
    """Each bearing's worst case, and for one rotation the components of the first case."""
    for shaft in shafts:
        enter_outside_forces(s, duty, shaft.bearings, shaft.side)
    s.shafts, numbers = (*s.shafts, *shafts), s.scratch()
    for shaft in shafts:
        # The worst cases are found on plain floats, so that only they are written out.
        cases = [sizes.index(max(sizes)) for sizes in _sizes(numbers, duty, shaft)]
        loads, roaming = {i: shaft.loads(s, i) for i in {0, *cases}}, shaft.roaming(s)
        for name, support, worst, along in zip(
            shaft.bearings, supports(s, duty, shaft), cases, cases[2:], strict=False
        ):
            radial = support.radial(loads[worst])
            s[f"bearing_{name}_radial_N"] = (
                s.assumed(radial + support.radial(roaming)) if roaming else radial
            )
            s[f"bearing_{name}_axial_N"] = abs(support.component(loads[along], shaft.axis))
            for direction, letter in enumerate("" if duty.rotation == "both" or roaming else "xyz"):
                s[f"bearing_{name}_{letter}_N"] = support.component(loads[0], direction)


def worst_loads(s: Worksheet, duty: Duty, shaft: Shaft) -> dict[str, float]:
    """The numbers alone, from a worksheet of plain floats."""
    first, second = shaft.bearings
    names = f"bearing_{first}_radial_N", f"bearing_{second}_radial_N", f"bearing_{first}_axial_N"
    return dict(zip(names, map(max, _sizes(s, duty, shaft)), strict=False))


def _sizes(s: Worksheet, duty: Duty, shaft: Shaft) -> list[list[float]]:
    """Both radial loads and both thrusts, each in every case."""
    pair, cases = supports(s, duty, shaft), [shaft.loads(s, i) for i in range(len(shaft.cases))]
    more = [support.radial(shaft.roaming(s)) for support in pair]
    radial = [[each.radial(loads) + more[i] for loads in cases] for i, each in enumerate(pair)]
    return radial + [[abs(each.component(loads, shaft.axis)) for loads in cases] for each in pair]


def supports(s: Worksheet, duty: Duty, shaft: Shaft) -> tuple[Support, Support]:
    first, second = positions(s, duty, shaft.bearings)
    axis, opposed = shaft.axis, duty.has_shafts
    return Support(axis, first, second, True, opposed), Support(axis, second, first, False, opposed)
