import csv
import errno
import json
import os
import re
import shutil
import subprocess
import sys
from html import escape

import gearwright as gw
import pytest
from duties import AWKWARD_NAME, AXIS, EXAMPLE, EXAMPLES, FIXTURES, WORM
from gearwright.export.delimited import csv_bytes
from pypdf import PdfReader

FILES = {"drive.step", "result.json", "drawings.pdf", "report.html", "bom.csv"}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def designed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("design") / "new"
    return gw.design(gw.read_duty(EXAMPLE, name=AWKWARD_NAME), folder), folder


@pytest.mark.xdist_group("designed")
class TestTheExample:
    def test_all_files_are_written(self, designed):
        result, folder = designed
        assert set(contents(folder)) == FILES
        assert json.loads((folder / "result.json").read_bytes()) == result.model_dump(mode="json")
        assert len(PdfReader(folder / "drawings.pdf").pages) == 3

    def test_the_report_shows_its_working_and_needs_no_network(self, designed):
        page = (designed[1] / "report.html").read_text(encoding="utf-8")
        symbols = "f<sub>oil</sub> · T<sub>N</sub> / (K<sub>A</sub> · S · b<sub>B</sub>)"
        assert f"= {symbols}<br>= 1 · 485 / (1.2 · 1.3 · 1)" in page
        assert re.findall("<h3>(.*)</h3>", page) == [
            "Duty", "Rating", "Running", "Motor", "Accuracy", "Lubrication", "Forces", "Bearings",
            "Shafts", "Mounting",
        ]  # fmt: skip
        assert all(
            words in page
            for words in ("+41.3 %", "45 05 015", "data:image/png", "duty: 220", "1796.6 N")
        )
        assert not re.search(r'(src|href)="(?!data:|#)', page)
        assert "<b>63</b>" not in page
        assert escape("<b>63</b> &") in page

    def test_the_parts_list(self, designed):
        with (designed[1] / "bom.csv").open(encoding="utf-8-sig") as file:
            rows = list(csv.DictReader(file))
        assert [(r["item"], r["quantity"], r["maker"], r["order_code"]) for r in rows] == [
            ("1", "1", "ATLANTA", "145 06 015"),
            ("2", "1", "ATLANTA", "245 06 015"),
        ]
        assert sum(float(row["mass_kg"]) for row in rows) == pytest.approx(9.1, rel=0.1)


def test_the_report_of_an_axis_shows_both_limits(tmp_path):
    gw.design(AXIS | {"stroke": 100}, tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert ">permissible torque (" in page
    assert ">rack permissible torque (" in page


def test_a_text_never_becomes_a_formula():
    text = csv_bytes(["a", "b", "c"], [[AWKWARD_NAME, " @x", -1.5]]).decode("utf-8-sig")
    assert list(csv.reader(text.splitlines()))[1] == [f"'{AWKWARD_NAME}", "' @x", "-1.5"]


def test_output_is_the_same_from_run_to_run(tmp_path):
    script = f"import gearwright as gw, sys; r = gw.design({str(EXAMPLE)!r}, sys.argv[1])\n"
    script += "for end in 'dxf', 'svg': gw.draw('24 06 425', f'{sys.argv[1]}/a.{end}')"
    runs = [
        subprocess.Popen(
            [sys.executable, "-c", script, tmp_path / seed],
            env=os.environ | {"SOURCE_DATE_EPOCH": "86400", "PYTHONHASHSEED": seed, "DISPLAY": ""},
        )
        for seed in "12"
    ]
    assert [run.wait() for run in runs] == [0, 0]
    first, second = contents(tmp_path / "1"), contents(tmp_path / "2")
    assert [name for name in first if first[name] != second[name]] == []
    assert b"1970-01-02" in first["drive.step"]


def test_when_nothing_fits_an_earlier_design_is_kept_but_cannot_be_mistaken(tmp_path):
    shutil.copy(FIXTURES / "format-1/drive.step", tmp_path)
    with pytest.warns(UserWarning, match=r"drive\.step\.stale"):
        assert gw.design(WORM | {"output_torque": 1e7}, tmp_path).selected is None
    assert set(contents(tmp_path)) == {"result.json", "report.html", "drive.step.stale"}
    assert "Nothing fits" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_full_disk_harms_no_earlier_output(tmp_path, monkeypatch):
    gw.design(EXAMPLES / "rack-lift.toml", tmp_path)
    before, room = contents(tmp_path), iter([None])

    def sync(_):
        if next(room, "full"):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(gw.OutputError, match="No space left"), pytest.warns(match="stale"):
        gw.design(EXAMPLES / "servo-axis.toml", tmp_path)
    assert contents(tmp_path) == {f"{name}.stale": content for name, content in before.items()}


def test_a_users_report_template(tmp_path):
    (tmp_path / "report.html").write_text("{{ chosen.values.required_torque_Nm | figure }}")
    gw.design(EXAMPLES / "rack-lift.toml", tmp_path / "out", templates=tmp_path)
    assert (tmp_path / "out/report.html").read_text() == "140.7"
    (tmp_path / "report.html").write_text("\n{{ chosen.values")
    with pytest.raises(gw.InputError, match=r"report\.html, line 2"):
        gw.design(EXAMPLES / "rack-lift.toml", tmp_path / "out", templates=tmp_path)


@pytest.mark.parametrize(
    "path", sorted(FIXTURES.glob("format-*/*.json")), ids=lambda path: path.stem
)
def test_a_stored_result_opens_whole_and_builds(path):
    result, stored = gw.read_result(path), json.loads(path.read_bytes())
    assert result.selected.values == stored["selected"]["values"]
    assert gw.build(result, "envelope").metadata["code"] == stored["selected"]["code"]
    assert gw.read_duty(path) == result.duty


def test_a_stored_step_file_opens():
    root = gw.read_attributes(FIXTURES / "format-1/drive.step")["45 06 015"]
    assert root["bearing_III_radial_N"] == pytest.approx(1796.6, abs=0.05)
