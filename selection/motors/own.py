"""A motor of the user's own: the one that the duty describes, or one from the user's table."""

from collections.abc import Callable
from typing import NamedTuple

from ...catalogs.tables import Row
from ..duty import AnyDuty
from ..formulas import Values, Worksheet
from ..motion_keys import MOTOR_LIMITS
from ..train.requirements import Requirements
from .torques import MotorLoad

_COLUMNS = ("rated_torque_Nm", "max_torque_Nm", "max_speed_rpm", "inertia_kgcm2")
_OF_FLANGE = ("shaft_mm", "spigot_mm", "bolt_circle_mm")
Fitting = tuple[float, float, float]  # a flange's spigot and bolt circle, and the shaft


class OwnMotor(NamedTuple):
    """In N·m, rpm and kg·cm². What the user leaves out is none, and only a table gives a `name`."""

    rated_torque: float | None = None
    max_torque: float | None = None
    max_speed: float | None = None
    inertia: float | None = None
    fitting: Fitting | None = None
    name: str | None = None

    @property
    def has_limits(self) -> bool:
        return bool(self.rated_torque or self.max_torque or self.max_speed)

    def strain(self, load: MotorLoad) -> float:
        """The worst demand over its capacity."""
        pairs = zip(load[:3], self[:3], strict=True)
        return max(demand / capacity for demand, capacity in pairs if capacity)


class Demands(Values):
    rms_torque_Nm: float
    peak_torque_Nm: float
    top_speed_rpm: float


class Limits(Values):
    rated_torque_Nm: float = 0
    max_torque_Nm: float = 0
    max_speed_rpm: float = 0


def stated_motor(duty: AnyDuty) -> OwnMotor:
    keys = vars(duty)  # only a gearbox has the keys of a flange
    sizes = keys.get("motor_spigot"), keys.get("motor_bolt_circle"), keys.get("motor_shaft")
    fitting = (sizes[0], sizes[1], sizes[2]) if sizes[0] and sizes[1] and sizes[2] else None
    return OwnMotor(*(keys[each] for each in MOTOR_LIMITS), duty.motor_inertia, fitting)  # type: ignore[call-arg]


def is_chosen_from_table(duty: AnyDuty, required: Requirements) -> bool:
    has_table = duty.catalog_folder and required.catalog.table("servo_motors")
    return bool(has_table and not duty.stated(*MOTOR_LIMITS))


def choose_motor(
    duty: AnyDuty, required: Requirements, load_with: Callable[[float], MotorLoad]
) -> OwnMotor:
    """The weakest of the table that passes, or else the nearest. Each speeds up its own rotor.

    The duty's motor_inertia then stands for a brake or a coupling, and is added.
    """
    stated, built = stated_motor(duty), required.built and required.built.flange
    motors = [_from_row(row, stated) for row in required.catalog.table("servo_motors")]
    if flange := stated.fitting or (built.fitting if built else None):
        fitting = [each for each in motors if each.fitting in (flange, None)]
        is_free = not stated.fitting and required.built and not required.built.fixed
        if not is_free or any(e.strain(load_with(e.inertia or 0)) <= 1 for e in fitting):
            motors = fitting or motors

    def rank(motor: OwnMotor) -> tuple[float, ...]:
        strain = motor.strain(load_with(motor.inertia or 0))
        return max(1, strain), motor.rated_torque or 0, motor.inertia or 0

    return min(motors, key=rank)


def check_motor(s: Worksheet, motor: OwnMotor, demands: Demands) -> Limits:
    own = s.under("motor")
    limits = own.new(Limits)
    if motor.rated_torque:
        limits.rated_torque_Nm = marked(s, motor, motor.rated_torque)
        own.check("rms_torque", demands.rms_torque_Nm, limits.rated_torque_Nm)
    if motor.max_torque:
        limits.max_torque_Nm = marked(s, motor, motor.max_torque)
        own.check("peak_torque", demands.peak_torque_Nm, limits.max_torque_Nm)
    if motor.max_speed:
        limits.max_speed_rpm = marked(s, motor, motor.max_speed)
        own.check("speed", demands.top_speed_rpm, limits.max_speed_rpm)
    if motor.name:
        s.advise("own_motor", f"{motor.name}, from your table.")
    return limits


def marked(s: Worksheet, motor: OwnMotor, figure: float) -> float:
    """One of its figures, with where that comes from."""
    return s.read(figure, f"Your table of motors: {motor.name}") if motor.name else s.given(figure)


def _from_row(row: Row, stated: OwnMotor) -> OwnMotor:
    rated, greatest, speed, inertia = (row[each] for each in _COLUMNS)
    fitting = stated.fitting
    if any(row.get(each) for each in _OF_FLANGE):
        shaft, spigot, circle = (row[each] for each in _OF_FLANGE)
        fitting = spigot, circle, shaft
    name = " ".join(filter(None, (row.cells["maker"], row.text("code"))))
    return OwnMotor(rated, greatest, speed, inertia + (stated.inertia or 0), fitting, name)
