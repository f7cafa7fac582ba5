"""Part numbers, revisions and item numbers, which last from one revision to the next."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any, NamedTuple

from ...reading.text import as_key
from ...records.register import DRAFT, Register, Registered, is_revision, revision_after
from ...selection.result import Result
from ..files import now
from ..subject import Subject
from .articles import Article
from .structure import Structure, structure_of


@dataclass(frozen=True)
class Product:
    """A structure with its numbers. Without a product number, each part goes by its role."""

    structure: Structure
    register: Register
    duty: Mapping[str, Any] = field(default_factory=dict)

    @property
    def top(self) -> Article:
        return self.structure.top

    @property
    def is_numbered(self) -> bool:
        return bool(self.register.top.revision)

    @property
    def firm(self) -> str:
        """The maker of all that is made or finished."""
        return firm_in(self.register.fields)

    @property
    def articles(self) -> list[Article]:
        """All below the top, in the order of their item numbers."""
        return sorted(self.structure.articles, key=lambda each: self[each].item or 0)

    def __getitem__(self, article: Article) -> Registered:
        return self.register.top if article is self.top else self.register.articles[article.key]

    def is_same_as(self, other: "Product") -> bool:
        """In its parts and in the duty for which it is rated."""
        return self.top.identity == other.top.identity and self.duty == other.duty


class Issue(NamedTuple):
    """What a release gives to all that has changed. `own_numbers` are the firm's, by order code."""

    note: str
    own_numbers: Mapping[str, str]


def product_of(subject: Subject) -> Product:
    """With the numbers that its result stores, or else with those of a first draft."""
    result, structure = subject.result, structure_of(subject)
    duty = result.duty.model_dump(mode="json") if result else {}
    number = duty.pop("number", None)
    register = result.product if result else None
    if register is None:
        register = _Numbering(number, [], None, {}).register(structure, has_changed=True)
    return Product(structure, _completed(register, structure), duty)


def numbered(
    result: Result,
    history: Sequence[Result] = (),
    issue: Issue | None = None,
    fields: Mapping[str, str] | None = None,
) -> Result:
    """The result with numbers that follow on from earlier revisions, the oldest first.

    Without an `issue` it is a draft. A result without a number or without parts stays as it is.
    """
    if not (result.duty.number and result.selected and result.selected.drive):
        return result.model_copy(update={"product": None}) if result.product else result
    new, earlier = (
        product_of(Subject.of(result)),
        [product_of(Subject.of(e)) for e in history if e.duty.number == result.duty.number],
    )
    dates = {key: each.date for key, each in new.register.articles.items()}
    has_changed = not (earlier and new.is_same_as(earlier[-1]))
    numbering = _Numbering(result.duty.number, earlier, issue, dates)
    register = numbering.register(new.structure, has_changed=has_changed)
    inherited = earlier[-1].register.fields if earlier else {}
    all_fields = overlaid(inherited, new.register.fields, fields or {})
    return result.model_copy(update={"product": register.model_copy(update={"fields": all_fields})})


def as_draft(result: Result, fields: Mapping[str, str] | None) -> Result:
    """With the numbers that it has or gets, and with the fields that its release will inherit."""
    if result.product is None:
        return numbered(result, fields=fields)
    register = result.product.model_copy(
        update={"fields": overlaid(result.product.fields, fields or {})}
    )
    return result.model_copy(update={"product": register})


class _Numbering:
    def __init__(
        self,
        number: str | None,
        earlier: Sequence[Product],
        issue: Issue | None,
        dates: Mapping[str, str],
    ) -> None:
        self._number, self._earlier, self._issue, self._dates = number, earlier, issue, dates
        self._today = now().date().isoformat() if number else ""
        self._serial = max((each.register.last_serial for each in earlier), default=0)
        self._item = max((each.register.last_item for each in earlier), default=0)
        # Each number's latest revision. One that has left the product may come back.
        latest = {
            (old[each].number if each.has_revisions else each.identity): (each, old[each])
            for old in earlier
            for each in old.articles
        }
        self._known = {article.identity: entry for article, entry in latest.values()}

    def register(self, structure: Structure, *, has_changed: bool) -> Register:
        kept = {
            e.key: self._known[e.identity] for e in structure.articles if e.identity in self._known
        }
        taken, entries = {each.number for each in kept.values()}, {}
        for article in structure.articles:
            entry = kept.get(article.key) or self._successor(article, taken) or self._new(article)
            if not article.has_revisions:
                entry = entry.model_copy(update={"number": self._bought_as(article, entry)})
            entries[article.key] = entry
            taken.add(entry.number)
        return Register(
            top=self._top(structure.top, has_changed=has_changed),
            articles=entries,
            follows=self._follows if self._issue is None else "",
            last_serial=self._serial,
            last_item=self._item,
        )

    @property
    def _follows(self) -> str:
        last = self._earlier[-1].register if self._earlier else None
        return "" if last is None else last.top.revision if last.is_released else last.follows

    def _top(self, top: Article, *, has_changed: bool) -> Registered:
        last = self._earlier[-1].register.top if self._earlier else None
        if self._number is None:
            return Registered(number=top.key)
        if last and not has_changed:
            return last
        return self._issued(self._number, last.revision if last else None, None, self._today)

    def _successor(self, article: Article, taken: set[str]) -> Registered | None:
        """The next revision of the part that was in its place, if it can replace that."""
        for product in self._earlier[-1:]:
            for old in product.articles:
                entry = product[old]
                if (
                    old.names & article.names
                    and entry.number not in taken
                    and article.can_replace(old)
                ):
                    return self._issued(
                        entry.number, entry.revision, entry.item, self._date(article)
                    )
        return None

    def _new(self, article: Article) -> Registered:
        self._item += 1
        if not article.has_revisions:
            return Registered(number=_designation(article, self._number), item=self._item)
        if self._number is None:
            return Registered(number=article.key, item=self._item)
        self._serial += 1
        number = f"{self._number}-{self._serial:02}"
        return self._issued(number, None, self._item, self._date(article))

    def _issued(self, number: str, before: str | None, item: int | None, date: str) -> Registered:
        if self._issue is None:
            return Registered(number=number, revision=DRAFT, item=item, date=date)
        revision = revision_after(before if before and is_revision(before) else None)
        note = self._issue.note
        return Registered(number=number, revision=revision, item=item, date=date, note=note)

    def _date(self, article: Article) -> str:
        """The day on which it was designed, so that its files do not depend on that of release."""
        return self._dates.get(article.key) or self._today

    def _bought_as(self, article: Article, entry: Registered) -> str:
        if self._issue is None:
            return entry.number
        designation = _designation(article, self._number)
        return self._issue.own_numbers.get(spelled(designation), designation)


def firm_in(fields: Mapping[str, str]) -> str:
    return next((text for label, text in fields.items() if as_key(str(label)) == "firm"), "")


def spelled(code: str) -> str:
    """An order code without its spaces and its letter case."""
    return "".join(code.split()).casefold()


def overlaid(*layers: Mapping[str, str]) -> dict[str, str]:
    """A later field takes the place of an earlier one, however each is spelled."""
    by_key = {as_key(str(k)): (str(k), str(v)) for layer in layers for k, v in layer.items()}
    return dict(by_key.values())


def _designation(article: Article, number: str | None) -> str:
    """The number of what has no revisions."""
    if article.supply == "by user":
        return f"{number}-{article.key.upper()}" if number else article.key
    if article.supply == "included":
        return f"{article.places[0][0].code} {article.key.rpartition('_')[2]}"
    return article.order_code or article.name


def _completed(register: Register, structure: Structure) -> Register:
    """A later version may list a thing, such as a lubricant, that a stored register lacks."""
    items = count(register.last_item + 1)
    missing = {
        each.key: Registered(number=_designation(each, register.top.number), item=next(items))
        for each in structure.articles
        if each.key not in register.articles
    }
    changes = {"articles": register.articles | missing, "last_item": next(items) - 1}
    return register.model_copy(update=changes) if missing else register
