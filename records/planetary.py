"""A planetary set: a sun, equal planets on a carrier, and a ring."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from ..base.errors import GeometryError, InputError
from ..base.model import Model
from ..reading.fields import Length, Unit, Word
from . import pairing
from .assembled import GearSet
from .carrier import Carrier, Planets
from .part import at_least
from .planet_conditions import Trio, fitted, neighbour_gap
from .spur import SpurGear
from .toothed import naming_conventions

_Fixed = Annotated[Literal["ring", "carrier", "sun"], Word]
_Sharing = Annotated[float, Field(ge=1, le=3), Unit()]
_ENDS = {
    "ring": ("sun", "carrier"),
    "carrier": ("sun", "ring_gear"),
    "sun": ("ring_gear", "carrier"),
}


class Turns(NamedTuple):
    """Of each member about its own axis, for one of the driving member. Ccw is positive."""

    sun: float
    planet: float
    ring_gear: float
    carrier: float


class PlanetaryKeys(Model):
    """What a set takes beside the keys of its gears."""

    planets: Planets = 3
    fixed: _Fixed = "ring"
    load_sharing: _Sharing | None = None
    centre_distance: Length | None = None


class PlanetarySet(GearSet):
    """About Z, with the first planet on +Y and the carrier towards -Z.

    Give each gear as a record or a dict. Other keys, such as `module`, hold for every dict. A
    `centre_distance` sets the shifts that are not given. The sun drives, unless it is `fixed`:
    then the ring does. `load_sharing` is K_γ, the busiest planet's load over an even share.
    """

    kind: Literal["planetary"] = "planetary"
    sun: SpurGear
    planet: SpurGear
    ring: SpurGear
    carrier: Carrier
    planets: Planets = 3
    fixed: _Fixed = "ring"
    load_sharing: _Sharing | None = None

    @property
    def members(self) -> dict[str, SpurGear | Carrier]:
        return {
            "sun": self.sun,
            "planet": self.planet,
            "ring_gear": self.ring,
            "carrier": self.carrier,
        }

    @property
    def ends(self) -> tuple[str, str]:
        """The roles of the driving member and of the driven one."""
        return _ENDS[self.fixed]

    @property
    def module(self) -> float:
        return self.sun.module

    @property
    def centre_distance(self) -> float:
        return pairing.centre_distance(self.sun, self.planet)

    @property
    def turns(self) -> Turns:
        """By Willis: z_s·n_s + z_r·n_r = (z_s + z_r)·n_c."""
        small, large = self.sun.teeth, self.ring.teeth
        sun, ring = {"ring": (1, 0), "carrier": (1, -small / large), "sun": (0, 1)}[self.fixed]
        carrier = 0 if self.fixed == "carrier" else (small * sun + large * ring) / (small + large)
        return Turns(sun, carrier - (sun - carrier) * small / self.planet.teeth, ring, carrier)

    @property
    def ratio(self) -> float:
        """Negative where the driven member turns against the driving one."""
        return 1 / float(getattr(self.turns, self.ends[1]))

    @property
    def carrier_face(self) -> float:
        """Its z, just beside the gears."""
        return _carrier_face(Trio(self.sun, self.planet, self.ring))

    @property
    def warnings(self) -> list[str]:
        outer = pairing.contact_ratio(self.sun, self.planet)
        inner = pairing.contact_ratio(self.planet, self.ring)
        found = pairing.mesh_warnings(
            min(outer, inner), sun=self.sun, planet=self.planet, ring=self.ring
        )
        gap = neighbour_gap(self.planet, self.planets, self.centre_distance)
        if gap < self.module / 2:
            found.append(f"The planets' tips pass within {gap:.2g} mm. Keep half a module or more.")
        if self.ring.herringbone:
            found.append("Herringbone planets cannot be slid in. Make the ring in two halves.")
        elif not pairing.enters_sideways(self.planet, self.ring):
            found.append("The planets go into the ring only along their axes, and not sideways.")
        return found

    @property
    def description(self) -> str:
        teeth = f"{self.sun.teeth}/{self.planet.teeth}/{self.ring.teeth}"
        size = f"m = {self.module:.4g}, z = {teeth}, {self.planets} planets"
        return f"Planetary set {size}, {self.fixed} held, {self.sun.material}"

    def count_of(self, role: str) -> int:
        return self.planets if role == "planet" else 1

    @model_validator(mode="before")
    @classmethod
    def _fit_together(cls, data: Any) -> Any:
        if not (isinstance(data, dict) and {"sun", "planet"} <= data.keys()):
            return data
        own = PlanetaryKeys.model_validate(
            {k: data[k] for k in PlanetaryKeys.model_fields if k in data}
        )
        gears = _gears_of(data)
        with naming_conventions(gears.ring):
            _check_kinds(gears)
            gears = fitted(gears, own.planets, own.centre_distance)
        carrier = _carrier_for(gears, own.planets, data.get("carrier", {}))
        return gears._asdict() | own.model_dump(exclude={"centre_distance"}) | {"carrier": carrier}

    @model_validator(mode="after")
    def _check_carrier(self) -> Self:
        wanted = self.planets, 2 * self.centre_distance, self.planet.bore
        carrier = self.carrier
        if math.dist(wanted, (carrier.planets, carrier.pin_circle, carrier.pin_diameter)) > 1e-6:
            raise GeometryError(
                "The carrier's pins follow from planets, centre_distance and the planet's bore."
            )
        return self


def _gears_of(data: Mapping[str, Any]) -> Trio:
    """A helical sun's `hand` is opposite to that of the other two."""
    others = (*Trio._fields, "carrier", "kind", *PlanetaryKeys.model_fields)
    shared = {key: value for key, value in data.items() if key not in others}

    def gear(role: str, **usual: Any) -> SpurGear:
        own = data.get(role, {})
        if not isinstance(own, Mapping) and shared:
            key = next(iter(shared))
            raise InputError(f"The {role} is complete, so {key} cannot hold for it.", (key,))
        return SpurGear.model_validate(
            shared | usual | dict(own) if isinstance(own, Mapping) else own
        )

    sun = gear("sun")
    hand = {"hand": "left" if sun.hand == "right" else "right"} if sun.helix_angle else {}
    planet = gear("planet", **hand)
    return Trio(
        sun, planet, gear("ring", internal=True, teeth=sun.teeth + 2 * planet.teeth, **hand)
    )


def _check_kinds(gears: Trio) -> None:
    sun, planet, ring = gears
    if sun.internal or planet.internal or not ring.internal:
        raise GeometryError("The ring is an internal gear, and the sun and the planets are not.")
    pairing.check_mesh(sun, planet)
    pairing.check_mesh(planet, ring)
    for name in ("hexagon", "flat", "keyway", "set_screw"):
        if getattr(planet, name):
            raise GeometryError(f"A planet turns on its pin, and so has no {name}.")
    at_least("The planet's bore", planet.bore, 0.5, "it turns on a pin")


def _carrier_face(gears: Trio) -> float:
    return -max(each.face_width for each in gears) / 2 - math.ceil(5 * gears.sun.module) / 10


def _carrier_for(gears: Trio, planets: int, given: Any) -> Any:
    if not isinstance(given, Mapping):
        return given
    planet = gears.planet
    pins = {
        "planets": planets,
        "pin_circle": 2 * pairing.centre_distance(gears.sun, planet),
        "pin_diameter": planet.bore,
        "pin_length": planet.length - planet.face_width / 2 - _carrier_face(gears),
    }
    return pins | {"origins": dict.fromkeys(pins, "derived")} | dict(given)
