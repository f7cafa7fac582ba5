"""Gears of any helix and shift, measured on plane sections of their solids."""

import math

import cadquery as cq
import numpy as np
from shapely import MultiLineString, affinity, box, build_area, set_precision

from .solids import edge_points


def section(solid, z=0, spacing=0.02):
    plane = cq.Face.makePlane(1e5, 1e5, (0, 0, z))
    edges = solid.intersect(plane).Edges()
    lines = [
        edge_points(edge, 2 if edge.geomType() == "LINE" else 3 + int(edge.Length() / spacing))
        for edge in edges
    ]
    ends = np.array([line[i] for line in lines for i in (0, -1)])
    for line in lines:  # the kernel's edges meet only within its tolerance
        for i in (0, -1):
            line[i] = ends[np.argmax(np.linalg.norm(ends - line[i], axis=1) < 2e-3)]
    return set_precision(build_area(MultiLineString([line[:, :2] for line in lines])), 0)


def gaps(pinion_section, mate_section, pinion, mate, centre):
    """The least gap at twelve steps through a pitch, in modules; it is 0 where they overlap."""
    m, is_rack = pinion.module, mate.kind == "rack"
    radius = m * pinion.teeth / (2 * math.cos(math.radians(pinion.helix_angle)))
    reach, found = radius + 4 * m, []
    window = box(-reach, centre - reach, reach, centre + reach)
    for turn in np.linspace(0, math.tau / pinion.teeth, 12, endpoint=False):
        own = affinity.rotate(pinion_section, turn, (0, centre), use_radians=True)
        if is_rack:
            other = affinity.translate(mate_section, turn * radius)
        else:
            angle = turn * pinion.teeth / mate.teeth * (1 if mate.internal else -1)
            other = affinity.rotate(mate_section, angle, (0, 0), use_radians=True)
        near = other.intersection(window).intersection(own.simplify(m / 50).buffer(m / 3))
        found.append(near.distance(own.intersection(near.buffer(m / 3, quad_segs=2))) / m)
    return np.array(found)


def expected_gap(pinion, mate):
    """Half the allowances, along the line of action in the gears' plane."""
    helix, alpha = math.radians(pinion.helix_angle), math.radians(pinion.pressure_angle)
    transverse = math.atan(math.tan(alpha) / math.cos(helix))
    thinner = (pinion.allowance + mate.allowance) / 2 / math.cos(helix)
    return thinner * math.cos(transverse) / pinion.module
