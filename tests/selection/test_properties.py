"""What must hold for every duty. The examples are seeded."""

import copy
import math
import pickle
from collections import Counter

import gearwright as gw
import numpy as np
import pytest
from drawn import DOUBLED
from duties import WORM
from gearwright._selecting import read_duty
from gearwright.catalogs.catalog import open_catalog
from gearwright.display.terms import term
from gearwright.selection.search import search
from gearwright.selection.shortlists import shortlist_for
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import cosdg, sindg, tandg
from seeded import ANY, AXES, MOUNTED, PULLED, SPURS, WORMS, is_held_back, selected, size

IN_DEGREES = {"pi": math.pi, "sqrt": math.sqrt, "hypot": math.hypot}
IN_DEGREES |= {
    "sin": sindg,
    "cos": cosdg,
    "tan": tandg,
    "asin": lambda x: math.degrees(math.asin(x)),
}


@settings(max_examples=30 * DOUBLED)
@given(ANY | MOUNTED)
def test_the_selected_drive_passes_alone_with_the_same_figures(duty):
    found = selected(duty)
    alone = gw.select(duty | {"part": found.code}).selected
    assert alone.passed
    assert alone.values == pytest.approx(found.values)


@settings(max_examples=20 * DOUBLED)
@given(WORMS)
def test_no_smaller_worm_set_passes(duty):
    found = selected(duty)
    for gears in gw.parts("worm", "cavex") + gw.parts("worm", "atlanta") * (
        duty.get("hand") != "left"
    ):
        if gears.centre_distance < size(found) and abs(gears.ratio / duty["ratio"] - 1) < 0.11:
            code = (
                gears.code.replace(gears.code[:4], "CAVEX")
                if gears.maker == "CAVEX"
                else gears.code
            )
            if gears.ratings[-1].speed >= duty["input_speed"]:
                smaller = gw.select(duty | {"part": code, "estimates": True}).selected
                refused = (
                    not duty.get("estimates", True)
                    and smaller.origins["table_torque_Nm"] == "estimated"
                )
                assert refused or not smaller.passed or is_held_back(smaller)


@settings(max_examples=15 * DOUBLED)
@given(AXES, st.none() | st.integers(30, 200), st.sampled_from([1, 10, 100]))
def test_no_axis_that_passes_is_set_aside_as_hopeless(duty, distance, tolerance):
    duty = read_duty(duty | {"pinion_distance": distance, "ratio_tolerance": tolerance})
    shortlist = shortlist_for(duty, open_catalog())
    quick, whole = (
        [each.title for each in found.held_back + found.passed]
        for found in (
            search(duty, trials, 6) for trials in (shortlist.prescreened, shortlist.trials)
        )
    )
    assert quick == whole


@settings(max_examples=8 * DOUBLED)
@given(SPURS)
def test_no_smaller_spur_pair_passes(duty):
    found = selected(duty | {"estimates": True})
    alike = [gear for gear in gw.parts("spur") if gear.material == found.drive.gear.material]
    for one, other in ((a, b) for a in alike for b in alike if a.module == b.module):
        smaller = one.module * (one.teeth + other.teeth) / 2 < size(found) - 1e-6
        if smaller and abs(other.teeth / one.teeth / duty["ratio"] - 1) < 0.1:
            pair = gw.select(duty | {"part": f"{one.code} + {other.code}", "estimates": True})
            assert not pair.passed or is_held_back(pair.selected)


@given(ANY | PULLED | MOUNTED)
def test_every_formula_gives_its_value(duty):
    found = selected(duty)
    for name, formula in found.formulas.items():
        assert eval(formula, IN_DEGREES | found.values) == pytest.approx(
            found.values[name], abs=1e-6, rel=1e-9
        ), name
    assert found.origins.keys() == found.values.keys()


@settings(max_examples=100 if DOUBLED > 1 else 20)
@given(ANY | PULLED | MOUNTED)
def test_every_value_has_a_section_and_a_symbol_of_its_own(duty):
    terms = [term(name, duty["kind"]) for name in selected(duty).values]
    assert [each.words for each in terms if each.section == "other"] == []
    assert [s for s, count in Counter(each.symbol for each in terms).items() if count > 1] == []


@pytest.mark.parametrize(
    "read",
    [
        lambda result: result.model_dump()["alternatives"],
        lambda result: dict(result)["alternatives"],
        lambda result: pickle.loads(pickle.dumps(result)).alternatives,
        lambda result: copy.deepcopy(result).alternatives,
        lambda result: result.model_copy(update={"warnings": ()}).alternatives,
    ],
)
def test_alternatives_are_there_however_they_are_first_read(read):
    assert len(read(gw.select(WORM))) == 3
    assert gw.select(WORM) == gw.select(WORM)
    assert list(gw.select(WORM).model_dump()) == list(gw.Result.model_fields)


@settings(max_examples=25 * DOUBLED)
@given(ANY | MOUNTED)
def test_a_result_comes_back_whole_from_json(duty):
    result = gw.select(duty)
    stored = result.model_dump_json()
    assert gw.Result.model_validate_json(stored).model_dump(mode="json") == result.model_dump(
        mode="json"
    )


@given(ANY, st.sampled_from([1, -1]))
def test_forces_and_moments_sum_to_zero(duty, sense):
    """The bearings and the shafts' torques are all that holds the drive, but for a rack's force."""
    duty |= {"rotation": "ccw" if sense > 0 else "cw"} | (
        {"load_method": "balance"} if duty["kind"] in ("worm", "axis") else {}
    )
    values, kind = selected(duty).values, duty["kind"]
    hand, has_worm = -1 if duty.get("hand") == "left" else 1, kind in ("worm", "axis")
    x, y, z = np.eye(3)
    force, moment, torque = np.zeros(3), np.zeros(3), 1000 * values["required_torque_Nm"]
    for name in ("I", "II", "III", "IV")[: 2 if kind == "rack" else 4]:
        driving, side = (
            name in ("I", "II"),
            -1 if duty.get("overhung") or name in ("I", "III") else 1,
        )
        place = side * values[f"bearing_{name}_mm"] * (x if driving and has_worm else z)
        place = place - driving * values.get("centre_distance_mm", 0) * y
        reaction = -np.array([values[f"bearing_{name}_{axis}_N"] for axis in "xyz"])
        force, moment = force + reaction, moment + np.cross(place, reaction)
    if has_worm:
        moment += sense * torque / (values["ratio"] * values["efficiency"]) * x
    else:
        moment += sense * torque * z
    if kind in ("worm", "spur"):
        moment += sense * torque * (hand if has_worm else values["ratio"]) * z
    else:
        turn, push = -hand * sense if has_worm else sense, values["tangential_force_N"]
        from_rack = push * (-turn * x + math.tan(math.radians(20)) * y)
        contact = values.get("pinion_distance_mm", 0) * z - values["pinion_diameter_mm"] / 2 * y
        force, moment = force + from_rack, moment + np.cross(contact, from_rack)
    assert np.r_[force, moment] == pytest.approx(0, abs=1e-6 * torque)
