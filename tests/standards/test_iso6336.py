"""The exponents are those of ISO 6336-6, and the stiffnesses are worked by hand from ISO 6336-1."""

from math import inf

import pytest
from gearwright.selection.standards import iso6336


@pytest.mark.parametrize(
    ("hardening", "flank", "root"),
    [("case", 6.610, 8.738), ("through", 6.610, 6.225), ("nitrided", 5.709, 17.035)],
)
def test_the_exponents_follow_from_the_life_curves(hardening, flank, root):
    curves = iso6336.flank_curve(hardening), iso6336.root_curve(hardening)
    assert [each.exponent for each in curves] == pytest.approx([flank, root], abs=0.002)
    assert [each.knee for each in curves] == [2e6 if hardening == "nitrided" else 5e7, 3e6]


def test_the_stiffness_of_a_mesh():
    # q = 0.04723 + 0.0077755 + 0.0042985 - 0.003175 - 0.0029135 - 0.000386 - 0.0008063
    #     + 0.0013225 + 0.0000728
    assert iso6336.single_stiffness((20, 60), (0.5, 0.2)) == pytest.approx(0.78 / 0.0534185, 1e-5)
    assert iso6336.single_stiffness((20, inf), (0, 0), 1.2) == pytest.approx(0.8 / 0.0550055)
    assert iso6336.mesh_stiffness(14, 1.6) == pytest.approx(20.3)
    assert iso6336.material_factor(206_000, 103_000) == pytest.approx(2 / 3)
    assert [iso6336.light_load_factor(each) for each in (6.25, 100, 300)] == [0.5, 1, 1]
