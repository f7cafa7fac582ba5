"""Rolling bearings, in the terms of ISO 15, ISO 355 and ISO 281."""

import math
from functools import cached_property
from typing import Annotated, Literal, NamedTuple

from ..base.errors import GeometryError
from ..reading.fields import Factor, Length, Unit, Word
from .outline import Chamfer, Cone, Cylinder, Flat, Point
from .part import at_least, at_most
from .standards import MaterialName
from .turned import Fact, TurnedPart, Turning

BearingType = Annotated[Literal["tapered", "angular", "deep-groove"], Word]
_NOUNS = {
    "tapered": "Tapered roller bearing",
    "angular": "Angular contact ball bearing",
    "deep-groove": "Deep groove ball bearing",
    "cylindrical": "Cylindrical roller bearing",
}
_BALL_SEATS = ((17, "j5"), (100, "k5"), (140, "m5"), (200, "m6"), (math.inf, "n6"))
_ROLLER_SEATS = ((40, "k6"), (65, "m6"), (math.inf, "n6"))


class RollingElement(NamedTuple):
    """A roller between two points of the half section, or a ball where they are one."""

    start: Point
    end: Point
    diameter: float
    quantity: int


class Bearing(TurnedPart):
    """A bearing about Z. Its inner ring takes thrust at z = 0, and its outer ring at `width`.

    `load_centre` runs from that face of the outer ring towards z = 0, and may pass it. The
    inner ring of one that is `clamped` is held on both faces, so its envelope leaves room there.
    """

    kind: Literal["bearing"] = "bearing"

    type: BearingType | Literal["cylindrical"]
    bore: Length
    outside_diameter: Length
    width: Length
    cone_width: Length | None = None
    cup_width: Length | None = None
    dynamic_rating: Annotated[float, Unit("kN")]
    static_rating: Annotated[float, Unit("kN")]
    f0: Factor | None = None
    e: Factor | None = None
    Y: Factor | None = None
    Y0: Factor | None = None
    load_centre: Length | None = None
    oil_speed: Annotated[float, Unit("rpm")]
    least_shaft_shoulder: Length
    greatest_housing_shoulder: Length
    greatest_fillet: Length
    material: MaterialName = "100Cr6"
    clamped: bool | None = None

    @property
    def description(self) -> str:
        return f"{_NOUNS[self.type]} {self.bore:g} x {self.outside_diameter:g} x {self.width:g}"

    @property
    def has_rollers(self) -> bool:
        return self.type in ("tapered", "cylindrical")

    @property
    def inner_width(self) -> float:
        return self.cone_width or self.width

    @property
    def centre(self) -> float:
        """The z at which it takes its radial load."""
        return self.width - self.load_centre if self.load_centre else self.width / 2

    @property
    def seat_fit(self) -> str:
        """For an inner ring that turns."""
        seats = _ROLLER_SEATS if self.has_rollers else _BALL_SEATS
        return next(fit for limit, fit in seats if self.bore <= limit)

    @cached_property
    def turning(self) -> Turning:
        """Its envelope."""
        corner, recess = Chamfer(self.greatest_fillet), list[Flat | Cylinder | Chamfer]()
        if self.clamped:
            recess = [
                Cylinder(self.bore + 1.3 * self._height),
                Flat(self.inner_width),
                Chamfer(self.greatest_fillet / 2),
            ]
        return Turning(
            [
                Flat(0, name="back"),
                Cylinder(self.outside_diameter, name="outside", shows="outside_diameter"),
                corner,
                Flat(self.width, name="front", shows="width"),
                *recess,
                Cylinder(self.bore, name="bore", shows="bore"),
                corner,
            ]
        )

    @property
    def rings(self) -> tuple[Turning, Turning]:
        """Inner and outer, with plain cones for raceways."""
        (a, b), (c, d) = self._raceways
        corner, inside, outside = Chamfer(self.greatest_fillet), self.bore, self.outside_diameter
        return (
            Turning([Flat(0), _raceway(a, b), Flat(b.z), Cylinder(inside), corner]),
            Turning([Flat(c.z), Cylinder(outside), corner, Flat(d.z), _raceway(d, c)]),
        )

    @property
    def joined_rings(self) -> Turning:
        """With a thin cage between them, which makes them one body."""
        (a, b), (c, d) = self._raceways
        corner, middle, half = Chamfer(self.greatest_fillet), (b.z + c.z) / 2, self.width / 50
        (e, f), (g, h) = self._across(middle - half), self._across(middle + half)
        return Turning(
            [
                *(Flat(0), _raceway(a, e), Flat(e.z), _raceway(f, c), Flat(c.z)),
                *(Cylinder(self.outside_diameter), corner, Flat(d.z), _raceway(d, h), Flat(h.z)),
                *(_raceway(g, b), Flat(b.z), Cylinder(self.bore), corner),
            ]
        )

    @property
    def element(self) -> RollingElement:
        """It runs just clear of the rings."""
        (_, last), (first, _) = self._raceways
        inset = (last.z - first.z) / (5 if self.has_rollers else 2)
        back, front = self._across(first.z + inset), self._across(last.z - inset)
        start, end = (Point((a.radius + b.radius) / 2, a.z) for a, b in (back, front))
        gap = min(b.radius - a.radius for a, b in (back, front))
        diameter = min(0.93 * gap, (1.4 if self.has_rollers else 0.9) * (last.z - first.z))
        room = math.tau * end.radius / (1.25 * diameter)
        return RollingElement(start, end, diameter, min(22, 4 * int((room - 2) / 4) + 2))

    @property
    def facts(self) -> list[Fact]:
        return [
            Fact("Dynamic rating C", self.dynamic_rating, "dynamic_rating", "kN"),
            Fact("Static rating C0", self.static_rating, "static_rating", "kN"),
            Fact("Least shaft shoulder Ø", self.least_shaft_shoulder, "least_shaft_shoulder"),
        ]

    @property
    def _height(self) -> float:
        return (self.outside_diameter - self.bore) / 2

    @property
    def _raceways(self) -> tuple[tuple[Point, Point], tuple[Point, Point]]:
        """Each from back to front."""
        shares = {
            "tapered": (0.36, 0.18, 0.88, 0.68),
            "angular": (0.32, 0.16, 0.84, 0.68),
            "deep-groove": (0.25, 0.25, 0.75, 0.75),
            "cylindrical": (0.25, 0.25, 0.75, 0.75),
        }[self.type]
        places = 0, self.inner_width, self.width - (self.cup_width or self.width)
        a, b, c, d = (
            Point(self.bore / 2 + share * self._height, z)
            for share, z in zip(shares, (*places, self.width), strict=True)
        )
        return (a, b), (c, d)

    def _across(self, z: float) -> tuple[Point, Point]:
        """On the inner and on the outer raceway."""
        inner, outer = (
            Point(a.radius + (b.radius - a.radius) * (z - a.z) / (b.z - a.z), z)
            for a, b in self._raceways
        )
        return inner, outer

    def _check(self) -> None:
        needed = {
            "tapered": ("cone_width", "cup_width", "e", "Y", "Y0", "load_centre"),
            "angular": ("load_centre",),
            "deep-groove": ("f0",),
            "cylindrical": (),
        }[self.type]
        if missing := [name for name in needed if getattr(self, name) is None]:
            raise GeometryError(f"A bearing of the type {self.type} needs {missing[0]}.")
        shoulder = self.bore + 2 * self.greatest_fillet
        at_least("least_shaft_shoulder", self.least_shaft_shoulder, shoulder, "it bears on a ring")
        housing = self.greatest_housing_shoulder
        at_least("greatest_housing_shoulder", housing, self.least_shaft_shoulder, "the shaft's")
        at_most("greatest_housing_shoulder", housing, self.outside_diameter - 1, "the outer ring")
        for name in ("cone_width", "cup_width"):
            at_most(name, getattr(self, name) or 0, self.width, "the width includes it")


def _raceway(start: Point, end: Point) -> Cone | Cylinder:
    return Cylinder(2 * start.radius) if start.radius == end.radius else Cone(start, end)
