"""Friction, pitting, wear and root strength of a bronze wheel, after DIN 3996:1998."""

from collections.abc import Callable
from math import log10, pi
from typing import NamedTuple

from ...records.worm import WormSet
from ..formulas import Worksheet, cos, maximum, minimum, plain, sqrt, tan

_WORM = 206_000, 0.3  # modulus in MPa, and Poisson's ratio


class Oil(NamedTuple):
    name: str
    viscosities: tuple[float, float]  # mm²/s at 40 and 100 °C
    density: float  # kg/l at 15 °C
    expansion: float  # k_ρ
    pressure_exponent: float  # c_α
    pitting_factor: float  # Z_oil
    limit: float  # °C
    friction: Callable[[float], float]  # µ0, by the sliding speed
    wear: Callable[[float], float]  # J0, by the film's figure
    film_exponent: float  # of the viscosity, in that figure


class Bronze(NamedTuple):
    name: str
    modulus: float
    poisson: float
    friction_factor: float  # Y_W
    pitting_limit: float
    shear_limit: float
    wear_factors: dict[str, float]  # W_ML, by the oil


OILS = {
    "mineral": Oil(
        "Mineral gear oil ISO VG 460", (460, 30), 0.9, 7e-4, 1.7e-8, 0.89, 90,
        lambda speed: minimum(0.1, 0.033 + 0.079 / (speed + 0.2) ** 1.55),
        lambda film: minimum(4e-7, 6.5e-11 * film**-2.68), 0,
    ),
    "synthetic": Oil(
        "Polyglycol oil ISO VG 460", (460, 75), 1.05, 7.7e-4, 1.3e-8, 1, 100,
        lambda speed: minimum(0.094, 0.024 + 0.0032 / (speed + 0.1) ** 1.71),
        lambda film: 2.23e-10 * film**-1.91, -0.35,
    ),
}  # fmt: skip
BRONZES = {
    "bronze": Bronze("CuSn12", 88_300, 0.35, 1, 425, 92, {"mineral": 1.6, "synthetic": 2.25}),
    "GZ-CuSn12Ni": Bronze(
        "CuSn12Ni2", 98_100, 0.35, 0.95, 520, 100, {"mineral": 1, "synthetic": 1.75}
    ),
}


def enter_shape(s: Worksheet, gears: WormSet) -> None:
    """Its three figures for the mean pressure, film and sliding path."""
    s.axial_module_mm = s.dimension(gears, "axial_module")
    s.face_width_mm = s.dimension(gears, "face_width")
    q, u, z = s.worm_diameter_mm / s.axial_module_mm, s.ratio, gears.teeth
    x = gears.profile_shift * gears.module / gears.axial_module
    width, root = s.face_width_mm / s.axial_module_mm, sqrt(2 * q - 1)
    # Flank beyond the worm's tip circle carries nothing.
    width = minimum(width, 2 * sqrt(q + 1) + 2.5)
    pressure = 0.4 + x / u + 0.01 * z - 0.083 * width + root / 6.9
    pressure += (q + 50 * (u + 1) / u) / (15.9 + 37.5 * q)
    film = 0.018 + q / (7.86 * (q + z)) + 1 / z + x / 110 - u / 36300 + width / 370.4 - root / 213.9
    s.pressure_figure = s.read(plain(1.03 * pressure), "DIN 3996", origin="estimated")
    s.film_figure = s.read(plain(film), "DIN 3996", origin="estimated")
    s.sliding_figure = s.estimated(0.78 + 0.21 * u + 5.6 / tan(s.lead_angle_deg))


def friction(s: Worksheet, oil: Oil, bronze: Bronze, speed: float) -> float:
    size = minimum(250, maximum(65, s.centre_distance_mm))
    shape = sqrt(100 / size) * sqrt(0.07 / s.film_figure)
    return oil.friction(speed) * shape * bronze.friction_factor


def enter_losses(s: Worksheet, *, opposed: bool) -> None:
    """Those outside the mesh: of churning and two seals, and the bearings' share of the output."""
    a, speed = s.centre_distance_mm, s.input_speed_rpm
    seals = 2 * 11.78e-6 * s.worm_diameter_mm**2 * speed
    s.idle_loss_kW = s.estimated((0.89e-4 * a * speed ** (4 / 3) + seals) / 1000)
    share = (0.03 if opposed else 0.013) * a**0.44 * s.ratio / s.wheel_diameter_mm
    s.support_loss_share = s.estimated(share)


def mesh_loss(s: Worksheet, torque: float) -> float:
    """In W."""
    return 0.1 * torque * s.output_speed_rpm * (1 / s.efficiency - 1)


def enter_pitting(s: Worksheet, oil: Oil, bronze: Bronze) -> None:
    """At `rated_torque_Nm`, for `life_h`."""
    yielding = (1 - _WORM[1] ** 2) / _WORM[0] + (1 - bronze.poisson**2) / bronze.modulus
    s.reduced_modulus_MPa = s.read(2 / yielding, f"Steel on {bronze.name}", origin="estimated")
    a = s.centre_distance_mm
    enter_flank_stress(s)
    factors = minimum(1.6, (25000 / s.life_h) ** (1 / 6)) * sqrt(5 / (4 + s.sliding_speed_m_s))
    factors *= sqrt(3000 / (2900 + a)) * oil.pitting_factor
    s.flank_limit_MPa = s.estimated(bronze.pitting_limit * factors)


def enter_flank_stress(s: Worksheet) -> None:
    load = 1000 * s.pressure_figure * s.rated_torque_Nm * s.reduced_modulus_MPa
    s.flank_stress_MPa = 4 / pi * sqrt(load / s.centre_distance_mm**3)


def enter_wear(s: Worksheet, oil: Oil, material_factor: float) -> None:
    """The worksheet holds the pitting and `wheel_temperature_C`."""
    heat, a, stress = s.wheel_temperature_C, s.centre_distance_mm, s.flank_stress_MPa
    density = oil.density / (1 + oil.expansion * (plain(heat) - 15))
    s.rim_viscosity = s.read(_viscosity(oil, plain(heat)) * density / 1000, oil.name, heat)
    viscosity, modulus = s.rim_viscosity, s.reduced_modulus_MPa
    film = 21 * s.film_figure * oil.pressure_exponent**0.6 * (viscosity * s.input_speed_rpm) ** 0.7
    s.oil_film = film * a**1.39 * modulus**0.03 / s.rated_torque_Nm**0.13
    figure = s.oil_film * minimum(1, (450 / stress) ** 4.5) * viscosity**oil.film_exponent
    path = s.sliding_figure * stress * a / modulus * 60 * s.life_h * s.output_speed_rpm
    s.flank_wear_mm = oil.wear(figure) * material_factor * path
    s.wear_limit_mm = s.estimated(0.3 * s.axial_module_mm * cos(s.lead_angle_deg))


def enter_root(s: Worksheet, gears: WormSet, dedendum: float) -> None:
    """Of a tooth that is as worn as the worksheet says. `dedendum` is in mm."""
    slant, module = cos(s.lead_angle_deg), s.axial_module_mm
    flare = 2 * dedendum * tan(gears.pressure_angle)
    worn = minimum(s.flank_wear_mm, s.wear_limit_mm) if "flank_wear_mm" in s else 0
    s.root_thickness_mm = 1.06 * (pi * module / 2 + (flare - worn) / slant)
    force = 2000 * s.rated_torque_Nm / s.wheel_diameter_mm
    s.root_shear_MPa = 0.5 * 2.9 * force / (s.face_width_mm * s.root_thickness_mm * slant)


def _viscosity(oil: Oil, temperature: float) -> float:
    """In mm²/s, on the straight line of Ubbelohde and Walther."""
    cold, hot = (log10(log10(each + 0.7)) for each in oil.viscosities)
    share = log10((temperature + 273) / 313) / log10(373 / 313)
    return float(10**10 ** (cold + share * (hot - cold)) - 0.7)
