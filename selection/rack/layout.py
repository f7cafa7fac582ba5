"""Rack lengths for the stroke, guide bushes, and how the pinion is fixed to its shaft."""

import math

from ...base.values import Origin
from ...catalogs.catalog import Catalog
from ...records.accessories import GuideBush, ShrinkDisc
from ...records.drives import RackDrive
from ...records.rack import Rack
from ...records.spur import SpurGear
from .. import service
from ..duty import LinearDuty
from ..fitting import check_key, fit_bore, name_unchecked_fixing
from ..formulas import Worksheet, maximum, origin_of, plain
from ..parallel_keys import KeyLoad, key_load
from .buckling import check_buckling, name_unchecked_buckling
from .method import fastest
from .ratings import Option

_BUSH_PRESSURE = 45  # MPa
_BUSH_SPEED = 1.0  # m/s
_BUSH_TEMPERATURES = (-20, 100)
_USUAL_LENGTH = 1000
_MOST_RACKS = 200
_SHAFT_SHEAR = 100  # MPa, past which a stock bore deserves a remark


def lay_out(s: Worksheet, duty: LinearDuty, option: Option, catalog: Catalog) -> RackDrive:
    pinion = fit_bore(s, duty, "pinion", option.pinion, duty.bore)
    disc = _fixing(s, duty, pinion, catalog)
    bush = _bush(s, duty, option.rack, catalog)

    def drive(racks: tuple[Rack, ...]) -> RackDrive:
        return RackDrive.trusted(
            kind="rack-drive", pinion=pinion, racks=racks, bush=bush, shrink_disc=disc
        )

    if duty.stroke:
        racks = _racks_for(s, duty.stroke, drive(option.lengths), option.named)
    else:
        racks = (_usual_rack(s, option),)
    if option.shape == "round":
        check_buckling(s, duty, option.rack)
    return drive(racks)


def advise(s: Worksheet, duty: LinearDuty, drive: RackDrive) -> None:
    pinion = drive.pinion
    height = s.dimension(drive.rack, "height")
    s.mounting_distance_mm = s.marked(drive.mounting_distance, origin_of(height))
    s.rack_backlash_mm = s.dimension(pinion, "allowance") + s.dimension(drive.rack, "allowance")
    if drive.rack.shape == "round":
        name_unchecked_buckling(s, duty, drive.rack)
    if drive.shrink_disc is None:
        name_unchecked_fixing(s, duty, "pinion", pinion, _key_load(s, duty))
    shear = pinion.bore and 16000 * plain(s.hub_torque_Nm) / (math.pi * pinion.bore**3)
    if shear > _SHAFT_SHEAR and not duty.has_shafts:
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


def _fixing(
    s: Worksheet, duty: LinearDuty, pinion: SpurGear, catalog: Catalog
) -> ShrinkDisc | None:
    load = _key_load(s, duty)
    s.hub_torque_Nm = maximum(load.running, load.peak) if duty.peak_force else load.running
    disc = catalog.part(pinion.shrink_disc) if pinion.shrink_disc and not duty.keyway else None
    if isinstance(disc, ShrinkDisc) and (torque := disc.torque_on(pinion.bore)):
        shafts = [each.shaft_diameter for each in disc.torques]
        if pinion.bore <= max(shafts):
            origin: Origin = "printed" if pinion.bore in shafts else "assumed"
            s.shrink_disc_torque_Nm = s.read(torque, "Table of shrink discs", origin=origin)
            s.check("shrink_disc", s.hub_torque_Nm, s.shrink_disc_torque_Nm)
            s.limit_peak("shrink disc", s.shrink_disc_torque_Nm / service.stated_safety(s, duty))
            return disc
    if disc:
        s.warn(f"The shrink disc is left out: it is not rated on a {pinion.bore:g} mm shaft.")
    check_key(s, duty, "pinion", pinion, load)
    return None


def _key_load(s: Worksheet, duty: LinearDuty) -> KeyLoad:
    safety = service.stated_safety(s, duty)
    peak = s.peak_torque_Nm if duty.peak_force else s.required_torque_Nm
    return key_load(duty, s.required_torque_Nm * maximum(1, s.load_factor) * safety, peak * safety)


def _bush(s: Worksheet, duty: LinearDuty, rack: Rack, catalog: Catalog) -> GuideBush | None:
    if rack.shape != "round":
        return None
    bush = next((bush for bush in catalog.guide_bushes if bush.bore == rack.diameter), None)
    coldest, hottest = _BUSH_TEMPERATURES
    if bush is None:
        why = f"none is listed for a {rack.diameter:g} mm bar"
    elif fastest(s) > _BUSH_SPEED:
        why = f"the speed passes their {_BUSH_SPEED:g} m/s"
    elif not coldest <= duty.ambient_temperature <= hottest:
        why = f"ambient_temperature is outside their {coldest} to {hottest} °C"
    else:
        s.ambient_temperature_C = s.given(duty.ambient_temperature)
        s.bush_load_N = s.separating_force_N / 2
        s.bush_bore_mm = s.printed(bush.bore)
        s.bush_length_mm = s.printed(bush.length)
        s.bush_pressure_MPa = s.bush_load_N / (s.bush_bore_mm * s.bush_length_mm)
        s.bush_pressure_limit_MPa = s.printed(_BUSH_PRESSURE)
        s.bush_design_pressure_MPa = s.bush_pressure_MPa * s.hub_torque_Nm / s.required_torque_Nm
        s.check("bush_pressure", s.bush_design_pressure_MPa, s.bush_pressure_limit_MPa)
        reserve = s.bush_pressure_limit_MPa / s.bush_design_pressure_MPa
        peak = reserve * s.hub_torque_Nm / service.stated_safety(s, duty)
        s.limit_peak("guide bush", peak, is_danger=False)
        return bush
    s.warn(f"No guide bushes are included: {why}.")
    return None


def _usual_rack(s: Worksheet, option: Option) -> Rack:
    rack = option.named or min(option.lengths, key=lambda rack: abs(rack.length - _USUAL_LENGTH))
    s.rack_length_mm = (
        s.marked(rack.length, "printed" if rack.catalog else "given")
        if option.named
        else s.assumed(rack.length)
    )
    if option.named is None:
        s.warn("No stroke is given, so a rack of about a metre is listed.")
    return rack


def _butts(rack: Rack) -> bool:
    """Whether another can follow it. An own rack may end part of the way through a pitch."""
    return rack.shape == "flat" and rack.length <= rack.teeth * rack.pitch + 1e-9


def _racks_for(
    s: Worksheet, stroke: float, drive: RackDrive, named: Rack | None
) -> tuple[Rack, ...]:
    """Flat racks butt. A round one slides through its guides, so it is one piece."""
    s.stroke_mm = s.given(stroke)
    s.rack_overrun_mm = s.assumed(2 * (drive.reach if drive.bush else 2 * drive.rack.pitch))
    s.required_rack_length_mm = s.stroke_mm + s.rack_overrun_mm
    needed, longest = plain(s.required_rack_length_mm), drive.racks[-1]
    pieces = min(math.ceil(needed / longest.length), _MOST_RACKS) if _butts(longest) else 1
    rest = needed - (pieces - 1) * longest.length
    last = next((rack for rack in drive.racks if rack.length >= rest), longest)
    chosen = (longest,) * (pieces - 1) + (last,) if pieces > 1 else (named or last,)
    length = sum(rack.length for rack in chosen)
    s.rack_length_mm = s.read(
        length, "The racks of the parts list", s.required_rack_length_mm, origin="derived"
    )
    s.check("rack_length", s.required_rack_length_mm, s.rack_length_mm)
    return chosen
