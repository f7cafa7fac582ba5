"""A product for a PDM system: nested assemblies, and one numbered product for equal parts."""

import hashlib
from datetime import UTC, datetime
from functools import cache

import cadquery as cq

from ...geometry.bodies import Body
from ...geometry.tolerances import toleranced
from ...records.fittings import ParallelKey, RimBolt
from ..attributes import ASCII, Attributes, part_attributes
from ..files import now
from ..product.articles import Article, Place
from ..product.numbering import Product
from .pmi import marked
from .validation import Measures
from .writer import Described, Identity, described_step


def product_step(product: Product, flat: cq.Assembly) -> bytes:
    """`flat` has its solids in their places, with their attributes."""
    tree = _Tree(product, flat, with_pmi=False)
    return described_step(tree.assembly(product.top), tree.described, now())


def part_step(product: Product, flat: cq.Assembly, article: Article) -> bytes:
    """One part in its own frame. It has its tolerances, and no loads, which change without it."""
    tree = _Tree(product, flat, with_pmi=True)
    day = datetime.fromisoformat(product[article].date).replace(tzinfo=UTC)
    return described_step(tree.part(article, article.key, cq.Location()), tree.described, day)


class _Tree:
    """Makes the nodes, and keeps what is to be written of each under its name."""

    def __init__(self, product: Product, flat: cq.Assembly, *, with_pmi: bool) -> None:
        self._product, self._flat, self._with_pmi = product, flat, with_pmi
        self._described: dict[str, Described] = {}
        self._measures = cache(Measures.of)

    def described(self, node: cq.Assembly) -> Described:
        return self._described[node.name]

    def assembly(self, article: Article) -> cq.Assembly:
        node = cq.Assembly(name=article.key)
        for link in article.links:
            if link.article.supply == "assembled":
                node.add(self.assembly(link.article))
            for place in link.places:
                node.add(self._placed(link.article, place))
        own = self._flat.metadata if article is self._product.top else {}
        self._describe_group(node, article, own | self._numbers(article))
        return node

    def part(self, article: Article, name: str, place: cq.Location) -> cq.Assembly:
        """A wheel with a rim is an assembly of its two materials."""
        bodies, numbers = article.places[0], self._numbers(article)
        if len(bodies) == 1:
            return self._leaf(bodies[0], name, place, self._identity(article), numbers)
        node = cq.Assembly(name=name, loc=place)
        for body in bodies:
            identity = self._identity(article, body.piece)
            node.add(self._leaf(body, f"{name}_{body.piece}", cq.Location(), identity, numbers))
        self._describe_group(node, article, numbers)
        return node

    def _placed(self, article: Article, place: Place) -> cq.Assembly:
        """What is not true of the part in every place goes onto this occurrence of it."""
        body, first = place[0], article.places[0][0]
        built, shift = self._flat.objects[body.name], 0.0
        if isinstance(body.part, ParallelKey) and isinstance(first.part, ParallelKey):
            shift = body.part.floor - first.part.floor  # its solid lies as high as its seat
        if isinstance(body.part, RimBolt) and isinstance(first.part, RimBolt):
            shift = body.part.radius - first.part.radius
        node = self.part(article, body.member, built.loc * cq.Location((0, shift, 0)))
        shared = self._shared(first)
        own = {k: v for k, v in built.metadata.items() if k not in shared or shared[k] != v}
        self._described[node.name] = self._described[node.name]._replace(occurrence=own)
        return node

    def _leaf(
        self, body: Body, name: str, place: cq.Location, identity: Identity, numbers: Attributes
    ) -> cq.Assembly:
        built = self._flat.objects[body.name]
        solid = built.obj
        assert isinstance(solid, cq.Solid)
        self._described[name] = Described(
            identity,
            self._shared(body) | numbers,
            measures=self._measures(solid),
            material=body.part.made_of(body.material),
            surfaces=marked(solid, toleranced(body)) if self._with_pmi else (),
        )
        return cq.Assembly(solid, place, name, built.color)

    def _shared(self, body: Body) -> Attributes:
        return part_attributes(body) | {"description": body.part.description, "supply": body.supply}

    def _describe_group(self, node: cq.Assembly, article: Article, attributes: Attributes) -> None:
        inside = [(self.described(each).measures, each.loc) for each in node.children]
        measures = Measures.together([(own, place) for own, place in inside if own])
        self._described[node.name] = Described(
            self._identity(article), attributes, measures=measures
        )

    def _numbers(self, article: Article) -> Attributes:
        identity = self._identity(article)
        revision = {"revision": identity.revision} if identity.revision else {}
        return {"part_number": identity.number, **revision}

    def _identity(self, article: Article, piece: str = "") -> Identity:
        """Without a number, a digest keeps a PDM system from taking one `housing` for another."""
        entry, name = self._product[article], article.name.translate(ASCII | {ord("Ø"): "D"})
        number = entry.number
        if article.has_revisions and not self._product.is_numbered:
            number += f"-{hashlib.sha256(repr(article.identity).encode()).hexdigest()[:8].upper()}"
        if piece:
            return Identity(f"{number} {piece}", f"{name}, {piece}", article.stock, entry.revision)
        return Identity(number, name, article.stock, entry.revision)
