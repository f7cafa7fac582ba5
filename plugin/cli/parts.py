"""`list`, `show`, `build`, `draw`, `outline` and `inspect`."""

from pathlib import Path
from typing import Any

import click

from ... import (
    InputError,
    Rack,
    RackDrive,
    Result,
    SpurGear,
    SpurPair,
    part,
    parts,
    read_attributes,
    read_part,
    read_result,
    save,
    select,
)
from ... import draw as draw_sheets
from ... import outline as write_outline
from ...catalogs.part_files import OwnPart, holds_part
from ...display.figures import figure
from ...reading.duty_files import holds_result, names_a_file, part_names
from ...reading.headings import Heading
from ...records.drives import AnyPart, Buildable
from ...records.part import Part
from . import options


def _finishing(command: options.F) -> options.F:
    for option in (
        click.option(
            "--set",
            "changes",
            multiple=True,
            metavar="NAME=VALUE",
            callback=options.pairs,
            help="Finish any dimension that `show` lists, such as hub_length=40.",
        ),
        click.option("--length", metavar="mm", help="Cut a rack or a gear's hub to this length."),
        click.option("--keyway", is_flag=True, default=None, help="Cut a DIN 6885 keyway."),
        click.option("--bore", metavar="mm", help="Finish the bore."),
    ):
        command = option(command)
    return command


def _source(
    code: str,
    catalog: str | None,
    catalog_folder: Path | None,
    changes: dict[str, str],
    **named: Any,
) -> Buildable | Result:
    """A file's result, a pair "A + B" in mesh, or a part."""
    changes = changes | {name: value for name, value in named.items() if value is not None}
    source: Buildable | Result
    path, names = Path(code), part_names(code)
    if path.suffix.casefold() in (".toml", ".json") and _is_duty(path, names):
        if catalog or catalog_folder:
            raise InputError("A duty names its own catalog and catalog_folder.")
        source = read_result(path) if holds_result(path) else select(path)
    else:
        match [_record(each, catalog, catalog_folder) for each in names]:
            case [one]:
                source = one
            case [SpurGear() as pinion, SpurGear() as gear]:
                source = SpurPair(pinion=pinion, gear=gear)
            case [SpurGear() as pinion, Rack() as rack] | [Rack() as rack, SpurGear() as pinion]:
                source = RackDrive(pinion=pinion, racks=(rack,))
            case _:
                raise InputError("A + joins two gears, or a rack and a pinion.")
    if isinstance(source, Part):
        source = source.finish(**changes) if changes else source
        warnings = source.warnings
    elif changes:
        raise InputError(f"Only a single part can be finished here: {', '.join(changes)}.")
    else:
        warnings = (str(source),) if isinstance(source, Result) and not source.passed else ()
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)
    if isinstance(source, Result) and source.selected is None:
        raise click.exceptions.Exit(1)
    return source


def _is_duty(path: Path, names: list[str]) -> bool:
    return not names_a_file(path.name) or (len(names) == 1 and not holds_part(path))


def _record(name: str, catalog: str | None, folder: Path | None) -> AnyPart | OwnPart:
    return read_part(name) if names_a_file(name) else part(name, catalog, catalog_folder=folder)


def _done(source: Buildable | Result, output: Path) -> None:
    click.echo(f"Wrote {output}.")
    if isinstance(source, Result) and not source.passed:
        raise click.exceptions.Exit(1)


@click.command("list")
@options.kind
@options.catalogues
@options.as_json
def list_parts(
    kind: str | None, catalog: str | None, catalog_folder: Path | None, as_json: bool
) -> None:
    """List the catalogues' parts."""
    found = parts(kind, catalog, catalog_folder=catalog_folder)
    if as_json:
        options.echo_json([each.model_dump(mode="json") for each in found])
        return
    from .tables import table

    rows = ((p.designation, p.catalog or "", p.description, figure(p.mass or "")) for p in found)
    table(("Order code", "Catalogue", "Description", ">Mass kg"), rows)


@click.command()
@options.source
@options.as_json
def show(code: str, catalog: str | None, catalog_folder: Path | None, as_json: bool) -> None:
    """Show a part's dimensions, ratings and their origins."""
    record = _record(code, catalog, catalog_folder)
    if as_json:
        options.echo_json(record.model_dump(mode="json"))
        return
    from .tables import show_record

    show_record(record)


@click.command(short_help="Write a part or drive as STEP, STL, 3MF or glTF.")
@options.source
@options.output("A .step, .stl, .3mf, .glb or .gltf file.")
@click.option(
    "--detail",
    type=click.Choice(["exact", "envelope"]),
    default="exact",
    help="The envelope has no teeth.",
)
@click.option(
    "--input-angle", type=float, default=0, metavar="DEGREES", help="Turn the driving shaft."
)
@_finishing
def build(output: Path, detail: Any, input_angle: float, **given: Any) -> None:
    """Write solids. CODE is an order code, two joined by +, a part or duty file, or a result."""
    source = _source(**given)
    _done(source, save(source, output, detail, input_angle=input_angle))


@click.command(short_help="Draw a part or drive as PDF, SVG or DXF.")
@options.source
@options.output("A .pdf, .svg or .dxf file.")
@options.sheets
@_finishing
def draw(output: Path, templates: Path | None, fields: dict[str, str], **given: Any) -> None:
    """Write drawings. CODE is an order code, two joined by +, a part or duty file, or a result."""
    source = _source(**given)
    _done(source, draw_sheets(source, output, templates=templates, fields=fields))


@click.command(short_help="Write a gear or rack at 1:1 for cutting, as DXF or SVG.")
@options.source
@options.output("A .dxf or .svg file.")
@click.option("--kerf", default="0", metavar="mm", help="The width of the cut.")
@_finishing
def outline(output: Path, kerf: str, **given: Any) -> None:
    """Write closed contours, each moved into the waste by half the kerf. CODE is as for build."""
    source = _source(**given)
    width = Heading("kerf", "mm").value(kerf)
    assert isinstance(width, float)
    _done(source, write_outline(source, output, width))


@click.command()
@click.argument("file", type=options.ANY_PATH)
@options.as_json
def inspect(file: Path, as_json: bool) -> None:
    """Show the attributes of a STEP file."""
    products = read_attributes(file)
    if as_json:
        options.echo_json(products)
        return
    from .tables import show_attributes

    show_attributes(products)
