"""The worm, drawn as ISO 2203 has it: tips as the outline, and a chain line for the pitch."""

from typing import Literal

import numpy as np

from ....geometry.profiles.thread import over_wires, thread_of
from ....records.blanks import worm_blank
from ....records.features import ShaftKeyway
from ....records.worm import WormSet, is_member_code
from ..items import Item, bounds
from ..page import ratio
from ..view import View, arc
from . import turned
from .marks import diameter_form, keyway_row, mark, row

_DETAIL_SCALES = (20, 10, 5, 2, 1, 0.5, 0.2)
_DETAIL_WIDTH = 85


def from_side(view: View, gears: WormSet) -> None:
    turned.from_side(view, worm_blank(gears))
    thread_lines(view, gears)
    view.axis(-gears.short_end, gears.long_end)


def thread_lines(view: View, gears: WormSet) -> None:
    foot = gears.thread_length / 2 + gears.run_out
    for sign in (0.5j, -0.5j):
        view.line((x + sign * gears.worm_root_diameter for x in (-foot, foot)), "thin")
        view.axis(*(x + sign * gears.worm_reference_diameter for x in (-foot, foot)))


def across(view: View, gears: WormSet) -> None:
    """Cut through the thread, which hides the wheel's tooth."""
    view.cover(arc(0, gears.worm_tip_diameter / 2))
    view.hatch(arc(0, gears.worm_root_diameter / 2))
    view.circle(gears.worm_root_diameter)
    view.circle(gears.worm_tip_diameter)
    view.circle(gears.worm_reference_diameter, "centre")
    view.cross(gears.worm_tip_diameter)


def views(gears: WormSet, scale: float) -> list[Item]:
    view = View(scale)
    from_side(view, gears)
    _diameters(view, gears)
    _lengths(view, gears)
    box, detail = bounds(view.items), _axial_section(gears)
    shift = complex(box.centre.real, box.bottom - 6 - bounds(detail).top)
    return [*view.items, *(item.moved(shift) for item in detail)]


def data(gears: WormSet) -> list[tuple[str, str]]:
    wire = float(f"{1.7 * gears.module:.2g}")
    rows = [
        row("Starts z1", gears, "starts"),
        *thread_data(gears),
        row("Lead pz", gears, "lead"),
        row("Reference diameter dm1", gears, "worm_reference_diameter", decimals=2),
        row("Root diameter df1", gears, "worm_root_diameter", decimals=2),
        (
            f"Over three Ø{wire:g} wires",
            f"{over_wires(gears, wire):.3f}{'*' if gears.catalog else ''}",
        ),
        *([row("Bore, H7", gears, "worm_bore")] if gears.worm_bore else []),
        row("Teeth of the wheel z2", gears, "teeth"),
        ("Mating part", mate(gears, "wheel")),
    ]
    return rows + [keyway_row(slot) for slot in worm_blank(gears).each(ShaftKeyway)]


def thread_data(gears: WormSet) -> list[tuple[str, str]]:
    """What worm and wheel have in common."""
    return [
        row("Normal module mn", gears, "module"),
        row("Flank form", gears, "flank_form"),
        row("Pressure angle", gears, "pressure_angle", "°"),
        row("Hand", gears, "hand"),
        row("Lead angle", gears, "lead_angle", "°", 2),
        *([row("Quality", gears, "quality")] if gears.quality else []),
        row("Centre distance a", gears, "centre_distance"),
    ]


def mate(gears: WormSet, member: Literal["worm", "wheel"]) -> str:
    code = gears.member_code(member)
    if code is None or (gears.catalog and not is_member_code(code)):
        return f"the set's {member}"
    return code


def _diameters(view: View, gears: WormSet) -> None:
    clear = max(gears.worm_tip_diameter, gears.shaft_diameter) / 2
    neck, foot = gears.neck_length / 2, gears.thread_length / 2 + gears.run_out
    long_step, short_step = gears.long_step_length or 0, gears.short_step_length or 0
    places = {
        "worm_tip_diameter": -gears.thread_length / 4,
        "neck_diameter": (foot + neck) / 2,
        "shaft_diameter": -(neck + gears.short_end - short_step) / 2,
        "long_step_diameter": gears.long_end - 0.9 * long_step,
        "short_step_diameter": short_step / 2 - gears.short_end,
    }
    for name, x in places.items():
        if size := getattr(gears, name):
            view.across(x, size, diameter_form(gears, name), clear)


def _lengths(view: View, gears: WormSet) -> None:
    long, short = gears.long_end, -gears.short_end
    shaft, tip = -0.5j * gears.shaft_diameter, -0.5j * gears.worm_tip_diameter
    ends = (
        long - 0.5j * gears.keyed_seat[0],
        short - 0.5j * (gears.short_step_diameter or gears.shaft_diameter),
    )

    def below(name: str, start: complex, end: complex, *, new_row: bool = True) -> None:
        view.dimension(start, end, "below", f"<>{mark(gears, name)}", new_row=new_row)

    below("thread_length", tip - gears.thread_length / 2, tip + gears.thread_length / 2)
    for slot in worm_blank(gears).each(ShaftKeyway):
        view.dimension(*slot.span, "below", "<>*", new_row=False)
    below("neck_length", shaft - gears.neck_length / 2, shaft + gears.neck_length / 2)
    if gears.long_step_length:
        below("long_step_length", shaft + long - gears.long_step_length, ends[0], new_row=False)
    if gears.short_step_length:
        below("short_step_length", ends[1], shaft + short + gears.short_step_length, new_row=False)
    # From the neck's shoulder, since the middle of the thread cannot be measured.
    start, form = shaft + gears.neck_length / 2, f"<>{mark(gears, 'long_end', 'neck_length')}"
    view.dimension(start, ends[0], "below", form, new_row=bool(gears.long_step_length))
    below("worm_length", ends[1], ends[0])


def _axial_section(gears: WormSet) -> list[Item]:
    thread, shares = thread_of(gears), np.linspace(0, 1, 13)
    pitch, middle = thread.pitch, gears.worm_reference_diameter / 2
    view = View(next((s for s in _DETAIL_SCALES if 2 * pitch * s <= _DETAIL_WIDTH), 0.1))
    flank = (
        thread.exact(shares) + 1j * (thread.root + shares * (thread.tip - thread.root) - middle)
    ).tolist()
    tooth = [*(-point.conjugate() for point in flank), *flank[::-1]]
    root, below = 1j * (thread.root - middle), 1j * (thread.root - middle - gears.module)
    edge = [
        root - pitch,
        *(x + point for x in (-pitch / 2, pitch / 2) for point in tooth),
        root + pitch,
    ]
    rest = [edge[-1], below + pitch, below - pitch, edge[0]]
    view.hatch(edge + rest)
    view.line(edge)
    view.line(rest, "thin")
    view.axis(-pitch, pitch)
    view.dimension(-0.75 * pitch, 0.25 * pitch, "above", f"<>{mark(gears, 'axial_module')}")
    view.dimension(root + pitch, pitch / 2 + flank[-1], "right", "<>*")
    view.caption(f"Axial section ({ratio(view.scale)})")
    return view.items
