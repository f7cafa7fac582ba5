"""What differs between two designs."""

from collections.abc import Iterator, Mapping

from ...records.interfaces import interfaces_of
from ...selection.result import Result
from ..subject import Subject
from .articles import Article
from .differences import STATUSES, Change, Comparison, MarginChange, PartChange
from .numbering import Product, numbered, product_of


def compared(old: Result, new: Result) -> Comparison:
    before, after = (product_of(Subject.of(each)) for each in in_one_series(old, new))
    parts = sorted(_parts(before, after), key=lambda each: STATUSES.index(each.status))
    masses = [each.top.mass.kg if each.top.mass else None for each in (before, after)]
    numbers = {
        status: tuple(each.number for each in parts if each.status == status) for status in STATUSES
    }
    return Comparison.model_validate(
        {
            "old": _title(before, old),
            "new": _title(after, new),
            "note": after.register.top.note,
            **numbers,
            "parts": parts,
            "duty": differences(before.duty, after.duty),
            "margins": margin_changes(old, new),
            "interfaces": moved_interfaces(old, new),
            "by_user": differences(_from_the_user(before), _from_the_user(after)),
            "mass_kg": Change(name="mass_kg", before=masses[0], after=masses[1]),
            "verdict": Change(name="verdict", before=old.verdict, after=new.verdict),
        }
    )


def in_one_series(old: Result, new: Result) -> tuple[Result, Result]:
    """A release keeps its numbers. A draft is numbered as the next revision of the other design."""
    old_is_fixed, new_is_fixed = (bool(e.product and e.product.is_released) for e in (old, new))
    if old_is_fixed and new_is_fixed:
        return old, new
    if new_is_fixed or (new.duty.number and not old.duty.number):
        return _following(new, old), new
    return old, _following(old, new)


def _following(base: Result, other: Result) -> Result:
    if other.duty.number != base.duty.number:
        duty = other.duty.model_copy(update={"number": base.duty.number})
        other = other.model_copy(update={"duty": duty, "product": None})
    return numbered(other, [base])


def margin_changes(old: Result, new: Result) -> tuple[MarginChange, ...]:
    before, after = (
        {c.name: c for c in e.selected.checks} if e.selected else {} for e in (old, new)
    )
    return tuple(
        MarginChange(name=name, before=before.get(name), after=after.get(name))
        for name in after | before
    )


def moved_interfaces(old: Result, new: Result) -> tuple[Change, ...]:
    before, after = (
        interfaces_of(e.selected.drive) if e.selected and e.selected.drive else {}
        for e in (old, new)
    )
    return differences(before, after)


def differences(before: Mapping[str, object], after: Mapping[str, object]) -> tuple[Change, ...]:
    return tuple(
        Change(name=name, before=before.get(name), after=after.get(name))
        for name in {**after, **before}
        if before.get(name) != after.get(name)
    )


def _parts(before: Product, after: Product) -> Iterator[PartChange]:
    old_totals, new_totals = before.top.exploded(), after.top.exploded()
    forerunners = _forerunners(before, after)
    removed = [each for each in before.articles if each not in forerunners.values()]
    for new in after.articles:
        line = PartChange(
            number=after[new].number,
            name=new.name,
            status="added",
            revision_after=after[new].revision,
            quantity_after=new_totals[new],
            unit=new.unit,
            replaces=next((before[e].number for e in removed if e.names & new.names), None),
        )
        if old := forerunners.get(new):
            status = "kept" if old.identity == new.identity else "changed"
            earlier = {"revision_before": before[old].revision, "quantity_before": old_totals[old]}
            line = line.model_copy(update={"status": status, "replaces": None, **earlier})
        yield line
    for old in removed:
        yield PartChange(
            number=before[old].number,
            name=old.name,
            status="removed",
            revision_before=before[old].revision,
            quantity_before=old_totals[old],
            unit=old.unit,
        )


def _forerunners(before: Product, after: Product) -> dict[Article, Article]:
    """Of each new article that has one: the very same, or else the one that had its number.

    A bought part stays the same when the firm gives it a number of its own. Two products that
    make equal parts have two numbers for them, and so two parts.
    """
    is_one_product = (
        not after.is_numbered or before.register.top.number == after.register.top.number
    )
    same = {e.identity: e for e in before.articles if is_one_product or not e.has_revisions}
    found = {new: same[new.identity] for new in after.articles if new.identity in same}
    others = {before[e].number: e for e in before.articles if e not in found.values()}
    for new in after.articles:
        if new not in found and after[new].number in others:
            found[new] = others[after[new].number]
    return found


def _from_the_user(product: Product) -> dict[str, str]:
    return {each.key: each.name for each in product.articles if each.supply == "by user"}


def _title(product: Product, result: Result) -> str:
    assert result.selected
    return str(product.register) if product.is_numbered else result.selected.title
