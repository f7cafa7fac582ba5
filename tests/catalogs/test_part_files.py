"""Own gears as people state them."""

import math
from pathlib import Path

import gearwright as gw
import pytest
from click.testing import CliRunner
from gearwright.plugin.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples" / "parts"


def read(tmp_path, text):
    (path := tmp_path / "mine.toml").write_text(text, encoding="utf-8")
    return gw.read_part(path)


def test_a_worm_by_its_axial_module():
    gears = gw.read_part(EXAMPLES / "rotator.toml")
    assert (gears.lead, gears.profile_shift) == pytest.approx((7.854, 0), abs=1e-4)
    gears = gw.WormSet(axial_module=3, starts=2, teeth=30, worm_reference_diameter=44)
    assert (gears.lead_angle, gears.module) == pytest.approx((7.7651, 2.97249), abs=1e-4)
    axial = math.atan(math.tan(math.radians(20)) * gears.axial_module / gears.module)
    assert math.degrees(axial) == pytest.approx(20.1702, abs=5e-5)


def test_an_axial_module_that_is_given_as_the_normal_one_is_noticed():
    sizes = {"starts": 1, "teeth": 30, "worm_reference_diameter": 19.5, "centre_distance": 47.25}
    assert "axial_module" in gw.WormSet(module=2.5, **sizes).warnings[0]
    with pytest.raises(gw.GeometryError, match="write axial_module"):
        gw.WormSet(module=6, starts=3, teeth=60, worm_reference_diameter=60, centre_distance=210)


def test_other_pitches_and_the_published_measurements():
    assert gw.SpurGear(diametral_pitch=7, teeth=8).tip_diameter == pytest.approx(36.286, abs=5e-4)
    assert gw.Rack(circular_pitch=10, length=100).teeth == 10
    assert gw.SpurGear(module=2, teeth=20, allowance=0).span_over(3) == pytest.approx(15.321, 3e-5)
    assert gw.SpurGear(module=1, teeth=20, allowance=0).over_pins(1.7) == pytest.approx(
        22.2941, 5e-6
    )


def test_a_pair_shares_the_keys_above_its_tables():
    pair = gw.read_part(EXAMPLES / "helical.toml")
    assert pair.centre_distance == pytest.approx(80)
    assert (pair.pinion.hand, pair.gear.hand, pair.gear.material) == ("right", "left", "16MnCr5")
    assert gw.SpurPair.model_validate_json(pair.model_dump_json()) == pair


def test_keys_are_read_as_people_write_them(tmp_path):
    gear = read(tmp_path, "Kind = Spur\nModule = 1,5\nTeeth = 20\nFace width = 0.5 in\n")
    assert (gear.name, gear.module, gear.face_width) == ("mine", 1.5, 12.7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("module = 1\nteeth = 20", "kind is one of"),
        ("kind = 'spur'\nmodul = 1\nteeth = 20", "Did you mean.*'module'"),
        ("kind = 'spur'\nmodule = 1\ncircular_pitch = 3\nteeth = 20", "same thing"),
        ("kind = 'spur'\nmodule = 1\nteeth = 20\nmaterial = 'oak'", "needs its density"),
        ("kind = 'spur'\nmodule = 1\nteeth = 20\ncatalog = 'atlanta'", "catalogue's parts alone"),
        ("kind = 'spur'\nmodule = 1\nteeth = 20\nchamfer = 3", "chamfer is 3 but must be at most"),
        ("kind = 'spur-pair'\nmodule = 1\n[pinion]\nteeth = 20", r"needs the table \[gear\]"),
        (
            "kind = 'spur-pair'\nmodule = 1\ncentre_distance = 30\n"
            "[pinion]\nteeth = 20\n[gear]\nteeth = 20",
            "centre_distance is 30, but profile shifts bring these gears into mesh from",
        ),
    ],
)
def test_a_fault_names_its_file_and_cause(tmp_path, text, cause):
    with pytest.raises(gw.GearwrightError, match=f"mine.toml: .*{cause}"):
        read(tmp_path, text)


def test_the_commands_take_part_files(tmp_path):
    plate, pair = str(EXAMPLES / "plate.toml"), str(EXAMPLES / "helical.toml")
    assert "80 mm between the axes" in CliRunner().invoke(main, ["show", pair]).output
    for command, name in (("build", "a.stl"), ("draw", "a.pdf"), ("outline", "a.dxf")):
        done = CliRunner().invoke(main, [command, plate, "-o", str(tmp_path / name)])
        assert done.exit_code == 0, done.output
        assert (tmp_path / name).stat().st_size > 1000
    (row,) = gw.library(tmp_path / "library", part_files=[plate], jobs=1)
    assert (row["code"], row["status"], row["step"]) == ("plate", "ok", "plate.step")


def test_a_users_catalogue_states_its_pressure_angle(tmp_path):
    (tmp_path / "spur_gears.csv").write_text(
        "code,module_mm,teeth,material,face_width_mm,bore_mm,pressure_angle_deg\n"
        "MY 1,2,20,C45,20,10,25\nMY 2,2,40,C45,20,10,\nMY 3,2,40,C45,20,10,25\n"
    )
    stated, blank = (gw.part(code, catalog_folder=tmp_path) for code in ("MY 1", "MY 2"))
    assert stated.dimensions()["pressure_angle_deg"] == (25, "printed")
    assert blank.dimensions()["pressure_angle_deg"] == (20, "assumed")
    duty = {"kind": "spur", "input_torque": 2, "input_speed": 100, "ratio": 2, "part": "MY 1"}
    chosen = gw.select(duty | {"catalog_folder": tmp_path}).selected
    assert chosen.code == "MY 1 + MY 3"
    assert chosen.values["separating_force_N"] == pytest.approx(100 * math.tan(math.radians(25)))
