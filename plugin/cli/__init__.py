"""The command line, and how it ends: with a message and an exit status, never a traceback."""

import errno
import gc
import io
import os
import sys
import warnings
from typing import Any

import click

from ... import __version__
from ...base.faults import as_refusal, explain_fault
from . import drives, freecad, identifying, many, parts, products

_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_CLOSED_PIPE = 141  # what a shell reports of any program whose reader has left


class _BadInput(click.ClickException):
    exit_code = 2


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    click.echo(f"Warning: {message}", err=True)


def _discard_output() -> None:
    """Python would try to write what is left as it ends, and fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # a console of another code page lacks "·"
                stream.reconfigure(errors="backslashreplace")
        try:
            with warnings.catch_warnings():
                warnings.showwarning = _show_warning
                return super().invoke(ctx)
        except BrokenPipeError:
            _discard_output()
            ctx.exit(_CLOSED_PIPE)
        except Exception as error:
            if refusal := as_refusal(error):
                raise _BadInput(str(refusal)) from error
            raise
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(130)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(
    "gearwright",
    cls=_Commands,
    commands=[
        drives.new, drives.select, drives.design,
        products.check, products.revise, products.release, products.compare, products.where_used,
        parts.list_parts, parts.show, parts.build, parts.draw, parts.outline, parts.inspect,
        identifying.identify, many.batch, many.library, freecad.freecad,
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

    Exit status: 0 done, 1 nothing fits or the checked part does not pass, 2 bad input, 3 a fault of
    Gearwright itself.
    """


def run(prog_name: str | None = None) -> None:
    """As a process of its own. Searching the kernel's modules for garbage would take a second."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if sys.stdout is None:  # it was started with its output closed
        sys.stdout = io.StringIO()
    try:
        main(prog_name=prog_name)
    except SystemExit as end:
        # Rich ends with status 1 on a closed pipe, which would read as "nothing fits".
        if isinstance(end.__context__, BrokenPipeError):
            sys.exit(_CLOSED_PIPE)
        raise
    except Exception as error:
        sys.exit(_report(error))
    finally:
        gc.freeze()  # Python searches again as it ends


def _report(error: Exception) -> int:
    """Say what went wrong, and give the exit status."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        _discard_output()
        click.echo(f"Error: Cannot write the output: {error.strerror}.", err=True)
        return _BadInput.exit_code
    click.echo(explain_fault(error), err=True)
    return many.INTERNAL_ERROR_STATUS
