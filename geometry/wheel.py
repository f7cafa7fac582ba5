"""The worm wheel: conjugate teeth on a solid bronze body, or on a rim around a hub."""

from collections.abc import Callable
from typing import NamedTuple

import cadquery as cq
import numpy as np

from ..records.blanks import wheel_blanks
from ..records.outline import Point
from ..records.worm import WormSet
from . import sector
from .chamfers import chamfered_gear
from .graft import graft
from .kernel import spline_surface
from .profiles.hob import Hob
from .profiles.splines import Array, Numbers
from .profiles.thread import thread_of
from .profiles.tooth_space import ToothSpace, blank_radius, tooth_space
from .ring import Ring
from .sector import SAMPLES, Edge, Face, Surface, Use, Vertex
from .turned import turned_solid

_FIT = 1e-4  # modules


def wheel_solids(gears: WormSet, *, exact: bool = True) -> dict[str, cq.Solid]:
    """'wheel', or 'rim' and, unless it comes alone, 'hub'."""
    solids = {}
    for name, blank in wheel_blanks(gears, toothed=not exact).items():
        body = turned_solid(blank)
        solids[name] = _Teeth(gears).grafted_on(body) if exact and name != "hub" else body
        if exact and name != "hub" and gears.chamfer:
            tip = float(blank_radius(gears, gears.face_width / 2))
            solids[name] = chamfered_gear(solids[name], tip, gears.face_width, gears.chamfer)
    return solids


class _Corner(NamedTuple):
    """Where an edge of the tooth space ends."""

    u: float
    z: float
    vertex: Vertex


class _Side(NamedTuple):
    """What lies between the throat and one side face."""

    throat: Edge  # the arc across the tooth where the throat ends
    space: list[Edge]  # the space's boundary, from its left flank to its right one
    lands: list[Face]
    rim: list[Edge]


class _Teeth:
    """The tooth space, trimmed where it leaves the blank, and the lands between the spaces."""

    def __init__(self, gears: WormSet) -> None:
        self.gears, self.ring = gears, Ring(gears.teeth, _FIT * gears.module)
        self.space: ToothSpace = tooth_space(Hob(gears, thread_of(gears)))
        self.traces: dict[Edge, Array] = {}

    def grafted_on(self, core: cq.Solid) -> cq.Solid:
        gears, space, ring = self.gears, self.space, self.ring
        end = min(gears.throat_end, gears.face_width / 2)
        end = gears.face_width / 2 if gears.face_width / 2 - end < 1e-3 else end
        left, right = (self._along_throat(flank, end) for flank in (-1, 1))
        low, high = self._side(left[0], right[0]), self._side(left[1], right[1])
        geometry = spline_surface(space.across, space.along, space.poles)
        scale = (12 * gears.module, 3 * space.half_span)
        surface = Surface(lambda _: geometry, lambda points: points, scale, turned=False)
        throat = sector.inner_torus(gears.centre_distance, gears.throat_radius)
        faces = [
            Face(surface, [*low.space, right[2], *high.space[::-1], left[2]], traces=self.traces),
            Face(throat, [low.throat, Use(left[2], 1), high.throat, right[2]], faces_out=False),
            *low.lands,
            *high.lands,
        ]
        teeth = [made for face in faces for made in ring.faces(face)]
        rims = ring.wire(low.rim), ring.wire(high.rim)
        root, side = gears.wheel_root_diameter / 2, gears.face_width / 2
        return graft(core, (Point(root, -side), Point(root, side)), teeth, rims)

    def _along_throat(self, flank: int, end: float) -> tuple[_Corner, _Corner, Edge]:
        z = end * (2 * SAMPLES - 1)
        hollow = np.sqrt(self.gears.throat_radius**2 - z**2)
        u = self._u_at(flank, z, self.gears.centre_distance - hollow)
        first, last = self._corner(u[0], z[0]), self._corner(u[-1], z[-1])
        return first, last, self._edge(u, z, first, last)

    def _side(self, left: _Corner, right: _Corner) -> _Side:
        gears, pitch = self.gears, self.ring.pitch
        throat = sector.arc(right.vertex, left.vertex, 1, pitch)
        z, outside = float(np.copysign(gears.face_width / 2, left.z)), gears.outside_diameter / 2
        if z == left.z:
            across = self._across(left, right)
            return _Side(throat, [across], [], [across, throat])
        cylinder = sector.cylinder(outside)
        if abs(z) <= self.space.half_span and self.space.radius(0.5, z) < outside:
            out_left, out_right = (self._corner(self._u_at(f, z, outside), z) for f in (-1, 1))
            climbs = self._on_cylinder(left, out_left), self._on_cylinder(right, out_right)
            across = self._across(out_left, out_right)
            arc = sector.arc(out_right.vertex, out_left.vertex, 1, pitch)
            land = Face(cylinder, [throat, Use(climbs[0], 1), arc, climbs[1]])
            return _Side(throat, [climbs[0], across, climbs[1]], [land], [across, arc])
        # The space runs out before the side face, and the lands join around its end.
        apex = self._corner(0.5, self._z_at(0.5, left.z))
        climbs = self._on_cylinder(left, apex), self._on_cylinder(right, apex)
        beyond = Vertex(np.r_[apex.vertex.point[:2], z])
        seam, arc = sector.line(apex.vertex, beyond), sector.arc(beyond, beyond, 1, pitch)
        land = Face(cylinder, [throat, Use(climbs[0], 1), Use(seam, 1), arc, seam, climbs[1]])
        return _Side(throat, list(climbs), [land], [arc])

    def _across(self, left: _Corner, right: _Corner) -> Edge:
        """In a side face. It is a parameter line of the surface, and so exact."""
        surface = spline_surface(self.space.across, self.space.along, self.space.poles)
        u = np.linspace(left.u, right.u, len(SAMPLES))
        curve = surface.VIso(float(self.space.v(left.z)))
        curve.Segment(left.u, right.u)
        for index in range(1, curve.NbKnots() + 1):  # OCCT wants edges and traces to run alike
            curve.SetKnot(index, curve.Knot(index) - left.u)
        edge = Edge(curve, right.u - left.u, self.space.point(u, left.z), left.vertex, right.vertex)
        self.traces[edge] = np.c_[u, np.full_like(u, self.space.v(left.z))]
        return edge

    def _on_cylinder(self, first: _Corner, last: _Corner) -> Edge:
        u = np.linspace(first.u, last.u, len(SAMPLES))
        z = self._z_at(u, first.z)
        z[[0, -1]] = first.z, last.z
        return self._edge(u, z, first, last)

    def _edge(self, u: Array, z: Array, first: _Corner, last: _Corner) -> Edge:
        edge = sector.spline(self.space.point(u, z), first.vertex, last.vertex, self.ring.tolerance)
        self.traces[edge] = np.c_[u, self.space.v(z)]
        return edge

    def _corner(self, u: Numbers, z: Numbers) -> _Corner:
        return _Corner(np.asarray(u).item(), np.asarray(z).item(), Vertex(self.space.point(u, z)))

    def _u_at(self, flank: int, z: Numbers, radius: Numbers) -> Array:
        return _root(lambda u: self.space.radius(u, z) - radius, 0.5, 0.5 + flank / 2)

    def _z_at(self, u: Numbers, throat: float) -> Array:
        outside, far = self.gears.outside_diameter / 2, np.copysign(self.space.half_span, throat)
        return _root(lambda z: self.space.radius(u, z) - outside, 0.9 * throat, far)


def _root(excess: Callable[[Array], Array], inside: float, outside: float) -> Array:
    """The first zero from `inside` on: halving finds it, and the secant then makes it exact."""
    low = np.full_like(excess(np.array(inside)), inside)
    step = outside - inside
    for fraction in (*[1 / 8] * 7, *(0.5**k for k in range(4, 12))):
        ahead = low + fraction * step
        low = np.where(excess(ahead) < 0, ahead, low)
    high = low + step / 2**11
    for _ in range(2):
        below, above = excess(low), excess(high)
        gap = np.where(above == below, 1, above - below)
        low, high = high, high - above * (high - low) / gap
    return high
