"""The change of a duty that lets a drive pass. Each is tried, as if typed, before it is named.

What a designer can change comes first. A lighter job is named only where nothing else helps.
"""

import json
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ..base.errors import InputError
from ..base.values import flat_name
from ..catalogs.catalog import Catalog
from ..display.figures import listing
from ..records.gear_train import MOST_STAGES
from .common_keys import SHAFT_KEYS
from .duty import (
    AnyDuty,
    AxisDuty,
    LinearDuty,
    SpurDuty,
    TrainDuty,
    WormDuty,
    WormService,
    changed_duty,
)
from .layouts import ratio_range
from .rack.stage import RackMesh
from .shafts.sizes import BORES
from .shortlists import choice_if, is_fixed
from .trial import AnyTrial, Rated, rated

Changes = dict[str, Any]
_WIDEST_TOLERANCE = 35  # percent; past it a drive does another job
_ONE_STAGE = 60  # past this ratio, two stages are worth a try
_FASTEST = 5  # m/s, of a rack
_LEAST_SHARE = 1e-4
# Loads and speeds to lower, in the order in which they are given up. A group keeps its ratios.
_LOWERED = (
    ("peak_force",), ("peak_torque",), ("output_torque", "peak_torque"), ("mass", "force"),
    ("input_torque",), ("input_power",), ("output_power",), ("load_inertia",),
    ("output_force", "output_peak_force", "output_weight"), ("input_force",),
    ("output_thrust", "output_axial_weight"), ("input_thrust",), ("input_speed", "output_speed"),
)  # fmt: skip
_LIMITS = {  # the checks of the user's own limits, and their keys
    "backlash": "max_backlash", "natural_frequency": "min_frequency",
    "motor_rms_torque": "motor_rated_torque", "motor_peak_torque": "motor_max_torque",
    "motor_speed": "motor_max_speed",
}  # fmt: skip
_PLACES = (
    "bearing_I", "bearing_II", "bearing_III", "bearing_IV", "pinion_distance",
    "input_force_distance", "output_force_distance",
)  # fmt: skip
_NARROWING = {
    "estimates": True, "listed_only": False, "catalog": None, "rack_shape": None, "material": None,
    "rack_support": None, "centre_distance": None, "module": None,
}  # fmt: skip


def advice_on(misses: Sequence[AnyTrial], catalog: Catalog) -> list[str]:
    """What to change so that one of these drives, or another, passes. The nearest comes first."""
    duty = misses[0].duty
    wider = [] if is_fixed(duty) else wider_searches(duty, catalog)
    designs = []
    for trial in misses:
        designs.append((trial, changes := _design_changes(trial)))
        if advice := _tried(trial, changes, catalog):
            return advice + wider
    if wider := wider or _other_part(misses[0], catalog):
        return wider
    for trial, changes in designs:
        if advice := _tried(trial, _job_changes(trial, changes), catalog):
            return ["No change of the design was found to help.", *advice]
    return []


def wider_searches(duty: AnyDuty, catalog: Catalog) -> list[str]:
    """What passes once a key that narrows the choice is opened, or else all of them."""
    each = list(_openings(duty))
    together = [{k: v for one in each for k, v in one.items()}] if len(each) > 1 else []
    return _passing(duty, catalog, each) or _passing(duty, catalog, together)


def by_a_train(duty: AnyDuty, catalog: Catalog) -> list[str]:
    """For a spur duty that no stock pair serves."""
    if not isinstance(duty, SpurDuty) or duty.material == "plastic" or duty.listed_only:
        return []
    counts = range(1, MOST_STAGES + 1)
    fitting = (e for e in counts if ratio_range(("spur",) * e)[1] >= (duty.wanted_ratio or 1))
    changes: Changes = {"kind": "train", "layout": " + ".join(["spur"] * next(fitting, 1))}
    changes |= dict.fromkeys(
        duty.stated(*sorted(duty.model_fields_set - set(TrainDuty.model_fields)))
    )
    return _passing(duty, catalog, [changes | ({"scope": "gears"} if duty.has_shafts else {})])


def _passing(duty: AnyDuty, catalog: Catalog, options: Iterable[Changes]) -> list[str]:
    found = ((changes, choice_if(duty, catalog, **changes)) for changes in options)
    return [f"With {_spelt(changes)}, {each.title} passes." for changes, each in found if each]


def _openings(duty: AnyDuty) -> Iterator[Changes]:
    opened: Changes = dict(_NARROWING)
    if isinstance(duty, SpurDuty):
        opened["material"] = "steel" if duty.material == "plastic" else "hardened"
    yield from ({key: value} for key, value in opened.items() if getattr(duty, key, value) != value)
    if isinstance(duty, WormDuty) and duty.stages == 1 and (duty.wanted_ratio or 0) > _ONE_STAGE:
        yield {"stages": 2} | ({"scope": "shafts"} if duty.scope == "gearbox" else {})


def _other_part(named: AnyTrial, catalog: Catalog) -> list[str]:
    """What is chosen in place of a listed part that is too small."""
    duty, found = named.duty, rated(named)
    of_size = {"oil_temperature", "rack_length", "buckling"} & {*found.outcome.failures}
    is_too_small = found.outcome.tooth_failures or of_size
    if not (isinstance(duty.part, str) and is_too_small):
        return []
    has_no_ratio = isinstance(duty, WormDuty | SpurDuty) and not duty.wanted_ratio
    changes: Changes = {"ratio": _ratio_of(found)} if has_no_ratio else {}
    return _passing(duty, catalog, [{"part": None} | changes])


def _tried(trial: AnyTrial, changes: Changes, catalog: Catalog) -> list[str]:
    """The advice to make these changes, if a drive then passes."""
    found = _rated_with(trial, changes) if changes else None
    if not (
        found and found.outcome.passed and (chosen := choice_if(trial.duty, catalog, **changes))
    ):
        return []
    advice = [f"It would pass with {_spelt(changes)}."]
    if chosen.title != found.title:
        advice.append(f"The choice is then {chosen.title}.")
    return advice


def _design_changes(trial: AnyTrial) -> Changes:
    """Each of those that keep the job as it is, and that mend something."""
    found = rated(trial)
    changes = _asked_by_checks(found)
    faults = _faults(trial, changes) if changes else _faults_of(found)
    for option in _options(found):
        is_new = any(changes.get(k, getattr(trial.duty, k)) != v for k, v in option.items())
        if faults and is_new and (fewer := _faults(trial, changes | option)) < faults:
            changes, faults = changes | option, fewer
    return changes


def _asked_by_checks(found: Rated) -> Changes:
    """For the checks that say themselves what they need."""
    demands = {each.name: each.demand for each in found.outcome.comparisons if not each.passed}
    changes = Changes()
    if demands.get("ratio", math.inf) <= _WIDEST_TOLERANCE:
        changes["ratio_tolerance"] = math.ceil(demands["ratio"])
    if any(name.endswith("self_locking") for name in demands):
        changes["self_locking"] = False
    if "pinion_distance" in demands and not found.outcome.shaft_failures:
        changes["pinion_distance"] = math.ceil(demands["pinion_distance"])
    return changes


def _options(found: Rated) -> Iterator[Changes]:
    """The cheapest come first."""
    duty = found.trial.duty
    if isinstance(duty, LinearDuty):
        yield from ({"lubrication": word} for word in ("daily", "continuous"))
        yield from ({"rack_support": word} for word in ("guided", "hanging") if duty.rack_support)
    if isinstance(duty, SpurDuty):
        yield from ({"lubrication": "grease"}, {"lubrication": "oil"})
    if isinstance(duty, WormService):
        yield {"oil": "synthetic"}
    if isinstance(duty, WormService) and duty.scope == "gearbox":
        yield from ({"worm_position": "below"}, {"fan": True}, {"motor_flange": False})
        yield {"fan": True, "motor_flange": False}
    if duty.has_shafts:
        yield dict.fromkeys(duty.stated(*(key for key in SHAFT_KEYS if key.endswith("_code"))))
        yield from ({"bearing_type": None}, {"shaft_material": "42CrMo4"})
    yield from _other_bores(found)
    stated = duty.stated(*_PLACES)
    yield from ({key: None} for key in stated)
    yield dict.fromkeys(stated)
    yield {"overhung": False}


def _other_bores(found: Rated) -> Iterator[Changes]:
    """A larger bore takes a stronger key, and designed shafts may get two."""
    duty, failures = found.trial.duty, found.outcome.failures
    for mesh in () if duty.has_shafts else found.train.meshes:
        for gear in mesh.gears:
            if gear.part and flat_name(mesh.s.label, f"{gear.role}_key") in failures:
                is_driven = gear.role in ("gear", "carrier")
                key, present = "gear_bore" if is_driven else "bore", gear.part.bore
                yield from ({key: bore} for bore in BORES if present < bore <= 2.5 * present)
    yield from ({key: None} for key in duty.stated("bore", "gear_bore"))
    if not duty.has_shafts and any(name.endswith("_key") for name in failures):
        yield {"scope": "shafts"}


def _job_changes(trial: AnyTrial, changes: Changes) -> Changes:
    """With the changes of the design, those of the speed, the life and the loads."""
    found, duty = _rated_with(trial, changes), trial.duty
    if found is None:
        return {}
    failed = [each for each in found.outcome.comparisons if not each.passed]
    if "ratio" in found.outcome.failures:
        changes = changes | _other_speed(found)
    for each in failed:
        if (key := _LIMITS.get(each.name)) and duty.stated(key):
            limit = each.capacity if key.startswith("min_") else 1.011 * each.demand
            changes = changes | {key: _rounded_down(limit)}
    lives = [each.capacity for each in failed if each.name.endswith("_life")]
    if lives and min(lives) >= 1 and duty.stated("bearing_life"):
        changes = changes | {"bearing_life": _rounded_down(min(lives))}
    for keys in _LOWERED:
        if any(changes.get(key, getattr(duty, key, None)) for key in keys) and _faults(
            trial, changes
        ):
            changes = changes | _lowered(trial, changes, keys)
    return changes


def _other_speed(found: Rated) -> Changes:
    """The speed or the ratio that the drive gives."""
    duty, last = found.trial.duty, found.train.meshes[-1]
    if isinstance(duty, AxisDuty) and isinstance(last, RackMesh):
        speed = duty.top_speed * duty.input_speed / (found.train.ratio * last.loads.speed)
        return {"speed": _rounded_down(min(speed, _FASTEST))}
    return {"ratio": _ratio_of(found)} | dict.fromkeys(duty.stated("output_speed"))


def _lowered(trial: AnyTrial, changes: Changes, keys: tuple[str, ...]) -> Changes:
    """Lower these keys as little as mends all that they can mend."""
    duty = trial.duty
    if isinstance(duty, AxisDuty) and keys[0] == "input_speed":
        return {}
    values = {key: changes.get(key, getattr(duty, key, None)) for key in keys}
    stated = {key: value for key, value in values.items() if value}
    least = _LEAST_SHARE
    if keys == ("peak_torque",) and stated:
        least = (
            min(1, 1.01 * (getattr(duty, "output_torque", 0) or 0) / stated["peak_torque"]) or least
        )

    def scaled(share: float) -> Changes:
        return {key: _rounded_down(share * value) for key, value in stated.items()}

    low, high = least, 1.0
    if not stated or (fewest := _faults(trial, changes | scaled(low))) >= _faults(trial, changes):
        return {}
    while high / low > 1.002:
        middle = math.sqrt(low * high)
        if _faults(trial, changes | scaled(middle)) <= fewest:
            low = middle
        else:
            high = middle
    return scaled(low)


def _ratio_of(found: Rated) -> float:
    return float(f"{found.train.ratio:.4g}")


def _rounded_down(value: float) -> float:
    """To three digits, and towards zero."""
    step = 10.0 ** (math.floor(math.log10(abs(value))) - 2)
    return float(f"{math.trunc(value / step) * step:.3g}")


def _rated_with(trial: AnyTrial, changes: Changes) -> Rated | None:
    """The drive under the changed duty, unless that duty would be refused."""
    try:
        return rated(trial.under(changed_duty(trial.duty, changes)))
    except InputError:
        return None


def _faults(trial: AnyTrial, changes: Changes) -> float:
    found = _rated_with(trial, changes)
    return _faults_of(found) if found else math.inf


def _faults_of(found: Rated) -> float:
    """How far the drive is from being chosen.

    Shafts are checked once the gears pass, so any fault of the gears outweighs all of theirs.
    """
    outcome = found.outcome
    is_passed_over = outcome.thin_margin == 0 and not is_fixed(found.trial.duty)
    of_gears = len(outcome.failures) - outcome.shaft_failures
    return 100 * of_gears + outcome.shaft_failures + (0.5 if is_passed_over else 0)


def _spelt(changes: Changes) -> str:
    def spelt(value: Any) -> str:
        return f"{value:.10g}" if isinstance(value, float) else json.dumps(value)

    return listing([f"no {k}" if v is None else f"{k} = {spelt(v)}" for k, v in changes.items()])
