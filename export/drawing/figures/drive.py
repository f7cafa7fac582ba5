"""A drive from the front and in section, with its balloons, bearings and forces."""

import math
from collections.abc import Mapping

from ....base.frames import X
from ....geometry.bodies import Body
from ....geometry.layout import lay_out
from ....geometry.profiles.rack import shortened
from ....records.drives import Axis, Buildable, RackDrive, rack_drive_of
from ....records.rack import Rack
from ....records.spur import SpurGear
from ....records.spur_pair import SpurPair
from ....records.turned import TurnedPart, Turning
from ....records.worm import WormSet
from ...loads import PlacedLoad
from ...subject import Subject
from ..items import Item, Line, number
from ..view import Side, View, arc, side_by_side
from . import balloons, rack, spur, turned, wheel, worm
from .marks import MARKS

_FORCE = 13  # the least length of its arrow
_BEARING = 2  # half the side of its symbol


def views(subject: Subject, items: Mapping[str, int], scale: float) -> list[Item]:
    """`items` gives the number of each body's line in the parts list."""
    front, cut, drive = View(scale), View(scale), subject.drive
    linear = rack_drive_of(drive)
    angle, shown = aligned(drive)
    targets: dict[View, dict[int, complex]] = {front: {}, cut: {}}
    for body in sorted(shown, key=depth):
        origin = complex(0 if body.role == "rack" else body.position[0], body.position[1])
        with front.swung(angle if body.role in ("rack", "bush") else 0) as turn, front.at(origin):
            target = turn * (origin + from_front(front, body, linear))
        if isinstance(drive, Axis) and body.role == "wheel":  # the pinion hides it from the front
            targets[cut][items[body.name]] = 0.45j * drive.worm_set.wheel_root_diameter - 1
        else:
            targets[front].setdefault(items[body.name], target)
        with cut.at(complex(body.position[2], body.position[1])):
            section(cut, body)
    for bearing in subject.bearings:
        _bearing(front if bearing.axis == X else cut, bearing, _shaft_radius(subject, bearing))
    for force in subject.outside_forces:
        _outside_force(front if force.axis == X else cut, force)
    dimensions(front, cut, subject, linear)
    if linear and not angle:
        back, end = -1j * linear.mounting_distance, _row_of(linear).length / 2
        front.dimension(back - end, back + end, "below", value=linear.length)
    for view, own in targets.items():
        balloons.in_a_row(view, own)
    if linear and angle:
        front.caption(f"Rack {number(linear.length)} long, at {number(angle)}° from the worm")
    cut.caption("Section, rack turned into its plane" if angle else "Section on the centre line")
    return side_by_side(front, cut)


def aligned(drive: Buildable) -> tuple[float, list[Body]]:
    """The rack's angle, and the bodies that a section shows with the rack on the worm's side."""
    angle = drive.rack_angle % 360 if isinstance(drive, Axis) else 0
    bodies = lay_out(drive.model_copy(update={"rack_angle": 0}) if angle else drive)
    return angle, [b for b in bodies if b.piece != "hub" and not b.name.startswith("rack_")]


def depth(body: Body) -> int:
    """From the back. A turned part lies along a worm or a rack, or else faces the viewer."""
    order = ("wheel", "worm", "gear", "rack", "along", "pinion", "facing")
    if isinstance(body.part, TurnedPart):
        return order.index("facing" if _faces_viewer(body) else "along")
    return order.index(body.role)


def _faces_viewer(body: Body) -> bool:
    return math.isclose(abs(body.heading[2]), 1)


def _row_of(drive: RackDrive) -> Rack:
    """The racks as one, shortened to what the pinion and its bushes need."""
    whole = drive.rack.model_copy(update={"length": drive.length})
    return shortened(whole, 2 * math.ceil(drive.reach / whole.pitch + 6))


def from_front(view: View, body: Body, linear: RackDrive | None) -> complex:
    """Returns a point for its balloon's leader."""
    match body.part:
        case WormSet() as gears if body.piece == "worm":
            worm.from_side(view, gears)
            return complex(0.85 * gears.long_end, gears.keyed_seat[0] / 4)
        case WormSet() as gears:
            wheel.from_front(view, gears)
            return gears.wheel_root_diameter / 2 * (-0.55 + 0.8j)
        case SpurGear() as gear:
            if body.position[2]:
                view.cover(arc(0, gear.tip_diameter / 2))
            spur.from_front(view, gear)
            return gear.root_diameter / 2 * (-0.55 + 0.8j if body.role == "gear" else 0.8 + 0.55j)
        case TurnedPart() if _faces_viewer(body):
            return _turned_end_on(view, body.part.turning)
        case TurnedPart():
            return _turned_side_on(view, body.part.turning, body.heading[0])
        case Rack():
            assert linear
            row = _row_of(linear)
            end, back, tip = row.length / 2, -1j * row.pitch_height, 1j * row.tip
            view.cover([back - end, back + end, tip + end, tip - end])
            breaks = [side * (end - 4 * row.pitch) for side in (-1, 1)]
            rack.from_side(view, row, breaks if row.length < linear.length else [])
            return end - 1.5 * row.pitch + 0.7 * back
    raise TypeError(f"{body.name} is no part of a drive of gears.")


def _turned_end_on(view: View, turning: Turning) -> complex:
    bore = min(point.radius for point in turning.polygon)
    view.cover(arc(0, turning.radius) + arc(0, bore))
    turned.from_front(view, turning)
    return turning.radius * (0.3 + 0.9j)


def _turned_side_on(view: View, turning: Turning, sense: float) -> complex:
    with view.turned_round(sense < 0):
        view.cover(turned.silhouette(turning))
        turned.from_side(view, turning)
    z = 0.3 * turning.span[0] + 0.7 * turning.span[1]
    inner, outer, *_ = turning.radii_at(z)
    return complex(sense * z, (inner or outer) / 2)


def section(view: View, body: Body) -> None:
    match body.part:
        case WormSet():
            (worm.across if body.piece == "worm" else wheel.section)(view, body.part)
        case SpurGear() as gear:
            corner = complex(gear.face_width / 2, gear.tip_diameter / 2)
            view.cover([corner, corner.conjugate(), -corner, -corner.conjugate()])
            spur.section(view, gear)
        case Rack():
            rack.across(view, body.part)
        case TurnedPart() if _faces_viewer(body):
            with view.turned_round(body.heading[2] < 0):
                turned.section(view, body.part.turning, 135)


def _on_paper(bearing: PlacedLoad) -> complex:
    x, y, z = bearing.position
    return complex(x if bearing.axis == X else z, y)


def _shaft_radius(subject: Subject, bearing: PlacedLoad) -> float:
    """Only the worm's shaft is drawn."""
    part = subject.bodies[0].part
    return part.shaft_diameter / 2 if bearing.axis == X and isinstance(part, WormSet) else 0


def bearing_symbol(view: View, place: complex, name: str = "") -> None:
    centre = view.paper(place)
    square = [centre + _BEARING * corner for corner in (1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j)]
    view.items.append(Line((*square, square[0], square[2], square[1], square[3]), "force"))
    if name:
        view.note(place, (_BEARING + 1) * (1 + 1j), name, layer="force")


def _bearing(view: View, bearing: PlacedLoad, shaft: float) -> None:
    """The radial arrow points away from the mesh, unless the force is known to do otherwise."""
    place = _on_paper(bearing)
    known = bearing.force
    bearing_symbol(view, place)
    up = math.copysign(1, known[1]) if known else -1 if place.imag < 0 else 1
    length = max(_FORCE, shaft * view.scale + 8)
    view.arrow(place, 1j * up * length, "force")
    outwards = math.copysign(1, place.real)
    view.note(
        place,
        complex(2 * outwards, up * (length - 3) - 1.2),
        bearing.name,
        float(outwards < 0),
        "force",
    )
    if bearing.axial:
        along = known and math.copysign(1, known[0 if bearing.axis == X else 2])
        for sense in [along] if along else [1, -1]:
            view.arrow(place, sense * 0.7 * _FORCE, "force")
    view.axis(1j * place.imag, place)


def _outside_force(view: View, force: PlacedLoad) -> None:
    """Its arrows show sizes, not directions."""
    place = _on_paper(force)
    if force.radial:
        view.arrow(place + 1j * _FORCE / view.scale, -1j * _FORCE, "force")
        view.note(place, 1.5 + 1j * (_FORCE - 3), f"F {force.name}", layer="force")
        view.axis(1j * place.imag, place + 1e-9)
    if force.axial and force.radial:
        view.arrow(place, 0.7 * _FORCE, "force")


def dimensions(front: View, cut: View, subject: Subject, linear: RackDrive | None) -> None:
    drive, candidate = subject.gears, subject.figures
    values, origins = (candidate.values, candidate.origins) if candidate else ({}, {})

    def marked(name: str) -> str:
        return MARKS.get(origins.get(name), "")

    geared = drive.worm_set if isinstance(drive, Axis) else drive
    if isinstance(geared, WormSet | SpurPair):
        tolerance = values.get("centre_tolerance_mm")
        form = f"<> ±{number(tolerance, 4)}{marked('centre_tolerance_mm')}" if tolerance else "<>"
        cut.dimension(0, -1j * geared.centre_distance, "left", form)
    if linear:
        z = drive.pinion_distance if isinstance(drive, Axis) else 0
        cut.dimension(z, z - 1j * linear.mounting_distance, "right")
    placed = [*subject.bearings, *(each for each in subject.outside_forces if _on_paper(each).real)]
    for bearing in sorted(placed, key=lambda each: abs(_on_paper(each).real)):
        is_outside = bearing in subject.outside_forces
        name = f"{bearing.name}_force_distance_mm" if is_outside else f"bearing_{bearing.name}_mm"
        view, place = front if bearing.axis == X else cut, _on_paper(bearing)
        side: Side = "below" if place.imag < 0 else "above"
        view.dimension(
            1j * place.imag,
            place,
            side,
            f"<>{marked(name)}",
            new_row=is_outside or "overhung" in values,
        )
    if isinstance(drive, Axis):
        cut.dimension(0, drive.pinion_distance, "above", f"<>{marked('pinion_distance_mm')}")
