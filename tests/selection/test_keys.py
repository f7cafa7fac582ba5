"""Keys, and the other ways of fixing a hub."""

import math

import gearwright as gw
import pytest
from measuring.mounted import check_mounted

KEYED = {"kind": "worm", "part": "45 06 015", "keyway": True, "input_speed": 1500}
SHAFTS = {"scope": "shafts"}


@pytest.mark.parametrize("scope", ["gears", "shafts", "gearbox"])
def test_a_key_carries_on_its_straight_part_at_every_scope(scope):
    values = gw.select(KEYED | {"bore": 40, "output_torque": 220, "scope": scope}).selected.values
    # A key 12 x 8 x 56 stands 3 mm proud of the shaft, and grey iron takes 90 MPa.
    assert values["wheel_key_torque_Nm"] == pytest.approx(90 * 3 * (56 - 12) * 0.020)


@pytest.mark.parametrize("torque", [240, 245, 300, 350, 355])
def test_with_shafts_the_key_is_rated_in_the_bore_that_is_drawn(torque):
    found = gw.select(KEYED | SHAFTS | {"input_speed": 1450, "output_torque": torque}).selected
    assert found.passed
    assert found.values["wheel_bore_mm"] == found.drive.gears.bore > 40


@pytest.mark.parametrize(("starts", "factor"), [(0, 1.15), (1, 1.15), (10**0.5, 1.075), (20, 1)])
def test_only_a_rare_peak_may_press_a_key_harder(starts, factor):
    duty = KEYED | {"bore": 40, "output_torque": 100, "starts_per_hour": starts}
    assert gw.select(duty | {"peak_torque": 237.5 * factor}).passed
    assert not gw.select(duty | {"peak_torque": 237.7 * factor}).passed


def test_the_running_torque_gets_no_such_gain():
    assert not gw.select(KEYED | {"bore": 40, "output_torque": 238}).passed


def test_a_hub_gets_a_second_key_then_more_length_and_then_an_interference_fit():
    sizes = {"module": 6, "material": "hardened steel", "face_width": 40, "hub_diameter": 110}
    pair = gw.SpurPair(pinion=sizes | {"teeth": 30, "bore": 45}, gear=sizes | {"teeth": 30})
    duty = {"kind": "spur", "part": pair, "input_speed": 100, "shaft_material": "42CrMo4"} | SHAFTS
    ways = []
    for torque in (200, 400, 500, 600):
        found = gw.select(duty | {"input_torque": torque}).selected
        pinion, steps = found.drive.gears.pinion, found.drive.lines[0].shaft.steps
        fit = next(step.fit for step in steps if step.use == "hub")
        ways.append((bool(pinion.second_keyway), pinion.length > 64, fit))
        assert found.values["permissible_peak_torque_Nm"] >= 2 * torque
    assert ways == [
        (False, False, "k6"),
        (True, False, "k6"),
        (True, True, "k6"),
        (True, True, "s6"),
    ]
    # H7/s6 at 45 mm leaves at least 43 - 25 µm, of which 3 are smoothed away.
    pressure = 210_000 * 0.015 / 45 * (1 - (45 / 110) ** 2) / 2
    slip = 0.1 * pressure * math.pi * 45 * (pinion.length - 1) * 0.0225
    assert found.values["pinion_fit_torque_Nm"] == pytest.approx(0.8 * slip)
    assert found.values["pinion_key_demand_Nm"] == 300  # a key always takes half


def test_a_pinion_too_narrow_for_a_key_gets_a_hub():
    drive = gw.RackDrive(
        pinion={"module": 0.8, "teeth": 31}, racks=[{"module": 0.8, "length": 100}]
    )
    duty = {"kind": "rack", "part": drive, "mass": 2.5, "speed": 0.3, "acceleration": 1}
    result = gw.select(duty | SHAFTS)
    pinion = result.selected.drive.gears.pinion
    assert pinion.hub_diameter
    assert pinion.length > pinion.face_width == 8
    check_mounted(result)


def test_a_bore_in_which_a_key_would_do_is_a_note_for_the_order():
    duty = KEYED | {"keyway": False, "output_torque": 300}
    found = gw.select(duty).selected
    assert not found.hazards
    assert any("bored to 48 mm or more" in note for note in found.order_notes)
    assert gw.select(duty | {"keyway": True, "bore": 48}).passed
    assert not gw.select(duty | {"keyway": True, "bore": 45}).passed
