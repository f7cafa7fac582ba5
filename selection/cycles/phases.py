"""The phases that a user lists, and what a result keeps of a trace."""

import json
import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Annotated, Any, Self

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from ...base.errors import InputError
from ...base.model import Model
from ...reading.fields import Unit
from ...reading.headings import Headings
from ...reading.words import AMBIGUOUS, PHASE_SYNONYMS, SYNONYMS
from ..keys import Force, Text, Thrust

MOST_PHASES = 1000
_ENTRY = re.compile(r"[\s,]*([^\W\d]\w*)\s*[=:]\s*(.*?)(?=[\s,]+[^\W\d]\w*\s*[=:]|[\s,]*$)")
_Torque = Annotated[float, Field(ge=-1e8, le=1e8), Unit("N·m")]
_Power = Annotated[float, Field(ge=-1e5, le=1e5), Unit("kW")]
_Speed = Annotated[float, Field(ge=-1e6, le=1e6), Unit("rpm")]


class Phase(Model):
    """A time under one load and at one speed. Its keys are the duty's own, and may be negative."""

    name: Text | None = None
    time: Annotated[float, Field(ge=0, le=1e9), Unit("s")] | None = None
    share: Annotated[float, Field(ge=0, le=100), Unit("%")] | None = None
    output_torque: _Torque | None = None
    input_torque: _Torque | None = None
    output_power: _Power | None = None
    input_power: _Power | None = None
    output_speed: _Speed | None = None
    input_speed: _Speed | None = None
    speed: Annotated[float, Field(ge=-1000, le=1000), Unit("m/s")] | None = None
    acceleration: Annotated[float, Field(ge=-1e4, le=1e4), Unit("m/s²")] | None = None
    mass: Annotated[float, Field(ge=0, le=1e7), Unit("kg")] | None = None
    force: Thrust | None = None
    input_force: Force | None = None
    input_thrust: Thrust | None = None
    output_force: Force | None = None
    output_thrust: Thrust | None = None

    @property
    def length(self) -> float:
        """Its time or its share."""
        return self.time or self.share or 0

    @property
    def given(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if value is not None}

    @model_validator(mode="after")
    def _check_length(self) -> Self:
        if (self.time is None) == (self.share is None):
            raise InputError("Give its time in s or its share in %, and only one of them.")
        return self

    @model_serializer(mode="wrap")
    def _only_what_was_given(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {key: value for key, value in dump(self).items() if value is not None}

    def __str__(self) -> str:
        """As it may be typed on one line."""
        numbers = ((key, value) for key, value in self.given.items() if key != "name")
        return ", ".join(f"{key}={value:.10g}" for key, value in numbers)


class Sample(Phase):
    """Rows of a trace that are alike. Their speed changes by `speed_change` each second."""

    speed_change: float | None = None


class Trace(Model):
    """All that is needed of a cycle's file.

    A short list of phases is kept as it is. A recording is kept as classes of rows, with the
    number of its `starts` and an `outline` in the order of time, from which it is plotted.
    """

    file: Text
    rows: int
    phases: Annotated[tuple[Sample, ...], Field(min_length=1, max_length=MOST_PHASES)]
    starts: int | None = None
    outline: Annotated[tuple[Sample, ...], Field(max_length=MOST_PHASES)] = ()
    remarks: tuple[Text, ...] = ()

    @property
    def is_recording(self) -> bool:
        return self.starts is not None

    def __str__(self) -> str:
        return f"{self.file}, {self.rows} rows"


@cache
def phase_headings() -> Headings:
    return Headings([Phase], SYNONYMS | PHASE_SYNONYMS, AMBIGUOUS)


def read_phases(given: object) -> object:
    """From a list of tables or of texts, or from one text with a semicolon between two phases."""
    if isinstance(given, str):
        given = _from_json(given) if given.lstrip().startswith("[") else [given]
    if isinstance(given, Mapping):
        given = [given]
    if not isinstance(given, Sequence):
        raise InputError(f"phase is a list of phases, not {given!r:.40}.", ("phase",))
    listed = [part for each in given for part in _parted(each)]
    if not 0 < len(listed) <= MOST_PHASES:
        message = f"phase lists {len(listed)} phases. Give 1 to {MOST_PHASES}, or a file as cycle."
        raise InputError(message, ("phase",))
    return tuple(_phase(each, number) for number, each in enumerate(listed, 1))


def _from_json(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"phase is not valid JSON: {error}.", ("phase",)) from error


def _parted(given: object) -> list[object]:
    if isinstance(given, str):
        return [each for each in re.split(r"[;\n]", given) if each.strip()]
    return [given]


def _phase(given: object, number: int) -> Phase:
    if isinstance(given, Phase):
        return given
    try:
        keys = _entries(given) if isinstance(given, str) else given
        if not isinstance(keys, Mapping):
            raise InputError(f"It is a table of keys, not {given!r:.40}.")
        return Phase.model_validate(phase_headings().tidy(keys))
    except InputError as error:
        raise InputError(f"phase {number}: {error}", ("phase",)) from error


def _entries(text: str) -> dict[str, str]:
    found = list(_ENTRY.finditer(text)) if len(text) < 2000 else []
    if not found or found[0].start():
        raise InputError(
            f'Write it like "time=3, output_torque=200, output_speed=50", not {text!r:.60}.'
        )
    keys = [each[1] for each in found]
    if twice := [key for key in keys if keys.count(key) > 1]:
        raise InputError(f"{twice[0]} is given twice. Put a semicolon between two phases.")
    return {each[1]: each[2] for each in found}
