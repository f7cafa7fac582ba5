"""Warnings about safety stand out wherever a result is shown."""

import html
import re

import gearwright as gw
import pytest
from duties import AXIS
from gearwright.export.report.page import report_bytes
from gearwright.plugin.freecad import requests

BRAKE = "A hanging load needs a brake"


def test_the_terminal_has_them_under_the_verdict(cli):
    flags = [f"--{key.replace('_', '-')}={AXIS[key]}" for key in AXIS if key != "kind"]
    lines = cli("select", "axis", *flags).output.splitlines()
    assert lines[2].startswith(f"SAFETY: {BRAKE}")
    assert any("At worst N" in line for line in lines)


def test_the_report_and_the_sheet_have_them(tmp_path):
    result = gw.design(AXIS, tmp_path)
    report = (tmp_path / "report.html").read_text()
    assert report.index('class="hazards"') < report.index(BRAKE) < report.index("<h2>")
    gw.draw(result, tmp_path / "sheets.svg")
    sheets = (tmp_path / "sheets.svg").read_text()
    assert sheets.index("SAFETY") < sheets.index(BRAKE)
    root = next(iter(gw.read_attributes(tmp_path / "drive.step").values()))
    assert root["hazards"] == len(result.selected.hazards) > 0


def test_the_batch_summary_has_them(cli, tmp_path):
    (tmp_path / "list.csv").write_text(f"{','.join(AXIS)}\n{','.join(map(str, AXIS.values()))}")
    assert "SAFETY: 1 of" in cli("batch", "list.csv", "-o", "out", "--select-only").output
    (row,) = gw.batch(tmp_path / "list.csv", tmp_path / "out", select_only=True, jobs=1)
    assert row.message.startswith(f"SAFETY: {BRAKE}")
    assert row.hazards == row.message.count("SAFETY")


def test_order_notes_stand_apart_from_hazards(cli, tmp_path):
    flags = ["--part=CMRE 100/40", "--output-torque=100", "--input-speed=1000", "--scope=shafts"]
    output = cli("design", "worm", *flags, "-o", "out").output
    assert "\nOrder: The wheel's hub is not printed" in output
    assert "SAFETY: The wheel's hub" not in output
    report = (tmp_path / "out" / "report.html").read_text()
    assert report.index("Notes for the order") < report.index("hub is not printed")


def test_teeth_that_no_method_checked_are_not_rated_and_their_files_are_written(cli, tmp_path):
    (tmp_path / "oak.toml").write_text(
        'kind = "spur-pair"\nmodule = 1\nmaterial = "oak"\ndensity = 0.7\n'
        "[pinion]\nteeth = 12\n[gear]\nteeth = 30\n"
    )
    flags = ["--part=oak.toml", "--input-power=135", "--input-speed=1450"]
    run = cli("design", "spur", *flags, "-o", "out")
    assert (run.exit_code, "is NOT RATED" in run.output) == (1, True)
    result = gw.read_result(tmp_path / "out" / "result.json")
    assert (result.verdict, result.passed) == ("not rated", False)
    root = next(iter(gw.read_attributes(tmp_path / "out" / "drive.step").values()))
    assert (root["verdict"], root["passed"]) == ("not rated", "no")


def test_a_list_and_freecad_say_not_rated_too(tmp_path):
    gear = {"module": 1, "teeth": 20, "material": "oak", "density": 0.7}
    (tmp_path / "oak.toml").write_text(
        'kind = "spur-pair"\nmodule = 1\nmaterial = "oak"\ndensity = 0.7\n'
        "[pinion]\nteeth = 20\n[gear]\nteeth = 20\n"
    )
    (tmp_path / "list.csv").write_text("kind,part,input_torque,input_speed\nspur,oak.toml,1,100\n")
    (row,) = gw.batch(tmp_path / "list.csv", tmp_path / "out", select_only=True, jobs=1)
    assert row.status == "not rated"
    duty = {"kind": "spur", "part": gw.SpurPair(pinion=gear, gear=gear), "input_speed": 100}
    built = requests.build_drive(duty | {"input_torque": 1}, "envelope")
    assert "is not rated" in built["status"]


@pytest.mark.parametrize("keys", [{}, {"safety": 1.3}])
def test_the_report_shows_a_safety_only_where_it_was_applied(keys):
    duty = {"kind": "worm", "catalog": "cavex", "output_torque": 400, "input_speed": 1450}
    result = gw.select(duty | {"ratio": 30} | keys)
    report = report_bytes(result, None, None).decode()
    assert ("<dt>safety</dt>" in report) == ("safety" in result.selected.values) == bool(keys)
    assert "<dt>hours_per_day</dt>" in report


def test_a_life_without_end_is_not_printed_in_full(cli):
    flags = ["--part=45 07 015", "--output-torque=0.1", "--input-speed=100", "--scope=shafts"]
    shown = cli("select", "worm", *flags, "--all").output
    result = gw.Result.model_validate_json(cli("select", "worm", *flags, "--json").output)
    assert result.selected.values["bearing_III_life_h"] > 1e12
    report = re.sub(
        r"<svg.*?</svg>", "", report_bytes(result, None, None).decode(), flags=re.DOTALL
    )
    for text in (shown, html.unescape(report), *map(str, result.selected.checks)):
        assert not re.search(r"(?<![.\d])\d{10}", text)
    assert "> 1000000" in shown
