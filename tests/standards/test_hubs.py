"""Keys by DIN 6892 and interference fits by DIN 7190, against figures worked out by hand."""

import math

import pytest
from gearwright.selection.standards import din6892
from gearwright.selection.standards.din7190 import tightest_fit


@pytest.mark.parametrize(("count", "torque"), [(1, 237.6), (2, 356.4)])
def test_one_key_and_two(count, torque):
    """90 MPa on 3 x 44 mm are 11,880 N, at a radius of 20 mm."""
    assert din6892.key_torque(90, 3, 44, 40, count) == pytest.approx(torque)


@pytest.mark.parametrize(
    ("peaks", "factor"), [(0, 1.3), (1, 1.3), (10**0.5, 1.15), (10, 1), (600, 1)]
)
def test_only_rare_peaks_may_press_harder(peaks, factor):
    assert din6892.peak_factor(1.3, peaks) == pytest.approx(factor)


def test_beside_a_fit_the_keys_take_half_or_more():
    assert [din6892.beside_a_fit(torque, 200) for torque in (1000, 300)] == [800, 150]


@pytest.mark.parametrize(
    ("hub", "fit", "least"), [(110, "s6", 18), (68, "s6", 18), (67, "r6", 9), (63, "r6", 9)]
)
def test_the_tightest_fit_that_leaves_the_hub_elastic(hub, fit, least):
    """At 45 mm, H7/s6 interferes by 18 to 59 µm, and H7/r6 by 9 to 50.

    A hub of 67 mm stands 75.3 MPa over its keyway, and s6 would bring up to 75.6.
    """
    pressure = 210_000 * (least - 3) / 45_000 * (1 - (45 / hub) ** 2) / 2
    slip = 0.1 * pressure * math.pi * 45 * 60 * 0.0225
    assert tightest_fit("C45", 45, hub, 60) == (fit, pytest.approx(0.8 * slip))


@pytest.mark.parametrize(("material", "hub"), [("C45", 61), ("GG-25", 110), ("bronze", 110)])
def test_a_thin_hub_and_one_that_is_not_of_steel_get_none(material, hub):
    assert tightest_fit(material, 45, hub, 60) is None
