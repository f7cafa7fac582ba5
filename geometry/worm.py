"""The worm: thread, run-outs, necks and shaft ends. It is made about Z, then laid along X."""

import math
from collections.abc import Iterator
from itertools import pairwise

import cadquery as cq
import numpy as np
from OCP.Geom import Geom_Surface

from ..records.blanks import worm_blank
from ..records.outline import Point
from ..records.shaft import Shaft
from ..records.worm import RUN_OUT_SLOPE, WormSet
from . import sector
from .graft import graft
from .kernel import cylindrical, spline_surface, turn_about_z
from .profiles.splines import Array, Basis
from .profiles.thread import Thread, thread_of
from .ring import Ring
from .sector import SAMPLES, Edge, Face, Surface, Use, Vertex
from .turned import turned_solid

_FIT = 2e-5  # modules
_PIECE = 0.9  # turns. Under a whole one, an edge meets each angle once, and any kernel can trace it


def worm_solid(gears: WormSet, *, exact: bool = True) -> cq.Solid:
    body = turned_solid(worm_blank(gears, toothed=not exact))
    if exact:
        body = _threaded(body, gears)
    return body.rotate((0, 0, 0), (1, 1, 1), 120)  # Z becomes X, and X becomes Y


def finished_worm_solid(shaft: Shaft, gears: WormSet, *, exact: bool = True) -> cq.Solid:
    """About Z, as every shaft is."""
    body = turned_solid(shaft.blank(toothed=not exact))
    return _threaded(body, gears) if exact else body


def _threaded(core: cq.Solid, gears: WormSet) -> cq.Solid:
    thread, ring = thread_of(gears), Ring(gears.starts, _FIT * gears.module)
    lower, upper = (_Flank(gears, thread, side, ring.tolerance) for side in (-1, 1))
    above = -gears.hand_sign  # the sector whose thread is the next one up

    def across(first: Vertex, second: Vertex, sector_of_second: int = 0) -> Edge:
        """The arc from a vertex to the next one up the axis, as seen along the helix."""
        if gears.hand == "left":
            return sector.arc(first, second, sector_of_second, ring.pitch)
        return sector.arc(second, first, -sector_of_second, ring.pitch)

    tips = [across(a.end, b.end) for a, b in zip(lower.cuts, upper.cuts, strict=True)]
    roots = [across(b.start, a.start, above) for a, b in zip(lower.cuts, upper.cuts, strict=True)]
    root_sector = 0 if gears.hand == "left" else above
    faces = [*lower.faces(), *upper.faces()]
    for k in range(len(tips) - 1):
        loop = [tips[k], lower.tips[k], tips[k + 1], upper.tips[k]]
        faces.append(Face(sector.cylinder(thread.tip), loop))
        near, far = Use(roots[k], root_sector), Use(roots[k + 1], root_sector)
        faces.append(
            Face(
                sector.cylinder(thread.root),
                [near, upper.roots[k], far, Use(lower.roots[k], above)],
            )
        )
    loops = []
    for k, sign in ((0, -1), (-1, 1)):
        foot = across(lower.cuts[k].start, upper.cuts[k].start)
        cone = sector.cone(thread.tip, sign * gears.thread_length / 2, -sign / RUN_OUT_SLOPE)
        faces.append(Face(cone, [foot, lower.cuts[k], tips[k], upper.cuts[k]]))
        loops.append([foot, roots[k]])
    teeth = [made for face in faces for made in ring.faces(face)]
    end = gears.thread_length / 2 + gears.run_out
    seat = Point(thread.root, -end), Point(thread.root, end)
    return graft(core, seat, teeth, (ring.wire(loops[0]), ring.wire(loops[1])))


class _Flank:
    """One flank, cut into pieces of less than a turn.

    The first and last cuts are the run-out cones, and those between are scaled copies of them.
    """

    def __init__(self, gears: WormSet, thread: Thread, side: int, tolerance: float) -> None:
        self.thread, self.side, self.tolerance = thread, side, tolerance
        foot = gears.thread_length / 2 + gears.run_out
        pieces = math.ceil(2 * foot / (_PIECE * gears.lead))
        radii = thread.root + SAMPLES * (thread.tip - thread.root)
        heights = np.outer(np.linspace(-1, 1, pieces + 1), foot - SAMPLES * gears.run_out)
        self.angles: Array = (heights - side * thread.exact(SAMPLES)) / thread.screw
        self.cuts = [
            sector.spline(points, Vertex(points[0]), Vertex(points[-1]), tolerance)
            for points in cylindrical(radii, self.angles, heights)
        ]
        self.roots, self.tips = (list(self._helices(end)) for end in (0, -1))

    def faces(self) -> Iterator[Face]:
        starts = np.minimum(self.angles[:-1], self.angles[1:]).min(axis=1)
        sweep = float((np.maximum(self.angles[:-1], self.angles[1:]).max(axis=1) - starts).max())
        patch, miss = self._patch(sweep)
        for k, (near, far) in enumerate(pairwise(self.cuts)):
            loop = [near, self.tips[k], far, self.roots[k]]
            surface = self._surface(patch, float(starts[k]), sweep)
            for edge in loop:
                edge.miss = max(edge.miss, miss) + miss
            yield Face(surface, loop, faces_out=self.side > 0)

    def _helices(self, end: int) -> Iterator[Edge]:
        """Along the root or the tip. Each is the first one, screwed further."""
        first, last = self.cuts[0].points[end], self.cuts[1].points[end]
        radius, step = math.hypot(first[0], first[1]), self.angles[1, end] - self.angles[0, end]
        rise, angles = last[2] - first[2], self.angles[0, end] + step * SAMPLES
        points = cylindrical(radius, angles, first[2] + rise * SAMPLES)
        vertices = [cut.end if end else cut.start for cut in self.cuts]
        yield (helix := sector.spline(points, vertices[0], vertices[1], self.tolerance))
        for k, (near, far) in enumerate(pairwise(vertices[1:]), 1):
            yield sector.screwed(helix, k * step, k * rise, near, far)

    def _patch(self, sweep: float) -> tuple[Geom_Surface, float]:
        """The profile's poles, each swept along its own helix from the angle 0."""
        thread, along = self.thread, Basis.uniform(7, math.ceil(sweep / 0.9))
        helix, miss = along.fit(cylindrical(1, sweep * SAMPLES, sweep * SAMPLES))
        radii = thread.basis.fit(thread.root + SAMPLES * (thread.tip - thread.root))[0]
        poles = helix * np.c_[radii, radii, np.full_like(radii, thread.screw)][:, None]
        poles[..., 2] += self.side * thread.poles[:, None]
        return spline_surface(thread.basis, along, poles), miss * thread.tip

    def _surface(self, patch: Geom_Surface, start: float, sweep: float) -> Surface:
        """The patch, screwed on to the angle `start`."""
        thread, height = self.thread, self.thread.tip - self.thread.root

        def uv(points: Array) -> Array:
            share = (np.hypot(points[:, 0], points[:, 1]) - thread.root) / height
            angle = (points[:, 2] - self.side * thread.exact(share)) / thread.screw
            return np.array([share, (angle - start) / sweep]).T

        geometry = patch.Transformed(turn_about_z(start, start * thread.screw))
        scale = (1.5 * height, sweep * math.hypot(thread.tip, thread.screw))
        return Surface(lambda _: geometry, uv, scale, turned=False)
