"""`batch` and `library`."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from ... import batch as run_batch
from ... import library as write_library
from ...base.faults import INTERNAL_ERROR
from . import options

INTERNAL_ERROR_STATUS = 3
_SHOWN = 20  # faults; the summary has them all


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, and in a log a line for each tenth."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console, tenths = Console(stderr=True), set[int]()
    with Progress(
        *Progress.get_default_columns(),
        MofNCompleteColumn(),
        console=console,
        transient=True,
        disable=not console.is_terminal,
    ) as bar:
        task = bar.add_task("")

        def report(done: int, total: int) -> None:
            bar.update(task, completed=done, total=total)
            if not console.is_terminal and 10 * done // total not in tenths:
                tenths.add(10 * done // total)
                click.echo(f"{done} of {total}", err=True)

        yield report


def _conclude(rows: list[tuple[str, str]], summary: Path) -> None:
    """From each row's status and message."""
    # Internal errors stand first, so that a long list of other faults cannot hide them.
    ranked = sorted(rows, key=lambda row: row[0] != INTERNAL_ERROR)
    faults = [message for status, message in ranked if status != "ok"]
    counts = Counter(status for status, _ in rows)
    for message in faults[:_SHOWN]:
        click.echo(message, err=True)
    click.echo(
        f"{', '.join(f'{count} {status}' for status, count in counts.items())}. See {summary}.",
        err=True,
    )
    if counts[INTERNAL_ERROR]:
        raise click.exceptions.Exit(INTERNAL_ERROR_STATUS)
    raise click.exceptions.Exit(2 if counts["error"] else int(bool(faults)))


@click.command(short_help="Design every row of a CSV or xlsx file.")
@click.argument("duties", type=options.ANY_PATH)
@options.output("The folder for the rows and the summaries.")
@click.option("--select-only", is_flag=True, help="Write only summary.csv and summary.json.")
@options.jobs
@click.option(
    "--default",
    "defaults",
    multiple=True,
    metavar="KEY=VALUE",
    callback=options.pairs,
    help="For the cells that are empty, such as kind=worm.",
)
@click.option("--encoding", help="Of a text file, where it is not detected rightly.")
@click.option("--vault", type=options.ANY_PATH, help="Revise each row's number that it holds.")
@click.option("--check", is_flag=True, help="Rate the vault's drives as built, and change none.")
@click.option("--release", is_flag=True, help="Release each row that passes and has changed.")
@click.option("--note", default="", help="For those releases.")
@options.sheets
@options.as_json
def batch(duties: Path, output: Path, as_json: bool, **given: Any) -> None:
    """Design one duty for each row. Run it again to go on after an interruption."""
    with _progress() as progress:
        rows = run_batch(duties, output, progress=progress, **given)
    if as_json:
        options.echo_json([row.model_dump(mode="json") for row in rows])
    if hazardous := sum(bool(row.hazards) for row in rows):
        notice = f"SAFETY: {hazardous} of the drives have warnings to read before you order."
        click.secho(notice, err=True, fg="red", bold=True)
    _conclude([(row.status, row.message) for row in rows], output / "summary.csv")


@click.command(short_help="Write a STEP file for every catalogue part.")
@click.argument("part_files", nargs=-1, type=options.ANY_PATH)
@options.output("The folder for the files and their index.")
@options.kind
@options.catalogues
@click.option("--match", default="*", metavar="PATTERN", help='Only codes like "45 06*".')
@click.option("--drawings", is_flag=True, help="A PDF drawing of each part too.")
@options.jobs
@options.sheets
def library(output: Path, **given: Any) -> None:
    """Write the catalogue, or PART_FILES, with an index. Run it again after an interruption."""
    with _progress() as progress:
        rows = write_library(output, progress=progress, **given)
    _conclude([(row["status"], row["message"]) for row in rows], output / "index.csv")
