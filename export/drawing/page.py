"""What one sheet shows, and its arrangement on the smallest paper that suits it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations

from ...base.errors import InputError
from ..picture import View as Picture
from .clearing import with_clear_texts
from .items import Box, Item, Line, Sheet, Text, bounds, number, strokes
from .tables import notes
from .template import SheetTemplate, Size

TOP_RIGHT, BOTTOM_RIGHT, BOTTOM_LEFT = 2, 1, 0  # as in Box.corners
_CLEARANCE = 4
_PICTORIAL = (34, 85)  # its least and greatest size
_FILLED, _WELL_FILLED = 0.28, 0.4  # shares of the frame that the views take


@dataclass(frozen=True)
class Page:
    """`views` draws at a scale. Each table goes as near to its corner of the frame as it can."""

    title: str
    views: Callable[[float], list[Item]]
    tables: Sequence[tuple[int, list[Item]]]
    fields: Mapping[str, str] = field(default_factory=dict)
    notes: Sequence[str] = ()
    key: str = "assembly"


class _Room:
    """The largest free rectangles of a sheet."""

    def __init__(self, free: Iterable[Box]) -> None:
        self.free = list(free)

    def without(self, taken: Box) -> "_Room":
        pieces = [box for box in self.free if not box.meets(taken)]
        for box in filter(taken.meets, self.free):
            pieces += [box._replace(right=taken.left), box._replace(left=taken.right)]
            pieces += [box._replace(top=taken.bottom), box._replace(bottom=taken.top)]
        return _Room(box for box in pieces if min(box.width, box.height) > 1)

    def holding(self, block: Box) -> list[Box]:
        return [
            b
            for b in self.free
            if b.width >= block.width - 1e-6 and b.height >= block.height - 1e-6
        ]


def arrange(
    page: Page,
    picture: Picture,
    template: SheetTemplate,
    own: Mapping[str, str],
    users: Mapping[str, str],
) -> Sheet:
    views = cache(lambda scale: with_clear_texts(page.views(scale)))

    def on(size: Size) -> tuple[Sheet, float] | None:
        """The sheet, and the share of its frame that the views take."""
        frame = template.inside(size)

        def lettered(scale: float) -> tuple[list[Item], _Room] | None:
            fields = {
                **own,
                **page.fields,
                "title": page.title,
                "size": size.name,
                "scale": ratio(scale),
            }
            block, cut = template.filled(fields, users)
            remarks = [*template.notes, *page.notes, *cut]
            beside = min(200, max(80, frame.width - bounds(block).width))
            return _packed(
                frame,
                [
                    (BOTTOM_RIGHT, block),
                    *page.tables,
                    *([(BOTTOM_LEFT, notes(remarks, beside))] if remarks else []),
                ],
            )

        if (packed := lettered(1)) is None:
            return None
        largest = max(template.scales)
        extent = bounds(views(largest))
        # Lettering does not shrink with the scale, so no greater one can fit.
        limit = largest * min(frame.width / extent.width, frame.height / extent.height)
        for scale in sorted((each for each in template.scales if each <= limit), reverse=True):
            drawn = _with_pictorial(views(scale), picture, packed[1])
            if drawn and not overlapping_texts(views(scale)) and (final := lettered(scale)):
                items = [*template.frame(size), *final[0], *drawn]
                box = bounds(views(scale))
                share = box.width * box.height / (frame.width * frame.height)
                paper = size.width, size.height
                return Sheet(page.title, *paper, frame, scale, items, page.key), share
        return None

    fitting = []
    for size in template.sizes:
        if found := on(size):
            sheet, share = found
            is_large_enough = sheet.scale >= 1 or (
                sheet.scale >= size.least_scale and share > _FILLED
            )
            if is_large_enough or share > _WELL_FILLED:
                return sheet
            fitting.append(found)
    if not fitting:
        raise InputError(
            f"{page.title} fits on none of the template's sizes, at none of its scales."
        )
    return max(fitting, key=lambda each: each[1] * each[0].scale ** 0.5)[0]


def overlapping_texts(items: Iterable[Item]) -> list[tuple[str, str]]:
    texts = [(item.box, item.text) for item in strokes(items) if isinstance(item, Text)]
    return [(a, b) for (one, a), (other, b) in combinations(texts, 2) if one.meets(other)]


def ratio(scale: float) -> str:
    return f"{number(scale)}:1" if scale >= 1 else f"1:{number(1 / scale)}"


def _packed(
    frame: Box, blocks: Iterable[tuple[int, list[Item]]]
) -> tuple[list[Item], _Room] | None:
    room, items = _Room([frame]), []
    for corner, block in blocks:
        boxed = any(isinstance(item, Line) for item in block)
        box, aim = bounds(block).grown(0 if boxed else 2), frame.corners[corner]
        places = [free.corners[corner] for free in room.holding(box)]
        if not places:
            return None
        # Tables stack along the frame's side rather than spread into the views' room.
        shift = (
            min(places, key=lambda p: 3 * abs((p - aim).real) + abs((p - aim).imag))
            - box.corners[corner]
        )
        items += [item.moved(shift) for item in block]
        room = room.without(Box.around(point + shift for point in box.corners))
    return items, room


def _with_pictorial(views: list[Item], picture: Picture, room: _Room) -> list[Item] | None:
    """The views in the middle of a free place, or aside where the pictorial needs the rest."""
    box, side = bounds(views).grown(_CLEARANCE), max(picture.width, picture.height)
    greatest = min(_PICTORIAL[1], max(1.6 * _PICTORIAL[0], 0.4 * box.width))

    def size_in(free: Box) -> float:
        inner = free.grown(-_CLEARANCE)
        return min(greatest / side, inner.width / picture.width, inner.height / picture.height)

    for pushed in (0, 1, 1j):
        for free in sorted(room.holding(box), key=lambda free: -free.width * free.height):
            slack = complex(box.width - free.width, free.height - box.height) / 2
            shift = (
                free.centre
                - box.centre
                + complex(slack.real * pushed.real, slack.imag * pushed.imag)
            )
            rest = room.without(Box.around(point + shift for point in box.corners)).free
            best = max(rest, key=size_in, default=None)
            if best and size_in(best) * side >= _PICTORIAL[0] * (1 if pushed else 1.5):
                middle, size = complex(picture.width, picture.height) / 2, size_in(best)
                lines = [
                    Line(
                        tuple(((line @ (1, 1j) - middle) * size + best.centre).tolist()),
                        "pictorial",
                    )
                    for line in picture.lines
                ]
                return [*(item.moved(shift) for item in views), *lines]
    return None
