"""Each key of a duty counts or is named, and none of its values leads to a crash."""

import math
import re
import typing

import gearwright as gw
import pytest
from drawn import EVERY, WIDTH
from duties import AXIS, EXAMPLES, RACK, SPUR, WORM
from gearwright.plugin.form import keys_of
from gearwright.selection.duty import DUTIES

SMALL = {
    "worm": WORM | {"output_torque": 40},
    "rack": RACK | {"mass": 20},
    "axis": AXIS | {"mass": 20},
    "spur": SPUR | {"input_torque": 3},
}
OWN_SET = gw.WormSet(axial_module=3, starts=2, teeth=30, worm_reference_diameter=33)
OWN_RACK = gw.RackDrive(pinion={"module": 2, "teeth": 30}, racks=[{"module": 2, "length": 500}])
ELSEWHERE = {"pinion_diameter": 60, "table_torque": 300}
GEARBOX = {"gearbox_torque": 500, "gearbox_efficiency": 0.9}
JOBS = {f"{kind} {scope}": SMALL[kind] | {"scope": scope} for kind, scope in EVERY} | {
    "CAVEX": SMALL["worm"] | {"catalog": "cavex"},
    "CAVEX gearbox": SMALL["worm"] | {"catalog": "cavex", "scope": "gearbox"},
    "own worm": SMALL["worm"] | {"part": OWN_SET},
    "own worm shafts": SMALL["worm"] | {"part": OWN_SET, "scope": "shafts"},
    "two stages": SMALL["worm"] | {"stages": 2, "output_speed": 3},
    "travel": SMALL["rack"] | {"motion": "travel", "rack_shape": "flat"},
    "own rack": SMALL["rack"] | {"part": OWN_RACK},
    "foreign pinion": SMALL["rack"] | ELSEWHERE,
    "axis, foreign pinion": SMALL["axis"] | {"pinion_diameter": 60},
    "foreign gearbox": SMALL["axis"] | GEARBOX,
    "foreign gearbox shafts": SMALL["axis"] | GEARBOX | {"scope": "shafts"},
    "plastic": SMALL["spur"] | {"material": "plastic", "input_torque": 0.3},
    "own pair": SMALL["spur"] | {"part": EXAMPLES / "parts" / "helical.toml", "ratio": None},
}
# Two values for each number, of which at least one must count. Words take all their choices.
NUMBERS = {
    "hours_per_day": (1, 24), "ambient_temperature": (-10, 45), "safety": (1.1, 2),
    "load_factor": (1.1, 2), "time_factor": (1.1, 2), "life_factor": (1, 2), "speed_factor": (1, 2),
    "bearing_life": (100, 30_000), "shaft_safety": (1.2, 2), "starts_per_hour": (2, 300),
    "duty_cycle": (30, 70), "life_hours": (600, 3000), "mesh_friction": (0.03, 0.06),
    "motor_inertia": (5, 50), "load_inertia": (10, 1000), "acceleration_time": (0.4, 2),
    "peak_torque": (50, 70), "peak_force": (300, 400), "force": (10, 50), "friction": (0, 0.2),
    "stroke": (200, 400), "bore": (16, 28), "gear_bore": (16, 28), "face_width": (6, 9),
    "pinion_distance": (150, 170), "rack_angle": (90, 180), "thermal_value": (5, 50),
    "rolling_torque": (1, 2), "bending_torque": (1, 2), "incline": (10, 30),
    **{f"bearing_{name}": (70, 90) for name in ("I", "II", "III", "IV")},
    **{f"bearing_{name}_code": ("6202", "6203") for name in ("I", "II", "III", "IV")},
    **{f"{side}_{way}": (50, 100) for side in ("input", "output") for way in ("force", "thrust")},
    "output_weight": (50, 100), "output_axial_weight": (50, 100), "output_peak_force": (200, 400),
    "counterweight": (5, 10), "drives": (2, 3), "mains_frequency": (50, 60),
    "motor_rated_torque": (50, 70), "motor_max_torque": (50, 70), "motor_max_speed": (4000, 5000),
    "application": ("bottling machines", "hammer mills"),
}  # fmt: skip
# These say what the job is, or narrow the choice: they are met, or the duty is refused.
MET = {
    "name", "number", "part", "scope", "stages", "catalog", "catalog_folder", "estimates",
    "listed_only",
    "centre_distance", "module", "ratio", "output_speed", "input_speed", "output_torque", "mass",
    "input_torque", "input_power", "output_power", "speed", "acceleration", "metal_roughness",
    "pinion_diameter", "table_torque", "gearbox_torque", "gearbox_efficiency",
    "move_distance", "move_angle", "phase", "cycle",
}  # fmt: skip


def variants(key):
    """The changes that state the key, with any key that it needs."""
    side, _, rest = key.name.partition("_")
    if rest in ("force_distance", "force_angle"):
        return [{f"{side}_force": 50, key.name: value} for value in (160, 180)]
    values = {"flag": (False, True), "choice": key.choices}.get(key.type)
    return [{key.name: value} for value in values or NUMBERS.get(key.name, (12, 30))]


def outcome(duty, name):
    """What the duty gives, and whether a warning or a refusal names the key."""
    try:
        result = gw.select(duty)
    except gw.InputError as error:
        return str(error), True
    if not (found := result.selected):
        return "nothing fits", False
    is_named = any(re.search(rf"(?<![a-z_]){name}\b", text) for text in found.warnings)
    return (found.values, found.checks, found.drive), is_named


def keys_to_try(job):
    """Shafts take a while, so outside the sweep each such job tries its own share of the keys."""
    keys = keys_of(JOBS[job]["kind"])
    if WIDTH > 1 or JOBS[job].get("scope", "gears") == "gears":
        return keys
    return keys[list(JOBS).index(job) % 6 :: 6]


@pytest.mark.parametrize("job", JOBS)
def test_every_key_changes_something_or_is_named(job):
    duty = JOBS[job]
    duty = {"part": gw.select(duty).selected.code} | duty
    silent = []
    for key in (key for key in keys_to_try(job) if key.name not in MET):
        seen = []
        for changes in variants(key):
            found, is_named = outcome(duty | changes, key.name)
            if is_named or (seen and found != seen[-1]):
                break
            seen.append(found)
        else:
            silent.append(key.name)
    assert silent == []


def limits_of(annotation, rules=()):
    """The least and the greatest that a number's type allows."""
    for each in (*rules, *getattr(annotation, "__metadata__", ())):
        yield from limits_of(None, getattr(each, "metadata", ()))
        for name, towards in (("ge", 0), ("le", 0), ("gt", math.inf), ("lt", -math.inf)):
            if (limit := getattr(each, name, None)) is not None:
                yield math.nextafter(limit, towards) if towards else limit
    if typing.get_origin(annotation) is typing.Union:
        for each in typing.get_args(annotation):
            yield from limits_of(each)


@pytest.mark.parametrize("job", JOBS)
def test_zero_and_both_limits_of_every_number_give_a_result_or_a_clear_refusal(job):
    duty, crashes = JOBS[job], []
    # To search in vain takes seconds, so that is left to the sweep.
    parts = [{"part": gw.select(duty).selected.code} | duty] + [duty] * (WIDTH > 1)
    for key in (key for key in keys_to_try(job) if key.type == "number"):
        field = DUTIES[duty["kind"]].model_fields[key.name]
        limits = set(limits_of(field.annotation, field.metadata))
        assert len(limits) == 2, key.name
        needed = variants(key)[0] | dict.fromkeys(key.rivals)
        for stated in (
            each | needed | {key.name: value} for each in parts for value in {0, 1e-6, *limits}
        ):
            try:
                result = gw.select(stated)
                assert (
                    gw.Result.model_validate_json(result.model_dump_json()).verdict
                    == result.verdict
                )
            except gw.InputError as error:
                if not (error.keys and any(each in str(error) for each in error.keys)):
                    crashes.append((key.name, stated[key.name], str(error)))
            except Exception as error:  # one must not hide the others
                crashes.append((key.name, stated[key.name], repr(error)))
    assert crashes == []


@pytest.mark.parametrize(
    ("job", "keys"),
    [
        ("own worm", {"hand": "left"}),
        ("rack shafts", {"bearing_III_code": "6205"}),
        ("foreign pinion", {"rack_shape": "flat"}),
        ("worm shafts", {"keyway": True}),
    ],
)
def test_a_key_that_counts_for_nothing_is_a_plain_warning(job, keys):
    found, (key,) = gw.select(JOBS[job] | keys).selected, keys
    assert key in found.warnings[len(found.hazards)]


def test_a_force_of_zero_is_no_force():
    assert gw.select(RACK | {"force": 0}).selected.values == gw.select(RACK).selected.values
    for scope in ("gears", "shafts"):
        plain, zero = (gw.select(WORM | {"scope": scope} | k) for k in ({}, {"output_force": 0}))
        assert zero.selected.checks == plain.selected.checks


def test_a_force_at_the_mesh_leaves_no_room_for_a_drive_end():
    result = gw.select(WORM | {"scope": "shafts", "output_force": 500, "output_force_distance": 0})
    assert [check.name for check in result.rejected[0].failures] == ["output_force_distance"]
