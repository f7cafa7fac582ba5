"""What every part record has: an identity, an origin for each dimension, and finishing."""

from collections.abc import Callable
from functools import cache
from typing import Any, ClassVar, Literal, Self, TypeVar

from pydantic import Field, model_validator

from ..base.errors import GeometryError, InputError, did_you_mean
from ..base.model import Model, Summarised
from ..base.values import SUFFIXES, Origin, split_unit
from ..display.notebook import html_table
from ..reading.fields import Mass, units
from .standards import Material, material

_SLACK = 1e-9
Supply = Literal["by user", "bought", "finished", "made"]


def rule(formula: Callable[[dict[str, Any]], Any]) -> Any:
    """A dimension that follows from the fields above it unless it is given."""
    return Field(default_factory=formula)


def at_least(name: str, value: float, limit: float, why: str) -> None:
    if value < limit - _SLACK:
        raise GeometryError(f"{name} is {value:.5g} but must be at least {limit:.5g}: {why}.")


def at_most(name: str, value: float, limit: float, why: str) -> None:
    if value > limit + _SLACK:
        raise GeometryError(f"{name} is {value:.5g} but must be at most {limit:.5g}: {why}.")


class Correction(Model):
    """A cell that is not used as printed, or that is doubtful and kept because it is safe."""

    table: str
    part: str
    field: str
    printed: str
    used: str
    origin: Origin
    reason: str


class Part(Summarised):
    """A stock part, or one of your own. Dimensions that are left out are assumed by rule."""

    kind: str
    code: str | None = None
    name: str | None = None
    catalog: str | None = None
    maker: str | None = None
    mass: Mass | None = None
    origins: dict[str, Origin] = Field(default_factory=dict)
    modified: tuple[str, ...] = ()
    corrections: tuple[Correction, ...] = ()
    warnings: tuple[str, ...] = ()

    # Whether a shop makes it from its sheet.
    _is_made: ClassVar[bool] = False
    # Properties that count as dimensions, each with its unit's ending.
    _derived: ClassVar[tuple[str, ...]] = ()
    # What machining can change of a printed part: +1 only upwards, -1 only downwards.
    _machinable: ClassVar[dict[str, int]] = {}
    # What makes the part the one its order code names, even where it had to be estimated.
    _defining: ClassVar[tuple[str, ...]] = ()

    @property
    def description(self) -> str:
        raise NotImplementedError

    @property
    def designation(self) -> str:
        """The order code, or for an unlisted part its name."""
        return self.code or self.name or self.description

    @property
    def supply(self) -> Supply:
        return "made" if self._is_made else "finished" if self.modified else "bought"

    def made_of(self, name: str) -> Material:
        """One of its materials."""
        return material(name)

    def dimensions(self) -> dict[str, tuple[float, Origin]]:
        """Every dimension with its origin, under a name that ends in its unit."""
        found: dict[str, tuple[float, Origin]] = {}
        for name, unit in units(type(self)).items():
            if (value := getattr(self, name)) is not None and name != "mass":
                found[name + SUFFIXES.get(unit, "")] = value, self.origins[name]
        basis: Origin = "estimated" if self.origins.get("module") == "estimated" else "derived"
        for full_name in self._derived:
            name = split_unit(full_name)[0]
            found[full_name] = getattr(self, name), self.origins.get(name, basis)
        return found

    def finish(self, **changes: Any) -> Self:
        """A copy that is machined further, or whose assumed dimensions are replaced."""
        for name in changes:
            self._check_finishable(name)
        fields = {name: getattr(self, name) for name in type(self).model_fields}
        finished = type(self)(**(fields | changes))
        changed = [name for name in changes if getattr(finished, name) != getattr(self, name)]
        for name in changed:
            if self.origins.get(name) in ("printed", "corrected"):
                limit = at_least if self._machinable[name] > 0 else at_most
                why = "finishing cannot add material"
                limit(name, getattr(finished, name) or 0, getattr(self, name), why)
        origins = finished.origins | dict.fromkeys(changed, "given")
        modified = tuple(dict.fromkeys((*self.modified, *changed)))
        return finished.model_copy(update={"origins": origins, "modified": modified})

    def _check_finishable(self, name: str) -> None:
        own = _own_fields(type(self))
        if name not in own:
            raise InputError(f"Unknown dimension {name!r}.{did_you_mean(name, own)}", (name,))
        printed = self.origins.get(name) in ("printed", "corrected")
        if self.catalog and (name in self._defining or (printed and name not in self._machinable)):
            raise InputError(
                f"{name} is fixed on {self.designation}. Make a {type(self).__name__} of your own.",
                (name,),
            )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        for name in _own_fields(type(self)):
            if name not in self.origins and getattr(self, name) is not None:
                self.origins[name] = "given" if name in self.model_fields_set else "assumed"
        self._check()
        return self

    def _check(self) -> None:
        """Refuse dimensions that describe no real part."""

    def __hash__(self) -> int:
        """A part without a code is told from others by its sizes."""
        sizes = () if self.code else [e for e in vars(self).values() if isinstance(e, int | float)]
        return hash((self.kind, self.code, self.modified, frozenset(sizes)))

    def __str__(self) -> str:
        named = self.code or self.name
        return f"{named}: {self.description}" if named else self.description

    def _repr_html_(self) -> str:
        return html_table(str(self), self.dimensions(), self.warnings)


_Designed = TypeVar("_Designed", bound=Part)


def designed(record: type[_Designed], **fields: Any) -> _Designed:
    """A part whose dimensions all follow from a design."""
    return record(**fields, origins=dict.fromkeys(_own_fields(record), "derived"))


@cache
def _own_fields(record: type[Part]) -> tuple[str, ...]:
    hidden = {*Part.model_fields, "ratings", "member", "torques"}
    return tuple(name for name in record.model_fields if name not in hidden)
