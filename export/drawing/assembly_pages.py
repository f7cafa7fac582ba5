"""What the sheet of a whole drive shows beside its views."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from ...base.values import split_unit
from ...display.figures import figure, label, named
from ...records.bevel_pair import BevelPair
from ...records.drives import MountedDrive
from ...records.gear_train import GearTrain
from ...records.planetary import PlanetarySet
from ...records.stages import stages_of
from ...selection.result import Candidate
from ..bom import Entry
from ..scene import Scene
from ..stages import coupled_stages
from ..subject import Subject
from .figures import drive, gear_sets, mounted
from .figures.gearbox import Gearbox
from .figures.marks import LEGEND, MARKS
from .figures.outline import Outline
from .items import Item, number
from .page import BOTTOM_LEFT, BOTTOM_RIGHT, TOP_RIGHT, Page
from .tables import table

_MOUNTING = (
    "alignment_per_100_mm", "backlash_mm", "least_backlash_mm", "greatest_backlash_mm",
    "mounting_distance_mm", "rack_backlash_mm", "least_worm_play_mm", "greatest_worm_play_mm",
)  # fmt: skip
_NOT_FOR_FITTERS = (
    "application",
    "motor",
    "iec_motor",
    "own_motor",
    "backlash",
    "stiffness",
    "noise",
    "run_down",
    "cooling",
)
_DUTY = (
    "ratio", "input_speed_rpm", "pinion_speed_rpm", "required_torque_Nm", "permissible_torque_Nm",
    "rack_permissible_torque_Nm",
)  # fmt: skip


def assembly_pages(scene: Scene, entries: Sequence[Entry]) -> list[Page]:
    subject = scene.subject
    items = {body.name: entry.item for entry in entries for body in entry.bodies}
    if scene.product.is_numbered:
        parts = _numbered_table(entries)
    else:
        parts = _parts_table(entries, with_supply=isinstance(subject.drive, MountedDrive))
    if isinstance(subject.drive, MountedDrive) and subject.drive.casing:
        box = Gearbox(scene, items)
        page = _assembly_page(subject, entries, parts, items, box)
        return [page, _outline_page(page, Outline(scene, items, box.shown))]
    if not (stages := coupled_stages(subject)):
        return [_assembly_page(subject, entries, parts, items)]
    pages, joints = [], _joints(subject)
    for index, (own, stage) in enumerate(stages.items(), 1):
        numbers = items | {
            name.removeprefix(f"{own}_"): item
            for name, item in items.items()
            if own and name.startswith(own)
        }
        page = _assembly_page(stage, entries, parts, numbers)
        title = f"Stage {index}: {page.title}"
        pages.append(
            replace(page, title=title, notes=[*page.notes, *joints], key=own or "assembly")
        )
    return pages


def _joints(subject: Subject) -> list[str]:
    return [
        f"The driving shaft of stage {index} lies on the axis of the shaft that drives it, and is "
        f"coupled to that. Their gears' middles are {number(abs(stage.frame.position[2]))} apart."
        for index, stage in enumerate(stages_of(subject.drive)[1:], 2)
    ]


def _assembly_page(
    subject: Subject,
    entries: Sequence[Entry],
    parts: list[Item],
    items: Mapping[str, int],
    box: Gearbox | None = None,
) -> Page:
    tables = [(BOTTOM_RIGHT, parts)]
    notes = [LEGEND]
    if candidate := subject.candidate:
        tables += [(BOTTOM_LEFT, _load_table(subject))] if subject.bearings else []
        if not candidate.passed:
            heading = "NOT FIT" if candidate.verdict == "fails" else "NOT RATED"
            notes.append(f"{heading} FOR ITS DUTY: {candidate}.")
        if candidate.hazards:
            tables.append(
                (BOTTOM_RIGHT, table("SAFETY", (180,), [(h,) for h in candidate.hazards]))
            )
        if candidate.order_notes:
            rows = [(each,) for each in candidate.order_notes]
            tables.append((BOTTOM_RIGHT, table("Notes for the order", (180,), rows)))
        if others := len(candidate._plain_warnings()):
            notes.append(f"Read the calculation's other warnings ({others}) in its report.")
    if subject.figures:
        tables.append((BOTTOM_LEFT, _mounting_table(subject.figures)))
    solids = [entry for entry in entries if entry.bodies]
    mass = sum(entry.mass * entry.quantity for entry in solids)
    fields = {
        "code": getattr(subject.drive, "code", None) or "see parts list",
        "material": "see parts list",
        "mass": f"{figure(mass)} kg{max(MARKS.get(entry.mass_origin, '') for entry in solids)}",
    }
    return Page(subject.drive.description, _views(subject, items, box), tables, fields, notes)


def _views(
    subject: Subject, items: Mapping[str, int], box: Gearbox | None
) -> Callable[[float], list[Item]]:
    match subject.drive:
        case MountedDrive():
            return partial(mounted.views, subject, items, box)
        case GearTrain():
            return partial(gear_sets.train_views, subject, items)
        case BevelPair() as pair:
            return partial(gear_sets.bevel_views, pair, subject, items)
        case PlanetarySet() as gears:
            return partial(gear_sets.planetary_views, gears, subject, items)
    return partial(drive.views, subject, items)


def _outline_page(section: Page, box: Outline) -> Page:
    rows = [("Mounted with the worm", f"{box.casing.position} the wheel"), *box.connections.rows]
    tables = [(TOP_RIGHT, table("Mounting", (40, 60), rows))]
    notes = ["Y is up on this sheet, whatever the mounting. The parts list is on sheet 1."]
    return Page(f"Outline: {section.title}", box, tables, section.fields, notes, "outline")


def _parts_table(entries: Sequence[Entry], with_supply: bool) -> list[Item]:
    rows = [
        (str(e.item), str(e.quantity), _code(e), e.description, e.material, e.supply)
        for e in entries
    ]
    heading = "Item", "Qty", "Order code", "Description", "Material", "Supply"
    widths = (10, 9, 40, 74, 32, 15) if with_supply else (11, 10, 30, 89, 40)
    return table("Parts list", widths, [row[: len(widths)] for row in (heading, *rows)])


def _code(entry: Entry) -> str:
    """A worm or wheel that comes with a set has no code of its own."""
    in_a_set = entry.bodies and entry.bodies[0].code
    return entry.code or ("with the set" if in_a_set else "none")


def _numbered_table(entries: Sequence[Entry]) -> list[Item]:
    def described(entry: Entry) -> str:
        return entry.description + (
            f" ({entry.code})" if entry.code not in (None, entry.number) else ""
        )

    rows = [
        (str(e.item), str(e.quantity), e.number, e.revision, described(e), e.material, e.supply)
        for e in entries
    ]
    heading = "Item", "Qty", "Number", "Rev.", "Description", "Material", "Supply"
    return table("Parts list", (10, 9, 40, 10, 68, 28, 15), [heading, *rows])


def _load_table(subject: Subject) -> list[Item]:
    one_way = any(bearing.force for bearing in subject.bearings)
    rows = [("Bearing", "Carries", "Radial", "Axial", *(("Fx", "Fy", "Fz") if one_way else ()))]
    for each in (*subject.bearings, *subject.outside_forces):
        mark, name = MARKS.get(each.origin, ""), each.name
        if each in subject.outside_forces:
            mark, name = "", f"Outside, {name}"
        loads = [
            f"{figure(load)}{mark if load else ''}"
            for load in (each.radial, each.axial, *(each.force or ()))
        ]
        rows.append((name, each.role, *[*loads, "", "", ""][: len(rows[0]) - 2]))
    if subject.candidate and subject.candidate.shafts:
        return _life_table(subject.candidate, rows)
    title = "Loads on the bearings in N" + ("" if one_way else ", each the worst of its cases")
    if subject.candidate and subject.candidate.origins.get("rack_angle_deg") == "assumed":
        worst = (
            subject.candidate.values[f"bearing_{name}_worst_radial_N"] for name in ("III", "IV")
        )
        title += "; at the worst rack angle {} on III and {} on IV".format(*map(figure, worst))
    return table(title, (40, 35, *[135 / (len(rows[0]) - 2)] * (len(rows[0]) - 2)), rows)


def _life_table(candidate: Candidate, loads: Sequence[Sequence[str]]) -> list[Item]:
    codes = {part.role: part.code or "" for part in candidate.parts}
    rows = [(*loads[0][:4], "Designation", "L10h in h", "s0")]
    for row in loads[1:]:
        names = [f"bearing_{row[0]}_{end}" for end in ("life_h", "static_safety")]
        figures = [
            named(n, float(f"{candidate.values[n]:.3g}")) + MARKS.get(candidate.origins[n], "")
            if n in candidate.values
            else ""
            for n in names
        ]
        rows.append((*row[:4], codes.get(f"bearing_{row[0]}", ""), *figures))
    return table("Bearings, with their nominal loads in N", (30,) * 7, rows)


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
    # A gearbox has its own play and its own bores, in place of what the maker says of any.
    left_out = (*_NOT_FOR_FITTERS, *(("axial_play", "housing") if "shim_mm" in values else ()))
    rows += [(label(key).capitalize(), advice[key]) for key in advice if key not in left_out]
    return table("Mounting and lubrication", (30, 180), [row for row in rows if row[1]])
