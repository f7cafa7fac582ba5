"""Drives with their shafts and bearings."""

import math
import re

import gearwright as gw
import pytest
from drawn import DOUBLED
from duties import AXIS, RACK, SPUR, WORM
from hypothesis import example, given, settings
from measuring.beams import deflection
from seeded import MOUNTED, RACKS, SPURS, on_shafts, selected

SHAFTS = {"scope": "shafts"}
ATLANTA = WORM | SHAFTS | {"catalog": "atlanta"}


def bearings(found):
    lines = found.drive.lines
    return {fitting.role: part for line in lines for fitting, part in line.bearings}


@settings(max_examples=30 * DOUBLED)
@given(MOUNTED)
@example(
    WORM | {"output_torque": 30_000, "input_speed": 300, "output_speed": 12, "scope": "gearbox"}
)
def test_a_life_rests_on_the_reported_loads_at_the_load_centres(duty):
    found = selected(duty)
    values = found.values
    for line in found.drive.lines:
        for fitting, bearing in line.bearings:
            own = {k.removeprefix(f"{fitting.role}_"): v for k, v in values.items()}
            centre = 0 if bearing.clamped else bearing.centre  # a locating pair's lies between both
            assert own["mm"] == pytest.approx(abs(fitting.z + fitting.sense * centre))
            assert found.origins[f"{fitting.role}_mm"] == "derived"
            assert own["case_radial_N"] <= own.get("worst_radial_N", own["radial_N"]) * (1 + 1e-9)
            assert own["equivalent_N"] >= values["running_factor"] * own["radial_N"] * (1 - 1e-9)
            assert own["life_h"] >= 10_000
    for diagram in found.shafts:
        for way in ("fatigue_safety", "yield_safety"):
            least = min(getattr(notch, way) for notch in diagram.notches)
            assert values[f"{diagram.role}_{way}"] == pytest.approx(least)
            assert least >= 1.5


@settings(max_examples=13 * DOUBLED)
@given((RACKS | SPURS).map(on_shafts))
def test_a_deflection_is_that_of_finite_elements(duty):
    found = selected(duty)
    values = found.values
    force = values["running_factor"] * values["tangential_force_N"] / math.cos(math.radians(20))
    for line in found.drive.lines:
        supports = [fitting.z + fitting.sense * part.centre for fitting, part in line.bearings]
        steps = [step.diameter for step in line.shaft.steps]
        expected = deflection(supports, [(0, force)], line.shaft.faces, steps, 0)
        assert values[f"{line.role}_deflection_mm"] == pytest.approx(expected, rel=1e-4)


def test_the_axis_of_300_kg_gets_a_shaft_that_holds():
    duty = {"kind": "axis", "mass": 300, "speed": 0.3, "acceleration_time": 0.5}
    found = gw.select(duty | SHAFTS | {"input_speed": 1450, "catalog": "atlanta"}).selected
    values = found.values
    overhang = values["pinion_distance_mm"] - values["bearing_IV_mm"]
    moment = values["tangential_force_N"] / math.cos(math.radians(20)) * overhang
    assert 32 * moment / (math.pi * bearings(found)["bearing_IV"].bore ** 3) < 60
    assert max(m for _, m in found.shafts[1].moments) == pytest.approx(moment / 1000)
    assert values["wheel_shaft_fatigue_safety"] >= 1.5


@pytest.mark.parametrize("pair", ["bearing_I", "bearing_IV"])
def test_no_lighter_bearing_passes(pair):
    found = gw.select(ATLANTA).selected
    chosen = bearings(found)[pair]
    is_shared = pair == "bearing_IV" and chosen == bearings(found)["bearing_I"]
    least = chosen.mass / 2 if is_shared else chosen.mass  # one kind less is worth twice the mass
    for lighter in (each for each in gw.parts("bearing") if each.mass < least):
        assert not gw.select(ATLANTA | {"part": found.code, f"{pair}_code": lighter.code}).passed


def test_a_thrust_goes_to_the_bearing_that_it_presses():
    ccw, cw = (gw.select(ATLANTA | {"rotation": turn}).selected.values for turn in ("ccw", "cw"))
    thrust = 2000 * 220 / 150
    assert (ccw["bearing_I_axial_N"], ccw["bearing_II_axial_N"]) == pytest.approx((0, thrust))
    assert (cw["bearing_I_axial_N"], cw["bearing_II_axial_N"]) == pytest.approx((thrust, 0))


def test_what_the_user_states_is_kept():
    stated = {"bearing_III": 80, "bore": 55, "bearing_I_code": "31307", "shaft_material": "42crmo4"}
    found = gw.select(
        ATLANTA | stated | {"output_force": 900, "output_force_distance": 210}
    ).selected
    line = found.drive.lines[1]
    fitting, bearing = line.bearings[0]
    assert (fitting.z - bearing.centre, found.drive.gears.bore) == pytest.approx((-80, 55))
    assert [bearings(found)[f"bearing_{name}"].code for name in ("I", "II")] == ["31307"] * 2
    assert line.shaft.material == "42CrMo4"
    assert line.shaft.faces[-2] < 210 < line.shaft.faces[-1]
    kinds = {
        each.type
        for each in bearings(gw.select(ATLANTA | {"bearing_type": "angular"}).selected).values()
    }
    assert kinds == {"angular"}


@pytest.mark.parametrize(
    "duty", [WORM, RACK, AXIS, SPUR | {"input_torque": 10}], ids=lambda d: d["kind"]
)
def test_a_life_that_no_bearing_meets_names_the_bearing(duty):
    size = {"worm": {"catalog": "atlanta"}, "axis": {"catalog": "atlanta", "module": 2}}
    duty = duty | size.get(duty["kind"], {"module": 1.5 if duty is RACK else 3.2})
    result = gw.select(duty | SHAFTS | {"bearing_life": 1e9, "bearing_type": "deep-groove"})
    assert not result.passed
    assert "fails bearing I" in str(result)
    assert re.search(r"It would pass with|With no .*module, .* passes\.", str(result))


def test_a_load_that_a_named_bearing_cannot_take_names_it():
    result = gw.select(ATLANTA | {"output_force": 40_000, "bearing_III_code": "6008"})
    assert "bearing IV life" in str(result)


def test_a_set_whose_shafts_fail_gives_way_to_the_next():
    duty = WORM | {"output_torque": 40, "output_force": 9000, "catalog": "atlanta"}
    plain, mounted = (gw.select(duty | more).selected for more in ({}, SHAFTS))
    assert mounted.values["centre_distance_mm"] > plain.values["centre_distance_mm"]


def test_a_given_bore_leaves_room_for_the_key_that_its_shaft_needs():
    duty = {"kind": "rack", "mass": 48, "speed": 0.28, "acceleration_time": 0.5}
    duty |= {"motion": "lift", "bore": 30}
    plain, keyed = (gw.select(duty | more).selected for more in ({}, SHAFTS))
    wall = 2 * (math.hypot(15 + 3.3, 4) + 3)  # an 8 mm key of DIN 6885, and a tenth of the bore
    assert plain.drive.pinion.hub_diameter < wall <= keyed.drive.gears.pinion.hub_diameter
    refused = gw.select(duty | SHAFTS | {"part": plain.code}).selected
    (check,) = refused.failures
    assert (check.name, check.demand) == ("pinion_keyed_hub", pytest.approx(wall))


def test_the_permissible_peak_passes_and_a_little_more_does_not():
    found = gw.select(ATLANTA).selected
    same = {f"{role}_code": part.code for role, part in bearings(found).items()}
    same |= {"part": found.code, "bore": found.drive.gears.bore}
    peak = found.values["permissible_peak_torque_Nm"]
    assert gw.select(ATLANTA | same | {"peak_torque": 0.999 * peak}).passed
    assert not gw.select(ATLANTA | same | {"peak_torque": 1.01 * peak}).passed


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"stages": 2, "scope": "gearbox"}, "houses one worm set"),
        ({"overhung": True}, "a worm lies between its bearings"),
        ({"catalog": "cavex", "bore": 4}, "none is listed for 4 mm"),
        ({"bearing_I_code": "KM 5"}, "is no bearing"),
        ({"bearing_I_code": "31399"}, "No part has the code '31399'"),
        ({"bearing_I_code": "6205", "bearing_type": "tapered"}, "6205 is deep-groove"),
        (
            {"part": "CORE 100/32", "catalog": None, "ratio_tolerance": 100, "output_speed": 47},
            "needs a hub",
        ),
    ],
)
def test_what_cannot_be_designed_is_refused_by_name(keys, message):
    with pytest.raises(gw.InputError, match=message):
        gw.select(ATLANTA | keys)


def test_a_key_of_the_shafts_without_their_scope_is_the_first_plain_warning():
    found = gw.select(WORM | {"bearing_life": 500}).selected
    assert "bearing_life" in found.warnings[len(found.hazards)]


def test_a_users_own_bearing_is_chosen(tmp_path):
    (tmp_path / "bearings.csv").write_text("code,mass_kg\n31307,0.001\n")
    found = gw.select(ATLANTA | {"catalog_folder": tmp_path}).selected
    assert bearings(found)["bearing_I"].code == "31307"


@pytest.mark.parametrize(("reverses", "share"), [(False, 0.5), (True, 1)])
def test_the_torque_of_a_reversing_load_alternates(reverses, share):
    values = gw.select(ATLANTA | {"reversing_load": reverses}).selected.values
    stress = 16_000 * 220 / (math.pi * values["wheel_shaft_fatigue_diameter_mm"] ** 3)
    assert values["wheel_shaft_fatigue_torsion_MPa"] == pytest.approx(share * stress)


@pytest.mark.parametrize(("kind", "least"), [("tapered", 3), ("angular", 1.5)])
def test_heavy_shocks_ask_for_more_static_safety(kind, least):
    found = gw.select(
        ATLANTA | {"output_torque": 100, "load_shocks": "heavy", "bearing_type": kind}
    ).selected
    assert {check.demand for check in found.checks if "static" in check.name} == {least}
