"""Helical, internal and shifted gears, measured on their solids."""

import math

import gearwright as gw
import numpy as np
import pytest
from measuring.sections import expected_gap, gaps, section
from measuring.solids import placed
from shapely import affinity


def pair(first, second, **shared):
    distance = {"centre_distance": shared.pop("centre_distance", None)}
    return gw.SpurPair(pinion=shared | first, gear=shared | second, **distance)


ARROWS = {"helix_angle": 30, "herringbone": True}
DRIVES = {
    "helical": lambda: pair({"teeth": 17}, {"teeth": 26, "hand": "left"}, module=2, helix_angle=20),
    "steep": lambda: pair(
        {"teeth": 11, "hand": "left"}, {"teeth": 19}, module=1, helix_angle=45, pressure_angle=25
    ),
    "shifted": lambda: pair(
        {"teeth": 12, "profile_shift": 0.6}, {"teeth": 24, "profile_shift": 0.36}, module=3
    ),
    "by its distance": lambda: pair({"teeth": 19}, {"teeth": 30}, module=2, centre_distance=50),
    "30°": lambda: pair({"teeth": 14}, {"teeth": 21}, module=2, pressure_angle=30),
    "internal": lambda: pair({"teeth": 20}, {"teeth": 47, "internal": True}, module=2),
    "internal, helical and shifted": lambda: pair(
        {"teeth": 16, "profile_shift": 0.3},
        {"teeth": 40, "internal": True, "profile_shift": -0.5},
        module=1.5,
        helix_angle=15,
    ),
    "stub teeth": lambda: pair({"teeth": 14}, {"teeth": 23}, module=2, addendum=0.8, dedendum=1),
    "herringbone with a gap": lambda: pair(
        {"teeth": 17}, {"teeth": 22, "hand": "left"}, module=2, gap=3, **ARROWS
    ),
    "herringbone rack": lambda: gw.RackDrive(
        pinion={"module": 2, "teeth": 20, **ARROWS},
        racks=[{"module": 2, "length": 100, "hand": "left", **ARROWS}],
    ),
    "helical rack": lambda: gw.RackDrive(
        pinion={"module": 2, "teeth": 20, "helix_angle": 19.5, "profile_shift": 0.3},
        racks=[{"module": 2, "length": 100, "helix_angle": 19.5, "hand": "left"}],
    ),
}


@pytest.mark.parametrize("name", DRIVES)
def test_they_mesh_with_an_even_gap_and_fail_when_spoilt(name):
    drive = DRIVES[name]()
    pinion, is_rack = drive.pinion, drive.kind == "rack-drive"
    mate, centre = (drive.rack, 0) if is_rack else (drive.gear, -drive.centre_distance)
    solids, m = placed(gw.build(drive, input_angle=7)), pinion.module
    expected = pytest.approx(np.full(12, expected_gap(pinion, mate)), abs=0.001)
    for z in (-0.4 * pinion.face_width, 0.23 * pinion.face_width):
        own, other = (
            section(solids[role], z, m / 20) for role in ("pinion", "rack" if is_rack else "gear")
        )
        assert gaps(own, other, pinion, mate, centre) == expected
    turned = affinity.rotate(own, 0.02 / pinion.teeth, (0, centre), use_radians=True)
    assert gaps(turned, other, pinion, mate, centre) != expected
    assert (
        gaps(affinity.translate(own, 0, m / 50), other, pinion, mate, centre + m / 50) != expected
    )


def test_a_shifted_pair_has_its_published_tips_and_clearance():
    drive = DRIVES["shifted"]()
    assert drive.centre_distance == pytest.approx(56.5, abs=5e-4)
    radii = [
        np.hypot(*np.array(section(gw.build(each).children[0].obj).exterior.coords).T)
        for each in (drive.pinion, drive.gear)
    ]
    assert [2 * each.max() for each in radii] == pytest.approx([44.84, 79.40], abs=5e-3)
    assert 56.5 - radii[0].max() - radii[1].min() == pytest.approx(0.75, abs=2e-3)


@pytest.mark.parametrize(("hand", "sign"), [("right", 1), ("left", -1)])
def test_the_hand_and_lead_of_a_helix(hand, sign):
    solid = gw.build(gw.SpurGear(module=2, teeth=20, helix_angle=30, hand=hand)).children[0].obj
    points = np.array(section(solid, 2, 0.1).exterior.coords) @ (1, 1j)
    tips = points[np.abs(points) > np.abs(points).max() - 1e-3]
    turn = np.angle(((tips / 1j) ** 20).mean()) / 20
    assert turn == pytest.approx(sign * 2 * math.sin(math.radians(30)) / 20, abs=1e-3)


@pytest.mark.parametrize(("teeth", "size"), [(20, 0.1), (20, 0.4), (50, 0.1), (50, 0.4)])
def test_a_chamfer_on_the_teeth(teeth, size):
    solid = gw.build(gw.SpurGear(module=1, teeth=teeth, chamfer=size)).children[0].obj
    at_the_end = [v for v in solid.Vertices() if abs(abs(v.Z) - 5) < 1e-6]
    assert solid.isValid()
    assert max(math.hypot(v.X, v.Y) for v in at_the_end) == pytest.approx(
        teeth / 2 + 1 - size, 1e-4
    )


@pytest.mark.parametrize(
    ("bore", "area"),
    [
        ({"bore": 0}, 0),
        ({"hexagon": 10}, 50 * math.sqrt(3)),
        ({"bore": 10, "flat": 7.5}, 25 * (2 * math.pi / 3 + math.sqrt(3) / 4)),
    ],
)
def test_a_shaped_bore(bore, area):
    plate = section(gw.build(gw.SpurGear(module=2, teeth=14, **bore)).children[0].obj)
    assert type(plate)(plate.exterior).area - plate.area == pytest.approx(area, abs=0.01)


@pytest.mark.parametrize("gap", [None, 4])
def test_a_herringbones_halves_mirror_each_other(gap):
    solid = gw.build(gw.SpurGear(module=2, teeth=20, gap=gap, **ARROWS)).children[0].obj
    turns = []
    for z in (-6, -3, 3, 6):
        points = np.array(section(solid, z, 0.1).exterior.coords) @ (1, 1j)
        tips = points[np.abs(points) > np.abs(points).max() - 1e-3]
        turns.append(np.angle(((tips / 1j) ** 20).mean()) / 20)
    per_mm = math.sin(math.radians(30)) / 20
    assert turns == pytest.approx([-6 * per_mm, -3 * per_mm, -3 * per_mm, -6 * per_mm], abs=1e-3)
