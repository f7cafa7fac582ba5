"""DIN 3996, against a published example, and against figures worked out apart from the product."""

import math

import pytest
from gearwright.selection.standards import din3996
from gearwright.selection.standards.din3996 import BRONZES, OILS, STEEL, Elastic, Proportions

MINERAL, POLYGLYCOL = OILS["mineral"], OILS["synthetic"]
TIN, NICKEL = BRONZES["bronze"], BRONZES["GZ-CuSn12Ni"]


def near(expected):
    return pytest.approx(expected, rel=1e-5, abs=0)


def test_the_published_example():
    """A set of 1 start and 50 teeth, module 5, gives 2.224 kW from 900 rpm for 1000 hours."""
    oil = MINERAL._replace(viscosities=(46, 9), density=1.035)
    bronze = TIN._replace(elastic=Elastic(88_000, 0.3), pitting_limit=400)
    shape, lead = Proportions(10, 50, 50, 0, 9), math.degrees(math.atan(0.1))
    torque, size = 9550 * 2.224 / 18, {"centre_distance": 150}
    speed, film = 50 * 900 / (19098 * math.cos(math.atan(0.1))), din3996.film_figure(shape)
    friction = din3996.friction(oil, bronze, sliding_speed=speed, film=film, **size)
    efficiency = din3996.mesh_efficiency(lead, friction)
    losses = din3996.mesh_loss(torque, 18, efficiency) + din3996.idle_loss(150, 50, 900)
    losses += 2224 * din3996.bearing_loss_share(150, 50, 250, opposed=False)
    assert (efficiency, losses) == pytest.approx((0.688, 1183), rel=0.002)

    stiff = size | {"modulus": din3996.reduced_modulus(STEEL, bronze.elastic)}
    stress = din3996.flank_stress(torque, pressure=din3996.pressure_figure(shape), **stiff)
    limit = din3996.pitting_limit(oil, bronze, life=1000, sliding_speed=speed, **size)
    assert (stress, limit / stress) == pytest.approx((272.8, 1.835), rel=0.002)

    thin = {"viscosity": din3996.viscosity(oil, 87.35)}
    oil_film = din3996.oil_film(oil, torque, film=film, worm_speed=900, **thin, **stiff)
    sliding = din3996.sliding_figure(50, lead)
    wear = din3996.wear_path(sliding=sliding, stress=stress, life=1000, wheel_speed=18, **stiff)
    wear *= din3996.wear_intensity(oil, oil_film=oil_film, stress=stress, **thin)
    assert wear == pytest.approx(0.959, rel=0.02)

    root = din3996.root_thickness(
        axial_module=5, lead_angle=lead, pressure_angle=20, dedendum=6.25, wear=wear
    )
    shear = din3996.root_shear(
        torque, wheel_diameter=250, face_width=45, thickness=root, lead_angle=lead
    )
    assert shear == pytest.approx(25.16, rel=0.002)


@pytest.mark.parametrize(
    ("shift", "width", "figures"),
    [(0.4, 7, (1.05032, 0.0683573)), (-0.5, 12, (0.829389, 0.0642251))],
    ids=["shifted", "wider than the worm"],
)
def test_the_figures_of_a_sets_shape(shift, width, figures):
    shape = Proportions(worm_diameter=8, ratio=10, teeth=40, profile_shift=shift, face_width=width)
    assert (din3996.pressure_figure(shape), din3996.film_figure(shape)) == near(figures)
    assert din3996.sliding_figure(10, 20) == near(18.2659)


@pytest.mark.parametrize(
    ("oil", "bronze", "speed", "size", "friction"),
    [
        (MINERAL, TIN, 3, 100, 0.0497084),
        (MINERAL, TIN, 0.1, 40, 0.133973),
        (POLYGLYCOL, NICKEL, 0.4, 160, 0.027962),
        (POLYGLYCOL, NICKEL, 0, 400, 0.0610035),
    ],
)
def test_friction_within_and_at_its_limits(oil, bronze, speed, size, friction):
    found = din3996.friction(oil, bronze, sliding_speed=speed, centre_distance=size, film=0.06)
    assert found == near(friction)


def test_the_efficiency_is_that_of_a_screw():
    angle = math.radians(20)
    assert din3996.mesh_efficiency(20, 0.05) == near(
        math.tan(angle) / math.tan(angle + math.atan(0.05))
    )


def test_the_losses_and_the_heat_of_the_rim():
    assert din3996.mesh_loss(300, 50, 0.75) == near(500)
    assert din3996.idle_loss(100, 40, 1500) == near(209.363)
    shares = [din3996.bearing_loss_share(100, 20, 160, opposed=each) for each in (True, False)]
    assert shares == near([0.0284467, 0.0123269])
    assert [din3996.rim_heating(400, n, 30, 160) for n in (1000, 60)] == near([4.91932, 19.8886])


@pytest.mark.parametrize(
    ("oil", "bronze", "life", "limit"),
    [
        (MINERAL, TIN, 25_000, 314.481),
        (POLYGLYCOL, NICKEL, 5000, 565.346),
        (POLYGLYCOL, NICKEL, 100, 691.734),
    ],
)
def test_the_pitting_limit_rises_for_a_short_life_but_not_without_end(oil, bronze, life, limit):
    assert din3996.pitting_limit(
        oil, bronze, life=life, sliding_speed=3, centre_distance=200
    ) == near(limit)


def test_the_stiffness_and_the_stress_of_the_flanks():
    moduli = [din3996.reduced_modulus(STEEL, each.elastic) for each in (TIN, NICKEL)]
    assert moduli == near([139_322, 149_673])
    stress = din3996.flank_stress(250, pressure=0.8, modulus=200_000, centre_distance=100)
    assert stress == near(4 / math.pi * 200)


@pytest.mark.parametrize(
    ("oil", "viscosity", "film"), [(MINERAL, 0.0793397, 0.241636), (POLYGLYCOL, 0.16652, 0.205711)]
)
def test_the_oil_at_70_degrees_and_its_film(oil, viscosity, film):
    assert din3996.viscosity(oil, 70) == near(viscosity)
    sizes = {"film": 0.06, "viscosity": 0.08, "centre_distance": 100, "modulus": 140_000}
    assert din3996.oil_film(oil, 300, worm_speed=1000, **sizes) == near(film)


@pytest.mark.parametrize(
    ("oil", "film", "stress", "intensity"),
    [
        (MINERAL, 0.3, 300, 1.63768e-9),
        (MINERAL, 0.3, 520, 9.36453e-9),
        (MINERAL, 0.02, 300, 4e-7),
        (POLYGLYCOL, 0.3, 300, 4.10884e-10),
        (POLYGLYCOL, 0.3, 520, 1.42366e-9),
    ],
)
def test_wear_rises_with_a_thin_film_and_a_high_stress(oil, film, stress, intensity):
    assert din3996.wear_intensity(oil, oil_film=film, stress=stress, viscosity=0.08) == near(
        intensity
    )


def test_the_path_of_wear_and_what_each_bronze_makes_of_it():
    sizes = {"sliding": 20, "stress": 280, "centre_distance": 100, "modulus": 140_000}
    assert din3996.wear_path(life=1000, wheel_speed=50, **sizes) == near(4 * 3e6)
    factors = [each.wear_factors[oil.base] for each in (TIN, NICKEL) for oil in OILS.values()]
    assert factors == [1.6, 2.25, 1, 1.75]


def test_a_worn_root():
    root = din3996.root_thickness(
        axial_module=4, lead_angle=20, pressure_angle=20, dedendum=4.8, wear=0.5
    )
    shear = din3996.root_shear(
        300, wheel_diameter=160, face_width=30, thickness=root, lead_angle=20
    )
    assert (root, shear, din3996.wear_limit(4, 20)) == near((10.0376, 19.2159, 1.12763))
    assert (TIN.shear_limit, NICKEL.shear_limit) == (92, 100)


def test_the_limit_of_a_worms_deflection():
    assert din3996.deflection_limit(6.25) == near(0.1)
