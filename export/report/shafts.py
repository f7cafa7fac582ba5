"""Each designed shaft with its loads, and its bending moment and safety along its length."""

from collections.abc import Iterator
from typing import NamedTuple

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...display.figures import figure, label
from ...records.drives import MountedDrive
from ...records.line import ShaftLine
from ...selection.result import Candidate, ShaftDiagram, TrainShaft
from ..loads import pull_across
from .style import ACCENT, INK, MUTED, STYLE, as_svg

_GREATEST_SAFETY = 30


class ShaftFigure(NamedTuple):
    title: str
    svg: str
    diagram: ShaftDiagram


def shaft_figures(chosen: Candidate) -> Iterator[ShaftFigure]:
    if not isinstance(chosen.drive, MountedDrive):
        return
    for line, shaft, diagram in zip(chosen.drive.lines, chosen.train, chosen.shafts, strict=True):
        with rc_context(STYLE):
            page = Figure((6.6, 4.8))
            outline, moments, safeties = page.subplots(3, sharex=True, height_ratios=(5, 3, 3))
            page.subplots_adjust(0.1, 0.1, 0.98, 0.99, hspace=0.15)
            _outline(outline, line, shaft, chosen)
            moments.fill_between(*zip(*diagram.moments, strict=True), color=INK, alpha=0.3)
            moments.set(ylabel="bending in N·m", ylim=0)
            _safeties(safeties, diagram, chosen.values[shaft.name_of("shaft_safety")])
            yield ShaftFigure(label(line.role).capitalize(), as_svg(page), diagram)


def _outline(axes: Axes, line: ShaftLine, shaft: TrainShaft, chosen: Candidate) -> None:
    values, turning = chosen.values, line.shaft.turning
    radii, places = zip(*turning.polygon, strict=True)
    top = max(turning.radius, *(bearing.outside_diameter / 2 for _, bearing in line.bearings))

    def arrow(z: float, side: int, text: str, colour: str) -> None:
        look = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", (z, 0), (z, 1.35 * side * top), arrowprops=look)
        axes.text(
            z, 1.4 * side * top, text, color=colour, ha="center", va="bottom" if side > 0 else "top"
        )

    for side in (1, -1):
        axes.fill(places, [side * radius for radius in radii], color="#c4cad1", linewidth=0)
    for fitting, bearing in line.bearings:
        ends = fitting.z, fitting.z + fitting.sense * bearing.width
        for side in (1, -1):
            axes.fill_between(
                ends, side * bearing.bore / 2, side * bearing.outside_diameter / 2, color=MUTED
            )
        name, load = fitting.role.rpartition("_")[2], values[f"{fitting.role}_radial_N"]
        text = f"{name}: {bearing.code}\n{figure(load)} N"
        arrow(fitting.z + fitting.sense * bearing.centre, -1, text, ACCENT)
    for role, z in shaft.gears.items():
        arrow(z, 1, label(role.removeprefix(shaft.label)).strip(), INK)
    force, z = pull_across(chosen, shaft)
    if force:
        arrow(z, 1, f"{figure(force)} N", INK)
    axes.set(ylim=(-2.5 * top, 2 * top))
    axes.set_axis_off()


def _safeties(axes: Axes, diagram: ShaftDiagram, least: float) -> None:
    places = [notch.place for notch in diagram.notches]
    for name, marker, colour in (("fatigue", "o", ACCENT), ("yield", "x", INK)):
        found = (getattr(notch, f"{name}_safety") for notch in diagram.notches)
        axes.plot(
            places,
            [min(each, _GREATEST_SAFETY) for each in found],
            marker,
            color=colour,
            label=name,
            markersize=4,
        )
    axes.axhline(least, color=MUTED, linestyle="--", linewidth=1)
    axes.set(
        yscale="log", ylim=(0.8, 1.3 * _GREATEST_SAFETY), ylabel="safety", xlabel="mm from the mesh"
    )
    axes.set_yticks((1, 2, 5, 10, _GREATEST_SAFETY), ("1", "2", "5", "10", f"≥ {_GREATEST_SAFETY}"))
    axes.minorticks_off()
    axes.legend(frameon=False, ncols=2, loc="lower right", borderpad=0, borderaxespad=0.1)
