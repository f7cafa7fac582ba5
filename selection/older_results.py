"""The shafts of a result of version 0.1 or 0.2, which has them only in the names of its values."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from ..base.values import flat_name
from ..records.drives import Drive, gears_of

# What the driving and the driven shaft carry. In all other drives it is a rack's pinion.
_CARRIED = dict.fromkeys(("worm", "worm-stages", "axis"), ("worm", "wheel"))
_CARRIED["spur-pair"] = "pinion", "gear"
_SHAFTS = ((0, "input", "I", "II"), (1, "output", "III", "IV"))
_OUTSIDE = ("force_N", "weight_N", "thrust_N", "axial_weight_N", "force_distance_mm")


def shafts_by_values(values: Mapping[str, float], drive: Drive | None) -> Iterator[dict[str, Any]]:
    """The fields of each `TrainShaft`."""
    roles = _CARRIED.get(gears_of(drive).kind if drive else "", ("pinion", "pinion"))
    for label, (index, side, first, second) in product(("", "stage_2"), _SHAFTS):
        if flat_name(label, f"bearing_{first}_radial_N") not in values:
            continue
        near, far = (values[flat_name(label, f"bearing_{name}_mm")] for name in (first, second))
        gears = {flat_name(label, roles[index]): 0.0}
        if index and "pinion_distance_mm" in values:
            gears["pinion"] = values["pinion_distance_mm"]
        is_pulled = any(flat_name(label, f"{side}_{name}") in values for name in _OUTSIDE)
        yield {
            "label": label,
            "side": side if is_pulled else None,
            "gears": gears,
            "bearings": {first: -near, second: -far if "overhung" in values else far},
        }
