"""Bearing life, DIN 743 and the beam, against published examples and other programs."""

import csv
import math

import gearwright as gw
import pytest
from duties import FIXTURES
from gearwright.records.fits import deviations
from gearwright.selection.shafts import din743, life
from gearwright.selection.shafts.beam import Beam
from gearwright.selection.shafts.din743 import Stresses
from measuring.beams import plain_deflection


def hours(bearing, radial, axial, speed):
    load = life.equivalent_load(life.dynamic_factors(bearing, radial, axial), radial, axial)
    return load, life.life(1000 * bearing.dynamic_rating, load, life.exponent(bearing), speed)


def test_nsks_deep_groove_examples():
    bearing = gw.part("6208").model_copy(update={"static_rating": 17.9, "f0": 14})
    assert hours(bearing, 2500, 0, 900) == pytest.approx((2500, 29_000), rel=0.01)
    assert hours(bearing, 2500, 1000, 900) == pytest.approx((3070, 15_800), rel=0.01)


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
    induced = [life.induced(radial, y, k) for _, y, _, radial in pair]
    for index, (rating, y, e, radial) in enumerate(pair):
        bearing = gw.part("30205").model_copy(update={"dynamic_rating": rating, "Y": y, "e": e})
        axial = life.axial_load(induced[index], induced[1 - index], thrust * (1 - 2 * index))
        assert hours(bearing, radial, axial, speed) == pytest.approx(printed[index], rel=0.01)


def test_a_load_centre_lies_where_the_contact_angle_puts_it():
    for bearing in (each for each in gw.parts("bearing") if each.type == "angular"):
        shift = (bearing.bore + bearing.outside_diameter) / 4 * math.tan(math.radians(40))
        assert bearing.width / 2 - bearing.centre == pytest.approx(shift, rel=0.04), bearing.code


def safeties(strength, amplitude, mean, peak):
    limits = din743.amplitude_limits(strength, amplitude, mean, case=1)
    found = din743.safety(amplitude, limits), din743.safety(peak, strength.yielding)
    return strength.notch_factors.bending, strength.fatigue.bending, *found


def test_the_standards_shoulder():
    strength = din743.shoulder(din743.steel_of("34CrMo4", 50), 42, 50, 5, 5)
    stresses = Stresses(0, 50, 30), Stresses(0, 500, 100), Stresses(0, 550, 130)
    assert safeties(strength, *stresses) == pytest.approx((1.497, 241.9, 2.62, 1.40), rel=0.005)


def test_the_standards_keyway():
    strength = din743.keyway(din743.steel_of("42CrMo4", 50), 50)
    loads = (1200, 0), (0, 3000), (1800, 4500)
    stresses = (din743.nominal(50, 0, *each) for each in loads)
    assert safeties(strength, *stresses) == pytest.approx((2.972, 140.7, 1.27, 2.57), rel=0.005)


@pytest.mark.parametrize(("supports", "place"), [((-40, 90), 160), ((-120, -45), -200)])
def test_a_deflection_is_that_of_sympys_beam(supports, place):
    forces = [(0, 900), (place, -1700)]
    found = Beam(supports, forces, 50_000).deflection(0, (-400, 400), (30,))
    assert found.real == pytest.approx(plain_deflection(supports, forces, -50_000, 30))


def test_the_fits_are_those_of_the_isofits_package():
    with (FIXTURES / "isofits.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            expected = float(row["upper_um"]), float(row["lower_um"])
            assert deviations(float(row["size_mm"]), row["fit"]) == expected, row
