import math

import gearwright as gw
import numpy as np
import pytest
from measuring import worm_mesh
from measuring.solids import edge_points, face_points, placed, vertices

GEARS = gw.part("45 06 015")


def solids(gears, **options):
    found = placed(gw.build(gears, **options))
    return found["worm"], found.get("wheel") or found["wheel_rim"]


@pytest.mark.parametrize(
    "spoil",
    [
        lambda worm: worm.rotate((0, -100, 0), (1, -100, 0), 2),
        lambda worm: worm.translate((0, -0.5, 0)),
        lambda worm: worm.translate((0, 0, 0.5)),
    ],
    ids=["out of phase", "moved apart", "moved aside"],
)
def test_the_mesh_check_fails_for_a_spoilt_pair(spoil):
    worm, wheel = solids(GEARS)
    assert worm_mesh.measure(worm, wheel, GEARS).holds
    assert not worm_mesh.measure(spoil(worm), wheel, GEARS).holds


def test_the_kernel_agrees_with_the_mesh_check():
    worm, wheel = solids(GEARS, input_angle=100)
    spaces = sorted(
        (f for f in wheel.Faces() if f.geomType() == "BSPLINE"),
        key=lambda f: vertices(f)[:, 1].mean(),
    )
    points = np.vstack([face_points(space, 12, 4) for space in spaces[:2]])
    assert len(points) > 40
    assert not any(worm.isInside(tuple(point), 1e-6) for point in points)
    sunk = worm.translate((1, 0, 0))
    assert any(sunk.isInside(tuple(point), 1e-6) for point in points)


@pytest.mark.parametrize(("code", "sign"), [("CMRE 100/40", 1), ("CMLE 100/40", -1)])
def test_a_right_hand_thread_advances_as_it_turns_ccw(code, sign):
    worm = gw.build(code).children[0].obj
    helix = edge_points(
        max((e for e in worm.Edges() if e.geomType() == "BSPLINE"), key=lambda e: e.Length()), 20
    )
    turn = np.unwrap(np.arctan2(helix[:, 2], helix[:, 1]))
    assert np.sign(np.polyfit(turn, helix[:, 0], 1)[0]) == sign


@pytest.mark.parametrize(
    ("hand", "rotation", "sign"),
    [("right", "ccw", 1), ("right", "cw", -1), ("left", "ccw", -1), ("left", "cw", 1)],
)
def test_the_worm_screws_itself_along_against_its_bearing(hand, rotation, sign):
    duty = {"kind": "worm", "part": "CAVEX 100/40", "output_torque": 500, "input_speed": 1000}
    values = gw.select(duty | {"hand": hand, "rotation": rotation}).selected.values
    assert values["bearing_I_x_N"] == pytest.approx(sign * 6269.6, abs=0.1)


def test_a_published_worm():
    """After SDP/SI: axial module 3, 2 and 30 teeth, 44 mm."""
    gears = gw.WormSet(
        module=2.97249, starts=2, teeth=30, worm_reference_diameter=44, flank_form="ZA"
    )
    assert (gears.lead_angle, gears.axial_module, gears.centre_distance) == pytest.approx(
        (7.7651, 3, 67), abs=2e-4
    )
    slope = worm_mesh.Worm(solids(gears)[0], gears).width(22, 1)
    assert math.degrees(math.atan(-slope)) == pytest.approx(20.1702, abs=1e-3)


@pytest.mark.parametrize(
    ("form", "bulge"), [("ZA", 0), ("ZN", -1), ("ZI", 1), ("ZK", 1), ("ZC", -1)]
)
def test_each_flank_form_has_its_curvature_and_meshes(form, bulge):
    gears = gw.WormSet(
        module=3,
        starts=3,
        teeth=31,
        centre_distance=66,
        profile_shift=0.2,
        flank_form=form,
        hand="left",
        backlash=0.05,
    )
    worm, wheel = solids(gears)
    thread = worm_mesh.Worm(worm, gears)
    low, middle, high = thread.width(gears.worm_reference_diameter / 2 + np.array([-3, 0, 3]))
    assert np.sign(round(middle - (low + high) / 2, 4)) == bulge
    assert middle == pytest.approx(thread.pitch / 4, abs=1e-3)
    assert worm_mesh.measure(worm, wheel, gears).holds


@pytest.mark.parametrize("length", [450, 12 * math.pi * 5 / math.sqrt(1 - 0.01)])
def test_a_long_thread_is_the_same_from_end_to_end(length):
    gears = gw.WormSet(
        module=5,
        starts=1,
        teeth=30,
        worm_reference_diameter=50,
        thread_length=length,
        member="worm",
    )
    worm = gw.build(gears).children[0].obj
    thread = worm_mesh.Worm(worm, gears)
    assert thread.scatter < 1e-3
    radii = np.linspace(thread.root, thread.tip, 200)
    lengths = length + 2 * (thread.tip - radii) * math.tan(math.radians(20))  # with the run-outs
    spaces = np.trapezoid(
        math.tau * radii * (1 - 2 * thread.width(radii) / thread.pitch) * lengths, radii
    )
    envelope = gw.build(gears, "envelope").children[0].obj
    assert envelope.Volume() - worm.Volume() == pytest.approx(spaces, rel=1e-3)


def test_the_root_of_a_small_wheel_is_not_deepened():
    gears = gw.part("45 04 109")
    space = next(face for face in solids(gears)[1].Faces() if face.geomType() == "BSPLINE")
    deepest = np.hypot(*face_points(space, 41, 11)[:, :2].T).min()
    assert 2 * deepest == pytest.approx(109 - 2 * 1.2, abs=0.02)


@pytest.mark.parametrize("code", ["CARE 63/6.6", "CMLE 500/39"])
def test_a_wheel_that_needs_a_fine_surface(code):
    solids = placed(gw.build(code))
    wheel = solids.get("wheel") or solids["wheel_rim"]
    assert worm_mesh.measure(solids["worm"], wheel, gw.part(code)).holds
