"""Drives on their shafts, on the solids."""

import csv

import gearwright as gw
import pytest
from drawn import DOUBLED
from duties import AXIS, RACK, WORM
from gearwright.plugin.cadquery import mate
from hypothesis import assume, given, settings
from measuring.mounted import at_table_torque, check_mounted
from measuring.products import check_sheets
from measuring.solids import diameters, extent, reread
from pypdf import PdfReader
from seeded import AXES, RACKS, SPURS, on_shafts


@pytest.mark.parametrize("code", ["45 02 007", "45 04 109", "CARE 63/19.5", "CMRE 560/74"])
def test_a_worm_set_can_be_put_together(code):
    check_mounted(gw.select(at_table_torque(gw.part(code))))


@pytest.mark.parametrize("duties", [AXES, RACKS, SPURS], ids=["axis", "rack", "spur"])
def test_seeded_drives_can_be_put_together(duties):
    @settings(max_examples=3 * DOUBLED)
    @given(duties.map(on_shafts))
    def check(duty):
        result = gw.select(duty | {"stroke": None} if "stroke" in duty else duty)
        assume(result.passed)
        check_mounted(result)

    check()


@pytest.mark.parametrize("duty", [AXIS, RACK], ids=["axis", "rack"])
def test_a_pinion_keeps_its_shrink_disc_and_its_bore(duty):
    result = gw.select(duty | {"scope": "shafts", "part": "37 08 100 + 24 73 425"})
    assert "shrink_disc" in check_mounted(result).objects
    assert result.selected.values["pinion_bore_mm"] == 32
    assert "press fit" in [notch.kind for notch in result.selected.shafts[-1].notches]
    check_sheets(result)


@pytest.mark.parametrize("code", ["6205", "7205B", "31305"])
def test_a_bearing_has_its_tables_size(code, tmp_path):
    (solid,) = reread(gw.save(code, tmp_path / "bearing.step"))
    assert solid.isValid()
    assert {25, 62 if code == "31305" else 52} <= diameters(solid)
    assert extent(solid, 2) == pytest.approx(18.25 if code == "31305" else 15)


def test_all_files_of_a_design_on_shafts(tmp_path):
    result = gw.design(WORM | {"scope": "shafts", "catalog": "atlanta"}, tmp_path)
    values, codes = result.selected.values, {p.role: p.code for p in result.selected.parts}
    assert all(solid.isValid() for solid in reread(tmp_path / "drive.step"))
    bearing = gw.read_attributes(tmp_path / "drive.step")[f"bearing_IV {codes['bearing_IV']}"]
    for name in ("bearing_IV_life_h", "bearing_IV_radial_N"):
        assert bearing[name] == pytest.approx(values[name])
    with (tmp_path / "bom.csv").open(encoding="utf-8-sig") as file:
        lines = list(csv.DictReader(file))
    solid = [each for each in lines if each["material"]]  # which grease and the motor are not
    assert all(line["order_code"] for line in solid if line["supply"] != "made")
    pages = [page.extract_text() for page in PdfReader(tmp_path / "drawings.pdf").pages]
    assert len(pages) == 1 + sum(line["supply"] != "bought" for line in solid)
    shaft = next(page for page in pages[1:] if ": Shaft" in page)
    assert all(
        words in shaft for words in ("k6", "Deviations", "A-B", "Ra 0.8", "ISO 2768", "Keyway in")
    )
    assert "Life of bearing IV" in (tmp_path / "report.html").read_text(encoding="utf-8")
    check_sheets(result)
    assembly = gw.build(gw.read_result(tmp_path / "result.json"), "envelope")
    end = result.selected.drive.lines[0].shaft.faces[-1]
    assert mate(assembly, "worm/long_end").toTuple()[0] == pytest.approx((end, -100, 0))
    assert mate(assembly, "wheel_shaft/drive_end").plane.zDir.toTuple() == pytest.approx((0, 0, 1))
