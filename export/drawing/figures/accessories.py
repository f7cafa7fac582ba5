"""Guide bushes and shrink discs."""

import cmath
import math

from ....geometry.profiles.outlines import bush_outline, disc_outline, on_circle
from ....records.accessories import GuideBush, ShrinkDisc
from ..items import Item
from ..view import View, side_by_side
from . import turned
from .turned import row


def bush_views(bush: GuideBush, scale: float) -> list[Item]:
    front, cut, half = View(scale), View(scale), turned.half_section(bush_outline(bush))
    for size in (bush.bore, bush.body_diameter, bush.flange_diameter):
        front.circle(size)
    front.cross(bush.flange_diameter)
    front.cutting_plane(-bush.flange_diameter / 2, bush.flange_diameter / 2)
    turned.cut(cut, half)
    turned.through(cut, half)
    turned.diameter(cut, bush, "bore", bush.length, "right", bush.fit)
    turned.diameter(cut, bush, "body_diameter", bush.length, "right", bush.body_fit)
    turned.diameter(cut, bush, "flange_diameter", 0, "left")
    turned.length(cut, bush, "flange_width", 0, -bush.flange_diameter / 2)
    turned.length(cut, bush, "length", 0, -bush.body_diameter / 2)
    cut.caption("A–A")
    return side_by_side(front, cut)


def bush_data(bush: GuideBush) -> list[tuple[str, str]]:
    return [
        row("For a round rack of Ø", bush, "bore"),
        row("Housing bore, H7", bush, "body_diameter"),
    ]


def disc_from_front(view: View, disc: ShrinkDisc) -> None:
    view.circle(disc.outside_diameter)
    view.circle(disc.bore)
    view.circle(disc.bolt_circle, "centre")
    view.cross(disc.outside_diameter)
    corner = disc.head_width / math.sqrt(3)
    for place in on_circle(disc.bolt_circle, disc.screws):
        view.loop([complex(*place) + cmath.rect(corner, k * math.pi / 3) for k in range(6)])


def disc_section(view: View, disc: ShrinkDisc) -> None:
    """The screws are not cut. Only the heads nearest to the plane are shown."""
    half = turned.half_section(disc_outline(disc))
    turned.cut(view, half, 135)
    heights = [y for _, y in on_circle(disc.bolt_circle, disc.screws)]
    for y in (max(heights), min(heights)):
        low, high = 1j * (y - disc.head_width / 2), 1j * (y + disc.head_width / 2)
        view.line(
            [
                disc.length + low,
                disc.overall_length + low,
                disc.overall_length + high,
                disc.length + high,
            ]
        )
        view.axis(1j * y, disc.overall_length + 1j * y)


def disc_views(disc: ShrinkDisc, scale: float) -> list[Item]:
    front, cut, outer = View(scale), View(scale), disc.outside_diameter / 2
    disc_from_front(front, disc)
    front.cutting_plane(-outer, outer)
    disc_section(cut, disc)
    turned.through(cut, turned.half_section(disc_outline(disc)))
    turned.diameter(cut, disc, "bore", 0, "left")
    turned.diameter(cut, disc, "outside_diameter", 0, "left")
    turned.length(cut, disc, "ring_width", 0, -outer)
    turned.length(cut, disc, "length", 0, -outer)
    turned.length(cut, disc, "overall_length", 0, -disc.bolt_circle / 2)
    cut.caption("A–A")
    return side_by_side(front, cut)


def disc_data(disc: ShrinkDisc) -> list[tuple[str, str]]:
    return [
        ("Screws", f"{disc.screws} × M{disc.screw_size:g}"),
        row("Bolt circle Ø", disc, "bolt_circle"),
        row("Tightening torque", disc, "screw_torque", " N·m"),
        *(
            (f"Torque on a Ø{each.shaft_diameter:g} shaft", f"{each.torque:g} N·m")
            for each in disc.torques
        ),
    ]
