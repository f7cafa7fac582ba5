"""Guide bushes and shrink discs."""

import math

import cadquery as cq

from ..records.accessories import GuideBush, ShrinkDisc
from .blanks import only_solid, turned
from .profiles.outlines import bush_outline, disc_outline, on_circle


def bush_solid(bush: GuideBush) -> cq.Solid:
    return turned(bush_outline(bush))


def disc_solid(disc: ShrinkDisc, *, exact: bool = True) -> cq.Solid:
    """The set as one solid. Its envelope has a ring in place of the screw heads."""
    rings, corners = turned(disc_outline(disc)), disc.head_width / math.cos(math.pi / 6)
    sunk = disc.length - disc.ring_width / 2  # so that no faces coincide
    if exact:
        seats = cq.Workplane(origin=(0, 0, sunk)).pushPoints(
            on_circle(disc.bolt_circle, disc.screws)
        )
        heads = seats.polygon(6, corners)
    else:
        heads = cq.Workplane(origin=(0, 0, sunk))
        heads = heads.circle((disc.bolt_circle + corners) / 2).circle(
            (disc.bolt_circle - corners) / 2
        )
    return only_solid(
        rings.fuse(*heads.extrude(disc.overall_length - sunk, combine=False).solids())
    )
