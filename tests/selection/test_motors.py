"""Standard motors on any supply, motors of the user's own, and their flanges."""

import math

import gearwright as gw
import pytest
from duties import EXAMPLES, WORM

BOX = {"kind": "worm", "scope": "gearbox", "output_torque": 150, "ratio": 20, "motor_flange": True}
SERVO = gw.read_duty(EXAMPLES / "pick-and-place.toml").model_dump()
LIMITS = ("motor_rated_torque", "motor_max_torque", "motor_max_speed")
OWN_SET = gw.WormSet(axial_module=4, starts=2, teeth=40, worm_reference_diameter=40)
LOCKING = gw.WormSet(axial_module=3, starts=1, teeth=80, worm_reference_diameter=40)
TABLE = """\
code;Maker;Rated torque [Nm];max_torque_Nm;max_speed_rpm;inertia_kgcm2;shaft_mm;spigot_mm;\
bolt_circle_mm
small;ACME;0,64;1,9;6000;0,3;14;50;70
slow;ACME;2,0;7,2;2500;1,5;16;70;90
heavy rotor;ACME;2,2;5;6000;90;16;70;90
right-01;ACME;2,4;7,2;5000;1,6;16;70;90
large;ACME;8;24;4000;12;22;110;145
"""


@pytest.mark.parametrize(
    ("keys", "poles", "frequency", "words"),
    [
        ({"input_speed": 1450}, 4, None, "rpm: frame"),
        ({"input_speed": 1750}, 4, 60, "on 60 Hz"),
        ({"input_speed": 3500}, 2, 60, "on 60 Hz"),
        ({"input_speed": 890, "mains_frequency": 60}, 8, 60, "on 60 Hz"),
        ({"input_speed": 890}, 6, None, "rpm: frame"),
    ],
)
def test_a_motor_on_the_mains(keys, poles, frequency, words):
    chosen = gw.select(BOX | keys | {"scope": "gears", "part": OWN_SET}).selected
    assert (chosen.values["motor_poles"], chosen.values.get("motor_frequency_Hz")) == (
        poles,
        frequency,
    )
    assert words in chosen.advice["iec_motor"]


@pytest.mark.parametrize("speed", [400, 1300, 2200])
def test_on_an_inverter_a_motor_keeps_its_torque_below_50_hz_and_its_power_above(speed):
    chosen = gw.select(BOX | {"input_speed": speed}).selected
    values, slip = (
        chosen.values,
        6000 / chosen.values["motor_poles"] - chosen.values["motor_speed_rpm"],
    )
    frequency = (speed + slip) * values["motor_poles"] / 120
    assert values["motor_frequency_Hz"] == pytest.approx(frequency)
    assert values["motor_power_kW"] * min(1, frequency / 50) >= values["input_power_kW"]
    assert "inverter" in chosen.advice["iec_motor"]
    assert "motor" in {each.role for each in chosen.parts}


def test_a_steady_duty_checks_a_motor_with_its_duty_cycle():
    duty = WORM | {"motor_rated_torque": 14, "duty_cycle": 49, "part": "45 06 015"}
    chosen = gw.select(duty).selected
    assert chosen.values["motor_rms_torque_Nm"] == pytest.approx(
        0.7 * chosen.values["input_torque_Nm"]
    )
    assert chosen.passed
    assert "iec_motor" not in chosen.advice
    assert [e.name for e in gw.select(duty | {"duty_cycle": 100}).selected.failures] == [
        "motor_rms_torque"
    ]


def test_the_starts_of_a_steady_duty_reach_its_motor():
    duty = WORM | {"motor_max_torque": 99, "load_inertia": 3e4, "motor_inertia": 60}
    values = gw.select(duty | {"acceleration_time": 0.4}).selected.values
    assert values["motor_peak_torque_Nm"] == pytest.approx(
        values["accelerating_torque_Nm"], rel=0.005
    )


@pytest.mark.parametrize(
    ("key", "limit", "check"),
    [
        ("motor_rated_torque", 0.5, "motor_rms_torque"),
        ("motor_max_torque", 0.9, "motor_peak_torque"),
        ("motor_max_speed", 2000, "motor_speed"),
    ],
)
def test_each_limit_of_a_motor_is_a_check(key, limit, check):
    result = gw.check(gw.select(SERVO), **dict.fromkeys(LIMITS) | {key: limit})
    assert [each.name for each in result.selected.failures] == [check]


def test_a_motors_speed_steers_the_ratio():
    plain = gw.select(SERVO).selected.values["motor_top_speed_rpm"]
    steered = gw.select(SERVO | {"motor_max_speed": plain - 10}).selected
    assert steered.passed
    assert steered.values["motor_top_speed_rpm"] <= plain - 10


def test_a_set_that_locks_has_its_motor_drive_the_load_down():
    listed = [{"time": 5, "output_torque": 100, "output_speed": way * 17} for way in (1, -1)]
    duty = {"kind": "worm", "input_speed": 1400, "phase": listed}
    values = gw.select(duty | {"part": LOCKING, "mesh_friction": 0.12}).selected.values
    assert values["efficiency"] < 0.5
    assert values["braking_energy_J"] == 0
    free = gw.select(duty | {"part": LOCKING, "mesh_friction": 0.02}).selected.values
    work = 100 * free["output_speed_rpm"] * math.pi / 30 * 5
    assert free["braking_energy_J"] == pytest.approx(work * (2 - 1 / free["efficiency"]))


def test_the_weakest_motor_of_the_users_table_that_passes_is_chosen(tmp_path):
    (tmp_path / "servo_motors.csv").write_text(TABLE)
    duty = SERVO | dict.fromkeys((*LIMITS, "motor_inertia")) | {"catalog_folder": tmp_path}
    result = gw.select(duty | {"scope": "gearbox", "motor_flange": True})
    chosen = result.selected
    assert chosen.advice["own_motor"].startswith("ACME right-01")
    assert (chosen.values["motor_inertia_kgcm2"], chosen.values["motor_max_torque_Nm"]) == (
        1.6,
        7.2,
    )
    assert chosen.drive.casing.motor.fitting == (70, 90, 16)
    # The built flange takes no larger one, so a heavier job fails by the motors that fit it.
    failures = gw.check(result, mass=600).selected.failures
    assert "motor_rms_torque" in [each.name for each in failures]


@pytest.mark.parametrize(
    ("sizes", "name", "thread", "is_tapped"),
    [
        ((16, 70, 90), "servo", "M6", False),
        ((19, 70, 90), "servo", "M6", False),
        ((19, 80, 100), "B14", "M6", True),
        ((19, 95, 115), "servo", "M8", False),  # a B14 motor with this flange has a shaft of 24
        (("0.875 in", "4.5 in", "5.875 in"), "NEMA 143TC/145TC", "3/8-16", True),
    ],
)
def test_a_flange_is_told_by_its_three_sizes(sizes, name, thread, is_tapped):
    keys = dict(zip(("motor_shaft", "motor_spigot", "motor_bolt_circle"), sizes, strict=True))
    chosen = gw.select(
        BOX | keys | {"input_speed": 1750, "output_torque": 40, "motor_flange": None}
    ).selected
    own = chosen.drive.casing.motor.own
    assert (own.name, own.thread, own.is_tapped) == (name, thread, is_tapped)
    assert any(name in each and thread in each for each in chosen.order_notes)
    assert {"motor_plate", "screw_plate", "coupling"} <= {each.role for each in chosen.parts}


def test_a_b5_motor_of_ones_own_needs_no_plate():
    keys = {"motor_shaft": 19, "motor_spigot": 130, "motor_bolt_circle": 165, "input_speed": 2200}
    motor = gw.select(BOX | keys).selected.drive.casing.motor
    assert (motor.own, motor.flange, motor.frame) == (None, 200, 80)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"motor_shaft": 14}, "motor_shaft needs motor_spigot and motor_bolt_circle"),
        ({"mains_frequency": 55}, "50 or 60 Hz"),
        ({"motor_rated_torque": 9, "motor_max_torque": 3}, "cannot be less than motor_rated"),
        ({"input_speed": 100}, "no IEC one runs at 100 rpm, even on an inverter"),
        (
            {"motor_shaft": 14, "motor_spigot": 70, "motor_bolt_circle": 72},
            "would cut into its spigot",
        ),
    ],
)
def test_a_motor_that_cannot_be_is_refused(keys, words):
    with pytest.raises(gw.InputError, match=words):
        gw.select(BOX | {"input_speed": 1450} | keys)
