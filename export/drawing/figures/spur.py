"""A spur gear: tip and reference circle from the front, and unhatched teeth in section."""

import math
from collections.abc import Iterator

from ....records.blanks import spur_blank
from ....records.features import Slots
from ....records.spur import SpurGear
from ....records.turned import Turning
from ..items import Item, number
from ..view import View, side_by_side
from . import finishing, marks, turned
from .marks import mark, row
from .turned import mirrored


def from_front(view: View, gear: SpurGear) -> None:
    view.circle(gear.tip_diameter)
    view.circle(gear.reference_diameter, "centre")
    view.cross(gear.outside_diameter or gear.tip_diameter)
    for diameter in filter(None, (gear.hub_diameter, gear.outside_diameter)):
        view.circle(diameter)
    turned.bore_from_front(view, spur_blank(gear))


def section(view: View, gear: SpurGear, hatching: float = 45, *, with_bore: bool = True) -> None:
    core, side = spur_blank(gear, toothed=False), gear.face_width / 2
    turned.cut(view, core, hatching)
    if with_bore:
        turned.through(view, core)
    root, pitch, tip = (
        0.5j * d for d in (gear.root_diameter, gear.reference_diameter, gear.tip_diameter)
    )
    half = (gear.gap or 0) / 2
    for flip in (list, mirrored):
        for start, end in ((-side, -half), (half, side)) if half else ((-side, side),):
            view.line(flip([root + start, tip + start, tip + end, root + end]))
        view.axis(*flip([pitch - side, pitch + side]))


def views(gear: SpurGear, scale: float) -> list[Item]:
    front, cut, side = View(scale), View(scale), gear.face_width / 2
    from_front(front, gear)
    outside = (gear.outside_diameter or gear.tip_diameter) / 2
    front.cutting_plane(-outside, outside)
    turned.keyway_dimensions(front, spur_blank(gear))
    section(cut, gear)
    if gear.bore or gear.internal:
        name = "outside_diameter" if gear.internal else "bore"
        marks.diameter(cut, gear, name, gear.length - side, "right", gear.fit)
    marks.diameter(cut, gear, "reference_diameter", -side, "left")
    marks.diameter(cut, gear, "tip_diameter", -side, "left")
    marks.length(cut, gear, "face_width", -side, -outside)
    if gear.hub_diameter:
        marks.diameter(cut, gear, "hub_diameter", gear.length - side, "right")
        marks.length(cut, gear, "length", -side, -gear.hub_diameter / 2)
    finishing.mark(cut, gear, (-side, gear.length - side), gear.tip_diameter / 2)
    cut.caption("A–A")
    return side_by_side(front, cut)


def data(gear: SpurGear) -> list[tuple[str, str]]:
    return [
        row("Normal module mn" if gear.helix_angle else "Module m", gear, "module", decimals=4),
        row("Teeth z", gear, "teeth"),
        row("Pressure angle", gear, "pressure_angle", "°"),
        *marks.helix_rows(gear),
        *marks.depth_rows(gear),
        row("Profile shift x", gear, "profile_shift"),
        *([row("Quality", gear, "quality")] if gear.quality else []),
        row("Root diameter df", gear, "root_diameter", decimals=2),
        row("Thickness allowance", gear, "allowance"),
        *_measurements(gear),
        *set_screw_rows(spur_blank(gear), gear.set_screw),
    ]


def set_screw_rows(blank: Turning, size: float | None) -> list[tuple[str, str]]:
    places = (blank.span[1] - sum(hole.span) / 2 for hole in blank.each(Slots))
    return [("Set screw", f"M{size:g}, {number(each, 2)} from the hub's end") for each in places]


def _measurements(gear: SpurGear) -> Iterator[tuple[str, str]]:
    """Anvils do not reach into a ring, and on a helix they need a face that is wide enough."""
    sign = mark(gear, "allowance")
    if not gear.internal and gear.span * abs(math.sin(gear.base_helix)) < _helix_width(gear):
        yield f"Span over {gear.span_teeth} teeth", f"{gear.span:.3f}{sign}"
    pin = gear.usual_pin
    what = f"{'Between' if gear.internal else 'Over'} Ø{pin:g} {'balls' if gear.helix else 'pins'}"
    yield what, f"{gear.over_pins(pin):.3f}{sign}"


def _helix_width(gear: SpurGear) -> float:
    return gear.carrying_width / 2 if gear.herringbone else gear.face_width
