"""What makes a verdict safe, for seeded duties of every kind."""

from itertools import pairwise

import gearwright as gw
import pytest
from drawn import DOUBLED, WIDTH
from duties import AXIS, RACK, SPUR, WORM
from gearwright.base.values import UNCERTAIN
from hypothesis import given, settings
from hypothesis import strategies as st
from seeded import ANY, AXES, WORMS, is_held_back, selected, size

# Each key with values that ask ever more.
RAISED = {
    "safety": (1, 1.3, 2, 3),
    "load_factor": (1, 1.25, 2, 3),
    "time_factor": (1, 1.2, 2),
    "life_factor": (1, 1.5, 2.5),
    "speed_factor": (1, 1.5, 2),
    "hours_per_day": (1, 8, 12, 24),
    "life_hours": (100, 1000, 4000),
    "duty_cycle": (10, 50, 100),
    "starts_per_hour": (1, 100, 600),
    "drive_shocks": ("uniform", "light", "medium"),
    "load_shocks": ("uniform", "medium", "heavy"),
    "application": (None, "hoisting gears"),
    "reversing_load": (False, True),
    "friction": (0, 0.1, 0.3),
    "acceleration_time": (3, 1, 0.2),
}
# A worm under more load gets thicker journals, and with them may have more to spare.
TURNED_TO_SUIT = ("worm_deflection", "worm_fatigue_safety", "worm_yield_safety")
LOADS = ("output_torque", "input_torque", "mass")
GUESSED = {
    "bearing_I": 15, "bearing_II": 350, "bearing_III": 17, "bearing_IV": 260, "rack_angle": 130,
    "pinion_distance": 700, "friction": 0.3, "peak_torque": 1e6, "stroke": 150,
}  # fmt: skip
MODELS = {"worm": gw.WormDuty, "rack": gw.RackDuty, "axis": gw.AxisDuty, "spur": gw.SpurDuty}


def keys_of(duty):
    return MODELS[duty["kind"]].model_fields


def ladders(duty):
    """For each key, duties that ask ever more."""
    load = next(key for key in LOADS if key in duty)
    for key, steps in (RAISED | {load: [duty[load] * k for k in (1, 1.2, 2)]}).items():
        if key in keys_of(duty):
            yield key, [duty | {key: step} for step in steps]


@settings(max_examples=30 * DOUBLED)
@given(ANY)
def test_asking_more_never_raises_a_margin(duty):
    duty |= {"part": selected(duty).code}
    for key, rungs in ladders(duty):
        margins = [
            {check.name: check.margin_percent for check in gw.select(rung).selected.checks}
            for rung in rungs
        ]
        for less, more in pairwise(margins):
            for name in less.keys() & more.keys():
                if name in TURNED_TO_SUIT:
                    assert (less[name] or 0) >= 0 or more[name] < 0, (key, name)
                else:
                    assert (more[name] or 0) <= (less[name] or 0) + 1e-9, (key, name)


@settings(max_examples=13 * DOUBLED)
@given(ANY, st.integers(0, 3))
def test_asking_more_never_selects_a_weaker_drive(duty, first):
    """A search in vain takes a while, so outside the sweep a duty climbs every fourth ladder."""
    for key, rungs in list(ladders(duty))[slice(None) if WIDTH > 1 else slice(first, None, 4)]:
        choices = [gw.select(rung).selected for rung in rungs]
        for rung, less, more in zip(rungs, choices, choices[1:], strict=False):
            if more:
                assert gw.select(rung | {"part": more.code}).passed, key
            if more and not is_held_back(more):
                assert size(more) >= size(less), key


@given(ANY)
def test_no_certain_value_rests_on_a_guess(duty):
    before = selected(duty)
    for key in GUESSED.keys() & keys_of(duty).keys() - duty.keys():
        after = gw.select(duty | {"part": before.code, key: GUESSED[key]}).selected
        for name in before.values.keys() & after.values.keys():
            if before.origins[name] not in UNCERTAIN:
                assert after.values[name] == pytest.approx(before.values[name]), (key, name)


@given(ANY)
def test_both_rotations_bound_each_one(duty):
    both = selected(duty | {"rotation": "both"})
    for rotation in ("cw", "ccw"):
        one = gw.select(duty | {"rotation": rotation, "part": both.code}).selected.values
        for name in (name for name in one if name.endswith(("_radial_N", "_axial_N"))):
            assert one[name] <= both.values[name] * (1 + 1e-12), name
        for bearing in (name[:-4] for name in one if name.endswith("_x_N")):
            limit = both.values[f"{bearing}_radial_N"] ** 2 + both.values[f"{bearing}_axial_N"] ** 2
            assert sum(one[f"{bearing}_{axis}_N"] ** 2 for axis in "xyz") <= limit * (1 + 1e-9)


@settings(max_examples=15 * DOUBLED)
@given(AXES)
def test_the_worst_rack_angle_bounds_every_other_and_is_reached(duty):
    found = selected(duty)
    turned = [
        gw.select(duty | {"part": found.code, "rack_angle": angle}).selected.values
        for angle in range(0, 360, 10)
    ]
    for name in ("bearing_III", "bearing_IV"):
        worst = found.values[f"{name}_worst_radial_N"]
        assert 0.999 * worst <= max(each[f"{name}_radial_N"] for each in turned) <= worst + 1e-6


@given(st.one_of(WORMS, AXES))
def test_an_estimated_worm_set_is_chosen_only_beyond_its_error(duty):
    for check in selected(duty).checks:
        if check.name == "condition_I" and check.origin == "estimated":
            assert check.margin_percent >= 17


@given(WORMS, st.floats(1, 3))
def test_a_stated_safety_holds_for_either_maker(duty, safety):
    values = selected(duty | {"safety": safety}).values
    kindest = min(values.get("f1", 1), 1)  # CAVEX credits a short day
    assert values["table_torque_Nm"] >= kindest * safety * duty["output_torque"] * (1 - 1e-9)


@given(ANY)
def test_hazards_come_first_and_assumed_distances_in_one_line(duty):
    found = selected(duty)
    assert found.warnings[: len(found.hazards)] == found.hazards
    assert len([each for each in found.warnings if each.startswith("Assumed")]) <= 1


STATED = {
    "application": "hoisting gears", "hours_per_day": 24, "drive_shocks": "medium",
    "load_shocks": "heavy", "ambient_temperature": 45, "safety": 2, "load_factor": 2,
    "time_factor": 2, "bearing_I": 33, "bearing_III": 33, "starts_per_hour": 300, "duty_cycle": 40,
    "oil": "mineral", "reversing_load": True, "peak_torque": 300, "friction": 0.3, "stroke": 300,
    "rack_support": "free", "life_factor": 2, "pinion_distance": 300, "rack_angle": 90,
    "speed_factor": 2, "life_hours": 4000, "face_width": 3, "outdoors": True, "keyway": True,
    "standstill_load": True, "thermal_value": 7, "lubrication": None,
}  # fmt: skip
ELSEWHERE = {"pinion_diameter": 60, "table_torque": 300}


@pytest.mark.parametrize(
    "duty",
    [
        WORM | {"catalog": "atlanta"},
        WORM | {"catalog": "cavex"},
        RACK | {"rack_shape": "flat"},
        RACK | {"rack_shape": "round"},
        RACK | ELSEWHERE,
        AXIS | {"catalog": "atlanta"},
        AXIS | {"catalog": "cavex", "motion": "travel", "reversing_load": False},
        AXIS | ELSEWHERE,
        AXIS | {"gearbox_torque": 500, "gearbox_efficiency": 0.9},
        SPUR,
        SPUR | {"material": "plastic", "input_torque": 0.5},
    ],
)
def test_a_stated_key_counts_or_is_the_first_plain_warning(duty):
    before = gw.select(duty).selected
    stated = STATED | {"lubrication": "oil" if duty["kind"] == "spur" else "continuous"}
    for key in stated.keys() & keys_of(duty).keys():
        after = gw.select(duty | {"part": before.code, key: stated[key]}).selected
        counts = (after.values, after.checks) != (before.values, before.checks)
        suits_the_bushes = key == "ambient_temperature" and "bush_load_N" in after.values
        assert counts or suits_the_bushes or key in after.warnings[len(after.hazards)], key
