"""What a product consists of."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from ...base.values import Origin
from ...geometry.bodies import Body
from ...records.part import Supply
from ..subject import stated_mass

# A worm or wheel is "included" when it comes with its set and is used as it comes.
Sourcing = Supply | Literal["included", "assembled"]
Place = tuple[Body, ...]  # one part where it lies: one solid, or a wheel's rim and hub
PIECES = "pcs"


class Link(NamedTuple):
    """So much of an article goes into one of its parent."""

    article: "Article"
    quantity: float
    places: tuple[Place, ...] = ()


class Mass(NamedTuple):
    kg: float
    origin: Origin


@dataclass(frozen=True, eq=False)
class Article:
    """A part, an assembly or a consumable, however often the product holds it.

    Its `key` is the name of its first place. Articles of equal `identity` are the same thing. One
    can replace another that has the same `fit` and nowhere more `strength`.
    """

    key: str
    name: str
    supply: Sourcing
    identity: Hashable
    fit: Hashable = None
    strength: tuple[float, ...] = ()
    places: tuple[Place, ...] = ()
    links: tuple[Link, ...] = ()
    unit: str = PIECES
    maker: str | None = None
    order_code: str | None = None
    material: str = ""
    stock: str = ""
    unit_mass: Mass | None = None  # of a consumable

    @property
    def has_revisions(self) -> bool:
        return self.supply in ("made", "finished", "assembled")

    @property
    def has_files(self) -> bool:
        return self.supply in ("made", "finished")

    @property
    def names(self) -> set[str]:
        """Of all its places."""
        return {place[0].member for place in self.places} or {self.key}

    @cached_property
    def mass(self) -> Mass | None:
        """Of one. What is bought to be finished has none, since its finished parts count."""
        if self.places:
            masses = [stated_mass(body) for body in self.places[0]]
            return Mass(round(sum(kg for kg, _ in masses), 6), masses[0][1])
        inside = [(e.quantity, e.article.mass) for e in self.links if e.article.mass]
        if not inside:
            return self.unit_mass
        is_sure = all(mass.origin in ("printed", "derived", "given") for _, mass in inside)
        total = sum(quantity * mass.kg for quantity, mass in inside)
        return Mass(round(total, 6), "derived" if is_sure else "estimated")

    def can_replace(self, other: "Article") -> bool:
        if self.fit is None or self.fit != other.fit:
            return False
        return all(new >= old for new, old in zip(self.strength, other.strength, strict=True))

    def walk(self, level: int = 1) -> Iterator[tuple[int, "Article", Link]]:
        """Each link below it with its level and its parent, depth first."""
        for link in self.links:
            yield level, self, link
            yield from link.article.walk(level + 1)

    def exploded(self) -> dict["Article", float]:
        """How much of each article one of it takes, at all levels."""
        totals: dict[Article, float] = {}
        for link in self.links:
            for article, each in {link.article: 1.0, **link.article.exploded()}.items():
                totals[article] = totals.get(article, 0) + link.quantity * each
        return totals
