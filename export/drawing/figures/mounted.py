"""A drive on its shafts, cut through each of them."""

from collections.abc import Iterable, Mapping

from ....geometry.bodies import Body
from ....records.bearing import Bearing
from ....records.drives import MountedDrive, RackDrive, rack_drive_of
from ....records.fittings import ParallelKey, RimBolt
from ....records.rack import Rack
from ....records.shaft import Shaft
from ....records.turned import TurnedPart
from ....records.worm import WormSet
from ...subject import Subject
from ..items import Item, number
from ..view import View, arc, side_by_side
from . import balloons, drive, shaped, turned, wheel, worm
from .gearbox import Gearbox

Targets = dict[int, complex]


def views(
    subject: Subject, items: Mapping[str, int], box: Gearbox | None, scale: float
) -> list[Item]:
    """`items` gives the number of each body's line in the parts list."""
    mounted, front, cut = subject.drive, View(scale), View(scale)
    assert isinstance(mounted, MountedDrive)
    gears, linear = mounted.gears, rack_drive_of(mounted)
    angle, loose = drive.aligned(gears)
    roles = {each.role for line in mounted.lines for each in line.fittings}
    roles |= {line.role for line in mounted.lines}
    fitted = [body for body in subject.bodies if body.role in roles]
    in_front = _gears_from_front(front, sorted(loose, key=drive.depth), linear, items)
    in_front |= _on_shafts(front, (body for body in fitted if round(body.heading[0])), items)
    in_cut = _gears_cut(cut, loose, items)
    in_cut |= _on_shafts(cut, (body for body in fitted if round(body.heading[2])), items)
    if box:
        in_front, in_cut = box.cut(front, 0) | in_front, box.cut(cut, 2) | in_cut
    for view, line in ((front if each.shaft.worm else cut, each) for each in mounted.lines):
        if not box:  # which has an outline for that
            _shaft_end(view, line.shaft, next(b for b in fitted if b.name == line.role))
    drive.dimensions(front, cut, subject, linear)
    balloons.above_and_below(
        front, {item: at for item, at in in_front.items() if item not in in_cut}
    )
    balloons.above_and_below(cut, in_cut)
    front.caption("Section through the worm" if mounted.lines[0].shaft.worm else "Gears alone")
    turned_in = f"; the rack lies at {number(angle)}° from the worm" if angle else ""
    cut.caption(f"Section on the centre line{turned_in}")
    return side_by_side(front, cut)


def _gears_from_front(
    view: View, bodies: list[Body], linear: RackDrive | None, items: Mapping[str, int]
) -> Targets:
    """A section through the worm takes away all that lies before the wheel."""
    if isinstance(gears := bodies[0].part, WormSet):
        wheel.from_front(view, gears)
        view.hatch(arc(0, gears.bore / 2))
        return {}
    targets = {}
    for body in bodies:
        with view.at(
            origin := complex(0 if body.role == "rack" else body.position[0], body.position[1])
        ):
            targets[items[body.name]] = origin + drive.from_front(view, body, linear)
    return targets


def _gears_cut(view: View, bodies: list[Body], items: Mapping[str, int]) -> Targets:
    targets = {}
    for body in sorted(bodies, key=lambda body: (body.role != "bush", drive.depth(body))):
        origin, part = complex(body.position[2], body.position[1]), body.part
        with view.at(origin):
            drive.section(view, body)
            if isinstance(part, TurnedPart) and body.role == "bush":
                view.circle(2 * part.turning.radius)
                targets[items[body.name]] = origin - 0.95j * part.turning.radius
            elif isinstance(part, Rack):
                targets[items[body.name]] = origin - 0.6j * part.pitch_height
            elif isinstance(part, TurnedPart):
                targets[items[body.name]] = origin + _inside(part)
            elif body.role != "worm":
                root = getattr(part, "root_diameter", 0) or getattr(part, "wheel_root_diameter", 0)
                targets[items[body.name]] = origin + (-0.46j if origin.imag else 0.46j) * root
    return targets


def _on_shafts(view: View, bodies: Iterable[Body], items: Mapping[str, int]) -> Targets:
    targets: Targets = {}
    for body in bodies:
        x, y, z = body.frame.point(body.position)
        along_x, sense = bool(round(body.heading[0])), round(body.heading[0] + body.heading[2])
        origin = complex(x if along_x else z, y)
        with view.at(origin), view.turned_round(sense < 0):
            point = _fitted(view, body, from_keyway=along_x)
        if y < 0 and not isinstance(body.part, ParallelKey | RimBolt):
            point = point.conjugate()
        targets.setdefault(items[body.name], origin + complex(sense * point.real, point.imag))
    return targets


def _fitted(view: View, body: Body, *, from_keyway: bool) -> complex:
    """Shafts, keys and rolling elements are not cut. Returns a point for its balloon."""
    match body.part:
        case Shaft() as shaft:
            view.cover(turned.silhouette(shaft.turning))
            (turned.from_side if from_keyway else turned.section)(view, shaft.turning)
            if shaft.worm:
                worm.thread_lines(view, shaft.worm)
            view.axis(*shaft.turning.span)
            return complex(
                shaft.start + 2, (0.47 if shaft.bore else 0.25) * shaft.steps[0].diameter
            )
        case ParallelKey() as key:
            side = 0 if from_keyway else -1j if body.angle % 360 > 90 else 1j
            if side:
                end, low, high = key.length / 2, side * key.floor, side * (key.floor + key.height)
                view.cover(box := [low - end, low + end, high + end, high - end])
                view.loop(box)
            return side * (key.floor + key.height / 2) + key.length / 4
        case RimBolt() as bolt:
            return _rim_bolt(view, bolt, body.angle % 360)
        case Bearing() as bearing:
            return _bearing(view, bearing)
        case TurnedPart() as part:
            turned.cut(view, part.turning, 135, spacing=1.2)
            shaped.behind_the_cut(view, part.turning)
            return _inside(part)
    raise TypeError(f"{body.name} does not sit on a shaft.")


def _rim_bolt(view: View, bolt: RimBolt, angle: float) -> complex:
    """Only those in the plane are drawn."""
    if angle in (0, 180):
        with view.at(-1j * bolt.radius if angle else 1j * bolt.radius):
            view.cover(outline := turned.silhouette(bolt.turning))
            view.loop(outline)
    return complex(-0.4 * bolt.size, bolt.radius)


def _bearing(view: View, bearing: Bearing) -> complex:
    for ring in bearing.rings:
        turned.cut(view, ring, spacing=1.2)
    start, end, diameter, _ = bearing.element
    first, last = turned.half_section((start, end))
    corner = bearing.greatest_fillet
    edges = (bearing.bore, -corner), (bearing.outside_diameter, corner)
    for flip in (list, turned.mirrored):
        if first == last:
            view.loop(flip(arc(first, diameter / 2)))
        else:
            across = 0.5j * diameter * (last - first) / abs(last - first)
            view.loop(flip([first - across, last - across, last + across, first + across]))
        for z in (0, bearing.width) if first == last else ():  # the faces behind the cut
            view.line(flip([complex(z, size / 2 - inset) for size, inset in edges]))
    return complex(0.8 * bearing.width, 0.97 * bearing.outside_diameter / 2)


def _inside(part: TurnedPart) -> complex:
    z = 0.15 * part.turning.span[0] + 0.85 * part.turning.span[1]
    *_, inner, outer = part.turning.radii_at(z)
    return complex(z, (inner + outer) / 2)


def _shaft_end(view: View, shaft: Shaft, body: Body) -> None:
    """What a coupling must fit."""
    y = body.frame.position[1]
    for index, step in enumerate(shaft.steps):
        if step.use == "end":
            tip = shaft.faces[index + 1 if index else 0]
            top, form = complex(tip, y + step.diameter / 2), f"Ø<> {step.fit}"
            view.dimension(top - 1j * step.diameter, top, "right" if index else "left", form)
