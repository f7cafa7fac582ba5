"""A sheet is enough to make its part, and can be read."""

import gearwright as gw
import pytest
from drawn import WIDTH, choices
from gearwright.export.drawing.items import Text, strokes
from gearwright.export.drawing.sheets import sheets_of
from gearwright.export.scene import Scene
from gearwright.export.subject import Subject
from measuring.dimensions import open_faces_of_milled, open_faces_of_turned
from measuring.products import check_sheets

BOX = {"kind": "worm", "scope": "gearbox", "output_torque": 200, "input_speed": 1450, "ratio": 20}
BOX |= {"motor_flange": True, "catalog": "cavex"}
BOXES = [{"fan": True, "part": "CARE 80/19.5"}, {"worm_position": "beside"}]
BOXES += [{"worm_position": "above"}, {"output": "hollow", "mounting": "torque-arm"}]
KINDS = [("spur", "shafts"), ("worm", "gearbox"), ("axis", "shafts"), ("worm", "gears")]
KINDS += [("rack", "shafts")]


def text_of(sheet):
    return " ".join(each.text for each in strokes(sheet.items) if isinstance(each, Text))


@pytest.mark.parametrize("keys", BOXES[:WIDTH])
def test_the_sheets_fix_each_face_of_housing_lid_and_lantern(keys):
    scene = Scene(Subject.of(gw.select(BOX | keys)))
    sheets = {each.key: each for each in sheets_of(scene, None, {})}
    assert not any("STEP" in text_of(each) for each in sheets.values())
    for half in ("housing", "lid"):
        assert open_faces_of_milled(scene.solid(half), sheets[half]) == []
    lantern = gw.build(scene.subject.result, "envelope")["cap_II"].obj
    assert open_faces_of_turned(lantern, sheets["cap_II"]) == []
    # The measure itself is tried on the sheets of other parts.
    assert open_faces_of_milled(scene.solid("housing"), sheets["lid"])
    assert open_faces_of_turned(lantern, sheets["cap_I"])


@pytest.mark.parametrize(("kind", "scope"), KINDS if WIDTH > 1 else KINDS[::2])
def test_no_text_meets_a_text_or_a_leader(kind, scope):
    """The sweep takes four drives of each kind, which makes 20."""
    found = [choice for _, choice in choices(3, kind, scope) if choice.drive]
    assert len(found) >= min(WIDTH, 4)
    for each in found[: min(WIDTH, 4)]:
        assert check_sheets(each)


def test_an_own_worm_set_names_its_hardening_and_its_bronze():
    gears = gw.WormSet(axial_module=4, starts=2, teeth=40, worm_reference_diameter=40)
    texts = " ".join(text_of(each) for each in check_sheets(gears))
    assert all(words in texts for words in ("58 to 62 HRC", "grind", "DIN 3974", "CuSn12"))
