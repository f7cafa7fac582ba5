"""A spur gear: tip and reference circle from the front, and unhatched teeth in section."""

from ....records.blanks import spur_blank
from ....records.spur import SpurGear
from ..items import Item
from ..view import View, side_by_side
from . import finishing, marks, turned
from .marks import mark, row
from .turned import mirrored


def from_front(view: View, gear: SpurGear) -> None:
    view.circle(gear.tip_diameter)
    view.circle(gear.reference_diameter, "centre")
    view.cross(gear.tip_diameter)
    if gear.hub_diameter:
        view.circle(gear.hub_diameter)
    turned.bore_from_front(view, spur_blank(gear))


def section(view: View, gear: SpurGear) -> None:
    core, side = spur_blank(gear, toothed=False), gear.face_width / 2
    turned.cut(view, core)
    turned.through(view, core)
    root, pitch, tip = (
        0.5j * d for d in (gear.root_diameter, gear.reference_diameter, gear.tip_diameter)
    )
    for flip in (list, mirrored):
        view.line(flip([root - side, tip - side, tip + side, root + side]))
        view.axis(*flip([pitch - side, pitch + side]))


def views(gear: SpurGear, scale: float) -> list[Item]:
    front, cut, side = View(scale), View(scale), gear.face_width / 2
    from_front(front, gear)
    front.cutting_plane(-gear.tip_diameter / 2, gear.tip_diameter / 2)
    turned.keyway_dimensions(front, spur_blank(gear))
    section(cut, gear)
    marks.diameter(cut, gear, "bore", gear.length - side, "right", gear.fit)
    marks.diameter(cut, gear, "reference_diameter", -side, "left")
    marks.diameter(cut, gear, "tip_diameter", -side, "left")
    marks.length(cut, gear, "face_width", -side, -gear.tip_diameter / 2)
    if gear.hub_diameter:
        marks.diameter(cut, gear, "hub_diameter", gear.length - side, "right")
        marks.length(cut, gear, "length", -side, -gear.hub_diameter / 2)
    finishing.mark(cut, gear, (-side, gear.length - side), gear.tip_diameter / 2)
    cut.caption("A–A")
    return side_by_side(front, cut)


def data(gear: SpurGear) -> list[tuple[str, str]]:
    return [
        row("Module m", gear, "module", decimals=4),
        row("Teeth z", gear, "teeth"),
        row("Pressure angle", gear, "pressure_angle", "°"),
        row("Profile shift x", gear, "profile_shift"),
        *([row("Quality", gear, "quality")] if gear.quality else []),
        row("Root diameter df", gear, "root_diameter", decimals=2),
        row("Thickness allowance", gear, "allowance"),
        (f"Span over {gear.span_teeth} teeth", f"{gear.span:.3f}{mark(gear, 'allowance')}"),
    ]
