"""The sheets of a part or a drive: the assembly first, then each part."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from ...base.values import split_unit
from ...display.figures import figure, label
from ...records.drives import Axis, RackDrive, SpurPair, WormStages
from ...records.part import Part
from ...records.rack import Rack
from ...records.spur import SpurGear
from ...records.turned import TurnedPart
from ...records.worm import WormSet
from ...selection.bearings import DRIVEN
from ...selection.result import Candidate
from ..bom import Entry, parts_list
from ..files import now, producer
from ..scene import Scene
from ..subject import Subject
from .figures import drive, rack, spur, turned_sheet, wheel, worm
from .figures.marks import LEGEND, MARKS
from .items import Item, Sheet, number
from .page import BOTTOM_LEFT, BOTTOM_RIGHT, TOP_RIGHT, Page, arrange
from .tables import table
from .template import SheetTemplate

_FLANKS = "The flanks follow an assumed tool and are not the maker's manufacturing data."
_MOUNTING = (
    "alignment_per_100_mm", "backlash_mm", "least_backlash_mm", "greatest_backlash_mm",
    "mounting_distance_mm", "rack_backlash_mm",
)  # fmt: skip
_NOT_FOR_FITTERS = ("application", "motor", "iec_motor", "noise", "run_down", "cooling")
_DUTY = (
    "ratio", "input_speed_rpm", "pinion_speed_rpm", "required_torque_Nm", "permissible_torque_Nm",
    "rack_permissible_torque_Nm",
)  # fmt: skip


def sheets_of(scene: Scene, templates: Path | None, fields: Mapping[str, str]) -> list[Sheet]:
    subject, template = scene.subject, SheetTemplate.read(templates)
    entries = parts_list(subject)
    pages = [(_part_page(subject, entry), scene.view_of(entry.bodies)) for entry in entries]
    if len(entries) > 1:
        pages[:0] = [(page, scene.view) for page in _assembly_pages(subject, entries)]
    common = {"name": subject.name or "", "date": now().date().isoformat(), "producer": producer()}
    return [
        arrange(page, picture, template, common | {"sheet": f"{index}/{len(pages)}"}, fields)
        for index, (page, picture) in enumerate(pages, 1)
    ]


def _part_page(subject: Subject, entry: Entry) -> Page:
    part, notes = entry.bodies[0].part, [LEGEND]
    views: Callable[[float], list[Item]]
    match part:
        case WormSet():
            figures = worm if entry.bodies[0].piece == "worm" else wheel
            views, rows = partial(figures.views, part), figures.data(part)
            notes.append(_FLANKS)
        case SpurGear():
            views, rows = partial(spur.views, part), spur.data(part) + _mate(subject, entry.role)
        case Rack():
            views, rows = partial(rack.views, part), rack.data(part) + _mate(subject, entry.role)
        case TurnedPart():
            views, rows = partial(turned_sheet.views, part), turned_sheet.data(part)
    if modified := entry.bodies[0].modified:
        notes.append(f"Differs from the stock part in: {', '.join(map(label, modified))}.")
    heading = "Data" if isinstance(part, TurnedPart) else "Gear data"
    fields = {
        "code": entry.code or "none",
        "maker": part.maker or "",
        "material": entry.material,
        "mass": f"{figure(entry.mass)} kg{MARKS.get(entry.mass_origin, '')}",
    }
    tables = [(TOP_RIGHT, table(heading, (46, 32), rows))] if rows else []
    return Page(entry.description, views, tables, fields, [*notes, *part.warnings])


def _mate(subject: Subject, role: str) -> list[tuple[str, str]]:
    match subject.drive.rack_drive if isinstance(subject.drive, Axis) else subject.drive:
        case SpurPair() as pair:
            mate: Part = pair.gear if role == "pinion" else pair.pinion
            distance = "Centre distance a", number(pair.centre_distance, 3)
        case RackDrive() as linear:
            mate = linear.rack if role == "pinion" else linear.pinion
            distance = "Axis to the rack's back", number(linear.mounting_distance, 3)
        case _:
            return []
    return [("Mating part", mate.designation), distance]


def _assembly_pages(subject: Subject, entries: Sequence[Entry]) -> list[Page]:
    items = {body.name: entry.item for entry in entries for body in entry.bodies}
    if not isinstance(stages := subject.drive, WormStages):
        return [_assembly_page(subject, entries, items)]
    second = {name.removeprefix("stage_2_"): item for name, item in items.items()}
    joint = (
        "The second worm lies on the first wheel's axis and is coupled to its shaft, with its "
        f"middle {number(stages.distance)} from that wheel's."
    )
    pages = map(_assembly_page, subject.stages, (entries, entries), (items, second))
    return [
        replace(page, title=f"Stage {index}: {page.title}", notes=[*page.notes, joint])
        for index, page in enumerate(pages, 1)
    ]


def _assembly_page(subject: Subject, entries: Sequence[Entry], items: Mapping[str, int]) -> Page:
    rows = [
        (
            str(entry.item),
            str(entry.quantity),
            entry.code or "none",
            entry.description,
            entry.material,
        )
        for entry in entries
    ]
    heading = ("Item", "Qty", "Order code", "Description", "Material")
    tables = [(BOTTOM_RIGHT, table("Parts list", (11, 10, 30, 89, 40), [heading, *rows]))]
    notes = [LEGEND]
    if candidate := subject.candidate:
        tables += [(BOTTOM_LEFT, _load_table(subject))] if subject.bearings else []
        notes += [] if candidate.passed else [f"NOT FIT FOR ITS DUTY: {candidate}."]
        if candidate.hazards:
            tables.append(
                (BOTTOM_RIGHT, table("SAFETY", (180,), [(h,) for h in candidate.hazards]))
            )
        if others := len(candidate.warnings) - len(candidate.hazards):
            notes.append(f"Read the calculation's other warnings ({others}) in its report.")
    if subject.figures:
        tables.append((BOTTOM_LEFT, _mounting_table(subject.figures)))
    mass = sum(entry.mass * entry.quantity for entry in entries)
    fields = {
        "code": getattr(subject.drive, "code", None) or "see parts list",
        "maker": ", ".join(dict.fromkeys(entry.maker for entry in entries if entry.maker)),
        "material": "see parts list",
        "mass": f"{figure(mass)} kg{max(MARKS.get(entry.mass_origin, '') for entry in entries)}",
    }
    return Page(
        subject.drive.description, partial(drive.views, subject, items), tables, fields, notes
    )


def _load_table(subject: Subject) -> list[Item]:
    one_way = any(bearing.force for bearing in subject.bearings)
    rows = [("Bearing", "Carries", "Radial", "Axial", *(("Fx", "Fy", "Fz") if one_way else ()))]
    for each in (*subject.bearings, *subject.outside_forces):
        mark, name = MARKS.get(each.origin, ""), each.name
        if each in subject.outside_forces:
            mark, name = "", f"Outside, {name}"
        loads = [
            f"{figure(load)}{mark * bool(load)}"
            for load in (each.radial, each.axial, *(each.force or ()))
        ]
        rows.append((name, each.role, *[*loads, "", "", ""][: len(rows[0]) - 2]))
    title = "Loads on the bearings in N" + ("" if one_way else ", each the worst of its cases")
    if subject.candidate and subject.candidate.origins.get("rack_angle_deg") == "assumed":
        worst = (subject.candidate.values[f"bearing_{name}_worst_radial_N"] for name in DRIVEN)
        title += "; at the worst rack angle {} on III and {} on IV".format(*map(figure, worst))
    return table(title, (40, 35, *[135 / (len(rows[0]) - 2)] * (len(rows[0]) - 2)), rows)


def _mounting_table(figures: Candidate) -> list[Item]:
    values, origins, advice = figures.values, figures.origins, figures.advice

    def listed(names: Sequence[str]) -> str:
        return "; ".join(
            f"{label(name)} = {figure(values[name])} {split_unit(name)[1]}".rstrip()
            + MARKS.get(origins[name], "")
            for name in names
            if name in values
        )

    rows = [("Duty", listed(_DUTY)), ("Setting", listed(_MOUNTING))]
    rows += [
        (label(key).capitalize(), advice[key]) for key in advice if key not in _NOT_FOR_FITTERS
    ]
    return table("Mounting and lubrication", (30, 180), [row for row in rows if row[1]])
