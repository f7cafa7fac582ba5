"""What is milled into a turned part or joined to it, in its views and in its table."""

import cmath
import math
from collections.abc import Iterator

from ....records.features import Arm, Blades, Holes, Sleeves, Slots, TappedCentre
from ....records.turned import Fact, Turning
from ..items import number
from ..view import View, arc
from .callouts import Callout

_QUARTER = math.pi / 2


def from_front(view: View, turning: Turning) -> None:
    for blades in turning.each(Blades):
        (inner, outer), half = blades.reach, blades.thickness / 2
        blade = [
            complex(x, y / 2)
            for x, y in ((half, inner), (half, outer), (-half, outer), (-half, inner))
        ]
        for index in range(blades.count):
            view.line(point * cmath.rect(1, math.tau * index / blades.count) for point in blade)
    for arm in turning.each(Arm):
        (start, end), eye = arm.flank, 1j * arm.length
        turn = cmath.phase(start)
        view.line([start, *arc(eye, arm.eye / 2, turn, math.pi - turn), -start.conjugate()])
        view.circle(arm.bore, centre=eye)
        view.axis(0, eye + 0.5j * arm.eye)
        view.axis(eye - arm.eye / 2, end.real + eye)


def dimension_from_front(view: View, turning: Turning) -> None:
    for arm in turning.each(Arm):
        view.dimension(0, 1j * arm.length, "left")


def behind_the_cut(view: View, turning: Turning) -> None:
    """In a section along the axis."""
    for slots in turning.each(Slots):
        if any(angle % 180 == 90 for angle in slots.angles):
            reach, middle = (slots.length - slots.width) / 2, sum(slots.span) / 2
            ends = (
                arc(middle + s * reach, s * slots.width / 2, -_QUARTER, _QUARTER) for s in (1, -1)
            )
            view.loop([point for end in ends for point in end])
    for blades in turning.each(Blades):
        for side in (0.5, -0.5):
            _box(view, blades.span, *(side * each for each in blades.reach))
    for sleeves in turning.each(Sleeves):
        for side in (0.5, -0.5):
            _box(
                view,
                sleeves.span,
                *(side * (sleeves.circle + e * sleeves.diameter) for e in (-1, 1)),
            )
    for arm in turning.each(Arm):
        heights = (
            arm.diameter / 2,
            *(arm.length + each / 2 for each in (-arm.bore, arm.bore, arm.eye)),
        )
        for low, high in (heights[:2], heights[2:]):
            view.hatch(corners := _corners(arm.span, low, high))
            view.loop(corners)
        _box(view, arm.span, *heights[1:3])


def in_the_plane(turning: Turning, side: int) -> list[Holes]:
    """The slots that a section cuts, above the axis or with -1 below it, as gaps in its wall."""
    return [
        Holes(
            count=1,
            circle=sum(e.wall) / 2,
            diameter=(e.wall[1] - e.wall[0]) / 2 + 1e-3,
            span=e.span,
        )
        for e in turning.each(Slots)
        if any(angle % 360 == (0 if side > 0 else 180) for angle in e.angles)
    ]


def facts(turning: Turning) -> Iterator[Fact]:
    for each in turning.features:
        match each:
            case Slots(length=length, width=width):
                size = f"Ø{width:g}" if length == width else f"{width:g} × {length:g}, round ends"
                angles = " and ".join(f"{angle % 360:g}°" for angle in each.angles)
                yield Fact(each.purpose, f"{size}, at {angles} ccw from the top")
            case Blades(reach=(_, outer), span=(back, front)):
                size = f"{each.thickness:g} thick, {front - back:g} high, to Ø{outer:g}"
                yield Fact("Blades", f"{each.count}, {size}")
            case Sleeves(span=(back, front)):
                yield Fact(
                    each.purpose,
                    f"{each.count} × Ø{each.diameter:g} × {number(front - back)}",
                )
            case Arm():
                yield Fact("Eye", f"Ø{each.eye:g}, bored Ø{each.bore:g} H8")


def callouts(turning: Turning) -> Iterator[Callout]:
    for centre in turning.each(TappedCentre):
        yield Callout(complex(centre.z), f"DIN 332-D M{centre.size.thread:g}")


def _corners(span: tuple[float, float], low: float, high: float) -> list[complex]:
    return [
        complex(*each)
        for each in ((span[0], low), (span[1], low), (span[1], high), (span[0], high))
    ]


def _box(view: View, span: tuple[float, float], low: float, high: float) -> None:
    view.loop(_corners(span, low, high))
