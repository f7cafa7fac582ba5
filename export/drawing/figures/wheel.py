"""The worm wheel. In section its teeth are not hatched, as ISO 2203 has it."""

import math

import numpy as np

from ....geometry.profiles.hob import Hob
from ....geometry.profiles.outlines import on_circle, wheel_outlines
from ....geometry.profiles.thread import thread_of
from ....geometry.profiles.tooth_space import blank_radius
from ....records.worm import WormSet
from ..items import Item, number
from ..view import View, arc, side_by_side
from . import turned
from .turned import mirrored, row
from .worm import mate, thread_data


def from_front(view: View, gears: WormSet) -> None:
    view.circle(2 * float(blank_radius(gears, gears.face_width / 2)))
    view.circle(gears.wheel_reference_diameter, "centre")
    view.cross(gears.outside_diameter)
    inner = (gears.joint_diameter, gears.hub_diameter if gears.with_hub else gears.flange_diameter)
    for size in filter(None, inner):
        view.circle(size)
    if gears.with_hub:
        turned.bore_from_front(view, gears.bore, gears.keyway)
    if gears.bolt_circle and gears.bolts and gears.bolt_diameter:
        view.circle(gears.bolt_circle, "centre")
        for place in on_circle(gears.bolt_circle, gears.bolts):
            view.circle(gears.bolt_diameter, centre=complex(*place))


def section(view: View, gears: WormSet) -> None:
    halves, side = cut_faces(gears), gears.face_width / 2
    circle, bolt = (gears.bolt_circle or 0) / 2, (gears.bolt_diameter or 0) / 2
    for name, half in halves.items():
        hole = (circle - bolt, circle + bolt) if circle else None
        keyway = gears.keyway and name != "rim"
        turned.cut(view, half, 135 if name == "rim" else 45, keyway=keyway, hole=hole)
    turned.through(view, [*halves.values()][-1], keyway=gears.keyway and gears.with_hub)
    z = _across_face(gears)
    tips = [complex(-side, _root(gears, z)[0]), *(z + 1j * blank_radius(gears, z)).tolist()]
    tips.append(-tips[0].conjugate())
    radius = gears.worm_reference_diameter / 2
    wrap = math.asin(min(0.9, side / radius))
    pitch = arc(1j * gears.centre_distance, radius, -math.pi / 2 - wrap, wrap - math.pi / 2)
    for flip in (list, mirrored):
        view.line(flip(tips))
        view.line(flip(pitch), "centre")
        if circle:
            view.axis(*flip([complex(-side, circle), complex(side, circle)]))


def cut_faces(gears: WormSet) -> dict[str, list[complex]]:
    """Of each piece, the upper half up to the roots of its teeth."""
    z, core = _across_face(gears), gears.wheel_root_diameter / 2
    roots = (z + 1j * _root(gears, z)).tolist()
    faces = {}
    for name, outline in wheel_outlines(gears, toothed=False).items():
        half = turned.half_section(outline)
        on_core = [index for index, point in enumerate(half) if point.imag == core]
        faces[name] = half[: on_core[0]] + roots + half[on_core[1] + 1 :] if on_core else half
    return faces


def views(gears: WormSet, scale: float) -> list[Item]:
    front, cut = View(scale), View(scale)
    from_front(front, gears)
    front.cutting_plane(-gears.outside_diameter / 2, gears.outside_diameter / 2)
    if gears.keyway and gears.with_hub:
        turned.keyway_dimensions(front, gears.bore)
    section(cut, gears)
    side, end = gears.face_width / 2, gears.hub_length / 2
    if gears.with_hub:
        turned.diameter(cut, gears, "bore", -end, "left", gears.fit)
        turned.diameter(cut, gears, "hub_diameter", end, "right")
    for name in ("flange_diameter", "bolt_circle", "joint_diameter"):
        if getattr(gears, name):
            turned.diameter(cut, gears, name, 0 if name == "flange_diameter" else -side, "left")
    turned.diameter(cut, gears, "throat_diameter", 0, "right")
    if gears.throat_end <= side:
        turned.diameter(cut, gears, "outside_diameter", side, "right")
    for name in ("flange_width", "web_width"):
        if width := getattr(gears, name):
            turned.length(cut, gears, name, -width / 2, (gears.joint_diameter or 0) / 2, "above")
    turned.length(cut, gears, "face_width", -side, -float(blank_radius(gears, side)))
    if gears.with_hub:
        turned.length(cut, gears, "hub_length", -end, -gears.hub_diameter / 2)
    cut.caption("A–A")
    return side_by_side(front, cut)


def data(gears: WormSet) -> list[tuple[str, str]]:
    rows = [
        row("Teeth z2", gears, "teeth"),
        *thread_data(gears),
        row("Profile shift x", gears, "profile_shift"),
        row("Reference diameter dm2", gears, "wheel_reference_diameter", decimals=2),
        row("Outside diameter de2", gears, "outside_diameter", decimals=2),
        ("Throat radius", number(gears.throat_radius) + turned.mark(gears, "throat_diameter")),
        row("Backlash", gears, "backlash"),
        row("Starts of the worm z1", gears, "starts"),
        ("Mating part", mate(gears, "worm")),
    ]
    if gears.bolt_circle:
        rows.append(("Bolt holes", f"{gears.bolts} × Ø{row('', gears, 'bolt_diameter')[1]}"))
    return rows


def _across_face(gears: WormSet) -> np.ndarray:
    """Places along the axis, with the corners where the throat ends among them."""
    side = gears.face_width / 2
    corner = min(side, gears.throat_end)
    return np.unique(np.r_[np.linspace(-side, side, 61), -corner, corner])


def _root(gears: WormSet, z: np.ndarray) -> np.ndarray:
    hob = Hob(gears, thread_of(gears))
    return np.asarray(
        np.minimum(hob.root(np.minimum(np.abs(z), hob.radius)), blank_radius(gears, z))
    )
