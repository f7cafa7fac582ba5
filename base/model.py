"""The frozen model behind records, duties and results."""

from typing import Any, Self, cast

from pydantic import (
    BaseModel,
    ConfigDict,
    ModelWrapValidatorHandler,
    ValidationError,
    model_validator,
)
from pydantic_core import ErrorDetails

from .errors import InputError, did_you_mean


class Model(BaseModel):
    """A frozen model whose validation faults are Gearwright's own errors."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @classmethod
    def trusted(cls, **fields: Any) -> Self:
        """From fields that are known to be valid, so they are not checked again."""
        return cast("Self", cls.model_construct(**fields))

    @model_validator(mode="wrap")
    @classmethod
    def _explain_faults(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            return validate(data)
        except ValidationError as error:
            faults = [f for f in error.errors() if f["type"] != "default_factory_not_called"]
            # A misspelt key also leaves its right spelling missing: one message is enough.
            faults = [f for f in faults if f["type"] == "extra_forbidden"] or faults
            message = " ".join(_explain(fault, cls) for fault in faults[:5])
            raise InputError(message, tuple(str(f["loc"][0]) for f in faults if f["loc"])) from None


class Summarised(Model):
    """Its hundred fields would flood a console, so it shows as its one line of text."""

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"


def _explain(fault: ErrorDetails, model: type[BaseModel]) -> str:
    key = ".".join(map(str, fault["loc"])) or model.__name__
    match fault["type"]:
        case "extra_forbidden":
            return f"Unknown key {key!r}.{did_you_mean(key, model.model_fields)}"
        case "missing":
            return f"{key} is missing."
        case "value_error":
            return f"{key}: {fault['ctx']['error']}."
    return f"{key} {fault['msg'].removeprefix('Input ')}, not {fault['input']!r:.80}."
