"""A plate with four holes: under the worm, or on a pedestal on the lid."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import ceil, floor

from ..casing import Casing, edge_distance, pad_diameter
from ..milled import Block, HoleGroup, Round, Shape, Span
from ..standards import screw_size
from .mounting import Circle, Feet, Wish

_PEDESTAL = 0.85  # of the plate's length


class _Plate(Feet):
    @property
    @abstractmethod
    def length(self) -> Span: ...

    @property
    def edge(self) -> float:
        return edge_distance(self.casing.foot_screw)

    @property
    def plate(self) -> Block:
        casing, zs = self.casing, [z for _, z in self.casing.feet]
        low, high = sorted(-self.up[1] * (casing.sole - e) for e in (0, casing.foot_thickness))
        width = min(zs) - self.edge, max(zs) + self.edge
        return Block(self.length, (low, high), width, self.edge / 2, rounded=1, name="Foot plate")

    @property
    def row(self) -> tuple[str, str]:
        return "Feet", f"{len(self.casing.feet)} holes for M{self.casing.foot_screw:g}"

    def shapes(self) -> Iterator[Shape]:
        yield self.plate

    def holes(self, *, in_lid: bool) -> Iterator[HoleGroup]:
        (low, high), feet = self.plate.y, self.casing.feet
        size = screw_size(self.casing.foot_screw).clearance
        if (low > 0) == in_lid:
            rounds = [Round((x, low, z), (x, high, z), size) for x, z in feet]
            yield HoleGroup("Feet", f"Ø{size:g} through", rounds)

    def across_ribs(self, x: float, gap: float) -> list[Span]:
        """Above a hole, the screw needs room to go in."""
        casing, (low, high) = self.casing, self.plate.y
        reach = casing.rib_thickness / 2 + 1.3 * casing.foot_screw
        is_bolted = any(abs(x - at) < reach for at, _ in casing.feet)
        clear = gap + 5 * casing.foot_screw if is_bolted else gap
        return [(low - clear, high + clear)]

    def _with_feet(self, xs: Span, sole: float, wish: Wish) -> Casing:
        """A forerunner's holes are kept where they lie beside the walls, and not far within."""
        (back, front), (left, right) = self.casing.sides, xs
        zs = floor(back - self.edge), ceil(front + self.edge)
        is_beside = all(not zs[0] < z < zs[1] for _, z in wish.feet)
        is_along = all(0.75 <= x / (left if x < 0 else right) <= 1 for x, _ in wish.feet)
        feet = wish.feet if wish.feet and is_beside and is_along else tuple(product(xs, zs))
        return replace(self.casing, feet=feet, sole=max(sole, wish.sole))


class PlateUnderWorm(_Plate):
    @property
    def length(self) -> Span:
        return self.casing.length

    def placed(self, wish: Wish) -> Casing:
        """Its sole is the housing's bottom, which is made as deep as is wished."""
        left, right = self.casing.length
        xs = ceil(left + self.edge), floor(right - self.edge)
        return self._with_feet(xs, -self.casing.bottom, wish._replace(sole=0))


class PlateOnLid(_Plate):
    """The gearbox stands on its head, with the worm above the wheel."""

    @property
    def length(self) -> Span:
        xs = [x for x, _ in self.casing.feet]
        return min(xs) - self.edge, max(xs) + self.edge

    def placed(self, wish: Wish) -> Casing:
        casing, reach = self.casing, ceil(0.8 * self.casing.outer_radius)
        past_the_drain = max(casing.wall + 1, pad_diameter(wish.plug) / 2 + 3)
        return self._with_feet(
            (-reach, reach), ceil(casing.radius + past_the_drain + casing.foot_thickness), wish
        )

    def shapes(self) -> Iterator[Shape]:
        yield (plate := self.plate)
        left, right = (end * _PEDESTAL for end in plate.x)
        yield Block((left, right), (1, plate.y[0] + 1), self.casing.sides, name="Pedestal")

    def adds_side_wall(self, circle: Circle) -> bool:
        (x, y), radius = circle
        return y > 0 and abs(x) + radius < self.casing.radius / 2
