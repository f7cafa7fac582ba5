"""`new`, `select` and `design`."""

from pathlib import Path
from typing import Any

import click
from click.shell_completion import CompletionItem

from ... import InputError, OutputError, Result, read_duty
from ... import design as design_drive
from ... import select as select_drive
from ...base.errors import did_you_mean
from ...export.files import write_files
from ...export.formats import DESIGN_FILES
from ...export.stale import design_stale_on_error, own_files
from ...reading.duty_files import holds_result
from ...selection.duty import DUTIES, AnyDuty
from ...templates import BUNDLED
from . import options
from .duty_flags import DutyCommand, given_keys


def _duty(source: str, flags: dict[str, Any], *, is_for_a_program: bool) -> AnyDuty:
    given = given_keys(flags)
    if source.casefold() in DUTIES:
        return read_duty({"kind": source}, **given)
    if not Path(source).suffix and not Path(source).exists():
        kinds = ", ".join(DUTIES)
        raise InputError(
            f"{source!r} is neither a file nor one of {kinds}.{did_you_mean(source, DUTIES)}"
        )
    duty = read_duty(source, **given)
    if Path(source).is_dir() or holds_result(Path(source)):
        click.echo(
            f"This designs anew from the duty in {source}, and may choose other parts. "
            "To rate the parts that it holds, use: gearwright check",
            err=is_for_a_program,
        )
    return duty


def print_result(result: Result, as_json: bool, everything: bool) -> None:
    if as_json:
        options.echo_json(result.model_dump(mode="json"))
    else:
        from .tables import show_result

        show_result(result, everything=everything)


def say_written(folder: Path) -> None:
    written = [path.name for path in own_files(folder / name for name in DESIGN_FILES)]
    click.echo(f"\nWrote {', '.join(written)} in {folder}.", err=True)
    if len(written) < len(DESIGN_FILES):
        click.echo("No listed part is there to build.", err=True)


def _kinds_or_files(
    _context: click.Context, _option: click.Parameter, typed: str
) -> list[CompletionItem]:
    kinds = [CompletionItem(kind) for kind in DUTIES if typed and kind.startswith(typed)]
    return kinds or [CompletionItem(typed, type="file")]


_duty_argument = click.argument("duty", shell_complete=_kinds_or_files)


@click.command(cls=DutyCommand, short_help="Choose and check a drive for a duty.")
@_duty_argument
@options.as_json
@options.everything
def select(duty: str, as_json: bool, everything: bool, **flags: Any) -> None:
    """Choose and check a drive.

    DUTY is a TOML or JSON file, or a kind: worm, rack, axis, spur or train. Flags override it,
    and a value may bring its own unit, as in --output-torque "162 lbf*ft".
    """
    result = select_drive(_duty(duty, flags, is_for_a_program=as_json))
    print_result(result, as_json, everything)
    raise click.exceptions.Exit(int(not result.passed))


@click.command(
    cls=DutyCommand, short_help="Choose a drive, and write its STEP file, drawings and report."
)
@_duty_argument
@options.output("The folder to write to.")
@options.as_json
@options.everything
@options.sheets
def design(
    duty: str,
    output: Path,
    as_json: bool,
    everything: bool,
    templates: Path | None,
    fields: dict[str, str],
    **flags: Any,
) -> None:
    """Choose a drive, and write drive.step, result.json, drawings.pdf, report.html and bom.csv.

    DUTY is a TOML or JSON file, or a kind: worm, rack, axis, spur or train. Flags override it.
    """
    with design_stale_on_error(output):
        read = _duty(duty, flags, is_for_a_program=as_json)
    result = design_drive(read, output, templates=templates, fields=fields)
    print_result(result, as_json, everything)
    say_written(output)
    raise click.exceptions.Exit(int(not result.passed))


@click.command(short_help="Write a commented duty file to start from.")
@click.argument("kind", type=click.Choice(list(DUTIES), case_sensitive=False))
@click.option("-o", "--output", type=options.ANY_PATH, help="The file.  [default: KIND.toml]")
def new(kind: str, output: Path | None) -> None:
    """Write a duty file that runs as it stands, with the other common keys as comments."""
    target = output or Path(f"{kind}.toml")
    if target.exists():
        raise OutputError(f"{target} exists already. Name another file with -o.")
    write_files({target: (BUNDLED / f"{kind}.toml").read_bytes()})
    click.echo(f"Wrote {target}. Edit it, then run: gearwright design {target} -o out")
