"""Roughnesses, corners, datums and geometric tolerances, each with its leader."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .. import lettering
from ..items import TEXT, Box, Item, Leader, Line, Text, arrowhead, bounds, number, rectangle
from ..view import View

RUN_OUT, COAXIAL, SQUARE = "↗", "◎", "⊥"
_TICK = (-1.4 + 2.4j, 0j, 2.9 + 5j)  # ISO 1302's sign for a surface's texture
_FRAME = 5  # its height


class Callout(NamedTuple):
    """`point` is the part's. `frame` holds the cells of a tolerance to ISO 1101."""

    point: complex
    text: str = ""
    finish: float | None = None
    frame: Sequence[str] = ()


def run_out(tolerance: float | None, datums: str) -> Sequence[str]:
    return (RUN_OUT, number(tolerance, 3), datums) if tolerance else ()


def in_a_row(view: View, callouts: Iterable[Callout]) -> None:
    """Above all that the view holds, and centred on what they point at."""
    ordered = sorted(callouts, key=lambda callout: callout.point.real)
    height, right, placed = bounds(view.items).top + 5, -math.inf, []
    for callout in ordered:
        tip, items = view.paper(callout.point), _label(callout)
        left = max(right + 3, tip.real + 2)
        right = left + bounds(items).right
        placed.append((tip, left, items))
    drift = sum(left - tip.real - 2 for tip, left, _ in placed) / max(1, len(placed))
    for tip, left, items in placed:
        knee = complex(left - drift, height)
        view.items += [Leader((tip, knee), "thin"), arrowhead(tip, tip - knee, "thin")]
        view.items += [item.moved(knee) for item in items]


def datum(view: View, foot: complex, towards: complex, letter: str) -> Box:
    """Its triangle stands at a point of the paper. Returns the box of its letter."""
    middle, across = foot + (5 + _FRAME / 2) * towards, 1.5j * towards
    box = Box.around([middle]).grown(_FRAME / 2)
    view.items += [
        Line((foot - across, foot + across, foot + 2.6 * towards), "thin", filled=True),
        Line((foot, foot + 5 * towards), "thin"),
        rectangle(box, "thin"),
        Text((middle - 0.5j * TEXT,), "text", letter, anchor=0.5),
    ]
    return box


def _label(callout: Callout) -> list[Item]:
    """To the right of its leader's knee, which lies at 0."""
    items = _frame(callout.frame)
    base = 1j * _FRAME if items else 0j
    if callout.finish:
        text = Text((base + 5.5 + 1.5j,), "text", f"Ra {callout.finish:g}")
        tick, right = [base + 2 + point for point in _TICK], text.box.right + 0.5
        items += [text, Line((*tick, complex(right, tick[-1].imag)), "thin")]
    elif callout.text:
        items.append(Text((base + 1 + 1j,), "text", callout.text))
    return [*items, Line((0j, bounds(items).right + 0j), "thin")]


def _frame(cells: Sequence[str]) -> list[Item]:
    items, left = list[Item](), 0.0
    for cell in cells:
        box = Box(left, 0, left := left + max(_FRAME, lettering.width(cell, TEXT) + 2), _FRAME)
        items += [
            rectangle(box, "thin"),
            Text((box.centre - 0.5j * TEXT,), "text", cell, anchor=0.5),
        ]
    return items
