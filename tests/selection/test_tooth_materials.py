"""Own gears of materials that no maker's table covers."""

import math

import gearwright as gw
import pytest
from gearwright.selection.tooth_materials import family_of

SPUR = {"kind": "spur", "input_torque": 0.02, "input_speed": 300}
LIFT = {"kind": "rack", "mass": 0.5, "speed": 0.1, "acceleration_time": 0.5}
WORM = {"kind": "worm", "output_torque": 0.1, "input_speed": 300}
COMMON = ["PA12", "POM", "PLA", "PETG", "cast iron", "brass", "aluminium"]


def pair(material, **keys):
    shared = {"module": 1, "material": material, "density": 1.1} | keys
    return gw.SpurPair(pinion=shared | {"teeth": 20}, gear=shared | {"teeth": 30})


def duties(material, **keys):
    shared = {"module": 1, "material": material, "density": 1.1} | keys
    drive = gw.RackDrive(pinion=shared | {"teeth": 20}, racks=[shared | {"length": 100}])
    gears = gw.WormSet(
        axial_module=1, starts=1, teeth=40, rim_material=material, density=1.1, **keys
    )
    return SPUR | {"part": pair(material, **keys)}, LIFT | {"part": drive}, WORM | {"part": gears}


@pytest.mark.parametrize(
    ("family", "names"),
    [
        ("PA", ["PA", "PA6", "pa 66", "PA6-G", "PA12-CF", "Nylon", "polyamide 6"]),
        ("POM", ["POM-C", "Delrin", "acetal"]),
        ("PLA", ["PLA", "PLA+"]),
        ("PETG", ["PETG", "PET-G"]),
        ("cast iron", ["Cast iron", "grey cast iron", "EN-GJL-250", "GGG-40"]),
        ("brass", ["Brass", "CuZn39Pb3"]),
        ("aluminium", ["aluminum", "AlMgSi1", "EN AW-6082", "7075-T6"]),
        (None, ["PAEK", "PAI", "paper", "plastic", "plywood", "PET", "aluminium bronze", "C45"]),
    ],
)
def test_a_material_is_known_by_its_usual_names(family, names):
    assert [getattr(family_of(name), "name", None) for name in names] == [family] * len(names)


@pytest.mark.parametrize("material", COMMON)
def test_a_common_material_carries_a_light_load_and_fails_a_heavy_one(material):
    for duty in duties(material):
        found = gw.select(duty).selected
        assert found.verdict == "passes", found
        assert found.origins["permissible_torque_Nm"] in ("assumed", "estimated")
        load = next(key for key in ("input_torque", "mass", "output_torque") if key in duty)
        assert gw.select(duty | {load: 1000 * duty[load]}).verdict == "fails"


def test_135_kw_do_not_pass_through_small_plastic_teeth():
    duty = {"kind": "spur", "part": pair("PA12"), "input_power": 135, "input_speed": 1450}
    failed = {check.name for check in gw.select(duty).selected.failures}
    assert {"flank_stress", "pinion_root_stress", "flank_temperature"} <= failed


def test_soft_flanks_spread_their_load_by_hertzs_formula():
    steel, brass = (gw.select(duties(each)[0]).selected.values for each in ("C45", "brass"))
    assert brass["elasticity_factor"] == pytest.approx(math.sqrt(100_000 / (2 * math.pi * 0.91)))
    softer = brass["flank_stress_MPa"] / steel["flank_stress_MPa"]
    assert softer == pytest.approx(math.sqrt(100_000 / 206_000), rel=1e-3)


def test_an_own_pom_pair_is_rated_no_higher_than_the_makers_example():
    """ATLANTA's pair of module 2, 30 teeth and 20 mm carries 2.75 N·m for 500 hours."""
    gear = {"module": 2, "teeth": 30, "face_width": 20, "material": "POM"}
    duty = SPUR | {"part": gw.SpurPair(pinion=gear, gear=gear), "input_speed": 2800}
    duty |= {"load_factor": 1.3, "safety": 1.2}
    assert 0.3 * 2.75 < gw.select(duty).selected.values["permissible_torque_Nm"] < 2.75


def test_a_plastic_fails_where_its_surroundings_soften_it():
    for duty in duties("PLA"):
        assert gw.select(duty | {"ambient_temperature": 50}).verdict == "fails"


def test_stated_limits_rate_any_material():
    for unknown, stated in zip(
        duties("oak"),
        duties("oak", root_stress_limit="30 MPa", flank_stress_limit=400),
        strict=True,
    ):
        friction = {"mesh_friction": 0.2} if unknown["kind"] == "worm" else {}
        found = gw.select(unknown | friction).selected
        assert found.verdict == "not rated"
        assert "root_stress_limit" in found.hazards[0]
        assert "permissible_peak_torque_Nm" not in found.values
        assert gw.select(stated | friction).verdict == "passes"


def test_stated_limits_replace_those_of_a_table(tmp_path):
    (tmp_path / "pair.toml").write_text(
        'kind = "spur-pair"\nmodule = 1\nflank_stress_limit = "43.5 ksi"\n'
        '[pinion]\nteeth = 20\nroot_stress_limit = "120 N/mm²"\n[gear]\nteeth = 30\n'
    )
    values = gw.select(SPUR | {"part": tmp_path / "pair.toml"}).selected.values
    limits = [values[f"{name}_limit_MPa"] for name in ("flank", "pinion_root", "gear_root")]
    assert limits == pytest.approx([300, 120, 400], rel=1e-3)


def test_a_brass_wheel_is_stressed_as_a_bronze_one_of_its_stiffness():
    brass, bronze = (gw.select(duties(e)[2]).selected.values for e in ("brass", "bronze"))
    stiffer = (1 / 206_000 * 0.91 + 0.8775 / 88_300) / (0.8775 / 206_000 + 0.8775 / 100_000)
    assert brass["flank_stress_MPa"] / bronze["flank_stress_MPa"] == pytest.approx(stiffer**0.5)
    assert (brass["flank_limit_MPa"], brass["root_shear_limit_MPa"]) == (200, 100 / 2)
