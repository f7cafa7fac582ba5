"""The report's diagrams of a cycle, as SVG."""

from math import nan

from matplotlib import rc_context
from matplotlib.figure import Figure

from ...selection.duty import AnyDuty, LinearDuty
from ...selection.result import Candidate
from .style import ACCENT, INK, MUTED, STYLE, as_svg


def cycle_plot(duty: AnyDuty, chosen: Candidate) -> str:
    with rc_context(STYLE):
        return as_svg(cycle_figure(duty, chosen)) if chosen.cycle else ""


def cycle_figure(duty: AnyDuty, chosen: Candidate) -> Figure:
    """The load's speed and torque, and the motor's torque, over the time."""
    times, speeds, torques, _, of_motor = zip(*chosen.cycle, strict=True)
    is_linear, values = isinstance(duty, LinearDuty), chosen.values
    curves = [
        (f"Speed in {'m/s' if is_linear else 'rpm'}", speeds, None, ""),
        (
            f"{'Pinion' if is_linear else 'Output'} in N·m",
            torques,
            values.get("equivalent_torque_Nm"),
            "cubic mean",
        ),
        ("Motor in N·m", of_motor, values.get("motor_rms_torque_Nm"), "RMS"),
    ]
    with rc_context(STYLE):
        page = Figure((6.6, 4.6), layout="constrained")
        for axes, (title, figures, mean, name) in zip(
            page.subplots(len(curves), sharex=True), curves, strict=True
        ):
            axes.axhline(0, color=MUTED, linewidth=0.6)
            axes.plot(times, figures, color=INK, linewidth=1.3)
            if mean:
                axes.axhline(mean, color=ACCENT, linestyle="--", linewidth=1)
                place = axes.get_yaxis_transform()
                axes.text(
                    1.01, mean, f"{name}\n{mean:.4g}", transform=place, color=ACCENT, va="center"
                )
            axes.set(ylabel=title, xlim=(0, times[-1]))
            axes.grid(alpha=0.25)
        axes.set_xlabel("Time in s" if "cycle_time_s" in values else "Share of the time in %")
        return page


def motor_plot(chosen: Candidate) -> str:
    """The motor's points by their size, whatever their direction, inside any limits it has."""
    values = chosen.values
    if not (chosen.cycle and "motor_rms_torque_Nm" in values):
        return ""
    top = values["motor_top_speed_rpm"]
    limit = values.get("motor_max_speed_rpm", 1.1 * top)
    mean = top * values["mean_speed_rpm"] / values["top_speed_rpm"]
    with rc_context(STYLE):
        page = Figure((6.6, 3), layout="constrained")
        axes = page.add_subplot(xlabel="Motor speed in rpm", ylabel="Motor torque in N·m")
        for name, words, shade in (
            ("motor_max_torque_Nm", "for a moment", 0.10),
            ("motor_rated_torque_Nm", "for ever", 0.18),
        ):
            if name in values:
                caption = f"Allowed {words}: {values[name]:.4g} N·m"
                axes.fill_between(
                    (0, limit), values[name], color=INK, alpha=shade, label=caption, lw=0
                )
        if "motor_max_speed_rpm" in values:
            axes.axvline(limit, color=MUTED, linestyle=":", label=f"Limit of {limit:g} rpm")
        points = [(abs(each.motor_speed), abs(each.motor_torque)) for each in chosen.cycle]
        steps = zip(points[::2], points[1::2], strict=True)
        speeds, torques = zip(*(e for step in steps for e in (*step, (nan, nan))), strict=True)
        axes.plot(
            speeds,
            torques,
            "o-",
            color=INK,
            markersize=3,
            linewidth=1,
            clip_on=False,
            label="The cycle's steps",
        )
        rms = values["motor_rms_torque_Nm"]
        axes.plot(mean, rms, "D", color=ACCENT, label=f"RMS: {rms:.4g} N·m at the mean speed")
        axes.set(xlim=0, ylim=0)
        axes.grid(alpha=0.25)
        page.legend(frameon=False, loc="outside right center")
        return as_svg(page)
