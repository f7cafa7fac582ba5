"""The forms that version 0.2 adds open as they were stored."""

import json

import gearwright as gw
import pytest
from duties import FIXTURES

STORED = FIXTURES / "format-2"


@pytest.mark.parametrize(("name", "part"), [("gearbox.json", "lid"), ("shafts.json", "gear_shaft")])
def test_a_result_opens_whole_and_builds(name, part):
    stored, result = json.loads((STORED / name).read_bytes()), gw.read_result(STORED / name)
    assert result.selected.values == stored["selected"]["values"]
    assert result.verdict == result.selected.verdict == "passes"
    assert {each.verdict for each in result.rejected} <= {"fails"}
    assert gw.build(result, "envelope")[part].obj.isValid()
    assert gw.select(STORED / name).duty == result.duty


def test_a_part_file_and_its_step_file():
    assert gw.read_part(STORED / "pair.toml").centre_distance == pytest.approx(80)
    root = next(iter(gw.read_attributes(STORED / "shafts.step").values()))
    assert gw.read_duty(json.loads(root["duty"])).part.gear.teeth == 53
    assert "User Defined Attributes" in (STORED / "shafts.step").read_text()[:300]
