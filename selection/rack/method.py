"""ATLANTA's method for rack and pinion."""

from math import inf
from typing import NamedTuple

from .. import service
from ..duty import LinearDuty
from ..formulas import Values, Worksheet, maximum, origin_of, plain
from ..search import OutOfRangeError
from ..spur.wear import enter_wear
from ..tooth_materials import STATE_THEM, check_ambient
from ..train.requirements import Requirements, stated_safety
from .motion import Motion
from .ratings import ESTIMATE_ERROR, ROUND_RACK, Option

METHOD = "ATLANTA's rack method"
_TABLE_SPEEDS = (0.5, 5.0)
_MONTHLY = 10  # the maker gives 3 to 10


class LoadedRack(NamedTuple):
    """`support` is the distance from the pinion to its nearer bearing.

    The `option` is none for a rack and pinion from elsewhere.
    """

    option: Option | None
    duty: LinearDuty
    motion: Motion
    support: float


class Teeth(NamedTuple):
    """`greatest_support` is how far from the pinion its nearer bearing may lie before they fail."""

    permissible_torque: float | None
    shock_factor: float
    greatest_support: float = inf


class _Torques(Values):
    table_torque_Nm: float
    permissible_torque_Nm: float


class _Factors(Values):
    shape_factor: float
    life_factor: float
    rack_peak_limit_Nm: float
    rack_speed_limit_m_s: float


class _Support(Values):
    pinion_face_width_mm: float
    support_widths: float
    near_life_factor: float
    far_life_factor: float


def face_width(duty: LinearDuty, option: Option | None) -> float:
    """Of the pinion. For one from elsewhere it only places the assumed bearings."""
    if option:
        return option.pinion.face_width
    return round((duty.pinion_diameter or 0) / 3, 3) or 0.001


def check_range(duty: LinearDuty) -> None:
    rated = duty.table_torque or not duty.pinion_diameter
    if rated and duty.life_factor is None and duty.top_speed > _TABLE_SPEEDS[1]:
        message = f"speed is past the life factor's table, which ends at {_TABLE_SPEEDS[1]:g} m/s."
        raise OutOfRangeError(f"{message} Give life_factor.", ("speed",))


def check_torque(s: Worksheet, loaded: LoadedRack, required: Requirements) -> Teeth:
    option, duty, motion, _ = loaded
    if option and option.torque:
        source = "DIN 3990" if option.is_own else "Torque table of rack and pinion"
        return _check_table(
            s, loaded, required, s.read(option.torque, source, origin=option.origin)
        )
    if option:
        s.leave_unrated(f"no stress limits are known for their material, so {STATE_THEM}")
        s.outcome.is_estimate = True
        shocks = service.load_factor(s, duty, required.machine)
        _check_speed(s, motion.speed)
        return Teeth(None, shocks)
    if duty.table_torque:
        return _check_table(s, loaded, required, s.given(duty.table_torque))
    s.hazard("The rack and pinion are not checked: give their table_torque.")
    return Teeth(None, 1)


def _check_table(s: Worksheet, loaded: LoadedRack, required: Requirements, table: float) -> Teeth:
    option, duty, motion, support = loaded
    own = s if duty.kind == "rack" else s.under("rack")  # in an axis, the gearbox has these too
    torques, f, torque = own.new(_Torques), s.new(_Factors), motion.loads.load
    torques.table_torque_Nm = table
    is_round = option.rack.shape == "round" if option else duty.rack_shape == "round"
    f.shape_factor = s.printed(ROUND_RACK if is_round else 1)
    shocks, safety = service.load_factor(s, duty, required.machine), service.safety(s, duty)
    f.life_factor, by_support = _life_factor(s, loaded)
    factors = shocks * safety * f.life_factor * service.stated_time_factor(s, duty)
    if motion.loads.cycle and option:  # the table does not say whether flanks or roots limit it
        gears = [(each.material, motion.loads.speed) for each in (option.pinion, option.rack)]
        factors *= maximum(*enter_wear(own, motion.loads, gears))
    torques.permissible_torque_Nm = f.shape_factor * torques.table_torque_Nm / factors
    permissible = torques.permissible_torque_Nm
    error = ESTIMATE_ERROR if option and option.is_estimate and not option.is_own else 0
    own.check_teeth("torque", torque, permissible, error, known=False)
    # The maker gives no static rating. The table's torque, which lasts, is on the safe side.
    lasting = torques.table_torque_Nm * f.shape_factor
    f.rack_peak_limit_Nm = s.assumed(lasting / stated_safety(s, required))
    s.limit_peak("rack's lasting rating", f.rack_peak_limit_Nm, is_danger=False, of_teeth=True)
    if motion.loads.peak:
        s.check_teeth(
            "rack_peak_torque", motion.loads.peak, f.rack_peak_limit_Nm, error, known=False
        )
    if option:
        _name_estimate(s, duty, option)
    if duty.life_factor is None and motion.speed > duty.top_speed:
        _check_speed(s, motion.speed)
    if by_support is None:
        return Teeth(permissible, shocks)
    allowed = plain(f.life_factor) * plain(permissible) / plain(torque)  # as the life factor
    if origin_of(support) == "assumed" and f.life_factor <= allowed < by_support.far_life_factor:
        _name_guessed_support(s, plain(support), plain(by_support.pinion_face_width_mm))
    return Teeth(permissible, shocks, _support_for(allowed, by_support))


def _check_speed(s: Worksheet, speed: float) -> None:
    limits = s.new(_Factors)
    limits.rack_speed_limit_m_s = s.printed(_TABLE_SPEEDS[1])
    s.check("rack_speed", speed, limits.rack_speed_limit_m_s)


def _name_estimate(s: Worksheet, duty: LinearDuty, option: Option) -> None:
    if option.is_own:
        s.outcome.is_estimate = True
        s.warn("The rack's torque is estimated by DIN 3990, with K_Hβ assumed as 1.3.")
        check_ambient(s, duty, option.pinion.material, option.rack.material)
    elif option.is_estimate:
        s.order_note(
            "The rating of this rack and pinion is estimated from neighbouring ones. Ask the maker "
            "for it."
        )


def _name_guessed_support(s: Worksheet, support: float, width: float) -> None:
    s.hazard(
        f"The rack passes only for a bearing as near to the pinion as the assumed {support:g} mm. "
        f"At two face widths, {2 * width:g} mm, it fails."
    )


def _support_for(life_factor: float, found: _Support) -> float:
    """The distance of the bearing at which the table gives this factor."""
    near, far = plain(found.near_life_factor), plain(found.far_life_factor)
    return (1 + (life_factor - near) / (far - near)) * plain(found.pinion_face_width_mm)


def _life_factor(s: Worksheet, loaded: LoadedRack) -> tuple[float, _Support | None]:
    """f_n, and how it follows from the bearing's distance where it does."""
    option, duty, motion, support = loaded
    if duty.life_factor:
        service.ignore(s, duty, "lubrication", by="Given life_factor, the rack's rating")
        return s.given(duty.life_factor), None
    if duty.lubrication == "monthly":
        s.warn(f"For monthly lubrication the maker gives f_n as 3 to {_MONTHLY}; took the worst.")
        return s.assumed(_MONTHLY), None
    if motion.speed < _TABLE_SPEEDS[0]:
        s.note(f"speed is below the table, so f_n is that of {_TABLE_SPEEDS[0]} m/s.")
    found = s.new(_Support)
    found.pinion_face_width_mm = (
        s.dimension(option.pinion, "face_width") if option else s.assumed(face_width(duty, None))
    )
    found.support_widths = support / found.pinion_face_width_mm
    found.near_life_factor = s.curve("rack_life_factors", f"{duty.lubrication}_1", motion.speed)
    found.far_life_factor = s.curve("rack_life_factors", f"{duty.lubrication}_2", motion.speed)
    step = found.far_life_factor - found.near_life_factor
    factor: float = found.near_life_factor + step * maximum(0, found.support_widths - 1)
    if found.support_widths > 2 + 1e-9:
        s.warn("The pinion's bearing is more than two face widths away: f_n is extrapolated.")
        return s.estimated(factor), found
    return factor, found
