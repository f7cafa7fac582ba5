import json
import math
from collections import Counter
from xml.etree import ElementTree
from zipfile import ZipFile

import gearwright as gw
import numpy as np
import pytest

BUSH = math.pi / 4 * (22**2 * 3 + 16**2 * 13 - 10**2 * 16)


def enclosed(corners):
    return np.linalg.det(corners).sum() / 6


def test_stl_encloses_the_part(tmp_path):
    records = np.fromfile(gw.save("80 35 010", tmp_path / "a.STL"), "(4,3)<f4,<u2", offset=84)
    assert enclosed(records["f0"][:, 1:]) == pytest.approx(BUSH, rel=0.005)


@pytest.mark.parametrize(
    ("source", "names"),
    [
        ("45 02 012", ["worm", "wheel"]),
        (gw.BevelPair(module=1, pinion={"teeth": 12}, gear={"teeth": 19}), ["pinion", "gear"]),
        (
            gw.PlanetarySet(
                module=1, planets=2, sun={"teeth": 12}, planet={"teeth": 12}, helix_angle=25,
                herringbone=True,
            ),
            ["sun", "planet", "planet_2", "ring_gear", "carrier"],
        ),
    ],
    ids=["worm set", "bevel pair", "herringbone planets"],
)  # fmt: skip
def test_3mf_has_named_watertight_objects(source, names, tmp_path):
    with ZipFile(gw.save(source, tmp_path / "a.3mf")) as archive:
        objects = ElementTree.fromstring(archive.read("3D/3dmodel.model")).findall(".//{*}object")
    assert [each.get("name") for each in objects] == names
    for each in objects:
        faces = [list(face.attrib.values()) for face in each.findall(".//{*}triangle")]
        edges = Counter((face[k - 1], face[k]) for face in faces for k in range(3))
        assert all(edges[b, a] == count == 1 for (a, b), count in edges.items())


def test_gltf_is_one_file_in_metres(tmp_path):
    scene = json.loads(gw.save("80 35 010", tmp_path / "a.gltf").read_text())
    assert scene["accessors"][0]["max"][1] == pytest.approx(0.016)
    assert scene["buffers"][0]["uri"].startswith("data:")
    assert gw.save("80 35 010", tmp_path / "a.glb").read_bytes().startswith(b"glTF")
    assert len(list(tmp_path.iterdir())) == 2
