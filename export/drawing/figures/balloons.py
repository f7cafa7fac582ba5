"""The numbers of the parts list, each with its leader."""

import math
from collections.abc import Mapping

from ..items import Circle, Leader, Line, Text, bounds
from ..view import View, arc

_RADIUS = 4


def in_a_row(view: View, targets: Mapping[int, complex], side: int = 1) -> None:
    """Above the view, or with -1 below it, in the order of their parts from left to right."""
    box, left, placed = bounds(view.items), -math.inf, []
    height = box.top + 2 * _RADIUS if side > 0 else box.bottom - 2 * _RADIUS
    for item, point in sorted(targets.items(), key=lambda target: target[1].real):
        dot = view.paper(point)
        wanted = dot.real + math.copysign(0.25, dot.real) * abs(height - dot.imag)
        left = max(left + 2.6 * _RADIUS, wanted)
        placed.append((item, dot, left, left - wanted))
    drift = sum(pushed for *_, pushed in placed) / max(1, len(placed))
    for item, dot, left, _ in placed:
        centre = complex(left - drift, height)
        view.items += [
            Leader((dot, centre + _RADIUS * (dot - centre) / abs(dot - centre)), "thin"),
            Line(tuple(arc(dot, 0.5)), "thin", filled=True),
            Circle((centre,), "thin", _RADIUS),
            Text((centre - 1.75j,), "text", str(item), 3.5, 0.5),
        ]


def above_and_below(view: View, targets: Mapping[int, complex], middle: float = -1e-9) -> None:
    """Each in the row that is nearer, by the height `middle`."""
    for side in (1, -1):
        own = {item: at for item, at in targets.items() if (at.imag > middle) == (side > 0)}
        in_a_row(view, own, side)
