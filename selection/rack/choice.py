"""Which racks and pinions a duty may use."""

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.drives import AnyPart, RackDrive
from ...records.rack import Rack
from ...records.spur import SpurGear
from .. import bearings
from ..duty import LinearDuty, RackDuty
from ..result import Result
from ..search import check_named, choose, named_parts
from ..statics import Load
from ..worksheet import Worksheet
from . import layout, method
from .ratings import Option, options


def select_rack(duty: RackDuty, catalog: Catalog) -> Result:
    if duty.catalog not in (None, "atlanta"):
        raise InputError(f"catalog: racks are listed in atlanta, not {duty.catalog}.", ("catalog",))
    named = named_parts(duty, catalog, "rack", "spur")
    sheets = (_rate(duty, option, catalog) for option in usable_options(duty, catalog, named))
    return check_named(duty, sheets) if named or duty.table_torque else choose(duty, sheets)


def usable_options(duty: LinearDuty, catalog: Catalog, named: list[AnyPart]) -> list[Option | None]:
    """None stands for the rack and pinion from elsewhere."""
    method.check_range(duty)
    rack = next((part for part in named if isinstance(part, Rack)), None)
    pinion = next((part for part in named if isinstance(part, SpurGear)), None)
    if duty.pinion_diameter:
        if rack or pinion:
            raise InputError("Give pinion_diameter or a listed part, not both.", ("part",))
        return [None]
    found: list[Option | None] = []
    for option in options(catalog):
        if duty.rack_shape not in (None, option.rack.shape):
            continue
        if duty.material not in (None, option.pairing):
            continue
        if option.pairing == "plastic" and not (duty.material or rack or pinion):
            continue
        if (pinion and pinion != option.pinion) or (rack and rack not in option.lengths):
            continue
        found.append(_only_up_to(option, rack) if rack else option)
    return method.worth_rating(duty, found)


def ignored_keys(sheet: Worksheet, duty: LinearDuty, option: Option | None) -> None:
    sheet.ignore(duty, *(["friction"] if duty.motion == "lift" else []))
    if option is None:
        sheet.ignore(
            duty, "stroke", "material", *(["bore", "keyway"] if duty.kind == "rack" else [])
        )
    elif option.pairing == "plastic" and duty.ambient_temperature > 40:
        sheet.warn("The plastic ratings have no factor for an ambient_temperature this high.")


def enter_pinion_bearings(sheet: Worksheet, duty: LinearDuty, pair: bearings.Pair) -> None:
    """A pinion that turns ccw drives the rack towards +X."""

    def loads(sense: int) -> list[Load]:
        force = (-sense * sheet["tangential_force_N"], sheet["separating_force_N"], 0)
        return [Load((0, -sheet["pinion_diameter_mm"] / 2, 0), force)]

    terms = bearings.Terms("tangential_force_N", "separating_force_N")
    bearings.enter_loads(sheet, duty, bearings.Shaft(pair, 2, loads), terms)


def place_pinion_bearings(
    sheet: Worksheet, duty: LinearDuty, option: Option | None, pair: bearings.Pair
) -> float:
    """Returns the distance to the nearer bearing, in face widths."""
    width = method.face_width(duty, option)
    past_hub = option.pinion.length if option else width
    bearings.place(sheet, duty, pair, width, past_hub)
    return min(map(abs, bearings.positions(sheet, duty, pair))) / width


def _only_up_to(option: Option, rack: Rack) -> Option:
    """The named rack comes first; where it butts, a shorter one may end the row."""
    shorter = option.lengths[: option.lengths.index(rack) + 1]
    return option._replace(lengths=shorter, named=rack)


def _rate(duty: RackDuty, option: Option | None, catalog: Catalog) -> Worksheet:
    sheet = Worksheet(method.METHOD)
    method.enter_demand(sheet, duty, option)
    widths = place_pinion_bearings(sheet, duty, option, bearings.DRIVING)
    method.check_torque(sheet, duty, option, widths, duty.speed)
    if option:
        sheet.drive = layout.lay_out(sheet, duty, option, catalog, duty.speed)
    sheet.later.append(lambda final: _complete(final, duty, option))
    return sheet


def _complete(sheet: Worksheet, duty: RackDuty, option: Option | None) -> None:
    power = sheet["tangential_force_N"] * duty.speed / 1000
    sheet.derive("output_power_kW", power, "tangential_force_N * required_speed_m_s / 1000")
    enter_pinion_bearings(sheet, duty, bearings.DRIVING)
    if isinstance(sheet.drive, RackDrive):
        layout.advise(sheet, sheet.drive)
    sheet.ignore(duty, "hours_per_day", "time_factor", "bearing_III", "bearing_IV")
    if "bush_load_N" not in sheet.values:
        sheet.ignore(duty, "ambient_temperature")
    ignored_keys(sheet, duty, option)
