"""Field types that read what people type: numbers with units, words, yes and no."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from .quantities import parse_flag, parse_quantity
from .words import as_word


@dataclass(frozen=True)
class Unit:
    """Marks a number's unit, and lets a string bring a unit of its own."""

    symbol: str = ""

    def __get_pydantic_core_schema__(self, kind: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self._read, handler(kind))

    def _read(self, value: object) -> object:
        if isinstance(value, bool):
            raise ValueError(f"a number is needed, not {str(value).lower()}")
        return parse_quantity(value, self.symbol) if isinstance(value, str) else value


def _flag(value: object) -> object:
    return parse_flag(value) if isinstance(value, str) else value


def _word(value: object) -> object:
    return as_word(value) if isinstance(value, str) else value


Word = BeforeValidator(_word)


def _not_vanishing(load: float) -> float:
    """A life or a safety under a still smaller load would pass the range of a number."""
    if load < 1e-6:
        raise ValueError(f"{load:g} is too small to calculate with; the least is 0.000001")
    return load


Flag = Annotated[bool, BeforeValidator(_flag)]
Factor = Annotated[float, Field(gt=0, le=1e6), Unit()]
Length = Annotated[float, Field(ge=0.001, le=100_000), Unit("mm")]
Gap = Annotated[float, Field(ge=0, le=100_000), Unit("mm")]
Torque = Annotated[float, Field(gt=0, le=1e8), AfterValidator(_not_vanishing), Unit("N·m")]
Mass = Annotated[float, Field(gt=0, le=1e7), AfterValidator(_not_vanishing), Unit("kg")]
Hand = Annotated[Literal["right", "left"], Word]


@cache
def units(model: type[BaseModel]) -> Mapping[str, str]:
    """The unit of each numeric field; a pure number has the empty one."""
    found = {}
    for name, field in model.model_fields.items():
        optional = getattr(field.annotation, "__args__", (None,))[0]
        for mark in (*field.metadata, *getattr(optional, "__metadata__", ())):
            if isinstance(mark, Unit):
                found[name] = mark.symbol
    return found
