"""The report's diagrams, as SVG."""

from collections.abc import Iterator

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...base.errors import InputError
from ...display.figures import figure, label, quantity
from ...records.drives import Axis, RackDrive, gears_of
from ...selection.choice import values_if_checked
from ...selection.duty import AnyDuty, RackDuty
from ...selection.result import Candidate, TrainShaft
from ..loads import pull_across
from .style import ACCENT, INK, MUTED, STYLE, as_svg

_PLACES = ("bearing_I", "bearing_II", "bearing_III", "bearing_IV", "pinion_distance")


def rating_curve(duty: AnyDuty, chosen: Candidate) -> str:
    """The chosen drive checked again at other speeds, so it shows the very method that chose it."""
    if duty.load_cycle or not getattr(duty, "speed", True):  # these have no one speed to vary
        return ""
    key, unit = ("speed", "m/s") if isinstance(duty, RackDuty) else ("input_speed", "rpm")
    speed, points = getattr(duty, key), list(_rated(duty, chosen, key))
    if not points:
        return ""
    with rc_context(STYLE):
        page = Figure((6.6, 2.9), layout="constrained")
        axes = page.add_subplot(xlabel=f"{key.replace('_', ' ')} in {unit}", ylabel="torque in N·m")
        for name, colour, dashes in (
            ("table_torque_Nm", MUTED, "--"),
            ("permissible_torque_Nm", INK, "-"),
            ("rack_permissible_torque_Nm", INK, ":"),
        ):
            if name in chosen.values:
                caption = f"{name.removesuffix('_Nm').replace('_', ' ')} ({chosen.origins[name]})"
                torques = [values[name] for _, values in points]
                axes.plot([at for at, _ in points], torques, dashes, color=colour, label=caption)
        torque = chosen.values["required_torque_Nm"]
        axes.plot(
            speed,
            torque,
            "o",
            color=ACCENT,
            label=f"duty: {figure(torque)} N·m at {figure(speed)} {unit}",
        )
        axes.set(xlim=0, ylim=0)
        axes.grid(alpha=0.25)
        axes.legend(frameon=False)
        return as_svg(page)


def bearing_diagram(chosen: Candidate) -> str:
    """Each shaft with its gears, its bearings and their loads."""
    shafts = chosen.train
    keys = (
        shaft.name_of(f"bearing_{name}_radial_N") for shaft in shafts for name in shaft.bearings
    )
    largest, labels = max(chosen.values[key] for key in keys) or 1, [each.label for each in shafts]
    with rc_context(STYLE):
        page = Figure((6.6, 0.2 + 1.6 * len(shafts)), layout="constrained")
        for index, shaft in enumerate(shafts, 1):
            axes = page.add_subplot(len(shafts), 1, index)
            if any(labels):
                axes.set_title(label(shaft.label or "stage_1").capitalize(), loc="left", fontsize=9)
            _shaft(axes, chosen, shaft, largest)
        return as_svg(page)


def _rated(duty: AnyDuty, chosen: Candidate, key: str) -> Iterator[tuple[float, dict[str, float]]]:
    """Speeds that the method refuses are off the curve."""
    speed = getattr(duty, key)
    tabled = (
        {250, 500, 750, 1000, 1500, 3000} if key == "input_speed" and 300 < speed < 6000 else set()
    )
    placed = {  # a rack's rating depends on where its designed bearings lie
        name: chosen.values[f"{name}_mm"]
        for name in _PLACES
        if duty.has_shafts and f"{name}_mm" in chosen.values
    }
    has_records = not all(isinstance(each, str) for each in duty.named)
    part = _own_parts(chosen) if has_records else chosen.code
    for at in sorted({*(speed * np.arange(1, 26) / 10).tolist(), speed, *tabled}):
        try:
            teeth = {key: at, "part": part, "estimates": True, "scope": "gears"}
            values = values_if_checked(duty.model_copy(update=teeth | placed))
        except InputError:
            continue
        yield at, values


def _own_parts(chosen: Candidate) -> object:
    gears = gears_of(chosen.drive)
    if isinstance(gears, Axis):
        return gears.worm_set, gears.rack_drive.rack, gears.rack_drive.pinion
    return (gears.rack, gears.pinion) if isinstance(gears, RackDrive) else gears


def _shaft(axes: Axes, chosen: Candidate, shaft: TrainShaft, largest: float) -> None:
    def value(name: str) -> float:
        return chosen.values[shaft.name_of(name)]

    def shown(name: str) -> str:
        return quantity(name, value(name), chosen.origins[shaft.name_of(name)])

    places, gears, (force, pulled_at) = (
        list(shaft.bearings.values()),
        shaft.gears,
        pull_across(chosen, shaft),
    )
    outside = [pulled_at] if force else []
    left, right = min(*places, *outside, *gears.values()), max(*places, *outside, *gears.values())
    span = right - left
    axes.plot((left - span / 20, right + span / 20), (0, 0), color=MUTED, linewidth=5)
    for name, place in gears.items():
        axes.plot((place, place), (-0.3, 0.3), color=INK, linewidth=9, solid_capstyle="butt")
        axes.text(place, 0.36, label(name.removeprefix(shaft.label)).strip(), ha="center")
    arrow = {"arrowstyle": "-|>", "color": ACCENT, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 0}
    for place in outside:
        axes.annotate("", (place, 0), (place, 0.7), arrowprops=arrow | {"color": INK})
        words = f"{figure(force)} N outside\n{shown(f'{shaft.side}_force_distance_mm')}"
        axes.text(place, -0.12, words, ha="left", va="top", color=INK)
    for name, place in shaft.bearings.items():
        length = 0.25 + 0.65 * value(f"bearing_{name}_radial_N") / largest
        axes.plot(place, -0.14, "^", color="black", markersize=9)
        axes.annotate("", (place, length), (place, 0), arrowprops=arrow)
        axes.text(
            place, length + 0.05, shown(f"bearing_{name}_radial_N"), ha="center", color=ACCENT
        )
        axes.text(place, -0.34, f"{name}\n{shown(f'bearing_{name}_mm')}", ha="center", va="top")
        if value(f"bearing_{name}_axial_N"):
            axes.annotate("", (place - span / 5, 0), (place, 0), arrowprops=arrow)
            axes.text(
                place - span / 16, 0.12, shown(f"bearing_{name}_axial_N"), ha="right", color=ACCENT
            )
    axes.set(
        xlim=(left - 0.55 * span, right + (0.55 if outside else 0.3) * span), ylim=(-0.85, 1.2)
    )
    axes.set_axis_off()
