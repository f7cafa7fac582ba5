"""DIN 743, against its two examples, and against figures worked out apart from the product."""

import math

import pytest
from gearwright.selection.standards import din743
from gearwright.selection.standards.din743 import Steel, Strength, Stresses

STEEL = Steel(tensile=600, yielding=400)
UNHARDENED = (400, 480, 277.128)  # the limits against yield, without a notch's hardening


def safeties_at_a_fixed_mean(strength, amplitude, mean, peak):
    """The examples are of the standard's case 1, in which the mean stress stays as it is."""
    level = math.sqrt(mean.bending**2 + 3 * mean.torsion**2)
    limits = [
        limit - middle * limit / (2 * strength.steel.tensile - limit)
        for limit, middle in zip(strength.fatigue, (level, level, level / 3**0.5), strict=True)
    ]
    found = din743.safety(amplitude, Stresses(*limits)), din743.safety(peak, strength.yielding)
    return strength.notch_factors.bending, strength.fatigue.bending, *found


def test_the_standards_shoulder():
    strength = din743.shoulder(din743.steel_of("34CrMo4", 50), 42, 50, 5, 5)
    stresses = Stresses(0, 50, 30), Stresses(0, 500, 100), Stresses(0, 550, 130)
    assert safeties_at_a_fixed_mean(strength, *stresses) == pytest.approx(
        (1.497, 241.9, 2.62, 1.40), rel=0.005
    )


def test_the_standards_keyway():
    strength = din743.keyway(din743.steel_of("42CrMo4", 50), 50, 1)
    loads = (1200, 0), (0, 3000), (1800, 4500)
    stresses = (din743.nominal(50, 0, *each) for each in loads)
    assert safeties_at_a_fixed_mean(strength, *stresses) == pytest.approx(
        (2.972, 140.7, 1.27, 2.57), rel=0.005
    )


@pytest.mark.parametrize(
    ("name", "blank", "strengths"),
    [
        ("C45", 10, (700, 490)),
        ("C45", 60, (595.526, 394.366)),
        ("C45", 400, (469, 279.3)),
        ("16MnCr5", 50, (797.111, 553.992)),
        ("16MnCr5", 300, (600, 417)),
        ("E295", 60, (470, 274.061)),
        ("E295", 400, (404.917, 221.25)),
    ],
)
def test_a_steel_is_weaker_in_a_thicker_blank(name, blank, strengths):
    assert din743.steel_of(name, blank) == pytest.approx(strengths, rel=1e-5)


def figures(strength):
    assert strength.steel == STEEL
    return [*strength.notch_factors, *strength.fatigue, *strength.yielding]


@pytest.mark.parametrize(
    ("sizes", "notch", "fatigue", "yielding"),
    [
        ((30, 36, 1, 10), (2.03732, 1.85675, 1.41733), (111.39, 138.671, 110.693), (440, 528)),
        ((20, 40, 0.4, 10), (2.58646, 2.22109, 1.66012), (88.7662, 120.289, 97.7899), (460, 528)),
        ((42, 50, 5, 5), (1.55143, 1.42284, 1.20852), (147.185, 177.838, 127.693), (420, 504)),
        ((40, 42, 10, 6.3), (1.22774, 1, 1.03639), (181.911, 246.425, 147.846), (400, 480)),
        ((200, 260, 2.5, 10), (3.22922, 2.8517, 1.95648), (71.7167, 81.4795, 71.7181), (460, 552)),
        ((6, 8, 0.4, 16), (1.57387, 1.42888, 1.19883), (139.652, 190.651, 140.933), (440, 504)),
    ],
)
def test_a_shoulder(sizes, notch, fatigue, yielding):
    expected = [*notch, *fatigue, *yielding, 277.128]
    assert figures(din743.shoulder(STEEL, *sizes)) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("kind", "sizes", "bending", "torsion", "fatigue"),
    [
        ("keyway", (25, 1), 2.43925, 1.4755, (98.3911, 113.103, 112.187)),
        ("keyway", (80, 2), 2.90553, 1.72514, (82.6011, 86.9343, 87.8502)),
        ("press_fit", (25,), 2.14406, 1.40224, (111.937, 128.674, 118.048)),
        ("press_fit", (80,), 2.20314, 1.41885, (108.936, 114.65, 106.815)),
        ("plain", (30, 10), 1, 1, (214.808, 246.049, 154.344)),
    ],
)
def test_a_keyway_a_press_fit_and_a_plain_stretch(kind, sizes, bending, torsion, fatigue):
    expected = [bending, bending, torsion, *fatigue, *UNHARDENED]
    assert figures(getattr(din743, kind)(STEEL, *sizes)) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("amplitude", "mean", "limits", "safety"),
    [
        ((5, 60, 20), (5, 0, 20), (50, 129.985, 99.8218), 1.67712),
        ((30, 40, 10), (20, 150, 60), (52.3449, 80.2513, 22.1536), 0.86003),
        ((10, 60, 40), (0, 0, 0), (120, 140, 110), 1.59257),
    ],
    ids=["pulsating", "near to yield", "alternating"],
)
def test_a_mean_stress_that_rises_with_the_amplitude_lowers_its_limit(
    amplitude, mean, limits, safety
):
    strength = Strength(
        STEEL, Stresses(2, 2, 1.5), Stresses(120, 140, 110), Stresses(400, 480, 277)
    )
    found = din743.amplitude_limits(strength, Stresses(*amplitude), Stresses(*mean))
    assert found == pytest.approx(limits, rel=1e-5)
    assert din743.safety(Stresses(*amplitude), found) == pytest.approx(safety, rel=1e-5)


def test_a_stress_that_is_absent_keeps_its_limit_and_no_stress_is_safe():
    strength, nothing = din743.plain(STEEL, 30, 10), Stresses(0, 0, 0)
    assert din743.amplitude_limits(strength, nothing, Stresses(0, 0, 50)) == strength.fatigue
    assert din743.safety(nothing, strength.fatigue) == math.inf


def test_bending_alternates_and_the_rest_pulsates_unless_the_load_reverses():
    greatest = Stresses(tension=10, bending=60, torsion=40)
    assert din743.in_a_turning_shaft(greatest, reverses=False) == ((5, 60, 20), (5, 0, 20))
    assert din743.in_a_turning_shaft(greatest, reverses=True) == ((10, 60, 40), (0, 0, 0))


def test_the_nominal_stresses_of_a_round_bar():
    """One of 20 mm has 314.16 mm², and section moduli of 785.4 and 1570.8 mm³."""
    assert din743.nominal(20, 3141.6, 78.54, 314.16) == pytest.approx((10, 100, 200), rel=1e-5)


def test_a_hollow_shafts_stresses():
    """A tube of 50 by 30 mm has 1256.6 mm², and 10,681 mm³ in bending."""
    found = din743.nominal(50, 10_000, 200, 600, bore=30)
    assert found == pytest.approx((7.958, 18.724, 28.086), rel=1e-4)
