"""Peaks, weights and inertia, and the reserve of what is designed."""

import math

import gearwright as gw
import pytest
from duties import AXIS, EXAMPLES, RACK, SPUR, WORM
from measuring.beams import deflection
from measuring.mounted import in_a_gearbox

SHAFTS = {"kind": "worm", "scope": "shafts", "input_speed": 1450}
TABLE = SHAFTS | {"output_torque": 60, "peak_torque": 1200, "ratio": 60}
LIGHT = SHAFTS | {"output_torque": 5, "peak_torque": 200, "ratio": 20}
INDEXING = SHAFTS | {"output_torque": 30, "load_inertia": "60 kg*m^2", "acceleration_time": 0.25}
INDEXING |= {"output_speed": 24, "starts_per_hour": 500, "motor_inertia": 25, "hours_per_day": 16}
THIN = gw.WormSet(
    axial_pitch=30, starts=2, teeth=37, centre_distance=200, worm_reference_diameter=45
)


def chosen(duty, **changes):
    return gw.select(duty | changes).selected


def says(texts, *words):
    return any(all(word in text for word in words) for text in texts)


def test_a_thrust_rises_with_the_peak_and_a_weight_does_not():
    pushed, weighed = chosen(TABLE, output_thrust=-8000), chosen(TABLE, output_axial_weight=-8000)
    assert pushed.values["bearing_III_peak_axial_N"] > 20 * 8000
    assert says(pushed.warnings, "output_thrust rises", "20 times", "output_axial_weight")
    values = weighed.values
    of_the_mesh = 20 * values["worm_tangential_force_N"]
    induced = values["bearing_III_peak_axial_N"] - 8000 - of_the_mesh
    assert -1e-6 <= induced <= 20 * values["bearing_IV_radial_N"]
    assert values["bearing_III_axial_N"] == pytest.approx(8000 + of_the_mesh / 20)
    assert not says(weighed.warnings, "rises")


@pytest.mark.parametrize(
    ("keys", "at_peak", "running"),
    [
        ({"output_force": 300}, 40 * 300, 1.5 * 300),
        ({"output_weight": 3000}, 3000, 3000),
        ({"output_force": 3000, "output_peak_force": 5000}, 5000, 1.5 * 3000),
        ({"output_force": 100, "output_weight": 2000}, 6000, 2150),
    ],
)
def test_an_outside_load_at_the_peak_and_in_running(keys, at_peak, running):
    duty = LIGHT | {"catalog": "atlanta", "load_factor": 1.5, "output_force_distance": 220}
    values = chosen(duty | keys).values
    first, second = values["bearing_III_mm"], values["bearing_IV_mm"]
    lever = (first + 220) / (first + second)
    nominal = sum(keys.get(key, 0) for key in ("output_force", "output_weight"))
    of_the_mesh = values["bearing_IV_radial_N"] - lever * nominal
    # The worst case for a bearing need not be that of its greatest radial load.
    for name, factor, load in (("peak", 40, at_peak), ("running", 1.5, running)):
        outside = values[f"bearing_IV_{name}_radial_N"] - lever * load
        assert 0.7 * factor * of_the_mesh <= outside <= 1.000001 * factor * of_the_mesh


def test_a_force_that_the_peak_multiplies_much_is_named_with_the_keys_that_say_what_is_meant():
    pulled = chosen(LIGHT, output_force=3000)
    assert says(pulled.warnings, "40 times", "120000 N", "output_weight", "output_peak_force")
    assert chosen(LIGHT, output_weight=3000).values["centre_distance_mm"] <= 80
    assert not says(chosen(LIGHT, output_torque=100, output_force=3000).warnings, "rises")


def test_the_idle_loss_does_not_rise_with_the_peak():
    found = chosen(SHAFTS, part="45 02 020", output_torque=0.045, peak_torque=4)
    idling = 9550 * 0.05 / 1450
    assert found.passed
    assert found.values["worm_peak_torque_Nm"] == pytest.approx(
        4 / (20.5 * found.values["efficiency"]) + idling
    )


def test_the_motor_accelerates_the_load_within_its_rating():
    values = chosen(INDEXING).values
    rated = 9550 * values["motor_power_kW"] / values["motor_speed_rpm"]
    assert values["accelerating_torque_Nm"] <= rated < 1.5 * values["accelerating_torque_Nm"]
    assert values["accelerating_torque_Nm"] > 10


def test_starts_and_stops_count_in_wear_life_and_fatigue():
    found = chosen(INDEXING, part="45 07 062", output_speed=None)
    values = found.values
    ramp = 30 + 60 * (1450 / 62 * math.pi / 30) / 0.25
    turns_in_ramps, turns_at_speed = 250 / 2, 3600 - 250  # in seconds of full speed, each hour

    def mean(power):
        total = turns_in_ramps * ramp**power + turns_at_speed * 30**power
        return (total / (turns_in_ramps + turns_at_speed)) ** (1 / power)

    assert values["equivalent_torque_Nm"] == pytest.approx(mean(3), rel=1e-3)
    rating = values["table_torque_Nm"] / (1.3 * 1.35)
    assert values["permissible_torque_Nm"] == pytest.approx(rating * 30 / mean(3), rel=1e-3)
    assert values["bearing_I_running_radial_N"] == pytest.approx(
        values["bearing_I_case_radial_N"] * mean(10 / 3) / 30, rel=1e-3
    )
    torsion = 16_000 * ramp / (math.pi * values["wheel_shaft_fatigue_diameter_mm"] ** 3)
    assert values["wheel_shaft_fatigue_torsion_MPa"] == pytest.approx(torsion, rel=1e-3)


def test_a_set_that_locks_against_an_inertia_is_a_hazard():
    assert says(chosen(INDEXING, part="CMRE 100/62").hazards, "locks")
    assert not says(chosen(INDEXING, part="CMRE 100/62", load_inertia=1).hazards, "locks")


def test_the_rack_sets_the_peak_of_an_axis_where_it_is_the_weakest():
    duty = {"kind": "axis", "motion": "travel", "mass": 225, "speed": 2.5, "acceleration": 5}
    duty |= {"friction": 0.01, "force": 150, "stroke": 6000, "input_speed": 3000}
    values = chosen(duty, ratio_tolerance=16, part="45 07 009 + 37 08 200 + 07 08 040").values
    assert values["teeth_peak_torque_Nm"] == 2900
    assert values["permissible_peak_torque_Nm"] == values["rack_table_torque_Nm"]
    assert values["rack_table_torque_Nm"] == pytest.approx(319, abs=0.5)


@pytest.mark.parametrize(
    "duty",
    [
        WORM,
        WORM | {"catalog": "atlanta", "keyway": True, "bore": 50},
        WORM | {"part": THIN, "output_speed": None, "mesh_friction": 0.05},
        WORM | {"output_speed": 1.5, "stages": 2},
        {"kind": "worm", "input_power": 0.2, "input_speed": 1500, "ratio": 900, "stages": 2},
        RACK,
        RACK | {"rack_support": "free", "stroke": 850},
        RACK | {"listed_only": True, "material": "hardened"},
        AXIS | {"safety": 1.5},
        AXIS | {"gearbox_torque": 80, "gearbox_efficiency": 0.9},
    ],
)
def test_the_permissible_peak_passes_and_a_little_more_does_not(duty):
    found = chosen(duty)
    duty = {"part": found.code} | duty
    stage = "stage_2_" if "stages" in duty else ""
    key, peak = "peak_torque", found.values[f"{stage}permissible_peak_torque_Nm"]
    if "mass" in duty:
        key, peak = "peak_force", 2000 * peak / found.values["pinion_diameter_mm"]
    assert gw.select(duty | {key: 0.999 * peak}).passed
    assert not gw.select(
        duty | {key: 1.1 * peak if "mesh_friction" in duty else 1.002 * peak}
    ).passed


def test_a_spur_pairs_peak_is_set_by_its_teeth_or_a_key():
    plain = chosen(SPUR)
    values = plain.values
    assert values["permissible_peak_torque_Nm"] == pytest.approx(
        1.6 * 1.5 * values["permissible_torque_Nm"]
    )
    pair = gw.SpurPair(pinion={"module": 3, "teeth": 30}, gear={"module": 3, "teeth": 60})
    keyed = chosen(SPUR, part=pair, keyway=True, bore=15).values
    weakest = min(keyed["pinion_key_torque_Nm"], keyed["gear_key_torque_Nm"] / 2)
    assert keyed["permissible_peak_torque_Nm"] == pytest.approx(1.3 * weakest)
    assert keyed["permissible_peak_torque_Nm"] < keyed["teeth_peak_torque_Nm"]


def test_what_is_designed_stands_a_motors_start():
    for duty in (
        SHAFTS | {"scope": "gearbox", "output_torque": 220, "ratio": 15},
        EXAMPLES / "gearbox.toml",
    ):
        found = gw.select(duty).selected
        assert found.values["permissible_peak_torque_Nm"] >= 440
        assert found.hazards == ()


def test_a_set_whose_hub_leaves_no_reserve_gives_way_but_passes_when_it_is_named():
    duty = SHAFTS | {"output_torque": 100, "ratio": 30, "hours_per_day": 2}
    found, named = chosen(duty), chosen(duty, part="45 04 029")
    assert found.values["permissible_peak_torque_Nm"] >= 200
    assert says(found.warnings, "45 04 029", "would not stand a motor's start")
    assert named.passed
    assert says(named.hazards, "allows a peak of only")
    assert chosen(duty, peak_torque=110).code == "45 04 029"


@pytest.mark.parametrize("scope", ["gears", "shafts", "gearbox"])
def test_a_slender_worm_fails_at_every_scope(scope):
    duty = {"kind": "worm", "part": THIN, "output_torque": 3000, "input_speed": 1000}
    found = chosen(duty, mesh_friction=0.05, scope=scope)
    assert {"worm_yield_safety", "worm_deflection"} <= {check.name for check in found.failures}
    assert found.values["worm_yield_safety"] == pytest.approx(0.45, abs=0.05)
    assert found.values["worm_deflection_limit_mm"] == pytest.approx(0.04 * math.sqrt(30 / math.pi))


def test_a_bare_worms_deflection_is_that_of_finite_elements():
    duty = WORM | {"part": "45 06 015", "output_torque": 60, "load_method": "balance"}
    values = chosen(duty, bearing_I=80, bearing_II=80).values
    worm = gw.part("45 06 015")
    faces = [-80, -worm.neck_length / 2, -worm.thread_length / 2]
    steps = [worm.shaft_diameter, worm.neck_diameter]
    faces, steps = (
        faces + [-z for z in faces[::-1]],
        [*steps, worm.worm_root_diameter, *steps[::-1]],
    )
    # Midway between equal bearings, the thrust's couple adds nothing.
    force = math.hypot(values["radial_force_N"], values["worm_tangential_force_N"])
    expected = deflection([-80, 80], [(0, force)], faces, steps, 0)
    assert (values["worm_span_mm"], values["worm_deflection_mm"]) == pytest.approx(
        (160, expected), 1e-4
    )


def test_a_reserve_never_costs_a_named_set_the_room_for_its_plugs():
    duty = in_a_gearbox(gw.part("45 02 020"), "above")
    found = chosen(duty)
    assert found.passed
    assert says(found.hazards, "allows a peak of only")


def test_starts_and_stops_heat_the_oil():
    values = chosen(INDEXING, part="45 07 062", output_speed=None, scope="gearbox").values
    share = 125 / 3475  # of the turns
    mean = 1 - share + share * values["ramp_torque_Nm"] / 30
    mesh = values["output_power_kW"] * (1 / values["efficiency"] - 1)
    assert values["power_loss_kW"] == pytest.approx(mean * mesh + values["idle_loss_kW"])


def test_a_belts_pull_on_a_bare_worm_rises_with_the_peak_too():
    assert says(chosen(LIGHT, scope="gears", input_force=20).warnings, "input_force rises", "800 N")
