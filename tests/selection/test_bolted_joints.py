"""The screws of a flat joint, against sums that can be done by hand."""

import math

import gearwright as gw
import pytest
from gearwright.records.connections.mounting import Bolts
from gearwright.selection.gearbox.bolting import Load, Loading, friction_grip, loads_on_joint
from gearwright.selection.shafts.wheels import bolts_torque, bursting_torque

FEET = Bolts([(x, 0, z) for x in (-100, 100) for z in (-50, 50)], (0, 1, 0), 10)


def steady(**load):
    return loads_on_joint(FEET, Loading([Load(**load)], []))


def test_a_pull_through_the_middle_is_shared_equally():
    joint = steady(force=(0, 4000, 0))
    assert (joint.lift, [each.tension for each in joint.screws]) == (4000, [1000] * 4)


def test_a_push_at_a_height_lifts_the_near_feet_and_shears_all():
    joint = steady(force=(1000, 0, 0), at=(0, 300, 0))
    assert joint.screws == [pytest.approx((750, 0, 250))] * 2 + [pytest.approx((0, 750, 250))] * 2
    assert joint.lift == 0


def test_a_twist_shears_each_screw_by_its_radius():
    assert steady(moment=(0, 1e6, 0)).shear == pytest.approx(1e6 / 4 / math.hypot(100, 50))


def test_a_force_of_any_angle_counts_at_the_worst():
    turning = Load((1000, 0, 0), (0, 300, 0)), Load((0, 0, 1000), (0, 300, 0))
    joint = loads_on_joint(FEET, Loading([Load((0, -400, 0))], [turning]))
    assert joint.tension == pytest.approx(math.hypot(750, 1500) - 100)
    assert joint.shear == pytest.approx(250)


def test_three_feet_take_what_the_lever_gives_them():
    posts = Bolts([(0, 0, 0), (200, 0, 0), (0, 0, 100)], (0, 1, 0), 10)
    joint = loads_on_joint(posts, Loading([Load((0, 1000, 0), (50, 0, 60))], []))
    assert [each.tension for each in joint.screws] == pytest.approx([150, 250, 600])


def test_a_lift_takes_from_the_grip():
    assert friction_grip(58, 8000, 4) == pytest.approx(0.15 * (17_400 - 2000))


def test_a_gearboxs_feet_take_its_torque_and_its_weight():
    duty = {"kind": "worm", "scope": "gearbox", "output_torque": 200, "peak_torque": 400}
    found = gw.select(duty | {"input_speed": 1450, "ratio": 20, "motor_flange": False}).selected
    values, ((x, z), *_) = found.values, found.drive.casing.feet
    of_wheel, weight = 400e3 / (4 * abs(x)), 9.81 * values["total_mass_kg"] / 4
    of_worm = 400e3 / values["ratio"] / values["efficiency"] / (4 * abs(z))
    assert values["foot_tension_N"] == pytest.approx(of_wheel + of_worm - weight, rel=0.05)


def test_a_hub_bursts_over_its_keyway():
    """10 kN across 10 x 50 mm² give 20 MPa, and half of 10 kN x 7 mm on 833 mm³ give 42 more."""
    assert bursting_torque(62, 40, 10, 4, 50) == pytest.approx(10_000 * 0.020)


@pytest.mark.parametrize(("flange", "each"), [(20, 250 * 78.54), (8, 140 * 80)])
def test_a_rims_bolts_fail_by_shear_or_by_pressure(flange, each):
    assert bolts_torque(6, 10, flange, 200) == pytest.approx(6 * each * 0.1, rel=1e-4)
