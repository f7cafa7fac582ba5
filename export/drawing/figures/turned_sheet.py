"""The dimensioned views and the data table of a turned part, read off its description."""

import math
from collections import Counter
from collections.abc import Iterator

from ....records.features import Holes, ScrewHeads, ShaftKeyway, Slots, Thread
from ....records.outline import Chamfer, Corner, Cylinder, Fillet, Flat, Segment
from ....records.turned import Fact, TurnedPart, Turning
from ..items import Item, bounds, number
from ..view import View, arc, side_by_side
from . import callouts, shaped, turned
from .callouts import Callout
from .marks import keyway_row, mark

Length = tuple[complex, complex, str]  # the points that it measures, and its form
_BETWEEN = 18  # mm of paper, which two dimensions in one row need for their texts


def views(part: TurnedPart, scale: float) -> list[Item]:
    turning, view = part.turning, View(scale)
    if turned.is_shaft(turning):
        return shaft_views(view, part)
    front = View(scale)
    turned.from_front(front, turning)
    front.cutting_plane(-turning.radius, bounds(front.items).top / scale - 3 / scale)
    turned.keyway_dimensions(front, turning)
    shaped.dimension_from_front(front, turning)
    turned.section(view, turning)
    turned.through(view, turning)
    _dimension(view, part, turning)
    view.caption("A–A")
    return side_by_side(front, view)


def shaft_views(view: View, part: TurnedPart, *lengths: Length) -> list[Item]:
    """With a section through each keyway. `lengths` are dimensioned beside its own."""
    turning = part.turning
    turned.from_side(view, turning)
    view.axis(*turning.span)
    _dimension(view, part, turning, *lengths)
    return side_by_side(view, *(_across(slot, view.scale) for slot in turning.each(ShaftKeyway)))


def data(part: TurnedPart) -> list[tuple[str, str]]:
    rows = []
    for label, value, shows, unit in (
        *_facts(part.turning),
        *shaped.facts(part.turning),
        *part.facts,
    ):
        text = value if isinstance(value, str) else number(value, 3)
        rows.append((label, f"{text} {unit}".rstrip() + mark(part, shows)))
    return rows


def _facts(turning: Turning) -> Iterator[Fact]:
    for each in turning.features:
        first = f", from {each.phase:g}°" if isinstance(each, Holes) and each.phase else ""
        match each:
            case Holes():
                yield Fact("Holes", f"{each.count} × Ø{number(each.diameter)}{first}", each.shows)
            case ScrewHeads():
                yield Fact("Screws", f"{each.count} × M{each.size:g}")
            case ShaftKeyway():
                yield Fact(*keyway_row(each))
        if isinstance(each, Holes | ScrewHeads):
            yield Fact("Bolt circle Ø", each.circle, each.circle_shows)
    for corner in _usual_corners(turning):
        yield Fact(f"{type(corner).__name__}s, unless shown", _corner_text(corner))


def _dimension(view: View, part: TurnedPart, turning: Turning, *more: Length) -> None:
    _datums(view, turning)
    for diameter, form, segment in sorted(_diameters(part, turning), key=lambda each: each[0]):
        if turned.is_shaft(turning):
            place = _clear_of_keyways(turning, segment)
            view.across(
                place, diameter, form, turning.radius, within=segment.length * view.scale > 9
            )
        else:
            right = _is_nearer_the_front(turning, segment)
            top = complex(segment.span[right], diameter / 2)
            view.dimension(top.conjugate(), top, "right" if right else "left", form)
    for row in _rows([*_lengths(part, turning), *more], _BETWEEN / view.scale):
        for index, (start, end, form) in enumerate(row):
            view.dimension(start, end, "below", form, new_row=not index, text_first=True)
    callouts.in_a_row(view, [*_callouts(turning), *shaped.callouts(turning)])


def _rows(lengths: list[Length], apart: float) -> list[list[Length]]:
    """The shortest come first. Those that lie well `apart` share a row."""

    def span(length: Length) -> list[float]:
        return sorted(point.real for point in length[:2])

    def is_near(one: Length, other: Length) -> bool:
        (a, b), (c, d) = span(one), span(other)
        return a < d + apart and c < b + apart

    rows: list[list[Length]] = []
    for length in sorted(lengths, key=lambda each: abs((each[1] - each[0]).real)):
        taken = [k for k, row in enumerate(rows) if any(is_near(length, each) for each in row)]
        index = max(taken, default=-1) + 1
        if index == len(rows):
            rows.append([])
        rows[index].append(length)
    return rows


def _diameters(part: TurnedPart, turning: Turning) -> Iterator[tuple[float, str, Segment]]:
    threaded = []
    for thread in turning.each(Thread):
        threaded.append(seat := turning.seat_of(thread))
        yield thread.diameter, f"M<>×{thread.pitch:g}{mark(part, thread.shows)}", seat
    for segment in turning.sharp:
        own = segment.surface
        if isinstance(own, Cylinder) and (own.fit or (own.shows and segment not in threaded)):
            yield own.diameter, f"Ø{_form(part, own)}", segment


def _lengths(part: TurnedPart, turning: Turning) -> Iterator[Length]:
    """Each with the two points that it measures, in the lower half."""

    def at(z: float) -> complex:
        corners = [each.start.radius for each in turning.sharp if math.isclose(each.start.z, z)]
        return complex(z, -max(corners or turning.radii_at(z), default=0))

    for segment in turning.sharp:
        if isinstance(own := segment.surface, Flat) and (own.shows or own.fit):
            yield at(own.since), at(own.z), _form(part, own)
    for slots in turning.each(Slots):
        yield at(0), complex(slots.span[0], -slots.wall[1] / 2), "<>"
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
    """The middle of the seat's longest plain stretch, unless a keyway takes nearly all of it."""
    slots = [slot for slot in turning.each(ShaftKeyway) if turning.seat_of(slot) == seat]
    ends = sorted([*seat.span, *(z for slot in slots for z in slot.span)])
    low, high = max(zip(ends[::2], ends[1::2], strict=True), key=lambda z: z[1] - z[0])
    return (low + high) / 2 if high - low > seat.length / 6 else seat.span[0] + 0.4 * seat.length


def _across(slot: ShaftKeyway, scale: float) -> View:
    view, radius, half = View(scale), slot.diameter / 2, slot.key.width / 2
    opening, floor = math.asin(half / radius), complex(slot.floor, half)
    sweep, face = math.tau / slot.count, []
    for side in (1, -1)[: slot.count]:
        rim = [floor.conjugate(), floor, *arc(0, radius, opening, sweep - opening)]
        face += [side * point for point in rim]
    view.hatch(face)
    view.loop(face)
    view.cross(slot.diameter)
    view.dimension(floor.conjugate(), floor, "right", "<> N9")
    far, depth = -floor if slot.count > 1 else -radius, turned.depth_tolerance(slot.diameter)
    view.dimension(far, floor.conjugate(), "below", f"<> −{slot.count * depth:g}")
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


def _callouts(turning: Turning) -> Iterator[Callout]:
    """Roughnesses, run-outs and unusual corners."""
    usual = _usual_corners(turning)
    datums = "-".join(filter(None, (getattr(each, "datum", None) for each in turning.outline)))
    for segment in turning.segments:
        own = segment.surface
        if isinstance(own, Corner) and own not in usual:
            radius, z = segment.via or segment.at(segment.length / 2)
            yield Callout(complex(z, radius), _corner_text(own))
        elif isinstance(own, Flat | Cylinder) and (own.finish or own.run_out):
            radius, z = segment.at(0.7 * segment.length)
            yield Callout(complex(z, radius), "", own.finish, callouts.run_out(own.run_out, datums))


def _datums(view: View, turning: Turning) -> None:
    """That of an axis stands in line with its diameter."""
    boxes = []
    for segment in turning.sharp:
        if isinstance(own := segment.surface, Cylinder) and own.datum:
            foot = complex(_clear_of_keyways(turning, segment), -own.diameter / 2)
            boxes.append(callouts.datum(view, view.paper(foot), -1j, own.datum))
        elif isinstance(own, Flat) and own.datum:
            foot = complex(own.z, segment.at(segment.length / 2).radius)
            outwards = 1 if segment.end.radius < segment.start.radius else -1
            box = callouts.datum(view, view.paper(foot), outwards, own.datum)
            view.keep_clear(
                "right" if outwards > 0 else "left", (box.left, box.right)[outwards > 0]
            )
    if boxes:
        view.keep_clear("below", min(-turning.radius * view.scale, *(box.bottom for box in boxes)))
