"""Stages in series. Each drives the next through a coupling, or from a shaft that they share."""

from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from ..formulas import Worksheet, maximum, plain
from .model import DesignedPlaces, Seat, Shaft, bearing_names
from .requirements import Requirements
from .spectrum import Spectrum
from .stage import DRIVEN, DRIVING, Mesh, RotaryStage


class Coupling(NamedTuple):
    """The next stage has shafts of its own, and its bearings are counted anew."""


class SharedShaft(NamedTuple):
    """The next stage's driving gear lies `z` mm further along the same shaft.

    Its other shaft is turned about that one by `angle` degrees.
    """

    z: float
    angle: float | None = None


Joint = Coupling | SharedShaft


def rate_in_series(
    s: Worksheet,
    stages: Sequence[RotaryStage],
    loads: Spectrum,
    required: Requirements,
    first: str = "",
) -> tuple[Mesh, ...]:
    """Speeds pass from the motor on. Peaks come back from the output, as a load there does.

    `first` is the label of the first stage.
    """
    if len(stages) == 1 and not first:
        return (stages[0].rate(s, loads, required),)
    sheets = [
        s.under(first, "Stage 1: " if first else ""),
        *(s.under(f"stage_{n}", f"Stage {n}: ") for n in range(2, len(stages) + 1)),
    ]
    narrowed = [_for_stage(required, index, len(stages)) for index in range(len(stages))]
    arriving = [loads]
    for stage, sheet, own in zip(stages[:-1], sheets, narrowed, strict=False):
        arriving.append(_handed_on(stage, sheet, arriving[-1], own))
    meshes = [stages[-1].rate(sheets[-1], arriving[-1], narrowed[-1])]
    for index in reversed(range(len(stages) - 1)):
        asked = _asked_for(meshes[0], arriving[index])
        meshes.insert(0, stages[index].rate(sheets[index], asked, narrowed[index]))
    # The checks are shown from the motor on, although they were made from the output back.
    s.outcome.checks.sort(key=lambda check: [check[0].startswith(e.label) for e in sheets[::-1]])
    s.method = " and ".join(dict.fromkeys(each.method for each in sheets))
    return tuple(meshes)


def shafts_in_series(
    meshes: Sequence[Mesh], joints: Sequence[Joint], designed: Sequence[DesignedPlaces]
) -> tuple[Shaft, ...]:
    """There is a joint between each two meshes. `designed` has each shaft's places, or none."""
    s, first, last = meshes[0].s, meshes[0], meshes[-1]
    shafts = [Shaft(s, (Seat(first, DRIVING),), bearing_names(0), first.required.input)]
    count = 1  # of the shafts since the last coupling
    for (one, other), joint in zip(pairwise(meshes), joints, strict=True):
        driven, names, given = Seat(one, DRIVEN), bearing_names(count), one.required.output
        if isinstance(joint, SharedShaft):
            seats = driven, Seat(other, DRIVING, joint.z, joint.angle)
            shafts.append(Shaft(s, seats, names, given, end_side=0))
            count += 1
        else:  # the two ends face each other
            shafts.append(Shaft(s, (driven,), names, given, -other.gears[DRIVING].end_side))
            s, count = other.s, 1
            shafts.append(Shaft(s, (Seat(other, DRIVING),), bearing_names(0), other.required.input))
    shafts.append(Shaft(s, (Seat(last, DRIVEN),), bearing_names(count), last.required.output))
    if not designed:
        return tuple(shafts)
    return tuple(each._replace(designed=places) for each, places in zip_longest(shafts, designed))


def coupled_distance(s: Worksheet, driven: Shaft, driving: Shaft, least: float) -> float:
    """Between the first gears of two coupled shafts, which clear each other from `least` on."""
    if not (driven.designed and driving.designed):
        return s.assumed(least)
    ends = driven.designed.tip + coupling_gap(driven.designed.end_diameter) + driving.designed.tip
    return s.read(max(ends, least), "Both shafts' ends, and a coupling's gap", origin="derived")


def coupling_gap(diameter: float) -> float:
    """Between two shafts, as usual for a jaw coupling on a driving shaft of this diameter."""
    return round(8 + 0.42 * diameter)


def _for_stage(required: Requirements, index: int, count: int) -> Requirements:
    """The user's keys describe the first shaft and the last."""
    if index > 0:
        required = required._replace(input=required.input.in_between())
    if index < count - 1:
        required = required._replace(output=required.output.in_between(), self_locking=False)
    return required


def _handed_on(
    stage: RotaryStage, s: Worksheet, loads: Spectrum, required: Requirements
) -> Spectrum:
    """What reaches the next stage: the speed, the turn, and a load that is stated at the input."""
    speed = stage.enter_speeds(s, loads.speed).output_speed_rpm
    measure, load = loads.measure, loads.load
    if measure in ("input_power", "input_torque"):
        steady = loads._replace(peak=None, inertia=None)
        power = stage.rate(s.unchecked(), steady, required).power
        load = power.output if measure == "input_power" else power.output_torque
    return loads.with_running(measure, load, speed).turned(stage.turn)


def _asked_for(following: Mesh, arriving: Spectrum) -> Spectrum:
    """The load on a stage, with the peak and the further points of the stage that it drives."""
    torque, loads = following.power.input_torque, following.loads
    if arriving.measure in ("input_power", "input_torque"):
        loads = loads.with_running(arriving.measure, arriving.load, arriving.speed)
    else:
        loads = loads.with_running("output_torque", torque.running, arriving.speed)
    peak = None
    if following.loads.peak:
        starting = following.power.starting_torque
        peak = torque.times(following.loads.peak / following.loads.load)
        peak = maximum(torque.running, starting) if starting else peak
    reserve = plain(torque.at_peak(loads.reserve, loads.reserve) / torque.running)
    return loads._replace(
        operation=arriving.operation, peak=peak, reserve=loads.reserve and reserve, inertia=None
    )
