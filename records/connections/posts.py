"""Three tapped posts on the side wall without a shaft, for a worm beside the wheel."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from ..casing import SHIM, Casing, tap_drill, tapped_depth
from ..holes import listed, tapped
from ..milled import HoleGroup, Round, Shape
from .mounting import Circle, Mounting

_POST = 2.6  # its diameter, in those of its screw


class Posts(Mounting):
    up = (0, 0, 1)

    @property
    def diameter(self) -> float:
        return _POST * self.casing.foot_screw

    @property
    def row(self) -> tuple[str, str]:
        return "Feet", f"{len(self.casing.feet)} tapped M{self.casing.foot_screw:g}"

    def placed(self, plug: float) -> Casing:
        """They reach past the blind cap and its screws."""
        casing, (left, right) = self.casing, self.casing.length
        blind, post = casing.wheel_bore(-1), ceil(self.diameter / 2) + 1
        top, low = max(casing.outer_radius - post, blind.radius + post), casing.bottom + post
        cap = blind.face + SHIM + blind.thickness + blind.screw + 3
        sole = ceil(max(cap, casing.wall + blind.inner + 2.5 * casing.foot_screw))
        return replace(casing, feet=((left + post, low), (right - post, low), (0, top)), sole=sole)

    def shapes(self) -> Iterator[Shape]:
        casing = self.casing
        for x, y in casing.feet:
            yield Round((x, y, -casing.sole), (x, y, casing.inside[0] - 1), self.diameter)

    def holes(self, *, in_lid: bool) -> Iterator[HoleGroup]:
        screw, sole = self.casing.foot_screw, -self.casing.sole
        own = [(x, y) for x, y in self.casing.feet if (y > 0) == in_lid]
        rounds = [
            Round((x, y, sole), (x, y, sole + tapped_depth(screw)), tap_drill(screw))
            for x, y in own
        ]
        where = f"{listed(own, 'x, y')}; faced together at z = {sole:g}"
        yield HoleGroup(f"{len(own)} in the feet", tapped(screw), where, rounds)

    def on_side_wall(self, side: float) -> list[Circle]:
        return [(foot, self.diameter / 2) for foot in self.casing.feet if side < 0]
