"""Results and records as tables for a terminal."""

import re
import sys
from collections.abc import Iterable, Mapping, Sequence

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from ...base.values import UNCERTAIN, split_unit
from ...catalogs.part_files import OwnPart
from ...display.calculation import as_plain_text, sections
from ...display.figures import figure, label, margin, named
from ...display.terms import MAIN_VALUES
from ...export.side_by_side import side_by_side
from ...records.bevel_pair import BevelPair
from ...records.drives import AnyPart, RackDrive
from ...records.planetary import PlanetarySet
from ...records.spur_pair import SpurPair
from ...records.toothed import Toothed
from ...records.worm import WormSet
from ...selection.result import Candidate, Check, Result

_BEARING_COLUMNS = {
    "mm": "Distance mm", "radial_N": "Radial N", "worst_radial_N": "At worst N",
    "axial_N": "Axial N", "x_N": "X N", "y_N": "Y N", "z_N": "Z N", "life_h": "Life h",
}  # fmt: skip
_VERDICTS = {"passes": "passes", "fails": "FAILS", "not rated": "is NOT RATED"}
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f]")  # a user's text must not steer the terminal


def say(text: str, style: str = "") -> None:
    _console().print(_plain(text, style), soft_wrap=True)


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """A heading that starts with > is that of a column of numbers."""
    columns = [
        Column(
            name.lstrip(">"), justify="right" if name.startswith(">") else "left", overflow="fold"
        )
        for name in header
    ]
    grid = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for row in rows:
        grid.add_row(*map(_plain, row))
    _console().print("", grid)


def show_result(result: Result, *, everything: bool) -> None:
    if result.duty.name:
        say(result.duty.name, "bold")
    if chosen := result.selected:
        show_verdict(chosen)
        _show_candidate(chosen, result.duty.kind, everything)
    else:
        say(str(result), "bold red")
    if compared := side_by_side(result):
        table(*compared)
    if result.rejected:
        table(("Rejected", "Description", "Decided by"), map(_other, result.rejected))
    if chosen:
        show_remarks(chosen)


def show_verdict(chosen: Candidate) -> None:
    say(
        f"{chosen.title} {_VERDICTS[chosen.verdict]}", "bold green" if chosen.passed else "bold red"
    )
    say(f"{chosen.description}, by {chosen.method}")
    for hazard in chosen.hazards:
        say(f"SAFETY: {hazard}", "bold red")


def show_remarks(chosen: Candidate) -> None:
    _warn(chosen.order_notes, "Order", "cyan")
    _warn(chosen._plain_warnings())


def check_row(check: Check) -> tuple[str, ...]:
    verdict = "passed" if check.passed else "FAILED"
    verdict += f" ({check.origin})" if check.origin in UNCERTAIN else ""
    return label(check.name), *check._figures(), check.unit, margin(check.margin_percent), verdict


def show_part(part: AnyPart) -> None:
    say(str(part), "bold")
    facts = {
        name: value
        for name, value in part
        if isinstance(value, str | bool) and name not in ("code", "kind", "member")
    }
    rows = [
        (label(name), figure(value), "", part.origins.get(name, ""))
        for name, value in facts.items()
    ]
    numbers = part.dimensions() | (
        {"mass_kg": (part.mass, part.origins["mass"])} if part.mass else {}
    )
    rows += [
        (label(name), figure(value), split_unit(name)[1], origin)
        for name, (value, origin) in numbers.items()
    ]
    table(("Dimension", ">Value", "Unit", "Origin"), rows)
    if isinstance(part, WormSet) and part.ratings:
        table(
            (">rpm", ">P1 kW", ">T2 N·m", ">T2max N·m", ">Efficiency", "Origin"),
            (
                (
                    *map(figure, (r.speed, r.power, r.torque, r.max_torque, r.efficiency)),
                    _worst(r.origin, r.max_torque_origin),
                )
                for r in part.ratings
            ),
        )
    elif torques := getattr(part, "torques", ()):
        table(
            (">Shaft mm", ">Torque N·m"),
            ((figure(t.shaft_diameter), figure(t.torque)) for t in torques),
        )
    if part.corrections:
        table(
            ("Correction", "Field", ">Printed", ">Used", "Reason"),
            ((c.part, c.field, c.printed, c.used, c.reason) for c in part.corrections),
        )
    for convention in part.conventions if isinstance(part, Toothed) else ():
        say(f"Note: {convention}")
    _warn(part.warnings)


def show_record(record: AnyPart | OwnPart) -> None:
    """A part, or each gear of a set and what is to be said of their mesh."""
    match record:
        case SpurPair():
            size = f"{record.centre_distance:.6g} mm between the axes"
        case BevelPair():
            size = f"{record.system} system, ratio {record.ratio:.5g}"
        case PlanetarySet():
            size = f"ratio {record.ratio:.5g}, {record.centre_distance:.6g} mm from sun to planet"
        case RackDrive():
            size = f"{record.mounting_distance:.6g} mm to its back"
        case _:
            show_part(record)
            return
    say(f"{record.description}, {size}", "bold")
    for each in record.members.values():
        show_part(each)
    _warn(record.warnings)


def show_attributes(products: Mapping[str, Mapping[str, float | str]]) -> None:
    for product, attributes in products.items():
        rows = [
            (name, named(name, value), str(attributes.get(f"{name}_origin", "")))
            for name, value in attributes.items()
            if name.removesuffix("_origin") == name
            or name.removesuffix("_origin") not in attributes
        ]
        say(product if rows else f"{product} has no attributes.", "bold")
        if rows:
            table(("Attribute", "Value", "Origin"), rows)
            say("")


def _show_candidate(chosen: Candidate, kind: str, everything: bool) -> None:
    values, origins = chosen.values, chosen.origins
    if chosen.parts:
        table(
            (">Qty", "Order code", "Part"),
            ((str(p.quantity), p.code or "none", p.description) for p in chosen.parts),
        )
    table(
        ("Check", ">Demand", ">Capacity", "Unit", ">Margin", "Verdict"),
        map(check_row, chosen.checks),
    )
    if everything:
        _show_sections(chosen, kind)
    else:
        names = [name for name in MAIN_VALUES if name in values]
        table(
            ("Value", ">", "Unit", "Origin"),
            ((label(n), figure(values[n]), split_unit(n)[1], origins[n]) for n in names),
        )
    _show_bearings(chosen)
    if chosen.advice:
        table(("Advice", ""), ((label(topic), text) for topic, text in chosen.advice.items()))


def _show_bearings(chosen: Candidate) -> None:
    values, origins = chosen.values, chosen.origins
    keys = [shaft.name_of(f"bearing_{name}") for shaft in chosen.train for name in shaft.bearings]
    ends = [end for end in _BEARING_COLUMNS if any(f"{key}_{end}" in values for key in keys)]
    if origins.get("rack_angle_deg") == "given":
        ends.remove("worst_radial_N")
    table(
        ("Bearing", *(f">{_BEARING_COLUMNS[end]}" for end in ends), "Origin"),
        (
            (
                label(key.replace("bearing_", "")),
                *(named(f"{key}_{end}", values.get(f"{key}_{end}", "")) for end in ends),
                origins[f"{key}_radial_N"],
            )
            for key in keys
        ),
    )


def _show_sections(chosen: Candidate, kind: str) -> None:
    for section, steps in sections(chosen, kind).items():
        table(
            (section.capitalize(), "Symbol", ">Value", "Unit", "Origin", "Name"),
            ((s.words, as_plain_text(s.symbol), s.value, s.unit, s.origin, s.name) for s in steps),
        )


def _other(candidate: Candidate) -> tuple[str, str, str]:
    checks = candidate.failures or (candidate.governing,)
    return candidate.title, candidate.description, "; ".join(map(str, checks))


def _worst(*origins: str) -> str:
    return next((origin for origin in origins if origin != "printed"), "printed")


def _warn(warnings: Sequence[str], heading: str = "Warning", colour: str = "yellow") -> None:
    if warnings:
        say("")
    for warning in warnings:
        say(f"{heading}: {warning}", colour)


def _plain(text: str, style: str = "") -> Text:
    return Text(_CONTROLS.sub(" ", text), style)


def _console() -> Console:
    return Console(highlight=False, width=None if sys.stdout.isatty() else 120)
