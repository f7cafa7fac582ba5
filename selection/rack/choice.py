"""Which racks and pinions a duty may use."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from heapq import nsmallest
from itertools import takewhile
from typing import NamedTuple

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.drives import AnyPart, RackDrive
from ...records.rack import Rack
from ...records.spur import SpurGear
from .. import bearings, motor, service
from ..applications import application_of
from ..duty import LinearDuty, RackDuty
from ..formulas import Worksheet, minimum
from ..naming import listed_size, named_parts, part_warnings
from ..search import NEAR_MISSES, Shortlist
from ..spur.loads import thrust
from ..statics import Load
from . import layout, method
from .own import own_option
from .ratings import Option, of_kind

Options = Sequence[Option | None]  # none stands for the rack and pinion from elsewhere
SLACK = 1.001  # so that rounding never sets a passing drive aside
_WARM = 40  # °C


class RackTrial(NamedTuple):
    option: Option | None
    duty: RackDuty
    catalog: Catalog

    def rate(self, s: Worksheet) -> None:
        s.method = method.METHOD
        method.enter_pinion(s, self.duty, self.option)
        method.enter_demand(s, self.duty, self.option, s.required_speed_m_s)
        rate_pinion(s, self.duty, self.option, self.catalog, bearings.DRIVING)

    def complete(self, s: Worksheet) -> None:
        s.output_power_kW = s.tangential_force_N * s.required_speed_m_s / 1000
        complete_pinion(s, self.duty, self.option, self.catalog, bearings.DRIVING)
        if self.duty.hangs:
            motor.enter_linear_brake(s, self.duty)
        service.ignore(s, self.duty, "bearing_III", "bearing_IV")
        if self.duty.has_shafts:
            service.ignore(s, self.duty, "bearing_III_code", "bearing_IV_code")


def rack_shortlist(duty: RackDuty, catalog: Catalog) -> Shortlist:
    if duty.catalog not in (None, "atlanta"):
        raise InputError(f"catalog: racks are listed in atlanta, not {duty.catalog}.", ("catalog",))
    named = named_parts(duty, catalog, "rack", "spur")
    options = usable_options(duty, catalog, named)
    return Shortlist(
        (RackTrial(option, duty, catalog) for option in worth_rating(duty, options, catalog)),
        (RackTrial(option, duty, catalog) for option in options),
        part_warnings(named),
    )


def usable_options(duty: LinearDuty, catalog: Catalog, named: list[AnyPart]) -> Options:
    method.check_range(duty)
    rack = next((part for part in named if isinstance(part, Rack)), None)
    pinion = next((part for part in named if isinstance(part, SpurGear)), None)
    if duty.pinion_diameter:
        if rack or pinion:
            raise InputError("Give pinion_diameter or a listed part, not both.", ("part",))
        return [None]
    if not all(part.catalog for part in (rack, pinion) if part):
        return [own_option(rack, pinion, duty)]
    shape = duty.rack_shape or ("round" if duty.rack_support and not rack and not pinion else None)
    found = of_kind(catalog, shape, duty.material, plastic=bool(rack or pinion))
    if duty.listed_only:
        found = [option for option in found if option.pinion.code]
    if pinion:
        found = [option for option in found if option.pinion == pinion]
    if rack:
        found = [_only_up_to(option, rack) for option in found if rack in option.lengths]
    if duty.module and found:
        module = listed_size("module", duty.module, (option.pinion.module for option in found))
        found = [option for option in found if option.pinion.module == module]
    return found


def worth_rating(duty: LinearDuty, options: Options, catalog: Catalog) -> Options:
    """Without those that fail even on the kindest life factor, but for the nearest misses."""
    strains = _strains(duty, options, catalog, 0)
    smaller = takewhile(lambda option: strains[option] > SLACK, strains)
    near = nsmallest(2 * NEAR_MISSES, smaller, key=strains.__getitem__)
    return [option for option, strain in strains.items() if strain <= SLACK or option in near]


def strong_enough(duty: LinearDuty, options: Options, catalog: Catalog, overhang: float) -> Options:
    """With a bearing that is `overhang` face widths away."""
    strains = _strains(duty, options, catalog, overhang)
    return [option for option, strain in strains.items() if strain <= SLACK]


def rate_pinion(
    s: Worksheet, duty: LinearDuty, option: Option | None, catalog: Catalog, pair: bearings.Pair
) -> None:
    """A pinion that has the bearings `pair` to itself."""
    width = method.face_width(duty, option)
    bearings.place(s, duty, pair, width, option.pinion.length if option else width)
    support = minimum(*(s[f"bearing_{name}_mm"] for name in pair))
    method.check_torque(s, duty, option, catalog, support)
    if option:
        s.drive = layout.lay_out(s, duty, option, catalog)


def complete_pinion(
    s: Worksheet, duty: LinearDuty, option: Option | None, catalog: Catalog, pair: bearings.Pair
) -> None:
    senses = bearings.loaded_senses(duty, both=duty.brakes_on_other_flank)
    cases = [partial(_on_pinion, option.pinion if option else None, sense) for sense in senses]
    bearings.enter_loads(s, duty, bearings.Shaft(pair, 2, cases))
    if duty.hangs:
        s.hazard("A hanging load needs a brake: rack and pinion run back.")
        if duty.rotation != "both":
            bearings.name_raising_turn(s, duty)
    if isinstance(s.drive, RackDrive):
        layout.advise(s, duty, s.drive)
    name_unused_keys(s, duty, option)
    if option is None:
        service.ignore(s, duty, "bore", "keyway")
    if "ambient_temperature_C" not in s:
        service.ignore(s, duty, "ambient_temperature")
    service.name_application(s, application_of(duty, catalog))


def name_unused_keys(s: Worksheet, duty: LinearDuty, option: Option | None) -> None:
    if duty.motion == "lift":
        service.ignore(s, duty, "friction", by="A lift")
    if option is None:
        unrated = ("lubrication", "life_factor", "rack_shape") if duty.table_torque is None else ()
        keys = "stroke", "material", "module", "rack_support", *unrated
        service.ignore(s, duty, *keys, by="The check of a pinion from elsewhere")
        if duty.rack_shape == "flat" and duty.table_torque:
            s.unused(
                'table_torque counts in full unless rack_shape is "round", so "flat" adds nothing.'
            )
    elif option.shape == "flat":
        service.ignore(s, duty, "rack_support", by="A flat rack, which is screwed down,")
    if option and option.pairing == "own":
        service.ignore(s, duty, "material", "module", "rack_shape", by="A rack drive of your own")
    if option and option.pairing == "plastic" and duty.ambient_temperature > _WARM:
        s.hazard("The plastic ratings have no factor for an ambient_temperature this high.")


def _strains(
    duty: LinearDuty, options: Options, catalog: Catalog, overhang: float
) -> dict[Option | None, float]:
    """Demand over capacity. One is rated, and the others follow from their tables' forces."""
    allowed = [each for each in options if each and (duty.estimates or not each.is_estimate)]
    if duty.part or not allowed:
        return dict.fromkeys(options, 0)
    first, s = allowed[0], Worksheet()
    method.enter_pinion(s, duty, first)
    method.enter_demand(s, duty, first, duty.speed)
    method.check_torque(s, duty, first, catalog, overhang * first.pinion.face_width)
    _, demand, capacity = s.checks[0]
    force = first.force * demand / capacity
    return {option: force / option.force for option in allowed}


def _on_pinion(pinion: SpurGear | None, sense: int, s: Worksheet) -> list[Load]:
    """A pinion that turns ccw drives the rack towards +X."""
    along = thrust(s, pinion, sense)
    point = 0, -s.pinion_diameter_mm / 2 if along else 0, 0
    return [Load(point, (-sense * s.tangential_force_N, s.separating_force_N, along))]


def _only_up_to(option: Option, rack: Rack) -> Option:
    """The named rack comes first; where it butts, a shorter one may end the row."""
    return replace(option, lengths=option.lengths[: option.lengths.index(rack) + 1], named=rack)
