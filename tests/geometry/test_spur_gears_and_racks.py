import math

import gearwright as gw
import numpy as np
import pytest
from measuring import spur_mesh
from measuring.solids import cylinders, placed, vertices


def solid(part):
    return gw.build(part).children[0].obj


def flanks(gear):
    return spur_mesh.flanks(solid(gear))


def test_published_span():
    gear = gw.SpurGear(module=2, teeth=20, allowance=0)
    assert spur_mesh.span(flanks(gear), gear, 3) == pytest.approx(15.321, abs=5e-4)
    assert (gear.span_teeth, gear.span) == (3, pytest.approx(15.321, abs=5e-4))


def test_published_measurement_over_pins():
    gear = gw.SpurGear(module=1, teeth=20, allowance=0)
    assert spur_mesh.over_pins(flanks(gear), gear, 1.7) == pytest.approx(22.2941, abs=2e-4)


def test_published_chordal_thickness():
    points = flanks(gw.SpurGear(module=10, teeth=12, profile_shift=0.3, allowance=0))
    side = np.sort_complex(
        1j * np.conj(points[(points.real > 0) & (points.real < 12) & (points.imag > 57)])
    )
    assert 2 * np.interp(73 - 13.6657, side.real, side.imag) == pytest.approx(17.8256, abs=5e-4)


def test_the_allowance_is_a_length():
    gear = gw.SpurGear(module=2, teeth=20, allowance=0.2)
    expected = 15.321 - 0.2 * math.cos(math.radians(20))
    assert spur_mesh.span(flanks(gear), gear, 3) == pytest.approx(expected, abs=5e-4)


@pytest.mark.parametrize("teeth", [12, 17, 41, 42, 100, 150])
def test_no_spikes_where_the_fillet_meets_the_involute(teeth):
    gear = gw.SpurGear(module=1, teeth=teeth)
    made = solid(gear)
    assert min(edge.Length() for edge in made.Edges()) > 0.05
    assert spur_mesh.involute_error(made, gear) < 1e-3
    assert 2 * np.abs(spur_mesh.flanks(made)).min() == pytest.approx(teeth - 2.5, abs=1e-3)
    assert all(math.hypot(*each.Location().Coord()[:2]) < 1e-6 for _, each in cylinders(made))


@pytest.mark.parametrize(
    ("bore", "width", "depth"), [(17, 5, 2.3), (22, 6, 2.8), (22.5, 8, 3.3), (50, 14, 3.8)]
)
def test_keyways_follow_din_6885(bore, width, depth):
    points = vertices(solid(gw.SpurGear(module=3, teeth=30, bore=bore, keyway=True)))
    roof = points[np.hypot(*points[:, :2].T) < 35]
    roof = roof[roof[:, 1] > roof[:, 1].max() - 1e-6]
    assert (np.ptp(roof[:, 0]), roof[0, 1]) == pytest.approx((width, bore / 2 + depth))


def test_the_mesh_check_fails_for_a_spoilt_pair():
    pair = gw.SpurPair(pinion=gw.part("22 20 020"), gear=gw.part("22 20 030"))
    pinion, gear = placed(gw.build(pair)).values()
    assert not spur_mesh.measure(
        pinion, gear.rotate((0, 0, 0), (0, 0, 1), 0.3), pair.pinion, pair.gear, -50j
    ).holds
    assert not spur_mesh.measure(
        pinion.translate((0, -0.2, 0)), gear, pair.pinion, pair.gear, -50.2j
    ).holds


def test_the_pitch_holds_over_the_longest_rack_and_across_a_joint():
    rack = gw.part("37 08 200")
    solids = placed(gw.build(gw.RackDrive(pinion=gw.part("07 08 020"), racks=(rack, rack))))
    points = np.vstack([vertices(solids["rack"]), vertices(solids["rack_2"])])
    top = points[:, 1].max()
    corners = np.unique(points[points[:, 1] > top - 1e-6, 0].round(7))
    assert np.diff(corners[::2]) == pytest.approx(np.full(399, 10), abs=1e-6)
    assert top - np.unique(points[:, 1].round(7))[1] == pytest.approx(2.25 * 10 / math.pi)


def test_a_round_rack_has_its_printed_chord_at_the_pitch_line():
    made = solid(gw.part("35 11 050").finish(length=20))
    assert made.isInside((math.pi / 2 - 10, 0, 2.99))
    assert not made.isInside((math.pi / 2 - 10, 0, 3.01))


@pytest.mark.parametrize(("angle", "turn"), [(90, 0), (137, 500)])
def test_a_rack_on_another_side_still_meshes(angle, turn):
    linear = gw.RackDrive(
        pinion=gw.part("22 20 025"),
        racks=(gw.part("35 21 050").finish(length=200),),
        bush=next(bush for bush in gw.parts("bush") if bush.bore == 20),
    )
    axis = gw.Axis(
        worm_set=gw.part("45 02 015"), rack_drive=linear, pinion_distance=60, rack_angle=angle
    )
    solids = placed(gw.build(axis, input_angle=turn))
    back = {
        name: solids[name].translate((0, 0, -60)).rotate((0, 0, 0), (0, 0, 1), -angle)
        for name in ("pinion", "rack", "bush_2")
    }
    assert spur_mesh.measure(back["pinion"], back["rack"], linear.pinion, linear.rack, 0).holds
    bush = back["bush_2"].BoundingBox()
    assert (bush.xmin, bush.center.y) == pytest.approx((29, -25 + 2 - 10), abs=1e-3)
