"""What all lists of phases have in common, whether they turn a shaft or move a mass."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple

from ...base.errors import InputError
from ...display.figures import listing
from ..train.cycle import Cycle, Outside, Step, count_starts
from .phases import Phase, Trace

_OF_ANY_KIND = ("name", "time", "share", "speed_change")
_ROUNDED = 0.5  # percent by which shares may miss 100, as three of 33.3 do
_LEAST = 1e-6


class Listed(NamedTuple):
    """The phases under the duty's `key`, which is "phase" or "cycle"."""

    key: str
    phases: Sequence[Phase]
    trace: Trace | None = None

    @property
    def is_recording(self) -> bool:
        return bool(self.trace and self.trace.is_recording)

    def refusal(self, message: str, *keys: str) -> InputError:
        whose = f"cycle {self.trace.file}" if self.trace else "phase"
        return InputError(f"{whose}: {message}", (self.key, *keys))

    def using(self, *keys: str) -> list[str]:
        """Those of `keys` that any phase has."""
        return [key for key in keys if any(getattr(e, key) is not None for e in self.phases)]

    def one_of(self, *keys: str) -> str | None:
        if len(used := self.using(*keys)) > 1:
            raise self.refusal(f"{listing(used)} stand for the same thing. Use one in all phases.")
        return used[0] if used else None

    def check(self, kind: str, allowed: Collection[str]) -> None:
        """That it has only keys of the duty's kind, and that its times or shares are whole."""
        for key in {key: 0 for each in self.phases for key in each.given}:
            if key not in allowed and key not in _OF_ANY_KIND:
                own = [each for each in Phase.model_fields if each in allowed and each != "name"]
                raise self.refusal(f"A {kind} duty has no {key}. It takes {listing(own)}.")
        total = sum(each.length for each in self.phases)
        if self.one_of("time", "share") == "share" and abs(total - 100) > _ROUNDED:
            raise self.refusal(f"The shares add up to {total:.6g} %, and must add up to 100.")
        if total < _LEAST:
            raise self.refusal("The phases take no time.")

    def outside(self, duty: Mapping[str, Any]) -> list[Outside | None]:
        """Each phase's outside forces, or else the duty's. They are none if no phase has any."""
        if not self.using(*Outside._fields):
            return [None] * len(self.phases)
        return [
            Outside(*(or_else(getattr(each, key), duty.get(key)) or 0 for key in Outside._fields))
            for each in self.phases
        ]

    def cycle(self, steps_of: Callable[["Listed"], Sequence[Step]], least_speed: float) -> Cycle:
        steps, outline = steps_of(self), self.trace.outline if self.trace else ()
        speeds = [each.speed for each in steps]
        top = max(map(abs, speeds))
        if top < least_speed or sum(each.travel for each in steps) < _LEAST * least_speed:
            raise self.refusal("Nothing moves in any phase. Give one a speed and a time.")
        if not any(each.travel and abs(each.load) >= _LEAST for each in steps):
            raise self.refusal("No phase that moves has a load.")
        starts = self.trace.starts if self.trace else None
        if starts is None:
            starts = count_starts([each.speed for each in steps if each.time])
        is_timed = self.phases[0].time is not None
        drawn = tuple(steps_of(self._replace(phases=outline))) if outline else ()
        return Cycle(tuple(steps), top, starts, is_timed, self.is_recording, drawn)


def or_else(own: float | None, of_duty: float | None) -> float | None:
    return of_duty if own is None else own


def speed_change(phase: Phase) -> float:
    """Each second, in a recording."""
    return getattr(phase, "speed_change", None) or 0
