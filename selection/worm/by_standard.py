"""An own worm set's figures by DIN 3996, entered on its worksheet."""

from ...records.worm import DEDENDUM, WormSet
from ..formulas import Worksheet, minimum, plain
from ..standards import din3996
from ..standards.din3996 import Bronze, Oil


def proportions_of(gears: WormSet) -> din3996.Proportions:
    module = gears.axial_module
    return din3996.Proportions(
        worm_diameter=gears.worm_reference_diameter / module,
        ratio=gears.ratio,
        teeth=gears.teeth,
        profile_shift=gears.profile_shift * gears.module / module,
        face_width=gears.face_width / module,
    )


def enter_shape(s: Worksheet, gears: WormSet) -> None:
    """Enter its three figures for the mean pressure, film and sliding path."""
    s.axial_module_mm = s.dimension(gears, "axial_module")
    s.face_width_mm = s.dimension(gears, "face_width")
    shape = proportions_of(gears)
    s.pressure_figure = s.read(din3996.pressure_figure(shape), "DIN 3996", origin="estimated")
    s.film_figure = s.read(din3996.film_figure(shape), "DIN 3996", origin="estimated")
    s.sliding_figure = s.estimated(din3996.sliding_figure(s.ratio, s.lead_angle_deg))


def enter_losses(s: Worksheet, *, opposed: bool) -> None:
    """Enter the losses outside the mesh."""
    a = s.centre_distance_mm
    s.idle_loss_kW = s.estimated(din3996.idle_loss(a, s.worm_diameter_mm, s.input_speed_rpm) / 1000)
    share = din3996.bearing_loss_share(a, s.ratio, s.wheel_diameter_mm, opposed=opposed)
    s.support_loss_share = s.estimated(share)


def enter_pitting(s: Worksheet, oil: Oil, bronze: Bronze) -> None:
    """Enter the flanks' stress at `rated_torque_Nm`, and its limit for `life_h`."""
    modulus = din3996.reduced_modulus(din3996.STEEL, bronze.elastic)
    s.reduced_modulus_MPa = s.read(modulus, f"Steel on {bronze.name}", origin="estimated")
    enter_flank_stress(s)
    limit = din3996.pitting_limit(
        oil,
        bronze,
        life=s.life_h,
        sliding_speed=s.sliding_speed_m_s,
        centre_distance=s.centre_distance_mm,
    )
    s.flank_limit_MPa = s.estimated(limit)


def enter_flank_stress(s: Worksheet) -> None:
    s.flank_stress_MPa = din3996.flank_stress(
        s.rated_torque_Nm,
        pressure=s.pressure_figure,
        modulus=s.reduced_modulus_MPa,
        centre_distance=s.centre_distance_mm,
    )


def enter_wear(s: Worksheet, oil: Oil, bronze: Bronze) -> None:
    """Enter the wear in `life_h`. The worksheet holds the pitting and `wheel_temperature_C`."""
    heat, stress = s.wheel_temperature_C, s.flank_stress_MPa
    s.rim_viscosity = s.read(din3996.viscosity(oil, plain(heat)), oil.name, heat)
    s.oil_film = din3996.oil_film(
        oil,
        s.rated_torque_Nm,
        film=s.film_figure,
        viscosity=s.rim_viscosity,
        worm_speed=s.input_speed_rpm,
        centre_distance=s.centre_distance_mm,
        modulus=s.reduced_modulus_MPa,
    )
    intensity = din3996.wear_intensity(
        oil, oil_film=s.oil_film, stress=stress, viscosity=s.rim_viscosity
    )
    path = din3996.wear_path(
        sliding=s.sliding_figure,
        stress=stress,
        centre_distance=s.centre_distance_mm,
        modulus=s.reduced_modulus_MPa,
        life=s.life_h,
        wheel_speed=s.output_speed_rpm,
    )
    s.flank_wear_mm = intensity * bronze.wear_factors[oil.base] * path
    s.wear_limit_mm = s.estimated(din3996.wear_limit(s.axial_module_mm, s.lead_angle_deg))


def enter_root(s: Worksheet, gears: WormSet) -> None:
    """Enter the shear in a tooth that is as worn as the worksheet says."""
    s.root_thickness_mm = din3996.root_thickness(
        axial_module=s.axial_module_mm,
        lead_angle=s.lead_angle_deg,
        pressure_angle=gears.pressure_angle,
        dedendum=DEDENDUM * gears.module,
        wear=minimum(s.flank_wear_mm, s.wear_limit_mm) if "flank_wear_mm" in s else 0,
    )
    s.root_shear_MPa = din3996.root_shear(
        s.rated_torque_Nm,
        wheel_diameter=s.wheel_diameter_mm,
        face_width=s.face_width_mm,
        thickness=s.root_thickness_mm,
        lead_angle=s.lead_angle_deg,
    )
