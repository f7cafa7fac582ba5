"""Three tapped posts on the lower side wall, for a worm beside the wheel."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil, floor

from ..casing import Casing, tap_drill, tapped_depth
from ..holes import tapped
from ..milled import HoleGroup, Round, Shape
from .mounting import Circle, Feet, Wish

_POST = 2.6  # its diameter, in those of its screw


class Posts(Feet):
    @property
    def diameter(self) -> float:
        return _POST * self.casing.foot_screw

    @property
    def row(self) -> tuple[str, str]:
        return "Feet", f"{len(self.casing.feet)} tapped M{self.casing.foot_screw:g}"

    def placed(self, wish: Wish) -> Casing:
        """They reach past the lower cap and its screws."""
        casing, (left, right) = self.casing, self.casing.length
        blind, post = casing.wheel_bore(-1), ceil(self.diameter / 2) + 1
        top, low = max(casing.outer_radius - post, blind.radius + post), casing.bottom + post
        cap = blind.front + blind.screw + 3
        sole = ceil(max(cap, casing.wall + blind.inner + 2.5 * casing.foot_screw, wish.sole))
        return replace(
            casing, feet=((ceil(left + post), low), (floor(right - post), low), (0, top)), sole=sole
        )

    def shapes(self) -> Iterator[Shape]:
        casing = self.casing
        for x, y in casing.feet:
            yield Round(
                (x, y, casing.inside[0] - 1), (x, y, -casing.sole), self.diameter, name="Post"
            )

    def holes(self, *, in_lid: bool) -> Iterator[HoleGroup]:
        screw, sole = self.casing.foot_screw, -self.casing.sole
        own = [(x, y) for x, y in self.casing.feet if (y > 0) == in_lid]
        rounds = [
            Round((x, y, sole + tapped_depth(screw)), (x, y, sole), tap_drill(screw))
            for x, y in own
        ]
        yield HoleGroup("Feet, faced together", tapped(screw), rounds)

    def on_side_wall(self, side: float) -> list[Circle]:
        return [(foot, self.diameter / 2) for foot in self.casing.feet if side < 0]
