"""Backlash, stiffness and natural frequency at the load, each with the share of every part."""

from collections.abc import Iterator, Sequence
from math import pi, prod
from typing import NamedTuple

from ..base.values import flat_name
from ..display.figures import label, significant
from . import service
from .duty import AnyDuty, AxisDuty, LinearDuty
from .formulas import Values, Worksheet, plain, sqrt
from .shafts.layout import ShaftLayout
from .shafts.twisting import torsional_stiffness
from .train.model import Train
from .train.stage import DRIVING

_ARCMIN = 3437.75  # in a radian
_LAST_SHAFT = 0.9  # of what all shafts may give way. A faster one counts by its ratio squared
_LIMITS = ("max_backlash", "min_frequency")


class _Part(Values):
    """At the load. A turning one has the figures with angles, and a rack those with lengths."""

    backlash_arcmin: float
    backlash_mm: float
    backlash_percent: float
    stiffness_Nm_arcmin: float
    stiffness_N_um: float
    compliance_percent: float


class _Torsion(Values):
    torsion_Nm_arcmin: float


class _Whole(Values):
    output_backlash_arcmin: float
    load_backlash_mm: float
    max_backlash_arcmin: float
    max_backlash_mm: float
    stiffness_Nm_arcmin: float
    stiffness_N_um: float
    natural_frequency_Hz: float
    free_frequency_Hz: float
    min_frequency_Hz: float


class _Referred(NamedTuple):
    """One part at the load: its backlash in arcmin or mm, and its stiffness in the like units."""

    name: str
    values: _Part
    backlash: float
    stiffness: float


def enter_accuracy(
    s: Worksheet, duty: AnyDuty, train: Train, layouts: Sequence[ShaftLayout], inertia_ratio: float
) -> float:
    """Give the stiffness in N·m per radian that the last shaft needs for a min_frequency, or 0.

    A drive with parts from elsewhere is worked out only where it must keep a limit.
    `inertia_ratio` is the load's inertia over the motor's, or 0 where that is not known.
    """
    is_whole = not (isinstance(duty, AxisDuty) and duty.gearbox_torque)
    if not (is_whole or duty.stated(*_LIMITS)):
        return 0
    if not (parts := list(_parts(duty, train, layouts))):
        service.ignore(s, duty, *_LIMITS, by="A drive with a pinion from elsewhere")
        return 0
    if not is_whole:
        s.warn("Backlash and stiffness are without the gearbox from elsewhere: add its own.")
    whole = s.new(_Whole)
    backlash = _check_backlash(s, duty, whole, [each for each in parts if each.backlash])
    stiffness = _enter_stiffness(duty, whole, [each for each in parts if each.stiffness])
    _enter_frequencies(s, duty, whole, inertia_ratio)
    _check_frequency(s, duty, whole)
    if duty.load_cycle or duty.stated(*_LIMITS, "prefer"):
        s.advise("backlash", f"{backlash}. It grows as the teeth wear.")
        missing = "Bearings, keys and housing" if layouts else "Shafts, bearings, keys and housing"
        s.advise("stiffness", f"{stiffness}. {missing} give way too, so it is an upper bound.")
    return _left_for_the_shaft(duty, train, whole) if duty.min_frequency and not layouts else 0


def _left_for_the_shaft(duty: AnyDuty, train: Train, whole: _Whole) -> float:
    """The gears give way by their share of what the frequency allows, and the shaft by the rest."""
    if isinstance(duty, LinearDuty):
        of_gears = whole.stiffness_N_um * train.meshes[-1].springs()[0].radius ** 2
    else:
        of_gears = whole.stiffness_Nm_arcmin * _ARCMIN
    spare = plain(whole.natural_frequency_Hz / whole.min_frequency_Hz) ** 2 - 1
    return plain(of_gears) / (_LAST_SHAFT * spare) if spare > 0 else 0


def in_series(stiffnesses: Sequence[float]) -> float:
    return 1 / sum(1 / each for each in stiffnesses)


def natural_frequency(stiffness: float, load: float, motor: float = 0) -> float:
    """In Hz, from SI units at the load. A `motor` that is free swings against the load."""
    squared = stiffness / load + (stiffness / motor if motor else 0)
    return sqrt(squared) / (2 * pi)


def _parts(duty: AnyDuty, train: Train, layouts: Sequence[ShaftLayout]) -> Iterator[_Referred]:
    springs = [mesh.springs() for mesh in train.meshes]
    if not all(springs):
        return
    ratios = [mesh.ratio for mesh in train.meshes]
    # On a rack, the pinion's radius turns angles into lengths.
    lever = springs[-1][0].radius if isinstance(duty, LinearDuty) else None
    for index, mesh in enumerate(train.meshes):
        for name, radius, play, rate in springs[index]:
            arm = radius * prod(ratios[index + 1 :])
            gain = 1 if lever and index + 1 == len(ratios) else arm / (lever or 1000)
            found = mesh.s.under(name).new(_Part)
            yield _Referred(
                flat_name(mesh.s.label, name), found, *_refer(found, play, rate, gain, lever)
            )
    for shaft, layout in zip(train.shafts, layouts, strict=False):
        seat, name = shaft.seats[0], layout.required.role.removesuffix("_shaft") + "_shaft"
        speed = prod(ratios[train.meshes.index(seat.mesh) + (seat.member != DRIVING) :])
        if twisting := torsional_stiffness(layout):
            found = (own := shaft.s.under(name)).new(_Part)
            torsion = own.new(_Torsion)
            torsion.torsion_Nm_arcmin = own.read(twisting / _ARCMIN, "Its steps", origin="derived")
            at_load = torsion.torsion_Nm_arcmin * (speed**2 if speed != 1 else 1)
            if lever:
                found.stiffness_N_um = at_load * _ARCMIN / lever**2
            else:
                found.stiffness_Nm_arcmin = at_load
            stiffness = found.stiffness_N_um if lever else found.stiffness_Nm_arcmin
            yield _Referred(own.label, found, 0, stiffness)


def _refer(
    found: _Part, play: float, rate: float, gain: float, lever: float | None
) -> tuple[float, float]:
    """The part moves `gain` mm for each mm of a rack, or for each milliradian of a shaft."""
    backlash = stiffness = 0.0
    if play and lever:
        found.backlash_mm = play / gain
        backlash = found.backlash_mm
    elif play:
        found.backlash_arcmin = play / gain * (_ARCMIN / 1000)
        backlash = found.backlash_arcmin
    if rate and lever:
        found.stiffness_N_um = rate * gain**2
        stiffness = found.stiffness_N_um
    elif rate:
        found.stiffness_Nm_arcmin = rate * gain**2 * (1e6 / _ARCMIN)
        stiffness = found.stiffness_Nm_arcmin
    return backlash, stiffness


def _check_backlash(s: Worksheet, duty: AnyDuty, whole: _Whole, parts: Sequence[_Referred]) -> str:
    """Give the words for it."""
    total = sum(each.backlash for each in parts)
    if isinstance(duty, LinearDuty):
        whole.load_backlash_mm = total
        total, unit = whole.load_backlash_mm, "mm"
        if duty.max_backlash:
            whole.max_backlash_mm = s.given(duty.max_backlash)
            s.check("backlash", total, whole.max_backlash_mm)
    else:
        whole.output_backlash_arcmin = total
        total, unit = whole.output_backlash_arcmin, "arcmin"
        if duty.max_backlash:
            whole.max_backlash_arcmin = s.given(duty.max_backlash)
            s.check("backlash", total, whole.max_backlash_arcmin)
    for each in parts:
        each.values.backlash_percent = 100 * each.backlash / total
    shares = _shares({each.name: each.values.backlash_percent for each in parts})
    return f"{significant(plain(total), 3)} {unit} at the load{shares}"


def _enter_stiffness(duty: AnyDuty, whole: _Whole, parts: Sequence[_Referred]) -> str:
    """Give the words for it."""
    total = in_series([each.stiffness for each in parts])
    if isinstance(duty, LinearDuty):
        whole.stiffness_N_um = total
        total, unit = whole.stiffness_N_um, "N/µm"
    else:
        whole.stiffness_Nm_arcmin = total
        total, unit = whole.stiffness_Nm_arcmin, "N·m/arcmin"
    for each in parts:
        each.values.compliance_percent = 100 * total / each.stiffness
    shares = _shares({each.name: each.values.compliance_percent for each in parts})
    return f"{significant(plain(total), 3)} {unit} at the load{shares}"


def _enter_frequencies(s: Worksheet, duty: AnyDuty, whole: _Whole, inertia_ratio: float) -> None:
    """That against a motor which is held is the lowest."""
    if isinstance(duty, LinearDuty) and duty.greatest_mass:
        mass = (duty.greatest_mass + (duty.counterweight or 0)) / duty.drives
        stiffness, load = 1e6 * whole.stiffness_N_um, s.given(mass)
    elif not isinstance(duty, LinearDuty) and duty.load_inertia:
        stiffness, load = _ARCMIN * whole.stiffness_Nm_arcmin, s.given(duty.load_inertia / 1e4)
    else:
        return
    whole.natural_frequency_Hz = natural_frequency(stiffness, load)
    if inertia_ratio:
        whole.free_frequency_Hz = natural_frequency(stiffness, load, load / inertia_ratio)


def _check_frequency(s: Worksheet, duty: AnyDuty, whole: _Whole) -> None:
    if duty.min_frequency:
        whole.min_frequency_Hz = s.given(duty.min_frequency)
        is_enough = s.check("natural_frequency", whole.min_frequency_Hz, whole.natural_frequency_Hz)
        if is_enough and whole.natural_frequency_Hz < 2 * duty.min_frequency:
            s.warn(
                "The natural frequency is an upper bound, and is less than twice min_frequency. "
                "With its bearings and its frame, the real drive may fall short."
            )


def _shares(percents: dict[str, float]) -> str:
    """The greatest first. A single part needs none."""
    ranked = sorted(percents.items(), key=lambda each: -plain(each[1]))
    listed = ", ".join(
        f"{label(name)} {plain(share):.0f} %" for name, share in ranked if share > 0.5
    )
    return f": {listed}" if len(percents) > 1 else ""
