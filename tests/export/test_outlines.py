"""Outlines as another program reads them, and meshes that a slicer takes."""

import cmath
import math
from collections import Counter
from xml.etree import ElementTree

import dxfgrabber
import gearwright as gw
import numpy as np
import pytest
from measuring.sections import section
from scipy.spatial import KDTree
from shapely import LinearRing, segmentize

PARTS = [
    gw.SpurGear(module=1, teeth=11, bore=4, flat=3.5),
    gw.SpurGear(module=4, teeth=19, profile_shift=0.4, bore=25, keyway=True),
    gw.SpurGear(module=1.5, teeth=36, internal=True),
    gw.Rack(module=2, length=40),
]


def ring(polyline):
    corners, points = [complex(*p[:2]) for p in polyline.points], []
    for start, end, bulge in zip(corners, corners[1:] + corners[:1], polyline.bulge, strict=True):
        sweep = 4 * math.atan(bulge)
        steps = np.linspace(0, 1, 16 + int(200 * abs(sweep))) if bulge else np.zeros(1)
        share = (np.exp(1j * sweep * steps) - 1) / (cmath.exp(1j * sweep) - 1) if bulge else steps
        points += list(start + (end - start) * share)
    return LinearRing([(p.real, p.imag) for p in points])


def farthest(one, other):
    near, far = (
        np.array(segmentize(each, step).coords) for each, step in ((one, 0.05), (other, 0.001))
    )
    return KDTree(far).query(near)[0].max()


@pytest.mark.parametrize("kerf", [0, 0.2])
@pytest.mark.parametrize("part", PARTS, ids=str)
def test_an_outline_is_the_section_moved_by_half_the_kerf(part, kerf, tmp_path):
    drawing = dxfgrabber.readfile(str(gw.outline(part, tmp_path / "cut.dxf", kerf)))
    plate = section(gw.build(part).children[0].obj).buffer(kerf / 2, quad_segs=32)
    assert drawing.header["$INSUNITS"] == 4
    for polyline, wanted in zip(drawing.entities, (plate.exterior, *plate.interiors), strict=True):
        assert polyline.is_closed
        assert max(farthest(ring(polyline), wanted), farthest(wanted, ring(polyline))) < 0.005


def test_an_svg_is_in_millimetres(tmp_path):
    root = ElementTree.parse(
        gw.outline(gw.SpurGear(module=2, teeth=20), tmp_path / "a.svg")
    ).getroot()
    assert float(root.get("width").removesuffix("mm")) == pytest.approx(44 + 2, abs=0.01)
    assert [path.get("d")[-1] for path in root] == ["Z", "Z"]


@pytest.mark.parametrize(
    ("part", "kerf", "cause"),
    [
        ("45 06 015", 0, "Only spur gears and racks"),
        (gw.SpurGear(module=1, teeth=20, helix_angle=10), 0, "cannot be cut from a plate"),
        (PARTS[0], 1, "kerf is 1 but must be at most 0.7"),
        (PARTS[0], -1, "0 mm or more"),
    ],
)
def test_what_has_no_outline_is_refused(part, kerf, cause, tmp_path):
    with pytest.raises(gw.GearwrightError, match=cause):
        gw.outline(part, tmp_path / "a.dxf", kerf)


def test_bodies_that_touch_are_each_watertight(tmp_path):
    facet = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    data = gw.save("CMRE 100/32", tmp_path / "set.stl").read_bytes()
    corners = np.frombuffer(data, facet, offset=84)["corners"].reshape(-1, 3)
    triangles = np.unique(corners + 0.0, axis=0, return_inverse=True)[1].reshape(-1, 3).tolist()
    edges = Counter((t[i], t[i - 1]) for t in triangles for i in range(3))
    assert set(edges.values()) == {1}
    assert all((end, start) in edges for start, end in edges)
