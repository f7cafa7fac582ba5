"""Which racks and pinions a duty may use."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.drives import AnyPart, RackDrive
from ...records.rack import Rack
from ...records.spur import SpurGear
from .. import bearings, service
from ..duty import LinearDuty, RackDuty
from ..formulas import Worksheet, minimum
from ..result import Result
from ..search import check_named, choose, named_parts
from ..statics import Load
from . import layout, method
from .ratings import Option, of_kind


class RackTrial(NamedTuple):
    option: Option | None
    duty: RackDuty
    catalog: Catalog

    def rate(self, s: Worksheet) -> None:
        s.method = method.METHOD
        method.enter_demand(s, self.duty, self.option)
        rate_pinion(s, self.duty, self.option, self.catalog, bearings.DRIVING)

    def complete(self, s: Worksheet) -> None:
        s.output_power_kW = s.tangential_force_N * s.required_speed_m_s / 1000
        complete_pinion(s, self.duty, self.option, bearings.DRIVING)
        service.ignore(s, self.duty, "hours_per_day", "time_factor", "bearing_III", "bearing_IV")
        if "bush_load_N" not in s:
            service.ignore(s, self.duty, "ambient_temperature")


def select_rack(duty: RackDuty, catalog: Catalog) -> Result:
    if duty.catalog not in (None, "atlanta"):
        raise InputError(f"catalog: racks are listed in atlanta, not {duty.catalog}.", ("catalog",))
    named = named_parts(duty, catalog, "rack", "spur")
    trials = (RackTrial(option, duty, catalog) for option in usable_options(duty, catalog, named))
    return check_named(duty, trials) if named or duty.table_torque else choose(duty, trials)


def usable_options(duty: LinearDuty, catalog: Catalog, named: list[AnyPart]) -> list[Option | None]:
    """None stands for the rack and pinion from elsewhere."""
    method.check_range(duty)
    rack = next((part for part in named if isinstance(part, Rack)), None)
    pinion = next((part for part in named if isinstance(part, SpurGear)), None)
    if duty.pinion_diameter:
        if rack or pinion:
            raise InputError("Give pinion_diameter or a listed part, not both.", ("part",))
        return [None]
    found = of_kind(catalog, duty.rack_shape, duty.material, plastic=bool(rack or pinion))
    if pinion:
        found = [option for option in found if option.pinion == pinion]
    if rack:
        found = [_only_up_to(option, rack) for option in found if rack in option.lengths]
    return [*method.worth_rating(duty, found)]


def rate_pinion(
    s: Worksheet, duty: LinearDuty, option: Option | None, catalog: Catalog, pair: bearings.Pair
) -> None:
    """A pinion that has the bearings `pair` to itself."""
    width = method.face_width(duty, option)
    bearings.place(s, duty, pair, width, option.pinion.length if option else width)
    support = minimum(*(s[f"bearing_{name}_mm"] for name in pair))
    method.check_torque(s, duty, option, support, s.required_speed_m_s)
    if option:
        s.drive = layout.lay_out(s, duty, option, catalog, duty.speed)


def complete_pinion(
    s: Worksheet, duty: LinearDuty, option: Option | None, pair: bearings.Pair
) -> None:
    cases = [partial(_on_pinion, sense) for sense in bearings.SENSES[duty.rotation]]
    bearings.enter_loads(s, duty, bearings.Shaft(pair, 2, cases))
    if isinstance(s.drive, RackDrive):
        layout.advise(s, s.drive)
    ignored_keys(s, duty, option)


def ignored_keys(s: Worksheet, duty: LinearDuty, option: Option | None) -> None:
    if duty.motion == "lift":
        service.ignore(s, duty, "friction")
    if option is None:
        service.ignore(s, duty, "stroke", "material", *("bore", "keyway") * (duty.kind == "rack"))
    elif option.pairing == "plastic" and duty.ambient_temperature > 40:
        s.warn("The plastic ratings have no factor for an ambient_temperature this high.")


def _on_pinion(sense: int, s: Worksheet) -> list[Load]:
    """A pinion that turns ccw drives the rack towards +X."""
    return [Load((0, 0, 0), (-sense * s.tangential_force_N, s.separating_force_N, 0))]


def _only_up_to(option: Option, rack: Rack) -> Option:
    """The named rack comes first; where it butts, a shorter one may end the row."""
    return replace(option, lengths=option.lengths[: option.lengths.index(rack) + 1], named=rack)
