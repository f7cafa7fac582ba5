"""The command line. Exit status: 0 done, 1 nothing fits or the checked part fails, 2 bad input."""

import gc
import io
import sys
import warnings
from typing import Any

import click

from ... import GearwrightError, __version__
from . import drives, freecad, many, parts

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


class _BadInput(click.ClickException):
    exit_code = 2


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    click.echo(f"Warning: {message}", err=True)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # a console of another code page lacks "·"
                stream.reconfigure(errors="backslashreplace")
        try:
            with warnings.catch_warnings():
                warnings.showwarning = _show_warning
                return super().invoke(ctx)
        except GearwrightError as error:
            raise _BadInput(str(error)) from error
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(130)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(
    "gearwright",
    cls=_Commands,
    commands=[
        drives.new, drives.select, drives.design, parts.list_parts, parts.show, parts.build,
        parts.draw, parts.outline, parts.inspect, many.batch, many.library, freecad.freecad,
    ],
    context_settings={
        "help_option_names": ["-h", "--help"],
        "max_content_width": 100,
        "token_normalize_func": lambda token: token.casefold().replace("_", "-"),
    },
    epilog="""\b
Example:
  gearwright design worm --output-torque 220 --input-speed 1500 --output-speed 100 -o out

\b
Completion in bash; for zsh or fish, put its name in place of bash:
  eval "$(_GEARWRIGHT_COMPLETE=bash_source gearwright)"
""",
)  # fmt: skip
@click.version_option(__version__, message="Gearwright %(version)s")
def main() -> None:
    """Choose stock gears for a duty, and get their bearing loads, solids and drawings.

    Exit status: 0 done, 1 nothing fits or the checked part fails, 2 bad input.
    """


def run(prog_name: str | None = None) -> None:
    """As a process of its own. Searching the kernel's modules for garbage would take a second."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        main(prog_name=prog_name)
    finally:
        gc.freeze()  # Python searches again as it ends
