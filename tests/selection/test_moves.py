"""Moves, against the published examples and against a simulation in steps of time."""

import math
import random

import gearwright as gw
import pytest
from drawn import WIDTH
from gearwright.selection.cycles.moves import SpeedLimit, plan_move
from gearwright.selection.motors.torques import DriveLine, Gearing, motor_load, motor_step
from gearwright.selection.train.cycle import Cycle, Step
from gearwright.selection.train.stage import Losses
from measuring import simulation

SLIDE = {"kind": "rack", "motion": "travel", "friction": 0.05, "mass": 100, "move_distance": 600}
TABLE = {"kind": "worm", "input_speed": 1200, "move_angle": 60, "load_inertia": 80_000}
HELICAL = {"module": 2, "helix_angle": 19.5283, "face_width": 25, "material": "16MnCr5"}


def seeded_move(seed):
    dice = random.Random(seed)
    time = round(dice.uniform(0.8, 3), 1)
    duty = {
        "move_time": time,
        "acceleration_time": round(time * dice.uniform(0.1, 0.5), 2),
        "dwell_time": dice.choice([0, 0.4, 2, 9]),
        "input_speed": dice.choice([1000, 1450, 2800]),
        "motor_inertia": dice.uniform(1, 30),
        "rotation": "ccw",
        "scope": "shafts",
        "bearing_type": dice.choice(["tapered", "angular"]),
        "load_shocks": dice.choice(["uniform", "medium"]),
    }
    ratio = dice.uniform(10, 30)
    turns = duty["input_speed"] / ratio / 60 * (time - duty["acceleration_time"])
    if seed % 2:
        load = {"output_torque": dice.uniform(5, 60), "load_inertia": 10 ** dice.uniform(3, 4.6)}
        return duty | load | {"kind": "worm", "move_angle": 360 * turns}
    mass = dice.uniform(30, 200)
    duty |= {"kind": "axis", "mass": mass, "move_distance": 220 * turns, "rack_shape": "flat"}
    duty |= {"incline": dice.choice([0, 30, 90]), "friction": dice.uniform(0, 0.1)}
    duty |= {"force": dice.choice([0, 150]), "drives": dice.choice([1, 2])}
    duty["rack_angle"] = dice.choice([0, 70, 200])
    if duty["incline"] and dice.random() < 0.6:
        duty["counterweight"] = mass * dice.uniform(0.5, 1.3)
    return duty


def assert_as_simulated(duty):
    chosen = gw.select(duty).selected
    values = chosen.values
    names = "motor_peak_torque_Nm", "motor_rms_torque_Nm", "braking_energy_J"
    assert [values[each] for each in names] == pytest.approx(
        simulation.motor(duty, values), rel=0.01, abs=1e-6
    )
    lives = simulation.bearing_lives(duty, chosen)
    assert len(lives) == 4
    assert {name: values[f"bearing_{name}_life_h"] for name in lives} == pytest.approx(
        lives, rel=0.01
    )
    return chosen


@pytest.mark.parametrize("seed", range(10 * WIDTH))
def test_a_simulation_agrees_on_the_motor_and_on_each_bearing(seed):
    assert_as_simulated(seeded_move(seed))


@pytest.mark.parametrize("hand", ["right", "left"])
def test_a_helical_rack_in_an_axis_puts_its_thrust_on_the_wheels_bearings(hand):
    rack = HELICAL | {"length": 2000, "hand": "left" if hand == "right" else "right"}
    drive = gw.RackDrive(pinion=HELICAL | {"teeth": 33, "hand": hand}, racks=[rack])
    duty = seeded_move(2) | {"part": drive, "incline": 0, "mass": 150}
    chosen = assert_as_simulated({k: v for k, v in duty.items() if k != "counterweight"})
    assert chosen.passed
    assert chosen.values["axial_force_N"] == pytest.approx(
        chosen.values["tangential_force_N"] * 0.35467, rel=1e-4
    )


def test_yaskawas_screw_axis():
    """250 kg, µ 0.2, 10 mm lead, i = 2, η = 0.9: 275 mm at 0.25 m/s, every 1.5 s."""
    move = plan_move(0.275, None, SpeedLimit(0.25, "speed", "m/s"), ramp=0.1)
    assert 2 * move.ramp + move.cruise == pytest.approx(1.2)
    radius, friction = 0.01 / (2 * math.pi), 0.2 * 250 * 9.8
    screw = math.pi / 32 * 7870 * 0.02**4 * 1e4 / 4 + 0.4  # in kg·cm² at the motor, with the gears
    pushing = 250 * move.acceleration
    steps = (
        Step(move.ramp, 0.125, friction + pushing, move.acceleration),
        Step(move.cruise, 0.25, friction),
        Step(move.ramp, 0.125, friction - pushing, -move.acceleration),
        Step(0.3, 0, 0),
    )
    cycle, gearing = Cycle(steps, 0.25, 1), Gearing(2, lambda _: Losses(0.9, 0.9))
    line = DriveLine([gearing], cycle.load * radius, 3000, screw, 0)
    assert screw + 250 * (100 * radius / 2) ** 2 == pytest.approx(2.292, abs=0.001)
    found = [motor_step(line, cycle, each) for each in steps]
    torques = [each.with_rotor(0.259) for each in found]
    assert torques == pytest.approx([1.315, 0.433, -0.379, 0], abs=0.001)
    assert motor_load(found, 1.5, 3000, 0.259).rms == pytest.approx(0.500, abs=0.001)


@pytest.mark.parametrize(
    ("keys", "speed", "rate", "time"),
    [
        ({"move_time": 1.5}, 0.6, 1.2, 1.5),  # a third for each ramp
        ({"move_time": 1.5, "acceleration_time": 0.3}, 0.5, 0.5 / 0.3, 1.5),
        ({"move_time": 1.4, "acceleration": 2.5}, 0.5, 2.5, 1.4),
        ({"move_time": 1.4, "speed": 0.5}, 0.5, 2.5, 1.4),  # the ramps shorten to keep the speed
        ({"speed": 0.5, "acceleration": 2}, 0.5, 2, 0.6 / 0.5 + 0.5 / 2),
        ({"speed": 3, "acceleration": 2.4}, 1.2, 2.4, 1),  # a triangle: v = √(s·a), t = 2·s/v
    ],
)
def test_a_move_follows_from_what_is_given(keys, speed, rate, time):
    values = gw.select(SLIDE | keys | {"dwell_time": 1}).selected.values
    assert values["required_speed_m_s"] == pytest.approx(speed)
    assert values["tangential_force_N"] == pytest.approx(100 * (rate + 0.05 * 9.81))
    assert values["cycle_time_s"] == pytest.approx(2 * (time + 1))
    assert values["starts_per_h"] == pytest.approx(3600 / (time + 1))
    assert values["duty_cycle_percent"] == pytest.approx(100 * time / (time + 1))
    assert values["stroke_mm"] == 600


@pytest.mark.parametrize(
    ("duty", "words"),
    [
        (SLIDE | {"move_time": 1, "acceleration_time": 0.6}, "two ramps .* take 1.2 s"),
        (SLIDE | {"move_time": 1, "acceleration": 0.6}, "takes at least 2 s"),
        (SLIDE | {"move_time": 1, "speed": 0.5}, "needs more than 0.6 m/s, and speed allows 0.5"),
        (SLIDE | {"move_time": 1, "speed": 0.7, "acceleration_time": 0.25}, "needs 0.8 m/s"),
        (TABLE | {"move_time": 0.2, "ratio": 40}, "more than 50 rpm, and ratio allows 30"),
        (SLIDE, "move_time is missing"),
        (SLIDE | {"move_time": 1, "stroke": 500}, "longer than the stroke"),
        (TABLE | {"move_time": 1, "load_inertia": None}, "needs a load"),
        (TABLE | {"move_time": 1, "input_power": 2}, "Give that, and not input_power"),
        (TABLE | {"move_time": 1, "move_angle": None, "ratio": 9}, "move_time needs move_angle"),
        (TABLE | {"move_time": 1, "phase": "time=1"}, "move_angle and phase each describe"),
    ],
)
def test_a_move_that_cannot_be_made_is_refused_with_its_cause(duty, words):
    with pytest.raises(gw.InputError, match=words):
        gw.select(duty)


def test_the_motor_makes_the_move_whatever_ratio_the_gears_have():
    values = gw.select(TABLE | {"move_time": 0.5, "ratio": 30}).selected.values
    assert values["motor_top_speed_rpm"] == pytest.approx(30 * values["ratio"])
    assert values["required_torque_Nm"] == pytest.approx(8 * math.pi * 6)  # J · ω / t


def test_a_spur_pair_makes_a_move():
    duty = {"kind": "spur", "input_speed": 300, "move_angle": 300, "move_time": 0.5}
    chosen = gw.select(duty | {"load_inertia": 1000, "scope": "shafts"}).selected
    torque = 0.1 * 5 * math.pi * 6
    assert chosen.values["output_torque_Nm"] == pytest.approx(torque)
    assert chosen.values["equivalent_torque_Nm"] == pytest.approx(torque * 0.5 ** (1 / 3))
    assert chosen.values["reversing_factor"] == 0.7


@pytest.mark.parametrize(
    ("keys", "force", "held"),
    [
        ({"counterweight": 400}, 1881, 100),
        ({"counterweight": 600}, 981 + 1100, 100),  # it is harder to lower the mass
        ({"drives": 2}, 5405 / 2, 250),
        ({"counterweight": 400, "incline": 30, "friction": 0.1}, 490.5 + 900 * 1.84957, 50),
    ],
)
def test_counterweights_and_several_drives(keys, force, held):
    duty = {"kind": "rack", "mass": 500, "speed": 1, "acceleration": 1}
    values = gw.select(duty | keys).selected.values
    assert values["tangential_force_N"] == pytest.approx(force, abs=0.01)
    torque = held * 9.81 * values["pinion_diameter_mm"] / 2000
    assert values["least_brake_torque_Nm"] == pytest.approx(2 * torque)


def test_a_force_alone_is_a_nearly_static_duty():
    chosen = gw.select({"kind": "rack", "force": 5000, "scope": "shafts"}).selected
    assert (chosen.passed, chosen.values["tangential_force_N"]) == (True, 5000)
    assert chosen.origins["required_speed_m_s"] == "assumed"
    assert "brake" not in chosen.advice
