"""`select` and `design`."""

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
from ...selection.duty import DUTIES, AnyDuty
from ...templates import BUNDLED
from ..form import GROUPS, Key, keys_of
from . import options


class _DutyCommand(click.Command):
    """Has a flag for each key of a duty, and lists them in groups in its help."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.params += [flag for key in _KEYS.values() for flag in _flags(key)]

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Options"):
            own = (
                each.get_help_record(ctx)
                for each in self.get_params(ctx)
                if isinstance(each, click.Option) and each.name not in _KEYS
            )
            formatter.write_dl(list(filter(None, own)))
        named = next((arg for arg in ctx.meta["words"] if arg in DUTIES), None)
        keys = _BY_KIND[named] if named else list(_KEYS.values())
        for group in GROUPS:
            if own_keys := [_help(key, named) for key in keys if key.group == group]:
                with formatter.section(group):
                    formatter.write_dl(own_keys, col_max=34)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta["words"] = list(args)
        return super().parse_args(ctx, args)


_BY_KIND = {kind: keys_of(kind) for kind in DUTIES}
_KEYS = {key.name: key for keys in _BY_KIND.values() for key in keys}


def _flag(key: Key) -> str:
    return f"--{key.name.replace('_', '-')}"


def _flags(key: Key) -> list[click.Option]:
    """All take text, which the duty reads as it reads a file's. `format_options` lists them."""
    if key.type != "flag":
        return [click.Option([_flag(key), key.name], shell_complete=options.offering(*key.choices))]
    return [
        click.Option([_flag(key), key.name], is_flag=False, flag_value="yes"),
        click.Option([f"--no{_flag(key)[1:]}", f"no_{key.name}"], is_flag=True, hidden=True),
    ]


def _help(key: Key, kind: str | None) -> tuple[str, str]:
    value = {"flag": "[yes|no]", "choice": "WORD", "text": "TEXT"}.get(
        key.type, key.unit or "NUMBER"
    )
    choices = f": {', '.join(key.choices)}" if key.choices else ""
    default = {True: "yes", False: "no"}[key.default] if key.type == "flag" else key.default
    note = (
        "  [required]" if key.required else f"  [default: {default}]" if default is not None else ""
    )
    kinds = [name for name, model in DUTIES.items() if key.name in model.model_fields]
    note += f"  [{', '.join(kinds)}]" if kind is None and len(kinds) < len(DUTIES) else ""
    return f"{_flag(key)} {value}", f"{key.description}{choices}.{note}"


def _duty(source: str, flags: dict[str, Any]) -> AnyDuty:
    given = {name: value for name, value in flags.items() if name in _KEYS and value is not None}
    given |= {name: False for name in _KEYS if flags.get(f"no_{name}")}
    if source.casefold() in DUTIES:
        return read_duty({"kind": source}, **given)
    if not Path(source).suffix and not Path(source).exists():
        kinds = ", ".join(DUTIES)
        raise InputError(
            f"{source!r} is neither a file nor one of {kinds}.{did_you_mean(source, DUTIES)}"
        )
    return read_duty(source, **given)


def _print(result: Result, as_json: bool, everything: bool) -> None:
    if as_json:
        options.echo_json(result.model_dump(mode="json"))
    else:
        from .tables import show_result

        show_result(result, everything=everything)


def _kinds_or_files(
    _context: click.Context, _option: click.Parameter, typed: str
) -> list[CompletionItem]:
    kinds = [CompletionItem(kind) for kind in DUTIES if typed and kind.startswith(typed)]
    return kinds or [CompletionItem(typed, type="file")]


_duty_argument = click.argument("duty", shell_complete=_kinds_or_files)
_everything = click.option("--all", "everything", is_flag=True, help="Print every value.")


@click.command(cls=_DutyCommand, short_help="Choose and check a drive for a duty.")
@_duty_argument
@options.as_json
@_everything
def select(duty: str, as_json: bool, everything: bool, **flags: Any) -> None:
    """Choose and check a drive.

    DUTY is a TOML or JSON file, or a kind: worm, rack, axis or spur. Flags override the file,
    and a value may bring its own unit, as in --output-torque "162 lbf*ft".
    """
    result = select_drive(_duty(duty, flags))
    _print(result, as_json, everything)
    raise click.exceptions.Exit(int(not result.passed))


@click.command(
    cls=_DutyCommand, short_help="Choose a drive, and write its STEP file, drawings and report."
)
@_duty_argument
@options.output("The folder to write to.")
@options.as_json
@_everything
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

    DUTY is a TOML or JSON file, or a kind: worm, rack, axis or spur. Flags override the file.
    """
    with design_stale_on_error(output):
        read = _duty(duty, flags)
    result = design_drive(read, output, templates=templates, fields=fields)
    _print(result, as_json, everything)
    written = [path.name for path in own_files(output / name for name in DESIGN_FILES)]
    click.echo(f"\nWrote {', '.join(written)} in {output}.", err=True)
    if len(written) < len(DESIGN_FILES):
        click.echo("No listed part is there to build.", err=True)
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
