"""The sheets of a part or a drive: the assembly first, then each part."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from ...base.errors import InputError
from ...display.figures import figure, label
from ...records.bevel import BevelGear
from ...records.bevel_pair import BevelPair
from ...records.drives import MountedDrive, RackDrive, rack_drive_of
from ...records.fits import deviations
from ...records.housing import HousingHalf
from ...records.part import Part
from ...records.planetary import PlanetarySet
from ...records.rack import Rack
from ...records.shaft import Shaft
from ...records.spur import SpurGear
from ...records.spur_pair import SpurPair
from ...records.stages import stages_of
from ...records.turned import TurnedPart
from ...records.worm import WormSet
from ..bom import Entry, parts_list
from ..scene import Scene
from ..subject import Subject
from .assembly_pages import assembly_pages
from .figures import bevel, rack, shaft, spur, turned_sheet, wheel, worm
from .figures.housing import HousingViews
from .figures.housing_tables import tables_of
from .figures.marks import LEGEND, MARKS
from .items import Dimension, Item, Sheet, number
from .making import making_notes
from .page import BOTTOM_RIGHT, TOP_RIGHT, Page, arrange
from .tables import table
from .template import SheetTemplate
from .titles import title_fields

_FLANKS = "The flanks follow an assumed tool and are not the maker's manufacturing data."
_SHOP = "General tolerances ISO 2768-mK. Other machined surfaces Ra 3.2. Break sharp edges."
_TRUE_UP = "True up on the teeth before machining, and leave them as they are."
_HOUSING = (
    "The origin lies on the wheel's axis, in the joint and over the worm's axis. Face the joint "
    "flat within 0.03, dowel and screw both halves together, and only then bore them. Outside, a "
    "cutter may leave its radius where two shapes meet."
)
Rows = list[tuple[str, str]]


def sheets_of(scene: Scene, templates: Path | None, fields: Mapping[str, str]) -> list[Sheet]:
    """On shafts, a part that is bought and used as it comes gets none."""
    subject, template = scene.subject, SheetTemplate.read(templates)
    entries, for_shop = parts_list(scene.product), isinstance(subject.drive, MountedDrive)
    pages = [
        (_part_page(scene, entry, for_shop), scene.view_of(entry.bodies), entry.article)
        for entry in entries
        if entry.bodies and (entry.article.has_files or not for_shop)
    ]
    if sum(len(entry.article.places) for entry in entries) > 1:
        whole = assembly_pages(scene, entries)
        pages[:0] = [(page, scene.view, scene.product.top) for page in whole]
    return [
        arrange(
            page,
            picture,
            template,
            *title_fields(scene.product, article, subject.name, f"{index}/{len(pages)}", fields),
        )
        for index, (page, picture, article) in enumerate(pages, 1)
    ]


def sheet_alone(scene: Scene, entry: Entry, templates: Path | None) -> Sheet:
    """A part's sheet for its supplier. It names no other part, since those may change."""
    page = _part_page(scene, entry, for_shop=True, is_alone=True)
    own, users = title_fields(scene.product, entry.article, scene.subject.name, "1/1", {})
    return arrange(page, scene.view_of(entry.bodies), SheetTemplate.read(templates), own, users)


def _part_page(scene: Scene, entry: Entry, for_shop: bool, is_alone: bool = False) -> Page:
    body, notes = entry.bodies[0], [LEGEND]
    views, heading, rows = _figures(scene, entry)
    if isinstance(body.part, SpurGear | BevelGear | Rack) and not is_alone:
        rows += _mate(scene.subject, entry)
    if isinstance(body.part, WormSet) and body.part.catalog:
        notes.append(_FLANKS)
    if body.modified:
        notes.append(f"Differs from the stock part in: {', '.join(map(label, body.modified))}.")
    if entry.article.has_files:
        notes += [_stock_note(entry), *making_notes(body)]
    fields = {
        "code": body.code or "none",
        "material": entry.material,
        "mass": f"{figure(entry.mass)} kg{MARKS.get(entry.mass_origin, '')}",
    }
    tables = [(TOP_RIGHT, table(heading, (46, 32), rows))] if rows else []
    if isinstance(views, HousingViews):
        tables += [(BOTTOM_RIGHT, each) for each in tables_of(views.part)[::-1]]
        notes.append(_HOUSING)
    if for_shop:
        notes += [_SHOP, *([_TRUE_UP] if entry.supply == "finished" else [])]
        if fits := _fits(views(1)):
            tables.append((TOP_RIGHT, table("Deviations in µm", (34, 22, 22), fits)))
    title = (f"Item {entry.item}: " if for_shop and not is_alone else "") + entry.description
    return Page(title, views, tables, fields, [*notes, *body.part.warnings], body.member)


def _stock_note(entry: Entry) -> str:
    if entry.supply == "made":
        return f"Stock: {entry.stock}."
    return f"Finish it from {entry.maker or ''} {entry.bodies[0].code or 'the stock part'}."


def _figures(scene: Scene, entry: Entry) -> tuple[Callable[[float], list[Item]], str, Rows]:
    """Its views, and its table of data with the heading."""
    match part := entry.bodies[0].part:
        case HousingHalf():
            return HousingViews(scene, part), "", []
        case WormSet():
            figures = worm if entry.bodies[0].piece == "worm" else wheel
            return partial(figures.views, part), "Gear data", figures.data(part)
        case SpurGear():
            return partial(spur.views, part), "Gear data", spur.data(part)
        case BevelGear():
            return partial(bevel.views, part), "Gear data", bevel.data(part)
        case Rack():
            return partial(rack.views, part), "Gear data", rack.data(part)
        case Shaft(worm=WormSet() as gears):
            rows = worm.data(gears) + turned_sheet.data(part)
            return partial(shaft.worm_views, part, gears), "Gear data", rows
        case TurnedPart():
            return partial(turned_sheet.views, part), "Data", turned_sheet.data(part)
    raise InputError(f"{part} is a standard part, and has no sheet.")


def _fits(items: list[Item]) -> list[tuple[str, ...]]:
    """Of each fit that the views name."""
    named = {
        (round(item.value, 3), match[1], "Ø" if "Ø" in item.form else "")
        for item in items
        if isinstance(item, Dimension) and (match := re.search(r"<> ([A-Za-z]+\d+)", item.form))
    }
    return [
        (f"{sign}{number(size)} {fit}", *(f"{each:+g}" if each else "0" for each in limits))
        for size, fit, sign in sorted(named)
        if (limits := deviations(size, fit))
    ]


def _mate(subject: Subject, entry: Entry) -> Rows:
    stage = [each for each in stages_of(subject.drive) if entry.role.startswith(each.label)][-1]
    role = entry.role.removeprefix(f"{stage.label}_")
    match rack_drive_of(subject.drive) or stage.gears:
        case SpurPair() as pair:
            mate: Part = pair.gear if role == "pinion" else pair.pinion
            distance = "Centre distance a", number(pair.centre_distance, 3)
        case BevelPair() as cones:
            mate = cones.gear if role == "pinion" else cones.pinion
            distance = "Shaft angle", f"{number(cones.shaft_angle, 3)}°"
        case PlanetarySet() as gears:
            mate = gears.sun if role == "planet" else gears.planet
            distance = "Centre distance a", number(gears.centre_distance, 3)
        case RackDrive() as linear:
            mate = linear.rack if role == "pinion" else linear.pinion
            distance = "Axis to the rack's back", number(linear.mounting_distance, 3)
        case _:
            return []
    return [("Mating part", mate.designation), distance]
