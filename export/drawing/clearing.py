"""Keeps the leaders of balloons and notes out of every text."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from .items import Box, Dimension, Item, Leader, Text

_MARGIN = 0.5  # mm around a text


def with_clear_texts(items: Sequence[Item]) -> list[Item]:
    """A dimension's figure slides along its line, out of a leader's way. Where it finds no room,
    and at any other text, the leader is broken."""
    leaders, items = [each for each in items if isinstance(each, Leader)], list(items)
    texts = {index: box for index, each in enumerate(items) if (box := _text_box(each))}
    for index, box in texts.items():
        if isinstance(own := items[index], Dimension) and _is_crossed(box, leaders):
            others = [other for place, other in texts.items() if place != index]
            for slid in _slid(own):
                box = slid.label.box.grown(_MARGIN)
                if not (_is_crossed(box, leaders) or any(map(box.meets, others))):
                    items[index], texts[index] = slid, box
                    break
    boxes = list(texts.values())
    return [part for e in items for part in (_broken(e, boxes) if isinstance(e, Leader) else [e])]


def inside(start: complex, end: complex, box: Box) -> tuple[float, float] | None:
    """From which share of a straight line to which it lies in the box, if it does."""
    first, last, step = 0.0, 1.0, end - start
    for origin, rate, low, high in (
        (start.real, step.real, box.left, box.right),
        (start.imag, step.imag, box.bottom, box.top),
    ):
        if rate:
            enters, leaves = sorted(((low - origin) / rate, (high - origin) / rate))
            first, last = max(first, enters), min(last, leaves)
        elif not low < origin < high:
            return None
    return (first, last) if first < last else None


def _text_box(item: Item) -> Box | None:
    text = item.label if isinstance(item, Dimension) else item
    return text.box.grown(_MARGIN) if isinstance(text, Text) else None


def _is_crossed(box: Box, leaders: Sequence[Leader]) -> bool:
    near = (each for each in leaders if each.box.grown(1e-6).meets(box))
    return any(inside(*ends, box) for each in near for ends in pairwise(each.points))


def _slid(dimension: Dimension) -> Iterator[Dimension]:
    """Ever further from where it is, between its two ends."""
    (*measured, foot), along = dimension.points, 1j if dimension.upright else 1
    low, high = sorted((point / along).real for point in measured)
    half = dimension.label.width / 2 + 1
    for steps in range(1, 25):
        for moved in (foot + 2 * steps * along, foot - 2 * steps * along):
            if low + half <= (moved / along).real <= high - half:
                yield replace(dimension, points=(*measured, moved))


def _broken(leader: Leader, boxes: Sequence[Box]) -> list[Leader]:
    near = [box for box in boxes if leader.box.grown(1e-6).meets(box)]
    if not any(_is_crossed(box, [leader]) for box in near):
        return [leader]
    pieces = []
    for start, end in pairwise(leader.points):
        reached = 0.0
        for first, last in [*sorted(filter(None, (inside(start, end, e) for e in near))), (1, 1)]:
            if first > reached:
                shares = reached, first
                pieces.append(
                    Leader(tuple(start + e * (end - start) for e in shares), leader.layer)
                )
            reached = max(reached, last)
    return pieces
