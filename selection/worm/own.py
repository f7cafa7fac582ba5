"""A worm set of the user's own. It has no maker's table, so all is estimated."""

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.standards import is_steel
from ...records.worm import WormSet
from .. import service
from ..applications import Application
from ..duty import WormDriven
from ..formulas import Worksheet, asin, cos, minimum, plain, tan
from ..search import OutOfRangeError
from ..standards import din3996
from ..standards.din3996 import BRONZES, OILS
from ..tooth_materials import STATE_THEM, ToothLimits
from . import by_standard, cautious
from .atlanta import Atlanta
from .heat import heat_transfer
from .loads import enter_diameters
from .ramps import ramp_factor
from .ratings import enter_efficiency_range

_HARD_WORMS = ("16MnCr5", "16MnCrS5", "hardened steel", "C45 induction-hardened")
_SAFETY = 1.1  # the method's own, against wear and breakage
_FASTEST = 25  # m/s of sliding
_SURE_LOCK = 0.8  # of the friction at rest
_LEAST_FIGURE = 0.01


class Own(Atlanta):
    """Its shafts, housing and factors are those of ATLANTA's sets, whose flanks it shares."""

    method = "DIN 3996, for an own worm set"
    catalogs = ()

    def check_range(self, duty: WormDriven) -> None:
        limit = OILS[duty.oil].limit
        if not -40 <= duty.ambient_temperature < limit:
            message = f"ambient_temperature must lie between -40 and this oil's {limit:g} °C."
            raise OutOfRangeError(message, ("ambient_temperature",))
        if getattr(duty, "stages", 1) > 1:
            raise InputError("Rate each stage with an own set by itself.", ("stages", "part"))

    def as_meant(self, gears: WormSet, duty: WormDriven, catalog: Catalog) -> WormSet:
        why = _why_not_covered(gears)
        if why and not (duty.mesh_friction or cautious.friction_of(gears)):
            message = f"DIN 3996 does not cover {why}. Give mesh_friction, to get the forces."
            raise InputError(message, ("mesh_friction",))
        if duty.has_shafts and (gears.worm_bore or not is_steel(gears.worm_material)):
            message = f"The scope {duty.scope} needs a solid worm of a listed steel."
            raise InputError(message, ("scope", "part"))
        if gears.self_locking is not None:
            return gears
        s = Worksheet()
        s.centre_distance_mm, s.ratio, s.input_speed_rpm = gears.centre_distance, gears.ratio, 0
        _enter_friction(s, gears, duty)
        locks = tan(s.lead_angle_deg) <= _SURE_LOCK * s.thread_friction
        origins = gears.origins | {"self_locking": "estimated"}
        return gears.model_copy(update={"self_locking": locks, "origins": origins})

    def rate(
        self, s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
    ) -> None:
        self.enter_efficiency(s, gears, duty)
        s.is_estimate = True
        s.load_factor = service.load_factor(s, duty, machine)
        why, fastest = _why_not_covered(gears), None
        if not why:
            _check_by_standard(s, gears, duty)
        elif not _has_usual_proportions(gears):
            s.leave_unrated("DIN 3996 does not cover these proportions")
        elif limits := cautious.limits_of(gears):
            _check_cautiously(s, gears, duty, limits)
            fastest = cautious.sliding_limit(gears)
        else:
            s.leave_unrated(f"DIN 3996 does not cover {why}, so {STATE_THEM}")
        s.speed_limit_m_s = s.assumed(fastest or _FASTEST)
        s.check("sliding_speed", s.sliding_speed_m_s, s.speed_limit_m_s)

    def peak_limit(self, s: Worksheet) -> float | None:
        return s.bending_limit_Nm if "bending_limit_Nm" in s else None

    def has_force_formulas(self, gears: WormSet) -> bool:
        return False

    def oil_limit(self, duty: WormDriven) -> float:
        return OILS[duty.oil].limit

    def enter_efficiency(self, s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
        _enter_friction(s, gears, duty)
        s.efficiency = s.estimated(din3996.mesh_efficiency(s.lead_angle_deg, s.thread_friction))
        enter_efficiency_range(s)
        if "mesh_friction" not in s:
            by_standard.enter_losses(s, opposed=duty.has_shafts)

    def enter_running(
        self, s: Worksheet, gears: WormSet, duty: WormDriven, machine: Application | None
    ) -> None:
        service.ignore(s, duty, "load_method")
        if "starts_per_h" not in s:
            service.ignore(s, duty, "starts_per_hour")
        if duty.stated("hand") and duty.hand != gears.hand:
            s.unused(f"hand is {duty.hand}, but your set is {gears.hand}-hand, and is rated so.")
        if "mesh_friction" in s:
            s.note("With mesh_friction, the losses of bearings, seals and oil are left out.")
        if "flank_wear_mm" not in s:
            of_wear = ["life_hours"] if duty.scope == "gearbox" else ["life_hours", "oil"]
            service.ignore(s, duty, *of_wear, by="A rating without wear")
            return
        s.advise("lubricant", f"{OILS[duty.oil].name}, in a bath.")
        s.warn(
            "DIN 3996 is bolder than the makers: it lets ATLANTA's sets carry about twice their "
            "table torque against pitting, at up to 12 points more efficiency. It assumes a "
            "ground worm, a centrifugally cast rim and a good contact pattern."
        )
        if s.sump_temperature_C > OILS[duty.oil].limit and duty.scope != "gearbox":
            s.hazard(
                f"In a usual housing the oil would reach {plain(s.sump_temperature_C):.0f} °C. "
                f"Cool it to {OILS[duty.oil].limit:g} °C, for which the wear is calculated."
            )


def _why_not_covered(gears: WormSet) -> str:
    """What about the set DIN 3996 does not cover, or nothing if it covers it all."""
    if gears.rim_material not in BRONZES:
        return f"a wheel of {gears.rim_material}"
    if gears.worm_material not in _HARD_WORMS:
        return f"a worm of {gears.worm_material}"
    if gears.flank_form == "ZC":
        return "ZC flanks"
    return "" if _has_usual_proportions(gears) else "these proportions"


def _has_usual_proportions(gears: WormSet) -> bool:
    shape = by_standard.proportions_of(gears)
    return min(din3996.pressure_figure(shape) / 20, din3996.film_figure(shape)) >= _LEAST_FIGURE


def _enter_thread(s: Worksheet, gears: WormSet) -> None:
    s.module_mm = s.dimension(gears, "module")
    s.starts = s.dimension(gears, "starts")
    enter_diameters(s, gears)
    s.lead_angle_deg = asin(s.starts * s.module_mm / s.worm_diameter_mm)


def _enter_friction(s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
    _enter_thread(s, gears)
    s.sliding_speed_m_s = s.worm_diameter_mm * s.input_speed_rpm / (19098 * cos(s.lead_angle_deg))
    if _has_usual_proportions(gears):
        by_standard.enter_shape(s, gears)
    if duty.mesh_friction or _why_not_covered(gears):
        s.mesh_friction = s.given_or(
            duty.mesh_friction, s.assumed(cautious.friction_of(gears) or 0)
        )
        s.pressure_angle_deg = s.dimension(gears, "pressure_angle")
        s.thread_friction = s.mesh_friction / cos(s.pressure_angle_deg)
    else:
        bronze = BRONZES[gears.rim_material]
        s.thread_friction = din3996.friction(
            OILS[duty.oil],
            bronze,
            sliding_speed=s.sliding_speed_m_s,
            centre_distance=s.centre_distance_mm,
            film=s.film_figure,
        )


def _check_by_standard(s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
    oil, bronze = OILS[duty.oil], BRONZES[gears.rim_material]
    factors = _enter_rated_torque(s, duty)
    s.life_h = s.given(duty.life_hours) if duty.stated("life_hours") else s.assumed(duty.life_hours)
    _enter_temperatures(s, gears, duty)
    by_standard.enter_pitting(s, oil, bronze)
    if gears.flank_stress_limit:
        s.flank_limit_MPa = s.given(gears.flank_stress_limit)
    by_standard.enter_wear(s, oil, bronze)
    by_standard.enter_root(s, gears)
    shear_limit = s.estimated(bronze.shear_limit / _SAFETY)
    if gears.root_stress_limit:
        shear_limit = cautious.SHEAR_SHARE * s.given(gears.root_stress_limit)
    _check_stresses(s, duty, factors, shear_limit)
    s.permissible_wear_mm = s.wear_limit_mm / _SAFETY
    s.check_teeth("wear", s.flank_wear_mm, s.permissible_wear_mm)


def _check_cautiously(s: Worksheet, gears: WormSet, duty: WormDriven, limits: ToothLimits) -> None:
    factors = _enter_rated_torque(s, duty)
    cautious.enter_stresses(s, gears, duty, limits)
    _check_stresses(s, duty, factors, cautious.SHEAR_SHARE * s.marked(*limits.root))


def _enter_rated_torque(s: Worksheet, duty: WormDriven) -> float:
    """Enter it, and give the product of its factors."""
    s.safety = service.safety(s, duty)
    factors = s.load_factor * s.safety * service.stated_time_factor(s, duty) * ramp_factor(s)
    s.rated_torque_Nm = s.required_torque_Nm * factors
    return factors


def _check_stresses(s: Worksheet, duty: WormDriven, factors: float, shear_limit: float) -> None:
    s.root_shear_limit_MPa = shear_limit * (s.assumed(0.7) if duty.load_reverses else 1)
    s.bending_limit_Nm = s.rated_torque_Nm * s.root_shear_limit_MPa / s.root_shear_MPa
    pitting = s.rated_torque_Nm * (s.flank_limit_MPa / s.flank_stress_MPa) ** 2
    s.permissible_torque_Nm = minimum(pitting, s.bending_limit_Nm) / factors
    s.check_teeth("torque", s.required_torque_Nm, s.permissible_torque_Nm)
    s.design_peak_torque_Nm = s.peak_torque_Nm * service.stated_safety(s, duty)
    s.check_teeth("peak_torque", s.design_peak_torque_Nm, s.bending_limit_Nm)


def _enter_temperatures(s: Worksheet, gears: WormSet, duty: WormDriven) -> None:
    """In a housing of the usual area for its centre distance."""
    loss = din3996.mesh_loss(s.required_torque_Nm, s.output_speed_rpm, s.efficiency)
    idling = 1000 * s.idle_loss_kW if "idle_loss_kW" in s else 0
    transfer = heat_transfer(duty.input_speed, fan=duty.has_fan, running_share=duty.running_share)
    cooling = 9e-5 * gears.centre_distance**1.85 * transfer
    s.ambient_temperature_C = s.given(duty.ambient_temperature)
    rise = (loss + idling) * duty.running_share / cooling
    s.sump_temperature_C = s.estimated(s.ambient_temperature_C + rise)
    rise = din3996.rim_heating(loss, s.input_speed_rpm, s.face_width_mm, s.wheel_diameter_mm)
    s.wheel_temperature_C = minimum(s.sump_temperature_C, OILS[duty.oil].limit) + minimum(rise, 200)
