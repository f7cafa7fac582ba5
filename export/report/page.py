"""report.html: the calculation, laid out to be checked with the catalogue open."""

import base64
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from ...base.errors import InputError
from ...base.values import UNCERTAIN, split_unit
from ...display.figures import figure, label
from ...reading.fields import units
from ...selection.result import Candidate, Result
from ...templates import template
from ..bom import parts_list
from ..files import now, producer
from ..scene import Scene
from .plots import bearing_diagram, rating_curve

_OPERATORS = {" ** 2": "²", " * ": " · ", " - ": " − "}


class Step(NamedTuple):
    """One value; where it is derived, with its formula in names and in numbers."""

    name: str
    value: str
    unit: str
    origin: str
    formula: str = ""
    numbers: str = ""


def report_bytes(result: Result, scene: Scene | None, templates: Path | None) -> bytes:
    path, text = template("report.html", templates)
    chosen = result.selected
    context = {
        "result": result,
        "chosen": chosen,
        "duty": list(_duty(result)),
        "steps": list(_steps(chosen)) if chosen else [],
        "rating_curve": Markup(rating_curve(result.duty, chosen)) if chosen else None,
        "bearing_diagram": Markup(bearing_diagram(chosen)) if chosen else None,
        "picture": base64.b64encode(scene.view.png()).decode() if scene else None,
        "parts": parts_list(scene.subject) if scene else [],
        "uncertain": UNCERTAIN,
        "date": now().date().isoformat(),
        "producer": producer(),
    }
    environment = SandboxedEnvironment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"figure": figure, "label": label}
    try:
        return environment.from_string(text).render(context).encode()
    except (TemplateError, TypeError, ValueError, ArithmeticError) as error:
        line = f", line {error.lineno}" if hasattr(error, "lineno") else ""
        raise InputError(f"{path}{line}: {error}", ("templates",)) from error


def _duty(result: Result) -> Iterator[Step]:
    duty = result.duty
    for key in type(duty).model_fields:
        if (value := getattr(duty, key)) is not None:
            text = f"{value:.10g}" if type(value) in (int, float) else figure(value)
            origin = "given" if key in duty.model_fields_set or key == "kind" else "default"
            yield Step(key, text, units(type(duty)).get(key, ""), origin)


def _steps(chosen: Candidate) -> Iterator[Step]:
    def numbers(name: re.Match[str]) -> str:
        return _precise(chosen.values[name[0]]) if name[0] in chosen.values else name[0]

    for name, value in chosen.values.items():
        formula = chosen.formulas.get(name, "")
        for typed, printed in _OPERATORS.items():
            formula = formula.replace(typed, printed)
        filled = re.sub(r"[a-z][a-zA-Z0-9_]*", numbers, formula)
        yield Step(name, figure(value), split_unit(name)[1], chosen.origins[name], formula, filled)


def _precise(value: float) -> str:
    """Enough digits that a pocket calculator gives the result shown."""
    return f"{value:.0f}" if abs(value) >= 1e5 else f"{value:.5g}"
