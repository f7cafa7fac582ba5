"""The worm wheel. In section its teeth are not hatched, as ISO 2203 has it."""

import math

import numpy as np

from ....geometry.profiles.hob import Hob
from ....geometry.profiles.thread import thread_of
from ....geometry.profiles.tooth_space import blank_radius
from ....records.blanks import wheel_blanks
from ....records.turned import Turning
from ....records.worm import WormSet
from ..items import Item, number
from ..view import View, arc, side_by_side
from . import finishing, marks, turned
from .marks import row
from .turned import mirrored
from .worm import mate, thread_data


def from_front(view: View, gears: WormSet) -> None:
    view.circle(2 * float(blank_radius(gears, gears.face_width / 2)))
    view.circle(gears.wheel_reference_diameter, "centre")
    view.cross(gears.outside_diameter)
    if gears.joint_diameter and (gears.with_hub or gears.flange_diameter):
        view.circle(gears.joint_diameter)
    if gears.with_hub:
        view.circle(gears.hub_diameter)
    turned.bore_from_front(view, _innermost(gears))


def section(view: View, gears: WormSet) -> None:
    side, circle = gears.face_width / 2, (gears.bolt_circle or 0) / 2
    for name, core in wheel_blanks(gears, toothed=False).items():
        turned.cut(view, core, 135 if name == "rim" else 45, _up_to_the_roots(gears, core))
    turned.through(view, _innermost(gears))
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


def views(gears: WormSet, scale: float) -> list[Item]:
    front, cut = View(scale), View(scale)
    from_front(front, gears)
    front.cutting_plane(-gears.outside_diameter / 2, gears.outside_diameter / 2)
    turned.keyway_dimensions(front, _innermost(gears))
    section(cut, gears)
    side, end = gears.face_width / 2, gears.hub_length / 2
    if gears.with_hub:
        marks.diameter(cut, gears, "bore", -end, "left", gears.fit)
        marks.diameter(cut, gears, "hub_diameter", end, "right")
    for name in ("flange_diameter", "bolt_circle", "joint_diameter"):
        if getattr(gears, name):
            marks.diameter(cut, gears, name, 0 if name == "flange_diameter" else -side, "left")
    marks.diameter(cut, gears, "throat_diameter", 0, "right")
    if gears.throat_end <= side:
        marks.diameter(cut, gears, "outside_diameter", side, "right")
    for name in ("flange_width", "web_width"):
        if width := getattr(gears, name):
            marks.length(cut, gears, name, -width / 2, (gears.joint_diameter or 0) / 2, "above")
    marks.length(cut, gears, "face_width", -side, -float(blank_radius(gears, side)))
    if gears.with_hub:
        cut.axis(-0.5j * gears.outside_diameter, 0.5j * gears.outside_diameter)
        mid_plane = complex(-end, -gears.hub_diameter / 2), -0.5j * gears.throat_diameter
        cut.dimension(*mid_plane, "below", f"<>{marks.mark(gears, 'hub_length')}", text_first=True)
        marks.length(cut, gears, "hub_length", -end, -gears.hub_diameter / 2)
    finishing.mark(cut, gears, (-end, end), gears.throat_diameter / 2)
    cut.caption("A–A")
    return side_by_side(front, cut)


def data(gears: WormSet) -> list[tuple[str, str]]:
    rows = [
        row("Teeth z2", gears, "teeth"),
        *thread_data(gears),
        row("Profile shift x", gears, "profile_shift"),
        row("Reference diameter dm2", gears, "wheel_reference_diameter", decimals=2),
        row("Outside diameter de2", gears, "outside_diameter", decimals=2),
        ("Throat radius", number(gears.throat_radius) + marks.mark(gears, "throat_diameter")),
        row("Backlash", gears, "backlash"),
        row("Starts of the worm z1", gears, "starts"),
        *marks.chamfer_rows(gears),
        ("Mating part", mate(gears, "worm")),
    ]
    if gears.bolt_circle:
        rows.append(("Bolt holes", f"{gears.bolts} × Ø{row('', gears, 'bolt_diameter')[1]}"))
    return rows


def _innermost(gears: WormSet) -> Turning:
    """The piece that has the bore."""
    return [*wheel_blanks(gears, toothed=False).values()][-1]


def _up_to_the_roots(gears: WormSet, core: Turning) -> list[complex]:
    """A piece's upper half, as a cut through a tooth space shows it."""
    half, z = turned.half_section(core.polygon), _across_face(gears)
    under_teeth = [k for k, point in enumerate(half) if point.imag == gears.wheel_root_diameter / 2]
    if under_teeth:
        half[under_teeth[0] : under_teeth[1] + 1] = (z + 1j * _root(gears, z)).tolist()
    return half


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
