"""report.html: the calculation, laid out to be checked with the catalogue open."""

import base64
from collections.abc import Iterator
from pathlib import Path

from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup, escape

from ...base.errors import InputError
from ...base.values import UNCERTAIN
from ...display.calculation import Step, sections, steps, with_indices
from ...display.figures import figure, label
from ...reading.fields import units
from ...selection.result import Result
from ...templates import template
from ..bom import parts_list
from ..files import now, producer
from ..scene import Scene
from .assembling import assembly_steps
from .plots import bearing_diagram, rating_curve
from .shafts import shaft_figures


def report_bytes(result: Result, scene: Scene | None, templates: Path | None) -> bytes:
    path, text = template("report.html", templates)
    chosen = result.selected
    context = {
        "result": result,
        "chosen": chosen,
        "warnings": chosen._plain_warnings() if chosen else [],
        "duty": list(_duty(result)),
        "steps": steps(chosen, result.duty.kind) if chosen else [],
        "sections": sections(chosen, result.duty.kind) if chosen else {},
        "rating_curve": Markup(rating_curve(result.duty, chosen)) if chosen else None,
        "bearing_diagram": Markup(bearing_diagram(chosen)) if chosen else None,
        "shafts": [each._replace(svg=Markup(each.svg)) for each in shaft_figures(chosen)]
        if chosen
        else [],
        "assembly": assembly_steps(chosen) if chosen else [],
        "picture": base64.b64encode(scene.cut_away.png()).decode() if scene else None,
        "parts": parts_list(scene.subject) if scene else [],
        "uncertain": UNCERTAIN,
        "date": now().date().isoformat(),
        "producer": producer(),
    }
    environment = SandboxedEnvironment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"figure": figure, "label": label, "typeset": _typeset}
    try:
        return environment.from_string(text).render(context).encode()
    except (TemplateError, TypeError, ValueError, ArithmeticError) as error:
        line = f", line {error.lineno}" if hasattr(error, "lineno") else ""
        raise InputError(f"{path}{line}: {error}", ("templates",)) from error


def _duty(result: Result) -> Iterator[Step]:
    duty = result.duty
    for key in type(duty).model_fields:
        is_idle = key in duty.idle_keys and not duty.stated(key)
        is_idle |= key == "life_hours" and duty.kind != "spur" and not duty.stated(key)
        if (value := getattr(duty, key)) is not None and not is_idle:
            value = " + ".join(str(each).strip() for each in duty.named) if key == "part" else value
            text = f"{value:.10g}" if type(value) in (int, float) else figure(value)
            origin = "given" if key in duty.model_fields_set or key == "kind" else "default"
            yield Step(key, text, units(type(duty)).get(key, ""), origin)


def _typeset(symbols: str) -> Markup:
    return Markup(with_indices(str(escape(symbols)), "<sub>{}</sub>".format))
