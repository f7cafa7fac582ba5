"""Friction, losses, pitting, wear and root strength of a worm set, following DIN 3996:1998.

The formulas are at second hand, from one program's documentation. They hold for a hardened and
ground steel worm on a bronze wheel in an oil bath, and not for ZC flanks. Angles are in degrees.
"""

from math import log10, pi
from typing import Literal, NamedTuple

from ..formulas.functions import cos, maximum, minimum, sqrt, tan


class Oil(NamedTuple):
    name: str
    base: Literal["mineral", "synthetic"]
    viscosities: tuple[float, float]  # mm²/s at 40 and 100 °C
    density: float  # kg/l at 15 °C
    expansion: float  # k_ρ
    pressure_exponent: float  # c_α
    pitting_factor: float  # Z_oil
    limit: float  # °C


class Elastic(NamedTuple):
    modulus: float
    poisson: float


class Bronze(NamedTuple):
    name: str
    elastic: Elastic
    friction_factor: float  # Y_W
    pitting_limit: float
    shear_limit: float
    wear_factors: dict[str, float]  # W_ML, by the oil's base


class Proportions(NamedTuple):
    """Of a set. All lengths are in axial modules."""

    worm_diameter: float  # q
    ratio: float
    teeth: int
    profile_shift: float
    face_width: float


STEEL = Elastic(206_000, 0.3)
OILS = {
    "mineral": Oil(
        "Mineral gear oil ISO VG 460", "mineral", (460, 30), 0.9, 7e-4, 1.7e-8, 0.89, 90
    ),
    "synthetic": Oil(
        "Polyglycol oil ISO VG 460", "synthetic", (460, 75), 1.05, 7.7e-4, 1.3e-8, 1, 100
    ),
}
BRONZES = {
    "bronze": Bronze(
        "CuSn12", Elastic(88_300, 0.35), 1, 425, 92, {"mineral": 1.6, "synthetic": 2.25}
    ),
    "GZ-CuSn12Ni": Bronze(
        "CuSn12Ni2", Elastic(98_100, 0.35), 0.95, 520, 100, {"mineral": 1, "synthetic": 1.75}
    ),
}


def pressure_figure(shape: Proportions) -> float:
    """p*, for the mean Hertzian pressure."""
    q, u, z, x, _ = shape
    figure = 0.4 + x / u + 0.01 * z - 0.083 * _bearing_width(shape) + sqrt(2 * q - 1) / 6.9
    return 1.03 * (figure + (q + 50 * (u + 1) / u) / (15.9 + 37.5 * q))


def film_figure(shape: Proportions) -> float:
    """h*, for the mean thickness of the oil film."""
    q, u, z, x, _ = shape
    figure = 0.018 + q / (7.86 * (q + z)) + 1 / z + x / 110 - u / 36300
    return figure + _bearing_width(shape) / 370.4 - sqrt(2 * q - 1) / 213.9


def sliding_figure(ratio: float, lead_angle: float) -> float:
    """s*, for the mean sliding path."""
    return 0.78 + 0.21 * ratio + 5.6 / tan(lead_angle)


def friction(
    oil: Oil, bronze: Bronze, *, sliding_speed: float, centre_distance: float, film: float
) -> float:
    """The mean along the thread, for a speed in m/s and the `film_figure`."""
    if oil.base == "mineral":
        basic = minimum(0.1, 0.033 + 0.079 / (sliding_speed + 0.2) ** 1.55)
    else:
        basic = minimum(0.094, 0.024 + 0.0032 / (sliding_speed + 0.1) ** 1.71)
    size = minimum(250, maximum(65, centre_distance))
    return basic * (sqrt(100 / size) * sqrt(0.07 / film)) * bronze.friction_factor


def mesh_efficiency(lead_angle: float, thread_friction: float) -> float:
    """With the worm driving."""
    lead = tan(lead_angle)
    return lead * (1 - thread_friction * lead) / (lead + thread_friction)


def mesh_loss(torque: float, wheel_speed: float, efficiency: float) -> float:
    """In W."""
    return 0.1 * torque * wheel_speed * (1 / efficiency - 1)


def idle_loss(centre_distance: float, worm_diameter: float, worm_speed: float) -> float:
    """Of the churning oil and of two seals, in W."""
    churning: float = 0.89e-4 * centre_distance * worm_speed ** (4 / 3)
    return churning + 2 * 11.78e-6 * worm_diameter**2 * worm_speed


def bearing_loss_share(
    centre_distance: float, ratio: float, wheel_diameter: float, *, opposed: bool
) -> float:
    """The bearings' loss over the output power. An opposed pair loses more than one that floats."""
    share: float = (0.03 if opposed else 0.013) * centre_distance**0.44 * ratio / wheel_diameter
    return share


def rim_heating(loss: float, worm_speed: float, face_width: float, wheel_diameter: float) -> float:
    """By how many K the mesh's loss in W makes the wheel warmer than the oil."""
    transfer = (1940 + 15 * maximum(worm_speed, 150)) / 1e6
    return loss / (transfer * face_width * wheel_diameter)


def reduced_modulus(worm: Elastic, wheel: Elastic) -> float:
    return 2 / sum((1 - poisson**2) / modulus for modulus, poisson in (worm, wheel))


def flank_stress(
    torque: float, *, pressure: float, modulus: float, centre_distance: float
) -> float:
    """The mean Hertzian stress, from the `pressure_figure` and the `reduced_modulus`."""
    return 4 / pi * sqrt(1000 * pressure * torque * modulus / centre_distance**3)


def pitting_limit(
    oil: Oil, bronze: Bronze, *, life: float, sliding_speed: float, centre_distance: float
) -> float:
    """The flank stress that the wheel stands for a life in hours."""
    factors = minimum(1.6, (25000 / life) ** (1 / 6)) * sqrt(5 / (4 + sliding_speed))
    factors *= sqrt(3000 / (2900 + centre_distance)) * oil.pitting_factor
    return bronze.pitting_limit * factors


def viscosity(oil: Oil, temperature: float) -> float:
    """The dynamic one in Pa·s, on the straight line of Ubbelohde and Walther."""
    cold, hot = (log10(log10(each + 0.7)) for each in oil.viscosities)
    share = log10((temperature + 273) / 313) / log10(373 / 313)
    kinematic: float = 10**10 ** (cold + share * (hot - cold)) - 0.7
    return kinematic * oil.density / (1 + oil.expansion * (temperature - 15)) / 1000


def oil_film(
    oil: Oil,
    torque: float,
    *,
    film: float,
    viscosity: float,
    worm_speed: float,
    centre_distance: float,
    modulus: float,
) -> float:
    """Its mean thickness in µm, from the `film_figure` and the `reduced_modulus`."""
    carried = 21 * film * oil.pressure_exponent**0.6 * (viscosity * worm_speed) ** 0.7
    thickness: float = carried * centre_distance**1.39 * modulus**0.03 / torque**0.13
    return thickness


def wear_intensity(oil: Oil, *, oil_film: float, stress: float, viscosity: float) -> float:
    """J0: the wear for each millimetre of sliding."""
    figure = oil_film * minimum(1, (450 / stress) ** 4.5)
    if oil.base == "mineral":
        return minimum(4e-7, 6.5e-11 * figure**-2.68)
    intensity: float = 2.23e-10 * (figure * viscosity**-0.35) ** -1.91
    return intensity


def wear_path(
    *,
    sliding: float,
    stress: float,
    centre_distance: float,
    modulus: float,
    life: float,
    wheel_speed: float,
) -> float:
    """How far a point of the flank is slid over in a life in hours, from the `sliding_figure`."""
    return sliding * stress * centre_distance / modulus * 60 * life * wheel_speed


def wear_limit(axial_module: float, lead_angle: float) -> float:
    """The wear at which the teeth are used up."""
    return 0.3 * axial_module * cos(lead_angle)


def root_thickness(
    *, axial_module: float, lead_angle: float, pressure_angle: float, dedendum: float, wear: float
) -> float:
    """Of a wheel's tooth that is worn by so much."""
    flare = 2 * dedendum * tan(pressure_angle)
    return 1.06 * (pi * axial_module / 2 + (flare - wear) / cos(lead_angle))


def root_shear(
    torque: float, *, wheel_diameter: float, face_width: float, thickness: float, lead_angle: float
) -> float:
    """The nominal stress at a root of this `thickness`."""
    force = 2000 * torque / wheel_diameter
    return 0.5 * 2.9 * force / (face_width * thickness * cos(lead_angle))


def deflection_limit(axial_module: float) -> float:
    """How far the worm may bend at the mesh. Some allow only 0.004 modules."""
    return 0.04 * sqrt(axial_module)


def _bearing_width(shape: Proportions) -> float:
    """Flank beyond the worm's tip circle carries nothing."""
    return minimum(shape.face_width, 2 * sqrt(shape.worm_diameter + 1) + 2.5)
