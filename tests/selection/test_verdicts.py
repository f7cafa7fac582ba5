"""Real jobs on which a verdict once rested on something that the user was not told."""

import math

import gearwright as gw
import pytest
from duties import AXIS, RACK, SPUR, WORM

LIFT = {"kind": "axis", "mass": 300, "speed": 0.5, "acceleration_time": 0.5, "input_speed": 1400}
LIFT |= {"stroke": 800, "catalog": "atlanta"}
PLACED = LIFT | {"bearing_I": 70, "bearing_II": 70, "bearing_III": 60, "bearing_IV": 60}
PLACED |= {"pinion_distance": 110, "load_method": "balance"}
LIFT_PARTS = "45 05 015 + 35 30 100 + series 21 m3 z32 hardened"
HEAVY = {"kind": "worm", "output_torque": 490, "input_speed": 1400, "ratio": 30}
COASTING = {"kind": "axis", "motion": "travel", "mass": 2000, "friction": 0.02, "speed": 0.1}
COASTING |= {"acceleration_time": 1, "input_speed": 2800, "stroke": 5000}
THIN = {"kind": "rack", "mass": 80, "speed": 0.3, "acceleration_time": 0.3, "stroke": 850}


def chosen(duty, **changes):
    return gw.select(duty | changes).selected


def says(texts, *words):
    return any(all(word in text for word in words) for text in texts)


def failed(candidate):
    return [check.name for check in candidate.failures]


def test_safety_holds_whichever_maker_wins():
    assert chosen(HEAVY, safety=2).values["table_torque_Nm"] >= 980
    assert chosen(HEAVY, safety=2, estimates=False).code == "45 07 029"
    assert "condition_I" in failed(chosen(HEAVY, safety=2, part="CARE 80/31"))


@pytest.mark.parametrize(
    ("keys", "f1"), [({"load_factor": 1.5, "time_factor": 1.2}, 1.8), ({"load_factor": 0.9}, 1)]
)
def test_stated_factors_replace_f1_where_they_ask_more(keys, f1):
    assert chosen(HEAVY | keys, catalog="cavex").values["f1"] == pytest.approx(f1)


def test_the_application_reaches_the_rack():
    old = chosen(LIFT, application="hoisting gears", part=LIFT_PARTS, pinion_distance=None)
    assert old.values["load_factor"] == 1.75
    assert old.values["rack_permissible_torque_Nm"] == pytest.approx(290 * 0.8 / 1.75 / 1.3 / 1.15)
    assert "rack_torque" in failed(old)
    assert chosen(LIFT, application="hoisting gears").values["pinion_module_mm"] == 4


def test_a_peak_that_is_left_out_is_assumed_and_its_limit_named():
    found = chosen(HEAVY)
    assert (found.code, found.origins["peak_torque_Nm"]) == ("CARE 80/31", "assumed")
    assert found.values["permissible_peak_torque_Nm"] == pytest.approx(649, abs=0.5)
    assert says(found.hazards, "peak", "649")


def test_a_rack_rating_on_a_guessed_bearing_is_marked():
    duty = {"kind": "rack", "mass": 100, "speed": 2, "acceleration_time": 0.5, "stroke": 800}
    found = chosen(duty)
    assert found.values["permissible_torque_Nm"] == pytest.approx(44.97, abs=0.005)
    assert found.origins["permissible_torque_Nm"] == found.governing.origin == "assumed"
    assert says(found.hazards, "two face widths")
    far = chosen(duty, part=found.code, bearing_I=34, bearing_II=34)
    assert (far.values["life_factor"], far.passed) == (pytest.approx(1.6), False)
    assert far.values["permissible_torque_Nm"] == pytest.approx(36.54, abs=0.005)


def test_a_face_width_that_the_stock_gear_lacks_is_not_rated():
    duty = SPUR | {"material": "plastic", "input_torque": 0.5, "part": "22 20 015 + 22 20 030"}
    stock, wide = chosen(duty), chosen(duty, face_width=60)
    assert wide.values["permissible_torque_Nm"] == stock.values["permissible_torque_Nm"]
    assert "face_width" in wide.warnings[len(wide.hazards)]


@pytest.mark.parametrize(("angle", "load"), [(0, 4121), (90, 6157), (180, 6080), (270, 5615)])
def test_the_rack_may_lie_on_any_side(angle, load):
    """These are the loads of raising. At 270° the stop of a descent brings 1.3 % more."""
    duty = PLACED | {"part": LIFT_PARTS, "rack_angle": angle}
    found, turns = chosen(duty), [chosen(duty, rotation=turn).values for turn in ("cw", "ccw")]
    raising = max(math.hypot(each["bearing_IV_x_N"], each["bearing_IV_y_N"]) for each in turns)
    assert raising == pytest.approx(load, abs=1)
    assert (
        raising - 1e-6
        <= found.values["bearing_IV_radial_N"]
        <= raising * (1.015 if angle == 270 else 1.000001)
    )
    assert found.origins["bearing_IV_radial_N"] == "derived"


def test_without_a_rack_angle_the_loads_are_assumed_and_the_worst_is_given():
    found = chosen(PLACED, part=LIFT_PARTS)
    assert found.origins["bearing_IV_radial_N"] == "assumed"
    assert found.values["bearing_IV_worst_radial_N"] == pytest.approx(6413, abs=1)


def test_rotation_is_the_turn_that_raises_and_its_loads_hold_for_lowering():
    found = chosen(PLACED, rotation="cw")
    assert says(found.warnings, "rotation", "raises", "lowering")
    v = found.values
    # Lowering keeps the flank, and turns the friction round.
    lowering = 2000 * v["required_torque_Nm"] * (2 - 1 / v["efficiency"]) / v["ratio"]
    assert v["overrun_tangential_force_N"] == pytest.approx(lowering / v["worm_diameter_mm"])


def test_travel_loads_both_flanks_since_it_brakes():
    both = chosen(AXIS, motion="travel")
    one = chosen(AXIS, motion="travel", rotation="cw")
    for name in ("I", "II", "III", "IV"):
        key = f"bearing_{name}_radial_N"
        assert one.values[key] == pytest.approx(both.values[key])


def test_an_axis_that_runs_faster_is_checked_at_the_speed_it_reaches():
    values = chosen(LIFT, part=LIFT_PARTS, speed=0.44).values
    reached = 1400 / 14.5 * math.pi * 96 / 60000
    assert values["tangential_force_N"] == pytest.approx(300 * (9.81 + reached / 0.5))


@pytest.mark.parametrize("speed", [30, 1, 0.01])
def test_a_hand_crank_needs_little_more_than_its_mesh(speed):
    values = chosen({"kind": "worm", "output_torque": 20, "ratio": 40}, input_speed=speed).values
    mesh = 20 / (values["ratio"] * values["efficiency"])
    assert mesh <= values["input_torque_Nm"] <= 1.3 * mesh
    assert 1.2 <= values["input_torque_Nm"] <= (1.6 if speed == 30 else 2)


@pytest.mark.parametrize(
    "duty",
    [
        {"kind": "worm", "output_torque": 100, "input_speed": 1400, "ratio": 15},
        SPUR | {"input_torque": 5},
        RACK,
        AXIS,
        AXIS | {"gearbox_torque": 500, "gearbox_efficiency": 0.9},
    ],
)
def test_a_hanging_load_needs_a_brake(duty):
    assert says(chosen(duty, application="hoist").hazards, "brake")


def test_a_coasting_mass_gets_a_set_that_can_be_driven_backwards():
    found = chosen(COASTING)
    assert not found.drive.worm_set.self_locking
    assert found.values["reverse_efficiency"] > 0
    assert says(chosen(COASTING, part="45 02 062").hazards, "locks")
    assert says(chosen(COASTING, self_locking=True).hazards, "locks")


def test_a_round_rack_that_can_buckle_is_named():
    found = chosen(THIN)
    assert found.drive.rack.diameter == 10
    assert found.values["free_buckling_force_N"] == pytest.approx(195, abs=0.5)
    assert found.values["guided_buckling_force_N"] == pytest.approx(780, abs=0.5)
    assert says(found.hazards, "buckle")
    assert not says(chosen(THIN, rack_support="hanging").warnings, "buckle")


@pytest.mark.parametrize(("support", "diameter"), [("hanging", 10), ("guided", 15), ("free", 20)])
def test_rack_support_decides_the_bar(support, diameter):
    """Three times 865 N over 850 mm ask for 905 mm⁴ guided, and 3620 mm⁴ free."""
    assert chosen(THIN, rack_support=support).drive.rack.diameter == diameter


def test_a_fixing_is_checked_or_named():
    duty = LIFT | {"mass": 200, "stroke": 3000, "catalog": None}
    found = chosen(duty)
    assert says(found.order_notes, "pinion's fixing is not checked", "138 N·m", "93.8 N·m")
    # A key 6 x 6 x 36 in its 20 mm bore carries 125 MPa on 2.5 x 30 mm.
    assert "pinion_key" in failed(chosen(duty, part=found.code, keyway=True))


def test_the_fan_that_cavex_presumes_is_named():
    assert says(chosen(HEAVY).warnings, "fan")
    assert says(chosen(HEAVY, output_torque=5000, ratio=50).hazards, "fan")


def test_an_estimate_inside_its_error_is_only_an_alternative():
    result = gw.select({"kind": "worm", "output_torque": 2200, "input_speed": 1000, "ratio": 40})
    thin = result.alternatives[0]
    assert 0 < thin.governing.margin_percent < 17 < result.selected.governing.margin_percent
    assert says(thin.hazards, "inside")


def test_a_choice_that_is_far_too_strong_names_the_lighter_one():
    found = chosen({"kind": "worm", "output_torque": 40, "input_speed": 1400, "output_speed": 19})
    assert says(found.warnings, "45 03 082", "11.3 %", "1 kg")


@pytest.mark.parametrize("duty", [RACK, AXIS])
def test_the_best_drive_that_can_be_ordered_whole_is_named(duty):
    listed, result = chosen(duty, listed_only=True), gw.select(duty)
    assert all(part.code for part in listed.parts)
    assert not all(part.code for part in result.selected.parts)
    assert says(result.selected.warnings, listed.code, "listed_only")
    assert listed.code in [each.code for each in result.alternatives]


def test_the_nearest_miss_fails_the_fewest_checks():
    duty = {"kind": "worm", "output_torque": 100, "input_speed": 40, "ratio": 40}
    result = gw.select(duty | {"self_locking": True})
    assert (result.rejected[0].code, failed(result.rejected[0])) == ("CARE 63/49", ["ratio"])
    assert says(result.warnings, "ratio_tolerance = 23")


def test_nothing_fits_names_the_change_that_helps():
    gate = {"kind": "rack", "motion": "travel", "mass": 600, "speed": "12 m/min"}
    result = gw.select(gate | {"acceleration_time": 1, "stroke": "4 m", "lubrication": "monthly"})
    assert result.selected is None
    assert result.rejected[0].values["rack_length_mm"] > 4000
    assert says(result.warnings, "lubrication")


@pytest.mark.parametrize("duty", [WORM | {"output_speed": 1.5}, SPUR | {"ratio": 16}])
def test_a_ratio_past_the_range_is_split(duty):
    ratio = duty.get("ratio", 1000)
    assert says(gw.select(duty).warnings, "two stages", f"{math.sqrt(ratio):.3g}")
