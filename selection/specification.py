"""A duty is only the user's form. Here it becomes a spectrum and requirements."""

from typing import NamedTuple

from ..base.errors import InputError
from ..catalogs.catalog import Catalog
from ..records.bearing import Bearing
from . import service
from .applications import Application, find_application
from .cycles.turning import MEASURES
from .duty import AnyDuty, AxisDuty, InvoluteKeys, LinearDuty, SpurDuty, WormDuty
from .train.cycle import Cycle
from .train.model import bearing_names
from .train.peaks import MOTOR_START
from .train.requirements import GivenShaft, Pair, Requirements, ShaftLimits, Side
from .train.spectrum import Inertia, Measure, OperatingPoint, Operation, Spectrum
from .train.statics import Pull

_SENSES = {"both": 0, "ccw": 1, "cw": -1}


class Specification(NamedTuple):
    """`peak_cure` says what to do about a part that a motor's start would overload.

    It is none where the duty states its own peak.
    """

    loads: Spectrum
    required: Requirements
    peak_cure: str | None


def specify(duty: AnyDuty, catalog: Catalog) -> Specification:
    machine = find_application(duty.application, catalog) if duty.application else None
    loads = _spectrum(duty, machine)
    cure = None if loads.peak else _peak_cure(duty)
    return Specification(loads, _requirements(duty, catalog, machine), cure)


def _peak_cure(duty: AnyDuty) -> str:
    if isinstance(duty, WormDuty):
        return "Give peak_torque"
    also = ", or give peak_force" if isinstance(duty, LinearDuty) else ""
    return f"Limit the motor's torque{also}"


def _spectrum(duty: AnyDuty, machine: Application | None) -> Spectrum:
    """A cycle that is the same throughout is a steady load."""
    operation, inertia, cycle = _operation(duty, machine), None, duty.load_cycle
    measure: Measure
    if isinstance(duty, LinearDuty):
        point = OperatingPoint(duty.greatest_mass, duty.top_speed)
        measure, peak = "mass", duty.peak_force
    else:
        measure, load = duty.turning[1:3] if duty.turning else _stated_load(duty)
        point, peak = OperatingPoint(load, duty.input_speed), None
    if isinstance(duty, WormDuty):
        peak = duty.peak_torque
        if duty.load_inertia and not (cycle and cycle.has_ramps):
            inertia = Inertia(duty.load_inertia, duty.acceleration_time)
    reserve, varying = 0 if peak else MOTOR_START, cycle if cycle and cycle.varies else None
    return Spectrum(measure, (point,), operation, peak, reserve, inertia, varying)


def _stated_load(duty: AnyDuty) -> tuple[Measure, float]:
    measure = next(each for each in MEASURES if duty.stated(each))
    return measure, getattr(duty, measure)


def _operation(duty: AnyDuty, machine: Application | None) -> Operation:
    steady, cycle = _steady_operation(duty, machine), duty.load_cycle
    if not cycle:
        is_lighter = isinstance(duty, LinearDuty) and (duty.counterweight or 0) > (duty.mass or 0)
        return steady._replace(sense=-steady.sense) if is_lighter else steady
    return steady._replace(
        sense=steady.sense * cycle.flank,
        coasts=steady.coasts or (cycle.reverses and cycle.overruns),
        starts_per_hour=max(steady.starts_per_hour, cycle.starts_per_hour),
        brakes=cycle.overruns,
    )


def _steady_operation(duty: AnyDuty, machine: Application | None) -> Operation:
    sense, lifts = _SENSES[duty.rotation], bool(machine and machine.lifts)
    if isinstance(duty, InvoluteKeys):
        return Operation(sense, duty.load_reverses, duty.load_reverses, lifts)
    if isinstance(duty, WormDuty):
        coasts = bool(machine and machine.travels)
        both_flanks, reverses = duty.load_reverses or coasts, duty.load_reverses
    else:
        lifts, coasts = duty.hangs, duty.motion == "travel" and bool(duty.greatest_mass)
        both_flanks = reverses = duty.brakes_on_other_flank
        if not isinstance(duty, AxisDuty):
            return Operation(sense, both_flanks, reverses, lifts, coasts)
        reverses = reverses or duty.reversing_load
        both_flanks = both_flanks if duty.gearbox_torque else reverses
    starts, share = duty.starts_per_hour, duty.running_share
    return Operation(sense, both_flanks, reverses, lifts, coasts, starts, share)


def _requirements(duty: AnyDuty, catalog: Catalog, machine: Application | None) -> Requirements:
    # A stated safety under 1 does not weaken the checks that have none of their own.
    safety = duty.safety if duty.safety > 1 and duty.stated("safety") else 1
    # Without shafts, a worm is still checked as one, but the keys for them are not used.
    unused = {key: type(duty).model_fields[key].default for key in duty.stated(*duty.idle_keys)}
    used = duty.model_copy(update=unused) if unused else duty
    limits = ShaftLimits(
        life=used.bearing_life,
        safety=duty.shaft_safety if duty.stated("shaft_safety") else max(duty.shaft_safety, safety),
        material=used.shaft_material,
        bearing_type=used.bearing_type,
        heavy_shocks=service.load_class(duty, machine) == "heavy",
        is_material_given=bool(duty.stated("shaft_material")),
    )
    return Requirements(
        input=_given_shaft(used, catalog, "input", bearing_names(0)),
        output=_given_shaft(used, catalog, "output", bearing_names(1)),
        has_shafts=duty.has_shafts,
        limits=limits,
        catalog=catalog,
        machine=machine,
        safety=safety,
        self_locking=isinstance(duty, WormDuty | AxisDuty) and duty.self_locking,
        takes_estimates=duty.estimates,
        mains=getattr(duty, "mains_frequency", None),
    )


def _given_shaft(duty: AnyDuty, catalog: Catalog, side: Side, names: Pair) -> GivenShaft:
    keys = vars(duty)  # not every kind of duty has each of them
    pull = Pull(
        force=keys.get(f"{side}_force"),
        weight=keys.get(f"{side}_weight"),
        place=keys.get(f"{side}_force_distance"),
        angle=keys.get(f"{side}_force_angle"),
        thrust=keys.get(f"{side}_thrust"),
        axial_weight=keys.get(f"{side}_axial_weight"),
        peak_force=keys.get(f"{side}_peak_force"),
    )
    if duty.load_cycle:
        pull = _in_cycle(pull, duty.load_cycle, side)
    has_own_bore = side == "output" and isinstance(duty, SpurDuty)
    given = GivenShaft(
        side=side,
        keys=names,
        takes_forces=f"{side}_force" in keys,
        distances=(keys[f"bearing_{names[0]}"], keys[f"bearing_{names[1]}"]),
        bearings=_named_bearings(duty, catalog, names),
        pull=pull,
        bore=(keys["gear_bore"] if has_own_bore else None) or duty.bore,
        keyway=duty.keyway,
        overhung=duty.overhung,
    )
    if side == "output" and isinstance(duty, WormDuty) and duty.scope == "gearbox":
        return given._replace(
            form=duty.output, end_side=duty.output_sense, end_diameter=duty.output_diameter
        )
    return given


def _in_cycle(pull: Pull, cycle: Cycle, side: Side) -> Pull:
    """With the extremes of its phases. The duty's own forces stay on throughout."""
    own = [each.outside.on(side) for each in cycle.steps if each.outside]
    forces, thrusts = zip(*own or [(pull.force or 0, pull.thrust or 0)], strict=True)
    if pull.peak_force is not None and pull.peak_force < max(forces):
        message = f"output_peak_force cannot be less than a phase's {max(forces):g} N."
        raise InputError(message, ("output_peak_force",))
    other, greatest = sorted((min(thrusts), max(thrusts)), key=abs)
    if not (max(forces) or greatest):
        return pull._replace(force=None, thrust=None) if own else pull
    least = (min(forces), other) if cycle.varies else None
    return pull._replace(force=max(forces) or None, thrust=greatest or None, least=least)


def _named_bearings(duty: AnyDuty, catalog: Catalog, names: Pair) -> tuple[Bearing, Bearing] | None:
    """One that is named alone stands for both."""
    found = []
    for key in duty.stated(*(f"bearing_{name}_code" for name in names)):
        part = catalog.part(getattr(duty, key))
        if not isinstance(part, Bearing):
            raise InputError(f"{key}: {part} is no bearing.", (key,))
        if part.type == "cylindrical":
            message = f"{key}: {part.code} holds no thrust, so it cannot be one of an opposed pair."
            raise InputError(message, (key,))
        if duty.bearing_type not in (None, part.type):
            message = f"bearing_type is {duty.bearing_type}, but {part.code} is {part.type}."
            raise InputError(message, (key, "bearing_type"))
        found.append(part)
    return (found[0], found[-1]) if found else None
