"""Own gears as a duty's part."""

import math
import shutil
from pathlib import Path

import gearwright as gw
import pytest
from measuring.mounted import check_mounted

EXAMPLES = Path(__file__).parents[2] / "examples" / "parts"
SET = gw.WormSet(axial_module=4, starts=2, teeth=40, worm_reference_diameter=40)
WORM = {"kind": "worm", "part": SET, "output_torque": 200, "input_speed": 1450}
SPUR = {"kind": "spur", "part": EXAMPLES / "helical.toml", "input_torque": 40, "input_speed": 1450}
LIFT = {"kind": "rack", "mass": 200, "speed": 0.29, "acceleration_time": 0.5}


def rack_drive(helix=0, material="C45 induction-hardened"):
    shared = {"module": 3, "helix_angle": helix, "material": material, "density": 7.85}
    return gw.RackDrive(
        pinion=shared | {"teeth": 25}, racks=[shared | {"length": 600, "hand": "left"}]
    )


def test_an_own_set_is_rated_as_din_3996s_example_is():
    """That takes other materials and a thinner oil, and its wheel's teeth are a little deeper."""
    gears = gw.WormSet(
        axial_module=5, starts=1, teeth=50, worm_reference_diameter=50, face_width=45
    )
    duty = {"kind": "worm", "part": gears, "output_power": 2.224, "input_speed": 900, "safety": 1}
    values = gw.select(duty | {"oil": "mineral", "life_hours": 1000}).selected.values
    losses = 1000 * (values["input_power_kW"] - 2.224)
    stress = 272.8 * math.sqrt(139_322 / 135_517)  # by the reduced moduli
    found = values["efficiency"], losses, values["flank_stress_MPa"], values["flank_limit_MPa"]
    assert found == pytest.approx((0.688, 1183 + 45, stress, 1.835 * 272.8 * 425 / 400), rel=0.005)
    # The example's factor of 0.1 in the mesh's loss stands for 2π/60, which adds those 45 W.
    film = values["oil_film"]
    path = 67.28 * stress * 150 / 139_322 * 60 * 1000 * 18
    assert values["flank_wear_mm"] == pytest.approx(6.5e-11 * film**-2.68 * 1.6 * path, rel=0.005)


def test_the_textbooks_forces_with_a_given_friction():
    gears = gw.WormSet(axial_module=6, starts=3, teeth=60, worm_reference_diameter=60)
    duty = {"kind": "worm", "part": gears, "input_power": 5, "input_speed": 1440}
    chosen = gw.select(duty | {"mesh_friction": 0.1}).selected
    names = "worm_tangential_force_N", "wheel_tangential_force_N", "radial_force_N", "efficiency"
    assert [chosen.values[n] for n in names] == pytest.approx(
        [1105.2, 2632.7, 1033.4, 0.7146], 2e-4
    )


@pytest.mark.parametrize("duty", [WORM, SPUR, LIFT | {"part": rack_drive()}])
def test_an_own_rating_is_an_estimate_that_can_fail_and_be_stored(duty):
    result = gw.select(duty)
    assert result.passed
    assert result.selected.origins["permissible_torque_Nm"] in ("estimated", "assumed")
    assert gw.Result.model_validate_json(result.model_dump_json()).duty == result.duty
    load = next(key for key in ("output_torque", "input_torque", "mass") if key in duty)
    assert not gw.select(duty | {load: 20 * duty[load]}).passed
    with pytest.raises(gw.InputError, match="only an estimated rating"):
        gw.select(duty | {"estimates": False})


@pytest.mark.parametrize("hand", ["right", "left"])
@pytest.mark.parametrize("internal", [False, True])
def test_a_helix_thrusts_and_tilts(hand, internal):
    other = hand if internal else {"right": "left", "left": "right"}[hand]
    shared = {"module": 2, "helix_angle": 20}
    pair = gw.SpurPair(
        pinion=shared | {"teeth": 20, "hand": hand},
        gear=shared | {"teeth": 60, "hand": other, "internal": internal},
    )
    placed = {"part": pair, "rotation": "ccw", "bearing_I": 50, "bearing_II": 50}
    values = gw.select(SPUR | placed).selected.values
    radius, side = 20 / math.cos(helix := math.radians(20)), -1 if internal else 1
    force = 40_000 / radius
    thrust = force * math.tan(helix) * (1 if hand == "right" else -1)
    apart = -side * force * math.tan(math.radians(20)) / math.cos(helix)
    assert (values["bearing_I_z_N"], values["bearing_III_z_N"]) == pytest.approx((thrust, -thrust))
    assert values["bearing_I_x_N"] == pytest.approx(side * force / 2)
    assert values["bearing_II_y_N"] == pytest.approx(apart / 2 - side * thrust * radius / 100)


def test_a_slight_helix_rates_as_a_spur_gear_does():
    def stress(helix, internal=False):
        shared = {"module": 3, "helix_angle": helix}
        gear = {"teeth": 75, "hand": "left", "internal": internal}
        pair = gw.SpurPair(pinion=shared | {"teeth": 25}, gear=shared | gear)
        values = gw.select(SPUR | {"part": pair}).selected.values
        sharing = values.get("helix_sharing_factor") or values["flank_sharing_factor"]
        factors = values["single_contact_factor"] * values["flank_contact_factor"]
        return values["flank_stress_MPa"] / math.sqrt(sharing) / factors

    assert stress(0.01) == pytest.approx(stress(0), 1e-4)
    assert stress(0, internal=True) == pytest.approx(stress(0) * math.sqrt(2 / 4))  # (u ∓ 1)


def test_teeth_without_known_limits_give_forces_and_a_hazard():
    peek = gw.WormSet(axial_module=1, starts=1, teeth=40, rim_material="PEEK", density=1.3)
    with pytest.raises(gw.InputError, match=r"a wheel of PEEK\. Give mesh_friction"):
        gw.select(WORM | {"part": peek})
    worm = WORM | {"part": peek, "mesh_friction": 0.2, "output_torque": 1}
    for duty in (worm, LIFT | {"part": rack_drive(material="Hardox")}):
        chosen = gw.select(duty).selected
        assert (chosen.verdict, chosen.passed) == ("not rated", False)
        assert any("teeth are not checked" in hazard for hazard in chosen.hazards)
        assert "permissible_torque_Nm" not in chosen.values
        assert chosen.values["bearing_I_radial_N"] > 0


@pytest.mark.parametrize(
    "duty",
    [
        WORM | {"scope": "gearbox"},
        SPUR | {"scope": "shafts"},
        LIFT | {"part": rack_drive(19.5), "scope": "shafts"},
        LIFT
        | {"kind": "axis", "input_speed": 1450, "part": [SET, rack_drive()], "scope": "shafts"},
    ],
    ids=lambda duty: duty["kind"],
)
def test_own_gears_get_their_shafts(duty):
    result = gw.select(duty)
    assert result.passed, result
    check_mounted(result)


def test_a_part_file_is_found_from_its_duty_and_kept_in_the_result(tmp_path):
    (folder := tmp_path / "C++").mkdir()
    shutil.copy(EXAMPLES / "rotator.toml", folder)
    (folder / "duty.toml").write_text(
        'kind = "worm"\npart = "rotator.toml"\noutput_torque = 20\ninput_speed = 100\n'
    )
    gw.design(folder / "duty.toml", tmp_path / "out")
    (folder / "rotator.toml").unlink()
    assert gw.select(tmp_path / "out" / "result.json").selected.values["ratio"] == 30


@pytest.mark.parametrize(
    ("sizes", "cause"),
    [
        ({"worm_reference_diameter": 30, "pressure_angle": 30}, "the wheel's teeth are pointed"),
        ({"worm_reference_diameter": 10.2, "flank_form": "ZC"}, "The root's width"),
    ],
)
def test_a_worm_set_whose_teeth_cannot_be_cut_gets_no_verdict(sizes, cause):
    gears = gw.WormSet(module=2, starts=2, teeth=15, **sizes)
    with pytest.raises(gw.GeometryError, match=cause):
        gw.select(WORM | {"part": gears, "output_torque": 1, "mesh_friction": 0.05})
