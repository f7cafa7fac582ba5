"""What worm sets, gears and racks have in common: a size in any of its forms, and a material."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from ..base.errors import GeometryError, InputError
from ..base.model import Model
from ..display.figures import listing
from ..reading.fields import Hand, Length, Unit
from ..reading.quantities import as_module
from .part import Part, Supply, at_least, at_most
from .standards import Material, is_listed, material, materials

MAX_TEETH = 400
Module = Annotated[float, Field(ge=0.2, le=50), Unit("mm"), BeforeValidator(as_module)]
Depth = Annotated[float, Field(ge=0.4, le=1.8), Unit()]  # in modules
PressureAngle = Annotated[float, Field(ge=14, le=30), Unit("°")]
HelixAngle = Annotated[float, Field(ge=0, le=45), Unit("°")]
_Stress = Annotated[float, Field(ge=0.1, le=3000), Unit("MPa")]
_AS_MODULE: dict[str, Callable[[float], float]] = {
    "axial_module": float,
    "transverse_module": float,
    "axial_pitch": lambda pitch: pitch / math.pi,
    "circular_pitch": lambda pitch: pitch / math.pi,
    "diametral_pitch": lambda pitch: 25.4 / pitch,
}


class Sizes(Model):
    """What may stand in place of `module`. The first two are a worm's alone."""

    axial_module: Module | None = None
    axial_pitch: Length | None = None
    circular_pitch: Length | None = None
    diametral_pitch: Annotated[float, Field(ge=0.5, le=130), Unit()] | None = None
    transverse_module: Module | None = None


class _Helix(Model):
    helix_angle: HelixAngle = 0


class Toothed(Part):
    """`chamfer` breaks the ends of its teeth at 45°. With a `density` it may be of any material.

    The two stress limits are what its teeth may bear for their life; on a worm set, the wheel's.
    """

    chamfer: Length | None = None
    density: Annotated[float, Field(ge=0.1, le=25), Unit("g/cm³")] | None = None
    root_stress_limit: _Stress | None = None
    flank_stress_limit: _Stress | None = None

    @property
    def supply(self) -> Supply:
        return super().supply if self.catalog else "made"

    @property
    def conventions(self) -> list[str]:
        """Where books disagree about one of its sizes, which reading holds here."""
        return []

    def _check(self) -> None:
        with naming_conventions(self):
            self._check_sizes()

    def _check_sizes(self) -> None:
        """Refuse dimensions that describe no real part."""

    def made_of(self, name: str) -> Material:
        return material(name, self.density)

    def _check_chamfer(self, module: float, face_width: float) -> None:
        most = min(0.9 * module, face_width / 4)
        at_most("chamfer", self.chamfer or 0, most, "it only breaks edges")

    def _check_materials(self, *names: str) -> None:
        for name in names:
            if not (self.density or is_listed(name)):
                known = ", ".join(each.name for each in materials())
                message = f"The material {name!r} needs its density, as it is none of {known}."
                raise InputError(message, ("material", "density"))


@contextmanager
def naming_conventions(*parts: Toothed) -> Iterator[None]:
    """Add them to a refusal, since a size that was meant otherwise is its likeliest cause."""
    try:
        yield
    except GeometryError as error:
        unsaid = [each for part in parts for each in part.conventions if each not in str(error)]
        raise GeometryError(" ".join([str(error), *unsaid])) from None


def check_herringbone(is_herringbone: bool, gap: float | None, helix: float, width: float) -> None:
    if is_herringbone:
        at_least("helix_angle", helix, 1, "a herringbone has two helices")
    elif gap:
        raise GeometryError("A gap parts the halves of a herringbone. Give herringbone too.")
    at_most("gap", gap or 0, width / 2, "it lies within the face_width")


def signed_helix(angle: float, hand: Hand) -> float:
    """In radians, and negative for a left hand."""
    return math.radians(angle) * (1 if hand == "right" else -1)


def other_size(data: Mapping[str, Any], *, of_worm: bool) -> tuple[float | None, dict[str, Any]]:
    """The module that another key gives, if one does, and the keys that are left."""
    keys = [key for key in _AS_MODULE if not key.startswith("transverse" if of_worm else "axial")]
    stated = [key for key in ("module", *keys) if data.get(key) is not None]
    if len(stated) > 1:
        raise InputError(f"{listing(stated)} stand for the same thing. Give one.", tuple(stated))
    rest = {key: value for key, value in data.items() if key not in keys}
    if not stated or stated == ["module"]:
        return None, rest
    size = getattr(Sizes.model_validate({stated[0]: data[stated[0]]}), stated[0])
    if stated == ["transverse_module"]:
        size *= math.cos(math.radians(_Helix(helix_angle=data.get("helix_angle") or 0).helix_angle))
    return _AS_MODULE[stated[0]](size), rest


def with_module(data: Mapping[str, Any]) -> dict[str, Any]:
    module, rest = other_size(data, of_worm=False)
    origins = dict(rest.get("origins", {})) | {"module": "given"}
    return rest if module is None else rest | {"module": module, "origins": origins}
