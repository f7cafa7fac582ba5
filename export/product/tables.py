"""A comparison as tables of text, for a terminal and for a page alike."""

from collections.abc import Sequence
from typing import NamedTuple

from ...display.figures import figure, label, margin
from ...selection.result import Check
from .articles import PIECES
from .differences import Change, Comparison, MarginChange, PartChange


class Table(NamedTuple):
    """A heading that starts with > is that of a column of numbers."""

    title: str
    header: tuple[str, ...]
    rows: list[tuple[str, ...]]
    when_empty: str = ""


def tables(comparison: Comparison) -> list[Table]:
    whole = [comparison.verdict, comparison.mass_kg.model_copy(update={"name": "mass in kg"})]
    return [
        change_table("Duty", comparison.duty, "The duty is the same."),
        _parts(comparison.parts),
        change_table(
            "Outside interfaces", comparison.interfaces, "No outside interface has moved."
        ),
        *([change_table("You supply", comparison.by_user, "")] if comparison.by_user else []),
        change_table("The whole drive", whole, ""),
        _margins(comparison.margins),
    ]


def standing(check: Check | None) -> str:
    """Its margin, or where it has none in percent, its two figures."""
    if check is None:
        return ""
    return margin(check.margin_percent) or "{} against {}".format(*check._figures())


def _margins(margins: Sequence[MarginChange]) -> Table:
    def verdict(check: Check | None) -> str:
        return "no longer checked" if check is None else "passed" if check.passed else "FAILED"

    rows = [
        (label(e.name), standing(e.before), standing(e.after), verdict(e.after)) for e in margins
    ]
    return Table("Margins", ("Check", ">Before", ">After", "Verdict"), list(rows))


def change_table(title: str, changes: Sequence[Change], when_empty: str) -> Table:
    rows = [(each.name, _text(each.before), _text(each.after)) for each in changes]
    return Table(title, (title, "Before", "After"), list(rows), when_empty)


def _parts(parts: Sequence[PartChange]) -> Table:
    replaced = {each.replaces for each in parts}
    rows = [
        (
            each.number,
            _from_to(each.revision_before, each.revision_after),
            _from_to(*(_amount(e, each.unit) for e in (each.quantity_before, each.quantity_after))),
            each.name,
            f"replaces {each.replaces}" if each.replaces else each.status,
        )
        for each in parts
        if not each.is_as_before and not (each.status == "removed" and each.number in replaced)
    ]
    header = "Number", "Revision", ">Quantity", "Part", "Change"
    return Table("Parts", header, list(rows), "Every part is kept.")


def _amount(quantity: float, unit: str) -> str:
    if not quantity:
        return ""
    return figure(quantity) if unit == PIECES else f"{figure(quantity)} {unit}"


def _from_to(before: str, after: str) -> str:
    return " to ".join(dict.fromkeys(filter(None, (before, after))))


def _text(value: object) -> str:
    """A gear of the user's own is a whole record, of which its name or kind must do."""
    if isinstance(value, list) and all(isinstance(e, dict) and "kind" not in e for e in value):
        return "; ".join(
            ", ".join(f"{k}={_text(v)}" for k, v in e.items()) for e in value
        )  # phases
    if isinstance(value, dict) and "rows" in value:  # a cycle's file
        return f"{value['file']}, {value['rows']} rows"
    if isinstance(value, list):
        return " + ".join(map(_text, value))
    if isinstance(value, dict):
        return str(value.get("code") or value.get("name") or f"your own {value.get('kind')}")
    return (
        "none" if value is None else figure(value) if isinstance(value, int | float) else str(value)
    )
