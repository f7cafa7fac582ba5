"""Straight bevel gears."""

import math
from typing import NamedTuple

import cadquery as cq
import numpy as np

from ..records.bevel import BevelGear
from ..records.blanks import bevel_blank, bevel_body
from ..records.outline import Point
from . import sector
from .graft import graft
from .kernel import cylindrical, spline_surface
from .profiles.spherical import bevel_flank, on_the_flank
from .profiles.splines import Array, fit_within
from .ring import Ring
from .sector import BASES, SAMPLES, Edge, Face, Use, Vertex
from .turned import turned_solid

_FIT = 1e-4  # mm


class _Flank(NamedTuple):
    """Its edges at both ends run from the root up, and those along it from toe to heel."""

    faces: list[Face]
    toe: list[Edge]
    heel: list[Edge]
    root: Edge
    tip: Edge


def bevel_solid(gear: BevelGear, *, exact: bool = True) -> cq.Solid:
    """The teeth and the back cone take the place of one cone of the blank."""
    if not exact:
        return turned_solid(bevel_blank(gear), exact=False)
    ring, seat = Ring(gear.teeth, _FIT), (gear.toe_root, gear.back)
    rising, falling = (_flank(gear, side) for side in (-1, 1))
    (toe_tip, toe_root), (heel_tip, heel_root) = (
        (sector.arc(up[1].end, down[1].end), sector.arc(down[0].start, up[0].start, 1, ring.pitch))
        for up, down in ((rising.toe, falling.toe), (rising.heel, falling.heel))
    )
    under = sector.arc(rising.toe[0].start, falling.toe[0].start)
    foot = rising.heel[0].start
    corner = Vertex(cylindrical(gear.back.radius, math.atan2(*foot.point[1::-1]), gear.back.z))
    down, back = sector.line(foot, corner), sector.arc(corner, corner, 1, ring.pitch)
    heel = [*rising.heel, heel_tip, *falling.heel[::-1], heel_root]
    faces = [
        *rising.faces,
        *falling.faces,
        _on_cone(gear.toe_root, gear.toe_tip, [*rising.toe, toe_tip, *falling.toe[::-1], under]),
        _on_cone(gear.toe_tip, gear.crown, [toe_tip, falling.tip, heel_tip, rising.tip]),
        _on_cone(
            gear.toe_root, gear.heel_root, [toe_root, Use(rising.root, 1), heel_root, falling.root]
        ),
        _on_cone(gear.crown, gear.back, [*heel, Use(down, 1), back, down]),
    ]
    teeth = [made for face in faces for made in ring.faces(face)]
    rims = ring.wire([under, toe_root]), ring.wire([back])
    return graft(turned_solid(bevel_body(gear, seat)), seat, teeth, rims)


def _on_cone(start: Point, end: Point, loop: list[Edge | Use]) -> Face:
    """As in any outline, the material lies to the left on the way from `start` to `end`."""
    slope = (end.radius - start.radius) / (end.z - start.z)
    return Face(sector.cone(start.radius, start.z, slope), loop, faces_out=end.z > start.z)


def _flank(gear: BevelGear, side: int) -> _Flank:
    inwards, grids = gear.face_width * (1 - SAMPLES), []
    for rays in bevel_flank(gear, inwards):
        radius, z = on_the_flank(gear, rays, inwards)
        angle = math.pi / 2 + side * rays.about_axis
        grids.append(np.dstack([radius * np.cos(angle), radius * np.sin(angle), z]))
    columns = grids[0][:, 0], grids[1][:, 0], grids[1][:, -1]
    along = [sector.spline(each, Vertex(each[0]), Vertex(each[-1]), _FIT) for each in columns]
    faces, toe, heel = [], [], []
    for grid, low, high in zip(grids, along, along[1:], strict=False):
        toe.append(sector.spline(grid[0], low.start, high.start, _FIT))
        heel.append(sector.spline(grid[-1], low.end, high.end, _FIT))
        faces.append(_through(grid, (toe[-1], high, heel[-1], low), faces_out=side < 0))
    return _Flank(faces, toe, heel, along[0], along[2])


def _through(grid: Array, loop: tuple[Edge, Edge, Edge, Edge], *, faces_out: bool) -> Face:
    """`grid` has a row of points for each step from toe to heel."""
    count = len(SAMPLES)
    across, rows, miss = fit_within(_FIT, grid.swapaxes(0, 1).reshape(count, -1), BASES)
    columns = rows.reshape(across.size, count, 3).swapaxes(0, 1).reshape(count, -1)
    along, poles, more = fit_within(_FIT, columns, BASES)
    geometry = spline_surface(across, along, poles.reshape(along.size, -1, 3).swapaxes(0, 1))
    return sector.patch(geometry, loop, miss + more + _FIT, faces_out=faces_out)
