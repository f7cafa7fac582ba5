"""Warnings about safety stand out wherever a result is shown."""

import gearwright as gw
from duties import AXIS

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
