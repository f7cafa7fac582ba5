"""Duties as people state them: by power, by size, on a slope, and past one stage."""

import math
from itertools import combinations

import gearwright as gw
import pytest
from duties import AXIS, RACK, SPUR, WORM
from gearwright.records.standards import material
from hypothesis import given, settings
from hypothesis import strategies as st
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp
from OCP.GProp import GProp_GProps
from seeded import SPURS, WORMS, selected

MIXER = {"kind": "worm", "output_torque": 605, "input_speed": 1450, "output_speed": 1.45}
MIXER |= {"stages": 2}


def without(duty, *keys):
    return {key: value for key, value in duty.items() if key not in keys}


@settings(max_examples=60)
@given(WORMS | SPURS, st.sampled_from(["input_power", "output_power"]), st.floats(0.05, 20))
def test_a_power_and_its_torque_give_the_same_result(duty, key, power):
    torque = "output_torque" if duty["kind"] == "worm" else "input_torque"
    duty = without(duty, torque)
    by_power = selected(duty | {key: power})
    stated = {torque: by_power.values["required_torque_Nm"], "part": by_power.code}
    by_torque = gw.select(duty | stated).selected
    assert by_torque.passed
    assert by_torque.values == pytest.approx({k: by_power.values[k] for k in by_torque.values})
    if duty["kind"] == "worm" or key == "input_power":
        assert by_torque.values[f"{key}_kW"] == pytest.approx(power)


@pytest.mark.parametrize(
    ("duty", "message"),
    [
        (WORM | {"input_power": 3}, "output_torque and input_power stand for the same thing"),
        (SPUR | {"output_power": 3}, "input_torque and output_power stand for the same thing"),
        (RACK | {"acceleration": 2}, "acceleration_time and acceleration stand for the same"),
        (RACK | {"motion": "lift", "incline": 30}, "incline is for travel"),
        (WORM | {"output_force_angle": 30}, "output_force_angle needs output_force"),
        (without(WORM, "output_torque"), "output_torque is missing. Give it, or input_power"),
        (WORM | {"centre_distance": 70}, "no part that the duty allows has 70 mm. Nearest: "),
    ],
)
def test_keys_that_contradict_each_other_get_one_message(duty, message):
    with pytest.raises(gw.InputError, match=message) as caught:
        gw.select(duty)
    assert str(caught.value).count(". ") <= 1


def test_a_change_takes_the_place_of_its_rival():
    assert gw.read_duty(WORM, input_power=3).output_torque is None


def test_a_size_is_held():
    assert gw.select(WORM | {"centre_distance": 125}).selected.drive.centre_distance == 125
    for duty in (RACK, AXIS):
        assert gw.select(duty | {"module": 3}).selected.values["pinion_module_mm"] == 3
    coarse = gw.select(SPUR | {"module": 3.2, "ratio": 1.5, "input_torque": 2}).selected
    assert coarse.values["module_mm"] == pytest.approx(10 / math.pi)


def test_slope_cut_and_acceleration_add_up():
    duty = without(RACK, "acceleration_time") | {"acceleration": 1.5, "force": 400}
    values = gw.select(duty | {"incline": 30, "friction": 0.2}).selected.values
    expected = 100 * (9.81 * 0.5 + 0.2 * 9.81 * math.sqrt(3) / 2 + 1.5) + 400
    assert values["tangential_force_N"] == pytest.approx(expected)


def test_a_peak_force_reaches_rack_and_worm_set():
    found = gw.select(AXIS | {"peak_force": 9000}).selected
    peak = 9000 * found.values["pinion_diameter_mm"] / 2000
    assert found.values["peak_torque_Nm"] == pytest.approx(peak)
    assert peak <= min(
        found.values[f"{n}_Nm"] for n in ("permissible_peak_torque", "rack_peak_limit")
    )


def test_the_smallest_mains_motor_is_named():
    found = gw.select(without(WORM, "output_torque") | {"input_power": 2.5}).selected
    named = [found.values[f"motor_{name}"] for name in ("power_kW", "poles", "frame")]
    assert named == [3, 4, 100]
    assert "shaft 28 x 60, B5 flange 250" in found.advice["iec_motor"]
    assert (
        "No listed"
        in gw.select(WORM | {"input_speed": 150, "output_speed": 10}).selected.advice["iec_motor"]
    )


def test_the_gears_inertia_is_that_of_their_solids():
    found = gw.select(WORM).selected
    total = 0
    for child in gw.build(found).children:
        BRepGProp.VolumeProperties_s(child.obj.wrapped, properties := GProp_GProps())
        axis, ratio = (gp.OX_s(), 1) if child.name == "worm" else (gp.OZ_s(), found.drive.ratio)
        density = material(child.metadata["material"]).density
        total += properties.MomentOfInertia(axis) * density / 1e8 / ratio**2
    assert found.values["gear_inertia_kgcm2"] == pytest.approx(total, rel=0.05)


def test_a_lift_gets_inertia_ratio_accelerating_torque_and_brake():
    values = gw.select(AXIS | {"motor_inertia": 20}).selected.values
    metres_per_radian = values["pinion_diameter_mm"] / 2000 / values["ratio"]
    load, gears = 100 * metres_per_radian**2 * 1e4, values["gear_inertia_kgcm2"]
    assert values["inertia_ratio"] == pytest.approx((load + gears) / 20)
    turning = (20 + gears) * 1e-4 * 1500 * math.pi / 30 / 0.3
    expected = values["input_torque_Nm"] + turning
    assert values["accelerating_torque_Nm"] == pytest.approx(expected, rel=1e-3)
    held = 100 * 9.81 * metres_per_radian * values["efficiency"]
    assert values["least_brake_torque_Nm"] == pytest.approx(2 * held)


def test_each_of_two_stages_is_rated_as_it_would_be_alone():
    found = gw.select(MIXER).selected
    values, drive = found.values, found.drive
    assert values["overall_ratio"] == pytest.approx(1000, rel=0.1)
    between = 1450 / drive.first.ratio
    second = {"kind": "worm", "output_torque": 605, "input_speed": between}
    second = gw.select(second | {"part": drive.second.code}).selected
    first = {"kind": "worm", "output_torque": second.values["input_torque_Nm"], "input_speed": 1450}
    first = gw.select(first | {"part": drive.first.code}).selected
    assert first.passed
    assert second.passed
    for prefix, alone in (("", first), ("stage_2_", second)):
        loads = [f"bearing_{name}_radial_N" for name in ("I", "II", "III", "IV")]
        for name in ("permissible_torque_Nm", "efficiency", *loads):
            assert values[prefix + name] == pytest.approx(alone.values[name]), name
    overall = second.values["output_power_kW"] / first.values["input_power_kW"]
    assert values["overall_efficiency"] == pytest.approx(overall)


def test_two_stages_leave_as_one_assembly_whose_sets_clear_each_other(tmp_path):
    result = gw.design(MIXER, tmp_path)
    assert gw.read_result(tmp_path / "result.json").selected.drive == result.selected.drive
    root = next(iter(gw.read_attributes(tmp_path / "drive.step").values()))
    assert root["stage_2_bearing_IV_radial_N"] > 0
    solids = {c.name: c.obj.moved(c.loc) for c in gw.build(result, "envelope").children}
    for one, other in combinations(solids, 2):
        if one.startswith("stage_2_") != other.startswith("stage_2_"):
            assert solids[one].distance(solids[other]) > 1, (one, other)
    middle = solids["stage_2_worm"].Center()
    assert (middle.x, middle.y) == pytest.approx((0, 0), abs=1e-3)
