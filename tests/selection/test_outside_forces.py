"""Belts, chains and drums on either shaft."""

import math

import gearwright as gw
import pytest
from duties import WORM
from gearwright.export.report.page import report_bytes
from hypothesis import given, settings
from hypothesis import strategies as st
from measuring.beams import reactions
from seeded import PULLED, SPURS, WORMS, selected, spread

PULL = st.tuples(spread(50, 20_000), st.integers(-400, 400), st.integers(-180, 180))
SHAFTS = {"input": ("I", "II"), "output": ("III", "IV")}


def mesh(values, duty, side, sense):
    """Across the shaft in both planes, and the moment of the thrust in the plane of the mesh."""
    sign = 1 if side == "input" else -1
    if duty["kind"] == "spur":
        return sign * sense * values["tangential_force_N"], -sign * values["separating_force_N"], 0
    flank = sense * (-1 if duty.get("hand") == "left" else 1)
    on_wheel, on_worm = values["wheel_tangential_force_N"], values["worm_tangential_force_N"]
    if side == "input":
        tilt = -flank * on_wheel * values["worm_diameter_mm"] / 2
        return -sense * on_worm, -values["radial_force_N"], tilt
    tilt = sense * on_worm * values["wheel_diameter_mm"] / 2
    return -flank * on_wheel, values["radial_force_N"], tilt


@settings(max_examples=40)
@given(WORMS | SPURS, st.sampled_from([1, -1]), st.sampled_from(list(SHAFTS)), PULL)
def test_the_loads_are_those_of_sympys_beam(duty, sense, side, pull):
    force, place, angle = pull
    duty |= {"rotation": "ccw" if sense > 0 else "cw", f"{side}_force": force}
    duty |= {f"{side}_force_distance": place, f"{side}_force_angle": angle}
    values, (first, second) = selected(duty).values, SHAFTS[side]
    far = values[f"bearing_{second}_mm"] * (-1 if duty.get("overhung") else 1)
    supports = -values[f"bearing_{first}_mm"], far
    level, upright, tilt = mesh(values, duty, side, sense)
    along = [force * f(math.radians(angle)) for f in (math.cos, math.sin)]
    on_worm = duty["kind"] == "worm" and side == "input"
    sideways, up = along[::-1] if on_worm else along
    in_level = reactions(supports, [(0, level), (place, sideways)])
    in_upright = reactions(supports, [(0, upright), (place, up)], [(0, tilt)])
    for name, across, y in zip(SHAFTS[side], in_level, in_upright, strict=True):
        found = [values[f"bearing_{name}_{w}_N"] for w in ("z" if on_worm else "x", "y", "radial")]
        assert found == pytest.approx([across, y, math.hypot(across, y)], rel=1e-6, abs=1e-4)


@settings(max_examples=25)
@given(PULLED)
def test_without_an_angle_each_bearing_has_its_worst(duty):
    duty |= {"input_force": 900}
    duty.pop("input_force_angle", None)
    found = selected(duty)
    turned = [
        gw.select(duty | {"part": found.code, "input_force_angle": angle}).selected.values
        for angle in range(0, 360, 10)
    ]
    for name in ("bearing_I_radial_N", "bearing_II_radial_N"):
        worst = found.values[name]
        assert 0.999 * worst <= max(each[name] for each in turned) <= worst + 1e-6
        assert found.origins[name] in ("assumed", "estimated")


def test_a_thrust_goes_to_the_locating_bearing():
    plain = gw.select(WORM).selected.values
    pushed = gw.select(WORM | {"output_thrust": -700}).selected.values
    assert pushed["bearing_III_axial_N"] == pytest.approx(plain["bearing_III_axial_N"] + 700)
    assert pushed["bearing_IV_axial_N"] == 0


def test_the_force_reaches_the_step_file_the_sheet_and_the_report(tmp_path):
    gw.design(WORM | {"output_force": 2345, "output_force_distance": 123}, tmp_path)
    products = gw.read_attributes(tmp_path / "drive.step").values()
    wheel = next(each for each in products if each.get("role") == "wheel")
    assert (wheel["output_force_N"], wheel["output_force_distance_mm"]) == (2345, 123)
    assert "2345 N outside" in (tmp_path / "report.html").read_text(encoding="utf-8")
    sheet = gw.draw(gw.read_result(tmp_path / "result.json"), tmp_path / "sheet.svg")
    assert "Outside, output" in sheet.read_text(encoding="utf-8")


@pytest.mark.parametrize("scope", ["gears", "shafts"])
@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ({"output_weight": 400, "output_axial_weight": -600}, "400 N"),
        ({"output_weight": 400, "output_force": 321}, "721 N"),
        ({"output_peak_force": 900}, "output_peak_force"),
        ({"output_force": 0, "output_force_distance": 200}, "output_force_distance"),
    ],
)
def test_weights_and_a_force_of_zero_reach_the_report(scope, keys, shown):
    result = gw.select(WORM | keys | {"scope": scope})
    assert shown in report_bytes(result, None, None).decode()
