"""The options that several commands share."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click
from click.shell_completion import CompletionItem

from ... import parts
from ...catalogs.catalog import CATALOGS, KINDS

F = TypeVar("F", bound=Callable[..., Any])
ANY_PATH = click.Path(path_type=Path, readable=False)


def pairs(
    context: click.Context, option: click.Parameter, texts: tuple[str, ...]
) -> dict[str, str]:
    if not all("=" in text for text in texts):
        raise click.BadParameter("write it as NAME=VALUE.", context, option)
    return {name.strip(): value for name, _, value in (text.partition("=") for text in texts)}


def offering(*words: str) -> Callable[[click.Context, click.Parameter, str], list[str]]:
    return lambda _context, _option, typed: [word for word in words if word.startswith(typed)]


def output(help_text: str) -> Callable[[F], F]:
    return click.option("-o", "--output", required=True, type=ANY_PATH, help=help_text)


def source(command: F) -> F:
    """An order code, which needs no quotes around its spaces."""

    def codes(
        _context: click.Context, _option: click.Parameter, typed: str
    ) -> list[CompletionItem]:
        known = (part.designation.replace(" ", "") for part in parts())
        found = [CompletionItem(code) for code in known if typed and code.startswith(typed.upper())]
        return found or [CompletionItem(typed, type="file")]

    words = click.argument(
        "code",
        nargs=-1,
        required=True,
        metavar="CODE",
        shell_complete=codes,
        callback=lambda _c, _p, given: " ".join(given),
    )
    return words(catalogues(command))


def catalogues(command: F) -> F:
    folder = click.option("--catalog-folder", type=ANY_PATH, help="A folder of your own tables.")
    name = click.option(
        "--catalog",
        metavar="|".join(CATALOGS),
        shell_complete=offering(*CATALOGS),
        help="This catalogue alone.",
    )
    return name(folder(command))


def sheets(command: F) -> F:
    folder = click.option(
        "--templates",
        type=ANY_PATH,
        help="A folder with your sheet.toml, report.html or changes.html.",
    )
    fields = click.option(
        "--field",
        "fields",
        multiple=True,
        metavar="NAME=VALUE",
        callback=pairs,
        help="A field of the title block.",
    )
    return folder(fields(command))


as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON and nothing else.")
everything = click.option("--all", "everything", is_flag=True, help="Print every value.")
kind = click.option(
    "--kind", metavar="|".join(KINDS), shell_complete=offering(*KINDS), help="This kind alone."
)
jobs = click.option(
    "-j", "--jobs", type=click.IntRange(min=1), help="Worker processes.  [default: all cores]"
)


def echo_json(data: object) -> None:
    click.echo(json.dumps(data, indent=2))
