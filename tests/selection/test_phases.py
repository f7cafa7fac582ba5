"""Lists of phases: their means, and what must not depend on how they are written."""

import random

import gearwright as gw
import pytest
from drawn import EVERY, WIDTH
from duties import AXIS, RACK, SPUR, WORM
from gearwright.selection.train.cycle import Cycle, Step

TURNING = {"kind": "worm", "input_speed": 700}
STEADY = {"worm": WORM, "rack": RACK | {"mass": 40}, "axis": AXIS | {"mass": 40}, "spur": SPUR}
OWN_SET = gw.WormSet(axial_module=5, starts=2, teeth=30, worm_reference_diameter=50)


def phases(torques, speeds, times, length="time"):
    rows = zip(torques, speeds, times, strict=True)
    return [{"output_torque": t, "output_speed": n, length: time} for t, n, time in rows]


@pytest.mark.parametrize(
    ("listed", "torque", "speed"),
    [
        (phases((150, 82, 130, 0), (10, 20, 10, 0), (0.2, 3, 0.3, 0.2)), 89.4, 65 / 3.7),
        (phases((400, 320, 200, 0), (7, 14, 7, 0), (0.3, 3, 0.4, 0.2)), 319.7, 12.03),
        (phases((3000, 2000, 1000, 0), [20] * 4, (10, 20, 30, 40), "share"), 1663, 20),
    ],
)
def test_the_published_cubic_means(listed, torque, speed):
    values = gw.select(TURNING | {"phase": listed}).selected.values
    assert values["equivalent_torque_Nm"] == pytest.approx(torque, rel=5e-4)
    assert values["mean_speed_rpm"] == pytest.approx(speed, rel=5e-4)
    assert values["peak_torque_Nm"] == listed[0]["output_torque"]


def test_the_published_mean_load_of_a_bearing():
    steps = map(Step, (10, 10, 20, 60), (400, 500, 600, 800), (11_400, 4500, 6500, 4200))
    cycle = Cycle(tuple(steps), 800, 0)
    assert cycle.load * cycle.mean(3) == pytest.approx(5767, abs=0.5)


@pytest.mark.parametrize("life", [1, 200, 25_000])
def test_steel_teeth_count_only_their_heaviest_cycles(life):
    """The heavy step takes a thousandth of the turns, and the light one has half its torque."""
    listed = [{"share": 0.1, "input_torque": 10}, {"share": 99.9, "input_torque": 5}]
    duty = {"kind": "spur", "input_speed": 1000, "ratio": 1, "phase": listed, "life_hours": life}
    values, cycles = gw.select(duty).selected.values, 60_000 * life
    for name, knee, power in (("flank", 5e7, 6.610), ("root", 3e6, 6.225)):
        heavy = min(1, cycles / 1000 / min(knee, cycles))
        mean = (heavy + (1 - heavy) * 0.5**power) ** (1 / power)
        assert values[f"{name}_cycle_factor"] == pytest.approx(mean, rel=1e-3)


def test_a_rare_load_must_not_break_steel_teeth():
    listed = [{"share": 0.0001, "input_torque": 60}, {"share": 99.9999, "input_torque": 2}]
    duty = {"kind": "spur", "input_speed": 100, "ratio": 1, "phase": listed, "life_hours": 100}
    light = gw.select(duty | {"phase": None, "input_torque": 8}).selected.code
    assert "peak_torque" in [e.name for e in gw.select(duty | {"part": light}).selected.failures]


def test_cavex_does_not_count_the_rests_twice():
    """f4 stands for them, so condition II takes the mean over the turns alone."""
    listed = phases((400, 100, 0), (50, 50, 0), (20, 20, 60))
    values = gw.select(TURNING | {"phase": listed, "catalog": "cavex"}).selected.values
    steady = {"output_torque": 250, "output_speed": 50, "duty_cycle": 40, "starts_per_hour": 36}
    code = gw.select(TURNING | {"phase": listed, "catalog": "cavex"}).selected.code
    plain = gw.select(TURNING | steady | {"part": code}).selected.values
    assert values["condition_II_Nm"] == pytest.approx(plain["condition_II_Nm"])
    cubic = ((400**3 + 100**3) / 2) ** (1 / 3)
    assert values["condition_I_Nm"] == pytest.approx(plain["condition_I_Nm"] * cubic / 250)
    assert values["condition_III_Nm"] == pytest.approx(plain["condition_III_Nm"] * 400 / 250)


def test_heat_takes_the_mean_loss_of_the_hottest_hour():
    box = TURNING | {"scope": "gearbox", "part": "CARE 80/15.5", "ratio_tolerance": 50}
    steady = box | {"output_torque": 100, "output_speed": 50}
    loss = gw.select(steady).selected.values["power_loss_kW"]
    for times, share in (((10, 10, 20), 1.5 / 4), ((1800, 7200, 20_000), 1.5 / 2)):
        listed = phases((100, 50, 0), (50, 50, 0), times)
        values = gw.select(box | {"phase": listed}).selected.values
        assert values["power_loss_kW"] == pytest.approx(share * loss)


def test_a_load_at_rest_is_the_peak_and_wears_nothing():
    values = gw.select(TURNING | {"phase": phases((100, 300), (20, 0), (3, 1))}).selected.values
    assert (values["peak_torque_Nm"], values["equivalent_torque_Nm"]) == pytest.approx((300, 100))


def test_each_phase_loads_the_bearings_with_its_own_outside_forces():
    """Half the turns have a thrust one way and half the other, so the damage of both adds up."""
    duty = TURNING | {"scope": "shafts", "rotation": "ccw", "output_force_distance": 150}
    duty |= {"output_force_angle": 30, "output_speed": 50}
    loads = [
        {"output_torque": 200, "output_thrust": 3000, "output_force": 500},
        {"output_torque": 60, "output_thrust": -2500, "output_force": 2000},
    ]
    built = gw.select(duty | {"phase": [each | {"time": 5} for each in loads]})
    alone = [gw.check(built, phase=None, **each).selected.values for each in loads]
    for name in ("I", "II", "III", "IV"):
        life, axial = f"bearing_{name}_life_h", f"bearing_{name}_axial_N"
        assert built.selected.values[life] == pytest.approx(2 / sum(1 / e[life] for e in alone))
        assert built.selected.values[axial] >= max(each[axial] for each in alone)


def as_one_phase(duty):
    keys = [
        key for key in ("output_torque", "input_torque", "output_speed", "speed") if key in duty
    ]
    return duty | dict.fromkeys(keys) | {"phase": [{"time": 7} | {key: duty[key] for key in keys}]}


@pytest.mark.parametrize(
    "duty",
    [
        *(STEADY[kind] | {"scope": scope} for kind, scope in EVERY),
        WORM | {"load_inertia": 5000, "duty_cycle": 40, "starts_per_hour": 90, "catalog": "cavex"},
        WORM | {"part": OWN_SET},
        WORM | {"stages": 2, "output_speed": 3},
        AXIS | {"mass": 40, "motion": "travel", "force": 100, "motor_inertia": 8},
    ],
)
def test_one_phase_is_the_steady_duty(duty):
    steady, listed = gw.select(duty).selected, gw.select(as_one_phase(duty)).selected
    assert listed.drive == steady.drive
    assert {name: listed.values[name] for name in steady.values} == pytest.approx(steady.values)
    assert [e.demand for e in listed.checks] == pytest.approx([e.demand for e in steady.checks])


def seeded_phases(seed):
    dice = random.Random(seed)
    kind, scope = EVERY[seed % len(EVERY)]
    duty, load, speed, top = {
        "worm": ({"input_speed": 1400}, "output_torque", "output_speed", 70),
        "spur": ({"input_speed": 600}, "input_torque", "output_speed", 300),
        "rack": ({"mass": 30}, "force", "speed", 0.6),
        "axis": ({"mass": 30, "input_speed": 1400}, "force", "speed", 0.6),
    }[kind]
    size = {"output_torque": 120, "input_torque": 4, "force": 400}[load]
    listed = [
        {"time": dice.uniform(1, 20), load: size * dice.uniform(0.1, 1), speed: top * share}
        for share in [1] + [dice.uniform(0.2, 1) for _ in range(dice.randint(1, 5))]
    ]
    listed[-1][load] *= dice.choice([1, -0.3]) if load != "force" else 1
    listed.append({"time": dice.uniform(1, 30), speed: 0})
    return duty | {"kind": kind, "scope": scope, "phase": listed}, load, dice


@pytest.mark.parametrize("seed", range(len(EVERY) * WIDTH))
def test_splitting_or_reordering_phases_changes_nothing(seed):
    duty, _, dice = seeded_phases(seed)
    *moving, rest = duty["phase"]
    parts = [each | {"time": each["time"] * share} for each in moving for share in (0.3, 0.7)]
    other = dice.sample([*parts, rest], len(parts) + 1)
    first, second = gw.select(duty).selected, gw.select(duty | {"phase": other}).selected
    assert (second.code, second.parts) == (first.code, first.parts)
    assert second.values == pytest.approx(first.values, rel=1e-7)


@pytest.mark.parametrize("seed", range(len(EVERY) * WIDTH))
def test_no_added_load_lengthens_a_life(seed):
    duty, load, dice = seeded_phases(seed)
    built, listed = gw.select(duty), [dict(each) for each in duty["phase"]]
    dice.choice(listed[:-1])[load] *= dice.uniform(1.05, 2)
    before, after = built.selected, gw.check(built, phase=listed).selected
    lives = [name for name in before.values if name.startswith("bearing") and "life_h" in name]
    assert bool(lives) == (duty["scope"] != "gears")
    assert all(after.values[name] <= before.values[name] * (1 + 1e-9) for name in lives)
    margins = {each.name: each.capacity / each.demand for each in after.checks if each.demand}
    for check in (each for each in before.checks if each.name.endswith(("torque", "_stress"))):
        assert margins[check.name] <= check.capacity / check.demand * (1 + 1e-9), check.name


def test_phases_may_be_typed_on_one_line_with_units():
    typed = "time=300 ms, T2=0,4 kNm, n2=7; Zeit=3 output_torque=320 output_speed=14"
    listed = phases((400, 320), (7, 14), (0.3, 3))
    assert gw.read_duty(TURNING, phase=typed) == gw.read_duty(TURNING, phase=listed)


@pytest.mark.parametrize(
    ("listed", "words"),
    [
        (phases((9, 8), (9, 8), (60, 30), "share"), "shares add up to 90 %"),
        ([*phases([9], [9], [1]), *phases([9], [9], [50], "share")], "time and share stand for"),
        ([{"output_torque": 9, "output_speed": 9}], "phase 1: Give its time in s or its share"),
        (phases((9, 9), (9, 9), (1, -1)), "phase 2: time should be greater than or equal to 0"),
        (phases([9], [0], [1]), "Nothing moves"),
        (phases((0, 9), (9, 0), (1, 1)), "No phase that moves has a load"),
        ([*phases([9], [9], [1]), {"time": 1, "output_torque": 9}], "Phase 2 has no output_speed"),
        ([{"time": 1, "speed": 1}], "A worm duty has no speed"),
        ([{"time": 1, "output_torgue": 1}], "Did you mean 'output_torque'"),
        ("fast, then slow", "Write it like"),
        ([], "lists 0 phases"),
    ],
)
def test_phases_that_make_no_cycle_are_refused_with_the_cause(listed, words):
    with pytest.raises(gw.InputError, match=words) as refusal:
        gw.select(TURNING | {"phase": listed})
    assert "phase" in refusal.value.keys
