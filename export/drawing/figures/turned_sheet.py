"""The dimensioned views and the data table of a turned part, read off its description."""

import math
from collections import Counter
from collections.abc import Iterator

from ....records.features import Holes, OnCircle, ScrewHeads, ShaftKeyway, Thread
from ....records.outline import Chamfer, Corner, Cylinder, Fillet, Flat, Segment
from ....records.turned import Fact, TurnedPart, Turning
from ..items import Item, Line, Text, arrowhead, bounds, number
from ..view import View, arc, side_by_side
from . import turned
from .marks import keyway_row, mark

_TICK = (-1.4 + 2.4j, 0j, 2.9 + 5j)  # ISO 1302's sign for a surface's texture


def views(part: TurnedPart, scale: float) -> list[Item]:
    turning, view = part.turning, View(scale)
    if turned.is_shaft(turning):
        turned.from_side(view, turning)
        view.axis(*turning.span)
        _dimension(view, part, turning)
        return side_by_side(view, *(_across(slot, scale) for slot in turning.each(ShaftKeyway)))
    front = View(scale)
    turned.from_front(front, turning)
    front.cutting_plane(-turning.radius, turning.radius)
    turned.keyway_dimensions(front, turning)
    turned.section(view, turning)
    turned.through(view, turning)
    _dimension(view, part, turning)
    view.caption("A–A")
    return side_by_side(front, view)


def data(part: TurnedPart) -> list[tuple[str, str]]:
    rows = []
    for label, value, shows, unit in (*_facts(part.turning), *part.facts):
        text = value if isinstance(value, str) else number(value, 3)
        rows.append((label, f"{text} {unit}".rstrip() + mark(part, shows)))
    return rows


def _facts(turning: Turning) -> Iterator[Fact]:
    for each in turning.features:
        match each:
            case Holes():
                yield Fact("Holes", f"{each.count} × Ø{number(each.diameter)}", each.shows)
            case ScrewHeads():
                yield Fact("Screws", f"{each.count} × M{each.size:g}")
            case ShaftKeyway():
                yield Fact(*keyway_row(each))
        if isinstance(each, OnCircle):
            yield Fact("Bolt circle Ø", each.circle, each.circle_shows)
    for corner in _usual_corners(turning):
        yield Fact(f"{type(corner).__name__}s, unless shown", _corner_text(corner))


def _dimension(view: View, part: TurnedPart, turning: Turning) -> None:
    for diameter, form, segment in sorted(_diameters(part, turning), key=lambda each: each[0]):
        if turned.is_shaft(turning):
            view.across(_clear_of_keyways(turning, segment), diameter, form, turning.radius)
        else:
            right = _is_nearer_the_front(turning, segment)
            top = complex(segment.span[right], diameter / 2)
            view.dimension(top.conjugate(), top, "right" if right else "left", form)
    lengths = sorted(_lengths(part, turning), key=lambda each: abs((each[1] - each[0]).real))
    for start, end, form in lengths:
        view.dimension(start, end, "below", form, text_first=True)
    _callouts(view, turning)


def _diameters(part: TurnedPart, turning: Turning) -> Iterator[tuple[float, str, Segment]]:
    threaded = []
    for thread in turning.each(Thread):
        threaded.append(seat := turning.seat_of(thread))
        yield thread.diameter, f"M<>×{thread.pitch:g}{mark(part, thread.shows)}", seat
    for segment in turning.sharp:
        own = segment.surface
        if isinstance(own, Cylinder) and (own.fit or (own.shows and segment not in threaded)):
            yield own.diameter, f"Ø{_form(part, own)}", segment


def _lengths(part: TurnedPart, turning: Turning) -> Iterator[tuple[complex, complex, str]]:
    """Each with the two points that it measures, in the lower half."""

    def at(z: float) -> complex:
        corners = [each.start.radius for each in turning.sharp if math.isclose(each.start.z, z)]
        return complex(z, -max(corners or turning.radii_at(z), default=0))

    for segment in turning.sharp:
        if isinstance(own := segment.surface, Flat) and (own.shows or own.fit):
            yield at(own.since), at(own.z), _form(part, own)
    for heads in turning.each(ScrewHeads):
        yield at(0), complex(heads.top, -heads.circle / 2), f"<>{mark(part, heads.shows)}"
    for slot in turning.each(ShaftKeyway):
        form, seat = f"<>{mark(part, slot.shows)}", turning.seat_of(slot)
        yield *slot.span, form
        shoulder, end = min(zip(seat.span, slot.span, strict=True), key=lambda z: abs(z[0] - z[1]))
        if not math.isclose(shoulder, end):
            yield at(shoulder), end, form
    for thread in turning.each(Thread):
        if math.dist(thread.span, turning.seat_of(thread).span) > 1e-6:
            yield at(thread.span[0]), at(thread.span[1]), f"<>{mark(part, thread.shows)}"


def _form(part: TurnedPart, surface: Flat | Cylinder) -> str:
    return f"<> {surface.fit or ''}".rstrip() + mark(part, surface.shows)


def _is_nearer_the_front(turning: Turning, segment: Segment) -> bool:
    """One that runs right through counts as nearer, unless screw heads are in the way."""
    lead = sum(segment.span) - sum(turning.span)
    return lead > 0 if abs(lead) > 1e-6 else not turning.each(ScrewHeads)


def _clear_of_keyways(turning: Turning, seat: Segment) -> float:
    """The middle of the seat's longest plain stretch."""
    slots = [slot for slot in turning.each(ShaftKeyway) if turning.seat_of(slot) == seat]
    ends = sorted([*seat.span, *(z for slot in slots for z in slot.span)])
    return sum(max(zip(ends[::2], ends[1::2], strict=True), key=lambda z: z[1] - z[0])) / 2


def _across(slot: ShaftKeyway, scale: float) -> View:
    view, radius, half = View(scale), slot.diameter / 2, slot.key.width / 2
    opening, floor = math.asin(half / radius), complex(slot.floor, half)
    face = [*arc(0, radius, opening, math.tau - opening), floor.conjugate(), floor]
    view.hatch(face)
    view.loop(face)
    view.cross(slot.diameter)
    view.dimension(floor.conjugate(), floor, "right", "<> N9")
    view.dimension(-radius, floor.conjugate(), "below")
    view.caption(f"Keyway in Ø{number(slot.diameter)}")
    return view


def _usual_corners(turning: Turning) -> list[Corner]:
    """The commonest chamfer and fillet, which the table gives once."""
    counts = Counter(each for each in turning.outline if isinstance(each, Corner))
    kinds = ([each for each in counts if isinstance(each, kind)] for kind in (Chamfer, Fillet))
    return [max(corners, key=counts.__getitem__) for corners in kinds if corners]


def _corner_text(corner: Corner) -> str:
    size = number(corner.size)
    return f"{size} × 45°" if isinstance(corner, Chamfer) else f"R{size}"


def _callouts(view: View, turning: Turning) -> None:
    """Roughnesses and unusual corners, in a row above the view and each with its leader."""
    notes, usual = [], _usual_corners(turning)
    for segment in turning.segments:
        own = segment.surface
        if isinstance(own, Corner) and own not in usual:
            notes.append((segment.via or segment.at(segment.length / 2), _corner_text(own), False))
        elif isinstance(own, Flat | Cylinder) and own.finish:
            notes.append((segment.at(0.7 * segment.length), f"Ra {own.finish:g}", True))
    height, right = bounds(view.items).top + 3, -math.inf
    for (radius, z), text, ticked in sorted(notes, key=lambda note: note[0].z):
        tip = view.paper(complex(z, radius))
        knee = complex(max(right + 3, tip.real + 2), height)
        label = Text((knee + (5.5 + 1.5j if ticked else 1 + 1j),), "text", text)
        right = label.box.right + 0.5
        view.items += [Line((tip, knee, complex(right, height)), "thin"), label]
        view.items.append(arrowhead(tip, tip - knee, "thin"))
        if ticked:
            tick = [knee + 2 + point for point in _TICK]
            view.items.append(Line((*tick, complex(right, tick[-1].imag)), "thin"))
