"""A gearbox's outputs and mountings, its motor, and what keeps it running."""

import gearwright as gw
import pytest
from drawn import choices
from gearwright.selection.gearbox.play import growth

BOX = {"kind": "worm", "scope": "gearbox", "output_torque": 300, "input_speed": 1450, "ratio": 30}
HUNG = BOX | {"output": "hollow", "mounting": "torque-arm"}


def chosen(duty, **keys):
    result = gw.select(duty | keys)
    assert result.passed, result
    return result.selected


def codes(found):
    return {each.role: each.code for each in found.parts}


def test_a_torque_arm_takes_the_torque_over_its_length():
    found = chosen(HUNG, torque_arm_length=250, output_diameter=40, peak_torque=500)
    assert found.values["torque_arm_force_N"] == pytest.approx(1200)
    assert found.values["torque_arm_peak_force_N"] == pytest.approx(2000)
    assert (found.drive.lines[1].shaft.bore, found.drive.casing.feet) == (40, ())


@pytest.mark.parametrize(("output", "ends"), [("solid", 1), ("double", 2)])
def test_a_stated_diameter_is_kept_on_each_end(output, ends):
    shaft = chosen(BOX, output=output, output_diameter=45).drive.lines[1].shaft
    assert [e.diameter for e in shaft.steps if "end" in (e.name or "")] == [45] * ends


def test_a_stated_diameter_that_is_too_thin_fails():
    result = gw.select(BOX | {"output_diameter": 14, "part": "CMRE 120/32"})
    assert "output_key" in [each.name for each in result.selected.failures]


def test_the_output_lies_on_the_side_that_is_stated():
    positive, negative = (
        chosen(BOX, output_side=side).drive.lines[1].shaft.steps
        for side in ("positive", "negative")
    )
    assert (positive[-1].name, negative[0].name) == ("drive_end", "drive_end")


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"mounting": "torque-arm"}, "hangs on the machine's shaft"),
        ({"mounting": "torque-arm", "output": "double"}, 'needs output = "hollow"'),
        ({"bearing_II_code": "NU 205 E"}, "holds no thrust"),
        ({"torque_arm_length": 200}, 'needs mounting = "torque-arm"'),
        (HUNG | {"output_force": 900}, "the machine's own bearings carry output_force"),
        ({"output_side": "negative", "output_force": 9, "output_force_distance": 90}, "other side"),
    ],
)
def test_what_cannot_be_built_is_refused(keys, reason):
    with pytest.raises(gw.InputError, match=reason):
        gw.select(BOX | keys)


def test_the_command_line_names_the_output_apart_from_its_folder(cli):
    flags = ["--output-torque", 300, "--input-speed", 1450, "--ratio", 30, "--scope", "gearbox"]
    assert (
        '"output": "hollow"'
        in cli("select", "worm", *flags, "--output-shaft", "hollow", "--json").stdout
    )


def test_a_slow_wheels_bearings_are_greased_behind_baffles():
    found = chosen(BOX, output_torque=500, input_speed=100, worm_position="above")
    greased = [each.name for each in found.drive.casing.bores if each.baffle]
    assert greased == ["I", "II"]
    assert "Pack I and II with grease" in found.advice["bearing_lubrication"]
    found = chosen(BOX, output_torque=500, input_speed=100)
    assert {"baffle_III", "baffle_IV"} <= codes(found).keys()


def test_a_shaft_that_points_down_has_two_seals():
    down, up = (
        chosen(BOX, worm_position="beside", output_side=side).drive.casing.output_bore.seals
        for side in ("negative", "positive")
    )
    assert (down, up) == (2, 1)


def test_the_feet_of_a_pulled_box_do_not_slip():
    pulled = {"output_torque": 800, "peak_torque": 1900, "output_force": 5000, "ratio": 20}
    free, found = (
        chosen(BOX | pulled, input_speed=960, worm_position="beside", output_force=force)
        for force in (1, 5000)
    )
    assert found.values["foot_slip_safety"] >= 1.25
    assert sum(found.values[f"foot_{k}_shear_N"] for k in (1, 2, 3)) > 5000 * 1900 / 800
    assert found.drive.casing.foot_screw > free.drive.casing.foot_screw


def test_a_heavy_motor_hangs_on_screws_that_hold_it():
    heavy = {"output_torque": 250, "input_speed": 2900, "ratio": 5, "duty_cycle": 25}
    found = chosen(BOX | heavy, motor_flange=True)
    values = found.values
    assert values["lantern_tension_N"] / values["lantern_screw_area_mm2"] <= 160
    assert found.drive.casing.input_bore.screw > 6
    assert values["coupling_torque_Nm"] >= 2 * 9550 * values["motor_power_kW"] / 3000
    assert any("under the feet" in each for each in found.warnings)


def test_a_worm_grows_more_than_its_housing():
    """With oil at 80 °C, the worm is 75 K warmer than at its assembly, and the housing 55 K."""
    assert growth(400, 80) == pytest.approx(400 * (11.5e-6 * 75 - 10e-6 * 55))


def test_a_large_hot_worm_is_located_at_one_end_and_floats_at_the_other():
    found = chosen(BOX, output_torque=30_000, input_speed=960, ratio=40, fan=True)
    assert found.values["worm_growth_mm"] > 0.14
    assert codes(found)["bearing_II"].startswith("NU")
    assert found.values["bearing_II_axial_N"] == 0
    assert {"eye", "nut_worm", "fan"} <= codes(found).keys()


def test_a_small_pair_has_fewer_than_four_kinds_of_bearing():
    pair = {"kind": "spur", "scope": "shafts", "input_torque": 40, "input_speed": 720}
    found = chosen(pair, ratio=1.5, material="hardened", output_force=1500)
    first, second = ([e for _, e in line.bearings] for line in found.drive.lines)
    assert len({*first, *second}) < 4
    for one, other in zip(first, second, strict=True):
        web = (
            found.values["centre_distance_mm"] - (one.outside_diameter + other.outside_diameter) / 2
        )
        assert web >= 4


def test_seeded_gearboxes_can_be_left_running():
    found = [choice for _, choice in choices(40, "worm", "gearbox")]
    assert len(found) >= 30
    for each in found:
        values, casing, parts = each.values, each.drive.casing, codes(each)
        assert casing.elastomer == "FKM" or values["oil_temperature_C"] <= 80
        assert (
            each.drive.lines[0].floats or values["worm_growth_mm"] < values["greatest_worm_play_mm"]
        )
        assert values["wheel_shims_mm"] >= values["wheel_tolerances_mm"]
        assert values["total_mass_kg"] < 25 or "eye" in parts
        assert "ISO VG" in each.advice["lubricant"]
        is_short = values["oil_quantity_l"] < 0.95 * values.get("table_oil_quantity_l", 0)
        assert is_short == any("that CAVEX asks for" in text for text in each.warnings)
        assert not is_short or casing.position == "above"
        wheel = each.drive.gears
        assert wheel.hub_diameter >= 1.5 * wheel.bore
        assert ("rim_screw" in parts) == bool(wheel.flange_width)
