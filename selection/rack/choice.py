"""Which racks and pinions a duty may use."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from heapq import nsmallest
from itertools import takewhile

from ...base.errors import InputError
from ...catalogs.catalog import Catalog
from ...records.drives import AnyPart
from ...records.rack import Rack
from ...records.spur import SpurGear
from ..duty import LinearDuty, RackDuty
from ..formulas import Worksheet
from ..naming import listed_size, named_parts, part_warnings
from ..search import NEAR_MISSES, Shortlist
from ..specification import Specification
from . import method
from .lone_pinion import RackTrial
from .motion import as_asked
from .own import own_option
from .ratings import Option, of_kind

Options = Sequence[Option | None]  # none stands for the rack and pinion from elsewhere
SLACK = 1.001  # so that rounding never sets a passing drive aside


def rack_shortlist(duty: RackDuty, spec: Specification) -> Shortlist:
    if duty.catalog not in (None, "atlanta"):
        raise InputError(f"catalog: racks are listed in atlanta, not {duty.catalog}.", ("catalog",))
    named = named_parts(duty, spec.required.catalog, "rack", "spur")
    options = usable_options(duty, spec.required.catalog, named)

    def with_near_misses() -> Iterator[RackTrial]:
        yield from (RackTrial(duty, spec, each) for each in worth_rating(duty, options, spec))

    def strong() -> Iterator[RackTrial]:
        yield from (RackTrial(duty, spec, each) for each in strong_enough(duty, options, spec, 0))

    return Shortlist(
        with_near_misses(),
        (RackTrial(duty, spec, option) for option in options),
        part_warnings(named),
        None if duty.has_shafts else strong(),  # where nothing fits, shafts would be designed twice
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


def worth_rating(duty: LinearDuty, options: Options, spec: Specification) -> Options:
    """Without those that fail even on the kindest life factor, but for the nearest misses."""
    strains = _strains(duty, options, spec, 0)
    smaller = takewhile(lambda option: strains[option] > SLACK, strains)
    near = nsmallest(2 * NEAR_MISSES, smaller, key=strains.__getitem__)
    return [option for option, strain in strains.items() if strain <= SLACK or option in near]


def strong_enough(
    duty: LinearDuty, options: Options, spec: Specification, overhang: float
) -> Options:
    """With a bearing that is `overhang` face widths away."""
    strains = _strains(duty, options, spec, overhang)
    return [option for option, strain in strains.items() if strain <= SLACK]


def _strains(
    duty: LinearDuty, options: Options, spec: Specification, overhang: float
) -> dict[Option | None, float]:
    """Demand over capacity. One is rated, and the others follow from their tables' forces."""
    allowed = [each for each in options if each and (duty.estimates or not each.is_estimate)]
    if duty.part or not allowed:
        return dict.fromkeys(options, 0)
    first, s = allowed[0], Worksheet()
    support = overhang * first.pinion.face_width
    loaded = method.LoadedRack(first, duty, as_asked(s, spec.loads, duty, first), support)
    method.check_torque(s, loaded, spec.required)
    _, demand, capacity = s.outcome.checks[0]
    force = first.force * demand / capacity
    return {option: force / option.force for option in allowed}


def _only_up_to(option: Option, rack: Rack) -> Option:
    """The named rack comes first; where it butts, a shorter one may end the row."""
    return replace(option, lengths=option.lengths[: option.lengths.index(rack) + 1], named=rack)
