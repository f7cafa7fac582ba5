"""The parts list, and the tree of a product as a table."""

from typing import NamedTuple

from ..base.values import Origin
from ..geometry.bodies import Body
from .delimited import csv_bytes
from .product.articles import PIECES, Article, Sourcing
from .product.numbering import Product

_COLUMNS = (
    "item", "quantity", "maker", "order_code", "description", "material", "mass_kg", "mass_origin",
    "modified", "supply",
)  # fmt: skip
_TREE_COLUMNS = (
    "level", "parent", "item", "number", "revision", "name", "quantity", "unit", "supply", "maker",
    "order_code", "material", "stock", "mass_kg",
)  # fmt: skip


class Entry(NamedTuple):
    """A line of the parts list. `mass` is that of one piece, and a fill of oil is one piece.

    A set counts by its members, and the user's own parts not at all: their `mass` is 0.
    """

    item: int
    quantity: int
    role: str
    code: str | None
    maker: str | None
    description: str
    material: str
    mass: float
    mass_origin: Origin | None
    bodies: list[Body]
    supply: Sourcing
    number: str
    revision: str
    stock: str
    article: Article


def parts_list(product: Product) -> list[Entry]:
    """All that is ordered or made. A finished part has the order code of what it is made from."""
    totals = product.top.exploded()
    blanks = {link.article for each in totals if each.places for link in each.links}
    listed = (each for each in product.articles if each.supply != "assembled")
    return [_entry(product, each, totals[each]) for each in listed if each not in blanks]


def bom_bytes(product: Product) -> bytes:
    rows = [
        (
            *(e.item, e.quantity, e.maker, e.code, e.description, e.material, e.mass),
            *(
                e.mass_origin or "not counted",
                ", ".join(e.bodies[0].modified) if e.bodies else "",
                e.supply,
            ),
        )
        for e in parts_list(product)
    ]
    return csv_bytes(_COLUMNS, rows)


def structure_bytes(product: Product) -> bytes:
    """The top, and then a row for each link. What a part is finished from is a row below it."""
    rows = [_tree_row(product, 0, None, product.top, 1)]
    listed = set[tuple[Article, Article]]()
    for level, parent, link in product.top.walk():
        if (parent, link.article) not in listed:  # a part in two assemblies has its blank once
            rows.append(_tree_row(product, level, parent, link.article, link.quantity))
            listed.add((parent, link.article))
    return csv_bytes(_TREE_COLUMNS, rows)


def _entry(product: Product, article: Article, total: float) -> Entry:
    entry, bodies = product[article], [body for place in article.places for body in place]
    kg, origin = article.mass or (0, None)
    description, quantity = article.name, round(total)
    if article.unit != PIECES:
        description, quantity = f"{article.name}, about {total:g} {article.unit}", 1
        kg, origin = round(kg * total, 6), "assumed"
    return Entry(
        item=entry.item or 0,
        quantity=quantity,
        role=bodies[0].role if bodies else article.key,
        code=article.order_code,
        maker=article.maker,
        description=description,
        material=article.material,
        mass=kg,
        mass_origin=origin,
        bodies=bodies,
        supply=article.supply,
        number=entry.number,
        revision=entry.revision,
        stock=article.stock,
        article=article,
    )


def _tree_row(
    product: Product, level: int, parent: Article | None, article: Article, quantity: float
) -> tuple[object, ...]:
    entry, is_own = product[article], article.has_revisions
    return (
        *(level, parent and product[parent].number, entry.item, entry.number, entry.revision),
        *(article.name, f"{quantity:g}", article.unit, article.supply),
        product.firm if is_own else article.maker,
        None if is_own else article.order_code,
        *(article.material, article.stock, article.mass and article.mass.kg),
    )
