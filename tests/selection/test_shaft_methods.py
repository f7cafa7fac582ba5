"""Load centres, the beam and the fits, against geometry and other programs."""

import csv
import math

import gearwright as gw
import pytest
from duties import FIXTURES
from gearwright.records.fits import deviations
from gearwright.selection.shafts.beam import Beam, weights_for
from gearwright.selection.train.statics import Force
from measuring.beams import plain_deflection


def test_a_load_centre_lies_where_the_contact_angle_puts_it():
    for bearing in (each for each in gw.parts("bearing") if each.type == "angular"):
        shift = (bearing.bore + bearing.outside_diameter) / 4 * math.tan(math.radians(40))
        assert bearing.width / 2 - bearing.centre == pytest.approx(shift, rel=0.04), bearing.code


@pytest.mark.parametrize(("supports", "place"), [((-40, 90), 160), ((-120, -45), -200)])
def test_a_deflection_is_that_of_sympys_beam(supports, place):
    forces = [(0, 900), (place, -1700)]
    beam = Beam(supports, [Force(0, 900, tilt=50_000), Force(place, -1700)])
    found = beam.deflection(weights_for(0, supports, [place], (-400, 400), (30,)))
    assert found.real == pytest.approx(plain_deflection(supports, forces, -50_000, 30))


def test_the_fits_are_those_of_the_isofits_package():
    with (FIXTURES / "isofits.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            expected = float(row["upper_um"]), float(row["lower_um"])
            assert deviations(float(row["size_mm"]), row["fit"]) == expected, row
