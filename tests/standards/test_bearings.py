"""ISO 281 and ISO 76, against the makers' examples and their tables of factors."""

import gearwright as gw
import pytest
from gearwright.selection.standards import iso76, iso281

DEEP_GROOVE = gw.part("6208").model_copy(update={"static_rating": 17.9, "f0": 14})
ANGULAR = gw.part("7208B")
TAPERED = gw.part("30205").model_copy(update={"e": 0.37, "Y": 1.6, "Y0": 0.9})


def hours(bearing, radial, axial, speed):
    load = iso281.equivalent_load(iso281.dynamic_factors(bearing, radial, axial), radial, axial)
    return load, iso281.life(1000 * bearing.dynamic_rating, load, iso281.exponent(bearing), speed)


def test_nsks_deep_groove_examples():
    assert hours(DEEP_GROOVE, 2500, 0, 900) == pytest.approx((2500, 29_000), rel=0.01)
    assert hours(DEEP_GROOVE, 2500, 1000, 900) == pytest.approx((3070, 15_800), rel=0.01)


@pytest.mark.parametrize(
    ("pair", "thrust", "k", "speed", "printed"),
    [
        (
            [(38, 0.73, 0.83, 1569), (43, 1.6, 0.38, 3931)],
            2000,
            0.6,
            600,
            [(3164, 109_750), (3931, 80_400)],
        ),
        (
            [(30.5, 2.06, 0.29, 5980), (36, 2.07, 0.29, 4180)],
            0,
            0.5,
            2000,
            [(5980, 1900), (4670, 7550)],
        ),
    ],
    ids=["NSK", "NTN"],
)
def test_the_makers_opposed_pairs(pair, thrust, k, speed, printed):
    induced = [iso281.induced(radial, y, k) for _, y, _, radial in pair]
    for index, (rating, y, e, radial) in enumerate(pair):
        bearing = gw.part("30205").model_copy(update={"dynamic_rating": rating, "Y": y, "e": e})
        axial = iso281.axial_load(induced[index], induced[1 - index], thrust * (1 - 2 * index))
        assert hours(bearing, radial, axial, speed) == pytest.approx(printed[index], rel=0.01)


def test_a_life_is_a_million_turns_at_the_rating():
    assert iso281.life(5000, 5000, 3, 1000) == pytest.approx(1e6 / 60_000)
    assert [iso281.exponent(each) for each in (DEEP_GROOVE, ANGULAR, TAPERED)] == [3, 3, 10 / 3]


@pytest.mark.parametrize(
    ("bearing", "limit", "factors"),
    [(ANGULAR, 1.14, (0.35, 0.57)), (TAPERED, 0.37, (0.4, 1.6))],
)
def test_a_thrust_counts_once_it_passes_e(bearing, limit, factors):
    assert iso281.dynamic_factors(bearing, 1, limit) == (1, 0)
    assert iso281.dynamic_factors(bearing, 1000, 1001 * limit) == factors


@pytest.mark.parametrize(("share", "limit", "y"), [(0.345, 0.22, 1.99), (2.07, 0.34, 1.31)])
def test_a_deep_groove_bearings_factors_follow_its_thrust(share, limit, y):
    axial = share * 17_900 / 14
    assert iso281.dynamic_factors(DEEP_GROOVE, 1.001 * axial / limit, axial) == (1, 0)
    found = iso281.dynamic_factors(DEEP_GROOVE, 0.999 * axial / limit, axial)
    assert found == pytest.approx((0.56, y))


@pytest.mark.parametrize(
    ("bearing", "thrust"), [(DEEP_GROOVE, 0), (ANGULAR, 500 / 0.57), (TAPERED, 500 / 1.6)]
)
def test_the_thrust_that_a_radial_load_induces(bearing, thrust):
    assert iso281.induced(1000, iso281.thrust_factor(bearing)) == pytest.approx(thrust)


@pytest.mark.parametrize(
    ("bearing", "load"),
    [(DEEP_GROOVE, 600 + 0.5 * 4000), (ANGULAR, 500 + 0.26 * 4000), (TAPERED, 500 + 0.9 * 4000)],
)
def test_the_static_load_is_never_less_than_the_radial_one(bearing, load):
    factors = iso76.static_factors(bearing)
    assert iso281.equivalent_load(factors, 1000, 4000) == pytest.approx(load)
    assert iso281.equivalent_load(factors, 1000, 100) == 1000


@pytest.mark.parametrize(
    ("bearing", "safeties"), [(DEEP_GROOVE, [1, 1.5]), (ANGULAR, [1, 1.5]), (TAPERED, [1.5, 3])]
)
def test_rollers_and_heavy_shocks_need_more_static_safety(bearing, safeties):
    assert [iso76.least_static_safety(bearing, heavy) for heavy in (False, True)] == safeties


def test_a_cylindrical_roller_bearing_counts_no_thrust():
    bearing = gw.part("NU 205 E")  # of 29.3 kN
    assert hours(bearing, 2930, 800, 1000) == pytest.approx((2930, 35_907), rel=1e-4)
    assert iso76.static_factors(bearing) == (1, 0)
    assert iso76.least_static_safety(bearing, heavy_shocks=True) == 3
