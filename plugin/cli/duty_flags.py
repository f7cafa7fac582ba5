"""A flag for each key of a duty."""

from typing import Any

import click

from ...selection.duty import DUTIES
from ..form import GROUPS, Key, keys_of
from . import options


class DutyCommand(click.Command):
    """Has a flag for each key of a duty, and lists them in groups in its help."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.params += [flag for key in _KEYS.values() for flag in _flags(key)]

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Options"):
            own = (
                each.get_help_record(ctx)
                for each in self.get_params(ctx)
                if isinstance(each, click.Option) and each.name not in _PARAMETERS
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
_RENAMED = {"output": "output_shaft"}  # since --output names the folder to write to
_PARAMETERS = {_RENAMED.get(name, name): name for name in _KEYS}


def _flag(key: Key) -> str:
    return f"--{_RENAMED.get(key.name, key.name).replace('_', '-')}"


def _flags(key: Key) -> list[click.Option]:
    """All take text, which the duty reads as it reads a file's. `format_options` lists them."""
    if key.name == "phase":
        return [
            click.Option([_flag(key)], multiple=True, callback=lambda _c, _p, all_: all_ or None)
        ]
    if key.type != "flag":
        # Without a name of its own, click would read --bearing-I as bearing_i.
        names = [_flag(key), _RENAMED.get(key.name, key.name)]
        return [click.Option(names, shell_complete=options.offering(*key.choices))]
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


def given_keys(flags: dict[str, Any]) -> dict[str, Any]:
    """Those that were typed."""
    given = {key: flags[name] for name, key in _PARAMETERS.items() if flags.get(name) is not None}
    return given | {name: False for name in _KEYS if flags.get(f"no_{name}")}
