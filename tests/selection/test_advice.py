"""Every change that is suggested works when it is typed, and is one that a designer can make."""

import json
import re

import gearwright as gw
import pytest
from drawn import EVERY, LOADS, duty_of, seeds
from duties import AXIS, RACK, SPUR, WORM

BOX = {"kind": "worm", "scope": "gearbox", "output_torque": 220, "input_speed": 1450, "ratio": 15}


def suggested(result):
    """The changes of each suggestion, as they would be typed."""
    for text in result.selected.warnings if result.selected else result.warnings:
        for sentence in re.split(r"(?<=\.) (?=[A-Z])", text):
            if re.match(r"(It would pass with|With) (no \w+|\w+ = )", sentence):
                words = sentence.partition(" passes")[0].removesuffix(".")
                stated = re.findall(r'(\w+) = ("[^"]+"|[^ ,]+)', words)
                changes = {key: json.loads(value) for key, value in stated}
                yield changes | dict.fromkeys(re.findall(r"\bno (\w+)", words))


def checked_suggestions(duty):
    found = list(suggested(gw.select(duty)))
    for changes in found:
        assert "stroke" not in changes
        assert gw.select(duty | changes).passed, (duty, changes)
    return found


def hard_duties(dice, kind, scope):
    """One whose choice is narrowed, and one whose named part is overloaded."""
    duty = duty_of(dice, kind, scope)
    if found := gw.select(duty).selected:
        yield duty | {"part": found.code, LOADS[kind]: 1.6 * duty[LOADS[kind]]}
    narrowing = {"estimates": [False], "listed_only": [True], "bore": [12, 30]}
    narrowing |= {"ratio_tolerance": [0, 2]} if kind != "rack" else {"lubrication": ["monthly"]}
    narrowing |= {"stroke": [5000], "peak_force": [30_000]} if "mass" in duty else {}
    narrowing |= {"bearing_I_code": ["6000"], "bearing_life": [1e7]} if scope != "gears" else {}
    yield duty | dice.some(0.4, **narrowing)


@pytest.mark.parametrize(("kind", "scope"), EVERY)
def test_every_suggested_change_works(kind, scope):
    count = 5 if scope == "gears" else 2
    duties = [
        d for dice in seeds(count, "advice", kind, scope) for d in hard_duties(dice, kind, scope)
    ]
    assert [changes for duty in duties for changes in checked_suggestions(duty)]


@pytest.mark.parametrize(
    "duty",
    [
        WORM | {"output_torque": 11000, "output_speed": 12.5},
        RACK | {"mass": 900, "listed_only": True, "lubrication": "monthly"},
        AXIS | {"speed": 3, "input_speed": 140},
        SPUR | {"input_torque": 11, "ratio": 4.8},
    ],
)
def test_when_nothing_fits_a_change_is_named(duty):
    assert checked_suggestions(duty)


def test_advice_does_not_lead_to_a_set_that_is_never_chosen():
    duty = {"kind": "axis", "motion": "travel", "mass": 40.6, "speed": 0.13, "acceleration": 0.462}
    duty |= {"peak_force": 27900, "input_speed": 2900, "ratio_tolerance": 0, "hours_per_day": 24}
    assert checked_suggestions(duty | {"application": "derricking jib gears", "load_factor": 1.19})


@pytest.mark.parametrize(
    ("duty", "change"),
    [
        (RACK | {"rack_shape": "round", "stroke": 4500}, {"rack_shape": None}),
        (WORM | {"part": "45 06 015", "keyway": True, "output_torque": 300}, {"bore": 48}),
        (WORM | {"part": "45 03 014"}, {"part": None}),
        (WORM | {"output_speed": 1.5}, {"stages": 2}),
        (WORM | {"output_speed": 1.5, "scope": "shafts"}, {"stages": 2}),
        (WORM | {"output_speed": 1.5, "scope": "gearbox"}, {"stages": 2, "scope": "shafts"}),
        (
            BOX
            | {
                "part": "45 06 015",
                "bore": 40,
                "output_force": 6000,
                "shaft_material": "E295",
                "scope": "shafts",
            },
            {"shaft_material": "42CrMo4"},
        ),
    ],
)
def test_the_first_suggestion_keeps_the_job_as_it_is(duty, change):
    assert checked_suggestions(duty)[0] == change


def test_a_named_bearing_that_fails_is_what_is_reported():
    duty = BOX | {"motor_flange": True, "catalog": "atlanta", "bearing_III_code": "6005"}
    assert "fails output key" in str(gw.select(duty))
    assert "IEC" not in str(gw.select(duty))
    assert checked_suggestions(duty)[0] == {"bearing_III_code": None}


def test_a_power_past_the_listed_motors_fails_a_flange():
    duty = BOX | {
        "part": "CMRE 400/7.8",
        "ratio": None,
        "output_torque": 9000,
        "motor_flange": True,
    }
    assert "flange_motor_power" in [check.name for check in gw.select(duty).selected.failures]
