"""`check`, `revise`, `release`, `compare` and `where-used`."""

from pathlib import Path
from typing import Any

import click

from ... import Result, read_result
from ... import check as check_drive
from ... import compare as compare_drives
from ... import design as write_design
from ... import release as release_drive
from ... import revise as revise_drive
from ... import where_used as find_usages
from ...export.files import check_target
from . import options
from .drives import print_result, say_written
from .duty_flags import DutyCommand, given_keys

_design = click.argument("design", type=options.ANY_PATH)
_draft = click.option("-o", "--output", type=options.ANY_PATH, help="A folder for its files.")


@click.command(cls=DutyCommand, short_help="Rate the parts of a stored design under another duty.")
@_design
@_draft
@options.as_json
@options.everything
@options.sheets
def check(design: Path, output: Path | None, as_json: bool, everything: bool, **flags: Any) -> None:
    """Rate exactly the parts of a design, with some keys of its duty changed.

    DESIGN is a result.json, or a folder that holds one.
    """
    stored = _opened(design, output)
    checked = _written(check_drive(stored, **given_keys(flags)), output, flags)
    if as_json or everything:
        print_result(checked, as_json, everything)
    else:
        from .changes import show_check

        show_check(stored, checked)
    _conclude(checked, output)


@click.command(cls=DutyCommand, short_help="Change a stored design as little as a new duty allows.")
@_design
@_draft
@options.as_json
@options.everything
@options.sheets
def revise(
    design: Path, output: Path | None, as_json: bool, everything: bool, **flags: Any
) -> None:
    """Keep every part of a design that still holds, with some keys of its duty changed.

    DESIGN is a result.json, or a folder that holds one.
    """
    stored = _opened(design, output)
    revised = _written(revise_drive(stored, **given_keys(flags)), output, flags)
    if as_json or everything or not (revised.selected and revised.selected.drive):
        print_result(revised, as_json, everything)
    else:
        from .changes import show_revision

        show_revision(revised, compare_drives(stored, revised))
    _conclude(revised, output)


@click.command(short_help="Put a design into a vault as its product's next revision.")
@_design
@options.output("The vault, which is a plain folder.")
@click.option("--note", default="", help="Why it is released. It stands in the title blocks.")
@click.option("--number", help="The product's, for a design that has none.")
@options.sheets
def release(design: Path, output: Path, **given: Any) -> None:
    """Write VAULT/NUMBER/REVISION, with the files of each part that is made.

    DESIGN is a result.json, or a folder that holds one. It must pass, and differ from the last
    revision. Name your firm once, with --field firm=NAME.
    """
    click.echo(f"Released {release_drive(design, output, **given)}")


@click.command(short_help="Show what differs between two designs.")
@click.argument("old", type=options.ANY_PATH)
@click.argument("new", type=options.ANY_PATH)
@click.option(
    "-o", "--output", type=options.ANY_PATH, help="An HTML page to write, with a picture."
)
@click.option("--templates", type=options.ANY_PATH, help="A folder with your changes.html.")
@options.as_json
def compare(
    old: Path, new: Path, output: Path | None, templates: Path | None, as_json: bool
) -> None:
    """Show the changes in parts, duty, outside interfaces, mass and margins.

    OLD and NEW are each a result.json, or a folder that holds one.
    """
    comparison = compare_drives(old, new, page=output, templates=templates)
    if as_json:
        options.echo_json(comparison.model_dump(mode="json"))
    else:
        from .changes import show_comparison

        show_comparison(comparison)
    if output:
        click.echo(f"\nWrote {output}.", err=True)


@click.command("where-used", short_help="Find a part in all releases of a vault.")
@click.argument("part", nargs=-1, required=True)
@click.argument("vault", type=options.ANY_PATH)
@options.as_json
def where_used(part: tuple[str, ...], vault: Path, as_json: bool) -> None:
    """List the releases that hold PART, which is a part number or an order code.

    The exit status is 1 if none does.
    """
    usages = find_usages(" ".join(part), vault)
    if as_json:
        options.echo_json([each.model_dump(mode="json") for each in usages])
    else:
        from .changes import show_usages

        show_usages(" ".join(part), usages)
    raise click.exceptions.Exit(int(not usages))


def _opened(design: Path, output: Path | None) -> Result:
    if output:
        check_target(output / "result.json")
    return read_result(design)


def _written(result: Result, output: Path | None, flags: dict[str, Any]) -> Result:
    if output is None:
        return result
    return write_design(result, output, templates=flags["templates"], fields=flags["fields"])


def _conclude(result: Result, output: Path | None) -> None:
    if output:
        say_written(output)
    raise click.exceptions.Exit(int(not result.passed))
