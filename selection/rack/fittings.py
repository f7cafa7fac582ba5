"""Rack lengths for the stroke, guide bushes, and how the pinion is fixed to its shaft."""

import math
from typing import NamedTuple

from ...base.values import Origin
from ...records.accessories import GuideBush, ShrinkDisc
from ...records.drives import RackDrive
from ...records.rack import Rack
from ...records.spur import SpurGear
from .. import service
from ..fitting import Fitted, check_key, fit_bore, name_unchecked_fixing
from ..formulas import Values, Worksheet, maximum, origin_of, plain
from ..parallel_keys import KeyLoad
from ..train.requirements import Built, Requirements, stated_safety
from .buckling import Strut, check_buckling, name_unchecked_buckling
from .method import LoadedRack
from .ratings import Option

_BUSH_PRESSURE = 45  # MPa
_BUSH_SPEED = 1.0  # m/s
_BUSH_TEMPERATURES = (-20, 100)
_USUAL_LENGTH = 1000
_MOST_RACKS = 200
_SHAFT_SHEAR = 100  # MPa, past which a stock bore deserves a remark


class _Hub(Values):
    hub_torque_Nm: float
    shrink_disc_torque_Nm: float


class _Bush(Values):
    load_N: float
    bore_mm: float
    length_mm: float
    pressure_MPa: float
    pressure_limit_MPa: float
    design_pressure_MPa: float
    speed_limit_m_s: float
    temperature_limit_C: float


class _Lengths(Values):
    stroke_mm: float
    rack_overrun_mm: float
    required_rack_length_mm: float
    rack_length_mm: float


class _Mounting(Values):
    mounting_distance_mm: float
    rack_backlash_mm: float


class FittedOut(NamedTuple):
    """The drive's parts, with the loads on its pinion's hub and on a round rack."""

    drive: RackDrive
    key_load: KeyLoad
    hub_torque: float
    strut: Strut


def fit_out(
    s: Worksheet, loaded: LoadedRack, option: Option, shocks: float, required: Requirements
) -> FittedOut:
    duty, loads, hub, lengths = loaded.duty, loaded.motion.loads, s.new(_Hub), s.new(_Lengths)
    fitted, safety = (
        fit_bore(s, "pinion", option.pinion, required.input, required),
        stated_safety(s, required),
    )
    running, peak = loads.load * maximum(1, shocks) * safety, (loads.peak or loads.load) * safety
    key_load = KeyLoad(running, peak, loads.operation.starts_per_hour)
    hub.hub_torque_Nm = maximum(running, peak) if loads.peak else running
    disc = _shrink_disc(s, fitted, hub, required)
    if disc is None:
        check_key(s, fitted, key_load, required)
    bush = _bush(s, loaded, option.rack, hub.hub_torque_Nm, required)

    def drive(racks: tuple[Rack, ...]) -> RackDrive:
        parts = {"pinion": fitted.part, "racks": racks, "bush": bush, "shrink_disc": disc}
        return RackDrive.trusted(kind="rack-drive", **parts)

    built = required.built if required.built and required.built.racks else None
    if duty.travel:
        racks = _racks_for(s, lengths, duty.travel, drive(option.lengths), option.named, built)
    elif built and built.racks:
        racks, lengths.rack_length_mm = built.racks.racks, s.derived(built.racks.length)
    else:
        racks = (_usual_rack(s, lengths, option),)
    length = lengths.stroke_mm if duty.travel else s.assumed(lengths.rack_length_mm)
    strut = Strut(option.rack, length, loaded.motion, shocks)
    if option.shape == "round":
        check_buckling(s, duty, strut, required)
    return FittedOut(drive(racks), key_load, hub.hub_torque_Nm, strut)


def advise(s: Worksheet, loaded: LoadedRack, fitted: FittedOut, required: Requirements) -> None:
    drive, pinion, mounting = fitted.drive, fitted.drive.pinion, s.new(_Mounting)
    height = s.dimension(drive.rack, "height")
    mounting.mounting_distance_mm = s.marked(drive.mounting_distance, origin_of(height))
    mounting.rack_backlash_mm = s.dimension(pinion, "allowance") + s.dimension(
        drive.rack, "allowance"
    )
    if drive.rack.shape == "round":
        name_unchecked_buckling(s, loaded.duty, fitted.strut, required)
    if drive.shrink_disc is None:
        name_unchecked_fixing(s, "pinion", pinion, fitted.key_load, required)
    shear = pinion.bore and 16000 * plain(fitted.hub_torque) / (math.pi * pinion.bore**3)
    if shear > _SHAFT_SHEAR and not required.has_shafts:
        s.hazard(f"A shaft of the pinion's {pinion.bore:g} mm bore is thin for this torque.")
    if pinion.catalog and pinion.code is None:
        s.order_note(f"No table dimensions the pinion ({pinion.name}), so its body is assumed.")
    s.advise("rack_lubricant", "Grease, by an automatic lubricator or by hand every day.")
    if drive.bush:
        s.advise("bushes", "Press into an H7 bore with an m5 mandrel; friction 0.04 to 0.12.")
    if disc := drive.shrink_disc:
        s.advise(
            "shrink_disc",
            f"Shaft h7. Tighten the {disc.screws} M{disc.screw_size:g} screws in turn, not "
            f"crosswise, in several rounds to {disc.screw_torque:g} N·m.",
        )


def _shrink_disc(
    s: Worksheet, fitted: Fitted[SpurGear], hub: _Hub, required: Requirements
) -> ShrinkDisc | None:
    """The pinion's own, checked, where it is rated on that bore and no keyway is asked for."""
    pinion = fitted.part
    if required.input.keyway or not pinion.shrink_disc:
        return None
    disc = required.catalog.part(pinion.shrink_disc)
    if isinstance(disc, ShrinkDisc) and (torque := disc.torque_on(pinion.bore)):
        shafts = [each.shaft_diameter for each in disc.torques]
        if pinion.bore <= max(shafts):
            origin: Origin = "printed" if pinion.bore in shafts else "assumed"
            hub.shrink_disc_torque_Nm = s.read(torque, "Table of shrink discs", origin=origin)
            s.check("shrink_disc", hub.hub_torque_Nm, hub.shrink_disc_torque_Nm)
            s.limit_peak("shrink disc", hub.shrink_disc_torque_Nm / stated_safety(s, required))
            return disc
    s.warn(f"The shrink disc is left out: it is not rated on a {pinion.bore:g} mm shaft.")
    return None


def _bush(
    s: Worksheet, loaded: LoadedRack, rack: Rack, hub_torque: float, required: Requirements
) -> GuideBush | None:
    built = required.built
    if rack.shape != "round" or (built and built.racks and not built.racks.bush):
        return None
    if built and built.fixed and built.racks and built.racks.bush:
        _check_built_bush(s, loaded)
        _check_bush(s, loaded, built.racks.bush, hub_torque, required)
        return built.racks.bush
    bush = next(
        (each for each in required.catalog.guide_bushes if each.bore == rack.diameter), None
    )
    coldest, hottest = _BUSH_TEMPERATURES
    if bush is None:
        why = f"none is listed for a {rack.diameter:g} mm bar"
    elif loaded.motion.speed > _BUSH_SPEED:
        why = f"the speed passes their {_BUSH_SPEED:g} m/s"
    elif not coldest <= loaded.duty.ambient_temperature <= hottest:
        why = f"ambient_temperature is outside their {coldest} to {hottest} °C"
    else:
        _check_bush(s, loaded, bush, hub_torque, required)
        return bush
    s.warn(f"No guide bushes are included: {why}.")
    return None


def _check_bush(
    s: Worksheet, loaded: LoadedRack, bush: GuideBush, hub_torque: float, required: Requirements
) -> None:
    service.ambient_temperature(s, loaded.duty)
    found, push = s.under("bush").new(_Bush), loaded.motion.push
    found.load_N = push.separating_force_N / 2
    found.bore_mm, found.length_mm = s.printed(bush.bore), s.printed(bush.length)
    found.pressure_MPa = found.load_N / (found.bore_mm * found.length_mm)
    found.pressure_limit_MPa = s.printed(_BUSH_PRESSURE)
    found.design_pressure_MPa = found.pressure_MPa * hub_torque / push.required_torque_Nm
    s.check("bush_pressure", found.design_pressure_MPa, found.pressure_limit_MPa)
    reserve = found.pressure_limit_MPa / found.design_pressure_MPa
    s.limit_peak("guide bush", reserve * hub_torque / stated_safety(s, required), is_danger=False)


def _check_built_bush(s: Worksheet, loaded: LoadedRack) -> None:
    """Fail it past the limits at which a new design would leave it out."""
    own, (coldest, hottest) = s.under("bush"), _BUSH_TEMPERATURES
    found, ambient = own.new(_Bush), service.ambient_temperature(s, loaded.duty)
    if loaded.motion.speed > _BUSH_SPEED:
        found.speed_limit_m_s = s.printed(_BUSH_SPEED)
        own.check("speed", loaded.motion.speed, found.speed_limit_m_s)
    if not coldest <= ambient <= hottest:
        found.temperature_limit_C = s.printed(hottest if ambient > hottest else coldest)
        own.check("temperature", *sorted((ambient, found.temperature_limit_C), reverse=True))


def _usual_rack(s: Worksheet, lengths: _Lengths, option: Option) -> Rack:
    if rack := option.named:
        lengths.rack_length_mm = s.marked(rack.length, "printed" if rack.catalog else "given")
        return rack
    rack = min(option.lengths, key=lambda rack: abs(rack.length - _USUAL_LENGTH))
    lengths.rack_length_mm = s.assumed(rack.length)
    s.warn("No stroke is given, so a rack of about a metre is listed.")
    return rack


def _butts(rack: Rack) -> bool:
    """Whether another can follow it. An own rack may end part of the way through a pitch."""
    return rack.shape == "flat" and rack.length <= rack.teeth * rack.pitch + 1e-9


def _racks_for(
    s: Worksheet,
    lengths: _Lengths,
    stroke: float,
    drive: RackDrive,
    named: Rack | None,
    built: Built | None,
) -> tuple[Rack, ...]:
    """Flat racks butt. A round one slides through its guides, so it is one piece."""
    lengths.stroke_mm = s.given(stroke)
    lengths.rack_overrun_mm = s.assumed(2 * (drive.reach if drive.bush else 2 * drive.rack.pitch))
    lengths.required_rack_length_mm = lengths.stroke_mm + lengths.rack_overrun_mm
    needed, longest = plain(lengths.required_rack_length_mm), drive.racks[-1]
    pieces = min(math.ceil(needed / longest.length), _MOST_RACKS) if _butts(longest) else 1
    rest = needed - (pieces - 1) * longest.length
    last = next((rack for rack in drive.racks if rack.length >= rest), longest)
    chosen = (longest,) * (pieces - 1) + (last,) if pieces > 1 else (named or last,)
    if built and built.racks and (built.fixed or built.racks.length >= needed):
        chosen = built.racks.racks
    length = sum(rack.length for rack in chosen)
    lengths.rack_length_mm = s.read(
        length, "The racks of the parts list", lengths.required_rack_length_mm, origin="derived"
    )
    s.check("rack_length", lengths.required_rack_length_mm, lengths.rack_length_mm)
    return chosen
