"""What a title block says of the product, beside what each page says of itself."""

from collections.abc import Mapping

from ...base.errors import InputError
from ...reading.text import as_key
from ..files import now, producer
from ..product.articles import Article
from ..product.numbering import Product, firm_in, overlaid


def title_fields(
    product: Product, article: Article, name: str | None, sheet: str, fields: Mapping[str, str]
) -> tuple[dict[str, str], dict[str, str]]:
    """The texts for the template's cells, and those that get a cell of their own if it has none."""
    entry, users = product[article], overlaid(product.register.fields, fields)
    own = {
        "name": name or "",
        "date": entry.date or product.register.top.date or now().date().isoformat(),
        "producer": producer(),
        "sheet": sheet,
        "maker": _maker(product, article, firm := firm_in(users)),
        "firm": firm,
    }
    users = {label: text for label, text in users.items() if as_key(str(label)) != "firm"}
    if not product.is_numbered:
        return own, users
    issue = {"Part number": entry.number, "Revision": entry.revision, "Note": entry.note}
    for label in users:
        if as_key(label) in map(as_key, issue):
            raise InputError(
                f"The field {label!r} cannot be given: a design with a number fills it itself."
            )
    return own, issue | users


def _maker(product: Product, article: Article, firm: str) -> str:
    """What is made, finished or assembled is the firm's work, and not that of the gears' maker."""
    if article is product.top and not any(each.has_revisions for each in product.articles):
        return firm or ", ".join(dict.fromkeys(e.maker for e in product.articles if e.maker))
    return firm if article.has_revisions else article.maker or ""
