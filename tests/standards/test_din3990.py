"""DIN 3990, against two other programs, and against the closed formulas of the textbooks."""

import math

import gearwright as gw
import pytest
from gearwright.selection.standards import din3990

ALPHA = math.radians(20)


def pair_of(first, second, **shared):
    shared = {"module": 3} | shared
    return gw.SpurPair(pinion=shared | first, gear=shared | second)


def test_a_shifted_pair_agrees_with_another_program():
    """The figures are those of hanslhansl/din3990."""
    pinion, gear = (
        gw.SpurGear(module=4, teeth=z, profile_shift=x, tip_diameter=4 * (z + 2 + 2 * x))
        for z, x in ((19, 0.5), (104, 0.15))
    )
    mesh = din3990.mesh_factors(gw.SpurPair(pinion=pinion, gear=gear))
    assert (mesh.contact_ratio, mesh.zone_factor) == pytest.approx((1.5363, 2.3959), abs=5e-5)
    force, factors = 2000 * (9550 * 55 / 980) / 76, mesh.zone_factor * din3990.ELASTICITY
    sizes = {"diameter": 76, "width": 48.64, "ratio": 104 / 19, "internal": False}
    flank = din3990.flank_stress(force, factors=factors * mesh.flank_contact_factor, **sizes)
    assert flank == pytest.approx(875.4, abs=0.06)
    sizes = {"contact": mesh.root_contact_factor, "width": 48.64, "module": 4}
    forms = [math.prod(din3990.tooth_form(each)) for each in (pinion, gear)]
    roots = [din3990.root_stress(force, form=form, **sizes) for form in forms]
    assert roots == pytest.approx([230.2, 232.4], abs=0.05)


@pytest.mark.parametrize(
    ("helix", "width", "factors"),
    [
        (20, 30, (1.52052, 1.08868, 2.37132, 0.81097, 1, 0.83333)),
        (12, 20, (1.60658, 0.44120, 2.44973, 0.84878, 1.04371, 0.95588)),
    ],
)
def test_a_helical_pair_agrees_with_another_program(helix, width, factors):
    """The figures are python-gearbox's."""
    pair = pair_of(
        {"teeth": 20}, {"teeth": 50, "hand": "left"}, helix_angle=helix, face_width=width
    )
    mesh, slant = din3990.mesh_factors(pair), din3990.helix_factors(pair)
    found = mesh.contact_ratio, slant.overlap_ratio, mesh.zone_factor, mesh.flank_contact_factor
    assert (*found, mesh.single_contact_factor, slant.root_helix_factor) == pytest.approx(
        factors, abs=1e-5
    )
    twin = factors[0] / (1 - (math.sin(math.radians(helix)) * math.cos(ALPHA)) ** 2)
    assert mesh.root_contact_factor == pytest.approx(0.25 + 0.75 / twin, rel=1e-5)
    assert slant.helix_sharing_factor == pytest.approx(twin, rel=1e-5)
    assert slant.flank_helix_factor**2 == pytest.approx(math.cos(math.radians(helix)))


def test_the_helix_factors_end_at_their_limits():
    steep = pair_of({"teeth": 20, "face_width": 50}, {"teeth": 50, "hand": "left"}, helix_angle=40)
    assert din3990.helix_factors(steep).root_helix_factor == 0.75
    assert din3990.helix_factors(steep).overlap_ratio == pytest.approx(
        30 * 0.642788 / (3 * math.pi)
    )
    stubs = {"teeth": 20, "tip_diameter": 65}
    short = pair_of(stubs, stubs | {"hand": "left"}, helix_angle=10)
    assert din3990.helix_factors(short).helix_sharing_factor == 1.4


def test_a_helical_tooth_has_the_form_of_its_spur_twin():
    """With a helix of 28.2°, 28 teeth are as 39.59 straight ones."""
    twins = [din3990.tooth_form(gw.SpurGear(module=3, teeth=teeth)) for teeth in (39, 40)]
    slant = math.radians(28.2)
    teeth = 28 / (math.cos(slant) * (1 - (math.sin(slant) * math.cos(ALPHA)) ** 2))
    between = [low + (teeth - 39) * (high - low) for low, high in zip(*twins, strict=True)]
    helical = din3990.tooth_form(gw.SpurGear(module=3, teeth=28, helix_angle=28.2))
    assert helical == pytest.approx(between, rel=1e-4)


def test_an_internal_gears_tooth_has_the_form_of_a_racks():
    fillet, rise = 0.25, math.tan(ALPHA)
    chord = 2 * (
        math.pi / 4 + (1.25 - fillet) * rise + fillet / math.cos(ALPHA) - fillet * 0.75**0.5
    )
    arm = 2.25 - (math.pi / 4 - rise) * rise - fillet / 2
    notch = (1.2 + 0.13 * chord / arm) * (chord / (2 * fillet)) ** (1 / (1.21 + 2.3 * arm / chord))
    ring = gw.SpurGear(module=3, teeth=100, internal=True)
    assert din3990.tooth_form(ring) == pytest.approx((6 * arm / chord**2, notch), rel=1e-3)


def rolled(gear):
    """The tangent of the pressure angle at its tip."""
    return math.sqrt((gear.tip_diameter / gear.base_diameter) ** 2 - 1)


@pytest.mark.parametrize(
    ("first", "second", "internal"), [(20, 50, False), (50, 20, False), (24, 100, True)]
)
def test_contact_ratio_and_single_contact_by_the_textbooks(first, second, internal):
    pair = pair_of({"teeth": first}, {"teeth": second, "internal": internal})
    teeth, rise = (first, -second if internal else second), math.tan(ALPHA)
    tips = rolled(pair.pinion), rolled(pair.gear)
    ratio = sum(z * (tip - rise) for z, tip in zip(teeth, tips, strict=True)) / math.tau
    singles = [
        rise
        / math.sqrt(
            (tips[k] - math.tau / teeth[k]) * (tips[1 - k] - (ratio - 1) * math.tau / teeth[1 - k])
        )
        for k in (0, 1)
    ]
    mesh = din3990.mesh_factors(pair)
    assert (mesh.contact_ratio, mesh.single_contact_factor) == pytest.approx((ratio, max(singles)))
    assert mesh.zone_factor == pytest.approx(2.49457, rel=1e-5)


@pytest.mark.parametrize("teeth", [(10, 60), (60, 10)])
def test_undercut_ends_the_contact_at_the_small_gears_base_circle(teeth):
    pair = pair_of(*({"teeth": each} for each in teeth))
    small = min(pair.pinion, pair.gear, key=lambda gear: gear.teeth)
    assert din3990.mesh_factors(pair).contact_ratio == pytest.approx(10 * rolled(small) / math.tau)


def test_a_ring_presses_its_flanks_less():
    sizes = {"factors": 400, "diameter": 50, "width": 20, "ratio": 5}
    stresses = [din3990.flank_stress(5000, internal=each, **sizes) for each in (False, True)]
    assert stresses == pytest.approx([400 * math.sqrt(6), 400 * math.sqrt(4)])


def test_the_elasticity_of_steel_and_of_a_plastic_on_it():
    assert din3990.elasticity(206_000, 206_000) == pytest.approx(189.8, abs=0.02)
    assert din3990.elasticity(206_000, 3000) == pytest.approx(33.454, abs=0.001)
