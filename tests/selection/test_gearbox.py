"""A gearbox's heat, oil and screws."""

import math

import gearwright as gw
import pytest
from drawn import DOUBLED
from duties import AXIS, RACK, WORM
from hypothesis import given, settings
from hypothesis import strategies as st
from seeded import AXES, WORMS, on_shafts, selected

BOX = WORM | {"scope": "gearbox", "catalog": "atlanta"}
HOT = {"kind": "worm", "scope": "gearbox", "output_torque": 400, "input_speed": 1450, "ratio": 10}


@pytest.mark.parametrize(
    ("keys", "c", "share"),
    [({}, 0.23, 1), ({"fan": True, "worm_position": "above", "catalog": "cavex"}, 0.42, 0.8)],
)
def test_the_heat_balance(keys, c, share):
    found = gw.select(BOX | keys | {"ambient_temperature": 30}).selected
    values, transfer = found.values, share * 6.6 * (1 + c * 25**0.75)
    loss = 1000 * (values["input_power_kW"] - values["output_power_kW"])
    assert values["oil_temperature_C"] == pytest.approx(
        30 + loss / (transfer * values["housing_area_m2"])
    )
    assert (values["oil_temperature_limit_C"], found.origins["oil_temperature_C"]) == (
        100,
        "estimated",
    )


def test_a_housing_at_rest_cools_at_the_rate_of_rest():
    duty = HOT | {"duty_cycle": 40}
    values = gw.select(duty).selected.values
    running = 6.6 * (1 + 0.23 * (1450 / 60) ** 0.75)
    assert values["heat_transfer_W_m2K"] == pytest.approx(0.4 * running + 0.6 * 6.6)
    assert values["heat_transfer_W_m2K"] == pytest.approx(13.2, abs=0.05)
    assert values["oil_temperature_C"] <= values["oil_temperature_limit_C"]


def test_an_own_sets_oil_cools_at_the_rate_of_rest_too():
    gears = gw.WormSet(axial_module=4, starts=2, teeth=40, worm_reference_diameter=40)
    duty = {"kind": "worm", "part": gears, "output_torque": 100, "input_speed": 1450}
    steady, brief, fanned = (
        gw.select(duty | keys).selected.values["sump_temperature_C"] - 20
        for keys in ({}, {"duty_cycle": 40}, {"fan": True})
    )
    assert brief / steady == pytest.approx(0.4 * 23.1 / 13.2, rel=0.005)
    assert fanned == steady  # without a gearbox, no fan is part of the design


def test_a_stock_worm_without_a_second_end_gets_no_fan():
    found, without = (gw.select(BOX | {"fan": fan}).selected for fan in (True, False))
    assert (found.drive, found.values) == (without.drive, without.values)
    assert any("fan is not counted" in each for each in found.warnings)


def test_a_fan_sits_on_the_end_that_the_motor_leaves_free():
    found = gw.select(HOT | {"motor_flange": True, "fan": True, "catalog": "cavex"}).selected
    assert {"fan", "fan_cowl", "motor"} <= {each.role for each in found.parts}
    assert found.values["heat_transfer_W_m2K"] == pytest.approx(6.6 * (1 + 0.42 * 10.9), abs=0.05)


def test_ribs_come_when_they_are_needed():
    cool, warm, hot = (
        gw.select(BOX | {"part": "45 06 015", "output_torque": t, "peak_torque": 400})
        for t in (60, 220, 350)
    )
    assert (cool.passed, warm.passed, hot.passed) == (True, True, False)
    assert not cool.selected.drive.casing.ribs
    assert warm.selected.drive.casing.ribs


def test_a_fan_is_advised_where_the_worm_can_carry_one():
    hot = gw.select(HOT | {"part": "CARE 80/10.33", "ambient_temperature": 45})
    assert [each.name for each in hot.selected.failures] == ["oil_temperature"]
    assert "It would pass with fan = true." in hot.warnings


@settings(max_examples=15 * DOUBLED)
@given((WORMS | AXES).map(on_shafts), st.sampled_from(["below", "above", "beside"]))
def test_worm_or_wheel_dips_by_two_thirds(duty, position):
    drive = selected(duty | {"scope": "gearbox", "worm_position": position}).drive
    gears = drive.lines[0].shaft.worm
    middle = -gears.centre_distance * (position == "below")
    dipped = gears.outside_diameter if position == "above" else gears.worm_tip_diameter
    assert drive.casing.oil_level - (middle - dipped / 2) >= 2 / 3 * dipped - 1e-9
    assert len(drive.casing.ports) == 4


def test_the_lid_takes_both_wheel_bearings_peak_loads():
    """Between equal bearings they share the mesh's force, and its thrust's couple."""
    stated = {"peak_torque": 440, "bearing_III": 70, "bearing_IV": 70, "rotation": "ccw"}
    values = gw.select(BOX | stated).selected.values
    level, upright = values["wheel_tangential_force_N"] / 2, values["radial_force_N"] / 2
    couple = values["worm_tangential_force_N"] * values["wheel_diameter_mm"] / 2 / 140
    both = math.hypot(level, upright + couple) + math.hypot(level, upright - couple)
    assert values["lid_force_N"] == pytest.approx(2 * both)


def test_a_peak_thrust_gets_more_screws():
    light, heavy = (gw.select(BOX | {"output_thrust": thrust}).selected for thrust in (0, 30_000))
    bore = heavy.drive.casing.bores[3]
    assert heavy.values["cap_IV_thrust_N"] > 30_000
    assert bore.screws * bore.screw**2 > 2 * light.drive.casing.bores[3].screws * 6**2
    assert heavy.values["cap_IV_screws_N"] >= heavy.values["cap_IV_thrust_N"]


@pytest.mark.parametrize(
    ("duty", "message"),
    [
        (RACK, "houses a listed worm set"),
        (AXIS | {"gearbox_torque": 99, "gearbox_efficiency": 0.9}, "houses a listed worm set"),
        (BOX | {"motor_flange": True, "input_speed": 150}, "needs a motor"),
    ],
)
def test_what_cannot_be_housed_is_refused(duty, message):
    with pytest.raises(gw.InputError, match=message):
        gw.select(duty | {"scope": "gearbox"})


def test_a_bearing_with_no_room_says_so():
    result = gw.select(BOX | {"part": "45 06 015", "bearing_I": 40})
    assert "fails bearing I distance" in str(result)
    assert "It would pass with no bearing_I." in result.warnings
