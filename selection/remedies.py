"""The change of duty that would let a drive pass. Each is tried before it is named."""

import json
import math
from collections.abc import Iterator
from typing import Any

from ..catalogs.catalog import Catalog
from ..display.figures import listing
from .common_keys import SHAFT_KEYS
from .duty import AnyDuty, AxisDuty, LinearDuty, SpurDuty, WormDuty, WormService
from .formulas import Worksheet
from .shortlists import choice_if
from .trial import Trial, rated

Changes = dict[str, Any]
_WIDEST_TOLERANCE = 35  # percent; past it a drive does another job
# Loads and speeds to lower, in the order in which they are given up. A group keeps its ratios.
_LOWERED = (
    ("peak_force",), ("output_torque", "peak_torque"), ("mass", "force"), ("input_torque",),
    ("input_power",), ("output_power",), ("output_force",), ("input_force",),
    ("input_speed", "output_speed"),
)  # fmt: skip
_LEAST_SHARE = 1e-4
_FASTEST = 5  # m/s, of a rack


def remedy(trial: Trial) -> Changes:
    """Empty if none is found. What keeps the job as it is comes before a lighter load."""
    changes = _fitted(rated(trial), trial.duty)
    for option in _options(trial.duty):
        if _faults(trial, changes | option) < _faults(trial, changes):
            changes |= option
    if isinstance(duty := trial.duty, WormDuty) and duty.peak_torque:
        alone = _lowered(trial, changes, ("peak_torque",))
        if alone.get("peak_torque", 0) > (duty.output_torque or 0) and not _faults(
            trial, changes | alone
        ):
            return changes | alone
    for keys in _LOWERED:
        changes |= _lowered(trial, changes, keys)
    return changes if _sheet(trial, changes).passed else {}


def advice_on(trial: Trial, catalog: Catalog | None = None) -> Iterator[str]:
    """With a catalogue, it also names the choice for the changed duty."""
    if changes := remedy(trial):
        yield f"It would pass with {_spelt(changes)}."
        chosen = choice_if(trial.duty, catalog, **changes) if catalog else None
        if chosen and chosen.sheet.drive != _sheet(trial, changes).drive:
            yield f"The choice is then {chosen.title}."


def wider_searches(duty: AnyDuty, catalog: Catalog) -> Iterator[str]:
    """What passes once a key that narrows the choice is opened."""
    opened: Changes = {"estimates": True, "listed_only": False, "catalog": None, "rack_shape": None}
    opened |= {"material": None, "rack_support": None, "centre_distance": None, "module": None}
    if isinstance(duty, SpurDuty):
        opened["material"] = "steel" if duty.material == "plastic" else "hardened"
    for key, value in opened.items():
        if getattr(duty, key, value) != value and (
            found := choice_if(duty, catalog, **{key: value})
        ):
            yield f"With {_spelt({key: value})}, {found.title} passes."


def _fitted(s: Worksheet, duty: AnyDuty) -> Changes:
    """For the checks that say themselves what they need."""
    failures, changes = s.failures, Changes()
    if "ratio" in failures and s.ratio_deviation_percent <= _WIDEST_TOLERANCE:
        changes["ratio_tolerance"] = math.ceil(s.ratio_deviation_percent)
    elif "ratio" in failures and isinstance(duty, AxisDuty):
        changes["speed"] = _rounded_down(min(s.speed_m_s, _FASTEST))
    elif "ratio" in failures:
        ratio = s.overall_ratio if "overall_ratio" in s else s.ratio
        changes = {"ratio": float(f"{ratio:.4g}")} | dict.fromkeys(duty.stated("output_speed"))
    if s.tooth_failures and getattr(duty, "lubrication", None) == "monthly":
        changes["lubrication"] = "daily"
    if "self_locking" in failures:
        changes["self_locking"] = False
    if "rack_length" in failures and s.rack_length_mm > s.rack_overrun_mm + 1:
        changes["stroke"] = math.floor(s.rack_length_mm - s.rack_overrun_mm)
    if "pinion_distance" in failures and not s.shaft_failures:
        changes["pinion_distance"] = math.ceil(s.least_pinion_distance_mm)
    for name, demand, capacity in s.checks if s.shaft_failures else ():
        if name in failures and name.endswith("_life") and capacity >= 1:
            changes["bearing_life"] = min(
                _rounded_down(capacity), changes.get("bearing_life", demand)
            )
        elif name in failures and name.endswith("_distance"):
            changes[name.removesuffix("_distance") if "bearing" in name else name] = None
    return changes


def _options(duty: AnyDuty) -> Iterator[Changes]:
    if isinstance(duty, LinearDuty):
        yield from ({"lubrication": word} for word in ("daily", "continuous"))
        yield from ({"rack_support": word} for word in ("guided", "hanging") if duty.rack_support)
    if isinstance(duty, SpurDuty):
        yield from ({"lubrication": "grease"}, {"lubrication": "oil"}, {"gear_bore": None})
    if isinstance(duty, WormService):
        yield {"oil": "synthetic"}
        yield from ({"fan": True}, {"motor_flange": False}) if duty.scope == "gearbox" else ()
    if duty.has_shafts:
        yield dict.fromkeys(duty.stated(*(key for key in SHAFT_KEYS if key.endswith("_code"))))
        yield from ({"bearing_type": None}, {"shaft_material": "42CrMo4"})
    yield from ({"bore": None}, {"keyway": False})


def _lowered(trial: Trial, changes: Changes, keys: tuple[str, ...]) -> Changes:
    """As little as mends all that these keys can mend."""
    duty = trial.duty
    if not duty.stated(keys[0]) or (isinstance(duty, AxisDuty) and keys[0] == "input_speed"):
        return {}
    keys = tuple(key for key in keys if changes.get(key, 0) is not None)

    def scaled(share: float) -> Changes:
        return {key: _rounded_down(share * getattr(duty, key)) for key in duty.stated(*keys)}

    low, high = _LEAST_SHARE, 1.0
    fewest = _faults(trial, changes | scaled(low))
    if fewest >= _faults(trial, changes):
        return {}
    while high / low > 1.0005:
        middle = math.sqrt(low * high)
        if _faults(trial, changes | scaled(middle)) <= fewest:
            low = middle
        else:
            high = middle
    return scaled(low)


def _rounded_down(value: float) -> float:
    step = 10.0 ** (math.floor(math.log10(value)) - 2)
    return float(f"{math.floor(value / step) * step:.3g}")


def _sheet(trial: Trial, changes: Changes) -> Worksheet:
    return rated(trial._replace(duty=trial.duty.model_copy(update=changes)))


def _faults(trial: Trial, changes: Changes) -> int:
    """A margin inside an estimate's error counts, but less than a failure."""
    sheet = _sheet(trial, changes)
    return 3 * len(sheet.failures) + len(sheet.reservations)


def _spelt(changes: Changes) -> str:
    def spelt(value: Any) -> str:
        return f"{value:.10g}" if isinstance(value, float) else json.dumps(value)

    return listing([f"no {k}" if v is None else f"{k} = {spelt(v)}" for k, v in changes.items()])
