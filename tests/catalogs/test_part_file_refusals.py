"""A refusal names the keys to change, with the values that work."""

import math
import re

import gearwright as gw
import pytest
from gearwright.catalogs.part_files import make_part

INTERNAL = {
    "kind": "spur-pair", "module": 2.5, "pressure_angle": 17.5, "face_width": 32.5,
    "helix_angle": 15, "hand": "right",
    "pinion": {"teeth": 15, "profile_shift": 0.45},
    "gear": {"teeth": 48, "internal": True, "profile_shift": 0.2},
}  # fmt: skip


def pair(pinion, gear, **shared):
    return {"kind": "spur-pair", "module": 2, "pinion": pinion, "gear": gear} | shared


def refusal(keys):
    with pytest.raises(gw.GeometryError) as caught:
        make_part(keys)
    return str(caught.value)


def test_the_greatest_sum_of_shifts_is_that_of_din_3960():
    """inv α_wt = inv α_t + 2 · tan α_n · (x1 + x2) / (z1 − z2), and it must stay above 0.001."""
    normal = math.tan(math.radians(17.5))
    transverse = math.atan(normal / math.cos(math.radians(15)))
    most = (math.tan(transverse) - transverse - 0.001) * (48 - 15) / (2 * normal)
    assert f"profile_shift is 0.65 but must be at most {most:.5g}" in refusal(INTERNAL)


@pytest.mark.parametrize(
    "keys",
    [
        INTERNAL,
        pair({"teeth": 20, "profile_shift": -0.5}, {"teeth": 25, "profile_shift": -0.6}),
        pair({"teeth": 40}, {"teeth": 45, "internal": True}),
        pair({"teeth": 20, "tip_diameter": 44.8}, {"teeth": 40}),
    ],
    ids=["internal", "external", "colliding tips", "long tips"],
)
def test_the_named_ranges_mesh_and_end_where_the_mesh_does(keys):
    ranges = re.findall(r"the (pinion|gear)'s (\w+) from (\S+) to (-?[\d.]*\d)", refusal(keys))
    assert "profile_shift" in [key for _, key, *_ in ranges]
    for role, key, *ends in ranges:
        low, high = map(float, ends)
        step = 1 if key == "teeth" else 0.01
        for value in (low, low + (high - low) // (2 * step) * step, high):
            assert make_part(keys | {role: keys[role] | {key: value}}).centre_distance > 0
        for value in (low - step, high + step):
            with pytest.raises(gw.GearwrightError):
                make_part(keys | {role: keys[role] | {key: value}})


@pytest.mark.parametrize("distance", [10, 64, 80])
def test_a_centre_distance_out_of_reach_gets_its_range(distance):
    keys = pair({"teeth": 18}, {"teeth": 50})
    found = re.search(r"mesh from (\S+) to (\S+)\. ", refusal(keys | {"centre_distance": distance}))
    low, high = map(float, found.groups())
    assert low < 2 * (18 + 50) / 2 < high
    for end in (low, high):
        assert make_part(keys | {"centre_distance": end}).centre_distance == pytest.approx(end)


def test_a_distance_sets_the_missing_shift_though_the_given_one_alone_would_not_mesh():
    keys = pair({"teeth": 20, "profile_shift": 0.7}, {"teeth": 48, "internal": True})
    assert make_part(keys | {"centre_distance": 28}).gear.profile_shift == pytest.approx(-0.7)


@pytest.mark.parametrize(
    ("size", "least"),
    [
        ({"module": 2, "starts": 1}, (10 + 60 / math.sqrt(1 - 0.2**2)) / 2),
        ({"axial_module": 2, "starts": 3}, (8 + 60) / 2),
    ],
)
def test_a_worm_set_too_near_is_told_its_least_centre_distance(size, least):
    """The thinnest worm is five normal modules across."""
    keys = {"kind": "worm", "teeth": 30} | size
    found = re.match(
        r"centre_distance is 31 .* least (\S+):", refusal(keys | {"centre_distance": 31})
    )
    assert least <= float(found[1]) < least + 0.02
    assert make_part(keys | {"centre_distance": found[1]}).teeth == 30
