"""An own worm set's figures by DIN 3996, entered on its worksheet."""

from typing import NamedTuple

from ...records.worm import WormSet
from ..formulas import Values, Worksheet, minimum, plain
from ..standards import din3996
from ..standards.din3996 import Bronze, Oil
from .values import Diameters, Efficiency, RunningSet


class MeshFigures(Values):
    axial_module_mm: float
    face_width_mm: float
    pressure_figure: float
    film_figure: float
    sliding_figure: float


class Friction(Values):
    sliding_speed_m_s: float
    mesh_friction: float
    pressure_angle_deg: float
    thread_friction: float


class Flanks(Values):
    reduced_modulus_MPa: float
    flank_stress_MPa: float
    flank_limit_MPa: float


class Wear(Values):
    rim_viscosity: float
    oil_film: float
    flank_wear_mm: float
    wear_limit_mm: float
    permissible_wear_mm: float


class Root(Values):
    root_thickness_mm: float
    root_shear_MPa: float
    root_shear_limit_MPa: float


class OwnSet(NamedTuple):
    """A set at its speed, with all that follows without a load.

    It has no `shape` where its proportions are past those that the standard covers.
    """

    running: RunningSet
    diameters: Diameters
    shape: MeshFigures | None
    friction: Friction
    losses: Efficiency


def proportions_of(gears: WormSet) -> din3996.Proportions:
    module = gears.axial_module
    return din3996.Proportions(
        worm_diameter=gears.worm_reference_diameter / module,
        ratio=gears.ratio,
        teeth=gears.teeth,
        profile_shift=gears.profile_shift * gears.module / module,
        face_width=gears.face_width / module,
    )


def enter_shape(s: Worksheet, running: RunningSet, lead_angle: float) -> MeshFigures:
    """Enter its three figures for the mean pressure, film and sliding path."""
    gears, shape = running.gears, s.new(MeshFigures)
    shape.axial_module_mm = s.dimension(gears, "axial_module")
    shape.face_width_mm = s.dimension(gears, "face_width")
    sizes = proportions_of(gears)
    shape.pressure_figure = s.read(din3996.pressure_figure(sizes), "DIN 3996", origin="estimated")
    shape.film_figure = s.read(din3996.film_figure(sizes), "DIN 3996", origin="estimated")
    shape.sliding_figure = s.estimated(din3996.sliding_figure(running.speeds.ratio, lead_angle))
    return shape


def add_losses(s: Worksheet, own: OwnSet, *, opposed: bool) -> None:
    """Add the losses outside the mesh."""
    a, speeds, diameters = own.running.centre_distance, own.running.speeds, own.diameters
    idling = din3996.idle_loss(a, diameters.worm_diameter_mm, speeds.input_speed_rpm)
    own.losses.idle_loss_kW = s.estimated(idling / 1000)
    share = din3996.bearing_loss_share(
        a, speeds.ratio, diameters.wheel_diameter_mm, opposed=opposed
    )
    own.losses.support_loss_share = s.estimated(share)


def enter_flank_stress(
    s: Worksheet, own: OwnSet, shape: MeshFigures, torque: float, modulus: float
) -> Flanks:
    flanks = s.new(Flanks)
    flanks.reduced_modulus_MPa = modulus
    flanks.flank_stress_MPa = din3996.flank_stress(
        torque,
        pressure=shape.pressure_figure,
        modulus=flanks.reduced_modulus_MPa,
        centre_distance=own.running.centre_distance,
    )
    return flanks


def enter_pitting(
    s: Worksheet,
    own: OwnSet,
    shape: MeshFigures,
    torque: float,
    life: float,
    oil: Oil,
    bronze: Bronze,
) -> Flanks:
    """Enter the flanks' stress at this torque, and its limit for that life in hours."""
    modulus = din3996.reduced_modulus(din3996.STEEL, bronze.elastic)
    modulus = s.read(modulus, f"Steel on {bronze.name}", origin="estimated")
    flanks = enter_flank_stress(s, own, shape, torque, modulus)
    limit = din3996.pitting_limit(
        oil,
        bronze,
        life=life,
        sliding_speed=own.friction.sliding_speed_m_s,
        centre_distance=own.running.centre_distance,
    )
    stated = own.running.gears.flank_stress_limit
    flanks.flank_limit_MPa = s.given_or(stated, s.estimated(limit))
    return flanks


class Exposure(NamedTuple):
    """How long a set runs under its rated torque, in hours, and how hot its wheel is in °C."""

    torque: float
    life: float
    wheel_temperature: float


def enter_wear(
    s: Worksheet,
    own: OwnSet,
    shape: MeshFigures,
    flanks: Flanks,
    exposure: Exposure,
    oil: Oil,
    bronze: Bronze,
) -> Wear:
    wear, heat, stress = s.new(Wear), exposure.wheel_temperature, flanks.flank_stress_MPa
    a, speeds = own.running.centre_distance, own.running.speeds
    wear.rim_viscosity = s.read(din3996.viscosity(oil, plain(heat)), oil.name, heat)
    wear.oil_film = din3996.oil_film(
        oil,
        exposure.torque,
        film=shape.film_figure,
        viscosity=wear.rim_viscosity,
        worm_speed=speeds.input_speed_rpm,
        centre_distance=a,
        modulus=flanks.reduced_modulus_MPa,
    )
    intensity = din3996.wear_intensity(
        oil, oil_film=wear.oil_film, stress=stress, viscosity=wear.rim_viscosity
    )
    path = din3996.wear_path(
        sliding=shape.sliding_figure,
        stress=stress,
        centre_distance=a,
        modulus=flanks.reduced_modulus_MPa,
        life=exposure.life,
        wheel_speed=speeds.output_speed_rpm,
    )
    wear.flank_wear_mm = intensity * bronze.wear_factors[oil.base] * path
    limit = din3996.wear_limit(shape.axial_module_mm, own.losses.lead_angle_deg)
    wear.wear_limit_mm = s.estimated(limit)
    return wear


def enter_root(
    s: Worksheet, own: OwnSet, shape: MeshFigures, torque: float, wear: Wear | None
) -> Root:
    """Enter the shear in a tooth that has this wear."""
    gears, root, lead_angle = own.running.gears, s.new(Root), own.losses.lead_angle_deg
    root.root_thickness_mm = din3996.root_thickness(
        axial_module=shape.axial_module_mm,
        lead_angle=lead_angle,
        pressure_angle=gears.pressure_angle,
        dedendum=(gears.wheel_reference_diameter - gears.wheel_root_diameter) / 2,
        wear=minimum(wear.flank_wear_mm, wear.wear_limit_mm) if wear else 0,
    )
    root.root_shear_MPa = din3996.root_shear(
        torque,
        wheel_diameter=own.diameters.wheel_diameter_mm,
        face_width=shape.face_width_mm,
        thickness=root.root_thickness_mm,
        lead_angle=lead_angle,
    )
    return root
