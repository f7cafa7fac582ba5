"""Rack lengths for the stroke, guide bushes, and how the pinion is fixed to its shaft."""

import math

from ...catalogs.catalog import Catalog
from ...records.accessories import GuideBush, ShrinkDisc
from ...records.drives import RackDrive
from ...records.rack import Rack
from ...records.spur import SpurGear
from ..duty import LinearDuty
from ..fitting import check_key, fit_bore
from ..worksheet import Worksheet
from .ratings import Option

_BUSH_PRESSURE = 45  # MPa
_BUSH_SPEED = 1.0  # m/s
_BUSH_TEMPERATURES = (-20, 100)
_USUAL_LENGTH = 1000
_MOST_RACKS = 200
_SHAFT_SHEAR = 100  # MPa, past which a stock bore deserves a remark


def lay_out(
    sheet: Worksheet, duty: LinearDuty, option: Option, catalog: Catalog, speed: float
) -> RackDrive:
    pinion = fit_bore(sheet, "pinion", option.pinion, duty.bore, duty.keyway)
    disc = _fixing(sheet, duty, pinion, catalog)
    bush = _bush(sheet, duty, option.rack, catalog, speed)
    drive = RackDrive.model_construct(
        pinion=pinion, racks=option.lengths, bush=bush, shrink_disc=disc
    )
    return drive.model_copy(update={"racks": _racks(sheet, duty, drive, option.named)})


def advise(sheet: Worksheet, drive: RackDrive) -> None:
    pinion = drive.pinion
    sheet.put("mounting_distance_mm", drive.mounting_distance, "derived")
    sheet.put("rack_backlash_mm", pinion.allowance + drive.rack.allowance, "assumed")
    if pinion.code is None:
        sheet.warn(f"No table dimensions the pinion ({pinion.name}), so its body is assumed.")
    if 16000 * sheet["required_torque_Nm"] / (math.pi * pinion.bore**3) > _SHAFT_SHEAR:
        sheet.warn(f"A shaft of the pinion's {pinion.bore:g} mm bore is thin for this torque.")
    sheet.advice["rack_lubricant"] = "Grease, by an automatic lubricator or by hand every day."
    if drive.bush:
        sheet.advice["bushes"] = "Press into an H7 bore with an m5 mandrel; friction 0.04 to 0.12."
    if disc := drive.shrink_disc:
        sheet.advice["shrink_disc"] = (
            f"Shaft h7. Tighten the {disc.screws} M{disc.screw_size:g} screws in turn, not "
            f"crosswise, in several rounds to {disc.screw_torque:g} N·m."
        )


def _fixing(
    sheet: Worksheet, duty: LinearDuty, pinion: SpurGear, catalog: Catalog
) -> ShrinkDisc | None:
    disc = catalog.part(pinion.shrink_disc) if pinion.shrink_disc and not duty.keyway else None
    if not isinstance(disc, ShrinkDisc) and not pinion.keyway:
        return None
    peak = sheet["required_torque_Nm"] * sheet["load_factor"]
    sheet.derive("hub_torque_Nm", peak, "required_torque_Nm * load_factor")
    if isinstance(disc, ShrinkDisc) and (torque := disc.torque_on(pinion.bore)):
        sheet.put("shrink_disc_torque_Nm", torque, "printed")
        sheet.check("shrink_disc", "hub_torque_Nm", "shrink_disc_torque_Nm")
        return disc
    check_key(sheet, "pinion", pinion, "hub_torque_Nm")
    return None


def _bush(
    sheet: Worksheet, duty: LinearDuty, rack: Rack, catalog: Catalog, speed: float
) -> GuideBush | None:
    if rack.shape != "round":
        return None
    bush = next((bush for bush in catalog.guide_bushes if bush.bore == rack.diameter), None)
    coldest, hottest = _BUSH_TEMPERATURES
    if bush is None:
        why = f"none is listed for a {rack.diameter:g} mm bar"
    elif speed > _BUSH_SPEED:
        why = f"the speed passes their {_BUSH_SPEED:g} m/s"
    elif not coldest <= duty.ambient_temperature <= hottest:
        why = f"ambient_temperature is outside their {coldest} to {hottest} °C"
    else:
        load = sheet.derive(
            "bush_load_N", sheet["separating_force_N"] / 2, "separating_force_N / 2"
        )
        area = sheet.put("bush_bore_mm", bush.bore, "printed")
        area *= sheet.put("bush_length_mm", bush.length, "printed")
        sheet.derive(
            "bush_pressure_MPa", load / area, "bush_load_N / (bush_bore_mm * bush_length_mm)"
        )
        sheet.put("bush_pressure_limit_MPa", _BUSH_PRESSURE, "printed")
        sheet.check("bush_pressure", "bush_pressure_MPa", "bush_pressure_limit_MPa")
        return bush
    sheet.warn(f"No guide bushes are included: {why}.")
    return None


def _racks(
    sheet: Worksheet, duty: LinearDuty, drive: RackDrive, named: Rack | None
) -> tuple[Rack, ...]:
    """Flat racks butt. A round one slides through its guides, so it is one piece."""
    stock = drive.racks
    if duty.stroke is None:
        rack = named or min(stock, key=lambda rack: abs(rack.length - _USUAL_LENGTH))
        if named is None:
            sheet.warn("No stroke is given, so a rack of about a metre is listed.")
        sheet.put("rack_length_mm", rack.length, "printed")
        return (rack,)
    reach = drive.reach if drive.bush else 2 * drive.rack.pitch
    spare = sheet.put("rack_overrun_mm", 2 * reach, "assumed")
    needed = sheet.put("stroke_mm", duty.stroke, "given") + spare
    sheet.derive("required_rack_length_mm", needed, "stroke_mm + rack_overrun_mm")
    longest = stock[-1]
    whole = (
        min(math.ceil(needed / longest.length), _MOST_RACKS) - 1 if longest.shape == "flat" else 0
    )
    rest = needed - whole * longest.length
    last = next((rack for rack in stock if rack.length >= rest), longest)
    chosen = (longest,) * whole + (last,) if whole else (named or last,)
    sheet.put("rack_length_mm", sum(rack.length for rack in chosen), "derived")
    sheet.check("rack_length", "required_rack_length_mm", "rack_length_mm")
    return chosen
