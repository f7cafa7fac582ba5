"""The keys of a cycle, of a motor of one's own, and of the limits on a drive's accuracy."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ..base.errors import InputError
from ..display.figures import listing
from ..reading.fields import Torque, Unit, Word
from .common_keys import Duty
from .cycles.listed import Listed
from .cycles.phases import Phase, Trace, read_phases
from .cycles.traces import read_cycle
from .keys import Duration, Inertia, Speed, key
from .train.cycle import Cycle

MOTOR_LIMITS = ("motor_rated_torque", "motor_max_torque", "motor_max_speed")
MOVE_KEYS = ("move_distance", "move_angle")


def _of_the_mains(frequency: float) -> float:
    if frequency not in (50, 60):
        raise ValueError(f"it is 50 or 60 Hz, not {frequency:g}. Leave it out for an inverter")
    return frequency


MainsFrequency = Annotated[float, Field(ge=50, le=60), AfterValidator(_of_the_mains), Unit("Hz")]


class MotionKeys(Duty):
    """Every kind of duty has them. Each adds the key for the length of its move."""

    move_time: Duration | None = key("Of one move, from rest to rest")
    dwell_time: Annotated[float, Field(ge=0, le=1e6), Unit("s")] | None = key(
        "The rest after each move"
    )
    phase: Annotated[tuple[Phase, ...], BeforeValidator(read_phases)] | None = key(
        "A cycle's phases, each with its time or share, its load and its speed"
    )
    cycle: Annotated[Trace, BeforeValidator(read_cycle)] | None = key(
        "A CSV or Excel file of such phases, as a drive records them"
    )
    motor_inertia: Inertia | None = key("Of the motor's rotor, with brake and coupling")
    motor_rated_torque: Torque | None = key("Check a motor that gives this torque for ever")
    motor_max_torque: Torque | None = key("Check a motor that gives this torque for a moment")
    motor_max_speed: Speed | None = key("Check a motor that runs up to this speed")
    min_frequency: Annotated[float, Field(ge=0.01, le=1e5), Unit("Hz")] | None = key(
        "The least natural frequency of the load on its drive"
    )
    prefer: Annotated[Literal["size", "mass", "efficiency", "backlash"], Word] = key(
        "What decides among the drives that pass", "size"
    )

    @property
    def load_cycle(self) -> Cycle | None:
        """It is none for a steady duty."""
        raise NotImplementedError

    @property
    def _listed(self) -> Listed | None:
        if self.cycle:
            return Listed("cycle", self.cycle.phases, self.cycle)
        return Listed("phase", self.phase) if self.phase else None

    def _in_any_phase(self, *keys: str) -> list[str]:
        listed = self._listed
        return listed.using(*(e for e in keys if e in Phase.model_fields)) if listed else []

    @model_validator(mode="after")
    def _check_cycle(self) -> Self:
        if len(ways := self.stated(*MOVE_KEYS, "phase", "cycle")) > 1:
            raise InputError(f"{listing(ways)} each describe the cycle. Give one.", tuple(ways))
        if (timing := self.stated("move_time", "dwell_time")) and not self.stated(*MOVE_KEYS):
            length = next(each for each in MOVE_KEYS if each in type(self).model_fields)
            raise InputError(f"{timing[0]} needs {length}.", (timing[0], length))
        if listed := self._listed:
            listed.check(self.kind, type(self).model_fields)
        return self

    @model_validator(mode="after")
    def _check_motor(self) -> Self:
        rated, greatest = self.motor_rated_torque, self.motor_max_torque
        if rated and greatest and greatest < rated:
            keys = "motor_max_torque", "motor_rated_torque"
            raise InputError("motor_max_torque cannot be less than motor_rated_torque.", keys)
        return self
