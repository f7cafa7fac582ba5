"""A rack: its first and last teeth drawn out, the rest conventional, and broken if long."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ....geometry.profiles.rack import rack_teeth, shortened
from ....records.rack import Rack
from ..items import Item, Layer
from ..view import View, arc, side_by_side
from .marks import depth_rows, diameter_form, helix_rows, mark, row

_SHOWN_TEETH = 16
_DRAWN_TEETH = 3
_BREAK = 1.2  # half its width, on the paper


def from_side(view: View, rack: Rack, breaks: Sequence[float]) -> None:
    edge = [complex(*point) for point in rack_teeth(rack)]
    end, back, tip = rack.length / 2, -1j * rack.pitch_height, 1j * rack.tip
    drawn = min(_DRAWN_TEETH, rack.teeth // 2)
    first, last = edge[: 4 * drawn - 1], edge[4 * (rack.teeth - drawn) + 3 :]
    view.line([back - end, *first])
    view.line([*last, back + end])
    gaps = [x + side * _BREAK / view.scale for x in breaks for side in (-1, 1)]
    root = 1j * rack.root
    runs: tuple[tuple[complex, float, float, Layer], ...] = (
        (tip, first[-1].real, last[0].real if len(last) > 1 else end, "outline"),
        (root, edge[4 * drawn - 3].real, edge[4 * (rack.teeth - drawn) + 4].real, "thin"),
        (back, -end, end, "outline"),
    )
    for level, start, stop, layer in runs:
        for a, b in [*pairwise([start, *gaps, stop])][::2]:
            view.line((level + a, level + b), layer)
    for x in gaps:
        middle, kink = x + (tip + back) / 2, (1.1 + 0.7j) / view.scale
        over = 1.5j / view.scale
        view.line(
            (
                x + back - over,
                middle - 2j * kink.imag,
                middle - kink,
                middle + kink,
                middle + 2j * kink.imag,
                x + tip + over,
            ),
            "thin",
        )
    view.axis(-end, end)
    if rack.diameter:
        view.axis(1j * rack.axis_height - end, 1j * rack.axis_height + end)


def across(view: View, rack: Rack) -> None:
    root = _cross_section(rack, rack.root)
    view.hatch(root, 135)
    view.loop(root)
    view.loop(_cross_section(rack, rack.tip))
    view.axis(-rack.face_width / 2, rack.face_width / 2)
    if rack.diameter:
        with view.at(1j * rack.axis_height):
            view.cross(rack.diameter)


def views(rack: Rack, scale: float) -> list[Item]:
    side, cut, shown = View(scale), View(scale), shortened(rack, _SHOWN_TEETH)
    end, back, tip = shown.length / 2, -1j * rack.pitch_height, 1j * rack.tip
    from_side(side, shown, [0] if shown.length < rack.length else [])
    flank = rack.pitch / 4 + rack.allowance / 2 - end
    side.dimension(flank, flank + rack.pitch, "above")
    side.dimension(back - end, back + end, "below", f"<>{mark(rack, 'length')}", rack.length)
    side.dimension(back - end, -end, "left", f"<>{mark(rack, 'height')}")
    across(cut, rack)
    half = rack.face_width / 2
    cut.dimension(back, tip, "right", f"<>{mark(rack, 'height')}")
    if rack.diameter:
        axis = 1j * rack.axis_height
        form = diameter_form(rack, "diameter", rack.fit)
        cut.dimension(axis - rack.diameter / 2, axis + rack.diameter / 2, "below", form)
        cut.dimension(-half, half, "above", "(<>)")
    else:
        cut.dimension(back - half, back + half, "below", f"<>{mark(rack, 'face_width')}")
    return side_by_side(side, cut)


def data(rack: Rack) -> list[tuple[str, str]]:
    return [
        row("Module m", rack, "module", decimals=4),
        row("Pitch p", rack, "pitch", decimals=4),
        row("Teeth z", rack, "teeth"),
        row("Pressure angle", rack, "pressure_angle", "°"),
        *helix_rows(rack),
        *depth_rows(rack),
        *([row("Quality", rack, "quality")] if rack.quality else []),
        *([row("Pitch error over 1000", rack, "pitch_error")] if rack.pitch_error else []),
        row("Thickness allowance", rack, "allowance"),
        _over_pin(rack),
    ]


def _over_pin(rack: Rack) -> tuple[str, str]:
    """From the back to the top of a pin that lies in a space."""
    pin, alpha = round(1.75 * rack.module, 1), math.radians(rack.pressure_angle)
    apex = rack.pitch_height - (math.pi * rack.module / 2 + rack.allowance) / 2 / math.tan(alpha)
    height = apex + pin / 2 * (1 + 1 / math.sin(alpha))
    return f"Height over a Ø{pin:g} pin", f"{height:.3f}{mark(rack, 'allowance')}"


def _cross_section(rack: Rack, top: float) -> list[complex]:
    if rack.diameter is None:
        half, back = rack.face_width / 2, -rack.pitch_height
        return [complex(x, y) for x, y in ((-half, back), (half, back), (half, top), (-half, top))]
    opening = math.acos(min(1, (top - rack.axis_height) / (rack.diameter / 2)))
    return arc(
        1j * rack.axis_height, rack.diameter / 2, math.pi / 2 + opening, 2.5 * math.pi - opening
    )
