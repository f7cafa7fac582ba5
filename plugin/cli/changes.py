"""Checks, comparisons and usages as tables for a terminal."""

from collections.abc import Sequence

from ... import Comparison, Result, Usage
from ...display.figures import figure, label
from ...export.product.comparison import differences, margin_changes
from ...export.product.tables import Table, change_table, standing, tables
from .tables import check_row, say, show_remarks, show_verdict, table


def show_check(stored: Result, checked: Result) -> None:
    chosen = checked.selected
    assert chosen
    show_verdict(chosen)
    say(f"These are the parts of {stored.product or 'the stored design'}, and none is changed.")
    for failure in chosen.failures:
        say(f"FAILED: {failure}", "bold red")
    duties = (each.duty.model_dump(mode="json") for each in (stored, checked))
    _show(change_table("Duty", differences(*duties), "The duty is the same."))
    before = {label(each.name): standing(each.before) for each in margin_changes(stored, checked)}
    rows = map(check_row, chosen.checks)
    table(
        ("Check", ">Demand", ">Capacity", "Unit", ">Before", ">Margin now", "Verdict"),
        ((*row[:4], before[row[0]], *row[4:]) for row in rows),
    )
    show_remarks(chosen)


def show_revision(revised: Result, comparison: Comparison) -> None:
    assert revised.selected
    show_verdict(revised.selected)
    show_comparison(comparison)
    show_remarks(revised.selected)


def show_comparison(comparison: Comparison) -> None:
    say(str(comparison), "bold")
    if comparison.note:
        say(comparison.note)
    for each in tables(comparison):
        _show(each)


def show_usages(part: str, usages: Sequence[Usage]) -> None:
    if not usages:
        say(f"No release holds {part}.")
        return
    table(
        ("Product", "Revision", "Part", "Description", ">Quantity", "In"),
        (
            (
                each.product,
                each.product_revision + (" (latest)" if each.is_latest else ""),
                f"{each.number} {each.revision}".strip(),
                each.name,
                f"{figure(each.quantity)} {each.unit}",
                ", ".join(each.parents),
            )
            for each in usages
        ),
    )


def _show(each: Table) -> None:
    if each.rows:
        table(each.header, each.rows)
    else:
        say("")
        say(each.when_empty)
