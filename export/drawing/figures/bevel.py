"""A bevel gear: its crown from the front, and its cones in section with the teeth unhatched."""

import cmath
import math

from ....records.bevel import BevelGear
from ....records.blanks import bevel_blank
from ..items import Item, number
from ..view import View, side_by_side
from . import marks, turned
from .marks import mark, row
from .spur import set_screw_rows
from .turned import half_section, mirrored


def section(view: View, gear: BevelGear, hatching: float = 45) -> None:
    core = bevel_blank(gear, toothed=False)
    turned.cut(view, core, hatching)
    turned.through(view, core)
    tooth = half_section([gear.toe_root, gear.toe_tip, gear.crown, gear.heel_root])
    heel = half_section([gear.point(0, 0)])[0]
    for flip in (list, mirrored):
        view.line(flip(tooth))
        view.axis(*flip([complex(gear.apex), heel]))
    view.line((tooth[1], tooth[1].conjugate()))
    view.axis(gear.apex, gear.toe_root.z)


def views(gear: BevelGear, scale: float) -> list[Item]:
    front, cut, crown = View(scale), View(scale), gear.crown
    front.circle(gear.tip_diameter)
    front.circle(gear.reference_diameter, "centre")
    front.circle(gear.hub_diameter)
    front.circle(2 * gear.back.radius)
    front.cross(gear.tip_diameter)
    turned.bore_from_front(front, bevel_blank(gear))
    front.cutting_plane(-crown.radius, crown.radius)
    turned.keyway_dimensions(front, bevel_blank(gear))
    section(cut, gear)
    if gear.bore:
        marks.diameter(cut, gear, "bore", gear.hub_end, "right", gear.fit)
    marks.diameter(cut, gear, "hub_diameter", gear.hub_end, "right")
    marks.diameter(cut, gear, "reference_diameter", gear.point(0, 0).z, "right")
    marks.diameter(cut, gear, "tip_diameter", crown.z, "right")
    end, sign = complex(gear.hub_end, -gear.hub_diameter / 2), mark(gear, "mounting_distance")
    cut.dimension(complex(gear.back.z, -gear.back.radius), end, "below", f"<>{sign}")
    cut.dimension(complex(crown.z, -crown.radius), end, "below", f"<>{sign}")
    cut.dimension(complex(gear.toe_root.z, -gear.toe_root.radius), end, "below", f"<>{sign}")
    cut.dimension(gear.apex, end, "below", f"<>{sign}")
    angle = math.radians(gear.pitch_angle)
    reach = min(0.6 * (gear.cone_distance - gear.face_width), 0.9 * (gear.toe_tip.z - gear.apex))
    cut.line((gear.apex, gear.apex + cmath.rect(reach, angle)), "thin")
    cut.angle(gear.apex, reach, 0, angle, "δ")
    cut.caption("A–A")
    return side_by_side(front, cut)


def data(gear: BevelGear) -> list[tuple[str, str]]:
    thickness, height = _chord(gear)
    return [
        row("Module at the heel m", gear, "module", decimals=4),
        row("Teeth z, straight", gear, "teeth"),
        row("Pressure angle", gear, "pressure_angle", "°"),
        ("Pitch angle δ", f"{number(gear.pitch_angle, 3)}°"),
        ("Tip angle δa", f"{number(gear.tip_angle, 3)}°"),
        ("Root angle δf", f"{number(gear.root_angle, 3)}°"),
        ("Back cone, to the axis", f"{number(90 - gear.pitch_angle, 3)}°"),
        row("Cone distance Re", gear, "cone_distance"),
        row("Face width b", gear, "face_width"),
        ("Addendum at the heel", number(gear.tip_at(0), 3)),
        ("Dedendum at the heel", number(-gear.root_at(0), 3)),
        row("Apex to crown", gear, "apex_to_crown"),
        row("Mounting distance", gear, "mounting_distance"),
        *([row("Quality", gear, "quality")] if gear.quality else []),
        row("Thickness allowance", gear, "allowance"),
        ("Chordal thickness at the heel", f"{thickness:.3f}{mark(gear, 'allowance')}"),
        ("Its height under the tip", f"{height:.3f}"),
        *set_screw_rows(bevel_blank(gear), gear.set_screw),
    ]


def _chord(gear: BevelGear) -> tuple[float, float]:
    """For a tooth caliper on the back cone: its jaws' opening, and its tongue's depth."""
    half = gear.virtual_gear().half_angle(gear.virtual_gear().reference_diameter)
    cosine, radius = math.cos(math.radians(gear.pitch_angle)), gear.reference_diameter / 2
    sagitta = radius * (1 - math.cos(half / cosine)) * cosine
    return 2 * radius * math.sin(half / cosine), gear.tip_at(0) + sagitta
