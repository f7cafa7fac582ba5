"""A flange around the output, which the screws of that side's cap hold."""

from math import ceil
from typing import ClassVar, Literal

from ...base.values import Vector
from ...reading.fields import Length
from ..casing import Bore, bell_radius
from ..features import Holes
from ..outline import Chamfer, Corner, Cylinder, Flat, Surface
from ..standards import FlangeSize, MaterialName, flange_sizes, screw_size
from ..turned import TurnedPart, Turning
from .mounting import Bolts, Circle, Mounting, on_circle

LIP = 3  # mm, by which it reaches over its cap and so is centred


def flanges_for(bore: Bore, wall: float) -> list[FlangeSize]:
    """Those whose spigot and whose screws' heads lie clear of the bell, the smallest first."""
    inner, outer = _bell(bore, wall)
    fitting = (
        e for e in flange_sizes() if e.spigot >= inner + 8 and e.circle >= outer + 2 * e.screw
    )
    circle = 50 * ceil((outer + 100) / 50)
    return [*fitting] or [FlangeSize(circle, circle - 60, circle + 70, 6, 12, 33, 30)]


def flange_face(bore: Bore, size: FlangeSize) -> float:
    """From its cap's front. Its own screws need room behind it."""
    return bore.carries + ceil(1.5 * size.screw) + ceil(1.2 * size.screw)


def _bell(bore: Bore, wall: float) -> tuple[float, float]:
    inner = 2 * bell_radius(bore.circle, bore.screw, 0)
    return inner, max(inner + 2 * wall, 2 * bore.radius + 8)


class OutputFlange(TurnedPart):
    """About Z, with z = 0 on its cap's front."""

    kind: Literal["output-flange"] = "output-flange"

    bore: Bore
    size: FlangeSize
    wall: Length
    material: MaterialName = "C45"

    _is_made: ClassVar[bool] = True

    @property
    def description(self) -> str:
        return f"Output flange Ø{self.size.outside:g}, spigot Ø{self.size.spigot:g}"

    @property
    def turning(self) -> Turning:
        bore, size, (inner, outer) = self.bore, self.size, _bell(self.bore, self.wall)
        face, hole = flange_face(bore, size), screw_size(bore.screw).clearance
        back = face - ceil(1.2 * size.screw)
        outline: list[Surface | Corner] = [
            Flat(-LIP, shows="bore"),
            Cylinder(outer, shows="bore"),
            Flat(back, face, shows="size"),
            Cylinder(size.outside, shows="size"),
            Flat(face, name="front", shows="size", finish=1.6, run_out=0.05),
            Cylinder(size.spigot, name="spigot", shows="size", fit="h7", finish=1.6, run_out=0.05),
            Chamfer(1),
            Flat(face + size.spigot_height, face, shows="size"),
            Cylinder(inner, shows="bore"),
            Flat(bore.carries, shows="bore"),
            Cylinder(bore.circle - hole - 6, shows="bore"),
            Flat(0, name="back", finish=1.6, run_out=0.02),
            Cylinder(2 * bore.radius, name="bore", shows="bore", fit="H7", datum="A"),
        ]
        span, phase = (back, face), 180 / size.holes
        holes = [
            Holes(
                count=bore.screws,
                circle=bore.circle,
                diameter=hole,
                span=(0, bore.carries),
                phase=bore.phase,
            ),
            Holes(count=size.holes, circle=size.circle, diameter=size.hole, span=span, phase=phase),
        ]
        return Turning(outline, holes)


class OnItsFlange(Mounting):
    name = "flange"

    @property
    def size(self) -> FlangeSize:
        assert self.casing.output_flange
        return self.casing.output_flange

    @property
    def reach(self) -> float:
        """From the mesh to its face."""
        bore = self.casing.output_bore
        return bore.front + flange_face(bore, self.size)

    @property
    def face(self) -> tuple[Vector, Vector]:
        bore = self.casing.output_bore
        return self.casing.on_bore(bore, self.reach), bore.outwards

    @property
    def row(self) -> tuple[str, str]:
        size = self.size
        holes = f"{size.holes} holes for M{size.screw:g} on Ø{size.circle:g}"
        return "Output flange", f"Ø{size.outside:g}, spigot Ø{size.spigot:g} h7, {holes}"

    def on_side_wall(self, side: float) -> list[Circle]:
        bore = self.casing.output_bore
        return [((0, 0), _bell(bore, self.casing.wall)[1] / 2)] if side * bore.side > 0 else []

    @property
    def bolts(self) -> Bolts:
        size, bore = self.size, self.casing.output_bore
        return on_circle(self.casing, bore, self.reach, size.circle, size.holes, size.screw)
