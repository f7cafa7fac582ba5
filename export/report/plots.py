"""The report's diagrams, as SVG."""

from collections.abc import Iterator

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...base.errors import InputError
from ...display.figures import figure, quantity
from ...records.drives import Axis, RackDrive, gears_of
from ...selection.bearings import DRIVEN, DRIVING
from ...selection.choice import values_if_checked
from ...selection.duty import AnyDuty, RackDuty
from ...selection.result import Candidate
from ..subject import Subject, force_across
from .style import ACCENT, INK, MUTED, STYLE, as_svg


def rating_curve(duty: AnyDuty, chosen: Candidate) -> str:
    """The chosen drive checked again at other speeds, so it shows the very method that chose it."""
    key, unit = ("speed", "m/s") if isinstance(duty, RackDuty) else ("input_speed", "rpm")
    speed, points = getattr(duty, key), list(_rated(duty, chosen, key))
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
    """Each shaft with its mesh, its bearings and their loads."""
    stages = (
        [stage.candidate for stage in Subject(chosen.drive, chosen).stages] if chosen.drive else []
    )
    shafts = [
        (stage, pair)
        for stage in filter(None, stages or [chosen])
        for pair in (DRIVING, DRIVEN)
        if f"bearing_{pair[0]}_radial_N" in stage.values
    ]
    loads = (stage.values[f"bearing_{name}_radial_N"] for stage, pair in shafts for name in pair)
    largest = max(loads) or 1
    with rc_context(STYLE):
        page = Figure((6.6, 0.2 + 1.6 * len(shafts)), layout="constrained")
        for index, (stage, pair) in enumerate(shafts, 1):
            axes = page.add_subplot(len(shafts), 1, index)
            axes.set_title(f"Stage {(index + 1) // 2}" if stages else "", loc="left", fontsize=9)
            _shaft(axes, stage, pair, largest)
        return as_svg(page)


def _rated(duty: AnyDuty, chosen: Candidate, key: str) -> Iterator[tuple[float, dict[str, float]]]:
    """Speeds that the method refuses are off the curve."""
    speed = getattr(duty, key)
    tabled = (
        {250, 500, 750, 1000, 1500, 3000} if key == "input_speed" and 300 < speed < 6000 else set()
    )
    placed = {  # a rack's rating depends on where its designed bearings lie
        name: chosen.values[f"{name}_mm"]
        for name in (*(f"bearing_{each}" for each in (*DRIVING, *DRIVEN)), "pinion_distance")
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


def _shaft(axes: Axes, chosen: Candidate, pair: tuple[str, str], largest: float) -> None:
    values = chosen.values

    def shown(name: str) -> str:
        return quantity(name, values[name], chosen.origins[name])

    sides = (-1, -1 if "overhung" in values else 1)
    places = [side * values[f"bearing_{name}_mm"] for name, side in zip(pair, sides, strict=True)]
    gears = {"mesh": 0.0}
    if pair == DRIVEN and "pinion_distance_mm" in values:
        gears["pinion"] = values["pinion_distance_mm"]
    side = "input" if pair == DRIVING else "output"
    force = force_across(values, side)
    outside = [values[f"{side}_force_distance_mm"]] if force else []
    left, right = min(*places, *outside, 0), max(*places, *outside, *gears.values())
    span = right - left
    axes.plot((left - span / 20, right + span / 20), (0, 0), color=MUTED, linewidth=5)
    for name, place in gears.items():
        axes.plot((place, place), (-0.3, 0.3), color=INK, linewidth=9, solid_capstyle="butt")
        axes.text(place, 0.36, name, ha="center")
    arrow = {"arrowstyle": "-|>", "color": ACCENT, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 0}
    for place in outside:
        axes.annotate("", (place, 0), (place, 0.7), arrowprops=arrow | {"color": INK})
        words = f"{figure(force)} N outside\n{shown(f'{side}_force_distance_mm')}"
        axes.text(place, -0.12, words, ha="left", va="top", color=INK)
    for name, place in zip(pair, places, strict=True):
        length = 0.25 + 0.65 * values[f"bearing_{name}_radial_N"] / largest
        axes.plot(place, -0.14, "^", color="black", markersize=9)
        axes.annotate("", (place, length), (place, 0), arrowprops=arrow)
        axes.text(
            place, length + 0.05, shown(f"bearing_{name}_radial_N"), ha="center", color=ACCENT
        )
        axes.text(place, -0.34, f"{name}\n{shown(f'bearing_{name}_mm')}", ha="center", va="top")
        if values[f"bearing_{name}_axial_N"]:
            axes.annotate("", (place - span / 5, 0), (place, 0), arrowprops=arrow)
            axes.text(
                place - span / 16, 0.12, shown(f"bearing_{name}_axial_N"), ha="right", color=ACCENT
            )
    axes.set(
        xlim=(left - 0.55 * span, right + (0.55 if outside else 0.3) * span), ylim=(-0.85, 1.2)
    )
    axes.set_axis_off()
