"""`identify`."""

from pathlib import Path
from typing import Any

import click

from ... import Identified, InputError
from ... import identify as identify_part
from ...export.files import write_files
from ...selection.identify.measurements import Measurements
from . import options

_STOCK_SHOWN = 3


def _measurements(command: options.F) -> options.F:
    for name, field in reversed(Measurements.model_fields.items()):
        flag = f"--{name.replace('_', '-')}"
        command = click.option(flag, name, metavar="VALUE", help=f"{field.description}.")(command)
    return command


@click.command(short_help="Find a worn or broken gear, rack or worm from its measurements.")
@_measurements
@click.option("--catalog-folder", type=options.ANY_PATH, help="Your own catalogues.")
@click.option("-o", "--output", type=options.ANY_PATH, help="Save an answer as a .toml part file.")
@click.option("--answer", type=click.IntRange(1), default=1, help="Which one to save.")
@options.as_json
def identify(output: Path | None, answer: int, as_json: bool, **measured: Any) -> None:
    """Find a gear from --teeth and --tip-diameter, and better with --span and --span-teeth too.

    A rack needs --pitch. A worm needs --pitch, --starts, --tip-diameter and its wheel's --teeth.
    Lengths are in mm, unless they have a unit, as in 2.25in.
    """
    if output and output.suffix.casefold() != ".toml":
        raise InputError(f"A part file ends in .toml, and {output.name} does not.", ("output",))
    found = identify_part(**measured)
    if answer > len(found):
        raise InputError(f"There is no answer {answer}, but only {len(found)}.", ("answer",))
    if as_json:
        options.echo_json([each.model_dump(mode="json") for each in found])
    else:
        _show(found)
    if output:
        write_files({output: found[answer - 1].part_file.encode()})
        click.echo(f"Wrote answer {answer} to {output}.", err=as_json)


def _show(found: list[Identified]) -> None:
    from .tables import say, table

    best = found[0]
    say(f"{'Certain' if best.certain else 'Likeliest, but not certain'}: {best}", "bold")
    table(
        (">No.", "Teeth", ">Likelihood", ">Off by mm", "In stock"),
        (
            (str(number), str(e), f"{100 * e.likelihood:.0f} %", f"{e.deviation:.2f}", _stock(e))
            for number, e in enumerate(found, 1)
        ),
    )
    if best.measure_next:
        say(best.measure_next)


def _stock(answer: Identified) -> str:
    codes = [each.designation for each in answer.stock]
    more = [f"and {len(codes) - _STOCK_SHOWN} more"] if len(codes) > _STOCK_SHOWN else []
    return ", ".join(codes[:_STOCK_SHOWN] + more)
