"""A worm set of the user's own. It has no maker's table, so all is estimated."""

from functools import partial

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.standards import is_steel
from ...records.worm import WormSet
from .. import service
from ..duty import WormDriven
from ..formulas import Values, Worksheet, asin, cos, minimum, plain, tan
from ..search import OutOfRangeError
from ..standards import din3996
from ..standards.din3996 import BRONZES, OILS
from ..tooth_materials import STATE_THEM, ToothLimits
from ..train.means import enter_loss_factor, enter_running_speed
from ..train.requirements import stated_safety
from ..train.stage import Speeds
from . import by_standard, cautious
from .atlanta import Atlanta
from .by_standard import Exposure, Flanks, Friction, MeshFigures, OwnSet, Root
from .heat import BY_SPEED, heat_transfer
from .outfit import has_fan
from .ratings import add_efficiency_range
from .values import (
    Efficiency,
    Limits,
    RunningSet,
    SetLoad,
    Teeth,
    ThreadSizes,
    check_greatest,
    enter_diameters,
)

_HARD_WORMS = ("16MnCr5", "16MnCrS5", "hardened steel", "C45 induction-hardened")
_SAFETY = 1.1  # the method's own, against wear and breakage
_FASTEST = 25  # m/s of sliding
_SURE_LOCK = 0.8  # of the friction at rest
_LEAST_FIGURE = 0.01


class _Rating(Values):
    rated_torque_Nm: float
    life_h: float
    speed_limit_m_s: float


class _Temperatures(Values):
    sump_temperature_C: float
    wheel_temperature_C: float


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
        at_rest = Speeds()
        at_rest.input_speed_rpm, at_rest.ratio = 0, gears.ratio
        own = _enter_friction(Worksheet(), RunningSet(gears, duty, gears.centre_distance, at_rest))
        locks = tan(own.losses.lead_angle_deg) <= _SURE_LOCK * own.friction.thread_friction
        origins = gears.origins | {"self_locking": "estimated"}
        return gears.model_copy(update={"self_locking": locks, "origins": origins})

    def rate(self, s: Worksheet, running: RunningSet, load: SetLoad) -> Teeth:
        gears, own = running.gears, _enter_losses(s, running, opposed=load.required.has_shafts)
        s.outcome.is_estimate = True
        shocks = service.load_factor(s, running.duty, load.required.machine)
        why, fastest, limits, heat = _why_not_covered(gears), None, None, None
        if not own.shape:
            s.leave_unrated("DIN 3996 does not cover these proportions")
        elif not why:
            limits, heat = _check_by_standard(s, own, own.shape, load, shocks)
        elif allowed := cautious.limits_of(gears):
            limits = _check_cautiously(s, own, own.shape, load, shocks, allowed)
            fastest = cautious.sliding_limit(gears)
        else:
            s.leave_unrated(f"DIN 3996 does not cover {why}, so {STATE_THEM}")
        rating = s.new(_Rating)
        rating.speed_limit_m_s = s.assumed(fastest or _FASTEST)
        s.check("sliding_speed", own.friction.sliding_speed_m_s, rating.speed_limit_m_s)
        describe = partial(_describe, s, running, load, heat)
        if limits is None:
            return Teeth(None, None, shocks, describe)
        return Teeth(limits.permissible_torque_Nm, limits.bending_limit_Nm, shocks, describe)

    def has_force_formulas(self, gears: WormSet) -> bool:
        return False

    def oil_limit(self, duty: WormDriven) -> float:
        return OILS[duty.oil].limit

    def enter_efficiency(self, s: Worksheet, running: RunningSet, *, opposed: bool) -> Efficiency:
        return _enter_losses(s, running, opposed=opposed).losses


def _describe(
    s: Worksheet,
    running: RunningSet,
    load: SetLoad,
    heat: _Temperatures | None,
    _losses: Efficiency,
) -> None:
    """A set whose wear is not rated has no `heat`."""
    gears, duty, oil = running.gears, running.duty, OILS[running.duty.oil]
    service.ignore(s, duty, "load_method")
    if not (load.loads.has_starts or load.loads.cycle):
        service.ignore(s, duty, "starts_per_hour")
    if duty.stated("hand") and duty.hand != gears.hand:
        s.unused(f"hand is {duty.hand}, but your set is {gears.hand}-hand, and is rated so.")
    if _has_set_friction(gears, duty):
        s.note("With mesh_friction, the losses of bearings, seals and oil are left out.")
    if heat is None:
        of_wear = ["life_hours"] if duty.scope == "gearbox" else ["life_hours", "oil"]
        service.ignore(s, duty, *of_wear, by="A rating without wear")
        return
    s.advise("lubricant", f"{oil.name}, in a bath.")
    s.warn(
        "DIN 3996 is bolder than the makers: it lets ATLANTA's sets carry about twice their "
        "table torque against pitting, at up to 12 points more efficiency. It assumes a "
        "ground worm, a centrifugally cast rim and a good contact pattern."
    )
    if heat.sump_temperature_C > oil.limit and duty.scope != "gearbox":
        s.hazard(
            f"In a usual housing the oil would reach {plain(heat.sump_temperature_C):.0f} °C. "
            f"Cool it to {oil.limit:g} °C, for which the wear is calculated."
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


def _has_set_friction(gears: WormSet, duty: WormDriven) -> bool:
    """Whether it is given or assumed, in place of the standard's."""
    return bool(duty.mesh_friction or _why_not_covered(gears))


def _enter_friction(s: Worksheet, running: RunningSet) -> OwnSet:
    gears, duty = running.gears, running.duty
    thread, losses, friction = s.new(ThreadSizes), s.new(Efficiency), s.new(Friction)
    thread.module_mm, thread.starts = s.dimension(gears, "module"), s.dimension(gears, "starts")
    diameter = (diameters := enter_diameters(s, gears)).worm_diameter_mm
    losses.lead_angle_deg = asin(thread.starts * thread.module_mm / diameter)
    speed, lead_angle = running.speeds.input_speed_rpm, losses.lead_angle_deg
    friction.sliding_speed_m_s = diameter * speed / (19098 * cos(lead_angle))
    is_usual = _has_usual_proportions(gears)
    shape = by_standard.enter_shape(s, running, lead_angle) if is_usual else None
    if shape is None or _has_set_friction(gears, duty):
        assumed = s.assumed(cautious.friction_of(gears) or 0)
        friction.mesh_friction = s.given_or(duty.mesh_friction, assumed)
        friction.pressure_angle_deg = s.dimension(gears, "pressure_angle")
        friction.thread_friction = friction.mesh_friction / cos(friction.pressure_angle_deg)
    else:
        friction.thread_friction = din3996.friction(
            OILS[duty.oil],
            BRONZES[gears.rim_material],
            sliding_speed=friction.sliding_speed_m_s,
            centre_distance=running.centre_distance,
            film=shape.film_figure,
        )
    return OwnSet(running, diameters, shape, friction, losses)


def _enter_losses(s: Worksheet, running: RunningSet, *, opposed: bool) -> OwnSet:
    own = _enter_friction(s, running)
    in_mesh = din3996.mesh_efficiency(own.losses.lead_angle_deg, own.friction.thread_friction)
    own.losses.efficiency = s.estimated(in_mesh)
    add_efficiency_range(s, own.losses)
    if not _has_set_friction(running.gears, running.duty):
        by_standard.add_losses(s, own, opposed=opposed)
    return own


def _check_by_standard(
    s: Worksheet, own: OwnSet, shape: MeshFigures, load: SetLoad, shocks: float
) -> tuple[Limits, _Temperatures]:
    gears, duty = own.running.gears, own.running.duty
    oil, bronze = OILS[duty.oil], BRONZES[gears.rim_material]
    rating, factors = _enter_rated_torque(s, duty, load, shocks)
    rating.life_h = s.marked(duty.life_hours, "given" if duty.stated("life_hours") else "assumed")
    torque, heat = rating.rated_torque_Nm, _enter_temperatures(s, own, shape, load)
    flanks = by_standard.enter_pitting(s, own, shape, torque, rating.life_h, oil, bronze)
    exposure = Exposure(torque, rating.life_h, heat.wheel_temperature_C)
    wear = by_standard.enter_wear(s, own, shape, flanks, exposure, oil, bronze)
    root = by_standard.enter_root(s, own, shape, torque, wear)
    shear_limit = s.estimated(bronze.shear_limit / _SAFETY)
    if gears.root_stress_limit:
        shear_limit = cautious.SHEAR_SHARE * s.given(gears.root_stress_limit)
    root.root_shear_limit_MPa = _with_reversals(s, duty, shear_limit)
    limits = _check_stresses(s, load, torque, factors, flanks, root)
    wear.permissible_wear_mm = wear.wear_limit_mm / _SAFETY
    s.check_teeth("wear", wear.flank_wear_mm, wear.permissible_wear_mm)
    return limits, heat


def _check_cautiously(
    s: Worksheet,
    own: OwnSet,
    shape: MeshFigures,
    load: SetLoad,
    shocks: float,
    allowed: ToothLimits,
) -> Limits:
    rating, factors = _enter_rated_torque(s, own.running.duty, load, shocks)
    flanks, root = cautious.enter_stresses(s, own, shape, rating.rated_torque_Nm, allowed)
    shear_limit = cautious.SHEAR_SHARE * s.marked(*allowed.root)
    root.root_shear_limit_MPa = _with_reversals(s, own.running.duty, shear_limit)
    return _check_stresses(s, load, rating.rated_torque_Nm, factors, flanks, root)


def _enter_rated_torque(
    s: Worksheet, duty: WormDriven, load: SetLoad, shocks: float
) -> tuple[_Rating, float]:
    """Enter it, and give the product of the service factors too."""
    rating, safety = s.new(_Rating), service.safety(s, duty)
    factors = shocks * safety * service.stated_time_factor(s, duty)
    rating.rated_torque_Nm = load.torque * factors * load.wear_factor
    return rating, factors


def _with_reversals(s: Worksheet, duty: WormDriven, shear_limit: float) -> float:
    return shear_limit * s.assumed(0.7) if duty.load_reverses else shear_limit


def _check_stresses(
    s: Worksheet, load: SetLoad, rated_torque: float, factors: float, flanks: Flanks, root: Root
) -> Limits:
    limits = s.new(Limits)
    limits.bending_limit_Nm = rated_torque * root.root_shear_limit_MPa / root.root_shear_MPa
    pitting = rated_torque * (flanks.flank_limit_MPa / flanks.flank_stress_MPa) ** 2
    limits.permissible_torque_Nm = minimum(pitting, limits.bending_limit_Nm) / (
        factors * load.wear_factor
    )
    s.check_teeth("torque", load.torque, limits.permissible_torque_Nm)
    limits.design_peak_torque_Nm = load.peak * stated_safety(s, load.required)
    s.check_teeth("peak_torque", limits.design_peak_torque_Nm, limits.bending_limit_Nm)
    check_greatest(s, load, limits, factors)
    return limits


def _enter_temperatures(
    s: Worksheet, own: OwnSet, shape: MeshFigures, load: SetLoad
) -> _Temperatures:
    """In a housing of the usual area for its centre distance."""
    running, duty, heat = own.running, own.running.duty, s.new(_Temperatures)
    loss = din3996.mesh_loss(load.torque, running.speeds.output_speed_rpm, own.losses.efficiency)
    share = load.loads.operation.running_share
    mean_loss, mean_speed = loss, running.speed
    if load.loads.cycle:
        mean_loss *= enter_loss_factor(s, load.loads, partial(Own().efficiency_at, running))
        mean_speed *= plain(enter_running_speed(s, load.loads, BY_SPEED))
    transfer = heat_transfer(mean_speed, fan=has_fan(duty, running.gears), running_share=share)
    cooling = 9e-5 * running.gears.centre_distance**1.85 * transfer
    rise = (mean_loss + 1000 * own.losses.idle_loss_kW) * share / cooling
    heat.sump_temperature_C = s.estimated(service.ambient_temperature(s, duty) + rise)
    speed, diameter = running.speeds.input_speed_rpm, own.diameters.wheel_diameter_mm
    rise = din3996.rim_heating(loss, speed, shape.face_width_mm, diameter)
    in_oil = minimum(heat.sump_temperature_C, OILS[duty.oil].limit)
    heat.wheel_temperature_C = in_oil + minimum(rise, 200)
    return heat
