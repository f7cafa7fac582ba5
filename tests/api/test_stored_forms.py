"""What versions 0.1 and 0.2 stored opens as it was, and a result holds all its parts."""

import csv
import json

import gearwright as gw
import pytest
from duties import FIXTURES

STORED = FIXTURES / "format-2"
# Each body's code, volume and centre, as the version that stored the result built its envelope.
RELEASED = list(csv.DictReader((FIXTURES / "parts-as-released.csv").read_text().splitlines()))


@pytest.mark.parametrize("file", sorted({row["file"] for row in RELEASED}))
def test_an_old_result_has_the_parts_that_its_version_gave_it(file):
    built = {
        each.name: each for each in gw.build(gw.read_result(FIXTURES / file), "envelope").children
    }
    rows = [row for row in RELEASED if row["file"] == file]
    assert list(built) == [row["body"] for row in rows]
    for row in rows:
        body = built[row["body"]]
        solid, centre = body.obj.moved(body.loc), [float(row[f"{way}_mm"]) for way in "xyz"]
        assert body.metadata.get("code", "") == row["code"]
        assert solid.Volume() == pytest.approx(float(row["volume_mm3"]), rel=1e-5), row
        assert solid.Center().toTuple() == pytest.approx(centre, abs=0.001), row


def test_a_result_keeps_its_own_screws_whatever_the_rules_would_give(tmp_path):
    stored = gw.select(STORED / "gearbox.json").model_dump(mode="json")
    screws = next(e for e in stored["selected"]["drive"]["covers"] if e["role"] == "screw_lid")
    screws["part"] |= {"code": "Special screw", "length": 11}
    screws["places"] = [{"position": [70, 12, 30], "outwards": [0, 1, 0]}]
    (path := tmp_path / "result.json").write_text(json.dumps(stored))
    (screw,) = [e for e in gw.build(gw.read_result(path), "envelope").children if "_lid" in e.name]
    assert screw.metadata["code"] == "Special screw"
    assert screw.obj.moved(screw.loc).BoundingBox().ymin == pytest.approx(12 - 11)


@pytest.mark.parametrize("name", ["gearbox.json", "shafts.json"])
def test_a_result_opens_whole(name):
    stored, result = json.loads((STORED / name).read_bytes()), gw.read_result(STORED / name)
    assert result.selected.values == stored["selected"]["values"]
    assert result.verdict == result.selected.verdict == "passes"
    assert {each.verdict for each in result.rejected} <= {"fails"}
    assert gw.select(STORED / name).duty == result.duty


def test_a_part_file_and_its_step_file():
    assert gw.read_part(STORED / "pair.toml").centre_distance == pytest.approx(80)
    root = next(iter(gw.read_attributes(STORED / "shafts.step").values()))
    assert gw.read_duty(json.loads(root["duty"])).part.gear.teeth == 53
    assert "User Defined Attributes" in (STORED / "shafts.step").read_text()[:300]
