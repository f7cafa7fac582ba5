"""report.html: the calculation, laid out to be checked with the catalogue open."""

import base64
from collections.abc import Iterator, Mapping
from pathlib import Path

from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup, escape

from ...base.errors import InputError
from ...base.values import SECOND_STAGE, UNCERTAIN
from ...display.calculation import Step, sections, steps, with_indices
from ...display.figures import figure, label, margin, named, reading
from ...reading.fields import units
from ...selection.result import Result
from ...templates import template
from ..bom import parts_list
from ..files import now, producer
from ..scene import Scene
from ..side_by_side import side_by_side
from .assembling import assembly_steps
from .cycles import cycle_plot, motor_plot
from .plots import bearing_diagram, rating_curve
from .shafts import shaft_figures

# Not every method uses these keys. Each has the values that show that one did.
_APPLIED_IN = {
    "safety": ("safety",),
    "hours_per_day": ("time_factor", "f1"),
    "drive_shocks": ("load_factor", "f1"),
    "starts_per_hour": ("f2", "starts_per_h", "wheel_key_peak_factor"),
    "duty_cycle": ("f4", "ramp_time_share", "oil_temperature_C", "sump_temperature_C"),
    "ambient_temperature": ("f5", "ambient_temperature_C"),
    "life_hours": ("life_h", "f_nw"),
    "lubrication": ("near_life_factor", "flank_temperature_C"),
    "ratio_tolerance": ("ratio_tolerance_percent",),
    "drives": ("drives",),
    "prefer": (),
    "outdoors": ("f_nw",),
    "standstill_load": ("f_nw",),
}


def report_bytes(result: Result, scene: Scene | None, templates: Path | None) -> bytes:
    chosen = result.selected
    context = {
        "result": result,
        "chosen": chosen,
        "warnings": chosen._plain_warnings() if chosen else [],
        "duty": list(_duty(result)),
        "steps": steps(chosen, result.duty.kind) if chosen else [],
        "sections": sections(chosen, result.duty.kind) if chosen else {},
        "rating_curve": Markup(rating_curve(result.duty, chosen)) if chosen else None,
        "cycle_plot": Markup(cycle_plot(result.duty, chosen)) if chosen else None,
        "motor_plot": Markup(motor_plot(chosen)) if chosen else None,
        "side_by_side": side_by_side(result),
        "bearing_diagram": Markup(bearing_diagram(chosen)) if chosen else None,
        "shafts": [each._replace(svg=Markup(each.svg)) for each in shaft_figures(chosen)]
        if chosen
        else [],
        "assembly": assembly_steps(chosen) if chosen else [],
        "picture": base64.b64encode(scene.cut_away.png()).decode() if scene else None,
        "parts": parts_list(scene.product) if scene else [],
        "product": scene.product.register.top if scene and scene.product.is_numbered else None,
        "uncertain": UNCERTAIN,
        "date": now().date().isoformat(),
        "producer": producer(),
    }
    return rendered("report.html", templates, context)


def rendered(name: str, templates: Path | None, context: Mapping[str, object]) -> bytes:
    """A page from the user's template of that name, or else from the bundled one."""
    path, text = template(name, templates)
    environment = SandboxedEnvironment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"figure": figure, "label": label, "typeset": _typeset}
    environment.filters |= {"margin": margin, "reading": reading}
    environment.filters["named"] = lambda value, name: named(name, value)
    try:
        return environment.from_string(text).render(context).encode()
    except (TemplateError, TypeError, ValueError, ArithmeticError) as error:
        line = f", line {error.lineno}" if hasattr(error, "lineno") else ""
        raise InputError(f"{path}{line}: {error}", ("templates",)) from error


def _duty(result: Result) -> Iterator[Step]:
    duty = result.duty
    for key in type(duty).model_fields:
        if key == "phase":
            phases = enumerate(duty.phase or (), 1)
            yield from (Step(e.name or f"phase {n}", str(e), "", "given") for n, e in phases)
        elif (value := getattr(duty, key)) is not None and (
            duty.stated(key) or _is_applied(key, result)
        ):
            value = " + ".join(str(each).strip() for each in duty.named) if key == "part" else value
            text = (
                f"{value:.10g}"
                if type(value) in (int, float)
                else figure(str(value) if key == "cycle" else value)
            )
            origin = "given" if key in duty.model_fields_set or key == "kind" else "default"
            yield Step(key, text, units(type(duty)).get(key, ""), origin)


def _is_applied(key: str, result: Result) -> bool:
    """Whether the default of a key that was left out took part in the calculation."""
    duty, values = result.duty, result.selected.values if result.selected else {}
    if key in duty.idle_keys:
        return False
    if key in ("starts_per_hour", "duty_cycle") and duty.load_cycle:  # which has its own
        return False
    if key == "shaft_safety":  # a larger stated safety replaces it
        return values.get(key) == duty.shaft_safety
    if key == "load_method":  # designed shafts and own sets always take the balance
        return "radial_force_N" in values and "pressure_angle_deg" not in values
    if key not in _APPLIED_IN:
        return True
    return any(name.removeprefix(SECOND_STAGE) in _APPLIED_IN[key] for name in values)


def _typeset(symbols: str) -> Markup:
    return Markup(with_indices(str(escape(symbols)), "<sub>{}</sub>".format))
