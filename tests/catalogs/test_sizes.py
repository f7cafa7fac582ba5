"""Sizes in the forms in which people have them."""

import math

import gearwright as gw
import pytest
from measuring.solids import diameters, placed


@pytest.mark.parametrize("text", ["20 DP", "20dp"])
def test_a_diametral_pitch_may_be_written_as_the_module(text):
    assert gw.SpurGear(module=text, teeth=20).module == pytest.approx(1.27)


@pytest.mark.parametrize("helix", [0, 15, 30])
def test_a_transverse_module_keeps_the_reference_diameter(helix):
    gear = gw.SpurGear(transverse_module=2, teeth=20, helix_angle=helix)
    assert gear.reference_diameter == pytest.approx(40)
    assert gear.module == pytest.approx(2 * math.cos(math.radians(helix)))


def test_a_lead_angle_gives_the_worms_diameter():
    gears = gw.WormSet(axial_pitch=30, starts=2, teeth=37, lead_angle=23)
    assert gears.worm_reference_diameter == pytest.approx(45.0, abs=0.01)


def test_a_threaded_rod_can_be_the_worm():
    gears = gw.WormSet(
        axial_pitch=1.25, starts=1, teeth=90, worm_reference_diameter=7.188, worm_tip_diameter=8,
        worm_root_diameter=6.466, pressure_angle=30, flank_form="ZA",
    )  # fmt: skip
    assert (gears.worm_tip_diameter, gears.worm_root_diameter) == (8, 6.466)
    assert gears.centre_distance - gears.throat_diameter / 2 > 6.466 / 2  # no tip bottoms
    assert gears.centre_distance - gears.wheel_root_diameter / 2 > 8 / 2
    worm, wheel = placed(gw.build(gears)).values()
    assert {8, 6.466} <= diameters(worm)
    assert wheel.isValid()


def test_stub_teeth_have_their_own_depths():
    gear = gw.SpurGear(module=2, teeth=20, addendum=0.8, dedendum=1)
    assert {43.2, 36} <= diameters(gw.build(gear).children[0].obj)


def test_a_set_screw_gets_its_tapping_drill():
    gear = gw.SpurGear(module=2, teeth=20, bore=10, hub_diameter=24, set_screw="M5")
    assert 4.2 in diameters(gw.build(gear).children[0].obj)


def test_a_refusal_says_which_way_a_rings_shift_counts():
    pinion, ring = {"module": 3, "teeth": 16}, {"module": 3, "teeth": 24, "internal": True}
    with pytest.raises(gw.GeometryError, match=r"0\.5 moves its teeth inwards.*change the sign"):
        gw.SpurPair(pinion=pinion, gear=ring | {"profile_shift": 0.5})
    pair = gw.SpurPair(pinion=pinion, gear=ring | {"profile_shift": -0.5})
    assert pair.gear.root_diameter == pytest.approx(82.5)  # KHK's example
    assert pair.centre_distance == pytest.approx(13.168, abs=1e-3)


def test_show_names_the_conventions_and_warns_of_cut_tips_and_little_contact(cli, tmp_path):
    pair = 'kind = "spur-pair"\nmodule = 2\nteeth = 14\nprofile_shift = 0.6\n[pinion]\n[gear]'
    (tmp_path / "pair.toml").write_text(pair)
    (tmp_path / "rack.toml").write_text('kind = "rack"\nmodule = 2\nlength = 99\nhelix_angle = 30')
    shown = cli("show", "pair.toml").output
    assert "pinion's tips are cut" in shown
    assert "contact ratio is only 1.0" in shown
    assert "length is 7.2552 mm" in " ".join(cli("show", "rack.toml").output.split())
    plain = {"module": 2, "teeth": 30}
    assert not gw.SpurPair(pinion=plain, gear=plain).warnings


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"herringbone": True}, "two helices"),
        ({"helix_angle": 20, "gap": 3}, "Give herringbone too"),
        ({"addendum": 1.3}, "tips need clearance"),
        ({"set_screw": "M4"}, "hub_diameter"),
        ({"set_screw": "M7", "hub_diameter": 30}, "not M7"),
        ({"transverse_module": 2}, "Give one"),
    ],
)
def test_sizes_that_contradict_each_other_are_refused(keys, cause):
    with pytest.raises(gw.GearwrightError, match=cause):
        gw.SpurGear(module=2, teeth=20, **keys)
