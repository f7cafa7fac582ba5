"""A whole axis: motor, worm set or a gearbox from elsewhere, pinion and rack."""

import math
from collections.abc import Iterator
from functools import cache
from heapq import nsmallest
from typing import Any

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.drives import Axis, RackDrive, least_pinion_distance
from ...records.worm import WormSet
from .. import bearings, service
from ..duty import AxisDuty, Duty, WormDuty, WormService
from ..result import Result
from ..search import NEAR_MISSES, check_named, choose, named_parts, part_warnings
from ..worksheet import Worksheet
from ..worm import choice as worms
from . import choice as racks
from . import layout, method
from .ratings import Option

METHOD = "ATLANTA's axis method"


def select_axis(duty: AxisDuty, catalog: Catalog) -> Result:
    named = named_parts(duty, catalog, "worm", "rack", "spur")
    named_sets = [part for part in named if isinstance(part, WormSet)]
    options = racks.usable_options(duty, catalog, named)
    if duty.gearbox_torque:
        if named_sets:
            raise InputError("Give gearbox_torque or a listed worm set, not both.", ("part",))
        sheets = (_with_gearbox(duty, option, catalog) for option in options)
        return check_named(duty, sheets) if named or duty.pinion_diameter else choose(duty, sheets)
    search = _Search(duty, catalog, options, named_sets)
    if named:
        return check_named(duty, search.sheets(everything=True), part_warnings(named))
    return choose(duty, search.sheets(), search.outsiders(), search.notes)


class _Search:
    """Each pinion asks the worm set for another torque and ratio."""

    def __init__(
        self, duty: AxisDuty, catalog: Catalog, options: list[Option | None], named: list[WormSet]
    ) -> None:
        self.duty, self.catalog, self.options = duty, catalog, options
        self.per_millimetre = _worm_duty_per_millimetre(duty)
        self.worm_duty = cache(self._worm_duty)
        self.within = cache(self._within)
        self.worm_sheet = cache(self._worm_sheet)
        self.sets, self.notes = worms.usable_sets(self.per_millimetre, catalog, named)

    def sheets(self, *, everything: bool = False) -> Iterator[Worksheet]:
        """Smallest worm set, then smallest module, then nearest speed."""
        by_size: dict[float, list[tuple[WormSet, Option | None]]] = {}
        for option in self.options:
            for gears in self.within(self._diameter(option)):
                by_size.setdefault(gears.centre_distance, []).append((gears, option))
        if everything and not by_size:
            yield from self.outsiders()
        for size in sorted(by_size):
            pairs = sorted(by_size[size], key=lambda pair: self._rank(*pair))
            strains = [
                self.worm_sheet(gears, self._diameter(option)).shortfall for gears, option in pairs
            ]
            # Of the worm sets that fail, only the nearest misses are worth a rack's calculation.
            limit = max(nsmallest(NEAR_MISSES, set(filter(None, strains))), default=0)
            for pair, strain in zip(pairs, strains, strict=True):
                if everything or strain <= limit:
                    yield self._rate(*pair)

    def outsiders(self) -> Iterator[Worksheet]:
        for option in self.options:
            ratio = self.worm_duty(self._diameter(option)).wanted_ratio or 1
            outside = worms.just_outside(self.sets, ratio, self.duty.ratio_tolerance)
            diameter = self._diameter(option)
            best = min(outside, key=lambda g: self.worm_sheet(g, diameter).shortfall, default=None)
            if best:
                yield self._rate(best, option)

    def _within(self, diameter: float) -> list[WormSet]:
        ratio = self.worm_duty(diameter).wanted_ratio or 1
        return worms.within(self.sets, ratio, self.duty.ratio_tolerance)

    def _diameter(self, option: Option | None) -> float:
        return option.pinion.reference_diameter if option else self.duty.pinion_diameter or 0

    def _rank(self, gears: WormSet, option: Option | None) -> tuple[float, float]:
        ratio = self.worm_duty(self._diameter(option)).wanted_ratio or 1
        module = option.pinion.module if option else 0
        return module, abs(gears.ratio / ratio - 1)

    def _worm_duty(self, diameter: float) -> WormDuty:
        """The torque grows with the pinion's diameter, and the speed falls."""
        unit = self.per_millimetre
        demand = {
            "output_torque": unit.output_torque * diameter,
            "output_speed": (unit.output_speed or 0) / diameter,
        }
        return unit.model_copy(update=demand)

    def _worm_sheet(self, gears: WormSet, diameter: float) -> Worksheet:
        return worms.rate(gears, self.worm_duty(diameter), self.catalog)

    def _rate(self, gears: WormSet, option: Option | None) -> Worksheet:
        duty, worm = self.duty, self.worm_sheet(gears, self._diameter(option))
        sheet = Worksheet(f"{METHOD} with {worm.method}", worm.drive)
        method.enter_demand(sheet, duty, option)
        sheet.absorb(worm)
        sheet.derive("peak_torque_Nm", sheet["required_torque_Nm"], "required_torque_Nm")
        sheet.derive(
            "required_ratio", sheet["required_ratio"], "input_speed_rpm / pinion_speed_rpm"
        )
        speed = sheet.derive(
            "speed_m_s",
            math.pi * sheet["pinion_diameter_mm"] * sheet["output_speed_rpm"] / 60000,
            "pi * pinion_diameter_mm * output_speed_rpm / 60000",
        )
        worms.place_bearings(sheet, gears, self.worm_duty(self._diameter(option)))
        places = bearings.positions(sheet, duty, bearings.DRIVEN)
        width = method.face_width(duty, option)
        behind = max(*places, gears.hub_length / 2)
        distance = sheet.given_or(
            "pinion_distance_mm", duty.pinion_distance, behind + 2 * width, "assumed"
        )
        widths = min(abs(distance - place) for place in places) / width
        method.check_torque(sheet, duty, option, widths, max(speed, duty.speed))
        if option and isinstance(worm.drive, WormSet):
            drive = layout.lay_out(sheet, duty, option, self.catalog, max(speed, duty.speed))
            sheet.put(
                "least_pinion_distance_mm", least_pinion_distance(worm.drive, drive), "derived"
            )
            sheet.check("pinion_distance", "least_pinion_distance_mm", "pinion_distance_mm")
            distance = max(distance, sheet["least_pinion_distance_mm"])
            sheet.drive = Axis.model_construct(
                worm_set=worm.drive, rack_drive=drive, pinion_distance=distance
            )
            sheet.later.append(lambda final: layout.advise(final, drive))
        sheet.later.append(lambda final: _remarks(final, duty, option))
        return sheet


def _worm_duty_per_millimetre(duty: AxisDuty) -> WormDuty:
    demand = Worksheet("")
    method.enter_demand(demand, duty.model_copy(update={"pinion_diameter": 1.0}), None)
    stated = duty.model_fields_set & (WormService.model_fields.keys() - {"kind"})
    keys: dict[str, Any] = {key: getattr(duty, key) for key in stated}
    # Speeding up and slowing down load opposite flanks, unless gravity holds one on.
    keys.setdefault("reversing_load", duty.motion == "travel")
    return WormDuty.model_construct(
        stated,
        **keys,
        input_speed=duty.input_speed,
        ratio_tolerance=duty.ratio_tolerance,
        output_torque=demand["required_torque_Nm"],
        output_speed=demand["pinion_speed_rpm"],
    )


def _with_gearbox(duty: AxisDuty, option: Option | None, catalog: Catalog) -> Worksheet:
    sheet = Worksheet(METHOD)
    method.enter_demand(sheet, duty, option)
    sheet.put("input_speed_rpm", duty.input_speed, "given")
    speed = sheet.derive("output_speed_rpm", sheet["pinion_speed_rpm"], "pinion_speed_rpm")
    sheet.derive("ratio", duty.input_speed / speed, "input_speed_rpm / output_speed_rpm")
    sheet.derive("speed_m_s", duty.speed, "required_speed_m_s")
    factors = service.load_factor(sheet, duty) * service.safety(sheet, duty)
    factors *= service.time_factor(sheet, duty)
    sheet.derive(
        "permissible_torque_Nm",
        sheet.put("table_torque_Nm", duty.gearbox_torque or 0, "given") / factors,
        "table_torque_Nm / (load_factor * safety * time_factor)",
    )
    sheet.check("torque", "required_torque_Nm", "permissible_torque_Nm")
    efficiency = sheet.put("efficiency", duty.gearbox_efficiency or 1, "given")
    power = sheet.derive(
        "input_power_kW",
        sheet["required_torque_Nm"] * speed / (9550 * efficiency),
        "required_torque_Nm * output_speed_rpm / (9550 * efficiency)",
    )
    torque = 9550 * power / duty.input_speed
    sheet.derive("input_torque_Nm", torque, "9550 * input_power_kW / input_speed_rpm")
    widths = racks.place_pinion_bearings(sheet, duty, option, bearings.DRIVEN)
    method.check_torque(sheet, duty, option, widths, duty.speed)
    if option:
        sheet.drive = layout.lay_out(sheet, duty, option, catalog, duty.speed)
    sheet.later.append(lambda final: _complete_gearbox(final, duty, option))
    return sheet


def _complete_gearbox(sheet: Worksheet, duty: AxisDuty, option: Option | None) -> None:
    racks.enter_pinion_bearings(sheet, duty, bearings.DRIVEN)
    sheet.advice["gearbox"] = (
        "Bearings III and IV show the pinion's force alone. Oil at most 80 °C."
    )
    if isinstance(sheet.drive, RackDrive):
        layout.advise(sheet, sheet.drive)
    worm_keys = WormService.model_fields.keys() - Duty.model_fields.keys()
    unused = ("bearing_I", "bearing_II", "pinion_distance", "ratio_tolerance", "catalog")
    sheet.ignore(duty, *sorted(worm_keys), *unused)
    _remarks(sheet, duty, option)


def _remarks(sheet: Worksheet, duty: AxisDuty, option: Option | None) -> None:
    racks.ignored_keys(sheet, duty, option)
    sheet.advice["motor"] = (
        "Power and torque include acceleration, but not the motor's own inertia."
    )
    if duty.motion == "lift":
        sheet.advice["brake"] = "A lifted load needs a brake."
    if sheet.origins.get("pinion_distance_mm") == "assumed":
        sheet.warn("Assumed pinion_distance: give it before sizing bearings III and IV.")
