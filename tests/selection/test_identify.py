"""Finding a part from its measurements."""

import math
import random

import gearwright as gw
import pytest

MODULES = [0.5, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 10]
PITCHES = [4, 5, 6, 8, 10, 12, 16, 20, 24, 32]


def involute(angle):
    return math.tan(angle) - angle


def seeded_gear(chance):
    """Its sizes, and what calipers with an error of 0.05 mm measure, by the textbook's formulas."""
    is_inch = chance.random() < 0.3
    module = 25.4 / chance.choice(PITCHES) if is_inch else chance.choice(MODULES)
    angle, teeth = chance.choice([14.5, 20]) if is_inch else 20, chance.randint(14, 100)
    shift = chance.uniform(-0.3, 0.6) if chance.random() < 0.25 else 0
    helix = chance.choice([10, 15, 20, 30]) if chance.random() < 0.25 else 0
    alpha, beta = math.radians(angle), math.radians(helix)
    across = math.atan(math.tan(alpha) / math.cos(beta))
    virtual = teeth * involute(across) / involute(alpha)
    count = max(2, round(virtual * angle / 180 + 0.5))

    def span(over):
        exact = math.cos(alpha) * (math.pi * (over - 0.5) + teeth * involute(across))
        return module * (exact + 2 * shift * math.sin(alpha)) - thinner + chance.gauss(0, 0.05)

    thinner = chance.uniform(0, 0.02 * module + 0.04)
    tip = module * (teeth / math.cos(beta) + 2 + 2 * shift) + chance.gauss(0, 0.05)
    measured = {"teeth": teeth, "tip_diameter": tip, "helix_angle": helix}
    second = {"second_span": span(count + 1), "second_span_teeth": count + 1}
    return (module, angle, shift), measured | {"span": span(count), "span_teeth": count}, second


def is_true(answer, sizes):
    module, angle, shift = sizes
    part = answer.part
    is_alike = (part.module, part.pressure_angle) == (pytest.approx(module), angle)
    return is_alike and abs(part.profile_shift - shift) < 0.05 + 0.1 / module


def test_the_true_gear_comes_first_and_no_wrong_one_is_certain():
    chance, count, first, certain = random.Random(1), 500, 0, 0
    for _ in range(count):
        sizes, measured, second = seeded_gear(chance)
        found, better = gw.identify(**measured), gw.identify(**measured, **second)
        first += is_true(found[0], sizes)
        certain += better[0].certain
        assert not any(e.certain and not is_true(e, sizes) for e in (*found, *better))
    assert first >= 0.95 * count
    assert certain > 0


def test_a_tip_diameter_alone_leaves_the_pressure_angle_open():
    best, other, *_ = gw.identify(teeth=24, tip_diameter="2.165 in")
    assert best.part.module == other.part.module == pytest.approx(25.4 / 12)
    assert not best.certain
    assert best.deviation == pytest.approx(26 * 25.4 / 12 - 2.165 * 25.4, abs=1e-3)
    assert best.measure_next.startswith("Measure the span over")


def test_pins_a_centre_distance_and_odd_teeth():
    """KHK's shifted pair of 12 and 24 teeth lies 56.5 apart."""
    found = gw.identify(teeth=12, tip_diameter=45.6, centre_distance=56.5, mate_teeth=24)
    assert any(is_true(each, (3, 20, 0.6)) for each in found[:2])  # module 3.25 has such tips too
    best = gw.identify(teeth=20, over_pins=22.35, pin_diameter=1.7, error=0.02)[0].part
    assert (best.module, best.profile_shift) == (1, 0)
    best = gw.identify(teeth=13, across_tips=30 * math.cos(math.pi / 26) + 0.06)[0].part
    assert (best.module, best.profile_shift) == (2, 0)


def test_racks_and_worms_are_found_by_their_pitch_and_in_stock():
    rack = gw.identify(pitch=31.4, pitches=10, pressure_angle=20)[0]
    assert "26 10 100" in [each.code for each in rack.stock]
    assert gw.identify(pitch=50.02, pitches=10)[0].keys["circular_pitch"] == 5
    helical = gw.identify(pitch=66.67, pitches=10, helix_angle=19)[0].part
    assert (helical.module, helical.helix_angle) == pytest.approx((2, 19.53), abs=0.1)
    stock = gw.part("45 06 015")
    pitch = 4 * stock.lead / stock.starts
    worm = gw.identify(
        pitch=pitch, pitches=4, starts=2, teeth=29, tip_diameter=stock.worm_tip_diameter
    )
    assert stock.code in [each.code for each in worm[0].stock]


def test_an_answer_is_saved_as_a_part_file(cli):
    words = "--teeth", 30, "--tip-diameter", 63.95, "--bore", 12, "-o", "found.toml"
    assert "22 20 030" in cli("identify", *words).output
    gear = gw.read_part("found.toml")
    assert (gear.module, gear.teeth, gear.bore) == (2, 30, 12)


@pytest.mark.parametrize(
    ("measured", "cause"),
    [
        ({"teeth": 30}, "tip_diameter too"),
        ({"teeth": 30, "span": 21}, "span_teeth too"),
        ({"teeth": 30, "tip_diameter": 64, "span": 40, "span_teeth": 4}, "No standard size fits"),
        ({"pitch": 6.28, "span": 3}, "A rack is not found by span"),
        ({"teeth": 30, "tip_diamter": 64}, "tip_diameter"),
    ],
)
def test_measurements_that_tell_nothing_are_refused(measured, cause):
    with pytest.raises(gw.InputError, match=cause):
        gw.identify(**measured)
