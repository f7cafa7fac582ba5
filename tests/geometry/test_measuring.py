"""The area of milled shapes and what they contain, against formulas."""

from math import pi

import numpy as np
import pytest
from gearwright.records.measuring import contains, free_area
from gearwright.records.milled import Block, Round

NO_SOLE = (0, 1, 0), -1000
CUBE = Block((0, 100), (0, 100), (0, 100))


@pytest.mark.parametrize(
    ("shapes", "area"),
    [
        ([CUBE, Block((50, 150), (0, 100), (0, 100))], 2 * 100**2 + 4 * 150 * 100),  # flush faces
        ([CUBE, Round((50, 50, 50), (50, 50, 130), 40)], 6 * 100**2 + pi * 40 * 30),
        (
            [Block((0, 10), (0, 60), (0, 20), 5, rounded=2)],
            2 * (500 + 25 * pi) + 20 * (100 + 10 * pi),
        ),
    ],
)
def test_the_area_counts_each_outer_face_once(shapes, area):
    assert free_area(shapes, *NO_SOLE) == pytest.approx(area, rel=0.003)


def test_the_sole_gives_off_no_heat():
    assert free_area([CUBE], (0, -1, 0), -100) == pytest.approx(5 * 100**2)


@pytest.mark.parametrize(
    ("shape", "volume"),
    [
        (CUBE._replace(radius=50), pi / 6 * 100**3),
        (CUBE._replace(radius=50, rounded=0), pi / 4 * 100**3),
        (Round((50, 0, 50), (50, 100, 50), 100, radius=50), pi / 6 * 100**3),
    ],
)
def test_a_shape_contains_its_volume(shape, volume):
    cells = np.meshgrid(*[np.arange(100) + 0.5] * 3, sparse=True)
    assert contains(shape, cells).sum() == pytest.approx(volume, rel=0.003)
