"""The types of a duty's keys."""

from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, Field

from ..reading.fields import Unit
from ..reading.words import spelling


def as_text(value: object) -> object:
    """A spreadsheet turns an order code or a name of digits into a number."""
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return str(value).removesuffix(".0") if is_number else value


def key(description: str, default: Any = None) -> Any:
    return Field(default, description=description)


def needed(description: str) -> Any:
    return Field(description=description)


Text = Annotated[str, Field(max_length=1000), BeforeValidator(as_text)]
Speed = Annotated[float, Field(ge=0.001, le=1e6), Unit("rpm")]
Ratio = Annotated[float, Field(ge=0.001, le=1e6), Unit()]
Tolerance = Annotated[float, Field(ge=0, le=100), Unit("%")]
ServiceFactor = Annotated[float, Field(ge=0.1, le=100), Unit()]
Pairing = Literal["steel", "hardened", "tempered", "stainless", "plastic"]
Power = Annotated[float, Field(ge=1e-6, le=1e5), Unit("kW")]
Force = Annotated[float, Field(ge=0, le=1e8), Unit("N")]
Thrust = Annotated[float, Field(ge=-1e8, le=1e8), Unit("N")]
Offset = Annotated[float, Field(ge=-100_000, le=100_000), Unit("mm")]
Angle = Annotated[float, Field(ge=-360, le=360), Unit("°")]
Duration = Annotated[float, Field(ge=1e-6, le=1e6), Unit("s")]
_STEELS = Literal["C45", "34CrMo4", "42CrMo4", "16MnCr5", "E295", "E335"]
_BY_SPELLING = {spelling(name): name for name in get_args(_STEELS)}
ShaftSteel = Annotated[
    _STEELS, BeforeValidator(lambda name: _BY_SPELLING.get(spelling(str(name)), name))
]
Inertia = Annotated[float, Field(ge=1e-6, le=1e12), Unit("kg·cm²")]
