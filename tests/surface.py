"""Lists what programs may rely on, one line each. `python tests/surface.py` prints today's."""

import inspect
import json
from pathlib import Path

import click
import gearwright as gw
from gearwright.plugin import cadquery as helpers
from gearwright.plugin.cli import main
from pydantic import BaseModel

FOLDER = Path(__file__).parent / "fixtures" / "surface"


def surface():
    return sorted({*_python(), *_commands(main, "gearwright"), *_values(), *_mates(), *_roles()})


def _python():
    named = {name: getattr(gw, name) for name in gw.__all__}
    for name, thing in (
        named | {"mate": helpers.mate, "on_workplane": helpers.on_workplane}
    ).items():
        yield f"name {name}"
        if inspect.isfunction(thing):
            yield from _arguments(name, thing)
            continue
        is_model = issubclass(thing, BaseModel)
        for field in thing.model_fields if is_model else getattr(thing, "_fields", ()):
            yield f"field {name}.{field}"
        for owner in thing.__mro__:
            for key, member in vars(owner).items() if "gearwright" in owner.__module__ else ():
                if not key.startswith(("_", "model_")):
                    yield f"member {name}.{key}"
                    yield from (
                        _arguments(f"{name}.{key}", member) if inspect.isfunction(member) else ()
                    )


def _arguments(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        where = place if each.kind == each.POSITIONAL_OR_KEYWORD else each.kind.description
        default = "" if each.default is each.empty else f" = {each.default!r}"
        yield f"argument {name}({each.name}{default}) {where}"


def _commands(command, path):
    context = click.Context(command)
    yield f"command {path}"
    for parameter in command.get_params(context):
        for flag in (*parameter.opts, *parameter.secondary_opts):
            yield f"flag {path} {flag}"
    for name in command.list_commands(context) if isinstance(command, click.Group) else ():
        yield from _commands(command.get_command(context, name), f"{path} {name}")


def _values():
    """Between them, the duties reach every value and check."""
    for line in (FOLDER / "duties.jsonl").read_text().splitlines():
        result = gw.select(json.loads(line))
        yield from (f"value {result.duty.kind} {name}" for name in result.selected.values)
        yield from (f"check {result.duty.kind} {check.name}" for check in result.selected.checks)


def _mates():
    for code in (
        "45 06 015",
        "CARE 63/49",
        "07 08 040",
        "35 50 025",
        "37 06 025",
        "80 35 010",
        "80 83 030",
    ):
        for child in gw.build(code, "envelope").children:
            yield from (f"mate {code} {child.name} {name}" for name in child.metadata["mates"])


def _roles():
    """The parts around the gears, and the places on them to mate to."""
    duty = {"kind": "worm", "output_torque": 150, "input_speed": 1450, "part": "CARE 80/19.5"}
    for scope in ("shafts", "gearbox"):
        result = gw.select(duty | {"scope": scope})
        yield from (f"role {scope} {line.role}" for line in result.selected.parts)
        for child in gw.build(result, "envelope").children:
            yield from (f"mate {scope} {child.name} {name}" for name in child.metadata["mates"])


if __name__ == "__main__":
    print(*surface(), sep="\n")
