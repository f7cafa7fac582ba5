"""ATLANTA's method for rack and pinion."""

from math import inf, pi

from ...catalogs.catalog import Catalog
from .. import service
from ..applications import application_of
from ..duty import GRAVITY, LinearDuty
from ..formulas import Worksheet, cos, maximum, origin_of, plain, sin, tan
from ..search import OutOfRangeError
from ..spur.loads import enter_thrust, reference_diameter
from ..tooth_materials import STATE_THEM, check_ambient
from .ratings import ESTIMATE_ERROR, ROUND_RACK, Option

METHOD = "ATLANTA's rack method"
_FRICTION = 0.1  # assumed: sliding guides
_PRESSURE_ANGLE = 20
_TABLE_SPEEDS = (0.5, 5.0)
_MONTHLY = 10  # the maker gives 3 to 10


def enter_pinion(s: Worksheet, duty: LinearDuty, option: Option | None) -> None:
    s.moved_mass_kg = s.given(duty.mass)
    s.required_speed_m_s = s.given(duty.speed)
    if option:
        s.pinion_module_mm = s.dimension(option.pinion, "module")
        s.pinion_teeth = s.dimension(option.pinion, "teeth")
        s.pinion_diameter_mm = reference_diameter(s, option.pinion, s.pinion_module_mm)
    else:
        s.pinion_diameter_mm = s.given(duty.pinion_diameter or 0)
    s.pinion_speed_rpm = pinion_speed(s.required_speed_m_s, s.pinion_diameter_mm)


def enter_demand(s: Worksheet, duty: LinearDuty, option: Option | None, speed: float) -> None:
    """Force at the rack and torque at the pinion, to reach `speed`."""
    _enter_force(s, duty, speed)
    s.required_torque_Nm = s.tangential_force_N * s.pinion_diameter_mm / 2000
    if duty.peak_force:
        s.peak_force_N = s.given(duty.peak_force)
        s.peak_torque_Nm = (
            maximum(s.peak_force_N, s.tangential_force_N) * s.pinion_diameter_mm / 2000
        )
        if s.peak_force_N < s.tangential_force_N:
            s.unused(
                f"peak_force is less than the {s.tangential_force_N:.4g} N of the duty itself."
            )
    elif duty.kind == "axis":
        s.peak_torque_Nm = s.assumed(s.required_torque_Nm)
    angle = s.dimension(option.pinion, "pressure_angle") if option else s.assumed(_PRESSURE_ANGLE)
    separating = s.tangential_force_N * tan(angle)
    if option and option.pinion.helix_angle:
        separating /= cos(s.helix_angle_deg)
        enter_thrust(s, option.pinion)
    s.separating_force_N = separating


def _enter_force(s: Worksheet, duty: LinearDuty, speed: float) -> None:
    if duty.acceleration:
        s.acceleration_m_s2 = s.given(duty.acceleration)
        s.acceleration_time_s = speed / s.acceleration_m_s2
    else:
        s.acceleration_time_s = s.given(duty.acceleration_time or 0)
        s.acceleration_m_s2 = speed / s.acceleration_time_s
    force = s.moved_mass_kg * (_resistance(s, duty) + s.acceleration_m_s2)
    if duty.force:
        s.working_force_N = s.given(duty.force)
        force += s.working_force_N
    s.tangential_force_N = force


def _resistance(s: Worksheet, duty: LinearDuty) -> float:
    """Per kilogram."""
    if duty.motion == "lift":
        return GRAVITY
    s.friction = s.given_or(duty.friction, s.assumed(_FRICTION))
    if duty.friction is None:
        s.warn(f"friction is assumed as {_FRICTION}: give that of your guides.")
    if duty.incline is None:
        return GRAVITY * s.friction
    s.incline_deg = s.given(duty.incline)
    return GRAVITY * (sin(s.incline_deg) + s.friction * cos(s.incline_deg))


def pinion_speed(speed: float, diameter: float) -> float:
    return 60000 * speed / (pi * diameter)


def face_width(duty: LinearDuty, option: Option | None) -> float:
    """Of the pinion. For one from elsewhere it only places the assumed bearings."""
    return (
        option.pinion.face_width if option else round((duty.pinion_diameter or 0) / 3, 3) or 0.001
    )


def check_torque(
    s: Worksheet, duty: LinearDuty, option: Option | None, catalog: Catalog, support: float
) -> None:
    """`support` is the distance from the pinion to its nearer bearing."""
    prefix = "" if duty.kind == "rack" else "rack_"
    is_own = option is not None and option.pairing == "own"
    if option and option.torque:
        source = "DIN 3990" if is_own else "Torque table of rack and pinion"
        table = s.read(option.torque, source, origin=option.origin)
    elif option:
        s.leave_unrated(f"no stress limits are known for their material, so {STATE_THEM}")
        s.load_factor = service.load_factor(s, duty, application_of(duty, catalog))
        s.is_estimate, s.rack_speed_limit_m_s = True, s.printed(_TABLE_SPEEDS[1])
        s.check("rack_speed", fastest(s), s.rack_speed_limit_m_s)
        return
    elif duty.table_torque:
        table = s.given(duty.table_torque)
    else:
        s.hazard("The rack and pinion are not checked: give their table_torque.")
        return
    s[f"{prefix}table_torque_Nm"] = table
    is_round = option.rack.shape == "round" if option else duty.rack_shape == "round"
    s.shape_factor = s.printed(ROUND_RACK if is_round else 1)
    s.load_factor = service.load_factor(s, duty, application_of(duty, catalog))
    s.safety = service.safety(s, duty)
    s.life_factor = _life_factor(s, duty, option, support)
    factors = s.load_factor * s.safety * s.life_factor * service.stated_time_factor(s, duty)
    s[f"{prefix}permissible_torque_Nm"] = s.shape_factor * s[f"{prefix}table_torque_Nm"] / factors
    permissible = s[f"{prefix}permissible_torque_Nm"]
    error = ESTIMATE_ERROR if option and option.is_estimate and not is_own else 0
    s.is_estimate |= is_own
    s.check_teeth(f"{prefix}torque", s.required_torque_Nm, permissible, error, known=False)
    # The maker gives no static rating. The table's torque, which lasts, is on the safe side.
    table = s[f"{prefix}table_torque_Nm"] * s.shape_factor
    s.rack_peak_limit_Nm = s.assumed(table / service.stated_safety(s, duty))
    s.limit_peak("rack's lasting rating", s.rack_peak_limit_Nm, is_danger=False)
    if duty.peak_force:
        s.check_teeth(
            "rack_peak_torque", s.peak_torque_Nm, s.rack_peak_limit_Nm, error, known=False
        )
    if option and is_own:
        s.warn("The rack's torque is estimated by DIN 3990, with K_Hβ assumed as 1.3.")
        check_ambient(s, duty, option.pinion.material, option.rack.material)
    elif error:
        s.order_note(
            "The rating of this rack and pinion is estimated from neighbouring ones. Ask the maker "
            "for it."
        )
    if origin_of(support) == "assumed" and "far_life_factor" in s:
        _name_guessed_support(s, support, permissible)
    if duty.life_factor is None and fastest(s) > duty.speed:
        s.rack_speed_limit_m_s = s.printed(_TABLE_SPEEDS[1])
        s.check("rack_speed", s.fastest_m_s, s.rack_speed_limit_m_s)


def fastest(s: Worksheet) -> float:
    """A worm set's ratio may give more speed than was asked for."""
    return s.fastest_m_s if "fastest_m_s" in s else s.required_speed_m_s


def greatest_support(s: Worksheet) -> float:
    """How far from the pinion its nearer bearing may lie before the teeth fail."""
    if "far_life_factor" not in s:
        return inf
    name = "rack_permissible_torque_Nm" if "rack_table_torque_Nm" in s else "permissible_torque_Nm"
    allowed = s.life_factor * s[name] / s.required_torque_Nm
    widths = 1 + (allowed - s.near_life_factor) / (s.far_life_factor - s.near_life_factor)
    return widths * s.pinion_face_width_mm


def least_force(duty: LinearDuty) -> float:
    """At the rack, where the drive is no faster than was asked for."""
    s = Worksheet()
    s.moved_mass_kg = duty.mass
    _enter_force(s, duty, duty.speed)
    return s.tangential_force_N


def check_range(duty: LinearDuty) -> None:
    rated = duty.table_torque or not duty.pinion_diameter
    if rated and duty.life_factor is None and duty.speed > _TABLE_SPEEDS[1]:
        message = f"speed is past the life factor's table, which ends at {_TABLE_SPEEDS[1]:g} m/s."
        raise OutOfRangeError(f"{message} Give life_factor.", ("speed",))


def _name_guessed_support(s: Worksheet, support: float, permissible: float) -> None:
    if permissible * s.life_factor / s.far_life_factor < s.required_torque_Nm <= permissible:
        s.hazard(
            f"The rack passes only for a bearing as near to the pinion as the assumed "
            f"{plain(support):g} mm. At two face widths, {2 * plain(s.pinion_face_width_mm):g} mm, "
            "it fails."
        )


def _life_factor(s: Worksheet, duty: LinearDuty, option: Option | None, support: float) -> float:
    if duty.life_factor:
        service.ignore(s, duty, "lubrication", by="Given life_factor, the rack's rating")
        return s.given(duty.life_factor)
    if duty.lubrication == "monthly":
        s.warn(f"For monthly lubrication the maker gives f_n as 3 to {_MONTHLY}; took the worst.")
        return s.assumed(_MONTHLY)
    speed = fastest(s)
    if speed < _TABLE_SPEEDS[0]:
        s.note(f"speed is below the table, so f_n is that of {_TABLE_SPEEDS[0]} m/s.")
    s.pinion_face_width_mm = (
        s.dimension(option.pinion, "face_width") if option else s.assumed(face_width(duty, None))
    )
    s.support_widths = support / s.pinion_face_width_mm
    s.near_life_factor = s.curve("rack_life_factors", f"{duty.lubrication}_1", speed)
    s.far_life_factor = s.curve("rack_life_factors", f"{duty.lubrication}_2", speed)
    step = s.far_life_factor - s.near_life_factor
    factor: float = s.near_life_factor + step * maximum(0, s.support_widths - 1)
    if s.support_widths > 2 + 1e-9:
        s.warn("The pinion's bearing is more than two face widths away: f_n is extrapolated.")
        return s.estimated(factor)
    return factor
