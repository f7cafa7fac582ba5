"""Whole gearboxes, on the solids and in their files."""

import gearwright as gw
import pytest
from duties import AXIS, EXAMPLES, SPUR, WORM
from gearwright.plugin.cadquery import mate
from measuring.gearbox import check_gearbox
from measuring.mounted import check_mounted, in_a_gearbox
from measuring.solids import diameters, placed, reread, vertices
from pypdf import PdfReader


@pytest.mark.parametrize(
    ("code", "position"),
    [("45 02 015", "below"), ("CARE 80/31", "above"), ("CMRE 250/35", "beside")],
)
def test_a_gearbox_is_tight_and_can_be_put_together(code, position, tmp_path):
    check_gearbox(gw.select(in_a_gearbox(gw.part(code), position)), tmp_path)


def test_a_b14_motor_sits_on_a_plate(tmp_path):
    keys = {"motor_shaft": 14, "motor_spigot": 70, "motor_bolt_circle": 85}
    check_gearbox(gw.select(in_a_gearbox(gw.part("45 03 019"), "below", 0.2, **keys)), tmp_path)


def test_a_rack_passes_the_housing_and_the_motors_adapter():
    duty = AXIS | {"scope": "gearbox", "motor_flange": True, "rack_angle": 90, "stroke": 300}
    result = gw.select(duty)
    assembly, values = check_mounted(result), result.selected.values
    face, end = (mate(assembly, name).toTuple()[0][0] for name in ("cap_II/motor", "worm/long_end"))
    assert face - end == pytest.approx(values["motor_shaft_length_mm"] + values["coupling_gap_mm"])
    flange = {values["motor_flange_mm"], values["motor_spigot_mm"]}
    assert flange <= diameters(assembly.objects["cap_II"].obj)


@pytest.mark.parametrize("duty", [WORM, SPUR | {"input_torque": 10}], ids=["worm", "spur"])
def test_a_cavity_holds_all_that_turns(duty):
    result = gw.select(duty | {"scope": "shafts"})
    cavity = gw.cavity(result)
    assert cavity.isValid()
    for name, solid in placed(gw.build(result, "envelope")).items():
        assert all(cavity.isInside(tuple(point), 1e-4) for point in vertices(solid)), name
    bearings = (part for line in result.selected.drive.lines for _, part in line.bearings)
    assert {each.outside_diameter for each in bearings} <= diameters(cavity)
    with pytest.raises(gw.InputError, match="needs bearings"):
        gw.cavity(gw.select(duty))


def test_all_files_of_the_example(tmp_path):
    result = gw.design(EXAMPLES / "gearbox.toml", tmp_path)
    assert gw.read_result(tmp_path / "result.json").selected.drive == result.selected.drive
    assert all(solid.isValid() for solid in reread(tmp_path / "drive.step"))
    pages = [page.extract_text() for page in PdfReader(tmp_path / "drawings.pdf").pages]
    assert "Outline" in pages[1]
    housing = next(page for page in pages if ": Housing" in page)
    assert all(words in housing for words in ("H7", "100 ±0.0175", "◎", "⊥", "Cap III"))
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    growth = result.selected.values["worm_growth_mm"]
    assert f"until it is {growth:.2g} to 0.1 mm" in report
