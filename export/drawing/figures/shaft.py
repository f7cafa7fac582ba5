"""A worm whose ends are finished."""

from ....records.shaft import Shaft
from ....records.worm import WormSet
from ..items import Item
from ..view import View
from . import turned_sheet, worm
from .marks import diameter_form, mark


def worm_views(shaft: Shaft, gears: WormSet, scale: float) -> list[Item]:
    """All lengths start from the middle of the thread, since both ends are cut."""
    view, end = View(scale), gears.thread_length / 2
    worm.thread_lines(view, gears)
    tip, neck = gears.worm_tip_diameter, (gears.neck_length / 2 + end + gears.run_out) / 2
    view.axis(-0.5j * tip, 0.5j * tip)
    for name, x in (("worm_tip_diameter", -end / 2), ("neck_diameter", neck)):
        form = f"({diameter_form(gears, name)})"
        view.across(x, getattr(gears, name), form, shaft.turning.radius)
    foot = -0.5j * tip
    thread = foot - end, foot + end, f"(<>{mark(gears, 'thread_length')})"
    middle = complex(shaft.start, -shaft.steps[0].diameter / 2), foot, "<>"
    return turned_sheet.shaft_views(view, shaft, thread, middle)
